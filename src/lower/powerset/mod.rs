//! Subset construction (Rabin and Scott, 1959), over reachable subsets only.
//!
//! [`Stepper`] gives the successors of one subset, [`Expander`] those of many, and [`Construction`] numbers them until no new one
//! comes. Each trick of theirs has a file here.

mod alike;
mod construction;
mod expander;
mod important;
mod slices;
mod sort;
mod stepper;

use std::rc::Rc;

pub use construction::Construction;
pub use expander::Expander;
pub use important::plain_stepper;
pub use stepper::{Prune, Stepper};

use self::stepper::KeepAll;
use super::subsets::{CELLS_PER_TRANSITION, ROOM, SubsetId};
use super::work::Work;
use crate::automaton::bundles::Bundled;
use crate::automaton::{Dfa, EpsilonNfa, Limits, Nfa, Rows, Stopped};

pub struct Powerset {
    /// Numbered in the order of discovery: breadth first, in alphabet order.
    pub dfa: Dfa,
    /// The NFA states in each DFA state, ascending.
    pub subsets: Rows<u32>,
}

/// Fails once the result outgrows `limits`, since n states can yield 2^n subsets.
pub fn determinize(nfa: &Nfa, limits: Limits) -> Result<Powerset, Stopped> {
    determinize_with_closure(&nfa.map_labels(Some), limits)
}

/// The variant that skips ε-removal and closes every subset under ε.
pub fn determinize_with_closure(nfa: &EpsilonNfa, limits: Limits) -> Result<Powerset, Stopped> {
    let expander = Expander::new(Stepper::new(Rc::new(Bundled::from_nfa(nfa)), KeepAll));
    let mut construction = Construction::new(expander, limits);
    construction.advance(Work::ENDLESS)?;
    let dfa = construction.take_dfa();
    limits.check_transitions(dfa.transition_count())?;
    let mut subsets = Rows::default();
    for id in (0..dfa.state_count()).map(SubsetId::new) {
        construction.subsets().get(id).visit(|member| subsets.push(member.0));
        subsets.close();
        limits.check_cost(dfa.edges.items().len() + subsets.items().len() / CELLS_PER_TRANSITION, ROOM)?;
    }
    Ok(Powerset { dfa: dfa.to_dfa(Some), subsets })
}
