//! Long calls let other threads run, and stop on Ctrl-C.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use fsac::{Compiler, Error, Progress};
use pyo3::marker::Ungil;
use pyo3::prelude::*;

use crate::{arguments, problems};

/// Taking the GIL back can wait 5 ms for a busy thread, so it is done seldom.
const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

thread_local! {
    static LAST_CHECK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal handler raised, until the cancelled job has unwound.
    static INTERRUPTION: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

pub fn monitor(_: Progress) -> ControlFlow<()> {
    look_for_signals()
}

/// Within [`run`], ends `items` early on Ctrl-C, which `run` then raises.
pub fn interruptible<T>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    const ITEMS_BETWEEN_LOOKS: usize = 256;
    let goes_on = |count: usize| !count.is_multiple_of(ITEMS_BETWEEN_LOOKS) || look_for_signals().is_continue();
    (1..).zip(items).map_while(move |(count, item)| goes_on(count).then_some(item))
}

fn look_for_signals() -> ControlFlow<()> {
    if LAST_CHECK.get().is_some_and(|last| last.elapsed() < BETWEEN_CHECKS) {
        return ControlFlow::Continue(());
    }
    LAST_CHECK.set(Some(Instant::now()));
    match Python::try_attach(|py| py.check_signals()) {
        Some(Err(raised)) => {
            INTERRUPTION.set(Some(raised));
            ControlFlow::Break(())
        }
        _ => ControlFlow::Continue(()),
    }
}

pub fn compiler() -> Compiler {
    Compiler::new().monitor(monitor).spelling(arguments::spelling)
}

/// Runs `work` without the GIL.
pub fn run<T: Send>(py: Python, work: impl FnOnce() -> Result<T, Error> + Ungil) -> PyResult<T> {
    outcome(py, py.detach(work))
}

/// An interruption counts even if the work got by without the part that was cancelled.
pub fn outcome<T>(py: Python, result: Result<T, Error>) -> PyResult<T> {
    match INTERRUPTION.take() {
        Some(raised) => Err(raised),
        None => result.map_err(|error| problems::raise(py, error.problems())),
    }
}
