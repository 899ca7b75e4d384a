//! Rules out steps that spend the last edit. After one of those, only an exact tail of the query can follow.
//!
//! All steps of a state are tried on a tail together, a unit at a time. No branch depends on the table, so the
//! probes wait for memory side by side, and none is mispredicted. Taking the steps one by one costs several
//! mispredictions each, and nearly all lead nowhere.

use crate::query::fold::{Folding, Unit};
use crate::query::walk::{Step, Walk};

/// Its fields are kept for their allocations.
pub struct Lookahead<S> {
    /// The position of a step, and a state that it reaches along the tail so far.
    runs: Vec<(u32, S)>,
    longer_runs: Vec<(u32, S)>,
    is_hopeful: Vec<bool>,
}

impl<S: Copy> Lookahead<S> {
    pub fn new() -> Self {
        Self { runs: Vec::new(), longer_runs: Vec::new(), is_hopeful: Vec::new() }
    }

    /// For each of `steps`, whether one of `tails` may lead from it to a state that `is_goal`.
    /// `folding` keeps lengths.
    #[inline]
    pub fn hopeful<'q, W: Walk<State = S>>(
        &mut self,
        (walk, folding): (&W, &Folding),
        steps: &[Step<S>],
        tails: impl Iterator<Item = &'q [Option<Unit>]>,
        is_goal: impl Fn(S) -> bool,
    ) -> &[bool] {
        self.is_hopeful.clear();
        self.is_hopeful.resize(steps.len(), false);
        for mut tail in tails {
            self.runs.clear();
            self.runs.extend((0..).zip(steps).map(|(position, step)| (position, step.to)));
            // Under a fold the runs may multiply. Then the search takes over, which counts its work.
            while let Some((unit, rest)) = tail.split_first()
                && (1..=steps.len()).contains(&self.runs.len())
            {
                self.longer_runs.clear();
                for &symbol in unit.map_or(&[][..], |unit| folding.beginning_with(unit)) {
                    let mut count = self.longer_runs.len();
                    self.longer_runs.extend_from_slice(&self.runs);
                    for &(position, state) in &self.runs {
                        let (is_there, next) = walk.probe(state, symbol);
                        self.longer_runs[count] = (position, next);
                        count += usize::from(is_there);
                    }
                    self.longer_runs.truncate(count);
                }
                std::mem::swap(&mut self.runs, &mut self.longer_runs);
                tail = rest;
            }
            for &(position, state) in &self.runs {
                self.is_hopeful[position as usize] |= !tail.is_empty() | is_goal(state);
            }
        }
        &self.is_hopeful
    }
}
