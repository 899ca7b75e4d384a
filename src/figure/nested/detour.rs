//! The curve that takes an edge around the body of a repetition: back above it, or forward below.

use kurbo::{BezPath, ParamCurve, Point, Rect, Shape, Vec2};

use crate::figure::curves;
use crate::figure::geometry::{Bend, Route};
use crate::figure::plane::{Oval, direction, near};

/// The gap between a detour and what it passes, in points.
const CLEARANCE: f64 = 6.0;
/// How much further than necessary an arc may swing out. Beyond that, a flat curve is drawn, to save height.
const SLACK: f64 = 26.0;
/// The least distance between a flat curve and its states' outlines, which it needs for its corners.
const MIN_DEPTH: f64 = 16.0;
/// The arcs that are tried, as an angle and a looseness, roughly from flat to wide.
const ARCS: [(i16, f64); 11] = [
    (30, 1.0),
    (35, 1.0),
    (40, 1.0),
    (45, 1.0),
    (50, 1.0),
    (55, 1.0),
    (60, 1.0),
    (70, 0.8),
    (70, 1.0),
    (80, 0.8),
    (80, 1.0),
];

/// The curve of an arrow that goes around other states.
pub struct Detour {
    pub route: Route,
    pub curve: BezPath,
    /// The point of the curve that is farthest from the axis, where the label goes.
    pub apex: Point,
}

/// The first arc that clears `obstacles`, or else a flat curve. Both states lie on the axis, at y = 0. If
/// `is_boxed`, the sides of a box run through the two states, and that box is among the obstacles.
pub fn around(from: Oval, to: Oval, obstacles: &[Rect], is_boxed: bool) -> Detour {
    // In either direction the edge bends to its right: forward below the axis, and back above it.
    let down = (to.centre.x - from.centre.x).signum();
    let span = Rect::from_points(from.centre, to.centre);
    let between: Vec<_> = obstacles.iter().copied().filter(|rect| rect.x1 > span.x0 && rect.x0 < span.x1).collect();
    let reach = between.iter().map(|rect| (rect.y0 * down).max(rect.y1 * down)).fold(from.radii.y, f64::max);
    let depth = (reach + CLEARANCE + 2.0).max(from.radii.y + MIN_DEPTH).ceil();
    let others: Vec<_> = between.into_iter().filter(|&rect| rect != from.bounds() && rect != to.bounds()).collect();
    let is_clear = |curve: &BezPath| {
        covering_rects(curve).all(|piece| !others.iter().any(|other| near(&piece, other, CLEARANCE - 1.0)))
    };

    let arcs = ARCS.into_iter().map(|(angle, looseness)| {
        let bend = Bend { leave: -angle, enter: -angle, looseness };
        let curve = curves::arc(from, to, bend);
        Detour { route: Route::Arc(bend), curve: curve.to_path(0.1), apex: curve.eval(0.5) }
    });
    let mut arcs = arcs.filter(|arc| !is_boxed && arc.apex.y.abs() < depth + SLACK);
    arcs.find(|arc| is_clear(&arc.curve)).unwrap_or_else(|| {
        // The sides of a box run through its states, so the way around it begins outward.
        let angle = if is_boxed { 125 } else { 75 };
        let mut flat_curves =
            [96.0, 64.0, 40.0, 24.0].map(|corner| flat_curve(from, to, angle, depth, corner)).into_iter();
        flat_curves
            .find(|flat_curve| !is_boxed && is_clear(&flat_curve.curve))
            .unwrap_or_else(|| flat_curve(from, to, angle, depth, 14.0))
    })
}

/// A flat curve: away from the axis to the distance `depth`, parallel to it, and back, with corners of at most the
/// radius `corner`. It leaves its state at `angle` degrees from the direction of travel.
fn flat_curve(from: Oval, to: Oval, angle: i16, depth: f64, corner: f64) -> Detour {
    // How far along its tangents the control points of a quarter circle lie, as a fraction of the radius.
    const HANDLE: f64 = 0.55;
    let heading = (to.centre.x - from.centre.x).signum();
    let (onward, out) = (Vec2::new(heading, 0.0), Vec2::new(0.0, heading));
    let slant = |sign: f64| onward * sign * direction(angle).x - out * direction(angle).y;
    let (start, end) = (from.border(slant(1.0)), to.border(slant(-1.0)));
    let [first, second] = [start, end].map(|point| Point::new(point.x, heading * depth));
    let run = onward * corner.min((end.x - start.x).abs() / 2.0);
    let rise = |foot: Point| out * corner.min(depth - foot.y.abs());

    let mut curve = BezPath::new();
    curve.move_to(start);
    if start.distance(first - rise(start)) > 0.01 {
        curve.line_to(first - rise(start));
    }
    curve.curve_to(first - rise(start) * (1.0 - HANDLE), first + run * (1.0 - HANDLE), first + run);
    curve.line_to(second - run);
    curve.curve_to(second - run * (1.0 - HANDLE), second - rise(end) * (1.0 - HANDLE), second - rise(end));
    if end.distance(second - rise(end)) > 0.01 {
        curve.line_to(end);
    }
    Detour { route: Route::Free, curve, apex: first.midpoint(second) }
}

/// Small rectangles that together cover a curve.
pub fn covering_rects(curve: &BezPath) -> impl Iterator<Item = Rect> {
    curve.segments().flat_map(|segment| {
        let size = segment.bounding_box().size();
        let count = if size.min_side() == 0.0 { 1 } else { (size.max_side() / 6.0).clamp(1.0, 64.0) as u32 };
        let at = move |step: u32| segment.eval(f64::from(step) / f64::from(count));
        (0..count).map(move |step| Rect::from_points(at(step), at(step + 1)))
    })
}
