//! Nondeterministic automata as lists of edges. The stages share one generic type and differ in its edge labels.

use std::sync::Arc;

use super::{Alphabet, Dfa, NfaState, Rows, Symbol};

/// An edge of an NFA, with a label of type `L`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge<L> {
    pub from: NfaState,
    pub label: L,
    pub to: NfaState,
}

/// An NFA whose edges have labels of type `L`. Its states are `0..finals.len()`.
#[derive(Clone, Debug)]
pub struct NfaGraph<L> {
    pub alphabet: Arc<Alphabet>,
    pub starts: Vec<NfaState>,
    /// For each state, whether it is final.
    pub finals: Vec<bool>,
    /// In any order. An edge may occur more than once.
    pub edges: Vec<Edge<L>>,
}

/// An NFA with one symbol or ε (`None`) on each edge.
pub type EpsilonNfa = NfaGraph<Option<Symbol>>;

/// An NFA with exactly one symbol on each edge.
pub type Nfa = NfaGraph<Symbol>;

impl<L: Copy + Default> NfaGraph<L> {
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// A copy with the same alphabet, start states and final states, but with `edges` in place of its own.
    pub fn with_edges<M>(&self, edges: Vec<Edge<M>>) -> NfaGraph<M> {
        NfaGraph { alphabet: self.alphabet.clone(), starts: self.starts.clone(), finals: self.finals.clone(), edges }
    }

    pub fn map_labels<M>(&self, relabel: impl Fn(L) -> M) -> NfaGraph<M> {
        let edges = self.edges.iter().map(|edge| Edge { from: edge.from, label: relabel(edge.label), to: edge.to });
        self.with_edges(edges.collect())
    }

    /// The labels and targets of each state's edges, in the order written.
    pub fn outgoing(&self) -> Rows<(L, NfaState)> {
        Rows::group(self.state_count(), self.edges.iter().map(|edge| (edge.from.index(), (edge.label, edge.to))))
    }

    /// For each state, whether it can be reached from a start state.
    pub fn reachable(&self) -> Vec<bool> {
        let targets = Rows::group(self.state_count(), self.edges.iter().map(|edge| (edge.from.index(), edge.to)));
        targets.reachable_from(self.starts.iter().map(|start| start.index()), |to| to.index())
    }

    /// For each state, whether a final state can be reached from it.
    pub fn live(&self) -> Vec<bool> {
        let sources = Rows::group(self.state_count(), self.edges.iter().map(|edge| (edge.to.index(), edge.from)));
        sources.reachable_from((0..self.state_count()).filter(|&state| self.finals[state]), |from| from.index())
    }

    /// Reverses every edge, and swaps start and final states. Labels are left as they are. If there is no final state,
    /// a new state is appended as the start state, so that the result has one.
    pub fn reversed(&self) -> Self {
        let reversed_edges = self.edges.iter().map(|edge| Edge { from: edge.to, to: edge.from, ..*edge });
        let mut reversed = self.with_edges(reversed_edges.collect());
        reversed.starts = (0..self.state_count()).filter(|&state| self.finals[state]).map(NfaState::new).collect();
        reversed.finals.fill(false);
        for start in &self.starts {
            reversed.finals[start.index()] = true;
        }
        if reversed.starts.is_empty() {
            reversed.starts.push(NfaState::new(self.state_count()));
            reversed.finals.push(false);
        }
        reversed
    }

    /// Renumbers the states so that `order[n]` becomes state `n`.
    pub fn reorder(&mut self, order: &[NfaState]) {
        let mut renamed = vec![NfaState::default(); order.len()];
        for (new, old) in order.iter().enumerate() {
            renamed[old.index()] = NfaState::new(new);
        }
        self.finals = order.iter().map(|old| self.finals[old.index()]).collect();
        self.starts.iter_mut().for_each(|start| *start = renamed[start.index()]);
        self.starts.sort_unstable();
        for edge in &mut self.edges {
            (edge.from, edge.to) = (renamed[edge.from.index()], renamed[edge.to.index()]);
        }
    }
}

/// The label of an edge as the user wrote it: a word of any length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SourceLabel {
    #[default]
    Epsilon,
    Symbol(Symbol),
    /// A word of two or more symbols, given as the number of its row in [`SourceNfa::words`].
    Word(u32),
}

/// An automaton as the user wrote it, with a word of any length on each edge.
#[derive(Clone, Debug)]
pub struct SourceNfa {
    pub graph: NfaGraph<SourceLabel>,
    /// The labels of two or more symbols, one per row.
    pub words: Rows<Symbol>,
}

impl SourceNfa {
    /// An automaton with `states` states, none of them a start or final state, and no edges.
    pub fn new(alphabet: Arc<Alphabet>, states: usize) -> Self {
        NfaGraph::<SourceLabel> { alphabet, starts: Vec::new(), finals: vec![false; states], edges: Vec::new() }.into()
    }

    pub fn add_edge(&mut self, from: NfaState, word: &[Symbol], to: NfaState) {
        let label = match word {
            [] => SourceLabel::Epsilon,
            [symbol] => SourceLabel::Symbol(*symbol),
            _ => {
                self.words.push_row(word.iter().copied());
                SourceLabel::Word(self.words.len() as u32 - 1)
            }
        };
        self.graph.edges.push(Edge { from, label, to });
    }

    /// The symbols of `label`, which must belong to this automaton.
    pub fn word<'a>(&'a self, label: &'a SourceLabel) -> &'a [Symbol] {
        match label {
            SourceLabel::Epsilon => &[],
            SourceLabel::Symbol(symbol) => std::slice::from_ref(symbol),
            SourceLabel::Word(row) => &self.words[*row as usize],
        }
    }
}

impl From<NfaGraph<SourceLabel>> for SourceNfa {
    fn from(graph: NfaGraph<SourceLabel>) -> Self {
        Self { graph, words: Rows::default() }
    }
}

impl From<&EpsilonNfa> for SourceNfa {
    fn from(nfa: &EpsilonNfa) -> Self {
        nfa.map_labels(|symbol| symbol.map_or(SourceLabel::Epsilon, SourceLabel::Symbol)).into()
    }
}

impl From<&Nfa> for SourceNfa {
    fn from(nfa: &Nfa) -> Self {
        nfa.map_labels(SourceLabel::Symbol).into()
    }
}

impl From<&Dfa> for EpsilonNfa {
    fn from(dfa: &Dfa) -> Self {
        let edges = dfa.states().flat_map(|from| {
            let edge = move |(symbol, to): (Symbol, super::DfaState)| Edge {
                from: NfaState(from.0),
                label: Some(symbol),
                to: NfaState(to.0),
            };
            dfa.transitions(from).map(edge)
        });
        Self {
            alphabet: dfa.alphabet().clone(),
            starts: vec![NfaState(dfa.start().0)],
            finals: dfa.finals().to_vec(),
            edges: edges.collect(),
        }
    }
}
