//! ε-removal on bundled automata, for the algorithms that cannot follow ε edges. It gives up if the result would be
//! much larger than the input, as it can be quadratically larger.

use std::rc::Rc;

use super::{BundledAutomaton, ClassSet, ClassesByState, push_merged_row};
use crate::automaton::Rows;

/// How many edges ε-removal may copy or follow on `nfa` before it gives up. A multiple of the input's size keeps the
/// cost linear, and the fixed cap keeps the result within 256 MB.
pub fn epsilon_removal_budget(nfa: &BundledAutomaton) -> usize {
    const MAX_BUDGET: usize = 1 << 24;
    (nfa.edges.items().len() + nfa.epsilon.items().len()).saturating_mul(64).min(MAX_BUDGET)
}

/// Gives each state the edges of all states in its ε-closure, and makes it final if any of them is. The states keep
/// their numbers and their languages. Returns `None` if that exceeds the [`epsilon_removal_budget`].
pub fn without_epsilon(nfa: &Rc<BundledAutomaton>) -> Option<Rc<BundledAutomaton>> {
    if !nfa.has_epsilon() {
        return Some(nfa.clone());
    }
    let mut budget = epsilon_removal_budget(nfa);
    let (mut finals, mut edges, mut row) = (Vec::new(), Rows::default(), Vec::new());
    // The map serves as a set and a queue of states here, so any non-empty class set will do as the value.
    let (mut closure, mark) = (ClassesByState::new(nfa.state_count()), ClassSet::at(0));
    for state in nfa.states() {
        closure.add(state, mark);
        let mut done = 0;
        while let Some(&member) = closure.states().get(done) {
            done += 1;
            let epsilon_targets = &nfa.epsilon[member.index()];
            budget = budget.checked_sub(nfa.row(member).len() + epsilon_targets.len())?;
            row.extend_from_slice(nfa.row(member));
            for &next in epsilon_targets {
                closure.add(next, mark);
            }
        }
        finals.push(nfa.any_final(closure.states()));
        push_merged_row(&mut edges, &mut row);
        closure.clear();
    }
    Some(Rc::new(nfa.with_states(nfa.starts.clone(), finals, edges)))
}
