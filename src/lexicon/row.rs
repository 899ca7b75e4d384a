//! Encodes a state of the sorted construction as a slice of `u32`, which a [`RowInterner`](crate::automaton::RowInterner)
//! hashes and compares in one piece. The slice has the state's finality, and then a key and a target for each
//! transition, by ascending key. Only this file knows that layout.

use super::keys::Key;
use crate::automaton::DfaState;

/// The encoded finality and transitions of one state.
#[derive(Clone, Copy)]
pub struct StateRow<'a>(&'a [u32]);

impl<'a> StateRow<'a> {
    /// A final state without transitions, which accepts only the empty word.
    pub const LEAF: Self = Self(&[1]);
    /// A state that accepts nothing.
    pub const DEAD: Self = Self(&[0]);

    /// Wraps `numbers`, which must have come from [`StateRow::numbers`].
    #[inline]
    pub fn from_numbers(numbers: &'a [u32]) -> Self {
        Self(numbers)
    }

    #[inline]
    pub fn numbers(self) -> &'a [u32] {
        self.0
    }

    #[inline]
    pub fn is_final(self) -> bool {
        self.0[0] == 1
    }

    #[inline]
    pub fn has_transitions(self) -> bool {
        self.0.len() > 1
    }

    #[inline]
    pub fn transitions(self) -> impl DoubleEndedIterator<Item = (Key, DfaState)> + 'a {
        self.0[1..].as_chunks().0.iter().map(|&[key, target]| (Key(key), DfaState(target)))
    }

    /// How many transitions there are in `rows` rows whose lengths add up to `numbers`.
    pub fn transitions_in(rows: usize, numbers: usize) -> usize {
        (numbers - rows) / 2
    }
}

/// The row of a state that is not final and has one transition. Most states are like that, and this row needs no
/// heap.
pub struct SingleTransitionRow([u32; 3]);

impl SingleTransitionRow {
    #[inline]
    pub fn new(key: Key, target: DfaState) -> Self {
        Self([0, key.0, target.0])
    }

    #[inline]
    pub fn row(&self) -> StateRow<'_> {
        StateRow(&self.0)
    }
}

/// A stack of rows under construction, in one allocation. Only the topmost row can gain transitions.
#[derive(Default)]
pub struct RowStack(Vec<u32>);

/// A row under construction: the index at which it starts in its [`RowStack`].
#[derive(Clone, Copy)]
pub struct OpenRow(usize);

impl RowStack {
    /// Pushes a row without transitions.
    #[inline]
    pub fn open(&mut self, is_final: bool) -> OpenRow {
        self.0.push(is_final.into());
        OpenRow(self.0.len() - 1)
    }

    #[inline]
    pub fn make_final(&mut self, row: OpenRow) {
        self.0[row.0] = 1;
    }

    /// Adds a transition to the topmost row. `key` must be greater than the keys that the row has.
    #[inline]
    pub fn add_transition(&mut self, key: Key, target: DfaState) {
        self.0.extend([key.0, target.0]);
    }

    /// Passes `row`, which must be the topmost, to `finish`, and pops it.
    #[inline(always)]
    pub fn close<T>(&mut self, row: OpenRow, finish: impl FnOnce(StateRow) -> T) -> T {
        let finished = finish(StateRow(&self.0[row.0..]));
        self.0.truncate(row.0);
        finished
    }
}
