//! Lists words lazily, in memory proportional to the transitions along the one in hand.

use super::lengths::UNBOUNDED;
use super::walk::{Step, Walk};
use crate::automaton::Symbol;

/// The words with a given prefix: in alphabet order if the language is finite, else shortest first.
pub struct Words<W: Walk> {
    walk: W,
    root: W::State,
    prefix_length: usize,
    word: Vec<Symbol>,
    stack: Vec<Step<W::State>>,
    /// An infinite language is searched once per length. This is the one in hand.
    length: u64,
    /// The least length beyond it that the search has come across.
    next_length: Option<u64>,
}

impl<'a> Words<super::walk::Measured<&'a crate::automaton::Dfa, &'a super::Lengths>> {
    /// No word starts with a `prefix` of `None`.
    pub fn new(dfa: &'a crate::automaton::Dfa, lengths: &'a super::Lengths, prefix: Option<Vec<Symbol>>) -> Self {
        Self::beginning(super::walk::Measured::new(dfa, lengths), prefix)
    }
}

impl<W: Walk> Words<W> {
    /// No word starts with a `prefix` of `None`.
    pub fn beginning(walk: W, prefix: Option<Vec<Symbol>>) -> Self {
        let root = prefix.as_ref().and_then(|prefix| walk.follow(prefix));
        let word = prefix.unwrap_or_default();
        Self {
            root: root.unwrap_or(walk.start()),
            walk,
            prefix_length: word.len(),
            word,
            stack: Vec::with_capacity(if root.is_some() { 64 } else { 0 }),
            length: 0,
            next_length: root.map(|_| 0),
        }
    }

    /// Turns to the words that begin with `prefix`, which leads to `root`.
    pub fn restart(&mut self, prefix: &[Symbol], root: W::State) {
        prefix.clone_into(&mut self.word);
        self.stack.clear();
        (self.root, self.prefix_length, self.next_length) = (root, prefix.len(), Some(0));
    }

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
            let is_finite = self.walk.is_finite();
            if !is_finite && !self.may_have_the_length(state) {
                continue;
            }
            let before = self.stack.len();
            self.walk.push_steps(state, self.word.len(), &mut self.stack);
            let is_final = self.walk.is_final(state);
            let is_dead_end = !is_final && self.stack.len() == before;
            if is_dead_end || self.word.len() - self.prefix_length + self.stack.len() > self.walk.most_pending() {
                // Only the empty language and forged tables come here.
                self.stack.clear();
            } else if is_final && (is_finite || self.word.len() as u64 == self.length) {
                return Some(&self.word);
            }
        }
    }

    fn may_have_the_length(&mut self, state: W::State) -> bool {
        let (extent, depth) = (self.walk.extent(state), self.word.len() as u64);
        let least = depth + u64::from(extent.shortest);
        if least > self.length && extent.shortest != UNBOUNDED {
            self.next_length = Some(self.next_length.map_or(least, |next| next.min(least)));
        }
        least <= self.length && depth + u64::from(extent.longest) >= self.length
    }
}
