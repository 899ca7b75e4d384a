//! Fair-share scheduling of jobs on one thread, for portfolios in which only the first job to finish matters.
//!
//! Each job has a [`VirtualClock`], which advances by the job's counted work times its `slowdown`. The portfolio always
//! gives the next turn to the job whose clock shows the earliest time. So a job with slowdown k does one step for every
//! k steps of a job with slowdown 1, and the job that finishes first is delayed by a constant factor at most.
//!
//! The loops that pick the next job are in `lower::portfolio` and `compare::portfolio`.

use super::work::Work;

/// Shared memory is checked only between turns, so a longer turn would let a job overrun it by more. A shorter one
/// would lose more time to refilling the processor's cache after each switch.
const MAX_TURN: Work = Work::steps(1 << 20);
/// Keeps the cost of switching jobs small beside the work of a turn.
const MIN_TURN: Work = Work::steps(1 << 10);

/// The virtual time that one job has used.
#[derive(Clone, Copy, Debug, Default)]
pub struct VirtualClock {
    /// The job gets no turn until every other clock has reached this time.
    start_time: Work,
    /// The time charged to the job.
    spent: Work,
}

impl VirtualClock {
    /// The clock of a job that starts at `time`, and shares the thread with the others from then on.
    pub fn starting_at(time: Work) -> Self {
        Self { start_time: time, spent: time }
    }

    /// The clock of a job that starts at `start_time`, and then has priority until it has used as much time as if it
    /// had run from the beginning. Until then, the clock keeps showing `start_time`.
    pub fn catching_up_at(start_time: Work) -> Self {
        Self { start_time, spent: Work::default() }
    }

    /// The time by which jobs are ordered. The job with the lowest runs next.
    pub fn time(self) -> Work {
        self.spent.max(self.start_time)
    }

    /// How much work the job may do in its next turn: enough to advance its clock by a quarter, within fixed bounds.
    /// Early turns are short, so that a small automaton does not wait for a long turn of the wrong job.
    pub fn turn_budget(self, slowdown: usize) -> Work {
        self.time().divided_by(4 * slowdown).clamp(MIN_TURN, MAX_TURN)
    }

    /// Advances the clock after a turn. One step is added so that even a turn without counted work uses up time.
    pub fn charge(&mut self, work: Work, slowdown: usize) {
        self.spent = self.spent + work.times(slowdown) + Work::steps(1);
    }
}
