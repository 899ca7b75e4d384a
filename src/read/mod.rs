//! Readers for the input formats other than specs, and the options and helpers that all readers share.

pub mod att;
pub mod ba;
pub mod compiled;
mod context;
mod csv;
mod detect;
pub mod dot;
pub mod entries;
mod files;
mod format;
mod grouped_warnings;
pub mod gzip;
pub mod jflap;
pub mod json;
mod list_options;
mod list_summary;
pub mod lookalikes;
pub mod markup;
pub mod mata;
mod names;
mod nfa_builder;
pub mod normalization_lint;
mod numbered_names;
mod pins;
mod symbol_sets;
pub mod table;
pub mod words;

pub use context::{IncludePolicy, Labels, ReadContext, ReadOptions, WantedBlocks, Zero};
pub use files::FileProvider;
pub use format::Format;
pub use list_options::{ColumnList, Separator};
pub use list_summary::ListSummary;
pub use nfa_builder::NfaBuilder;
pub use pins::MAX_PIN_COORDINATE;
pub use symbol_sets::class_chars;
