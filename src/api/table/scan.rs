//! Finding a table's words in a text.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::Table;
use crate::api::Error;
use crate::automaton::Stopped;
use crate::automaton::unicode::nfc;
use crate::query::{Fold, Occurrence, Scan, ScanOptions, TextFolding, build_char_dfa};
use crate::tarjan::{Cells, PackedTable, encode};

/// A word in a text. Its offsets count from the start of the text as it came, whichever normal form
/// that has, and exclude the end.
#[derive(Clone)]
pub struct Match<'a> {
    at: Occurrence<'a>,
    table: &'a Table<'a>,
    fold: Fold,
}

impl<'a> Match<'a> {
    /// Where it lies, in characters (Unicode scalar values).
    pub fn chars(&self) -> Range<u64> {
        self.at.chars.clone()
    }

    /// Where it lies, in bytes of UTF-8.
    pub fn bytes(&self) -> Range<u64> {
        self.at.bytes.clone()
    }

    /// What the text has there.
    pub fn text(&self) -> &'a str {
        self.at.text
    }

    /// The word as it is stored. Of several that fold alike, it is the one that [`Table::resolve`] gives.
    pub fn word(&self) -> Cow<'a, str> {
        let stored = self.table.needs_spelling_out(self.fold).then(|| self.table.resolve(self.text(), self.fold));
        stored.and_then(Result::ok).flatten().map_or_else(|| nfc(self.text()), Cow::Owned)
    }

    /// The values of that [`word`](Self::word).
    pub fn values(&self) -> Vec<String> {
        self.table.get(&self.word()).unwrap_or_default()
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Match").field("chars", &self.chars()).field("text", &self.text()).finish_non_exhaustive()
    }
}

/// Finds a table's words in a text that arrives in pieces. It holds only as much of the text as may
/// still be part of a word.
///
/// ```
/// let table = fsac::Table::from_words(["New", "New York"])?;
/// let mut scanner = table.scanner(fsac::ScanOptions::new())?;
/// let mut found = Vec::new();
/// for piece in ["in New", " York"] {
///     scanner.push(piece, |word| found.push(word.chars()))?;
/// }
/// scanner.finish(|word| found.push(word.chars()))?;
/// assert_eq!(found, vec![3..11]);
/// # Ok::<(), fsac::Error>(())
/// ```
pub struct Scanner<'a> {
    scan: Scan<'a>,
    table: &'a Table<'a>,
    fold: Fold,
}

impl Scanner<'_> {
    /// Reads on, and visits the matches that no later text can change.
    ///
    /// # Errors
    /// If the table's monitor cancels, or the beginning of a word has more bytes than the limit on
    /// transitions, which takes an infinite language. After that the scanner is of no further use.
    pub fn push(&mut self, piece: &str, mut visit: impl FnMut(Match)) -> Result<(), Error> {
        let Self { scan, table, fold } = self;
        table.context.job(|| scan.push(piece, &mut |at| visit(Match { at, table, fold: *fold })))
    }

    /// Ends the text, and visits the remaining matches.
    ///
    /// # Errors
    /// If the table's monitor cancels.
    pub fn finish(self, mut visit: impl FnMut(Match)) -> Result<(), Error> {
        let Self { scan, table, fold } = self;
        table.context.job(|| scan.finish(&mut |at| visit(Match { at, table, fold })))
    }
}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Scanner").finish_non_exhaustive()
    }
}

/// # Scanning a text
///
/// The empty word is never found, and no match parts a character from the marks that combine with it.
/// The first scan that folds, or whose symbols are longer than a character, builds a table for that.
impl Table<'_> {
    /// The words in `text`, from left to right.
    ///
    /// ```
    /// use fsac::{Fold, ScanOptions, Table};
    ///
    /// let table = Table::from_words(["Köln", "Ulm"])?;
    /// let found = table.scan("Ulmen in KÖLN", ScanOptions::new().whole_words(true).fold(Fold::CASE))?;
    /// assert_eq!((found.len(), found[0].chars(), found[0].bytes()), (1, 9..13, 9..14));
    /// assert_eq!(found[0].word(), "Köln");
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`scanner`](Self::scanner) and [`Scanner::push`].
    pub fn scan<'t>(&'t self, text: &'t str, options: ScanOptions) -> Result<Vec<Match<'t>>, Error> {
        let mut matches = Vec::new();
        let mut keep = |Match { at: Occurrence { bytes, chars, .. }, fold, .. }: Match| {
            let text = &text[bytes.start as usize..bytes.end as usize];
            matches.push(Match { at: Occurrence { bytes, chars, text }, table: self, fold });
        };
        let mut scanner = self.scanner(options)?;
        scanner.push(text, &mut keep)?;
        scanner.finish(keep)?;
        Ok(matches)
    }

    /// For a text of any size.
    ///
    /// # Errors
    /// If building the table to scan with is cancelled, or reaches a limit.
    pub fn scanner(&self, options: ScanOptions) -> Result<Scanner<'_>, Error> {
        let folding = if options.fold == Fold::NONE { TextFolding::default() } else { self.folding(options.fold).text };
        let scan = Scan::new(self.cells_to_scan(options.fold)?, folding, options, self.context.limits);
        Ok(Scanner { scan, table: self, fold: options.fold })
    }

    /// Whether scanning needs a second table, whose symbols are single folded characters.
    fn needs_spelling_out(&self, fold: Fold) -> bool {
        fold != Fold::NONE || self.header.alphabet.has_long_symbols()
    }

    fn cells_to_scan(&self, fold: Fold) -> Result<Cells<'_>, Error> {
        if !self.needs_spelling_out(fold) {
            return Ok(self.cells());
        }
        let make = || Table::from_vec(self.context.job(|| self.spelled_out(fold))?);
        Ok(self.cache.spelled_out[fold.index()].get_or_try_init(make)?.cells())
    }

    /// The bytes of that second table.
    fn spelled_out(&self, fold: Fold) -> Result<Vec<u8>, Stopped> {
        let (alphabet, folding, limits) = (&self.header.alphabet, self.folding(fold).text, self.context.limits);
        let dfa = match self.listing().is_acyclic_and_trim() {
            true => build_char_dfa(&self.listing(), alphabet, folding, limits)?,
            false => build_char_dfa(&self.measured_within(limits)?, alphabet, folding, limits)?,
        };
        Ok(encode(&PackedTable::new(&dfa, limits)?))
    }
}
