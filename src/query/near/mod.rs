//! Words within an edit distance, found by walking the automaton and a Levenshtein automaton of the
//! query in step. One walk per distance gives the nearest first without sorting, and costs little
//! more than the last alone.

mod band;
mod bits;
mod lookahead;

use super::filter::Progress;
use super::fold::{Folding, Unit};
use super::hits::{Hit, Trail};
use super::lengths::Extent;
use super::walk::{Step, Walk, push_steps_on};
use crate::automaton::Stopped;
use band::Band;
use bits::Bits;
use lookahead::Lookahead;

/// Finds hits at one distance after another, each with the filter's progress up to it.
pub trait Rounds<S>: Send + Sync {
    fn next_round(&mut self) -> Option<usize>;

    /// Leaves the hit's word in `trail`. `None` ends the round.
    fn next_hit(&mut self, trail: &mut Trail) -> Result<Option<(Hit<S>, Progress)>, Stopped>;
}

/// The one round of a search that has no query: the branch at the trail's word, if there is one.
pub struct Exact<S> {
    pub root: Option<S>,
}

impl<S: Send + Sync> Rounds<S> for Exact<S> {
    fn next_round(&mut self) -> Option<usize> {
        self.root.is_some().then_some(0)
    }

    fn next_hit(&mut self, trail: &mut Trail) -> Result<Option<(Hit<S>, Progress)>, Stopped> {
        Ok(self.root.take().map(|root| (Hit::Branch(root), trail.filter.start())))
    }
}

/// What counts as near.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nearness {
    pub most: usize,
    /// Swapping two neighbours is one edit, and neither is edited again.
    pub transpositions: bool,
    /// A word is as near as the nearest of its beginnings.
    pub as_prefix: bool,
}

/// A Levenshtein automaton. Distances above the `bound` of a walk are all alike to it.
trait Matcher: Send + Sync {
    /// What it knows after some units of a word.
    type Row: Clone + Default + Send + Sync;

    /// Begins a walk.
    fn start(&mut self, bound: usize) -> Self::Row;

    fn step(&self, row: &Self::Row, unit: Unit, next: &mut Self::Row);

    /// From the query to the units so far.
    fn distance(&self, row: &Self::Row) -> usize;

    /// Whether some continuation within `extent` might end within `distance`.
    fn may_reach(&self, row: &Self::Row, distance: usize, extent: Extent) -> bool;

    /// If no edit is left to spend, the units that can follow.
    fn forced(&self, row: &Self::Row) -> Option<impl Iterator<Item = Unit>>;

    /// If a unit that `row` has no [use](Self::has_use_for) for spends the last edit, and that is worth
    /// knowing: the tails of the query, one of which must then follow exactly.
    fn tails_after_mismatch(&self, _row: &Self::Row) -> Option<impl Iterator<Item = &[Option<Unit>]>> {
        None::<std::iter::Empty<_>>
    }

    fn has_use_for(&self, _row: &Self::Row, _unit: Unit) -> bool {
        true
    }

    /// The work of a step, and the size of a row.
    fn width(&self) -> usize;
}

pub fn near<'a, W: Walk + 'a>(
    walk: W,
    folding: &'a Folding,
    query: &str,
    nearness: Nearness,
) -> Box<dyn Rounds<W::State> + 'a> {
    let query = folding.split(query);
    let length = query.len();
    if length <= Bits::LONGEST_QUERY && nearness.most <= Bits::FARTHEST {
        let matcher = Bits::new(query, folding.unit_count(), nearness.transpositions);
        Box::new(Near::new(walk, folding, matcher, length, nearness))
    } else {
        Box::new(Near::new(walk, folding, Band::new(query, nearness.transpositions), length, nearness))
    }
}

struct Near<'a, W: Walk, M: Matcher> {
    walk: W,
    folding: &'a Folding,
    matcher: M,
    query_length: usize,
    nearness: Nearness,
    /// That of the walk in hand.
    distance: usize,
    is_at_start: bool,
    /// Whether this walk has turned a word away, so that another is worth while.
    has_farther: bool,
    /// One for each prefix of the trail's word. Those beyond are kept for their allocations.
    frames: Vec<Frame<M::Row>>,
    stack: Vec<Step<W::State>>,
    steps: usize,
    lookahead: Lookahead<W::State>,
}

#[derive(Clone)]
struct Frame<R> {
    row: R,
    progress: Progress,
    /// The distance of the word so far; with `as_prefix`, the least of any of its beginnings.
    distance: usize,
}

