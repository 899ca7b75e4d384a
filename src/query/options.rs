//! The public options of a search.

use super::fold::Fold;
use super::near::Nearness;

/// Which words a search lists, and in which order. A word must meet all conditions, and by default
/// there are none.
///
/// Words come in alphabet order if the language is finite, and else shortest first.
///
/// ```
/// use fsac::{Fold, Table, WordOptions};
///
/// let table = Table::from_words(["Cat", "cut", "cute", "dot"])?;
/// let options = WordOptions::new().like("c?t").fold(Fold::CASE);
/// let words: Vec<_> = table.top(&options, 10)?.into_iter().map(|found| found.word).collect();
/// assert_eq!(words, ["Cat", "cut"]);
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordOptions {
    pub(crate) prefix: String,
    pub(crate) like: Option<String>,
    pub(crate) length: Option<usize>,
    pub(crate) near: Option<String>,
    pub(super) nearness: Nearness,
    pub(crate) fold: Fold,
    pub(crate) rejected: bool,
    pub(crate) heaviest_first: bool,
    /// Set if the words are to come in random order.
    pub(crate) seed: Option<u64>,
}

impl WordOptions {
    /// All words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Only words that begin with these symbols.
    #[must_use]
    pub fn prefix(self, prefix: &str) -> Self {
        Self { prefix: prefix.to_owned(), ..self }
    }

    /// Only words that match `pattern` as a whole. `?` is one symbol, `*` any number of them, and `\`
    /// makes the next character stand for itself.
    #[must_use]
    pub fn like(self, pattern: &str) -> Self {
        Self { like: Some(pattern.to_owned()), ..self }
    }

    /// Only words of this many symbols.
    #[must_use]
    pub fn length(self, symbols: usize) -> Self {
        Self { length: Some(symbols), ..self }
    }

    /// Only words within a Levenshtein `distance` of `word`, nearest first.
    #[must_use]
    pub fn near(self, word: &str, distance: usize) -> Self {
        Self { near: Some(word.to_owned()), nearness: Nearness { max_distance: distance, ..self.nearness }, ..self }
    }

    /// With [`near`](Self::near): whether swapping two neighbours is one edit. Neither is edited again.
    #[must_use]
    pub fn transpositions(self, transpositions: bool) -> Self {
        Self { nearness: Nearness { transpositions, ..self.nearness }, ..self }
    }

    /// With [`near`](Self::near): whether a word is as near as the nearest of its prefixes, as in
    /// completing what someone has mistyped.
    #[must_use]
    pub fn as_prefix(self, as_prefix: bool) -> Self {
        Self { nearness: Nearness { as_prefix, ..self.nearness }, ..self }
    }

    /// Which differences the prefix, the pattern and the near word ignore. Words come back as they are stored.
    #[must_use]
    pub fn fold(self, fold: Fold) -> Self {
        Self { fold, ..self }
    }

    /// Whether to search the words over the alphabet that are not accepted.
    #[must_use]
    pub fn rejected(self, rejected: bool) -> Self {
        Self { rejected, ..self }
    }

    /// Whether, of words that are equally near, the heaviest come first. Ties keep the usual order.
    #[must_use]
    pub fn heaviest_first(self, heaviest_first: bool) -> Self {
        Self { heaviest_first, ..self }
    }

    /// In random order, so that the first few are a uniform sample without repeats. The same `seed`
    /// and words give the same order everywhere. That needs finitely many matches, and excludes
    /// [`near`](Self::near) and [`heaviest_first`](Self::heaviest_first).
    #[must_use]
    pub fn shuffled(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }
}
