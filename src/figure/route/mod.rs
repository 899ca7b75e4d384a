//! Routes the edges between placed states, and positions their labels.
//!
//! This is a local search. Each arrow has a fixed list of `options` for its curve and its label. The arrows take
//! turns to pick the cheapest option, given the `penalty` for coming close to states and to the other arrows'
//! current choices. That is repeated for a few rounds, until nothing changes and nothing collides.
//!
//! A round takes time in the square of the arrows. No cost is negative and the options come cheapest first, so most
//! of them are dismissed early.

mod arrow;
mod options;
mod penalty;
mod polyline;

use std::cell::Cell;

use kurbo::{Point, Rect};

use super::drawing::{Drawing, LinkCurve};
use super::geometry::Route;
use super::graph::LayoutGraph;
use super::plane::{Oval, bounds_of, near};
use crate::automaton::{Stopped, monitor};
use arrow::{Arrow, ArrowKind, arrows_of};
use options::RouteOption;
use penalty::{COLLISION, CROSSING, REACH};
use polyline::Polyline;

/// For each round, the most that it costs for a curve to run over another arrow's label. It starts low, since a
/// label can move away more easily than a curve.
const LABEL_OVERLAP_COSTS: [f64; 5] = [0.0, 30.0, 120.0, COLLISION, COLLISION];

/// After about this many comparisons of segments, an arrow tries only its current and its cheapest option. That
/// bounds the time for a dense graph.
const MAX_WORK: usize = 40_000_000;

/// What a crossing costs on top of its penalty, if the placement comes with bends that avoid crossings.
const CROSSING_SURCHARGE: f64 = 2.0 * CROSSING;

/// A finished drawing, and how good it is.
pub struct Routed {
    pub drawing: Drawing,
    pub score: RoutingScore,
}

/// How bad a routed drawing looks. A cost of 1 is as bad as one edge crossing.
#[derive(Clone, Copy)]
pub struct RoutingScore {
    /// How many arrows collide with something.
    pub collisions: usize,
    /// The cost of everything but the collisions.
    pub cost: f64,
    /// The part of the cost that comes from things lying close, which more space could remove.
    pub crowding: f64,
    /// How often two arrows cross.
    pub crossings: usize,
}

/// The option that an arrow has picked, and the box of its label.
#[derive(Clone)]
struct ChosenRoute {
    option: RouteOption,
    polyline: Polyline,
    label: Option<Rect>,
}

/// The state of the local search.
struct Router<'a> {
    graph: &'a LayoutGraph,
    states: &'a [Oval],
    /// The centre of the picture.
    middle: Point,
    arrows: Vec<Arrow>,
    /// For each arrow, its current choice. `None` before its first turn and during each turn.
    choices: Vec<Option<ChosenRoute>>,
    /// Roughly how many pairs of segments have been compared.
    work: Cell<usize>,
    /// [`CROSSING_SURCHARGE`] or zero.
    crossing_surcharge: f64,
}

/// Routes all links and start arrows between the outlines `states`. The first `leading_links` links keep the routes
/// that they would have alone, unless something then collides. The first links start from the `bends` that the
/// placement has found for them, if any.
pub fn route(graph: &LayoutGraph, states: Vec<Oval>, leading_links: usize, bends: &[i16]) -> Result<Routed, Stopped> {
    let arrows = arrows_of(graph);
    let middle = bounds_of(states.iter().map(|state| state.centre)).center();
    let mut router = Router {
        graph,
        states: &states,
        middle,
        choices: vec![None; arrows.len()],
        arrows,
        work: Cell::new(0),
        crossing_surcharge: if bends.is_empty() { 0.0 } else { CROSSING_SURCHARGE },
    };
    for ((arrow, choice), &bend) in router.arrows.iter().zip(&mut router.choices).zip(bends) {
        if arrow.kind != ArrowKind::Loop {
            let option = options::closest_to_bend(arrow, &states, middle, bend);
            *choice = option.map(|option| ChosenRoute { option, polyline: Polyline::of(&option), label: None });
        }
    }
    let is_later = |&arrow: &usize| (leading_links..graph.links.len()).contains(&arrow);
    let (later, leading): (Vec<_>, Vec<_>) = (0..router.arrows.len()).partition(is_later);
    router.improve(leading)?;
    if !later.is_empty() {
        router.improve(later)?;
        if router.evaluate().collisions > 0 {
            router.improve((0..router.arrows.len()).collect())?;
        }
    }
    let score = router.evaluate();

    let (mut link_curves, mut starts) = (Vec::new(), vec![None; states.len()]);
    for (arrow, choice) in router.arrows.iter().zip(router.choices.into_iter().flatten()) {
        match (arrow.kind, choice.option.route) {
            (ArrowKind::Start, Route::Loop(side)) => starts[arrow.from] = Some(side),
            (_, route) => link_curves.push(LinkCurve {
                route,
                curve: LinkCurve::path(route, choice.option.curve),
                label: choice.label.map(|label| label.center()),
            }),
        }
    }
    Ok(Routed {
        drawing: Drawing { states, starts, link_curves, boxes: Vec::new(), has_overlaps: score.collisions > 0 },
        score,
    })
}

