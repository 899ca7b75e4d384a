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
    /// Each value, with a number that gives its place in the order. So one is added or removed in constant time.
    values: HashMap<String, u64>,
    /// The number for the next value.
    next_place: u64,
    weight: u64,
}

impl Entry {
    /// The entry that `word` has in the table that the lexicon came from.
    fn original(origin: Option<&Table>, word: &str) -> Self {
        let values = origin.and_then(|table| table.get(word)).unwrap_or_default();
        let weight = origin.and_then(|table| table.weight(word)).unwrap_or(0);
        Self { next_place: values.len() as u64, values: values.into_iter().zip(0..).collect(), weight }
    }

    /// Appends `value` unless it is there, and tells whether it is new.
    fn add_value(&mut self, value: &str) -> bool {
        let place = self.next_place;
        self.next_place += 1;
        *self.values.entry_ref(value).or_insert(place) == place
    }

    fn values_in_order(&self) -> Vec<String> {
        let mut values: Vec<_> = self.values.iter().collect();
        values.sort_unstable_by_key(|&(_, place)| place);
        values.into_iter().map(|(value, _)| value.clone()).collect()
    }
}

impl Data {
    pub fn of(table: &Table) -> Self {
        let origin = table.has_ranks().then(|| Arc::new(table.to_static()));
        Self { origin, changed: HashMap::new(), has_values: table.has_values(), has_weights: table.has_weights() }
    }

    fn values(&self, word: &str) -> Vec<String> {
        let changed = self.changed.get(word).map(Entry::values_in_order);
        changed.or_else(|| self.origin.as_ref()?.get(word)).unwrap_or_default()
    }

    fn weight(&self, word: &str) -> u64 {
        let changed = self.changed.get(word).map(|entry| entry.weight);
        changed.or_else(|| self.origin.as_ref()?.weight(word)).unwrap_or(0)
    }

    fn get_mut(&mut self, word: String) -> &mut Entry {
        self.changed.entry(word).or_insert_with_key(|word| Entry::original(self.origin.as_deref(), word))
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
        let mut add = |word: &str| {
            for value in &self.values(word) {
                entries.add_value(word, value, limits)?;
            }
            let weight = self.weight(word);
            if weight > 0 { entries.add_weight(word, weight, limits) } else { Ok(()) }
        };
        if let Some(origin) = self.origin.as_deref().filter(|table| table.has_values() || table.has_weights()) {
            // The count bounds this loop also for a forged table.
            for (_, word) in (0..origin.word_count().unwrap_or(0)).zip(origin.words()) {
                if !self.changed.contains_key(&word) {
                    add(&word)?;
                }
            }
        }
        for word in self.changed.keys() {
            add(word)?;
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
        self.contains(word).then(|| self.data.values(&self.spelling(word)))
    }

    /// The weight of `word`, which is 0 unless it was given one. `None` if it is no word.
    pub fn weight(&self, word: &str) -> Option<u64> {
        self.contains(word).then(|| self.data.weight(&self.spelling(word)))
    }

    /// Inserts `word`, adds `value` behind its values, and tells whether that value is new.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert).
    pub fn add_value(&mut self, word: &str, value: &str) -> Result<bool, Error> {
        self.insert(word)?;
        self.data.has_values = true;
        Ok(self.data.get_mut(self.spelling(word)).add_value(value))
    }

    /// Takes `value` from `word`, which stays, and tells whether it had it.
    pub fn remove_value(&mut self, word: &str, value: &str) -> bool {
        self.contains(word) && self.data.get_mut(self.spelling(word)).values.remove(value).is_some()
    }

    /// Takes `value` from `word`, and the word too if that was its last value. Tells whether it had the value.
    pub fn remove_item(&mut self, word: &str, value: &str) -> bool {
        let had_it = self.remove_value(word, value);
        if had_it && self.data.get_mut(self.spelling(word)).values.is_empty() {
            self.remove(word);
        }
        had_it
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
