//! A copy of the cells at 32 bits each, for a table that is asked very often.
//!
//! A step in the packed cells takes a dozen instructions that wait for the cell before, and those
//! fill the processor's queues. Here it takes a shift and a load, so several lookups overlap. The
//! copy is made once the lookups so far have cost a few times what it will.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::bits::{field, low_bits};
use super::cells::Cells;
use super::strides::{MOST_CODES, Strides};

const CELLS_PER_LOOKUP: usize = 8;

/// Bounds the copy at 16 MB.
const MOST_CELLS: usize = 1 << 22;

/// Counts a table's lookups, and then holds the copy.
#[derive(Debug, Default)]
pub struct Lookups {
    count: AtomicUsize,
    aligned: OnceLock<Option<Aligned>>,
}

impl Lookups {
    #[inline]
    pub fn aligned(&self) -> Option<&Aligned> {
        self.aligned.get()?.as_ref()
    }

    /// Notes that `count` more lookups are made in `cells`, which are always the same.
    #[inline]
    pub fn note(&self, count: usize, cells: Cells) {
        if self.aligned.get().is_none() {
            // Threads may overwrite each other's counts. That only delays the copy, and spares a lock.
            let count = self.count.load(Relaxed).saturating_add(count);
            self.count.store(count, Relaxed);
            if count > cells.count() / CELLS_PER_LOOKUP {
                self.aligned.get_or_init(|| Aligned::new(cells));
            }
        }
    }
}

#[derive(Debug)]
pub struct Aligned {
    /// Has room for any code beyond any base that a cell can hold. Pages of zeros take no memory.
    cells: Box<[u32]>,
    strides: Strides,
    /// A cell that leads to the start.
    start: u32,
    code_bits: u32,
}

impl Aligned {
    #[cold]
    pub(super) fn new(packed: Cells) -> Option<Self> {
        let (header, cell_bits, code_bits) = (packed.header, packed.header.cell_bits, packed.header.code_bits);
        let strides = header.strides.as_ref().filter(|_| cell_bits <= u32::BITS && packed.count() < MOST_CELLS)?;
        let mut cells = vec![0; (1 << (cell_bits - code_bits - 1)) + MOST_CODES];
        for (index, cell) in (0..packed.count() as u64).zip(&mut cells) {
            *cell = (field(packed.bytes, index, cell_bits) & low_bits(cell_bits)) as u32;
        }
        let start = (strides.start & low_bits(cell_bits)) as u32;
        Some(Self { cells: cells.into(), strides: strides.clone(), start, code_bits })
    }

    /// As [`Cells::contains`]. `None` leaves the word to that, since it has a character that no
    /// transition reads, or is long.
    #[inline]
    #[allow(unsafe_code)]
    pub fn contains(&self, word: &str) -> Option<bool> {
        let (mut cell, mut mismatches, base_at) = (self.start, 0, self.code_bits + 1);
        self.strides.borrowed().read(word, |stride| {
            let (code, base) = (stride.code(), cell >> base_at);
            // SAFETY: `new` cut `start` and each cell to the width of a cell, so `base` is below the power
            // of two in the length, and `code` is below `MOST_CODES`. A check would cost a fifth of the speed.
            cell = unsafe { *self.cells.as_ptr().add(code as usize).add(base as usize) };
            mismatches |= cell ^ code;
        })?;
        let is_final = 1 << self.code_bits;
        Some((cell & is_final != 0) & (mismatches & (is_final - 1) == 0))
    }
}
