//! The values and weights of a [`Lexicon`]. Ranks shift with every edit, so the table that it came
//! from stays as it is, and only the words whose data changed are noted beside it.

use std::sync::Arc;

use hashbrown::HashMap;

use super::Lexicon;
use crate::api::{Error, Table};
use crate::automaton::unicode::nfc;
use crate::automaton::{Dfa, Limits, Stopped, Symbol};
use crate::lexicon::KeyKind;
use crate::tarjan::{WordData, encode_ranked};

/// The values and weights of all words.
#[derive(Clone, Default)]
pub(super) struct Data {
    /// The table that the lexicon came from, if that has ranks.
    origin: Option<Arc<Table<'static>>>,
    /// The entries that override it, by the word as a table would list it.
    changed: HashMap<String, Entry>,
    has_values: bool,
    has_weights: bool,
}

#[derive(Clone, Default)]
struct Entry {
    values: Vec<String>,
    weight: u64,
}

impl Data {
    pub fn of(table: &Table) -> Self {
        let origin = table.has_ranks().then(|| Arc::new(table.to_static()));
        Self { origin, changed: HashMap::new(), has_values: table.has_values(), has_weights: table.has_weights() }
    }

    fn original(origin: Option<&Table>, word: &str) -> Entry {
        let values = origin.and_then(|table| table.get(word)).unwrap_or_default();
        Entry { values, weight: origin.and_then(|table| table.weight(word)).unwrap_or(0) }
    }

    fn get(&self, word: &str) -> Entry {
        self.changed.get(word).cloned().unwrap_or_else(|| Self::original(self.origin.as_deref(), word))
    }

    fn get_mut(&mut self, word: String) -> &mut Entry {
        self.changed.entry(word).or_insert_with_key(|word| Self::original(self.origin.as_deref(), word))
    }

    /// The table of `dfa` with these values and weights. `None` if there are none and no ranks to keep.
    pub fn pack(&self, dfa: &Dfa, limits: Limits) -> Option<Result<Table<'static>, Error>> {
        (self.origin.is_some() || self.has_values || self.has_weights).then(|| {
            let entries = self.entries(limits).map_err(Error::too_large)?;
            Table::from_vec(encode_ranked(dfa, &entries, limits).map_err(Error::of_encoding)?)
        })
    }

    fn entries(&self, limits: Limits) -> Result<WordData, Stopped> {
        let mut entries = WordData::with_sections(self.has_values, self.has_weights);
        let mut add = |word: &str, entry: &Entry| {
            for value in &entry.values {
                entries.add_value(word, value, limits)?;
            }
            if entry.weight > 0 { entries.add_weight(word, entry.weight, limits) } else { Ok(()) }
        };
        if let Some(origin) = self.origin.as_deref().filter(|table| table.has_values() || table.has_weights()) {
            // The count bounds this loop also for a forged table.
            for (_, word) in (0..origin.word_count().unwrap_or(0)).zip(origin.words()) {
                if !self.changed.contains_key(&word) {
                    add(&word, &Self::original(Some(origin), &word))?;
                }
            }
        }
        for (word, entry) in &self.changed {
            add(word, entry)?;
        }
        Ok(entries)
    }
}

/// # Values and weights
///
/// A lexicon keeps those of the table that it came from. A word that is removed loses them.
impl Lexicon {
    /// The values of `word`. `None` if it is no word.
    pub fn get(&self, word: &str) -> Option<Vec<String>> {
        self.contains(word).then(|| self.data.get(&self.spelling(word)).values)
    }

    /// The weight of `word`, which is 0 unless it was given one. `None` if it is no word.
    pub fn weight(&self, word: &str) -> Option<u64> {
        self.contains(word).then(|| self.data.get(&self.spelling(word)).weight)
    }

    /// Inserts `word`, adds `value` behind its values, and tells whether that value is new.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert).
    pub fn add_value(&mut self, word: &str, value: &str) -> Result<bool, Error> {
        self.insert(word)?;
        self.data.has_values = true;
        let values = &mut self.data.get_mut(self.spelling(word)).values;
        let is_new = !values.iter().any(|known| known == value);
        values.extend(is_new.then(|| value.to_owned()));
        Ok(is_new)
    }

    /// Takes `value` from `word`, which stays, and tells whether it had it.
    pub fn remove_value(&mut self, word: &str, value: &str) -> bool {
        let place = self.get(word).and_then(|values| values.iter().position(|known| known == value));
        place.map(|place| self.data.get_mut(self.spelling(word)).values.remove(place)).is_some()
    }

    /// Inserts `word`, and gives it this weight.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert).
    pub fn set_weight(&mut self, word: &str, weight: u64) -> Result<(), Error> {
        self.insert(word)?;
        self.data.has_weights = true;
        self.data.get_mut(self.spelling(word)).weight = weight;
        Ok(())
    }

    pub(super) fn forget_data(&mut self, word: &str) {
        if self.data.has_values || self.data.has_weights {
            self.data.changed.insert(self.spelling(word), Entry::default());
        }
    }

    /// `word` as a table lists it: in NFC, with spaces between long symbols.
    fn spelling(&self, word: &str) -> String {
        match (self.editor.keys(), self.editor.keys().split(word)) {
            (KeyKind::Declared(alphabet), Ok(keys)) => {
                alphabet.spell(&keys.iter().map(|key| Symbol(key.0)).collect::<Vec<_>>())
            }
            _ => nfc(word).into_owned(),
        }
    }
}
