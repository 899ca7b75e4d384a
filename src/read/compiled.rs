//! Reads a compiled table as an input of the compiler, or as a source of words.

use std::io::Read;

use super::entries::Entry;
use crate::automaton::{Cost, Limit, Limits};
use crate::minimize::minimize;
use crate::query::{Lengths, WordLister, count_words};
use crate::source::{Code, Mention, Problem, message};
use crate::tarjan::{Cells, ListerCache, MAGIC, StoredRanks, TableFile, TableLoadError, TransitionLister};

/// Whether a file that begins with `start` is meant to be a compiled table. It may still be damaged.
pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(&MAGIC[..4])
}

/// Reads all of `input`, and checks that it is a table.
pub fn read(input: impl Read, limits: Limits) -> Result<TableFile, Problem> {
    let mut bytes = Vec::new();
    let max_bytes = (limits.input as u64).saturating_add(1);
    input.take(max_bytes).read_to_end(&mut bytes).map_err(|error| Problem::unreadable(&error))?;
    Limit::Input.check(bytes.len(), limits.input)?;
    TableFile::parse(bytes).map_err(|refusal| {
        Problem::error(Code::BadTable, refusal.to_string()).help(match refusal {
            TableLoadError::NotATable => message![Mention::Action("pack"), " makes one from a word list or a spec"],
            _ => "get a fresh copy, or compile it again from its source".into(),
        })
    })
}

/// Visits the table's words in alphabet order, as the rows of a list: one for each value, of which the first has the
/// word's weight. Fails if the language is infinite.
pub fn for_each_entry(
    TableFile { header, bytes }: &TableFile,
    limits: Limits,
    mut visit: impl FnMut(Entry) -> Result<(), Problem>,
) -> Result<(), Problem> {
    const WORD_COST: Cost = Cost::per_transition(1, "words taken from a table");
    let (cells, cache) = (Cells::new(header, bytes), ListerCache::default());
    let dfa = minimize(&cells.unpack_within(limits)?);
    let count = count_words(&dfa).ok_or_else(|| {
        Problem::error(Code::Infinite, "this table has infinitely many words")
            .help("only a table with a finite language can stand for a word list")
    })?;
    // A small table can have more words than could ever be listed.
    limits.check_cost(count.to_string().parse().unwrap_or(usize::MAX), WORD_COST)?;
    let ranks = StoredRanks::new(TransitionLister::new(cells, &cache), bytes);
    let lengths = Lengths::new(&dfa);
    let mut words = WordLister::new(&dfa, &lengths, Some(Vec::new()));
    while let Some(symbols) = words.next_word() {
        let word = &dfa.alphabet().spell(symbols);
        let ranked = ranks.and_then(|ranks| Some((ranks, ranks.rank_of_symbols(symbols)?)));
        let values = ranked.map_or_else(Vec::new, |(ranks, rank)| ranks.values(rank, word));
        let mut values = values.iter().map(String::as_str);
        visit(Entry { word, value: values.next(), weight: ranked.and_then(|(ranks, rank)| ranks.weight(rank)) })?;
        values.try_for_each(|value| visit(Entry { word, value: Some(value), weight: None }))?;
    }
    Ok(())
}
