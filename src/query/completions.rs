//! A fast path for the most common completion: the words with a prefix, in a packed acyclic table whose symbols are
//! characters.
//!
//! It lists the same words as [`Words`](super::words::Words). But it keeps the current word as text and not as
//! symbols, and it follows a state's only transition without using the stack. Most states have just one.

use super::searchable::Searchable;
use crate::automaton::Symbol;
use crate::tarjan::{PackedState, TransitionLister};

/// A transition that the depth-first search has yet to take.
#[derive(Clone, Copy)]
struct PendingChar {
    /// The length in bytes of the text that leads to its source state.
    offset: usize,
    symbol: Symbol,
    to: PackedState,
}

/// Iterates over the words with a given prefix, in alphabet order.
pub struct Completions<'a> {
    listing: TransitionLister<'a>,
    chars: &'a [char],
    /// The text of the current path.
    text: String,
    /// The state that `text` leads to, and whether `text` is a word that has not been returned yet. `None` once the
    /// search is over.
    current: Option<(PackedState, bool)>,
    stack: Vec<PendingChar>,
    /// As [`Searchable::max_pending`], but with the path counted in bytes.
    max_pending: usize,
}

impl<'a> Completions<'a> {
    /// `chars` has the character of each symbol. A `prefix` of `None` is a text that does not split into symbols,
    /// so that no word starts with it.
    pub fn new(listing: TransitionLister<'a>, chars: &'a [char], prefix: Option<&[Symbol]>) -> Self {
        const MAX_BYTES_PER_CHAR: usize = 4;
        let current = prefix.and_then(|prefix| listing.follow(prefix)).map(|root| (root, root.is_final()));
        let mut text = String::with_capacity(64);
        text.extend(prefix.unwrap_or_default().iter().map(|symbol| chars[symbol.index()]));
        let max_pending = listing.max_pending().saturating_mul(MAX_BYTES_PER_CHAR).saturating_add(text.len());
        Self { listing, chars, text, current, stack: Vec::with_capacity(64), max_pending }
    }

    /// The next transition in depth-first order after reaching `state`. If the search backtracks, `text` is cut
    /// back to that transition's source.
    #[inline]
    fn step_from(&mut self, state: PackedState) -> Option<(Symbol, PackedState)> {
        if let Some(only) = self.listing.only_transition(state) {
            return Some(only);
        }
        let (offset, before) = (self.text.len(), self.stack.len());
        let pending = |symbol, to| PendingChar { offset, symbol, to };
        self.listing.push_transitions_as(state, &mut self.stack, pending, |pending| pending.symbol);
        // Only the empty language and forged tables have a dead end.
        let is_dead_end = !state.is_final() && self.stack.len() == before;
        let PendingChar { offset, symbol, to } = self.stack.pop().filter(|_| !is_dead_end)?;
        self.text.truncate(offset);
        Some((symbol, to))
    }
}

impl Iterator for Completions<'_> {
    type Item = String;

    #[inline]
    fn next(&mut self) -> Option<String> {
        let (mut state, mut is_word) = self.current.take()?;
        while !is_word {
            let symbol;
            (symbol, state) = self.step_from(state)?;
            self.text.push(self.chars[symbol.index()]);
            if self.text.len() + self.stack.len() > self.max_pending {
                return None;
            }
            is_word = state.is_final();
        }
        self.current = Some((state, false));
        Some(self.text.clone())
    }
}
