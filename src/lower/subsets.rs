//! Stores the subsets of NFA states that a search has met, and gives each distinct subset a number.
//!
//! The subsets of one automaton range from a few states to nearly all. So each is stored as a row of 32-bit cells in
//! the shorter of two forms: a sorted list of its members, or a bit per NFA state. The list is used only if it is
//! strictly shorter. Therefore the length of a row tells its form, and equal subsets have equal rows.

use super::state_set::StateSet;
use crate::automaton::bundles::{Bundle, set_bits};
use crate::automaton::{Cost, NfaState, RowInterner, Rows};

/// How many 32-bit cells take the memory of one stored transition, which is the unit of memory usage.
pub const CELLS_PER_TRANSITION: usize = size_of::<Bundle>() / size_of::<u32>();

/// Counts the `memory_usage` of a search against the limit on transitions.
pub const MEMORY_COST: Cost = Cost::per_transition(1, "transitions, with the subsets that they lead to");

/// The number of a subset in a [`SubsetStore`]. Subsets are numbered from 0 in the order in which they are first seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SubsetId(u32);

impl SubsetId {
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The distinct subsets of one NFA that a search has met.
///
/// [`Self::intern`] looks up one subset. To look up many, add them as pending and call [`Self::intern_pending`], which
/// overlaps the cache misses of the lookups.
pub struct SubsetStore {
    interner: RowInterner,
    /// The cells in a row of the bit form: two for each 64-bit word of a [`StateSet`].
    bit_row_length: usize,
    /// The subsets that wait for [`Self::intern_pending`], already encoded as rows.
    pending: Rows<u32>,
}

impl SubsetStore {
    /// An empty store for an NFA with `states` states.
    pub fn new(states: usize) -> Self {
        Self { interner: RowInterner::new(), bit_row_length: 2 * states.div_ceil(64).max(1), pending: Rows::default() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.interner.rows().len()
    }

    /// The memory of the rows, in stored transitions.
    #[inline]
    pub fn memory_usage(&self) -> usize {
        (self.interner.rows().items().len() + self.pending.items().len()) / CELLS_PER_TRANSITION
    }

    #[inline]
    pub fn get(&self, id: SubsetId) -> Subset<'_> {
        let row = &self.interner.rows()[id.index()];
        if row.len() < self.bit_row_length { Subset::Listed(row) } else { Subset::Bits(row.as_chunks().0) }
    }

    /// Queues a subset for [`Self::intern_pending`]. Its `members` must be ascending.
    #[inline]
    pub fn add_pending(&mut self, members: &[NfaState]) {
        if members.len() < self.bit_row_length {
            return self.pending.push_row(members.iter().map(|member| member.0));
        }
        self.pending.push_row(std::iter::repeat_n(0, self.bit_row_length));
        let cells = self.pending.row_mut(self.pending.len() - 1);
        // The bits of a cell are accumulated in a local variable and only ever stored. An `|=` on memory would make
        // each iteration wait for the store of the one before.
        let (mut cell, mut bits) = (0, 0);
        for member in members {
            let next = member.index() / 32;
            bits = if next == cell { bits } else { 0 } | 1 << (member.0 % 32);
            cell = next;
            cells[cell] = bits;
        }
    }

