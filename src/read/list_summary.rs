//! The record of how a word list was read, which lets a user check a guess.

use super::entries::Entry;

/// How a word list was read. See [`Report::list_summary`](crate::Report::list_summary).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListSummary {
    /// What divides the columns: `tab`, `space` or the delimiter itself. Only a guess can be `aligned` (runs of two
    /// spaces or more), `counts` (the spaces between a word and the numbers around it) or `hunspell`. It is `None` if
    /// each whole line is a word.
    pub separator: Option<String>,
    /// Whether the separator was guessed from the lines.
    pub is_guessed: bool,
    /// The number of columns of the widest row.
    pub columns: usize,
    /// How many lines are not blank but gave no word, such as comments and a heading.
    pub skipped_lines: usize,
    /// The numbers, from 1, of the first few of those lines.
    pub first_skipped: Vec<usize>,
    /// The word, the value and the weight of the first few rows.
    first_entries: Vec<(String, Option<String>, Option<u64>)>,
}

impl ListSummary {
    /// How many skipped lines and entries are kept as examples.
    pub(crate) const EXAMPLES: usize = 3;

    /// The first few entries, in the order of the file.
    pub fn first_entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.first_entries.iter().map(|(word, value, weight)| Entry { word, value: value.as_deref(), weight: *weight })
    }

    pub(crate) fn add_entry(&mut self, Entry { word, value, weight }: Entry) {
        if self.first_entries.len() < Self::EXAMPLES {
            self.first_entries.push((word.into(), value.map(Into::into), weight));
        }
    }

    pub(crate) fn add_skipped(&mut self, line: usize) {
        self.skipped_lines += 1;
        self.first_skipped.extend((self.skipped_lines <= Self::EXAMPLES).then_some(line));
    }
}
