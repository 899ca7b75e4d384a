//! A finished simulation as a strict order: states that are above each other become one.

use crate::automaton::bundles::{Bundled, push_merged};
use crate::automaton::{NfaState, Rows};
use crate::lower::state_set::{Piece, StateSet, StateSets};
use crate::lower::subsets::Subset;

/// Most states are above few others, so each row keeps only its words that are not empty.
pub struct Order {
    pub(super) above: Rows<Piece>,
    below: Rows<Piece>,
    /// The states that have one below them.
    covering: StateSet,
}

impl Order {
    /// Leads all edges to the first of the states that are above each other, and orders those that are left.
    pub fn of(nfa: &Bundled, relation: &StateSets) -> (Bundled, Self) {
        let count = nfa.state_count();
        let is_above = |upper: NfaState, lower: NfaState| relation.row(lower.index()).contains(upper);
        let leader = |state: NfaState| relation.row(state.index()).members().find(|&other| is_above(state, other));
        let leaders: Vec<NfaState> = nfa.states().map(|state| leader(state).unwrap_or(state)).collect();
        let leading = StateSet::of(count, leaders.iter().copied());

        let (mut above, mut strict) = (Rows::default(), StateSet::empty(count));
        for state in nfa.states() {
            strict.clear();
            if leading.contains(state) {
                strict.unite(&relation.row(state.index()));
                strict.intersect(&leading);
                strict.remove(state);
            }
            above.push_row(strict.pieces());
        }
        let below = Piece::transposed(&above);
        let covering = StateSet::of(count, nfa.states().filter(|state| !below[state.index()].is_empty()));
        let order = Self { above, below, covering };

        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for state in nfa.states() {
            let own = if leading.contains(state) { nfa.row(state) } else { &[] };
            row.extend(own.iter().map(|bundle| bundle.with(leaders[bundle.state.index()])));
            push_merged(&mut edges, &mut row);
        }
        let starts = nfa.starts.iter().map(|start| leaders[start.index()]).collect();
        (nfa.sibling(starts, nfa.finals.clone(), edges), order)
    }

    pub fn is_empty(&self) -> bool {
        self.above.items().is_empty()
    }

    /// Each state with each that is above it.
    pub fn pairs(&self) -> impl Iterator<Item = [NfaState; 2]> {
        self.above.iter().enumerate().flat_map(|(lower, pieces)| {
            pieces.iter().flat_map(|piece| piece.members()).map(move |upper| [NfaState::new(lower), upper])
        })
    }

    pub fn pair_count(&self) -> usize {
        self.above.items().iter().map(|piece| piece.len()).sum()
    }

    /// Adds to `set` the states below the members of `subset`. Gives the steps that it took.
    #[inline]
    pub fn add_below(&self, subset: Subset, set: &mut StateSet) -> usize {
        let mut steps = 0;
        subset.visit_within(&self.covering, |member| {
            let pieces = &self.below[member.index()];
            steps += 1 + pieces.len() / 2;
            for &piece in pieces {
                set.add_piece(piece);
            }
        });
        steps
    }

    /// In stored transitions, each as large as a piece.
    pub fn room(&self) -> usize {
        self.above.items().len() + self.below.items().len()
    }
}
