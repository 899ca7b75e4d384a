//! The weights section of a file: the words' weights by rank, and a tree of maxima over them.
//!
//! The words with one prefix have consecutive ranks. So the heaviest of them is found by a range query in the tree,
//! in logarithmic time. The automaton stays minimal, which it would not if its states carried weights.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::cursor::{Cursor, TableLoadError, require};
use super::dac_array::DacArray;

/// A node of the tree is the maximum of this many children. The format fixes the number.
const FAN_OUT: u64 = 8;

/// Where the parts of the weights section lie in the file.
#[derive(Clone, Debug)]
pub struct Weights {
    by_rank: DacArray,
    /// The levels of the tree above the weights, from the lowest up to the root.
    maxima: DacArray,
    /// The index in `maxima` at which each level starts.
    levels: Vec<u64>,
}

impl Weights {
    pub fn parse(cursor: &mut Cursor, word_count: u64) -> Result<Self, TableLoadError> {
        let (by_rank, maxima) = (DacArray::parse(cursor)?, DacArray::parse(cursor)?);
        let (mut levels, mut nodes, mut all) = (Vec::new(), by_rank.len(), 0);
        while nodes > 1 {
            levels.push(all);
            nodes = nodes.div_ceil(FAN_OUT);
            all += nodes;
        }
        require(by_rank.len() == word_count && maxima.len() == all, "its weights do not match its words")?;
        Ok(Self { by_rank, maxima, levels })
    }

    /// Appends the weights section for these weights.
    pub fn append(file: &mut Vec<u8>, by_rank: &[u64]) {
        let mut levels: Vec<Vec<u64>> = Vec::new();
        while let below @ [_, _, ..] = levels.last().map_or(by_rank, Vec::as_slice) {
            levels.push(below.chunks(FAN_OUT as usize).map(|nodes| nodes.iter().copied().fold(0, u64::max)).collect());
        }
        DacArray::append(file, by_rank.iter().copied());
        DacArray::append(file, levels.iter().flatten().copied());
    }

    pub fn get(&self, file: &[u8], rank: u64) -> u64 {
        self.by_rank.get(file, rank)
    }
}

/// A best-first search of the tree of maxima. It yields the ranks in the ranges that were [added](Self::add),
/// heaviest first, and the lower rank first among equal weights.
pub struct HeaviestRanks<'a> {
    weights: &'a Weights,
    file: &'a [u8],
    /// Nodes whose subtrees together hold each remaining rank exactly once.
    agenda: BinaryHeap<TreeNode>,
}

/// A node of the tree, ordered as results are. No rank in a subtree takes precedence over the subtree's root, so a
/// leaf at the top of the heap is the next result.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct TreeNode {
    /// The greatest weight in the subtree.
    weight: u64,
    first_rank: Reverse<u64>,
    /// The height in the tree, which is 0 for a word's own weight.
    level: u32,
}

impl<'a> HeaviestRanks<'a> {
    pub fn new(weights: &'a Weights, file: &'a [u8]) -> Self {
        Self { weights, file, agenda: BinaryHeap::new() }
    }

    /// The number of nodes in the heap, for checking against a limit.
    pub fn heap_size(&self) -> usize {
        self.agenda.len()
    }

    /// Adds `ranks` to the search, as the fewest subtrees that cover them.
    pub fn add(&mut self, ranks: Range<u64>) {
        let (mut rank, end) = (ranks.start, ranks.end.min(self.weights.by_rank.len()));
        while rank < end {
            // The highest subtree that starts at `rank` and ends within the range.
            let level = (rank.trailing_zeros() / FAN_OUT.ilog2()).min((end - rank).ilog(FAN_OUT));
            self.push(level, rank);
            rank += FAN_OUT.pow(level);
        }
    }

    /// Adds the node on level `level` whose subtree starts at `first_rank`.
    fn push(&mut self, level: u32, first_rank: u64) {
        let Weights { by_rank, maxima, levels } = self.weights;
        let weight = match level.checked_sub(1) {
            None => by_rank.get(self.file, first_rank),
            Some(above) => maxima.get(self.file, levels[above as usize] + (first_rank >> (level * FAN_OUT.ilog2()))),
        };
        self.agenda.push(TreeNode { weight, first_rank: Reverse(first_rank), level });
    }
}

impl Iterator for HeaviestRanks<'_> {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        loop {
            let TreeNode { first_rank: Reverse(rank), level, .. } = self.agenda.pop()?;
            let Some(below) = level.checked_sub(1) else { return Some(rank) };
            for child in 0..FAN_OUT {
                self.push(below, rank + child * FAN_OUT.pow(below));
            }
        }
    }
}
