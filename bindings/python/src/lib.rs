//! The native half of the Python package. It converts values, and the library does the work.

mod arguments;
mod automaton;
mod grading;
mod lesson;
mod output;
mod problems;
mod reading;
mod repair;
mod spelling;
mod table;
mod table_builder;
mod table_edits;
mod words;
mod work;

use pyo3::prelude::*;

/// Runs the `fsac` command with these arguments, the first of which is its name, and gives its exit status.
#[pyfunction]
fn run_command(py: Python, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| fsac::run_command(arguments))
}

#[pymodule]
mod _fsac {
    #[pymodule_export]
    use super::{
        automaton::Automaton,
        grading::{Grade, Grader},
        lesson::{Lesson, exercise},
        reading::{check, compile, load, regex},
        repair::{Repair, repair},
        run_command,
        table::Table,
        words::Words,
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "Python's name for it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
