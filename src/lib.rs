//! A compiler for finite automata: specs, regular expressions and word lists to minimal DFAs, tables,
//! figures and lessons. It does all that the `fsac` program does.
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | look words up, complete and correct them | [`Table`] | none |
//! | keep a set of words minimal while it changes | [`Lexicon`] | none |
//! | find and count patterns in a text | [`SubwordGraph`] | none |
#![cfg_attr(
    feature = "spec",
    doc = "| read a spec or another tool's file | [`Compiler`], which gives a [`Block`] or [`Problem`]s | `spec` |
| see or write an automaton at any stage | [`Block::at`], which gives an [`Automaton`] | `spec` |
| compare languages, grade a class, and repair an answer | [`Block::compare`], [`Grader`] | `spec` |"
)]
#![cfg_attr(feature = "figures", doc = "| draw | [`Automaton::draw`], which gives a [`Figure`] | `figures` |")]
#![cfg_attr(
    feature = "lessons",
    doc = "| work through an algorithm | [`Block::explain`], which gives a [`Lesson`] | `lessons` |"
)]
//!
//! The features `spec`, `figures`, `lessons` and `cli` each include the one before. The default is
//! `cli`, which builds the program, so a library should set `default-features = false` and name what it needs.
//!
//! # Look words up
//!
//! ```
//! let table = fsac::Table::from_words(["кот", "кит", "дом"])?;
//! let near: Vec<_> = table.near("кот", 1).map(|(word, _)| word).collect();
//! assert_eq!(near, ["кот", "кит"]);
//! # Ok::<(), fsac::Error>(())
//! ```
#![cfg_attr(feature = "figures", doc = concat!("\n# Draw a figure\n\n```no_run\n", include_str!("../examples/draw.rs"), "```"))]
#![cfg_attr(feature = "spec", doc = concat!("\n# Grade a class\n\n```\n", include_str!("../examples/grade.rs"), "```"))]
#![cfg_attr(feature = "lessons", doc = concat!("\n# Step through a lesson\n\n```no_run\n", include_str!("../examples/lesson.rs"), "```"))]
#![deny(unsafe_code)]
#![warn(missing_docs)]
// Features select whole modules. What only an unselected module calls is left to the linker to drop.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, unused_macros))]
// Unit tests hold one layer to another, so they need them all. `tests/library` tests each set of features.
#![cfg(any(not(test), feature = "lessons"))]

// In the order of docs/architecture.md: each module imports only from those above it.
mod automaton;

#[cfg(feature = "lessons")]
mod textbook;

mod minimize;

#[cfg(feature = "spec")]
mod lower;

#[cfg(feature = "spec")]
mod compare;

mod lexicon;

mod tarjan;

mod query;

#[cfg(feature = "spec")]
mod regex;

#[cfg(feature = "spec")]
mod pipeline;

#[cfg(feature = "spec")]
mod source;

#[cfg(feature = "spec")]
mod read;

#[cfg(feature = "spec")]
mod spec;

#[cfg(feature = "spec")]
mod load;

#[cfg(feature = "spec")]
mod repair;

#[cfg(feature = "spec")]
mod grade;

#[cfg(feature = "figures")]
mod language;

#[cfg(feature = "figures")]
mod figure;

#[cfg(feature = "lessons")]
mod explain;

#[cfg(feature = "spec")]
mod emit;

mod api;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
mod testing;

pub use api::*;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run_command, run_command_line};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct GuideExamples;
