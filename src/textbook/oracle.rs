//! The textbook algorithms without an observer or limits, for tests to compare the tuned algorithms with.

use super::powerset::{self, Subsets};
use super::{Completeness, quotient, refinement};
use crate::automaton::{ClassTransition, Dfa, DfaState, EpsilonNfa, Limits, Rows, SymbolClass};

/// The powerset construction, with every subset closed under ε edges.
pub fn determinize(nfa: &EpsilonNfa) -> Subsets {
    powerset::determinize(nfa, Completeness::Partial, Limits::MAX, |_, _| {}).unwrap()
}

/// The minimal DFA, without a trap state and numbered breadth first, so that it can be compared with `==`.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let complete = with_trap(dfa);
    let partition = refinement::refine(&complete, Limits::MAX, |_| {}).unwrap();
    quotient::merge(&complete, &partition, Completeness::Partial).0
}

pub fn minimal_dfa(nfa: &EpsilonNfa) -> Dfa {
    minimize(&determinize(nfa).dfa)
}

/// The complete DFA with one more state, to which every missing transition leads.
fn with_trap(dfa: &Dfa) -> Dfa {
    let trap = DfaState::new(dfa.state_count());
    let mut rows = Rows::default();
    for state in dfa.states().map(Some).chain([None]) {
        rows.push_row(dfa.alphabet().symbols().map(|symbol| ClassTransition {
            class: SymbolClass(symbol.0),
            to: state.and_then(|state| dfa.next(state, symbol)).unwrap_or(trap),
        }));
    }
    Dfa::by_symbol(dfa.alphabet().clone(), [dfa.finals(), &[false]].concat(), rows).starting_at(dfa.start())
}
