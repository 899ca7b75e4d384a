//! The first half of a search: finds the hits that meet all conditions. It takes candidates from a [`HitSource`], and
//! applies the filter to them. Where all words with some prefix match, the prefix is a single hit, however many
//! words have it.

use hashbrown::HashSet;

use super::filter::FilterState;
use super::hit_source::{Hit, HitSource, SearchContext};
use super::searchable::{PendingTransition, Searchable};
use crate::automaton::Stopped;

/// The hits of a search, in one round per edit distance, and in alphabet order within a round.
pub struct Hits<'a, W: Searchable> {
    pub context: SearchContext<'a>,
    source: Box<dyn HitSource<W::State> + 'a>,
    filter_search: FilterSearch<W>,
}

impl<'a, W: Searchable> Hits<'a, W> {
    pub fn new(automaton: W, context: SearchContext<'a>, source: Box<dyn HitSource<W::State> + 'a>) -> Self {
        let filter_search = FilterSearch {
            automaton,
            root: None,
            path: Vec::new(),
            stack: Vec::new(),
            without_hits: HashSet::new(),
            hits: 0,
        };
        Self { context, source, filter_search }
    }

    /// Starts the next round, and returns the edit distance of its hits. `None` ends the search.
    pub fn next_round(&mut self) -> Option<usize> {
        self.source.next_round()
    }

    /// The next hit of this round. `None` ends the round.
    pub fn next_hit(&mut self) -> Result<Option<Hit<W::State>>, Stopped> {
        loop {
            if let Some(hit) = self.filter_search.next_hit(&mut self.context)? {
                return Ok(Some(hit));
            }
            match self.source.next_hit(&mut self.context)? {
                Some((Hit::Prefix(state), filter_state)) => self.filter_search.root = Some((state, filter_state)),
                Some((Hit::Word, filter_state)) if !self.context.filter.accepts(filter_state) => {}
                other => return Ok(other.map(|(hit, _)| hit)),
            }
        }
    }
}

/// A depth-first search among the words with one prefix for those that pass the filter. Unless the filter is
/// already satisfied, those words must be finitely many.
struct FilterSearch<W: Searchable> {
    automaton: W,
    /// Where the next search starts, if one is waiting.
    root: Option<(W::State, FilterState)>,
    path: Vec<Visit<W::State>>,
    stack: Vec<PendingTransition<W::State>>,
    /// The pairs of states from which a search found nothing. Skipping them bounds the time between two hits by the
    /// size of the automaton, and not by its number of words.
    without_hits: HashSet<(W::State, FilterState)>,
    /// The number of hits so far.
    hits: u64,
}

/// A pair of an automaton state and a filter state on the current path.
struct Visit<S> {
    at: (S, FilterState),
    /// The height of the stack before its transitions were pushed.
    stack_before: usize,
    /// The number of hits before it was entered.
    hits_before: u64,
}

impl<W: Searchable> FilterSearch<W> {
    fn next_hit(&mut self, context: &mut SearchContext) -> Result<Option<Hit<W::State>>, Stopped> {
        loop {
            let Some((state, filter_state)) = self.root.take().or_else(|| self.next_pair(context)) else {
                return Ok(None);
            };
            if filter_state == FilterState::DONE {
                self.hits += 1;
                return Ok(Some(Hit::Prefix(state)));
            }
            let stack_before = self.stack.len();
            self.path.push(Visit { at: (state, filter_state), stack_before, hits_before: self.hits });
            context.filter.push_transitions(
                &self.automaton,
                (state, context.word.len()),
                filter_state,
                &mut self.stack,
            );
            let pending = self.path.len() + self.stack.len();
            // Work is an estimate of time, on the scale of `Limits::check_work`: a fixed part, and a part for each
            // transition.
            context.count_work(8 + 4 * (self.stack.len() - stack_before), || pending + self.without_hits.len())?;
            // Only a cycle in a forged table makes the search this deep, so give up.
            if pending > self.automaton.max_pending() {
                self.path.clear();
                self.stack.clear();
            } else if self.automaton.is_final(state) && context.filter.accepts(filter_state) {
                self.hits += 1;
                return Ok(Some(Hit::Word));
            }
        }
    }

    /// Takes the next transition that the filter allows, backtracking as needed, and returns the pair of states
    /// that it reaches.
    fn next_pair(&mut self, context: &mut SearchContext) -> Option<(W::State, FilterState)> {
        loop {
            let visit = self.path.last()?;
            if self.stack.len() == visit.stack_before {
                if self.hits == visit.hits_before {
                    self.without_hits.insert(visit.at);
                }
                self.path.pop();
                continue;
            }
            let step = self.stack.pop()?;
            let pair = context.filter.next(visit.at.1, step.symbol).map(|filter_state| (step.to, filter_state));
            if pair.is_some_and(|pair| !self.without_hits.contains(&pair)) {
                step.extend(&mut context.word);
                return pair;
            }
        }
    }
}
