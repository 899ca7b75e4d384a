//! The targets of an NFA's states on a symbol, and their ε-closures. A set of states is an ascending list.

use std::collections::BTreeSet;

use crate::automaton::{Edge, EpsilonNfa, NfaState, Rows, Symbol};

/// Each state's edges as pairs of a label and a target. They are sorted, so the ε edges, labelled `None`, come first.
pub struct Moves(Rows<(Option<Symbol>, NfaState)>);

impl Moves {
    pub fn forwards(nfa: &EpsilonNfa) -> Self {
        Self::along(nfa.state_count(), nfa.edges.clone())
    }

    /// The moves of the NFA with every edge reversed.
    pub fn backwards(nfa: &EpsilonNfa) -> Self {
        let turned = nfa.edges.iter().map(|edge| Edge { from: edge.to, label: edge.label, to: edge.from });
        Self::along(nfa.state_count(), turned.collect())
    }

    fn along(states: usize, mut edges: Vec<Edge<Option<Symbol>>>) -> Self {
        edges.sort_unstable();
        edges.dedup();
        Self(Rows::group(states, edges.iter().map(|edge| (edge.from.index(), (edge.label, edge.to)))))
    }

    pub fn edges(&self, state: NfaState) -> &[(Option<Symbol>, NfaState)] {
        &self.0[state.index()]
    }

    /// The targets of `state` on `label`, where `None` is ε.
    pub fn targets(&self, state: NfaState, label: Option<Symbol>) -> impl Iterator<Item = NfaState> {
        let edges = self.edges(state);
        let first = edges.partition_point(|edge| edge.0 < label);
        edges[first..].iter().take_while(move |edge| edge.0 == label).map(|edge| edge.1)
    }

    /// The union of the targets of all `states` on `symbol`.
    pub fn targets_of_set(&self, states: &[NfaState], symbol: Symbol) -> Vec<NfaState> {
        let union: BTreeSet<NfaState> = states.iter().flat_map(|&state| self.targets(state, Some(symbol))).collect();
        union.into_iter().collect()
    }

    /// The ε-closure: `states`, and all states that they reach by ε edges alone.
    pub fn closure(&self, states: &[NfaState]) -> Vec<NfaState> {
        let mut closure: BTreeSet<NfaState> = states.iter().copied().collect();
        let mut unexplored = states.to_vec();
        while let Some(state) = unexplored.pop() {
            unexplored.extend(self.targets(state, None).filter(|&to| closure.insert(to)));
        }
        closure.into_iter().collect()
    }

    /// The number of states and edges visited in following `label` from all `states`, to count against the limits.
    pub fn work(&self, states: &[NfaState], label: Option<Symbol>) -> usize {
        states.iter().map(|&state| 1 + self.targets(state, label).count()).sum()
    }
}
