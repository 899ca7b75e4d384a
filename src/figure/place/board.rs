//! A placement whose energy is kept up to date as its nodes move.

use kurbo::Point;

use super::energy::Energy;
use super::ties::Sketch;

const USUAL_WAYS: usize = 3;

pub struct Board<'a> {
    pub energy: &'a Energy<'a>,
    pub positions: Vec<Point>,
    pub total: f64,
    overall: f64,
    sketches: Vec<Sketch>,
    /// For each tie, the sum of all terms that involve it.
    burdens: Vec<f64>,
    /// The ties that the move in hand has taken off the board and not yet put back.
    is_lifted: Vec<bool>,
    /// What the move in hand has changed, as it was before.
    old_sketches: Vec<(usize, Sketch)>,
    old_positions: Vec<(usize, Point)>,
}

impl<'a> Board<'a> {
    pub fn new(energy: &'a Energy<'a>, positions: Vec<Point>) -> Self {
        let count = energy.ties.len();
        let overall = energy.overall(&positions);
        let mut board = Self {
            energy,
            positions,
            total: overall,
            overall,
            sketches: vec![Sketch::default(); count],
            burdens: vec![0.0; count],
            is_lifted: vec![true; count],
            old_sketches: Vec::new(),
            old_positions: Vec::new(),
        };
        for (index, tie) in energy.ties.iter().enumerate() {
            board.total += energy.stance(tie, &board.positions) + board.put_back(index, f64::MAX);
        }
        board.burdens = (0..count).map(|index| board.burden(index)).collect();
        (0..count).for_each(|index| board.redraw(index));
        board
    }

    pub fn is_crowded(a: Point, b: Point) -> bool {
        (a.x - b.x).abs() < 0.9 && (a.y - b.y).abs() < 0.9
    }

    /// Whether `node` would be too close to `other` if it stood `at` a point.
    pub fn collide(&self, node: usize, at: Point, other: usize) -> bool {
        Self::is_crowded(at, self.positions[other])
            && self.energy.nodes[node].frames.meet(self.energy.nodes[other].frames)
    }

    /// Gives a tie the best way that it can have now.
    pub fn redraw(&mut self, tie: usize) {
        self.lift(tie);
        self.settle(-1e-9);
    }

    /// Makes a move unless it raises the energy by more than `tolerance`.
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
            self.energy.incident[node].iter().for_each(|&tie| self.lift(tie));
        }
        self.settle(tolerance);
    }

    fn lift(&mut self, tie: usize) {
        if !std::mem::replace(&mut self.is_lifted[tie], true) {
            self.old_sketches.push((tie, self.sketches[tie]));
        }
    }

    /// Puts the lifted ties back, and keeps or undoes the move. The cheap terms come first.
    fn settle(&mut self, tolerance: f64) {
        let Energy { ties, .. } = self.energy;
        let overall = self.energy.overall(&self.positions);
        let mut change = overall - self.overall;
        for (rank, (tie, sketch)) in self.old_sketches.iter().enumerate() {
            change += self.energy.stance(&ties[*tie], &self.positions) - self.burdens[*tie];
            // A term between two lifted ties is in both their burdens.
            for (other, other_sketch) in &self.old_sketches[..rank] {
                change += self.energy.clash(&ties[*tie], sketch, &ties[*other], other_sketch);
            }
        }
        change += (0..ties.len()).filter(|&tie| !self.is_lifted[tie]).map(|tie| self.graze_change(tie)).sum::<f64>();
        for rank in 0..self.old_sketches.len() {
            if change > tolerance {
                break;
            }
            change += self.put_back(self.old_sketches[rank].0, tolerance - change);
        }
        if change > tolerance {
            return self.undo();
        }
        self.total += change;
        self.overall = overall;
        self.commit();
    }

    /// Draws a tie in its cheapest way and returns the cost, which is infinite if above `limit`.
    fn put_back(&mut self, index: usize, limit: f64) -> f64 {
        let tie = &self.energy.ties[index];
        let mut best = f64::INFINITY;
        let (is_moving, angle_before) = (!self.old_positions.is_empty(), self.sketches[index].angle);
        for (rank, &way) in tie.ways().iter().enumerate() {
            if way.1 * 0.8 >= best.min(limit) {
                break;
            }
            // Trying every way on every move is slow; a redraw finds the unusual ones.
            if is_moving && rank >= USUAL_WAYS && way.0 != angle_before {
                continue;
            }
            let sketch = tie.sketch(&self.positions, way);
            let cost = self.cost(index, &sketch, best.min(limit));
            if cost < best {
                best = cost;
                self.sketches[index] = sketch;
            }
        }
        self.is_lifted[index] = false;
        best
    }

    /// The cost of a sketch among the nodes and the ties on the board, or infinity if above `limit`.
    fn cost(&self, index: usize, sketch: &Sketch, limit: f64) -> f64 {
        let Energy { ties, .. } = self.energy;
        let tie = &ties[index];
        let mut cost = sketch.cost;
        for (node, &at) in self.positions.iter().enumerate() {
            cost += self.energy.graze(tie, sketch, node, at);
        }
        for (other, other_sketch) in self.sketches.iter().enumerate() {
            if cost > limit {
                break;
            }
            if other != index && !self.is_lifted[other] {
                cost += self.energy.clash(tie, sketch, &ties[other], other_sketch);
            }
        }
        if cost > limit { f64::INFINITY } else { cost }
    }

    fn burden(&self, index: usize) -> f64 {
        self.energy.stance(&self.energy.ties[index], &self.positions)
            + self.cost(index, &self.sketches[index], f64::MAX)
    }

    /// How the moved nodes change the cost of a tie that stays.
    fn graze_change(&self, index: usize) -> f64 {
        let graze = |node, at| self.energy.graze(&self.energy.ties[index], &self.sketches[index], node, at);
        self.old_positions.iter().map(|&(node, before)| graze(node, self.positions[node]) - graze(node, before)).sum()
    }

    fn commit(&mut self) {
        let Energy { ties, .. } = self.energy;
        for (index, tie) in ties.iter().enumerate() {
            if self.old_sketches.iter().any(|&(moved, _)| moved == index) {
                self.burdens[index] = self.burden(index);
                continue;
            }
            let mut change = self.graze_change(index);
            for (moved, before) in &self.old_sketches {
                let clash = |sketch| self.energy.clash(tie, &self.sketches[index], &ties[*moved], sketch);
                change += clash(&self.sketches[*moved]) - clash(before);
            }
            self.burdens[index] += change;
        }
        self.old_sketches.clear();
        self.old_positions.clear();
    }

    fn undo(&mut self) {
        for (tie, sketch) in self.old_sketches.drain(..) {
            self.sketches[tie] = sketch;
            self.is_lifted[tie] = false;
        }
        for (node, position) in self.old_positions.drain(..) {
            self.positions[node] = position;
        }
    }
}
