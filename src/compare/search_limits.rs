//! How the limits apply to the searches of a comparison.

use crate::automaton::{Limits, Stopped};
use crate::lower::subsets::MEMORY_COST;
use crate::lower::work::Work;

/// The limits for one of `parts` searches that share `limits` equally.
pub fn divide_limits(limits: Limits, parts: usize) -> Limits {
    Limits { subsets: limits.subsets / parts, transitions: limits.transitions / parts, ..limits }
}

/// Checks the visited `pairs`, the `memory_usage` and the `work` of a search against `limits`. An amount in proportion
/// to `size`, the size of the two automata, is not counted. A search on two equivalent DFAs needs about that much, so
/// they can be compared however large they are.
pub fn check_search(pairs: usize, memory_usage: usize, work: Work, size: usize, limits: Limits) -> Result<(), Stopped> {
    limits.check_subsets(pairs.saturating_sub(size))?;
    limits.check_cost(memory_usage.saturating_sub(size.saturating_mul(8)), MEMORY_COST)?;
    (work - Work::steps(size).times(64)).check(limits)
}
