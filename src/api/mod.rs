//! The public types. They wrap the machinery, which stays free to change.

#[cfg(feature = "spec")]
mod compiler;
mod error;
mod lexicon;
mod subword_graph;
mod table;

#[cfg(feature = "spec")]
pub use compiler::Compiler;
pub use error::{Error, ErrorKind};
pub use lexicon::Lexicon;
pub use subword_graph::SubwordGraph;
pub use table::Table;
