//! Numbers distinct rows of ids exactly: the subsets of a powerset, the states of a lexicon.

use super::Rows;

const EMPTY: u64 = u64::MAX;

/// An open-addressed table whose slots hold half of a row's hash beside its number, so that a
/// probe rarely touches a row that is not the one sought, and growing touches none.
pub struct Register {
    rows: Rows<u32>,
    slots: Vec<u64>,
    filled: usize,
}

#[inline(always)]
fn tag(row: &[u32]) -> u64 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (pairs, rest) = row.as_chunks();
    let hash = pairs.iter().fold(row.len() as u64, |hash, &[a, b]| mix(hash, u64::from(a) | u64::from(b) << 32));
    mix(hash, rest.first().map_or(0, |&last| last.into())) >> 32
}

impl Register {
    pub fn new() -> Self {
        Self { rows: Rows::default(), slots: vec![EMPTY; 256], filled: 0 }
    }

    pub fn rows(&self) -> &Rows<u32> {
        &self.rows
    }

    pub fn into_rows(self) -> Rows<u32> {
        self.rows
    }

    /// The number of `row`, a new one if need be.
    #[inline(always)]
    pub fn intern(&mut self, row: &[u32]) -> u32 {
        self.intern_tagged(row, tag(row))
    }

    /// For rows that end in the number of an earlier row, as a state does in its last target. A
    /// row that names the newest one must be new, and is found again right behind it. That spares
    /// about half the states of a lexicon their slot, and with it a cache miss.
    ///
    /// A row must always come through this method or always through the others.
    #[inline(always)]
    pub fn intern_chained(&mut self, row: &[u32]) -> u32 {
        let behind = row[row.len() - 1] + 1;
        if behind as usize == self.rows.len() {
            self.rows.push_row(row.iter().copied());
            behind
        } else if self.holds(behind, row) {
            behind
        } else {
            self.intern(row)
        }
    }

    /// Interns each row in turn. Reading all their slots first lets the cache misses overlap.
    pub fn intern_all(&mut self, rows: &Rows<u32>, mut visit: impl FnMut(u32)) {
        let tags: Vec<u64> = rows.iter().map(tag).collect();
        std::hint::black_box(tags.iter().fold(0, |all, &tag| all ^ self.slots[self.home(tag)]));
        for (row, tag) in rows.iter().zip(tags) {
            visit(self.intern_tagged(row, tag));
        }
    }

    #[inline(always)]
    fn intern_tagged(&mut self, row: &[u32], tag: u64) -> u32 {
        let mut at = self.home(tag);
        loop {
            let slot = self.slots[at];
            if slot == EMPTY {
                return self.add(row, tag, at);
            }
            if slot >> 32 == tag && self.holds(slot as u32, row) {
                return slot as u32;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(always)]
    fn holds(&self, number: u32, row: &[u32]) -> bool {
        // Rows are short, and a call to `memcmp` would cost more than this loop.
        let known = &self.rows[number as usize];
        known.len() == row.len() && known.iter().zip(row).fold(0, |differ, (a, b)| differ | a ^ b) == 0
    }

    fn add(&mut self, row: &[u32], tag: u64, at: usize) -> u32 {
        let number = self.rows.len() as u32;
        self.rows.push_row(row.iter().copied());
        self.slots[at] = tag << 32 | u64::from(number);
        self.filled += 1;
        if self.filled * 2 > self.slots.len() + 64 {
            self.grow();
        }
        number
    }

    /// Uses the top bits, so that growing writes the new table from left to right.
    #[inline]
    fn home(&self, tag: u64) -> usize {
        ((tag * self.slots.len() as u64) >> 32) as usize
    }

    #[cold]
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
