//! Minimizing in rounds (Moore, 1956): begin with the final and the other states, and split a class
//! whenever a symbol leads its states into different classes. That takes up to n rounds.

use crate::automaton::{Dfa, DfaState, Limits, RowInterner, Rows, Stopped};

/// A partition of a DFA's states. The classes are numbered in the order of their first states.
#[derive(Clone)]
pub struct Partition {
    class_of: Vec<u32>,
    /// The states of each class, ascending.
    pub classes: Rows<DfaState>,
}

impl Partition {
    /// The partition in which states share a class if `describe` gives the same list for them.
    pub fn by(dfa: &Dfa, describe: impl Fn(DfaState) -> Vec<u32>) -> Self {
        let mut descriptions = RowInterner::new();
        let class_of: Vec<u32> = dfa.states().map(|state| descriptions.intern(&describe(state))).collect();
        let members = dfa.states().map(|state| (class_of[state.index()] as usize, state));
        Self { classes: Rows::group(descriptions.rows().len(), members), class_of }
    }

    pub fn class_of(&self, state: DfaState) -> usize {
        self.class_of[state.index()] as usize
    }
}

/// The classes of equivalent states of a complete DFA. `observe` gets each round's classes.
/// The last round splits nothing.
pub fn refine(dfa: &Dfa, limits: Limits, mut observe: impl FnMut(&Partition)) -> Result<Partition, Stopped> {
    let mut old = Partition::by(dfa, |state| vec![dfa.is_final(state).into()]);
    observe(&old);
    let mut work = 0;
    loop {
        work += dfa.state_count() + dfa.rows().items().len();
        limits.check_transitions(work)?;
        let new = Partition::by(dfa, |state| {
            let targets = dfa.row(state).iter().map(|transition| transition.to);
            [state].into_iter().chain(targets).map(|state| old.class_of[state.index()]).collect()
        });
        observe(&new);
        if new.classes.len() == old.classes.len() {
            return Ok(new);
        }
        old = new;
    }
}
