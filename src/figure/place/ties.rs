//! The graph as the search sees it: a tie per pair of joined states, and a stub per loop or start arrow.

use kurbo::{Point, Rect, Vec2};

use crate::figure::flow::Flow;
use crate::figure::geometry::Compass;
use crate::figure::graph::{Frames, Graph};
use crate::figure::plane::{bounds_of, turn, unit};

/// A state's radius in grid units.
const RADIUS: f64 = 0.22;
const LOOP_LENGTH: f64 = 0.62;
/// Longer than it is drawn, so that no arc shuts the start state in.
const START_LENGTH: f64 = 1.5;
const FAINT: f64 = 0.3;

/// The ways to draw a tie, cheapest first, as an angle to the left and a cost.
const BENDS: [(i16, f64); 7] = [(0, 0.0), (30, 1.2), (-30, 1.3), (55, 2.6), (-55, 2.7), (85, 4.5), (-85, 4.6)];
const LOOP_SIDES: [(i16, f64); 6] = [
    (Compass::Above as i16, 0.0),
    (Compass::Below as i16, 0.05),
    (Compass::Right as i16, 0.4),
    (Compass::Left as i16, 0.6),
    (Compass::AboveRight as i16, 1.0),
    (Compass::BelowLeft as i16, 1.0),
];
const START_SIDES: [(i16, f64); 3] =
    [(Compass::Left as i16, 0.0), (Compass::Above as i16, 4.0), (Compass::Below as i16, 4.5)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Edge,
    Loop,
    Start,
}

pub struct Tie {
    pub kind: Kind,
    /// The end that is read first. A stub has the same node at both ends.
    pub from: usize,
    pub to: usize,
    pub frames: Frames,
    /// Several arrows run along it, which takes more room.
    pub is_double: bool,
    /// A transition that leads to no trap, and so a part of chains and forks.
    pub is_main: bool,
    /// How much it matters that the tie is short, points to the right, and is level.
    pub pull: f64,
    pub rightward: f64,
    pub level: f64,
    /// How much it disturbs a tie that crosses or crowds it; faint lines do so less.
    pub ink: f64,
}

/// A rough drawing of a tie.
#[derive(Clone, Copy, Default)]
pub struct Sketch {
    pub points: [Point; 4],
    /// Includes the states' centres, so that ties which share a state overlap.
    pub bounds: Rect,
    /// The directions in which it leaves the `from` and the `to` end.
    pub tangents: [Vec2; 2],
    pub chord: Vec2,
    pub is_straight: bool,
    pub angle: i16,
    /// The cost of the chosen way to draw it.
    pub cost: f64,
}

pub fn ties_of(graph: &Graph, flow: &Flow) -> Vec<Tie> {
    let stub = |kind, node, frames| Tie {
        kind,
        from: node,
        to: node,
        frames,
        is_double: false,
        is_main: false,
        pull: 0.0,
        rightward: 0.0,
        level: 0.0,
        ink: 1.0,
    };
    let spine = spine(graph, flow);
    let mut ties: Vec<Tie> = Vec::new();
    for link in &graph.links {
        let ends = [(link.from, link.to), (link.to, link.from)];
        if let Some(tie) = ties.iter_mut().find(|tie| ends.contains(&(tie.from, tie.to))) {
            if tie.frames.meet(link.frames) && !tie.is_double {
                let has_both_ways = ends.iter().all(|&(from, to)| flow.successors[from].contains(&to));
                tie.is_double = has_both_ways;
                tie.ink = if has_both_ways { 2.0 } else { tie.ink.max(1.0) };
            }
            tie.frames.add(link.frames);
        } else if link.is_loop() {
            ties.push(stub(Kind::Loop, link.from, link.frames));
        } else {
            ties.push(edge_tie(graph, flow, &spine, ends[0], link.frames));
        }
    }
    favour_lasting(&mut ties);
    let starts = graph.nodes.iter().enumerate().filter(|(_, node)| node.is_start);
    ties.extend(starts.map(|(index, node)| stub(Kind::Start, index, node.frames)));
    // Stubs come last, to take the sides that the edges leave free.
    ties.sort_by_key(|tie| tie.kind != Kind::Edge);
    ties
}

/// In a series, the ties that most diagrams show have the most say.
fn favour_lasting(ties: &mut [Tie]) {
    let mut all = Frames::default();
    ties.iter().for_each(|tie| all.add(tie.frames));
    for tie in ties.iter_mut().filter(|_| all.count() > 1) {
        let share = f64::from(tie.frames.count()) / f64::from(all.count());
        tie.ink *= 0.4 + 0.6 * share;
        tie.pull *= 0.4 + 0.6 * share;
        tie.level += 3.0 * share * share;
    }
}

