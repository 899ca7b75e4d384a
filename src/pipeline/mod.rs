//! A block of any kind, and its automaton at each stage with the names that people see.

mod appearance;
mod block;
mod combine;
mod endpos;
mod formulas;
mod heirs;
mod named;
mod recognizer;
mod reverse;
mod runner;
mod scripted;
mod staged;
mod stages;
mod style;
mod trace;
mod written;

pub use appearance::Appearance;
pub use block::{Block, Body, Edit, EditKind, Pin, WordSet};
pub use formulas::Language;
pub use named::{NamedDfa, NamedNfa, StateOrder};
pub use recognizer::Recognizer;
pub use runner::{Outcome, Runner};
pub use scripted::{Level, Scripted};
pub use staged::{Machine, Staged};
pub use stages::{Epsilon, Naming, Stage, StageError, StageOptions};
pub use style::{Ink, Style};
pub use trace::{Moment, trace};
pub use written::{Expression, Grammar, Linearity, Operand, Production, Written};
