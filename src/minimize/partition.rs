//! A partition of states that can be refined in time proportional to the states that move.

use std::ops::Range;

use crate::automaton::bundles::State;

/// The number of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block(u32);

impl Block {
    const ABSENT: Self = Self(u32::MAX);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a block's states lie.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    /// The marked states lie in `start..marked`. There are none between two refinements.
    marked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: Block,
    position: u32,
}

pub struct Partition<S> {
    /// Each block's states lie side by side.
    states: Vec<S>,
    places: Vec<Place>,
    extents: Vec<Extent>,
    /// The blocks that have a marked state.
    touched: Vec<Block>,
    pieces: Vec<Range<u32>>,
}

impl<S: State> Partition<S> {
    /// One block of `members`, which are some of the states below `states`.
    pub fn new(states: usize, members: Vec<S>) -> Self {
        let mut places = vec![Place { block: Block::ABSENT, position: 0 }; states];
        for (position, state) in members.iter().enumerate() {
            places[state.index()] = Place { block: Block(0), position: position as u32 };
        }
        let extents = vec![Extent { start: 0, marked: 0, end: members.len() as u32 }];
        Self { states: members, places, extents, touched: Vec::new(), pieces: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.extents.len()
    }

    /// The blocks that are new since there were `count`.
    pub fn blocks_from(&self, count: usize) -> impl Iterator<Item = Block> + use<S> {
        (count as u32..self.len() as u32).map(Block)
    }

    pub fn is_discrete(&self) -> bool {
        self.extents.len() >= self.states.len()
    }

    pub fn members(&self, block: Block) -> &[S] {
        let Extent { start, end, .. } = self.extents[block.index()];
        &self.states[start as usize..end as usize]
    }

    /// One fixed member of the block of `state`.
    pub fn representative(&self, state: S) -> Option<S> {
        let block = self.places[state.index()].block;
        (block != Block::ABSENT).then(|| self.members(block)[0])
    }

    /// Splits each block so that the distinct `marked` states stay together only if their keys
    /// are equal, and never with an unmarked one. The largest piece keeps the block's number,
    /// and the others get new ones.
    pub fn refine<K: Ord>(&mut self, marked: &[S], key: impl Fn(S) -> K) {
        for &state in marked {
            self.mark(state);
        }
        while let Some(block) = self.touched.pop() {
            self.split(block, &key);
        }
    }

    #[inline]
    fn mark(&mut self, state: S) {
        let place = self.places[state.index()];
        let extent = &mut self.extents[place.block.index()];
        if extent.end - extent.start == 1 {
            return;
        }
        if extent.marked == extent.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.states[extent.marked as usize], state);
        self.states[place.position as usize] = displaced;
        self.places[displaced.index()].position = place.position;
        self.places[state.index()].position = extent.marked;
        extent.marked += 1;
    }

    fn split<K: Ord>(&mut self, block: Block, key: impl Fn(S) -> K) {
        let Extent { start, marked, end } = self.extents[block.index()];
        let front = &mut self.states[start as usize..marked as usize];
        self.pieces.clear();
        let first_key = key(front[0]);
        if front.iter().all(|&state| key(state) == first_key) {
            self.pieces.push(start..marked);
        } else {
            front.sort_unstable_by_key(|&state| key(state));
            let mut position = start;
            for piece in front.chunk_by(|&a, &b| key(a) == key(b)) {
                self.pieces.push(position..position + piece.len() as u32);
                for state in piece {
                    self.places[state.index()].position = position;
                    position += 1;
                }
            }
        }
        self.pieces.extend((marked < end).then_some(marked..end));
        let largest = (0..self.pieces.len()).max_by_key(|&piece| self.pieces[piece].len());
        for (index, piece) in self.pieces.iter().enumerate() {
            let extent = Extent { start: piece.start, marked: piece.start, end: piece.end };
            if Some(index) == largest {
                self.extents[block.index()] = extent;
            } else {
                for state in &self.states[piece.start as usize..piece.end as usize] {
                    self.places[state.index()].block = Block(self.extents.len() as u32);
                }
                self.extents.push(extent);
            }
        }
    }
}
