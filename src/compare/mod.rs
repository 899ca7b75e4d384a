//! Compares two languages without determinizing either: subsets are built only as a search meets them.
//!
//! Symbols are the same if their texts are. Whichever search answers, it gives the first of the shortest
//! words, in the order of the united alphabet.

mod antichains;
mod backwards;
mod bisimulation;
mod both;
mod lazy;
mod links;
mod race;
#[cfg(test)]
mod tests;
mod trail;

use std::rc::Rc;

use self::bisimulation::merge_bisimilar;
use self::both::{Both, Witness};
use self::race::{Race, Way};
use crate::automaton::{EpsilonNfa, Limits, Stopped, Symbol};
use crate::lower::course::Course;
use crate::lower::minimal_dfa;
use crate::lower::subsets::ROOM;
use crate::lower::work::Work;

/// One of two automata that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The one that is asked.
    First,
    /// The one that it is compared with.
    Second,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// In the alphabet of the side that accepts it.
    pub word: Vec<Symbol>,
    pub accepted_by: Side,
}

const ALL_WAYS: [Way; 4] = [Way::Forwards, Way::Backwards, Way::Proof, Way::Simulation];

/// None if the languages are equal; else the first shortest difference, and up to `most` in all
/// if they come cheaply.
pub fn differences(sides: [&EpsilonNfa; 2], most: usize, limits: Limits) -> Result<Vec<Difference>, Stopped> {
    let both = joined(sides, limits)?;
    let by_links = |both: &Both, limits| Ok(spelled(both, links::differences(both, most, limits)?));
    by_links(&both, share(limits, 256))
        .or_else(|_| {
            // The subsets multiply. Often the sides are the same automaton in other words.
            let merged = merge_bisimilar(&both.course.nfa, share(limits, 8))?;
            by_links(&both.on(Course::plain(Rc::new(merged))), share(limits, 64))
        })
        .or_else(|_| {
            Ok(spelled(&both, Race::new(both.clone(), &[Side::First, Side::Second], &ALL_WAYS, limits).finish()?))
        })
        .or_else(|_: Stopped| {
            drop(both);
            by_links(&minimized(sides, limits), limits)
        })
}

/// The first shortest word that the first side accepts and the second rejects.
pub fn first_missing(sides: [&EpsilonNfa; 2], limits: Limits) -> Result<Option<Difference>, Stopped> {
    let by = |both: Both, ways: &[Way]| {
        Ok(spelled(&both, Race::new(both.clone(), &[Side::First], ways, limits).finish()?).pop())
    };
    by(joined(sides, limits)?, &ALL_WAYS).or_else(|_: Stopped| by(minimized(sides, limits), &[Way::Forwards]))
}

fn joined(sides: [&EpsilonNfa; 2], limits: Limits) -> Result<Both, Stopped> {
    // Each edge is held twice more.
    limits.check_transitions(2 * (sides[0].edges.len() + sides[1].edges.len()))?;
    Ok(Both::new(sides))
}

/// The last resort: the race to a minimal DFA may get round subsets that no search here can.
fn minimized(sides: [&EpsilonNfa; 2], limits: Limits) -> Both {
    let minimal = sides.map(|nfa| {
        let dfa = minimal_dfa(nfa, share(limits, 8)).ok()?;
        let transitions = usize::try_from(dfa.transition_count()).ok()?;
        share(limits, 8).check_transitions(transitions).ok().map(|()| EpsilonNfa::from(&dfa))
    });
    Both::new([0, 1].map(|side| minimal[side].as_ref().unwrap_or(sides[side])))
}

fn spelled(both: &Both, witnesses: impl IntoIterator<Item = Witness>) -> Vec<Difference> {
    witnesses.into_iter().map(|witness| both.spell(witness)).collect()
}

/// One of `parts` equal parts.
fn share(limits: Limits, parts: usize) -> Limits {
    Limits { subsets: limits.subsets / parts, transitions: limits.transitions / parts, ..limits }
}

/// What grows only with the `size` of the automata is free, so that DFAs are compared however large.
fn check_search(pairs: usize, room: usize, work: Work, size: usize, limits: Limits) -> Result<(), Stopped> {
    limits.check_subsets(pairs.saturating_sub(size))?;
    limits.check_cost(room.saturating_sub(size.saturating_mul(8)), ROOM)?;
    (work - Work::steps(size).times(64)).check(limits)
}
