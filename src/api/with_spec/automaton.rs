//! `Automaton`: a block at one stage, with its states and transitions.

use std::fmt;
use std::sync::Arc;

use crate::api::{Block, Error};
use crate::automaton::StateId;
use crate::pipeline::{Machine, Stage, Staged};
use crate::query::{count_words, is_infinite};

/// A block's automaton at one [`Stage`], with the state names that courses use. Cloning it is cheap.
///
/// ```
/// use fsac::{Compiler, Input, Stage};
///
/// let spec = "nfa a { start p; final q; p -> p : x; p -> q : x }";
/// let dfa = Compiler::new().load(Input::text("a.fsa", spec))?.at(Stage::Dfa)?;
/// assert_eq!(dfa.states().map(|state| state.name).collect::<Vec<_>>(), ["{p}", "{p,q}"]);
/// assert!(dfa.transitions().all(|transition| transition.label == ["x"] && transition.to == 1));
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone)]
pub struct Automaton {
    block: Block,
    pub(in crate::api) staged: Arc<Staged>,
    may_have_trap: bool,
}

/// A state of an [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State<'a> {
    /// No other state of the automaton has it.
    pub name: &'a str,
    /// Whether a run may begin here.
    pub is_start: bool,
    /// Whether a run may end here.
    pub is_final: bool,
}

/// An edge of an [`Automaton`]. Its ends are positions in [`Automaton::states`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition<'a> {
    /// The source.
    pub from: usize,
    /// The symbols that it reads: none for ε, and several only at the stage `source`.
    pub label: Vec<&'a str>,
    /// The target.
    pub to: usize,
}

impl Automaton {
    pub(in crate::api) fn new(block: Block, staged: Staged, may_have_trap: bool) -> Self {
        Self { block, staged: Arc::new(staged), may_have_trap }
    }

    /// The block that it is a stage of, which answers questions about words.
    pub fn block(&self) -> &Block {
        &self.block
    }

    /// Its stage.
    pub fn stage(&self) -> Stage {
        self.staged.stage
    }

    /// The method that found it first, if it is the minimal DFA of an NFA. The text is for people, and
    /// changes as methods are added. The automaton is the same whichever won.
    pub fn method(&self) -> Option<String> {
        self.staged.strategy.map(|method| method.to_string())
    }

    /// The symbols, in their order.
    pub fn alphabet(&self) -> impl ExactSizeIterator<Item = &str> {
        self.staged.alphabet().texts()
    }

    /// The states, in the order in which tables show them.
    pub fn states(&self) -> impl Iterator<Item = State<'_>> {
        let staged = &*self.staged;
        staged.states().map(|state| State {
            name: staged.state_name(state),
            is_start: staged.is_start(state),
            is_final: staged.is_final(state),
        })
    }

    /// The transitions: by source, then by label in alphabet order with ε last, then by target.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        let staged = &*self.staged;
        staged.states().flat_map(move |from: StateId| {
            staged.edges(from).into_iter().map(move |(word, to)| Transition {
                from: from.index(),
                label: word.as_ref().iter().map(|&symbol| staged.alphabet().text(symbol)).collect(),
                to: to.index(),
            })
        })
    }

    /// How many [`states`](Self::states) it has.
    pub fn state_count(&self) -> usize {
        self.staged.state_count()
    }

    /// How many of them are final.
    pub fn final_count(&self) -> usize {
        self.staged.finals().iter().filter(|&&is_final| is_final).count()
    }

    /// How many [`transitions`](Self::transitions) it has.
    pub fn transition_count(&self) -> u64 {
        self.staged.transition_count()
    }

    /// Whether it has one start state, one symbol on each edge, and no choice between edges.
    pub fn is_dfa(&self) -> bool {
        self.staged.to_dfa().is_ok()
    }

    /// How many words it accepts, in decimal digits, since no integer type need hold that. `None` if
    /// they are infinitely many.
    ///
    /// # Errors
    /// If counting needs the minimal DFA, and the way there reaches a limit.
    pub fn word_count(&self) -> Result<Option<String>, Error> {
        let count = match &self.staged.machine {
            Machine::Dfa(named) if self.stage() == Stage::Min && !self.may_have_trap => count_words(&named.dfa),
            Machine::Nfa { nfa, .. } if is_infinite(nfa) => None,
            _ => count_words(self.block.minimal()?),
        };
        Ok(count.map(|count| count.to_string()))
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = f.debug_struct("Automaton");
        fields.field("name", &self.block.name()).field("stage", &self.stage()).field("states", &self.state_count());
        fields.finish_non_exhaustive()
    }
}
