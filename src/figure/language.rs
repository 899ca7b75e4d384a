//! The language of a figure's alt text.

pub use crate::language::Language;
