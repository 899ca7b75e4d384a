//! Runs a word on an NFA by moving the set of current states, so nothing is determinized.

use crate::automaton::{Dfa, EpsilonNfa, NfaState, Rows, Symbol};
use crate::lower::EpsilonClosures;

/// How far a word got.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub accepted: bool,
    /// The symbols read before no edge was left to take.
    pub read: usize,
    /// The states reached by then, ascending.
    pub states: Vec<u32>,
}

impl Outcome {
    /// Runs `word` on a DFA.
    pub fn of_dfa(dfa: &Dfa, word: &[Symbol]) -> Self {
        let path =
            word.iter().scan(dfa.start(), |state, &symbol| dfa.next(*state, symbol).inspect(|&next| *state = next));
        let (read, state) = (1..).zip(path).last().unwrap_or((0, dfa.start()));
        Self { accepted: read == word.len() && dfa.is_final(state), read, states: vec![state.0] }
    }
}

/// An NFA, indexed for running many words.
pub struct Runner {
    /// Each state's edges, sorted.
    edges: Rows<(Symbol, NfaState)>,
    closures: EpsilonClosures,
    /// Closed under ε edges.
    starts: Vec<NfaState>,
    finals: Vec<bool>,
}

impl Runner {
    pub fn new(nfa: &EpsilonNfa) -> Self {
        let lettered = nfa.edges.iter().filter_map(|edge| Some((edge.from.index(), (edge.label?, edge.to))));
        let mut edges = Rows::group(nfa.state_count(), lettered);
        (0..edges.len()).for_each(|state| edges.row_mut(state).sort_unstable());
        let mut closures = EpsilonClosures::forward(nfa);
        Self { edges, starts: closures.of(nfa.starts.iter().copied()).to_vec(), closures, finals: nfa.finals.clone() }
    }

    /// Runs `word` until it ends or no state is left.
    pub fn run(&mut self, word: &[Symbol]) -> Outcome {
        let mut current = self.starts.clone();
        let mut read = 0;
        for &symbol in word {
            let targets = current.iter().flat_map(|state| {
                let row = &self.edges[state.index()];
                row[row.partition_point(|edge| edge.0 < symbol)..]
                    .iter()
                    .take_while(|edge| edge.0 == symbol)
                    .map(|edge| edge.1)
            });
            let next = self.closures.of(targets);
            if next.is_empty() {
                break;
            }
            next.clone_into(&mut current);
            read += 1;
        }
        current.sort_unstable();
        let accepted = read == word.len() && current.iter().any(|state| self.finals[state.index()]);
        Outcome { accepted, read, states: current.into_iter().map(|state| state.0).collect() }
    }
}
