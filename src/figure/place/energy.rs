//! The energy that the annealing minimizes: a measure of how bad a placement looks.
//!
//! It is the sum of a term for the whole picture, one for each connection's length and direction, one for each
//! connection's shape, one for each pair of a connection and a node, and one for each pair of connections. No term
//! is negative, so a sum can be abandoned as soon as it exceeds a limit. Lengths are in grid units. The weights
//! express taste; compare them with [`CROSSING`].

use kurbo::{Point, Rect, Vec2};

use super::connections::{Connection, ConnectionKind, RoughPath, connections_of};
use super::strictness::Strictness;
use crate::figure::graph::{LayoutGraph, Node};
use crate::figure::plane::{bounds_of, near, squared_distance_to_segment};
use crate::figure::traversal::Traversal;

/// The energy of one crossing of two normal edges.
pub const CROSSING: f64 = 7.0;
/// The energy of a connection that runs through a state, which is worse than three crossings.
const THROUGH_STATE: f64 = 25.0;

/// The energy function of one graph.
pub struct Energy<'a> {
    pub nodes: &'a [Node],
    pub connections: Vec<Connection>,
    pub strictness: Strictness,
    /// For each node, the connections that touch it.
    pub incident: Vec<Vec<usize>>,
    /// For each node, how many main connections leave it, and how many enter it.
    degrees: Vec<[usize; 2]>,
    /// In an acyclic graph, the only source and the only sink, as far as they are unique. They look best at half
    /// height.
    source_and_sink: Vec<usize>,
}

impl<'a> Energy<'a> {
    pub fn new(graph: &'a LayoutGraph, traversal: &Traversal, strictness: Strictness) -> Self {
        let connections = connections_of(graph, traversal);
        let mut incident = vec![Vec::new(); graph.nodes.len()];
        let mut degrees = vec![[0; 2]; graph.nodes.len()];
        for (index, connection) in connections.iter().enumerate() {
            incident[connection.from].push(index);
            if connection.kind == ConnectionKind::Edge {
                incident[connection.to].push(index);
            }
            if connection.is_main {
                degrees[connection.from][0] += 1;
                degrees[connection.to][1] += 1;
            }
        }
        let only = |end: usize| {
            let mut nodes = (0..degrees.len()).filter(|&node| degrees[node][end] == 0 && !graph.nodes[node].is_trap);
            nodes.next().filter(|_| nodes.next().is_none() && traversal.is_acyclic())
        };
        let source_and_sink = [0, 1].into_iter().filter_map(only).collect();
        Self { nodes: &graph.nodes, connections, strictness, incident, degrees, source_and_sink }
    }

    /// The term for the whole picture. It should be small, wider than high, symmetric, and on few rows and columns,
    /// with the start state at the left and a trap state below or to the right of the others.
    pub fn overall(&self, positions: &[Point]) -> f64 {
        let main = || positions.iter().zip(self.nodes).filter(|(_, node)| !node.is_trap).map(|(&at, _)| at);
        let bounds = bounds_of(main());
        let (width, height) = (bounds.width(), bounds.height());
        let mut cost =
            0.15 * (width + 1.0) * (height + 1.0) + 0.6 * height + 2.0 * (height - 0.6 * width - 0.4).max(0.0);
        // Bit sets of the half-unit rows and columns in use.
        let (mut rows, mut columns) = (0u64, 0u64);
        for ((node, at), incident) in self.nodes.iter().zip(positions).zip(&self.incident) {
            if node.is_trap {
                // The more edges a trap state gathers, the more space their labels need.
                let distance = 1.0 + (incident.len() / 6) as f64 / 2.0;
                let (to_go_down, to_go_right) = (bounds.y1 + distance - at.y, bounds.x1 + distance - at.x);
                cost += (8.0 * to_go_down.max(0.0)).min(3.0 + 8.0 * to_go_right.max(0.0));
                continue;
            }
            rows |= 1 << (((at.y - bounds.y0) * 2.0) as u32).min(63);
            columns |= 1 << (((at.x - bounds.x0) * 2.0) as u32 % 64);
            if node.is_start && at.x > bounds.x0 {
                cost += 5.0 * self.strictness.fault_weight() + 3.0 * (at.x - bounds.x0);
            }
        }
        cost +=
            self.source_and_sink.iter().map(|&node| 1.2 * (positions[node].y - bounds.center().y).abs()).sum::<f64>();
        if height > 0.0 {
            cost += 1.6 + asymmetry(main(), bounds);
        }
        cost + 0.3 * f64::from(rows.count_ones()) + 0.2 * f64::from(columns.count_ones())
    }

