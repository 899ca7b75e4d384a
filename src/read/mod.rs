//! The input formats other than specs.

mod columns;
mod format;
pub mod mata;
mod reading;
pub mod words;

pub use format::Format;
pub use reading::{Includes, ReadOptions, Reading};
