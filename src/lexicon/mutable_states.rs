//! The editor's storage: states whose transitions can change, in flat arrays that reuse freed space.

use super::keys::Key;
use crate::automaton::DfaState;

/// One state. Its transitions are a run in the shared array, sorted by key.
#[derive(Clone, Copy, Debug, Default)]
struct StateEntry {
    /// The index of its first transition. The run's capacity is `degree`, rounded up to a power of two.
    first: u32,
    /// The number of outgoing transitions.
    degree: u32,
    /// The number of incoming transitions.
    incoming: u32,
    is_final: bool,
}

/// A deterministic graph in which states and transitions can be added and removed.
#[derive(Clone, Debug, Default)]
pub struct MutableStates {
    states: Vec<StateEntry>,
    transitions: Vec<(Key, DfaState)>,
    /// The ids of removed states, for reuse.
    free_states: Vec<DfaState>,
    /// The starts of unused runs in `transitions`, by the logarithm of their capacity.
    free_runs: [Vec<u32>; 32],
    transition_count: usize,
}

/// The length of the run that holds `degree` transitions.
fn capacity(degree: u32) -> u32 {
    if degree == 0 { 0 } else { degree.next_power_of_two() }
}

impl MutableStates {
    /// An upper bound on state ids: all are below it.
    pub fn id_bound(&self) -> usize {
        self.states.len()
    }

    pub fn state_count(&self) -> usize {
        self.states.len() - self.free_states.len()
    }

    pub fn transition_count(&self) -> usize {
        self.transition_count
    }

    pub fn is_final(&self, state: DfaState) -> bool {
        self.states[state.index()].is_final
    }

    pub fn set_final(&mut self, state: DfaState, is_final: bool) {
        self.states[state.index()].is_final = is_final;
    }

    /// Whether more than one transition leads to `state`.
    pub fn is_confluent(&self, state: DfaState) -> bool {
        self.states[state.index()].incoming > 1
    }

    /// The transitions of `state`, by ascending key.
    pub fn transitions(&self, state: DfaState) -> &[(Key, DfaState)] {
        let entry = self.states[state.index()];
        &self.transitions[entry.first as usize..][..entry.degree as usize]
    }

    pub fn next(&self, state: DfaState, key: Key) -> Option<DfaState> {
        self.position(state, key).ok().map(|position| self.transitions(state)[position].1)
    }

    /// The index of `key` among the transitions of `state`, or as an error the index at which to insert it.
    fn position(&self, state: DfaState, key: Key) -> Result<usize, usize> {
        self.transitions(state).binary_search_by_key(&key, |&(key, _)| key)
    }

    /// A new state without transitions.
    pub fn add(&mut self, is_final: bool) -> DfaState {
        let state = self.free_states.pop().unwrap_or_else(|| {
            self.states.push(StateEntry::default());
            DfaState::new(self.states.len() - 1)
        });
        self.set_final(state, is_final);
        state
    }

    /// A new state with the finality and transitions of `original`.
    pub fn add_clone(&mut self, original: DfaState) -> DfaState {
        let clone = self.add(self.is_final(original));
        let StateEntry { first, degree, .. } = self.states[original.index()];
        let to = self.resize(clone, degree);
        for offset in 0..degree as usize {
            let transition = self.transitions[first as usize + offset];
            self.transitions[to + offset] = transition;
            self.states[transition.1.index()].incoming += 1;
        }
        clone
    }

    /// Frees a state that no transition leads to.
    pub fn remove(&mut self, state: DfaState) {
        for position in 0..self.transitions(state).len() {
            let target = self.transitions(state)[position].1;
            self.states[target.index()].incoming -= 1;
        }
        self.resize(state, 0);
        self.free_states.push(state);
    }

    /// Adds the transition on `key`, or redirects it if it exists.
    pub fn connect(&mut self, from: DfaState, key: Key, to: DfaState) {
        let StateEntry { first, degree, .. } = self.states[from.index()];
        self.states[to.index()].incoming += 1;
        match self.position(from, key) {
            Ok(position) => {
                let old = std::mem::replace(&mut self.transitions[first as usize + position].1, to);
                self.states[old.index()].incoming -= 1;
            }
            Err(position) => {
                let first = self.resize(from, degree + 1);
                self.transitions.copy_within(first + position..first + degree as usize, first + position + 1);
                self.transitions[first + position] = (key, to);
            }
        }
    }

    /// Removes the transition on `key`, if it exists.
    pub fn disconnect(&mut self, from: DfaState, key: Key) {
        if let Ok(position) = self.position(from, key) {
            let StateEntry { first, degree, .. } = self.states[from.index()];
            let run = &mut self.transitions[first as usize..][..degree as usize];
            self.states[run[position].1.index()].incoming -= 1;
            run.copy_within(position + 1.., position);
            self.resize(from, degree - 1);
        }
    }

    /// Sets the number of transitions of `state`, and returns the index of the first. If the capacity changes, the
    /// transitions that still fit move to another run. The caller fills in any new ones.
    fn resize(&mut self, state: DfaState, degree: u32) -> usize {
        let old = self.states[state.index()];
        let mut first = old.first;
        if capacity(degree) != capacity(old.degree) {
            first = if degree == 0 { 0 } else { self.allocate(capacity(degree)) };
            let kept = old.first as usize..(old.first + degree.min(old.degree)) as usize;
            self.transitions.copy_within(kept, first as usize);
            if old.degree > 0 {
                self.free_runs[capacity(old.degree).ilog2() as usize].push(old.first);
            }
        }
        self.transition_count = self.transition_count + degree as usize - old.degree as usize;
        self.states[state.index()] = StateEntry { first, degree, ..old };
        first as usize
    }

    /// The start of an unused run of length `capacity`, which is a power of two.
    fn allocate(&mut self, capacity: u32) -> u32 {
        self.free_runs[capacity.ilog2() as usize].pop().unwrap_or_else(|| {
            let first = self.transitions.len();
            self.transitions.resize(first + capacity as usize, Default::default());
            first as u32
        })
    }
}
