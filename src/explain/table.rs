//! Tables of a bounded size: a larger one is shown in part, and says so.

use std::ops::Range;

use super::phrase::{Phrase, say};
use super::text::Text;

pub const MOST_ROWS: usize = 36;

/// A table of a lesson. Stacks, queues and arrays are tables too.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table<T = Text> {
    /// The headings of the columns.
    pub header: Vec<T>,
    /// Each as long as the header.
    pub rows: Vec<Vec<Cell<T>>>,
    /// How many columns name the row.
    pub key_columns: usize,
    /// How its columns are sized.
    pub fit: Fit,
    /// How many of the first columns take only a few characters, also when they are filled in by hand.
    pub(crate) short_columns: usize,
    /// What is left out.
    pub(crate) notes: Vec<T>,
}

/// An entry of a lesson's table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Cell<T = Text> {
    /// What it says.
    pub content: T,
    /// How it stands out.
    pub tone: Tone,
    /// The class of states whose colour it has in the figure beside it.
    pub class: Option<usize>,
}

/// How a [`Cell`] stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// Not at all.
    #[default]
    Plain,
    /// What the step changed or looks at.
    Marked,
    /// What does not fit, such as a comb's tooth on a taken cell.
    Clash,
    /// A bar that joins the teeth of a comb.
    Spine,
    /// No part of the table, like the other half of a triangle. It has no frame.
    Void,
}

/// How the columns of a lesson's table are sized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Each as its content needs.
    Content,
    /// All alike.
    Even,
    /// All alike and narrow: the header counts the cells of an array, which may go on in further bands.
    Array,
    /// Large enough to fill in by hand.
    Handwriting,
}

pub type Row = Vec<Cell<Phrase>>;

pub fn cell(content: impl Into<Phrase>) -> Cell<Phrase> {
    toned(Tone::Plain, content)
}

pub fn toned(tone: Tone, content: impl Into<Phrase>) -> Cell<Phrase> {
    Cell { content: content.into(), tone, class: None }
}

pub fn marked_if(is_marked: bool, content: impl Into<Phrase>) -> Cell<Phrase> {
    toned(if is_marked { Tone::Marked } else { Tone::Plain }, content)
}

/// At most `most` of `0..count`: from the beginning if that takes in `focus`, else around it.
pub fn window(count: usize, focus: usize, most: usize) -> Range<usize> {
    let start = if focus < most { 0 } else { (focus - most / 2).min(count.saturating_sub(most)) };
    start..count.min(start + most)
}

impl Table<Phrase> {
    pub(crate) fn new(header: Vec<Phrase>, rows: Vec<Row>) -> Self {
        Self { header, rows, key_columns: 1, fit: Fit::Content, short_columns: 0, notes: Vec::new() }
    }

    /// Makes only the rows that are shown, among them the one at `focus`.
    pub(crate) fn around(header: Vec<Phrase>, count: usize, focus: usize, row: impl FnMut(usize) -> Row) -> Self {
        let shown = window(count, focus, MOST_ROWS);
        Self::new(header, shown.clone().map(row).collect()).showing(shown, count)
    }

    pub(crate) fn showing(mut self, shown: Range<usize>, count: usize) -> Self {
        if shown.len() < count {
            self.notes.push(say!("table.rows-shown", first = shown.start + 1, last = shown.end, count));
        }
        self
    }

    pub(crate) fn with_keys(self, key_columns: usize) -> Self {
        Self { key_columns, ..self }
    }

    pub(crate) fn with_short_columns(self, short_columns: usize) -> Self {
        Self { short_columns, ..self }
    }

    pub(crate) fn drop_empty_columns(&mut self) {
        for column in (0..self.header.len()).rev() {
            if self.rows.iter().all(|row| matches!(&row[column].content, Phrase::Sequence(parts) if parts.is_empty())) {
                self.header.remove(column);
                for row in &mut self.rows {
                    row.remove(column);
                }
            }
        }
    }

    pub(crate) fn in_language(&self, convert: impl Fn(&Phrase) -> Text) -> Table {
        let cell = |cell: &Cell<Phrase>| Cell { content: convert(&cell.content), tone: cell.tone, class: cell.class };
        Table {
            header: self.header.iter().map(&convert).collect(),
            rows: self.rows.iter().map(|row| row.iter().map(cell).collect()).collect(),
            key_columns: self.key_columns,
            fit: self.fit,
            short_columns: self.short_columns,
            notes: Vec::new(),
        }
    }
}
