//! What a search needs of an automaton, so that one search serves packed and unpacked ones.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::Arc;

use super::lengths::{Extent, Lengths, UNBOUNDED};
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::tarjan::{self, Listing};

/// A deterministic automaton without dead states. A forged table may break that promise, so a
/// search must end all the same: see [`Walk::most_pending`].
pub trait Walk: Clone + Send + Sync {
    type State: Copy + Eq + Hash + Send + Sync;

    fn start(&self) -> Self::State;

    fn is_final(&self, state: Self::State) -> bool;

    fn next(&self, state: Self::State, symbol: Symbol) -> Option<Self::State>;

    /// Whether [`next`](Self::next) has an answer, and that or any other state, without a branch if that can be.
    fn probe(&self, state: Self::State, symbol: Symbol) -> (bool, Self::State) {
        self.next(state, symbol).map_or((false, state), |next| (true, next))
    }

    /// Pushes the transitions of `state` so that they pop in alphabet order.
    fn push_steps(&self, state: Self::State, depth: usize, stack: &mut Vec<Step<Self::State>>);

    /// Whether words are listed in alphabet order, and not shortest first.
    fn is_finite(&self) -> bool;

    fn extent(&self, state: Self::State) -> Extent;

    /// Tells it that a search has taken this many steps, and would be glad of tighter extents.
    fn note_effort(&self, _steps: usize) {}

    /// A depth-first search whose path and stack together are longer has gone round a cycle that the
    /// automaton was said not to have.
    fn most_pending(&self) -> usize {
        usize::MAX
    }

    fn follow(&self, word: &[Symbol]) -> Option<Self::State> {
        word.iter().try_fold(self.start(), |state, &symbol| self.next(state, symbol))
    }
}

/// A transition that a depth-first search has yet to take.
#[derive(Clone, Copy)]
pub struct Step<S> {
    /// The symbols before it. The limits on states keep that within 32 bits.
    pub depth: u32,
    pub symbol: Symbol,
    pub to: S,
}

impl<S> Step<S> {
    /// Turns the word of the step before into that of this one.
    #[inline]
    pub fn extend(&self, word: &mut Vec<Symbol>) {
        word.truncate(self.depth as usize);
        word.push(self.symbol);
    }
}

/// Pushes the transitions of `state` on `symbols` alone, as [`Walk::push_steps`] would.
#[inline]
pub fn push_steps_on<W: Walk>(
    walk: &W,
    (state, depth): (W::State, usize),
    symbols: impl Iterator<Item = Symbol>,
    stack: &mut Vec<Step<W::State>>,
) {
    let before = stack.len();
    for symbol in symbols {
        if let Some(to) = walk.next(state, symbol) {
            let at = before + stack[before..].iter().take_while(|step| step.symbol > symbol).count();
            if stack.get(at).is_none_or(|step| step.symbol != symbol) {
                stack.insert(at, Step { depth: depth as u32, symbol, to });
            }
        }
    }
}

/// For a table that [is a list](Listing::is_list).
impl Walk for Listing<'_> {
    type State = tarjan::State;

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
    fn push_steps(&self, state: Self::State, depth: usize, stack: &mut Vec<Step<Self::State>>) {
        self.push_transitions(state, stack, |symbol, to| Step { depth: depth as u32, symbol, to }, |step| step.symbol);
    }

    fn is_finite(&self) -> bool {
        true
    }

    #[inline]
    fn extent(&self, state: Self::State) -> Extent {
        self.lengths(state).map_or(Extent::ANY, |(shortest, longest)| Extent { shortest, longest })
    }

    fn note_effort(&self, steps: usize) {
        // By then the pass costs less than the search has.
        if steps / 4 > self.cells.count() {
            self.measure();
        }
    }

    #[inline]
    fn most_pending(&self) -> usize {
        self.most_transitions()
    }
}

/// A DFA with its lengths, borrowed or shared.
#[derive(Clone)]
pub struct Measured<D = Arc<Dfa>, L = Arc<Lengths>> {
    dfa: D,
    lengths: L,
    is_finite: bool,
}

impl<D: Borrow<Dfa>, L: Borrow<Lengths>> Measured<D, L> {
    pub fn new(dfa: D, lengths: L) -> Self {
        Self { is_finite: lengths.borrow().of(dfa.borrow().start()).longest != UNBOUNDED, dfa, lengths }
    }

    /// For a part of a larger language, which is listed in the order of that one.
    pub fn ordered_as(self, whole_is_finite: bool) -> Self {
        Self { is_finite: self.is_finite && whole_is_finite, ..self }
    }
}

impl Measured {
    pub fn of(dfa: Arc<Dfa>) -> Self {
        let lengths = Arc::new(Lengths::new(&dfa));
        Self::new(dfa, lengths)
    }
}

impl<D: Borrow<Dfa> + Clone + Send + Sync, L: Borrow<Lengths> + Clone + Send + Sync> Walk for Measured<D, L> {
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

    fn push_steps(&self, state: DfaState, depth: usize, stack: &mut Vec<Step<DfaState>>) {
        let before = stack.len();
        stack.extend(self.dfa.borrow().transitions(state).map(|(symbol, to)| Step { depth: depth as u32, symbol, to }));
        stack[before..].reverse();
    }

    fn is_finite(&self) -> bool {
        self.is_finite
    }

    fn extent(&self, state: DfaState) -> Extent {
        self.lengths.borrow().of(state)
    }
}
