//! `fsac.Automaton`.

use std::path::PathBuf;

use fsac::settings::{Lessons, Limits, Lowering, Searching, Value};
use fsac::text::{counted, visible};
use fsac::{
    Block, Choice, Code, Emit, EmitOptions, Error, Input, LessonOptions, Output, Stage, StageOptions, State, Style,
    Transition, WordOptions,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

use crate::arguments::{Keywords, Text, choice, settings, with_utf8};
use crate::lesson::Lesson;
use crate::table::Table;
use crate::words::{Source, Words};
use crate::{output, problems, work};

/// A finite automaton at one stage, which acts as the set of its words.
///
/// `in`, iteration, `len`, `==`, `<=`, `&`, `|`, `-`, `^` and `~` are about the language. In a notebook it
/// draws itself. `fsac.compile`, `fsac.load` and `fsac.regex` make one, and so does this constructor:
///
///     Automaton({0: {"a": {0, 1}, "b": 0}, 1: {"b": 2}}, start=0, final={2})
///
/// `transitions` maps a state to a dict by symbol, or a pair of state and symbol, to a state or a set of
/// them. It may also list triples of source, symbol and target. "" is ε. States are named by `str`.
#[pyclass(module = "fsac", frozen)]
pub struct Automaton {
    pub inner: fsac::Automaton,
    /// An unpickled automaton is the source of its own block, whichever stage it was.
    stage: Stage,
}

/// An automaton as `_parts.py` gives it: the states, each with its name and whether it is a start and final; the
/// symbols; and the edges, whose ends are positions among the states.
type Parts = (Vec<(Text, bool, bool)>, Vec<Text>, Vec<(usize, Text, usize)>);

impl Automaton {
    /// Compiles `block` to a stage.
    pub fn of(py: Python, block: &Block, options: StageOptions) -> PyResult<Self> {
        let inner = work::run(py, || block.at(options))?;
        Ok(Self { stage: inner.stage(), inner })
    }

    fn block(&self) -> &Block {
        self.inner.block()
    }

    /// The minimal DFA of the block that `combine` makes of this one.
    fn combined(&self, py: Python, combine: impl FnOnce(&Block) -> Result<Block, Error> + Send) -> PyResult<Self> {
        Self::of(py, &work::run(py, || combine(self.block()))?, Stage::Min.into())
    }

    fn is_subset_of(&self, py: Python, other: &Self) -> PyResult<bool> {
        work::run(py, || self.block().is_subset_of(other.block()))
    }

    fn state_names(&self, keep: impl Fn(&State) -> bool) -> Vec<&str> {
        self.inner.states().filter(keep).map(|state| state.name).collect()
    }

    fn output(&self, py: Python, options: EmitOptions) -> PyResult<Output> {
        work::run(py, || self.inner.emit(options))
    }

    /// The spec of this very stage.
    pub fn spec(&self, py: Python) -> PyResult<String> {
        Ok(self.output(py, Emit::Fsa.into())?.to_string())
    }
}

#[pymethods]
impl Automaton {
    #[new]
    #[pyo3(signature = (transitions, start, r#final, *, alphabet = None, name = None, **options))]
    fn new(
        transitions: &Bound<PyAny>,
        start: &Bound<PyAny>,
        r#final: &Bound<PyAny>,
        alphabet: Option<&Bound<PyAny>>,
        name: Option<Text>,
        options: Option<&Keywords>,
    ) -> PyResult<Self> {
        let py = transitions.py();
        let (compiler, stage) = settings(py, options, |it| {
            Ok((it.apply::<Limits>(work::compiler())?, it.apply::<Lowering>(Stage::Source.into())?))
        })?;
        let parts = py.import("fsac._parts")?.call_method1("parts", (transitions, start, r#final, alphabet))?;
        let (states, symbols, edges): Parts = parts.extract()?;
        let block = work::run(py, || {
            let states: Vec<_> =
                states.iter().map(|(name, is_start, is_final)| State::new(name, *is_start, *is_final)).collect();
            let transitions: Vec<_> = edges
                .iter()
                .map(|(from, symbol, to)| {
                    Transition::new(*from, (!symbol.is_empty()).then_some(&**symbol).as_slice(), *to)
                })
                .collect();
            let symbols: Vec<&str> = symbols.iter().map(|symbol| &**symbol).collect();
            compiler.assemble(name.as_deref().unwrap_or("automaton"), &symbols, &states, &transitions)
        })?;
        Self::of(py, &block, stage)
    }

    /// The automaton with the states and edges of a `DFA` or `NFA` from automata-lib.
    #[staticmethod]
    #[pyo3(signature = (automaton, /))]
    fn from_automata_lib<'py>(automaton: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        automaton.py().import("fsac._automata_lib")?.call_method1("imported", (automaton,))
    }

    /// A `DFA` of automata-lib if this is one, and else an `NFA`. That package must be installed.
    fn to_automata_lib<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        this.py().import("fsac._automata_lib")?.call_method1("exported", (this,))
    }

    /// The name of its block.
    #[getter]
    fn name(&self) -> &str {
        self.block().name()
    }

    /// How far it is compiled, from "source" to "min".
    #[getter]
    fn stage(&self) -> &'static str {
        self.stage.name()
    }

    /// The symbols, in their order.
    #[getter]
    fn alphabet(&self) -> Vec<&str> {
        self.inner.alphabet().collect()
    }

    /// The names of the states, in the order of the table's rows.
    #[getter]
    fn states(&self) -> Vec<&str> {
        self.state_names(|_| true)
    }

    /// The names of the start states. A DFA has one.
    #[getter]
    fn start(&self) -> Vec<&str> {
        self.state_names(|state| state.is_start)
    }

    /// The names of the final states.
    #[getter]
    fn r#final(&self) -> Vec<&str> {
        self.state_names(|state| state.is_final)
    }

    /// Triples of source, label and target. The label of an ε edge is "".
    #[getter]
    fn transitions(&self) -> Vec<(&str, String, &str)> {
        let names = self.states();
        let separator = if self.inner.alphabet().any(|symbol| symbol.chars().count() > 1) { " " } else { "" };
        self.inner.transitions().map(|edge| (names[edge.from], edge.label.join(separator), names[edge.to])).collect()
    }

    /// Whether it has one start state, one symbol on each edge, and no choice between edges.
    #[getter]
    fn is_dfa(&self) -> bool {
        self.inner.is_dfa()
    }

    /// How many words it accepts, or None if they are infinitely many.
    #[getter]
    fn word_count<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // Python refuses to parse more than 4,300 digits at once.
        const DIGITS: usize = 18;
        let Some(digits) = work::run(py, || self.inner.word_count())? else { return Ok(None) };
        let mut count = PyInt::new(py, 0).into_any();
        for piece in digits.as_bytes().chunks(DIGITS) {
            let value = piece.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
            count = count.mul(10u64.pow(piece.len() as u32))?.add(value)?;
        }
        Ok(Some(count))
    }

    /// The same block at another stage. The options are `epsilon`, `names`, `complete` and `subscripts`.
    #[pyo3(signature = (stage, **options))]
    fn at(&self, py: Python, stage: Text, options: Option<&Keywords>) -> PyResult<Self> {
        let stage: Stage = choice(py, "stage", &stage)?;
        Self::of(py, self.block(), settings(py, options, |it| it.apply::<Lowering>(stage.into()))?)
    }

    /// The DFA of the reachable subsets: `at("dfa")`.
    #[pyo3(signature = (**options))]
    fn determinize(&self, py: Python, options: Option<&Keywords>) -> PyResult<Self> {
        Self::of(py, self.block(), settings(py, options, |it| it.apply::<Lowering>(Stage::Dfa.into()))?)
    }

    /// The minimal DFA: `at("min")`.
    #[pyo3(signature = (**options))]
    fn minimize(&self, py: Python, options: Option<&Keywords>) -> PyResult<Self> {
        Self::of(py, self.block(), settings(py, options, |it| it.apply::<Lowering>(Stage::Min.into()))?)
    }

    /// The minimal DFA of its words, each read backwards.
    fn reverse(&self, py: Python) -> PyResult<Self> {
        self.combined(py, Block::reversed)
    }

    /// The first of the shortest words that just one of the two accepts, or None if their languages are equal.
    #[pyo3(signature = (other, /))]
    fn counterexample(&self, py: Python, other: &Self) -> PyResult<Option<String>> {
        Ok(work::run(py, || self.block().compare(other.block()))?.map(|difference| difference.word))
    }

    /// Iterates over the words: in alphabet order if they are finitely many, else shortest first.
    ///
    /// `prefix`, `like`, `length` and `near` with `distance` choose among them. `rejected=True` takes
    /// the words that are not accepted, and `seed` shuffles.
    #[pyo3(signature = (**options))]
    fn words(&self, py: Python, options: Option<&Keywords>) -> PyResult<Words> {
        Words::new(
            py,
            Source::Block(self.block().clone()),
            &settings(py, options, |it| it.apply::<Searching>(WordOptions::new()))?,
        )
    }

    /// Writes it in a format such as "table", "dot", "svg", "tikz", "jff" or "regex", as `str`, or as
    /// `bytes` for "pdf", "png" and "binary".
    ///
    /// A table takes `style`, a figure `theme`, `highlight`, `lang` and `large`, and "regex" `notation`.
    #[pyo3(signature = (emit = None, **options), text_signature = "($self, emit='table', **options)")]
    fn emit<'py>(
        &self,
        py: Python<'py>,
        emit: Option<Text>,
        options: Option<&Keywords>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let emit: Emit = choice(py, "emit", emit.as_deref().unwrap_or("table"))?;
        output::converted(py, &self.output(py, settings(py, options, |it| it.emit(emit))?)?, emit.is_text())
    }

    /// Writes it to a file, in the format of the extension or of `emit`. The options are those of `emit`.
    #[pyo3(signature = (path, emit = None, **options))]
    fn save(&self, py: Python, path: PathBuf, emit: Option<Text>, options: Option<&Keywords>) -> PyResult<()> {
        let extension = output::extension(&path);
        let emit = match emit {
            Some(name) => choice(py, "emit", &name)?,
            None => Emit::of_extension(&extension).ok_or_else(|| {
                problems::error(py, Code::Usage, "the extension names no output format, so choose one with `emit=`")
            })?,
        };
        let options = settings(py, options, |settings| {
            if let Some(style) = Style::of_extension(&extension).filter(|_| emit.has_styles()) {
                settings.set_default("style", Value::Text(style.name().into()));
            }
            settings.emit(emit)
        })?;
        let output = self.output(py, options)?;
        problems::warn(py, output.warnings())?;
        output::save(py, &path, output.as_ref())
    }

    /// Its figure, for a notebook to show. The options are `theme`, `highlight`, `lang` and `large`.
    #[pyo3(signature = (**options))]
    fn draw<'py>(&self, py: Python<'py>, options: Option<&Keywords>) -> PyResult<Bound<'py, PyAny>> {
        let svg = self.output(py, settings(py, options, |it| it.emit(Emit::Svg))?)?;
        py.import("fsac._display")?.call_method1("Svg", (output::converted(py, &svg, true)?,))
    }

    /// Its transition table, for a notebook to show.
    fn table<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let styled = |style| output::converted(py, &self.output(py, EmitOptions::new(Emit::Table).style(style))?, true);
        py.import("fsac._display")?.call_method1("Markdown", (styled(Style::Markdown)?, styled(Style::Text)?))
    }

    /// Works through an algorithm on its block, such as "determinize", "minimize" or, with `word`, "dfs".
    /// By default that is the way to the minimal DFA.
    ///
    /// The options are the flags of `fsac explain`, such as `lang="de"`, and `blank=True` for the exercise sheet.
    #[pyo3(signature = (algorithm = None, **options))]
    fn explain(&self, py: Python, algorithm: Option<Text>, options: Option<&Keywords>) -> PyResult<Lesson> {
        let options = settings(py, options, |settings| {
            if let Some(algorithm) = algorithm {
                settings.set("algorithm", Value::Text(algorithm.into()));
            }
            settings.apply::<Lessons>(LessonOptions::new())
        })?;
        work::run(py, || self.block().explain(options)).map(Lesson)
    }

    /// The minimal DFA, packed for fast lookups.
    fn to_table(&self, py: Python) -> PyResult<Table> {
        work::run(py, || self.block().to_table()).map(Table::from)
    }

    fn __contains__(&self, word: &Bound<PyString>) -> PyResult<bool> {
        let py = word.py();
        with_utf8(word, |word| word.map_or(Ok(false), |word| work::run(py, || self.block().accepts(word))))
    }

    fn __iter__(&self, py: Python) -> PyResult<Words> {
        self.words(py, None)
    }

    /// Raises `fsac.Error` for an infinite language. `list` would ignore a `TypeError` and then run for ever.
    fn __len__(&self, py: Python) -> PyResult<usize> {
        let infinite = || {
            problems::error(py, Code::Infinite, "the language is infinite; `itertools.islice` takes its first words")
        };
        self.word_count(py)?.ok_or_else(infinite)?.extract()
    }

    fn __bool__(&self, py: Python) -> PyResult<bool> {
        Ok(self.__iter__(py)?.next(py)?.is_some())
    }

    fn __richcmp__(&self, py: Python, other: &Self, comparison: pyo3::basic::CompareOp) -> PyResult<bool> {
        use pyo3::basic::CompareOp::{Eq, Ge, Gt, Le, Lt, Ne};
        Ok(match comparison {
            Eq => self.counterexample(py, other)?.is_none(),
            Ne => self.counterexample(py, other)?.is_some(),
            Le => self.is_subset_of(py, other)?,
            Ge => other.is_subset_of(py, self)?,
            Lt => self.is_subset_of(py, other)? && !other.is_subset_of(py, self)?,
            Gt => other.is_subset_of(py, self)? && !self.is_subset_of(py, other)?,
        })
    }

    fn __and__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, |block| block.intersection(other.block()))
    }

    fn __or__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, |block| block.union(other.block()))
    }

    fn __sub__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, |block| block.difference(other.block()))
    }

    fn __xor__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, |block| block.difference(other.block())?.union(&other.block().difference(block)?))
    }

    fn __invert__(&self, py: Python) -> PyResult<Self> {
        self.combined(py, Block::complement)
    }

    fn __repr__(&self) -> String {
        const MAX_SYMBOLS: usize = 8;
        let symbols: Vec<_> = self.inner.alphabet().map(visible).collect();
        let alphabet = match symbols.len() {
            ..=MAX_SYMBOLS => format!("{{{}}}", symbols.join(", ")),
            count => counted(count, "symbol"),
        };
        let (states, transitions) = (self.inner.state_count(), self.inner.transition_count());
        let sizes = format!("{}, {}", counted(states, "state"), counted(transitions, "transition"));
        format!("<fsac.Automaton {} at {}: {sizes}, over {alphabet}>", visible(self.name()), self.stage)
    }

    /// None for an automaton that would be slow to lay out and hard to read, so that its `repr` is shown.
    fn _repr_svg_(&self, py: Python) -> PyResult<Option<String>> {
        const MAX_STATES: usize = 50;
        const MAX_ARROWS: usize = 150;
        const MAX_TRANSITIONS: u64 = 20_000;
        let arrows = || {
            self.inner.transitions().map(|edge| (edge.from, edge.to)).collect::<std::collections::HashSet<_>>().len()
        };
        if self.inner.state_count() > MAX_STATES
            || self.inner.transition_count() > MAX_TRANSITIONS
            || arrows() > MAX_ARROWS
        {
            return Ok(None);
        }
        Ok(Some(self.output(py, Emit::Svg.into())?.to_string()))
    }

    fn __copy__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        this
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (String, &'static str))> {
        if self.block().has_values() || self.block().has_weights() {
            return Err(PyTypeError::new_err("a pickle would lose its values and weights; pickle `to_table()`"));
        }
        Ok((py.get_type::<Self>().getattr("_unpickle")?, (self.spec(py)?, self.stage())))
    }

    #[staticmethod]
    fn _unpickle(py: Python, spec: Text, stage: Text) -> PyResult<Self> {
        let compiler = work::compiler().max_input(usize::MAX);
        let block = work::run(py, || compiler.load(Input::text("pickle.fsa", spec.as_bytes())))?;
        Ok(Self { stage: choice(py, "stage", &stage)?, ..Self::of(py, &block, Stage::Source.into())? })
    }
}
