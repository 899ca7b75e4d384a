//! Tarjan tables (Tarjan and Yao, 1979): a sparse transition table stored in one array of cells.
//!
//! Each state's row of transitions is shifted until it fits into the gaps of the rows before it. The pattern of
//! cells that a row occupies is its *comb*, and its shift is the state's *base*. Each cell records its label, so
//! that a lookup can tell the state's own transitions from those of other states.
//!
//! - Building: [`Layout`] is the table as textbooks present it. [`PackedTable`] is the tighter one that `.fsb` files and
//!   generated code use, and `write` turns it into a file.
//! - Loading: `format` parses and checks a file, which `docs/table-format.md` specifies.
//! - Querying, directly on the file's bytes: [`Cells`] looks words up, [`TransitionLister`] enumerates the transitions of a
//!   state, and [`StoredRanks`] gives ranks, values and weights.
//!
//! A *forged* file is one that has a correct checksum but was not written by fsac. It may give wrong answers, but
//! must never cause a panic or an endless loop.

mod aligned;
mod batch;
mod bitmap;
mod bits;
mod byte_stepper;
mod cells;
mod cursor;
mod dac_array;
mod format;
mod lister;
mod lookup;
mod pack;
mod record;
mod stored_ranks;
#[cfg(test)]
mod tests;
mod textbook_table;
mod transition_index;
mod unpack;
mod v2_sections;
mod values;
mod weights;
mod word_data;
mod write;

pub use aligned::AlignedCache;
pub use cells::Cells;
pub use cursor::TableLoadError;
pub use format::{Header, PackedState, SymbolCode};
pub use format::{MAGIC, TableFile};
pub use lister::{ListerCache, TransitionLister};
pub use pack::PackedTable;
pub use stored_ranks::StoredRanks;
pub use textbook_table::{Cell, TextbookTable};
pub use weights::HeaviestRanks;
pub use word_data::WordData;
pub use write::{EncodeError, encode, encode_ranked};
