//! Lists words lazily by depth-first search. Memory use is proportional to the transitions of the states on the
//! current path.
//!
//! An infinite language is listed by iterative deepening: one search for each word length, which skips the states
//! whose length bounds rule that length out.

use super::lengths::{Lengths, UNBOUNDED};
use super::searchable::{DfaWithLengths, PendingTransition, Searchable};
use crate::automaton::{Dfa, Symbol};

/// Lists the words with a given prefix: in alphabet order if the language is finite, and else shortest first.
pub struct WordLister<W: Searchable> {
    automaton: W,
    /// The state that the prefix leads to.
    root: W::State,
    prefix_length: usize,
    /// The current path, including the prefix.
    word: Vec<Symbol>,
    stack: Vec<PendingTransition<W::State>>,
    /// In an infinite language, the word length that the current search lists.
    length: u64,
    /// The length for the next search: the least one above `length` that a skipped state can reach. `None` if no
    /// further search is needed.
    next_length: Option<u64>,
}

impl<'a> WordLister<DfaWithLengths<&'a Dfa, &'a Lengths>> {
    /// As [`Self::with_prefix`], for a borrowed DFA and its lengths.
    pub fn new(dfa: &'a Dfa, lengths: &'a Lengths, prefix: Option<Vec<Symbol>>) -> Self {
        Self::with_prefix(DfaWithLengths::new(dfa, lengths), prefix)
    }
}

impl<W: Searchable> WordLister<W> {
    /// Lists the words that begin with `prefix`. `None` is a text that does not split into symbols, so that no word
    /// starts with it.
    pub fn with_prefix(automaton: W, prefix: Option<Vec<Symbol>>) -> Self {
        let root = prefix.as_ref().and_then(|prefix| automaton.follow(prefix));
        let word = prefix.unwrap_or_default();
        Self {
            root: root.unwrap_or(automaton.start()),
            automaton,
            prefix_length: word.len(),
            word,
            stack: Vec::with_capacity(if root.is_some() { 64 } else { 0 }),
            length: 0,
            next_length: root.map(|_| 0),
        }
    }

    /// Starts over with the words that begin with `prefix`, which leads to `root`. The allocations are reused.
    pub fn restart(&mut self, prefix: &[Symbol], root: W::State) {
        prefix.clone_into(&mut self.word);
        self.stack.clear();
        (self.root, self.prefix_length, self.next_length) = (root, prefix.len(), Some(0));
    }

    /// The next word, including the prefix. `None` once all are listed.
    #[inline]
    pub fn next_word(&mut self) -> Option<&[Symbol]> {
        loop {
            let state = if let Some(step) = self.stack.pop() {
                step.extend(&mut self.word);
                step.to
            } else {
                self.length = self.next_length.take()?;
                self.word.truncate(self.prefix_length);
                self.root
            };
            let is_finite = self.automaton.is_finite();
            if !is_finite && !self.may_have_the_length(state) {
                continue;
            }
            let before = self.stack.len();
            self.automaton.push_transitions(state, self.word.len(), &mut self.stack);
            let is_final = self.automaton.is_final(state);
            let is_dead_end = !is_final && self.stack.len() == before;
            if is_dead_end || self.word.len() - self.prefix_length + self.stack.len() > self.automaton.max_pending() {
                // Only the empty language and forged tables come here.
                self.stack.clear();
            } else if is_final && (is_finite || self.word.len() as u64 == self.length) {
                return Some(&self.word);
            }
        }
    }

    /// Whether a word through `state` may have the length that is being listed. If all are longer, this notes the
    /// shortest in `next_length`.
    fn may_have_the_length(&mut self, state: W::State) -> bool {
        let (bounds, depth) = (self.automaton.length_bounds(state), self.word.len() as u64);
        let least = depth + u64::from(bounds.shortest);
        if least > self.length && bounds.shortest != UNBOUNDED {
            self.next_length = Some(self.next_length.map_or(least, |next| next.min(least)));
        }
        least <= self.length && depth + u64::from(bounds.longest) >= self.length
    }
}
