//! Stores the states of a finished construction in as few bytes as their numbers need.
//!
//! The last step of a build renumbers the states breadth first, which makes a copy and is the peak of its memory
//! use. Shrinking the original to about half its size beforehand lowers that peak by a quarter.

use super::keys::Key;
use super::row::StateRow;
use crate::automaton::{DfaState, Rows};

/// A read-only, compact copy of the states in a register.
pub struct CompactStates {
    /// For each state, the index of its first transition, doubled, plus one if the state is final. A last entry has
    /// the number of transitions, doubled.
    heads: Vec<u32>,
    /// Each transition in `width` bytes: its target, shifted above its key. Eight spare bytes at the end let one
    /// load fetch any of them.
    transitions: Vec<u8>,
    width: usize,
    key_bits: u32,
}

impl CompactStates {
    /// `rows` has a [`StateRow`] for each state.
    pub fn new(rows: &Rows<u32>) -> Self {
        let bits = |highest: u32| u32::BITS - highest.leading_zeros();
        let keys = rows.iter().filter_map(|row| StateRow::from_numbers(row).transitions().next_back());
        let key_bits = bits(keys.map(|(key, _)| key.0).fold(0, u32::max));
        let width = (key_bits + bits(rows.len() as u32)).div_ceil(8) as usize;
        let mut transitions = vec![0; StateRow::transitions_in(rows.len(), rows.items().len()) * width + 8];
        let (mut heads, mut count) = (Vec::with_capacity(rows.len() + 1), 0);
        for row in rows.iter().map(StateRow::from_numbers) {
            heads.push((count as u32) << 1 | u32::from(row.is_final()));
            for (key, target) in row.transitions() {
                let packed = u64::from(target.0) << key_bits | u64::from(key.0);
                transitions[count * width..][..8].copy_from_slice(&packed.to_le_bytes());
                count += 1;
            }
        }
        heads.push((count as u32) << 1);
        Self { heads, transitions, width, key_bits }
    }

    pub fn state_count(&self) -> usize {
        self.heads.len() - 1
    }

    pub fn is_final(&self, state: DfaState) -> bool {
        self.heads[state.index()] & 1 == 1
    }

    pub fn transitions(&self, state: DfaState) -> impl Iterator<Item = (Key, DfaState)> {
        (self.heads[state.index()] >> 1..self.heads[state.index() + 1] >> 1).map(|index| {
            let bytes = self.transitions[index as usize * self.width..].first_chunk().copied().unwrap_or_default();
            let packed = u64::from_le_bytes(bytes) & u64::MAX >> (64 - 8 * self.width);
            (Key((packed & ((1 << self.key_bits) - 1)) as u32), DfaState((packed >> self.key_bits) as u32))
        })
    }
}
