//! `TableBuilder`: a table from words that arrive one at a time.

use std::fmt;
use std::ops::ControlFlow;

use super::Table;
use crate::api::Error;
use crate::api::context::Context;
use crate::automaton::monitor::Progress;
use crate::automaton::unicode::nfc;
use crate::automaton::{Limits, Stopped};
use crate::lexicon::{KeyKind, LexiconBuilder};
use crate::tarjan::{WordData, encode_ranked};

/// Builds a [`Table`] from words that arrive one at a time, in any order, with values and weights.
///
/// Words in byte order are not kept. Others, and those with a value or a weight, are held until
/// [`finish`](Self::finish), as plain bytes. It starts threads as [`Table::from_words`] does.
///
/// ```
/// let mut builder = fsac::Table::builder();
/// for (form, lemma, count) in [("saw", "see", 70), ("saw", "saw", 5), ("seen", "see", 40)] {
///     builder.add_value(form, lemma)?;
///     builder.add_weight(form, count)?;
/// }
/// let table = builder.finish()?;
/// assert_eq!(table.get("saw").unwrap(), ["see", "saw"]);
/// assert_eq!(table.weight("saw"), Some(75));
/// # Ok::<(), fsac::Error>(())
/// ```
pub struct TableBuilder {
    words: LexiconBuilder,
    entries: WordData,
    ranks: bool,
    context: Context,
    /// The words added since the monitor was last called.
    added: u32,
}

impl Table<'static> {
    /// A builder without words.
    pub fn builder() -> TableBuilder {
        let words = LexiconBuilder::new(KeyKind::Chars, Limits::MAX);
        TableBuilder { words, entries: WordData::default(), ranks: false, context: Context::default(), added: 0 }
    }

    /// Builds the table of some words, each with a value. A word that repeats gets several.
    ///
    /// # Errors
    /// As for [`TableBuilder::finish`].
    pub fn from_items(items: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Result<Self, Error> {
        let mut builder = TableBuilder { entries: WordData::with_sections(true, false), ..Self::builder() };
        for (word, value) in items {
            builder.add_value(word.as_ref(), value.as_ref())?;
        }
        builder.finish()
    }
}

impl TableBuilder {
    /// Whether to store the counts with which [`Table::rank`] and [`Table::word_at`] need no
    /// preparation. A table with values or weights always has them.
    #[must_use]
    pub fn ranks(self, ranks: bool) -> Self {
        Self { ranks, ..self }
    }

    /// Calls `monitor` many times a second during the work, on the calling thread. If it breaks, the
    /// work fails with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    #[must_use]
    pub fn monitor(mut self, monitor: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.context.set_monitor(monitor);
        self
    }

    /// Adds `word`, unless it is there.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish). After an error the builder is of no further use.
    #[inline]
    pub fn add(&mut self, word: &str) -> Result<(), Error> {
        self.add_with(word, |_, _| Ok(()))
    }

    /// Adds `word`, and `value` behind its values unless it is among them. Values are kept as they
    /// are, and not normalized.
    ///
    /// # Errors
    /// As for [`add`](Self::add).
    pub fn add_value(&mut self, word: &str, value: &str) -> Result<(), Error> {
        self.add_with(word, |entries, word| entries.add_value(word, value, Limits::MAX))
    }

    /// Adds `word`, and `weight` to its weight, which starts at 0.
    ///
    /// # Errors
    /// As for [`add`](Self::add).
    pub fn add_weight(&mut self, word: &str, weight: u64) -> Result<(), Error> {
        self.add_with(word, |entries, word| entries.add_weight(word, weight, Limits::MAX))
    }

    /// Adds `word`, and lets `note` record its value or weight.
    #[inline]
    fn add_with(
        &mut self,
        word: &str,
        note: impl FnOnce(&mut WordData, &str) -> Result<(), Stopped>,
    ) -> Result<(), Error> {
        const WORDS_BETWEEN_REPORTS: u32 = 1 << 13;
        let word = nfc(word);
        self.words.add(&word).and_then(|()| note(&mut self.entries, &word)).map_err(Error::too_large)?;
        self.added += 1;
        if self.added < WORDS_BETWEEN_REPORTS {
            return Ok(());
        }
        self.added = 0;
        self.context.job(|| self.words.check())
    }

    /// The same words, values and weights give the same bytes, in whatever order the words came.
    ///
    /// # Errors
    /// If the monitor cancels, a word's weights add up to more than a `u64` holds, or there would be
    /// more than 2³⁰ states, transitions, values or bytes of values.
    pub fn finish(self) -> Result<Table<'static>, Error> {
        let Self { words, entries, ranks, context, .. } = self;
        context.watching(|| {
            let dfa = words.finish().map_err(Error::too_large)?;
            if ranks || entries.has_values() || entries.has_weights() {
                Table::from_vec(encode_ranked(&dfa, &entries, Limits::MAX).map_err(Error::of_encoding)?)
            } else {
                Table::pack(&dfa, Limits::MAX)
            }
        })
    }
}

impl fmt::Debug for TableBuilder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("TableBuilder").finish_non_exhaustive()
    }
}
