//! Inserts and deletes words in a minimal acyclic automaton (Daciuk et al., 2000; Carrasco and Forcada, 2002).
//!
//! An edit first makes the word's path private, by cloning it from the first confluent state on, which is the first
//! with several incoming transitions. It then changes the path, and merges its states back into the register from
//! the end. Only states on the word's path are touched.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::keys::{Key, KeyKind};
use super::mutable_states::MutableStates;
use crate::automaton::{Dfa, DfaState, SymbolClass};

/// The start state. It is never registered, since in a finite language no other state can be equivalent to it.
const START: DfaState = DfaState(0);

/// An acyclic automaton that is minimal after every edit.
#[derive(Clone, Debug)]
pub struct LexiconEditor {
    keys: KeyKind,
    states: MutableStates,
    /// All states but the start state, hashed by their [`signature`]. A state must be taken out before it is
    /// changed.
    register: HashTable<DfaState>,
    hasher: DefaultHashBuilder,
}

impl LexiconEditor {
    /// `dfa` must be minimal and acyclic, with start state 0. Its states keep their numbers.
    pub fn new(dfa: &Dfa) -> Self {
        let mut editor = Self::unregistered(dfa);
        editor.register = HashTable::with_capacity(dfa.state_count());
        for state in dfa.states().skip(1) {
            editor.equivalent_or_register(state);
        }
        editor
    }

    /// A copy of `dfa` with an empty register.
    fn unregistered(dfa: &Dfa) -> Self {
        let mut states = MutableStates::default();
        for &is_final in dfa.finals() {
            states.add(is_final);
        }
        let key_of = KeyKind::of_symbols(dfa.alphabet());
        for from in dfa.states() {
            for (symbol, to) in dfa.transitions(from) {
                states.connect(from, key_of[symbol.index()], to);
            }
        }
        Self {
            keys: KeyKind::of_alphabet(dfa.alphabet()),
            states,
            register: HashTable::new(),
            hasher: Default::default(),
        }
    }

    pub fn keys(&self) -> &KeyKind {
        &self.keys
    }

    pub fn state_count(&self) -> usize {
        self.states.state_count()
    }

    pub fn transition_count(&self) -> usize {
        self.states.transition_count()
    }

    pub fn contains(&self, word: &[Key]) -> bool {
        let end = word.iter().try_fold(START, |state, &key| self.states.next(state, key));
        end.is_some_and(|state| self.states.is_final(state))
    }

    /// Adds `word`. Returns `false`, and changes nothing, if it is already accepted.
    pub fn insert(&mut self, word: &[Key]) -> bool {
        if self.contains(word) {
            return false;
        }
        let mut path = self.private_path(word);
        self.append(&mut path, word);
        self.minimize_along(&path, word);
        true
    }

    /// Extends `path`, which spells a prefix of `word` in unregistered states, to all of `word`.
    fn append(&mut self, path: &mut Vec<DfaState>, word: &[Key]) {
        for &key in &word[path.len() - 1..] {
            let state = self.states.add(false);
            self.states.connect(path[path.len() - 1], key, state);
            path.push(state);
        }
        self.states.set_final(path[word.len()], true);
    }

    /// Removes `word`. Returns `false`, and changes nothing, if it is not accepted.
    pub fn delete(&mut self, word: &[Key]) -> bool {
        if !self.contains(word) {
            return false;
        }
        let mut path = self.private_path(word);
        self.states.set_final(path[word.len()], false);
        // Remove the states at the end of the path that no longer lead to any word.
        while let [.., parent, last] = path[..]
            && !self.states.is_final(last)
            && self.states.transitions(last).is_empty()
        {
            path.pop();
            self.states.disconnect(parent, word[path.len() - 1]);
            self.states.remove(last);
        }
        self.minimize_along(&path, word);
        true
    }

    /// The path of the longest prefix of `word` that the automaton can read, made safe to change. States before the
    /// first confluent one are taken out of the register, and those from it on are replaced by clones.
    fn private_path(&mut self, word: &[Key]) -> Vec<DfaState> {
        let mut path = Vec::with_capacity(word.len() + 1);
        path.push(START);
        for &key in word {
            let parent = path[path.len() - 1];
            let Some(mut state) = self.states.next(parent, key) else { break };
            // A clone makes its targets confluent, so cloning goes on once it has begun.
            if self.states.is_confluent(state) {
                state = self.states.add_clone(state);
                self.states.connect(parent, key, state);
            } else if let Ok(entry) =
                self.register.find_entry(hash(&self.hasher, &self.states, state), |&other| other == state)
            {
                entry.remove();
            }
            path.push(state);
        }
        path
    }

    /// Replaces each state of `path` by an equivalent registered one, or else registers it, from the end back to
    /// just after the start state. `path` spells a prefix of `word`.
    fn minimize_along(&mut self, path: &[DfaState], word: &[Key]) {
        for depth in (1..path.len()).rev() {
            let (parent, key, state) = (path[depth - 1], word[depth - 1], path[depth]);
            if let Some(equivalent) = self.equivalent_or_register(state) {
                self.states.connect(parent, key, equivalent);
                self.states.remove(state);
            }
        }
    }

    /// The registered state that is equivalent to `state`. If there is none, registers `state` and returns `None`.
    fn equivalent_or_register(&mut self, state: DfaState) -> Option<DfaState> {
        let Self { states, register, hasher, .. } = self;
        let wanted = hash(hasher, states, state);
        let equivalent = register.find(wanted, |&other| signature(states, other) == signature(states, state)).copied();
        if equivalent.is_none() {
            register.insert_unique(wanted, state, |&other| hash(hasher, states, other));
        }
        equivalent
    }

    /// The current automaton, numbered exactly as a fresh build of the same words would be.
    pub fn to_dfa(&self) -> Dfa {
        self.keys.to_dfa(self.states.id_bound(), START.0, |state, row| {
            row.extend(self.states.transitions(DfaState(state)).iter().map(|(key, to)| (SymbolClass(key.0), to.0)));
            self.states.is_final(DfaState(state))
        })
    }
}

/// A state's finality and transitions. Two states whose targets are all registered are equivalent exactly if their
/// signatures are equal.
fn signature(states: &MutableStates, state: DfaState) -> (bool, &[(Key, DfaState)]) {
    (states.is_final(state), states.transitions(state))
}

fn hash(hasher: &DefaultHashBuilder, states: &MutableStates, state: DfaState) -> u64 {
    hasher.hash_one(signature(states, state))
}
