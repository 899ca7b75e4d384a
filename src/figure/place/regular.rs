//! Placements for graphs whose best picture is known without a search: trees, chains and rings.

use kurbo::Point;

use super::placement::snap_to_half;
use crate::figure::graph::LayoutGraph;
use crate::figure::traversal::{Traversal, inverse_permutation};

/// The most rows that an edge of a tree may climb. A steeper straight edge has no space for its label.
const MAX_RISE: f64 = 3.5;
/// The numbers of states that are put on a ring. Fewer fit the grid well, and more would enclose a large empty
/// area.
const RING_SIZES: std::ops::RangeInclusive<usize> = 5..=12;

/// For each column of a subtree, its top and bottom row relative to the subtree's root. The deepest column comes
/// first, so that a parent's column can be pushed at the end.
type Contour = Vec<(f64, f64)>;

/// Places a forest with one column per depth, packing subtrees as closely as their contours allow (Reingold and
/// Tilford, 1981). `None` if the graph is no forest, has a trap state or dashed links, or an edge would be too
/// steep.
pub fn tree(graph: &LayoutGraph, traversal: &Traversal) -> Option<Vec<Point>> {
    let is_special = graph.has_dashed_links() || graph.nodes.iter().any(|node| node.is_trap);
    if !traversal.is_forest() || is_special {
        return None;
    }
    let count = graph.nodes.len();
    let mut contours = vec![Contour::new(); count];
    let mut rows = vec![0.0; count];
    // From the leaves up, `rows` gets each node's row relative to its parent.
    for &node in traversal.order.iter().rev() {
        let mut contour = stack(&traversal.successors[node], &mut contours, &mut rows);
        contour.push((0.0, 0.0));
        contours[node] = contour;
    }
    if rows.iter().any(|offset| offset.abs() > MAX_RISE) {
        return None;
    }
    stack(&traversal.roots, &mut contours, &mut rows);
    // From the roots down, the rows become absolute.
    for &node in &traversal.order {
        rows[node] += traversal.parent[node].map_or(0.0, |parent| rows[parent]);
    }
    Some((0..count).map(|node| Point::new(traversal.depth[node] as f64, rows[node])).collect())
}

/// Puts the subtrees of `siblings` below each other, centred on row 0. Sets their `rows`, and returns their joint
/// contour.
fn stack(siblings: &[usize], contours: &mut [Contour], rows: &mut [f64]) -> Contour {
    let mut joint = Contour::new();
    for &sibling in siblings {
        let mut next = std::mem::take(&mut contours[sibling]);
        let shared = joint.iter().rev().zip(next.iter().rev());
        let row = shared.map(|(above, below)| above.1 + 1.0 - below.0).fold(0.0, f64::max);
        rows[sibling] = row;
        shift(&mut next, row);
        // Both contours get the merged columns, since the longer of the two is kept.
        for (above, below) in joint.iter_mut().rev().zip(next.iter_mut().rev()) {
            *above = (above.0, below.1);
            *below = *above;
        }
        if next.len() > joint.len() {
            joint = next;
        }
    }
    let middle = match siblings {
        [] => 0.0,
        _ if siblings.len() % 2 == 1 => rows[siblings[siblings.len() / 2]],
        [.., last] => snap_to_half(rows[*last] / 2.0),
    };
    for &sibling in siblings {
        rows[sibling] -= middle;
    }
    shift(&mut joint, -middle);
    joint
}

fn shift(contour: &mut Contour, by: f64) {
    if by != 0.0 {
        for (top, bottom) in contour {
            *top += by;
            *bottom += by;
        }
    }
}

/// Places the nodes on a circle if the graph is a simple cycle, or has at least three quarters of all possible
/// edges.
pub fn ring(graph: &LayoutGraph, traversal: &Traversal) -> Option<Vec<Point>> {
    let count = graph.nodes.len();
    if !RING_SIZES.contains(&count) {
        return None;
    }
    let arrows: usize = traversal.successors.iter().map(Vec::len).sum();
    let is_dense = 4 * arrows >= 3 * count * (count - 1);
    if is_dense { Some(polygon(&traversal.order)) } else { simple_cycle(graph, traversal).map(|cycle| polygon(&cycle)) }
}

/// The nodes in order around a cycle through all of them, if every link is a loop or joins neighbours on that
/// cycle.
fn simple_cycle(graph: &LayoutGraph, traversal: &Traversal) -> Option<Vec<usize>> {
    let count = graph.nodes.len();
    let mut cycle = vec![traversal.roots[0]];
    while cycle.len() < count {
        let last = cycle[cycle.len() - 1];
        cycle.push(*traversal.successors[last].iter().find(|next| !cycle.contains(next))?);
    }
    let corner = inverse_permutation(&cycle);
    let is_closed = traversal.successors[cycle[count - 1]].contains(&cycle[0]);
    let mut spans = graph.links.iter().map(|link| corner[link.from].abs_diff(corner[link.to]));
    (is_closed && spans.all(|span| span <= 1 || span == count - 1)).then_some(cycle)
}

/// Puts the nodes on a regular polygon with sides of length 1, in `order`, clockwise from the leftmost corner.
fn polygon(order: &[usize]) -> Vec<Point> {
    let step = std::f64::consts::TAU / order.len() as f64;
    let radius = 0.5 / libm::sin(step / 2.0);
    let position = |&index: &usize| {
        let (sin, cos) = libm::sincos(step * index as f64);
        Point::new(-radius * cos, -radius * sin)
    };
    inverse_permutation(order).iter().map(position).collect()
}
