//! Building a minimal lexicon from sorted words.

use super::chronicle::{Chronicle, Narration, merge_list, name};
use super::edit;
use super::listing::{WordLine, letters, listing};
use crate::automaton::Dfa;
use crate::explain::ledger::Ledger;
use crate::explain::notation::spelled_keys;
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::lexicon::{Key, Keys};
use crate::pipeline::Edit;
use crate::query::{Lengths, Words};
use crate::source::Problem;
use crate::textbook::register::Lexicon;
use crate::textbook::sorted::{Step, Turn, build};

/// Builds the automaton of the words of `dfa` afresh, and then applies `edits`.
pub fn teach(dfa: &Dfa, edits: &[Edit], request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let keys = &Keys::of_alphabet(dfa.alphabet());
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
    let chronicle = Chronicle::new(&Lexicon::empty(), keys, recorder);
    let mut story = Story { chronicle, ledger: Ledger::new(header), words: WordLine::of(dfa) };
    let (lengths, letter) = (Lengths::new(dfa), letters(dfa));
    let mut words = Words::new(dfa, &lengths, Some(Vec::new()));
    let words = std::iter::from_fn(|| Some(words.next_word()?.iter().copied().map(&letter).collect()));
    let mut lexicon = build(words, request.limits(), |step, lexicon| match step {
        Step::Judged(fate) => story.chronicle.note(fate, lexicon),
        Step::Settled(turn @ Turn { word: Some(word), .. }) => story.settled(word, turn, lexicon),
        Step::Settled(last) => story.finished(last.previous, lexicon),
        Step::Appended(turn) => story.appended(turn, lexicon),
    })?;

    let Story { mut chronicle, ledger, .. } = story;
    if let Some(page) = chronicle.recorder.step(&[]) {
        page.title(say!("sorted.summary.title")).paragraph(say!("sorted.summary")).table(ledger.whole());
    }
    if let Some(mut form) = chronicle.recorder.exercise(say!("sorted.chapter")) {
        form.ask(say!("sheet.sorted")).table(ledger.whole(), 1);
    }
    chronicle.ask_for_drawing(&lexicon);
    if !edits.is_empty() {
        chronicle.recorder.chapter(say!("edit.title"));
        edit::show(edits, &mut lexicon, &mut chronicle);
    }
    chronicle.conclude(&lexicon);
    Ok(())
}

struct Story<'a> {
    chronicle: Chronicle<'a>,
    ledger: Ledger,
    words: WordLine,
}

impl Story<'_> {
    fn settled(&mut self, word: &[Key], Turn { previous, common, path, .. }: Turn<Key>, lexicon: &Lexicon<Key>) {
        let chronicle = &self.chronicle;
        self.ledger.record(chronicle.recorder, || {
            let [whole, prefix, suffix] = [word, &word[..common], &word[common..]].map(|part| chronicle.word(part));
            vec![whole, prefix, name(path[common]), merge_list(&chronicle.merges), suffix]
        });
        if common == previous.len() {
            return;
        }
        self.chronicle.step(&[2, 3], lexicon, &[], |chronicle| {
            let [shown, previous, prefix] = [word, previous, &word[..common]].map(|part| chronicle.word(part));
            Narration {
                title: say!("sorted.settle.title", word = shown, previous),
                input: self.words.marking(&spelled_keys(chronicle.keys, word)),
                reason: say!("sorted.prefix", prefix, state = name(path[common])).then(chronicle.fates()),
            }
        });
    }

    fn appended(&mut self, Turn { word, previous, common, path }: Turn<Key>, lexicon: &Lexicon<Key>) {
        let word = word.unwrap_or_default();
        let lines: &[usize] = if common < previous.len() { &[4] } else { &[2, 4] };
        self.chronicle.step(lines, lexicon, &path[common..=common], |chronicle| {
            let (state, suffix) = (name(path[common]), chronicle.word(&word[common..]));
            let appending =
                say!("sorted.append", suffix, state, path = chronicle.path(&path[common..], &word[common..]));
            let reason = match (word.is_empty(), previous.is_empty()) {
                (true, _) => say!("sorted.empty-word"),
                (_, true) => say!("sorted.first").then(appending),
                _ if common < previous.len() => appending,
                _ => say!("sorted.extends", previous = chronicle.word(previous)).then(appending),
            };
            let input = self.words.marking(&spelled_keys(chronicle.keys, word));
            Narration { title: say!("sorted.append.title", word = chronicle.word(word)), input, reason }
        });
    }

    fn finished(&mut self, last: &[Key], lexicon: &Lexicon<Key>) {
        if last.is_empty() {
            return;
        }
        let (merges, blank) = (merge_list(&self.chronicle.merges), Phrase::default);
        self.ledger.record(self.chronicle.recorder, || vec![say!("sorted.end"), blank(), blank(), merges, blank()]);
        self.chronicle.step(&[5], lexicon, &[], |chronicle| Narration {
            title: say!("sorted.last.title"),
            input: self.words.marking(&spelled_keys(chronicle.keys, last)),
            reason: chronicle.fates(),
        });
    }
}
