//! Decides where the states go.
//!
//! Positions are first found in grid units, in which neighbouring states lie 1 apart: from the author's `pins`, by
//! a rule for `regular` graphs, or by simulated annealing (`anneal`). `spacing` then converts them to points.

mod anneal;
mod connections;
mod energy;
mod pins;
mod placement;
mod planarity;
mod regular;
mod scored;
pub mod spacing;
mod strictness;

use std::collections::BTreeSet;

use kurbo::Point;

use super::graph::{LayoutGraph, Link};
use super::traversal::Traversal;
use crate::automaton::Stopped;
pub use placement::Placement;
use strictness::Strictness;

/// The largest graphs that are placed by annealing. It takes time in the square of the edges, and beyond these
/// sizes a layered drawing looks better anyway.
const MAX_SEARCHED_NODES: usize = 40;
const MAX_SEARCHED_ACYCLIC_NODES: usize = 30;
const MAX_SEARCHED_LINKS: usize = 110;
/// Layers suit an acyclic graph. From this many nodes on, an annealed placement of one is used only if all its
/// edges point to the right, as they would in layers.
const LAYERS_COMPETE_FROM: usize = 13;
/// How often the search is repeated for a planar graph whose drawing has a crossing. Most need one or two attempts.
const MAX_RETRIES: u64 = 24;
/// A graph with more nodes than this gets only [`MAX_LARGE_RETRIES`], since its attempts are slow and often fail.
const MAX_SMALL_NODES: usize = 16;
const MAX_LARGE_RETRIES: u64 = 2;

/// The placements that are worth routing, best first. Empty if the graph is better drawn in layers.
pub fn candidates(graph: &LayoutGraph, traversal: &Traversal) -> Result<Vec<Placement>, Stopped> {
    let only = |positions, is_on_grid| Ok(vec![Placement { positions, is_on_grid, cost: 0.0, bends: Vec::new() }]);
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
    // Edges into a trap state are faint, so their crossings are no reason to give up a regular picture.
    let is_tangled = is_free(graph) && !is_planar(graph, |link| !graph.nodes[link.to].is_trap);
    let strictness = if is_tangled { Strictness::Raised } else { Strictness::Normal };
    let mut placements = anneal::search(graph, traversal, &pins, strictness)?;
    placements.retain(|placement| !loses_to_layers(graph, traversal, placement));
    Ok(placements)
}

/// How often to try [`with_fewer_crossings`] if a drawing of `graph` has a crossing. Zero unless it is planar.
pub fn retries(graph: &LayoutGraph) -> u64 {
    match graph.nodes.len() {
        count if count > MAX_SEARCHED_NODES || !is_free(graph) || !is_planar(graph, |_| true) => 0,
        count if count > MAX_SMALL_NODES => MAX_LARGE_RETRIES,
        _ => MAX_RETRIES,
    }
}

/// Looks for a placement with fewer than the `crossings` that `drawn` has. Each `attempt` searches differently.
pub fn with_fewer_crossings(
    graph: &LayoutGraph,
    traversal: &Traversal,
    drawn: &Placement,
    crossings: usize,
    attempt: u64,
) -> Result<Option<Placement>, Stopped> {
    let found = anneal::search_with_fewer_crossings(graph, traversal, drawn, crossings, attempt)?;
    Ok(found.filter(|placement| !loses_to_layers(graph, traversal, placement)))
}

/// Whether the states may go wherever the fewest edges cross. They may not if the author has pinned some, nor in a
/// subword graph (which has dashed suffix links), whose states should spell the text in one row.
fn is_free(graph: &LayoutGraph) -> bool {
    !graph.has_pins() && !graph.has_dashed_links()
}

/// Whether the links for which `is_included` holds can be drawn without a crossing.
fn is_planar(graph: &LayoutGraph, is_included: impl Fn(&Link) -> bool) -> bool {
    let links = graph.links.iter().filter(|link| !link.is_loop() && is_included(link));
    let edges: BTreeSet<_> = links.map(|link| (link.from.min(link.to), link.from.max(link.to))).collect();
    planarity::is_planar(graph.nodes.len(), &Vec::from_iter(edges))
}

/// Whether a layered drawing reads better than this placement: see [`LAYERS_COMPETE_FROM`].
fn loses_to_layers(graph: &LayoutGraph, traversal: &Traversal, placement: &Placement) -> bool {
    traversal.is_acyclic()
        && graph.nodes.len() >= LAYERS_COMPETE_FROM
        && is_free(graph)
        && !all_edges_point_right(graph, &placement.positions)
}

/// Candidate placements of the whole `graph` that keep its first nodes where `placed` has them.
pub fn extensions(graph: &LayoutGraph, placed: Placement) -> Result<Vec<Placement>, Stopped> {
    if placed.positions.len() == graph.nodes.len() {
        return Ok(vec![placed]);
    }
    let pins: Vec<_> = (0..graph.nodes.len()).map(|node| placed.positions.get(node).copied()).collect();
    let placements = anneal::search(graph, &Traversal::of(graph), &pins, Strictness::Normal)?;
    let extended = |placement| Placement { is_on_grid: placed.is_on_grid, bends: placed.bends.clone(), ..placement };
    Ok(placements.into_iter().map(extended).collect())
}

/// Whether every edge runs to the right, and none steeply.
fn all_edges_point_right(graph: &LayoutGraph, positions: &[Point]) -> bool {
    let mut links = graph.links.iter().filter(|link| !link.is_loop());
    links.all(|link| {
        let step = positions[link.to] - positions[link.from];
        step.x >= 1.0 && step.y.abs() <= step.x + 0.5
    })
}