impl<W: Walk, M: Matcher> Rounds<W::State> for Near<'_, W, M> {
    fn next_round(&mut self) -> Option<usize> {
        let Extent { shortest, longest } = self.extent(self.walk.start());
        let by_length = self.query_length.saturating_sub(longest as usize);
        let by_length = by_length.max((shortest as usize).saturating_sub(self.query_length));
        self.distance = by_length.max(if self.frames.is_empty() { 0 } else { self.distance.checked_add(1)? });
        self.is_at_start = std::mem::take(&mut self.has_farther) && self.distance <= self.nearness.most;
        self.is_at_start.then_some(self.distance)
    }

    fn next_hit(&mut self, trail: &mut Trail) -> Result<Option<(Hit<W::State>, Progress)>, Stopped> {
        if std::mem::take(&mut self.is_at_start) {
            let row = self.matcher.start(self.distance);
            self.frames = vec![Frame { distance: self.matcher.distance(&row), row, progress: trail.filter.start() }];
            trail.word.clear();
            if let Some(hit) = self.visit(self.walk.start(), 0) {
                return Ok(Some((hit, self.frames[0].progress)));
            }
        }
        while let Some(step) = self.stack.pop() {
            let (depth, width) = (step.depth as usize + 1, self.matcher.width());
            trail.spend(8 + 2 * width, || depth.saturating_mul(width).saturating_add(self.stack.len()))?;
            self.steps += 1;
            if self.steps.is_multiple_of(1 << 10) {
                self.walk.note_effort(self.steps);
            }
            if depth + self.stack.len() > self.walk.most_pending() {
                self.stack.clear();
                self.has_farther = false;
            } else if let Some(progress) = trail.filter.next(self.frames[depth - 1].progress, step.symbol) {
                self.fill_frame(depth, self.folding.units(step.symbol), progress);
                step.extend(&mut trail.word);
                if let Some(hit) = self.visit(step.to, depth) {
                    return Ok(Some((hit, progress)));
                }
            }
        }
        Ok(None)
    }
}

impl<'a, W: Walk, M: Matcher> Near<'a, W, M> {
    fn new(walk: W, folding: &'a Folding, matcher: M, query_length: usize, nearness: Nearness) -> Self {
        let (frames, stack, lookahead) = (Vec::new(), Vec::with_capacity(128), Lookahead::new());
        let (distance, steps, is_at_start, has_farther) = (0, 0, false, true);
        Self {
            walk,
            folding,
            matcher,
            query_length,
            nearness,
            distance,
            is_at_start,
            has_farther,
            frames,
            stack,
            lookahead,
            steps,
        }
    }

    /// In units, of what is compared with the query.
    #[inline]
    fn extent(&self, state: W::State) -> Extent {
        match self.walk.extent(state) {
            Extent::ANY => Extent::ANY,
            _ if !self.folding.keeps_lengths() => Extent::ANY,
            extent if self.nearness.as_prefix => Extent { shortest: 0, ..extent },
            extent => extent,
        }
    }

    #[inline]
    fn fill_frame(&mut self, depth: usize, units: &[Unit], progress: Progress) {
        if self.frames.len() == depth {
            self.frames.push(self.frames[0].clone());
        }
        let [.., before, frame] = &mut self.frames[..=depth] else { return };
        if let [unit] = units {
            self.matcher.step(&before.row, *unit, &mut frame.row);
        } else {
            frame.row = before.row.clone();
            for &unit in units {
                self.matcher.step(&std::mem::take(&mut frame.row), unit, &mut frame.row);
            }
        }
        let inherited = if self.nearness.as_prefix { before.distance } else { usize::MAX };
        (frame.progress, frame.distance) = (progress, self.matcher.distance(&frame.row).min(inherited));
    }

    /// Pushes the steps from `state` that are worth taking, and tells if it is a hit itself.
    #[inline]
    fn visit(&mut self, state: W::State, depth: usize) -> Option<Hit<W::State>> {
        let (frame, wanted, extent) = (&self.frames[depth], self.distance, self.extent(state));
        if self.nearness.as_prefix && frame.distance <= wanted {
            if frame.distance < wanted {
                // An earlier round gave all of this branch.
                return None;
            } else if wanted == 0 || !self.matcher.may_reach(&frame.row, wanted - 1, extent) {
                return Some(Hit::Branch(state));
            }
            self.walk.push_steps(state, depth, &mut self.stack);
        } else if !self.matcher.may_reach(&frame.row, wanted, extent) {
            self.has_farther = true;
            return None;
        } else if let Some(units) = self.matcher.forced(&frame.row) {
            // Most visits end here, with a probe or two in place of listing the transitions.
            let symbols = units.flat_map(|unit| self.folding.beginning_with(unit)).chain(self.folding.silent());
            push_steps_on(&self.walk, (state, depth), symbols.copied(), &mut self.stack);
            self.has_farther = true;
        } else {
            let before = self.stack.len();
            self.walk.push_steps(state, depth, &mut self.stack);
            self.drop_hopeless_steps(before, depth);
        }
        let (is_final, distance) = (self.walk.is_final(state), self.frames[depth].distance);
        self.has_farther |= is_final && distance > wanted;
        (is_final && distance == wanted).then_some(Hit::Word)
    }

    /// Most transitions match nothing in the query, so they all lead to one row. If that has spent the
    /// last edit, a few probes tell which of them lead anywhere, and the others are never taken.
    fn drop_hopeless_steps(&mut self, first: usize, depth: usize) {
        let Self { walk, folding, matcher, stack, lookahead, nearness, .. } = self;
        let row = &self.frames[depth].row;
        let Some(tails) = matcher.tails_after_mismatch(row).filter(|_| folding.keeps_lengths()) else { return };
        let is_goal = |state| nearness.as_prefix | walk.is_final(state);
        let mut kept = first;
        for (at, &is_hopeful) in (first..).zip(lookahead.hopeful((walk, folding), &stack[first..], tails, is_goal)) {
            let step = stack[at];
            stack[kept] = step;
            kept += usize::from(is_hopeful | matcher.has_use_for(row, folding.units(step.symbol)[0]));
        }
        self.has_farther |= kept < stack.len();
        stack.truncate(kept);
    }
}
