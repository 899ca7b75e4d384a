//! The conditions of a search on the form of a word: a prefix, a pattern with wildcards, and a length.
//!
//! They form one DFA, which is built lazily by the subset construction over positions in the patterns, only as far
//! as the search takes it.

use hashbrown::HashMap;

use super::fold::{FoldedSymbol, Folding};
use super::searchable::{PendingTransition, Searchable, push_transitions_on};
use crate::automaton::{RowInterner, SEPARATORS, Symbol};

/// An element of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatternItem {
    /// This folded symbol. `None` is text outside the alphabet, and matches nothing.
    Literal(Option<FoldedSymbol>),
    /// `?`: one symbol of the word, whatever it folds to.
    AnySymbol,
    /// `*`: any number of symbols.
    AnyRun,
    /// The end of a pattern.
    End,
}

/// The pattern that matches only `text`.
pub fn literal(folding: &Folding, text: &str) -> Vec<PatternItem> {
    folding.split(text).into_iter().map(PatternItem::Literal).collect()
}

/// Parses a pattern in which `?` is one symbol, `*` is any number of them, and `\` makes the next character stand
/// for itself.
pub fn wildcards(folding: &Folding, pattern: &str) -> Vec<PatternItem> {
    let (mut items, mut text, mut chars) = (Vec::new(), String::new(), pattern.chars());
    loop {
        let wildcard = match chars.next() {
            Some('?') => Some(PatternItem::AnySymbol),
            Some('*') => Some(PatternItem::AnyRun),
            None => None,
            Some(c) => {
                text.push(if c == '\\' { chars.next().unwrap_or(c) } else { c });
                continue;
            }
        };
        items.extend(literal(folding, if folding.has_long_symbols() { text.trim_matches(SEPARATORS) } else { &text }));
        text.clear();
        match wildcard {
            Some(PatternItem::AnyRun) if items.last() == Some(&PatternItem::AnyRun) => {}
            Some(wildcard) => items.push(wildcard),
            None => return items,
        }
    }
}

/// A state of the filter's DFA: what the rest of a word must still match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FilterState {
    /// The number of a set of positions in the patterns. 0 is the empty set: all patterns match.
    positions: u32,
    /// How many more symbols the word must have, if its length is given.
    symbols_left: Option<u32>,
}

impl FilterState {
    /// The state in which every condition is met, however the word continues.
    pub const DONE: Self = Self { positions: 0, symbols_left: None };
}

/// The lazy DFA of the words that match all of some patterns and, if one is given, have a certain length.
pub struct Filter<'a> {
    folding: &'a Folding,
    /// The patterns one after another, each closed by [`PatternItem::End`]. A position is an index into this.
    items: Vec<PatternItem>,
    /// Numbers the sets of positions, each in ascending order. A pattern that has reached a final `*` matches any
    /// continuation, and has no position in the set.
    sets: RowInterner,
    /// The transitions between sets that have been computed so far. `None` means that some pattern fails.
    transitions: HashMap<(u32, Symbol), Option<u32>>,
    start: FilterState,
}

impl<'a> Filter<'a> {
    pub fn new(folding: &'a Folding, patterns: Vec<Vec<PatternItem>>, length: Option<usize>) -> Self {
        let (mut items, mut positions, mut sets) = (Vec::new(), Vec::new(), RowInterner::new());
        sets.intern(&[]);
        for pattern in patterns {
            let first = items.len();
            items.extend(pattern.into_iter().chain([PatternItem::End]));
            add_position(&items, first, positions.len(), &mut positions);
        }
        // No word within the limits is as long as `u32::MAX`.
        let symbols_left = length.map(|length| length.try_into().unwrap_or(u32::MAX));
        let start = FilterState { positions: sets.intern(&positions), symbols_left };
        Self { folding, items, sets, transitions: HashMap::new(), start }
    }

    pub fn start(&self) -> FilterState {
        self.start
    }

    /// The number of positions and transitions that are stored, for checking against a limit.
    pub fn size(&self) -> usize {
        self.sets.rows().items().len() + self.transitions.len()
    }

    /// The positions of `filter_state`, in one slice for each pattern that has any.
    fn by_pattern(&self, filter_state: FilterState) -> impl Iterator<Item = &[u32]> {
        let positions = &self.sets.rows()[filter_state.positions as usize];
        positions.chunk_by(|&a, &b| !self.items[a as usize..b as usize].contains(&PatternItem::End))
    }

    /// Whether a word that ends in this state meets all conditions.
    #[inline]
    pub fn accepts(&self, filter_state: FilterState) -> bool {
        let is_at_end =
            |positions: &[u32]| positions.iter().any(|&position| self.items[position as usize] == PatternItem::End);
        filter_state == FilterState::DONE
            || (filter_state.symbols_left.unwrap_or(0) == 0 && self.by_pattern(filter_state).all(is_at_end))
    }

