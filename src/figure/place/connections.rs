//! The simplified graph that the annealing works on.
//!
//! All links between the same two nodes become one *connection*, and so do a node's loops and its start arrow. A
//! connection has weights that say how much its length and direction matter, and a few shapes to choose from.
//! Lengths are in grid units, and costs are in the units of `energy`.

use kurbo::{Point, Rect, Vec2};

use crate::figure::geometry::Compass;
use crate::figure::graph::{DiagramSet, LayoutGraph};
use crate::figure::plane::{bounds_of, segments_cross, turn, unit};
use crate::figure::traversal::Traversal;

/// A state's radius in grid units.
const RADIUS: f64 = 0.22;
/// How far a loop reaches from its state's centre.
const LOOP_LENGTH: f64 = 0.62;
/// How far a start arrow reaches. This is longer than it is drawn, so that no arc passes in front of it.
const START_LENGTH: f64 = 1.5;
/// The visibility of a dashed link or of an edge into a trap state.
const FAINT_VISIBILITY: f64 = 0.3;

/// A shape of a connection, as an angle in degrees and a base cost. The angle is an edge's bend to the left, or the
/// side of a loop or start arrow.
pub type ShapeOption = (i16, f64);

/// The shapes of an edge, cheapest first: straight, and then ever wider arcs, to the left before the right.
const BENDS: [ShapeOption; 7] = [(0, 0.0), (30, 1.2), (-30, 1.3), (55, 2.6), (-55, 2.7), (85, 4.5), (-85, 4.6)];
/// The sides for a loop, cheapest first. Textbooks draw loops above or below a state.
const LOOP_SIDES: [ShapeOption; 6] = [
    (Compass::Above as i16, 0.0),
    (Compass::Below as i16, 0.05),
    (Compass::Right as i16, 0.4),
    (Compass::Left as i16, 0.6),
    (Compass::AboveRight as i16, 1.0),
    (Compass::BelowLeft as i16, 1.0),
];
/// The sides for a start arrow, cheapest first. Readers look for it on the left.
const START_SIDES: [ShapeOption; 3] =
    [(Compass::Left as i16, 0.0), (Compass::Above as i16, 4.0), (Compass::Below as i16, 4.5)];

/// What a connection stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConnectionKind {
    Edge,
    Loop,
    Start,
}

/// All links between two nodes, or the loops of one node, or a start arrow.
pub struct Connection {
    pub kind: ConnectionKind,
    /// The end that should lie to the left. A loop or a start arrow has the same node at both ends.
    pub from: usize,
    pub to: usize,
    pub shown_in: DiagramSet,
    /// Whether one diagram has arrows in both directions along it, which take more space.
    pub is_double: bool,
    /// Whether it holds a transition that leads to no trap state. Only these count in chains, forks and joins.
    pub is_main: bool,
    /// How much it matters that the connection is short.
    pub length_weight: f64,
    /// How much it matters that it points to the right.
    pub rightward_weight: f64,
    /// How much it matters that it is horizontal.
    pub horizontal_weight: f64,
    /// How much it disturbs a connection that crosses it or runs close to it: 1 for a normal edge, less for a faint
    /// one, and 2 for a double one.
    pub visibility: f64,
}

/// A connection in one of its shapes, approximated by one or three line segments.
#[derive(Clone, Copy, Default)]
pub struct RoughPath {
    /// The ends of the segments. A straight path uses only the first two.
    pub points: [Point; 4],
    /// The bounding box. It includes the states' centres, so that the boxes of connections which share a state
    /// overlap.
    pub bounds: Rect,
    /// The directions in which it leaves the `from` and the `to` end.
    pub tangents: [Vec2; 2],
    /// The vector from the centre of `from` to that of `to`.
    pub chord: Vec2,
    pub is_straight: bool,
    /// The angle of the [`ShapeOption`] that it was made from.
    pub angle: i16,
    /// The cost of this shape, regardless of what lies around it.
    pub cost: f64,
}

