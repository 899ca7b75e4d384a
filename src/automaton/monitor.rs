//! Lets the caller watch a long job and cancel it.
//!
//! Whatever can run long checks a limit as it grows, so those checks are where the monitor is asked. It belongs to the
//! calling thread for the length of [`with_monitor`]: that keeps `Limits` a few plain numbers in the tuned loops, and a
//! callback never runs on a thread that the caller did not start. Checks on any other thread see no monitor, and so
//! never notice a cancellation.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Limit, Stopped};

/// How far a job has come. Each count is that of the step in hand, so it may fall when the next begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Bytes of input read.
    pub bytes: usize,
    /// States built.
    pub states: usize,
    /// Transitions built or followed.
    pub transitions: usize,
}

/// The caller's callback. It is told the progress, and cancels the job by returning `Break`.
pub type Monitor = Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>;

/// How many limit checks pass between two calls of the monitor. There is a check for each state or word, so this is
/// about a millisecond of work.
const CHECKS_BETWEEN_REPORTS: u32 = 4096;

/// The job that is being watched on this thread.
struct WatchedJob {
    monitor: Monitor,
    progress: Progress,
    is_cancelled: bool,
}

thread_local! {
    static JOB: RefCell<Option<WatchedJob>> = const { RefCell::new(None) };
    /// The checks until the monitor is next called. It is kept outside `JOB`, so that most checks are one decrement.
    static CHECKS_LEFT: Cell<u32> = const { Cell::new(0) };
}

/// Runs `work` under `monitor`. Once the monitor has cancelled, every later check in `work` fails too. So code that
/// falls back on another algorithm after an error need not tell cancellation from a reached limit.
pub fn with_monitor<T>(monitor: Option<&Monitor>, work: impl FnOnce() -> T) -> T {
    /// Restores the enclosing job when dropped, also if `work` panics.
    struct RestoreOuterJob(Option<WatchedJob>);
    impl Drop for RestoreOuterJob {
        fn drop(&mut self) {
            JOB.set(self.0.take());
            CHECKS_LEFT.set(0);
        }
    }
    let Some(monitor) = monitor else { return work() };
    let job = WatchedJob { monitor: monitor.clone(), progress: Progress::default(), is_cancelled: false };
    let _outer = RestoreOuterJob(JOB.replace(Some(job)));
    CHECKS_LEFT.set(0);
    work()
}

/// Calls the monitor now, and fails if it cancels. A loop that seldom or never checks a limit should call this after
/// each millisecond or so of work.
pub fn checkpoint() -> Result<(), Stopped> {
    report(|_| {})
}

/// Notes that a check of `limit` has passed at `count`. Every [`CHECKS_BETWEEN_REPORTS`] checks, this reports the count
/// to the monitor.
#[inline]
pub(super) fn note_check(limit: Limit, count: usize) -> Result<(), Stopped> {
    // The input limit is checked only once per large piece of input, so each of those checks is reported.
    if let Some(left) = CHECKS_LEFT.get().checked_sub(1).filter(|_| limit != Limit::Input) {
        CHECKS_LEFT.set(left);
        return Ok(());
    }
    report(|progress| match limit {
        Limit::States => progress.states = count,
        Limit::Transitions => progress.transitions = count,
        Limit::Input => progress.bytes = count,
    })
}

/// Applies `update` to the progress of this thread's job, if it has one, and calls the monitor with the result.
#[cold]
fn report(update: impl FnOnce(&mut Progress)) -> Result<(), Stopped> {
    // The job is taken out of `JOB` while the monitor runs, because the monitor may itself call the library.
    let mut job = JOB.take();
    if let Some(job) = job.as_mut().filter(|job| !job.is_cancelled) {
        update(&mut job.progress);
        job.is_cancelled = (job.monitor)(job.progress).is_break();
    }
    let is_cancelled = job.as_ref().is_some_and(|job| job.is_cancelled);
    JOB.set(job);
    CHECKS_LEFT.set(if is_cancelled { 0 } else { CHECKS_BETWEEN_REPORTS });
    if is_cancelled { Err(Stopped::Cancelled) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::Limits;

    #[test]
    fn a_cancelled_job_fails_every_later_check_and_leaves_the_next_job_alone() {
        let monitor: Monitor =
            Arc::new(|now| if now.states > 10_000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) });
        let limits = Limits::default();
        with_monitor(Some(&monitor), || {
            let stopped_at = (0..100_000).find(|&states| limits.check_states(states).is_err()).unwrap();
            assert!((10_000..15_000).contains(&stopped_at));
            assert_eq!([limits.check_transitions(1), checkpoint()], [Err(Stopped::Cancelled); 2]);
        });
        assert_eq!(limits.check_states(20_000), Ok(()));
    }
}
