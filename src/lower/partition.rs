//! A partition of states that can be refined in time proportional to the states that move.

use std::ops::Range;

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The marked states lie in `start..marked`.
    marked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

const ABSENT: u32 = u32::MAX;

pub struct Partition {
    /// Each block's states lie side by side.
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    pieces: Vec<Range<u32>>,
}

impl Partition {
    /// One block of `members`, which are some of the states below `states`.
    pub fn new(states: usize, members: Vec<u32>) -> Self {
        let mut places = vec![Place { block: ABSENT, position: 0 }; states];
        for (position, &state) in members.iter().enumerate() {
            places[state as usize] = Place { block: 0, position: position as u32 };
        }
        let blocks = vec![Block { start: 0, marked: 0, end: members.len() as u32 }];
        Self { states: members, places, blocks, touched: Vec::new(), pieces: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    pub fn is_discrete(&self) -> bool {
        self.blocks.len() >= self.states.len()
    }

    pub fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    /// One fixed member of the block of `state`.
    pub fn representative(&self, state: u32) -> Option<u32> {
        let block = self.places[state as usize].block;
        (block != ABSENT).then(|| self.members(block as usize)[0])
    }

    /// Splits each block so that the distinct `marked` states stay together only if their keys
    /// are equal, and never with an unmarked one. The largest piece keeps the block's number,
    /// and the others get new ones.
    pub fn refine(&mut self, marked: &[u32], key: impl Fn(u32) -> u64) {
        marked.iter().for_each(|&state| self.mark(state));
        while let Some(block) = self.touched.pop() {
            self.split(block, &key);
        }
    }

    #[inline]
    fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.states[block.marked as usize], state);
        self.states[place.position as usize] = displaced;
        self.places[displaced as usize].position = place.position;
        self.places[state as usize].position = block.marked;
        block.marked += 1;
    }

    fn split(&mut self, number: u32, key: impl Fn(u32) -> u64) {
        let Block { start, marked, end } = self.blocks[number as usize];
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
                for &state in piece {
                    self.places[state as usize].position = position;
                    position += 1;
                }
            }
        }
        self.pieces.extend((marked < end).then_some(marked..end));
        let largest = (0..self.pieces.len()).max_by_key(|&piece| self.pieces[piece].len());
        for (index, piece) in self.pieces.iter().enumerate() {
            let block = Block { start: piece.start, marked: piece.start, end: piece.end };
            if Some(index) == largest {
                self.blocks[number as usize] = block;
            } else {
                for &state in &self.states[piece.start as usize..piece.end as usize] {
                    self.places[state as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(block);
            }
        }
    }
}
