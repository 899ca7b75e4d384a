//! The proof of the pumping lemma (Rabin and Scott, 1959; Bar-Hillel, Perles and Shamir, 1961), on one word. A run
//! with at least as many symbols as the DFA has states visits some state twice. The symbols between the two visits
//! can be left out or repeated, and the run still ends in the same state.

use hashbrown::HashMap;

use crate::automaton::{Dfa, DfaState, Symbol};

/// The states of the run of `word`, from the start state on. It ends early at a missing transition.
pub fn run(dfa: &Dfa, word: &[Symbol]) -> Vec<DfaState> {
    let mut symbols = word.iter();
    std::iter::successors(Some(dfa.start()), |&state| dfa.next(state, *symbols.next()?)).collect()
}

/// A word cut into xyz, where y leads from a state back to that state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decomposition<'a> {
    pub x: &'a [Symbol],
    pub y: &'a [Symbol],
    pub z: &'a [Symbol],
}

impl<'a> Decomposition<'a> {
    /// Cuts `word` where its `run` first returns to a state. `None` if it never does.
    pub fn at_first_loop(word: &'a [Symbol], run: &[DfaState]) -> Option<Self> {
        let mut first_visits = HashMap::new();
        run.iter().enumerate().find_map(|(again, &state)| {
            let first = first_visits.insert(state, again)?;
            Some(Self { x: &word[..first], y: &word[first..again], z: &word[again..] })
        })
    }

    /// The word xyⁱz, where i is `times`.
    pub fn pumped(&self, times: usize) -> Vec<Symbol> {
        [self.x, &self.y.repeat(times), self.z].concat()
    }
}

/// The first of the shortest accepted words that have at least as many symbols as `dfa` has states. An infinite
/// language has one with fewer than twice as many. The time is the number of states times that of the transitions.
pub fn first_long_word(dfa: &Dfa) -> Option<Vec<Symbol>> {
    // The states that the words of one length reach, each with the first such word, in the order of those words.
    let mut reached = vec![(dfa.start(), Vec::new())];
    for length in 1..2 * dfa.state_count() {
        let (mut is_reached, mut next) = (vec![false; dfa.state_count()], Vec::new());
        for (state, word) in &reached {
            for transition in dfa.row(*state) {
                if !std::mem::replace(&mut is_reached[transition.to.index()], true) {
                    next.push((transition.to, [word, &dfa.classes().members(transition.class)[..1]].concat()));
                }
            }
        }
        reached = next;
        let accepted = reached.iter().find(|(state, _)| length >= dfa.state_count() && dfa.is_final(*state));
        if let Some((_, word)) = accepted {
            return Some(word.clone());
        }
    }
    None
}
