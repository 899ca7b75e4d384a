//! The library's problems as Python's errors and warnings. The classes are in `_problems.py`.

use fsac::{Choice, Code, Problem};
use pyo3::prelude::*;

use crate::spelling::{as_calls, spelling};

fn module(py: Python) -> PyResult<Bound<PyModule>> {
    py.import("fsac._problems")
}

/// A `fsac.Problem` for each of `problems`.
pub fn converted<'py>(py: Python<'py>, problems: &[Problem]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let convert = |problem: &Problem| {
        let problem = problem.clone().spelled(spelling);
        let problem = problem.help().into_iter().fold(problem, |problem, help| problem.with_help(as_calls(&help)));
        let place = problem.spans().into_iter().next().map(|span| (span.line, span.columns.start, span.columns.end));
        let (severity, code) = (problem.severity().name(), problem.code().name());
        let fields = (severity, code, problem.message(), problem.help(), problem.file(), place, problem.render(false));
        module(py)?.call_method1("Problem", fields)
    };
    problems.iter().map(convert).collect()
}

/// The `fsac.Error` with these problems. If the operating system refused a file, it is an `OSError` too.
pub fn raise(py: Python, problems: &[Problem]) -> PyErr {
    let error = || module(py)?.call_method1("error", (converted(py, problems)?,));
    error().map_or_else(|failure| failure, PyErr::from_value)
}

/// The `fsac.Error` for a problem that this package finds itself.
pub fn error(py: Python, code: Code, message: impl Into<String>) -> PyErr {
    raise(py, &[Problem::error(code, message)])
}

/// Issues each of `warnings` through Python's `warnings` module.
pub fn warn(py: Python, warnings: &[Problem]) -> PyResult<()> {
    for warning in converted(py, warnings)? {
        module(py)?.call_method1("warn", (warning,))?;
    }
    Ok(())
}

/// Warns if `text`, which was given as the contents of an input, looks like the name of a file.
pub fn warn_of_file_name(py: Python, text: &str, help: &str) -> PyResult<()> {
    // Handing text to Python copies it, and a spec may be a whole word list.
    const LONGEST_NAME: usize = 259;
    if text.chars().nth(LONGEST_NAME).is_some() {
        return Ok(());
    }
    module(py)?.call_method1("warn_of_file_name", (text, help)).map(drop)
}
