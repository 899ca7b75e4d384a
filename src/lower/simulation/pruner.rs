//! Prunes subsets by a simulation order: a member is removed if another member is above it.

use std::rc::Rc;

use super::SimulationOrder;
use crate::automaton::NfaState;
use crate::automaton::bundles::{ClassSet, ClassesByState};
use crate::lower::prune::Prune;
use crate::lower::state_set::{SparseWord, StateSet};

/// The pruning rule that keeps only the maximal members of each subset.
pub struct SimulationPruner {
    order: Rc<SimulationOrder>,
    /// Scratch space: the current targets as a bit set. One AND with it narrows 64 states above a target to those that
    /// are targets too. `None` if the order has so few pairs that filling the set costs more than it saves.
    present: Option<StateSet>,
}

impl SimulationPruner {
    pub fn new(order: Rc<SimulationOrder>) -> Self {
        let (states, pairs) = (order.above.len(), order.pair_count());
        Self { present: (pairs > 2 * states).then(|| StateSet::empty(states)), order }
    }
}

impl Prune for SimulationPruner {
    // Each target loses the classes that also lead to a state above it. That upper state may have lost some of them
    // already, which does no harm: the order is transitive and acyclic, so a maximal state above both still has them.
    fn prune(&mut self, targets: &mut ClassesByState<NfaState>) -> usize {
        let (above, mut words) = (&self.order.above, 0);
        let Some(present) = &mut self.present else {
            targets.prune(|state, classes| union_of_classes(above[state.index()].iter().copied(), classes));
            return 0;
        };
        for &state in targets.states() {
            present.insert(state);
        }
        targets.prune(|state, classes| {
            words += above[state.index()].len();
            union_of_classes(above[state.index()].iter().map(|word| word.intersection(present)), classes)
        });
        for &state in targets.states() {
            present.remove(state);
        }
        words / 8
    }
}

/// The union of the class sets of `states`. `classes` is indexed by state.
#[inline]
fn union_of_classes(states: impl Iterator<Item = SparseWord>, classes: &[ClassSet]) -> ClassSet {
    states.flat_map(SparseWord::members).map(|state| classes[state.index()]).collect()
}
