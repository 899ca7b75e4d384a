//! The main loop of the subset construction: a breadth-first search over subsets that can be paused.
//!
//! In a large construction, nearly every lookup of a successor misses the processor's cache. So subsets are expanded in
//! batches, and all successors of a batch are looked up together, which overlaps the waits for memory. They are still
//! numbered in the order in which they are met, exactly as without batches.

use super::BatchExpander;
use crate::automaton::bundles::{Bundle, BundledAutomaton};
use crate::automaton::{DfaState, Limits, Rows, Stopped};
use crate::lower::state_set::StateSet;
use crate::lower::subsets::{MEMORY_COST, SubsetId, SubsetStore};
use crate::lower::work::Work;

/// With more subsets than this, their hash table is assumed not to fit in the processor's cache.
const MAX_CACHED_SUBSETS: usize = 1 << 16;
/// The work that is charged for each lookup from then on, so that the scheduler sees the construction slow down.
const STEPS_PER_MISS: usize = 24;

/// A subset construction in progress.
pub struct SubsetConstruction {
    expander: BatchExpander,
    final_states: StateSet,
    limits: Limits,
    /// All subsets met so far. A subset's id is the number of its DFA state. The subsets from `finals.len()` on are not
    /// yet expanded, so they are the queue of the search.
    subsets: SubsetStore,
    /// For each expanded subset, whether it contains a final state.
    finals: Vec<bool>,
    /// For each expanded subset, its transitions.
    edges: Rows<Bundle<DfaState>>,
    /// The work charged for cache misses. It counts for scheduling, but not against the limit on work, because the
    /// limit on transitions already bounds the number of lookups.
    cache_miss_work: Work,
}

impl SubsetConstruction {
    pub fn new(mut expander: BatchExpander, limits: Limits) -> Self {
        let nfa = expander.stepper.nfa.clone();
        let mut subsets = SubsetStore::new(nfa.state_count());
        subsets.intern(&expander.stepper.start());
        let (final_states, cache_miss_work) = (StateSet::of(nfa.state_count(), nfa.final_states()), Work::default());
        Self { expander, final_states, limits, subsets, finals: Vec::new(), edges: Rows::default(), cache_miss_work }
    }

    /// Continues the construction, and returns whether it is complete. It pauses after the batch in which
    /// [`Self::work`], the total since the beginning, passes `budget`.
    pub fn advance(&mut self, budget: Work) -> Result<bool, Stopped> {
        while self.finals.len() < self.subsets.len() {
            if self.work() > budget {
                return Ok(false);
            }
            let before = self.work();
            self.expand_batch()?;
            self.work().poll_monitor(before)?;
        }
        Ok(true)
    }

    pub fn work(&self) -> Work {
        self.expander.stepper.work + self.cache_miss_work
    }

    /// The memory of the transitions and the subsets, in stored transitions.
    pub fn memory_usage(&self) -> usize {
        self.edges.items().len() + self.subsets.memory_usage()
    }

    pub fn subsets(&self) -> &SubsetStore {
        &self.subsets
    }

    /// Moves the DFA out of a complete construction, which must not be advanced afterwards.
    pub fn take_dfa(&mut self) -> BundledAutomaton<DfaState> {
        self.expander.stepper.nfa.with_states(
            vec![DfaState(0)],
            std::mem::take(&mut self.finals),
            std::mem::take(&mut self.edges),
        )
    }

    /// Runs the construction to its end without pausing.
    pub fn finish(mut self) -> Result<BundledAutomaton<DfaState>, Stopped> {
        self.advance(Work::UNLIMITED)?;
        Ok(self.take_dfa())
    }

    /// Expands the next subsets in the queue, appends their new successors to it, and checks the limits.
    fn expand_batch(&mut self) -> Result<(), Stopped> {
        let batch = (self.finals.len()..self.subsets.len()).take(BatchExpander::MAX_BATCH).map(SubsetId::new);
        self.finals.extend(batch.clone().map(|id| self.subsets.get(id).intersects(&self.final_states)));
        let mut next = self.edges.items().len();
        self.expander.expand(batch, &mut self.subsets, &mut self.edges, self.limits)?;
        let edges = self.edges.items_mut();
        self.cache_miss_work +=
            (edges.len() - next) * if self.subsets.len() > MAX_CACHED_SUBSETS { STEPS_PER_MISS } else { 0 };
        // There is one pending subset for each new edge, in the same order.
        self.subsets.intern_pending(|subset| {
            edges[next].state = DfaState::new(subset.index());
            next += 1;
        });
        self.limits.check_cost(self.memory_usage(), MEMORY_COST)?;
        self.limits.check_subsets(self.subsets.len())?;
        self.expander.stepper.work.check(self.limits)
    }
}
