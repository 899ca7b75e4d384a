//! Bundles an NFA, and makes one bundled automaton from another.

use std::sync::Arc;

use super::{Bundle, Bundled, State, push_merged};
use crate::automaton::{Classes, EpsilonNfa, NfaState, Rows};

impl Bundle {
    /// All that it says, for a row of a register.
    pub fn cells(self) -> [u32; 4] {
        let [low, high] = self.classes.halves();
        [self.page.index() as u32, self.state.0, low, high]
    }
}

impl Bundled {
    /// Symbols that connect the same states become one class, whose first symbol speaks for it.
    pub fn from_nfa(nfa: &EpsilonNfa) -> Self {
        let lettered = nfa.edges.iter().filter_map(|edge| Some((edge.label?, edge.from, edge.to)));
        let by_label = lettered.clone().map(|(symbol, from, to)| (symbol.index(), (from.0, to.0)));
        let classes = Classes::by_edges(nfa.alphabet.len(), by_label);
        let is_first: Vec<bool> =
            nfa.alphabet.symbols().map(|symbol| classes.members(classes.of(symbol))[0] == symbol).collect();
        let singles = lettered
            .filter(|(symbol, ..)| is_first[symbol.index()])
            .map(|(symbol, from, to)| (from.index(), Bundle::single(classes.of(symbol), to)));
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for singles in Rows::group(nfa.state_count(), singles).iter() {
            row.extend_from_slice(singles);
            push_merged(&mut edges, &mut row);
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

    pub fn has_epsilon(&self) -> bool {
        !self.epsilon.items().is_empty()
    }

    /// The part that the starts reach through states that are `allowed`. There must be no ε edges.
    pub fn restricted(&self, allowed: impl Fn(NfaState) -> bool) -> Self {
        self.quotient(|state| allowed(state).then_some(state))
    }

    pub fn accepts_in(&self, subset: &[NfaState]) -> bool {
        subset.iter().any(|&member| self.is_final(member))
    }
}

impl<S: State> Bundled<S> {
    /// An automaton without ε edges over the same symbols and classes.
    pub fn sibling<T>(&self, starts: Vec<T>, finals: Vec<bool>, edges: Rows<Bundle<T>>) -> Bundled<T> {
        let (alphabet, classes) = (self.alphabet.clone(), self.classes.clone());
        Bundled { alphabet, classes, starts, finals, edges, epsilon: Rows::default() }
    }

    /// The part that the starts reach once `merged` has mapped each state to the one that stands for it, or
    /// to `None` to drop it. It is numbered breadth first, which puts the members of a subset near each
    /// other. There must be no ε edges.
    pub fn quotient(&self, merged: impl Fn(S) -> Option<S>) -> Self {
        let (mut numbers, mut order) = (vec![None; self.state_count()], Vec::new());
        let mut number = |state: S, order: &mut Vec<S>| {
            let state = merged(state)?;
            Some(*numbers[state.index()].get_or_insert_with(|| {
                order.push(state);
                S::new(order.len() - 1)
            }))
        };
        let starts = self.starts.iter().filter_map(|&start| number(start, &mut order)).collect();
        let (mut finals, mut edges, mut row) = (Vec::new(), Rows::default(), Vec::new());
        while let Some(&state) = order.get(finals.len()) {
            finals.push(self.is_final(state));
            row.extend(
                self.row(state).iter().filter_map(|bundle| Some(bundle.with(number(bundle.state, &mut order)?))),
            );
            push_merged(&mut edges, &mut row);
        }
        self.sibling(starts, finals, edges)
    }

    /// Accepts each word backwards. There must be no ε edges.
    pub fn reversed(&self) -> Bundled {
        let mut edges = self.incoming();
        for state in 0..self.state_count() {
            edges.row_mut(state).sort_by_key(|bundle| bundle.page);
        }
        let mut finals = vec![false; self.state_count()];
        for start in &self.starts {
            finals[start.index()] = true;
        }
        self.sibling(self.final_states().map(|state| NfaState::new(state.index())).collect(), finals, edges)
    }

    /// Accepts the words of both, which have the same classes and no ε edges. The other's states come last.
    pub fn beside(&self, other: &Self) -> Bundled {
        let (mut starts, mut edges) = (Vec::new(), Rows::default());
        for (side, first) in [(self, 0), (other, self.state_count())] {
            let moved = |state: S| NfaState::new(first + state.index());
            starts.extend(side.starts.iter().copied().map(moved));
            for row in side.edges.iter() {
                edges.push_row(row.iter().map(|bundle| bundle.with(moved(bundle.state))));
            }
        }
        self.sibling(starts, [&self.finals[..], &other.finals].concat(), edges)
    }

    /// One per class of each bundle.
    pub fn transition_count(&self) -> usize {
        self.edges.items().iter().map(|bundle| bundle.classes.len()).sum()
    }
}
