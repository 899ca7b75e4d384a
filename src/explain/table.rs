//! The tables of a lesson. Their size is bounded: of a larger table only a part is shown, with a note that says so.

use std::ops::Range;

use super::phrase::{Phrase, say};
use super::text::Text;

/// The most rows shown, which is about what a printed page holds.
pub const MAX_ROWS: usize = 36;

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
    /// Whether a figure on its page shows the same, so that a full slide can do without it.
    pub(crate) is_optional: bool,
    /// Remarks on what is left out. They are printed under the table.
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
    /// What does not fit, such as a transition on an occupied cell of a Tarjan table.
    Clash,
    /// A bar that joins the cells of one state, while that is placed in a Tarjan table.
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
    /// All alike and narrow: the header counts the cells of an array, which may continue on further lines.
    Array,
    /// Large enough to fill in by hand.
    Handwriting,
}

/// A row of a table that is not yet in a language.
pub type Row = Vec<Cell<Phrase>>;

/// A cell that does not stand out.
pub fn cell(content: impl Into<Phrase>) -> Cell<Phrase> {
    toned(Tone::Plain, content)
}

/// A cell that stands out in the given way.
pub fn toned(tone: Tone, content: impl Into<Phrase>) -> Cell<Phrase> {
    Cell { content: content.into(), tone, class: None }
}

pub fn marked_if(is_marked: bool, content: impl Into<Phrase>) -> Cell<Phrase> {
    toned(if is_marked { Tone::Marked } else { Tone::Plain }, content)
}

/// A range of at most `most` of the indices `0..count` that includes `focus`. It starts at 0 if it can, and is centred
/// on `focus` otherwise.
pub fn window(count: usize, focus: usize, most: usize) -> Range<usize> {
    let start = if focus < most { 0 } else { (focus - most / 2).min(count.saturating_sub(most)) };
    start..count.min(start + most)
}

impl Table<Phrase> {
    pub(crate) fn new(header: Vec<Phrase>, rows: Vec<Row>) -> Self {
        Self {
            header,
            rows,
            key_columns: 1,
            fit: Fit::Content,
            short_columns: 0,
            is_optional: false,
            notes: Vec::new(),
        }
    }

    /// A table of `count` rows, of which at most `MAX_ROWS` around the row `focus` are shown. `row` is called only for
    /// those.
    pub(crate) fn windowed(header: Vec<Phrase>, count: usize, focus: usize, row: impl FnMut(usize) -> Row) -> Self {
        let shown = window(count, focus, MAX_ROWS);
        Self::new(header, shown.clone().map(row).collect()).with_rows_note(shown, count)
    }

    /// Adds a note that only the rows `shown` of `count` are present, unless those are all.
    pub(crate) fn with_rows_note(mut self, shown: Range<usize>, count: usize) -> Self {
        if shown.len() < count {
            self.notes.push(say!("table.rows-shown", first = shown.start + 1, last = shown.end, count));
        }
        self
    }

    pub(crate) fn with_key_columns(self, key_columns: usize) -> Self {
        Self { key_columns, ..self }
    }

    pub(crate) fn with_short_columns(self, short_columns: usize) -> Self {
        Self { short_columns, ..self }
    }

    /// Writes `sign` into each empty cell after the key columns.
    pub(crate) fn with_empty_cells_as(mut self, sign: &Phrase) -> Self {
        for cell in self.rows.iter_mut().flat_map(|row| &mut row[self.key_columns..]) {
            if matches!(&cell.content, Phrase::Sequence(parts) if parts.is_empty()) {
                cell.content = sign.clone();
            }
        }
        self
    }

    /// The table with each phrase turned into text. The notes are left to the caller.
    pub(crate) fn in_language(&self, convert: impl Fn(&Phrase) -> Text) -> Table {
        let cell = |cell: &Cell<Phrase>| Cell { content: convert(&cell.content), tone: cell.tone, class: cell.class };
        Table {
            header: self.header.iter().map(&convert).collect(),
            rows: self.rows.iter().map(|row| row.iter().map(cell).collect()).collect(),
            key_columns: self.key_columns,
            fit: self.fit,
            short_columns: self.short_columns,
            is_optional: self.is_optional,
            notes: Vec::new(),
        }
    }
}
