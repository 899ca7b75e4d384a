//! Sets of NFA states as rows of bits, alone or as the rows of a matrix.

use crate::automaton::bundles::set_bits;
use crate::automaton::{NfaState, Rows};

const WORD: usize = u64::BITS as usize;

/// A bit per state, in words that it owns or borrows. Sets that meet in an operation have the same length.
#[derive(Clone, Copy, Debug)]
pub struct StateSet<Words = Vec<u64>>(Words);

/// One word of a set, with its position: the form in which a sparse set is kept.
#[derive(Clone, Copy, Debug, Default)]
pub struct Piece {
    position: usize,
    bits: u64,
}

impl Piece {
    #[inline]
    pub fn members(self) -> impl Iterator<Item = NfaState> {
        set_bits(self.bits).map(move |bit| NfaState::new(self.position * WORD + bit))
    }

    pub fn len(self) -> usize {
        self.bits.count_ones() as usize
    }

    /// For each state, the rows that hold it. There is a row per state.
    pub fn transposed(rows: &Rows<Self>) -> Rows<Self> {
        // 64 rows at a time give one piece of each column.
        let (mut column_bits, mut columns, mut pieces) = (vec![0; rows.len()], Vec::new(), Vec::new());
        for position in 0..rows.len().div_ceil(WORD) {
            for row in position * WORD..rows.len().min((position + 1) * WORD) {
                for column in rows[row].iter().flat_map(|piece| piece.members()) {
                    columns.extend((column_bits[column.index()] == 0).then_some(column.index()));
                    column_bits[column.index()] |= 1 << (row % WORD);
                }
            }
            let piece = |column: usize| (column, Self { position, bits: std::mem::take(&mut column_bits[column]) });
            pieces.extend(columns.drain(..).map(piece));
        }
        Rows::group(rows.len(), pieces.iter().copied())
    }

    /// The part of it that lies in `set`.
    #[inline]
    pub fn within(self, set: &StateSet) -> Self {
        Self { bits: self.bits & set.0[self.position], ..self }
    }
}

impl StateSet {
    pub fn empty(states: usize) -> Self {
        Self(vec![0; states.div_ceil(WORD)])
    }

    pub fn of(states: usize, members: impl IntoIterator<Item = NfaState>) -> Self {
        let mut set = Self::empty(states);
        for member in members {
            set.insert(member);
        }
        set
    }
}

impl<Words: AsRef<[u64]>> StateSet<Words> {
    #[inline]
    pub fn words(&self) -> &[u64] {
        self.0.as_ref()
    }

    #[inline]
    pub fn word_count(&self) -> usize {
        self.words().len()
    }

    #[inline]
    pub fn contains(&self, state: NfaState) -> bool {
        self.words()[state.index() / WORD] >> (state.index() % WORD) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    #[inline]
    pub fn has_at_least(&self, count: usize) -> bool {
        let mut so_far = 0;
        self.words().iter().any(|word| {
            so_far += word.count_ones() as usize;
            so_far >= count
        })
    }

    /// Unequal sets mostly differ at once, before a call to `memcmp` would have begun.
    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).all(|(own, other)| own == other)
    }

    /// The words that are not empty.
    #[inline]
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.words().iter().enumerate().map(|(position, &bits)| Piece { position, bits }).filter(|it| it.bits != 0)
    }

    /// Ascending.
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = NfaState> {
        self.pieces().flat_map(Piece::members)
    }
}

impl<Words: AsMut<[u64]>> StateSet<Words> {
    #[inline]
    pub fn insert(&mut self, state: NfaState) {
        self.insert_if(state, true);
    }

    /// Does not branch, for a `condition` that is hard to predict.
    #[inline]
    pub fn insert_if(&mut self, state: NfaState, condition: bool) {
        self.0.as_mut()[state.index() / WORD] |= u64::from(condition) << (state.index() % WORD);
    }

    #[inline]
    pub fn remove(&mut self, state: NfaState) {
        self.0.as_mut()[state.index() / WORD] &= !(1 << (state.index() % WORD));
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.as_mut().fill(0);
    }

    #[inline]
    pub fn unite(&mut self, other: &StateSet<impl AsRef<[u64]>>) {
        self.unite_words(other.words().iter().copied());
    }

    #[inline]
    pub fn unite_words(&mut self, words: impl Iterator<Item = u64>) {
        for (word, other) in self.0.as_mut().iter_mut().zip(words) {
            *word |= other;
        }
    }

    #[inline]
    pub fn set_word(&mut self, position: usize, bits: u64) {
        self.0.as_mut()[position] = bits;
    }

    #[inline]
    pub fn add_piece(&mut self, piece: Piece) {
        self.0.as_mut()[piece.position] |= piece.bits;
    }

    /// Keeps the members that `other` has too, and tells whether any was lost.
    #[inline]
    pub fn intersect(&mut self, other: &StateSet<impl AsRef<[u64]>>) -> bool {
        let mut lost = 0;
        for (word, other) in self.0.as_mut().iter_mut().zip(other.words()) {
            lost |= *word & !other;
            *word &= other;
        }
        lost != 0
    }
}

/// Sets of the same length, in one allocation.
pub struct StateSets {
    words_per_row: usize,
    words: Vec<u64>,
}

impl StateSets {
    pub fn empty(rows: usize, states: usize) -> Self {
        let words_per_row = states.div_ceil(WORD);
        Self { words_per_row, words: vec![0; rows * words_per_row] }
    }

    /// What a row for each state takes, in stored transitions of two words each.
    pub fn room_for(states: usize) -> usize {
        states.saturating_mul(states.div_ceil(WORD)) / 2
    }

    #[inline]
    pub fn row(&self, row: usize) -> StateSet<&[u64]> {
        StateSet(&self.words[row * self.words_per_row..][..self.words_per_row])
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> StateSet<&mut [u64]> {
        StateSet(&mut self.words[row * self.words_per_row..][..self.words_per_row])
    }
}
