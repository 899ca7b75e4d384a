//! The subset construction (Rabin and Scott, 1959), over reachable subsets only.
//!
//! It has three layers. [`SubsetStepper`] computes the successors of one subset. [`BatchExpander`] computes those of up
//! to 64 subsets, with the stepper or by bit slicing. [`SubsetConstruction`] is the breadth-first search that expands
//! batches until no new subset appears. The other searches over subsets reuse the first two layers.
//!
//! The functions in this file prune nothing, so their subsets are exactly those of the textbook.

mod bit_slicing;
mod class_groups;
mod construction;
mod expander;
mod important;
mod sort;
mod stepper;

use std::rc::Rc;

pub use construction::SubsetConstruction;
pub use expander::BatchExpander;
pub use important::stepper_without_simulation;
pub use stepper::SubsetStepper;

use super::prune::KeepAll;
use super::subsets::{CELLS_PER_TRANSITION, MEMORY_COST, SubsetId};
use super::work::Work;
use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{Dfa, EpsilonNfa, Limits, Nfa, Rows, Stopped};

/// The result of the subset construction.
pub struct Powerset {
    /// Numbered in the order of discovery: breadth first, in alphabet order.
    pub dfa: Dfa,
    /// For each DFA state, the NFA states in its subset, ascending.
    pub subsets: Rows<u32>,
}

/// Builds the DFA of the reachable non-empty subsets. Fails once the result outgrows `limits`, since n states can yield
/// 2ⁿ subsets.
pub fn determinize(nfa: &Nfa, limits: Limits) -> Result<Powerset, Stopped> {
    determinize_with_closure(&nfa.map_labels(Some), limits)
}

/// As [`determinize`], for an NFA with ε edges. Every subset is closed under ε edges.
pub fn determinize_with_closure(nfa: &EpsilonNfa, limits: Limits) -> Result<Powerset, Stopped> {
    let expander = BatchExpander::new(SubsetStepper::new(Rc::new(BundledAutomaton::from_nfa(nfa)), KeepAll));
    let mut construction = SubsetConstruction::new(expander, limits);
    construction.advance(Work::UNLIMITED)?;
    let dfa = construction.take_dfa();
    limits.check_transitions(dfa.transition_count())?;
    let mut subsets = Rows::default();
    for id in (0..dfa.state_count()).map(SubsetId::new) {
        construction.subsets().get(id).for_each_member(|member| subsets.push(member.0));
        subsets.end_row();
        limits.check_cost(dfa.edges.items().len() + subsets.items().len() / CELLS_PER_TRANSITION, MEMORY_COST)?;
    }
    // The construction numbers subsets in the same order as `to_dfa` does, so the rows of `subsets` match the states.
    Ok(Powerset { dfa: dfa.to_dfa(Some), subsets })
}
