//! Finds the places where an automaton, as the user wrote it, is not deterministic.

use hashbrown::HashMap;

use crate::automaton::{SourceNfa, Symbol};

/// One reason why an automaton is not deterministic. Edges are given by their index in its list of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nondeterminism {
    /// There is more than one start state.
    SeveralStarts,
    /// The edge is labelled ε.
    Epsilon { edge: usize },
    /// Two different edges leave the same state, and both labels begin with `symbol`.
    Edges { first: usize, second: usize, symbol: Symbol },
}

/// Every reason why `nfa` is not deterministic: first its start states, then its edges in order. Each edge is compared
/// with the first edge that has the same source and first symbol, and an exact copy of that edge is allowed.
pub fn find_nondeterminism(nfa: &SourceNfa) -> impl Iterator<Item = Nondeterminism> {
    let edges = &nfa.graph.edges;
    let mut first_edges = HashMap::new();
    let among_edges = edges.iter().enumerate().filter_map(move |(second, edge)| {
        let word = nfa.word(&edge.label);
        let Some(&symbol) = word.first() else { return Some(Nondeterminism::Epsilon { edge: second }) };
        let first = *first_edges.entry((edge.from, symbol)).or_insert(second);
        let is_repeat = (edges[first].to, nfa.word(&edges[first].label)) == (edge.to, word);
        (!is_repeat).then_some(Nondeterminism::Edges { first, second, symbol })
    });
    (nfa.graph.starts.len() > 1).then_some(Nondeterminism::SeveralStarts).into_iter().chain(among_edges)
}
