//! The lesson on inserting and deleting words in a minimal lexicon. It also shows what would go wrong without cloning.

use super::listing::{key_of_symbol, listing};
use super::register_narrator::{RegisterNarrator, StepText, merge_list, name, names, size_of};
use super::snapshot::LexiconSnapshot;
use crate::automaton::DfaState;
use crate::explain::draft::{BulletList, Fallback, Series};
use crate::explain::notation::{key_word, truncated_list};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::lexicon::{Key, KeyKind};
use crate::pipeline::{Edit, EditKind, WordSet};
use crate::textbook::edit::{Step, delete, insert, unintended_words};
use crate::textbook::register::Lexicon;

pub fn teach(words: &WordSet, recorder: &mut Recorder) {
    let mut lexicon = Lexicon::of_minimal(&words.listed, key_of_symbol(&words.listed));
    let keys = &KeyKind::of_alphabet(words.listed.alphabet());
    let mut register = RegisterNarrator::new(&lexicon, keys, recorder);
    let diagram = register.plain_diagram(&lexicon);
    let page = register.recorder.task(say!("edit.task", size = size_of(&lexicon))).input(listing(&words.listed));
    page.list(listed(keys, &words.edits)).figure_or(Series::Work, diagram, Fallback::EdgeTable);
    show(&words.edits, &mut lexicon, &mut register);
    register.conclude(&lexicon, false);
}

fn heading(keys: &KeyKind, edit: &Edit) -> Phrase {
    let word = key_word(keys, &edit.word);
    match edit.kind {
        EditKind::Insert => say!("edit.insert", word),
        EditKind::Delete => say!("edit.delete", word),
    }
}

/// The edits as a list for the task.
pub fn listed(keys: &KeyKind, edits: &[Edit]) -> BulletList {
    BulletList::of(edits, |edit| heading(keys, edit))
}

/// Applies `edits` to `lexicon`, and records a chapter and an exercise for each.
pub fn show(edits: &[Edit], lexicon: &mut Lexicon<Key>, register: &mut RegisterNarrator) {
    let diagram = register.plain_diagram(lexicon);
    if let Some(page) = register.recorder.method(say!("edit.idea"), say!("edit.code")) {
        page.figure(Series::Work, diagram).legend(say!("words.legend"));
    }
    for (position, edit) in edits.iter().enumerate() {
        let heading = heading(register.keys, edit);
        register.recorder.chapter(heading.clone());
        let known = lexicon.path(&edit.word);
        let confluent = known.iter().copied().find(|&state| lexicon.is_confluent(state));
        let mut narrator = EditNarrator { edit, heading, known, confluent, clones: Vec::new(), pruned: Vec::new() };
        let has_changed = narrator.run(lexicon, register);
        let summary = narrator.summary(has_changed, lexicon, register);
        let lines: &[usize] = if has_changed { &[4] } else { &[1] };
        register.step(lines, lexicon, &[], |_| match has_changed {
            true => narrator.step_text(say!("edit.done.title"), say!("edit.size", size = size_of(lexicon))),
            false => narrator.step_text(say!("edit.idle.title"), summary.clone()),
        });
        let diagram = register.plain_diagram(lexicon);
        if position < BulletList::MAX_POINTS
            && let Some(mut exercise) = register.recorder.exercise(narrator.heading)
        {
            exercise.ask(if position == 0 { say!("sheet.edit") } else { say!("sheet.edit-again") });
            exercise.written_answer(summary, 2).drawing(diagram, Fallback::EdgeTable);
        }
    }
}

/// Describes one insertion or deletion while it runs.
struct EditNarrator<'a> {
    edit: &'a Edit,
    heading: Phrase,
    /// The states along the longest prefix of the word that the lexicon could read before the edit.
    known: Vec<DfaState>,
    /// The first of those states that has several incoming transitions.
    confluent: Option<DfaState>,
    /// Each original with its clone.
    clones: Vec<(DfaState, DfaState)>,
    /// The states that a deletion has removed.
    pruned: Vec<DfaState>,
}

