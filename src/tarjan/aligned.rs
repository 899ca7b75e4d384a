//! A copy of the cells at 32 bits each, which speeds up a table that gets very many lookups.
//!
//! A step in the bit-packed cells takes a dozen instructions that depend on the previous cell, and those fill the
//! processor's queues. In the copy it takes a shift and a load, so several lookups overlap. Copying takes a pass
//! over the table, and so is put off until the lookups so far have cost a few times as much.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::bits::{field, low_bits};
use super::byte_stepper::{ByteStepper, MAX_CODES};
use super::cells::Cells;
use crate::automaton::OnceCache;

/// The copy is made once there has been one lookup for this many cells. A higher number makes it sooner, at the
/// risk that too few lookups follow to pay for it.
const CELLS_PER_LOOKUP: usize = 8;

/// A table with this many cells or more is not copied, which bounds the copy at 16 MB.
const MAX_CELLS_TO_COPY: usize = 1 << 22;

/// Counts the lookups in one table, and holds the aligned copy of its cells once that is made.
#[derive(Debug, Default)]
pub struct AlignedCache {
    count: AtomicUsize,
    /// Holds `None` if the table cannot be copied.
    aligned: OnceCache<Option<AlignedCells>>,
}

impl AlignedCache {
    /// The aligned copy, if it has been made.
    #[inline]
    pub fn aligned(&self) -> Option<&AlignedCells> {
        self.aligned.get()?.as_ref()
    }

    /// Adds `count` to the number of lookups, and makes the copy if it is due. Every call must pass the same
    /// `cells`.
    #[inline]
    pub fn count_lookups(&self, count: usize, cells: Cells) {
        if self.aligned.get().is_none() {
            // Threads may overwrite each other's counts. That only delays the copy, and needs no lock.
            let count = self.count.load(Relaxed).saturating_add(count);
            self.count.store(count, Relaxed);
            if count > cells.count() / CELLS_PER_LOOKUP {
                self.aligned.get_or_init(|| AlignedCells::new(cells));
            }
        }
    }
}

/// The cells of a table, each in a `u32` of its own.
#[derive(Debug)]
pub struct AlignedCells {
    /// Long enough for any base that a cell can hold plus any code, so that lookups need no bounds check. The pages
    /// of zeros at its end take no memory.
    cells: Box<[u32]>,
    stepper: ByteStepper,
    /// A made-up cell whose target is the start state.
    start: u32,
    code_bits: u32,
}

impl AlignedCells {
    /// `None` if the table is too large, has cells of more than 32 bits, or has no [`ByteStepper`].
    #[cold]
    pub(super) fn new(packed: Cells) -> Option<Self> {
        let (header, cell_bits, code_bits) = (packed.header, packed.header.cell_bits, packed.header.code_bits);
        let stepper =
            header.stepper.as_ref().filter(|_| cell_bits <= u32::BITS && packed.count() < MAX_CELLS_TO_COPY)?;
        let mut cells = vec![0; (1 << (cell_bits - code_bits - 1)) + MAX_CODES];
        for (index, cell) in (0..packed.count() as u64).zip(&mut cells) {
            *cell = (field(packed.bytes, index, cell_bits) & low_bits(cell_bits)) as u32;
        }
        let start = (stepper.start & low_bits(cell_bits)) as u32;
        Some(Self { cells: cells.into(), stepper: stepper.clone(), start, code_bits })
    }

    /// Whether the table accepts `word`, as [`Cells::contains`] tells. `None` if the word is long or has a
    /// character that no transition reads; the caller must then use [`Cells::contains_general`].
    #[inline]
    #[allow(unsafe_code)]
    pub fn contains(&self, word: &str) -> Option<bool> {
        let (mut cell, mut mismatches, base_shift) = (self.start, 0, self.code_bits + 1);
        self.stepper.borrowed().read(word, |entry| {
            let (code, base) = (entry.code(), cell >> base_shift);
            // SAFETY: `new` cut `start` and each cell to the width of a cell, so `base` is below the power
            // of two in the length, and `code` is below `MAX_CODES`. A check would cost a fifth of the speed.
            cell = unsafe { *self.cells.as_ptr().add(code as usize).add(base as usize) };
            // The code bits of `mismatches` stay zero as long as every cell holds the expected code.
            mismatches |= cell ^ code;
        })?;
        let final_bit = 1 << self.code_bits;
        Some((cell & final_bit != 0) & (mismatches & (final_bit - 1) == 0))
    }
}
