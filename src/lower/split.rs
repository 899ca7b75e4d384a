//! Splits edges that are labelled with words: an edge with n symbols becomes a chain through n − 1 new states.

use hashbrown::HashSet;

use crate::automaton::{Edge, EpsilonNfa, Limits, NfaState, SourceLabel, SourceNfa, Stopped};

/// The result of [`split`].
pub struct SplitNfa {
    /// The original states keep their numbers. The new states follow, in the order of the edges that they came from.
    pub nfa: EpsilonNfa,
    /// For each new state, the source of the original edge that it came from.
    pub parents: Vec<NfaState>,
}

/// Converts `source` to an NFA with at most one symbol per edge. A word edge that is repeated gives only one chain.
pub fn split(source: &SourceNfa, limits: Limits) -> Result<SplitNfa, Stopped> {
    let mut nfa = source.graph.with_edges(Vec::with_capacity(source.graph.edges.len()));
    let mut parents = Vec::new();
    let mut chains = HashSet::new();
    for edge in &source.graph.edges {
        let Edge { mut from, ref label, to } = *edge;
        let word = source.word(label);
        if let SourceLabel::Word(_) = label {
            if !chains.insert((from, word, to)) {
                continue;
            }
            for &symbol in &word[..word.len() - 1] {
                let inner_state = NfaState::new(nfa.finals.len());
                nfa.finals.push(false);
                parents.push(edge.from);
                nfa.edges.push(Edge { from, label: Some(symbol), to: inner_state });
                from = inner_state;
            }
        }
        nfa.edges.push(Edge { from, label: word.last().copied(), to });
    }
    limits.check_states(nfa.state_count())?;
    limits.check_transitions(nfa.edges.len())?;
    Ok(SplitNfa { nfa, parents })
}
