//! A block of any kind, and its automaton at each stage with the names that people see.

mod block;
mod comparison;
mod named;
mod recognizer;
pub mod regex;
mod requirements;
mod staged;
mod stages;

pub use block::{Block, Body, Edit, EditKind, Pin, WordSet};
pub use comparison::{Witness, compare};
pub use named::{NamedDfa, NamedNfa, StateOrder};
pub use recognizer::Recognizer;
pub use requirements::{Requirement, shortcomings};
pub use staged::{Machine, Staged};
pub use stages::{Epsilon, Naming, Stage, StageError, StageOptions};
