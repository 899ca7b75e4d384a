//! The curves that an arrow can take and the positions for its label.
//!
//! Each has a base cost, which says how it looks regardless of its surroundings. The numbers express taste; compare
//! them with the 100 that a crossing costs in `penalty`.

use kurbo::{CubicBez, ParamCurve, Point, Rect, Size};

use super::arrow::{Arrow, ArrowKind};
use crate::figure::curves;
use crate::figure::geometry::{Bend, Compass, Route};
use crate::figure::plane::{Oval, unit};

/// The arcs that an edge can take, as the angle at the source, the angle at the target and the looseness. Each is
/// offered to the left and to the right. More arcs would avoid more obstacles, and slow the search.
const ARCS: [(i16, i16, f64); 21] = [
    (10, 10, 1.0),
    (15, 15, 1.0),
    (20, 20, 1.0),
    (25, 25, 1.0),
    (30, 30, 1.0),
    (35, 35, 1.0),
    (45, 45, 1.0),
    (45, 45, 0.7),
    (55, 55, 1.0),
    (60, 60, 0.7),
    (60, 60, 1.3),
    (70, 70, 1.0),
    (85, 85, 1.0),
    (85, 85, 1.4),
    (100, 100, 1.6),
    (15, 45, 1.0),
    (45, 15, 1.0),
    (35, 75, 1.0),
    (75, 35, 1.0),
    (55, 105, 1.2),
    (105, 55, 1.2),
];

/// One curve that an arrow can take, with its base cost.
#[derive(Clone, Copy)]
pub struct RouteOption {
    /// A start arrow has [`Route::Loop`] with the side that it comes from.
    pub route: Route,
    pub curve: CubicBez,
    pub cost: f64,
}

/// All options of an arrow, cheapest first. Arcs and loops prefer to face away from `middle`, the centre of the
/// picture.
pub fn for_arrow(arrow: &Arrow, states: &[Oval], middle: Point) -> Vec<RouteOption> {
    let (from, to) = (states[arrow.from], states[arrow.to]);
    let mut options: Vec<_> = match arrow.kind {
        ArrowKind::Start => start_arrows(from).collect(),
        ArrowKind::Loop => loops(from, middle).collect(),
        ArrowKind::Single | ArrowKind::Opposite => edges(from, to, arrow.kind, middle).collect(),
    };
    options.iter_mut().for_each(|option| option.cost *= f64::midpoint(1.0, arrow.weight()));
    options.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    options
}

/// The option that comes closest to bending an edge by `angle` degrees to the left. Two opposite edges lie on
/// either side of that arc.
pub fn closest_to_bend(arrow: &Arrow, states: &[Oval], middle: Point, angle: i16) -> Option<RouteOption> {
    let wanted = if arrow.kind == ArrowKind::Opposite { angle + 15 } else { angle };
    for_arrow(arrow, states, middle).into_iter().min_by_key(|option| match option.route {
        Route::Arc(Bend { leave, enter, looseness }) => {
            (leave - wanted).abs() + (enter - wanted).abs() + if looseness == 1.0 { 0 } else { 20 }
        }
        _ => 2 * wanted.abs(),
    })
}

/// A start arrow leaves the left side only to avoid something about as bad as a crossing.
fn start_arrows(state: Oval) -> impl Iterator<Item = RouteOption> {
    let sides = [(Compass::Left, 0.0), (Compass::Above, 70.0), (Compass::Below, 75.0), (Compass::Right, 150.0)];
    sides.into_iter().map(move |(side, cost)| RouteOption {
        route: Route::Loop(side),
        curve: curves::start_arrow(state, side),
        cost,
    })
}

