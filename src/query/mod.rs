//! Questions to an automaton: running words, listing them, near words, ranks.
//!
//! All but running expect a DFA without dead states, as minimization gives.

mod count;
mod determinism;
mod near;
mod rank;
mod run;
#[cfg(test)]
mod tests;
mod words;

pub use count::{count_words, is_infinite};
pub use determinism::{Clash, clashes};
pub use near::Near;
pub use rank::{Ranks, Unranked};
pub use run::{Outcome, Runner};
pub use words::{Lengths, Words};
