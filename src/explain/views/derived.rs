//! Automata that are made from another and keep its labels and pins, so that they are drawn like it.

use std::sync::Arc;

use crate::automaton::{DfaState, Limits, SourceNfa, StateId};
use crate::explain::lettered_dfa::breadth_first;
use crate::pipeline::{NamedDfa, Stage, StageError, Staged};

/// The same DFA, with a trap state as its last state if a transition is missing.
pub fn completed(dfa: &Staged, limits: Limits) -> Result<Staged, StageError> {
    let mut named = dfa.to_dfa()?.into_owned();
    named.complete(limits)?;
    let mut complete = dfa_styled_like(dfa, named);
    complete.stage = dfa.stage;
    complete.pins.clone_from(&dfa.pins);
    Ok(complete)
}

/// The same DFA without its unreachable states.
pub fn reachable_part(dfa: &Staged) -> Result<Staged, StageError> {
    let whole = dfa.to_dfa()?;
    let mut kept = breadth_first(&whole.dfa).1;
    kept.sort_unstable();
    let names = kept.iter().map(|&state| dfa.state_name(state.into())).collect();
    let mut part = dfa_styled_like(dfa, NamedDfa { dfa: Arc::new(whole.dfa.reordered(&kept)), names: Some(names) });
    let renumbered = |state: StateId| kept.binary_search(&DfaState(state.0)).ok().map(StateId::new);
    part.pins = dfa.pins.iter().filter_map(|&(state, at)| Some((renumbered(state)?, at))).collect();
    Ok(part)
}

/// Wraps `dfa`, whose states are named after those of `nfa`, and gives it the labels and marks of `nfa`.
pub fn dfa_styled_like(nfa: &Staged, dfa: NamedDfa) -> Staged {
    let mut staged = Staged::of_dfa(&nfa.name, Stage::Dfa, dfa);
    staged.appearance.clone_from(&nfa.appearance);
    staged
}

impl Staged {
    /// An automaton with the same state names and pins, but with the edges and final states of `nfa`.
    pub(in crate::explain) fn with_edges(&self, stage: Stage, nfa: SourceNfa) -> Self {
        let mut other =
            Self::of_nfa(&self.name, stage, nfa, self.states().map(|state| self.state_name(state)).collect());
        other.pins.clone_from(&self.pins);
        other.appearance.clone_from(&self.appearance);
        other
    }
}
