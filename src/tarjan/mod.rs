//! Tarjan tables (Tarjan and Yao, 1979): a sparse transition table in one array.
//!
//! [`Layout`] is the table as taught. [`Packed`] is the tighter one behind `.fsb` files and
//! generated code. In such a file, [`Cells`] looks words up, [`Listing`] tells a state's
//! transitions, and [`Ranked`] reaches ranks, values and weights.

mod aligned;
mod annex;
mod batch;
mod bitmap;
mod bits;
mod cells;
mod cursor;
mod entries;
mod format;
mod guide;
mod layout;
mod listing;
mod lookup;
mod numbers;
mod pack;
mod ranked;
mod record;
mod strides;
#[cfg(test)]
mod tests;
mod unpack;
mod values;
mod weights;
mod write;

pub use aligned::Lookups;
pub use cells::Cells;
pub use cursor::Refusal;
pub use entries::Entries;
pub use format::{Code, Header, State};
pub use format::{File, MAGIC};
pub use layout::{Cell, Layout};
pub use listing::{Aids, Listing};
pub use pack::Packed;
pub use ranked::Ranked;
pub use weights::Heaviest;
pub use write::{Unwritable, encode, encode_ranked};
