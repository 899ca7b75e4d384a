//! The header of an `.fsb` file, and the checks on loading. `docs/table-format.md` specifies the file.

use std::sync::Arc;

use super::bits::{PADDING, bits_at, field, low_bits, width};
use super::byte_stepper::ByteStepper;
use super::cursor::{Cursor, NEWEST_VERSION, TableLoadError, require};
use super::pack::MAX_CELLS;
use super::v2_sections::{HAS_VALUES, HAS_WEIGHTS, V2Sections};
use crate::automaton::unicode::{is_stable, nfc};
use crate::automaton::{Alphabet, Interner, Rows, Symbol};

/// The first bytes of every file. No text starts like this, and a transfer that rewrites line ends destroys it.
pub const MAGIC: [u8; 8] = *b"\x89FSB\r\n\x1a\n";
/// The byte offset of the checksum.
pub(super) const CHECKSUM_AT: usize = 12;
/// The byte offset of the flags. The checksum covers everything from here on.
pub(super) const FIELDS_AT: usize = 16;
/// The byte offset of the symbol entries, which is the length of the header's fixed part.
const SYMBOLS_AT: u64 = 40;
/// A load of eight bytes holds this many bits of a cell, whichever bit of a byte the cell starts at.
const MAX_CELL_BITS: u32 = 57;
/// The header flag for an alphabet that was declared, and not inferred from the words.
pub(super) const DECLARED_ALPHABET: u32 = 1;
/// The header flag for a final start state.
pub(super) const START_IS_FINAL: u32 = 2;

/// The value of cell 0 that declares the automaton to have no cycle and no dead state. No lookup reads that cell. A
/// header flag would not do, since released readers refuse a file with a flag that they don't know.
pub(super) fn acyclic_mark(cell_count: u32, code_bits: u32) -> u64 {
    (u64::from(cell_count) << 1 | 1) << code_bits
}

/// A state of a packed table, as a cell stores it: its base, doubled, plus one if it is final.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PackedState(pub(super) u32);

impl PackedState {
    #[inline]
    pub fn is_final(self) -> bool {
        self.0 & 1 == 1
    }

    /// The state's transition on code c, if it has one, is in the cell at this index plus c.
    #[inline]
    pub(super) fn base(self) -> u64 {
        (self.0 >> 1).into()
    }
}

/// The label that a cell stores in place of a symbol. The symbols of one symbol class may share a code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolCode(pub u32);

impl SymbolCode {
    /// The code of an empty cell, and of a symbol that no transition reads.
    pub const NONE: Self = Self(0);
}

/// The checked header of a file, with lookup tables derived from it and the positions of the other sections. It
/// does not hold the file's bytes.
#[derive(Clone, Debug)]
pub struct Header {
    pub alphabet: Arc<Alphabet>,
    /// The character of each symbol. Empty if some symbol is longer than a character.
    pub chars: Vec<char>,
    /// The code of each symbol.
    pub(super) codes: Vec<SymbolCode>,
    /// The symbols of each code, ascending.
    pub(super) symbols_of_code: Rows<Symbol>,
    /// The code of each character that is a symbol, by code point.
    pub(super) char_codes: Vec<u32>,
    /// The tables for fast lookups. They exist only if each symbol is one character that normalization neither
    /// changes nor joins to another, and the table is not too large for them.
    pub(super) stepper: Option<ByteStepper>,
    /// The largest number of symbols that share a code; at least 1.
    pub(super) max_symbols_per_code: usize,
    /// Whether the file declares that it has no cycle and no dead state. This is not verified, and a forged file
    /// may declare it wrongly.
    pub(super) claims_acyclic: bool,
    pub(super) start: PackedState,
    /// The width of a cell's code.
    pub(super) code_bits: u32,
    /// The width of a whole cell.
    pub(super) cell_bits: u32,
    pub(super) cell_count: usize,
    /// The bytes of the file that hold the cells and their padding.
    pub(super) cells: std::ops::Range<usize>,
    /// Present in version 2.
    pub v2_sections: Option<V2Sections>,
}

impl Header {
    /// Checks `file` without a pass over its cells, other than for the checksum. Memory use is proportional to the
    /// file's length, whatever sizes its fields claim.
    pub fn parse(file: &[u8]) -> Result<Self, TableLoadError> {
        if !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
            return Err(TableLoadError::NotATable);
        }
        let mut cursor = Cursor::new(file);
        // A newer version may have a shorter header, so the version is checked before the length.
        let length_check = cursor.expect(SYMBOLS_AT);
        let version = match cursor.skip(MAGIC.len() as u64).and_then(|_| cursor.u32()) {
            Ok(0) => return Err(TableLoadError::Damaged("there is no format version 0")),
            Ok(found) if found > NEWEST_VERSION => return Err(TableLoadError::NewerVersion { found }),
            version => length_check.and(version)?,
        };
        let [checksum, flags, symbol_count, text_length] = [cursor.u32()?, cursor.u32()?, cursor.u32()?, cursor.u32()?];
        let [highest_code, cell_count, start] = [cursor.u32()?, cursor.u32()?, cursor.u32()?];
        let code_bits = width(highest_code.into());
        let cell_bits = code_bits + 1 + width(cell_count.into());
        let cell_bytes = (u64::from(cell_count) * u64::from(cell_bits)).div_ceil(8) + PADDING as u64;
        let (entry_bytes, text_bytes) = (8 * u64::from(symbol_count), u64::from(text_length));
        cursor.expect(entry_bytes + text_bytes + cell_bytes)?;
        let (entries, text, cells) = (cursor.take(entry_bytes)?, cursor.take(text_bytes)?, cursor.skip(cell_bytes)?);
        let v2_sections =
            (version == 2).then(|| V2Sections::parse(&mut cursor, file, flags, cell_count)).transpose()?;
        require(cursor.is_at_end(), "it is longer than its header says")?;
        require(checksum == crc32fast::hash(&file[FIELDS_AT..]), "its checksum does not match")?;
        let known_flags = DECLARED_ALPHABET | START_IS_FINAL | if version == 2 { HAS_VALUES | HAS_WEIGHTS } else { 0 };
        require(flags & !known_flags == 0, "it sets an unknown flag")?;
        require(
            cell_bits <= MAX_CELL_BITS && highest_code <= symbol_count && start < cell_count && cell_count <= MAX_CELLS,
            "its sizes do not agree",
        )?;

