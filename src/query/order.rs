//! The second half of a search: turns hits into words, in the requested order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::hit_source::Hit;
use super::hits::Hits;
use super::searchable::Searchable;
use super::words::WordLister;
use crate::automaton::{Stopped, Symbol};
use crate::tarjan::{HeaviestRanks, StoredRanks};

/// Turns the hits of a round into words, in some order.
pub trait WordOrder<W: Searchable>: Send + Sync {
    /// The next word of the current round. `None` ends the round.
    fn next_word(&mut self, hits: &mut Hits<W>) -> Result<Option<Vec<Symbol>>, Stopped>;
}

/// Runs all rounds of a search, and yields each word with its edit distance. An error is the last item.
pub fn in_order<'a, W: Searchable + 'a>(
    hits: Hits<'a, W>,
    mut order: impl WordOrder<W> + 'a,
) -> impl Iterator<Item = Result<(Vec<Symbol>, usize), Stopped>> + Send + Sync + 'a {
    let (mut running, mut round) = (Some(hits), None);
    std::iter::from_fn(move || {
        let hits = running.as_mut()?;
        hits.context.reset_work();
        loop {
            let distance = round.take().or_else(|| hits.next_round())?;
            match order.next_word(hits) {
                Ok(None) => {}
                Ok(Some(word)) => return Some(Ok((word, *round.insert(distance)))),
                Err(stopped) => {
                    running = None;
                    return Some(Err(stopped));
                }
            }
        }
    })
}

/// Keeps the order of the hits, and lists all words of a prefix before it takes the next hit.
pub struct AsFound<W: Searchable>(WordLister<W>);

impl<W: Searchable> AsFound<W> {
    pub fn new(automaton: W) -> Self {
        Self(WordLister::with_prefix(automaton, None))
    }
}

impl<W: Searchable> WordOrder<W> for AsFound<W> {
    fn next_word(&mut self, hits: &mut Hits<W>) -> Result<Option<Vec<Symbol>>, Stopped> {
        loop {
            if let Some(word) = self.0.next_word() {
                return Ok(Some(word.to_vec()));
            }
            match hits.next_hit()? {
                None => return Ok(None),
                Some(Hit::Word) => return Ok(Some(hits.context.word.clone())),
                Some(Hit::Prefix(state)) => self.0.restart(&hits.context.word, state),
            }
        }
    }
}

/// Heaviest first. It collects the ranks of all hits of the round, and searches the table's tree of maxima over
/// them. So the words of a prefix are never listed.
pub struct ByWeight<'a> {
    pub ranked: StoredRanks<'a>,
    pub heaviest: HeaviestRanks<'a>,
}

impl<W: Searchable> WordOrder<W> for ByWeight<'_> {
    fn next_word(&mut self, hits: &mut Hits<W>) -> Result<Option<Vec<Symbol>>, Stopped> {
        while let Some(hit) = hits.next_hit()? {
            let ranks = match hit {
                Hit::Word => self.ranked.rank_of_symbols(&hits.context.word).map(|rank| rank..rank + 1),
                Hit::Prefix(_) => self.ranked.ranks_with_prefix(&hits.context.word),
            };
            self.heaviest.add(ranks.unwrap_or_default());
            hits.context.count_work(8, || self.heaviest.heap_size())?;
        }
        Ok(self.heaviest.next().and_then(|rank| self.ranked.word_at(rank)))
    }
}

/// Shortest first, then in alphabet order. It merges the words of all hits of the round, since in an infinite
/// language the words of one prefix may never end.
pub struct ByLength<W: Searchable> {
    automaton: W,
    /// Lists the words of each hit that is a prefix.
    listers: Vec<WordLister<W>>,
    next_words: BinaryHeap<Reverse<NextWord>>,
}

/// The next word of one hit, ordered as the results are.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct NextWord {
    length: usize,
    word: Vec<Symbol>,
    /// The index of the lister that gave the word. `None` if the hit is a single word.
    lister: Option<usize>,
}

impl<W: Searchable> ByLength<W> {
    pub fn new(automaton: W) -> Self {
        Self { automaton, listers: Vec::new(), next_words: BinaryHeap::new() }
    }

    fn push(&mut self, word: Vec<Symbol>, lister: Option<usize>) {
        self.next_words.push(Reverse(NextWord { length: word.len(), word, lister }));
    }

    /// Puts the next word of a prefix on the heap, if it has one.
    fn advance(&mut self, lister: usize) {
        if let Some(word) = self.listers[lister].next_word().map(<[Symbol]>::to_vec) {
            self.push(word, Some(lister));
        }
    }
}

impl<W: Searchable> WordOrder<W> for ByLength<W> {
    fn next_word(&mut self, hits: &mut Hits<W>) -> Result<Option<Vec<Symbol>>, Stopped> {
        /// Listing the words of a prefix takes about as much memory as this many transitions.
        const LISTER_SIZE: usize = 64;
        while let Some(hit) = hits.next_hit()? {
            let word = hits.context.word.clone();
            match hit {
                Hit::Word => self.push(word, None),
                Hit::Prefix(_) => {
                    self.listers.push(WordLister::with_prefix(self.automaton.clone(), Some(word)));
                    self.advance(self.listers.len() - 1);
                }
            }
            hits.context.count_work(LISTER_SIZE, || self.next_words.len().saturating_mul(LISTER_SIZE))?;
        }
        let Some(Reverse(next)) = self.next_words.pop() else { return Ok(None) };
        if let Some(lister) = next.lister {
            self.advance(lister);
        }
        Ok(Some(next.word))
    }
}