    /// The term for an edge's length and direction, regardless of how it is bent.
    pub fn direction_cost(&self, connection: &Connection, positions: &[Point]) -> f64 {
        if connection.kind != ConnectionKind::Edge {
            return 0.0;
        }
        let Vec2 { x, y } = positions[connection.to] - positions[connection.from];
        let (run, rise) = (x.abs(), y.abs());
        let excess = ((x * x + y * y).sqrt() - 1.0).max(0.0);
        let direction_weight = self.strictness.direction_weight();
        let horizontal = direction_weight * connection.horizontal_weight;
        // Horizontal is best, then vertical, then the diagonals between neighbouring grid points.
        let slope = match () {
            () if rise == 0.0 => 0.0,
            () if run == 0.0 => 0.15 + horizontal,
            () if run == rise || run + rise == 1.5 => 0.3 + horizontal,
            () => 0.7 + horizontal,
        };
        let backward = if x < 0.0 { 4.0 - 1.5 * x } else { 1.8 * (1.0 - x).max(0.0) };
        let length_weight =
            if connection.is_double { 1.4 * connection.length_weight } else { connection.length_weight };
        length_weight * (excess * (1.4 + 0.15 * excess) + slope)
            + direction_weight * connection.rightward_weight * backward
    }

    /// The term for a connection's shape. A start arrow that does not come from the left is a fault.
    pub fn shape_cost(&self, connection: &Connection, path: &RoughPath) -> f64 {
        if connection.kind == ConnectionKind::Start { self.strictness.fault_weight() * path.cost } else { path.cost }
    }

    /// The term for a connection that runs through or close by `node`, which lies `at` a point.
    #[inline]
    pub fn node_cost(&self, connection: &Connection, path: &RoughPath, node: usize, at: Point) -> f64 {
        let spot = Rect { x0: at.x, y0: at.y, x1: at.x, y1: at.y };
        if near(&path.bounds, &spot, 0.49) { self.exact_node_cost(connection, path, node, at) } else { 0.0 }
    }

    /// The exact part of [`node_cost`](Self::node_cost), for a node near the connection's bounding box.
    fn exact_node_cost(&self, connection: &Connection, path: &RoughPath, node: usize, at: Point) -> f64 {
        if node == connection.from
            || node == connection.to
            || !connection.shown_in.intersects(self.nodes[node].shown_in)
        {
            return 0.0;
        }
        let mut nearest = f64::MAX;
        for index in 0..path.segment_count() {
            nearest = nearest.min(squared_distance_to_segment(path.points[index], path.points[index + 1], at));
        }
        let gap = nearest.sqrt() - if connection.is_double { 0.08 } else { 0.0 };
        if gap < 0.3 { self.strictness.fault_weight() * THROUGH_STATE } else { 20.0 * (0.44 - gap).max(0.0) }
    }

    /// The term for two connections that cross, leave a node at too small an angle, or meet irregularly.
    #[inline]
    pub fn pair_cost(&self, a: &Connection, a_path: &RoughPath, b: &Connection, b_path: &RoughPath) -> f64 {
        if near(&a_path.bounds, &b_path.bounds, 1e-9) { self.exact_pair_cost(a, a_path, b, b_path) } else { 0.0 }
    }

