//! The public types of the feature `spec`: reading inputs, their stages, text outputs and grading.

mod answer_warnings;
mod automaton;
mod block;
mod compiler;
mod construction;
mod edit;
mod editors;
mod error;
mod format;
mod grade;
mod input;
mod lines;
mod marks;
mod output;
mod output_data;
mod problem;
mod queries;
mod reading;
mod repair;
#[doc(hidden)]
pub mod text;

pub use crate::automaton::{Choice, Limit};
pub use crate::compare::Side;
pub use crate::emit::{Emit, grid::Style};
pub use crate::grade::{Credit, Difference, Marks, Requirement, Verdict};
pub use crate::pipeline::{EditKind, Epsilon, Moment, Naming, Stage};
pub use crate::read::{Format, Labels, ListSummary, Zero, words::Entry};
pub use crate::regex::Notation;
pub use crate::repair::RepairEdit;
pub use crate::source::{Code, Mention, Severity, Spelling};
pub use automaton::{Automaton, State, Transition};
pub use block::{Block, StageOptions};
pub use compiler::Compiler;
pub use format::Formatted;
pub use grade::{Grade, Grader};
pub use input::Input;
pub(super) use output::not_just_one;
pub use output::{EmitOptions, Output};
pub use problem::{Problem, Span};
pub use reading::Report;
pub use repair::Repair;
