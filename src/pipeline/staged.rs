//! One view of an automaton at any stage, for everything that shows or writes it.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Appearance, NamedDfa, Pin, Stage, StageError};
use crate::automaton::find_nondeterminism;
use crate::automaton::{
    Alphabet, ClassTransition, Dfa, DfaState, EpsilonNfa, Limits, NfaState, OnceCache, Rows, SourceLabel, SourceNfa,
    StateId, Stopped, Strings, Symbol, SymbolClass,
};
use crate::lower::{WinningStrategy, split};
use crate::regex::Subexpression;

/// An automaton at one stage with its state names, pins and marks. The states are numbered in the order in which they
/// are shown.
#[derive(Clone)]
pub struct Staged {
    /// The block's name.
    pub name: String,
    pub stage: Stage,
    pub machine: Machine,
    /// The pinned states, ascending, with their places.
    pub pins: Vec<(StateId, (f64, f64))>,
    pub appearance: Appearance,
    /// Whether the pins were derived from the tree of an expression, and not given by the author.
    pub has_implied_pins: bool,
    /// What Thompson's construction made the states from, if they are few enough to be drawn so.
    pub subexpressions: Vec<Subexpression>,
    /// What the author wrote beside the drawing, at the stages that keep its states.
    pub notes: Vec<String>,
    /// The strategy that found it, if it is the minimal DFA of an NFA.
    pub strategy: Option<WinningStrategy>,
    /// The names of states that go by their numbers. They are made on first use.
    numbers: OnceCache<Strings>,
}

/// The states and edges of a [`Staged`].
#[derive(Clone)]
pub enum Machine {
    Nfa {
        nfa: SourceNfa,
        names: Strings,
        /// Without repeats, in the order of [`Staged::edges`].
        outgoing: Rows<(SourceLabel, NfaState)>,
    },
    Dfa(NamedDfa),
}

/// The symbols on an edge; none for ε.
#[derive(Clone, Copy, Debug)]
pub enum Word<'a> {
    One(Symbol),
    Any(&'a [Symbol]),
}

impl AsRef<[Symbol]> for Word<'_> {
    fn as_ref(&self) -> &[Symbol] {
        match self {
            Self::One(symbol) => std::slice::from_ref(symbol),
            Self::Any(symbols) => symbols,
        }
    }
}

impl Staged {
    /// Sorts the edges of each state, and drops repeated ones.
    pub fn of_nfa(name: &str, stage: Stage, mut nfa: SourceNfa, names: Strings) -> Self {
        nfa.graph.starts.sort_unstable();
        nfa.graph.starts.dedup();
        let mut outgoing = Rows::default();
        for row in nfa.graph.outgoing().iter() {
            let mut row = row.to_vec();
            let order = |a: &(SourceLabel, NfaState), b: &(SourceLabel, NfaState)| {
                (a.0 == SourceLabel::Epsilon, nfa.word(&a.0), a.1).cmp(&(
                    b.0 == SourceLabel::Epsilon,
                    nfa.word(&b.0),
                    b.1,
                ))
            };
            row.sort_by(order);
            row.dedup_by(|a, b| order(a, b).is_eq());
            outgoing.push_row(row);
        }
        Self::new(name, stage, Machine::Nfa { nfa, names, outgoing })
    }

    pub fn of_dfa(name: &str, stage: Stage, dfa: NamedDfa) -> Self {
        Self::new(name, stage, Machine::Dfa(dfa))
    }

    fn new(name: &str, stage: Stage, machine: Machine) -> Self {
        Self {
            name: name.to_owned(),
            stage,
            machine,
            pins: Vec::new(),
            appearance: Appearance::default(),
            has_implied_pins: false,
            subexpressions: Vec::new(),
            notes: Vec::new(),
            strategy: None,
            numbers: OnceCache::new(),
        }
    }

    /// Adds those of `pins` that name one of its states.
    pub fn pinned(mut self, pins: &[Pin]) -> Self {
        if !pins.is_empty() {
            let places: hashbrown::HashMap<&str, (f64, f64)> = pins.iter().map(|pin| (&*pin.state, pin.at)).collect();
            self.pins = self.states().filter_map(|state| Some((state, *places.get(self.state_name(state))?))).collect();
        }
        self
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        match &self.machine {
            Machine::Nfa { nfa, .. } => &nfa.graph.alphabet,
            Machine::Dfa(named) => named.dfa.alphabet(),
        }
    }

    /// Whether each state is final.
    pub fn finals(&self) -> &[bool] {
        match &self.machine {
            Machine::Nfa { nfa, .. } => &nfa.graph.finals,
            Machine::Dfa(named) => named.dfa.finals(),
        }
    }

