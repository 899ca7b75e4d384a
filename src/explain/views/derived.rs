//! Automata made from another, whose pins and labels they keep.

use crate::automaton::{Limits, SourceNfa};
use crate::pipeline::{NamedDfa, Stage, StageError, Staged};

/// The same DFA, with a trap if a transition is missing.
pub fn completed(dfa: &Staged, limits: Limits) -> Result<Staged, StageError> {
    let mut named = dfa.to_dfa()?.into_owned();
    named.complete(limits)?;
    let mut complete = subsets_of(dfa, named);
    complete.pins.clone_from(&dfa.pins);
    Ok(complete)
}

/// A DFA whose states are named after those of `nfa`, and shown like them.
pub fn subsets_of(nfa: &Staged, dfa: NamedDfa) -> Staged {
    let mut staged = Staged::of_dfa(&nfa.name, Stage::Dfa, dfa);
    staged.appearance.clone_from(&nfa.appearance);
    staged
}

impl Staged {
    /// The same states, in the same places.
    pub(in crate::explain) fn with_edges(&self, stage: Stage, nfa: SourceNfa) -> Self {
        let mut other =
            Self::of_nfa(&self.name, stage, nfa, self.states().map(|state| self.state_name(state)).collect());
        other.pins.clone_from(&self.pins);
        other.appearance.clone_from(&self.appearance);
        other
    }
}
