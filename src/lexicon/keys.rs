//! Transition labels for constructions that do not know their alphabet in advance. A [`Symbol`] is a position in
//! the alphabet, and so would change whenever a new character turned up.

use std::sync::Arc;

use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Dfa, Symbol, SymbolClass, Unsplittable};

/// A label that sorts in alphabet order, whatever symbols turn up later: a code point or a position in a declared
/// alphabet, as [`KeyKind`] says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub u32);

/// What the keys of a construction stand for.
#[derive(Clone, Debug, Default)]
pub enum KeyKind {
    /// Code points. The alphabet is whatever characters are in use at the end.
    #[default]
    Chars,
    /// Positions in a declared alphabet.
    Declared(Arc<Alphabet>),
}

impl KeyKind {
    /// The kind of keys for editing an automaton over `alphabet`. An alphabet that was not declared may gain
    /// characters.
    pub fn of_alphabet(alphabet: &Arc<Alphabet>) -> Self {
        if alphabet.is_declared() { Self::Declared(alphabet.clone()) } else { Self::Chars }
    }

    /// The key of each symbol of `alphabet`, under [`KeyKind::of_alphabet`].
    pub fn of_symbols(alphabet: &Alphabet) -> Vec<Key> {
        let key =
            |symbol: Symbol| Key(alphabet.char(symbol).filter(|_| !alphabet.is_declared()).map_or(symbol.0, u32::from));
        alphabet.symbols().map(key).collect()
    }

    /// Normalizes `text` and converts it to keys. This can fail only for a declared alphabet.
    pub fn split(&self, text: &str) -> Result<Vec<Key>, Unsplittable> {
        Ok(match self {
            Self::Chars => nfc(text).chars().map(|c| Key(c.into())).collect(),
            Self::Declared(alphabet) => alphabet.split(text)?.into_iter().map(|symbol| Key(symbol.0)).collect(),
        })
    }

    /// Converts a graph that is labelled with keys to a DFA, numbered breadth first from `start`. The arguments are
    /// those of [`Dfa::breadth_first`], except that `expand` pushes keys in place of symbol classes.
    pub fn to_dfa(
        &self,
        nodes: usize,
        start: u32,
        expand: impl FnMut(u32, &mut Vec<(SymbolClass, u32)>) -> bool,
    ) -> Dfa {
        let (finals, mut rows) = Dfa::breadth_first(nodes, start, expand);
        if let Self::Declared(alphabet) = self {
            return Dfa::by_symbol(alphabet.clone(), finals, rows);
        }
        // The alphabet is the code points in use. Mark them, number them in order, and relabel the transitions.
        let highest = rows.items().iter().map(|transition| transition.class.index()).max().unwrap_or(0);
        let mut positions = vec![None; highest + 1];
        for transition in rows.items() {
            positions[transition.class.index()] = Some(SymbolClass(0));
        }
        let mut chars = Vec::new();
        for (c, position) in positions.iter_mut().enumerate().filter(|(_, position)| position.is_some()) {
            *position = Some(SymbolClass::new(chars.len()));
            chars.extend(char::from_u32(c as u32));
        }
        for transition in rows.items_mut() {
            transition.class = positions[transition.class.index()].unwrap_or_default();
        }
        Dfa::by_symbol(Arc::new(Alphabet::of_chars(chars)), finals, rows)
    }
}
