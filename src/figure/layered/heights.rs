//! Coordinate assignment: the height (y coordinate, growing downward) of each slot.
//!
//! Slots that should lie on one horizontal line are joined into blocks, as by Brandes and Köpf (2001), which keeps
//! long edges straight. Each block then moves repeatedly towards the mean height of the blocks that it has edges
//! to. The order within each column and the least distances hold after every round. A round takes time linear in
//! the slots.

use std::collections::BTreeMap;

use super::layers::Layers;
use crate::automaton::{Stopped, monitor};

/// The rounds in which a block may push others aside. More rounds straighten a large drawing further, and take
/// longer.
const PUSHING_ROUNDS: usize = 120;
/// The rounds after those, in which a block moves only within its free space.
const SLIDING_ROUNDS: usize = 40;

/// Slots in consecutive columns that share one height. A block has the index of its leftmost slot.
#[derive(Clone, Default)]
struct AlignedBlock {
    /// The blocks directly below and above, each with the least distance to it.
    below: Vec<(usize, f64)>,
    above: Vec<(usize, f64)>,
    /// The blocks that it has an edge segment to.
    neighbours: Vec<usize>,
}

/// The height of each slot.
pub fn heights(layers: &Layers) -> Result<Vec<f64>, Stopped> {
    let block_of = align(layers);
    let mut blocks = vec![AlignedBlock::default(); layers.slots.len()];
    for pair in layers.columns.iter().flat_map(|column| column.windows(2)) {
        let distance = layers.slots[pair[0]].below + layers.slots[pair[1]].above;
        blocks[block_of[pair[0]]].below.push((block_of[pair[1]], distance));
        blocks[block_of[pair[1]]].above.push((block_of[pair[0]], distance));
    }
    for (slot, &block) in layers.slots.iter().zip(&block_of) {
        let joined = slot.neighbours.iter().flatten().map(|&other| block_of[other]);
        blocks[block].neighbours.extend(joined.filter(|&other| other != block));
    }
    let order = top_down(&blocks, &block_of);
    let mut heights = vec![0.0; blocks.len()];
    for _ in 0..PUSHING_ROUNDS {
        monitor::checkpoint()?;
        for &block in &order {
            let neighbours = &blocks[block].neighbours;
            let sum: f64 = neighbours.iter().map(|&other| heights[other]).sum();
            heights[block] = (heights[block] + sum) / (neighbours.len() + 1) as f64;
        }
        separate(&blocks, &order, &mut heights);
    }
    // Pushing leaves gaps, which the blocks close by sliding as far as they are free to.
    for _ in 0..SLIDING_ROUNDS {
        monitor::checkpoint()?;
        order.iter().chain(order.iter().rev()).for_each(|&block| slide(&blocks, block, &mut heights));
    }
    Ok(block_of.iter().map(|&block| heights[block]).collect())
}

/// Joins slots into blocks, and returns the block of each slot. No two blocks cross.
fn align(layers: &Layers) -> Vec<usize> {
    let mut block_of: Vec<_> = (0..layers.slots.len()).collect();
    let mut rows = vec![0; layers.slots.len()];
    for column in &layers.columns {
        column.iter().enumerate().for_each(|(row, &slot)| rows[slot] = row);
    }
    // Among the segments on one side of `slot`, twice the distance of the one to `other` from the middle one.
    let off_centre = |slot: usize, side: usize, other: usize| {
        let fan = &layers.slots[slot].neighbours[side];
        let higher = fan.iter().filter(|&&sibling| rows[sibling] < rows[other]).count();
        (2 * higher + 1).abs_diff(fan.len())
    };
    for column in &layers.columns {
        let mut segments = Vec::new();
        for &right in column {
            for &left in &layers.slots[right].neighbours[0] {
                let skew = off_centre(right, 0, left) + off_centre(left, 1, right);
                let touches_state = left.min(right) < layers.node_count;
                // Only a segment that is the middle one at both ends is made horizontal. So a state is level with
                // its middle edge, or else ends up between the two middle ones.
                if skew == 0 {
                    segments.push((touches_state, left, right));
                }
            }
        }
        // The inner segments of long edges have priority.
        segments.sort_by_key(|&(touches_state, ..)| touches_state);
        // The segments accepted so far, from left row to right row. One that would cross them is skipped.
        let mut joined = BTreeMap::new();
        for (_, left, right) in segments {
            let higher = joined.range(..=rows[left]).next_back();
            let lower = joined.range(rows[left]..).next();
            if higher.is_none_or(|(_, &row)| row < rows[right]) && lower.is_none_or(|(_, &row)| row > rows[right]) {
                joined.insert(rows[left], rows[right]);
                block_of[right] = block_of[left];
            }
        }
    }
    block_of
}

/// Sorts the blocks topologically, each after all that lie above it.
fn top_down(blocks: &[AlignedBlock], block_of: &[usize]) -> Vec<usize> {
    let mut waiting = vec![0; blocks.len()];
    blocks.iter().flat_map(|block| &block.below).for_each(|&(lower, _)| waiting[lower] += 1);
    let mut order: Vec<_> =
        (0..blocks.len()).filter(|&block| block_of[block] == block && waiting[block] == 0).collect();
    let mut next = 0;
    while let Some(&block) = order.get(next) {
        for &(lower, _) in &blocks[block].below {
            waiting[lower] -= 1;
            if waiting[lower] == 0 {
                order.push(lower);
            }
        }
        next += 1;
    }
    order
}

/// Moves a block as close to the mean height of its neighbours as the blocks above and below it allow.
fn slide(blocks: &[AlignedBlock], block: usize, heights: &mut [f64]) {
    let AlignedBlock { below, above, neighbours } = &blocks[block];
    let sum: f64 = neighbours.iter().map(|&other| heights[other]).sum();
    let wanted = if neighbours.is_empty() { 0.0 } else { sum / neighbours.len() as f64 };
    let wanted = above.iter().map(|&(other, distance)| heights[other] + distance).fold(wanted, f64::max);
    heights[block] = below.iter().map(|&(other, distance)| heights[other] - distance).fold(wanted, f64::min);
}

/// Removes overlaps once by pushing blocks down and once by pushing them up, and takes the mean. That has no
/// overlaps either, since the constraints are linear.
fn separate(blocks: &[AlignedBlock], order: &[usize], heights: &mut [f64]) {
    let (mut down, mut up) = (heights.to_vec(), heights.to_vec());
    for &block in order {
        for &(lower, distance) in &blocks[block].below {
            down[lower] = down[lower].max(down[block] + distance);
        }
    }
    for &block in order.iter().rev() {
        for &(lower, distance) in &blocks[block].below {
            up[block] = up[block].min(up[lower] - distance);
        }
    }
    for &block in order {
        heights[block] = (down[block] + up[block]) / 2.0;
    }
}
