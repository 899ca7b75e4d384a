//! Scans by walking the table from each position at which a word may start. A walk follows the text until a
//! transition is missing.
//!
//! That is quadratic in the worst case, so the scanner counts the steps that long walks waste on tokens that must
//! be read again, and stops when there are too many.

use std::ops::Range;

use hashbrown::HashSet;

use super::tokens::TokenWindow;
use crate::automaton::{Stopped, monitor};
use crate::tarjan::{Cells, PackedState};

/// A walk of up to this many steps counts as constant time, and needs no bookkeeping. A longer one is checked at
/// each text position that is a multiple of this.
const SHORT_WALK: usize = 32;

/// Long walks may waste this many steps per token of the text, which keeps the time linear. A lower number would
/// switch to the slower Aho–Corasick scanner sooner.
const WASTE_PER_TOKEN: u64 = 8;

/// Bounds the memory for dead ends. All are forgotten when there are more.
const MAX_DEAD_ENDS: usize = 1 << 20;

/// The scanner that tries each start position in turn.
pub struct DirectScanner<'a> {
    cells: Cells<'a>,
    overlapping: bool,
    /// The position in the whole text at which the current walk starts.
    start: u64,
    /// The walk from `start`, if it is long or waits for more text.
    unfinished: Option<WalkState>,
    /// The steps that long walks have taken beyond the start of the next walk.
    wasted: u64,
    /// How many steps may be wasted in addition to [`WASTE_PER_TOKEN`].
    allowance: u64,
    /// Pairs of a text position, which is a multiple of [`SHORT_WALK`], and a state, from which a walk found no more
    /// words. Another walk that reaches such a pair can stop (Reps, 1998). In a language with cycles, walks from
    /// different starts do meet.
    dead_ends: HashSet<(u64, PackedState)>,
    /// The pairs that the current walk has passed since it last found a word. They become dead ends if it finds no
    /// more.
    passed: Vec<(u64, PackedState)>,
}

/// The progress of a walk from one start position.
#[derive(Clone, Copy)]
struct WalkState {
    state: PackedState,
    /// The number of tokens read.
    length: usize,
    /// The length of the longest word found so far, or 0.
    longest_word: usize,
}

impl<'a> DirectScanner<'a> {
    pub fn new(cells: Cells<'a>, overlapping: bool) -> Self {
        let (dead_ends, passed) = Default::default();
        Self { cells, overlapping, start: 0, unfinished: None, wasted: 0, allowance: 0, dead_ends, passed }
    }

    /// The position of the first token that may still be part of a match.
    pub fn start(&self) -> u64 {
        self.start
    }

    /// Resumes scanning at the position `token`.
    pub fn start_at(&mut self, token: u64) {
        self.start = token;
    }

    /// Raises the allowance after the Aho–Corasick scanner has taken `spent` steps and run out of memory. Doubling
    /// it keeps such attempts few.
    pub fn raise_allowance(&mut self, spent: usize) {
        self.allowance = self.allowance.saturating_add(16 * spent as u64).saturating_mul(2);
    }

    /// Scans until it needs more text or has wasted too many steps, and returns `true` in the second case. `found`
    /// gets each match as a range of `view.tokens`.
    pub fn run(&mut self, view: TokenWindow, found: &mut impl FnMut(Range<usize>)) -> Result<bool, Stopped> {
        loop {
            let Some(walk) = self.unfinished.take().or_else(|| self.short_walks(view, found)) else { return Ok(false) };
            let Some(walk) = self.finish_walk(walk, view, found) else { return Ok(false) };
            let start = (self.start - view.offset) as usize;
            let taken = self.conclude(start, walk, found) - start;
            self.start += taken as u64;
            let waste = walk.length.saturating_sub(taken);
            if waste >= SHORT_WALK {
                let before = self.wasted;
                self.wasted += waste as u64;
                // Every 2¹⁸ wasted steps, the monitor gets a chance to cancel.
                if self.wasted >> 18 != before >> 18 {
                    monitor::checkpoint()?;
                }
                if self.wasted > self.allowance.saturating_add(WASTE_PER_TOKEN * self.start) {
                    return Ok(true);
                }
            }
        }
    }

    /// The hot loop. Completes walks until one reaches [`SHORT_WALK`] steps or the end of the buffered text, and
    /// returns that one. `None` if there is no start position left.
    fn short_walks(&mut self, view: TokenWindow, found: &mut impl FnMut(Range<usize>)) -> Option<WalkState> {
        let (mut start, settled) = ((self.start - view.offset) as usize, view.tokens.len().saturating_sub(1));
        let mut unfinished = None;
        while start < settled {
            if !view.tokens[start].may_start {
                start += 1;
                continue;
            }
            let mut walk = WalkState { state: self.cells.start(), length: 0, longest_word: 0 };
            if self.extend(&mut walk, view, start..settled.min(start + SHORT_WALK), found) {
                unfinished = Some(walk);
                break;
            }
            start = self.conclude(start, walk, found);
        }
        self.start = view.offset + start as u64;
        unfinished
    }

    /// Continues a walk that began at the start of `span` up to its end, and returns whether it got there.
    /// Overlapping matches are reported on the way.
    #[inline(always)]
    fn extend(
        &self,
        walk: &mut WalkState,
        view: TokenWindow,
        span: Range<usize>,
        found: &mut impl FnMut(Range<usize>),
    ) -> bool {
        for pair in view.tokens[span.start + walk.length..=span.end].windows(2) {
            let Some(next) = self.cells.next(walk.state, pair[0].code) else { return false };
            (walk.state, walk.length) = (next, walk.length + 1);
            let is_word = next.is_final() & pair[1].may_end_before;
            walk.longest_word = std::hint::select_unpredictable(is_word, walk.length, walk.longest_word);
            if self.overlapping && is_word {
                found(span.start..span.start + walk.length);
            }
        }
        true
    }

    /// Reports the longest match of a finished walk, unless matches overlap, and returns where the next walk
    /// starts.
    #[inline(always)]
    fn conclude(&self, start: usize, walk: WalkState, found: &mut impl FnMut(Range<usize>)) -> usize {
        if self.overlapping || walk.longest_word == 0 {
            return start + 1;
        }
        found(start..start + walk.longest_word);
        start + walk.longest_word
    }

    /// Continues a walk to its end, and stops early at a known dead end. If it needs more text, this saves the walk
    /// and returns `None`.
    fn finish_walk(
        &mut self,
        mut walk: WalkState,
        view: TokenWindow,
        found: &mut impl FnMut(Range<usize>),
    ) -> Option<WalkState> {
        let (start, settled) = ((self.start - view.offset) as usize, view.tokens.len() - 1);
        loop {
            let check_at = (self.start + walk.length as u64 + 1).next_multiple_of(SHORT_WALK as u64);
            let (end, longest_word) = ((check_at - view.offset) as usize, walk.longest_word);
            let continues = self.extend(&mut walk, view, start..end.min(settled), found);
            if walk.longest_word > longest_word {
                self.passed.clear();
            }
            if continues && end > settled {
                self.unfinished = Some(walk);
                return None;
            }
            if !continues || self.dead_ends.contains(&(check_at, walk.state)) {
                if self.dead_ends.len() > MAX_DEAD_ENDS {
                    self.dead_ends.clear();
                }
                self.dead_ends.extend(self.passed.drain(..));
                return Some(walk);
            }
            if walk.length > SHORT_WALK {
                self.passed.push((check_at, walk.state));
            }
        }
    }
}
