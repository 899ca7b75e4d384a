//! Operations that make one bundled automaton from another: restriction, quotient, reversal and union.

use super::{Bundle, BundledAutomaton, StateIndex, push_merged_row};
use crate::automaton::{NfaState, Rows};

impl BundledAutomaton {
    pub fn has_epsilon(&self) -> bool {
        !self.epsilon.items().is_empty()
    }

    /// The part that the start states reach through `allowed` states only, renumbered as by [`Self::quotient`]. The
    /// automaton must have no ε edges.
    pub fn restricted(&self, allowed: impl Fn(NfaState) -> bool) -> Self {
        self.quotient(|state| allowed(state).then_some(state))
    }

    /// Whether `subset` contains a final state.
    pub fn any_final(&self, subset: &[NfaState]) -> bool {
        subset.iter().any(|&member| self.is_final(member))
    }
}

impl<S: StateIndex> BundledAutomaton<S> {
    /// A new automaton without ε edges, over the alphabet and the symbol classes of this one.
    pub fn with_states<T>(&self, starts: Vec<T>, finals: Vec<bool>, edges: Rows<Bundle<T>>) -> BundledAutomaton<T> {
        let (alphabet, classes) = (self.alphabet.clone(), self.classes.clone());
        BundledAutomaton { alphabet, classes, starts, finals, edges, epsilon: Rows::default() }
    }

    /// Merges states and keeps the reachable part. `merged` maps each state to the representative that replaces it, or
    /// to `None` to drop it. Only the edges of representatives are kept. The automaton must have no ε edges.
    ///
    /// The result is numbered breadth first, which tends to give the members of a subset nearby numbers.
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
                self.row(state).iter().filter_map(|bundle| Some(bundle.with_state(number(bundle.state, &mut order)?))),
            );
            push_merged_row(&mut edges, &mut row);
        }
        self.with_states(starts, finals, edges)
    }

    /// An NFA for the reversed language, with the same state numbers. The automaton must have no ε edges.
    pub fn reversed(&self) -> BundledAutomaton {
        let mut edges = self.incoming();
        for state in 0..self.state_count() {
            edges.row_mut(state).sort_by_key(|bundle| bundle.page);
        }
        let mut finals = vec![false; self.state_count()];
        for start in &self.starts {
            finals[start.index()] = true;
        }
        self.with_states(self.final_states().map(|state| NfaState::new(state.index())).collect(), finals, edges)
    }

    /// An NFA for the union of both languages, in which the states of `other` follow those of `self`. Both must have
    /// the same symbol classes and no ε edges.
    pub fn disjoint_union(&self, other: &Self) -> BundledAutomaton {
        let (mut starts, mut edges) = (Vec::new(), Rows::default());
        for (side, first) in [(self, 0), (other, self.state_count())] {
            let moved = |state: S| NfaState::new(first + state.index());
            starts.extend(side.starts.iter().copied().map(moved));
            for row in side.edges.iter() {
                edges.push_row(row.iter().map(|bundle| bundle.with_state(moved(bundle.state))));
            }
        }
        self.with_states(starts, [&self.finals[..], &other.finals].concat(), edges)
    }

    /// The number of edges, counting each class of a bundle separately.
    pub fn transition_count(&self) -> usize {
        self.edges.items().iter().map(|bundle| bundle.classes.len()).sum()
    }
}