    /// As [`Self::add_pending`], for a subset that is given as a bit set.
    #[inline]
    pub fn add_pending_set(&mut self, set: &StateSet<&[u64]>) {
        if set.has_at_least(self.bit_row_length) {
            self.pending.push_row(set.words().iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
        } else {
            self.pending.push_row(set.members().map(|member| member.0));
        }
    }

    /// Interns the pending subsets in the order in which they were added, and calls `visit` with the id of each. New
    /// subsets get the next free ids.
    #[inline]
    pub fn intern_pending(&mut self, mut visit: impl FnMut(SubsetId)) {
        self.interner.intern_all(&self.pending, |number| visit(SubsetId(number)));
        self.pending.clear();
    }

    /// Returns the id of the subset with these ascending `members`, and stores it if it is new. No subset may be
    /// pending.
    pub fn intern(&mut self, members: &[NfaState]) -> SubsetId {
        self.add_pending(members);
        let id = SubsetId(self.interner.intern(&self.pending[0]));
        self.pending.clear();
        id
    }
}

/// A subset of NFA states, borrowed from a [`SubsetStore`].
#[derive(Clone, Copy)]
pub enum Subset<'a> {
    /// The numbers of the members, ascending.
    Listed(&'a [u32]),
    /// A bit per state, with each 64-bit word as its low and its high half.
    Bits(&'a [[u32; 2]]),
}

/// How many 64-bit words a comparison processes between two tests for an early exit. A run without branches can use
/// vector instructions, but a longer one does more needless work after the answer is known.
const WORDS_PER_CHUNK: usize = 16;

#[inline]
fn join_halves([low, high]: [u32; 2]) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

impl Subset<'_> {
    /// Calls `visit` with each member, in ascending order.
    #[inline]
    pub fn for_each_member(self, mut visit: impl FnMut(NfaState)) {
        match self {
            Self::Listed(members) => {
                for &member in members {
                    visit(NfaState(member));
                }
            }
            Self::Bits(words) => {
                for (position, &word) in words.iter().enumerate() {
                    for bit in set_bits(join_halves(word)) {
                        visit(NfaState::new(64 * position + bit));
                    }
                }
            }
        }
    }

    /// Calls `visit` with 64-bit words and their positions in a bit set, whose union is the subset. A position may
    /// occur several times.
    #[inline]
    pub fn for_each_word(self, mut visit: impl FnMut(usize, u64)) {
        let Self::Bits(words) = self else {
            return self.for_each_member(|member| visit(member.index() / 64, 1 << (member.0 % 64)));
        };
        for (position, &word) in words.iter().enumerate() {
            visit(position, join_halves(word));
        }
    }

    /// Calls `visit` with each member that is also in `set`.
    #[inline]
    pub fn for_each_member_in(self, set: &StateSet, mut visit: impl FnMut(NfaState)) {
        let Self::Bits(words) = self else {
            return self.for_each_member(|member| {
                if set.contains(member) {
                    visit(member);
                }
            });
        };
        for (position, (&word, other)) in words.iter().zip(set.words()).enumerate() {
            for bit in set_bits(join_halves(word) & other) {
                visit(NfaState::new(64 * position + bit));
            }
        }
    }

    /// Replaces the contents of `members` with the members of this subset, in ascending order.
    #[inline]
    pub fn collect_into(self, members: &mut Vec<NfaState>) {
        members.clear();
        self.for_each_member(|member| members.push(member));
    }

    #[inline]
    pub fn contains(self, state: NfaState) -> bool {
        match self {
            Self::Listed(members) => members.binary_search(&state.0).is_ok(),
            Self::Bits(words) => join_halves(words[state.index() / 64]) >> (state.0 % 64) & 1 == 1,
        }
    }

    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Listed(members) => members.len(),
            Self::Bits(words) => words.iter().map(|&word| join_halves(word).count_ones() as usize).sum(),
        }
    }

    /// The most steps of work that comparing this subset with a [`StateSet`] takes.
    #[inline]
    pub fn comparison_steps(self) -> usize {
        match self {
            Self::Listed(members) => 1 + members.len() / 4,
            Self::Bits(words) => 1 + words.len() / 8,
        }
    }

    #[inline]
    pub fn intersects(self, set: &StateSet) -> bool {
        self.has_member_in(set, true)
    }

    #[inline]
    pub fn is_subset_of(self, set: &StateSet) -> bool {
        !self.has_member_in(set, false)
    }

    /// Whether some member is in `set` (if `inside` is true) or outside `set` (if it is false).
    #[inline]
    fn has_member_in(self, set: &StateSet, inside: bool) -> bool {
        let flip = if inside { 0 } else { u64::MAX };
        match self {
            Self::Listed(members) => members.iter().any(|&member| set.contains(NfaState(member)) == inside),
            Self::Bits(words) => {
                words.chunks(WORDS_PER_CHUNK).zip(set.words().chunks(WORDS_PER_CHUNK)).any(|(own, other)| {
                    own.iter().zip(other).fold(0, |found, (&own, other)| found | join_halves(own) & (other ^ flip)) != 0
                })
            }
        }
    }

    /// Inserts all members into `set`.
    #[inline]
    pub fn add_to(self, set: &mut StateSet) {
        match self {
            Self::Listed(_) => self.for_each_member(|member| set.insert(member)),
            Self::Bits(words) => set.union_with_words(words.iter().map(|&word| join_halves(word))),
        }
    }
}
