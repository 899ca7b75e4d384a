//! Single steps in a table's bytes, without unpacking them.

use super::bits::{field, low_bits};
use super::format::{Code, Header, State};
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Symbol};

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub(super) header: &'a Header,
    /// With their padding, and nothing behind it.
    pub(super) bytes: &'a [u8],
}

impl<'a> Cells<'a> {
    /// `header` was parsed from `file`.
    #[inline]
    pub fn new(header: &'a Header, file: &'a [u8]) -> Self {
        Self { header, bytes: file.get(header.cells.clone()).unwrap_or_default() }
    }

    pub fn alphabet(self) -> &'a Alphabet {
        &self.header.alphabet
    }

    pub fn count(self) -> usize {
        self.header.cell_count
    }

    #[inline]
    pub fn start(self) -> State {
        self.header.start
    }

    /// The code and target in a cell; those of an empty one beyond the last.
    #[inline]
    pub(super) fn cell(self, index: u64) -> (Code, State) {
        let Header { code_bits, cell_bits, .. } = *self.header;
        let cell = field(self.bytes, index, cell_bits);
        (Code((cell & low_bits(code_bits)) as u32), State((cell >> code_bits) as u32))
    }

    #[inline]
    pub fn code_of_char(self, c: char) -> Code {
        Code(self.header.char_codes.get(c as usize).copied().unwrap_or(0))
    }

    #[inline]
    pub(super) fn code_of(self, symbol: Symbol) -> Code {
        self.header.codes[symbol.index()]
    }

    /// As [`Alphabet::split`], but with no hashing for most characters.
    pub fn split(self, text: &str) -> Option<Vec<Symbol>> {
        if self.alphabet().has_long_symbols() {
            return self.alphabet().split(text).ok();
        }
        let symbol = |c: char| match self.header.symbols[self.code_of_char(c).0 as usize] {
            [symbol] => Some(symbol),
            _ => self.alphabet().get_char(c),
        };
        nfc(text).chars().map(symbol).collect()
    }

    #[inline]
    pub fn next(self, state: State, code: Code) -> Option<State> {
        let (found, target) = self.cell(state.base() + u64::from(code.0));
        (found == code && code != Code::NONE).then_some(target)
    }

    /// Whether the transition is there, and the target in its cell either way.
    #[inline]
    pub fn probe(self, state: State, symbol: Symbol) -> (bool, State) {
        let code = self.code_of(symbol);
        let (found, target) = self.cell(state.base() + u64::from(code.0));
        ((found == code) & (code != Code::NONE), target)
    }

    #[inline]
    pub(super) fn next_by_char(self, state: State, c: char) -> Option<State> {
        self.next(state, self.code_of_char(c))
    }

    #[inline]
    pub fn next_by_symbol(self, state: State, symbol: Symbol) -> Option<State> {
        self.next(state, self.code_of(symbol))
    }

    /// Each cell that some symbol reads, after the base of the state that it belongs to.
    pub(super) fn transitions(self) -> impl Iterator<Item = (u64, Code, State)> + Clone {
        (0..self.count() as u64).filter_map(move |index| {
            let (code, target) = self.cell(index);
            let is_read =
                (code.0 as usize) < self.header.symbols.len() && !self.header.symbols[code.0 as usize].is_empty();
            Some((index.checked_sub(code.0.into()).filter(|_| is_read)?, code, target))
        })
    }
}
