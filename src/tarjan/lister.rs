//! Enumerates the transitions of a state directly from the cells.
//!
//! A Tarjan table tells whether a state has a given transition, but not which ones it has. At first every symbol is
//! tried, which needs no preparation. Once those probes have cost as much as building a [`TransitionIndex`] would,
//! the index is built. So a single query pays for no index, and many queries pay at most about twice as much as if it
//! had been built at the start.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::cells::Cells;
use super::format::PackedState;
use super::transition_index::TransitionIndex;
use crate::automaton::{OnceCache, Symbol};

/// Building the index takes about as long as this many probes for each cell.
const PROBES_PER_CELL: usize = 8;

/// What [`TransitionLister`] computes on demand about one table, kept between queries.
#[derive(Debug, Default)]
pub struct ListerCache {
    /// How many symbols have been tried for lack of the index.
    probes: AtomicUsize,
    index: OnceCache<TransitionIndex>,
    /// Whether a search found no cycle and no dead state. Unused if the file declares that.
    is_list: OnceCache<bool>,
    /// The word lengths by base. Holds `None` if the automaton has a cycle or a dead state.
    lengths: OnceCache<Option<Vec<WordLengths>>>,
}

/// The lengths of the shortest and the longest non-empty word that is accepted from a base. The empty word is left
/// out because a base does not tell whether a state is final.
#[derive(Clone, Copy, Debug, PartialEq)]
struct WordLengths {
    shortest: u32,
    longest: u32,
}

impl WordLengths {
    /// Marks a base that the depth-first search has not reached.
    const UNSEEN: Self = Self { shortest: 0, longest: 0 };
    /// Marks a base that the search has entered and not yet left. Reaching it again closes a cycle.
    const ON_THE_PATH: Self = Self { shortest: 0, longest: u32::MAX };
    /// The lengths of a base without transitions.
    const NO_WORD: Self = Self { shortest: u32::MAX, longest: 0 };

    /// The lengths of all words from `state`: those of its base, and the empty word if it is final.
    fn of(state: PackedState, by_base: &[Self]) -> Self {
        let lengths = by_base.get(state.base() as usize).copied().unwrap_or(Self::NO_WORD);
        if state.is_final() { Self { shortest: 0, ..lengths } } else { lengths }
    }
}

/// A table whose transitions can be enumerated: its cells, and the cache that makes this fast.
#[derive(Clone, Copy)]
pub struct TransitionLister<'a> {
    pub cells: Cells<'a>,
    cache: &'a ListerCache,
}

impl<'a> TransitionLister<'a> {
    /// `cache` must never be used with other `cells`.
    pub fn new(cells: Cells<'a>, cache: &'a ListerCache) -> Self {
        Self { cells, cache }
    }

    /// Visits the transitions of `state` in descending alphabet order, except that symbols that share a code may be
    /// visited together. Returns whether that happened, in which case the order is not reliable.
    #[inline]
    pub(super) fn for_each_transition(self, state: PackedState, mut visit: impl FnMut(Symbol, PackedState)) -> bool {
        let Self { cells, cache } = self;
        let mut has_shared_code = false;
        if let Some(index) = cache.index.get() {
            for code in index.codes(state) {
                let (_, target) = cells.cell(state.base() + u64::from(code.0));
                match &cells.header.symbols_of_code[code.0 as usize] {
                    &[symbol] => visit(symbol, target),
                    several => {
                        has_shared_code = true;
                        for &symbol in several {
                            visit(symbol, target);
                        }
                    }
                }
            }
        } else if state.base() != 0 {
            let codes = &cells.header.codes;
            for (symbol, &code) in codes.iter().enumerate().rev() {
                if let Some(target) = cells.next(state, code) {
                    visit(Symbol::new(symbol), target);
                }
            }
            if cache.probes.fetch_add(codes.len(), Relaxed) / PROBES_PER_CELL > cells.count() {
                self.index();
            }
        }
        has_shared_code
    }

