//! Blocks whose edges carry formulas, and comparing them with others.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Block, Body, NamedNfa, StateOrder};
use crate::automaton::{Alphabet, EpsilonNfa, Limits, SourceNfa, Stopped, Strings};
use crate::lower::formulas::FormulaNfa;

/// A block's language, in the form that comparisons take: an NFA whose edges carry symbols, or formulas over bits.
#[derive(Debug)]
pub enum Language {
    Symbols(EpsilonNfa),
    Formulas(Arc<FormulaNfa>),
}

impl Language {
    /// Two NFAs that can be compared. Two automata with formulas get one alphabet over the variables of both. An
    /// automaton with formulas that is compared with a plain one gets a symbol for each assignment of its variables.
    pub fn side_by_side(sides: [&Self; 2], limits: Limits) -> Result<[Cow<'_, EpsilonNfa>; 2], Stopped> {
        if let [Self::Formulas(first), Self::Formulas(second)] = sides {
            return Ok(FormulaNfa::over_common_minterms([first, second], limits)?.map(Cow::Owned));
        }
        let [first, second] = sides.map(|side| match side {
            Self::Symbols(nfa) => Ok(Cow::Borrowed(nfa)),
            Self::Formulas(nfa) => nfa.to_explicit_nfa(limits).map(Cow::Owned),
        });
        Ok([first?, second?])
    }

    pub fn alphabet(&self) -> Arc<Alphabet> {
        match self {
            Self::Symbols(nfa) => nfa.alphabet.clone(),
            Self::Formulas(nfa) => nfa.alphabet(),
        }
    }

    /// The number of its states, and that of its edges.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Symbols(nfa) => (nfa.state_count(), nfa.edges.len()),
            Self::Formulas(nfa) => (nfa.graph.state_count(), nfa.graph.edges.len()),
        }
    }
}

impl Block {
    /// Its language, got without determinizing.
    pub fn language(&self, limits: Limits) -> Result<Language, Stopped> {
        match &self.body {
            Body::Formulas { nfa, .. } => Ok(Language::Formulas(nfa.clone())),
            _ => self.nfa(limits).map(Language::Symbols),
        }
    }

    /// If it has formulas, the same block with an edge per assignment, for whatever shows its edges.
    pub fn spelled_out(&self, limits: Limits) -> Result<Option<Self>, Stopped> {
        let Body::Formulas { nfa, names } = &self.body else { return Ok(None) };
        let (nfa, names) = (SourceNfa::from(&nfa.to_explicit_nfa(limits)?), Strings::clone(names));
        Ok(Some(Self::new(&self.name, Body::Graph(NamedNfa { nfa, names, order: StateOrder::Natural, is_dfa: false }))))
    }
}
