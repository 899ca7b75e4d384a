//! Time without a clock: counted steps, so that a job takes the same course on every machine.

use std::ops::{Add, AddAssign, Sub};

use crate::automaton::bundles::Bundled;
use crate::automaton::{DfaState, Limits, Stopped, monitor};

/// A step is about the time that following one edge takes. The count has 64 bits on every target and
/// saturates, since budgets grow by multiplying.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(u64);

impl Work {
    pub const ENDLESS: Self = Self(u64::MAX);

    pub const fn steps(count: usize) -> Self {
        Self(count as u64)
    }

    /// An estimate, since minimization cannot be paused and does not count its steps.
    pub fn of_minimizing(dfa: &Bundled<DfaState>) -> Self {
        Self::steps(dfa.edges.items().len()).times(16)
    }

    #[must_use]
    pub fn times(self, factor: usize) -> Self {
        Self(self.0.saturating_mul(factor as u64))
    }

    #[must_use]
    pub fn over(self, divisor: usize) -> Self {
        Self(self.0 / divisor as u64)
    }

    /// Checks of limits ask the monitor only now and then, which is too seldom where each follows much work.
    /// This asks it whenever the count has passed another million or so since `before`.
    #[inline]
    pub fn let_monitor_in(self, before: Self) -> Result<(), Stopped> {
        if self.0 >> 20 == before.0 >> 20 { Ok(()) } else { monitor::checkpoint() }
    }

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
        // Counting single steps to 2⁶⁴ would take centuries.
        self.0 += steps as u64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn budgets_pass_32_bits_and_never_wrap() {
        assert!(Work::steps(1 << 20).times(1 << 20) > Work::steps(u32::MAX as usize));
        assert_eq!(Work::ENDLESS.times(3) + Work::steps(1), Work::ENDLESS);
        assert!(Work::steps(1 << 20).times(1 << 20).check(Limits::default()).is_err());
    }
}
