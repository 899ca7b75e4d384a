//! The Bézier curve of each kind of route. They are built as TikZ builds them, so that TikZ output looks like the
//! other formats.

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Rect, Size, Vec2};

use super::geometry::{Bend, Compass};
use super::plane::{Oval, direction, turn, unit};

/// Half the angle between the ends of a loop, in degrees.
pub const LOOP_SPREAD: i16 = 24;
/// How far a loop's control points lie from its ends.
pub const LOOP_REACH: f64 = 30.0;
/// The length of a start arrow.
pub const START_ARROW_LENGTH: f64 = 20.0;
/// The gap between a curve and its label.
pub const LABEL_GAP: f64 = 3.0;
/// TikZ's ratio of a control point's distance to the chord, with which 45° gives a quarter circle.
const CONTROL_SHARE: f64 = 0.3915;

/// The line between two outlines, along the line between their centres.
pub fn straight(from: Oval, to: Oval) -> CubicBez {
    let along = unit(to.centre - from.centre);
    line(from.border(along), to.border(-along))
}

pub fn arc(from: Oval, to: Oval, bend: Bend) -> CubicBez {
    let along = unit(to.centre - from.centre);
    let (start, end) = (from.border(turn(along, bend.leave)), to.border(turn(-along, -bend.enter)));
    let reach = (end - start) * CONTROL_SHARE * bend.looseness;
    CubicBez::new(start, start + turn(reach, bend.leave), end + turn(-reach, -bend.enter), end)
}

/// A loop on one side of a state. It runs clockwise.
pub fn self_loop(state: Oval, side: Compass) -> CubicBez {
    let [leave, enter] = [LOOP_SPREAD, -LOOP_SPREAD].map(|spread| direction(side.degrees() + spread));
    let (start, end) = (state.border(leave), state.border(enter));
    CubicBez::new(start, start + leave * LOOP_REACH, end + enter * LOOP_REACH, end)
}

pub fn start_arrow(state: Oval, side: Compass) -> CubicBez {
    let tip = state.border(side.direction());
    line(tip + side.direction() * START_ARROW_LENGTH, tip)
}

/// A line segment as a cubic curve of constant speed.
fn line(start: Point, end: Point) -> CubicBez {
    CubicBez::new(start, start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end)
}

/// The unit normal that points to the left of `curve` at the parameter `t`.
pub fn left_of(curve: &CubicBez, t: f64) -> Vec2 {
    turn(unit(curve.deriv().eval(t).to_vec2()), 90)
}

/// The box of a label of `size` beside the point `at` of a curve. It lies on the side that `normal` points to,
/// clear of the tangent.
pub fn label_box(at: Point, normal: Vec2, size: Size) -> Rect {
    // How far the box reaches from its centre along the normal.
    let depth = (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
    // Letters don't fill the corners of their box, and have no margin at their sides.
    let gap = LABEL_GAP + normal.x.abs() - 3.0 * (normal.x * normal.y).abs();
    let centre = at + normal * (depth + gap);
    // A wide box beside a slope slides along it, until its corner is what faces the point.
    let overhang = (size.width - size.height).max(0.0) / 2.0;
    let steepness = (2.0 * normal.x.abs() - 0.5).clamp(0.0, 1.0);
    let along = turn(normal, 90);
    Rect::from_center_size(centre + along * (along.x * normal.x.signum() * overhang * steepness), size)
}
