//! Disconnects dead states, from which no final state can be reached. Otherwise the subset construction would build
//! subsets that differ only in their dead states.

use super::BundledAutomaton;
use crate::automaton::{NfaState, Rows};

/// Removes the bundles that lead to dead states, and removes dead states from the start states. The states themselves
/// remain and keep their numbers, and so do all ε edges.
pub fn disconnect_dead_states(mut nfa: BundledAutomaton) -> BundledAutomaton {
    let symbol_edges =
        nfa.states().flat_map(|from| nfa.row(from).iter().map(move |bundle| (bundle.state.index(), from)));
    let epsilon =
        nfa.states().zip(nfa.epsilon.iter()).flat_map(|(from, row)| row.iter().map(move |to| (to.index(), from)));
    let sources = Rows::group(nfa.state_count(), symbol_edges.chain(epsilon));
    let live = sources.reachable_from(nfa.final_states().map(NfaState::index), |from| from.index());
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
