//! Minimal automata of finite sets of words. [`Builder`] builds one from words in any order, [`Editor`] inserts and
//! deletes words, and [`Subwords`] is the automaton of a text's suffixes.
//!
//! These are the tuned versions. `textbook` has the constructions that lessons show.

mod builder;
mod compact_states;
mod counts;
mod edge_table;
mod edit;
mod keys;
mod mutable_states;
mod row;
mod sorted;
mod state_register;
mod suffix_automaton;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod textbook_tests;
mod trie;
mod unsorted;

pub use builder::Builder;
pub use counts::{Unranked, word_counts};
pub use edit::Editor;
pub use keys::{Key, Keys};
pub use suffix_automaton::{Growth, Subwords};
pub use trie::trie;
