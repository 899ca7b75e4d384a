//! The header of an `.fsb` file, and the checks on loading. `docs/table-format.md` describes the
//! file for other readers.

use std::sync::Arc;

use super::annex::{Annex, HAS_VALUES, HAS_WEIGHTS};
use super::bits::{PADDING, bits_at, field, low_bits, width};
use super::cursor::{Cursor, NEWEST_VERSION, Refusal, require};
use super::pack::MOST_CELLS;
use super::strides::Strides;
use crate::automaton::unicode::{is_stable, nfc};
use crate::automaton::{Alphabet, Interner, Rows, Symbol};

/// No text starts like this, and a transfer that rewrites line ends destroys it.
pub const MAGIC: [u8; 8] = *b"\x89FSB\r\n\x1a\n";
pub(super) const CHECKSUM_AT: usize = 12;
pub(super) const FIELDS_AT: usize = 16;
const SYMBOLS_AT: u64 = 40;
/// What a load of eight bytes holds for certain, whichever bit the cell starts at.
const WIDEST_CELL: u32 = 57;
pub(super) const DECLARED_ALPHABET: u32 = 1;
pub(super) const START_IS_FINAL: u32 = 2;

/// In cell 0, which no lookup reads, this says that the table is a list: it has no cycle and no dead
/// state. Version 1 has no flag left for that, since its readers refuse those that they don't know.
pub(super) fn list_mark(cell_count: u32, code_bits: u32) -> u64 {
    (u64::from(cell_count) << 1 | 1) << code_bits
}

/// A state as cells name it: its base, doubled, plus one if it is final.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(super) u32);

impl State {
    #[inline]
    pub fn is_final(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(super) fn base(self) -> u64 {
        (self.0 >> 1).into()
    }
}

/// What a cell holds in place of a symbol. Symbols that behave alike may share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Code(pub u32);

impl Code {
    /// Of an empty cell, and of what no transition reads.
    pub const NONE: Self = Self(0);
}

/// Everything but the cells, checked.
#[derive(Clone, Debug)]
pub struct Header {
    pub alphabet: Arc<Alphabet>,
    /// The character of each symbol; empty if some symbol is longer.
    pub chars: Vec<char>,
    /// The code of each symbol.
    pub(super) codes: Vec<Code>,
    /// The symbols of each code, ascending.
    pub(super) symbols: Rows<Symbol>,
    /// The code of each character that is a symbol, by code point.
    pub(super) char_codes: Vec<u32>,
    /// If each symbol is one character that normalization neither changes nor joins to another.
    pub(super) strides: Option<Strides>,
    /// The most symbols that share a code.
    pub(super) most_alike: usize,
    /// The file says that it has no cycle and no dead state. A forged one may lie.
    pub(super) claims_list: bool,
    pub(super) start: State,
    pub(super) code_bits: u32,
    pub(super) cell_bits: u32,
    pub(super) cell_count: usize,
    pub(super) cells: std::ops::Range<usize>,
    /// Present in version 2.
    pub annex: Option<Annex>,
}

impl Header {
    /// Allocates in proportion to `file`, whatever its fields claim.
    pub fn parse(file: &[u8]) -> Result<Self, Refusal> {
        if !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
            return Err(Refusal::NotATable);
        }
        let mut cursor = Cursor::new(file);
        let is_whole = cursor.expect(SYMBOLS_AT);
        let version = match cursor.skip(MAGIC.len() as u64).and_then(|_| cursor.u32()) {
            Ok(0) => return Err(Refusal::Damaged("there is no format version 0")),
            Ok(found) if found > NEWEST_VERSION => return Err(Refusal::NewerVersion { found }),
            version => is_whole.and(version)?,
        };
        let [checksum, flags, symbol_count, text_length] = [cursor.u32()?, cursor.u32()?, cursor.u32()?, cursor.u32()?];
        let [highest_code, cell_count, start] = [cursor.u32()?, cursor.u32()?, cursor.u32()?];
        let code_bits = width(highest_code.into());
        let cell_bits = code_bits + 1 + width(cell_count.into());
        let cell_bytes = (u64::from(cell_count) * u64::from(cell_bits)).div_ceil(8) + PADDING as u64;
        let (entry_bytes, text_bytes) = (8 * u64::from(symbol_count), u64::from(text_length));
        cursor.expect(entry_bytes + text_bytes + cell_bytes)?;
        let (entries, text, cells) = (cursor.take(entry_bytes)?, cursor.take(text_bytes)?, cursor.skip(cell_bytes)?);
        let annex = (version == 2).then(|| Annex::parse(&mut cursor, file, flags, cell_count)).transpose()?;
        require(cursor.is_at_end(), "it is longer than its header says")?;
        require(checksum == crc32fast::hash(&file[FIELDS_AT..]), "its checksum does not match")?;
        let known_flags = DECLARED_ALPHABET | START_IS_FINAL | if version == 2 { HAS_VALUES | HAS_WEIGHTS } else { 0 };
        require(flags & !known_flags == 0, "it sets an unknown flag")?;
        require(
            cell_bits <= WIDEST_CELL && highest_code <= symbol_count && start < cell_count && cell_count <= MOST_CELLS,
            "its sizes do not agree",
        )?;

