//! Crossing reduction: orders the slots within each column (Gansner et al., 1993).
//!
//! Sweeps run alternately to the right and to the left. Each sorts every column by the barycentres of its slots'
//! neighbours in the column before, and then swaps adjacent slots where that removes crossings. The order with the
//! fewest crossings is kept. Throughout, `rows` holds each slot's index in its column.

use super::layers::{Layers, Slot};
use crate::automaton::{Stopped, monitor};

/// The sweeps that a small graph gets. More sweeps may remove more crossings, and take longer.
const MAX_SWEEPS: usize = 48;
/// The most slots that all sweeps together may visit, so that a large graph gets fewer sweeps.
const MAX_WORK: usize = 1_200_000;
/// The passes of swaps after each sweep, and so how far they can move a slot up its column.
const SWAP_PASSES: usize = 6;

/// Reorders `layers.columns` for few crossings.
pub fn reduce_crossings(layers: &mut Layers) -> Result<(), Stopped> {
    let Layers { slots, columns, .. } = layers;
    let mut rows = vec![0; slots.len()];
    columns.iter().for_each(|column| record_rows(column, &mut rows));
    let mut best = (count_crossings(slots, columns, &rows), columns.clone());
    for sweep in 0..(MAX_WORK / slots.len().max(1)).clamp(2, MAX_SWEEPS) {
        if best.0 == 0 {
            break;
        }
        let side = sweep % 2;
        for step in 0..columns.len() {
            let index = if side == 0 { step } else { columns.len() - 1 - step };
            sort_by_barycentre(slots, &mut columns[index], side, &mut rows);
        }
        for pass in 0..SWAP_PASSES {
            monitor::checkpoint()?;
            // Swapping at no gain lets a crossing travel along two long edges to where it can be removed.
            let swaps_ties = sweep % 4 >= 2 && pass < SWAP_PASSES - 1;
            columns.iter_mut().for_each(|column| swap_neighbours(slots, column, swaps_ties, &mut rows));
        }
        let count = count_crossings(slots, columns, &rows);
        if count < best.0 {
            best = (count, columns.clone());
        }
    }
    *columns = best.1;
    Ok(())
}

/// Records each slot's index in `rows`.
fn record_rows(column: &[usize], rows: &mut [usize]) {
    column.iter().enumerate().for_each(|(row, &slot)| rows[slot] = row);
}

/// Sorts a column by the mean row of each slot's neighbours on `side` (0 is left, 1 is right). Slots without a
/// neighbour on that side stay where they are.
fn sort_by_barycentre(slots: &[Slot], column: &mut [usize], side: usize, rows: &mut [usize]) {
    let barycentre = |slot: usize| {
        let neighbours = &slots[slot].neighbours[side];
        let sum: usize = neighbours.iter().map(|&other| rows[other]).sum();
        (!neighbours.is_empty()).then(|| (sum as f64 / neighbours.len() as f64, slot))
    };
    let mut sorted: Vec<_> = column.iter().filter_map(|&slot| barycentre(slot)).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let movable = column.iter_mut().filter(|slot| !slots[**slot].neighbours[side].is_empty());
    movable.zip(sorted).for_each(|(place, (_, slot))| *place = slot);
    record_rows(column, rows);
}

/// Goes down a column and swaps two adjacent slots if their segments then cross less often. If `swaps_ties`, it
/// also swaps them if they cross equally often.
fn swap_neighbours(slots: &[Slot], column: &mut [usize], swaps_ties: bool, rows: &mut [usize]) {
    for row in 1..column.len() {
        let (upper, lower) = (column[row - 1], column[row]);
        let (mut now, mut swapped) = (0, 0);
        for side in 0..2 {
            for &a in &slots[upper].neighbours[side] {
                for &b in &slots[lower].neighbours[side] {
                    now += usize::from(rows[a] > rows[b]);
                    swapped += usize::from(rows[a] < rows[b]);
                }
            }
        }
        if swapped < now || (swaps_ties && swapped == now && now > 0) {
            column.swap(row - 1, row);
            rows.swap(upper, lower);
        }
    }
}

/// Counts the crossings between neighbouring columns as inversions, with a Fenwick tree (Barth, Jünger and Mutzel,
/// 2002).
fn count_crossings(slots: &[Slot], columns: &[Vec<usize>], rows: &[usize]) -> usize {
    let mut count = 0;
    for pair in columns.windows(2) {
        // Indexed from the bottom, so that a prefix counts the segments which end further down.
        let height = pair[1].len();
        let mut tree = vec![0; height + 1];
        for &slot in &pair[0] {
            let ends = slots[slot].neighbours[1].iter().map(|&other| height - rows[other]);
            for mut index in ends.clone().map(|end| end - 1) {
                while index > 0 {
                    count += tree[index];
                    index &= index - 1;
                }
            }
            for mut index in ends {
                while index <= height {
                    tree[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
    }
    count
}
