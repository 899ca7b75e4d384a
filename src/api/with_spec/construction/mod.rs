//! Blocks that a program assembles from states and edges, or combines from other blocks.

mod combination;

use crate::api::{Block, Compiler, Error, State, Transition};
use crate::automaton::Interner;
use crate::automaton::NfaState;
use crate::automaton::find_nondeterminism;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::{self, Body, NamedNfa, StateOrder};
use crate::read::NfaBuilder;
use crate::source::{Code, Problem};

impl<'a> State<'a> {
    /// For [`Compiler::assemble`].
    pub fn new(name: &'a str, is_start: bool, is_final: bool) -> Self {
        Self { name, is_start, is_final }
    }
}

impl<'a> Transition<'a> {
    /// For [`Compiler::assemble`].
    pub fn new(from: usize, label: &[&'a str], to: usize) -> Self {
        Self { from, label: label.to_vec(), to }
    }
}

/// # From parts
impl Compiler {
    /// The block with these states and transitions. Its alphabet has `symbols` and those of the labels.
    ///
    /// ```
    /// use fsac::{Compiler, State, Transition};
    ///
    /// let states = [State::new("even", true, true), State::new("odd", false, false)];
    /// let transitions = [Transition::new(0, &["a"], 1), Transition::new(1, &["a"], 0)];
    /// let block = Compiler::new().assemble("parity", &[], &states, &transitions)?;
    /// assert!(block.accepts("aa")? && block.complement()?.accepts("aaa")?);
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no state is a start, two have one name, a transition names a state that is not there, a
    /// symbol is empty, or a limit is reached.
    pub fn assemble(
        &self,
        name: &str,
        symbols: &[&str],
        states: &[State],
        transitions: &[Transition],
    ) -> Result<Block, Error> {
        let graph = self.watching(|| self.graph(symbols, states, transitions));
        let graph = graph.map_err(|problem| Error::of_input(self.problems([problem.in_file(name)])))?;
        Ok(Block::made(pipeline::Block::new(nfc(name), Body::Graph(graph)), self))
    }

    fn graph(&self, symbols: &[&str], states: &[State], transitions: &[Transition]) -> Result<NamedNfa, Problem> {
        let limits = self.limits();
        limits.check_states(states.len())?;
        let mut names = Interner::default();
        for (position, state) in states.iter().enumerate() {
            if names.intern(&nfc(state.name)) != position {
                return Err(Problem::error(Code::Duplicate, format!("two states are named {}", cited(state.name))));
            }
        }
        let starts: Vec<NfaState> =
            (0..states.len()).filter(|&state| states[state].is_start).map(NfaState::new).collect();
        if starts.is_empty() {
            return Err(Problem::error(Code::NoStart, "the automaton has no start state"));
        }
        if symbols.iter().chain(transitions.iter().flat_map(|edge| &edge.label)).any(|symbol| symbol.is_empty()) {
            return Err(Problem::error(Code::UnknownSymbol, "the empty word is not a symbol"));
        }
        let state = |position: usize| match position < states.len() {
            true => Ok(NfaState::new(position)),
            false => Err(Problem::error(Code::UnknownState, format!("there is no state at position {position}"))),
        };
        let mut draft = NfaBuilder::default();
        for symbol in symbols {
            draft.label([nfc(symbol)]);
        }
        for Transition { from, label, to } in transitions {
            let label = draft.label(label.iter().map(|symbol| nfc(symbol)));
            draft.add_edge(state(*from)?, label, state(*to)?, limits)?;
        }
        let graph = draft.finish(names.into_strings(), starts, states.iter().map(|state| state.is_final).collect());
        let is_dfa = graph.nfa.words.len() == 0 && find_nondeterminism(&graph.nfa).next().is_none();
        Ok(NamedNfa { order: StateOrder::Declared, is_dfa, ..graph })
    }
}
