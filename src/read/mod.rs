//! The input formats other than specs.

pub mod att;
pub mod ba;
pub mod dot;
mod draft;
mod fields;
mod files;
mod format;
pub mod gzip;
pub mod jflap;
pub mod joining;
pub mod json;
pub mod lookalikes;
pub mod mata;
mod names;
mod pins;
mod reading;
mod remarks;
mod sets;
pub mod table;
pub mod words;

pub use draft::{Draft, class_chars};
pub use files::Files;
pub use format::Format;
pub use pins::FARTHEST;
pub use reading::{Includes, Labels, ReadOptions, Reading, Wanted, Zero};
