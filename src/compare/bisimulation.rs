//! States that mirror each other step by step, found by refining signatures round after round.

use crate::automaton::bundles::{Bundled, push_merged};
use crate::automaton::{Limits, NfaState, Register, Rows, Stopped};
use crate::lower::work::Work;

/// Leads each edge to the first state that is bisimilar to its target, with ε counting as a symbol. Such
/// states accept the same words. A chain takes a round per state, so the work is bounded by `limits`.
pub fn merge_bisimilar(nfa: &Bundled, limits: Limits) -> Result<Bundled, Stopped> {
    let first_of_kind = [false, true].map(|kind| nfa.finals.iter().position(|&is_final| is_final == kind));
    let mut leaders: Vec<NfaState> =
        nfa.finals.iter().filter_map(|&kind| first_of_kind[usize::from(kind)].map(NfaState::new)).collect();
    let (mut work, mut signature) = (Work::default(), Vec::new());
    loop {
        work += 8 * (nfa.state_count() + nfa.edges.items().len() + nfa.epsilon.items().len());
        work.check(limits)?;
        let merged = redirected(nfa, &leaders);
        let (mut signatures, mut firsts) = (Register::new(), Vec::new());
        let refine = |state: NfaState| {
            let epsilon = &merged.epsilon[state.index()];
            signature.clear();
            signature.extend([leaders[state.index()].0, epsilon.len() as u32]);
            signature.extend(epsilon.iter().map(|next| next.0));
            signature.extend(merged.row(state).iter().flat_map(|bundle| bundle.cells()));
            let block = signatures.intern(&signature) as usize;
            firsts.extend((block == firsts.len()).then_some(state));
            firsts[block]
        };
        let refined: Vec<NfaState> = nfa.states().map(refine).collect();
        if refined == leaders {
            return Ok(merged);
        }
        leaders = refined;
    }
}

/// Each row is sorted and has no repeats, so that equal rows show.
fn redirected(nfa: &Bundled, leaders: &[NfaState]) -> Bundled {
    let leader = |state: &NfaState| leaders[state.index()];
    let (mut edges, mut row, mut epsilon, mut after) = (Rows::default(), Vec::new(), Rows::default(), Vec::new());
    for state in nfa.states() {
        row.extend(nfa.row(state).iter().map(|bundle| bundle.with(leader(&bundle.state))));
        push_merged(&mut edges, &mut row);
        if nfa.has_epsilon() {
            after.extend(nfa.epsilon[state.index()].iter().map(leader));
            after.sort_unstable();
            after.dedup();
        }
        epsilon.push_row(after.drain(..));
    }
    Bundled { epsilon, ..nfa.sibling(nfa.starts.iter().map(leader).collect(), nfa.finals.clone(), edges) }
}