        let (alphabet, codes) = parse_symbols(entries, text, highest_code, flags & DECLARED_ALPHABET != 0)?;
        let coded = codes.iter().zip(alphabet.symbols()).filter(|&(&code, _)| code != Code::NONE);
        let symbols = Rows::group(highest_code as usize + 1, coded.map(|(code, symbol)| (code.0 as usize, symbol)));
        let most_alike = symbols.iter().map(<[Symbol]>::len).fold(1, usize::max);
        require(version == 1 || most_alike == 1, "two symbols share a code")?;
        let chars = alphabet.symbols().filter_map(|symbol| Some((alphabet.char(symbol)?, codes[symbol.index()])));
        let mut char_codes = vec![0; chars.clone().map(|(c, _)| c as usize + 1).max().unwrap_or(0)];
        for (c, code) in chars.clone() {
            char_codes[c as usize] = code.0;
        }
        let start = State(start << 1 | u32::from(flags & START_IS_FINAL != 0));
        let reads_chars = chars.clone().filter(|&(c, _)| is_stable(c)).count() == alphabet.len();
        let header = Self {
            chars: chars.clone().map(|(c, _)| c).filter(|_| !alphabet.has_long_symbols()).collect(),
            strides: reads_chars
                .then(|| Strides::new(chars.map(|(c, code)| (c, code.0)), start.0, code_bits, cell_bits))
                .flatten(),
            alphabet: Arc::new(alphabet),
            codes,
            symbols,
            char_codes,
            most_alike,
            claims_list: version == 2 || field(&file[cells.clone()], 0, cell_bits) == list_mark(cell_count, code_bits),
            start,
            code_bits,
            cell_bits,
            cell_count: cell_count as usize,
            cells,
            annex,
        };
        require(header.has_clear_margins(file, highest_code), "it has a transition where none can be")?;
        Ok(header)
    }

    pub fn has_values(&self) -> bool {
        self.annex.as_ref().is_some_and(|annex| annex.values.is_some())
    }

    pub fn has_weights(&self) -> bool {
        self.annex.as_ref().is_some_and(|annex| annex.weights.is_some())
    }

    /// Whether no lookup finds a transition at base 0 or in the padding.
    fn has_clear_margins(&self, file: &[u8], highest_code: u32) -> bool {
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
pub struct File {
    pub header: Header,
    pub bytes: Arc<Vec<u8>>,
}

impl File {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, Refusal> {
        Ok(Self { header: Header::parse(&bytes)?, bytes: bytes.into() })
    }
}

fn parse_symbols(
    entries: &[u8],
    text: &[u8],
    highest_code: u32,
    is_declared: bool,
) -> Result<(Alphabet, Vec<Code>), Refusal> {
    let mut text = str::from_utf8(text).map_err(|_| Refusal::Damaged("a symbol is not UTF-8"))?;
    let (mut entries, mut codes, mut texts) = (Cursor::new(entries), Vec::new(), Interner::default());
    while !entries.is_at_end() {
        let (code, length) = (entries.u32()?, entries.u32()?);
        let (symbol, rest) = text.split_at_checked(length as usize).unwrap_or(("", text));
        let is_sound = !symbol.is_empty() && nfc(symbol) == symbol && texts.intern(symbol) == codes.len();
        require(is_sound && code <= highest_code, "a symbol is malformed or listed twice")?;
        codes.push(Code(code));
        text = rest;
    }
    if is_declared {
        return Ok((Alphabet::declared(texts), codes));
    }
    let inferred = Alphabet::of_chars(texts.strings().iter().flat_map(str::chars));
    require(inferred.texts().eq(texts.strings().iter()), "its characters are out of order")?;
    Ok((inferred, codes))
}
