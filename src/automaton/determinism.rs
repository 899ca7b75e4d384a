//! Where an automaton as written is not deterministic.

use hashbrown::HashMap;

use crate::automaton::{SourceNfa, Symbol};

/// Edges are named by their position in the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    SeveralStarts,
    Epsilon {
        edge: usize,
    },
    /// Two different edges leave one state and begin with `symbol`.
    Edges {
        first: usize,
        second: usize,
        symbol: Symbol,
    },
}

pub fn clashes(nfa: &SourceNfa) -> impl Iterator<Item = Clash> {
    let edges = &nfa.graph.edges;
    let mut first_edges = HashMap::new();
    let among_edges = edges.iter().enumerate().filter_map(move |(second, edge)| {
        let word = nfa.word(&edge.label);
        let Some(&symbol) = word.first() else { return Some(Clash::Epsilon { edge: second }) };
        let first = *first_edges.entry((edge.from, symbol)).or_insert(second);
        let is_repeat = (edges[first].to, nfa.word(&edges[first].label)) == (edge.to, word);
        (!is_repeat).then_some(Clash::Edges { first, second, symbol })
    });
    (nfa.graph.starts.len() > 1).then_some(Clash::SeveralStarts).into_iter().chain(among_edges)
}
