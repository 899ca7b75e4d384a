//! A lesson's table with the widths of its columns, and the ways to cut one that is too large.
//!
//! The *key columns* are the first ones, which name the row. Every piece of a table repeats them and the header.
//! Lengths are in ems.

use std::ops::Range;

use super::measure::text_width;
use crate::explain::{Cell, Fit, Style, Table, Text, Tone};
use crate::figure::Fonts;

/// The height of a row.
pub const ROW_HEIGHT: f64 = 1.42;
/// The height of a row that is filled in by hand.
const HANDWRITING_ROW_HEIGHT: f64 = 2.5;
/// The width of a column that only shows that others are left out.
const ELLIPSIS_WIDTH: f64 = 1.4;

/// A table whose columns have been measured.
#[derive(Clone)]
pub struct MeasuredTable {
    pub table: Table,
    /// The width of each column: in ems, or in characters for a text format.
    pub widths: Vec<f64>,
}

impl MeasuredTable {
    /// Makes each column as wide as its widest cell. `width` measures a cell with its padding.
    fn measured(table: &Table, width: impl Fn(&Text) -> f64) -> Self {
        let widest = |(column, heading)| {
            let texts = table.rows.iter().map(|row: &Vec<Cell>| &row[column]).map(|cell: &Cell| &cell.content);
            texts.chain([heading]).map(&width).fold(0.0, f64::max)
        };
        Self { widths: table.header.iter().enumerate().map(widest).collect(), table: table.clone() }
    }

    /// Measures a table as its [`Fit`] asks. Only a table to fill in by hand depends on `max_width`, which it
    /// fills.
    pub fn new(table: &Table, max_width: f64, fonts: &Fonts) -> Self {
        let padding = if table.fit == Fit::Array { 0.45 } else { 0.95 };
        let mut grid = Self::measured(table, |text| (text_width(text, fonts) + padding).max(1.5));
        let keys = table.key_columns.min(grid.widths.len());
        let entries = &mut grid.widths[keys..];
        // The first cell of an array is a word, and the others are short.
        let usual = entries.iter().skip(usize::from(table.fit == Fit::Array)).copied().fold(0.0, f64::max);
        let least = match table.fit {
            Fit::Content => 0.0,
            Fit::Even => usual.max(2.2),
            Fit::Array => usual,
            Fit::Handwriting => return grid.widened_for_handwriting(max_width),
        };
        for width in entries {
            *width = width.max(least);
        }
        grid
    }

    /// Widens a table for handwriting: the columns to write in get equal widths, as large as `max_width` allows.
    fn widened_for_handwriting(mut self, max_width: f64) -> Self {
        // The least width of a column to write in.
        const MIN_WIDTH: f64 = 2.4;
        // Their width if even the least does not fit, so that the table is cut into slices anyway.
        const FALLBACK_WIDTH: f64 = 4.4;
        // The width of the table's short columns.
        const SHORT_WIDTH: f64 = 7.0;
        // The most that a column is widened to, unless the table has short columns.
        const MAX_WIDENED: f64 = 22.0;
        // A column without a heading holds the signs of start and final states, or names the rows. It is not
        // widened.
        let is_writable = |column: usize| !self.table.header[column].spans().is_empty();
        let short = self.table.short_columns;
        let writable: Vec<usize> = (short..self.widths.len()).filter(|&column| is_writable(column)).collect();
        for (column, width) in self.widths.iter_mut().enumerate() {
            *width = width.max(if column < short { SHORT_WIDTH } else { MIN_WIDTH + 0.6 });
        }
        let widest = if short > 0 { max_width } else { MAX_WIDENED };
        let left = max_width - self.width() + writable.iter().map(|&column| self.widths[column]).sum::<f64>();
        let fits = |share: f64| writable.iter().map(|&column| self.widths[column].max(share)).sum::<f64>() <= left;
        let shares = (0..=100).rev().map(|step| MIN_WIDTH + (widest - MIN_WIDTH) * f64::from(step) / 100.0);
        let share = shares.into_iter().find(|&share| fits(share)).unwrap_or(FALLBACK_WIDTH);
        for column in writable {
            self.widths[column] = self.widths[column].max(share);
        }
        self
    }

    pub fn width(&self) -> f64 {
        self.widths.iter().sum()
    }

    /// The height of a row below the header.
    pub fn row_height(&self) -> f64 {
        if self.table.fit == Fit::Handwriting { HANDWRITING_ROW_HEIGHT } else { ROW_HEIGHT }
    }

    pub fn height(&self) -> f64 {
        ROW_HEIGHT + self.row_height() * self.table.rows.len() as f64
    }

