//! Places the states by simulated annealing on a grid of half units (after Davidson and Harel, 1996).
//!
//! A run starts from a rough layered drawing and makes random moves. It keeps a move that raises the `energy` by d
//! with probability e^(-d/T), while the temperature T falls geometrically. Several short runs find different
//! arrangements, and a last run refines the best of them.
//!
//! The number of moves is quadratic in the unpinned nodes, up to [`MAX_WORK`]. It depends on the graph's size alone
//! and the random numbers are seeded, so the result is reproducible.

use fastrand::Rng;
use kurbo::{Point, Vec2};

use super::energy::{CROSSING, Energy};
use super::placement::{Placement, snap_to_half};
use super::scored::ScoredPlacement;
use super::strictness::Strictness;
use crate::automaton::{Stopped, monitor};
use crate::figure::graph::LayoutGraph;
use crate::figure::layered;
use crate::figure::traversal::{Traversal, inverse_permutation};

/// How many of the best placements are handed on. The energy only estimates how a placement looks once it is
/// routed, so several are worth the time that routing takes.
const MAX_RESULTS: usize = 5;
/// Bounds the moves times the connections, and so the time of a search.
const MAX_WORK: usize = 1_500_000;
/// The moves for n unpinned nodes are n(n + 1) times this. More moves find better placements and take longer.
const MOVES_PER_PAIR: usize = 280;
/// A run of [`search_with_fewer_crossings`] has this share of the moves of a whole search. Many short runs remove a
/// crossing more surely than a few long ones.
const RETRY_SHARE: f64 = 0.15;
/// How many of those runs insist that the picture reads from left to right.
const RIGHTWARD_RETRIES: u64 = 12;
/// How many moves pass between two checks for cancellation.
const MOVES_PER_CHECKPOINT: usize = 256;
/// The starting temperature of a run that may find a new arrangement. It accepts a new crossing about one time in
/// ten.
const HOT: f64 = 3.0;
/// The starting temperature of a run that keeps the arrangement and improves its details.
const WARM: f64 = 1.2;
/// The temperature at which a run ends. All three are multiplied by [`Strictness::temperature_factor`].
const COLD: f64 = 0.25;

/// Places the nodes that have no pin, and returns the best few results. At least one node must be unpinned.
pub fn search(
    graph: &LayoutGraph,
    traversal: &Traversal,
    pins: &[Option<Point>],
    strictness: Strictness,
) -> Result<Vec<Placement>, Stopped> {
    let energy = Energy::new(graph, traversal, strictness);
    let mut annealer = Annealer::new(pins, 0);
    let moves = annealer.move_budget(&energy);
    let runs = (moves / (250 * annealer.unpinned.len())).clamp(2, 8);
    let initial = ScoredPlacement::new(&energy, initial_positions(graph, traversal, pins)?);

    let mut results = Vec::new();
    // Three quarters of the moves go to independent runs.
    for run in 0..runs {
        let start_temperature = if run == 0 { WARM } else { HOT };
        results.push(annealer.anneal(initial.clone(), start_temperature, moves * 3 / 4 / runs)?);
    }
    // Many small automata look best in one row, so two short runs start from there.
    if annealer.unpinned.len() == pins.len() {
        for order in [&traversal.order, &traversal.topological] {
            let line = inverse_permutation(order).into_iter().map(|place| Point::new(place as f64, 0.0));
            results.push(annealer.anneal(ScoredPlacement::new(&energy, line.collect()), WARM, moves / 32)?);
        }
    }
    results.sort_by(|a, b| a.total.total_cmp(&b.total));
    // The last quarter refines the best result.
    let best = ScoredPlacement::new(&energy, results[0].positions.clone());
    results.push(annealer.anneal(best, WARM, moves / 4)?);
    results.sort_by(|a, b| a.total.total_cmp(&b.total));
    // Equal energy nearly always means the same picture, or its mirror image.
    results.dedup_by(|a, b| (a.total - b.total).abs() < 1e-6);
    results.truncate(MAX_RESULTS);
    Ok(results.iter().map(|result| annealer.placement(graph, traversal, result)).collect())
}

/// One short run for a planar graph without pins, whose `drawn` placement has so many `crossings`. `None` if the
/// run finds none with fewer. Attempt 0 stays close to `drawn`, and each later one looks for a new arrangement.
pub fn search_with_fewer_crossings(
    graph: &LayoutGraph,
    traversal: &Traversal,
    drawn: &Placement,
    crossings: usize,
    attempt: u64,
) -> Result<Option<Placement>, Stopped> {
    let strictness = if attempt < RIGHTWARD_RETRIES { Strictness::Planar } else { Strictness::PlanarInAnyDirection };
    let energy = Energy::new(graph, traversal, strictness);
    let pins = vec![None; graph.nodes.len()];
    let mut annealer = Annealer::new(&pins, attempt);
    let moves = (annealer.move_budget(&energy) as f64 * RETRY_SHARE) as usize;
    let (start, start_temperature) = match attempt {
        0 if drawn.is_on_grid => (drawn.positions.clone(), HOT),
        _ => (initial_positions(graph, traversal, &pins)?, 2.0 * HOT),
    };
    let found = annealer.anneal(ScoredPlacement::new(&energy, start), start_temperature, moves)?;
    if found.crossings() >= crossings {
        return Ok(None);
    }
    let refined = annealer.anneal(found, WARM, moves)?;
    Ok(Some(annealer.placement(graph, traversal, &refined)))
}