/// The connections of a graph: first the edges, then the loops and start arrows.
pub fn connections_of(graph: &LayoutGraph, traversal: &Traversal) -> Vec<Connection> {
    let at_one_node = |kind, node, shown_in| Connection {
        kind,
        from: node,
        to: node,
        shown_in,
        is_double: false,
        is_main: false,
        length_weight: 0.0,
        rightward_weight: 0.0,
        horizontal_weight: 0.0,
        visibility: 1.0,
    };
    let main_path = main_path(graph, traversal);
    let mut connections: Vec<Connection> = Vec::new();
    for link in &graph.links {
        let ends = [(link.from, link.to), (link.to, link.from)];
        if let Some(connection) =
            connections.iter_mut().find(|connection| ends.contains(&(connection.from, connection.to)))
        {
            if connection.shown_in.intersects(link.shown_in) && !connection.is_double {
                let has_both_ways = ends.iter().all(|&(from, to)| traversal.successors[from].contains(&to));
                connection.is_double = has_both_ways;
                connection.visibility = if has_both_ways { 2.0 } else { connection.visibility.max(1.0) };
            }
            connection.shown_in.insert_all(link.shown_in);
        } else if link.is_loop() {
            connections.push(at_one_node(ConnectionKind::Loop, link.from, link.shown_in));
        } else {
            connections.push(edge_connection(graph, traversal, &main_path, ends[0], link.shown_in));
        }
    }
    weight_by_frequency(&mut connections);
    let starts = graph.nodes.iter().enumerate().filter(|(_, node)| node.is_start);
    connections.extend(starts.map(|(index, node)| at_one_node(ConnectionKind::Start, index, node.shown_in)));
    // Loops and start arrows come last, to take the sides that the edges leave free.
    connections.sort_by_key(|connection| connection.kind != ConnectionKind::Edge);
    connections
}

/// In a series, gives more weight to a connection the more diagrams show it.
fn weight_by_frequency(connections: &mut [Connection]) {
    let mut all = DiagramSet::default();
    connections.iter().for_each(|connection| all.insert_all(connection.shown_in));
    for connection in connections.iter_mut().filter(|_| all.count() > 1) {
        let share = f64::from(connection.shown_in.count()) / f64::from(all.count());
        connection.visibility *= 0.4 + 0.6 * share;
        connection.length_weight *= 0.4 + 0.6 * share;
        connection.horizontal_weight += 3.0 * share * share;
    }
}

/// The connection between the nodes `a` and `b`, with the weights for its role in the graph.
fn edge_connection(
    graph: &LayoutGraph,
    traversal: &Traversal,
    main_path: &[usize],
    (a, b): (usize, usize),
    shown_in: DiagramSet,
) -> Connection {
    let has_edge = |from: usize, to: usize| traversal.successors[from].contains(&to);
    // It points along its transition or, if there is one each way, away from the start.
    let is_reversed = has_edge(b, a) && (!has_edge(a, b) || traversal.depth[b] < traversal.depth[a]);
    let (from, to) = if is_reversed { (b, a) } else { (a, b) };
    // The cases are: a dashed link, an edge into a trap state, an edge on no cycle, an edge of a cycle that leads
    // away from the start, and any other edge of a cycle.
    let (length_weight, rightward_weight) = if !has_edge(from, to) {
        (0.25, 0.0)
    } else if graph.nodes[to].is_trap {
        (0.15, 0.0)
    } else if traversal.component[from] != traversal.component[to] {
        (1.0, if traversal.is_acyclic() { 4.5 } else { 1.0 })
    } else if traversal.depth[to] > traversal.depth[from] {
        (1.0, 0.55)
    } else {
        (0.7, 0.0)
    };
    let is_on_main_path = main_path.windows(2).any(|step| step == [from, to]);
    // The main path should be horizontal, above all in a subword graph (which has dashed suffix links), where it
    // spells the text, and if it passes all states. In a lexicon it is just the longest word, which is nothing
    // special.
    let horizontal_weight = match is_on_main_path {
        true if graph.has_dashed_links() => 5.0,
        true if main_path.len() == graph.nodes.iter().filter(|node| !node.is_trap).count() => 3.5,
        true if traversal.is_acyclic() => 0.0,
        true => 1.5,
        false => 0.0,
    };
    let is_main = has_edge(from, to) && !graph.nodes[to].is_trap;
    let visibility = if is_main { 1.0 } else { FAINT_VISIBILITY };
    Connection {
        kind: ConnectionKind::Edge,
        from,
        to,
        shown_in,
        is_double: false,
        is_main,
        length_weight,
        rightward_weight: rightward_weight + 0.3 * horizontal_weight,
        horizontal_weight,
        visibility,
    }
}

