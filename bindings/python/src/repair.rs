//! `fsac.repair` and `fsac.Repair`.

use std::path::PathBuf;

use fsac::Input;
use fsac::settings::{GradingRules, Repairing};
use fsac::text::counted;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Keywords, Query, settings};
use crate::automaton::Automaton;
use crate::{problems, work};

/// Edits that make an answer right, and their result.
#[pyclass(module = "fsac", frozen)]
pub struct Repair(fsac::Repair);

/// The fewest edits that give `answer` the language of `reference`, or None if the search finds none.
///
/// The answer is an `Automaton` as it stands, the text of a spec, or the file at a `pathlib.Path`. `require` makes
/// the result a "dfa" or a "complete" one, and `ignore` lists words that it may accept or reject.
#[pyfunction]
#[pyo3(signature = (reference, answer, /, **options))]
pub fn repair(reference: &Automaton, answer: &Bound<PyAny>, options: Option<&Keywords>) -> PyResult<Option<Repair>> {
    let py = answer.py();
    let rules = settings(py, options, |it| it.apply::<Repairing>(GradingRules::default()))?;
    let grader = work::run(py, || rules.grader(reference.inner.block()))?;
    let of_text = |text: &str| work::run(py, || grader.read(Input::text("answer", text), None));
    let block = if let Ok(automaton) = answer.cast::<Automaton>() {
        of_text(&automaton.get().spec(py)?)?
    } else if answer.is_instance_of::<PyString>() {
        let text = answer.extract::<Query>()?;
        problems::warn_of_file_name(py, &text, "give a `pathlib.Path` to repair a file")?;
        of_text(&text)?
    } else if let Ok(path) = answer.extract::<PathBuf>() {
        work::run(py, || grader.read(Input::file(path), None))?
    } else {
        return Err(PyTypeError::new_err("an answer is an Automaton, the text of a spec, or a path"));
    };
    Ok(work::run(py, || grader.repair(&block))?.map(Repair))
}

#[pymethods]
impl Repair {
    /// A sentence for each edit, in an order in which they can be made. There are none if the answer is right.
    #[getter]
    fn edits(&self) -> Vec<String> {
        self.0.edits.iter().map(ToString::to_string).collect()
    }

    /// A dict for each edit, as in the `steps` of `fsac repair --json`.
    #[getter]
    fn steps<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.import("json")?.call_method1("loads", (work::run(py, || self.0.to_json())?,))?.get_item("steps")
    }

    /// Whether it is proved that no fewer edits will do.
    #[getter]
    fn minimal(&self) -> bool {
        self.0.is_minimal
    }

    /// The answer after the edits, with its own state names. For an expression it is the minimal DFA.
    #[getter]
    fn repaired(&self, py: Python) -> PyResult<Automaton> {
        Automaton::of(py, self.0.repaired.block(), self.0.repaired.stage().into())
    }

    fn __repr__(&self) -> String {
        let edits = self.edits();
        let separator = if edits.is_empty() { "" } else { ": " };
        format!("<fsac.Repair {}{separator}{}>", counted(edits.len(), "edit"), edits.join("; "))
    }
}
