//! Collects the values and weights of words while a lexicon is read. A file stores them by rank, and ranks are
//! known only once the automaton is finished.

use super::values::WordValue;
use crate::automaton::{Cost, Interner, Limits, Stopped, Strings};

/// How the collected entries count against the limit on transitions.
pub(super) const ENTRY_COST: Cost = Cost::per_transition(1, "entries in a lexicon with values or weights");

/// The values and weights of words, in input order.
#[derive(Clone, Debug, Default)]
pub struct WordData {
    /// The words, in NFC. Consecutive entries for one word share a string; otherwise a word may be listed several
    /// times.
    pub(super) words: Strings,
    /// Indexed as `words` is, with 0 for those beyond its end. `None` if the table is to have no weights.
    pub(super) weights: Option<Vec<u64>>,
    /// `None` if the table is to have no values.
    pub(super) pairs: Option<Vec<WordValue>>,
    /// The distinct values, which `pairs` refers to.
    pub(super) values: Interner,
    /// Whether the weights of some word add up to more than 64 bits hold.
    pub(super) has_weight_overflow: bool,
}

impl WordData {
    /// No entries yet. The flags say which sections the table will have even if no word gets a value or a weight.
    pub fn with_sections(values: bool, weights: bool) -> Self {
        Self { pairs: values.then(Vec::new), weights: weights.then(Vec::new), ..Self::default() }
    }

    pub fn has_values(&self) -> bool {
        self.pairs.is_some()
    }

    pub fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    pub fn add_value(&mut self, word: &str, value: &str, limits: Limits) -> Result<(), Stopped> {
        let pair = WordValue { word: self.push_word(word, limits)?, value: self.values.intern(value) as u32 };
        let pairs = self.pairs.get_or_insert_default();
        pairs.push(pair);
        limits.check_cost(pairs.len(), ENTRY_COST)
    }

    /// Adds `weight` to the weight that `word` has so far.
    pub fn add_weight(&mut self, word: &str, weight: u64, limits: Limits) -> Result<(), Stopped> {
        let word = self.push_word(word, limits)? as usize;
        let weights = self.weights.get_or_insert_default();
        weights.resize(word + 1, 0);
        let (sum, overflows) = weights[word].overflowing_add(weight);
        weights[word] = sum;
        self.has_weight_overflow |= overflows;
        Ok(())
    }

    /// The index of `word` in `words`. It is appended unless it is the last one there.
    fn push_word(&mut self, word: &str, limits: Limits) -> Result<u32, Stopped> {
        if self.words.len().checked_sub(1).is_none_or(|last| &self.words[last] != word) {
            limits.check_cost(self.words.len() + 1, ENTRY_COST)?;
            self.words.push(word);
        }
        Ok(self.words.len() as u32 - 1)
    }
}
