//! Questions to an automaton: listing and counting its words, near words, ranks, and scanning a text.
//!
//! Those that take a DFA expect one without dead states, as minimization gives.

mod completions;
mod count;
mod derive;
mod filter;
mod fold;
mod hits;
mod lengths;
mod near;
mod options;
mod order;
mod rank;
mod scan;
mod search;
mod shuffle;
#[cfg(test)]
mod tests;
mod walk;
mod words;

pub use completions::Completions;
pub use count::{count_words, is_infinite};
pub use fold::{Fold, Folding};
pub use lengths::Lengths;
pub use options::WordOptions;
pub use rank::Ranks;
pub use scan::{Occurrence, Scan, ScanOptions, spelled_out};
pub use search::{Matches, Search, Unsearchable};
pub use walk::Measured;
pub use words::Words;
