//! Keeps only the important states in a subset: those that are final or have an edge with a symbol.
//!
//! Once a subset is closed under ε edges, its other states affect neither its successors nor whether it accepts.
//! Keeping them would build several subsets where one is enough.

use std::rc::Rc;

use super::stepper::SubsetStepper;
use crate::automaton::NfaState;
use crate::automaton::bundles::{BundledAutomaton, ClassSet, ClassesByState};
use crate::lower::prune::{KeepAll, Prune};

/// Removes the states that are not important. It holds for each state whether it is important.
struct ImportantStatePruner(Vec<bool>);

impl Prune for ImportantStatePruner {
    fn prune(&mut self, targets: &mut ClassesByState<NfaState>) -> usize {
        targets.prune(|state, classes| if self.0[state.index()] { ClassSet::EMPTY } else { classes[state.index()] });
        0
    }
}

/// A stepper for an NFA without a simulation. If the NFA has ε edges, it keeps only the important states.
pub fn stepper_without_simulation(nfa: &Rc<BundledAutomaton>) -> SubsetStepper {
    if !nfa.has_epsilon() {
        return SubsetStepper::new(nfa.clone(), KeepAll);
    }
    let important = nfa.states().map(|state| nfa.is_final(state) || !nfa.row(state).is_empty());
    SubsetStepper::new(nfa.clone(), ImportantStatePruner(important.collect()))
}
