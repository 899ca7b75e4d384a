//! Bounds on size, so that a blow-up is an error and not a frozen machine.

use super::monitor;

/// How large an input or an automaton may get. Each check is also a point at which the
/// [monitor](super::monitor) can cancel the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// States of a construction that grows with its input.
    pub states: usize,
    /// States of a construction that can grow faster, such as the powerset.
    pub subsets: usize,
    /// Stored transitions; symbols that behave alike share one.
    pub transitions: usize,
    /// Bytes of an input that is streamed.
    pub input: usize,
    /// Bytes of an input that is parsed whole.
    pub document: usize,
}

/// Ids are 32 bits wide, and some arrays hold two entries per state or transition.
const CEILING: usize = 1 << 30;

impl Default for Limits {
    fn default() -> Self {
        Self { states: 25_000_000, subsets: 4_000_000, transitions: 30_000_000, input: 1 << 30, document: 16 << 20 }
    }
}

impl Limits {
    /// No bound but the width of the ids.
    pub const WIDEST: Self =
        Self { states: CEILING, subsets: CEILING, transitions: CEILING, input: usize::MAX, document: CEILING };

    /// Sets every bound that `limit` names.
    pub fn set(&mut self, limit: Limit, value: usize) {
        match limit {
            Limit::States => (self.states, self.subsets) = (value.min(CEILING), value.min(CEILING)),
            Limit::Transitions => self.transitions = value.min(CEILING),
            Limit::Input => (self.input, self.document) = (value, value.min(CEILING)),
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

    #[inline]
    pub fn check_transitions(&self, count: usize) -> Result<(), Stopped> {
        Limit::Transitions.check(count, self.transitions)
    }

    /// Bounds the edges that a construction follows, and so its time, when it stores few of them.
    #[inline]
    pub fn check_work(&self, steps: usize) -> Result<(), Stopped> {
        self.check_cost(steps, Cost::per_transition(32, "steps of work, which bounds the time"))
    }

    /// Bounds something that has no limit of its own, and names it if it runs out.
    #[inline]
    pub fn check_cost(&self, count: usize, cost: Cost) -> Result<(), Stopped> {
        let own = if cost.limit == Limit::States { self.subsets } else { self.transitions };
        let bound = own.saturating_mul(cost.worth.0) / cost.worth.1;
        if count > bound {
            return Err(Stopped::TooLarge { limit: cost.limit, bound, unit: cost.unit });
        }
        monitor::passing(cost.limit, count.saturating_mul(cost.worth.1) / cost.worth.0)
    }
}

/// What takes time or memory in the place of states or transitions, and at what rate.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    limit: Limit,
    /// In the plural, as in "the limit of 100 …".
    unit: &'static str,
    /// So many of the unit cost as much as so many of the limit's own.
    worth: (usize, usize),
}

impl Cost {
    /// `count` of them cost as much as a transition.
    pub const fn per_transition(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::Transitions, unit, worth: (count, 1) }
    }

    /// Each costs as much as `count` transitions.
    pub const fn transitions_each(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::Transitions, unit, worth: (1, count) }
    }

    /// Each costs as much as `count` subsets.
    pub const fn subsets_each(count: usize, unit: &'static str) -> Self {
        Self { limit: Limit::States, unit, worth: (1, count) }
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
    #[inline]
    pub(crate) fn check(self, count: usize, bound: usize) -> Result<(), Stopped> {
        if count > bound {
            return Err(Stopped::TooLarge { limit: self, bound, unit: self.unit() });
        }
        monitor::passing(self, count)
    }

    /// The name of the setting that raises it, such as `max-states`.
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
    #[error("this goes past the limit of {bound} {unit}")]
    TooLarge { limit: Limit, bound: usize, unit: &'static str },
    #[error("the job was cancelled")]
    Cancelled,
}

impl Stopped {
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::TooLarge { limit, .. } => Some(limit),
            Self::Cancelled => None,
        }
    }
}
