//! Ranks for a DFA, which make it a minimal perfect hash function. A word's rank is the number of words before it
//! in alphabet order.

use crate::automaton::{Dfa, Symbol};
use crate::lexicon::{RankError, word_counts};

/// The number of words that are accepted from each state of one DFA. Its methods must be given that DFA.
#[derive(Clone, Debug)]
pub struct Ranks {
    words_from: Vec<u64>,
    total: u64,
}

impl Ranks {
    pub fn new(dfa: &Dfa) -> Result<Self, RankError> {
        let words_from = word_counts(dfa)?;
        Ok(Self { total: words_from[dfa.start().index()], words_from })
    }

    /// The number of words.
    pub fn len(&self) -> u64 {
        self.total
    }

    /// The rank of `word`. `None` if it is not accepted.
    pub fn rank(&self, dfa: &Dfa, word: &[Symbol]) -> Option<u64> {
        let (mut state, mut rank) = (dfa.start(), 0);
        for &symbol in word {
            // Count the words that end here or continue with a smaller symbol.
            rank += u64::from(dfa.is_final(state));
            for transition in
                dfa.row(state).iter().take_while(|transition| dfa.classes().members(transition.class)[0] < symbol)
            {
                let members = dfa.classes().members(transition.class);
                rank +=
                    self.words_from[transition.to.index()] * members.partition_point(|&member| member < symbol) as u64;
            }
            state = dfa.next(state, symbol)?;
        }
        dfa.is_final(state).then_some(rank)
    }

    /// The word with this `rank`. `None` if there are not that many words.
    pub fn word(&self, dfa: &Dfa, mut rank: u64) -> Option<Vec<Symbol>> {
        let (mut state, mut word) = (dfa.start(), Vec::new());
        while !(dfa.is_final(state) && rank == 0) {
            rank -= u64::from(dfa.is_final(state));
            let (symbol, next) = dfa.transitions(state).find(|(_, to)| {
                let lies_here = rank < self.words_from[to.index()];
                rank -= if lies_here { 0 } else { self.words_from[to.index()] };
                lies_here
            })?;
            word.push(symbol);
            state = next;
        }
        Some(word)
    }
}
