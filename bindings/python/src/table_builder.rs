//! Builds a table from an iterable, a batch at a time, so that the words are never held twice.

use fsac::{Error, Table};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyString, PyTuple};

use crate::arguments::{surrogate_error, with_utf8};
use crate::work;

/// Small enough for the cache, and large enough that handing the GIL over costs nothing.
const BYTES_IN_A_BATCH: usize = 1 << 18;

/// What an entry has besides its word.
pub enum Datum<V> {
    Nothing,
    Value(V),
    Weight(u64),
}

/// Entries that were copied out of Python, to be processed without the GIL.
#[derive(Default)]
pub struct Batch {
    /// The words and values, one after the other.
    text: String,
    /// For each entry, the offset in `text` at which its word ends. A value follows the word, and is given by its end.
    entries: Vec<(usize, Datum<usize>)>,
}

impl Batch {
    /// Appends a `str` to the text, and gives the offset of its end.
    fn push(&mut self, text: &Bound<PyAny>) -> PyResult<usize> {
        with_utf8(text.cast::<PyString>()?, |text| text.map(|text| self.text.push_str(text)))
            .ok_or_else(|| surrogate_error(text.py()))?;
        Ok(self.text.len())
    }

    pub fn word(&mut self, word: &Bound<PyAny>) -> PyResult<()> {
        let end = self.push(word)?;
        self.entries.push((end, Datum::Nothing));
        Ok(())
    }

    /// A word and its value or list of values, and perhaps its weight.
    pub fn item(&mut self, item: &Bound<PyAny>) -> PyResult<()> {
        let fields = fields(item, 2..=3, "an item is a word and a value, and perhaps a weight")?;
        let (word, values) = (&fields[0], &fields[1]);
        if values.is_instance_of::<PyTuple>() {
            // Its fields would lose their places among the word's other values.
            return Err(PyTypeError::new_err(
                "a value is a string, so join a record's fields; several values are a list",
            ));
        } else if values.is_instance_of::<PyList>() {
            if values.is_empty()? {
                self.word(word)?;
            }
            values.try_iter()?.try_for_each(|value| self.value(word, &value?))?;
        } else {
            self.value(word, values)?;
        }
        fields.get(2).map_or(Ok(()), |weight| self.weight(word, weight))
    }

    /// A word alone, or else an [`item`](Self::item).
    pub fn word_or_item(&mut self, item: &Bound<PyAny>) -> PyResult<()> {
        if item.is_instance_of::<PyString>() { self.word(item) } else { self.item(item) }
    }

    pub fn weighted(&mut self, item: &Bound<PyAny>) -> PyResult<()> {
        let fields = fields(item, 2..=2, "an item is a word and a weight")?;
        self.weight(&fields[0], &fields[1])
    }

    fn value(&mut self, word: &Bound<PyAny>, value: &Bound<PyAny>) -> PyResult<()> {
        let entry = (self.push(word)?, Datum::Value(self.push(value)?));
        self.entries.push(entry);
        Ok(())
    }

    fn weight(&mut self, word: &Bound<PyAny>, weight: &Bound<PyAny>) -> PyResult<()> {
        let entry = (self.push(word)?, Datum::Weight(weight.extract()?));
        self.entries.push(entry);
        Ok(())
    }

    fn is_full(&self) -> bool {
        self.text.len() + self.entries.len() >= BYTES_IN_A_BATCH
    }

    fn empty_into(&mut self, visit: &mut impl FnMut(&str, Datum<&str>) -> Result<(), Error>) -> Result<(), Error> {
        let mut start = 0;
        for (end, datum) in self.entries.drain(..) {
            let word = &self.text[std::mem::replace(&mut start, end)..end];
            let datum = match datum {
                Datum::Nothing => Datum::Nothing,
                Datum::Value(end) => Datum::Value(&self.text[std::mem::replace(&mut start, end)..end]),
                Datum::Weight(weight) => Datum::Weight(weight),
            };
            visit(word, datum)?;
        }
        self.text.clear();
        Ok(())
    }
}

/// The fields of a tuple or list, whose number must be among `counts`. `expected` is the message if it is not.
fn fields<'py>(
    item: &Bound<'py, PyAny>,
    counts: std::ops::RangeInclusive<usize>,
    expected: &'static str,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    // A string of two characters is no pair, and extracting a `Vec` refuses it.
    item.extract::<Vec<_>>()
        .ok()
        .filter(|fields| counts.contains(&fields.len()))
        .ok_or_else(|| PyTypeError::new_err(expected))
}

/// Builds a table from `items`, each of which `add` puts into a batch.
pub fn build(
    items: Bound<PyIterator>,
    has_ranks: bool,
    add: impl Fn(&mut Batch, &Bound<PyAny>) -> PyResult<()>,
) -> PyResult<Table<'static>> {
    let py = items.py();
    let mut builder = Table::builder().ranks(has_ranks).monitor(work::monitor);
    for_each_entry(items, add, |word, datum| match datum {
        Datum::Nothing => builder.add(word),
        Datum::Value(value) => builder.add_value(word, value),
        Datum::Weight(weight) => builder.add_weight(word, weight),
    })?;
    work::run(py, || builder.finish())
}

/// Lets `add` put each of `items` into a batch, and visits the entries of each full batch without the GIL.
pub fn for_each_entry(
    items: Bound<PyIterator>,
    add: impl Fn(&mut Batch, &Bound<PyAny>) -> PyResult<()>,
    mut visit: impl FnMut(&str, Datum<&str>) -> Result<(), Error> + Send,
) -> PyResult<()> {
    let (py, mut batch) = (items.py(), Batch::default());
    for (position, item) in items.enumerate() {
        add(&mut batch, &item?).map_err(|error| match error.is_instance_of::<PyTypeError>(py) {
            true => PyTypeError::new_err(format!("at index {position}: {}", error.value(py))),
            false => error,
        })?;
        if batch.is_full() {
            py.check_signals()?;
            work::run(py, || batch.empty_into(&mut visit))?;
        }
    }
    work::run(py, || batch.empty_into(&mut visit))
}
