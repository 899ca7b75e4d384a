//! Automata that are made from another and keep its labels and pins, so that they are drawn like it.

use crate::automaton::{Limits, SourceNfa};
use crate::pipeline::{NamedDfa, Stage, StageError, Staged};

/// The same DFA, with a trap state as its last state if a transition is missing.
pub fn completed(dfa: &Staged, limits: Limits) -> Result<Staged, StageError> {
    let mut named = dfa.to_dfa()?.into_owned();
    named.complete(limits)?;
    let mut complete = dfa_styled_like(dfa, named);
    complete.pins.clone_from(&dfa.pins);
    Ok(complete)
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
