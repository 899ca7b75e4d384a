//! A part of an exercise sheet. It is written once, with its answers, so that the sheet and the
//! solution are the same form: the sheet has room where the solution has an answer.

use super::draft::{Draft, Item, Series, StandIn};
use super::phrase::{Phrase, say};
use super::table::{Cell, Fit, Table, Tone, cell};
use crate::figure::Diagram;

pub struct Form<'a> {
    pub(super) page: &'a mut Draft,
    pub(super) is_blank: bool,
}

impl Form<'_> {
    pub fn ask(&mut self, instruction: Phrase) -> &mut Self {
        self.page.paragraph(instruction);
        self
    }

    /// A table whose first `given` columns are printed on the sheet too. With none, the sheet gets
    /// spare rows, so that their number does not give the answer away.
    pub fn table(&mut self, mut table: Table<Phrase>, given: usize) -> &mut Self {
        const MOST_TO_FILL: usize = 28;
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
                table.notes.extend((needed <= MOST_TO_FILL).then(|| say!("table.spare-rows")));
            }
            table.rows.truncate(MOST_TO_FILL);
            table.notes.extend((needed > MOST_TO_FILL).then(|| say!("table.more-rows")));
            table.fit = Fit::Handwriting;
            // Below a table that fills its page, a note would have the next to itself.
            for note in std::mem::take(&mut table.notes) {
                self.page.remark(note);
            }
        }
        self.page.table(table);
        self
    }

    /// A table whose very headings would give something away.
    pub fn free_table(&mut self, table: Option<Table<Phrase>>) -> &mut Self {
        match table {
            _ if self.is_blank => _ = self.page.add(Item::Canvas),
            Some(table) => _ = self.table(table, 0),
            None => _ = self.page.remark(say!("table.too-large")),
        }
        self
    }

    pub fn drawing(&mut self, diagram: Option<Diagram>, stand_in: StandIn) -> &mut Self {
        match self.is_blank {
            true => self.page.add(Item::Canvas),
            false => self.page.figure_or(Series::Alone, diagram, stand_in),
        };
        self
    }

    /// An answer in words, which gets so many `lines` on the sheet.
    pub fn words(&mut self, answer: Phrase, lines: usize) -> &mut Self {
        self.page.add(if self.is_blank { Item::Lines(lines) } else { Item::Conclusion(answer) });
        self
    }
}
