//! Computes the successors of 64 subsets at once, by bit slicing.
//!
//! The subsets are the rows of a bit matrix with a column per state. Transposing it gives each state one 64-bit word,
//! with a bit (a lane) per subset. Following an edge is then a single OR for all 64 subsets, and pruning one state by
//! another is a single AND. Transposing back gives the successors.
//!
//! A batch takes a pass over the whole automaton, however small its subsets are. So this pays where subsets contain a
//! good part of all states, as they often do in a reversed automaton.

use std::rc::Rc;

use crate::automaton::bundles::{BundledAutomaton, ClassPage};
use crate::automaton::{NfaState, Rows};
use crate::lower::simulation::SimulationOrder;
use crate::lower::state_set::{StateMatrix, StateSet};
use crate::lower::subsets::Subset;

/// The number of subsets that are processed together: one per bit of a machine word.
pub const LANES: usize = 64;

/// The most states times classes, and the most pairs in the simulation, for which bit slicing is used. At this size,
/// the successors of a batch take 32 MB, and so do the pairs. This memory is not part of any `memory_usage`.
const MAX_CELLS: usize = 1 << 22;

/// The estimated work to transpose a square of 64 × 64 bits.
const STEPS_PER_TRANSPOSE: usize = 60;
/// How many edges or simulation pairs are processed in the time of one step. Each is one operation without a branch.
const EDGES_PER_STEP: usize = 4;
/// The estimated work to pass on one successor, apart from reading its words.
const STEPS_PER_SUCCESSOR: usize = 6;

/// The automaton as flat lists for bit slicing, with the space for one batch.
pub struct BitSlicedStepper {
    /// For each class, its edges as `[source, target]`.
    edges: Rows<[NfaState; 2]>,
    /// Each `[lower, upper]` for which `upper` strictly simulates `lower`.
    pairs: Vec<[NfaState; 2]>,
    /// For each state, the lanes whose subset contains it. The length is padded to a multiple of 64.
    before: Vec<u64>,
    /// For each state, the lanes whose successor on the current class contains it.
    after: Vec<u64>,
    /// The result of the last batch, in row `lane * classes + class`.
    successors: StateMatrix,
}

impl BitSlicedStepper {
    /// The estimated steps for one batch. `None` if bit slicing cannot be used, because the automaton has ε edges, has
    /// more than one page of classes, or is too large.
    pub fn cost(nfa: &BundledAutomaton, order: Option<&Rc<SimulationOrder>>) -> Option<usize> {
        let (classes, words) = (nfa.classes.len(), nfa.state_count().div_ceil(64));
        let pairs = order.map_or(0, |order| order.pair_count());
        let is_small = classes <= ClassPage::CLASSES && classes * words <= MAX_CELLS / 64 && pairs <= MAX_CELLS;
        (is_small && !nfa.has_epsilon()).then(|| {
            let edges = (nfa.transition_count() + classes * pairs) / EDGES_PER_STEP;
            edges + (classes + 1) * words * STEPS_PER_TRANSPOSE + LANES * classes * (STEPS_PER_SUCCESSOR + words / 2)
        })
    }

    pub fn new(nfa: &BundledAutomaton, order: Option<&Rc<SimulationOrder>>) -> Self {
        let edges = nfa.states().flat_map(|from| {
            nfa.row(from)
                .iter()
                .flat_map(move |edge| edge.classes.positions().map(move |class| (class, [from, edge.state])))
        });
        let lanes = vec![0; nfa.state_count().next_multiple_of(64)];
        Self {
            edges: Rows::group(nfa.classes.len(), edges),
            pairs: order.map_or(Vec::new(), |order| order.pairs().collect()),
            before: lanes.clone(),
            after: lanes,
            successors: StateMatrix::empty(LANES * nfa.classes.len(), nfa.state_count()),
        }
    }

    /// Computes the successors of up to [`LANES`] subsets on all classes. Read them with [`Self::successor`].
    pub fn step<'a>(&mut self, subsets: impl Iterator<Item = Subset<'a>>) {
        self.before.fill(0);
        // Each run of 64 words is a square for 64 states. It is filled with a row per lane, and transposed to have a
        // row per state.
        for (lane, subset) in subsets.enumerate() {
            subset.for_each_word(|position, bits| self.before[64 * position + lane] |= bits);
        }
        for square in self.before.as_chunks_mut().0 {
            transpose(square);
        }
        for (class, edges) in self.edges.iter().enumerate() {
            self.after.fill(0);
            for [from, to] in edges {
                self.after[to.index()] |= self.before[from.index()];
            }
            // Drop `lower` from the lanes that have `upper`. If `upper` was itself dropped from a lane, then a state
            // above both remains there, and its own pair drops `lower`.
            for [lower, upper] in &self.pairs {
                self.after[lower.index()] &= !self.after[upper.index()];
            }
            for (position, square) in self.after.as_chunks_mut().0.iter_mut().enumerate() {
                transpose(square);
                for (lane, &bits) in square.iter().enumerate() {
                    self.successors.row_mut(lane * self.edges.len() + class).set_word(position, bits);
                }
            }
        }
    }

    /// The successor on `class` of subset number `lane` in the last batch. It may be empty.
    #[inline]
    pub fn successor(&self, lane: usize, class: usize) -> StateSet<&[u64]> {
        self.successors.row(lane * self.edges.len() + class)
    }
}

/// Transposes a square of 64 × 64 bits, by swapping its two off-diagonal quarters, then doing the same within each
/// quarter, and so on.
fn transpose(square: &mut [u64; 64]) {
    swap_quarters::<32>(square, 0x0000_0000_FFFF_FFFF);
    swap_quarters::<16>(square, 0x0000_FFFF_0000_FFFF);
    swap_quarters::<8>(square, 0x00FF_00FF_00FF_00FF);
    swap_quarters::<4>(square, 0x0F0F_0F0F_0F0F_0F0F);
    swap_quarters::<2>(square, 0x3333_3333_3333_3333);
    swap_quarters::<1>(square, 0x5555_5555_5555_5555);
}

/// Swaps the off-diagonal quarters of every square of `2 * SIDE` rows and columns. The mask `low` selects the lower
/// `SIDE` columns of each such square.
#[inline(always)]
fn swap_quarters<const SIDE: usize>(square: &mut [u64; 64], low: u64) {
    for part in square.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = part.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let differing = (*upper >> SIDE ^ *lower) & low;
            *upper ^= differing << SIDE;
            *lower ^= differing;
        }
    }
}
