//! A hash table that gives each distinct row of integers a number. The subset construction numbers its subsets with it,
//! and the lexicon builders use it as their register of states.
//!
//! Rows are compared in full, so equal numbers mean equal rows. A large table spends its time on cache misses, and the
//! layout and both special entry points are there to avoid or overlap them.

use super::Rows;

/// The value of an unused slot.
const EMPTY_SLOT: u64 = u64::MAX;

/// Numbers distinct rows from 0 up, in the order in which they are first seen.
pub struct RowInterner {
    /// The distinct rows, by number.
    rows: Rows<u32>,
    /// A hash table with linear probing, whose length is a power of two. A slot holds a row's [`tag`] in its high half
    /// and the row's number in its low half. So a probe rarely reads a row other than the one it looks for, and growing
    /// the table reads none.
    slots: Vec<u64>,
    /// The number of slots in use. Rows added by [`Self::intern_chained`] may have none.
    used_slots: usize,
}

/// A 32-bit multiplicative hash of `row`, which consumes two integers per multiplication.
#[inline(always)]
fn tag(row: &[u32]) -> u64 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (pairs, rest) = row.as_chunks();
    let hash = pairs.iter().fold(row.len() as u64, |hash, &[a, b]| mix(hash, u64::from(a) | u64::from(b) << 32));
    mix(hash, rest.first().map_or(0, |&last| last.into())) >> 32
}

impl RowInterner {
    pub fn new() -> Self {
        Self { rows: Rows::default(), slots: vec![EMPTY_SLOT; 256], used_slots: 0 }
    }

    pub fn rows(&self) -> &Rows<u32> {
        &self.rows
    }

    pub fn into_rows(self) -> Rows<u32> {
        self.rows
    }

    /// Returns the number of `row`. A row that was not seen before gets the next free number.
    #[inline(always)]
    pub fn intern(&mut self, row: &[u32]) -> u32 {
        self.intern_tagged(row, tag(row))
    }

    /// As [`Self::intern`], for a row whose last integer is the number `n` of an earlier row, as the row of a state
    /// ends in its last target.
    ///
    /// If `n` is the newest row, no row can end in `n` yet, so this one is new. It becomes row `n + 1` and gets no
    /// slot, because later calls compare with row `n + 1` before they hash. That saves the slot, and its cache miss,
    /// for about half the states of a lexicon.
    ///
    /// The other methods cannot find a row without a slot, so a given row must be interned either always with this
    /// method or never.
    #[inline(always)]
    pub fn intern_chained(&mut self, row: &[u32]) -> u32 {
        let following = row[row.len() - 1] + 1;
        if following as usize == self.rows.len() {
            self.rows.push_row(row.iter().copied());
            following
        } else if self.row_equals(following, row) {
            following
        } else {
            self.intern(row)
        }
    }

    /// Interns each of `rows` in order, and calls `visit` with its number.
    pub fn intern_all(&mut self, rows: &Rows<u32>, mut visit: impl FnMut(u32)) {
        let tags: Vec<u64> = rows.iter().map(tag).collect();
        // A prefetch in safe code: these reads are independent of each other, so their cache misses overlap.
        std::hint::black_box(tags.iter().fold(0, |all, &tag| all ^ self.slots[self.home_slot(tag)]));
        for (row, tag) in rows.iter().zip(tags) {
            visit(self.intern_tagged(row, tag));
        }
    }

    #[inline(always)]
    fn intern_tagged(&mut self, row: &[u32], tag: u64) -> u32 {
        let mut at = self.home_slot(tag);
        loop {
            let slot = self.slots[at];
            if slot == EMPTY_SLOT {
                return self.add(row, tag, at);
            }
            if slot >> 32 == tag && self.row_equals(slot as u32, row) {
                return slot as u32;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Whether the row with this `number` equals `row`.
    #[inline(always)]
    fn row_equals(&self, number: u32, row: &[u32]) -> bool {
        // Rows are short, and a call to `memcmp` would cost more than this loop.
        let known = &self.rows[number as usize];
        known.len() == row.len() && known.iter().zip(row).fold(0, |differ, (a, b)| differ | a ^ b) == 0
    }

    /// Stores a new `row`, and enters it in the empty slot `at`.
    fn add(&mut self, row: &[u32], tag: u64, at: usize) -> u32 {
        let number = self.rows.len() as u32;
        self.rows.push_row(row.iter().copied());
        self.slots[at] = tag << 32 | u64::from(number);
        self.used_slots += 1;
        // Linear probing stays short while the table is about half full at most.
        if self.used_slots * 2 > self.slots.len() + 64 {
            self.grow();
        }
        number
    }

    /// The slot where probing for `tag` starts. It comes from the tag's top bits, so slots are nearly sorted by tag,
    /// and growing writes the new table from left to right.
    #[inline]
    fn home_slot(&self, tag: u64) -> usize {
        ((tag * self.slots.len() as u64) >> 32) as usize
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = vec![EMPTY_SLOT; self.slots.len() * 2];
        for slot in std::mem::replace(&mut self.slots, doubled).into_iter().filter(|&slot| slot != EMPTY_SLOT) {
            let mut at = self.home_slot(slot >> 32);
            while self.slots[at] != EMPTY_SLOT {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }
}
