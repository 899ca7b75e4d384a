//! States whose transitions can change, in flat arrays that reuse what was freed.

use super::Key;
use crate::automaton::DfaState;

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    /// Where its transitions start. Their room is their count, rounded up to a power of two.
    first: u32,
    degree: u32,
    incoming: u32,
    is_final: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Nodes {
    nodes: Vec<Node>,
    transitions: Vec<(Key, DfaState)>,
    free_nodes: Vec<DfaState>,
    /// Free runs of transitions, by the logarithm of their room.
    free_runs: [Vec<u32>; 32],
    transition_count: usize,
}

fn room(degree: u32) -> u32 {
    if degree == 0 { 0 } else { degree.next_power_of_two() }
}

impl Nodes {
    /// One more than the highest id in use.
    pub fn id_bound(&self) -> usize {
        self.nodes.len()
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len() - self.free_nodes.len()
    }

    pub fn transition_count(&self) -> usize {
        self.transition_count
    }

    pub fn is_final(&self, state: DfaState) -> bool {
        self.nodes[state.index()].is_final
    }

    pub fn set_final(&mut self, state: DfaState, is_final: bool) {
        self.nodes[state.index()].is_final = is_final;
    }

    pub fn is_confluent(&self, state: DfaState) -> bool {
        self.nodes[state.index()].incoming > 1
    }

    /// By ascending key.
    pub fn transitions(&self, state: DfaState) -> &[(Key, DfaState)] {
        let node = self.nodes[state.index()];
        &self.transitions[node.first as usize..][..node.degree as usize]
    }

    pub fn next(&self, state: DfaState, key: Key) -> Option<DfaState> {
        self.position(state, key).ok().map(|position| self.transitions(state)[position].1)
    }

    fn position(&self, state: DfaState, key: Key) -> Result<usize, usize> {
        self.transitions(state).binary_search_by_key(&key, |&(key, _)| key)
    }

    pub fn add(&mut self, is_final: bool) -> DfaState {
        let state = self.free_nodes.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            DfaState::new(self.nodes.len() - 1)
        });
        self.set_final(state, is_final);
        state
    }

    /// A new state with the finality and transitions of `original`.
    pub fn add_clone(&mut self, original: DfaState) -> DfaState {
        let clone = self.add(self.is_final(original));
        let Node { first, degree, .. } = self.nodes[original.index()];
        let to = self.resize(clone, degree);
        for offset in 0..degree as usize {
            let transition = self.transitions[first as usize + offset];
            self.transitions[to + offset] = transition;
            self.nodes[transition.1.index()].incoming += 1;
        }
        clone
    }

    /// Frees a state that no transition leads to.
    pub fn remove(&mut self, state: DfaState) {
        for position in 0..self.transitions(state).len() {
            let target = self.transitions(state)[position].1;
            self.nodes[target.index()].incoming -= 1;
        }
        self.resize(state, 0);
        self.free_nodes.push(state);
    }

    /// Adds the transition on `key`, or redirects it.
    pub fn connect(&mut self, from: DfaState, key: Key, to: DfaState) {
        let Node { first, degree, .. } = self.nodes[from.index()];
        self.nodes[to.index()].incoming += 1;
        match self.position(from, key) {
            Ok(position) => {
                let old = std::mem::replace(&mut self.transitions[first as usize + position].1, to);
                self.nodes[old.index()].incoming -= 1;
            }
            Err(position) => {
                let first = self.resize(from, degree + 1);
                self.transitions.copy_within(first + position..first + degree as usize, first + position + 1);
                self.transitions[first + position] = (key, to);
            }
        }
    }

    pub fn disconnect(&mut self, from: DfaState, key: Key) {
        if let Ok(position) = self.position(from, key) {
            let Node { first, degree, .. } = self.nodes[from.index()];
            let run = &mut self.transitions[first as usize..][..degree as usize];
            self.nodes[run[position].1.index()].incoming -= 1;
            run.copy_within(position + 1.., position);
            self.resize(from, degree - 1);
        }
    }

    /// Keeps the transitions that still fit, and gives where they start.
    fn resize(&mut self, state: DfaState, degree: u32) -> usize {
        let old = self.nodes[state.index()];
        let mut first = old.first;
        if room(degree) != room(old.degree) {
            first = if degree == 0 { 0 } else { self.allocate(room(degree)) };
            let kept = old.first as usize..(old.first + degree.min(old.degree)) as usize;
            self.transitions.copy_within(kept, first as usize);
            if old.degree > 0 {
                self.free_runs[room(old.degree).ilog2() as usize].push(old.first);
            }
        }
        self.transition_count = self.transition_count + degree as usize - old.degree as usize;
        self.nodes[state.index()] = Node { first, degree, ..old };
        first as usize
    }

    fn allocate(&mut self, room: u32) -> u32 {
        self.free_runs[room.ilog2() as usize].pop().unwrap_or_else(|| {
            let first = self.transitions.len();
            self.transitions.resize(first + room as usize, Default::default());
            first as u32
        })
    }
}
