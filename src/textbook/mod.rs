//! Each algorithm as courses teach it, one to a file, with no trick that a student would not use.
//!
//! An algorithm takes a function `observe` and calls it at every step. Lessons put those steps into words, and property
//! tests compare the tuned algorithms with these. The way from an NFA to its minimal DFA is [`split`], [`epsilon`],
//! [`powerset`], [`refinement`] and [`quotient`].
//!
//! These algorithms can be slow on an automaton that is within the limits on size. So most of them also count their
//! basic operations as `work`, and check that count against a limit. The constant factors in those counts weigh cheap
//! operations against expensive ones.

pub mod epsilon;
pub mod moves;
pub mod powerset;
pub mod quotient;
pub mod refinement;
pub mod split;

pub mod agenda;
pub mod distinguish;
pub mod edit;
pub mod eliminate;
pub mod expression;
pub mod nerode;
pub mod pairs;
pub mod product;
pub mod pumping;
pub mod register;
pub mod sets;
pub mod sorted;
pub mod thompson;
pub mod trie;

#[cfg(test)]
pub mod oracle;

/// Whether the transition function of a DFA may leave transitions out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// There is no trap state, and the transitions that would lead to it are missing.
    Partial,
    /// Every state has a transition on every symbol.
    Complete,
}
