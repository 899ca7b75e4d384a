//! Decides where the states go.
//!
//! Positions are first found in grid units, in which neighbouring states lie 1 apart: from the author's `pins`, by
//! a rule for `regular` graphs, or by simulated annealing (`anneal`). `spacing` then converts them to points.

mod anneal;
mod connections;
mod energy;
mod pins;
mod placement;
mod regular;
mod scored;
pub mod spacing;

use kurbo::Point;

use super::graph::LayoutGraph;
use super::traversal::Traversal;
use crate::automaton::Stopped;
pub use placement::Placement;

/// The largest graphs that are placed by annealing. It takes time in the square of the edges, and beyond these
/// sizes a layered drawing looks better anyway.
const MAX_SEARCHED_NODES: usize = 40;
const MAX_SEARCHED_ACYCLIC_NODES: usize = 30;
const MAX_SEARCHED_LINKS: usize = 110;
/// Layers suit an acyclic graph. From this many nodes on, an annealed placement of one is used only if all its
/// edges point to the right, as they would in layers.
const LAYERS_COMPETE_FROM: usize = 13;

/// The placements that are worth routing, best first. Empty if the graph is better drawn in layers.
pub fn candidates(graph: &LayoutGraph, traversal: &Traversal) -> Result<Vec<Placement>, Stopped> {
    let only = |positions, is_on_grid| Ok(vec![Placement { positions, is_on_grid, cost: 0.0 }]);
    let pins = pins::tidy(graph);
    // Every node is pinned.
    if let Some(positions) = pins.iter().copied().collect() {
        return only(positions, false);
    }
    if !graph.has_pins() {
        if let Some(positions) = regular::tree(graph, traversal) {
            return only(positions, true);
        }
        if graph.max_diagram_edges > MAX_SEARCHED_LINKS {
            return Ok(Vec::new());
        }
        if let Some(positions) = regular::ring(graph, traversal) {
            return only(positions, false);
        }
        let max_nodes = match traversal.is_acyclic() {
            // Every state of a completed lexicon has an edge to the trap state, and only a layered drawing keeps so
            // many edges apart.
            true if graph.nodes.iter().any(|node| node.is_trap) => LAYERS_COMPETE_FROM - 1,
            true => MAX_SEARCHED_ACYCLIC_NODES,
            false => MAX_SEARCHED_NODES,
        };
        if graph.nodes.len() > max_nodes {
            return Ok(Vec::new());
        }
    }
    let mut placements = anneal::search(graph, traversal, &pins)?;
    if traversal.is_acyclic()
        && graph.nodes.len() >= LAYERS_COMPETE_FROM
        && !graph.has_pins()
        && !graph.has_dashed_links()
    {
        placements.retain(|placement| all_edges_point_right(graph, &placement.positions));
    }
    Ok(placements)
}

/// Candidate placements of the whole `graph` that keep its first nodes where `placed` has them.
pub fn extensions(graph: &LayoutGraph, placed: Placement) -> Result<Vec<Placement>, Stopped> {
    if placed.positions.len() == graph.nodes.len() {
        return Ok(vec![placed]);
    }
    let pins: Vec<_> = (0..graph.nodes.len()).map(|node| placed.positions.get(node).copied()).collect();
    let placements = anneal::search(graph, &Traversal::of(graph), &pins)?;
    Ok(placements.into_iter().map(|placement| Placement { is_on_grid: placed.is_on_grid, ..placement }).collect())
}

/// Whether every edge runs to the right, and none steeply.
fn all_edges_point_right(graph: &LayoutGraph, positions: &[Point]) -> bool {
    let mut links = graph.links.iter().filter(|link| !link.is_loop());
    links.all(|link| {
        let step = positions[link.to] - positions[link.from];
        step.x >= 1.0 && step.y.abs() <= step.x + 0.5
    })
}
