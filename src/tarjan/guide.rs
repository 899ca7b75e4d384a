//! An index that says which transitions each state of a table has.

use super::cells::Cells;
use super::format::{Code, State};
use crate::automaton::Rows;

/// Each state's codes as a linked list, from the last in alphabet order to the first. Each index has
/// two fields: the head for the state with that base, and the successor of the code in that cell.
///
/// A field is a whole number of bytes, since a walk waits for each one before it can fetch the next.
#[derive(Debug)]
pub enum Guide {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

fn head(base: usize) -> usize {
    2 * base
}

fn successor(base: usize, code: Code) -> usize {
    2 * (base + code.0 as usize) + 1
}

impl Guide {
    pub fn new(cells: Cells) -> Self {
        match cells.header.code_bits <= u8::BITS {
            true => Self::Narrow(fields(cells, |code| code.0 as u8)),
            false => Self::Wide(fields(cells, |code| code.0)),
        }
    }

    /// A forged table's states may lie beyond its cells.
    #[inline]
    fn field(&self, at: usize) -> Code {
        Code(match self {
            Self::Narrow(fields) => fields.get(at).copied().map_or(0, u32::from),
            Self::Wide(fields) => fields.get(at).copied().unwrap_or(0),
        })
    }

    #[inline]
    pub fn codes(&self, state: State) -> impl Iterator<Item = Code> {
        let base = state.base() as usize;
        let mut next = self.field(head(base));
        std::iter::from_fn(move || {
            let code = Some(next).filter(|&code| code != Code::NONE)?;
            next = self.field(successor(base, code));
            Some(code)
        })
    }
}

fn fields<Field: Copy>(cells: Cells, field: impl Fn(Code) -> Field) -> Vec<Field> {
    let header = cells.header;
    let mut fields = vec![field(Code::NONE); 2 * cells.count()];
    let bases = cells.transitions().map(|(base, code, _)| (code.0 as usize, base as u32));
    let bases = Rows::group(header.symbols.len(), bases);
    for (symbol, &code) in header.alphabet.symbols().zip(&header.codes) {
        if header.symbols[code.0 as usize].first() == Some(&symbol) {
            for base in bases[code.0 as usize].iter().map(|&base| base as usize) {
                fields[successor(base, code)] = std::mem::replace(&mut fields[head(base)], field(code));
            }
        }
    }
    fields
}
