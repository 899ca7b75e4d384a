//! The ways to draw a wire and the spots for its label, each with what it costs by itself.

use kurbo::{CubicBez, ParamCurve, Point, Rect, Size};

use super::wire::{Role, Wire};
use crate::figure::curves;
use crate::figure::geometry::{Bend, Compass, Route};
use crate::figure::plane::{Oval, unit};

/// Arcs as the angles at both ends and the looseness; each is offered to the left and the right.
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

#[derive(Clone, Copy)]
pub struct Way {
    /// For a start arrow, the route of a loop names its side.
    pub route: Route,
    pub curve: CubicBez,
    pub cost: f64,
}

/// Cheapest first. `middle` is the middle of the picture, from which things prefer to face away.
pub fn ways(wire: &Wire, states: &[Oval], middle: Point) -> Vec<Way> {
    let (from, to) = (states[wire.from], states[wire.to]);
    let mut ways: Vec<_> = match wire.role {
        Role::Start => start_arrows(from).collect(),
        Role::Loop => loops(from, middle).collect(),
        Role::Single | Role::Twin => edges(from, to, wire.role, middle).collect(),
    };
    ways.iter_mut().for_each(|way| way.cost *= f64::midpoint(1.0, wire.weight()));
    ways.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    ways
}

fn start_arrows(state: Oval) -> impl Iterator<Item = Way> {
    let sides = [(Compass::Left, 0.0), (Compass::Above, 70.0), (Compass::Below, 75.0), (Compass::Right, 150.0)];
    sides.into_iter().map(move |(side, cost)| Way {
        route: Route::Loop(side),
        curve: curves::start_arrow(state, side),
        cost,
    })
}

fn loops(state: Oval, middle: Point) -> impl Iterator<Item = Way> {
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
        let is_on_a_tip = !state.is_circle() && side.direction().x != 0.0;
        Way {
            route: Route::Loop(side),
            curve: curves::self_loop(state, side),
            cost: if is_on_a_tip { cost + 15.0 } else { cost },
        }
    })
}

fn edges(from: Oval, to: Oval, role: Role, middle: Point) -> impl Iterator<Item = Way> {
    let line = curves::straight(from, to);
    let span = line.p0.distance(line.p3);
    let straight = Way { route: Route::Straight, curve: line, cost: if role == Role::Twin { 25.0 } else { 0.0 } };
    let arcs = ARCS.into_iter().flat_map(|arc| [(arc, 1), (arc, -1)]).map(move |((leave, enter, looseness), sign)| {
        let bend = Bend { leave: sign * leave, enter: sign * enter, looseness };
        let curve = curves::arc(from, to, bend);
        let (apex, foot) = (curve.eval(0.5), line.eval(0.5));
        let swing = apex.distance(foot);
        let angle = f64::from(leave + enter) / 2.0;
        let shape = match role {
            // Twins want a lens of one width, whatever their length.
            Role::Twin => 0.8 * (swing - 9.0 - span / 50.0).abs() + if sign < 0 { 6.0 } else { 0.0 },
            // A faint bend looks like a slip of the hand.
            _ => 12.0 + 0.25 * (angle - 25.0).abs() + swing * (0.15 + 0.003 * swing) + if sign < 0 { 1.0 } else { 0.0 },
        };
        let oddness = if leave != enter { 25.0 } else { 0.0 } + if looseness != 1.0 { 4.0 } else { 0.0 };
        let is_inward = role != Role::Twin && (apex - foot).dot(foot - middle) < -1.0;
        let cost = shape + oddness + 0.5 * (angle - 60.0).max(0.0) + if is_inward { 2.0 } else { 0.0 };
        Way { route: Route::Arc(bend), curve, cost }
    });
    std::iter::once(straight).chain(arcs)
}

/// Best is the middle of the curve: outside a bend, above a level line, and else facing outward.
pub fn label_spots(way: &Way, size: Size, middle: Point) -> impl Iterator<Item = (f64, Rect)> {
    const ALONG: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.11, 0.89];
    let Way { route, curve, .. } = *way;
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
