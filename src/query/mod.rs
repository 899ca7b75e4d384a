//! Questions to an automaton: running words, listing them, near words, ranks, comparing languages,
//! and an expression for its language.
//!
//! Those that take a DFA expect one without dead states, as minimization gives.

mod bisimulation;
mod compare;
mod count;
mod determinism;
mod eliminate;
mod near;
mod rank;
mod run;
mod terms;
#[cfg(test)]
mod tests;
mod words;

pub use compare::{Difference, Side, differences};
pub use count::{count_words, is_infinite};
pub use determinism::{Clash, clashes};
pub use eliminate::{eliminate_states, short_expression};
pub use near::Near;
pub use rank::{Ranks, Unranked};
pub use run::{Outcome, Runner};
pub use terms::{Shape, Term, Terms};
pub use words::{Lengths, Words};
