//! Splits edges: an edge with n > 1 symbols becomes a chain through n − 1 new states.

use hashbrown::HashSet;

use crate::automaton::{Edge, EpsilonNfa, NfaState, SourceNfa, Symbol};

/// The new states are numbered after the old ones. `observe` gets the label of each edge that is split, with its chain
/// of states.
pub fn split(source: &SourceNfa, mut observe: impl FnMut(&[Symbol], &[NfaState])) -> EpsilonNfa {
    let mut nfa = source.graph.with_edges(Vec::new());
    let mut seen = HashSet::new();
    for &Edge { from, ref label, to } in &source.graph.edges {
        let word = source.word(label);
        if word.len() <= 1 {
            nfa.edges.push(Edge { from, label: word.first().copied(), to });
        } else if seen.insert((from, word, to)) {
            let mut chain = vec![from];
            for _ in 1..word.len() {
                chain.push(NfaState::new(nfa.state_count()));
                nfa.finals.push(false);
            }
            chain.push(to);
            for (link, &symbol) in chain.windows(2).zip(word) {
                nfa.edges.push(Edge { from: link[0], label: Some(symbol), to: link[1] });
            }
            observe(word, &chain);
        }
    }
    nfa
}
