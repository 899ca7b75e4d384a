//! Numbers distinct subsets, and keeps each in the shorter of two forms: its members, or a bit per state.
//!
//! Subsets of one automaton range from a few members to nearly all. A list is shorter than the bits or
//! it is not used, so a row's length tells its form, and equal subsets are equal rows.

use super::state_set::StateSet;
use crate::automaton::bundles::{Bundle, set_bits};
use crate::automaton::{Cost, NfaState, Register, Rows};

/// A stored transition, the unit of memory, takes as much room as this many cells of a row.
pub const CELLS_PER_TRANSITION: usize = size_of::<Bundle>() / size_of::<u32>();

/// The memory of a search, as its `room` gives it.
pub const ROOM: Cost = Cost::per_transition(1, "transitions, with the subsets that they lead to");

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

pub struct Subsets {
    register: Register,
    /// The length of a row of bits: two cells to each word of a [`StateSet`].
    bits_length: usize,
    /// The subsets that are staged, a row each.
    staged: Rows<u32>,
}

impl Subsets {
    pub fn new(states: usize) -> Self {
        Self { register: Register::new(), bits_length: 2 * states.div_ceil(64).max(1), staged: Rows::default() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.register.rows().len()
    }

    /// In stored transitions.
    #[inline]
    pub fn room(&self) -> usize {
        (self.register.rows().items().len() + self.staged.items().len()) / CELLS_PER_TRANSITION
    }

    #[inline]
    pub fn get(&self, id: SubsetId) -> Subset<'_> {
        let row = &self.register.rows()[id.index()];
        if row.len() < self.bits_length { Subset::Listed(row) } else { Subset::Bits(row.as_chunks().0) }
    }

    /// Holds a subset back until [`Self::number_staged`]. Its `members` are ascending.
    #[inline]
    pub fn stage(&mut self, members: &[NfaState]) {
        if members.len() < self.bits_length {
            return self.staged.push_row(members.iter().map(|member| member.0));
        }
        self.staged.push_row(std::iter::repeat_n(0, self.bits_length));
        let cells = self.staged.row_mut(self.staged.len() - 1);
        // Each cell is gathered in a register, since updating it in memory would wait for the last update.
        let (mut cell, mut bits) = (0, 0);
        for member in members {
            let next = member.index() / 32;
            bits = if next == cell { bits } else { 0 } | 1 << (member.0 % 32);
            cell = next;
            cells[cell] = bits;
        }
    }

    #[inline]
    pub fn stage_set(&mut self, set: &StateSet<&[u64]>) {
        if set.has_at_least(self.bits_length) {
            self.staged.push_row(set.words().iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
        } else {
            self.staged.push_row(set.members().map(|member| member.0));
        }
    }

    /// Shows `visit` the id of each staged subset in turn. New ones get the next ids.
    #[inline]
    pub fn number_staged(&mut self, mut visit: impl FnMut(SubsetId)) {
        self.register.intern_all(&self.staged, |number| visit(SubsetId(number)));
        self.staged.clear();
    }

    /// Nothing may be staged.
    pub fn intern(&mut self, members: &[NfaState]) -> SubsetId {
        self.stage(members);
        let id = SubsetId(self.register.intern(&self.staged[0]));
        self.staged.clear();
        id
    }
}

#[derive(Clone, Copy)]
pub enum Subset<'a> {
    Listed(&'a [u32]),
    /// The low and the high half of each word.
    Bits(&'a [[u32; 2]]),
}

/// Words that are compared at once before the result is looked at.
const STRIDE: usize = 16;

#[inline]
fn joined([low, high]: [u32; 2]) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

impl Subset<'_> {
    /// Ascending.
    #[inline]
    pub fn visit(self, mut visit: impl FnMut(NfaState)) {
        match self {
            Self::Listed(members) => {
                for &member in members {
                    visit(NfaState(member));
                }
            }
            Self::Bits(words) => {
                for (position, &word) in words.iter().enumerate() {
                    for bit in set_bits(joined(word)) {
                        visit(NfaState::new(64 * position + bit));
                    }
                }
            }
        }
    }

    /// Shows `visit` words of bits, with their positions, that add up to the subset.
    #[inline]
    pub fn visit_words(self, mut visit: impl FnMut(usize, u64)) {
        let Self::Bits(words) = self else {
            return self.visit(|member| visit(member.index() / 64, 1 << (member.0 % 64)));
        };
        for (position, &word) in words.iter().enumerate() {
            visit(position, joined(word));
        }
    }

    /// Visits only the members that `set` has too.
    #[inline]
    pub fn visit_within(self, set: &StateSet, mut visit: impl FnMut(NfaState)) {
        let Self::Bits(words) = self else {
            return self.visit(|member| {
                if set.contains(member) {
                    visit(member);
                }
            });
        };
        for (position, (&word, other)) in words.iter().zip(set.words()).enumerate() {
            for bit in set_bits(joined(word) & other) {
                visit(NfaState::new(64 * position + bit));
            }
        }
    }

    /// Puts the members in place of the contents of `members`.
    #[inline]
    pub fn list(self, members: &mut Vec<NfaState>) {
        members.clear();
        self.visit(|member| members.push(member));
    }

    #[inline]
    pub fn contains(self, state: NfaState) -> bool {
        match self {
            Self::Listed(members) => members.binary_search(&state.0).is_ok(),
            Self::Bits(words) => joined(words[state.index() / 64]) >> (state.0 % 64) & 1 == 1,
        }
    }

    #[inline]
    pub fn len(self) -> usize {
        match self {
            Self::Listed(members) => members.len(),
            Self::Bits(words) => words.iter().map(|&word| joined(word).count_ones() as usize).sum(),
        }
    }

    /// The steps that comparing it with a set takes at most.
    #[inline]
    pub fn cost(self) -> usize {
        match self {
            Self::Listed(members) => 1 + members.len() / 4,
            Self::Bits(words) => 1 + words.len() / 8,
        }
    }

    #[inline]
    pub fn meets(self, set: &StateSet) -> bool {
        self.has_member_in(set, true)
    }

    #[inline]
    pub fn is_within(self, set: &StateSet) -> bool {
        !self.has_member_in(set, false)
    }

    /// Whether some member lies `inside` the set, or else outside it.
    #[inline]
    fn has_member_in(self, set: &StateSet, inside: bool) -> bool {
        let flip = if inside { 0 } else { u64::MAX };
        match self {
            Self::Listed(members) => members.iter().any(|&member| set.contains(NfaState(member)) == inside),
            Self::Bits(words) => words.chunks(STRIDE).zip(set.words().chunks(STRIDE)).any(|(own, other)| {
                own.iter().zip(other).fold(0, |found, (&own, other)| found | joined(own) & (other ^ flip)) != 0
            }),
        }
    }

    #[inline]
    pub fn add_to(self, set: &mut StateSet) {
        match self {
            Self::Listed(_) => self.visit(|member| set.insert(member)),
            Self::Bits(words) => set.unite_words(words.iter().map(|&word| joined(word))),
        }
    }
}
