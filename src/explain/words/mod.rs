//! The lessons on lexicons and texts.

pub mod edit;
pub mod listing;
mod register_narrator;
mod snapshot;
pub mod sorted;
pub mod suffixes;
pub mod trie;
