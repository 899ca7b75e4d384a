//! The costs of curves, labels and states that come close to each other. Distances are in points.

use kurbo::Rect;

use super::polyline::Polyline;
use crate::figure::curves::LABEL_GAP;
use crate::figure::geometry::Route;
use crate::figure::plane::{Oval, near, rect_to_segment};

/// The cost of one crossing, which sets the scale for all other costs.
pub const CROSSING: f64 = 100.0;
/// The cost of an overlap. It outweighs everything else, so a sum of costs shows whether it includes one.
pub const COLLISION: f64 = 100_000.0;
/// Things further apart than this don't disturb each other.
pub const REACH: f64 = 14.0;

/// A label that is closer than this to another curve could be taken for that curve's label. It is well over twice
/// the gap between a label and its own curve.
const AMBIGUOUS_GAP: f64 = 2.4 * LABEL_GAP;

/// The cost of a gap: nothing from `roomy` on, rising quadratically to `worst` at `touching`, and a collision below
/// that.
fn gap_cost(gap: f64, touching: f64, roomy: f64, worst: f64) -> f64 {
    let share = ((roomy - gap) / (roomy - touching)).max(0.0);
    if gap < touching { COLLISION } else { worst * share * share }
}

/// The cost of a curve that passes a state.
pub fn curve_near_state(curve: &Polyline, state: Oval) -> f64 {
    let gaps = curve.segments_near(state.bounds(), REACH).map(|(a, b)| state.gap_to_segment(a, b));
    gap_cost(gaps.fold(REACH, f64::min), 2.5, REACH, 120.0)
}

/// The cost of two curves: their crossings, ends that touch the other curve, and parts that run close by it. A loop
/// needs more space, and crossing it counts double.
pub fn curve_near_curve(a: &Polyline, b: &Polyline, has_loop: bool, crossing_surcharge: f64) -> f64 {
    let roomy = if has_loop { 13.0 } else { 9.0 };
    if !near(&a.bounds, &b.bounds, roomy) {
        return 0.0;
    }
    let crossings = a.crossings(b);
    let closeness = |from: &Polyline, to: &Polyline| {
        let last = from.points.len() - 1;
        let costs = from.points.iter().enumerate().map(|(index, &point)| {
            let share = 1.0 - to.distance_to(point, roomy) / roomy;
            // The arrowhead needs the most space. Around a crossing, being close is unavoidable.
            let weight = match index {
                _ if index == last => 170.0,
                0 => 90.0,
                _ if crossings > 0 => 12.0,
                _ => 50.0,
            };
            weight * share * share
        });
        costs.sum::<f64>()
    };
    let crossing = if has_loop { 2.0 * CROSSING } else { CROSSING };
    (crossing + crossing_surcharge) * crossings as f64 + closeness(a, b) + closeness(b, a)
}

/// The distance between a label and a curve, or [`REACH`] if that is less.
fn label_gap(label: Rect, curve: &Polyline) -> f64 {
    curve.segments_near(label, REACH).map(|(a, b)| rect_to_segment(label, a, b)).fold(REACH, f64::min)
}

/// The cost of a label near another arrow's curve.
pub fn label_near_curve(label: Rect, curve: &Polyline) -> f64 {
    let gap = label_gap(label, curve);
    gap_cost(gap, 1.5, 11.0, 130.0) + if gap < AMBIGUOUS_GAP { 2.0 * CROSSING } else { 0.0 }
}

/// The cost of a label that touches its own curve, or lies too far from it.
pub fn label_near_own_curve(label: Rect, curve: &Polyline) -> f64 {
    let gap = label_gap(label, curve);
    // A wide box can be clear of the tangent and still be far from a short curve.
    gap_cost(gap, 0.8, 1.5, 10.0) + 6.0 * (gap - 5.0).max(0.0)
}

pub fn label_near_state(label: Rect, state: Oval) -> f64 {
    gap_cost(state.gap_to_rect(label), 1.0, 8.0, 50.0)
}

pub fn label_near_label(a: Rect, b: Rect) -> f64 {
    let across = (a.x0 - b.x1).max(b.x0 - a.x1);
    let down = (a.y0 - b.y1).max(b.y0 - a.y1);
    // Side by side, two labels read as one word, so they need a wider gap than above each other.
    gap_cost((across / 1.5).max(down), 1.0, 8.0, 70.0)
}

/// The cost of the routes of two opposite edges, which look best as mirror images.
pub fn asymmetry(a: Route, b: Route) -> f64 {
    if a == b { 0.0 } else { 9.0 }
}