    /// The exact part of [`pair_cost`](Self::pair_cost), for connections whose bounding boxes touch.
    fn exact_pair_cost(&self, a: &Connection, a_path: &RoughPath, b: &Connection, b_path: &RoughPath) -> f64 {
        if !a.shown_in.intersects(b.shown_in) {
            return 0.0;
        }
        // A common node, and which end of `a` and of `b` it is: 0 for `from`, 1 for `to`.
        let shared = match () {
            () if a.from == b.from => Some((a.from, 0, 0)),
            () if a.from == b.to => Some((a.from, 0, 1)),
            () if a.to == b.from => Some((a.to, 1, 0)),
            () if a.to == b.to => Some((a.to, 1, 1)),
            () => None,
        };
        let mut cost = 0.0;
        if let Some((node, a_end, b_end)) = shared {
            cost += a.visibility.min(b.visibility).min(1.0)
                * small_angle_cost(a, b, a_path.tangents[a_end].dot(b_path.tangents[b_end]));
            if a.is_main && b.is_main {
                cost += self.irregularity(node, (a_end, a_path.chord), (b_end, b_path.chord));
            }
            // Straight lines from one node cannot cross.
            if a_path.is_straight && b_path.is_straight {
                return cost;
            }
        }
        cost + f64::from(a_path.crossings(b_path))
            * self.strictness.fault_weight()
            * CROSSING
            * a.visibility
            * b.visibility
    }

    /// The cost of two main connections that meet at `node`, each given by its end there and its chord. A chain
    /// should run straight on in even steps, and a fork or join of two or three edges should be symmetric.
    fn irregularity(&self, node: usize, (a_end, a): (usize, Vec2), (b_end, b): (usize, Vec2)) -> f64 {
        if a_end != b_end {
            let is_chain = self.degrees[node] == [1, 1];
            return match is_chain {
                true if a.cross(b) != 0.0 => 0.5,
                true if a != b => 0.15,
                _ => 0.0,
            };
        }
        let has_level_branch = a.y == 0.0 || b.y == 0.0;
        match self.degrees[node][a_end] {
            _ if a.x == b.x && a.y == -b.y => 0.0,
            2 if has_level_branch => 0.35,
            3 if has_level_branch => 0.1,
            2 | 3 => 0.7,
            _ => 0.0,
        }
    }
}

/// The cost of a lack of symmetry: none if the top mirrors the bottom, and little if the left mirrors the right.
fn asymmetry(positions: impl Iterator<Item = Point> + Clone, bounds: Rect) -> f64 {
    let mirrors = |image: fn(Point, Rect) -> Point| {
        positions.clone().all(|at| positions.clone().any(|other| other == image(at, bounds)))
    };
    if mirrors(|at, bounds| Point::new(at.x, bounds.y0 + bounds.y1 - at.y)) {
        0.0
    } else if mirrors(|at, bounds| Point::new(bounds.x0 + bounds.x1 - at.x, at.y)) {
        0.4
    } else {
        1.2
    }
}

/// The cost of two connections that leave a node at too small an angle, which is given by its cosine.
fn small_angle_cost(a: &Connection, b: &Connection, cosine: f64) -> f64 {
    let doubles = usize::from(a.is_double) + usize::from(b.is_double);
    // The cosines of the smallest angle that costs nothing, and of the angle at which arrows touch.
    let (roomy, touching) = match (a.kind, b.kind) {
        (ConnectionKind::Edge, ConnectionKind::Edge) => [(0.84, 0.96), (0.60, 0.85), (0.35, 0.72)][doubles],
        (ConnectionKind::Loop, _) | (_, ConnectionKind::Loop) => [(0.40, 0.74), (0.10, 0.55)][doubles.min(1)],
        _ => [(0.60, 0.88), (0.35, 0.75)][doubles.min(1)],
    };
    let share = ((cosine - roomy) / (touching - roomy)).max(0.0);
    (4.0 * share * share).min(10.0)
}
