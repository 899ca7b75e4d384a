//! Shows where a set of NFA states goes on a symbol, in words and in a figure. The powerset construction and the run on
//! sets of states share this.

use crate::automaton::{EpsilonNfa, Limits, NfaState, Stopped, Symbol};
use crate::explain::notation::{MAX_MEMBERS, truncated_list};
use crate::explain::phrase::{Phrase, say};
use crate::explain::views::{self, coloured_by_class, state_name, state_set, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::Staged;
use crate::textbook::moves::Moves;

/// The most terms of a union that is written out. Of a longer union only the result is shown.
const MAX_TERMS: usize = 4;

/// An NFA, prepared for describing its moves.
pub struct SetMoveNarrator<'a> {
    /// The NFA with its names. It has one symbol or ε on each edge.
    pub staged: &'a Staged,
    pub nfa: EpsilonNfa,
    pub diagram: Option<Diagram>,
    moves: Moves,
}

impl<'a> SetMoveNarrator<'a> {
    pub fn new(staged: &'a Staged, limits: Limits) -> Result<Self, Stopped> {
        let nfa = staged.split(limits)?;
        Ok(Self { staged, moves: Moves::forwards(&nfa), nfa, diagram: views::lead_diagram(staged) })
    }

    pub fn has_epsilon(&self) -> bool {
        self.nfa.edges.iter().any(|edge| edge.label.is_none())
    }

    pub fn set(&self, members: &[NfaState]) -> Phrase {
        state_set(self.staged, members.iter().copied())
    }

    /// How `members` reach the set `reached` on each of `symbols`: the union of their targets, as in `{3,4} ∪ ∅ =
    /// {3,4}`, and then its ε-closure if that is larger.
    pub fn derivation(&self, members: &[NfaState], symbols: &[Symbol], reached: &[NfaState]) -> Phrase {
        let union = self.moves.targets_of_set(members, symbols[0]);
        if symbols.iter().any(|&symbol| self.moves.targets_of_set(members, symbol) != union) {
            return say!("moves.closed-already", closure = self.set(reached));
        }
        let terms = |symbol: Symbol| -> Vec<Vec<NfaState>> {
            let targets = |&member| self.moves.targets(member, Some(symbol)).take(MAX_MEMBERS + 1).collect();
            members.iter().map(targets).collect()
        };
        let is_spelled_out = (2..=MAX_TERMS).contains(&members.len())
            && symbols.iter().all(|&symbol| terms(symbol) == terms(symbols[0]));
        let sum = match is_spelled_out {
            true => {
                truncated_list(terms(symbols[0]).iter().map(|set| self.set(set)), MAX_TERMS, " ∪ ")
                    + " = "
                    + self.set(&union)
            }
            false => self.set(&union),
        };
        if union == reached { sum } else { say!("moves.closed", sum, closure = self.set(reached)) }
    }

    /// Says how the set `first` follows from the start states.
    pub fn describe_start(&self, first: &[NfaState]) -> Phrase {
        let set = self.set(&self.nfa.starts);
        if self.nfa.starts == first {
            say!("moves.start", set)
        } else {
            say!("moves.start-closed", set, closure = self.set(first))
        }
    }

    /// The name of the first final state among `members`.
    pub fn final_member(&self, members: &[NfaState]) -> Option<Phrase> {
        members.iter().find(|member| self.nfa.finals[member.index()]).map(|&member| state_name(self.staged, member))
    }

    /// The NFA with `members`, their edges on `symbols` and the ε edges that follow highlighted, and with the states
    /// `reached` coloured.
    pub fn figure(&self, members: &[NfaState], symbols: &[Symbol], reached: &[NfaState]) -> Option<Diagram> {
        let along = |from: NfaState, label: Option<Symbol>| {
            self.moves.targets(from, label).map(move |to| (from, Vec::from_iter(label), to))
        };
        let read = members.iter().flat_map(|&from| symbols.iter().flat_map(move |&symbol| along(from, Some(symbol))));
        let closing = reached.iter().flat_map(|&from| along(from, None));
        let diagram = with_highlights(self.staged, &self.diagram, members.iter().copied(), read.chain(closing));
        coloured_by_class(diagram, |state| reached.contains(&NfaState(state.0)).then_some(views::REACHED_COLOUR))
    }
}
