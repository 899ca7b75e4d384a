//! Removes ε edges. Let before(p) be the states that reach p by ε edges alone, and after(q) the states that q reaches
//! by ε edges alone. An edge from p to q that reads a symbol is then copied from each state of before(p) to each state
//! of after(q).

use std::collections::{BTreeMap, BTreeSet};

use super::moves::Moves;
use crate::automaton::{Edge, EpsilonNfa, Limits, Nfa, NfaState, Stopped, Symbol};

/// `observe` gets each pair of states p and q with edges that read a symbol, as one edge with all those symbols, and
/// then before(p) and after(q).
pub fn remove_epsilon(
    nfa: &EpsilonNfa,
    limits: Limits,
    mut observe: impl FnMut(Edge<&[Symbol]>, &[NfaState], &[NfaState]),
) -> Result<Nfa, Stopped> {
    let (forwards, backwards) = (Moves::forwards(nfa), Moves::backwards(nfa));
    let (mut edges, mut work) = (BTreeSet::new(), 0);
    for from in (0..nfa.state_count()).map(NfaState::new) {
        let mut arrows: BTreeMap<NfaState, Vec<Symbol>> = BTreeMap::new();
        for &(label, to) in forwards.edges(from) {
            if let Some(symbol) = label {
                arrows.entry(to).or_default().push(symbol);
            }
        }
        for (to, symbols) in arrows {
            let (before, after) = (backwards.closure(&[from]), forwards.closure(&[to]));
            for &p in &before {
                for &q in &after {
                    edges.extend(symbols.iter().map(|&label| Edge { from: p, label, to: q }));
                    work += symbols.len();
                    limits.check_transitions(work)?;
                }
            }
            work += (backwards.work(&before, None) + forwards.work(&after, None)) / 4;
            observe(Edge { from, label: &symbols, to }, &before, &after);
        }
    }

    // The new edges cover every word but the empty one. For that, a start state becomes final if it reaches a final
    // state by ε edges.
    let mut result = nfa.with_edges(edges.into_iter().collect());
    let finals: Vec<NfaState> = (0..nfa.state_count()).filter(|&state| nfa.finals[state]).map(NfaState::new).collect();
    let before_finals = backwards.closure(&finals);
    for start in &nfa.starts {
        result.finals[start.index()] = before_finals.binary_search(start).is_ok();
    }
    Ok(result)
}
