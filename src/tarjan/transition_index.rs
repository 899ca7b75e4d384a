//! An index of the codes on which each state has a transition. With it, a state's transitions are enumerated
//! without trying every symbol. Building it takes linear time.

use super::cells::Cells;
use super::format::{PackedState, SymbolCode};
use crate::automaton::Rows;

/// Each state's codes as a linked list, from the last in alphabet order to the first, ended by [`SymbolCode::NONE`].
/// The links are codes too. There are two fields for each cell index i: the head of the list of the state with base
/// i, and the successor of the code in cell i.
///
/// Fields are whole bytes and not bit-packed, since a traversal has to wait for each one before it can fetch the
/// next.
#[derive(Debug)]
pub enum TransitionIndex {
    /// For tables whose codes fit in a byte.
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

/// The position of the field that holds the first code of the state at `base`.
fn head(base: usize) -> usize {
    2 * base
}

/// The position of the field that holds the code after `code` for the state at `base`.
fn successor(base: usize, code: SymbolCode) -> usize {
    2 * (base + code.0 as usize) + 1
}

impl TransitionIndex {
    pub fn new(cells: Cells) -> Self {
        match cells.header.code_bits <= u8::BITS {
            true => Self::Narrow(build_links(cells, |code| code.0 as u8)),
            false => Self::Wide(build_links(cells, |code| code.0)),
        }
    }

    /// A position beyond the end reads as [`SymbolCode::NONE`], since a forged table's states may lie beyond its cells.
    #[inline]
    fn field(&self, at: usize) -> SymbolCode {
        SymbolCode(match self {
            Self::Narrow(links) => links.get(at).copied().map_or(0, u32::from),
            Self::Wide(links) => links.get(at).copied().unwrap_or(0),
        })
    }

    /// The codes of the transitions of `state`, in descending alphabet order of their first symbols.
    #[inline]
    pub fn codes(&self, state: PackedState) -> impl Iterator<Item = SymbolCode> {
        let base = state.base() as usize;
        let mut next = self.field(head(base));
        std::iter::from_fn(move || {
            let code = Some(next).filter(|&code| code != SymbolCode::NONE)?;
            next = self.field(successor(base, code));
            Some(code)
        })
    }
}

/// Builds the linked lists. `field` converts a code to the type that is stored.
fn build_links<Field: Copy>(cells: Cells, field: impl Fn(SymbolCode) -> Field) -> Vec<Field> {
    let header = cells.header;
    let mut links = vec![field(SymbolCode::NONE); 2 * cells.count()];
    let bases = cells.transitions().map(|(base, code, _)| (code.0 as usize, base as u32));
    let bases = Rows::group(header.symbols_of_code.len(), bases);
    // Each code is taken at its first symbol and prepended to the lists, which so end up in descending order.
    for (symbol, &code) in header.alphabet.symbols().zip(&header.codes) {
        if header.symbols_of_code[code.0 as usize].first() == Some(&symbol) {
            for base in bases[code.0 as usize].iter().map(|&base| base as usize) {
                links[successor(base, code)] = std::mem::replace(&mut links[head(base)], field(code));
            }
        }
    }
    links
}
