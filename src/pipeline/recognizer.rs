//! Runs words on a block in whichever form needs the least preparation.

use std::sync::Arc;

use super::{Block, Body};
use crate::automaton::{Alphabet, Classes, Dfa, Limits, Stopped, Symbol};
use crate::lower::formulas::ByClass;
use crate::pipeline::{Outcome, Runner};

pub enum Recognizer {
    Nfa(Arc<Alphabet>, Box<Runner>),
    /// Its NFA has a symbol per class.
    ByClass(Arc<Alphabet>, Classes, Box<Runner>),
    Dfa(Arc<Dfa>),
}

impl Recognizer {
    pub fn new(block: &Block, limits: Limits) -> Result<Self, Stopped> {
        Ok(match &block.body {
            Body::Graph(graph) => {
                Self::Nfa(graph.nfa.graph.alphabet.clone(), Box::new(Runner::new(&block.nfa(limits)?)))
            }
            Body::Formulas { nfa, .. } => {
                let ByClass { nfa, alphabet, classes } = nfa.by_class(limits)?;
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

    /// The outcome's states are those of the split automaton, or of the minimal one.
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
