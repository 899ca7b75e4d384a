//! Applies the arguments of `Table.edit` to a lexicon.

use fsac::{Code, Lexicon, Problem};
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::table_builder::{Batch, Datum, for_each_entry};

/// Adds words, with their values and weights. A weight is added to the one that the word has.
pub fn insert(lexicon: &mut Lexicon, items: Bound<PyIterator>) -> PyResult<()> {
    for_each_entry(items, Batch::word_or_item, |word, datum| match datum {
        Datum::Nothing => lexicon.insert(word).map(drop),
        Datum::Value(value) => lexicon.add_value(word, value).map(drop),
        Datum::Weight(weight) => {
            let sum = lexicon.weight(word).unwrap_or(0).checked_add(weight);
            let too_heavy = || Problem::error(Code::TooLarge, "the weights of a word add up to 2**64 or more");
            lexicon.set_weight(word, sum.ok_or_else(too_heavy)?)
        }
    })
}

/// Removes words, or single values of them. What is not there is passed over, as by `set.discard`.
pub fn delete(lexicon: &mut Lexicon, items: Bound<PyIterator>) -> PyResult<()> {
    for_each_entry(items, Batch::word_or_item, |word, datum| {
        match datum {
            Datum::Nothing => lexicon.remove(word),
            Datum::Value(value) => lexicon.remove_item(word, value),
            Datum::Weight(_) => false,
        };
        Ok(())
    })
}

/// Replaces the weights of words, and adds those that are new.
pub fn set_weights(lexicon: &mut Lexicon, items: Bound<PyIterator>) -> PyResult<()> {
    for_each_entry(items, Batch::weighted, |word, datum| match datum {
        Datum::Weight(weight) => lexicon.set_weight(word, weight),
        Datum::Nothing | Datum::Value(_) => Ok(()),
    })
}
