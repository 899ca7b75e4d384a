//! Converts a placement from grid units to points, leaving space for wide names and labels.

use kurbo::{Point, Vec2};

use super::placement::Placement;
use crate::figure::graph::{LayoutGraph, Link, PIN_UNIT, RADIUS};
use crate::figure::plane::{Oval, bounds_of, unit};

/// The horizontal and vertical distance between the centres of neighbouring states with short names.
const PITCH: Vec2 = Vec2::new(64.0, 56.0);
/// Gaps are multiples of this, which is half a millimetre in TikZ output, so that its coordinates are round.
const STEP: f64 = 2.0;
/// The least visible length of an edge.
const MIN_EDGE_LENGTH: f64 = 32.0;
/// How much longer an edge is than its label.
const LABEL_PADDING: f64 = 22.0;
/// The least gap between the outlines of two states.
const STATE_GAP: f64 = 20.0;

/// The states' outlines, with all distances multiplied by `stretch`.
pub fn outlines(graph: &LayoutGraph, placement: &Placement, stretch: f64) -> Vec<Oval> {
    let centres = match placement.is_on_grid {
        true => spaced_by_column(graph, &placement.positions, stretch),
        false => scaled_uniformly(graph, &placement.positions, stretch),
    };
    centres.into_iter().zip(&graph.nodes).map(|(centre, node)| Oval { centre, radii: node.radii }).collect()
}

/// Rounds up to a multiple of [`STEP`], ignoring floating-point noise.
fn round_up(length: f64) -> f64 {
    (length / STEP - 1e-6).ceil() * STEP
}

/// The centres for a placement on the grid. Rows are evenly spaced, and each gap between columns gets the width
/// that it needs. A column is half a grid unit wide.
fn spaced_by_column(graph: &LayoutGraph, positions: &[Point], stretch: f64) -> Vec<Point> {
    let bounds = bounds_of(positions.iter().copied());
    let column = |node: usize| ((positions[node].x - bounds.x0) * 2.0).round() as usize;
    let rise = |a: usize, b: usize| (positions[a].y - positions[b].y).abs();
    let reach = |a: usize, b: usize| graph.nodes[a].radii.x + graph.nodes[b].radii.x;

    // Each constraint is two nodes and the least distance between their columns.
    let mut constraints = Vec::new();
    for link in &graph.links {
        let label = link.label_size().map_or(0.0, |size| size.width);
        let edge = MIN_EDGE_LENGTH.max(label + LABEL_PADDING);
        // A steep edge has its label beside it, and leaves its state from the top or bottom.
        let share = if rise(link.from, link.to) < 1.0 { 1.0 } else { 0.75 };
        if column(link.from).abs_diff(column(link.to)) >= 2 {
            constraints.push((link.from, link.to, share * (reach(link.from, link.to) + edge)));
        }
    }
    for wide in (0..positions.len()).filter(|&node| graph.nodes[node].radii.x > graph.radius) {
        let beside = (0..positions.len()).filter(|&other| rise(wide, other) < 1.0 && column(other) != column(wide));
        let shown = beside.filter(|&other| graph.nodes[wide].shown_in.intersects(graph.nodes[other].shown_in));
        constraints.extend(shown.map(|other| (wide, other, reach(wide, other) + STATE_GAP)));
    }
    // Constraints across few columns come first, since meeting those often meets the wider ones too.
    constraints.sort_by_key(|&(a, b, _)| column(a).abs_diff(column(b)));

    let mut gaps = vec![PITCH.x / 2.0 + graph.radius - RADIUS; (bounds.width() * 2.0).round() as usize];
    // The missing width goes to the gaps that are narrower than an even share, in proportion to what each lacks.
    for (a, b, distance) in constraints {
        let span = &mut gaps[column(a).min(column(b))..column(a).max(column(b))];
        let even = distance / span.len() as f64;
        let lack = distance - span.iter().sum::<f64>();
        let shortfall: f64 = span.iter().map(|gap| (even - gap).max(0.0)).sum();
        if lack > 0.0 {
            span.iter_mut().for_each(|gap| *gap += (even - *gap).max(0.0) * lack / shortfall);
        }
    }
    // Gaps that differ only a little look like a mistake, so they are made equal if that adds at most a fifth.
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    if widest * gaps.len() as f64 <= 1.2 * gaps.iter().sum::<f64>() {
        gaps.fill(widest);
    }

    let mut xs = vec![0.0];
    for gap in gaps {
        xs.push(xs[xs.len() - 1] + round_up(gap * stretch));
    }
    let tallest = graph.nodes.iter().map(|node| node.radii.y).fold(RADIUS, f64::max);
    // A vertical edge needs as much length as a horizontal one.
    let is_upright = |link: &Link| !link.is_loop() && column(link.from).abs_diff(column(link.to)) < 2;
    let pitch = if graph.links.iter().any(is_upright) { PITCH.x } else { PITCH.y };
    // Wide columns flatten the diagonals, until edges that fan out have no space between them. So rows grow with
    // the columns.
    let half_row = (pitch / 2.0 + tallest - RADIUS).max(0.43 * widest.min(PIN_UNIT));
    let row = 2.0 * round_up(half_row * stretch);
    (0..positions.len()).map(|node| Point::new(xs[column(node)], positions[node].y * row)).collect()
}

/// The centres for a placement off the grid. Both axes get one scale, so that the drawing keeps its shape: the
/// smallest at which all states and labels fit.
fn scaled_uniformly(graph: &LayoutGraph, positions: &[Point], stretch: f64) -> Vec<Point> {
    // The scale at which the outlines of two nodes lie `gap` apart.
    let scale_for = |a: usize, b: usize, gap: f64| {
        let between = positions[b] - positions[a];
        let reach = |node: usize| {
            let outline = Oval { centre: Point::ZERO, radii: graph.nodes[node].radii };
            outline.border(unit(between)).to_vec2().hypot()
        };
        (reach(a) + reach(b) + gap) / between.hypot()
    };
    let mut scale = if graph.has_pins() { PIN_UNIT } else { PITCH.x };
    for a in 0..positions.len() {
        let together = (0..a).filter(|&b| graph.nodes[a].shown_in.intersects(graph.nodes[b].shown_in));
        scale = together.map(|b| scale_for(a, b, STATE_GAP)).fold(scale, f64::max);
    }
    for link in graph.links.iter().filter(|link| !link.is_loop()) {
        let flatness = unit(positions[link.to] - positions[link.from]).x.abs();
        let label = link.label_size().map_or(0.0, |size| size.width * flatness * flatness);
        scale = scale.max(scale_for(link.from, link.to, MIN_EDGE_LENGTH.max(label + LABEL_PADDING / 2.0)));
    }
    let scale = 2.0 * round_up(scale * stretch / 2.0);
    // Rounds to a hundredth of a centimetre in TikZ output.
    let round = |length: f64| (length * 2.5).round() / 2.5;
    positions.iter().map(|at| Point::new(round(at.x * scale), round(at.y * scale))).collect()
}
