//! A partition of states that can be refined without visiting the states that are not affected.
//!
//! All states lie in one array, in which each block is a contiguous range. Marking a state swaps it to the front of its
//! block. A split then sorts only the marked states, and renumbers only the pieces other than the largest.

use std::ops::Range;

use crate::automaton::bundles::StateIndex;

/// The number of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BlockId(u32);

impl BlockId {
    /// Stands for the block of a state that is not in the partition.
    const ABSENT: Self = Self(u32::MAX);

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// The range `start..end` that a block occupies in [`Partition::states`].
#[derive(Clone, Copy)]
struct BlockRange {
    start: u32,
    /// The marked states lie in `start..marked`. Outside [`Partition::refine`], there are none.
    marked: u32,
    end: u32,
}

/// The block of a state, and the state's index in [`Partition::states`].
#[derive(Clone, Copy)]
struct StateLocation {
    block: BlockId,
    position: u32,
}

/// A partition of some of an automaton's states into numbered blocks.
pub struct Partition<S> {
    /// The members of all blocks, those of each block side by side.
    states: Vec<S>,
    /// Indexed by state.
    locations: Vec<StateLocation>,
    /// Indexed by block.
    ranges: Vec<BlockRange>,
    /// The blocks that have a marked state.
    touched: Vec<BlockId>,
    /// Scratch space: the ranges into which the current block is being split.
    pieces: Vec<Range<u32>>,
}

impl<S: StateIndex> Partition<S> {
    /// A partition with the one block `members`, for an automaton with `states` states.
    pub fn new(states: usize, members: Vec<S>) -> Self {
        let mut locations = vec![StateLocation { block: BlockId::ABSENT, position: 0 }; states];
        for (position, state) in members.iter().enumerate() {
            locations[state.index()] = StateLocation { block: BlockId(0), position: position as u32 };
        }
        let ranges = vec![BlockRange { start: 0, marked: 0, end: members.len() as u32 }];
        Self { states: members, locations, ranges, touched: Vec::new(), pieces: Vec::new() }
    }

    /// The number of blocks.
    pub fn len(&self) -> usize {
        self.ranges.len()
    }

    /// The blocks that were created since the partition had `count` blocks.
    pub fn blocks_from(&self, count: usize) -> impl Iterator<Item = BlockId> + use<S> {
        (count as u32..self.len() as u32).map(BlockId)
    }

    /// Whether each state is alone in its block, so that nothing is left to split.
    pub fn is_discrete(&self) -> bool {
        self.ranges.len() >= self.states.len()
    }

    pub fn members(&self, block: BlockId) -> &[S] {
        let BlockRange { start, end, .. } = self.ranges[block.index()];
        &self.states[start as usize..end as usize]
    }

    /// The first member of the block of `state`, or `None` if `state` is in no block.
    pub fn representative(&self, state: S) -> Option<S> {
        let block = self.locations[state.index()].block;
        (block != BlockId::ABSENT).then(|| self.members(block)[0])
    }

    /// Splits each block into its unmarked states and one piece for each `key` among its `marked` states. The largest
    /// piece keeps the block's number, and the others get new numbers. The `marked` states must be distinct members of
    /// the partition.
    pub fn refine<K: Ord>(&mut self, marked: &[S], key: impl Fn(S) -> K) {
        for &state in marked {
            self.mark(state);
        }
        while let Some(block) = self.touched.pop() {
            self.split(block, &key);
        }
    }

    /// Swaps `state` into the marked front of its block, unless the block has no other state to split it from.
    #[inline]
    fn mark(&mut self, state: S) {
        let location = self.locations[state.index()];
        let range = &mut self.ranges[location.block.index()];
        if range.end - range.start == 1 {
            return;
        }
        if range.marked == range.start {
            self.touched.push(location.block);
        }
        let displaced = std::mem::replace(&mut self.states[range.marked as usize], state);
        self.states[location.position as usize] = displaced;
        self.locations[displaced.index()].position = location.position;
        self.locations[state.index()].position = range.marked;
        range.marked += 1;
    }

    /// Splits one block that has marked states, as [`Self::refine`] describes, and clears its marks.
    fn split<K: Ord>(&mut self, block: BlockId, key: impl Fn(S) -> K) {
        let BlockRange { start, marked, end } = self.ranges[block.index()];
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
                    self.locations[state.index()].position = position;
                    position += 1;
                }
            }
        }
        self.pieces.extend((marked < end).then_some(marked..end));
        let largest = (0..self.pieces.len()).max_by_key(|&piece| self.pieces[piece].len());
        for (index, piece) in self.pieces.iter().enumerate() {
            let range = BlockRange { start: piece.start, marked: piece.start, end: piece.end };
            if Some(index) == largest {
                self.ranges[block.index()] = range;
            } else {
                for state in &self.states[piece.start as usize..piece.end as usize] {
                    self.locations[state.index()].block = BlockId(self.ranges.len() as u32);
                }
                self.ranges.push(range);
            }
        }
    }
}
