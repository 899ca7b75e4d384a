//! Picks the layout algorithm for a graph, and the best of the candidate placements.
//!
//! Each placement from `place` is routed once. The best one is then spread out until nothing collides. If that
//! fails, or the graph is too large, it is drawn in layers. If edges cross although the graph is planar, the search
//! is repeated with a much higher cost for crossings. All costs here are measured in edge crossings: a cost of 1
//! looks as bad as one crossing.

use super::drawing::Drawing;
use super::error::{LayoutError, MAX_ROUTED_EDGES, TooLarge};
use super::graph::LayoutGraph;
use super::layered;
use super::place::{self, Placement, spacing};
use super::route::{Routed, route};
use super::traversal::Traversal;
use crate::automaton::Stopped;

/// The factors by which all distances are multiplied, tried in turn while a drawing is crowded. The first steps are
/// small, so that a drawing gets little more space than it needs.
const STRETCH_FACTORS: [f64; 9] = [1.0, 1.125, 1.25, 1.5, 1.75, 2.1, 2.6, 3.3, 4.3];
/// The cost per state of doubling all distances. It trades a compact figure against a crowded one.
const STRETCH_COST: f64 = 0.15;
/// The area that costs as much as one crossing, in square points: 25 cells of the grid.
const AREA_PER_CROSSING: f64 = 102_400.0;
/// The extra cost of a crossing in a planar graph. Only a very large or irregular picture is worse.
const AVOIDABLE_CROSSING_COST: f64 = 10.0;

/// Lays out a graph that has no groups to follow.
pub fn draw(graph: &LayoutGraph) -> Result<Drawing, LayoutError> {
    let traversal = Traversal::of(graph);
    if !is_routable(graph) {
        return if graph.has_pins() { Err(TooLarge::Pinned.into()) } else { layered::draw(graph, &traversal) };
    }
    match place_and_route(graph, &traversal)? {
        Some((_, routed)) => Ok(routed.drawing),
        None => layered::draw(graph, &traversal),
    }
}

/// Places `lead` as it would be alone, and fits the rest of `whole` around it. The nodes and links of `lead` must
/// be the first ones of `whole`. `None` if either graph is better drawn in layers.
pub fn draw_around(lead: &LayoutGraph, whole: &LayoutGraph) -> Result<Option<Drawing>, Stopped> {
    if !is_routable(whole) {
        return Ok(None);
    }
    let Some((placement, _)) = place_and_route(lead, &Traversal::of(lead))? else {
        return Ok(None);
    };
    let choice = Selector { graph: whole, leading_links: lead.links.len() };
    Ok(choice.best(place::extensions(whole, placement)?)?.map(|(_, routed)| routed.drawing))
}

/// The best placement of a whole graph, with its routes. `None` if the graph is better drawn in layers.
fn place_and_route(graph: &LayoutGraph, traversal: &Traversal) -> Result<Option<(Placement, Routed)>, Stopped> {
    let selector = Selector { graph, leading_links: graph.links.len() };
    let Some(mut best) = selector.best(place::candidates(graph, traversal)?)? else { return Ok(None) };
    let cost = |candidate: &(Placement, Routed)| {
        selector.estimated_cost(candidate) + AVOIDABLE_CROSSING_COST * candidate.1.score.crossings as f64
    };
    let retries = if best.1.score.crossings > 0 { place::retries(graph) } else { 0 };
    for attempt in 0..retries {
        let found = place::with_fewer_crossings(graph, traversal, &best.0, best.1.score.crossings, attempt)?;
        if let Some(candidate) = selector.best(Vec::from_iter(found))?.filter(|it| cost(it) < cost(&best)) {
            best = candidate;
        }
        if best.1.score.crossings == 0 {
            break;
        }
    }
    Ok(Some(best))
}

fn is_routable(graph: &LayoutGraph) -> bool {
    graph.links.len().max(graph.nodes.len()) <= MAX_ROUTED_EDGES
}

/// Routes and compares the placements of one graph.
struct Selector<'a> {
    graph: &'a LayoutGraph,
    /// The number of links that belong to the lead diagram. They are routed first, as if there were no others.
    leading_links: usize,
}

impl Selector<'_> {
    /// The best placement with its routes. `None` if there is no placement, or if something still collides and the
    /// graph has no pins, so that layers can be used instead.
    fn best(&self, placements: Vec<Placement>) -> Result<Option<(Placement, Routed)>, Stopped> {
        let mut attempts = Vec::new();
        for placement in placements {
            let routed = self.route_stretched(&placement, STRETCH_FACTORS[0])?;
            attempts.push((placement, routed));
        }
        let Some((placement, routed)) =
            attempts.into_iter().min_by(|a, b| self.estimated_cost(a).total_cmp(&self.estimated_cost(b)))
        else {
            return Ok(None);
        };
        let routed = self.spread_out(&placement, routed)?;
        Ok((routed.score.collisions == 0 || self.graph.has_pins()).then_some((placement, routed)))
    }

    /// How bad a routed placement looks. A collision counts only as much as a crossing, since stretching removes
    /// most of them.
    fn estimated_cost(&self, (placement, routed): &(Placement, Routed)) -> f64 {
        placement.cost
            + routed.score.cost
            + routed.score.collisions as f64
            + routed.drawing.frame(self.graph, &[]).area() / AREA_PER_CROSSING
    }

    /// Routes the edges of `placement`, with all distances multiplied by `stretch`.
    fn route_stretched(&self, placement: &Placement, stretch: f64) -> Result<Routed, Stopped> {
        route(self.graph, spacing::outlines(self.graph, placement, stretch), self.leading_links, &placement.bends)
    }

    /// Spreads the states out until nothing collides, and further while that is worth the space. `best` is the
    /// routing without any stretch.
    fn spread_out(&self, placement: &Placement, mut best: Routed) -> Result<Routed, Stopped> {
        let price = |stretch: f64| STRETCH_COST * (stretch - 1.0) * self.graph.nodes.len() as f64;
        let mut best_stretch = STRETCH_FACTORS[0];
        for &stretch in &STRETCH_FACTORS[1..] {
            let surcharge = price(stretch) - price(best_stretch);
            // Even removing all crowding would not pay for the larger figure.
            if best.score.collisions == 0 && best.score.crowding < surcharge {
                break;
            }
            let routed = self.route_stretched(placement, stretch)?;
            if (routed.score.collisions, routed.score.cost + surcharge) < (best.score.collisions, best.score.cost) {
                (best, best_stretch) = (routed, stretch);
            } else if best.score.collisions == 0 {
                break;
            }
        }
        Ok(best)
    }
}
