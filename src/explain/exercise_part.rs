//! A part of an exercise sheet. A lesson describes it once, with its answers, so the sheet and the solution always
//! match: the sheet has empty space where the solution has an answer.

use super::draft::{Draft, Fallback, Item, Series};
use super::phrase::{Phrase, say};
use super::table::{Cell, Fit, Table, Tone, cell, toned};
use crate::figure::Diagram;

/// Builds the page of one part.
pub struct ExercisePart<'a> {
    pub(super) page: &'a mut Draft,
    /// Whether the answers are left out.
    pub(super) is_blank: bool,
}

impl ExercisePart<'_> {
    /// Adds a question or an instruction.
    pub fn ask(&mut self, instruction: Phrase) -> &mut Self {
        self.page.paragraph(instruction);
        self
    }

    /// Adds a table to fill in. Its first `given` columns are printed on the sheet too. If no column is given, the
    /// sheet gets spare rows, so that the number of rows does not give the answer away.
    pub fn table(&mut self, mut table: Table<Phrase>, given: usize) -> &mut Self {
        /// About as many rows for handwriting as fit on a page.
        const MAX_TO_FILL: usize = 28;
        for (column, entry) in table.rows.iter_mut().flat_map(|row| row.iter_mut().enumerate()) {
            let tone = if entry.tone == Tone::Void { Tone::Void } else { Tone::Plain };
            let content = if self.is_blank && column >= given { Phrase::default() } else { entry.content.clone() };
            *entry = Cell { content, tone, class: None };
        }
        if self.is_blank {
            let needed = table.rows.len();
            table.notes.clear();
            if given == 0 && table.fit != Fit::Array {
                table.rows.resize((needed + 1).next_multiple_of(4), vec![cell(""); table.header.len()]);
                table.notes.extend((needed <= MAX_TO_FILL).then(|| say!("table.spare-rows")));
            }
            table.rows.truncate(MAX_TO_FILL);
            table.notes.extend((needed > MAX_TO_FILL).then(|| say!("table.more-rows")));
            table.fit = Fit::Handwriting;
            // The notes go above the table. Below a table that fills its page, they would land alone on the next page.
            for note in std::mem::take(&mut table.notes) {
                self.page.remark(note);
            }
        }
        self.page.table(table);
        self
    }

    /// Adds a triangular table of pairs whose headings would give a part of the answer away. The sheet has a larger
    /// triangle without headings instead. `None` stands for a table that is too large to show.
    pub fn triangle_without_headings(&mut self, table: Option<Table<Phrase>>) -> &mut Self {
        match table {
            Some(table) if self.is_blank => {
                let size = (table.rows.len() + 1).next_multiple_of(3);
                let row = |row: usize| {
                    let tone = |column: usize| if column > row + 1 { Tone::Void } else { Tone::Plain };
                    (0..=size).map(|column| toned(tone(column), "")).collect()
                };
                self.page.remark(say!("table.own-headings"));
                self.table(Table::new(vec![Phrase::default(); size + 1], (0..size).map(row).collect()), 1);
            }
            Some(table) => _ = self.table(table, 1),
            None if self.is_blank => _ = self.page.add(Item::Canvas),
            None => _ = self.page.remark(say!("table.too-large")),
        }
        self
    }

    /// Adds an automaton that the student is to draw.
    pub fn drawing(&mut self, diagram: Option<Diagram>, fallback: Fallback) -> &mut Self {
        match self.is_blank {
            true => self.page.add(Item::Canvas),
            false => self.page.figure_or(Series::Alone, diagram, fallback),
        };
        self
    }

    /// Adds an answer in words, for which the sheet has that many ruled `lines`.
    pub fn written_answer(&mut self, answer: Phrase, lines: usize) -> &mut Self {
        self.page.add(if self.is_blank { Item::Lines(lines) } else { Item::Conclusion(answer) });
        self
    }
}
