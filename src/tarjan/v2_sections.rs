//! The sections that a file of version 2 has after its cells: the rank offsets, and optionally the words' weights
//! and values, both indexed by rank.

use super::bits::PADDING;
use super::cursor::{Cursor, TableLoadError, require};
use super::dac_array::DacArray;
use super::values::Values;
use super::weights::Weights;

/// The header flag that announces the values section.
pub const HAS_VALUES: u32 = 4;
/// The header flag that announces the weights section.
pub const HAS_WEIGHTS: u32 = 8;

/// Where the sections of version 2 lie in the file.
#[derive(Clone, Debug)]
pub struct V2Sections {
    pub word_count: u64,
    /// For each cell, how many of the words accepted from its state sort before those that take its transition. A
    /// word's rank is the sum of these offsets along its path.
    pub(super) rank_offsets: DacArray,
    pub weights: Option<Weights>,
    pub values: Option<Values>,
}

impl V2Sections {
    /// Reads the sections that `flags` announce, and the final padding. `cursor` stands just after the padding of
    /// the cells.
    pub(super) fn parse(cursor: &mut Cursor, file: &[u8], flags: u32, cell_count: u32) -> Result<Self, TableLoadError> {
        let (word_count, rank_offsets) = (cursor.u64()?, DacArray::parse(cursor)?);
        require(rank_offsets.len() == u64::from(cell_count), "its counts do not match its cells")?;
        let weights = (flags & HAS_WEIGHTS != 0).then(|| Weights::parse(cursor, word_count)).transpose()?;
        let values = (flags & HAS_VALUES != 0).then(|| Values::parse(cursor, file, word_count)).transpose()?;
        require(cursor.take(PADDING as u64)? == [0; PADDING], "it does not end in zeros")?;
        Ok(Self { word_count, rank_offsets, weights, values })
    }
}
