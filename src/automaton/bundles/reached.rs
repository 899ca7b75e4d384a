//! Where some bundles lead: for each state, the classes that reach it.
//!
//! The table has a slot per state and is used again for each subset or splitter. A list of the slots
//! in use lets it be read and cleared in time proportional to them, however large the automaton is.

use super::{Bundle, ClassSet, State};

/// A state whose slot is not empty is in `states`, once. Pruning may empty a slot and leave its
/// state listed, so nothing is added between pruning and clearing.
pub struct Reached<S> {
    slots: Vec<ClassSet>,
    states: Vec<S>,
}

impl<S: State> Reached<S> {
    pub fn new(states: usize) -> Self {
        Self { slots: vec![ClassSet::NONE; states], states: Vec::new() }
    }

    #[inline]
    pub fn states(&self) -> &[S] {
        &self.states
    }

    #[inline]
    pub fn by(&self, state: S) -> ClassSet {
        self.slots[state.index()]
    }

    /// Whether a state is new is hard to predict, so this does not branch on it: it writes each state
    /// behind the list, and moves the list's end only past a new one.
    #[inline]
    pub fn add_all(&mut self, bundles: &[Bundle<S>]) {
        let mut count = self.states.len();
        self.states.resize(count + bundles.len(), S::default());
        let (slots, states) = (&mut self.slots[..], &mut self.states[..]);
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
            self.slots[state.index()] = ClassSet::NONE;
        }
    }
}

impl<S: State> Reached<S> {
    /// `classes` must not be empty.
    #[inline]
    pub fn add(&mut self, state: S, classes: ClassSet) {
        let slot = &mut self.slots[state.index()];
        if slot.is_empty() {
            self.states.push(state);
        }
        *slot |= classes;
    }

    /// Takes from each state, in the order listed, the classes that `needless` gives for it.
    #[inline]
    pub fn prune(&mut self, mut needless: impl FnMut(S, &[ClassSet]) -> ClassSet) {
        for &state in &self.states {
            let lost = needless(state, &self.slots);
            self.slots[state.index()] -= lost;
        }
    }

    /// The list, to put it in another order.
    #[inline]
    pub fn states_mut(&mut self) -> &mut [S] {
        &mut self.states
    }

    /// Clears the table, and shows `visit` each state on the way.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(S, ClassSet)) {
        for state in self.states.drain(..) {
            visit(state, std::mem::take(&mut self.slots[state.index()]));
        }
    }
}