    pub fn state_count(&self) -> usize {
        self.finals().len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub fn starts(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_start(state))
    }

    /// The number of distinct triples of source, label and target.
    pub fn transition_count(&self) -> u64 {
        match &self.machine {
            Machine::Nfa { outgoing, .. } => outgoing.items().len() as u64,
            Machine::Dfa(named) => named.dfa.transition_count(),
        }
    }

    pub fn is_start(&self, state: StateId) -> bool {
        match &self.machine {
            Machine::Nfa { nfa, .. } => nfa.graph.starts.binary_search(&NfaState(state.0)).is_ok(),
            Machine::Dfa(named) => named.dfa.start().0 == state.0,
        }
    }

    pub fn is_final(&self, state: StateId) -> bool {
        self.finals()[state.index()]
    }

    /// Whether `state` is not final and has edges, all of them loops.
    pub fn is_trap(&self, state: StateId) -> bool {
        let edges = self.edges(state);
        !self.is_final(state) && !edges.is_empty() && edges.iter().all(|&(_, to)| to == state)
    }

    /// The name as the user wrote it. Pass it through `show::visible` before showing it.
    pub fn state_name(&self, state: StateId) -> &str {
        match &self.machine {
            Machine::Nfa { names, .. } | Machine::Dfa(NamedDfa { names: Some(names), .. }) => &names[state.index()],
            Machine::Dfa(_) => {
                &self.numbers.get_or_init(|| self.states().map(|state| state.0.to_string()).collect())[state.index()]
            }
        }
    }

    /// The edges from `state`: by label in alphabet order with ε last, then by target.
    pub fn edges(&self, state: StateId) -> Vec<(Word<'_>, StateId)> {
        match &self.machine {
            Machine::Nfa { nfa, outgoing, .. } => {
                outgoing[state.index()].iter().map(|(label, to)| (Word::Any(nfa.word(label)), StateId(to.0))).collect()
            }
            Machine::Dfa(named) => named
                .dfa
                .transitions(DfaState(state.0))
                .map(|(symbol, to)| (Word::One(symbol), StateId(to.0)))
                .collect(),
        }
    }

    /// The edges from `state` with parallel ones merged: each target, ascending, with its labels.
    pub fn arrows(&self, state: StateId) -> Vec<(StateId, Vec<Word<'_>>)> {
        let mut edges = self.edges(state);
        edges.sort_by_key(|&(_, to)| to);
        edges
            .chunk_by(|a, b| a.1 == b.1)
            .map(|parallel| (parallel[0].1, parallel.iter().map(|&(word, _)| word).collect()))
            .collect()
    }

    /// Whether there is one start state, no ε edge and no choice between edges.
    pub fn is_deterministic(&self) -> bool {
        match &self.machine {
            Machine::Nfa { nfa, .. } => find_nondeterminism(nfa).next().is_none(),
            Machine::Dfa(_) => true,
        }
    }

    /// The same automaton with one symbol or ε on each edge, sorted. The states that this adds come last.
    pub fn split(&self, limits: Limits) -> Result<EpsilonNfa, Stopped> {
        let mut nfa = match &self.machine {
            Machine::Nfa { nfa, .. } => split(nfa, limits)?.nfa,
            Machine::Dfa(named) => EpsilonNfa::from(&*named.dfa),
        };
        nfa.edges.sort_unstable();
        nfa.edges.dedup();
        Ok(nfa)
    }

    /// The same states as a DFA, if they are one with a single symbol per edge.
    pub fn to_dfa(&self) -> Result<Cow<'_, NamedDfa>, StageError> {
        match &self.machine {
            Machine::Dfa(named) => Ok(Cow::Borrowed(named)),
            Machine::Nfa { nfa, .. } if nfa.words.len() > 0 || !self.is_deterministic() => {
                Err(StageError::Nondeterministic(self.stage))
            }
            Machine::Nfa { nfa, names, outgoing } => {
                let transition = |(label, to): &(SourceLabel, NfaState)| ClassTransition {
                    class: SymbolClass(nfa.word(label)[0].0),
                    to: DfaState(to.0),
                };
                let mut rows = Rows::default();
                outgoing.iter().for_each(|row| rows.push_row(row.iter().map(transition)));
                let dfa = Dfa::by_symbol(self.alphabet().clone(), self.finals().to_vec(), rows)
                    .starting_at(DfaState(nfa.graph.starts[0].0));
                Ok(Cow::Owned(NamedDfa { dfa: Arc::new(dfa), names: Some(names.clone()) }))
            }
        }
    }
}
