//! Set operations on tables, which keep values and weights.

use super::Table;
use crate::api::{Error, ErrorKind};
use crate::automaton::{Dfa, Limits, Stopped, monitor};
use crate::lexicon::word_counts;
use crate::query::product_dfa;
use crate::tarjan::{WordData, encode_ranked};

/// # Combining
///
/// A word of the result has the values that it has in either table, this one's first, and the higher of its weights.
/// The automata are combined, so words are listed only to carry over their values and weights. Each fails if that
/// reaches a limit, or if there are values or weights and the result has no ranks.
///
/// ```
/// use fsac::Table;
///
/// let lemmas = Table::from_items([("mice", "mouse"), ("the", "the")])?;
/// let content = lemmas.difference(&Table::from_words(["a", "the"])?)?;
/// assert_eq!((content.word_count(), content.get("mice")), (Some(1), Some(vec!["mouse".into()])));
/// # Ok::<(), fsac::Error>(())
/// ```
impl Table<'_> {
    /// The words of either.
    pub fn union(&self, other: &Table) -> Result<Table<'static>, Error> {
        self.combined(other, |[first, second]| first || second)
    }

    /// The words of both.
    pub fn intersection(&self, other: &Table) -> Result<Table<'static>, Error> {
        self.combined(other, |[first, second]| first && second)
    }

    /// The words that `other` lacks.
    pub fn difference(&self, other: &Table) -> Result<Table<'static>, Error> {
        self.combined(other, |[first, second]| first && !second)
    }

    /// The words that just one of the two has.
    pub fn symmetric_difference(&self, other: &Table) -> Result<Table<'static>, Error> {
        self.combined(other, |[first, second]| first != second)
    }

    /// The table of the words for which `keeps` holds, given whether each of the two has them.
    fn combined(&self, other: &Table, keeps: fn([bool; 2]) -> bool) -> Result<Table<'static>, Error> {
        // The product of two word lists is no larger than their tries, so the limit for proportional growth applies.
        let limits = Limits { subsets: self.context.limits.states, ..self.context.limits };
        let dfa = self.context.job(|| {
            self.measured_within(limits).and(other.measured_within(limits))?;
            product_dfa([self.dfa(), other.dfa()], keeps, limits)
        })?;
        let shares_words_with_other = keeps([true, true]) || keeps([false, true]);
        let sources = &[self, other][..1 + usize::from(shares_words_with_other)];
        let has_data = sources.iter().any(|table| table.has_values() || table.has_weights());
        let mut table = match word_counts(&dfa) {
            Err(cause) if has_data => {
                return Err(Error::new(ErrorKind::Infinite, format!("{cause}, so it cannot keep values or weights")));
            }
            Ok(_) if sources.iter().any(|table| table.has_ranks()) => {
                let entries = self.context.job(|| merged_entries(sources, &dfa, limits))?;
                let bytes = self.context.watching(|| encode_ranked(&dfa, &entries, limits));
                Table::from_vec(bytes.map_err(Error::of_encoding)?)?
            }
            _ => self.context.watching(|| Table::pack(&dfa, limits))?,
        };
        table.context.limits = self.context.limits;
        Ok(table)
    }
}

/// The values and weights that the words of `result` have in `sources`, which are one or two tables.
fn merged_entries(sources: &[&Table], result: &Dfa, limits: Limits) -> Result<WordData, Stopped> {
    let mut entries =
        WordData::with_sections(sources.iter().any(|it| it.has_values()), sources.iter().any(|it| it.has_weights()));
    let alphabet = result.alphabet();
    for (position, table) in sources.iter().enumerate().filter(|(_, it)| it.has_values() || it.has_weights()) {
        // The count bounds this loop also for a forged table.
        for (rank, word) in (0..table.word_count().unwrap_or(0)).zip(table.words()) {
            if rank.is_multiple_of(1 << 10) {
                monitor::checkpoint()?;
            }
            // Words are carried over symbol by symbol, since the result may split the same text in another way.
            let symbols = table.cells().split(&word).unwrap_or_default().into_iter();
            let symbols: Option<Vec<_>> = symbols.map(|it| alphabet.get(table.header.alphabet.text(it))).collect();
            let is_kept = |symbols: &Vec<_>| result.follow(symbols).is_some_and(|state| result.is_final(state));
            let Some(symbols) = symbols.filter(is_kept) else { continue };
            let spelling = alphabet.spell(&symbols);
            for value in table.get(&word).unwrap_or_default() {
                entries.add_value(&spelling, &value, limits)?;
            }
            // Weights add up, so the second table adds only what its own exceeds the first by.
            let earlier = sources[..position].iter().find_map(|first| first.weight(&word)).unwrap_or(0);
            let excess = table.weight(&word).unwrap_or(0).saturating_sub(earlier);
            if excess > 0 {
                entries.add_weight(&spelling, excess, limits)?;
            }
        }
    }
    Ok(entries)
}
