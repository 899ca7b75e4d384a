//! Automata that are deterministic when read backwards need no minimizing (Brzozowski, 1962): no two of
//! their states share a word, so no two subsets of live states accept the same.

use crate::automaton::NfaState;
use crate::automaton::bundles::{Bundled, ClassSet};

pub fn is_deterministic_backwards(nfa: &Bundled) -> bool {
    if nfa.has_epsilon() || nfa.final_states().count() != 1 {
        return false;
    }
    let mut incoming = nfa.incoming::<NfaState>();
    (0..nfa.state_count()).all(|state| {
        let row = incoming.row_mut(state);
        row.sort_unstable_by_key(|bundle| bundle.page);
        row.chunk_by(|a, b| a.page == b.page).all(|on_page| {
            let mut sets = on_page.iter().map(|bundle| bundle.classes);
            sets.try_fold(ClassSet::NONE, |seen, set| (!seen.meets(set)).then_some(seen | set)).is_some()
        })
    })
}
