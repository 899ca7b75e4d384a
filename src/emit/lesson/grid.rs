//! A table with the widths of its columns, and the ways to cut one that is too large.

use std::ops::Range;

use super::measure::room_for;
use crate::explain::{Cell, Fit, Style, Table, Text, Tone};
use crate::figure::Fonts;

/// The height of a row, in ems.
pub const ROW: f64 = 1.42;
const ROW_TO_FILL: f64 = 2.5;
/// The width of a column that only says that others are left out.
const ELLIPSIS: f64 = 1.4;

#[derive(Clone)]
pub struct Grid {
    pub table: Table,
    /// In ems, or in a terminal's columns.
    pub widths: Vec<f64>,
}

impl Grid {
    /// `width` measures a cell with its padding.
    fn measured(table: &Table, width: impl Fn(&Text) -> f64) -> Self {
        let widest = |(column, heading)| {
            let texts = table.rows.iter().map(|row: &Vec<Cell>| &row[column]).map(|cell: &Cell| &cell.content);
            texts.chain([heading]).map(&width).fold(0.0, f64::max)
        };
        Self { widths: table.header.iter().enumerate().map(widest).collect(), table: table.clone() }
    }

    /// A table to fill in by hand takes up the `room` that there is.
    pub fn new(table: &Table, room: f64, fonts: &Fonts) -> Self {
        let padding = if table.fit == Fit::Array { 0.45 } else { 0.95 };
        let mut grid = Self::measured(table, |text| (room_for(text, fonts) + padding).max(1.5));
        let keys = table.key_columns.min(grid.widths.len());
        let entries = &mut grid.widths[keys..];
        // The first cell of an array is a word, and the others are short.
        let usual = entries.iter().skip(usize::from(table.fit == Fit::Array)).copied().fold(0.0, f64::max);
        let least = match table.fit {
            Fit::Content => 0.0,
            Fit::Even => usual.max(2.2),
            Fit::Array => usual,
            Fit::Handwriting => return grid.spread(room),
        };
        for width in entries {
            *width = width.max(least);
        }
        grid
    }

    fn spread(mut self, room: f64) -> Self {
        const NARROWEST: f64 = 2.4;
        const BAND_CELL: f64 = 4.4;
        const SHORT: f64 = 7.0;
        const WIDEST: f64 = 22.0;
        // A column without a heading is for the signs of start and final states, or names the rows.
        let is_open = |column: usize| !self.table.header[column].spans().is_empty();
        let short = self.table.short_columns;
        let open: Vec<usize> = (short..self.widths.len()).filter(|&column| is_open(column)).collect();
        for (column, width) in self.widths.iter_mut().enumerate() {
            *width = width.max(if column < short { SHORT } else { NARROWEST + 0.6 });
        }
        let widest = if short > 0 { room } else { WIDEST };
        let left = room - self.width() + open.iter().map(|&column| self.widths[column]).sum::<f64>();
        let fits = |share: f64| open.iter().map(|&column| self.widths[column].max(share)).sum::<f64>() <= left;
        let shares = (0..=100).rev().map(|step| NARROWEST + (widest - NARROWEST) * f64::from(step) / 100.0);
        let share = shares.into_iter().find(|&share| fits(share)).unwrap_or(BAND_CELL);
        for column in open {
            self.widths[column] = self.widths[column].max(share);
        }
        self
    }

    pub fn width(&self) -> f64 {
        self.widths.iter().sum()
    }

    pub fn pitch(&self) -> f64 {
        if self.table.fit == Fit::Handwriting { ROW_TO_FILL } else { ROW }
    }

    pub fn height(&self) -> f64 {
        ROW + self.pitch() * self.table.rows.len() as f64
    }

    /// How many rows fit under the header.
    pub fn rows_within(&self, height: f64) -> usize {
        ((height - ROW) / self.pitch() + 1e-6).max(0.0) as usize
    }

    fn keys(&self) -> usize {
        self.table.key_columns.min(self.widths.len())
    }