    /// How many rows fit under the header, if the table may be `height` high.
    pub fn rows_within(&self, height: f64) -> usize {
        ((height - ROW_HEIGHT) / self.row_height() + 1e-6).max(0.0) as usize
    }

    /// The number of key columns.
    fn key_count(&self) -> usize {
        self.table.key_columns.min(self.widths.len())
    }

    /// Divides the other columns into slices, each at most `max_width` wide together with the key columns. A slice
    /// gets a column even if that is too wide.
    pub fn column_slices(&self, max_width: f64) -> Vec<Range<usize>> {
        let max_width = max_width - self.widths[..self.key_count()].iter().sum::<f64>();
        let (mut slices, mut start, mut used) = (Vec::new(), self.key_count(), 0.0);
        for (column, width) in self.widths.iter().enumerate().skip(start) {
            if column > start && used + width > max_width + 1e-6 {
                slices.push(start..column);
                (start, used) = (column, 0.0);
            }
            used += width;
        }
        slices.push(start..self.widths.len());
        slices
    }

    /// The table of some rows and columns, with the key columns. Rows that have only empty void cells there are
    /// dropped.
    fn excerpt(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        fn kept<T: Clone>(all: &[T], keys: usize, columns: &Range<usize>) -> Vec<T> {
            [&all[..keys], &all[columns.clone()]].concat()
        }
        let (mut table, keys) = (self.table.clone(), self.key_count());
        table.header = kept(&table.header, keys, &columns);
        table.rows = table.rows[rows].iter().map(|row| kept(row, keys, &columns)).collect();
        let is_nothing = |cell: &Cell| cell.tone == Tone::Void && cell.content.spans().is_empty();
        table.rows.retain(|row| row.len() == keys || !row[keys..].iter().all(is_nothing));
        Self { table, widths: kept(&self.widths, keys, &columns) }
    }

    /// The whole table in pieces of at most `rows` rows, each as wide as [`column_slices`](Self::column_slices)
    /// allows.
    pub fn pieces(&self, max_width: f64, rows: usize) -> Vec<Self> {
        let count = self.table.rows.len();
        // Pieces of equal length look better than a long one and a very short one.
        let rows = count.div_ceil(count.div_ceil(rows.max(1)).max(1)).max(1);
        let mut pieces = Vec::new();
        for columns in self.column_slices(max_width) {
            pieces.extend(
                (0..count.max(1))
                    .step_by(rows)
                    .map(|first| self.excerpt(first..count.min(first + rows), columns.clone())),
            );
        }
        pieces
    }

    /// The first `rows` rows and the others, each with the header.
    pub fn split_at(&self, rows: usize) -> [Self; 2] {
        [0..rows, rows..self.table.rows.len()].map(|rows| self.excerpt(rows, self.key_count()..self.widths.len()))
    }

    /// Cuts the table into pieces that fit a printed page of `max_width`. A long and narrow table is cut into up to
    /// three that can stand side by side.
    pub fn pieces_for_page(&self, max_width: f64, fonts: &Fonts) -> Vec<Self> {
        // The most that a piece may be high, which leaves some of an A4 page for a heading.
        const MAX_HEIGHT: f64 = 62.0;
        // A shorter table is easier to read in one piece.
        const MIN_ROWS_TO_DIVIDE: usize = 14;
        let (count, side_by_side) =
            (self.table.rows.len(), ((max_width + 2.3) / (self.width() + 2.3)).clamp(1.0, 3.0) as usize);
        let rows =
            if count < MIN_ROWS_TO_DIVIDE { count } else { count.div_ceil(side_by_side).max(MIN_ROWS_TO_DIVIDE / 2) };
        self.pieces(max_width, rows.min(self.rows_within(MAX_HEIGHT)))
            .into_iter()
            .map(|piece| piece.narrowed(max_width, fonts))
            .collect()
    }

    /// Cuts a table into slices of columns for the text formats. An array is cut to fit a terminal's line, and any
    /// other table only if it is much wider.
    pub fn slices_for_text(table: &Table) -> Vec<Table> {
        let grid = Self::measured(table, |text| (text.plain().chars().count().max(3) + 3) as f64);
        let is_array = table.fit == Fit::Array || (table.fit == Fit::Handwriting && table.rows.len() == 1);
        grid.pieces(if is_array { 78.0 } else { 140.0 }, usize::MAX).into_iter().map(|piece| piece.table).collect()
    }

