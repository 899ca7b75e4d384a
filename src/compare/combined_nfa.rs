//! Combines the two automata of a comparison into one, so that they share their symbol classes, their subsets and one
//! simulation.

use std::rc::Rc;
use std::sync::Arc;

use super::counterexample::{Counterexample, Side, Witness};
use crate::automaton::bundles::{BundledAutomaton, disconnect_dead_states};
use crate::automaton::{Alphabet, Edge, EpsilonNfa, NfaGraph, NfaState, Symbol, SymbolClass};
use crate::lower::prepared_nfa::PreparedNfa;

/// The disjoint union of two NFAs over the union of their alphabets. Clones share the automaton.
#[derive(Clone)]
pub struct CombinedNfa {
    /// The automaton. No bundle leads to a dead state. Its list of start states has those of the first side, and then
    /// those of the second.
    pub prepared: PreparedNfa,
    /// How many of the start states belong to the first side.
    pub first_start_count: usize,
    /// The number of states of the first side, which are numbered before those of the second. Once states have been
    /// merged, a state may serve both sides, and this no longer separates them.
    pub first_state_count: usize,
    /// The original alphabet of each side.
    alphabets: [Arc<Alphabet>; 2],
}

impl CombinedNfa {
    pub fn new(sides: [&EpsilonNfa; 2]) -> Self {
        let alphabet = Arc::new(Alphabet::union(&sides.map(|side| &side.alphabet)));
        let edges = Vec::with_capacity(sides[0].edges.len() + sides[1].edges.len());
        let mut nfa = NfaGraph { alphabet, starts: Vec::new(), finals: Vec::new(), edges };
        for side in sides {
            let symbols: Vec<Option<Symbol>> = side.alphabet.texts().map(|text| nfa.alphabet.get(text)).collect();
            let first = nfa.state_count();
            let moved = |state: NfaState| NfaState::new(first + state.index());
            nfa.finals.extend(&side.finals);
            nfa.starts.extend(side.starts.iter().copied().map(moved));
            nfa.edges.extend(side.edges.iter().map(|edge| Edge {
                from: moved(edge.from),
                label: edge.label.and_then(|symbol| symbols[symbol.index()]),
                to: moved(edge.to),
            }));
        }
        // Dead start states are kept, so that `first_start_count` still divides the list.
        let bundled =
            BundledAutomaton { starts: nfa.starts.clone(), ..disconnect_dead_states(BundledAutomaton::from_nfa(&nfa)) };
        Self {
            prepared: PreparedNfa::without_simulation(Rc::new(bundled)),
            first_start_count: sides[0].starts.len(),
            first_state_count: sides[0].state_count(),
            alphabets: sides.map(|side| side.alphabet.clone()),
        }
    }

    /// The same comparison on an equivalent automaton, whose list of start states must correspond entry by entry.
    pub fn with_nfa(&self, prepared: PreparedNfa) -> Self {
        Self { prepared, ..self.clone() }
    }

    /// The comparison of the two reversed languages. The automaton must have no ε edges and no merged states.
    pub fn reversed(&self) -> Self {
        let nfa = self.prepared.nfa.reversed();
        let first_start_count = nfa.starts.partition_point(|start| start.index() < self.first_state_count);
        Self { first_start_count, ..self.with_nfa(PreparedNfa::without_simulation(Rc::new(nfa))) }
    }

    pub fn starts(&self, side: Side) -> &[NfaState] {
        let (first, second) = self.prepared.nfa.starts.split_at(self.first_start_count);
        if side == Side::First { first } else { second }
    }

    /// The number of states plus the number of edges, counting each class of a bundle separately.
    pub fn size(&self) -> usize {
        let nfa = &self.prepared.nfa;
        nfa.state_count() + nfa.transition_count() + nfa.epsilon.items().len()
    }

    /// Replaces each class of the witness by its first symbol, which gives the first of the words that the witness
    /// stands for. The symbols are numbered as in the alphabet of the side that accepts the word.
    pub fn to_symbols(&self, Witness { word, accepted_by, .. }: Witness) -> Counterexample {
        let (nfa, own) = (&self.prepared.nfa, &self.alphabets[accepted_by as usize]);
        let symbol = |class: SymbolClass| own.get(nfa.alphabet.text(nfa.classes.members(class)[0]));
        Counterexample { word: word.into_iter().filter_map(symbol).collect(), accepted_by }
    }
}
