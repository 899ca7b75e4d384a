//! The lesson on building a minimal lexicon from sorted words, by the algorithm of Daciuk et al.

use super::edit;
use super::listing::{WordLine, key_of_symbol, listing};
use super::register_narrator::{RegisterNarrator, StepText, merge_list, name, names};
use crate::automaton::Dfa;
use crate::explain::notation::spelled_keys;
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::trace_table::TraceTable;
use crate::lexicon::{Key, KeyKind};
use crate::pipeline::Edit;
use crate::query::{Lengths, WordLister};
use crate::source::Problem;
use crate::textbook::register::Lexicon;
use crate::textbook::sorted::{Step, WordContext, build};

/// Builds the automaton of the words of `dfa` afresh, and then applies `edits`.
pub fn teach(dfa: &Dfa, edits: &[Edit], request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let keys = &KeyKind::of_alphabet(dfa.alphabet());
    let page = recorder.task(say!("sorted.task")).input(listing(dfa)).paragraph(say!("sorted.convention"));
    if !edits.is_empty() {
        page.paragraph(say!("sorted.task-edits")).list(edit::listed(keys, edits));
        recorder.chapter(say!("sorted.chapter"));
    }
    if let Some(page) = recorder.method(say!("sorted.idea"), say!("sorted.code")) {
        page.input(listing(dfa)).legend(say!("words.legend"));
    }
    let header = vec![
        say!("column.word"),
        say!("column.prefix"),
        say!("column.split-state"),
        say!("column.merges"),
        say!("column.suffix"),
    ];
    let register = RegisterNarrator::new(&Lexicon::empty(), keys, recorder);
    let mut narrator = SortedConstructionNarrator {
        register,
        trace: TraceTable::new(header),
        words: WordLine::of(dfa),
        current: String::new(),
        is_at_end: false,
    };
    let (lengths, letter) = (Lengths::new(dfa), key_of_symbol(dfa));
    let mut words = WordLister::new(dfa, &lengths, Some(Vec::new()));
    let words = std::iter::from_fn(|| Some(words.next_word()?.iter().copied().map(&letter).collect()));
    let mut lexicon = build(words, request.limits(), |step, lexicon| match step {
        Step::PrefixFollowed(context) => narrator.show_prefix(context, lexicon),
        Step::Decided(decision) => {
            let line = if narrator.is_at_end { 5 } else { 3 };
            narrator
                .register
                .show_decision(decision, line, lexicon, || (narrator.words.marking(&narrator.current), None))
        }
        Step::PreviousMinimized(context) => narrator.record_row(context),
        Step::Appended(context) => narrator.show_appended(context, lexicon),
    })?;

    let SortedConstructionNarrator { mut register, trace, .. } = narrator;
    if let Some(page) = register.recorder.step(&[]) {
        page.title(say!("sorted.summary.title")).paragraph(say!("sorted.summary")).table(trace.full());
    }
    if let Some(mut exercise) = register.recorder.exercise(say!("sorted.chapter")) {
        exercise.ask(say!("sheet.sorted")).table(trace.full(), 1);
    }
    register.ask_for_drawing(&lexicon);
    if !edits.is_empty() {
        register.recorder.chapter(say!("edit.title"));
        edit::show(edits, &mut lexicon, &mut register);
    }
    register.conclude(&lexicon, true);
    Ok(())
}

/// Describes the steps for each word: following the common prefix, and appending the new suffix.
struct SortedConstructionNarrator<'a> {
    register: RegisterNarrator<'a>,
    /// A row for each word, for the summary and the sheet.
    trace: TraceTable,
    words: WordLine,
    /// The word that is being added, or after the last word that one.
    current: String,
    /// Whether all words are added, and only the path of the last is left to minimize.
    is_at_end: bool,
}

impl SortedConstructionNarrator<'_> {
    /// Records a step if the previous word has states beyond its common prefix with the next, or if it was the last.
    fn show_prefix(&mut self, WordContext { word, previous, common, path }: WordContext<Key>, lexicon: &Lexicon<Key>) {
        self.is_at_end = word.is_none();
        // The word is spelled only if one of its steps is shown. Each state of the previous word can take a step.
        if self.register.recorder.shows_within(previous.len() + 2) {
            self.current = spelled_keys(self.register.keys, word.unwrap_or(previous));
        }
        if common == previous.len() {
            return;
        }
        self.register.step(&[if self.is_at_end { 5 } else { 2 }], lexicon, &path[common..=common], |register| {
            let (states, count) = (names(path[common + 1..].iter().rev().copied()), previous.len() - common);
            let [prefix, previous] = [&previous[..common], previous].map(|part| register.word(part));
            let (title, found) = match word {
                Some(word) => (
                    say!("sorted.settle.title", word = register.word(word), previous),
                    say!("sorted.prefix", prefix, state = name(path[common])),
                ),
                None => (say!("sorted.last.title"), say!("sorted.no-word")),
            };
            let reason = found.then(say!("sorted.finished", states, count));
            StepText { title, input: self.words.marking(&self.current), reason }
        });
    }

    /// Adds the row of a word, or the row that follows the last word.
    fn record_row(&mut self, WordContext { word, previous, common, path }: WordContext<Key>) {
        let (merges, register) = (self.register.take_merges(), &self.register);
        match word {
            Some(word) => self.trace.record(register.recorder, || {
                let [whole, prefix, suffix] = [word, &word[..common], &word[common..]].map(|part| register.word(part));
                vec![whole, prefix, name(path[common]), merge_list(&merges), suffix]
            }),
            None if previous.is_empty() => {}
            None => self.trace.record(register.recorder, || {
                vec![say!("sorted.end"), "–".into(), "–".into(), merge_list(&merges), "–".into()]
            }),
        }
    }

    fn show_appended(
        &mut self,
        WordContext { word, previous, common, path }: WordContext<Key>,
        lexicon: &Lexicon<Key>,
    ) {
        let word = word.unwrap_or_default();
        let lines: &[usize] = if common < previous.len() { &[4] } else { &[2, 4] };
        self.register.step(lines, lexicon, &path[common..=common], |register| {
            let (state, suffix) = (name(path[common]), register.word(&word[common..]));
            let appending =
                say!("sorted.append", suffix, state, path = register.path(&path[common..], &word[common..]));
            let reason = match (word.is_empty(), previous.is_empty()) {
                (true, _) => say!("sorted.empty-word"),
                (_, true) => say!("sorted.first").then(appending),
                _ if common < previous.len() => appending,
                _ => say!("sorted.extends", previous = register.word(previous)).then(appending),
            };
            let input = self.words.marking(&self.current);
            StepText { title: say!("sorted.append.title", word = register.word(word)), input, reason }
        });
    }
}
