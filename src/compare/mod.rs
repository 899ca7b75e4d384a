//! Decides equivalence and inclusion of two NFAs, and finds counterexamples. Neither NFA is determinized in advance:
//! subsets are built only when a search reaches them.
//!
//! The two automata are first combined into one ([`combined_nfa`]), in which symbols are the same if their texts are.
//! Equivalence is tried with [`hopcroft_karp`], which is fast unless there are very many subsets. Inclusion, and the
//! harder cases of equivalence, go to a [`portfolio`] of searches with [`antichains`].
//!
//! Whichever search answers, the counterexample is the same: the first of the shortest words, in the order of the
//! combined alphabet.

mod antichains;
mod bisimulation;
mod combined_nfa;
mod counterexample;
mod from_reversed;
mod hopcroft_karp;
mod lazy_dfa;
mod portfolio;
mod search_limits;
mod search_tree;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use self::bisimulation::merge_bisimilar;
use self::combined_nfa::CombinedNfa;
use self::counterexample::Witness;
pub use self::counterexample::{Counterexample, Side};
use self::portfolio::{SearchKind, SearchPortfolio};
use self::search_limits::divide_limits;
use crate::automaton::{EpsilonNfa, Limits, Stopped};
use crate::lower::minimal_dfa;
use crate::lower::prepared_nfa::PreparedNfa;

/// The jobs of the full portfolio.
const ALL_KINDS: [SearchKind; 4] =
    [SearchKind::Forwards, SearchKind::Backwards, SearchKind::SmallestFirst, SearchKind::Simulation];

/// Tests equivalence. The result is empty if the languages are equal. Otherwise it starts with the first shortest
/// counterexample, and has up to `most` counterexamples if further ones are cheap to find.
///
/// Four attempts are made, each when the one before reaches a limit. The first two get small fractions of the limits,
/// so that little time is lost where they fail. A cancelled job stays cancelled, so it fails all remaining attempts
/// too.
pub fn equivalence_counterexamples(
    sides: [&EpsilonNfa; 2],
    most: usize,
    limits: Limits,
) -> Result<Vec<Counterexample>, Stopped> {
    let combined = combine(sides, limits)?;
    let by_hopcroft_karp = |combined: &CombinedNfa, limits| {
        Ok(to_counterexamples(combined, hopcroft_karp::counterexamples(combined, most, limits)?))
    };
    by_hopcroft_karp(&combined, divide_limits(limits, 256))
        .or_else(|_| {
            // There are many subsets. Often the two sides are nearly the same automaton, and once their corresponding
            // states are merged, both sides reach the same subsets and the search ends early.
            let merged = merge_bisimilar(&combined.prepared.nfa, divide_limits(limits, 8))?;
            let merged = combined.with_nfa(PreparedNfa::without_simulation(Rc::new(merged)));
            by_hopcroft_karp(&merged, divide_limits(limits, 64))
        })
        .or_else(|_| {
            let portfolio = SearchPortfolio::new(combined.clone(), &[Side::First, Side::Second], &ALL_KINDS, limits);
            Ok(to_counterexamples(&combined, portfolio.finish()?))
        })
        .or_else(|_: Stopped| {
            drop(combined);
            by_hopcroft_karp(&combine_minimized(sides, limits), limits)
        })
}

/// Tests inclusion. Returns the first shortest word that the first side accepts and the second rejects, or `None` if
/// there is no such word.
pub fn inclusion_counterexample(sides: [&EpsilonNfa; 2], limits: Limits) -> Result<Option<Counterexample>, Stopped> {
    let by_portfolio = |combined: CombinedNfa, kinds: &[SearchKind]| {
        let portfolio = SearchPortfolio::new(combined.clone(), &[Side::First], kinds, limits);
        Ok(to_counterexamples(&combined, portfolio.finish()?).pop())
    };
    by_portfolio(combine(sides, limits)?, &ALL_KINDS)
        .or_else(|_: Stopped| by_portfolio(combine_minimized(sides, limits), &[SearchKind::Forwards]))
}

/// Combines both sides into one automaton, if the limits allow the copies that this takes.
fn combine(sides: [&EpsilonNfa; 2], limits: Limits) -> Result<CombinedNfa, Stopped> {
    // Each edge is copied twice: into the combined list of edges, and into a bundle.
    limits.check_transitions(2 * (sides[0].edges.len() + sides[1].edges.len()))?;
    Ok(CombinedNfa::new(sides))
}

/// Combines both sides after replacing each by its minimal DFA, if that is found within an eighth of the limits. This
/// is the last resort: the strategies of [`minimal_dfa`] may avoid subsets that no search here can avoid.
fn combine_minimized(sides: [&EpsilonNfa; 2], limits: Limits) -> CombinedNfa {
    let minimal = sides.map(|nfa| {
        let dfa = minimal_dfa(nfa, divide_limits(limits, 8)).ok()?;
        let transitions = usize::try_from(dfa.transition_count()).ok()?;
        divide_limits(limits, 8).check_transitions(transitions).ok().map(|()| EpsilonNfa::from(&dfa))
    });
    CombinedNfa::new([0, 1].map(|side| minimal[side].as_ref().unwrap_or(sides[side])))
}

/// Converts words of symbol classes to words of symbols.
fn to_counterexamples(combined: &CombinedNfa, witnesses: impl IntoIterator<Item = Witness>) -> Vec<Counterexample> {
    witnesses.into_iter().map(|witness| combined.to_symbols(witness)).collect()
}
