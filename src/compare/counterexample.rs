//! The result of a comparison that fails: a word, and the side that accepts it.

use crate::automaton::{Symbol, SymbolClass};

/// One of two automata that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The one that is asked.
    First,
    /// The one that it is compared with.
    Second,
}

impl Side {
    pub(super) fn other(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}

/// A word that one automaton accepts and the other rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// The symbols are those of the alphabet of the side that accepts the word.
    pub word: Vec<Symbol>,
    pub accepted_by: Side,
}

/// A counterexample as the searches find it, with a symbol class for each symbol. The derived order compares lengths
/// first and then the words, so the least witness is the first shortest one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Witness {
    length: usize,
    pub word: Vec<SymbolClass>,
    pub accepted_by: Side,
}

impl Witness {
    pub fn new(word: Vec<SymbolClass>, accepted_by: Side) -> Self {
        Self { length: word.len(), word, accepted_by }
    }

    pub fn len(&self) -> usize {
        self.length
    }
}
