//! Double reversal (Brzozowski, 1962): determinize the reversed automaton, reverse the result, and determinize again.
//!
//! The second pass starts from a co-deterministic automaton, so it builds exactly the states of the minimal DFA. The
//! cost therefore depends on the DFA of the reversed language, and not on the subsets of the original NFA. That
//! intermediate DFA is minimized between the passes, which keeps the subsets of the second pass small.

use std::rc::Rc;

use super::strategy::Strategy;
use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{DfaState, Limits, Stopped};
use crate::lower::powerset::SubsetConstruction;
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::work::Work;
use crate::minimize::minimize_keeping_bundles;

/// A double reversal in progress.
pub struct DoubleReversal {
    /// The current pass: first the strategy given to [`Self::new`], then a subset construction.
    pass: Box<dyn Strategy>,
    /// The work of the first pass and of minimizing its result. `None` while the first pass is running.
    first_pass_work: Option<Work>,
    limits: Limits,
}

impl DoubleReversal {
    /// `first` is the first pass: any strategy that works on the reversed automaton.
    pub fn new(first: impl Strategy + 'static, limits: Limits) -> Self {
        Self { pass: Box::new(first), first_pass_work: None, limits }
    }
}

impl Strategy for DoubleReversal {
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped> {
        if let Some(first_pass_work) = self.first_pass_work {
            return self.pass.run(budget - first_pass_work);
        }
        if let Some(backwards) = self.pass.run(budget)? {
            self.first_pass_work = Some(self.pass.work() + Work::estimate_for_minimizing(&backwards));
            let forwards = Rc::new(minimize_keeping_bundles(&backwards).reversed());
            self.pass =
                Box::new(SubsetConstruction::new(PreparedNfa::without_simulation(forwards).expander(), self.limits));
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.first_pass_work.unwrap_or_default() + self.pass.work()
    }

    fn memory_usage(&self) -> usize {
        self.pass.memory_usage()
    }

    fn is_promising(&self) -> bool {
        self.first_pass_work.is_some() || self.pass.is_promising()
    }

    fn builds_only_minimal_states(&self) -> bool {
        self.first_pass_work.is_some()
    }
}
