//! The interface through which the portfolio runs each algorithm that turns an NFA into a DFA.

use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{DfaState, Stopped};
use crate::lower::powerset::SubsetConstruction;
use crate::lower::work::Work;

/// The portfolio as a whole may do this many times the work that the limits allow one construction. A single strategy
/// is held to the plain limit, except that on-the-fly minimization may use what the others leave while it is promising.
pub const TOTAL_WORK_FACTOR: usize = 8;

/// An algorithm in progress that turns an NFA into an equivalent DFA. It can be paused, and dropped at any pause.
pub trait Strategy {
    /// Continues until the DFA is complete, or returns `None` to pause. The DFA need not be minimal.
    ///
    /// `budget` is a value of [`Self::work`], so it includes all earlier calls. It is checked only between units of
    /// work, and some of those are long, such as minimizing an intermediate DFA. After a DFA or an error, this method
    /// must not be called again.
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped>;

    /// The work done since the strategy was created. It never decreases.
    fn work(&self) -> Work;

    /// The memory that dropping the strategy would free, in stored transitions.
    fn memory_usage(&self) -> usize;

    /// Whether the strategy has seen signs that it suits this automaton. It then gets a full share of the time.
    fn is_promising(&self) -> bool {
        false
    }

    /// Whether each subset that the strategy now builds is a state of the minimal DFA. If it then reaches the limit on
    /// states, the result itself is too large, and no other strategy can succeed.
    fn builds_only_minimal_states(&self) -> bool {
        false
    }
}

impl Strategy for SubsetConstruction {
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped> {
        Ok(self.advance(budget)?.then(|| self.take_dfa()))
    }

    fn work(&self) -> Work {
        self.work()
    }

    fn memory_usage(&self) -> usize {
        self.memory_usage()
    }
}
