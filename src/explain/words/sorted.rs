//! The lesson on building a minimal lexicon from sorted words, by the algorithm of Daciuk et al.

use super::edit;
use super::listing::{WordLine, key_of_symbol, listing};
use super::register_narrator::{RegisterNarrator, StepText, merge_list, name};
use crate::automaton::Dfa;
use crate::explain::notation::spelled_keys;
use crate::explain::phrase::{Phrase, say};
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
    let mut narrator =
        SortedConstructionNarrator { register, trace: TraceTable::new(header), words: WordLine::of(dfa) };
    let (lengths, letter) = (Lengths::new(dfa), key_of_symbol(dfa));
    let mut words = WordLister::new(dfa, &lengths, Some(Vec::new()));
    let words = std::iter::from_fn(|| Some(words.next_word()?.iter().copied().map(&letter).collect()));
    let mut lexicon = build(words, request.limits(), |step, lexicon| match step {
        Step::Decided(decision) => narrator.register.record_decision(decision, lexicon),
        Step::PreviousMinimized(context @ WordContext { word: Some(word), .. }) => {
            narrator.show_previous_minimized(word, context, lexicon)
        }
        Step::PreviousMinimized(last) => narrator.show_last_path(last.previous, lexicon),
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
    register.conclude(&lexicon);
    Ok(())
}

/// Describes up to two steps for each word: minimizing the path of the previous word, and appending the new suffix.
struct SortedConstructionNarrator<'a> {
    register: RegisterNarrator<'a>,
    /// A row for each word, for the summary and the sheet.
    trace: TraceTable,
    words: WordLine,
}

impl SortedConstructionNarrator<'_> {
    /// Adds the row of `word`, and records a step if the previous word has states beyond their common prefix.
    fn show_previous_minimized(
        &mut self,
        word: &[Key],
        WordContext { previous, common, path, .. }: WordContext<Key>,
        lexicon: &Lexicon<Key>,
    ) {
        let register = &self.register;
        self.trace.record(register.recorder, || {
            let [whole, prefix, suffix] = [word, &word[..common], &word[common..]].map(|part| register.word(part));
            vec![whole, prefix, name(path[common]), merge_list(&register.merges), suffix]
        });
        if common == previous.len() {
            return;
        }
        self.register.step(&[2, 3], lexicon, &[], |register| {
            let [shown, previous, prefix] = [word, previous, &word[..common]].map(|part| register.word(part));
            StepText {
                title: say!("sorted.settle.title", word = shown, previous),
                input: self.words.marking(&spelled_keys(register.keys, word)),
                reason: say!("sorted.prefix", prefix, state = name(path[common])).then(register.describe_decisions()),
            }
        });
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
            let input = self.words.marking(&spelled_keys(register.keys, word));
            StepText { title: say!("sorted.append.title", word = register.word(word)), input, reason }
        });
    }

    /// Records the step that minimizes the path of the `last` word.
    fn show_last_path(&mut self, last: &[Key], lexicon: &Lexicon<Key>) {
        if last.is_empty() {
            return;
        }
        let (merges, blank) = (merge_list(&self.register.merges), Phrase::default);
        self.trace.record(self.register.recorder, || vec![say!("sorted.end"), blank(), blank(), merges, blank()]);
        self.register.step(&[5], lexicon, &[], |register| StepText {
            title: say!("sorted.last.title"),
            input: self.words.marking(&spelled_keys(register.keys, last)),
            reason: register.describe_decisions(),
        });
    }
}
