//! Follows single transitions in the bit-packed cells of a file.

use super::bits::{field, low_bits};
use super::format::{Header, PackedState, SymbolCode};
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Symbol};

/// A loaded table as an automaton: a view of its header and its cells. `lookup`, `batch` and `unpack` add methods
/// to it.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub(super) header: &'a Header,
    /// The cells and their padding, without the sections that follow.
    pub(super) bytes: &'a [u8],
}

impl<'a> Cells<'a> {
    /// `header` must have been parsed from `file`.
    #[inline]
    pub fn new(header: &'a Header, file: &'a [u8]) -> Self {
        Self { header, bytes: file.get(header.cells.clone()).unwrap_or_default() }
    }

    pub fn alphabet(self) -> &'a Alphabet {
        &self.header.alphabet
    }

    /// The number of cells, empty ones included.
    pub fn count(self) -> usize {
        self.header.cell_count
    }

    #[inline]
    pub fn start(self) -> PackedState {
        self.header.start
    }

    /// The code and the target state in the cell at `index`. An index beyond the last cell reads as an empty cell.
    #[inline]
    pub(super) fn cell(self, index: u64) -> (SymbolCode, PackedState) {
        let Header { code_bits, cell_bits, .. } = *self.header;
        let cell = field(self.bytes, index, cell_bits);
        (SymbolCode((cell & low_bits(code_bits)) as u32), PackedState((cell >> code_bits) as u32))
    }

    /// [`SymbolCode::NONE`] if `c` is not a symbol that some transition reads.
    #[inline]
    pub fn code_of_char(self, c: char) -> SymbolCode {
        SymbolCode(self.header.char_codes.get(c as usize).copied().unwrap_or(0))
    }

    #[inline]
    pub(super) fn code_of(self, symbol: Symbol) -> SymbolCode {
        self.header.codes[symbol.index()]
    }

    /// Splits `text` into symbols as [`Alphabet::split`] does, but faster: a character that has a code to itself is
    /// found by indexing, without a hash lookup.
    pub fn split(self, text: &str) -> Option<Vec<Symbol>> {
        if self.alphabet().has_long_symbols() {
            return self.alphabet().split(text).ok();
        }
        let symbol = |c: char| match self.header.symbols_of_code[self.code_of_char(c).0 as usize] {
            [symbol] => Some(symbol),
            _ => self.alphabet().get_char(c),
        };
        nfc(text).chars().map(symbol).collect()
    }

    /// The target of the transition from `state` on `code`, if there is one.
    #[inline]
    pub fn next(self, state: PackedState, code: SymbolCode) -> Option<PackedState> {
        let (found, target) = self.cell(state.base() + u64::from(code.0));
        (found == code && code != SymbolCode::NONE).then_some(target)
    }

    /// A branch-free [`Self::next_by_symbol`]: whether the transition exists, and its target. If it does not exist,
    /// the state is arbitrary.
    #[inline]
    pub fn probe(self, state: PackedState, symbol: Symbol) -> (bool, PackedState) {
        let code = self.code_of(symbol);
        let (found, target) = self.cell(state.base() + u64::from(code.0));
        ((found == code) & (code != SymbolCode::NONE), target)
    }

    #[inline]
    pub(super) fn next_by_char(self, state: PackedState, c: char) -> Option<PackedState> {
        self.next(state, self.code_of_char(c))
    }

    #[inline]
    pub fn next_by_symbol(self, state: PackedState, symbol: Symbol) -> Option<PackedState> {
        self.next(state, self.code_of(symbol))
    }

    /// All transitions in the order of their cells, each as the base of its source state, its code and its target.
    /// Cells whose code belongs to no symbol are skipped.
    pub(super) fn transitions(self) -> impl Iterator<Item = (u64, SymbolCode, PackedState)> + Clone {
        (0..self.count() as u64).filter_map(move |index| {
            let (code, target) = self.cell(index);
            let has_symbols = (code.0 as usize) < self.header.symbols_of_code.len()
                && !self.header.symbols_of_code[code.0 as usize].is_empty();
            Some((index.checked_sub(code.0.into()).filter(|_| has_symbols)?, code, target))
        })
    }
}
