//! Text as it comes from files, and problems located in it.

mod decode;
mod detect;
mod problem;
#[cfg(feature = "cli")]
mod render;
mod suggest;
mod text;

pub use decode::{Decoder, Purpose};
pub use problem::{Problem, Severity};
pub use suggest::closest;
pub use text::{SourceText, Span, is_padding};
