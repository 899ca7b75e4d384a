//! ε-removal that stays small on long ε chains, such as that of n optional symbols.
//!
//! A state accepts all that a state after it does, so an edge to it makes a like edge to the later
//! one needless. States are renumbered in depth-first post-order over the ε edges; the states just
//! below a number then lie after it, and one comparison shows it.

use super::bundles::{Bundle, Bundled, Masks};
use super::powerset::Prune;
use crate::automaton::Rows;

/// Drops from each subset the states that lie after another member.
pub struct Earliest {
    /// Each state reaches all from this number up to its own by ε edges.
    lowest: Vec<u32>,
    /// Scratch space: the members that may cover the next, with the classes that they cover.
    covers: Vec<(u32, u64)>,
}

impl Prune for Earliest {
    fn prune(&mut self, targets: &mut Masks) {
        targets.touched.sort_unstable();
        self.covers.clear();
        for &state in targets.touched.iter().rev() {
            while self.covers.pop_if(|&mut (lowest, _)| lowest > state).is_some() {}
            let (covered, mask) = (self.covers.last().map_or(0, |cover| cover.1), &mut targets.of[state as usize]);
            self.covers.push((self.lowest[state as usize], covered | *mask));
            *mask &= !covered;
        }
    }
}

/// Gives up on an ε cycle, or once it has merged `allowance` edges.
pub fn without_chains(nfa: &Bundled, mut allowance: usize) -> Option<(Bundled, Earliest)> {
    let states = nfa.state_count();
    let mut is_head = vec![true; states];
    nfa.epsilon.items().iter().for_each(|&next| is_head[next as usize] = false);
    let heads_first = (0..states).filter(|&state| is_head[state]).chain(0..states);
    let order = nfa.epsilon.post_order(heads_first, |&next| next as usize);
    let mut numbers = vec![0; states];
    (0..).zip(&order).for_each(|(number, &state)| numbers[state] = number);

    let mut earliest = Earliest { lowest: Vec::new(), covers: Vec::new() };
    let mut successors = Rows::default();
    for (number, &state) in (0..).zip(&order) {
        successors
            .push_row(nfa.epsilon[state].iter().map(|&next| numbers[next as usize]).filter(|&next| next != number));
        let after = successors.row_mut(number as usize);
        after.sort_unstable_by(|a, b| b.cmp(a));
        if after.first() > Some(&number) {
            return None;
        }
        let extend = |lowest: u32, &next: &u32| {
            if next + 1 >= lowest { lowest.min(earliest.lowest[next as usize]) } else { lowest }
        };
        earliest.lowest.push(after.iter().fold(number, extend));
    }

    let (mut finals, mut edges) = (Vec::<bool>::new(), Rows::<Bundle>::default());
    let (mut gathered, mut targets) = (Vec::new(), Masks::new(states));
    for (&state, after) in order.iter().zip(successors.iter()) {
        finals.push(nfa.finals[state] || after.iter().any(|&next| finals[next as usize]));
        gathered.clear();
        gathered
            .extend(nfa.edges[state].iter().map(|bundle| Bundle { state: numbers[bundle.state as usize], ..*bundle }));
        for &next in after {
            allowance = allowance.checked_sub(edges[next as usize].len())?;
            gathered.extend_from_slice(&edges[next as usize]);
        }
        gathered.sort_unstable_by_key(|bundle| bundle.page);
        for page in gathered.chunk_by(|a, b| a.page == b.page) {
            page.iter().for_each(|bundle| targets.add(bundle.state, bundle.mask));
            earliest.prune(&mut targets);
            let kept = targets.touched.iter().map(|&state| Bundle {
                page: page[0].page,
                state,
                mask: targets.of[state as usize],
            });
            kept.filter(|bundle| bundle.mask != 0).for_each(|bundle| edges.push(bundle));
            targets.clear();
        }
        edges.close();
    }
    Some((nfa.sibling(nfa.starts.iter().map(|&start| numbers[start as usize]).collect(), finals, edges), earliest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Limits;
    use crate::lower::minimize::minimize_bundled;
    use crate::lower::powerset::Construction;
    use crate::lower::{determinize_with_closure, minimize, split};
    use crate::testing::{for_seeds, random_nfa};

    #[test]
    fn shortening_chains_keeps_the_language() {
        let mut shortened = 0;
        for (seeds, symbols) in [(1500, 2), (10, 150)] {
            for_seeds(seeds, |rng| {
                let mut nfa = split(&random_nfa(rng, 7, symbols), Limits::WIDEST).unwrap().nfa;
                nfa.edges
                    .iter_mut()
                    .filter(|edge| edge.from < edge.to && rng.bool())
                    .for_each(|edge| edge.label = None);
                let Some((short, earliest)) = without_chains(&Bundled::from_nfa(&nfa), usize::MAX) else { return };
                let mut construction = Construction::new(&short, earliest, Limits::WIDEST);
                construction.advance(usize::MAX).unwrap();
                let expected = minimize(&determinize_with_closure(&nfa, Limits::WIDEST).unwrap().dfa);
                assert_eq!(minimize_bundled(&construction.finish().0), expected);
                shortened += 1;
            });
        }
        assert!(shortened > 1000);
    }
}
