//! Makes a partial DFA complete, by adding a trap state.

use crate::automaton::{ClassTransition, Dfa, DfaState, Limits, Rows, Stopped, SymbolClass};

/// Adds every missing transition, with a new trap state as its target. The trap state is numbered last. Returns `None`
/// if no transition is missing.
pub fn complete(dfa: &Dfa, limits: Limits) -> Result<Option<Dfa>, Stopped> {
    let classes = dfa.classes().len();
    if dfa.rows().iter().all(|row| row.len() == classes) {
        return Ok(None);
    }
    // The minimal DFA of the empty language has a single state, which serves as the trap state.
    let is_empty = dfa.finals() == [false] && dfa.rows().items().is_empty();
    let trap = DfaState::new(if is_empty { 0 } else { dfa.state_count() });
    let states = trap.index() + 1;
    limits.check_transitions(states.saturating_mul(classes))?;
    let mut rows = Rows::with_capacity(states, states * classes);
    for _ in 0..states {
        rows.push_row((0..classes).map(|class| ClassTransition { class: SymbolClass::new(class), to: trap }));
    }
    for (from, transition) in dfa.edges() {
        rows.row_mut(from.index())[transition.class.index()] = transition;
    }
    let mut finals = dfa.finals().to_vec();
    finals.resize(states, false);
    Ok(Some(dfa.with_states(finals, rows).starting_at(dfa.start())))
}
