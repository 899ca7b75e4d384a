//! A table that gains a row as the algorithm proceeds, such as the configurations that a search has taken.

use std::collections::VecDeque;

use super::phrase::Phrase;
use super::recorder::Recorder;
use super::table::{Table, cell, marked_if};

/// Keeps the first rows for the solution and the latest rows for the page of a step, so its memory is bounded however
/// long the algorithm runs.
pub struct TraceTable {
    header: Vec<Phrase>,
    first: Vec<Vec<Phrase>>,
    latest: VecDeque<Vec<Phrase>>,
    /// The number of rows so far, whether kept or not.
    count: usize,
}

impl TraceTable {
    /// More rows than an exercise of exam size has.
    const FIRST_KEPT: usize = 100;
    /// As many rows as fit on a page beside the text of a step.
    const LATEST_KEPT: usize = 24;
    /// No lesson takes more steps than this for one row, which bounds how long a row stays among the latest.
    const STEPS_PER_ROW: usize = 2;

    pub fn new(header: Vec<Phrase>) -> Self {
        Self { header, first: Vec::new(), latest: VecDeque::new(), count: 0 }
    }

    /// Counts a row. `row` is called only if some page can show it.
    pub fn record(&mut self, recorder: &Recorder, row: impl FnOnce() -> Vec<Phrase>) {
        self.count += 1;
        if self.count > Self::FIRST_KEPT && !recorder.shows_within(Self::LATEST_KEPT * Self::STEPS_PER_ROW) {
            return;
        }
        let row = row();
        self.first.extend((self.count <= Self::FIRST_KEPT).then(|| row.clone()));
        if self.latest.len() == Self::LATEST_KEPT {
            self.latest.pop_front();
        }
        self.latest.push_back(row);
    }

    /// The latest rows, with the last one marked.
    pub fn latest(&self) -> Table<Phrase> {
        let row = |(number, row): (usize, &Vec<Phrase>)| {
            row.iter().map(|content| marked_if(number == self.latest.len(), content.clone())).collect()
        };
        let table = Table::new(self.header.clone(), (1..).zip(&self.latest).map(row).collect());
        table.with_rows_note(self.count - self.latest.len()..self.count, self.count)
    }

    /// The table from its first row on, with a note if later rows are left out.
    pub fn full(&self) -> Table<Phrase> {
        let rows = self.first.iter().map(|row| row.iter().cloned().map(cell).collect());
        Table::new(self.header.clone(), rows.collect()).with_rows_note(0..self.first.len(), self.count)
    }
}
