//! The lessons that convert between automata and regular expressions or grammars.

pub mod book_construction;
pub mod book_nfa;
pub mod eliminate;
pub mod grammar;
mod labels;
pub mod rules;
pub mod thompson;
