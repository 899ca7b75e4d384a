//! A strategy for unions of many patterns: minimize each pattern alone, then merge the two smallest DFAs and minimize
//! the result, until one DFA is left.
//!
//! The subsets of the whole automaton track all patterns at once, even where one pattern has made the others
//! irrelevant. Minimizing after each merge removes that redundancy while the automata are still small. A merge is a
//! product construction, so its cost is at most the product of the two sizes.

use std::cmp::Reverse;
use std::rc::Rc;

use super::strategy::Strategy;
use super::{DfaPortfolio, StrategySet};
use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{DfaState, Limits, NfaState, Rows, Stopped};
use crate::lower::powerset::SubsetConstruction;
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::subsets::MEMORY_COST;
use crate::lower::work::Work;
use crate::minimize::minimize_keeping_bundles;

/// Extracting a part takes a pass over all states. So if there are more patterns than this, several share a part.
const MAX_PARTS: usize = 256;

/// A division of an NFA into parts, such that its language is the union of the languages of the parts.
pub struct UnionParts {
    /// For each state, the number of its part. `None` for a shared state, which belongs to every part.
    part_of: Vec<Option<u32>>,
    count: usize,
}

impl UnionParts {
    /// Divides `nfa`, which must have no ε edges. Returns `None` unless there are at least two parts.
    ///
    /// A state that no other state leads to can only begin a path, and a state that leads to no other can only end one.
    /// Those states are shared. In between, a path stays within one connected component of the remaining states, so
    /// each component, together with the shared states, can be a part.
    pub fn of(nfa: &BundledAutomaton) -> Option<Self> {
        let edges = nfa.states().flat_map(|from| nfa.row(from).iter().map(move |bundle| (from, bundle.state)));
        let edges = edges.filter(|(from, to)| from != to);
        let (mut is_entered, mut is_left) = (vec![false; nfa.state_count()], vec![false; nfa.state_count()]);
        for (from, to) in edges.clone() {
            (is_left[from.index()], is_entered[to.index()]) = (true, true);
        }
        let is_shared = |state: NfaState| !is_entered[state.index()] || !is_left[state.index()];
        let inner = edges.filter(|&(from, to)| !is_shared(from) && !is_shared(to));
        let neighbours =
            Rows::group(nfa.state_count(), inner.flat_map(|(from, to)| [(from.index(), to), (to.index(), from)]));

        let (mut part_of, mut components) = (vec![None; nfa.state_count()], 0);
        for root in nfa.states().filter(|&state| !is_shared(state)) {
            if part_of[root.index()].is_some() {
                continue;
            }
            let mut stack = vec![root];
            while let Some(state) = stack.pop() {
                if part_of[state.index()].replace((components % MAX_PARTS) as u32).is_none() {
                    stack.extend(&neighbours[state.index()]);
                }
            }
            components += 1;
        }
        (components > 1).then_some(Self { part_of, count: components.min(MAX_PARTS) })
    }
}

/// The strategy in progress. It runs one task at a time: first one for each part, then the merges. The tasks for the
/// parts do not depend on each other.
pub struct UnionMerger {
    nfa: Rc<BundledAutomaton>,
    parts: Rc<UnionParts>,
    /// The number of parts whose task has been started.
    started_parts: usize,
    /// The minimal DFAs that wait to be merged, sorted by descending size.
    dfas: Vec<BundledAutomaton<DfaState>>,
    /// The paused task: a nested portfolio that determinizes a part, or a subset construction that merges two DFAs.
    task: Option<Box<dyn Strategy>>,
    /// The work so far, apart from that of the paused task.
    work: Work,
    limits: Limits,
}

impl UnionMerger {
    pub fn new(nfa: Rc<BundledAutomaton>, parts: Rc<UnionParts>, limits: Limits) -> Self {
        Self { nfa, parts, started_parts: 0, dfas: Vec::new(), task: None, work: Work::default(), limits }
    }

    /// Starts the task for the next part, or else merges the two smallest DFAs. `None` once a single DFA is left.
    fn next_task(&mut self) -> Option<Box<dyn Strategy>> {
        let limits = self.limits;
        if self.started_parts < self.parts.count {
            let number = self.started_parts as u32;
            self.started_parts += 1;
            let part = self.nfa.restricted(|state| self.parts.part_of[state.index()].is_none_or(|part| part == number));
            self.work += self.nfa.state_count() / 4 + 16 * part.edges.items().len();
            return Some(Box::new(DfaPortfolio::new(part, limits, StrategySet::WithoutUnions)));
        }
        let [.., second, smallest] = &self.dfas[..] else { return None };
        // The subset construction on two DFAs side by side builds the reachable part of their product.
        let both = Rc::new(second.disjoint_union(smallest));
        self.dfas.truncate(self.dfas.len() - 2);
        Some(Box::new(SubsetConstruction::new(PreparedNfa::without_simulation(both).expander(), limits)))
    }
}

impl Strategy for UnionMerger {
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped> {
        while self.work() <= budget {
            let Some(mut task) = self.task.take().or_else(|| self.next_task()) else { return Ok(self.dfas.pop()) };
            match task.run(budget - self.work)? {
                Some(dfa) => {
                    self.work = self.work + task.work() + Work::estimate_for_minimizing(&dfa);
                    // Free the task's memory before minimizing needs more.
                    drop(task);
                    self.dfas.push(minimize_keeping_bundles(&dfa));
                    self.dfas.sort_by_key(|dfa| Reverse(dfa.state_count()));
                }
                None => self.task = Some(task),
            }
            self.limits.check_cost(self.memory_usage(), MEMORY_COST)?;
            self.work().check(self.limits)?;
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.work + self.task.as_ref().map_or(Work::default(), |task| task.work())
    }

    fn memory_usage(&self) -> usize {
        let finished: usize = self.dfas.iter().map(|dfa| dfa.edges.items().len()).sum();
        finished + self.task.as_ref().map_or(0, |task| task.memory_usage())
    }
}
