//! The interface through which a search reads an automaton, so that the same code serves packed tables and DFAs.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::Arc;

use super::lengths::{LengthBounds, Lengths, UNBOUNDED};
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::tarjan::{PackedState, TransitionLister};

/// A deterministic automaton without dead states. A forged table may have dead states or undeclared cycles, and a
/// search must end all the same: see [`Searchable::max_pending`].
pub trait Searchable: Clone + Send + Sync {
    type State: Copy + Eq + Hash + Send + Sync;

    fn start(&self) -> Self::State;

    fn is_final(&self, state: Self::State) -> bool;

    fn next(&self, state: Self::State, symbol: Symbol) -> Option<Self::State>;

    /// As [`next`](Self::next), but without a branch where possible: whether the transition exists, and its target.
    /// If it does not exist, the state is arbitrary.
    fn probe(&self, state: Self::State, symbol: Symbol) -> (bool, Self::State) {
        self.next(state, symbol).map_or((false, state), |next| (true, next))
    }

    /// Pushes the transitions of `state` so that they pop in alphabet order. `depth` is the length of the path to
    /// `state`.
    fn push_transitions(&self, state: Self::State, depth: usize, stack: &mut Vec<PendingTransition<Self::State>>);

    /// Whether the language counts as finite, so that words are listed in alphabet order and not shortest first.
    fn is_finite(&self) -> bool;

    /// Bounds on the lengths of the words that are accepted from `state`.
    fn length_bounds(&self, state: Self::State) -> LengthBounds;

    /// Reports that a search has taken this many steps so far. The automaton may then find it worthwhile to compute
    /// tighter length bounds.
    fn report_steps(&self, _steps: usize) {}

    /// A bound on the length of a depth-first search's path and stack together. A search that exceeds it has gone
    /// round a cycle in a table that was declared acyclic, and must stop.
    fn max_pending(&self) -> usize {
        usize::MAX
    }

    /// The state that `word` leads to.
    fn follow(&self, word: &[Symbol]) -> Option<Self::State> {
        word.iter().try_fold(self.start(), |state, &symbol| self.next(state, symbol))
    }
}

/// A transition that a depth-first search has yet to take.
#[derive(Clone, Copy)]
pub struct PendingTransition<S> {
    /// The length of the path to its source state. The limit on states keeps this within 32 bits.
    pub depth: u32,
    pub symbol: Symbol,
    pub to: S,
}

impl<S> PendingTransition<S> {
    /// Cuts `word`, the path of the search so far, back to this transition's source, and appends its symbol.
    #[inline]
    pub fn extend(&self, word: &mut Vec<Symbol>) {
        word.truncate(self.depth as usize);
        word.push(self.symbol);
    }
}

/// As [`Searchable::push_transitions`], but only for the transitions on `symbols`, which may be in any order and may
/// repeat.
#[inline]
pub fn push_transitions_on<W: Searchable>(
    automaton: &W,
    (state, depth): (W::State, usize),
    symbols: impl Iterator<Item = Symbol>,
    stack: &mut Vec<PendingTransition<W::State>>,
) {
    let before = stack.len();
    for symbol in symbols {
        if let Some(to) = automaton.next(state, symbol) {
            let at = before + stack[before..].iter().take_while(|step| step.symbol > symbol).count();
            if stack.get(at).is_none_or(|step| step.symbol != symbol) {
                stack.insert(at, PendingTransition { depth: depth as u32, symbol, to });
            }
        }
    }
}

/// Only for a table that [has no cycle and no dead state](Listing::is_acyclic_and_trim).
impl Searchable for TransitionLister<'_> {
    type State = PackedState;

    fn start(&self) -> Self::State {
        self.cells.start()
    }

    #[inline]
    fn is_final(&self, state: Self::State) -> bool {
        state.is_final()
    }

    #[inline]
    fn next(&self, state: Self::State, symbol: Symbol) -> Option<Self::State> {
        self.cells.next_by_symbol(state, symbol)
    }

    #[inline]
    fn probe(&self, state: Self::State, symbol: Symbol) -> (bool, Self::State) {
        self.cells.probe(state, symbol)
    }

    #[inline]
    fn push_transitions(&self, state: Self::State, depth: usize, stack: &mut Vec<PendingTransition<Self::State>>) {
        self.push_transitions_as(
            state,
            stack,
            |symbol, to| PendingTransition { depth: depth as u32, symbol, to },
            |step| step.symbol,
        );
    }

    fn is_finite(&self) -> bool {
        true
    }

    #[inline]
    fn length_bounds(&self, state: Self::State) -> LengthBounds {
        self.lengths(state).map_or(LengthBounds::ANY, |(shortest, longest)| LengthBounds { shortest, longest })
    }

    fn report_steps(&self, steps: usize) {
        // By now, computing the lengths costs less than the search already has.
        if steps / 4 > self.cells.count() {
            self.compute_lengths();
        }
    }

    #[inline]
    fn max_pending(&self) -> usize {
        self.max_transitions()
    }
}

/// A DFA with its [`Lengths`], which makes it searchable. Both may be borrowed or shared.
#[derive(Clone)]
pub struct DfaWithLengths<D = Arc<Dfa>, L = Arc<Lengths>> {
    dfa: D,
    lengths: L,
    is_finite: bool,
}

impl<D: Borrow<Dfa>, L: Borrow<Lengths>> DfaWithLengths<D, L> {
    pub fn new(dfa: D, lengths: L) -> Self {
        Self { is_finite: lengths.borrow().of(dfa.borrow().start()).longest != UNBOUNDED, dfa, lengths }
    }

    /// For a subset of a larger language: makes the words come shortest first if that language is infinite, even if
    /// the subset is finite.
    pub fn ordered_as(self, whole_is_finite: bool) -> Self {
        Self { is_finite: self.is_finite && whole_is_finite, ..self }
    }
}

impl DfaWithLengths {
    /// Computes the lengths of `dfa`.
    pub fn of(dfa: Arc<Dfa>) -> Self {
        let lengths = Arc::new(Lengths::new(&dfa));
        Self::new(dfa, lengths)
    }
}

impl<D: Borrow<Dfa> + Clone + Send + Sync, L: Borrow<Lengths> + Clone + Send + Sync> Searchable
    for DfaWithLengths<D, L>
{
    type State = DfaState;

    fn start(&self) -> DfaState {
        self.dfa.borrow().start()
    }

    fn is_final(&self, state: DfaState) -> bool {
        self.dfa.borrow().is_final(state)
    }

    fn next(&self, state: DfaState, symbol: Symbol) -> Option<DfaState> {
        self.dfa.borrow().next(state, symbol)
    }

    fn follow(&self, word: &[Symbol]) -> Option<DfaState> {
        self.dfa.borrow().follow(word)
    }

    fn push_transitions(&self, state: DfaState, depth: usize, stack: &mut Vec<PendingTransition<DfaState>>) {
        let before = stack.len();
        stack.extend(self.dfa.borrow().transitions(state).map(|(symbol, to)| PendingTransition {
            depth: depth as u32,
            symbol,
            to,
        }));
        stack[before..].reverse();
    }

    fn is_finite(&self) -> bool {
        self.is_finite
    }

    fn length_bounds(&self, state: DfaState) -> LengthBounds {
        self.lengths.borrow().of(state)
    }
}
