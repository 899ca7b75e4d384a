//! Limits on the size of inputs and automata, so that a blow-up ends in an error and does not freeze the machine.

use super::monitor;

/// How large an input or an automaton may get. Each check is also a point at which the
/// [monitor](super::monitor) can cancel the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most states for a construction whose result grows in proportion to its input.
    pub states: usize,
    /// The most states for a construction that can grow faster, such as the subset construction.
    pub subsets: usize,
    /// The most stored transitions, where the symbols of one class share a transition. The limits on time and on other
    /// uses of memory are derived from this one.
    pub transitions: usize,
    /// The most bytes in an input that is read as a stream.
    pub input: usize,
    /// The most bytes in an input that is parsed as a whole.
    pub document: usize,
}

/// The highest value of a limit on states or transitions. Ids are 32 bits wide, and some arrays hold two entries per
/// state or transition.
const MAX_LIMIT: usize = 1 << 30;

impl Default for Limits {
    fn default() -> Self {
        Self { states: 25_000_000, subsets: 4_000_000, transitions: 30_000_000, input: 1 << 30, document: 16 << 20 }
    }
}

impl Limits {
    /// The highest limits that 32-bit ids allow.
    pub const MAX: Self =
        Self { states: MAX_LIMIT, subsets: MAX_LIMIT, transitions: MAX_LIMIT, input: usize::MAX, document: MAX_LIMIT };

    /// Applies a user's setting. One [`Limit`] may stand for two fields.
    pub fn set(&mut self, limit: Limit, value: usize) {
        match limit {
            Limit::States => (self.states, self.subsets) = (value.min(MAX_LIMIT), value.min(MAX_LIMIT)),
            Limit::Transitions => self.transitions = value.min(MAX_LIMIT),
            Limit::Input => (self.input, self.document) = (value, value.min(MAX_LIMIT)),
        }
    }

    #[inline]
    pub fn check_states(&self, count: usize) -> Result<(), Stopped> {
        Limit::States.check(count, self.states)
    }

    #[inline]
    pub fn check_subsets(&self, count: usize) -> Result<(), Stopped> {
        Limit::States.check(count, self.subsets)
    }

    /// `count` may be a `u64`: a DFA with symbol classes can have more transitions than a 32-bit `usize` holds.
    #[inline]
    pub fn check_transitions(&self, count: impl TryInto<usize>) -> Result<(), Stopped> {
        Limit::Transitions.check(count.try_into().unwrap_or(usize::MAX), self.transitions)
    }

    /// Limits the time of a construction that follows many edges but stores few. A step is about one edge followed.
    #[inline]
    pub fn check_work(&self, steps: usize) -> Result<(), Stopped> {
        self.check_cost(steps, Cost::per_transition(32, "steps of work, which bounds the time"))
    }

    /// Limits a resource that has no setting of its own, by converting `count` to states or transitions at the rate
    /// that `cost` gives. The error names the resource.
    #[inline]
    pub fn check_cost(&self, count: usize, cost: Cost) -> Result<(), Stopped> {
        let own = if cost.limit == Limit::States { self.subsets } else { self.transitions };
        let bound = own.saturating_mul(cost.rate.0) / cost.rate.1;
        if count > bound {
            return Err(Stopped::TooLarge { limit: cost.limit, bound, unit: cost.unit });
        }
        monitor::note_check(cost.limit, count.saturating_mul(cost.rate.1) / cost.rate.0)
    }
}

/// A resource that counts against the limit on subsets or on transitions, with its conversion rate.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// The limit that the resource counts against.
    limit: Limit,
    /// The name of the resource in the plural, to complete "the limit of 100 …".
    unit: &'static str,
    /// `rate.0` units of the resource cost as much as `rate.1` subsets or transitions.
    rate: (usize, usize),
}

impl Cost {
    /// A resource of which `count` units cost as much as one transition.
    pub const fn per_transition(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::Transitions, unit, rate: (count, 1) }
    }

    /// A resource of which one unit costs as much as `count` transitions.
    pub const fn transitions_each(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::Transitions, unit, rate: (1, count) }
    }

    /// A resource of which one unit costs as much as `count` subsets.
    pub const fn subsets_each(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::States, unit, rate: (1, count) }
    }
}

/// What a limit counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The states of an automaton.
    States,
    /// Its transitions, and with them the time that a construction may take.
    Transitions,
    /// The bytes of one input.
    Input,
}

impl Limit {
    /// Fails if `count` exceeds `bound`, or if the monitor cancels the job.
    #[inline]
    pub(crate) fn check(self, count: usize, bound: usize) -> Result<(), Stopped> {
        if count > bound {
            return Err(Stopped::TooLarge { limit: self, bound, unit: self.unit() });
        }
        monitor::note_check(self, count)
    }

    /// The name of the setting that raises this limit, such as `max-states`.
    pub(crate) fn setting(self) -> &'static str {
        match self {
            Self::States => "max-states",
            Self::Transitions => "max-transitions",
            Self::Input => "max-input",
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::Transitions => "transitions",
            Self::Input => "bytes of input",
        }
    }
}

/// Why a construction did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stopped {
    /// More than `bound` of `unit` were needed. Raising `limit` raises that bound.
    #[error("this goes past the limit of {bound} {unit}")]
    TooLarge { limit: Limit, bound: usize, unit: &'static str },
    /// The caller's monitor cancelled the job.
    #[error("the job was cancelled")]
    Cancelled,
}

impl Stopped {
    /// The limit that was reached, or `None` if the job was cancelled.
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::TooLarge { limit, .. } => Some(limit),
            Self::Cancelled => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_that_no_usize_holds_is_past_the_limit() {
        assert!(Limits::MAX.check_transitions((1u128 << 64) + 1).is_err());
        assert!(Limits::MAX.check_transitions((1u64 << 32) + 1).is_err());
    }
}
