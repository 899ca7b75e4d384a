//! Precomputed tables with which a lookup steps through the cells directly from UTF-8 bytes.
//!
//! The speed of lookups depends on how many instructions a step takes, since that decides how many steps of later
//! lookups the processor can start while this one waits for memory. So a step neither decodes UTF-8 nor shifts by
//! the table's field widths. One load from a trie of bytes gives the character's code and that code's offset in
//! bits, and one multiplication turns the base in a cell into a bit position.

use super::bits::low_bits;

/// A trie entry has 15 bits for a code.
pub const MAX_CODES: usize = 1 << 15;

/// The fast lookup reads a word to its end even after a mismatch. For a word of more bytes than this, the general
/// lookup is better, since it stops at the first missing transition.
const MAX_WORD_BYTES: usize = 64;

/// An entry of the byte trie: what a byte means, given the earlier bytes of its character.
///
/// - Bits 0 to 14: the character's code, if this byte completes it.
/// - Bit 15: no transition reads the character.
/// - Bits 16 to 31: the trie block for the next byte, or 0 if this byte completes the character.
/// - Bits 32 to 63: the code times the width of a cell, which is the distance in bits from a state's base to its
///   cell for that code.
#[derive(Clone, Copy, Debug)]
pub struct TrieEntry(u64);

impl TrieEntry {
    /// The entry for a character that no transition reads. It differs from every code.
    const UNKNOWN_CHAR: Self = Self(1 << 15);

    /// The entry for the last byte of the character with this `code`.
    fn of_code(code: u32, cell_bits: u32) -> Self {
        Self(u64::from(code * cell_bits) << 32 | u64::from(code))
    }

    /// The entry for a byte that does not complete its character. The next byte's entry is at 64 times `block` plus
    /// that byte.
    fn to_block(block: usize) -> Self {
        Self((block as u64) << 16)
    }

    /// The trie block for the next byte, which is 0 after a complete or unknown character.
    #[inline]
    pub fn block(self) -> usize {
        (self.0 >> 16) as u16 as usize
    }

    /// The character's code. It is always below [`MAX_CODES`], which unsafe code relies on.
    #[inline]
    pub fn code(self) -> u32 {
        self.0 as u32 % MAX_CODES as u32
    }

    /// Whether the byte completes a character that has a code.
    #[inline]
    pub fn is_code(self) -> bool {
        self.0 as u32 & !0x7FFF == 0
    }
}

/// The byte trie of a table's alphabet, with the masks and factors for stepping through its cells. A lookup works
/// on a [copy](Self::borrowed), whose fields can then stay in processor registers.
#[derive(Clone, Copy, Debug)]
pub struct ByteStepper<Trie = Vec<TrieEntry>> {
    /// 256 entries for the first byte of a character, and then 64 for each incomplete sequence of bytes.
    trie: Trie,
    /// Selects the base in a cell, without shifting it.
    base_mask: u64,
    /// Multiplying a masked base by this gives the bit position of its cell, times 2³².
    scale: u64,
    /// Selects the code in a cell. The next higher bit is the target's finality.
    code_mask: u64,
    /// A made-up cell whose target is the start state.
    pub start: u64,
}

/// The bits in which the codes found in cells differ from the trie entries of a word's characters, combined by OR.
/// The low 16 bits are zero exactly if every transition exists; the others mean nothing.
#[derive(Clone, Copy, Default)]
pub struct Mismatch(u64);

impl Mismatch {
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether the word has a character that no transition reads.
    #[inline]
    pub fn has_unknown_char(self) -> bool {
        self.0 & TrieEntry::UNKNOWN_CHAR.0 != 0
    }
}

impl ByteStepper {
    /// `codes` gives the code of each character, and `start` is the start state as a cell stores it. `None` for a
    /// table with at least 2¹⁵ codes or 2²⁵ cells, whose codes or bit positions would not fit an entry.
    pub fn new(codes: impl Iterator<Item = (char, u32)>, start: u32, code_bits: u32, cell_bits: u32) -> Option<Self> {
        let base_bits = cell_bits - code_bits - 1;
        if code_bits > 15 || base_bits > 25 {
            return None;
        }
        let mut trie = vec![TrieEntry::UNKNOWN_CHAR; 256];
        for (c, code) in codes.filter(|&(_, code)| code != 0) {
            let mut bytes = [0; 4];
            let (&last, first) = c.encode_utf8(&mut bytes).as_bytes().split_last()?;
            let mut block = 0;
            for &byte in first {
                let at = 64 * block + usize::from(byte);
                if trie[at].block() == 0 {
                    // Continuation bytes are 128 to 191, so a block's origin lies 128 before its entries.
                    trie[at] = TrieEntry::to_block((trie.len() - 128) / 64);
                    trie.resize(trie.len() + 64, TrieEntry::UNKNOWN_CHAR);
                }
                block = trie[at].block();
            }
            trie[64 * block + usize::from(last)] = TrieEntry::of_code(code, cell_bits);
        }
        Some(Self {
            trie,
            base_mask: low_bits(base_bits) << (code_bits + 1),
            scale: u64::from(cell_bits) << (31 - code_bits),
            code_mask: low_bits(code_bits),
            start: u64::from(start) << code_bits,
        })
    }

    /// A cheap copy that borrows the trie.
    #[inline]
    pub fn borrowed(&self) -> ByteStepper<&[TrieEntry]> {
        let Self { base_mask, scale, code_mask, start, .. } = *self;
        ByteStepper { trie: &self.trie, base_mask, scale, code_mask, start }
    }
}

impl ByteStepper<&[TrieEntry]> {
    /// The entry for `byte`. `block` is that of the previous byte's entry, or 0 at the start of a character.
    #[inline]
    pub fn get(&self, block: usize, byte: u8) -> TrieEntry {
        self.trie[64 * block + usize::from(byte)]
    }

    /// Visits the entry of each character of `word`. Gives up with `None` if the word is long, or at a character
    /// that has no code.
    #[inline(always)]
    pub fn read(&self, word: &str, mut visit: impl FnMut(TrieEntry)) -> Option<()> {
        let mut bytes = (word.len() <= MAX_WORD_BYTES).then(|| word.bytes())?;
        // With a fixed length, indexing by a first byte needs no bounds check.
        let first = self.trie.first_chunk::<256>()?;
        while let Some(byte) = bytes.next() {
            let mut entry = first[usize::from(byte)];
            while !entry.is_code() {
                entry = self.get(entry.block(), bytes.next().filter(|_| entry.block() != 0)?);
            }
            visit(entry);
        }
        Some(())
    }

    /// Takes the transition on the character of `entry` from the target of `cell`, without checking that it
    /// exists. Returns the cell that is reached, and how its code differs from the expected one. The returned cell
    /// is not masked: bits of the following cells lie above its own.
    #[inline]
    pub fn step(&self, cells: &[u8], cell: u64, entry: TrieEntry) -> (u64, Mismatch) {
        // The upper half of the sum is the bit position of the cell at base + code.
        let position = (cell & self.base_mask) * self.scale + entry.0;
        let (at, shift) = ((position >> 35) as usize, position >> 32 & 7);
        let next =
            cells.get(at..at + 8).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u64::from_le_bytes(*bytes)) >> shift;
        (next, Mismatch(next & self.code_mask ^ entry.0))
    }

    /// Whether a lookup that ended in `cell` accepts: its target is final, and no step had a mismatch.
    #[inline]
    pub fn accepts(&self, cell: u64, mismatch: Mismatch) -> bool {
        (cell & (self.code_mask + 1) != 0) & (mismatch.0 as u16 == 0)
    }
}
