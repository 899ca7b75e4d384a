//! Sets of symbol classes as machine words, so that one operation does the work of up to 64 classes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

use crate::automaton::Class;

/// A run of 64 classes. Nearly every automaton has just the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Page(u32);

impl Page {
    pub const CLASSES: usize = 64;

    pub fn of(class: Class) -> Self {
        Self(class.0 / Self::CLASSES as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn class(self, position: usize) -> Class {
        Class::new(self.index() * Self::CLASSES + position)
    }
}

/// Some of the classes of one [`Page`], each known by its position there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassSet(u64);

impl ClassSet {
    pub const NONE: Self = Self(0);

    #[inline]
    pub fn at(position: usize) -> Self {
        Self(1 << position)
    }

    pub fn of(class: Class) -> Self {
        Self::at(class.index() % Page::CLASSES)
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Ascending.
    #[inline]
    pub fn positions(self) -> impl Iterator<Item = usize> + Clone {
        set_bits(self.0)
    }
}

impl ClassSet {
    #[inline]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn halves(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    #[inline]
    pub fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    /// The lowest position. The set must not be empty.
    #[inline]
    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn covers(self, other: Self) -> bool {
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

/// The union.
impl FromIterator<Self> for ClassSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::NONE, BitOr::bitor)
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
