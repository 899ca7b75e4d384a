//! Equivalence by the algorithm of Hopcroft and Karp (1971), on subsets that are built on demand.
//!
//! The search visits pairs of subsets breadth first in alphabet order. It assumes that the two subsets of each visited
//! pair are equivalent, and merges them in a union-find structure. Each visited pair joins two sets, so there are fewer
//! pairs than subsets, and the time is nearly linear on DFAs.
//!
//! A pair is skipped if its subsets are already in the same set, which means that a chain of earlier pairs connects
//! them. A word that tells them apart also tells one of those earlier pairs apart, and so gives an earlier
//! counterexample. Therefore the first counterexample found is the first shortest one.

use super::combined_nfa::CombinedNfa;
use super::counterexample::{Side, Witness};
use super::lazy_dfa::LazyDfa;
use super::search_limits::check_search;
use super::search_tree::{PairId, SearchTree};
use crate::automaton::{Limits, Stopped, SymbolClass};
use crate::lower::subsets::SubsetId;

/// Returns up to `most` counterexamples, beginning with the first shortest, or none if the languages are equal.
/// Reaching a limit is an error only if no counterexample has been found yet.
pub fn counterexamples(combined: &CombinedNfa, most: usize, limits: Limits) -> Result<Vec<Witness>, Stopped> {
    let dfa = LazyDfa::new(combined, limits);
    let mut search = EquivalenceSearch { dfa, tree: SearchTree::default(), parents: Vec::new(), found: Vec::new() };
    match search.run(combined, most, limits) {
        Err(stopped) if search.found.is_empty() || stopped == Stopped::Cancelled => Err(stopped),
        _ => Ok(search.found),
    }
}

/// The state of one search.
struct EquivalenceSearch {
    dfa: LazyDfa,
    tree: SearchTree,
    /// For each subset, its parent in the union-find forest. A root is its own parent.
    parents: Vec<SubsetId>,
    found: Vec<Witness>,
}

impl EquivalenceSearch {
    /// Expands pairs until none is left or `most` counterexamples are found.
    fn run(&mut self, combined: &CombinedNfa, most: usize, limits: Limits) -> Result<(), Stopped> {
        let starts = [Side::First, Side::Second].map(|side| self.dfa.start(combined, side));
        self.visit(starts, None);
        let (size, mut steps, mut done) = (combined.size(), Vec::new(), 0);
        while let Some(pair) = self.tree.id_at(done).filter(|_| self.found.len() < most) {
            done += 1;
            self.dfa.step(self.tree.get(pair).subsets, &mut steps)?;
            for &(class, targets) in &steps {
                self.visit(targets, Some((pair, class)));
            }
            self.found.truncate(most);
            check_search(self.tree.len(), self.dfa.memory_usage(), self.dfa.work().times(2), size, limits)?;
        }
        Ok(())
    }

    /// Queues the pair `subsets`, unless they are already assumed equivalent. If just one of them accepts, the word
    /// that leads to the pair is recorded as a counterexample.
    fn visit(&mut self, subsets: [SubsetId; 2], step: Option<(PairId, SymbolClass)>) {
        if self.union(subsets) {
            let (pair, accepts) = (self.tree.add(subsets, step), subsets.map(|subset| self.dfa.accepts(subset)));
            if accepts[0] != accepts[1] {
                self.found
                    .push(Witness::new(self.tree.word(pair), if accepts[0] { Side::First } else { Side::Second }));
            }
        }
    }

    /// Merges the union-find sets of the two subsets, and returns whether they were different sets.
    fn union(&mut self, subsets: [SubsetId; 2]) -> bool {
        self.parents.extend((self.parents.len()..self.dfa.subsets.len()).map(SubsetId::new));
        // Find both roots, halving the paths on the way.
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
