//! The usual completion, tuned: a packed finite list whose symbols are characters.
//!
//! It lists what [`Words`](super::Words) would, but keeps the word as text from the start, and takes a state's
//! only transition without a detour through the stack. Most states have no other.

use super::walk::Walk;
use crate::automaton::Symbol;
use crate::tarjan::{Listing, State};

/// A transition that is yet to be taken.
#[derive(Clone, Copy)]
struct Pending {
    /// The bytes of text before it.
    offset: usize,
    symbol: Symbol,
    to: State,
}

pub struct Completions<'a> {
    listing: Listing<'a>,
    chars: &'a [char],
    text: String,
    /// The state at the end of `text`, and whether its own word is still to come.
    at: Option<(State, bool)>,
    stack: Vec<Pending>,
    /// As [`Walk::most_pending`], for a path in bytes.
    most_pending: usize,
}

impl<'a> Completions<'a> {
    /// `chars` has the character of each symbol. No word starts with a `prefix` of `None`.
    pub fn new(listing: Listing<'a>, chars: &'a [char], prefix: Option<&[Symbol]>) -> Self {
        const MOST_BYTES_PER_CHAR: usize = 4;
        let at = prefix.and_then(|prefix| listing.follow(prefix)).map(|root| (root, root.is_final()));
        let mut text = String::with_capacity(64);
        text.extend(prefix.unwrap_or_default().iter().map(|symbol| chars[symbol.index()]));
        let most_pending = listing.most_pending().saturating_mul(MOST_BYTES_PER_CHAR).saturating_add(text.len());
        Self { listing, chars, text, at, stack: Vec::with_capacity(64), most_pending }
    }

    /// The next transition, depth first, with `text` cut back to its state.
    #[inline]
    fn step_from(&mut self, state: State) -> Option<(Symbol, State)> {
        if let Some(only) = self.listing.only_transition(state) {
            return Some(only);
        }
        let (offset, before) = (self.text.len(), self.stack.len());
        let pending = |symbol, to| Pending { offset, symbol, to };
        self.listing.push_transitions(state, &mut self.stack, pending, |pending| pending.symbol);
        // Only the empty language and forged tables have a dead end.
        let is_dead_end = !state.is_final() && self.stack.len() == before;
        let Pending { offset, symbol, to } = self.stack.pop().filter(|_| !is_dead_end)?;
        self.text.truncate(offset);
        Some((symbol, to))
    }
}

impl Iterator for Completions<'_> {
    type Item = String;

    #[inline]
    fn next(&mut self) -> Option<String> {
        let (mut state, mut is_word) = self.at.take()?;
        while !is_word {
            let symbol;
            (symbol, state) = self.step_from(state)?;
            self.text.push(self.chars[symbol.index()]);
            if self.text.len() + self.stack.len() > self.most_pending {
                return None;
            }
            is_word = state.is_final();
        }
        self.at = Some((state, false));
        Some(self.text.clone())
    }
}
