//! Leaves out of subsets the states that only pass on by ε. They add nothing to a closed subset, and
//! subsets that differ in them alone would be built twice.

use std::rc::Rc;

use super::stepper::{KeepAll, Prune, Stepper};
use crate::automaton::NfaState;
use crate::automaton::bundles::{Bundled, ClassSet, Reached};

/// Whether each state is final or has an edge with a symbol.
struct Important(Vec<bool>);

impl Prune for Important {
    fn prune(&mut self, targets: &mut Reached<NfaState>) -> usize {
        targets.prune(|state, classes| if self.0[state.index()] { ClassSet::NONE } else { classes[state.index()] });
        0
    }
}

/// Steps between the subsets of `nfa`, with no other shortcut.
pub fn plain_stepper(nfa: &Rc<Bundled>) -> Stepper {
    if !nfa.has_epsilon() {
        return Stepper::new(nfa.clone(), KeepAll);
    }
    let important = nfa.states().map(|state| nfa.is_final(state) || !nfa.row(state).is_empty());
    Stepper::new(nfa.clone(), Important(important.collect()))
}
