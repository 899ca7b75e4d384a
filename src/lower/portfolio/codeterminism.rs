//! Recognizes co-deterministic automata, whose reverse is deterministic.
//!
//! In such an automaton, no word is accepted from two different states. So different subsets of live states accept
//! different languages, and the subset construction gives the minimal DFA directly (Brzozowski, 1962).

use crate::automaton::NfaState;
use crate::automaton::bundles::{BundledAutomaton, ClassSet};

/// Whether `nfa` has no ε edges, exactly one final state, and no state with two incoming edges on the same class.
pub fn is_codeterministic(nfa: &BundledAutomaton) -> bool {
    if nfa.has_epsilon() || nfa.final_states().count() != 1 {
        return false;
    }
    let mut incoming = nfa.incoming::<NfaState>();
    (0..nfa.state_count()).all(|state| {
        let row = incoming.row_mut(state);
        row.sort_unstable_by_key(|bundle| bundle.page);
        row.chunk_by(|a, b| a.page == b.page).all(|on_page| {
            let mut sets = on_page.iter().map(|bundle| bundle.classes);
            sets.try_fold(ClassSet::EMPTY, |seen, set| (!seen.intersects(set)).then_some(seen | set)).is_some()
        })
    })
}
