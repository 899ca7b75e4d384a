//! Calls into the library. A long call lets other Python threads run, and stops on Ctrl-C.
//!
//! The library polls a monitor during long work. Ours runs Python's signal handlers now and then, and cancels the work
//! if one raises. The exception is kept until the library has returned, and is then raised in place of its result.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use fsac::{Block, Compiler, Error, Input, Problem, Progress};
use pyo3::marker::Ungil;
use pyo3::prelude::*;

use crate::problems;
use crate::spelling::spelling;

/// Taking the GIL back can wait 5 ms for a busy thread, so it is done seldom.
const SIGNAL_CHECK_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static LAST_CHECK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal handler raised, until the cancelled job has unwound.
    static INTERRUPTION: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// The library's monitor: cancels if a signal handler raises.
pub fn monitor(_: Progress) -> ControlFlow<()> {
    check_signals()
}

/// Within [`run`], ends `items` early on Ctrl-C, which `run` then raises.
pub fn interruptible<T>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    const ITEMS_PER_CHECK: usize = 256;
    let may_continue = |count: usize| !count.is_multiple_of(ITEMS_PER_CHECK) || check_signals().is_continue();
    (1..).zip(items).map_while(move |(count, item)| may_continue(count).then_some(item))
}

fn check_signals() -> ControlFlow<()> {
    if LAST_CHECK.get().is_some_and(|last| last.elapsed() < SIGNAL_CHECK_INTERVAL) {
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

/// A compiler that stops on Ctrl-C, and whose messages name keyword arguments.
pub fn compiler() -> Compiler {
    Compiler::new().monitor(monitor).spelling(spelling)
}

/// Runs `task` without the GIL, and raises its error. It is for a call without keywords for limits, so an error about
/// a limit says where to set it.
pub fn run<T: Send>(py: Python, task: impl FnOnce() -> Result<T, Error> + Ungil) -> PyResult<T> {
    const WHERE: &str = "in the call that made the automaton or table, such as `fsac.compile`, `minimize` or \
                         `Table.open`; an operator has the limits of its left operand";
    let with_place = |problem: &Problem| match problem.clone().spelled(spelling).help() {
        Some(help) if problem.limit().is_some() => problem.clone().with_help(format!("{help} {WHERE}")),
        _ => problem.clone(),
    };
    outcome(py, py.detach(task).map_err(|error| error.problems().iter().map(with_place).collect()))
}

/// As [`run`], for a call that takes the limits as keywords.
pub fn run_with_limits<T: Send>(py: Python, task: impl FnOnce() -> Result<T, Error> + Ungil) -> PyResult<T> {
    outcome(py, py.detach(task).map_err(|error| error.problems().to_vec()))
}

/// Raises a pending interruption, or else the error in `result`. The interruption counts even if the library finished
/// without the part that was cancelled.
fn outcome<T>(py: Python, result: Result<T, Vec<Problem>>) -> PyResult<T> {
    match INTERRUPTION.take() {
        Some(raised) => Err(raised),
        None => result.map_err(|found| problems::raise(py, &found)),
    }
}

/// Reads the one block of an input, and issues its warnings.
pub fn load<'a>(py: Python, compiler: &Compiler, input: impl FnOnce() -> Input<'a> + Send) -> PyResult<Block> {
    let block = run_with_limits(py, || compiler.load(input()))?;
    problems::warn(py, block.warnings())?;
    Ok(block)
}
