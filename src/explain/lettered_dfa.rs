//! Renames the states of a DFA to A, B, C, …, for when their own names, usually subsets, are too long.

use std::sync::Arc;

use super::notation::{CAPITALS, letter_name};
use super::phrase::{Phrase, say};
use super::table::{MAX_ROWS, Table};
use super::views::{state_name, table_with_origins};
use crate::automaton::{Dfa, DfaState};
use crate::pipeline::{Machine, NamedDfa, Stage, Staged};

/// A DFA with letters for names, and the names that its states had before.
pub struct LetteredDfa {
    /// A, B, … breadth first, which is the order in which the powerset construction finds its subsets.
    pub dfa: Staged,
    /// The former names of as many states as a table shows.
    former_names: Vec<Phrase>,
}

impl LetteredDfa {
    /// `staged` must be a DFA.
    pub fn of(staged: &Staged) -> Self {
        let Machine::Dfa(named) = &staged.machine else { unreachable!("only the states of a DFA get letters") };
        let (dfa, order) = breadth_first(&named.dfa);
        let names = (0..order.len()).map(|index| letter_name(index, CAPITALS)).collect();
        Self {
            dfa: Staged::of_dfa("", Stage::Dfa, NamedDfa { dfa: Arc::new(dfa), names: Some(names) }),
            former_names: order.iter().take(MAX_ROWS).map(|&state| state_name(staged, state)).collect(),
        }
    }

    /// The transition table, with a last column for the subset that each letter stands for.
    pub fn table(&self) -> Table<Phrase> {
        table_with_origins(&self.dfa, say!("column.subset"), |state| self.former_names[state].clone())
    }
}

/// The same DFA with its states numbered breadth first, and the former number of each new state.
pub fn breadth_first(dfa: &Dfa) -> (Dfa, Vec<DfaState>) {
    let mut order = Vec::new();
    let (finals, rows) = Dfa::breadth_first(dfa.state_count(), dfa.start().0, |state, row| {
        order.push(DfaState(state));
        row.extend(dfa.row(DfaState(state)).iter().map(|transition| (transition.class, transition.to.0)));
        dfa.is_final(DfaState(state))
    });
    (dfa.with_states(finals, rows), order)
}
