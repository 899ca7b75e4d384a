//! Sets of symbol classes as 64-bit masks, so that one operation does the work for up to 64 classes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

use crate::automaton::SymbolClass;

/// A group of 64 consecutive symbol classes: page `n` starts at class `64 * n`. Nearly all automata have one page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassPage(u32);

impl ClassPage {
    pub const CLASSES: usize = 64;

    /// The page that contains `class`.
    pub fn of(class: SymbolClass) -> Self {
        Self(class.0 / Self::CLASSES as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The class at `position` (0 to 63) of this page.
    #[inline]
    pub fn class(self, position: usize) -> SymbolClass {
        SymbolClass::new(self.index() * Self::CLASSES + position)
    }
}

/// A set of classes of one [`ClassPage`], with a bit for each position in the page. The set does not record its page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassSet(u64);

impl ClassSet {
    pub const EMPTY: Self = Self(0);

    /// The set of just the class at `position`.
    #[inline]
    pub fn at(position: usize) -> Self {
        Self(1 << position)
    }

    /// The set of just `class`, within the page of that class.
    pub fn of(class: SymbolClass) -> Self {
        Self::at(class.index() % ClassPage::CLASSES)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The positions of the members within their page, ascending.
    #[inline]
    pub fn positions(self) -> impl Iterator<Item = usize> + Clone {
        set_bits(self.0)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The low and the high 32 bits of the mask.
    pub fn halves(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    #[inline]
    pub fn is_singleton(self) -> bool {
        self.0.is_power_of_two()
    }

    /// The lowest position. The set must not be empty.
    #[inline]
    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn is_superset_of(self, other: Self) -> bool {
        (other - self).is_empty()
    }
}

impl BitOr for ClassSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for ClassSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for ClassSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOrAssign for ClassSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl SubAssign for ClassSet {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// Collecting sets gives their union.
impl FromIterator<Self> for ClassSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::EMPTY, BitOr::bitor)
    }
}

/// The positions of the set bits, ascending.
#[inline]
pub fn set_bits(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}