    /// The columns of each slice that is at most `room` wide with the keys. Each has at least one.
    pub fn slicing(&self, room: f64) -> Vec<Range<usize>> {
        let room = room - self.widths[..self.keys()].iter().sum::<f64>();
        let (mut slices, mut start, mut used) = (Vec::new(), self.keys(), 0.0);
        for (column, width) in self.widths.iter().enumerate().skip(start) {
            if column > start && used + width > room + 1e-6 {
                slices.push(start..column);
                (start, used) = (column, 0.0);
            }
            used += width;
        }
        slices.push(start..self.widths.len());
        slices
    }

    /// Some rows and columns, with the keys. Rows that hold nothing there are dropped.
    fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        fn kept<T: Clone>(all: &[T], keys: usize, columns: &Range<usize>) -> Vec<T> {
            [&all[..keys], &all[columns.clone()]].concat()
        }
        let (mut table, keys) = (self.table.clone(), self.keys());
        table.header = kept(&table.header, keys, &columns);
        table.rows = table.rows[rows].iter().map(|row| kept(row, keys, &columns)).collect();
        let is_nothing = |cell: &Cell| cell.tone == Tone::Void && cell.content.spans().is_empty();
        table.rows.retain(|row| row.len() == keys || !row[keys..].iter().all(is_nothing));
        Self { table, widths: kept(&self.widths, keys, &columns) }
    }

    /// The whole table in pieces of at most `rows` rows and about `room` in width, which repeat its keys and header.
    pub fn pieces(&self, room: f64, rows: usize) -> Vec<Self> {
        let count = self.table.rows.len();
        // Pieces of like length look better than a long one and a stub.
        let rows = count.div_ceil(count.div_ceil(rows.max(1)).max(1)).max(1);
        let mut pieces = Vec::new();
        for columns in self.slicing(room) {
            pieces.extend(
                (0..count.max(1)).step_by(rows).map(|first| self.part(first..count.min(first + rows), columns.clone())),
            );
        }
        pieces
    }

    /// The first `rows` rows and the others, each with the header.
    pub fn split_at(&self, rows: usize) -> [Self; 2] {
        [0..rows, rows..self.table.rows.len()].map(|rows| self.part(rows, self.keys()..self.widths.len()))
    }

    /// In pieces that fit a page of `room`. A long and narrow table stands in several beside each other.
    pub fn on_paper(&self, room: f64, fonts: &Fonts) -> Vec<Self> {
        const TALLEST: f64 = 62.0;
        const FEWEST_TO_DIVIDE: usize = 14;
        let (count, abreast) = (self.table.rows.len(), ((room + 2.3) / (self.width() + 2.3)).clamp(1.0, 3.0) as usize);
        let rows = if count < FEWEST_TO_DIVIDE { count } else { count.div_ceil(abreast).max(FEWEST_TO_DIVIDE / 2) };
        self.pieces(room, rows.min(self.rows_within(TALLEST)))
            .into_iter()
            .map(|piece| piece.narrowed(room, fonts))
            .collect()
    }

    /// For formats that count characters: in slices that repeat the keys, and an array in bands.
    pub fn in_characters(table: &Table) -> Vec<Table> {
        let grid = Self::measured(table, |text| (text.plain().chars().count().max(3) + 3) as f64);
        let is_band = table.fit == Fit::Array || (table.fit == Fit::Handwriting && table.rows.len() == 1);
        grid.pieces(if is_band { 78.0 } else { 140.0 }, usize::MAX).into_iter().map(|piece| piece.table).collect()
    }

    /// The row of the first cell that stands out, and the columns of all that do.
    pub fn focus(&self) -> Option<(usize, Range<usize>)> {
        let stands_out = |cell: &Cell| matches!(cell.tone, Tone::Marked | Tone::Clash);
        let row = self.table.rows.iter().position(|row| row.iter().any(stands_out))?;
        let is_lit = |column: &usize| self.table.rows.iter().any(|row| stands_out(&row[*column]));
        let lit: Vec<usize> = (self.keys()..self.widths.len()).filter(is_lit).collect();
        Some((row, lit.first().zip(lit.last()).map_or(self.keys()..self.keys(), |(first, last)| *first..last + 1)))
    }

    /// Scrolled to the cells at work. A row or a column of dots stands for what lies beyond an edge.
    pub fn scrolled(&self, room: f64, most_rows: usize) -> Self {
        let (row, lit) = self.focus().unwrap_or((0, self.keys()..self.keys()));
        let count = self.table.rows.len();
        let rows = match most_rows.max(1) {
            most if count <= most => 0..count,
            most if most < 3 => row.min(count - most)..row.min(count - most) + most,
            most if row < most - 1 => 0..most - 1,
            most if row >= count - (most - 1) => count - (most - 1)..count,
            most => row - (most - 3) / 2..row - (most - 3) / 2 + most - 2,
        };
        let columns = self.columns_around(lit, room);
        let mut grid = self.part(rows.clone(), columns.clone());
        let dots = |sign: &str| Cell { content: Text::of(Style::Prose, sign), tone: Tone::Void, class: None };
        for (is_cut, at) in
            [(columns.end < self.widths.len(), grid.widths.len()), (columns.start > self.keys(), self.keys())]
        {
            if is_cut {
                grid.widths.insert(at, ELLIPSIS);
                grid.table.header.insert(at, Text::of(Style::Prose, "…"));
                for row in &mut grid.table.rows {
                    row.insert(at, dots(""));
                }
            }
        }
        for (is_cut, at) in [(rows.end < count, grid.table.rows.len()), (rows.start > 0, 0)] {
            if is_cut && most_rows >= 3 {
                grid.table.rows.insert(at, grid.widths.iter().map(|_| dots("…")).collect());
            }
        }
        grid
    }

    /// As many as fit: first the lit ones from the last back, then those on either side.
    fn columns_around(&self, lit: Range<usize>, room: f64) -> Range<usize> {
        let (keys, all) = (self.keys(), self.widths.len());
        let fits = |columns: Range<usize>| {
            let dots = usize::from(columns.start > keys) + usize::from(columns.end < all);
            self.widths[..keys].iter().chain(&self.widths[columns]).sum::<f64>() + ELLIPSIS * dots as f64 <= room + 1e-6
        };
        if keys == all || fits(keys..all) {
            return keys..all;
        }
        let last = lit.end.max(keys + 1);
        if fits(keys..last) {
            return keys..(last..all).take_while(|&end| fits(keys..end)).last().unwrap_or(last);
        }
        let mut shown = last - 1..last;
        loop {
            let (left, right) = (shown.start.max(keys + 1) - 1..shown.end, shown.start..all.min(shown.end + 1));
            let is_left_first = shown.start > lit.start || lit.start - shown.start <= shown.end - lit.end;
            let wider = if is_left_first { [left, right] } else { [right, left] };
            match wider.into_iter().find(|wider| *wider != shown && fits(wider.clone())) {
                Some(wider) => shown = wider,
                None => return shown,
            }
        }
    }

    /// The last resort for a column that is wider than the page: its texts are cut short.
    pub fn narrowed(mut self, room: f64, fonts: &Fonts) -> Self {
        if self.width() <= room + 1e-6 {
            return self;
        }
        let fits = |cap: &f64| self.widths.iter().map(|width| width.min(*cap)).sum::<f64>() <= room;
        let cap = std::iter::successors(Some(room), |cap| Some(0.95 * cap).filter(|&cap| cap > 1.5))
            .find(fits)
            .unwrap_or(1.5);
        for (column, width) in self.widths.iter_mut().enumerate().filter(|(_, width)| **width > cap) {
            *width = cap;
            let cells = self.table.rows.iter_mut().map(|row| &mut row[column].content);
            for text in cells.chain([&mut self.table.header[column]]) {
                *text = text.shortened(cap - 0.5, |text| room_for(text, fonts));
            }
        }
        self
    }
}