/// A loop is best above its state, or below it in the lower half of the picture. On an oval it avoids the narrow
/// ends.
fn loops(state: Oval, middle: Point) -> impl Iterator<Item = RouteOption> {
    let is_low = state.centre.y > middle.y + 1.0;
    Compass::ALL.into_iter().map(move |side| {
        let cost = match side {
            Compass::Above if is_low => 4.0,
            Compass::Above => 0.0,
            Compass::Below if is_low => 0.0,
            Compass::Below => 6.0,
            Compass::Right => 10.0,
            Compass::Left => 12.0,
            _ => 22.0,
        };
        let is_on_narrow_end = !state.is_circle() && side.direction().x != 0.0;
        RouteOption {
            route: Route::Loop(side),
            curve: curves::self_loop(state, side),
            cost: if is_on_narrow_end { cost + 15.0 } else { cost },
        }
    })
}

/// The straight line and all arcs between two states.
fn edges(from: Oval, to: Oval, kind: ArrowKind, middle: Point) -> impl Iterator<Item = RouteOption> {
    let line = curves::straight(from, to);
    let span = line.p0.distance(line.p3);
    let straight =
        RouteOption { route: Route::Straight, curve: line, cost: if kind == ArrowKind::Opposite { 25.0 } else { 0.0 } };
    let arcs = ARCS.into_iter().flat_map(|arc| [(arc, 1), (arc, -1)]).map(move |((leave, enter, looseness), sign)| {
        let bend = Bend { leave: sign * leave, enter: sign * enter, looseness };
        let curve = curves::arc(from, to, bend);
        let (apex, foot) = (curve.eval(0.5), line.eval(0.5));
        let swing = apex.distance(foot);
        let angle = f64::from(leave + enter) / 2.0;
        let shape = match kind {
            // Opposite edges should enclose a lens of about the same width, whatever their length.
            ArrowKind::Opposite => 0.8 * (swing - 9.0 - span / 50.0).abs() + if sign < 0 { 6.0 } else { 0.0 },
            // A barely visible bend looks like a mistake, so about 25° is best.
            _ => 12.0 + 0.25 * (angle - 25.0).abs() + swing * (0.15 + 0.003 * swing) + if sign < 0 { 1.0 } else { 0.0 },
        };
        let irregularity = if leave != enter { 25.0 } else { 0.0 } + if looseness != 1.0 { 4.0 } else { 0.0 };
        let is_inward = kind != ArrowKind::Opposite && (apex - foot).dot(foot - middle) < -1.0;
        let cost = shape + irregularity + 0.5 * (angle - 60.0).max(0.0) + if is_inward { 2.0 } else { 0.0 };
        RouteOption { route: Route::Arc(bend), curve, cost }
    });
    std::iter::once(straight).chain(arcs)
}

/// The boxes that a label of `size` can take along a curve, each with its base cost. Best is the middle of the
/// curve: outside an arc, above a horizontal line, and otherwise facing away from the picture's `middle`.
pub fn label_boxes(option: &RouteOption, size: Size, middle: Point) -> impl Iterator<Item = (f64, Rect)> {
    // The curve's parameters that are tried, from the middle outward.
    const ALONG: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.11, 0.89];
    let RouteOption { route, curve, .. } = *option;
    let is_loop = matches!(route, Route::Loop(_));
    let sides: &[f64] = if is_loop { &[1.0] } else { &[1.0, -1.0] };
    ALONG.into_iter().flat_map(move |t| {
        let (at, left) = (curve.eval(t), curves::left_of(&curve, t));
        sides.iter().map(move |&side| {
            let normal = left * side;
            let side_cost = match route {
                Route::Arc(bend) if f64::from(bend.leave) * side < 0.0 => 8.0,
                Route::Straight if normal.x.abs() < 0.1 => 2.5 * (1.0 + normal.y),
                Route::Straight => 1.5 * (1.0 - normal.dot(unit(at - middle))) + 0.5 * (1.0 + normal.y),
                _ => 0.0,
            };
            let off_centre = (t - 0.5).abs() * if is_loop { 70.0 } else { 40.0 };
            (side_cost + off_centre, curves::label_box(at, normal, size))
        })
    })
}
