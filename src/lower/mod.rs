//! The way from an automaton as written to its minimal DFA: `split`, `remove_epsilon`, `determinize`,
//! `minimize`. `minimal_dfa` gets the same result by a race of shortcuts.

mod complete;
pub mod containment;
pub mod course;
mod epsilon;
pub mod formulas;
pub mod powerset;
mod race;
pub mod simulation;
mod split;
pub mod state_set;
pub mod subsets;
#[cfg(test)]
mod tests;
pub mod turns;
pub mod work;

pub use {
    complete::complete,
    epsilon::{EpsilonClosures, remove_epsilon},
    powerset::{Powerset, determinize, determinize_with_closure},
    race::{Method, minimal_dfa, minimal_dfa_and_method},
    split::{Split, split},
};
