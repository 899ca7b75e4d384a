//! `Lexicon`: a set of words that stays minimal while it is edited.

mod data;

use std::fmt;

use super::table::build;
use super::{Error, ErrorKind, Table};
use crate::automaton::show::cited;
use crate::automaton::{Alphabet, Dfa, Limits, Rows};
use crate::lexicon::{LexiconEditor, word_counts};
use crate::tarjan::TableLoadError;
use data::Data;

/// A finite set of words that can change. Its automaton is minimal after every edit, and an edit
/// takes time in the length of the word, not the size of the set.
///
/// ```
/// let mut lexicon = fsac::Lexicon::from_words(["abd", "bad"])?;
/// assert!(lexicon.insert("bae")?);
/// assert!(lexicon.remove("abd"));
/// assert_eq!(lexicon.to_table()?.words().collect::<Vec<_>>(), ["bad", "bae"]);
/// # Ok::<(), fsac::Error>(())
/// ```
#[derive(Clone)]
pub struct Lexicon {
    pub(super) editor: LexiconEditor,
    pub(super) limits: Limits,
    data: Data,
}

impl Lexicon {
    pub(super) const INFINITE: &str = "the language is infinite, and only a finite one can be edited";

    fn of(dfa: &Dfa) -> Self {
        Self { editor: LexiconEditor::new(dfa), limits: Limits::MAX, data: Data::default() }
    }

    /// `dfa` is acyclic, and the minimal one of `table`.
    pub(super) fn of_table(dfa: &Dfa, table: Option<&Table>, limits: Limits) -> Self {
        Self { editor: LexiconEditor::new(dfa), limits, data: table.map(Data::of).unwrap_or_default() }
    }

    /// A lexicon without words.
    pub fn new() -> Self {
        let mut rows = Rows::default();
        rows.end_row();
        Self::of(&Dfa::by_symbol(Alphabet::default().into(), vec![false], rows))
    }

    /// The lexicon of `words`, in any order. That is faster than inserting them one by one.
    ///
    /// # Errors
    /// As for [`Table::from_words`].
    pub fn from_words(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        Ok(Self::of(&build(words)?))
    }

    /// An editable copy of a table, with its values and weights.
    ///
    /// # Errors
    /// If its language is infinite, its stored counts are forged, or it has more than 2³⁰ transitions.
    pub fn from_table(table: &Table) -> Result<Self, Error> {
        let dfa = table.dfa();
        if !dfa.is_acyclic() {
            return Err(Error::new(ErrorKind::Infinite, Self::INFINITE));
        }
        Limits::MAX.check_transitions(dfa.transition_count()).map_err(Error::too_large)?;
        // Packing it again takes memory for each word, so a small file must not claim fewer than it has.
        if table.has_ranks() && word_counts(dfa).ok().map(|counts| counts[dfa.start().index()]) != table.word_count() {
            return Err(Error::refused(TableLoadError::Damaged("its counts do not match its words")));
        }
        Ok(Self::of_table(dfa, Some(table), Limits::MAX))
    }

    /// Whether `word` is in the lexicon.
    pub fn contains(&self, word: &str) -> bool {
        self.editor.keys().split(word).is_ok_and(|word| self.editor.contains(&word))
    }

    /// Adds `word`, and tells whether it is new. It may bring new characters.
    ///
    /// # Errors
    /// If the lexicon came from a table with a declared alphabet that cannot spell `word`, or
    /// would pass 2³⁰ transitions.
    pub fn insert(&mut self, word: &str) -> Result<bool, Error> {
        self.limits.check_transitions(self.editor.transition_count() + word.len()).map_err(Error::too_large)?;
        let word = self.editor.keys().split(word).map_err(|stuck| {
            Error::new(
                ErrorKind::UndeclaredSymbol,
                format!("the declared alphabet cannot spell {}", cited(&stuck.rest)),
            )
        })?;
        Ok(self.editor.insert(&word))
    }

    /// Removes `word`, and tells whether it was there.
    pub fn remove(&mut self, word: &str) -> bool {
        let was_there = self.editor.keys().split(word).is_ok_and(|word| self.editor.delete(&word));
        if was_there {
            self.forget_data(word);
        }
        was_there
    }

    /// The states of the minimal DFA, without a trap.
    pub fn state_count(&self) -> usize {
        self.editor.state_count()
    }

    /// The transitions of the minimal DFA.
    pub fn transition_count(&self) -> u64 {
        self.editor.transition_count() as u64
    }

    /// Packs the lexicon, for saving and for the other queries. The bytes are those of a fresh
    /// build of the same words, values and weights. It has ranks if the table that it came from had.
    ///
    /// # Errors
    /// If the table would have more than 2³⁰ cells.
    pub fn to_table(&self) -> Result<Table<'static>, Error> {
        let dfa = self.editor.to_dfa();
        self.data.pack(&dfa, self.limits).unwrap_or_else(|| Table::pack(&dfa, self.limits))
    }
}

impl Default for Lexicon {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lexicon").field("states", &self.state_count()).finish_non_exhaustive()
    }
}