    /// The state after `symbol`. `None` if no word that continues like this meets the conditions.
    #[inline]
    pub fn next(&mut self, filter_state: FilterState, symbol: Symbol) -> Option<FilterState> {
        let symbols_left = match filter_state.symbols_left {
            Some(symbols_left) => Some(symbols_left.checked_sub(1)?),
            None => None,
        };
        if filter_state.positions == 0 {
            return Some(FilterState { positions: 0, symbols_left });
        }
        let positions = match self.transitions.get(&(filter_state.positions, symbol)) {
            Some(&known) => known,
            None => self.add_transition(filter_state, symbol),
        };
        Some(FilterState { positions: positions?, symbols_left })
    }

    /// Computes the set of positions after `symbol`, and stores that transition.
    fn add_transition(&mut self, filter_state: FilterState, symbol: Symbol) -> Option<u32> {
        let (mut next, mut reached) = (Vec::new(), Vec::new());
        let is_alive = self.by_pattern(filter_state).all(|positions| {
            reached.clear();
            for position in positions.iter().map(|&position| position as usize) {
                reached.extend(positions_after(&self.items, position, self.folding, symbol));
                match self.items[position] {
                    PatternItem::AnySymbol => reached.push(position + 1),
                    PatternItem::AnyRun => reached.push(position),
                    _ => {}
                }
            }
            reached.sort_unstable();
            let first = next.len();
            reached.iter().any(|&position| add_position(&self.items, position, first, &mut next)) || !reached.is_empty()
        });
        let positions = is_alive.then(|| self.sets.intern(&next));
        self.transitions.insert((filter_state.positions, symbol), positions);
        positions
    }

    /// Pushes the transitions of a state of `automaton` that the filter may allow, and perhaps others. `at` is the
    /// state and its depth. If some pattern expects one particular symbol, only the transitions that can match it are
    /// looked up, which is faster than enumerating all.
    pub fn push_transitions<W: Searchable>(
        &self,
        automaton: &W,
        at: (W::State, usize),
        filter_state: FilterState,
        stack: &mut Vec<PendingTransition<W::State>>,
    ) {
        let sole_positions = self.by_pattern(filter_state).filter(|positions| positions.len() == 1);
        let expected = sole_positions.map(|positions| self.items[positions[0] as usize]).find_map(|item| match item {
            PatternItem::Literal(Some(folded)) => Some(self.folding.beginning_with(folded)),
            PatternItem::Literal(None) | PatternItem::End => Some(&[][..]),
            PatternItem::AnySymbol | PatternItem::AnyRun => None,
        });
        match expected {
            _ if filter_state.symbols_left == Some(0) => {}
            Some(symbols) => {
                push_transitions_on(automaton, at, symbols.iter().chain(self.folding.erased_symbols()).copied(), stack)
            }
            None => automaton.push_transitions(at.0, at.1, stack),
        }
    }
}

/// The positions that are reached from `position` by the symbols that `symbol` folds to. A `*` may begin or end
/// between them, as between the two `s` of a folded `ß`.
fn positions_after(items: &[PatternItem], position: usize, folding: &Folding, symbol: Symbol) -> Vec<usize> {
    let mut positions = vec![position];
    for &folded in folding.fold_symbol(symbol) {
        let step = |position: usize| {
            let is_run = items[position] == PatternItem::AnyRun;
            let literal = position + usize::from(is_run);
            let is_absorbed =
                matches!(items[..position], [.., PatternItem::Literal(previous)] if folding.absorbs(previous, folded));
            (is_run || is_absorbed)
                .then_some(position)
                .into_iter()
                .chain((items[literal] == PatternItem::Literal(Some(folded))).then_some(literal + 1))
        };
        positions = positions.into_iter().flat_map(step).collect();
    }
    positions
}

/// Adds `position` to the positions of its pattern, which are `positions[first..]` and must be added in ascending
/// order. A `*` matches whatever the positions before it could, so those are dropped. Returns whether the pattern now
/// matches any continuation.
fn add_position(items: &[PatternItem], position: usize, first: usize, positions: &mut Vec<u32>) -> bool {
    match items[position..] {
        [PatternItem::AnyRun, PatternItem::End, ..] => {
            positions.truncate(first);
            return true;
        }
        [PatternItem::AnyRun, ..] => {
            positions.truncate(first);
            positions.extend([position as u32, position as u32 + 1]);
        }
        _ if positions[first..].last() < Some(&(position as u32)) => positions.push(position as u32),
        _ => {}
    }
    false
}
