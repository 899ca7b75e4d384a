//! What the fast lookups need for each byte of a word, worked out in advance.
//!
//! A lookup is bound by how many instructions a step takes, since that decides how many steps of the
//! next lookups the processor can start while this one waits for memory. So a step neither decodes
//! UTF-8 nor shifts by a width that only the file knows. One load from a trie of bytes gives the
//! character's code and its distance in bits, and one multiplication takes the base out of a cell
//! and scales it.

use super::bits::low_bits;

pub const MOST_CODES: usize = 1 << 15;

/// A longer text is better given up at its first wrong symbol.
const LONGEST_TO_READ_THROUGH: usize = 64;

/// For a byte, in the context of those before it in its character.
#[derive(Clone, Copy, Debug)]
pub struct Stride(u64);

impl Stride {
    /// Ends a character that no transition reads. It differs from every code.
    const STRANGER: Self = Self(1 << 15);

    /// The upper half has the bits from a base's cell to that of `code`.
    fn of_code(code: u32, cell_bits: u32) -> Self {
        Self(u64::from(code * cell_bits) << 32 | u64::from(code))
    }

    /// For a byte that does not end its character: the next is looked up `block` times 64 further on.
    fn to_block(block: usize) -> Self {
        Self((block as u64) << 16)
    }

    #[inline]
    pub fn block(self) -> usize {
        (self.0 >> 16) as u16 as usize
    }

    /// Below [`MOST_CODES`].
    #[inline]
    pub fn code(self) -> u32 {
        self.0 as u32 % MOST_CODES as u32
    }

    /// Whether it ends a character that has a code.
    #[inline]
    pub fn is_code(self) -> bool {
        self.0 as u32 & !0x7FFF == 0
    }
}

/// A lookup works on a [copy](Self::borrowed), whose fields then stay in registers.
#[derive(Clone, Copy, Debug)]
pub struct Strides<Trie = Vec<Stride>> {
    /// 256 for a first byte, and then 64 for each beginning of a character.
    trie: Trie,
    /// Leaves the base of a cell, in its place.
    base_mask: u64,
    /// Turns that into the position of its cell in bits, times 2³².
    scale: u64,
    code_mask: u64,
    /// A cell that leads to the start.
    pub start: u64,
}

/// What a walk has met that does not fit its word.
#[derive(Clone, Copy, Default)]
pub struct Mismatch(u64);

impl Mismatch {
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub fn has_stranger(self) -> bool {
        self.0 & Stride::STRANGER.0 != 0
    }
}

impl Strides {
    /// `None` for a table with 2¹⁵ codes or 2²⁵ cells, whose numbers would not fit.
    pub fn new(codes: impl Iterator<Item = (char, u32)>, start: u32, code_bits: u32, cell_bits: u32) -> Option<Self> {
        let base_bits = cell_bits - code_bits - 1;
        if code_bits > 15 || base_bits > 25 {
            return None;
        }
        let mut trie = vec![Stride::STRANGER; 256];
        for (c, code) in codes.filter(|&(_, code)| code != 0) {
            let mut bytes = [0; 4];
            let (&last, first) = c.encode_utf8(&mut bytes).as_bytes().split_last()?;
            let mut block = 0;
            for &byte in first {
                let at = 64 * block + usize::from(byte);
                if trie[at].block() == 0 {
                    // Bytes after the first are 128 or more, so their block begins that much earlier.
                    trie[at] = Stride::to_block((trie.len() - 128) / 64);
                    trie.resize(trie.len() + 64, Stride::STRANGER);
                }
                block = trie[at].block();
            }
            trie[64 * block + usize::from(last)] = Stride::of_code(code, cell_bits);
        }
        Some(Self {
            trie,
            base_mask: low_bits(base_bits) << (code_bits + 1),
            scale: u64::from(cell_bits) << (31 - code_bits),
            code_mask: low_bits(code_bits),
            start: u64::from(start) << code_bits,
        })
    }

    #[inline]
    pub fn borrowed(&self) -> Strides<&[Stride]> {
        let Self { base_mask, scale, code_mask, start, .. } = *self;
        Strides { trie: &self.trie, base_mask, scale, code_mask, start }
    }
}

impl Strides<&[Stride]> {
    /// `block` is that of the stride before, which is 0 at the start of a character.
    #[inline]
    pub fn get(&self, block: usize, byte: u8) -> Stride {
        self.trie[64 * block + usize::from(byte)]
    }

    /// Visits the stride of each character. `None` if one has no code, or `word` is long.
    #[inline(always)]
    pub fn read(&self, word: &str, mut visit: impl FnMut(Stride)) -> Option<()> {
        let mut bytes = (word.len() <= LONGEST_TO_READ_THROUGH).then(|| word.bytes())?;
        // Cut once, so that no first byte needs a check.
        let first = self.trie.first_chunk::<256>()?;
        while let Some(byte) = bytes.next() {
            let mut stride = first[usize::from(byte)];
            while !stride.is_code() {
                stride = self.get(stride.block(), bytes.next().filter(|_| stride.block() != 0)?);
            }
            visit(stride);
        }
        Some(())
    }

    /// The cell that `stride` leads to from the target of `cell`, whichever code it holds, and how that
    /// differs from the one wanted. Above its own bits, a cell has those of its neighbours.
    #[inline]
    pub fn step(&self, cells: &[u8], cell: u64, stride: Stride) -> (u64, Mismatch) {
        let position = (cell & self.base_mask) * self.scale + stride.0;
        let (at, shift) = ((position >> 35) as usize, position >> 32 & 7);
        let next =
            cells.get(at..at + 8).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u64::from_le_bytes(*bytes)) >> shift;
        (next, Mismatch(next & self.code_mask ^ stride.0))
    }

    /// Whether a walk that ended in `cell` was that of a word.
    #[inline]
    pub fn accepts(&self, cell: u64, mismatch: Mismatch) -> bool {
        (cell & (self.code_mask + 1) != 0) & (mismatch.0 as u16 == 0)
    }
}
