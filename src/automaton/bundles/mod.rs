//! The working form of the tuned algorithms: all edges between two states as one set of classes.

mod class_set;
mod closure;
mod nfa;
mod pages;
mod reached;
mod trim;

use std::sync::Arc;

pub use class_set::{ClassSet, Page};
pub use pages::Pager;
pub use reached::Reached;
pub use {
    class_set::set_bits,
    closure::{allowance, without_epsilon},
    trim::without_dead_ends,
};

use crate::automaton::{Alphabet, Class, Classes, Dfa, DfaState, NfaState, Rows};

/// The id of a state, in an automaton of either kind.
pub trait State: Copy + Default + Ord + 'static {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! state {
    ($($id:ident),+) => {$(
        impl State for $id {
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

/// The edges to (or, once reversed, from) `state` on some classes of one `page`, at least one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bundle<S = NfaState> {
    pub page: Page,
    pub state: S,
    pub classes: ClassSet,
}

impl<S> Bundle<S> {
    pub fn single(class: Class, state: S) -> Self {
        Self { page: Page::of(class), state, classes: ClassSet::of(class) }
    }

    /// The same classes with another state.
    #[inline]
    pub fn with<T>(self, state: T) -> Bundle<T> {
        Bundle { page: self.page, state, classes: self.classes }
    }
}

/// An automaton, which is deterministic if its states are [`DfaState`]s.
#[derive(Clone, Debug)]
pub struct Bundled<S = NfaState> {
    pub alphabet: Arc<Alphabet>,
    pub classes: Arc<Classes>,
    pub starts: Vec<S>,
    pub finals: Vec<bool>,
    /// Each row is sorted by page.
    pub edges: Rows<Bundle<S>>,
    /// A row per state, unless there are no ε edges.
    pub epsilon: Rows<S>,
}

impl<S: State> Bundled<S> {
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

    #[inline]
    pub fn row(&self, state: S) -> &[Bundle<S>] {
        &self.edges[state.index()]
    }

    /// The bundles into each state, each naming its source. They are not sorted by page.
    pub fn incoming<T: State>(&self) -> Rows<Bundle<T>> {
        let reversed =
            self.edges.iter().enumerate().flat_map(|(from, row)| {
                row.iter().map(move |bundle| (bundle.state.index(), bundle.with(T::new(from))))
            });
        Rows::group(self.state_count(), reversed)
    }
}

impl Bundled<DfaState> {
    pub fn from_dfa(dfa: &Dfa) -> Self {
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for transitions in dfa.rows().iter() {
            row.extend(transitions.iter().map(|transition| Bundle::single(transition.class, transition.to)));
            push_merged(&mut edges, &mut row);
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

    /// Spells out the bundles, and numbers the states breadth first. `merged` maps each state to the
    /// one that stands for it, or to `None` to drop it.
    pub fn to_dfa(&self, merged: impl Fn(DfaState) -> Option<DfaState>) -> Dfa {
        let mut targets = [DfaState::default(); Page::CLASSES];
        let start = merged(self.starts[0]).unwrap_or(self.starts[0]);
        let (finals, rows) = Dfa::breadth_first(self.state_count(), start.0, |state, row| {
            for on_page in self.row(DfaState(state)).chunk_by(|a, b| a.page == b.page) {
                let mut used = ClassSet::NONE;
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

/// Moves `row` into `rows`, with one bundle per page and state.
pub fn push_merged<S: State>(rows: &mut Rows<Bundle<S>>, row: &mut Vec<Bundle<S>>) {
    row.sort_unstable_by_key(|bundle| (bundle.page, bundle.state));
    let parallel = row.chunk_by(|a, b| (a.page, a.state) == (b.page, b.state));
    rows.push_row(parallel.map(|alike| Bundle { classes: alike.iter().map(|it| it.classes).collect(), ..alike[0] }));
    row.clear();
}
