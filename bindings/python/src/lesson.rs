//! `fsac.Lesson`, and exercises.

use std::path::PathBuf;

use fsac::settings::Exercises;
use fsac::{Code, ExerciseOptions, LessonFormat, Output};
use pyo3::prelude::*;

use crate::arguments::{Keywords, Text, choice, settings};
use crate::spelling::with_usage_as_calls;
use crate::{output, problems, work};

/// A worked solution or an exercise sheet, from `Automaton.explain`. In a notebook it steps through
/// in its cell, and `print` shows it as text.
#[pyclass(module = "fsac", frozen)]
pub struct Lesson(pub fsac::Lesson);

impl Lesson {
    fn output(&self, py: Python, format: LessonFormat) -> PyResult<Output> {
        work::run(py, || self.0.emit(format))
    }
}

#[pymethods]
impl Lesson {
    /// What it is about.
    #[getter]
    fn title(&self) -> String {
        self.0.title()
    }

    /// Writes it as "text", "markdown", "html", "latex", "beamer" or "json", which give `str`, or as "pdf" or
    /// "slides", which give `bytes`.
    #[pyo3(signature = (emit = None), text_signature = "($self, emit='text')")]
    fn emit<'py>(&self, py: Python<'py>, emit: Option<Text>) -> PyResult<Bound<'py, PyAny>> {
        let format: LessonFormat = choice(py, "emit", emit.as_deref().unwrap_or("text"))?;
        output::converted(py, &self.output(py, format)?, format.is_text())
    }

    /// Writes it to a file, in the format of the extension or of `emit`.
    #[pyo3(signature = (path, emit = None))]
    fn save(&self, py: Python, path: PathBuf, emit: Option<Text>) -> PyResult<()> {
        let format = match emit {
            Some(name) => choice(py, "emit", &name)?,
            None => LessonFormat::of_extension(&output::extension(&path)).ok_or_else(|| {
                problems::error(
                    py,
                    Code::Usage,
                    "the extension names no format for lessons, so choose one with `emit=`",
                )
            })?,
        };
        let output = self.output(py, format)?;
        problems::warn(py, output.warnings())?;
        output::save(py, &path, output.as_ref())
    }

    fn __str__(&self, py: Python) -> PyResult<String> {
        Ok(self.output(py, LessonFormat::Text)?.to_string())
    }

    fn __repr__(&self) -> String {
        format!("<fsac.Lesson: {}>", self.title())
    }

    fn _repr_html_(&self, py: Python) -> PyResult<String> {
        Ok(self.output(py, LessonFormat::Fragment)?.to_string())
    }
}

/// Makes up a spec on which to practise `algorithm`. A `seed` gives the same one on every machine.
///
/// With `single_symbols=True`, no edge reads a word of several symbols.
#[pyfunction]
#[pyo3(signature = (algorithm, seed, **options))]
pub fn exercise(py: Python, algorithm: Text, seed: u64, options: Option<&Keywords>) -> PyResult<String> {
    let options = settings(py, options, |it| it.apply::<Exercises>(ExerciseOptions::new()))?;
    let algorithm = choice(py, "algorithm", &algorithm)?;
    work::run(py, || work::compiler().exercise_with(algorithm, seed, options)).map(|spec| with_usage_as_calls(&spec))
}
