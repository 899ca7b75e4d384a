//! Sorts the members of a subset, which equal subsets need in order to be stored as equal rows.
//!
//! The members are distinct, so setting a bit for each and reading the bits back sorts them without comparisons. A
//! second level of bits marks the 64-bit words in use, so that a small subset of a large automaton does not pay for
//! scanning the empty ones.

use crate::automaton::NfaState;
use crate::automaton::bundles::set_bits;

/// Below this many members, a comparison sort is faster whatever the size of the automaton.
const MIN_MEMBERS: usize = 10;

/// Reusable space for sorting distinct states. All its bits are clear between two sorts.
pub struct BitSorter {
    /// A bit per state.
    words: Vec<u64>,
    /// A bit per element of `words`.
    words_in_use: Vec<u64>,
}

impl BitSorter {
    pub fn new(states: usize) -> Self {
        Self { words: vec![0; states.div_ceil(64)], words_in_use: vec![0; states.div_ceil(64 * 64)] }
    }

    #[inline]
    pub fn sort(&mut self, members: &mut [NfaState]) {
        // Even the second level has to be scanned, so the threshold grows with its length.
        if members.len() < MIN_MEMBERS + self.words_in_use.len() / 8 {
            return members.sort_unstable();
        }
        // With a member per word on average, scanning all words is cheaper than keeping the second level.
        let is_dense = members.len() >= self.words.len();
        for member in members.iter().map(|member| member.index()) {
            self.words[member / 64] |= 1 << (member % 64);
            if !is_dense {
                self.words_in_use[member / (64 * 64)] |= 1 << (member / 64 % 64);
            }
        }
        let mut next = 0;
        let mut read_back = |position: usize, word: &mut u64| {
            for bit in set_bits(std::mem::take(word)) {
                members[next] = NfaState::new(64 * position + bit);
                next += 1;
            }
        };
        if is_dense {
            for (position, word) in self.words.iter_mut().enumerate() {
                read_back(position, word);
            }
            return;
        }
        for (run, in_use) in self.words_in_use.iter_mut().enumerate() {
            for position in set_bits(std::mem::take(in_use)).map(|bit| 64 * run + bit) {
                read_back(position, &mut self.words[position]);
            }
        }
    }
}