        let (alphabet, codes) = parse_symbols(entries, text, highest_code, flags & DECLARED_ALPHABET != 0)?;
        let coded = codes.iter().zip(alphabet.symbols()).filter(|&(&code, _)| code != SymbolCode::NONE);
        let symbols_of_code =
            Rows::group(highest_code as usize + 1, coded.map(|(code, symbol)| (code.0 as usize, symbol)));
        let max_symbols_per_code = symbols_of_code.iter().map(<[Symbol]>::len).fold(1, usize::max);
        require(version == 1 || max_symbols_per_code == 1, "two symbols share a code")?;
        let chars = alphabet.symbols().filter_map(|symbol| Some((alphabet.char(symbol)?, codes[symbol.index()])));
        let mut char_codes = vec![0; chars.clone().map(|(c, _)| c as usize + 1).max().unwrap_or(0)];
        for (c, code) in chars.clone() {
            char_codes[c as usize] = code.0;
        }
        let start = PackedState(start << 1 | u32::from(flags & START_IS_FINAL != 0));
        let has_only_stable_chars = chars.clone().filter(|&(c, _)| is_stable(c)).count() == alphabet.len();
        let header = Self {
            chars: chars.clone().map(|(c, _)| c).filter(|_| !alphabet.has_long_symbols()).collect(),
            stepper: has_only_stable_chars
                .then(|| ByteStepper::new(chars.map(|(c, code)| (c, code.0)), start.0, code_bits, cell_bits))
                .flatten(),
            alphabet: Arc::new(alphabet),
            codes,
            symbols_of_code,
            char_codes,
            max_symbols_per_code,
            claims_acyclic: version == 2
                || field(&file[cells.clone()], 0, cell_bits) == acyclic_mark(cell_count, code_bits),
            start,
            code_bits,
            cell_bits,
            cell_count: cell_count as usize,
            cells,
            v2_sections,
        };
        require(header.has_empty_base_0_and_padding(file, highest_code), "it has a transition where none can be")?;
        Ok(header)
    }

    pub fn has_values(&self) -> bool {
        self.v2_sections.as_ref().is_some_and(|v2_sections| v2_sections.values.is_some())
    }

    pub fn has_weights(&self) -> bool {
        self.v2_sections.as_ref().is_some_and(|v2_sections| v2_sections.weights.is_some())
    }

    /// Whether base 0 has no transitions and the padding after the cells is all zeros. Lookups rely on both.
    fn has_empty_base_0_and_padding(&self, file: &[u8], highest_code: u32) -> bool {
        let cells = &file[self.cells.clone()];
        let from_cell = |index: u64| bits_at(cells, index * u64::from(self.cell_bits));
        let is_at_base_0 = |code: u64| from_cell(code) & low_bits(self.code_bits) == code;
        from_cell(self.cell_count as u64) == 0
            && cells.ends_with(&[0; PADDING])
            && !(1..=highest_code.into()).any(is_at_base_0)
    }
}

/// The bytes of a table with their header. Cloning it shares the bytes.
#[derive(Clone, Debug)]
pub struct TableFile {
    pub header: Header,
    pub bytes: Arc<Vec<u8>>,
}

impl TableFile {
    /// Checks `bytes` as [`Header::parse`] does, and keeps them.
    pub fn parse(bytes: Vec<u8>) -> Result<Self, TableLoadError> {
        Ok(Self { header: Header::parse(&bytes)?, bytes: bytes.into() })
    }
}

/// The alphabet and the code of each symbol. `entries` has a code and a length per symbol, and `text` has the
/// symbols one after another.
fn parse_symbols(
    entries: &[u8],
    text: &[u8],
    highest_code: u32,
    is_declared: bool,
) -> Result<(Alphabet, Vec<SymbolCode>), TableLoadError> {
    let mut text = str::from_utf8(text).map_err(|_| TableLoadError::Damaged("a symbol is not UTF-8"))?;
    let (mut entries, mut codes, mut texts) = (Cursor::new(entries), Vec::new(), Interner::default());
    while !entries.is_at_end() {
        let (code, length) = (entries.u32()?, entries.u32()?);
        let (symbol, rest) = text.split_at_checked(length as usize).unwrap_or(("", text));
        let is_valid = !symbol.is_empty() && nfc(symbol) == symbol && texts.intern(symbol) == codes.len();
        require(is_valid && code <= highest_code, "a symbol is malformed or listed twice")?;
        codes.push(SymbolCode(code));
        text = rest;
    }
    if is_declared {
        return Ok((Alphabet::declared(texts), codes));
    }
    let inferred = Alphabet::of_chars(texts.strings().iter().flat_map(str::chars));
    require(inferred.texts().eq(texts.strings().iter()), "its characters are out of order")?;
    Ok((inferred, codes))
}
