//! Converts an automaton, as the user wrote it, to a DFA.
//!
//! The textbook route has a function per stage, whose results users can see: [`split()`], [`remove_epsilon`],
//! [`determinize`], and then `minimize`. When only the minimal DFA is wanted, [`minimal_dfa`] finds the same automaton
//! faster, with a [`portfolio`] of strategies.
//!
//! The portfolio and `compare` are built from the same parts:
//!
//! - [`work`] and [`scheduler`] measure time in steps, and divide it among jobs that can be paused.
//! - [`state_set`], [`subsets`] and [`set_trie`] store sets of NFA states and search among them.
//! - [`powerset`] computes the successors of subsets, and [`prune`] removes redundant states from them.
//! - [`simulation`] finds out which states make others redundant, and [`prepared_nfa`] pairs an NFA with that result.
//!
//! Each `memory_usage` method in these modules counts in the unit of the limit on transitions: one stored transition,
//! which is a bundle of 16 bytes. The counts are estimates from lengths, so they are the same on every machine.

mod complete;
mod epsilon;
pub mod formulas;
mod portfolio;
pub mod powerset;
pub mod prepared_nfa;
mod prune;
pub mod scheduler;
pub mod set_trie;
pub mod simulation;
mod split;
pub mod state_set;
pub mod subsets;
#[cfg(test)]
mod tests;
pub mod work;

pub use {
    complete::complete,
    epsilon::{EpsilonClosures, remove_epsilon},
    portfolio::{WinningStrategy, minimal_dfa, minimal_dfa_and_strategy},
    powerset::{Powerset, determinize, determinize_with_closure},
    split::{SplitNfa, split},
};
