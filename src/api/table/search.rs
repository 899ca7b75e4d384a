//! Listing a table's words: all, by prefix, near a word, or the heaviest.

use super::Table;
use crate::api::{Error, ErrorKind};
use crate::automaton::Limits;
use crate::query::{
    Completions, DfaWithLengths, Fold, Folding, Search, SearchError, SearchResults, WordLister, WordOptions,
};
use crate::tarjan::TransitionLister;

/// A word that a search has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// As it is stored.
    pub word: String,
    /// From the near word; 0 if the search has none.
    pub distance: usize,
}

/// The three ways to list words, from the fastest to the most general.
enum Lister<'t> {
    /// A finite list whose symbols are single characters.
    Chars(Completions<'t>),
    /// Any other finite list.
    Packed(WordLister<TransitionLister<'t>>),
    /// A language that may be infinite.
    Unpacked(WordLister<DfaWithLengths>),
}

/// # Listing and suggesting
impl Table<'_> {
    /// All words, lazily: in alphabet order if they are finitely many, else shortest first.
    pub fn words(&self) -> impl Iterator<Item = String> + '_ {
        self.complete("")
    }

    /// The words that begin with `prefix`, in the order of [`words`](Self::words).
    pub fn complete<'t>(&'t self, prefix: &str) -> impl Iterator<Item = String> + use<'t> {
        let (prefix, listing) = (self.cells().split(prefix), self.listing());
        let (alphabet, chars) = (&*self.header.alphabet, &self.header.chars);
        let mut words = match listing.is_acyclic_and_trim() {
            true if !chars.is_empty() => Lister::Chars(Completions::new(listing, chars, prefix.as_deref())),
            true => Lister::Packed(WordLister::with_prefix(listing, prefix)),
            false => Lister::Unpacked(WordLister::with_prefix(self.measured(), prefix)),
        };
        std::iter::from_fn(move || match &mut words {
            Lister::Chars(words) => words.next(),
            Lister::Packed(words) => words.next_word().map(|word| alphabet.spell(word)),
            Lister::Unpacked(words) => words.next_word().map(|word| alphabet.spell(word)),
        })
    }

    /// The words within a Levenshtein `distance` of `word`, counted in symbols, each with its
    /// distance: nearest first, then in alphabet order.
    pub fn near<'t>(&'t self, word: &str, distance: usize) -> impl Iterator<Item = (String, usize)> + use<'t> {
        let matches = self.matches(&WordOptions::new().near(word, distance), Limits::MAX);
        let matches = matches.into_iter().flatten().map_while(Result::ok);
        matches.map(|(word, distance)| (self.header.alphabet.spell(&word), distance))
    }

    /// The words that `options` ask for, lazily.
    ///
    /// # Errors
    /// If the options contradict each other, or ask to shuffle infinitely many words. A search that is
    /// cancelled, or reaches a limit between one word and the next, fails here or ends with that
    /// error. The limits are those of the compiler that made the table, or else the default ones.
    pub fn search<'t>(
        &'t self,
        options: &WordOptions,
    ) -> Result<impl Iterator<Item = Result<Found, Error>> + use<'t>, Error> {
        let mut matches =
            self.context.watching(|| self.matches(options, self.context.limits)).map_err(|cause| match cause {
                SearchError::Stopped(stopped) => self.context.stopped(stopped),
                SearchError::Infinite => Error::new(ErrorKind::Infinite, cause),
                SearchError::TwoOrders => Error::new(ErrorKind::Unsuitable, cause),
            })?;
        Ok(std::iter::from_fn(move || {
            let found = self.context.job(|| matches.next().transpose()).transpose()?;
            Some(found.map(|(word, distance)| Found { word: self.header.alphabet.spell(&word), distance }))
        }))
    }

    /// The best `count` of the words that `options` ask for: nearest first, then heaviest first, then
    /// in the usual order. The words behind a prefix are not listed for that, however many they are.
    ///
    /// ```
    /// use fsac::{Table, WordOptions};
    ///
    /// let mut builder = Table::builder();
    /// for (word, count) in [("than", 160), ("that", 900), ("thaw", 2), ("the", 5000)] {
    ///     builder.add_weight(word, count)?;
    /// }
    /// let table = builder.finish()?;
    /// assert_eq!(table.top(&WordOptions::new().prefix("tha"), 1)?[0].word, "that");
    /// assert_eq!(table.top(&WordOptions::new().near("teh", 1).transpositions(true), 1)?[0].word, "the");
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`search`](Self::search).
    pub fn top(&self, options: &WordOptions, count: usize) -> Result<Vec<Found>, Error> {
        self.search(&options.clone().heaviest_first(true))?.take(count).collect()
    }

    /// The word that `text` stands for if `fold` is ignored: itself in NFC if it is a word, and else
    /// the heaviest, or first, of those that fold alike.
    ///
    /// # Errors
    /// As for [`search`](Self::search).
    pub fn resolve(&self, text: &str, fold: Fold) -> Result<Option<String>, Error> {
        if self.contains(text) {
            return Ok(Some(self.cells().split(text).map_or(text.into(), |word| self.header.alphabet.spell(&word))));
        }
        Ok(self.top(&WordOptions::new().near(text, 0).fold(fold), 1)?.pop().map(|found| found.word))
    }

    pub(super) fn folding(&self, fold: Fold) -> &Folding {
        self.cache.foldings[fold.index()].get_or_init(|| Folding::new(&self.header.alphabet, fold))
    }

    fn matches<'t>(&'t self, options: &WordOptions, limits: Limits) -> Result<SearchResults<'t>, SearchError> {
        let (alphabet, folding) = (&self.header.alphabet, self.folding(options.fold));
        let search = Search { options, alphabet, folding, ranked: self.ranked(), limits };
        if self.listing().is_acyclic_and_trim() {
            search.run(self.listing())
        } else {
            search.run(self.measured_within(limits)?)
        }
    }
}
