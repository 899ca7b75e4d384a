//! The output formats. Each has a file or folder of its own, and writes to an `io::Write`.
//!
//! [`write()`] picks the format for an automaton. `grid` writes tables in several styles, `picture` draws figures,
//! `lesson` writes lessons, and `escape` keeps users' text from being read as markup.

mod att;
mod code;
mod dot;
mod error;
pub mod escape;
mod format;
mod fsa;
pub mod gradescope;
mod grammar;
pub mod grid;
mod jff;
pub mod json;
#[cfg(feature = "lessons")]
pub mod lesson;
mod mata;
#[cfg(feature = "figures")]
pub mod picture;
mod regex;
pub mod tarjan;
#[cfg(test)]
mod tests;
pub mod transitions;

pub use error::EmitError;
pub use format::{Emit, EmitOptions, write};
