//! Equivalence by the method of Hopcroft and Karp (1971), which is nearly linear on DFAs.
//!
//! Pairs of subsets are visited breadth first in alphabet order. A pair is skipped if earlier
//! pairs link its sides: a word that told them apart would tell one of those pairs apart too, and
//! come earlier. So the first difference found is the first shortest one.

use super::both::{Both, Witness};
use super::lazy::LazyDfa;
use super::trail::{PairId, Trail};
use super::{Side, check_search};
use crate::automaton::{Class, Limits, Stopped};
use crate::lower::subsets::SubsetId;

/// None if the languages are equal; else the first difference, and up to `most` in all within the limits.
pub fn differences(both: &Both, most: usize, limits: Limits) -> Result<Vec<Witness>, Stopped> {
    let dfa = LazyDfa::new(both, limits);
    let mut search = Search { dfa, trail: Trail::default(), parents: Vec::new(), found: Vec::new() };
    match search.run(both, most, limits) {
        Err(stopped) if search.found.is_empty() || stopped == Stopped::Cancelled => Err(stopped),
        _ => Ok(search.found),
    }
}

struct Search {
    dfa: LazyDfa,
    trail: Trail,
    /// A union-find forest of the subsets that are taken to be equal.
    parents: Vec<SubsetId>,
    found: Vec<Witness>,
}

impl Search {
    fn run(&mut self, both: &Both, most: usize, limits: Limits) -> Result<(), Stopped> {
        let starts = [Side::First, Side::Second].map(|side| self.dfa.start(both, side));
        self.visit(starts, None);
        let (size, mut steps, mut done) = (both.size(), Vec::new(), 0);
        while let Some(pair) = self.trail.after(done).filter(|_| self.found.len() < most) {
            done += 1;
            self.dfa.step(self.trail.get(pair).subsets, &mut steps)?;
            for &(class, targets) in &steps {
                self.visit(targets, Some((pair, class)));
            }
            self.found.truncate(most);
            check_search(self.trail.len(), self.dfa.room(), self.dfa.work().times(2), size, limits)?;
        }
        Ok(())
    }

    fn visit(&mut self, subsets: [SubsetId; 2], step: Option<(PairId, Class)>) {
        if self.link(subsets) {
            let (pair, accepts) = (self.trail.add(subsets, step), subsets.map(|subset| self.dfa.accepts(subset)));
            if accepts[0] != accepts[1] {
                self.found
                    .push(Witness::new(self.trail.word(pair), if accepts[0] { Side::First } else { Side::Second }));
            }
        }
    }

    /// Tells whether the two were apart until now.
    fn link(&mut self, subsets: [SubsetId; 2]) -> bool {
        self.parents.extend((self.parents.len()..self.dfa.subsets.len()).map(SubsetId::new));
        let [first, second] = subsets.map(|mut subset| {
            while self.parents[subset.index()] != subset {
                let grandparent = self.parents[self.parents[subset.index()].index()];
                self.parents[subset.index()] = grandparent;
                subset = grandparent;
            }
            subset
        });
        self.parents[first.max(second).index()] = first.min(second);
        first != second
    }
}
