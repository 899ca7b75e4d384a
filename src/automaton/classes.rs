//! Symbol classes: symbols that label the same edges are grouped, so that an algorithm handles each group once.

use std::hash::Hash;

use hashbrown::HashMap;

use super::{Rows, Symbol, SymbolClass};

/// A partition of an alphabet. Classes are numbered in the order of their first symbols, so a
/// search in class order meets states in the same order as one in alphabet order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolClasses {
    /// For each symbol, its class.
    class_of: Vec<SymbolClass>,
    /// For each class, its symbols in alphabet order.
    members: Rows<Symbol>,
}

impl SymbolClasses {
    /// The partition in which each of `symbols` symbols is a class of its own.
    pub fn singletons(symbols: usize) -> Self {
        Self::numbered((0..symbols).map(SymbolClass::new).collect(), symbols)
    }

    /// Groups the symbols whose keys are equal. `keys` yields one key per symbol, in alphabet order.
    pub fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = HashMap::new();
        let number = |key| {
            let fresh = SymbolClass::new(numbers.len());
            *numbers.entry(key).or_insert(fresh)
        };
        let class_of = keys.map(number).collect();
        Self::numbered(class_of, numbers.len())
    }

    /// Groups the labels `0..labels` that connect the same pairs of states. `edges` yields `(label, (from, to))`. A
    /// repeated edge may keep two such labels apart, which costs time later but is never wrong.
    pub fn by_edges(labels: usize, edges: impl Iterator<Item = (usize, (u32, u32))> + Clone) -> Self {
        // A label's fingerprint is the sum of the hashes of its edges, and so does not depend on their order.
        let mut fingerprints = vec![0u64; labels];
        edges.clone().for_each(|(label, (from, to))| {
            let mixed = (u64::from(from) << 32 | u64::from(to)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            fingerprints[label] = fingerprints[label].wrapping_add((mixed ^ mixed >> 32).wrapping_mul(mixed | 1));
        });
        let by_fingerprint = Self::by_key(fingerprints.iter());
        if by_fingerprint.is_singletons() {
            return by_fingerprint;
        }
        // Different fingerprints prove that labels differ. Labels with the same one are compared edge by edge.
        let shares_fingerprint = |label: usize| by_fingerprint.members(by_fingerprint.of(Symbol::new(label))).len() > 1;
        let shares_fingerprint: Vec<bool> = (0..labels).map(shares_fingerprint).collect();
        let mut edges_by_label = Rows::group(labels, edges.filter(|&(label, _)| shares_fingerprint[label]));
        // Such labels usually list their edges in the same order, and then nothing needs sorting.
        let agrees = |label: usize| {
            edges_by_label[label]
                == edges_by_label[by_fingerprint.members(by_fingerprint.of(Symbol::new(label)))[0].index()]
        };
        if (0..labels).all(agrees) {
            return by_fingerprint;
        }
        (0..labels).for_each(|label| edges_by_label.row_mut(label).sort_unstable());
        Self::by_key(fingerprints.iter().zip(edges_by_label.iter()))
    }

    /// Builds the member lists for `count` classes that are already numbered by their first symbols.
    fn numbered(class_of: Vec<SymbolClass>, count: usize) -> Self {
        let pairs = class_of.iter().enumerate().map(|(symbol, class)| (class.index(), Symbol::new(symbol)));
        Self { members: Rows::group(count, pairs), class_of }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether every class has one symbol. A class then has the same number as its symbol.
    pub fn is_singletons(&self) -> bool {
        self.len() == self.class_of.len()
    }

    #[inline]
    pub fn of(&self, symbol: Symbol) -> SymbolClass {
        self.class_of[symbol.index()]
    }

    #[inline]
    pub fn members(&self, class: SymbolClass) -> &[Symbol] {
        &self.members[class.index()]
    }
}
