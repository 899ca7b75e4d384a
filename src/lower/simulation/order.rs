//! Turns a computed simulation preorder into a strict partial order, by merging states that simulate each other.
//! Pruning needs that, since two such states would otherwise remove each other from a subset.

use crate::automaton::bundles::{BundledAutomaton, push_merged_row};
use crate::automaton::{NfaState, Rows};
use crate::lower::state_set::{SparseWord, StateMatrix, StateSet};
use crate::lower::subsets::Subset;

/// A strict partial order on NFA states, in which a state accepts every word that the states below it accept. Most
/// states are related to few others, so the rows are sparse bit sets.
pub struct SimulationOrder {
    /// For each state, the states strictly above it.
    pub(super) above: Rows<SparseWord>,
    /// For each state, the states strictly below it.
    below: Rows<SparseWord>,
    /// The states whose row in `below` is not empty.
    has_states_below: StateSet,
}

impl SimulationOrder {
    /// Merges the states of `nfa` that simulate each other, and returns the new automaton with the order on its states.
    /// Row p of `relation` holds the states that simulate p.
    ///
    /// The lowest state of each equivalence class is its representative, and all edges and start states are redirected
    /// to it. The other states keep their numbers, but become unreachable and have no edges. The list of start states
    /// keeps its length and order.
    pub fn of(nfa: &BundledAutomaton, relation: &StateMatrix) -> (BundledAutomaton, Self) {
        let count = nfa.state_count();
        let is_above = |upper: NfaState, lower: NfaState| relation.row(lower.index()).contains(upper);
        let representative =
            |state: NfaState| relation.row(state.index()).members().find(|&other| is_above(state, other));
        let representatives: Vec<NfaState> = nfa.states().map(|state| representative(state).unwrap_or(state)).collect();
        let is_representative = StateSet::of(count, representatives.iter().copied());

        let (mut above, mut strict) = (Rows::default(), StateSet::empty(count));
        for state in nfa.states() {
            strict.clear();
            if is_representative.contains(state) {
                strict.union_with(&relation.row(state.index()));
                strict.intersect_with(&is_representative);
                strict.remove(state);
            }
            above.push_row(strict.nonzero_words());
        }
        let below = SparseWord::transposed(&above);
        let has_states_below = StateSet::of(count, nfa.states().filter(|state| !below[state.index()].is_empty()));
        let order = Self { above, below, has_states_below };

        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for state in nfa.states() {
            let own = if is_representative.contains(state) { nfa.row(state) } else { &[] };
            row.extend(own.iter().map(|bundle| bundle.with_state(representatives[bundle.state.index()])));
            push_merged_row(&mut edges, &mut row);
        }
        let starts = nfa.starts.iter().map(|start| representatives[start.index()]).collect();
        (nfa.with_states(starts, nfa.finals.clone(), edges), order)
    }

    /// Whether no state is above another.
    pub fn is_empty(&self) -> bool {
        self.above.items().is_empty()
    }

    /// Every pair `[lower, upper]` of the order.
    pub fn pairs(&self) -> impl Iterator<Item = [NfaState; 2]> {
        self.above.iter().enumerate().flat_map(|(lower, words)| {
            words.iter().flat_map(|word| word.members()).map(move |upper| [NfaState::new(lower), upper])
        })
    }

    pub fn pair_count(&self) -> usize {
        self.above.items().iter().map(|word| word.len()).sum()
    }

    /// Adds to `set` the states that are below some member of `subset`. Returns the steps taken.
    #[inline]
    pub fn add_below(&self, subset: Subset, set: &mut StateSet) -> usize {
        let mut steps = 0;
        subset.for_each_member_in(&self.has_states_below, |member| {
            let words = &self.below[member.index()];
            steps += 1 + words.len() / 2;
            for &word in words {
                set.add_sparse_word(word);
            }
        });
        steps
    }

    /// The memory of the order in stored transitions, each of which is as large as a [`SparseWord`].
    pub fn memory_usage(&self) -> usize {
        self.above.items().len() + self.below.items().len()
    }
}
