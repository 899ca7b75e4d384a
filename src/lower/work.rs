//! Measures time in counted steps. Nothing reads a real clock, so a job makes the same decisions, and reaches the same
//! limits, on every machine.
//!
//! Each algorithm adds to a [`Work`] counter as it goes. The factors in those additions, such as `4 + len / 2`,
//! estimate running time relative to following one edge. They never affect a result, but they decide which strategy
//! finishes first and whether the limit on work is reached.

use std::ops::{Add, AddAssign, Sub};

use crate::automaton::bundles::BundledAutomaton;
use crate::automaton::{DfaState, Limits, Stopped, monitor};

/// A number of steps, where a step is about the time that it takes to follow one edge. The count has 64 bits on every
/// target. Arithmetic between counts saturates, since budgets are computed by multiplying.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(u64);

impl Work {
    /// A budget that never runs out.
    pub const UNLIMITED: Self = Self(u64::MAX);

    pub const fn steps(count: usize) -> Self {
        Self(count as u64)
    }

    /// An estimate of the work to minimize `dfa`, since minimization cannot be paused and does not count its steps.
    pub fn estimate_for_minimizing(dfa: &BundledAutomaton<DfaState>) -> Self {
        Self::steps(dfa.edges.items().len()).times(16)
    }

    #[must_use]
    pub fn times(self, factor: usize) -> Self {
        Self(self.0.saturating_mul(factor as u64))
    }

    #[must_use]
    pub fn divided_by(self, divisor: usize) -> Self {
        Self(self.0 / divisor as u64)
    }

    /// Calls the monitor if the count has passed a multiple of 2²⁰ since it was `before`, and fails if the monitor
    /// cancels. Limit checks call the monitor only every few thousand checks, which is too seldom for a loop that does
    /// much work per check.
    #[inline]
    pub fn poll_monitor(self, before: Self) -> Result<(), Stopped> {
        if self.0 >> 20 == before.0 >> 20 { Ok(()) } else { monitor::checkpoint() }
    }

    /// Fails if this is more work than `limits` allow one construction.
    #[inline]
    pub fn check(self, limits: Limits) -> Result<(), Stopped> {
        limits.check_work(usize::try_from(self.0).unwrap_or(usize::MAX))
    }
}

impl Add for Work {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Work {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl AddAssign<usize> for Work {
    #[inline]
    fn add_assign(&mut self, steps: usize) {
        // This cannot overflow: doing 2⁶⁴ steps would take centuries.
        self.0 += steps as u64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn budgets_pass_32_bits_and_never_wrap() {
        assert!(Work::steps(1 << 20).times(1 << 20) > Work::steps(u32::MAX as usize));
        assert_eq!(Work::UNLIMITED.times(3) + Work::steps(1), Work::UNLIMITED);
        assert!(Work::steps(1 << 20).times(1 << 20).check(Limits::default()).is_err());
    }
}
