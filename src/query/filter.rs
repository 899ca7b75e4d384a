//! Conditions on a word's shape, as a DFA that is built as far as a search asks: a prefix, a pattern
//! with wildcards, a length.

use hashbrown::HashMap;

use super::fold::{Folding, Unit};
use super::walk::{Step, Walk, push_steps_on};
use crate::automaton::{Register, SEPARATORS, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// `None` matches nothing.
    Unit(Option<Unit>),
    AnySymbol,
    AnyRun,
    End,
}

/// A pattern that matches `text` alone.
pub fn literal(folding: &Folding, text: &str) -> Vec<Piece> {
    folding.split(text).into_iter().map(Piece::Unit).collect()
}

/// `?` is a symbol, `*` any number of them, and `\` makes the next character stand for itself.
pub fn wildcards(folding: &Folding, pattern: &str) -> Vec<Piece> {
    let (mut pieces, mut text, mut chars) = (Vec::new(), String::new(), pattern.chars());
    loop {
        let wildcard = match chars.next() {
            Some('?') => Some(Piece::AnySymbol),
            Some('*') => Some(Piece::AnyRun),
            None => None,
            Some(c) => {
                text.push(if c == '\\' { chars.next().unwrap_or(c) } else { c });
                continue;
            }
        };
        pieces.extend(literal(folding, if folding.has_long_units() { text.trim_matches(SEPARATORS) } else { &text }));
        text.clear();
        match wildcard {
            Some(Piece::AnyRun) if pieces.last() == Some(&Piece::AnyRun) => {}
            Some(wildcard) => pieces.push(wildcard),
            None => return pieces,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    /// The number of a set of places in the patterns.
    places: u32,
    /// The symbols that the word must still have.
    left: Option<u32>,
}

impl Progress {
    /// Every condition is met, however the word goes on.
    pub const DONE: Self = Self { places: 0, left: None };
}

pub struct Filter<'a> {
    folding: &'a Folding,
    /// The patterns in a row, each closed by [`Piece::End`]. A word must match them all.
    pieces: Vec<Piece>,
    /// Sets of places in `pieces`, ascending. A pattern that has reached a last `*` has none.
    sets: Register,
    moves: HashMap<(u32, Symbol), Option<u32>>,
    start: Progress,
}

impl<'a> Filter<'a> {
    pub fn new(folding: &'a Folding, patterns: Vec<Vec<Piece>>, length: Option<usize>) -> Self {
        let (mut pieces, mut places, mut sets) = (Vec::new(), Vec::new(), Register::new());
        sets.intern(&[]);
        for pattern in patterns {
            let first = pieces.len();
            pieces.extend(pattern.into_iter().chain([Piece::End]));
            enter(&pieces, first, places.len(), &mut places);
        }
        // No word within the limits is longer than that.
        let left = length.map(|length| length.try_into().unwrap_or(u32::MAX));
        let start = Progress { places: sets.intern(&places), left };
        Self { folding, pieces, sets, moves: HashMap::new(), start }
    }

    pub fn start(&self) -> Progress {
        self.start
    }

    /// What it holds, for checking against a limit.
    pub fn size(&self) -> usize {
        self.sets.rows().items().len() + self.moves.len()
    }

    /// The places of `progress`, in a run for each pattern.
    fn by_pattern(&self, progress: Progress) -> impl Iterator<Item = &[u32]> {
        let places = &self.sets.rows()[progress.places as usize];
        places.chunk_by(|&a, &b| !self.pieces[a as usize..b as usize].contains(&Piece::End))
    }

    #[inline]
    pub fn accepts(&self, progress: Progress) -> bool {
        let is_at_end = |places: &[u32]| places.iter().any(|&place| self.pieces[place as usize] == Piece::End);
        progress == Progress::DONE || (progress.left.unwrap_or(0) == 0 && self.by_pattern(progress).all(is_at_end))
    }

    #[inline]
    pub fn next(&mut self, progress: Progress, symbol: Symbol) -> Option<Progress> {
        let left = match progress.left {
            Some(left) => Some(left.checked_sub(1)?),
            None => None,
        };
        if progress.places == 0 {
            return Some(Progress { places: 0, left });
        }
        let places = match self.moves.get(&(progress.places, symbol)) {
            Some(&known) => known,
            None => self.add_move(progress, symbol),
        };
        Some(Progress { places: places?, left })
    }

    fn add_move(&mut self, progress: Progress, symbol: Symbol) -> Option<u32> {
        let (units, mut next) = (self.folding.units(symbol), Vec::new());
        let mut reached = Vec::new();
        let is_alive = self.by_pattern(progress).all(|places| {
            reached.clear();
            for place in places.iter().map(|&place| place as usize) {
                reached.extend(after_units(&self.pieces, place, units));
                match self.pieces[place] {
                    Piece::AnySymbol => reached.push(place + 1),
                    Piece::AnyRun => reached.push(place),
                    _ => {}
                }
            }
            reached.sort_unstable();
            let first = next.len();
            reached.iter().any(|&place| enter(&self.pieces, place, first, &mut next)) || !reached.is_empty()
        });
        let places = is_alive.then(|| self.sets.intern(&next));
        self.moves.insert((progress.places, symbol), places);
        places
    }

    /// Pushes the transitions of `state` that may keep to the conditions, and perhaps others.
    pub fn push_steps<W: Walk>(
        &self,
        walk: &W,
        at: (W::State, usize),
        progress: Progress,
        stack: &mut Vec<Step<W::State>>,
    ) {
        let sole_pieces = self.by_pattern(progress).filter(|places| places.len() == 1);
        let expected = sole_pieces.map(|places| self.pieces[places[0] as usize]).find_map(|piece| match piece {
            Piece::Unit(Some(unit)) => Some(self.folding.beginning_with(unit)),
            Piece::Unit(None) | Piece::End => Some(&[][..]),
            Piece::AnySymbol | Piece::AnyRun => None,
        });
        match expected {
            _ if progress.left == Some(0) => {}
            Some(symbols) => push_steps_on(walk, at, symbols.iter().chain(self.folding.silent()).copied(), stack),
            None => walk.push_steps(at.0, at.1, stack),
        }
    }
}

/// Where the `units` of one symbol lead from `place`. A `*` may begin or end among them, as in `ß`.
fn after_units(pieces: &[Piece], place: usize, units: &[Unit]) -> Vec<usize> {
    let mut places = vec![place];
    for &unit in units {
        let step = |place: usize| {
            let is_run = pieces[place] == Piece::AnyRun;
            let literal = place + usize::from(is_run);
            is_run
                .then_some(place)
                .into_iter()
                .chain((pieces[literal] == Piece::Unit(Some(unit))).then_some(literal + 1))
        };
        places = places.into_iter().flat_map(step).collect();
    }
    places
}

/// Adds `place` to those of its pattern, which are `places[first..]` and not above it. A `*` can do
/// whatever the places before it can, so they go. Tells whether the pattern is now matched for good.
fn enter(pieces: &[Piece], place: usize, first: usize, places: &mut Vec<u32>) -> bool {
    match pieces[place..] {
        [Piece::AnyRun, Piece::End, ..] => {
            places.truncate(first);
            return true;
        }
        [Piece::AnyRun, ..] => {
            places.truncate(first);
            places.extend([place as u32, place as u32 + 1]);
        }
        _ if places[first..].last() < Some(&(place as u32)) => places.push(place as u32),
        _ => {}
    }
    false
}