/// Whether a placement reads better upside down. If all other rows lie on one side of the start state's row, they
/// should lie below it. Otherwise the first branch in breadth-first order should be the upper one.
fn is_better_flipped(traversal: &Traversal, positions: &[Point]) -> bool {
    let start = positions[traversal.order[0]].y;
    let mut offsets = traversal.order.iter().map(|&node| positions[node].y - start).filter(|&offset| offset != 0.0);
    let Some(first) = offsets.next() else { return false };
    let is_two_sided = offsets.any(|offset| offset * first < 0.0);
    is_two_sided == (first > 0.0)
}

/// The positions that the search starts from: those of a layered drawing, each moved to the nearest free grid point
/// of its column. If there are pins, a node keeps its offset from its breadth-first parent.
fn initial_positions(
    graph: &LayoutGraph,
    traversal: &Traversal,
    pins: &[Option<Point>],
) -> Result<Vec<Point>, Stopped> {
    let rough = layered::rough_positions(graph, traversal)?;
    let has_pins = pins.iter().any(Option::is_some);
    let mut placed = pins.to_vec();
    for &node in traversal.order.iter().filter(|&&node| pins[node].is_none()) {
        let parent = traversal.parent[node].filter(|_| has_pins);
        let shift = parent.and_then(|parent| Some(placed[parent]? - rough[parent]));
        let wanted = snap(rough[node] + shift.unwrap_or_default());
        let offsets = (0..).flat_map(|step| [0.5, -0.5].map(|sign| Vec2::new(0.0, sign * f64::from(step))));
        let mut spots = offsets.map(|offset| wanted + offset);
        placed[node] =
            spots.find(|&spot| placed.iter().flatten().all(|&other| !ScoredPlacement::are_too_close(spot, other)));
    }
    Ok(placed.into_iter().flatten().collect())
}

fn snap(point: Point) -> Point {
    Point::new(snap_to_half(point.x), snap_to_half(point.y))
}

/// Proposes random moves and runs the annealing.
struct Annealer<'a> {
    /// The nodes without a pin.
    unpinned: Vec<usize>,
    pins: &'a [Option<Point>],
    rng: Rng,
    /// The proposed move: some nodes, and where each goes.
    steps: Vec<(usize, Point)>,
}

impl<'a> Annealer<'a> {
    fn new(pins: &'a [Option<Point>], seed: u64) -> Self {
        let unpinned = (0..pins.len()).filter(|&node| pins[node].is_none()).collect();
        Self { unpinned, pins, rng: Rng::with_seed(seed), steps: Vec::new() }
    }

    /// The number of moves for a whole search.
    fn move_budget(&self, energy: &Energy) -> usize {
        let count = self.unpinned.len();
        (MOVES_PER_PAIR * count * (count + 1)).min(MAX_WORK / energy.connections.len().max(1))
    }

    /// The result of a run as a placement, flipped upside down if it then reads better.
    fn placement(&self, graph: &LayoutGraph, traversal: &Traversal, result: &ScoredPlacement) -> Placement {
        let mut placement = Placement {
            positions: result.positions.clone(),
            is_on_grid: self.unpinned.len() == self.pins.len(),
            cost: result.total / CROSSING,
            bends: match result.energy.strictness {
                Strictness::Normal => Vec::new(),
                _ => graph.links.iter().map(|link| result.bend(link.from, link.to)).collect(),
            },
        };
        // The energy wants a trap state at the bottom, so a placement with one is not flipped.
        let has_trap = graph.nodes.iter().any(|node| node.is_trap);
        if placement.is_on_grid && !has_trap && is_better_flipped(traversal, &placement.positions) {
            placement.positions.iter_mut().for_each(|position| position.y = -position.y);
            placement.bends.iter_mut().for_each(|bend| *bend = -*bend);
        }
        placement
    }

