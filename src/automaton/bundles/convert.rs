//! Conversions between bundled automata and the NFAs and DFAs that the rest of fsac uses.

use std::sync::Arc;

use super::{Bundle, BundledAutomaton, ClassPage, ClassSet, push_merged_row};
use crate::automaton::{Dfa, DfaState, EpsilonNfa, Rows, SymbolClasses};

impl BundledAutomaton {
    /// Finds the symbol classes of `nfa` and bundles its edges. The states keep their numbers.
    pub fn from_nfa(nfa: &EpsilonNfa) -> Self {
        let symbol_edges = nfa.edges.iter().filter_map(|edge| Some((edge.label?, edge.from, edge.to)));
        let by_label = symbol_edges.clone().map(|(symbol, from, to)| (symbol.index(), (from.0, to.0)));
        let classes = SymbolClasses::by_edges(nfa.alphabet.len(), by_label);
        // All symbols of a class have the same edges, so only those of its first symbol are read.
        let is_first: Vec<bool> =
            nfa.alphabet.symbols().map(|symbol| classes.members(classes.of(symbol))[0] == symbol).collect();
        let singles = symbol_edges
            .filter(|(symbol, ..)| is_first[symbol.index()])
            .map(|(symbol, from, to)| (from.index(), Bundle::single(classes.of(symbol), to)));
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for singles in Rows::group(nfa.state_count(), singles).iter() {
            row.extend_from_slice(singles);
            push_merged_row(&mut edges, &mut row);
        }
        let epsilon = nfa.edges.iter().filter(|edge| edge.label.is_none()).map(|edge| (edge.from.index(), edge.to));
        Self {
            alphabet: nfa.alphabet.clone(),
            classes: Arc::new(classes),
            starts: nfa.starts.clone(),
            finals: nfa.finals.clone(),
            edges,
            epsilon: Rows::group(nfa.state_count(), epsilon),
        }
    }
}

impl BundledAutomaton<DfaState> {
    /// Bundles the transitions of `dfa`. The states keep their numbers.
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for transitions in dfa.rows().iter() {
            row.extend(transitions.iter().map(|transition| Bundle::single(transition.class, transition.to)));
            push_merged_row(&mut edges, &mut row);
        }
        Self {
            alphabet: dfa.alphabet().clone(),
            classes: dfa.classes().clone(),
            starts: vec![dfa.start()],
            finals: dfa.finals().to_vec(),
            edges,
            epsilon: Rows::default(),
        }
    }

    /// Converts the reachable part to a [`Dfa`] with the canonical numbering: breadth first, in alphabet order.
    ///
    /// `merged` maps each state to the state that replaces it, or to `None` to drop it. Pass `Some` to keep all states.
    /// The start state is never dropped.
    pub fn to_dfa(&self, merged: impl Fn(DfaState) -> Option<DfaState>) -> Dfa {
        // Spreading the targets of a page over this array orders them by class without a sort.
        let mut targets = [DfaState::default(); ClassPage::CLASSES];
        let start = merged(self.starts[0]).unwrap_or(self.starts[0]);
        let (finals, rows) = Dfa::breadth_first(self.state_count(), start.0, |state, row| {
            for on_page in self.row(DfaState(state)).chunk_by(|a, b| a.page == b.page) {
                let mut used = ClassSet::EMPTY;
                for bundle in on_page {
                    let Some(target) = merged(bundle.state) else { continue };
                    used |= bundle.classes;
                    for position in bundle.classes.positions() {
                        targets[position] = target;
                    }
                }
                row.extend(used.positions().map(|position| (on_page[0].page.class(position), targets[position].0)));
            }
            self.is_final(DfaState(state))
        });
        Dfa::new(self.alphabet.clone(), self.classes.clone(), finals, rows)
    }
}
