//! ε-removal that stays small on long ε chains, such as that of n optional symbols.
//!
//! A state accepts all that a state after it does, so an edge to it makes a like edge to the later
//! one needless. States are renumbered in depth-first post-order over the ε edges; the states just
//! below a number then lie after it, and one comparison shows it.

use crate::automaton::bundles::{Bundle, Bundled, ClassSet, Pager, Reached};
use crate::automaton::{NfaState, Rows};
use crate::lower::powerset::Prune;

/// Drops from each subset the states that lie after another member.
#[derive(Clone)]
pub struct Earliest {
    /// Each state reaches all from this one up to itself by ε edges.
    lowest: Vec<NfaState>,
    /// Scratch space: the members whose runs hold the member in hand, innermost last.
    covers: Vec<Cover>,
}

#[derive(Clone)]
struct Cover {
    lowest: NfaState,
    /// The classes that reach this member or one that covers it.
    classes: ClassSet,
}

impl Prune for Earliest {
    fn prune(&mut self, targets: &mut Reached<NfaState>) -> usize {
        targets.states_mut().sort_unstable_by(|a, b| b.cmp(a));
        self.covers.clear();
        targets.prune(|state, classes| {
            while self.covers.pop_if(|cover| cover.lowest > state).is_some() {}
            let covered = self.covers.last().map_or(ClassSet::NONE, |cover| cover.classes);
            self.covers.push(Cover { lowest: self.lowest[state.index()], classes: covered | classes[state.index()] });
            covered
        });
        0
    }
}

/// Gives up on an ε cycle, or once it has merged `allowance` edges.
pub fn without_chains(nfa: &Bundled, mut allowance: usize) -> Option<(Bundled, Earliest)> {
    let order = later_states_first(nfa);
    let mut numbers = vec![NfaState::default(); nfa.state_count()];
    for (number, &state) in order.iter().enumerate() {
        numbers[state] = NfaState::new(number);
    }
    let renumbered = |state: &NfaState| numbers[state.index()];

    let mut earliest = Earliest { lowest: Vec::new(), covers: Vec::new() };
    let (mut finals, mut edges) = (Vec::<bool>::new(), Rows::<Bundle>::default());
    let (mut pager, mut targets) = (Pager::new(nfa), Reached::new(nfa.state_count()));
    let mut successors = Rows::default();
    for (number, &state) in nfa.states().zip(&order) {
        successors.push_row(nfa.epsilon[state].iter().map(renumbered).filter(|&next| next != number));
        let after = successors.row_mut(number.index());
        after.sort_unstable_by(|a, b| b.cmp(a));
        if after.first() > Some(&number) {
            return None;
        }
        // The run below a state grows by that of each successor which adjoins it.
        let extend = |lowest: NfaState, next: &NfaState| {
            if next.0 + 1 >= lowest.0 { lowest.min(earliest.lowest[next.index()]) } else { lowest }
        };
        earliest.lowest.push(after.iter().fold(number, extend));
    }

    let mut own = Vec::new();
    for (&state, after) in order.iter().zip(successors.iter()) {
        finals.push(nfa.finals[state] || after.iter().any(|next| finals[next.index()]));
        own.clear();
        own.extend(nfa.edges[state].iter().map(|bundle| bundle.with(renumbered(&bundle.state))));
        let rows = after.iter().map(|next| &edges[next.index()]).chain([&own[..]]);
        allowance = allowance.checked_sub(pager.load(rows, &mut targets) - own.len())?;
        while let Some(page) = pager.next(&mut targets) {
            earliest.prune(&mut targets);
            targets.drain(|state, classes| {
                if !classes.is_empty() {
                    edges.push(Bundle { page, state, classes });
                }
            });
        }
        edges.close();
    }
    Some((nfa.sibling(nfa.starts.iter().map(renumbered).collect(), finals, edges), earliest))
}

/// Searches from the heads of the chains, so that each chain gets one run of numbers.
fn later_states_first(nfa: &Bundled) -> Vec<usize> {
    let mut is_head = vec![true; nfa.state_count()];
    for next in nfa.epsilon.items() {
        is_head[next.index()] = false;
    }
    let heads_first = (0..nfa.state_count()).filter(|&state| is_head[state]).chain(0..nfa.state_count());
    nfa.epsilon.post_order(heads_first, |next| next.index())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Limits;
    use crate::lower::powerset::{Construction, Expander, Stepper};
    use crate::lower::{determinize_with_closure, split};
    use crate::minimize::minimize;
    use crate::minimize::minimize_bundled;
    use crate::testing::{for_seeds, random_nfa};

    #[test]
    fn shortening_chains_keeps_the_language() {
        let mut shortened = 0;
        for (seeds, symbols) in [(1500, 2), (10, 150)] {
            for_seeds(seeds, |rng| {
                let mut nfa = split(&random_nfa(rng, 7, symbols), Limits::WIDEST).unwrap().nfa;
                for edge in nfa.edges.iter_mut().filter(|edge| edge.from < edge.to && rng.bool()) {
                    edge.label = None;
                }
                let Some((short, earliest)) = without_chains(&Bundled::from_nfa(&nfa), usize::MAX) else { return };
                let dfa = Construction::new(Expander::new(Stepper::new(short.into(), earliest)), Limits::WIDEST)
                    .finish()
                    .unwrap();
                let expected = minimize(&determinize_with_closure(&nfa, Limits::WIDEST).unwrap().dfa);
                assert_eq!(minimize_bundled(&dfa), expected);
                shortened += 1;
            });
        }
        assert!(shortened > 1000);
    }
}
