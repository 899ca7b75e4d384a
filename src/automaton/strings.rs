//! Compact storage for many short strings, such as symbols and state names, and the order in which names are sorted.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::{DefaultHashBuilder, HashTable};

/// A list of strings that are stored end to end in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strings {
    text: String,
    /// For each string, the byte offset in `text` at which it ends.
    ends: Vec<usize>,
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The length of all strings together.
    pub fn byte_len(&self) -> usize {
        self.text.len()
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| &self[index])
    }
}

impl Index<usize> for Strings {
    type Output = str;

    #[inline]
    fn index(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        strings.into_iter().for_each(|string| all.push(string.as_ref()));
        all
    }
}

/// Distinct strings, numbered in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub struct Interner {
    strings: Strings,
    /// The numbers of the strings, hashed by their text.
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.strings.len()
    }

    pub fn strings(&self) -> &Strings {
        &self.strings
    }

    pub fn into_strings(self) -> Strings {
        self.strings
    }

    /// The number of `string`, if it has one.
    #[inline]
    pub fn get(&self, string: &str) -> Option<usize> {
        let found = self.table.find(self.hasher.hash_one(string), |&id| &self.strings[id as usize] == string);
        found.map(|&id| id as usize)
    }

    /// The number of `string`. A string that was not seen before gets the next free number.
    #[inline]
    pub fn intern(&mut self, string: &str) -> usize {
        self.get(string).unwrap_or_else(|| self.add(string))
    }

    /// Appends primes (`'`) to `name` until it differs from all known strings, adds it, and returns its number.
    pub fn add_distinct(&mut self, mut name: String) -> usize {
        while self.get(&name).is_some() {
            name.push('\'');
        }
        self.add(&name)
    }

    /// Adds a `string` that is known to be new.
    fn add(&mut self, string: &str) -> usize {
        let Self { strings, table, hasher } = self;
        let id = strings.len();
        strings.push(string);
        table.insert_unique(hasher.hash_one(string), id as u32, |&id| hasher.hash_one(&strings[id as usize]));
        id
    }
}

impl<S: AsRef<str>> FromIterator<S> for Interner {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        for string in strings {
            all.intern(string.as_ref());
        }
        all
    }
}

/// Orders names as people do, with numbers by value: `q2` before `q10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    // One sort key per number and per other byte. Without its leading zeros, a longer number is a larger one.
    fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| {
            if run[0].is_ascii_digit() {
                let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
                (b'0', digits.len(), digits)
            } else {
                (run[0], 0, &[][..])
            }
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

#[cfg(test)]
mod tests {
    use super::natural_order;

    #[test]
    fn numbers_in_names_sort_by_value() {
        let mut names = ["q10", "2", "1b", "q2", "10", "1", "1a", "q", "01"];
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(names, ["01", "1", "1a", "1b", "2", "10", "q", "q2", "q10"]);
    }
}
