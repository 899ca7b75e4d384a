//! Assembles a search from its options: chooses the source of hits, the filter and the order.

use std::sync::Arc;

use super::derived::filtered_dfa;
use super::filter::{Filter, FilterState, PatternItem, literal, wildcards};
use super::fold::{Fold, Folding};
use super::hit_source::{HitSource, SearchContext, SinglePrefix};
use super::hits::Hits;
use super::near::near_hits;
use super::options::WordOptions;
use super::order::{AsFound, ByLength, ByWeight, in_order};
use super::searchable::{DfaWithLengths, Searchable};
use super::shuffle::Shuffle;
use crate::automaton::{Alphabet, Limits, Stopped, Symbol};
use crate::tarjan::StoredRanks;

/// The results of a search: each word with its edit distance. An error is the last item.
pub type SearchResults<'a> = Box<dyn Iterator<Item = Result<(Vec<Symbol>, usize), Stopped>> + Send + Sync + 'a>;

/// Why a search cannot start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SearchError {
    #[error("infinitely many words match, so none can be drawn uniformly")]
    Infinite,
    #[error("words come either in random order, or nearest or heaviest first")]
    TwoOrders,
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// All that a search needs apart from the automaton.
pub struct Search<'a, 'o> {
    pub options: &'o WordOptions,
    pub alphabet: &'a Arc<Alphabet>,
    /// The alphabet under the fold of `options`.
    pub folding: &'a Folding,
    /// The table's stored ranks, which lead to its weights.
    pub ranked: Option<StoredRanks<'a>>,
    pub limits: Limits,
}

impl<'a> Search<'a, '_> {
    /// Starts the search on `automaton`. Words are found lazily, but a product with the filter, if one is needed, is
    /// built here.
    pub fn run<W: Searchable + 'a>(&self, automaton: W) -> Result<SearchResults<'a>, SearchError> {
        let options = self.options;
        if options.seed.is_some() && (options.near.is_some() || options.heaviest_first) {
            return Err(SearchError::TwoOrders);
        }
        let has_only_a_prefix = options.like.is_none() && options.length.is_none() && options.fold == Fold::NONE;
        if has_only_a_prefix && options.near.is_none() && !options.rejected && options.seed.is_none() {
            // A plain completion needs no filter: its only hit is the prefix.
            let prefix = self.alphabet.split(&options.prefix).ok();
            let root = prefix.as_ref().and_then(|prefix| automaton.follow(prefix));
            let context = SearchContext::new(prefix.unwrap_or_default(), self.no_filter(), self.limits);
            return Ok(self.ordered_words(automaton, context, Box::new(SinglePrefix { root })));
        }
        // A traversal cannot tell that an infinite set of words has no more matches. So in that case, and for
        // rejected or shuffled words, the product with the filter is built and searched instead.
        let mut filter = self.filter();
        let has_prefix_hits = options.near.is_none() || options.nearness.as_prefix;
        let may_not_end = !automaton.is_finite() && has_prefix_hits && filter.start() != FilterState::DONE;
        if !(may_not_end || options.rejected || options.seed.is_some()) {
            return Ok(self.search_from_start(automaton, filter));
        }
        let product = Arc::new(filtered_dfa(&automaton, self.alphabet, &mut filter, options.rejected, self.limits)?);
        match options.seed {
            Some(seed) => {
                Ok(Box::new(Shuffle::new(product, seed).ok_or(SearchError::Infinite)?.map(|word| Ok((word, 0)))))
            }
            None => Ok(self.search_from_start(
                DfaWithLengths::of(product).ordered_as(automaton.is_finite() && !options.rejected),
                self.no_filter(),
            )),
        }
    }

    /// The filter that passes every word.
    fn no_filter(&self) -> Filter<'a> {
        Filter::new(self.folding, Vec::new(), None)
    }

    /// The filter for the prefix, the pattern and the length in the options.
    fn filter(&self) -> Filter<'a> {
        let prefix = [literal(self.folding, &self.options.prefix), vec![PatternItem::AnyRun]].concat();
        let like = self.options.like.as_ref().map(|pattern| wildcards(self.folding, pattern));
        Filter::new(self.folding, [prefix].into_iter().chain(like).collect(), self.options.length)
    }

    /// Searches `automaton` from its start state, by edit distance if the options have a near word.
    fn search_from_start<W: Searchable + 'a>(&self, automaton: W, filter: Filter<'a>) -> SearchResults<'a> {
        let source = match &self.options.near {
            Some(query) => near_hits(automaton.clone(), self.folding, query, self.options.nearness),
            None => Box::new(SinglePrefix { root: Some(automaton.start()) }),
        };
        self.ordered_words(automaton, SearchContext::new(Vec::new(), filter, self.limits), source)
    }

    /// The words of the hits from `source`, in the order that the options and the language call for.
    fn ordered_words<W: Searchable + 'a>(
        &self,
        automaton: W,
        context: SearchContext<'a>,
        source: Box<dyn HitSource<W::State> + 'a>,
    ) -> SearchResults<'a> {
        let hits = Hits::new(automaton.clone(), context, source);
        let ranked = self.ranked.filter(|_| self.options.heaviest_first && !self.options.rejected);
        match ranked.and_then(|ranked| Some(ByWeight { ranked, heaviest: ranked.heaviest()? })) {
            Some(by_weight) => Box::new(in_order(hits, by_weight)),
            None if !automaton.is_finite() && self.options.nearness.as_prefix => {
                Box::new(in_order(hits, ByLength::new(automaton)))
            }
            None => Box::new(in_order(hits, AsFound::new(automaton))),
        }
    }
}
