//! Sets of NFA states as bit sets: single sets, the rows of a matrix, and a sparse form. In this file, a word is a
//! 64-bit machine word.

use crate::automaton::bundles::set_bits;
use crate::automaton::{NfaState, Rows};

const WORD_BITS: usize = u64::BITS as usize;

/// A set with a bit per state, which owns or borrows its words. Both operands of an operation must have been made for
/// the same number of states.
#[derive(Clone, Copy, Debug)]
pub struct StateSet<Words = Vec<u64>>(Words);

/// One word of a bit set, with its position in that set. A sparse set is stored as a list of its nonzero words.
#[derive(Clone, Copy, Debug, Default)]
pub struct SparseWord {
    position: usize,
    bits: u64,
}

impl SparseWord {
    #[inline]
    pub fn members(self) -> impl Iterator<Item = NfaState> {
        set_bits(self.bits).map(move |bit| NfaState::new(self.position * WORD_BITS + bit))
    }

    pub fn len(self) -> usize {
        self.bits.count_ones() as usize
    }

    /// Transposes a square sparse bit matrix: row q of the result contains p exactly if row p of `rows` contains q.
    pub fn transposed(rows: &Rows<Self>) -> Rows<Self> {
        // Each band of 64 rows contributes one word to every column. `column_bits` collects those words, and `columns`
        // lists the ones that are not zero.
        let (mut column_bits, mut columns, mut column_words) = (vec![0; rows.len()], Vec::new(), Vec::new());
        for position in 0..rows.len().div_ceil(WORD_BITS) {
            for row in position * WORD_BITS..rows.len().min((position + 1) * WORD_BITS) {
                for column in rows[row].iter().flat_map(|sparse_word| sparse_word.members()) {
                    columns.extend((column_bits[column.index()] == 0).then_some(column.index()));
                    column_bits[column.index()] |= 1 << (row % WORD_BITS);
                }
            }
            let sparse_word =
                |column: usize| (column, Self { position, bits: std::mem::take(&mut column_bits[column]) });
            column_words.extend(columns.drain(..).map(sparse_word));
        }
        Rows::group(rows.len(), column_words.iter().copied())
    }

    /// The members of this word that are also in `set`.
    #[inline]
    pub fn intersection(self, set: &StateSet) -> Self {
        Self { bits: self.bits & set.0[self.position], ..self }
    }
}

impl StateSet {
    /// The empty set, for an automaton with `states` states.
    pub fn empty(states: usize) -> Self {
        Self(vec![0; states.div_ceil(WORD_BITS)])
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
        self.words()[state.index() / WORD_BITS] >> (state.index() % WORD_BITS) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    /// Whether the set has `count` or more members. It stops counting as soon as it knows.
    #[inline]
    pub fn has_at_least(&self, count: usize) -> bool {
        let mut so_far = 0;
        self.words().iter().any(|word| {
            so_far += word.count_ones() as usize;
            so_far >= count
        })
    }

    /// Compares word by word. Unequal sets mostly differ early, so this is faster than the `memcmp` call of `==`.
    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).all(|(own, other)| own == other)
    }

    /// The sparse form of the set.
    #[inline]
    pub fn nonzero_words(&self) -> impl Iterator<Item = SparseWord> {
        self.words().iter().enumerate().map(|(position, &bits)| SparseWord { position, bits }).filter(|it| it.bits != 0)
    }

    /// The members in ascending order.
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = NfaState> {
        self.nonzero_words().flat_map(SparseWord::members)
    }
}

impl<Words: AsMut<[u64]>> StateSet<Words> {
    #[inline]
    pub fn insert(&mut self, state: NfaState) {
        self.insert_if(state, true);
    }

    /// Inserts `state` if `condition` holds. It does not branch, which is faster if the condition is hard to predict.
    #[inline]
    pub fn insert_if(&mut self, state: NfaState, condition: bool) {
        self.0.as_mut()[state.index() / WORD_BITS] |= u64::from(condition) << (state.index() % WORD_BITS);
    }

    #[inline]
    pub fn remove(&mut self, state: NfaState) {
        self.0.as_mut()[state.index() / WORD_BITS] &= !(1 << (state.index() % WORD_BITS));
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.as_mut().fill(0);
    }

    #[inline]
    pub fn union_with(&mut self, other: &StateSet<impl AsRef<[u64]>>) {
        self.union_with_words(other.words().iter().copied());
    }

    #[inline]
    pub fn union_with_words(&mut self, words: impl Iterator<Item = u64>) {
        for (word, other) in self.0.as_mut().iter_mut().zip(words) {
            *word |= other;
        }
    }

    /// Overwrites the word for the 64 states from `64 * position` on.
    #[inline]
    pub fn set_word(&mut self, position: usize, bits: u64) {
        self.0.as_mut()[position] = bits;
    }

    #[inline]
    pub fn add_sparse_word(&mut self, sparse_word: SparseWord) {
        self.0.as_mut()[sparse_word.position] |= sparse_word.bits;
    }

    /// Keeps only the members that are also in `other`, and returns whether any member was removed.
    #[inline]
    pub fn intersect_with(&mut self, other: &StateSet<impl AsRef<[u64]>>) -> bool {
        let mut lost = 0;
        for (word, other) in self.0.as_mut().iter_mut().zip(other.words()) {
            lost |= *word & !other;
            *word &= other;
        }
        lost != 0
    }
}

/// A bit matrix in one allocation, whose rows are sets of states.
pub struct StateMatrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl StateMatrix {
    pub fn empty(rows: usize, states: usize) -> Self {
        let words_per_row = states.div_ceil(WORD_BITS);
        Self { words_per_row, words: vec![0; rows * words_per_row] }
    }

    /// The memory of a square matrix over `states` states, in stored transitions, which are two words each.
    pub fn memory_usage_of_square(states: usize) -> usize {
        states.saturating_mul(states.div_ceil(WORD_BITS)) / 2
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
