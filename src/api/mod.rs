//! The public types. They wrap the machinery, which stays free to change.

mod context;
mod error;
mod lexicon;
mod subword_graph;
mod table;

#[cfg(feature = "spec")]
mod ascii_pattern;
#[cfg(feature = "spec")]
mod automaton;
#[cfg(feature = "spec")]
mod block;
#[cfg(feature = "spec")]
mod compiler;
#[cfg(feature = "spec")]
mod construction;
#[cfg(feature = "spec")]
mod edit;
#[cfg(feature = "spec")]
mod editors;
#[cfg(feature = "spec")]
mod format;
#[cfg(feature = "spec")]
mod grade;
#[cfg(feature = "spec")]
mod input;
#[cfg(feature = "spec")]
mod lines;
#[cfg(feature = "spec")]
mod output;
#[cfg(feature = "spec")]
mod output_data;
#[cfg(feature = "spec")]
mod problem;
#[cfg(feature = "spec")]
mod queries;
#[cfg(feature = "spec")]
mod reading;
#[cfg(feature = "spec")]
#[doc(hidden)]
pub mod settings;
#[cfg(feature = "spec")]
#[doc(hidden)]
pub mod text;

#[cfg(feature = "figures")]
mod figure;

#[cfg(feature = "lessons")]
mod lesson;
#[cfg(feature = "lessons")]
mod lesson_options;
#[cfg(feature = "lessons")]
pub mod page;

pub use error::{Error, ErrorKind};
pub use lexicon::Lexicon;
pub use subword_graph::SubwordGraph;
pub use table::{Found, Match, Scanner, Table, TableBuilder};

pub use crate::automaton::monitor::Progress;
pub use crate::query::{Fold, ScanOptions, WordOptions};

#[cfg(feature = "spec")]
pub use {
    self::automaton::{Automaton, State, Transition},
    self::block::{Block, StageOptions},
    self::compiler::Compiler,
    self::format::Formatted,
    self::grade::{Grade, Grader},
    self::input::Input,
    self::output::{EmitOptions, Output},
    self::problem::{Problem, Span},
    self::reading::Report,
    crate::automaton::{Choice, Limit},
    crate::compare::Side,
    crate::emit::{Emit, grid::Style},
    crate::grade::{Difference, Marks, Requirement, Verdict},
    crate::pipeline::{EditKind, Epsilon, Moment, Naming, Stage},
    crate::read::{Format, Labels, Zero, words::Entry},
    crate::regex::Notation,
    crate::source::{Code, Mention, Severity, Spelling},
};

#[cfg(feature = "figures")]
pub use {
    self::figure::{Figure, FigureOptions, PlacedState},
    crate::emit::picture::Theme,
    crate::figure::Language,
};

#[cfg(feature = "lessons")]
pub use {
    self::lesson::Lesson,
    self::lesson_options::LessonOptions,
    crate::emit::lesson::Format as LessonFormat,
    crate::explain::{Algorithm, Order, Steps, Terms},
};

/// `OnceLock::get_or_try_init`, which is not stable yet.
fn get_or_try<T>(cell: &std::sync::OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    if let Some(made) = cell.get() {
        return Ok(made);
    }
    let made = make()?;
    Ok(cell.get_or_init(|| made))
}
