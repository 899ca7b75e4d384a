//! The pairs of subsets that a search has met, each with the word that led there.

use crate::automaton::Class;
use crate::lower::subsets::SubsetId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PairId(u32);

#[derive(Clone, Copy)]
pub struct Pair {
    pub subsets: [SubsetId; 2],
    /// The length of its word.
    pub depth: u32,
    /// The pair before it and the class between, unless its depth is 0.
    last_step: (PairId, Class),
}

#[derive(Default)]
pub struct Trail(Vec<Pair>);

impl Trail {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The pair that was met after `count` others.
    pub fn after(&self, count: usize) -> Option<PairId> {
        (count < self.len()).then_some(PairId(count as u32))
    }

    pub fn get(&self, id: PairId) -> Pair {
        self.0[id.0 as usize]
    }

    pub fn pairs(&self) -> &[Pair] {
        &self.0
    }

    /// A pair without a `step` is that of the empty word.
    pub fn add(&mut self, subsets: [SubsetId; 2], step: Option<(PairId, Class)>) -> PairId {
        let (id, depth) = (PairId(self.0.len() as u32), step.map_or(0, |(before, _)| self.get(before).depth + 1));
        self.0.push(Pair { subsets, depth, last_step: step.unwrap_or((id, Class(0))) });
        id
    }

    pub fn word(&self, last: PairId) -> Vec<Class> {
        let pairs = std::iter::successors(Some(self.get(last)), |pair| Some(self.get(pair.last_step.0)));
        let mut word: Vec<Class> = pairs.take_while(|pair| pair.depth > 0).map(|pair| pair.last_step.1).collect();
        word.reverse();
        word
    }
}
