//! The public API.
//!
//! The types with behaviour, such as `Block` and `Table`, wrap internal ones, which stay free to change. Plain
//! data types, such as `Stage` and `WordOptions`, are defined where they are used and re-exported here, so their
//! public names and methods are as fixed as the rest. Each `with_…` folder holds what one feature adds.

mod context;
mod error;
mod lexicon;
#[cfg(feature = "spec")]
#[doc(hidden)]
pub mod settings;
mod subword_graph;
mod table;
#[cfg(feature = "typescript")]
#[doc(hidden)]
pub mod typescript;
#[cfg(feature = "figures")]
mod with_figures;
#[cfg(feature = "lessons")]
mod with_lessons;
#[cfg(feature = "spec")]
mod with_spec;

pub use error::{Error, ErrorKind};
pub use lexicon::Lexicon;
pub use subword_graph::SubwordGraph;
pub use table::{Found, Match, Scanner, Table, TableBuilder};
#[cfg(feature = "figures")]
pub use with_figures::*;
#[cfg(feature = "lessons")]
pub use with_lessons::*;
#[cfg(feature = "spec")]
pub use with_spec::*;

pub use crate::automaton::monitor::Progress;
pub use crate::query::{Fold, ScanOptions, WordOptions};
