//! What the lessons on lexicons share: the list of words, and the table of the result.

use std::sync::Arc;

use crate::automaton::{Dfa, Symbol};
use crate::explain::draft::Fallback;
use crate::explain::notation::{spelled, truncated_list, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::text::Style;
use crate::explain::views::table_with_origins;
use crate::lexicon::{Key, KeyKind};
use crate::pipeline::{NamedDfa, Stage, Staged};
use crate::query::{Lengths, WordLister};

/// Applies `shown` to the first `most` words of a finite language, in alphabet order.
fn first_words<T>(dfa: &Dfa, most: usize, shown: impl Fn(&[Symbol]) -> T) -> Vec<T> {
    let lengths = Lengths::new(dfa);
    let mut words = WordLister::new(dfa, &lengths, Some(Vec::new()));
    std::iter::from_fn(|| words.next_word().map(&shown)).take(most).collect()
}

/// The line with the first words of a finite language, in alphabet order.
pub fn listing(dfa: &Dfa) -> Phrase {
    /// More words than an exercise of exam size has, and still only a few lines.
    const MAX_WORDS: usize = 40;
    let words = first_words(dfa, MAX_WORDS + 1, |symbols| word(dfa.alphabet(), symbols));
    say!(
        "input.words",
        words = if words.is_empty() { say!("words.none") } else { truncated_list(words, MAX_WORDS, ", ") }
    )
}

/// The first words of a lexicon, for the line above each step.
pub struct WordLine(Vec<String>);

impl WordLine {
    /// About as many words as fit on one line of a slide.
    const MAX_WORDS: usize = 8;

    pub fn of(dfa: &Dfa) -> Self {
        Self(first_words(dfa, Self::MAX_WORDS + 1, |symbols| spelled(dfa.alphabet(), symbols)))
    }

    /// The line with the word `current` marked. A word beyond the first ones is shown alone, after an ellipsis.
    pub fn marking(&self, current: &str) -> Phrase {
        let shown =
            |word: &str| Phrase::Literal(if word == current { Style::Marked } else { Style::Word }, word.to_owned());
        let words = match self.0.iter().take(Self::MAX_WORDS).any(|word| word == current) {
            true => truncated_list(self.0.iter().map(|word| shown(word)), Self::MAX_WORDS, ", "),
            false => Phrase::from("…, ") + shown(current),
        };
        say!("input.words", words)
    }
}

/// The table that `fsac compile` prints, with a column for each state's number in the lesson. It is shown only in place
/// of the figure, since beside it the differing numbers would look like mistakes.
pub fn renumbered(minimal: Dfa, former_name: impl Fn(usize) -> Phrase) -> Fallback {
    let staged = Staged::of_dfa("", Stage::Min, NamedDfa::numbered(Arc::new(minimal)));
    let mut table = table_with_origins(&staged, say!("column.formerly"), former_name);
    table.notes.push(say!("words.numbers"));
    Fallback::Table(table)
}

/// The first `most` states in breadth-first order from state 0, which is how the stage `min` numbers them. `targets`
/// gives a state's targets in alphabet order.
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

/// A function from each symbol of `dfa` to the key that a lexicon stores for it.
pub fn key_of_symbol(dfa: &Dfa) -> impl Fn(Symbol) -> Key + use<> {
    let keys = KeyKind::of_symbols(dfa.alphabet());
    move |symbol| keys[symbol.index()]
}