impl EditNarrator<'_> {
    fn step_text(&self, title: Phrase, reason: Phrase) -> StepText {
        StepText { title, input: self.heading.clone(), reason }
    }

    /// Applies the edit, records all its steps but the last, and tells whether the lexicon has changed.
    fn run(&mut self, lexicon: &mut Lexicon<Key>, register: &mut RegisterNarrator) -> bool {
        let edit = self.edit;
        let observe = |step, lexicon: &Lexicon<Key>| match step {
            Step::Started => self.show_path(lexicon, register),
            Step::Cloned { original, clone } => self.show_clone(original, clone, lexicon, register),
            Step::Pruned(state) => self.pruned.push(state),
            Step::PathIsChanged => self.show_change(lexicon, register),
            Step::Decided(decision) => register.show_decision(decision, 4, lexicon, || (self.heading.clone(), None)),
        };
        match edit.kind {
            EditKind::Insert => insert(lexicon, &edit.word, observe),
            EditKind::Delete => delete(lexicon, &edit.word, observe),
        }
    }

    fn show_path(&self, lexicon: &Lexicon<Key>, register: &mut RegisterNarrator) {
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        register.step(&[1], lexicon, &self.known, |register| {
            let (prefix, path) = (register.word(&word[..depth]), register.path(&self.known, word));
            let found = match depth {
                0 => say!("edit.no-prefix"),
                _ if depth == word.len() => say!("edit.whole-path", path),
                _ => say!("edit.prefix", prefix, path),
            };
            let confluence =
                self.confluent.map_or(say!("edit.not-confluent"), |state| say!("edit.confluent", state = name(state)));
            self.step_text(say!("edit.follow.title"), found.then(confluence))
        });
        if let (EditKind::Insert, Some(confluent)) = (self.edit.kind, self.confluent) {
            self.show_mistake(confluent, lexicon, register);
        }
    }

    /// Records a step that shows which other words would be added if the path were changed without cloning it.
    fn show_mistake(&self, confluent: DfaState, lexicon: &Lexicon<Key>, register: &mut RegisterNarrator) {
        /// Keeps the sentence short enough for a slide.
        const MAX_LISTED: usize = 5;
        let keys = register.keys;
        let Some(page) = register.recorder.step(&[2]) else { return };
        let (word, depth) = (&self.edit.word, self.known.len() - 1);
        let wrong = unintended_words(lexicon, word, MAX_LISTED + 1);
        let words = truncated_list(wrong.iter().map(|word| key_word(keys, word)), MAX_LISTED, ", ");
        let (state, confluent) = (name(self.known[depth]), name(confluent));
        let mistake = match depth == word.len() {
            true => say!("edit.mistake-final", state, words),
            false => say!("edit.mistake", suffix = key_word(keys, &word[depth..]), state, words),
        };
        // The appended states get the numbers, and so the places, that they will have after the clones.
        let clones = self.known.iter().skip_while(|&&state| Some(state) != self.confluent).count();
        let diagram = LexiconSnapshot::of(lexicon, keys).zip(wrong.first()).map(|(now, unintended)| {
            let prefix = &unintended[..unintended.len() - (word.len() - depth)];
            now.without_cloning(&lexicon.path(prefix), &word[depth..], (lexicon.created_count() + clones) as u32, keys)
        });
        self.step_text(say!("edit.mistake.title"), mistake.then(say!("edit.mistake-why", confluent)))
            .write_to(diagram, page);
    }

    fn show_clone(
        &mut self,
        original: DfaState,
        clone: DfaState,
        lexicon: &Lexicon<Key>,
        register: &mut RegisterNarrator,
    ) {
        register.step(&[2], lexicon, &[clone], |_| {
            let (original, clone) = (name(original), name(clone));
            let cloning = say!("edit.clone", original, clone);
            let reason = match self.clones.last() {
                Some(&(_, before)) => say!("edit.confluent-too", original, before = name(before)).then(cloning),
                None => cloning,
            };
            self.step_text(say!("edit.clone.title", original), reason)
        });
        self.clones.push((original, clone));
    }

    fn show_change(&self, lexicon: &Lexicon<Key>, register: &mut RegisterNarrator) {
        let (word, depth, path) = (&self.edit.word, self.known.len() - 1, lexicon.path(&self.edit.word));
        let last = path[path.len() - 1];
        register.step(&[3], lexicon, &[last], |register| {
            let state = name(last);
            let reason = match self.edit.kind {
                EditKind::Insert if depth == word.len() => say!("edit.make-final", state),
                EditKind::Insert => {
                    let (suffix, state) = (register.word(&word[depth..]), name(path[depth]));
                    say!("sorted.append", suffix, state, path = register.path(&path[depth..], &word[depth..]))
                }
                EditKind::Delete if self.pruned.is_empty() => say!("edit.make-not-final", state),
                EditKind::Delete => {
                    say!("edit.prune", states = names(self.pruned.clone()), count = self.pruned.len(), state)
                }
            };
            self.step_text(say!("edit.change.title"), reason)
        });
    }

    /// The edit in one paragraph, which is the answer on the sheet.
    fn summary(&self, has_changed: bool, lexicon: &Lexicon<Key>, register: &mut RegisterNarrator) -> Phrase {
        let word = register.word(&self.edit.word);
        let or_none = |is_empty: bool, listed: Phrase| if is_empty { "–".into() } else { listed };
        match self.edit.kind {
            _ if has_changed => say!(
                "edit.account",
                confluent = self.confluent.map_or("–".into(), name),
                clones = or_none(
                    self.clones.is_empty(),
                    truncated_list(self.clones.iter().map(|&(of, clone)| name(of) + " ↦ " + name(clone)), 12, ", ")
                ),
                merges = merge_list(&register.take_merges()),
                size = size_of(lexicon)
            ),
            EditKind::Insert => say!("edit.present", word),
            EditKind::Delete => say!("edit.absent", word),
        }
    }
}
