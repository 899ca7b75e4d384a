//! Layer assignment: the columns of a layered drawing, and the slots in them.

use crate::figure::graph::LayoutGraph;
use crate::figure::traversal::{Traversal, inverse_permutation};

/// Bounds the time and memory of a layered drawing. Long edges can make the slots quadratic in the graph's size.
const MAX_SLOTS: usize = 400_000;

/// A place in a column, taken by a state or by an edge that passes through (a dummy node).
#[derive(Clone, Default)]
pub struct Slot {
    pub column: usize,
    /// The slots joined to it in the column to the left (index 0) and in the column to the right (index 1).
    pub neighbours: [Vec<usize>; 2],
    /// The space that it needs above and below its y coordinate.
    pub above: f64,
    pub below: f64,
    pub width: f64,
}

/// A graph in which every edge has been cut into segments between neighbouring columns.
pub struct Layers {
    /// The first `node_count` slots are the graph's nodes, and the others belong to edges.
    pub slots: Vec<Slot>,
    pub node_count: usize,
    /// Each column's slots from top to bottom. States lie in the even columns.
    pub columns: Vec<Vec<usize>>,
    /// For each link, its slots from left to right, including both its states. Empty for a loop.
    pub slot_paths: Vec<Vec<usize>>,
}

impl Layers {
    /// `None` if the edges would take too many slots.
    pub fn new(graph: &LayoutGraph, traversal: &Traversal) -> Option<Self> {
        let ranks = ranks(graph, traversal);
        let spans = graph.links.iter().map(|link| 2 * ranks[link.from].abs_diff(ranks[link.to]));
        if spans.sum::<usize>() > MAX_SLOTS {
            return None;
        }
        let mut slots: Vec<_> = ranks.iter().map(|rank| Slot { column: 2 * rank, ..Slot::default() }).collect();
        let mut slot_paths = Vec::new();
        for link in &graph.links {
            let mut ends = [link.from, link.to];
            ends.sort_by_key(|&node| ranks[node]);
            let mut slot_path = Vec::new();
            if !link.is_loop() {
                slot_path.push(ends[0]);
                for column in 2 * ranks[ends[0]] + 1..2 * ranks[ends[1]] {
                    slot_path.push(slots.len());
                    slots.push(Slot { column, ..Slot::default() });
                }
                slot_path.push(ends[1]);
            }
            for pair in slot_path.windows(2) {
                slots[pair[0]].neighbours[1].push(pair[1]);
                slots[pair[1]].neighbours[0].push(pair[0]);
            }
            slot_paths.push(slot_path);
        }
        let columns = depth_first_columns(&slots, traversal);
        Some(Self { slots, node_count: ranks.len(), columns, slot_paths })
    }
}

/// The rank of each node, which is half its column. Every link but a loop joins two different ranks, which are kept
/// close.
fn ranks(graph: &LayoutGraph, traversal: &Traversal) -> Vec<usize> {
    let count = graph.nodes.len();
    // Strongly connected components are sorted topologically. Within one, breadth-first order keeps the ranks few.
    let topological = inverse_permutation(&traversal.topological);
    let mut order = traversal.order.clone();
    order.sort_by_key(|&node| topological[traversal.component[node]]);
    let place = inverse_permutation(&order);

    // Directing every link along that order makes the graph acyclic.
    let (mut earlier, mut later) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for link in graph.links.iter().filter(|link| !link.is_loop()) {
        let (first, second) =
            if place[link.from] < place[link.to] { (link.from, link.to) } else { (link.to, link.from) };
        later[first].push(second);
        earlier[second].push(first);
    }
    // Longest-path layering: each node lies one rank after its latest earlier neighbour.
    let mut ranks = vec![0; count];
    for &node in &order {
        ranks[node] = earlier[node].iter().map(|&other| ranks[other] + 1).max().unwrap_or(0);
    }
    // A node with more links to the right than to the left moves as far right as it can, which shortens them in
    // sum.
    for &node in order.iter().rev() {
        if later[node].len() > earlier[node].len() && !graph.nodes[node].is_start {
            ranks[node] = later[node].iter().map(|&other| ranks[other] - 1).min().unwrap_or(0);
        }
    }
    ranks
}

/// Lists each column's slots in depth-first order. That has no crossings if the graph is a tree, and is a fair
/// start otherwise.
fn depth_first_columns(slots: &[Slot], traversal: &Traversal) -> Vec<Vec<usize>> {
    let mut columns = vec![Vec::new(); slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
    let mut seen = vec![false; slots.len()];
    let mut stack: Vec<_> = traversal.order.iter().rev().copied().collect();
    while let Some(slot) = stack.pop() {
        if !std::mem::replace(&mut seen[slot], true) {
            columns[slots[slot].column].push(slot);
            stack.extend(slots[slot].neighbours[1].iter().rev());
        }
    }
    columns
}
