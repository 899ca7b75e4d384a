//! Prunes subsets by a simulation: only the topmost members stay.

use std::rc::Rc;

use super::Order;
use crate::automaton::NfaState;
use crate::automaton::bundles::{ClassSet, Reached};
use crate::lower::powerset::Prune;
use crate::lower::state_set::{Piece, StateSet};

pub struct Dominance {
    order: Rc<Order>,
    /// Marks the targets while they are pruned, so that a word of states above is narrowed to them at once.
    /// `None` where so few states are above others that marking costs more than it saves.
    present: Option<StateSet>,
}

impl Dominance {
    pub fn new(order: Rc<Order>) -> Self {
        let (states, pairs) = (order.above.len(), order.pair_count());
        Self { present: (pairs > 2 * states).then(|| StateSet::empty(states)), order }
    }
}

impl Prune for Dominance {
    // A state above may have been pruned already. That does no harm: the relation is transitive and has no
    // cycles, so what it lost, some state above both has kept.
    fn prune(&mut self, targets: &mut Reached<NfaState>) -> usize {
        let (above, mut pieces) = (&self.order.above, 0);
        let Some(present) = &mut self.present else {
            targets.prune(|state, classes| classes_into(above[state.index()].iter().copied(), classes));
            return 0;
        };
        for &state in targets.states() {
            present.insert(state);
        }
        targets.prune(|state, classes| {
            pieces += above[state.index()].len();
            classes_into(above[state.index()].iter().map(|piece| piece.within(present)), classes)
        });
        for &state in targets.states() {
            present.remove(state);
        }
        pieces / 8
    }
}

#[inline]
fn classes_into(states: impl Iterator<Item = Piece>, classes: &[ClassSet]) -> ClassSet {
    states.flat_map(Piece::members).map(|state| classes[state.index()]).collect()
}
