//! Builds the minimal automaton of sorted words (Daciuk, Mihov, Watson and Watson, 2000), in time linear in the
//! input.
//!
//! Only the states on the previous word's path can still change. All others are in the register, which never
//! forgets a state, so the result is minimal. The trie is never built. This differs from the textbook version in
//! three ways:
//!
//! - The previous word is still in the text, so its path is not built. Only the states at which the path branches
//!   have a record, a [`BranchState`].
//! - In UTF-8, byte order is code point order, so words are compared without decoding, [`TEXT_PADDING`] bytes at a
//!   time. A character is decoded only when its state is registered, so the prefix that two words share is not
//!   decoded twice.
//! - A state whose last target is the newest state needs no slot in the hash table: see `Register::intern_chained`.

use std::ops::Range;

use super::keys::Key;
use super::row::{OpenRow, RowStack, SingleTransitionRow, StateRow};
use super::state_register::{LEAF, StateRegister};
use crate::automaton::DfaState;

/// A text must have this many bytes after its last word, so that a 16-byte load from within any word stays in
/// bounds.
pub const TEXT_PADDING: usize = 16;

/// The bytes of a word within its text.
pub type WordRange = Range<usize>;

/// The result of [`add_sorted`].
pub struct SortedRun {
    /// The state that accepts the words that were added.
    pub start: DfaState,
    /// The first word that is out of byte order. It has been taken from the iterator, but not added.
    pub first_unsorted: Option<WordRange>,
}

/// Adds the automaton of `words` to `states`, up to the first word that is out of byte order. Repeats are ignored.
/// The words must be valid UTF-8, and `text` must end in [`TEXT_PADDING`] spare bytes.
pub fn add_sorted(states: &mut StateRegister, text: &[u8], words: &mut impl Iterator<Item = WordRange>) -> SortedRun {
    let Some(mut previous) = words.next() else {
        return SortedRun { start: states.register(StateRow::DEAD), first_unsorted: None };
    };
    let mut path = PreviousPath::default();
    let root = path.branch_at(0);
    let mut first_unsorted = None;
    for word in words {
        let shared = common_prefix(text, &previous, &word);
        if shared < previous.len()
            && (shared == word.len() || text[word.start + shared] < text[previous.start + shared])
        {
            first_unsorted = Some(word);
            break;
        }
        let is_repeat = word.len() == shared;
        if !is_repeat {
            path.register_beyond(shared, &text[previous], states);
            previous = word;
        }
    }
    path.register_beyond(0, &text[previous], states);
    SortedRun { start: path.rows.close(root, |row| states.register(row)), first_unsorted }
}

/// A state on the previous word's path at which an earlier word ended or branched off. Any other state on that path
/// either has just the transition on the word's next character or is the word's end, so the text says all about it.
#[derive(Clone, Copy)]
struct BranchState {
    /// The length in bytes of the prefix that leads to this state.
    depth: usize,
    /// The finality and transitions that earlier words gave it. The previous word's own transition is not in it
    /// yet.
    row: OpenRow,
}

/// The unregistered part of the automaton: the branch states on the previous word's path, by ascending depth and
/// beginning with the start state. Transitions are only ever added to the deepest, so their rows form a stack.
#[derive(Default)]
struct PreviousPath {
    branches: Vec<BranchState>,
    rows: RowStack,
}

impl PreviousPath {
    /// The row of the branch state at `depth`, which is added if it is missing. There must be no deeper one.
    #[inline]
    fn branch_at(&mut self, depth: usize) -> OpenRow {
        match self.branches.last() {
            Some(deepest) if deepest.depth == depth => deepest.row,
            _ => {
                let row = self.rows.open(false);
                self.branches.push(BranchState { depth, row });
                row
            }
        }
    }

    /// Replaces or registers the states of `word` beyond its first `shared` bytes, deepest first. That leaves a
    /// branch state where the next word, which has those bytes in common with it, branches off.
    #[inline(always)]
    fn register_beyond(&mut self, shared: usize, word: &[u8], states: &mut StateRegister) {
        if shared == word.len() {
            let row = self.branch_at(shared);
            return self.rows.make_final(row);
        }
        // The word ends in a leaf: if any word extended it, the next one would.
        let (mut state, mut depth) = (LEAF, word.len());
        loop {
            let key;
            (key, depth) = last_char(&word[..depth]);
            // `depth` is less than `shared` if the words first differ within a character, as `é` and `ê` do.
            if depth <= shared {
                self.branch_at(depth);
                return self.rows.add_transition(key, state);
            }
            state = match self.branches.pop_if(|branch| branch.depth == depth) {
                None => states.register(SingleTransitionRow::new(key, state).row()),
                Some(branch) => {
                    self.rows.add_transition(key, state);
                    self.rows.close(
                        branch.row,
                        #[inline(always)]
                        |row| states.register(row),
                    )
                }
            };
        }
    }
}

/// The last character of `text`, which is valid UTF-8, and the offset at which it starts. The standard library
/// would validate the text again.
#[inline]
fn last_char(text: &[u8]) -> (Key, usize) {
    let mut start = text.len() - 1;
    if text[start].is_ascii() {
        return (Key(text[start].into()), start);
    }
    let (mut low_bits, mut shift) = (0, 0);
    // A continuation byte is 10xxxxxx. The first byte of a sequence of n holds 7 - n bits of the character.
    while text[start] < 0b1100_0000 {
        low_bits |= u32::from(text[start] & 0b11_1111) << shift;
        (shift, start) = (shift + 6, start - 1);
    }
    let lead_bits = text[start] & (0x7F >> (text.len() - start));
    (Key(u32::from(lead_bits) << shift | low_bits), start)
}

/// The length in bytes of the common prefix of two words of `text`. The lowest bit in which two little-endian loads
/// differ lies in their first unequal byte. Loads may run past the end of a word, so the result is capped at the
/// shorter length.
#[inline]
fn common_prefix(text: &[u8], a: &WordRange, b: &WordRange) -> usize {
    let load = |at: usize| text[at..].first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes));
    let (max_length, mut shared) = (a.len().min(b.len()), 0);
    loop {
        let same = (load(a.start + shared) ^ load(b.start + shared)).trailing_zeros() as usize / 8;
        shared += same;
        if same < TEXT_PADDING || shared >= max_length {
            return shared.min(max_length);
        }
    }
}
