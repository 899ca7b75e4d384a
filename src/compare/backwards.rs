//! The first shortest difference, from a search that has read the words backwards.
//!
//! That search finds how long the word is, and leaves for each length the pairs that words of that length
//! lead back to. The word is then spelt from its beginning: at each place, the first class after which one
//! of those pairs can finish it. A pair that the search dropped is stood for by one that it kept, of no
//! greater length, and a shorter one would give a shorter difference. So no choice is missed.

use super::antichains::Antichains;
use super::both::{Both, Witness};
use super::lazy::LazyDfa;
use crate::automaton::{Limits, Stopped};
use crate::lower::state_set::StateSet;

/// `search` ran shortest first on `both` reversed, with no simulation, and found a word of this `length`.
pub fn first_word(both: &Both, search: &Antichains, length: usize, limits: Limits) -> Result<Witness, Stopped> {
    let mut dfa = LazyDfa::new(both, limits);
    let mut here = [search.side, search.side.other()].map(|side| dfa.start(both, side));
    let (mut word, mut steps, mut states) = (Vec::new(), Vec::new(), StateSet::empty(both.course.nfa.state_count()));
    let levels = search.trail.pairs().chunk_by(|a, b| a.depth == b.depth);
    for endings in levels.take(length).collect::<Vec<_>>().into_iter().rev() {
        dfa.step(here, &mut steps)?;
        let can_finish = |(_, targets): &&(_, [_; 2])| {
            // The sides share no state, so one set can hold both subsets.
            states.clear();
            for &target in targets {
                dfa.subsets.get(target).add_to(&mut states);
            }
            let accepts = |ending| search.dfa.subsets.get(ending).meets(&states);
            endings.iter().any(|pair| accepts(pair.subsets[0]) && !accepts(pair.subsets[1]))
        };
        let &(class, targets) = steps.iter().find(can_finish).expect("some word of this length is a difference");
        word.push(class);
        here = targets;
    }
    Ok(Witness::new(word, search.side))
}
