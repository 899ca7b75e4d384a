//! The quotient of two languages, by a search of the product of their automata.

use hashbrown::HashSet;

use crate::automaton::{EpsilonNfa, Limits, NfaState, Stopped};

/// An NFA for the words `v` such that `nfa` accepts `uv` for some word `u` of `prefixes`. It is `nfa` with other start
/// states: those that a word of `prefixes` leads to. Both must have the same alphabet.
pub fn left_quotient(nfa: &EpsilonNfa, prefixes: &EpsilonNfa, limits: Limits) -> Result<EpsilonNfa, Stopped> {
    let (own_edges, mut prefix_edges) = (nfa.outgoing(), prefixes.outgoing());
    (0..prefixes.state_count()).for_each(|state| prefix_edges.row_mut(state).sort_unstable());
    let targets = |state: NfaState, label| {
        let row = &prefix_edges[state.index()];
        row[row.partition_point(|edge| edge.0 < label)..].iter().take_while(move |edge| edge.0 == label).map(|it| it.1)
    };
    let (mut seen, mut agenda, mut work) = (HashSet::new(), Vec::new(), 0usize);
    let mut reach = |pair: (NfaState, NfaState), agenda: &mut Vec<_>| {
        agenda.extend(seen.insert(pair).then_some(pair));
        work += 1;
        limits.check_subsets(seen.len()).and_then(|()| limits.check_work(work))
    };
    for &own in &nfa.starts {
        prefixes.starts.iter().try_for_each(|&other| reach((own, other), &mut agenda))?;
    }
    let mut starts = Vec::new();
    while let Some((own, other)) = agenda.pop() {
        starts.extend(prefixes.finals[other.index()].then_some(own));
        for &(label, to) in &own_edges[own.index()] {
            match label {
                None => reach((to, other), &mut agenda)?,
                Some(_) => targets(other, label).try_for_each(|other| reach((to, other), &mut agenda))?,
            }
        }
        targets(other, None).try_for_each(|other| reach((own, other), &mut agenda))?;
    }
    starts.sort_unstable();
    starts.dedup();
    if starts.is_empty() {
        // An automaton needs a start state, also if it accepts nothing.
        return Ok(EpsilonNfa { starts: vec![NfaState(0)], finals: vec![false], ..nfa.with_edges(Vec::new()) });
    }
    Ok(EpsilonNfa { starts, ..nfa.clone() })
}
