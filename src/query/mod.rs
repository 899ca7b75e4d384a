//! Queries on an automaton: listing, searching, counting and ranking its words, and finding them in a text.
//!
//! A search ([`Search`]) has two halves. `hits` finds the words, or the prefixes of words, that meet the conditions
//! of `filter` and `near`. `order` turns those hits into words in the requested order. Both work on any
//! [`Searchable`](searchable::Searchable), which is a packed table or a DFA.
//!
//! Functions that take a DFA expect one without dead states, as minimization gives.

mod completions;
mod count;
mod derived;
mod filter;
mod fold;
mod hit_source;
mod hits;
mod lengths;
mod near;
mod options;
mod order;
mod rank;
mod scan;
mod search;
mod searchable;
mod shuffle;
#[cfg(test)]
mod tests;
mod words;

pub use completions::Completions;
pub use count::{count_words, is_infinite};
pub use derived::product_dfa;
pub use fold::{Fold, Folding, TextFolding};
pub use lengths::Lengths;
pub use options::WordOptions;
pub use rank::Ranks;
pub use scan::{Occurrence, Scan, ScanOptions, build_char_dfa};
pub use search::{Search, SearchError, SearchResults};
pub use searchable::DfaWithLengths;
pub use words::WordLister;