/// The path to the final state that is farthest from the start, which a reader follows first. It is a shortest
/// path, or the longest one if the graph is acyclic.
fn main_path(graph: &LayoutGraph, traversal: &Traversal) -> Vec<usize> {
    let (mut parent, mut depth) = (traversal.parent.clone(), traversal.depth.clone());
    if traversal.is_acyclic() {
        for &node in &traversal.topological {
            parent[node] = traversal.predecessors[node].iter().copied().max_by_key(|&earlier| depth[earlier]);
            depth[node] = parent[node].map_or(0, |earlier| depth[earlier] + 1);
        }
    }
    let finals = traversal.order.iter().rev().copied().filter(|&node| graph.nodes[node].is_final);
    let mut main_path: Vec<_> =
        std::iter::successors(finals.max_by_key(|&node| depth[node]), |&node| parent[node]).collect();
    main_path.reverse();
    main_path
}

impl Connection {
    /// The shapes that it can take, cheapest first.
    pub fn shapes(&self) -> &'static [ShapeOption] {
        match self.kind {
            ConnectionKind::Edge => &BENDS,
            ConnectionKind::Loop => &LOOP_SIDES,
            ConnectionKind::Start => &START_SIDES,
        }
    }

    /// Its path in the given shape, if the nodes lie at `positions`.
    pub fn path(&self, positions: &[Point], (angle, cost): ShapeOption) -> RoughPath {
        let (from, to) = (positions[self.from], positions[self.to]);
        let chord = to - from;
        let along = unit(chord);
        let tangents = [turn(along, angle), turn(-along, -angle)];
        let start = from + tangents[0] * RADIUS;
        if self.kind != ConnectionKind::Edge {
            let end = from + tangents[0] * if self.kind == ConnectionKind::Start { START_LENGTH } else { LOOP_LENGTH };
            let (points, bounds) = ([start, end, end, end], Rect::from_points(from, end));
            return RoughPath { points, bounds, tangents: [tangents[0]; 2], chord, is_straight: true, angle, cost };
        }
        let end = to + tangents[1] * RADIUS;
        if angle == 0 {
            let (points, bounds) = ([start, end, end, end], Rect::from_points(from, to));
            return RoughPath { points, bounds, tangents, chord, is_straight: true, angle, cost };
        }
        // Three segments that follow the arc which the router would draw.
        let span = start.distance(end);
        let points = [
            start,
            start + (tangents[0] * 0.27 + along * 0.04) * span,
            end + (tangents[1] * 0.27 - along * 0.04) * span,
            end,
        ];
        // Long, wide and double arcs cost more. The factor is never below 0.8, which `ScoredPlacement::reattach`
        // relies on.
        let cost = cost * if self.is_double { 2.0 } else { 1.0 } * (0.8 + 0.002 * f64::from(angle.abs()) * span);
        RoughPath {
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

impl RoughPath {
    pub fn segment_count(&self) -> usize {
        if self.is_straight { 1 } else { 3 }
    }

    /// How often the two paths cross.
    #[inline]
    pub fn crossings(&self, other: &Self) -> u32 {
        let (p, q) = (&self.points, &other.points);
        let mut crossings = 0;
        for i in 0..self.segment_count() {
            for j in 0..other.segment_count() {
                crossings += u32::from(segments_cross(p[i], p[i + 1], q[j], q[j + 1]));
            }
        }
        crossings
    }
}
