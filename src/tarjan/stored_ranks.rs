//! Converts between words and ranks with the rank offsets that version 2 stores, and fetches weights and values by
//! rank. Forged offsets give wrong ranks, but a word's rank stays below the number of words, and every walk ends.

use std::ops::Range;

use super::format::{PackedState, SymbolCode};
use super::lister::TransitionLister;
use super::v2_sections::V2Sections;
use super::weights::HeaviestRanks;
use crate::automaton::Symbol;
use crate::automaton::unicode::nfc;

/// A view of a table of version 2, for queries by rank.
#[derive(Clone, Copy)]
pub struct StoredRanks<'a> {
    lister: TransitionLister<'a>,
    sections: &'a V2Sections,
    file: &'a [u8],
}

impl<'a> StoredRanks<'a> {
    /// `None` for version 1. `lister` must read the same `file`.
    pub fn new(lister: TransitionLister<'a>, file: &'a [u8]) -> Option<Self> {
        Some(Self { sections: lister.cells.header.v2_sections.as_ref()?, lister, file })
    }

    pub fn word_count(self) -> u64 {
        self.sections.word_count
    }

    /// The rank offset of the transition from `state` on `code`.
    #[inline]
    fn rank_offset(self, state: PackedState, code: SymbolCode) -> u64 {
        self.sections.rank_offsets.get(self.file, state.base() + u64::from(code.0))
    }

    /// The state that `codes` lead to, and the rank of the first word that begins with them.
    #[inline]
    fn follow(self, codes: impl Iterator<Item = SymbolCode>) -> Option<(PackedState, u64)> {
        let (mut state, mut rank) = (self.lister.cells.start(), 0u64);
        for code in codes {
            let next = self.lister.cells.next(state, code)?;
            rank = rank.saturating_add(self.rank_offset(state, code));
            state = next;
        }
        (rank < self.word_count()).then_some((state, rank))
    }

    fn follow_symbols(self, word: &[Symbol]) -> Option<(PackedState, u64)> {
        self.follow(word.iter().map(|&symbol| self.lister.cells.code_of(symbol)))
    }

    /// The number of words before `word` in alphabet order. `None` if it is not a word.
    pub fn rank(self, word: &str) -> Option<u64> {
        let cells = self.lister.cells;
        if cells.alphabet().has_long_symbols() {
            return self.rank_of_symbols(&cells.alphabet().split(word).ok()?);
        }
        let (state, rank) = self.follow(nfc(word).chars().map(|c| cells.code_of_char(c)))?;
        state.is_final().then_some(rank)
    }

    pub fn rank_of_symbols(self, word: &[Symbol]) -> Option<u64> {
        self.follow_symbols(word).filter(|(state, _)| state.is_final()).map(|(_, rank)| rank)
    }

    /// The ranks of the words that begin with `prefix`, which are consecutive.
    pub fn ranks_with_prefix(self, prefix: &[Symbol]) -> Option<Range<u64>> {
        let (mut state, first) = self.follow_symbols(prefix)?;
        let (mut last, mut transitions) = (first, Vec::new());
        // The last such word takes the last transition of each state. Only a forged table has a path longer than
        // its number of cells.
        for _ in 0..self.lister.cells.count() {
            let Some(&(code, target)) = self.descending_transitions(state, &mut transitions).first() else {
                return Some(first..last.saturating_add(1));
            };
            last = last.saturating_add(self.rank_offset(state, code));
            state = target;
        }
        None
    }

    /// The transitions of `state` in descending alphabet order, and so by descending rank offset. `transitions` is
    /// a buffer to reuse.
    fn descending_transitions(
        self,
        state: PackedState,
        transitions: &mut Vec<(SymbolCode, PackedState)>,
    ) -> &[(SymbolCode, PackedState)] {
        transitions.clear();
        self.lister.for_each_transition(state, |symbol, to| transitions.push((self.lister.cells.code_of(symbol), to)));
        transitions
    }

    /// The word with this `rank`. In each state it takes the last transition whose offset does not exceed the
    /// remaining rank.
    pub fn word_at(self, mut rank: u64) -> Option<Vec<Symbol>> {
        let cells = self.lister.cells;
        let (mut state, mut word, mut transitions) = (cells.start(), Vec::new(), Vec::new());
        if rank >= self.word_count() {
            return None;
        }
        while !(state.is_final() && rank == 0) {
            let descending = self.descending_transitions(state, &mut transitions);
            let too_high = descending.partition_point(|&(code, _)| self.rank_offset(state, code) > rank);
            let &(code, target) = descending.get(too_high).filter(|_| word.len() < cells.count())?;
            rank = rank.checked_sub(self.rank_offset(state, code))?;
            word.push(cells.header.symbols_of_code[code.0 as usize][0]);
            state = target;
        }
        Some(word)
    }

    /// `None` if the table has no weights.
    pub fn weight(self, rank: u64) -> Option<u64> {
        Some(self.sections.weights.as_ref()?.get(self.file, rank))
    }

    /// An empty search for the heaviest words. `None` if the table has no weights.
    pub fn heaviest(self) -> Option<HeaviestRanks<'a>> {
        Some(HeaviestRanks::new(self.sections.weights.as_ref()?, self.file))
    }

    /// The values of `word`, which has this `rank`. The word is needed because values may be stored as edits of it.
    pub fn values(self, rank: u64, word: &str) -> Vec<String> {
        let Some(values) = &self.sections.values else { return Vec::new() };
        let word = nfc(word);
        values.of(self.file, rank).filter_map(|record| record.value(&word)).collect()
    }
}
