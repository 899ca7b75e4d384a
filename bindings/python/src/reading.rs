//! The functions that make an automaton from text or a file.

use std::path::PathBuf;

use fsac::settings::{Lowering, Reversal};
use fsac::{Choice, Compiler, Format, Input, Notation, Stage};
use pyo3::prelude::*;

use crate::arguments::{Keywords, Text, choice, settings};
use crate::automaton::Automaton;
use crate::{problems, work};

/// In messages, for text that has no file.
const UNNAMED: &str = "spec";

/// Reads an input with the keyword arguments of `fsac.compile`.
fn automaton<'a>(
    py: Python,
    compiler: Compiler,
    options: Option<&Keywords>,
    input: impl FnOnce() -> Input<'a> + Send,
) -> PyResult<Automaton> {
    let (has_stage, compiler, stage, is_reversed) = settings(py, options, |it| {
        Ok((
            it.get("stage").is_some(),
            it.compiler(compiler)?,
            it.apply::<Lowering>(Stage::Min.into())?,
            it.apply::<Reversal>(false)?,
        ))
    })?;
    let block = work::load(py, &compiler, input)?;
    let block = if is_reversed { work::run_with_limits(py, || block.reversed())? } else { block };
    Ok(Automaton::of(py, &block, stage)?.minimized_by_default(!has_stage))
}

/// Compiles the text of a spec, or of any other input that fsac reads, to an `Automaton`.
///
/// `stage` is "source", "split", "epsilon-free", "dfa", "trie" or, by default, "min". `name` picks a
/// block of a spec with several. The other options are the command line's flags with underscores,
/// such as `complete=True` and `max_states=10**7`; `--from` is `format`. No file is read, so `include` is an error.
#[pyfunction]
#[pyo3(signature = (spec, /, **options))]
pub fn compile(py: Python, spec: Text, options: Option<&Keywords>) -> PyResult<Automaton> {
    problems::warn_of_file_name(py, &spec, "`fsac.load` reads a file")?;
    automaton(py, work::compiler(), options, || Input::text(UNNAMED, spec.as_bytes()))
}

/// Compiles a file to an `Automaton`: a spec, a word list, a table, or a file from JFLAP, Graphviz,
/// foma, OpenFst or Mata. The options are those of `compile`.
#[pyfunction]
#[pyo3(signature = (path, /, **options))]
pub fn load(py: Python, path: PathBuf, options: Option<&Keywords>) -> PyResult<Automaton> {
    automaton(py, work::compiler(), options, || Input::file(path))
}

/// Compiles a regular expression to an `Automaton`. The options are those of `compile`.
///
/// `notation` is "match" for fsac's own, `(a|b)* abb`; "textbook" for `(a+b)*abb`; or "pattern" for
/// that of programming languages, `[ab]*abb`.
#[pyfunction]
#[pyo3(signature = (expression, /, notation = None, **options), text_signature = "(expression, /, notation='match', **options)")]
pub fn regex(py: Python, expression: Text, notation: Option<Text>, options: Option<&Keywords>) -> PyResult<Automaton> {
    let notation: Notation = choice(py, "notation", notation.as_deref().unwrap_or("match"))?;
    let format = Format::named(notation.name()).expect("each notation is a format");
    automaton(py, work::compiler().from(format), options, || Input::text("regex", expression.as_bytes()))
}

/// Every error, warning and failed assertion of a spec, as a list of `Problem`. It raises none of them.
#[pyfunction]
#[pyo3(signature = (spec, /, **options))]
pub fn check<'py>(py: Python<'py>, spec: Text, options: Option<&Keywords>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let compiler = settings(py, options, |it| it.compiler(work::compiler()))?;
    problems::converted(py, &work::run(py, || Ok(compiler.check(Input::text(UNNAMED, spec.as_bytes()))))?)
}