    /// The transition of `state` if it has exactly one. Always `None` until the index is built.
    #[inline]
    pub fn only_transition(self, state: PackedState) -> Option<(Symbol, PackedState)> {
        let mut codes = self.cache.index.get()?.codes(state);
        let code = codes.next()?;
        let (_, target) = self.cells.cell(state.base() + u64::from(code.0));
        match (codes.next(), &self.cells.header.symbols_of_code[code.0 as usize]) {
            (None, &[symbol]) => Some((symbol, target)),
            _ => None,
        }
    }

    /// The index, which is built now if it does not exist yet.
    #[cold]
    fn index(self) -> &'a TransitionIndex {
        self.cache.index.get_or_init(|| TransitionIndex::new(self.cells))
    }

    /// Pushes an `item` for each transition of `state`, so that they pop in alphabet order. `symbol_of` recovers
    /// the symbol of an item, in case they have to be sorted.
    #[inline]
    pub fn push_transitions_as<T>(
        self,
        state: PackedState,
        stack: &mut Vec<T>,
        item: impl Fn(Symbol, PackedState) -> T,
        symbol_of: impl Fn(&T) -> Symbol,
    ) {
        let before = stack.len();
        if self.for_each_transition(state, |symbol, target| stack.push(item(symbol, target))) {
            stack[before..].sort_unstable_by_key(|item| Reverse(symbol_of(item)));
        }
    }

    /// An upper bound on the number of transitions, with each symbol of a shared code counted.
    pub fn max_transitions(self) -> usize {
        self.cells.count().saturating_mul(self.cells.header.max_symbols_per_code)
    }

    /// Whether the automaton has no cycle and no dead state. Unless the file declares this, the first call searches
    /// the whole table.
    pub fn is_acyclic_and_trim(self) -> bool {
        self.cells.header.claims_acyclic || *self.cache.is_list.get_or_init(|| self.search_lengths().is_some())
    }

    /// Makes [`lengths`](Self::lengths) available. The first call searches the whole table.
    pub fn compute_lengths(self) {
        self.cache.lengths.get_or_init(|| self.search_lengths());
    }

    /// The lengths of the shortest and the longest word from `state`. `None` until
    /// [`compute_lengths`](Self::compute_lengths) has been called, or if there is a cycle or a dead state.
    #[inline]
    pub fn lengths(self, state: PackedState) -> Option<(u32, u32)> {
        let lengths = WordLengths::of(state, self.cache.lengths.get()?.as_ref()?);
        Some((lengths.shortest, lengths.longest))
    }

    /// The word lengths of each base, by a depth-first search. `None` if it finds a cycle or a dead state.
    fn search_lengths(self) -> Option<Vec<WordLengths>> {
        let index = self.index();
        let targets = |state: PackedState| index.codes(state).filter_map(move |code| self.cells.next(state, code));
        let mut by_base = vec![WordLengths::UNSEEN; self.cells.count()];
        let mut stack = vec![(self.cells.start(), false)];
        while let Some((state, is_leaving)) = stack.pop() {
            let base = state.base() as usize;
            if is_leaving {
                let mut lengths = WordLengths::NO_WORD;
                for of_target in targets(state).map(|target| WordLengths::of(target, &by_base)) {
                    // The addition overflows if the target is a dead state, whose lengths are `NO_WORD`.
                    lengths.shortest = lengths.shortest.min(of_target.shortest.checked_add(1)?);
                    lengths.longest = lengths.longest.max(of_target.longest + 1);
                }
                by_base[base] = lengths;
            } else if by_base.get(base) == Some(&WordLengths::UNSEEN) {
                by_base[base] = WordLengths::ON_THE_PATH;
                stack.push((state, true));
                stack.extend(targets(state).map(|target| (target, false)));
            } else if by_base.get(base) == Some(&WordLengths::ON_THE_PATH) {
                return None;
            }
        }
        Some(by_base)
    }
}
