//! Merges bisimilar states, which match each other's edges step by step and so accept the same words.
//!
//! The states start in two blocks, final and not final. In each round, a state's signature is its block together with
//! the labels and target blocks of its edges, and states with different signatures are separated. The rounds end when
//! no block splits. Each takes a pass over the automaton, and a chain of n states needs n rounds.

use crate::automaton::bundles::{BundledAutomaton, push_merged_row};
use crate::automaton::{Limits, NfaState, RowInterner, Rows, Stopped};
use crate::lower::work::Work;

/// Redirects each edge and each start state to the lowest state that is bisimilar to its target, treating ε as a
/// symbol. The states keep their numbers, and the list of start states keeps its order. Fails if the rounds exceed the
/// limit on work.
pub fn merge_bisimilar(nfa: &BundledAutomaton, limits: Limits) -> Result<BundledAutomaton, Stopped> {
    // A block is identified by its representative, which is its lowest state.
    let first_of_kind = [false, true].map(|kind| nfa.finals.iter().position(|&is_final| is_final == kind));
    let mut representatives: Vec<NfaState> =
        nfa.finals.iter().filter_map(|&kind| first_of_kind[usize::from(kind)].map(NfaState::new)).collect();
    let (mut work, mut signature) = (Work::default(), Vec::new());
    loop {
        work += 8 * (nfa.state_count() + nfa.edges.items().len() + nfa.epsilon.items().len());
        work.check(limits)?;
        let merged = redirected(nfa, &representatives);
        let (mut signatures, mut lowest_in_block) = (RowInterner::new(), Vec::new());
        let refine = |state: NfaState| {
            let epsilon = &merged.epsilon[state.index()];
            signature.clear();
            signature.extend([representatives[state.index()].0, epsilon.len() as u32]);
            signature.extend(epsilon.iter().map(|next| next.0));
            signature.extend(merged.row(state).iter().flat_map(|bundle| bundle.cells()));
            let block = signatures.intern(&signature) as usize;
            lowest_in_block.extend((block == lowest_in_block.len()).then_some(state));
            lowest_in_block[block]
        };
        let refined: Vec<NfaState> = nfa.states().map(refine).collect();
        if refined == representatives {
            return Ok(merged);
        }
        representatives = refined;
    }
}

/// A copy of `nfa` in which each target and each start state is replaced by its representative. Each row is sorted and
/// has no repeats, so that states with the same edges have equal rows.
fn redirected(nfa: &BundledAutomaton, representatives: &[NfaState]) -> BundledAutomaton {
    let representative = |state: &NfaState| representatives[state.index()];
    let (mut edges, mut row, mut epsilon, mut epsilon_targets) =
        (Rows::default(), Vec::new(), Rows::default(), Vec::new());
    for state in nfa.states() {
        row.extend(nfa.row(state).iter().map(|bundle| bundle.with_state(representative(&bundle.state))));
        push_merged_row(&mut edges, &mut row);
        if nfa.has_epsilon() {
            epsilon_targets.extend(nfa.epsilon[state.index()].iter().map(representative));
            epsilon_targets.sort_unstable();
            epsilon_targets.dedup();
        }
        epsilon.push_row(epsilon_targets.drain(..));
    }
    BundledAutomaton {
        epsilon,
        ..nfa.with_states(nfa.starts.iter().map(representative).collect(), nfa.finals.clone(), edges)
    }
}
