//! Prunes transitions that use up the last edit. After such a transition, only a suffix of the query can follow,
//! exactly as it is.
//!
//! All transitions of a state are tried on a suffix together, one symbol at a time. No branch depends on the table,
//! so the probes wait for memory in parallel, and none is mispredicted. Taking the transitions one by one would
//! cost several mispredictions each, and nearly all of them lead nowhere.

use crate::query::fold::{FoldedSymbol, Folding};
use crate::query::searchable::{PendingTransition, Searchable};

/// Buffers that are reused from one call to the next.
pub struct Lookahead<S> {
    /// The paths that still exist: each the index of a transition, and a state that it reaches by the part of the
    /// suffix that has been read.
    paths: Vec<(u32, S)>,
    /// The same after one more symbol.
    longer_paths: Vec<(u32, S)>,
    may_succeed: Vec<bool>,
}

impl<S: Copy> Lookahead<S> {
    pub fn new() -> Self {
        Self { paths: Vec::new(), longer_paths: Vec::new(), may_succeed: Vec::new() }
    }

    /// For each of `steps`, whether one of `suffixes` may lead from its target to a state for which `is_goal` holds. A
    /// `false` is certain; a `true` may not be. `folding` must keep lengths.
    #[inline]
    pub fn which_may_succeed<'q, W: Searchable<State = S>>(
        &mut self,
        (automaton, folding): (&W, &Folding),
        steps: &[PendingTransition<S>],
        suffixes: impl Iterator<Item = &'q [Option<FoldedSymbol>]>,
        is_goal: impl Fn(S) -> bool,
    ) -> &[bool] {
        self.may_succeed.clear();
        self.may_succeed.resize(steps.len(), false);
        for mut suffix in suffixes {
            self.paths.clear();
            self.paths.extend((0..).zip(steps).map(|(position, step)| (position, step.to)));
            // Several symbols may fold alike, so the paths may multiply. If they do, they are left to the main
            // search, which counts its work against the limits.
            while let Some((folded, rest)) = suffix.split_first()
                && (1..=steps.len()).contains(&self.paths.len())
            {
                self.longer_paths.clear();
                for &symbol in folded.map_or(&[][..], |folded| folding.beginning_with(folded)) {
                    let mut count = self.longer_paths.len();
                    self.longer_paths.extend_from_slice(&self.paths);
                    for &(position, state) in &self.paths {
                        let (exists, next) = automaton.probe(state, symbol);
                        // Branch-free filtering: always write, and advance only if the transition exists.
                        self.longer_paths[count] = (position, next);
                        count += usize::from(exists);
                    }
                    self.longer_paths.truncate(count);
                }
                std::mem::swap(&mut self.paths, &mut self.longer_paths);
                suffix = rest;
            }
            for &(position, state) in &self.paths {
                self.may_succeed[position as usize] |= !suffix.is_empty() | is_goal(state);
            }
        }
        &self.may_succeed
    }
}
