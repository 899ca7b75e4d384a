//! Bounds the total size of the automata that the expressions of one input are converted to.

use crate::automaton::{Cost, Limits, Stopped, monitor};

/// How much of the limits the expressions of one input have used. They share one budget, since a short line can ask
/// for millions of states, and a file can hold thousands of such lines.
pub struct Budget {
    pub(super) limits: Limits,
    states: usize,
    edges: usize,
    /// The subsets built in determinizing the right sides of differences and complements.
    pub(super) subsets: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, states: 0, edges: 0, subsets: 0 }
    }

    /// Counts new states and edges, and fails if the totals exceed the limits.
    pub(super) fn spend(&mut self, states: usize, edges: usize) -> Result<(), Stopped> {
        self.states += states;
        self.edges += edges;
        // The edges of one large class take as long as thousands of other steps, so the monitor is asked at once.
        const LARGE_CLASS: usize = 4096;
        if edges > LARGE_CLASS {
            monitor::checkpoint()?;
        }
        self.limits.check_subsets(self.states)?;
        // An edge is stored twice before the first stage is complete, so it counts double.
        self.limits.check_cost(self.edges, Cost::transitions_each(2, "edges made from expressions"))
    }
}
