//! A lexicon's words and its last table.

use std::sync::Arc;

use crate::automaton::{Dfa, Symbol};
use crate::explain::draft::StandIn;
use crate::explain::notation::{first_of, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::text::Style;
use crate::explain::views::table_with_origins;
use crate::lexicon::{Key, Keys};
use crate::pipeline::{NamedDfa, Stage, Staged};
use crate::query::{Lengths, Words};

fn first_words<T>(dfa: &Dfa, most: usize, shown: impl Fn(&[Symbol]) -> T) -> Vec<T> {
    let lengths = Lengths::new(dfa);
    let mut words = Words::new(dfa, &lengths, Some(Vec::new()));
    std::iter::from_fn(|| words.next_word().map(&shown)).take(most).collect()
}

/// The line with the first words of a finite language, in alphabet order.
pub fn listing(dfa: &Dfa) -> Phrase {
    const MOST_WORDS: usize = 40;
    let words = first_words(dfa, MOST_WORDS + 1, |symbols| word(dfa.alphabet(), symbols));
    say!("input.words", words = if words.is_empty() { say!("words.none") } else { first_of(words, MOST_WORDS, ", ") })
}

/// As many words as fit a line above a step.
pub struct WordLine(Vec<String>);

impl WordLine {
    const MOST_WORDS: usize = 8;

    pub fn of(dfa: &Dfa) -> Self {
        Self(first_words(dfa, Self::MOST_WORDS + 1, |symbols| spelled(dfa.alphabet(), symbols)))
    }

    pub fn marking(&self, at_work: &str) -> Phrase {
        let shown =
            |word: &str| Phrase::Literal(if word == at_work { Style::Marked } else { Style::Word }, word.to_owned());
        let words = match self.0.iter().take(Self::MOST_WORDS).any(|word| word == at_work) {
            true => first_of(self.0.iter().map(|word| shown(word)), Self::MOST_WORDS, ", "),
            false => Phrase::from("…, ") + shown(at_work),
        };
        say!("input.words", words)
    }
}

/// The table that `fsac compile` prints, with what each state was called in the lesson. Beside a
/// figure, its other numbers would look like mistakes.
pub fn renumbered(minimal: Dfa, former_name: impl Fn(usize) -> Phrase) -> StandIn {
    let staged = Staged::of_dfa("", Stage::Min, NamedDfa::numbered(Arc::new(minimal)));
    let mut table = table_with_origins(&staged, say!("column.formerly"), former_name);
    table.notes.push(say!("words.numbers"));
    StandIn::Table(table)
}

/// The first `most` states in the order in which `min` numbers them. `targets` are in alphabet order.
pub fn breadth_first<I: Iterator<Item = u32>>(most: usize, targets: impl Fn(u32) -> I) -> Vec<u32> {
    let (mut order, mut done) = (vec![0], 0);
    while let Some(&state) = order.get(done) {
        for target in targets(state) {
            if order.len() < most && !order.contains(&target) {
                order.push(target);
            }
        }
        done += 1;
    }
    order
}

/// The key of each symbol of `dfa`.
pub fn letters(dfa: &Dfa) -> impl Fn(Symbol) -> Key + use<> {
    let keys = Keys::of_symbols(dfa.alphabet());
    move |symbol| keys[symbol.index()]
}
