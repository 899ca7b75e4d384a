//! Inserting and deleting in a minimal lexicon, and what would go wrong without the clones.

use super::chronicle::{Chronicle, Narration, merge_list, name, names, size_of};
use super::listing::{letters, listing};
use super::snapshot::Snapshot;
use crate::automaton::DfaState;
use crate::explain::draft::{Points, Series, StandIn};
use crate::explain::notation::{first_of, key_word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::lexicon::{Key, Keys};
use crate::pipeline::{Edit, EditKind, WordSet};
use crate::textbook::edit::{Step, delete, insert, intruders};
use crate::textbook::register::Lexicon;

pub fn teach(words: &WordSet, recorder: &mut Recorder) {
    let mut lexicon = Lexicon::of_minimal(&words.listed, letters(&words.listed));
    let keys = &Keys::of_alphabet(words.listed.alphabet());
    let mut chronicle = Chronicle::new(&lexicon, keys, recorder);
    let diagram = chronicle.plain_diagram(&lexicon);
    let page = chronicle.recorder.task(say!("edit.task", size = size_of(&lexicon))).input(listing(&words.listed));
    page.list(listed(keys, &words.edits)).figure_or(Series::Work, diagram, StandIn::Arrows);
    show(&words.edits, &mut lexicon, &mut chronicle);
    chronicle.conclude(&lexicon);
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

pub fn show(edits: &[Edit], lexicon: &mut Lexicon<Key>, chronicle: &mut Chronicle) {
    let diagram = chronicle.plain_diagram(lexicon);
    if let Some(page) = chronicle.recorder.method(say!("edit.idea"), say!("edit.code")) {
        page.figure(Series::Work, diagram).legend(say!("words.legend"));
    }
    for (position, edit) in edits.iter().enumerate() {
        let heading = heading(chronicle.keys, edit);
        chronicle.recorder.chapter(heading.clone());
        let known = lexicon.path(&edit.word);
        let confluent = known.iter().copied().find(|&state| lexicon.is_confluent(state));
        let mut story = Story { edit, heading, known, confluent, clones: Vec::new(), pruned: Vec::new() };
        let has_changed = story.run(lexicon, chronicle);
        let account = story.account(has_changed, lexicon, chronicle);
        let lines: &[usize] = if has_changed { &[4] } else { &[1] };
        chronicle.step(lines, lexicon, &[], |chronicle| match has_changed {
            true => story.telling(
                say!("edit.minimize.title"),
                chronicle.fates().then(say!("edit.size", size = size_of(lexicon))),
            ),
            false => story.telling(say!("edit.idle.title"), account.clone()),
        });
        let diagram = chronicle.plain_diagram(lexicon);
        if position < Points::MOST
            && let Some(mut form) = chronicle.recorder.exercise(story.heading)
        {
            form.ask(if position == 0 { say!("sheet.edit") } else { say!("sheet.edit-again") });
            form.words(account, 2).drawing(diagram, StandIn::Arrows);
        }
    }
}

/// One edit, while it is under way.
struct Story<'a> {
    edit: &'a Edit,
    heading: Phrase,
    /// The word's path before the edit, and its first confluent state.
    known: Vec<DfaState>,
    confluent: Option<DfaState>,
    /// Each original with its clone.
    clones: Vec<(DfaState, DfaState)>,
    pruned: Vec<DfaState>,
}

impl Story<'_> {
    fn telling(&self, title: Phrase, reason: Phrase) -> Narration {
        Narration { title, input: self.heading.clone(), reason }
    }

    /// Tells whether the lexicon has changed.
    fn run(&mut self, lexicon: &mut Lexicon<Key>, chronicle: &mut Chronicle) -> bool {
        let edit = self.edit;
        let observe = |step, lexicon: &Lexicon<Key>| match step {
            Step::Beginning => self.show_path(lexicon, chronicle),
            Step::Cloned { original, clone } => self.clones.push((original, clone)),
            Step::PathIsPrivate if self.clones.is_empty() => {}
            Step::PathIsPrivate => self.show_clones(lexicon, chronicle),
            Step::Pruned(state) => self.pruned.push(state),
            Step::PathIsChanged => self.show_change(lexicon, chronicle),
            Step::Judged(fate) => chronicle.note(fate, lexicon),
        };
        match edit.kind {
            EditKind::Insert => insert(lexicon, &edit.word, observe),
            EditKind::Delete => delete(lexicon, &edit.word, observe),
        }
    }

    fn show_path(&self, lexicon: &Lexicon<Key>, chronicle: &mut Chronicle) {
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        chronicle.step(&[1], lexicon, &self.known, |chronicle| {
            let (prefix, path) = (chronicle.word(&word[..depth]), chronicle.path(&self.known, word));
            let found = match depth {
                0 => say!("edit.no-prefix"),
                _ if depth == word.len() => say!("edit.whole-path", path),
                _ => say!("edit.prefix", prefix, path),
            };
            let confluence =
                self.confluent.map_or(say!("edit.not-confluent"), |state| say!("edit.confluent", state = name(state)));
            self.telling(say!("edit.follow.title"), found.then(confluence))
        });
        if let (EditKind::Insert, Some(confluent)) = (self.edit.kind, self.confluent) {
            self.show_mistake(confluent, lexicon, chronicle);
        }
    }

    /// The step that is not taken: appending to the path as it is.
    fn show_mistake(&self, confluent: DfaState, lexicon: &Lexicon<Key>, chronicle: &mut Chronicle) {
        const MOST_LISTED: usize = 5;
        let keys = chronicle.keys;
        let Some(page) = chronicle.recorder.step(&[2]) else { return };
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        let wrong = intruders(lexicon, word, MOST_LISTED + 1);
        let words = first_of(wrong.iter().map(|word| key_word(keys, word)), MOST_LISTED, ", ");
        let (state, confluent) = (name(self.known[depth]), name(confluent));
        let mistake = match depth == word.len() {
            true => say!("edit.mistake-final", state, words),
            false => say!("edit.mistake", suffix = key_word(keys, &word[depth..]), state, words),
        };
        // The appended states get the numbers, and so the places, that they will have after the clones.
        let clones = self.known.iter().skip_while(|&&state| Some(state) != self.confluent).count();
        let diagram = Snapshot::of(lexicon, keys).zip(wrong.first()).map(|(now, intruder)| {
            let prefix = &intruder[..intruder.len() - (word.len() - depth)];
            now.mistaken(&lexicon.path(prefix), &word[depth..], (lexicon.made() + clones) as u32, keys)
        });
        self.telling(say!("edit.mistake.title"), mistake.then(say!("edit.mistake-why", confluent))).tell(diagram, page);
    }

    fn show_clones(&self, lexicon: &Lexicon<Key>, chronicle: &mut Chronicle) {
        let (originals, clones): (Vec<DfaState>, Vec<DfaState>) = self.clones.iter().copied().unzip();
        chronicle.step(&[2], lexicon, &clones, |_| {
            let reason =
                say!("edit.cloned", originals = names(originals), clones = names(clones.clone()), count = clones.len());
            self.telling(say!("edit.clone.title"), reason)
        });
    }

    fn show_change(&self, lexicon: &Lexicon<Key>, chronicle: &mut Chronicle) {
        let (word, depth, path) = (&self.edit.word, self.known.len() - 1, lexicon.path(&self.edit.word));
        let last = path[path.len() - 1];
        chronicle.step(&[3], lexicon, &[last], |chronicle| {
            let state = name(last);
            let reason = match self.edit.kind {
                EditKind::Insert if depth == word.len() => say!("edit.make-final", state),
                EditKind::Insert => {
                    let (suffix, state) = (chronicle.word(&word[depth..]), name(path[depth]));
                    say!("sorted.append", suffix, state, path = chronicle.path(&path[depth..], &word[depth..]))
                }
                EditKind::Delete if self.pruned.is_empty() => say!("edit.make-not-final", state),
                EditKind::Delete => {
                    say!("edit.prune", states = names(self.pruned.clone()), count = self.pruned.len(), state)
                }
            };
            self.telling(say!("edit.change.title"), reason)
        });
    }

    /// The edit in brief, for a solution.
    fn account(&self, has_changed: bool, lexicon: &Lexicon<Key>, chronicle: &Chronicle) -> Phrase {
        let word = chronicle.word(&self.edit.word);
        let or_none = |is_empty: bool, listed: Phrase| if is_empty { "–".into() } else { listed };
        match self.edit.kind {
            _ if has_changed => say!(
                "edit.account",
                confluent = self.confluent.map_or("–".into(), name),
                clones = or_none(
                    self.clones.is_empty(),
                    first_of(self.clones.iter().map(|&(of, clone)| name(of) + " ↦ " + name(clone)), 12, ", ")
                ),
                merges = or_none(chronicle.merges.is_empty(), merge_list(&chronicle.merges)),
                size = size_of(lexicon)
            ),
            EditKind::Insert => say!("edit.present", word),
            EditKind::Delete => say!("edit.absent", word),
        }
    }
}
