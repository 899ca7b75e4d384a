//! A placement whose energy is updated incrementally as its nodes move.
//!
//! A move changes only the terms that involve a moved node or one of its connections. Those connections are
//! *detached*: their old terms are subtracted, and each is then reattached in its cheapest shape. As no term is
//! negative, a move is rejected as soon as the running change exceeds the tolerance.
//!
//! Between moves, no connection is detached, `total` is the energy of the placement, and `connection_energies` is
//! up to date. A move takes time in the number of detached connections times the size of the graph.

use kurbo::Point;

use super::connections::RoughPath;
use super::energy::Energy;
use super::strictness::Strictness;

/// How many of its cheapest shapes a connection tries when a node moves, besides the shape that it has. For an edge
/// these are the straight line and the slightest arc to either side.
const COMMON_SHAPES: usize = 3;

/// A position for each node and a shape for each connection, with their energy.
#[derive(Clone)]
pub struct ScoredPlacement<'a> {
    pub energy: &'a Energy<'a>,
    pub positions: Vec<Point>,
    /// The energy of the placement.
    pub total: f64,
    /// The term for the whole picture, which is a part of `total`.
    overall: f64,
    /// The path of each connection.
    paths: Vec<RoughPath>,
    /// For each connection, the sum of all terms that involve it.
    connection_energies: Vec<f64>,
    /// For each connection, whether the current move has detached it and not yet reattached it.
    is_detached: Vec<bool>,
    /// The undo log of the current move: the detached connections with their old paths.
    old_paths: Vec<(usize, RoughPath)>,
    /// The undo log of the current move: the moved nodes with their old positions.
    old_positions: Vec<(usize, Point)>,
}

impl<'a> ScoredPlacement<'a> {
    /// Attaches the connections one by one, and then lets each choose its shape again, now that it sees all others.
    pub fn new(energy: &'a Energy<'a>, positions: Vec<Point>) -> Self {
        let count = energy.connections.len();
        let overall = energy.overall(&positions);
        let mut scored = Self {
            energy,
            positions,
            total: overall,
            overall,
            paths: vec![RoughPath::default(); count],
            connection_energies: vec![0.0; count],
            is_detached: vec![true; count],
            old_paths: Vec::new(),
            old_positions: Vec::new(),
        };
        for (index, connection) in energy.connections.iter().enumerate() {
            scored.total += energy.direction_cost(connection, &scored.positions) + scored.reattach(index, f64::MAX);
        }
        scored.connection_energies = (0..count).map(|index| scored.connection_energy(index)).collect();
        (0..count).for_each(|index| scored.reshape(index));
        scored
    }

    /// How often connections cross.
    pub fn crossings(&self) -> usize {
        let all = || self.energy.connections.iter().zip(&self.paths);
        let crossings = all().enumerate().flat_map(|(rank, (a, a_path))| {
            let earlier = all().take(rank).filter(|(b, _)| a.shown_in.intersects(b.shown_in));
            earlier.map(|(_, b_path)| a_path.crossings(b_path) as usize)
        });
        crossings.sum()
    }

    /// The angle in degrees by which an edge between two nodes bends to the left. Zero for a loop.
    pub fn bend(&self, from: usize, to: usize) -> i16 {
        let angle = |ends| {
            let index = self.energy.connections.iter().position(|connection| (connection.from, connection.to) == ends);
            index.map_or(0, |index| self.paths[index].angle)
        };
        // The connection runs one way or the other.
        angle((from, to)) - angle((to, from))
    }

    /// Whether two states at these points would be too close.
    pub fn are_too_close(a: Point, b: Point) -> bool {
        (a.x - b.x).abs() < 0.9 && (a.y - b.y).abs() < 0.9
    }

    /// Whether `node` would be too close to `other` if it stood `at` a point.
    pub fn collide(&self, node: usize, at: Point, other: usize) -> bool {
        Self::are_too_close(at, self.positions[other])
            && self.energy.nodes[node].shown_in.intersects(self.energy.nodes[other].shown_in)
    }

    /// Gives a connection the cheapest of all its shapes, if that lowers the energy.
    pub fn reshape(&mut self, connection: usize) {
        self.detach(connection);
        self.finish_move(-1e-9);
    }

    /// Moves each node in `steps` to its point, unless nodes would collide or the energy would rise by more than
    /// `tolerance`.
    pub fn try_move(&mut self, steps: &[(usize, Point)], tolerance: f64) {
        if steps.iter().all(|&(node, target)| self.positions[node] == target) {
            return;
        }
        for &(node, target) in steps {
            self.old_positions.push((node, std::mem::replace(&mut self.positions[node], target)));
        }
        let is_blocked = |&(node, at): &(usize, Point)| {
            (0..self.positions.len()).any(|other| other != node && self.collide(node, at, other))
        };
        if steps.iter().any(is_blocked) {
            return self.undo();
        }
        for &(node, _) in steps {
            self.energy.incident[node].iter().for_each(|&connection| self.detach(connection));
        }
        self.finish_move(tolerance);
    }

