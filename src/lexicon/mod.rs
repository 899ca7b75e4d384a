//! Minimal automata of finite sets of words. [`LexiconBuilder`] builds one from words in any order, [`LexiconEditor`] inserts and
//! deletes words, and [`SuffixAutomaton`] is the automaton of a text's suffixes.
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

pub use builder::LexiconBuilder;
pub use counts::{RankError, word_counts};
pub use edit::LexiconEditor;
pub use keys::{Key, KeyKind};
pub use suffix_automaton::{SuffixAutomaton, SuffixStep};
pub use trie::trie;
