//! What each way to the minimal DFA offers to the race.

use crate::automaton::bundles::Bundled;
use crate::automaton::{DfaState, Stopped};
use crate::lower::powerset::Construction;
use crate::lower::work::Work;

pub trait Rival {
    /// Works until about `budget` is spent in all, or until it has a DFA, which need not be minimal.
    /// After a DFA or an error, it is of no more use.
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped>;

    fn work(&self) -> Work;

    /// The memory that it holds, in stored transitions.
    fn room(&self) -> usize;

    /// Whether it has seen signs that it is the right way for this automaton.
    fn is_promising(&self) -> bool {
        false
    }

    /// Whether all of its subsets are states of the minimal DFA. If those are too many, nobody can win.
    fn wastes_no_subset(&self) -> bool {
        false
    }
}

impl Rival for Construction {
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped> {
        Ok(self.advance(budget)?.then(|| self.take_dfa()))
    }

    fn work(&self) -> Work {
        self.work()
    }

    fn room(&self) -> usize {
        self.room()
    }
}
