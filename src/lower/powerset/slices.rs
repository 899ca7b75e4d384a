//! Steps from 64 large subsets at once, by bit slicing.
//!
//! Turned on their side, the subsets give each state one word, with a bit per subset. Following an edge is
//! then a single `or` for all of them, and pruning a single `and`. That takes a pass over the whole
//! automaton, so it pays where subsets hold a good part of the states, as they do read backwards.

use std::rc::Rc;

use crate::automaton::bundles::{Bundled, Page};
use crate::automaton::{NfaState, Rows};
use crate::lower::simulation::Order;
use crate::lower::state_set::{StateSet, StateSets};
use crate::lower::subsets::Subset;

/// How many subsets step together: one per bit of a word.
pub const LANES: usize = 64;

/// The successors of one batch take 32 MB at this many states times classes.
const MOST_CELLS: usize = 1 << 22;

const STEPS_PER_TURN: usize = 60;
const EDGES_PER_STEP: usize = 4;
const STEPS_PER_SUCCESSOR: usize = 6;

pub struct Slices {
    /// By class, the sources and targets.
    edges: Rows<[NfaState; 2]>,
    /// Each state with each that is above it.
    pairs: Vec<[NfaState; 2]>,
    /// By state, the lanes whose subset has it: before the step, and after it on the class in hand.
    before: Vec<u64>,
    after: Vec<u64>,
    /// By lane and then by class.
    successors: StateSets,
}

impl Slices {
    /// The steps that a batch takes, or `None` if the automaton cannot be sliced.
    pub fn cost(nfa: &Bundled, order: Option<&Rc<Order>>) -> Option<usize> {
        let (classes, words) = (nfa.classes.len(), nfa.state_count().div_ceil(64));
        let pairs = order.map_or(0, |order| order.pair_count());
        let is_small = classes <= Page::CLASSES && classes * words <= MOST_CELLS / 64 && pairs <= MOST_CELLS;
        (is_small && !nfa.has_epsilon()).then(|| {
            let edges = (nfa.transition_count() + classes * pairs) / EDGES_PER_STEP;
            edges + (classes + 1) * words * STEPS_PER_TURN + LANES * classes * (STEPS_PER_SUCCESSOR + words / 2)
        })
    }

    pub fn new(nfa: &Bundled, order: Option<&Rc<Order>>) -> Self {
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
            successors: StateSets::empty(LANES * nfa.classes.len(), nfa.state_count()),
        }
    }

    /// Takes up to [`LANES`] subsets.
    pub fn step<'a>(&mut self, subsets: impl Iterator<Item = Subset<'a>>) {
        self.before.fill(0);
        for (lane, subset) in subsets.enumerate() {
            subset.visit_words(|position, bits| self.before[64 * position + lane] |= bits);
        }
        for block in self.before.as_chunks_mut().0 {
            turn(block);
        }
        for (class, edges) in self.edges.iter().enumerate() {
            self.after.fill(0);
            for [from, to] in edges {
                self.after[to.index()] |= self.before[from.index()];
            }
            // As in `Dominance`, it does no harm that the upper state may have been pruned already.
            for [lower, upper] in &self.pairs {
                self.after[lower.index()] &= !self.after[upper.index()];
            }
            for (position, block) in self.after.as_chunks_mut().0.iter_mut().enumerate() {
                turn(block);
                for (lane, &bits) in block.iter().enumerate() {
                    self.successors.row_mut(lane * self.edges.len() + class).set_word(position, bits);
                }
            }
        }
    }

    #[inline]
    pub fn successor(&self, lane: usize, class: usize) -> StateSet<&[u64]> {
        self.successors.row(lane * self.edges.len() + class)
    }
}

/// Transposes a square of bits, by swapping its off-diagonal quarters, then theirs, and so on.
fn turn(block: &mut [u64; 64]) {
    swap_quarters::<32>(block, 0x0000_0000_FFFF_FFFF);
    swap_quarters::<16>(block, 0x0000_FFFF_0000_FFFF);
    swap_quarters::<8>(block, 0x00FF_00FF_00FF_00FF);
    swap_quarters::<4>(block, 0x0F0F_0F0F_0F0F_0F0F);
    swap_quarters::<2>(block, 0x3333_3333_3333_3333);
    swap_quarters::<1>(block, 0x5555_5555_5555_5555);
}

/// `low` has the columns of the left quarters.
#[inline(always)]
fn swap_quarters<const SIDE: usize>(block: &mut [u64; 64], low: u64) {
    for square in block.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = square.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let differing = (*upper >> SIDE ^ *lower) & low;
            *upper ^= differing << SIDE;
            *lower ^= differing;
        }
    }
}
