//! A set of occupied cells or bases, which tests 64 positions for a comb at once.

/// A bit set that grows as needed. All bits beyond its end are clear.
#[derive(Default)]
pub struct Bitmap(Vec<u64>);

impl Bitmap {
    #[inline]
    pub fn set(&mut self, index: usize) {
        if index / 64 >= self.0.len() {
            self.0.resize(index / 64 + 64, 0);
        }
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// The 64 bits from `index` on, with that of `index` lowest.
    #[inline]
    pub fn window(&self, index: usize) -> u64 {
        let word = |at: usize| u128::from(self.0.get(at).copied().unwrap_or(0));
        ((word(index / 64) | word(index / 64 + 1) << 64) >> (index % 64)) as u64
    }

    /// The lowest base from `from` on that is not in `bases`, and for which the cell at each of `offsets` from it
    /// is not in this set.
    #[inline]
    pub fn first_fit(&self, bases: &Self, offsets: impl Iterator<Item = usize> + Clone, mut from: usize) -> usize {
        loop {
            // Bit i says that the base `from + i` is ruled out.
            let mut blocked = bases.window(from);
            for offset in offsets.clone() {
                if blocked == u64::MAX {
                    break;
                }
                blocked |= self.window(from + offset);
            }
            if blocked != u64::MAX {
                return from + blocked.trailing_ones() as usize;
            }
            from += 64;
        }
    }
}
