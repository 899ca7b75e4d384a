//! The pairs of subsets that a search has reached. Each points to the pair that it was reached from, so the word that
//! leads to it can be recovered.

use crate::automaton::SymbolClass;
use crate::lower::subsets::SubsetId;

/// The number of a pair in a [`SearchTree`]. Pairs are numbered in the order in which they were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PairId(u32);

/// A node of the search tree: a subset for each side, reached by the same word.
#[derive(Clone, Copy)]
pub struct SubsetPair {
    pub subsets: [SubsetId; 2],
    /// The length of that word.
    pub depth: u32,
    /// The parent of this pair, and the class that leads from there to here. It means nothing at depth 0.
    last_step: (PairId, SymbolClass),
}

/// All pairs of one search, in the order in which they were added.
#[derive(Default)]
pub struct SearchTree(Vec<SubsetPair>);

impl SearchTree {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The id of the pair at `index`, or `None` if there are not that many yet. A breadth-first search uses this to
    /// treat the tree as its queue.
    pub fn id_at(&self, index: usize) -> Option<PairId> {
        (index < self.len()).then_some(PairId(index as u32))
    }

    pub fn get(&self, id: PairId) -> SubsetPair {
        self.0[id.0 as usize]
    }

    pub fn pairs(&self) -> &[SubsetPair] {
        &self.0
    }

    /// Adds a pair. `step` is its parent and the class that leads here, or `None` for the start pair.
    pub fn add(&mut self, subsets: [SubsetId; 2], step: Option<(PairId, SymbolClass)>) -> PairId {
        let (id, depth) = (PairId(self.0.len() as u32), step.map_or(0, |(before, _)| self.get(before).depth + 1));
        self.0.push(SubsetPair { subsets, depth, last_step: step.unwrap_or((id, SymbolClass(0))) });
        id
    }

    /// The word that leads from the start pair to `last`.
    pub fn word(&self, last: PairId) -> Vec<SymbolClass> {
        let pairs = std::iter::successors(Some(self.get(last)), |pair| Some(self.get(pair.last_step.0)));
        let mut word: Vec<SymbolClass> = pairs.take_while(|pair| pair.depth > 0).map(|pair| pair.last_step.1).collect();
        word.reverse();
        word
    }
}