impl Router<'_> {
    /// Runs the local search for the arrows in `order`. The others keep their choices.
    fn improve(&mut self, mut order: Vec<usize>) -> Result<(), Stopped> {
        // Arrows with the least freedom go first: start arrows, then edges from short to long, then loops. Faint
        // arrows come last.
        order.sort_by_key(|&index| {
            let arrow = &self.arrows[index];
            let length = self.states[arrow.from].centre.distance(self.states[arrow.to].centre);
            (arrow.kind != ArrowKind::Start, arrow.is_faint, arrow.kind == ArrowKind::Loop, length as u64)
        });
        let all_options: Vec<_> =
            self.arrows.iter().map(|arrow| options::for_arrow(arrow, self.states, self.middle)).collect();
        for (round, label_overlap_cost) in LABEL_OVERLAP_COSTS.into_iter().enumerate() {
            let mut has_changed = false;
            for &index in &order {
                monitor::checkpoint()?;
                let offered = if self.is_over_budget() { 1 } else { all_options[index].len() };
                has_changed |= self.choose(index, &all_options[index][..offered], label_overlap_cost);
            }
            if round > 0 && (self.is_over_budget() || (!has_changed && self.evaluate().collisions == 0)) {
                break;
            }
        }
        Ok(())
    }

    fn is_over_budget(&self) -> bool {
        self.work.get() > MAX_WORK
    }

    /// Lets the arrow `index` pick the cheapest of its current option and `options`. Returns whether its choice
    /// changed.
    fn choose(&mut self, index: usize, options: &[RouteOption], label_overlap_cost: f64) -> bool {
        let before = self.choices[index].take();
        let mut best: Option<(f64, ChosenRoute)> = None;
        // The current option is tried first: it wins ties, and its cost cuts the other trials short.
        for option in before.iter().map(|choice| &choice.option).chain(options) {
            let limit = best.as_ref().map_or(f64::INFINITY, |(cost, _)| cost - 1e-6);
            if option.cost >= limit {
                break;
            }
            let polyline = Polyline::of(option);
            let cost = option.cost + self.curve_cost(index, option, &polyline, label_overlap_cost, limit - option.cost);
            if cost >= limit {
                continue;
            }
            let (label_cost, label) = self.best_label(index, option, &polyline, limit - cost);
            if cost + label_cost < limit {
                best = Some((cost + label_cost, ChosenRoute { option: *option, polyline, label }));
            }
        }
        self.choices[index] = best.map(|(_, choice)| choice);
        let route_and_label =
            |choice: &Option<ChosenRoute>| choice.as_ref().map(|choice| (choice.option.route, choice.label));
        route_and_label(&before) != route_and_label(&self.choices[index])
    }

    /// The other routed arrows that appear in a diagram together with the arrow `index`.
    fn others(&self, index: usize) -> impl Iterator<Item = (&Arrow, &ChosenRoute)> {
        let shown_in = self.arrows[index].shown_in;
        let all = self.arrows.iter().zip(&self.choices).enumerate();
        let shown = all.filter(move |(other, (arrow, _))| *other != index && arrow.shown_in.intersects(shown_in));
        shown.filter_map(|(_, (arrow, choice))| Some((arrow, choice.as_ref()?)))
    }

    /// The states that appear in a diagram together with the arrow `index`, and lie close to `area`.
    fn states_near(&self, index: usize, area: Rect) -> impl Iterator<Item = (usize, Oval)> {
        let shown_in = self.arrows[index].shown_in;
        let states = self.states.iter().copied().enumerate();
        states.filter(move |(node, state)| {
            near(&state.bounds(), &area, REACH) && self.graph.nodes[*node].shown_in.intersects(shown_in)
        })
    }

    /// The penalties for a curve of the arrow `index`: against the states other than its ends, and against the
    /// other arrows and their labels. It may stop adding once the sum reaches `limit`.
    fn curve_cost(
        &self,
        index: usize,
        option: &RouteOption,
        polyline: &Polyline,
        label_overlap_cost: f64,
        limit: f64,
    ) -> f64 {
        let arrow = &self.arrows[index];
        let other_states =
            self.states_near(index, polyline.bounds).filter(|&(node, _)| node != arrow.from && node != arrow.to);
        let mut cost: f64 = other_states.map(|(_, state)| penalty::curve_near_state(polyline, state)).sum();
        for (other, choice) in self.others(index) {
            if cost >= limit {
                break;
            }
            let is_near = near(&polyline.bounds, &choice.polyline.bounds, REACH);
            self.work
                .update(|work| work + if is_near { polyline.points.len() * choice.polyline.points.len() } else { 1 });
            let has_loop = arrow.kind == ArrowKind::Loop || other.kind == ArrowKind::Loop;
            cost += arrow.weight().min(other.weight())
                * penalty::curve_near_curve(polyline, &choice.polyline, has_loop, self.crossing_surcharge);
            if let Some(label) = choice.label {
                cost += penalty::label_near_curve(label, polyline).min(label_overlap_cost);
            }
            if arrow.kind == ArrowKind::Opposite
                && other.kind == ArrowKind::Opposite
                && (other.to, other.from) == (arrow.from, arrow.to)
            {
                cost += penalty::asymmetry(option.route, choice.option.route);
            }
        }
        cost
    }

    /// The cheapest box for the arrow's label along a curve, with its cost. The cost is infinite if no box stays
    /// below `limit`.
    fn best_label(&self, index: usize, option: &RouteOption, polyline: &Polyline, limit: f64) -> (f64, Option<Rect>) {
        let Some(size) = self.arrows[index].label else { return (0.0, None) };
        let mut best = (limit, None);
        for (base_cost, label) in options::label_boxes(option, size, self.middle) {
            if base_cost < best.0 {
                let cost = base_cost + self.label_cost(index, label, polyline, best.0 - base_cost);
                if cost < best.0 {
                    best = (cost, Some(label));
                }
            }
        }
        if best.1.is_some() { best } else { (f64::INFINITY, None) }
    }

    /// The penalties for a label's box: against its `own` curve, the states, and the other arrows and their labels.
    /// It may stop adding once the sum reaches `limit`.
    fn label_cost(&self, index: usize, label: Rect, own: &Polyline, limit: f64) -> f64 {
        let mut cost = penalty::label_near_own_curve(label, own);
        cost += self.states_near(index, label).map(|(_, state)| penalty::label_near_state(label, state)).sum::<f64>();
        for (_, choice) in self.others(index) {
            if cost >= limit {
                break;
            }
            self.work.update(|work| work + 4);
            cost += penalty::label_near_curve(label, &choice.polyline);
            cost += choice.label.map_or(0.0, |other| penalty::label_near_label(label, other));
        }
        cost
    }

    /// Adds up the costs of the current choices.
    fn evaluate(&self) -> RoutingScore {
        let (mut total, mut crowding, mut collisions, mut crossings) = (0.0, 0.0, 0, 0);
        for (index, choice) in self.choices.iter().enumerate() {
            let Some(ChosenRoute { option, polyline, label }) = choice else { continue };
            let label_cost = label.map_or(0.0, |label| self.label_cost(index, label, polyline, f64::INFINITY));
            // Halved, since most terms are between two arrows and counted for both.
            let cost = (self.curve_cost(index, option, polyline, COLLISION, f64::INFINITY) + label_cost) / 2.0;
            let mut crowded = cost;
            for (other, choice) in self.others(index) {
                let count = polyline.crossings(&choice.polyline);
                crossings += count;
                let weight = self.arrows[index].weight().min(other.weight());
                crowded -= (CROSSING + self.crossing_surcharge) * weight * count as f64 / 2.0;
            }
            // A halved collision still outweighs all other terms together, so the remainder is the cost without
            // collisions.
            collisions += usize::from(crowded >= COLLISION / 2.0);
            crowding += crowded % (COLLISION / 2.0);
            total += option.cost + cost % (COLLISION / 2.0);
        }
        RoutingScore { collisions, cost: total / CROSSING, crowding: crowding / CROSSING, crossings: crossings / 2 }
    }
}
