//! Interns the names of states or symbols in large generated files, mostly without hashing.
//!
//! Nearly all names in such files are short and hold a number, as `q123` does. That number indexes a direct-mapped
//! cache in front of the hash table, so a repeated name costs one array access and one comparison.

use crate::automaton::Interner;
use crate::automaton::unicode::nfc;

/// Gives each distinct name an id, in the order of first use.
#[derive(Default)]
pub struct NameInterner {
    /// Every name so far, in NFC.
    pub interner: Interner,
    /// Indexed by the number that a name's digits spell: the bytes of the last such name, packed into an integer, and
    /// its id. Only names of one to eight bytes are cached. Text has no NUL, so equal integers mean equal names.
    cache: Vec<(u64, u32)>,
}

impl NameInterner {
    /// The id of `name`, which is added if it is new.
    #[inline]
    pub fn id(&mut self, name: &str) -> u32 {
        // Bounds the memory that a single name with a large number can make the cache take.
        const MAX_SLOTS: usize = 1 << 20;
        let (packed, number) = name.bytes().take(9).fold((0u64, 0usize), |(packed, number), byte| {
            (
                packed << 8 | u64::from(byte),
                if byte.is_ascii_digit() { number * 10 + usize::from(byte - b'0') } else { number },
            )
        });
        let is_short = (1..=8).contains(&name.len());
        match self.cache.get(number) {
            Some(&(known, id)) if known == packed && is_short => id,
            _ => {
                let id = self.interner.intern(&nfc(name)) as u32;
                if is_short && number < MAX_SLOTS {
                    self.cache.resize(self.cache.len().max(number + 1), (0, 0));
                    self.cache[number] = (packed, id);
                }
                id
            }
        }
    }
}