fn edge_tie(graph: &Graph, flow: &Flow, spine: &[usize], (a, b): (usize, usize), frames: Frames) -> Tie {
    let leads = |from: usize, to: usize| flow.successors[from].contains(&to);
    let is_reversed = leads(b, a) && (!leads(a, b) || flow.depth[b] < flow.depth[a]);
    let (from, to) = if is_reversed { (b, a) } else { (a, b) };
    let (pull, rightward) = if !leads(from, to) {
        (0.25, 0.0)
    } else if graph.nodes[to].is_trap {
        (0.15, 0.0)
    } else if flow.component[from] != flow.component[to] {
        (1.0, if flow.is_acyclic() { 4.5 } else { 1.0 })
    } else if flow.depth[to] > flow.depth[from] {
        (1.0, 0.55)
    } else {
        (0.7, 0.0)
    };
    let is_on_spine = spine.windows(2).any(|step| step == [from, to]);
    // In a lexicon the longest word is nothing special, unlike the text in a subword graph.
    let level = match is_on_spine {
        true if graph.has_dashed_links() => 5.0,
        true if spine.len() == graph.nodes.iter().filter(|node| !node.is_trap).count() => 3.5,
        true if flow.is_acyclic() => 0.0,
        true => 1.5,
        false => 0.0,
    };
    let is_main = leads(from, to) && !graph.nodes[to].is_trap;
    let ink = if is_main { 1.0 } else { FAINT };
    Tie {
        kind: Kind::Edge,
        from,
        to,
        frames,
        is_double: false,
        is_main,
        pull,
        rightward: rightward + 0.3 * level,
        level,
        ink,
    }
}

/// The way to the farthest final state, which a reader follows first. Without cycles, the longest way.
fn spine(graph: &Graph, flow: &Flow) -> Vec<usize> {
    let (mut parent, mut depth) = (flow.parent.clone(), flow.depth.clone());
    if flow.is_acyclic() {
        for &node in &flow.topological {
            parent[node] = flow.predecessors[node].iter().copied().max_by_key(|&earlier| depth[earlier]);
            depth[node] = parent[node].map_or(0, |earlier| depth[earlier] + 1);
        }
    }
    let finals = flow.order.iter().rev().copied().filter(|&node| graph.nodes[node].is_final);
    let mut spine: Vec<_> =
        std::iter::successors(finals.max_by_key(|&node| depth[node]), |&node| parent[node]).collect();
    spine.reverse();
    spine
}

impl Tie {
    pub fn ways(&self) -> &'static [(i16, f64)] {
        match self.kind {
            Kind::Edge => &BENDS,
            Kind::Loop => &LOOP_SIDES,
            Kind::Start => &START_SIDES,
        }
    }

    pub fn sketch(&self, positions: &[Point], (angle, cost): (i16, f64)) -> Sketch {
        let (from, to) = (positions[self.from], positions[self.to]);
        let chord = to - from;
        let along = unit(chord);
        let tangents = [turn(along, angle), turn(-along, -angle)];
        let start = from + tangents[0] * RADIUS;
        if self.kind != Kind::Edge {
            let end = from + tangents[0] * if self.kind == Kind::Start { START_LENGTH } else { LOOP_LENGTH };
            let (points, bounds) = ([start, end, end, end], Rect::from_points(from, end));
            return Sketch { points, bounds, tangents: [tangents[0]; 2], chord, is_straight: true, angle, cost };
        }
        let end = to + tangents[1] * RADIUS;
        if angle == 0 {
            let (points, bounds) = ([start, end, end, end], Rect::from_points(from, to));
            return Sketch { points, bounds, tangents, chord, is_straight: true, angle, cost };
        }
        // The corners of three segments that hug the arc which the router would draw.
        let span = start.distance(end);
        let points = [
            start,
            start + (tangents[0] * 0.27 + along * 0.04) * span,
            end + (tangents[1] * 0.27 - along * 0.04) * span,
            end,
        ];
        let cost = cost * if self.is_double { 2.0 } else { 1.0 } * (0.8 + 0.002 * f64::from(angle.abs()) * span);
        Sketch {
            points,
            bounds: bounds_of([from, points[1], points[2], to]),
            tangents,
            chord,
            is_straight: false,
            angle,
            cost,
        }
    }
}

impl Sketch {
    pub fn segment_count(&self) -> usize {
        if self.is_straight { 1 } else { 3 }
    }
}
