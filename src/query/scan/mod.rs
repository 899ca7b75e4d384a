//! Finds a table's words in a text that arrives in pieces.
//!
//! On real text the fastest way is to walk the table from each position, since a walk ends after a few steps and
//! needs no memory beside the table. [`DirectScanner`] does that. But a hostile text can make walks long and fruitless,
//! which takes quadratic time. Once they have wasted more than a few steps per character, [`AhoCorasickScanner`]
//! takes over, which never reads a character twice. It hands back as soon as no match is in progress.

mod aho_corasick;
mod char_dfa;
mod direct;
mod tokens;
mod word_boundary;

use std::ops::Range;

use super::fold::{Fold, TextFolding};
use crate::automaton::{Cost, Limits, Stopped, monitor};
use crate::tarjan::Cells;
use aho_corasick::{AhoCorasickScanner, Pause};
pub use char_dfa::build_char_dfa;
use direct::DirectScanner;
pub use tokens::Occurrence;
use tokens::{TokenBuffer, TokenWindow};

/// Text is processed in blocks of this size, so that its tokens stay in the cache.
const BLOCK_BYTES: usize = 1 << 13;

/// How the text that has to be buffered counts against the limit on transitions.
const BUFFERED_TEXT_COST: Cost = Cost::per_transition(1, "bytes of text that may be the beginning of one word");

/// How a text is scanned. By default, for the leftmost and then longest words, which do not overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScanOptions {
    whole_words: bool,
    overlapping: bool,
    pub(crate) fold: Fold,
}

impl ScanOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a match must have no letter, digit or `_` right before it or right after it. Invisible
    /// characters, such as a soft hyphen or a zero-width joiner, are looked past, as in Unicode's word boundaries.
    #[must_use]
    pub fn whole_words(self, whole_words: bool) -> Self {
        Self { whole_words, ..self }
    }

    /// Whether to find every occurrence of every word: by their starts, and then shortest first.
    #[must_use]
    pub fn overlapping(self, overlapping: bool) -> Self {
        Self { overlapping, ..self }
    }

    /// What to ignore in comparing the text with the words.
    #[must_use]
    pub fn fold(self, fold: Fold) -> Self {
        Self { fold, ..self }
    }
}

/// A scan in progress: the buffered text, and the two scanners that take turns on it.
pub struct Scan<'a> {
    tokens: TokenBuffer<'a>,
    direct: DirectScanner<'a>,
    aho_corasick: AhoCorasickScanner<'a>,
    /// Whether it is the turn of `aho_corasick`.
    uses_aho_corasick: bool,
    limits: Limits,
}

impl<'a> Scan<'a> {
    /// Each symbol of `cells` must be a single character that is already folded by `folding`. [`build_char_dfa`]
    /// makes such an automaton from any other.
    pub fn new(cells: Cells<'a>, folding: TextFolding, options: ScanOptions, limits: Limits) -> Self {
        Self {
            tokens: TokenBuffer::new(cells, folding, options.whole_words),
            direct: DirectScanner::new(cells, options.overlapping),
            aho_corasick: AhoCorasickScanner::new(cells, options.overlapping),
            uses_aho_corasick: false,
            limits,
        }
    }

    /// Appends `text`, and visits the occurrences that no later text can change.
    pub fn push(&mut self, mut text: &str, visit: &mut impl FnMut(Occurrence)) -> Result<(), Stopped> {
        while !text.is_empty() {
            let block;
            (block, text) = text.split_at(text.floor_char_boundary(BLOCK_BYTES));
            self.tokens.push(block);
            let pending = self.advance(visit)?;
            self.tokens.forget_before(pending);
            // In an infinite language, all of a text may be the beginning of a word.
            self.limits.check_cost(self.tokens.buffered_bytes().saturating_sub(2 * BLOCK_BYTES), BUFFERED_TEXT_COST)?;
            monitor::checkpoint()?;
        }
        Ok(())
    }

    /// Ends the text, and visits the remaining occurrences.
    pub fn finish(mut self, visit: &mut impl FnMut(Occurrence)) -> Result<(), Stopped> {
        self.tokens.finish();
        self.advance(visit).map(drop)
    }

    /// Scans the buffered tokens, and returns the position of the first that may still be part of an occurrence.
    fn advance(&mut self, visit: &mut impl FnMut(Occurrence)) -> Result<u64, Stopped> {
        let view: TokenWindow = self.tokens.view();
        let mut found = |tokens: Range<usize>| visit(self.tokens.occurrence(tokens));
        loop {
            if !self.uses_aho_corasick {
                if !self.direct.run(view, &mut found)? {
                    return Ok(self.direct.start());
                }
                self.aho_corasick.start_at(self.direct.start());
            }
            let pause = self.aho_corasick.run(view, &mut found);
            self.uses_aho_corasick = pause == Pause::NeedsText;
            match pause {
                Pause::NeedsText => return Ok(self.aho_corasick.start()),
                Pause::Idle => {}
                Pause::Full { spent } => self.direct.raise_allowance(spent),
            }
            self.direct.start_at(self.aho_corasick.start());
        }
    }
}

#[cfg(test)]
mod tests;
