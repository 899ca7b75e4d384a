//! Runs words on a block in whichever form needs the least preparation.

use std::sync::Arc;

use super::{Block, Body};
use crate::automaton::{Alphabet, Dfa, Limits, Stopped, Symbol, SymbolClasses};
use crate::lower::formulas::MintermNfa;
use crate::pipeline::{Outcome, Runner};

/// What words are run on: an NFA as it is, or the minimal DFA of a block that has one already.
pub enum Recognizer {
    Nfa(Arc<Alphabet>, Box<Runner>),
    /// For edges with formulas. The NFA has one symbol for each class of assignments.
    ByClass(Arc<Alphabet>, SymbolClasses, Box<Runner>),
    Dfa(Arc<Dfa>),
}

impl Recognizer {
    pub fn new(block: &Block, limits: Limits) -> Result<Self, Stopped> {
        Ok(match &block.body {
            Body::Graph(graph) => {
                Self::Nfa(graph.nfa.graph.alphabet.clone(), Box::new(Runner::new(&block.nfa(limits)?)))
            }
            Body::Formulas { nfa, .. } => {
                let MintermNfa { nfa, alphabet, classes } = nfa.to_minterm_nfa(limits)?;
                Self::ByClass(alphabet, classes, Box::new(Runner::new(&nfa)))
            }
            _ => Self::Dfa(block.minimal(limits)?),
        })
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        match self {
            Self::Nfa(alphabet, _) | Self::ByClass(alphabet, ..) => alphabet,
            Self::Dfa(dfa) => dfa.alphabet(),
        }
    }

    /// The states in the outcome are those of the NFA at stage `split`, or of the minimal DFA.
    pub fn run(&mut self, word: &[Symbol]) -> Outcome {
        match self {
            Self::Nfa(_, runner) => runner.run(word),
            Self::ByClass(_, classes, runner) => {
                runner.run(&word.iter().map(|&symbol| Symbol(classes.of(symbol).0)).collect::<Vec<_>>())
            }
            Self::Dfa(dfa) => Outcome::of_dfa(dfa, word),
        }
    }

    pub fn accepts(&mut self, text: &str) -> bool {
        self.alphabet().split(text).is_ok_and(|word| self.run(&word).accepted)
    }
}
