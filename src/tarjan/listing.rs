//! The transitions of a state, straight from the cells.
//!
//! A Tarjan table tells whether a state has a given transition, but not which it has. At first every
//! code is tried, which needs no preparation. Once that has cost as much as a pass over the table,
//! the pass is made and leaves a [`Guide`]. So one query pays for no index, and many pay at most
//! about twice what it would have cost to build one at once.

use std::cmp::Reverse;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::cells::Cells;
use super::format::State;
use super::guide::Guide;
use crate::automaton::Symbol;

/// Building the guide takes about as long as this many probes for each cell.
const PROBES_PER_CELL: usize = 8;

/// What a table learns about itself as it is used.
#[derive(Debug, Default)]
pub struct Aids {
    probes: AtomicUsize,
    guide: OnceLock<Guide>,
    is_list: OnceLock<bool>,
    lengths: OnceLock<Option<Vec<Span>>>,
}

/// The lengths of the shortest and the longest word from a base, other than the empty one.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span {
    shortest: u32,
    longest: u32,
}

impl Span {
    const UNSEEN: Self = Self { shortest: 0, longest: 0 };
    const ON_THE_PATH: Self = Self { shortest: 0, longest: u32::MAX };
    const NO_WORD: Self = Self { shortest: u32::MAX, longest: 0 };

    /// With the empty word, if `state` is final.
    fn of(state: State, spans: &[Self]) -> Self {
        let span = spans.get(state.base() as usize).copied().unwrap_or(Self::NO_WORD);
        if state.is_final() { Self { shortest: 0, ..span } } else { span }
    }
}

#[derive(Clone, Copy)]
pub struct Listing<'a> {
    pub cells: Cells<'a>,
    aids: &'a Aids,
}

impl<'a> Listing<'a> {
    /// `aids` serves these `cells` alone.
    pub fn new(cells: Cells<'a>, aids: &'a Aids) -> Self {
        Self { cells, aids }
    }

    /// Visits the transitions of `state` in falling alphabet order, except that symbols with one code
    /// may come together. Tells whether some did.
    #[inline]
    pub(super) fn for_each_transition(self, state: State, mut visit: impl FnMut(Symbol, State)) -> bool {
        let Self { cells, aids } = self;
        let mut has_shared_code = false;
        if let Some(guide) = aids.guide.get() {
            for code in guide.codes(state) {
                let (_, target) = cells.cell(state.base() + u64::from(code.0));
                match &cells.header.symbols[code.0 as usize] {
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
            if aids.probes.fetch_add(codes.len(), Relaxed) / PROBES_PER_CELL > cells.count() {
                self.guide();
            }
        }
        has_shared_code
    }

    /// The transition of `state`, if it is quickly seen to have just one.
    #[inline]
    pub fn only_transition(self, state: State) -> Option<(Symbol, State)> {
        let mut codes = self.aids.guide.get()?.codes(state);
        let code = codes.next()?;
        let (_, target) = self.cells.cell(state.base() + u64::from(code.0));
        match (codes.next(), &self.cells.header.symbols[code.0 as usize]) {
            (None, &[symbol]) => Some((symbol, target)),
            _ => None,
        }
    }

    #[cold]
    fn guide(self) -> &'a Guide {
        self.aids.guide.get_or_init(|| Guide::new(self.cells))
    }

    /// Pushes what `item` makes of each transition of `state`, in falling alphabet order.
    #[inline]
    pub fn push_transitions<T>(
        self,
        state: State,
        stack: &mut Vec<T>,
        item: impl Fn(Symbol, State) -> T,
        symbol_of: impl Fn(&T) -> Symbol,
    ) {
        let before = stack.len();
        if self.for_each_transition(state, |symbol, target| stack.push(item(symbol, target))) {
            stack[before..].sort_unstable_by_key(|item| Reverse(symbol_of(item)));
        }
    }

    /// No fewer than the transitions, one per state and symbol.
    pub fn most_transitions(self) -> usize {
        self.cells.count().saturating_mul(self.cells.header.most_alike)
    }

    /// Whether the automaton has no cycle and no dead state. Takes a pass unless the file says so.
    pub fn is_list(self) -> bool {
        self.cells.header.claims_list || *self.aids.is_list.get_or_init(|| self.survey().is_some())
    }

    /// Takes the pass that [`lengths`](Self::lengths) needs.
    pub fn measure(self) {
        self.aids.lengths.get_or_init(|| self.survey());
    }

    /// Of the shortest and the longest word from `state`, once they are measured.
    #[inline]
    pub fn lengths(self, state: State) -> Option<(u32, u32)> {
        let span = Span::of(state, self.aids.lengths.get()?.as_ref()?);
        Some((span.shortest, span.longest))
    }

    /// The span of each base, by a depth-first search that gives up at a cycle or a dead state.
    fn survey(self) -> Option<Vec<Span>> {
        let guide = self.guide();
        let targets = |state: State| guide.codes(state).filter_map(move |code| self.cells.next(state, code));
        let mut spans = vec![Span::UNSEEN; self.cells.count()];
        let mut stack = vec![(self.cells.start(), false)];
        while let Some((state, is_leaving)) = stack.pop() {
            let base = state.base() as usize;
            if is_leaving {
                let mut span = Span::NO_WORD;
                for below in targets(state).map(|target| Span::of(target, &spans)) {
                    span.shortest = span.shortest.min(below.shortest.checked_add(1)?);
                    span.longest = span.longest.max(below.longest + 1);
                }
                spans[base] = span;
            } else if spans.get(base) == Some(&Span::UNSEEN) {
                spans[base] = Span::ON_THE_PATH;
                stack.push((state, true));
                stack.extend(targets(state).map(|target| (target, false)));
            } else if spans.get(base) == Some(&Span::ON_THE_PATH) {
                return None;
            }
        }
        Some(spans)
    }
}
