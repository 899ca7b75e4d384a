//! Recovers the first shortest counterexample from a search on the reversed automata.
//!
//! That search finds the length of the shortest counterexample, but its own word is the first only when words are
//! compared from their ends. It also leaves, for each length, the pairs of subsets that suffixes of that length lead
//! back to: states of the accepting side that accept the suffix, and all states of the other side that do.
//!
//! So the word can be built from its beginning. At each position, take the first class after which one of those
//! suffixes completes a counterexample. No choice is missed, although the search dropped some obligations: each dropped
//! one is implied by one that it kept for a suffix of no greater length, and a shorter suffix would give a shorter
//! counterexample.

use super::antichains::AntichainSearch;
use super::combined_nfa::CombinedNfa;
use super::counterexample::Witness;
use super::lazy_dfa::LazyDfa;
use crate::automaton::{Limits, Stopped};
use crate::lower::state_set::StateSet;

/// The first counterexample of the given `length`. `search` must have run breadth first and without a simulation on the
/// reverse of `combined`, and have found a word of that length.
pub fn first_shortest_word(
    combined: &CombinedNfa,
    search: &AntichainSearch,
    length: usize,
    limits: Limits,
) -> Result<Witness, Stopped> {
    let mut dfa = LazyDfa::new(combined, limits);
    let mut current = [search.side, search.side.other()].map(|side| dfa.start(combined, side));
    let (mut word, mut steps, mut states) =
        (Vec::new(), Vec::new(), StateSet::empty(combined.prepared.nfa.state_count()));
    // A breadth-first search adds its pairs in order of depth, so each chunk holds the pairs for one length of suffix.
    let levels = search.tree.pairs().chunk_by(|a, b| a.depth == b.depth);
    for suffix_pairs in levels.take(length).collect::<Vec<_>>().into_iter().rev() {
        dfa.step(current, &mut steps)?;
        let can_finish = |(_, targets): &&(_, [_; 2])| {
            // The two sides have no state in common, so one set can hold both subsets.
            states.clear();
            for &target in targets {
                dfa.subsets.get(target).add_to(&mut states);
            }
            let accepts = |subset| search.dfa.subsets.get(subset).intersects(&states);
            suffix_pairs.iter().any(|pair| accepts(pair.subsets[0]) && !accepts(pair.subsets[1]))
        };
        let &(class, targets) = steps.iter().find(can_finish).expect("some word of this length is a difference");
        word.push(class);
        current = targets;
    }
    Ok(Witness::new(word, search.side))
}
