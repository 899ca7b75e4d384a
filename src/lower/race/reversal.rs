//! Double reversal (Brzozowski, 1962): a DFA of the reversed language, turned round and determinized.
//!
//! The second pass starts from an automaton that is deterministic backwards, so it builds just the states
//! of the minimal DFA. The first DFA is minimized on the way, which keeps the second's subsets short.

use std::rc::Rc;

use super::rival::Rival;
use crate::automaton::bundles::Bundled;
use crate::automaton::{DfaState, Limits, Stopped};
use crate::lower::course::Course;
use crate::lower::powerset::Construction;
use crate::lower::work::Work;
use crate::minimize::minimized;

pub struct Reversal {
    pass: Box<dyn Rival>,
    /// What the first pass took, once it is over.
    first_work: Option<Work>,
    limits: Limits,
}

impl Reversal {
    /// `first` works on the reversed automaton.
    pub fn new(first: impl Rival + 'static, limits: Limits) -> Self {
        Self { pass: Box::new(first), first_work: None, limits }
    }
}

impl Rival for Reversal {
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped> {
        if let Some(first_work) = self.first_work {
            return self.pass.run(budget - first_work);
        }
        if let Some(backwards) = self.pass.run(budget)? {
            self.first_work = Some(self.pass.work() + Work::of_minimizing(&backwards));
            let forwards = Rc::new(minimized(&backwards).reversed());
            self.pass = Box::new(Construction::new(Course::plain(forwards).expander(), self.limits));
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.first_work.unwrap_or_default() + self.pass.work()
    }

    fn room(&self) -> usize {
        self.pass.room()
    }

    fn is_promising(&self) -> bool {
        self.first_work.is_some() || self.pass.is_promising()
    }

    fn wastes_no_subset(&self) -> bool {
        self.first_work.is_some()
    }
}
