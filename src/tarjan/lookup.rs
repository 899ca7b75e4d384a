//! Looks up a word, or the longest word at the start of a text, directly in the bit-packed cells. Every read is
//! bounds-checked.

use super::byte_stepper::{ByteStepper, Mismatch};
use super::cells::Cells;
use crate::automaton::SEPARATORS;
use crate::automaton::unicode::{is_stable, nfc};

impl Cells<'_> {
    /// Whether the table accepts `word`, which may be in any normal form.
    ///
    /// No branch depends on the contents of a cell: a wrong code is only recorded, and the walk continues wherever
    /// that cell leads. So the processor can start on the next lookup while this one waits for memory.
    pub fn contains(self, word: &str) -> bool {
        let Some(stepper) = self.header.stepper.as_ref().map(ByteStepper::borrowed) else {
            return self.contains_general(word);
        };
        let (mut cell, mut mismatches) = (stepper.start, Mismatch::default());
        let is_read = stepper.read(word, |entry| {
            let mismatch;
            (cell, mismatch) = stepper.step(self.bytes, cell, entry);
            mismatches = mismatches.or(mismatch);
        });
        // The word is long, or has an unknown character, which normalization may turn into a known one.
        is_read.map_or_else(|| self.contains_general(word), |()| stepper.accepts(cell, mismatches))
    }

    /// The general and slower lookup, for any alphabet and word: normalizes `word`, splits it into symbols, and
    /// stops at the first missing transition.
    #[inline(never)]
    pub fn contains_general(self, word: &str) -> bool {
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

    /// [`Self::longest_prefix`] for an alphabet with symbols of several characters, where each prefix may split
    /// into symbols differently. This follows all ways of splitting as far as the table has transitions for them.
    /// Then it checks the prefixes that reached a final state, longest first, with the splitting that a lookup
    /// uses.
    fn longest_prefix_of_symbols(self, text: &str) -> Option<usize> {
        let alphabet = &self.header.alphabet;
        // Pairs of a byte offset in `text` and a state that some splitting reaches there.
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
        candidates.into_iter().rev().find(|&end| !ends_on_separator(end) && self.contains_general(&text[..end]))
    }
}

/// Cuts `text` into pieces that can be normalized separately: a character with the marks that combine with it. Each
/// piece comes with the offset of its end.
fn clusters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let ends = text.char_indices().skip(1).filter(|&(_, c)| is_stable(c)).map(|(at, _)| at);
    let ends = ends.chain((!text.is_empty()).then_some(text.len()));
    ends.scan(0, |start, end| Some((end, &text[std::mem::replace(start, end)..end])))
}
