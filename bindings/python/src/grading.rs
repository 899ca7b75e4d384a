//! `fsac.Grader` and `fsac.Grade`.

use std::path::PathBuf;

use fsac::settings::{Grading, GradingRules, Value};
use fsac::{Block, Choice, Code, Format, Input, Problem, Stage, Verdict};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Keywords, Query, Text, choice, settings};
use crate::automaton::Automaton;
use crate::spelling::as_calls;
use crate::{output, problems, work};

/// Checks submissions against a model solution. Each gets a `Grade` whatever it holds, within tight
/// limits, and none can read a file.
///
/// `require` lists what they must be besides right: "dfa", "complete", "minimal". `points` gives partial credit.
/// The other options say how submissions are read, as for `fsac.load`: `format="textbook"` or `max_states=10**6`.
#[pyclass(module = "fsac", frozen)]
pub struct Grader {
    inner: fsac::Grader,
    rules: GradingRules,
    has_requirements: bool,
    reference: Block,
}

/// What a `Grader` made of one submission. It is true if the submission is correct.
#[pyclass(module = "fsac", frozen)]
pub struct Grade(fsac::Grade);

impl Grader {
    /// Runs `task` with this grader, or with one that reads submissions as `options` say.
    fn run<T: Send>(
        &self,
        py: Python,
        options: Option<&Keywords>,
        task: impl FnOnce(&fsac::Grader) -> Result<T, fsac::Error> + Send,
    ) -> PyResult<T> {
        if options.is_none() {
            return work::run_with_limits(py, || task(&self.inner));
        }
        let compiler = settings(py, options, |it| it.compiler(self.reference.compiler().clone()))?;
        work::run_with_limits(py, || task(&self.rules.grader(&self.reference.with_compiler(&compiler))?))
    }

    /// Grades the states and edges of `automaton`, and warns if its input would have got another grade.
    fn grade_automaton(&self, py: Python, automaton: &Automaton, options: Option<&Keywords>) -> PyResult<fsac::Grade> {
        let spec = automaton.spec(py)?;
        let mut grade = self.run(py, options, |grader| grader.grade(Input::text("submission", &spec)))?;
        if !(self.has_requirements && automaton.is_minimized_by_default) {
            return Ok(grade);
        }
        let block = automaton.inner.block();
        let is_changed = match block.format() {
            // A pickle has lost the input, and is the source of its own block.
            _ if automaton.inner.stage() != Stage::Min => true,
            // These meet no requirement, whatever states they lead to.
            Format::Match | Format::Textbook | Format::Pattern | Format::Words | Format::Fsb => true,
            _ => {
                let source = Automaton::of(py, block, Stage::Source.into())?.spec(py)?;
                let as_written = self.run(py, options, |grader| grader.grade(Input::text("submission", &source)))?;
                let outcome = |grade: &fsac::Grade| (grade.verdict, grade.marks.as_ref().map(|marks| marks.points));
                outcome(&as_written) != outcome(&grade)
            }
        };
        if is_changed {
            let message = "`load`, `compile` or `regex` has minimized this automaton, so `require` was checked on the \
                           minimal DFA and not on what was submitted";
            let help = "grade the text or the `pathlib.Path` itself, or read it with `stage=\"source\"`";
            let warning = Problem::warning(Code::Usage, message).with_help(help);
            problems::warn(py, std::slice::from_ref(&warning))?;
            grade.warnings.push(warning);
        }
        Ok(grade)
    }
}

impl From<fsac::Grade> for Grade {
    fn from(mut grade: fsac::Grade) -> Self {
        grade.reason = as_calls(&grade.reason);
        Self(grade)
    }
}

#[pymethods]
impl Grader {
    #[new]
    #[pyo3(signature = (reference, **options))]
    fn new(py: Python, reference: &Automaton, options: Option<&Keywords>) -> PyResult<Self> {
        let block = reference.inner.block();
        let (has_requirements, rules, compiler) = settings(py, options, |it| {
            let has_requirements = it.get("require").is_some_and(|required| *required != Value::List(Vec::new()));
            Ok((
                has_requirements,
                it.apply::<Grading>(GradingRules::default())?,
                it.compiler(block.compiler().clone())?,
            ))
        })?;
        let reference = block.with_compiler(&compiler);
        Ok(Self { inner: work::run_with_limits(py, || rules.grader(&reference))?, rules, has_requirements, reference })
    }

    /// Grades an `Automaton` as it stands, the text of a spec, or the file at a `pathlib.Path`. The options say how
    /// to read it, as for `fsac.load`.
    ///
    /// `compile` and `load` minimize, and there is a warning if that decides a `require`. Grade the text or the path itself.
    #[pyo3(signature = (submission, /, **options))]
    fn grade(&self, py: Python, submission: &Bound<PyAny>, options: Option<&Keywords>) -> PyResult<Grade> {
        let grade = if let Ok(automaton) = submission.cast::<Automaton>() {
            self.grade_automaton(py, automaton.get(), options)
        } else if submission.is_instance_of::<PyString>() {
            let text = submission.extract::<Query>()?;
            problems::warn_of_file_name(py, &text, "give a `pathlib.Path` to grade a file")?;
            self.run(py, options, |grader| grader.grade(Input::text("submission", &*text)))
        } else if let Ok(path) = submission.extract::<PathBuf>() {
            self.run(py, options, |grader| grader.grade(Input::file(path)))
        } else {
            Err(PyTypeError::new_err(
                "a submission is an Automaton, the text of a spec, or a path; see also Automaton.from_automata_lib",
            ))
        };
        grade.map(Grade::from)
    }

    /// Grades these files, and those in and below these folders. The options are those of `grade`.
    #[pyo3(signature = (*paths, **options))]
    fn grade_files(&self, py: Python, paths: Vec<PathBuf>, options: Option<&Keywords>) -> PyResult<Vec<Grade>> {
        Ok(self.run(py, options, |grader| grader.grade_files(&paths, None))?.into_iter().map(Grade::from).collect())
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
        output::converted(py, &work::run(py, || self.inner.emit(&grades, style))?, true)
    }

    /// The text of the `results.json` that a Gradescope autograder writes.
    fn gradescope(&self, grade: &Grade) -> String {
        self.inner.gradescope(&grade.0)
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
