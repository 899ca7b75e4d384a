//! Cuts off the states that lead to no final state, so that no subset differs from another by them.

use super::Bundled;
use crate::automaton::{NfaState, Rows};

/// The states keep their numbers, and ε edges stay.
pub fn without_dead_ends(mut nfa: Bundled) -> Bundled {
    let lettered = nfa.states().flat_map(|from| nfa.row(from).iter().map(move |bundle| (bundle.state.index(), from)));
    let epsilon =
        nfa.states().zip(nfa.epsilon.iter()).flat_map(|(from, row)| row.iter().map(move |to| (to.index(), from)));
    let sources = Rows::group(nfa.state_count(), lettered.chain(epsilon));
    let live = sources.reach(nfa.final_states().map(NfaState::index), |from| from.index());
    if live.contains(&false) {
        let mut edges = Rows::default();
        for row in nfa.edges.iter() {
            edges.push_row(row.iter().copied().filter(|bundle| live[bundle.state.index()]));
        }
        nfa.edges = edges;
        nfa.starts.retain(|start| live[start.index()]);
    }
    nfa
}
