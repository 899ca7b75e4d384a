//! Which cells are taken, for trying 64 places for a comb at once.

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

    /// The 64 bits from `index` on.
    #[inline]
    pub fn window(&self, index: usize) -> u64 {
        let word = |at: usize| u128::from(self.0.get(at).copied().unwrap_or(0));
        ((word(index / 64) | word(index / 64 + 1) << 64) >> (index % 64)) as u64
    }

    /// The first base from `from` on that is clear in `bases`, and clear here at each of `teeth`.
    #[inline]
    pub fn first_fit(&self, bases: &Self, teeth: impl Iterator<Item = usize> + Clone, mut from: usize) -> usize {
        loop {
            let mut blocked = bases.window(from);
            for tooth in teeth.clone() {
                if blocked == u64::MAX {
                    break;
                }
                blocked |= self.window(from + tooth);
            }
            if blocked != u64::MAX {
                return from + blocked.trailing_ones() as usize;
            }
            from += 64;
        }
    }
}
