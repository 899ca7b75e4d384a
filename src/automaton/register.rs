//! Numbers distinct rows of ids exactly: the rows of a powerset, the states of a lexicon.

use super::Rows;

const EMPTY: u64 = u64::MAX;

/// An open-addressed table whose slots hold half of a row's hash beside its number, so that a
/// probe rarely touches a row that is not the one sought, and growing touches none.
pub struct Register {
    rows: Rows<u32>,
    slots: Vec<u64>,
}

impl Register {
    pub fn new() -> Self {
        Self { rows: Rows::default(), slots: vec![EMPTY; 256] }
    }

    pub fn rows(&self) -> &Rows<u32> {
        &self.rows
    }

    pub fn into_rows(self) -> Rows<u32> {
        self.rows
    }

    /// The number of the row with these `members`, a new one if need be.
    #[inline]
    pub fn intern(&mut self, members: &[u32]) -> u32 {
        let mix =
            |hash: u64, &member: &u32| (hash.rotate_left(23) ^ u64::from(member)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let tag = members.iter().fold(1, mix) >> 32;
        let mut at = self.home(tag);
        while self.slots[at] != EMPTY {
            let number = self.slots[at] as u32;
            if self.slots[at] >> 32 == tag && self.rows[number as usize] == *members {
                return number;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        let number = self.rows.len() as u32;
        self.rows.push_row(members.iter().copied());
        self.slots[at] = tag << 32 | u64::from(number);
        if self.rows.len() * 3 > self.slots.len() * 2 {
            self.grow();
        }
        number
    }

    /// Uses the top bits, so that growing writes the new table from left to right.
    #[inline]
    fn home(&self, tag: u64) -> usize {
        ((tag * self.slots.len() as u64) >> 32) as usize
    }

    fn grow(&mut self) {
        let doubled = vec![EMPTY; self.slots.len() * 2];
        for slot in std::mem::replace(&mut self.slots, doubled).into_iter().filter(|&slot| slot != EMPTY) {
            let mut at = self.home(slot >> 32);
            while self.slots[at] != EMPTY {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }
}