    /// Detaches a connection and logs its path, unless it is detached already.
    fn detach(&mut self, connection: usize) {
        if !std::mem::replace(&mut self.is_detached[connection], true) {
            self.old_paths.push((connection, self.paths[connection]));
        }
    }

    /// Reattaches the detached connections. Commits the move if the energy rises by at most `tolerance`, and undoes
    /// it otherwise. The terms that are quick to compute come first.
    fn finish_move(&mut self, tolerance: f64) {
        let Energy { connections, .. } = self.energy;
        let overall = self.energy.overall(&self.positions);
        let mut change = overall - self.overall;
        for (rank, (connection, path)) in self.old_paths.iter().enumerate() {
            change += self.energy.direction_cost(&connections[*connection], &self.positions)
                - self.connection_energies[*connection];
            // The term between two detached connections is part of the energy of both, so it was subtracted twice.
            for (other, other_path) in &self.old_paths[..rank] {
                change += self.energy.pair_cost(&connections[*connection], path, &connections[*other], other_path);
            }
        }
        change += (0..connections.len())
            .filter(|&connection| !self.is_detached[connection])
            .map(|connection| self.node_cost_change(connection))
            .sum::<f64>();
        for rank in 0..self.old_paths.len() {
            if change > tolerance {
                break;
            }
            change += self.reattach(self.old_paths[rank].0, tolerance - change);
        }
        if change > tolerance {
            return self.undo();
        }
        self.total += change;
        self.overall = overall;
        self.commit();
    }

    /// Reattaches a connection in its cheapest shape and returns that cost, or infinity if it is above `limit`.
    fn reattach(&mut self, index: usize, limit: f64) -> f64 {
        let connection = &self.energy.connections[index];
        let mut best = f64::INFINITY;
        let angle_before = self.paths[index].angle;
        // Trying every shape on every move is slow, and `reshape` finds the unusual ones. But the last crossing of a
        // planar graph often goes only if a node moves and its edge takes a wide arc at once.
        let skips_shapes = !self.old_positions.is_empty() && self.energy.strictness < Strictness::Planar;
        for (rank, &(angle, base_cost)) in connection.shapes().iter().enumerate() {
            // A shape costs at least 0.8 times its base cost, and the shapes come cheapest first.
            if base_cost * 0.8 >= best.min(limit) {
                break;
            }
            if skips_shapes && rank >= COMMON_SHAPES && angle != angle_before {
                continue;
            }
            let path = connection.path(&self.positions, (angle, base_cost));
            let cost = self.cost(index, &path, best.min(limit));
            if cost < best {
                best = cost;
                self.paths[index] = path;
            }
        }
        self.is_detached[index] = false;
        best
    }

    /// The cost of giving the connection `index` this path, among all nodes and the attached connections. Infinity
    /// if it is above `limit`.
    fn cost(&self, index: usize, path: &RoughPath, limit: f64) -> f64 {
        let Energy { connections, .. } = self.energy;
        let connection = &connections[index];
        let mut cost = self.energy.shape_cost(connection, path);
        for (node, &at) in self.positions.iter().enumerate() {
            cost += self.energy.node_cost(connection, path, node, at);
        }
        for (other, other_path) in self.paths.iter().enumerate() {
            if cost > limit {
                break;
            }
            if other != index && !self.is_detached[other] {
                cost += self.energy.pair_cost(connection, path, &connections[other], other_path);
            }
        }
        if cost > limit { f64::INFINITY } else { cost }
    }

    /// Computes the sum of all terms that involve the connection `index`.
    fn connection_energy(&self, index: usize) -> f64 {
        self.energy.direction_cost(&self.energy.connections[index], &self.positions)
            + self.cost(index, &self.paths[index], f64::MAX)
    }

    /// How the moved nodes change the cost of a connection that stays where it is.
    fn node_cost_change(&self, index: usize) -> f64 {
        let node_cost = |node, at| self.energy.node_cost(&self.energy.connections[index], &self.paths[index], node, at);
        self.old_positions
            .iter()
            .map(|&(node, before)| node_cost(node, self.positions[node]) - node_cost(node, before))
            .sum()
    }

    /// Keeps the current move: brings `connection_energies` up to date and clears the undo log.
    fn commit(&mut self) {
        let Energy { connections, .. } = self.energy;
        for (index, connection) in connections.iter().enumerate() {
            if self.old_paths.iter().any(|&(moved, _)| moved == index) {
                self.connection_energies[index] = self.connection_energy(index);
                continue;
            }
            let mut change = self.node_cost_change(index);
            for (moved, before) in &self.old_paths {
                let pair_cost =
                    |path| self.energy.pair_cost(connection, &self.paths[index], &connections[*moved], path);
                change += pair_cost(&self.paths[*moved]) - pair_cost(before);
            }
            self.connection_energies[index] += change;
        }
        self.old_paths.clear();
        self.old_positions.clear();
    }

    /// Restores what the current move has changed.
    fn undo(&mut self) {
        for (connection, path) in self.old_paths.drain(..) {
            self.paths[connection] = path;
            self.is_detached[connection] = false;
        }
        for (node, position) in self.old_positions.drain(..) {
            self.positions[node] = position;
        }
    }
}
