//! Inserting and deleting in a minimal lexicon, as the compiler's own editor does it.

use super::chronicle::{Chronicle, Narration, size_of};
use super::listing;
use crate::automaton::DfaState;
use crate::explain::Request;
use crate::explain::illustrate::Series;
use crate::explain::notation::key_word;
use crate::explain::phrase::{Phrase, say};
use crate::explain::writer::{Points, Writer};
use crate::lexicon::{Change, Editor, Key, Keys};
use crate::pipeline::{Edit, EditKind, WordSet};
use crate::source::Problem;

pub fn teach(words: &WordSet, request: &Request, writer: &mut Writer) -> Result<(), Problem> {
    let mut editor = Editor::new(&words.listed);
    let mut chronicle = Chronicle::new(&editor, writer);
    let diagram = chronicle.plain_diagram(&editor);
    let page = chronicle.writer.page(say!("task"));
    page.paragraph(say!("edit.task", words = listing(&words.listed), size = size_of(&editor)));
    page.list(listed(editor.keys(), &words.edits)).figure_or_table(Series::Dfa, diagram);
    if request.blank {
        leave_room(editor.keys(), &words.edits, writer);
    } else {
        show(&words.edits, &mut editor, &mut chronicle);
        chronicle.conclude(&editor);
    }
    Ok(())
}

fn heading(keys: &Keys, edit: &Edit) -> Phrase {
    let word = key_word(keys, &edit.word);
    match edit.kind {
        EditKind::Insert => say!("edit.insert", word),
        EditKind::Delete => say!("edit.delete", word),
    }
}

pub fn listed(keys: &Keys, edits: &[Edit]) -> Points {
    Points::of(edits, |edit| heading(keys, edit))
}

pub fn leave_room(keys: &Keys, edits: &[Edit], writer: &mut Writer) {
    for edit in edits.iter().take(Points::MOST) {
        writer.page(heading(keys, edit)).paragraph(say!("sheet.edit")).lines(2).canvas();
    }
}

pub fn show(edits: &[Edit], editor: &mut Editor, chronicle: &mut Chronicle) {
    let page = chronicle.writer.page(say!("method")).paragraph(say!("edit.idea"));
    page.list([say!("edit.rule-clone"), say!("edit.rule-change"), say!("edit.rule-register")])
        .legend(say!("words.legend"));
    for edit in edits {
        chronicle.writer.chapter(heading(editor.keys(), edit));
        let known = follow(editor, &edit.word);
        let mut story = Story { edit, known, has_clones: false, has_pruned: false };
        let observe = &mut |change, editor: &Editor| story.observe(change, editor, chronicle);
        let has_changed = match edit.kind {
            EditKind::Insert => editor.insert_observed(&edit.word, observe),
            EditKind::Delete => editor.delete_observed(&edit.word, observe),
        };
        chronicle.step(editor, |_| {
            let word = key_word(editor.keys(), &edit.word);
            let (title, opening) = match edit.kind {
                _ if has_changed => (say!("edit.minimize.title"), say!("edit.minimize")),
                EditKind::Insert => (say!("edit.idle.title"), say!("edit.present", word)),
                EditKind::Delete => (say!("edit.idle.title"), say!("edit.absent", word)),
            };
            Narration { title, opening, closing: Some(say!("edit.size", size = size_of(editor))) }
        });
    }
}

/// The states along the longest prefix of `word` that the automaton can read.
fn follow(editor: &Editor, word: &[Key]) -> Vec<DfaState> {
    let next = |state: &mut DfaState, &key: &Key| editor.nodes().next(*state, key).inspect(|&next| *state = next);
    std::iter::once(DfaState(0)).chain(word.iter().scan(DfaState(0), next)).collect()
}

/// One edit, while it is under way.
struct Story<'a> {
    edit: &'a Edit,
    /// The word's path before the edit.
    known: Vec<DfaState>,
    has_clones: bool,
    has_pruned: bool,
}

impl Story<'_> {
    fn observe(&mut self, change: Change, editor: &Editor, chronicle: &mut Chronicle) {
        chronicle.note(change, editor);
        match change {
            Change::Cloned { .. } => self.has_clones = true,
            Change::Pruning(_) => self.has_pruned = true,
            Change::PathIsPrivate => _ = chronicle.step(editor, |chronicle| self.preparing(editor, chronicle)),
            Change::PathIsChanged => {
                let path = follow(editor, &self.edit.word);
                chronicle.highlight(path[path.len() - 1]);
                chronicle.step(editor, |chronicle| self.changing(&path, editor, chronicle));
            }
            _ => {}
        }
    }

    fn preparing(&self, editor: &Editor, chronicle: &Chronicle) -> Narration {
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        let (prefix, path) = (key_word(editor.keys(), &word[..depth]), chronicle.path(editor, &self.known, word));
        let found = match depth {
            0 => say!("edit.no-prefix"),
            _ if depth == word.len() => say!("edit.whole-path", path),
            _ => say!("edit.prefix", prefix, path, state = chronicle.name(self.known[depth])),
        };
        let (title, opening) = match self.has_clones {
            true => (say!("edit.clone.title"), found.then(say!("edit.confluent"))),
            false => (say!("edit.follow.title"), found.then(say!("edit.not-confluent"))),
        };
        Narration { title, opening, closing: None }
    }

    /// `path` is what there is of the word's path after the change.
    fn changing(&self, path: &[DfaState], editor: &Editor, chronicle: &Chronicle) -> Narration {
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        let state = chronicle.name(path[path.len() - 1]);
        let (opening, closing) = match self.edit.kind {
            EditKind::Insert if depth == word.len() => (say!("edit.make-final", state), None),
            EditKind::Insert => {
                let (suffix, state) = (key_word(editor.keys(), &word[depth..]), chronicle.name(path[depth]));
                (
                    say!("sorted.append", suffix, state, path = chronicle.path(editor, &path[depth..], &word[depth..])),
                    None,
                )
            }
            EditKind::Delete if self.has_pruned => (say!("edit.prune"), Some(say!("edit.prune-stops", state))),
            EditKind::Delete => (say!("edit.make-not-final", state), None),
        };
        Narration { title: say!("edit.change.title"), opening, closing }
    }
}
