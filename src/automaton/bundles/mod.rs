//! The form of automaton that the tuned algorithms work on, in which parallel edges are merged into bundles.
//!
//! A [`Bundle`] is all edges between two states as one edge, labelled with a set of symbol classes. The set is a 64-bit
//! mask ([`ClassSet`]), so one machine instruction follows up to 64 classes at once. If there are more than 64 classes,
//! they are divided into pages of 64 ([`ClassPage`]), and two states have a bundle for each page that connects them.
//!
//! The algorithms share one inner loop: take the bundles of a set of states, and find for each state at their other end
//! the classes that connect to it. [`PageBuckets`] and [`ClassesByState`] are that loop.

mod class_set;
mod classes_by_state;
mod convert;
mod epsilon;
mod operations;
mod page_buckets;
mod trim;

use std::sync::Arc;

pub use class_set::{ClassPage, ClassSet};
pub use classes_by_state::ClassesByState;
pub use page_buckets::PageBuckets;
pub use {
    class_set::set_bits,
    epsilon::{epsilon_removal_budget, without_epsilon},
    trim::disconnect_dead_states,
};

use crate::automaton::{Alphabet, DfaState, NfaState, Rows, SymbolClass, SymbolClasses};

/// The id of an NFA state or of a DFA state, for code that works on both.
pub trait StateIndex: Copy + Default + Ord + 'static {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! state {
    ($($id:ident),+) => {$(
        impl StateIndex for $id {
            #[inline]
            fn new(index: usize) -> Self {
                $id::new(index)
            }

            #[inline]
            fn index(self) -> usize {
                $id::index(self)
            }
        }
    )+};
}
state!(NfaState, DfaState);

/// Parallel edges, as an entry in the row of their source (or, in a list of incoming edges, of their target).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bundle<S = NfaState> {
    pub page: ClassPage,
    /// The state at the other end.
    pub state: S,
    /// The classes of `page` that label the edges. Never empty.
    pub classes: ClassSet,
}

impl<S> Bundle<S> {
    /// The bundle of the one edge on `class`.
    pub fn single(class: SymbolClass, state: S) -> Self {
        Self { page: ClassPage::of(class), state, classes: ClassSet::of(class) }
    }

    /// The same classes with another state.
    #[inline]
    pub fn with_state<T>(self, state: T) -> Bundle<T> {
        Bundle { page: self.page, state, classes: self.classes }
    }
}

impl Bundle {
    /// The bundle as four integers, so that it can be part of an interned row.
    pub fn cells(self) -> [u32; 4] {
        let [low, high] = self.classes.halves();
        [self.page.index() as u32, self.state.0, low, high]
    }
}

/// An automaton whose edges are stored as bundles. It is deterministic if `S` is [`DfaState`].
#[derive(Clone, Debug)]
pub struct BundledAutomaton<S = NfaState> {
    pub alphabet: Arc<Alphabet>,
    pub classes: Arc<SymbolClasses>,
    pub starts: Vec<S>,
    /// For each state, whether it is final.
    pub finals: Vec<bool>,
    /// For each state, its outgoing bundles, sorted by page.
    pub edges: Rows<Bundle<S>>,
    /// For each state, the targets of its ε edges. If the automaton has no ε edges, there may be no rows at all.
    pub epsilon: Rows<S>,
}

impl<S: StateIndex> BundledAutomaton<S> {
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = S> + Clone + use<S> {
        (0..self.state_count()).map(S::new)
    }

    #[inline]
    pub fn is_final(&self, state: S) -> bool {
        self.finals[state.index()]
    }

    pub fn final_states(&self) -> impl Iterator<Item = S> {
        self.states().filter(|&state| self.is_final(state))
    }

    /// The outgoing bundles of `state`.
    #[inline]
    pub fn row(&self, state: S) -> &[Bundle<S>] {
        &self.edges[state.index()]
    }

    /// For each state, the bundles that enter it, with their source as `state`. The rows are not sorted by page.
    pub fn incoming<T: StateIndex>(&self) -> Rows<Bundle<T>> {
        let reversed = self.edges.iter().enumerate().flat_map(|(from, row)| {
            row.iter().map(move |bundle| (bundle.state.index(), bundle.with_state(T::new(from))))
        });
        Rows::group(self.state_count(), reversed)
    }
}

/// Appends `row` to `rows`, sorted by page and state, and with bundles of the same page and state merged into one.
/// `row` is left empty for reuse.
pub fn push_merged_row<S: StateIndex>(rows: &mut Rows<Bundle<S>>, row: &mut Vec<Bundle<S>>) {
    row.sort_unstable_by_key(|bundle| (bundle.page, bundle.state));
    let parallel = row.chunk_by(|a, b| (a.page, a.state) == (b.page, b.state));
    rows.push_row(parallel.map(|alike| Bundle { classes: alike.iter().map(|it| it.classes).collect(), ..alike[0] }));
    row.clear();
}
