//! Makes an author's positions drawable, changing them as little as possible.

use kurbo::{Point, Vec2};

use crate::figure::graph::LayoutGraph;
use crate::figure::plane::{bounds_of, direction};

/// Coordinates that differ by less than this many grid units are made equal: a drawing made with a mouse is never
/// exactly aligned.
const ALIGN_TOLERANCE: f64 = 0.09;
/// The least distance between two states, in grid units.
const MIN_DISTANCE: f64 = 0.7;
/// A drawing that spans more grid units than this per state is shrunk.
const MAX_EXTENT_PER_STATE: f64 = 6.0;

/// Each node's pin, if it has one, after the pins have been scaled, aligned and moved apart.
pub fn tidy(graph: &LayoutGraph) -> Vec<Option<Point>> {
    // Clamping keeps the squares of distances finite.
    const MAX_COORDINATE: f64 = 1e12;
    let pinned = graph.nodes.iter().filter_map(|node| node.pin);
    let mut points: Vec<_> = pinned
        .map(|pin| {
            Point::new(pin.x.clamp(-MAX_COORDINATE, MAX_COORDINATE), pin.y.clamp(-MAX_COORDINATE, MAX_COORDINATE))
        })
        .collect();
    rescale(&mut points, graph.nodes.len());
    align(points.iter_mut().map(|point| &mut point.x).collect());
    align(points.iter_mut().map(|point| &mut point.y).collect());
    separate(&mut points);
    let mut points = points.into_iter();
    graph.nodes.iter().map(|node| node.pin.and_then(|_| points.next())).collect()
}

/// Moves the first pin to the origin. Scales the drawing up if its states lie too close, and down if it is vast.
fn rescale(points: &mut [Point], node_count: usize) {
    let nearest = |point: &Point| {
        let distances = points.iter().map(|other| point.distance(*other));
        distances.filter(|&distance| distance > 1e-9).reduce(f64::min)
    };
    let mut distances: Vec<_> = points.iter().filter_map(nearest).collect();
    distances.sort_by(f64::total_cmp);
    let median = distances.get(distances.len() / 2).copied().unwrap_or(1.0);
    let closest = distances.first().copied().unwrap_or(1.0);
    // One pair that almost coincides should not blow up the whole drawing, so the closest distance counts as at
    // least half the median. `separate` moves such a pair apart.
    let growth = (MIN_DISTANCE / closest.max(median / 2.0)).max(1.0);
    let extent = bounds_of(points.iter().copied()).size().max_side();
    let scale = growth.min(MAX_EXTENT_PER_STATE * node_count as f64 / extent);
    let origin = points.first().copied().unwrap_or_default();
    for point in points {
        *point = ((*point - origin) * scale).to_point();
    }
}

/// Replaces each cluster of nearly equal coordinates by its median.
fn align(mut values: Vec<&mut f64>) {
    values.sort_by(|a, b| a.total_cmp(b));
    let mut rest = values.as_mut_slice();
    while let Some(first) = rest.first().map(|first| **first) {
        let (group, later) = rest.split_at_mut(rest.partition_point(|value| **value < first + ALIGN_TOLERANCE));
        let middle = *group[group.len() / 2];
        group.iter_mut().for_each(|value| **value = middle);
        rest = later;
    }
}

/// Moves each point that is too close to an earlier one to the nearest free spot, searching on growing circles.
fn separate(points: &mut [Point]) {
    for index in 1..points.len() {
        let (earlier, wanted) = (&points[..index], points[index]);
        let is_free = |spot: &Point| earlier.iter().all(|other| spot.distance(*other) > MIN_DISTANCE - ALIGN_TOLERANCE);
        let circle = |step: u32| (0..8).map(move |eighth| direction(-45 * eighth) * f64::from(step) / 4.0);
        let offsets = std::iter::once(Vec2::ZERO).chain((1..).flat_map(circle));
        points[index] = offsets.map(|offset| wanted + offset).find(is_free).unwrap_or(wanted);
    }
}
