//! Minimal automata of word sets: building, editing, and the subword graph.

#[cfg(test)]
mod as_taught;
mod builder;
mod counts;
mod edge_table;
mod edit;
mod finished;
mod keys;
mod nodes;
mod row;
mod sorted;
mod states;
mod subword;
#[cfg(test)]
mod tests;
mod trie;
mod unsorted;

pub use builder::Builder;
pub use counts::{Unranked, word_counts};
pub use edit::Editor;
pub use keys::{Key, Keys};
pub use subword::Growth;
pub use subword::Subwords;
pub use trie::trie;
