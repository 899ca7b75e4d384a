//! Input text: decoding it from bytes, and reporting errors and warnings at positions in it.

mod code;
mod decode;
mod detect;
mod file_encoding;
mod message;
mod offsets;
mod problem;
#[cfg(feature = "cli")]
mod render;
mod suggest;
mod text;
pub mod typed;

pub use code::Code;
pub use decode::{Decoder, Purpose};
pub use file_encoding::SavedForm;
pub(crate) use message::message;
pub use message::{Mention, Message, Spelling, rust_spelling, set, setting};
pub use problem::{Problem, Severity};
pub use suggest::closest;
pub use text::{SourceText, Span};
pub use typed::is_padding;
