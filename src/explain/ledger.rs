//! A table that gains a row at a time.

use std::collections::VecDeque;

use super::phrase::Phrase;
use super::recorder::Recorder;
use super::table::{Table, cell, marked_if};

/// Keeps its first rows for a solution, and its latest for the steps.
pub struct Ledger {
    header: Vec<Phrase>,
    first: Vec<Vec<Phrase>>,
    latest: VecDeque<Vec<Phrase>>,
    count: usize,
}

impl Ledger {
    const FIRST_KEPT: usize = 100;
    const LATEST_KEPT: usize = 24;
    /// No lesson takes more steps for one row.
    const STEPS_PER_ROW: usize = 2;

    pub fn new(header: Vec<Phrase>) -> Self {
        Self { header, first: Vec::new(), latest: VecDeque::new(), count: 0 }
    }

    /// Makes the row only if some page could hold it.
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

    /// With the last row marked.
    pub fn latest(&self) -> Table<Phrase> {
        let row = |(number, row): (usize, &Vec<Phrase>)| {
            row.iter().map(|content| marked_if(number == self.latest.len(), content.clone())).collect()
        };
        let table = Table::new(self.header.clone(), (1..).zip(&self.latest).map(row).collect());
        table.showing(self.count - self.latest.len()..self.count, self.count)
    }

    pub fn whole(&self) -> Table<Phrase> {
        let rows = self.first.iter().map(|row| row.iter().cloned().map(cell).collect());
        Table::new(self.header.clone(), rows.collect()).showing(0..self.first.len(), self.count)
    }
}
