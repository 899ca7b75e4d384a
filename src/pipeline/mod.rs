//! A block of any kind, and its automaton at each stage with the state names that people see.
//!
//! Every reader produces a [`Block`]. [`Block::at`] (in `stages`) runs the lowering steps up to a [`Stage`] and gives
//! a [`Staged`], which is what every output format takes. The algorithms work on state numbers alone, and `named`
//! attaches the names afterwards.

mod appearance;
mod block;
mod combine;
mod end_positions;
mod formulas;
mod mark_style;
mod named;
mod quotient;
mod recognizer;
mod reverse;
mod runner;
mod scripted;
mod splittings;
mod staged;
mod stages;
mod state_mapping;
mod trace;
mod unicode_reading;
mod written;

pub use appearance::Appearance;
pub use block::{Block, Body, Edit, EditKind, Pin, WordSet};
pub use combine::WordEnd;
pub use formulas::Language;
pub use mark_style::{Ink, Style};
pub use named::{NamedDfa, NamedNfa, StateOrder};
pub use recognizer::Recognizer;
pub use runner::{Outcome, Runner};
pub use scripted::{Level, ScriptedText};
pub use splittings::has_several_splittings;
pub use staged::{Machine, Staged};
pub use stages::{Epsilon, Naming, Stage, StageError, StageOptions};
pub use trace::{Moment, trace};
pub use unicode_reading::{OmittedChars, UnicodeReading, unless_too_large};
pub use written::{Expression, Grammar, Linearity, Operand, Production, Written};
