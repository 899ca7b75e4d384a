//! Lookups in a table's bytes, without unpacking them. Every read is checked against the bounds.

use super::cells::Cells;
use super::strides::{Mismatch, Strides};
use crate::automaton::SEPARATORS;
use crate::automaton::unicode::{is_stable, nfc};

impl Cells<'_> {
    /// No branch here depends on a label: a wrong one is noted, and the walk goes on wherever that
    /// cell leads. So the processor can start on the next lookup while this one waits for memory.
    pub fn contains(self, word: &str) -> bool {
        let Some(strides) = self.header.strides.as_ref().map(Strides::borrowed) else {
            return self.contains_split(word);
        };
        let (mut cell, mut mismatches) = (strides.start, Mismatch::default());
        let is_read = strides.read(word, |stride| {
            let mismatch;
            (cell, mismatch) = strides.step(self.bytes, cell, stride);
            mismatches = mismatches.or(mismatch);
        });
        is_read.map_or_else(|| self.contains_split(word), |()| strides.accepts(cell, mismatches))
    }

    #[inline(never)]
    pub fn contains_split(self, word: &str) -> bool {
        let (alphabet, start) = (&self.header.alphabet, self.header.start);
        let end = if alphabet.has_long_symbols() {
            alphabet
                .split(word)
                .ok()
                .and_then(|word| word.into_iter().try_fold(start, |state, symbol| self.next_by_symbol(state, symbol)))
        } else {
            nfc(word).chars().try_fold(start, |state, c| self.next_by_char(state, c))
        };
        end.is_some_and(|state| state.is_final())
    }

    /// The length in bytes of the longest prefix of `text` that is a word. A prefix never ends
    /// between a character and a mark that combines with it.
    pub fn longest_prefix(self, text: &str) -> Option<usize> {
        if self.header.alphabet.has_long_symbols() {
            return self.longest_prefix_of_symbols(text);
        }
        let mut state = self.header.start;
        let mut longest = state.is_final().then_some(0);
        for (end, cluster) in clusters(text) {
            let Some(next) = nfc(cluster).chars().try_fold(state, |state, c| self.next_by_char(state, c)) else {
                break;
            };
            state = next;
            longest = if state.is_final() { Some(end) } else { longest };
        }
        longest
    }

    /// Each prefix may split in its own way. So this follows all splittings while the table has
    /// them, and then asks, longest first, whether the proper splitting agrees.
    fn longest_prefix_of_symbols(self, text: &str) -> Option<usize> {
        let alphabet = &self.header.alphabet;
        let mut agenda = std::collections::BTreeSet::from([(0, self.header.start)]);
        let mut candidates = Vec::new();
        while let Some((at, state)) = agenda.pop_first() {
            candidates.extend(state.is_final().then_some(at));
            let mut piece = String::new();
            for (end, cluster) in clusters(&text[at..]) {
                piece.push_str(&nfc(cluster));
                if piece.len() > alphabet.longest_symbol() {
                    break;
                }
                agenda.extend(
                    alphabet
                        .get(&piece)
                        .and_then(|symbol| self.next_by_symbol(state, symbol))
                        .map(|next| (at + end, next)),
                );
            }
            agenda.extend(text[at..].starts_with(SEPARATORS).then_some((at + 1, state)));
        }
        let ends_on_separator =
            |end: usize| text[..end].ends_with(|c| SEPARATORS.contains(&c) && alphabet.get_char(c).is_none());
        candidates.dedup();
        candidates.into_iter().rev().find(|&end| !ends_on_separator(end) && self.contains_split(&text[..end]))
    }
}

/// The pieces of `text` that normalize on their own, each with its end.
fn clusters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let ends = text.char_indices().skip(1).filter(|&(_, c)| is_stable(c)).map(|(at, _)| at);
    let ends = ends.chain((!text.is_empty()).then_some(text.len()));
    ends.scan(0, |start, end| Some((end, &text[std::mem::replace(start, end)..end])))
}
