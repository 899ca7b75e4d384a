//! The minimal automaton of words in any order. Sorted input is never held in memory.

use super::Keys;
use super::sorted::SortedBuilder;
use super::unsorted::Unsorted;
use crate::automaton::{Dfa, Limit, Limits, Symbol, TooLarge};

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

pub struct Builder {
    keys: Keys,
    limits: Limits,
    /// `None` once a word came out of order; from then on all words wait in `unsorted`.
    sorted: Option<SortedBuilder>,
    unsorted: Unsorted,
    unsorted_bytes: usize,
}

impl Builder {
    /// Declared symbols travel as characters, so there can be no more of them.
    pub const MOST_SYMBOLS: usize = char::MAX as usize + 1 - (SURROGATES.end - SURROGATES.start) as usize;

    pub fn new(keys: Keys, limits: Limits) -> Self {
        Self { keys, limits, sorted: Some(SortedBuilder::new()), unsorted: Unsorted::default(), unsorted_bytes: 0 }
    }

    /// Adds a normalized word, under [`Keys::Chars`].
    #[inline]
    pub fn add(&mut self, word: &str) -> Result<(), TooLarge> {
        self.limits.check_states(word.len() / 4)?;
        if let Some(sorted) = &mut self.sorted
            && sorted.add(word.as_bytes()).is_ok()
        {
            return check(sorted, self.limits);
        }
        if let Some(sorted) = self.sorted.take() {
            sorted.finish().for_each_word(|word| {
                self.unsorted_bytes += word.len() + 1;
                self.unsorted.add(word);
            });
        }
        self.unsorted_bytes += word.len() + 1;
        self.unsorted.add(word);
        Limit::Input.check(self.unsorted_bytes, u32::MAX as usize)?;
        // Sorting needs as much memory for a word as building does for half a transition.
        self.limits.check_transitions(self.unsorted.len() / 2)
    }

    /// Adds a word under [`Keys::Declared`].
    pub fn add_symbols(&mut self, word: &[Symbol]) -> Result<(), TooLarge> {
        let gap = |symbol: &Symbol| if symbol.0 < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
        self.add(&word.iter().filter_map(|symbol| char::from_u32(symbol.0 + gap(symbol))).collect::<String>())
    }

    pub fn finish(self) -> Result<Dfa, TooLarge> {
        let mut sorted = self.sorted.unwrap_or_else(SortedBuilder::new);
        if self.unsorted.len() > 0 {
            let threads = std::thread::available_parallelism().map_or(1, usize::from);
            self.unsorted.drain(threads, |word| {
                let in_order = sorted.add(word).is_ok();
                debug_assert!(in_order);
                check(&sorted, self.limits)
            })?;
        }
        let closed = sorted.finish();
        self.limits.check_states(closed.state_count())?;
        let is_declared = matches!(self.keys, Keys::Declared(_));
        let dfa = self.keys.to_dfa(closed.state_count(), closed.root, |state, row| {
            let is_final = closed.expand(state, row);
            if is_declared {
                let past_gap = row.iter_mut().filter(|(key, _)| key.0 >= SURROGATES.end);
                past_gap.for_each(|(key, _)| key.0 -= SURROGATES.len() as u32);
            }
            is_final
        });
        self.limits.check_transitions(dfa.rows.items().len())?;
        Ok(dfa)
    }
}

#[inline]
fn check(sorted: &SortedBuilder, limits: Limits) -> Result<(), TooLarge> {
    let (states, transitions) = sorted.size();
    limits.check_states(states)?;
    limits.check_transitions(transitions)
}