    /// One run of so many `moves`. Returns the placement of the lowest energy that it saw.
    fn anneal<'e>(
        &mut self,
        mut current: ScoredPlacement<'e>,
        start_temperature: f64,
        moves: usize,
    ) -> Result<ScoredPlacement<'e>, Stopped> {
        let cooling = libm::pow(COLD / start_temperature, 1.0 / moves.max(1) as f64);
        let mut temperature = start_temperature * current.energy.strictness.temperature_factor();
        let mut best = current.clone();
        for made in 0..moves {
            if made % MOVES_PER_CHECKPOINT == 0 {
                monitor::checkpoint()?;
            }
            temperature *= cooling;
            // The Metropolis rule, solved for the change in energy. Knowing the threshold in advance lets a bad
            // move be rejected before all its terms are computed.
            let tolerance = -temperature * libm::log(1.0 - self.rng.f64());
            if self.rng.u32(..10) == 0 && !current.energy.connections.is_empty() {
                current.reshape(self.random_below(current.energy.connections.len()));
            } else {
                self.propose_move(&current);
                current.try_move(&self.steps, tolerance);
            }
            if current.total < best.total - 1e-9 {
                best = current.clone();
            }
        }
        Ok(best)
    }

    /// Fills `steps` with a random move. The ranges below are percentages.
    fn propose_move(&mut self, current: &ScoredPlacement) {
        self.steps.clear();
        let rank = self.random_below(self.unpinned.len());
        let node = self.unpinned[rank];
        let at = current.positions[node];
        match self.rng.u32(..100) {
            // A short step.
            0..25 => {
                let step = self.random_step(2);
                self.jump(current, node, at + step);
            }
            // A jump next to a neighbour.
            25..80 => {
                let (neighbour, step) = (self.random_neighbour(current, node), self.random_step_to_neighbour());
                self.jump(current, node, current.positions[neighbour] + step);
            }
            // A jump between two neighbours.
            80..86 => {
                let (first, second) = (self.random_neighbour(current, node), self.random_neighbour(current, node));
                let between = current.positions[first].midpoint(current.positions[second]) + self.random_step(1);
                self.jump(current, node, between);
            }
            // A short step together with a neighbour.
            86..94 => {
                let (neighbour, step) = (self.random_neighbour(current, node), self.random_step(2));
                self.steps.push((node, at + step));
                if neighbour != node && self.pins[neighbour].is_none() {
                    self.steps.push((neighbour, current.positions[neighbour] + step));
                }
            }
            _ => self.shift_side(current, at),
        }
    }

    /// Proposes to move `node` to `target`, or to swap it with an unpinned node that is in the way.
    fn jump(&mut self, current: &ScoredPlacement, node: usize, target: Point) {
        let target = snap(target);
        self.steps.push((node, target));
        let is_in_the_way = |&&other: &&usize| other != node && current.collide(node, target, other);
        if let Some(&other) = self.unpinned.iter().find(is_in_the_way) {
            self.steps[0].1 = current.positions[other];
            self.steps.push((other, current.positions[node]));
        }
    }

    /// Proposes to shift or mirror all unpinned nodes on one side of `pivot`. Moved one by one, they would have to
    /// pass through placements of too high an energy.
    fn shift_side(&mut self, current: &ScoredPlacement, pivot: Point) {
        let side = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)].map(Vec2::from)[self.random_below(4)];
        let step = self.random_step(2);
        let is_mirrored = side.y == 0.0 && self.rng.u32(..4) == 0;
        for &node in &self.unpinned {
            let at = current.positions[node];
            if (at - pivot).dot(side) >= 0.0 {
                let target = if is_mirrored { Point::new(at.x, 2.0 * pivot.y - at.y) } else { at + step };
                self.steps.push((node, target));
            }
        }
    }

    /// The other end of a random connection of `node`, which is the node itself for a loop or start arrow. A node
    /// without connections gets a random node.
    fn random_neighbour(&mut self, current: &ScoredPlacement, node: usize) -> usize {
        let incident = &current.energy.incident[node];
        if incident.is_empty() {
            return self.random_below(current.positions.len());
        }
        let connection = &current.energy.connections[incident[self.random_below(incident.len())]];
        connection.from + connection.to - node
    }

    /// A random step of up to `halves` half units on each axis. Two times in three it follows one axis.
    fn random_step(&mut self, halves: i32) -> Vec2 {
        let mut half = || f64::from(self.rng.i32(-halves..=halves)) / 2.0;
        let (x, y) = (half(), half());
        [Vec2::new(x, 0.0), Vec2::new(0.0, y), Vec2::new(x, y)][self.random_below(3)]
    }

    /// A random step to an adjacent grid point, most often a horizontal one.
    fn random_step_to_neighbour(&mut self) -> Vec2 {
        const QUADRANT: [(f64, f64); 8] =
            [(1.0, 0.0), (1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, 1.0), (1.0, 0.5), (0.5, 1.0), (1.0, 1.0)];
        let (x, y) = QUADRANT[self.random_below(QUADRANT.len())];
        Vec2::new(if self.rng.bool() { x } else { -x }, if self.rng.bool() { y } else { -y })
    }

    /// A random number below `bound`. It draws 32 bits, since a random `usize` would depend on the machine's word
    /// size.
    fn random_below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }
}
