//! `fsac.Table`.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fsac::settings::{Folding, InvalidSetting, Limits, Scanning, Searching, Settings, Value};
use fsac::text::counted;
use fsac::{Code, Fold, Format, Found, Input, ScanOptions, Stage, WordOptions};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyList, PyMapping, PyString};

use crate::arguments::{self, Keywords, Query, iterable, settings, with_utf8};
use crate::automaton::Automaton;
use crate::table_builder::{Batch, build};
use crate::table_edits;
use crate::words::{Source, Words};
use crate::{output, problems, work};

/// A read-only set of words, perhaps with values and weights, packed into a minimal automaton: the
/// contents of an `.fsb` file. It can be shared between threads, and pickled for other processes.
///
/// `in`, `len` and iteration work as on a sorted set, and `table[word]` gives the word's values. `|`, `&`, `-`
/// and `^` take a table or an automaton, and give a table. A word keeps the values of both sides, and the higher weight.
#[pyclass(module = "fsac", frozen, mapping)]
pub struct Table(Arc<fsac::Table<'static>>);

impl From<fsac::Table<'static>> for Table {
    fn from(table: fsac::Table<'static>) -> Self {
        Self(Arc::new(table.monitor(work::monitor)))
    }
}

/// The options of a search for the words within `distance` of `word`.
fn near(settings: &mut Settings, word: &str, distance: usize) -> Result<WordOptions, InvalidSetting> {
    settings.set("near", Value::Text(word.into()));
    settings.set("distance", Value::Integer(distance as i128));
    settings.apply::<Searching>(WordOptions::new())
}

/// The other side of an operator.
#[derive(FromPyObject)]
enum Operand<'py> {
    Table(PyRef<'py, Table>),
    Automaton(PyRef<'py, Automaton>),
}

impl Operand<'_> {
    fn to_table(&self, py: Python) -> PyResult<Table> {
        match self {
            Self::Table(table) => Ok(Table(table.0.clone())),
            Self::Automaton(automaton) => automaton.to_table(py),
        }
    }
}

/// One of the library's set operations.
type Operation = fn(&fsac::Table<'static>, &fsac::Table) -> Result<fsac::Table<'static>, fsac::Error>;

/// The items of a mapping, or those of any other iterable.
pub fn pairs<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if items.cast::<PyMapping>().is_ok() { items.call_method0("items")?.try_iter() } else { iterable(items, "pairs") }
}

impl Table {
    /// The table in `bytes`, which may be compressed. `name` stands in messages, and `options` are limits.
    fn read(py: Python, name: &Path, bytes: Vec<u8>, options: Option<&Keywords>) -> PyResult<Self> {
        const GZIP_MAGIC: &[u8] = b"\x1F\x8B";
        if options.is_none() && !bytes.starts_with(GZIP_MAGIC) {
            return work::run(py, || fsac::Table::from_vec(bytes)).map(Self::from);
        }
        let compiler = settings(py, options, |it| it.apply::<Limits>(work::compiler().from(Format::Fsb)))?;
        work::run_with_limits(py, || compiler.load(Input::text(name, bytes))?.to_table()).map(Self::from)
    }

    fn combined(&self, py: Python, other: &Self, operation: Operation) -> PyResult<Self> {
        work::run(py, || operation(&self.0, &other.0)).map(Self::from)
    }

    /// All the words that `options` select, or the best `limit` of them.
    fn search(&self, py: Python, options: WordOptions, limit: Option<usize>) -> PyResult<Vec<Found>> {
        // Only counting the words tells whether they end. That unpacks a plain table, so it waits for a long list.
        const BYTES_BEFORE_COUNTING: usize = 1 << 20;
        let found = work::run(py, || {
            if let Some(limit) = limit {
                return self.0.top(&options, limit).map(Some);
            }
            let (mut all, mut bytes) = (Vec::new(), 0);
            for found in work::interruptible(self.0.search(&options)?) {
                let found = found?;
                bytes += found.word.len() + 1;
                if bytes > BYTES_BEFORE_COUNTING && self.0.word_count().is_none() {
                    return Ok(None);
                }
                all.push(found);
            }
            Ok(Some(all))
        })?;
        found
            .ok_or_else(|| problems::error(py, Code::Infinite, "there are too many words for a list, so give `limit=`"))
    }

