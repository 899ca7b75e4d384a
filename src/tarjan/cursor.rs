//! Reads the parts of a file in order, with bounds checks, and defines the errors of loading.

use std::ops::Range;

/// The highest format version that this release reads.
pub const NEWEST_VERSION: u32 = 2;

/// Why bytes cannot be loaded as a table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableLoadError {
    #[error("this is not an fsac table: it does not start with the magic number")]
    NotATable,
    #[error(
        "the table has format version {found}, but this fsac reads up to version {NEWEST_VERSION}; it needs a newer fsac"
    )]
    NewerVersion { found: u32 },
    #[error("the table is cut short or damaged: its header calls for {expected} bytes, but it has {found}")]
    CutShort { expected: u64, found: u64 },
    #[error("the table is damaged: {0}")]
    Damaged(&'static str),
}

/// Fails with [`TableLoadError::Damaged`] and the reason `otherwise`, unless the condition `holds`.
pub fn require(holds: bool, otherwise: &'static str) -> Result<(), TableLoadError> {
    if holds { Ok(()) } else { Err(TableLoadError::Damaged(otherwise)) }
}

/// A read position in a file. Lengths are passed as `u64`, and become a `usize` only once they are known to lie
/// within the file.
pub struct Cursor<'a> {
    file: &'a [u8],
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        Self { file, at: 0 }
    }

    pub fn is_at_end(&self) -> bool {
        self.at == self.file.len()
    }

    /// Fails unless `length` bytes are left.
    pub fn expect(&self, length: u64) -> Result<(), TableLoadError> {
        let (expected, found) = (length.saturating_add(self.at as u64), self.file.len() as u64);
        if expected > found { Err(TableLoadError::CutShort { expected, found }) } else { Ok(()) }
    }

    /// Advances by `length` bytes, and returns their range in the file.
    pub fn skip(&mut self, length: u64) -> Result<Range<usize>, TableLoadError> {
        self.expect(length)?;
        let start = self.at;
        self.at += length as usize;
        Ok(start..self.at)
    }

    /// Advances by `length` bytes, and returns them.
    pub fn take(&mut self, length: u64) -> Result<&'a [u8], TableLoadError> {
        Ok(&self.file[self.skip(length)?])
    }

    pub fn u32(&mut self) -> Result<u32, TableLoadError> {
        Ok(self.take(4)?.first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes)))
    }

    pub fn u64(&mut self) -> Result<u64, TableLoadError> {
        Ok(self.take(8)?.first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes)))
    }
}
