//! The breadth-first search over subsets, which can be paused, and numbers its targets in batches.
//!
//! In a large construction nearly every lookup of a subset misses the cache. A batch of lookups waits
//! for memory all at once. Targets are numbered in the order met, as they would be one by one.

use super::Expander;
use crate::automaton::bundles::{Bundle, Bundled};
use crate::automaton::{DfaState, Limits, Rows, Stopped};
use crate::lower::state_set::StateSet;
use crate::lower::subsets::{ROOM, SubsetId, Subsets};
use crate::lower::work::Work;

/// With more subsets than this, a lookup misses the cache, which takes the time of many steps.
const CACHED: usize = 1 << 16;
const STEPS_PER_MISS: usize = 24;

pub struct Construction {
    expander: Expander,
    final_states: StateSet,
    limits: Limits,
    /// A subset's number is its state. Those from `finals.len()` on are still to be expanded.
    subsets: Subsets,
    finals: Vec<bool>,
    edges: Rows<Bundle<DfaState>>,
    /// Counts in a race, but not against the limit on work: that on transitions bounds it.
    lookups: Work,
}

impl Construction {
    pub fn new(mut expander: Expander, limits: Limits) -> Self {
        let nfa = expander.stepper.nfa.clone();
        let mut subsets = Subsets::new(nfa.state_count());
        subsets.intern(&expander.stepper.start());
        let (final_states, lookups) = (StateSet::of(nfa.state_count(), nfa.final_states()), Work::default());
        Self { expander, final_states, limits, subsets, finals: Vec::new(), edges: Rows::default(), lookups }
    }

    /// Works until done, which gives `true`, or until about `budget` is spent in all.
    pub fn advance(&mut self, budget: Work) -> Result<bool, Stopped> {
        while self.finals.len() < self.subsets.len() {
            if self.work() > budget {
                return Ok(false);
            }
            let before = self.work();
            self.expand_batch()?;
            self.work().let_monitor_in(before)?;
        }
        Ok(true)
    }

    pub fn work(&self) -> Work {
        self.expander.stepper.work + self.lookups
    }

    /// In stored transitions.
    pub fn room(&self) -> usize {
        self.edges.items().len() + self.subsets.room()
    }

    pub fn subsets(&self) -> &Subsets {
        &self.subsets
    }

    /// Takes out the deterministic automaton, once done.
    pub fn take_dfa(&mut self) -> Bundled<DfaState> {
        self.expander.stepper.nfa.sibling(
            vec![DfaState(0)],
            std::mem::take(&mut self.finals),
            std::mem::take(&mut self.edges),
        )
    }

    pub fn finish(mut self) -> Result<Bundled<DfaState>, Stopped> {
        self.advance(Work::ENDLESS)?;
        Ok(self.take_dfa())
    }

    fn expand_batch(&mut self) -> Result<(), Stopped> {
        let batch = (self.finals.len()..self.subsets.len()).take(Expander::BATCH).map(SubsetId::new);
        self.finals.extend(batch.clone().map(|id| self.subsets.get(id).meets(&self.final_states)));
        let mut next = self.edges.items().len();
        self.expander.expand(batch, &mut self.subsets, &mut self.edges, self.limits)?;
        let edges = self.edges.items_mut();
        self.lookups += (edges.len() - next) * if self.subsets.len() > CACHED { STEPS_PER_MISS } else { 0 };
        self.subsets.number_staged(|subset| {
            edges[next].state = DfaState::new(subset.index());
            next += 1;
        });
        self.limits.check_cost(self.room(), ROOM)?;
        self.limits.check_subsets(self.subsets.len())?;
        self.expander.stepper.work.check(self.limits)
    }
}
