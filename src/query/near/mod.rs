//! Finds the words within an edit distance of a query, by a depth-first search of the automaton in step with a
//! Levenshtein automaton of the query.
//!
//! There is one search, or round, for each distance. That gives the nearest words first without sorting, and costs
//! little more than the last round alone, since the work grows steeply with the distance.

mod banded;
mod bit_parallel;
mod levenshtein;
mod lookahead;

use super::filter::FilterState;
use super::fold::{FoldedSymbol, Folding};
use super::hit_source::{Hit, HitSource, SearchContext};
use super::lengths::LengthBounds;
use super::searchable::{PendingTransition, Searchable, push_transitions_on};
use crate::automaton::Stopped;
use banded::Banded;
use bit_parallel::BitParallel;
use levenshtein::LevenshteinAutomaton;
use lookahead::Lookahead;

/// Which words count as near a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nearness {
    /// The greatest edit distance.
    pub max_distance: usize,
    /// Whether swapping two adjacent symbols is one edit. Neither is edited again.
    pub transpositions: bool,
    /// Whether a word is as near as the nearest of its prefixes.
    pub as_prefix: bool,
}

/// The source of hits for the words of `automaton` that are near `query`. It uses the bit-parallel automaton if the
/// query and the distance are small enough.
pub fn near_hits<'a, W: Searchable + 'a>(
    automaton: W,
    folding: &'a Folding,
    query: &str,
    nearness: Nearness,
) -> Box<dyn HitSource<W::State> + 'a> {
    let query = folding.split(query);
    let length = query.len();
    if length <= BitParallel::MAX_QUERY_LENGTH && nearness.max_distance <= BitParallel::MAX_DISTANCE {
        let levenshtein = BitParallel::new(query, folding.folded_symbol_count(), nearness.transpositions);
        Box::new(NearSearch::new(automaton, folding, levenshtein, length, nearness))
    } else {
        Box::new(NearSearch::new(automaton, folding, Banded::new(query, nearness.transpositions), length, nearness))
    }
}

/// The depth-first search for near words.
struct NearSearch<'a, W: Searchable, M: LevenshteinAutomaton> {
    automaton: W,
    folding: &'a Folding,
    levenshtein: M,
    /// In folded symbols.
    query_length: usize,
    nearness: Nearness,
    /// The edit distance of the current round.
    distance: usize,
    /// Whether the current round has yet to visit the start state.
    is_at_start: bool,
    /// Whether this round may have skipped a word for being too far, so that another round is needed.
    may_have_farther_words: bool,
    /// A frame for each prefix of the current path. Frames beyond its end are kept for their allocations.
    frames: Vec<Frame<M::Row>>,
    stack: Vec<PendingTransition<W::State>>,
    /// The number of transitions taken in all rounds.
    steps: usize,
    lookahead: Lookahead<W::State>,
}

/// The states of the Levenshtein automaton and of the filter after one prefix of the current path.
#[derive(Clone)]
struct Frame<R> {
    row: R,
    filter_state: FilterState,
    /// The last folded symbol of the prefix, which may absorb the next.
    last_symbol: Option<FoldedSymbol>,
    /// The prefix's edit distance from the query; with `as_prefix`, the least distance of any of its own prefixes.
    distance: usize,
}

impl<W: Searchable, M: LevenshteinAutomaton> HitSource<W::State> for NearSearch<'_, W, M> {
    fn next_round(&mut self) -> Option<usize> {
        // Skip the distances that are ruled out by the lengths of the query and the words alone.
        let LengthBounds { shortest, longest } = self.length_bounds(self.automaton.start());
        let by_length = self.query_length.saturating_sub(longest as usize);
        let by_length = by_length.max((shortest as usize).saturating_sub(self.query_length));
        self.distance = by_length.max(if self.frames.is_empty() { 0 } else { self.distance.checked_add(1)? });
        self.is_at_start =
            std::mem::take(&mut self.may_have_farther_words) && self.distance <= self.nearness.max_distance;
        self.is_at_start.then_some(self.distance)
    }

    fn next_hit(&mut self, context: &mut SearchContext) -> Result<Option<(Hit<W::State>, FilterState)>, Stopped> {
        if std::mem::take(&mut self.is_at_start) {
            let row = self.levenshtein.start(self.distance);
            let (distance, filter_state) = (self.levenshtein.distance(&row), context.filter.start());
            self.frames = vec![Frame { row, filter_state, last_symbol: None, distance }];
            context.word.clear();
            if let Some(hit) = self.visit(self.automaton.start(), 0) {
                return Ok(Some((hit, self.frames[0].filter_state)));
            }
        }
        while let Some(step) = self.stack.pop() {
            let (depth, width) = (step.depth as usize + 1, self.levenshtein.width());
            // Work is an estimate of time, on the scale of `Limits::check_work`: a fixed part, and a part for each
            // column of the row.
            context.count_work(8 + 2 * width, || depth.saturating_mul(width).saturating_add(self.stack.len()))?;
            self.steps += 1;
            if self.steps.is_multiple_of(1 << 10) {
                self.automaton.report_steps(self.steps);
            }
            // Only a cycle in a forged table makes the search this deep, so give up.
            if depth + self.stack.len() > self.automaton.max_pending() {
                self.stack.clear();
                self.may_have_farther_words = false;
            } else if let Some(filter_state) = context.filter.next(self.frames[depth - 1].filter_state, step.symbol) {
                self.fill_frame(depth, self.folding.fold_symbol(step.symbol), filter_state);
                step.extend(&mut context.word);
                if let Some(hit) = self.visit(step.to, depth) {
                    return Ok(Some((hit, filter_state)));
                }
            }
        }
        Ok(None)
    }
}

