//! A sparse map from states to sets of classes. It collects where some bundles lead: for each state, on which classes.
//!
//! The map has a slot for every state of the automaton, and is reused for each subset or splitter. A list of the slots
//! in use lets it be read and cleared in time proportional to their number, however large the automaton is.

use super::{Bundle, ClassSet, StateIndex};

/// A class set for each state. All sets belong to the same page.
///
/// [`Self::prune`] may empty a slot and leave its state listed. Adding that state again would list it twice, so nothing
/// may be added between pruning and clearing.
pub struct ClassesByState<S> {
    /// For each state, its classes.
    slots: Vec<ClassSet>,
    /// Lists once each state whose slot is not empty.
    states: Vec<S>,
}

impl<S: StateIndex> ClassesByState<S> {
    pub fn new(states: usize) -> Self {
        Self { slots: vec![ClassSet::EMPTY; states], states: Vec::new() }
    }

    /// The states that were added since the map was last cleared.
    #[inline]
    pub fn states(&self) -> &[S] {
        &self.states
    }

    /// The classes of `state`, which are empty if it was not added.
    #[inline]
    pub fn get(&self, state: S) -> ClassSet {
        self.slots[state.index()]
    }

    /// Adds the classes of each bundle to the slot of the bundle's state.
    #[inline]
    pub fn add_all(&mut self, bundles: &[Bundle<S>]) {
        let mut count = self.states.len();
        self.states.resize(count + bundles.len(), S::default());
        let (slots, states) = (&mut self.slots[..], &mut self.states[..]);
        // Whether a state is new is hard to predict, so the loop does not branch on it. It writes every state just past
        // the end of the list, and advances the end only if the state is new.
        for bundle in bundles {
            let slot = &mut slots[bundle.state.index()];
            states[count] = bundle.state;
            count += usize::from(slot.is_empty());
            *slot |= bundle.classes;
        }
        self.states.truncate(count);
    }

    #[inline]
    pub fn clear(&mut self) {
        for state in self.states.drain(..) {
            self.slots[state.index()] = ClassSet::EMPTY;
        }
    }

    /// Adds `classes`, which must not be empty, to the slot of `state`.
    #[inline]
    pub fn add(&mut self, state: S, classes: ClassSet) {
        let slot = &mut self.slots[state.index()];
        if slot.is_empty() {
            self.states.push(state);
        }
        *slot |= classes;
    }

    /// Removes from each listed state, in order, the classes that `redundant` returns for it. `redundant` also gets all
    /// slots, indexed by state, with the removals so far already applied.
    #[inline]
    pub fn prune(&mut self, mut redundant: impl FnMut(S, &[ClassSet]) -> ClassSet) {
        for &state in &self.states {
            let lost = redundant(state, &self.slots);
            self.slots[state.index()] -= lost;
        }
    }

    /// The list of states, which the caller may reorder but not otherwise change.
    #[inline]
    pub fn states_mut(&mut self) -> &mut [S] {
        &mut self.states
    }

    /// Calls `visit` with each listed state and its classes, in the order of the list, and clears the map.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(S, ClassSet)) {
        for state in self.states.drain(..) {
            visit(state, std::mem::take(&mut self.slots[state.index()]));
        }
    }
}
