//! The output formats.

pub mod escape;
pub mod picture;