    fn values(&self, word: &Bound<PyString>) -> Option<Vec<String>> {
        with_utf8(word, |word| self.0.get(word?))
    }

    /// Answers a batch at a time without the GIL.
    fn answer_each<'py, T: Send + IntoPyObject<'py>>(
        words: &Bound<'py, PyAny>,
        answer: impl Fn(&[Query]) -> Vec<T> + Sync,
    ) -> PyResult<Bound<'py, PyList>> {
        const BATCH: usize = 4096;
        let (py, mut words) = (words.py(), iterable(words, "words")?);
        let answers = PyList::empty(py);
        loop {
            let batch = words.by_ref().take(BATCH).map(|word| word?.extract()).collect::<PyResult<Vec<Query>>>()?;
            for answer in py.detach(|| answer(&batch)) {
                answers.append(answer)?;
            }
            if batch.len() < BATCH {
                return Ok(answers);
            }
            py.check_signals()?;
        }
    }
}

#[pymethods]
impl Table {
    /// Builds the table of any iterable of words, in any order. Sorted words are not even held.
    ///
    /// `ranks=True` stores the counts with which `len`, `rank` and `word_at` need no preparation.
    #[staticmethod]
    #[pyo3(signature = (words, /, *, ranks = false))]
    fn from_words(words: &Bound<PyAny>, ranks: bool) -> PyResult<Self> {
        build(iterable(words, "words")?, ranks, Batch::word).map(Self::from)
    }

    /// Builds a table from a dict, or from pairs of a word and a value, which is a string or a list of
    /// them. A word that repeats gets several values, each once. A triple also has a weight.
    #[staticmethod]
    #[pyo3(signature = (items, /))]
    fn from_items(items: &Bound<PyAny>) -> PyResult<Self> {
        build(pairs(items)?, true, Batch::item).map(Self::from)
    }

    /// Builds a table from a dict such as a `Counter`, or from pairs of a word and a whole number.
    /// The weights of a word that repeats add up.
    #[staticmethod]
    #[pyo3(signature = (items, /))]
    fn from_weights(items: &Bound<PyAny>) -> PyResult<Self> {
        build(pairs(items)?, true, Batch::weighted).map(Self::from)
    }

    /// Builds a table from any file that `fsac.load` reads, such as a CSV with `column=1, value_column=2`.
    #[staticmethod]
    #[pyo3(signature = (path, /, **options))]
    fn from_file(py: Python, path: PathBuf, options: Option<&Keywords>) -> PyResult<Self> {
        let compiler = settings(py, options, |it| it.compiler(work::compiler()))?;
        let block = work::load(py, &compiler, || Input::file(path))?;
        work::run_with_limits(py, || block.to_table()).map(Self::from)
    }

    /// The table whose `to_bytes` gave `data`.
    #[staticmethod]
    #[pyo3(signature = (data, /, **options))]
    fn from_bytes(py: Python, data: Cow<[u8]>, options: Option<&Keywords>) -> PyResult<Self> {
        Self::read(py, "table".as_ref(), data.into_owned(), options)
    }

    /// Reads an `.fsb` file, which may be compressed with gzip. The options are limits, such as `max_input`.
    #[staticmethod]
    #[pyo3(signature = (path, /, **options))]
    fn open(py: Python, path: PathBuf, options: Option<&Keywords>) -> PyResult<Self> {
        let bytes = py.detach(|| std::fs::read(&path)).map_err(|error| {
            let problem = fsac::Problem::error(Code::Unreadable, format!("cannot read it: {error}"));
            problems::raise(py, &[problem.in_file(&path.to_string_lossy())])
        })?;
        Self::read(py, &path, bytes, options)
    }

    /// Its minimal DFA. That keeps the values and weights for `to_table` and `save`.
    fn to_automaton(&self, py: Python) -> PyResult<Automaton> {
        let compiler = work::compiler().from(Format::Fsb).max_input(usize::MAX);
        let load = || compiler.load(Input::text("table", self.0.as_bytes()))?.at(Stage::Min);
        work::run(py, load).map(Automaton::from)
    }

