//! The way from an automaton as written to its minimal DFA: [`split`], [`remove_epsilon`],
//! [`determinize`], [`minimize`]. [`minimal_dfa`] gets the same result by shortcuts.

mod bundles;
mod chains;
mod complete;
mod epsilon;
mod minimize;
mod partition;
mod powerset;
mod shortcut;
mod simulation;
mod split;
#[cfg(test)]
mod tests;

pub use complete::complete;
pub use epsilon::{EpsilonClosures, remove_epsilon};
pub use minimize::minimize;
pub use powerset::{Powerset, determinize, determinize_with_closure};
pub use shortcut::minimal_dfa;
pub use split::{Split, split};
