//! Questions to an automaton: running words, listing them, near words, ranks, comparing languages,
//! and an expression for its language.
//!
//! Those that take a DFA expect one without dead states, as minimization gives.

#[cfg(feature = "spec")]
mod compare;
mod completions;
#[cfg(feature = "spec")]
mod count;
mod derive;
#[cfg(feature = "spec")]
mod determinism;
#[cfg(feature = "spec")]
mod eliminate;
mod filter;
mod fold;
mod hits;
mod lengths;
mod near;
mod options;
mod order;
mod rank;
#[cfg(feature = "spec")]
mod run;
mod scan;
mod search;
mod shuffle;
#[cfg(feature = "spec")]
mod terms;
#[cfg(test)]
mod tests;
mod walk;
mod words;

#[cfg(feature = "spec")]
pub use compare::{Difference, Side, differences, first_missing};
pub use completions::Completions;
#[cfg(feature = "spec")]
pub use count::{count_words, is_infinite};
#[cfg(feature = "spec")]
pub use determinism::{Clash, clashes};
#[cfg(feature = "spec")]
pub use eliminate::{eliminate_states, short_expression};
pub use fold::{Fold, Folding};
#[cfg(feature = "lessons")]
pub use lengths::Lengths;
pub use options::WordOptions;
pub use rank::Ranks;
#[cfg(feature = "spec")]
pub use run::{Outcome, Runner};
pub use scan::{Occurrence, Scan, ScanOptions, spelled_out};
pub use search::{Matches, Search, Unsearchable};
#[cfg(feature = "spec")]
pub use terms::{Shape, Term, Terms};
pub use walk::Measured;
pub use words::Words;
