//! Symbols that behave alike, so that each algorithm handles them once.

use std::hash::Hash;

use hashbrown::HashMap;

use super::{Class, Rows, Symbol};

/// A partition of an alphabet. Classes are numbered in the order of their first symbols, so a
/// search in class order meets states in the same order as one in alphabet order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    class_of: Vec<Class>,
    members: Rows<Symbol>,
}

impl Classes {
    /// Every symbol alone.
    pub fn singletons(symbols: usize) -> Self {
        Self::numbered((0..symbols).map(Class::new).collect(), symbols)
    }

    /// Puts symbols together whose keys, given in alphabet order, are equal.
    pub fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = HashMap::new();
        let number = |key| {
            let fresh = Class::new(numbers.len());
            *numbers.entry(key).or_insert(fresh)
        };
        let class_of = keys.map(number).collect();
        Self::numbered(class_of, numbers.len())
    }

    /// Puts labels together that connect the same pairs of states. `edges` yields each label
    /// with its pair.
    pub fn by_edges(labels: usize, edges: impl Iterator<Item = (usize, (u32, u32))> + Clone) -> Self {
        let mut fingerprints = vec![0u64; labels];
        edges.clone().for_each(|(label, (from, to))| {
            let mixed = (u64::from(from) << 32 | u64::from(to)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            fingerprints[label] = fingerprints[label].wrapping_add((mixed ^ mixed >> 32).wrapping_mul(mixed | 1));
        });
        let alike = Self::by_key(fingerprints.iter());
        if alike.is_singletons() {
            return alike;
        }
        // Fingerprints only rule out; labels that share one are compared in full.
        let in_doubt = |label: usize| alike.members(alike.of(Symbol::new(label))).len() > 1;
        let in_doubt: Vec<bool> = (0..labels).map(in_doubt).collect();
        let mut columns = Rows::group(labels, edges.filter(|&(label, _)| in_doubt[label]));
        let agrees = |label: usize| columns[label] == columns[alike.members(alike.of(Symbol::new(label)))[0].index()];
        if (0..labels).all(agrees) {
            return alike;
        }
        (0..labels).for_each(|label| columns.row_mut(label).sort_unstable());
        Self::by_key(fingerprints.iter().zip(columns.iter()))
    }

    fn numbered(class_of: Vec<Class>, count: usize) -> Self {
        let pairs = class_of.iter().enumerate().map(|(symbol, class)| (class.index(), Symbol::new(symbol)));
        Self { members: Rows::group(count, pairs), class_of }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether each class is the symbol of the same number.
    pub fn is_singletons(&self) -> bool {
        self.len() == self.class_of.len()
    }

    #[inline]
    pub fn of(&self, symbol: Symbol) -> Class {
        self.class_of[symbol.index()]
    }

    #[inline]
    pub fn members(&self, class: Class) -> &[Symbol] {
        &self.members[class.index()]
    }
}