    /// A changed copy: first without `delete`, then with `insert`, and then with `weights` in place of the old ones.
    ///
    /// `insert` takes words, and items as `from_items` does. `delete` takes words, and pairs of a word and a value,
    /// which remove that value, and the word with its last one. `weights` is a dict, or pairs of a word and a number.
    /// Each call packs the table anew, so make many changes in one.
    #[pyo3(signature = (*, insert = None, delete = None, weights = None))]
    fn edit(
        &self,
        py: Python,
        insert: Option<&Bound<PyAny>>,
        delete: Option<&Bound<PyAny>>,
        weights: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        let mut lexicon = work::run(py, || fsac::Lexicon::from_table(&self.0))?;
        delete.map_or(Ok(()), |items| table_edits::delete(&mut lexicon, pairs(items)?))?;
        insert.map_or(Ok(()), |items| table_edits::insert(&mut lexicon, pairs(items)?))?;
        weights.map_or(Ok(()), |items| table_edits::set_weights(&mut lexicon, pairs(items)?))?;
        work::run(py, || lexicon.to_table()).map(Self::from)
    }

    /// Writes an `.fsb` file. An old one is replaced whole or not at all.
    #[pyo3(signature = (path, /))]
    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        output::save(py, &path, self.0.as_bytes())
    }

    /// The contents of its `.fsb` file.
    fn to_bytes<'py>(&self, py: Python<'py>) -> Bound<'py, PyBytes> {
        PyBytes::new(py, self.0.as_bytes())
    }

    /// The list of the word's values, which is empty if it has none, or `default` if it is no word.
    #[pyo3(signature = (word, default = None, /))]
    fn get<'py>(
        &self,
        word: &Bound<'py, PyString>,
        default: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.values(word).map_or(Ok(default), |values| values.into_pyobject(word.py()).map(Some))
    }

    /// The word's weight, or None if it is no word.
    #[pyo3(signature = (word, /))]
    fn weight(&self, word: &Bound<PyString>) -> Option<u64> {
        with_utf8(word, |word| self.0.weight(word?))
    }

    /// `word in table` for each of `words`, as a list. Other threads can run meanwhile.
    #[pyo3(signature = (words, /))]
    fn contains_each<'py>(&self, words: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        Self::answer_each(words, |batch| self.0.contains_each(batch))
    }

    /// `get` for each of `words`, as a list.
    #[pyo3(signature = (words, /))]
    fn get_each<'py>(&self, words: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        Self::answer_each(words, |batch| self.0.get_each(batch))
    }

    /// How many words precede `word`, or None if it is no word: a minimal perfect hash. It is an error if the words
    /// are infinitely many, or 2**64 or more.
    #[pyo3(signature = (word, /))]
    fn rank(&self, py: Python, word: Query) -> PyResult<Option<u64>> {
        work::run(py, || match self.0.rank(&word) {
            None if self.0.contains(&word) => self.0.rank_count().map(|_| None),
            rank => Ok(rank),
        })
    }

    /// The word with this rank, or None. It is an error where `rank` is.
    #[pyo3(signature = (rank, /))]
    fn word_at(&self, py: Python, rank: i128) -> PyResult<Option<String>> {
        work::run(py, || self.0.rank_count().map(|_| self.0.word_at(rank.try_into().ok()?)))
    }

    /// The longest beginning of `text` that is a word, or None.
    #[pyo3(signature = (text, /))]
    fn longest_prefix(&self, text: Query) -> Option<String> {
        self.0.longest_prefix(&text).map(str::to_owned)
    }

    /// The beginnings of `text` that are words, shortest first.
    #[pyo3(signature = (text, /))]
    fn prefixes(&self, py: Python, text: Query) -> PyResult<Vec<String>> {
        let shorter = |word: &&str| self.0.longest_prefix(&text[..word.char_indices().next_back()?.0]);
        work::run(py, || {
            let longest_first = std::iter::successors(self.0.longest_prefix(&text), shorter);
            let mut words: Vec<String> = work::interruptible(longest_first).map(str::to_owned).collect();
            words.reverse();
            Ok(words)
        })
    }

    /// Iterates over pairs of a word and the list of its values, with the options of `words`.
    #[pyo3(signature = (**options))]
    fn items<'py>(this: &Bound<'py, Self>, options: Option<&Keywords>) -> PyResult<Bound<'py, PyAny>> {
        let py = this.py();
        let twice = py.import("itertools")?.call_method1("tee", (this.get().words(py, options)?,))?;
        let (words, again): (Bound<PyAny>, Bound<PyAny>) = twice.extract()?;
        let builtins = py.import("builtins")?;
        builtins.call_method1("zip", (words, builtins.call_method1("map", (this.getattr("get")?, again))?))
    }

    /// The stored word that `text` stands for if `fold`, "case", "accents" or both, is ignored; or None.
    #[pyo3(signature = (text, /, **options))]
    fn resolve(&self, py: Python, text: Query, options: Option<&Keywords>) -> PyResult<Option<String>> {
        let fold: Fold = settings(py, options, |it| it.apply::<Folding>(Fold::NONE))?;
        work::run(py, || self.0.resolve(&text, fold))
    }

    /// Iterates over the words, with the options of `Automaton.words`.
    #[pyo3(signature = (**options))]
    fn words(&self, py: Python, options: Option<&Keywords>) -> PyResult<Words> {
        Words::new(
            py,
            Source::Table(self.0.clone()),
            &settings(py, options, |it| it.apply::<Searching>(WordOptions::new()))?,
        )
    }

    /// The words that begin with `prefix`, in alphabet order. With `limit`, the heaviest so many, heaviest first.
    #[pyo3(signature = (prefix, /, limit = None, **options))]
    fn complete(
        &self,
        py: Python,
        prefix: Query,
        limit: Option<usize>,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<String>> {
        arguments::refuse_keyword(options, "prefix")?;
        let options = settings(py, options, |it| it.apply::<Searching>(WordOptions::new().prefix(&prefix)))?;
        Ok(self.search(py, options, limit)?.into_iter().map(|found| found.word).collect())
    }

    /// Pairs of a word and its Levenshtein distance from `word`, up to `distance`, nearest first. With
    /// `limit`, the nearest so many, and among those equally near the heaviest.
    ///
    /// The options include `transpositions=True`, `as_prefix=True` and `fold`.
    #[pyo3(signature = (word, /, distance = 1, limit = None, **options))]
    fn near(
        &self,
        py: Python,
        word: Query,
        distance: usize,
        limit: Option<usize>,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<(String, usize)>> {
        arguments::refuse_keyword(options, "near")?;
        let options = settings(py, options, |it| near(it, &word, distance))?;
        Ok(self.search(py, options, limit)?.into_iter().map(|found| (found.word, found.distance)).collect())
    }

    /// Corrections for `word`, best first: `near`, where swapping two neighbours is one edit.
    #[pyo3(signature = (word, /, *, limit = 10, distance = 2, **options))]
    fn suggest(
        &self,
        py: Python,
        word: Query,
        limit: usize,
        distance: usize,
        options: Option<&Keywords>,
    ) -> PyResult<Vec<String>> {
        arguments::refuse_keyword(options, "near")?;
        let options = settings(py, options, |settings| {
            settings.set_default("transpositions", Value::Flag(true));
            near(settings, &word, distance)
        })?;
        Ok(self.search(py, options, Some(limit))?.into_iter().map(|found| found.word).collect())
    }

    /// Triples of start, end and word for the words in `text`, leftmost and longest, so that
    /// `text[start:end]` is the match. The options are `whole_words`, `overlapping` and `fold`. With
    /// `values=True`, each match has the list of the word's values as a fourth item.
    #[pyo3(signature = (text, /, **options))]
    fn scan<'py>(&self, py: Python<'py>, text: Query, options: Option<&Keywords>) -> PyResult<Bound<'py, PyList>> {
        // The matches of a piece become Python's before the next piece is read, so none is held twice.
        const PIECE: usize = 1 << 18;
        let (with_values, options) = settings(py, options, |it| {
            Ok((it.take("values")?.unwrap_or(false), it.apply::<Scanning>(ScanOptions::new())?))
        })?;
        let mut scanner = Some(work::run(py, || self.0.scanner(options))?);
        let (matches, mut rest) = (PyList::empty(py), &*text);
        let (mut spans, mut words) = (Vec::new(), String::new());
        while let Some(mut scanning) = scanner.take() {
            let piece;
            (piece, rest) = rest.split_at(rest.floor_char_boundary(PIECE));
            let mut keep = |found: fsac::Match| {
                let start = words.len();
                words.push_str(&found.word());
                spans.push((found.chars(), start..words.len()));
            };
            scanner = work::run(py, || {
                scanning.push(piece, &mut keep)?;
                if rest.is_empty() { scanning.finish(keep).map(|()| None) } else { Ok(Some(scanning)) }
            })?;
            for (chars, word) in spans.drain(..) {
                let (start, end, word) = (chars.start, chars.end, &words[word]);
                match with_values {
                    true => matches.append((start, end, word, self.0.get(word).unwrap_or_default()))?,
                    false => matches.append((start, end, word))?,
                }
            }
            words.clear();
            py.check_signals()?;
        }
        Ok(matches)
    }

    fn __contains__(&self, word: &Bound<PyString>) -> bool {
        with_utf8(word, |word| word.is_some_and(|word| self.0.contains(word)))
    }

    fn __getitem__(&self, word: &Bound<PyString>) -> PyResult<Vec<String>> {
        self.values(word).ok_or_else(|| PyKeyError::new_err(word.clone().unbind()))
    }

    fn __iter__(&self, py: Python) -> PyResult<Words> {
        self.words(py, None)
    }

    fn __len__(&self, py: Python) -> PyResult<usize> {
        let count = py.detach(|| self.0.word_count()).and_then(|count| count.try_into().ok());
        count.ok_or_else(|| problems::error(py, Code::Infinite, "the words are infinitely many, or too many to count"))
    }

    fn __bool__(&self, py: Python) -> bool {
        py.detach(|| self.0.words().next().is_some())
    }

    /// By words, values and weights. Files with the same ones may differ in what else they store.
    fn __eq__(&self, py: Python, other: &Self) -> PyResult<bool> {
        let (ours, theirs) = (&*self.0, &*other.0);
        let has_same_data =
            |word: String| ours.get(&word) == theirs.get(&word) && ours.weight(&word) == theirs.weight(&word);
        let has_data = [ours, theirs].iter().any(|table| table.has_values() || table.has_weights());
        work::run(py, || {
            Ok(ours.as_bytes() == theirs.as_bytes()
                || ours.word_count() == theirs.word_count()
                    && match has_data {
                        true => work::interruptible(ours.words()).all(has_same_data),
                        false => ours.symmetric_difference(theirs)?.word_count() == Some(0),
                    })
        })
    }

    fn __or__(&self, py: Python, other: Operand) -> PyResult<Self> {
        self.combined(py, &other.to_table(py)?, |first, second| first.union(second))
    }

    fn __ror__(&self, py: Python, other: Operand) -> PyResult<Self> {
        other.to_table(py)?.combined(py, self, |first, second| first.union(second))
    }

    fn __and__(&self, py: Python, other: Operand) -> PyResult<Self> {
        self.combined(py, &other.to_table(py)?, |first, second| first.intersection(second))
    }

    fn __rand__(&self, py: Python, other: Operand) -> PyResult<Self> {
        other.to_table(py)?.combined(py, self, |first, second| first.intersection(second))
    }

    fn __sub__(&self, py: Python, other: Operand) -> PyResult<Self> {
        self.combined(py, &other.to_table(py)?, |first, second| first.difference(second))
    }

    fn __rsub__(&self, py: Python, other: Operand) -> PyResult<Self> {
        other.to_table(py)?.combined(py, self, |first, second| first.difference(second))
    }

    fn __xor__(&self, py: Python, other: Operand) -> PyResult<Self> {
        self.combined(py, &other.to_table(py)?, |first, second| first.symmetric_difference(second))
    }

    fn __rxor__(&self, py: Python, other: Operand) -> PyResult<Self> {
        other.to_table(py)?.combined(py, self, |first, second| first.symmetric_difference(second))
    }

    fn __repr__(&self) -> String {
        let data = match (self.0.has_values(), self.0.has_weights()) {
            (true, true) => ", with values and weights",
            (true, false) => ", with values",
            (false, true) => ", with weights",
            (false, false) => "",
        };
        format!("<fsac.Table of {}{data}>", counted(self.0.as_bytes().len(), "byte"))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
        Ok((py.get_type::<Self>().getattr("from_bytes")?, (self.to_bytes(py),)))
    }
}
