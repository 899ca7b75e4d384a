//! The lessons that lead between automata and the other ways to write a regular language.

pub mod eliminate;
pub mod grammar;
mod labels;
pub mod rules;
pub mod thompson;
