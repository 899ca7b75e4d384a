//! The output formats: a file each, with its own escaping, writing to `io::Write`.

mod code;
mod dot;
mod error;
pub mod escape;
mod format;
mod fsa;
pub mod grid;
mod json;
pub mod lesson;
pub mod picture;
pub mod tarjan;
pub mod transitions;

pub use error::Error;
pub use format::{Emit, EmitOptions, write};
