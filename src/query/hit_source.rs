//! What the parts of a search share: the hits that they pass on, their common state, and the interface of a source
//! of hits.

use super::filter::{Filter, FilterState};
use crate::automaton::{Cost, Limits, Stopped, Symbol};

/// How the items that a search stores count against the limit on transitions.
pub const STORED_ITEM_COST: Cost = Cost::per_transition(1, "prefixes that a search stores");

/// A match that a search has found. Its symbols are in [`SearchContext::word`].
#[derive(Clone, Copy)]
pub enum Hit<S> {
    /// That word matches.
    Word,
    /// All words with that prefix match. The prefix leads to this state.
    Prefix(S),
}

/// The state that all parts of one search share.
pub struct SearchContext<'a> {
    /// The symbols of the current path, which after a hit are the hit's word or prefix.
    pub word: Vec<Symbol>,
    pub filter: Filter<'a>,
    pub limits: Limits,
    /// The work since the last word was returned to the caller.
    work: usize,
    /// The value of `work` at which the limits are next checked.
    next_check: usize,
}

impl<'a> SearchContext<'a> {
    pub fn new(word: Vec<Symbol>, filter: Filter<'a>, limits: Limits) -> Self {
        Self { word, filter, limits, work: 0, next_check: 0 }
    }

    /// Restarts the count of work. The limits bound the work between one word and the next, not that of the whole
    /// search.
    pub fn reset_work(&mut self) {
        (self.work, self.next_check) = (0, 0);
    }

    /// Adds `work`, and checks the limits now and then. `held` gives the number of items that the caller stores.
    #[inline]
    pub fn count_work(&mut self, work: usize, held: impl FnOnce() -> usize) -> Result<(), Stopped> {
        // Rare enough to keep checks out of the inner loops, and frequent enough to cancel promptly.
        const WORK_BETWEEN_CHECKS: usize = 256;
        self.work = self.work.saturating_add(work);
        if self.work >= self.next_check {
            self.next_check = self.work.saturating_add(WORK_BETWEEN_CHECKS);
            self.limits.check_work(self.work)?;
            self.limits.check_cost(held().saturating_add(self.filter.size()), STORED_ITEM_COST)?;
        }
        Ok(())
    }
}

/// A source of hits, in one round per edit distance, from the nearest on. `S` is a state of the automaton.
pub trait HitSource<S>: Send + Sync {
    /// Starts the next round, and returns the edit distance of its hits. `None` ends the search.
    fn next_round(&mut self) -> Option<usize>;

    /// The next hit, whose symbols are left in `context`, and the filter's state after them. The filter has yet to be
    /// applied to the end of the word, or to the words with the prefix. `None` ends the round.
    fn next_hit(&mut self, context: &mut SearchContext) -> Result<Option<(Hit<S>, FilterState)>, Stopped>;
}

/// The source for a search without a near word. Its only hit is the prefix in [`SearchContext::word`].
pub struct SinglePrefix<S> {
    /// The state that the prefix leads to. `None` if there is none, or once the hit is returned.
    pub root: Option<S>,
}

impl<S: Send + Sync> HitSource<S> for SinglePrefix<S> {
    fn next_round(&mut self) -> Option<usize> {
        self.root.is_some().then_some(0)
    }

    fn next_hit(&mut self, context: &mut SearchContext) -> Result<Option<(Hit<S>, FilterState)>, Stopped> {
        Ok(self.root.take().map(|root| (Hit::Prefix(root), context.filter.start())))
    }
}
