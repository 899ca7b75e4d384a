//! `fsac.Automaton`.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use fsac::settings::{Group, InvalidSetting, Lessons, Limits, Lowering, Named, Searching, Settings, Value};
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
/// `in`, iteration, `len`, `==`, `<=`, `&`, `|`, `-`, `^`, `~` and `+` (concatenation) are about the language.
/// In a notebook it draws itself. `fsac.compile`, `fsac.load` and `fsac.regex` make one, and so does this constructor:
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
    /// Whether `compile`, `load` or `regex` minimized it without being asked to.
    pub is_minimized_by_default: bool,
    /// The library's `to_operand`, made on first use. It is only locked under the GIL, so no fork finds it locked.
    operand: Mutex<Option<Block>>,
}

/// The upper bound that `repeat` is given.
enum Most {
    SameAsLeast,
    Given(Option<usize>),
}

impl FromPyObject<'_, '_> for Most {
    type Error = PyErr;

    fn extract(given: Borrowed<PyAny>) -> PyResult<Self> {
        given.extract().map(Self::Given)
    }
}

/// An automaton as `_parts.py` gives it: the states, each with its name and whether it is a start and final; the
/// symbols; and the edges, whose ends are positions among the states.
type Parts = (Vec<(Text, bool, bool)>, Vec<Text>, Vec<(usize, Text, usize)>);

impl From<fsac::Automaton> for Automaton {
    fn from(inner: fsac::Automaton) -> Self {
        Self { stage: inner.stage(), inner, is_minimized_by_default: false, operand: Mutex::default() }
    }
}

