//! An acyclic automaton with a register, which keeps one state of each class. Once the targets of
//! two states are registered, the two are equivalent exactly if they agree in finality, labels and targets.

use std::collections::BTreeMap;
use std::hash::Hash;

use hashbrown::HashMap;

use crate::automaton::{Dfa, DfaState, Symbol};

/// The start state. It is never registered, since in a finite language no other state can be equivalent to it.
pub const START: DfaState = DfaState(0);

/// The label of a transition. It is not a [`Symbol`], since an inserted word may have symbols that the alphabet lacks.
pub trait Letter: Copy + Ord + Hash {}

impl<L: Copy + Ord + Hash> Letter for L {}

/// A state's finality and transitions, which are also its key in the register.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State<L> {
    pub is_final: bool,
    pub transitions: BTreeMap<L, DfaState>,
}

/// Whether a state is replaced or registered.
#[derive(Clone, Copy)]
pub struct Decision {
    pub state: DfaState,
    /// The registered state that is about to replace it. If there is none, the state has just been registered.
    pub replacement: Option<DfaState>,
}

/// An acyclic DFA that can be changed, with its register. States are numbered in the order of their creation, and no
/// number is used twice.
pub struct Lexicon<L> {
    states: HashMap<DfaState, State<L>>,
    /// The number of transitions into each state.
    incoming: HashMap<DfaState, usize>,
    register: HashMap<State<L>, DfaState>,
    /// The number of states ever created, which is the next state's number.
    created_count: usize,
    /// The number of transitions of all states.
    transitions: usize,
}

impl<L: Letter> Lexicon<L> {
    /// The lexicon of no words, which has only the start state.
    pub fn empty() -> Self {
        let mut lexicon = Self {
            states: HashMap::new(),
            incoming: HashMap::new(),
            register: HashMap::new(),
            created_count: 0,
            transitions: 0,
        };
        lexicon.add_state();
        lexicon
    }

    /// A copy of `dfa` with an empty register. `dfa` must start in state 0, and its states keep their numbers.
    pub fn of_trie(dfa: &Dfa, letter: impl Fn(Symbol) -> L) -> Self {
        let mut lexicon = Self::empty();
        for _ in 1..dfa.state_count() {
            lexicon.add_state();
        }
        for from in dfa.states() {
            lexicon.set_final(from, dfa.is_final(from));
            for (symbol, to) in dfa.transitions(from) {
                lexicon.set_transition(from, letter(symbol), Some(to));
            }
        }
        lexicon
    }

    /// A copy of the minimal `dfa`, with every state but the start state in the register.
    pub fn of_minimal(dfa: &Dfa, letter: impl Fn(Symbol) -> L) -> Self {
        let mut lexicon = Self::of_trie(dfa, letter);
        lexicon.register = dfa.states().skip(1).map(|state| (lexicon.state(state).clone(), state)).collect();
        lexicon
    }

    pub fn state(&self, state: DfaState) -> &State<L> {
        &self.states[&state]
    }

    /// All states, in no particular order.
    pub(super) fn states(&self) -> impl Iterator<Item = (DfaState, &State<L>)> {
        self.states.iter().map(|(&id, state)| (id, state))
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn transition_count(&self) -> usize {
        self.transitions
    }

    /// The number of states ever created, including those removed since.
    pub fn created_count(&self) -> usize {
        self.created_count
    }

    /// The states in the register, in no particular order.
    pub fn registered(&self) -> impl ExactSizeIterator<Item = DfaState> {
        self.register.values().copied()
    }

    /// Whether several transitions lead to `state`.
    pub fn is_confluent(&self, state: DfaState) -> bool {
        self.incoming[&state] > 1
    }

    /// The states along the longest prefix of `word` that can be read.
    pub fn path(&self, word: &[L]) -> Vec<DfaState> {
        let mut path = vec![START];
        for label in word {
            let Some(&next) = self.state(path[path.len() - 1]).transitions.get(label) else { break };
            path.push(next);
        }
        path
    }

    /// Replaces each state of `path` but the first with an equivalent registered state, or else registers it. The
    /// deepest state comes first. `word` has the labels along the path. `observe` gets each decision once it is
    /// carried out.
    pub fn replace_or_register(&mut self, path: &[DfaState], word: &[L], mut observe: impl FnMut(Decision, &Self)) {
        for depth in (1..path.len()).rev() {
            let (parent, label, state) = (path[depth - 1], word[depth - 1], path[depth]);
            let replacement = self.register.get(self.state(state)).copied();
            if replacement.is_some() {
                self.set_transition(parent, label, replacement);
                self.remove(state);
            } else {
                self.register.insert(self.state(state).clone(), state);
            }
            observe(Decision { state, replacement }, self);
        }
    }

    /// Adds states and transitions for the rest of `word`, and makes the last state final. `path` has the states of a
    /// prefix of `word`, and is extended.
    pub(super) fn append(&mut self, path: &mut Vec<DfaState>, word: &[L]) {
        for &label in &word[path.len() - 1..] {
            let state = self.add_state();
            self.set_transition(path[path.len() - 1], label, Some(state));
            path.push(state);
        }
        self.set_final(path[word.len()], true);
    }

    /// Takes `state` out of the register. That has to happen before the state changes, since its contents are its key.
    pub(super) fn unregister(&mut self, state: DfaState) {
        self.register.remove(&self.states[&state]);
    }

    pub(super) fn add_state(&mut self) -> DfaState {
        let state = DfaState::new(self.created_count);
        self.created_count += 1;
        self.states.insert(state, State { is_final: false, transitions: BTreeMap::new() });
        self.incoming.insert(state, 0);
        state
    }

    pub(super) fn set_final(&mut self, state: DfaState, is_final: bool) {
        self.states.entry(state).and_modify(|state| state.is_final = is_final);
    }

    /// Adds, redirects or, with no target, removes a transition.
    pub(super) fn set_transition(&mut self, from: DfaState, label: L, to: Option<DfaState>) {
        let transitions = &mut self.states.get_mut(&from).expect("the source exists").transitions;
        if let Some(old) = transitions.remove(&label) {
            self.incoming.entry(old).and_modify(|count| *count -= 1);
            self.transitions -= 1;
        }
        if let Some(new) = to {
            transitions.insert(label, new);
            self.incoming.entry(new).and_modify(|count| *count += 1);
            self.transitions += 1;
        }
    }

    /// Removes `state` and its transitions. No transition may lead to it any more.
    pub(super) fn remove(&mut self, state: DfaState) {
        for label in self.state(state).transitions.clone().into_keys() {
            self.set_transition(state, label, None);
        }
        self.states.remove(&state);
        self.incoming.remove(&state);
    }
}
