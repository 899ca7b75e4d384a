//! Words with values and weights, which come from a word list or from a compiled table.

use std::io::Read;

use super::words::{self, ListItem};
use super::{ReadContext, compiled};
use crate::automaton::{Dfa, Limits};
use crate::source::{Code, InputKind, Problem, TextDecoder};
use crate::tarjan::{MAGIC, TableFile, WordData, encode_ranked};

/// A row of a word list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// In NFC. It is trimmed, unless the separator was named as `tab`.
    pub word: &'a str,
    /// Trimmed as the word is. `None` if no column holds values, or this row's is empty.
    pub value: Option<&'a str>,
    /// `None` if no column holds weights.
    pub weight: Option<u64>,
}

/// Visits each entry of a word list or of a compiled table, which is the file called `name`. A problem that `visit`
/// returns for a list is reported at the word's line, and reading goes on unless it is a limit.
pub fn for_each(
    mut input: impl Read,
    name: &str,
    context: &mut ReadContext,
    mut visit: impl FnMut(Entry) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let (limits, mut start) = (context.limits(), Vec::new());
    let peeked = input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start);
    peeked.map_err(|error| Problem::unreadable(&error).in_file(name))?;
    if compiled::has_signature(&start) {
        let table = compiled::read(start.chain(input), limits);
        return table.and_then(|table| compiled::for_each_entry(&table, limits, visit)).map_err(|it| it.in_file(name));
    }
    let mut decoder = TextDecoder::new(start.chain(input), name, context.options.encoding, InputKind::File, limits);
    let result = words::for_each_item(&mut decoder, context, false, |item| match item {
        ListItem::Entry(entry) => visit(entry),
        ListItem::Lines(_) => Ok(()),
    });
    decoder.warning.into_iter().for_each(|warning| context.report(warning));
    result.map(drop)
}

/// Adds the value and the weight of `entry` to `data`.
#[inline]
pub fn add_data(data: &mut WordData, Entry { word, value, weight }: Entry, limits: Limits) -> Result<(), Problem> {
    value.map_or(Ok(()), |value| data.add_value(word, value, limits))?;
    Ok(weight.map_or(Ok(()), |weight| data.add_weight(word, weight, limits))?)
}

/// The table of the words of `dfa` with `data`. `None` if that has neither values nor weights.
pub fn with_data(dfa: &Dfa, data: &WordData, limits: Limits) -> Result<Option<TableFile>, Problem> {
    if !data.has_values() && !data.has_weights() {
        return Ok(None);
    }
    let file = TableFile::parse(encode_ranked(dfa, data, limits)?);
    file.map(Some).map_err(|refusal| Problem::error(Code::BadTable, refusal.to_string()))
}