/// The arguments of `_unpickle`.
type Pickled = (String, &'static str, bool);

impl Automaton {
    /// Compiles `block` to a stage.
    pub fn of(py: Python, block: &Block, options: StageOptions) -> PyResult<Self> {
        work::run_with_limits(py, || block.at(options)).map(Self::from)
    }

    pub fn minimized_by_default(self, is_minimized_by_default: bool) -> Self {
        Self { is_minimized_by_default, ..self }
    }

    /// Its block at `stage`, with the options of `at`.
    fn at_stage(&self, py: Python, stage: Stage, options: Option<&Keywords>) -> PyResult<Self> {
        let (block, stage) = settings(py, options, |it| Ok((self.limited(it)?, it.apply::<Lowering>(stage.into())?)))?;
        Self::of(py, &block, stage)
    }

    /// Its block, under the limits among `settings`.
    fn limited(&self, settings: &mut Settings) -> Result<Block, InvalidSetting> {
        let has_limits = Limits::settings().iter().any(|limit| settings.get(limit.name).is_some());
        let compiler = settings.apply::<Limits>(self.block().compiler().clone())?;
        Ok(if has_limits { self.block().with_compiler(&compiler) } else { self.block().clone() })
    }

    /// The block that stands for it in operations and comparisons, so that their cost depends on its size alone.
    pub fn operand(&self, py: Python) -> Block {
        let known = self.operand.lock().unwrap_or_else(PoisonError::into_inner).clone();
        known.unwrap_or_else(|| {
            let operand = py.detach(|| self.inner.to_operand());
            self.operand.lock().unwrap_or_else(PoisonError::into_inner).insert(operand).clone()
        })
    }

    fn block(&self) -> &Block {
        self.inner.block()
    }

    /// The minimal DFA of the block that `combine` makes of this one. It issues that block's warnings.
    fn transformed(&self, py: Python, combine: impl FnOnce(&Block) -> Result<Block, Error> + Send) -> PyResult<Self> {
        let operand = self.operand(py);
        let block = work::run(py, || combine(&operand))?;
        problems::warn(py, block.warnings())?;
        work::run(py, || block.at(Stage::Min)).map(Self::from)
    }

    /// As [`transformed`](Self::transformed), with a second operand.
    fn combined(
        &self,
        py: Python,
        other: &Self,
        combine: fn(&Block, &Block) -> Result<Block, Error>,
    ) -> PyResult<Self> {
        let other = other.operand(py);
        self.transformed(py, |block| combine(block, &other))
    }

    fn is_subset_of(&self, py: Python, other: &Self) -> PyResult<bool> {
        let (first, second) = (self.operand(py), other.operand(py));
        let (answer, warning) =
            work::run(py, || Ok((first.is_subset_of(&second)?, first.inclusion_warning(&second)?)))?;
        problems::warn(py, warning.as_slice()).map(|()| answer)
    }

    fn state_names(&self, keep: impl Fn(&State) -> bool) -> Vec<&str> {
        self.inner.states().filter(keep).map(|state| state.name).collect()
    }

    fn output(&self, py: Python, options: EmitOptions) -> PyResult<Output> {
        work::run(py, || self.inner.emit(options))
    }

    /// The output that `take` makes the options for, of the stage that `keywords` name or else of this one.
    fn output_at_stage(
        &self,
        py: Python,
        keywords: Option<&Keywords>,
        take: impl FnOnce(&mut Settings) -> Result<EmitOptions, InvalidSetting>,
    ) -> PyResult<Output> {
        match settings(py, keywords, |it| Ok((it.take::<Named<Stage>>("stage")?, take(it)?)))? {
            (Some(Named(stage)), options) => work::run(py, || self.block().at(stage)?.emit(options)),
            (None, options) => self.output(py, options),
        }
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
        let block = work::run_with_limits(py, || {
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

    /// The same block at another stage. The options are `epsilon`, `names`, `complete` and `subscripts`, and
    /// limits such as `max_states`, which the result keeps.
    #[pyo3(signature = (stage, **options))]
    fn at(&self, py: Python, stage: Text, options: Option<&Keywords>) -> PyResult<Self> {
        self.at_stage(py, choice(py, "stage", &stage)?, options)
    }

    /// The DFA of the reachable subsets: `at("dfa")`.
    #[pyo3(signature = (**options))]
    fn determinize(&self, py: Python, options: Option<&Keywords>) -> PyResult<Self> {
        self.at_stage(py, Stage::Dfa, options)
    }

    /// The minimal DFA: `at("min")`.
    #[pyo3(signature = (**options))]
    fn minimize(&self, py: Python, options: Option<&Keywords>) -> PyResult<Self> {
        self.at_stage(py, Stage::Min, options)
    }

    /// The minimal DFA of its words, each read backwards.
    fn reverse(&self, py: Python) -> PyResult<Self> {
        // A reversed block has the warnings of its input, which were issued when that was read.
        let operand = self.operand(py);
        work::run(py, || operand.reversed()?.at(Stage::Min)).map(Self::from)
    }

    /// The minimal DFA of its words and those of all `others`. For many operands, `Automaton.union(*automata)` is much
    /// faster than a chain of `|`.
    #[pyo3(signature = (*others))]
    fn union(&self, py: Python, others: Vec<PyRef<Self>>) -> PyResult<Self> {
        let others: Vec<Block> = others.iter().map(|other| other.operand(py)).collect();
        self.transformed(py, |block| block.union_with_all(&others))
    }

    /// The minimal DFA of each of its words followed by each word of `other`: `self + other`.
    #[pyo3(signature = (other, /))]
    fn concatenate(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, other, Block::concatenation)
    }

    /// The minimal DFA of any number of its words in a row: the Kleene star.
    fn star(&self, py: Python) -> PyResult<Self> {
        self.transformed(py, Block::star)
    }

    /// The minimal DFA of `least` to `most` of its words in a row. `repeat(3)` is exactly three, and
    /// `repeat(1, None)` one or more.
    #[pyo3(signature = (least, most = Most::SameAsLeast))]
    fn repeat(&self, py: Python, least: usize, most: Most) -> PyResult<Self> {
        self.transformed(py, |block| match most {
            Most::SameAsLeast => block.repetition(least..=least),
            Most::Given(Some(most)) => block.repetition(least..=most),
            Most::Given(None) => block.repetition(least..),
        })
    }

    /// The minimal DFA of what remains of its words when a word of `prefixes` is taken from their beginning.
    #[pyo3(signature = (prefixes, /))]
    fn left_quotient(&self, py: Python, prefixes: &Self) -> PyResult<Self> {
        self.combined(py, prefixes, Block::left_quotient)
    }

    /// The minimal DFA of what remains of its words when a word of `suffixes` is taken from their end.
    #[pyo3(signature = (suffixes, /))]
    fn right_quotient(&self, py: Python, suffixes: &Self) -> PyResult<Self> {
        self.combined(py, suffixes, Block::right_quotient)
    }

    /// The first of the shortest words that just one of the two accepts, or None if their languages are equal.
    #[pyo3(signature = (other, /))]
    fn counterexample(&self, py: Python, other: &Self) -> PyResult<Option<String>> {
        let (first, second) = (self.operand(py), other.operand(py));
        let (difference, warning) =
            work::run(py, || Ok((first.compare(&second)?, first.equivalence_warning(&second)?)))?;
        problems::warn(py, warning.as_slice()).map(|()| difference.map(|difference| difference.word))
    }

    /// Iterates over the words: in alphabet order if they are finitely many, else shortest first.
    ///
    /// `prefix`, `like`, `length` and `near` with `distance` choose among them. `rejected=True` takes
    /// the words that are not accepted, and `seed` shuffles.
    #[pyo3(signature = (**options))]
    fn words(&self, py: Python, options: Option<&Keywords>) -> PyResult<Words> {
        let (block, options) =
            settings(py, options, |it| Ok((self.limited(it)?, it.apply::<Searching>(WordOptions::new())?)))?;
        Words::new(py, Source::Block(block), &options)
    }

    /// Writes it in a format such as "table", "dot", "svg", "tikz", "jff" or "regex", as `str`, or as
    /// `bytes` for "pdf", "png" and "binary".
    ///
    /// A table takes `style`, a figure `theme`, `highlight`, `lang` and `large`, and "regex" `notation`.
    /// `stage` writes another stage than this one.
    #[pyo3(signature = (emit = None, **options), text_signature = "($self, emit='table', **options)")]
    fn emit<'py>(
        &self,
        py: Python<'py>,
        emit: Option<Text>,
        options: Option<&Keywords>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let emit: Emit = choice(py, "emit", emit.as_deref().unwrap_or("table"))?;
        output::converted(py, &self.output_at_stage(py, options, |it| it.emit(emit))?, emit.is_text())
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
        let output = self.output_at_stage(py, options, |settings| {
            if let Some(style) = Style::of_extension(&extension).filter(|_| emit.has_styles()) {
                settings.set_default("style", Value::Text(style.name().into()));
            }
            settings.emit(emit)
        })?;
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
        let (block, options) = settings(py, options, |settings| {
            if let Some(algorithm) = algorithm {
                settings.set("algorithm", Value::Text(algorithm.into()));
            }
            Ok((self.limited(settings)?, settings.apply::<Lessons>(LessonOptions::new())?))
        })?;
        work::run_with_limits(py, || block.explain(options)).map(Lesson)
    }

    /// The minimal DFA, packed for fast lookups.
    pub fn to_table(&self, py: Python) -> PyResult<Table> {
        work::run(py, || self.block().to_table()).map(Table::from)
    }

    fn __contains__(&self, word: &Bound<PyString>) -> PyResult<bool> {
        let py = word.py();
        let verdict =
            |word: &str| work::run(py, || Ok((self.block().accepts(word)?, self.block().verdict_warning(word)?)));
        let (is_accepted, warning) = with_utf8(word, |word| word.map_or(Ok((false, None)), verdict))?;
        problems::warn(py, warning.as_slice()).map(|()| is_accepted)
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
        self.combined(py, other, Block::intersection)
    }

    fn __or__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, other, Block::union)
    }

    fn __sub__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, other, Block::difference)
    }

    fn __xor__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combined(py, other, Block::symmetric_difference)
    }

    fn __add__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.concatenate(py, other)
    }

    fn __invert__(&self, py: Python) -> PyResult<Self> {
        self.transformed(py, Block::complement)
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

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Pickled)> {
        if self.block().has_values() || self.block().has_weights() {
            return Err(PyTypeError::new_err("a pickle would lose its values and weights; pickle `to_table()`"));
        }
        Ok((py.get_type::<Self>().getattr("_unpickle")?, (self.spec(py)?, self.stage(), self.is_minimized_by_default)))
    }

    /// Pickles of release 0.1.0 lack the last argument.
    #[staticmethod]
    #[pyo3(signature = (spec, stage, is_minimized_by_default = false))]
    fn _unpickle(py: Python, spec: Text, stage: Text, is_minimized_by_default: bool) -> PyResult<Self> {
        let compiler = work::compiler().max_input(usize::MAX);
        let block = work::run(py, || compiler.load(Input::text("pickle.fsa", spec.as_bytes())))?;
        Ok(Self {
            stage: choice(py, "stage", &stage)?,
            is_minimized_by_default,
            ..Self::of(py, &block, Stage::Source.into())?
        })
    }
}
