//! `fsac.Grader` and `fsac.Grade`.

use std::path::PathBuf;

use fsac::settings::{Grading, GradingRules};
use fsac::{Choice, Input, Verdict};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Keywords, Query, Text, choice, settings};
use crate::automaton::Automaton;
use crate::{output, problems, work};

/// Checks submissions against a model solution. Each gets a `Grade` whatever it holds, within tight
/// limits, and none can read a file.
///
/// `require` lists what they must be besides right: "dfa", "complete", "minimal". `points` gives partial credit.
#[pyclass(module = "fsac", frozen)]
pub struct Grader(fsac::Grader);

/// What a `Grader` made of one submission. It is true if the submission is correct.
#[pyclass(module = "fsac", frozen)]
pub struct Grade(fsac::Grade);

#[pymethods]
impl Grader {
    #[new]
    #[pyo3(signature = (reference, **options))]
    fn new(py: Python, reference: &Automaton, options: Option<&Keywords>) -> PyResult<Self> {
        let rules = settings(py, options, |it| it.apply::<Grading>(GradingRules::default()))?;
        work::run(py, || rules.grader(reference.inner.block())).map(Self)
    }

    /// Grades an `Automaton` as it stands, the text of a spec, or the file at a `pathlib.Path`.
    ///
    /// `compile` and `load` minimize, so what they give meets any `require`. Grade the text or the path itself.
    #[pyo3(signature = (submission, /))]
    fn grade(&self, py: Python, submission: &Bound<PyAny>) -> PyResult<Grade> {
        let of_text = |text: &str| work::run(py, || self.0.grade(Input::text("submission", text))).map(Grade);
        if let Ok(automaton) = submission.cast::<Automaton>() {
            of_text(&automaton.get().spec(py)?)
        } else if submission.is_instance_of::<PyString>() {
            let text = submission.extract::<Query>()?;
            problems::warn_of_file_name(py, &text, "give a `pathlib.Path` to grade a file")?;
            of_text(&text)
        } else if let Ok(path) = submission.extract::<PathBuf>() {
            work::run(py, || self.0.grade(Input::file(path))).map(Grade)
        } else {
            Err(PyTypeError::new_err(
                "a submission is an Automaton, the text of a spec, or a path; see also Automaton.from_automata_lib",
            ))
        }
    }

    /// Grades these files, and those in and below these folders.
    #[pyo3(signature = (*paths))]
    fn grade_files(&self, py: Python, paths: Vec<PathBuf>) -> PyResult<Vec<Grade>> {
        Ok(work::run(py, || self.0.grade_files(&paths, None))?.into_iter().map(Grade).collect())
    }

    /// A table of `grades` in a style such as "text", "csv" or "markdown".
    #[pyo3(signature = (grades, style = None), text_signature = "($self, grades, style='text')")]
    fn table<'py>(
        &self,
        py: Python<'py>,
        grades: Vec<PyRef<Grade>>,
        style: Option<Text>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let grades: Vec<_> = grades.iter().map(|grade| grade.0.clone()).collect();
        let style = choice(py, "style", style.as_deref().unwrap_or("text"))?;
        output::converted(py, &work::run(py, || self.0.emit(&grades, style))?, true)
    }

    /// The text of the `results.json` that a Gradescope autograder writes.
    fn gradescope(&self, grade: &Grade) -> String {
        self.0.gradescope(&grade.0)
    }
}

#[pymethods]
impl Grade {
    /// The submission's file, or "submission" if it had none.
    #[getter]
    fn file(&self) -> &std::ffi::OsStr {
        self.0.file.as_os_str()
    }

    /// "correct", "wrong" or "unreadable".
    #[getter]
    fn verdict(&self) -> &'static str {
        self.0.verdict.name()
    }

    /// Why it is not correct, in one line for the student.
    #[getter]
    fn reason(&self) -> &str {
        &self.0.reason
    }

    /// None unless the grader has points.
    #[getter]
    fn points(&self) -> Option<f64> {
        self.0.marks.as_ref().map(|marks| marks.points)
    }

    /// How the points came about.
    #[getter]
    fn working(&self) -> Option<&str> {
        self.0.marks.as_ref().map(|marks| &*marks.working)
    }

    /// How the submission was read, where that was in doubt.
    #[getter]
    fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        problems::converted(py, &self.0.warnings)
    }

    fn __bool__(&self) -> bool {
        self.0.verdict == Verdict::Correct
    }

    fn __repr__(&self) -> String {
        let points =
            self.points().map(|points| format!(", {}", fsac::text::counted(points, "point"))).unwrap_or_default();
        let reason = if self.__bool__() { String::new() } else { format!(": {}", self.reason()) };
        format!("<fsac.Grade {}{points}{reason}>", self.verdict())
    }
}
