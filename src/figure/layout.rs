//! Chooses among the candidates for a layout.

use super::diagram::Diagram;
use super::drawing::Drawing;
use super::flow::Flow;
use super::geometry::Figure;
use super::graph::Graph;
use super::layered;
use super::place::{self, Placement, spacing};
use super::route::{Routed, route};

/// Past these sizes nothing is drawn, so that a layout takes seconds at most.
pub const MOST_STATES: usize = 10_000;
pub const MOST_EDGES: usize = 30_000;
/// Every edge is measured against every other when it is routed freely, as pins demand.
const MOST_ROUTED_EDGES: usize = 400;

/// The factors by which distances grow, one after the other, while a drawing is crowded.
const STRETCHES: [f64; 7] = [1.0, 1.2, 1.4, 1.7, 2.1, 2.7, 3.5];
/// What doubling all distances costs per state, in crossings.
const STRETCH_COST: f64 = 0.35;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    #[error("a figure can have at most {MOST_STATES} states and {MOST_EDGES} arrows")]
    Size,
    #[error("a figure with pinned states can have at most {MOST_ROUTED_EDGES} states and as many arrows")]
    Pinned,
    #[error("the arrows of this figure are too many and too long to be drawn")]
    Tangled,
}

/// Lays out one diagram, or several to be flipped through: all get the same frame, a state keeps its
/// place for as long as it keeps its key, and an edge keeps its route for as long as it keeps its label.
pub fn layout_series(diagrams: &[Diagram]) -> Result<Vec<Figure>, TooLarge> {
    let fits = |states: usize, edges: usize| states <= MOST_STATES && edges <= MOST_EDGES;
    if !diagrams.iter().all(|diagram| fits(diagram.states.len(), diagram.edges.len())) {
        return Err(TooLarge::Size);
    }
    let (graph, members) = Graph::unite(diagrams);
    if !fits(graph.nodes.len(), graph.links.len()) {
        return Err(TooLarge::Size);
    }
    let drawing = draw(&graph)?;
    let frame = drawing.frame(&graph);
    let figures = diagrams.iter().zip(members);
    Ok(figures.map(|(diagram, members)| drawing.figure(&graph, frame, diagram, members)).collect())
}

fn draw(graph: &Graph) -> Result<Drawing, TooLarge> {
    let flow = Flow::of(graph);
    if graph.links.len().max(graph.nodes.len()) > MOST_ROUTED_EDGES {
        return if graph.has_pins() { Err(TooLarge::Pinned) } else { layered::draw(graph, &flow) };
    }
    let placements = place::candidates(graph, &flow);
    let attempts = placements.iter().map(|placement| (placement, attempt(graph, placement, STRETCHES[0])));
    // Collisions don't decide yet, since stretching removes most of them.
    let promise = |(placement, routed): &(&Placement, Routed)| {
        placement.cost + routed.verdict.cost + routed.verdict.collisions as f64
    };
    let best = attempts.min_by(|a, b| promise(a).total_cmp(&promise(b)));
    match best.map(|(placement, routed)| loosen(graph, placement, routed)) {
        Some(routed) if routed.verdict.collisions == 0 || graph.has_pins() => Ok(routed.drawing),
        _ => layered::draw(graph, &flow),
    }
}

fn attempt(graph: &Graph, placement: &Placement, stretch: f64) -> Routed {
    route(graph, spacing::outlines(graph, placement, stretch))
}

/// Spreads the states out until nothing collides, and further while that is worth the space.
fn loosen(graph: &Graph, placement: &Placement, mut best: Routed) -> Routed {
    let price = |stretch: f64| STRETCH_COST * (stretch - 1.0) * graph.nodes.len() as f64;
    let mut best_stretch = STRETCHES[0];
    for &stretch in &STRETCHES[1..] {
        let surcharge = price(stretch) - price(best_stretch);
        if best.verdict.collisions == 0 && best.verdict.crowding < surcharge {
            break;
        }
        let routed = attempt(graph, placement, stretch);
        if (routed.verdict.collisions, routed.verdict.cost + surcharge) < (best.verdict.collisions, best.verdict.cost) {
            (best, best_stretch) = (routed, stretch);
        } else if best.verdict.collisions == 0 {
            break;
        }
    }
    best
}
