//! The reversal of a block: the same words, each read backwards.

use std::sync::Arc;

use super::{Block, Body, NamedNfa, WordSet};
use crate::automaton::find_nondeterminism;
use crate::automaton::{Interner, Limits, NfaState, SourceNfa, Stopped, Strings};
use crate::lower::formulas::FormulaNfa;
use crate::lower::minimal_dfa;

impl Block {
    /// The block that accepts each word of this one backwards. A drawing keeps its states and
    /// their places, and a lexicon stays one.
    pub fn reversed(&self, limits: Limits) -> Result<Self, Stopped> {
        let backwards = || Ok::<_, Stopped>(self.nfa(limits)?.reversed());
        let body = match &self.body {
            Body::Graph(graph) if self.is_regex => {
                // Numbered from left to right again.
                let mut nfa = graph.reversed().nfa;
                nfa.graph.reorder(&(0..nfa.graph.state_count()).rev().map(NfaState::new).collect::<Vec<_>>());
                Body::Graph(NamedNfa::numbered(nfa))
            }
            Body::Graph(graph) => Body::Graph(graph.reversed()),
            Body::Formulas { nfa, names } => {
                let graph = nfa.graph.reversed();
                let names = with_start(names, graph.state_count());
                Body::Formulas { nfa: Arc::new(FormulaNfa { graph, ..FormulaNfa::clone(nfa) }), names }
            }
            Body::Lexicon(_) => Body::Lexicon(WordSet::of(Arc::new(minimal_dfa(&backwards()?, limits)?))),
            _ => Body::Graph(NamedNfa::numbered(SourceNfa::from(&backwards()?))),
        };
        Ok(Self {
            name: self.name.clone(),
            body,
            pins: self.pins.clone(),
            // Only written states keep their names, and so their arrows' marks.
            appearance: match self.body {
                Body::Graph(_) if !self.is_regex => self.appearance.reversed(),
                _ => self.appearance.clone(),
            },
            notes: self.notes.clone(),
            written: None,
            unicode_reading: self.unicode_reading.as_ref().map(|reading| Arc::new(reading.reversed())),
            ..*self
        })
    }
}

impl NamedNfa {
    fn reversed(&self) -> Self {
        let mut nfa = SourceNfa { graph: self.nfa.graph.reversed(), words: self.nfa.words.clone() };
        for word in 0..nfa.words.len() {
            nfa.words.row_mut(word).reverse();
        }
        let is_dfa = self.is_dfa && find_nondeterminism(&nfa).next().is_none();
        Self { names: with_start(&self.names, nfa.graph.state_count()), nfa, order: self.order, is_dfa }
    }
}

/// `names`, and the name `start` if there are more `states` than names. Reversing an automaton that has no final state
/// adds such a start state.
fn with_start(names: &Strings, states: usize) -> Strings {
    let mut names: Interner = names.iter().collect();
    if states > names.len() {
        names.add_distinct("start".into());
    }
    names.into_strings()
}
