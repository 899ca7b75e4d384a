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
pub mod user_input;

pub use code::Code;
pub use decode::{InputKind, TextDecoder};
pub use file_encoding::FileEncoding;
pub(crate) use message::message;
pub use message::{Mention, Message, Spelling, rust_spelling, set, setting};
pub use problem::{Problem, Severity};
pub use suggest::closest_match;
pub use text::{SourceText, Span};
pub use user_input::is_padding;