    /// Where the step works: the row of the first cell that is marked or clashes, and the range of the columns that
    /// have such cells. `None` if there is none.
    pub fn focus(&self) -> Option<(usize, Range<usize>)> {
        let stands_out = |cell: &Cell| matches!(cell.tone, Tone::Marked | Tone::Clash);
        let row = self.table.rows.iter().position(|row| row.iter().any(stands_out))?;
        let is_focused = |column: &usize| self.table.rows.iter().any(|row| stands_out(&row[*column]));
        let focused: Vec<usize> = (self.key_count()..self.widths.len()).filter(is_focused).collect();
        Some((
            row,
            focused
                .first()
                .zip(focused.last())
                .map_or(self.key_count()..self.key_count(), |(first, last)| *first..last + 1),
        ))
    }

    /// The part of the table around its [`focus`](Self::focus) that fits `max_width` and `max_rows`. A row or a
    /// column of dots stands for what is left out.
    pub fn scrolled(&self, max_width: f64, max_rows: usize) -> Self {
        let (row, focused) = self.focus().unwrap_or((0, self.key_count()..self.key_count()));
        let count = self.table.rows.len();
        // The rows of dots count towards the limit. With fewer than three rows there is no space for them.
        let rows = match max_rows.max(1) {
            most if count <= most => 0..count,
            most if most < 3 => row.min(count - most)..row.min(count - most) + most,
            most if row < most - 1 => 0..most - 1,
            most if row >= count - (most - 1) => count - (most - 1)..count,
            most => row - (most - 3) / 2..row - (most - 3) / 2 + most - 2,
        };
        let columns = self.columns_around(focused, max_width);
        let mut grid = self.excerpt(rows.clone(), columns.clone());
        let dots = |sign: &str| Cell { content: Text::of(Style::Prose, sign), tone: Tone::Void, class: None };
        for (is_cut, at) in
            [(columns.end < self.widths.len(), grid.widths.len()), (columns.start > self.key_count(), self.key_count())]
        {
            if is_cut {
                grid.widths.insert(at, ELLIPSIS_WIDTH);
                grid.table.header.insert(at, Text::of(Style::Prose, "…"));
                for row in &mut grid.table.rows {
                    row.insert(at, dots(""));
                }
            }
        }
        for (is_cut, at) in [(rows.end < count, grid.table.rows.len()), (rows.start > 0, 0)] {
            if is_cut && max_rows >= 3 {
                grid.table.rows.insert(at, grid.widths.iter().map(|_| dots("…")).collect());
            }
        }
        grid
    }

    /// As many columns as fit into `max_width`. They start at the first column if that shows all `focused` ones.
    /// Otherwise the range grows from the last focused column, first over the other focused ones and then to both
    /// sides.
    fn columns_around(&self, focused: Range<usize>, max_width: f64) -> Range<usize> {
        let (keys, all) = (self.key_count(), self.widths.len());
        let fits = |columns: Range<usize>| {
            let dots = usize::from(columns.start > keys) + usize::from(columns.end < all);
            self.widths[..keys].iter().chain(&self.widths[columns]).sum::<f64>() + ELLIPSIS_WIDTH * dots as f64
                <= max_width + 1e-6
        };
        if keys == all || fits(keys..all) {
            return keys..all;
        }
        let last = focused.end.max(keys + 1);
        if fits(keys..last) {
            return keys..(last..all).take_while(|&end| fits(keys..end)).last().unwrap_or(last);
        }
        let mut shown = last - 1..last;
        loop {
            let (left, right) = (shown.start.max(keys + 1) - 1..shown.end, shown.start..all.min(shown.end + 1));
            let is_left_first = shown.start > focused.start || focused.start - shown.start <= shown.end - focused.end;
            let wider = if is_left_first { [left, right] } else { [right, left] };
            match wider.into_iter().find(|wider| *wider != shown && fits(wider.clone())) {
                Some(wider) => shown = wider,
                None => return shown,
            }
        }
    }

    /// The last resort for a table that is still wider than `max_width`: its widest columns are capped, and their
    /// texts are cut short.
    pub fn narrowed(mut self, max_width: f64, fonts: &Fonts) -> Self {
        if self.width() <= max_width + 1e-6 {
            return self;
        }
        let fits = |cap: &f64| self.widths.iter().map(|width| width.min(*cap)).sum::<f64>() <= max_width;
        let cap = std::iter::successors(Some(max_width), |cap| Some(0.95 * cap).filter(|&cap| cap > 1.5))
            .find(fits)
            .unwrap_or(1.5);
        for (column, width) in self.widths.iter_mut().enumerate().filter(|(_, width)| **width > cap) {
            *width = cap;
            let cells = self.table.rows.iter_mut().map(|row| &mut row[column].content);
            for text in cells.chain([&mut self.table.header[column]]) {
                *text = text.shortened(cap - 0.5, |text| text_width(text, fonts));
            }
        }
        self
    }
}
