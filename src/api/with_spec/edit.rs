//! Editing a block's words, within the compiler's limits.

use crate::api::{Block, Error, Lexicon, Problem};
use crate::automaton::show::cited;
use crate::lexicon::KeyKind;
use crate::pipeline::EditKind;
use crate::read::words::{Entry, unknown_symbol_error};
use crate::source::{self, Code};
use crate::tarjan::EncodeError;

/// # Editing
impl Block {
    /// An editable copy of its words, which keeps the compiler's limits.
    ///
    /// # Errors
    /// If the language is infinite, or a limit is reached.
    pub fn to_lexicon(&self) -> Result<Lexicon, Error> {
        let (dfa, limits) = (self.minimal()?, self.limits());
        let table = self.inner().ranked_table().map(|_| self.table()).transpose()?;
        self.job(|_| {
            limits.check_transitions(dfa.transition_count())?;
            if !dfa.is_acyclic() {
                let problem = source::Problem::error(Code::Infinite, Lexicon::INFINITE);
                return Err(problem.help("change its spec and compile that again"));
            }
            Ok(Lexicon::of_table(dfa, table, limits))
        })
    }
}

impl Lexicon {
    /// As [`insert`](Self::insert) or [`remove`](Self::remove), with problems to show to people: a
    /// warning if nothing changed, and an error that suggests a symbol. Needs the feature `spec`.
    ///
    /// # Errors
    /// If the declared alphabet cannot spell a word to insert, or a limit is reached.
    pub fn edit(&mut self, kind: EditKind, word: &str) -> Result<Option<Problem>, Error> {
        self.limits.check_states(self.editor.state_count() + word.len() / 4).map_err(Error::too_large)?;
        let has_changed = match (self.editor.keys().split(word), self.editor.keys()) {
            (Ok(keys), _) if kind == EditKind::Insert => self.editor.insert(&keys),
            (Ok(_), _) => self.remove(word),
            (Err(stuck), KeyKind::Declared(alphabet)) if kind == EditKind::Insert => {
                return Err(Problem(unknown_symbol_error(alphabet, &stuck)).into());
            }
            (Err(_), _) => false,
        };
        self.limits.check_transitions(self.editor.transition_count()).map_err(Error::too_large)?;
        Ok((!has_changed).then(|| Problem::warning(Code::NoChange, kind.no_change(word))))
    }

    /// As [`edit`](Self::edit), for a row of a list. Inserting adds its value and its weight to those
    /// that the word has. Deleting a row with a value takes only that, and the word with its last one.
    ///
    /// # Errors
    /// Also if a weight would pass what a `u64` holds.
    pub fn edit_entry(&mut self, kind: EditKind, entry: Entry) -> Result<Option<Problem>, Error> {
        let Entry { word, value, weight } = entry;
        if let (EditKind::Delete, Some(value), true) = (kind, value, self.contains(word)) {
            let message = || format!("{} has no value {}, so deleting it changes nothing", cited(word), cited(value));
            return Ok((!self.remove_item(word, value)).then(|| Problem::warning(Code::NoChange, message())));
        }
        let mut no_change = self.edit(kind, word)?;
        if kind == EditKind::Insert {
            if value.map_or(Ok(false), |value| self.add_value(word, value))? {
                no_change = None;
            }
            if let Some(weight) = weight.filter(|&weight| weight > 0) {
                let sum = self.weight(word).unwrap_or(0).checked_add(weight);
                self.set_weight(word, sum.ok_or_else(|| Problem(EncodeError::WeightOverflow.into()))?)?;
                no_change = None;
            }
        }
        Ok(no_change)
    }
}