impl<'a, W: Searchable, M: LevenshteinAutomaton> NearSearch<'a, W, M> {
    fn new(automaton: W, folding: &'a Folding, levenshtein: M, query_length: usize, nearness: Nearness) -> Self {
        let (frames, stack, lookahead) = (Vec::new(), Vec::with_capacity(128), Lookahead::new());
        let (distance, steps, is_at_start, may_have_farther_words) = (0, 0, false, true);
        Self {
            automaton,
            folding,
            levenshtein,
            query_length,
            nearness,
            distance,
            is_at_start,
            may_have_farther_words,
            frames,
            stack,
            lookahead,
            steps,
        }
    }

    /// Bounds on how many more folded symbols are compared with the query after `state`.
    #[inline]
    fn length_bounds(&self, state: W::State) -> LengthBounds {
        match self.automaton.length_bounds(state) {
            LengthBounds::ANY => LengthBounds::ANY,
            _ if !self.folding.keeps_lengths() => LengthBounds::ANY,
            bounds if self.nearness.as_prefix => LengthBounds { shortest: 0, ..bounds },
            bounds => bounds,
        }
    }

    /// Computes the frame at `depth` from the one before, for a symbol that folds to `folded_symbols`.
    #[inline]
    fn fill_frame(&mut self, depth: usize, folded_symbols: &[FoldedSymbol], filter_state: FilterState) {
        if self.frames.len() == depth {
            self.frames.push(self.frames[0].clone());
        }
        let [.., before, frame] = &mut self.frames[..=depth] else { return };
        let mut nearest_prefix = before.distance;
        if let &[folded] = folded_symbols
            && !self.folding.absorbs(before.last_symbol, folded)
        {
            self.levenshtein.step(&before.row, folded, &mut frame.row);
            frame.last_symbol = Some(folded);
        } else {
            (frame.row, frame.last_symbol) = (before.row.clone(), before.last_symbol);
            for &folded in folded_symbols {
                if !self.folding.absorbs(frame.last_symbol, folded) {
                    self.levenshtein.step(&std::mem::take(&mut frame.row), folded, &mut frame.row);
                    frame.last_symbol = Some(folded);
                    // A prefix may end within a symbol, as between the two `s` of a folded `ß`.
                    nearest_prefix = nearest_prefix.min(self.levenshtein.distance(&frame.row));
                }
            }
        }
        let inherited = if self.nearness.as_prefix { nearest_prefix } else { usize::MAX };
        (frame.filter_state, frame.distance) = (filter_state, self.levenshtein.distance(&frame.row).min(inherited));
    }

    /// Pushes the transitions of `state` that may lead to a hit in this round, and returns the hit at `state`
    /// itself, if there is one.
    #[inline]
    fn visit(&mut self, state: W::State, depth: usize) -> Option<Hit<W::State>> {
        let (frame, wanted, bounds) = (&self.frames[depth], self.distance, self.length_bounds(state));
        if self.nearness.as_prefix && frame.distance <= wanted {
            if frame.distance < wanted {
                // An earlier round has returned all words with this prefix.
                return None;
            } else if wanted == 0 || !self.levenshtein.may_reach(&frame.row, wanted - 1, bounds) {
                return Some(Hit::Prefix(state));
            }
            // A longer prefix may be nearer, and the words with that one belong to an earlier round.
            self.automaton.push_transitions(state, depth, &mut self.stack);
        } else if !self.levenshtein.may_reach(&frame.row, wanted, bounds) {
            self.may_have_farther_words = true;
            return None;
        } else if let Some(folded_symbols) = self.levenshtein.forced_symbols(&frame.row) {
            // This is the most frequent case. It looks up a transition or two and does not enumerate them all.
            let symbols = folded_symbols
                .flat_map(|folded| self.folding.beginning_with(folded))
                .chain(self.folding.erased_symbols());
            push_transitions_on(&self.automaton, (state, depth), symbols.copied(), &mut self.stack);
            self.may_have_farther_words = true;
        } else {
            let before = self.stack.len();
            self.automaton.push_transitions(state, depth, &mut self.stack);
            self.prune_by_lookahead(before, depth);
        }
        let (is_final, distance) = (self.automaton.is_final(state), self.frames[depth].distance);
        self.may_have_farther_words |= is_final && distance > wanted;
        (is_final && distance == wanted).then_some(Hit::Word)
    }

    /// Removes transitions that cannot lead to a hit from `stack[first..]`. Most transitions match nothing in the
    /// query, so they all lead to the same state of the Levenshtein automaton. If that state has no edit left, the
    /// lookahead tells with a few probes which of them lead anywhere.
    fn prune_by_lookahead(&mut self, first: usize, depth: usize) {
        let Self { automaton, folding, levenshtein, stack, lookahead, nearness, .. } = self;
        let row = &self.frames[depth].row;
        let Some(suffixes) = levenshtein.suffixes_after_mismatch(row).filter(|_| folding.keeps_lengths()) else {
            return;
        };
        let is_goal = |state| nearness.as_prefix | automaton.is_final(state);
        // Branch-free filtering: always write, and advance only past a transition that is kept.
        let mut kept = first;
        for (at, &may_succeed) in
            (first..).zip(lookahead.which_may_succeed((automaton, folding), &stack[first..], suffixes, is_goal))
        {
            let step = stack[at];
            stack[kept] = step;
            kept += usize::from(may_succeed | levenshtein.may_match(row, folding.fold_symbol(step.symbol)[0]));
        }
        self.may_have_farther_words |= kept < stack.len();
        stack.truncate(kept);
    }
}
