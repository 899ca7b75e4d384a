//! The pane of a table. A table is shown whole if some font size allows it, or else in pieces on one slide. Failing
//! that, a step scrolls it, and any other page spreads it over several slides.

use kurbo::{Point, Rect, Size};

use super::content::{ItemContent, SlideItem};
use super::pane::{Pane, centred, cost_of_font_size, cost_of_unused_space, font_sizes};
use crate::emit::lesson::measure::MIN_FONT_SIZE;
use crate::emit::lesson::measured_table::{MeasuredTable, ROW_HEIGHT};
use crate::explain::{Fit, Table};
use crate::figure::Fonts;

/// The largest font size of a table.
const MAX_FONT_SIZE: f64 = 12.0;
/// The horizontal and vertical gap between the pieces of a table, in ems.
const GAP: Size = Size::new(1.2, 0.6);

/// One table as each page of a run shows it.
pub struct TablePane<'a> {
    grids: Vec<MeasuredTable>,
    /// The index of the widest of `grids`.
    widest: usize,
    /// The size that could hold each of them, in ems.
    size: Size,
    /// The most rows that any of them has.
    rows: usize,
    /// Whether a part may stand for the whole table: in a run of several steps, or in a single step that marks a
    /// cell.
    scrolls: bool,
    /// Whether each step works on the last row, so that the earlier rows are only history and can be hidden at
    /// little cost.
    is_log: bool,
    fonts: &'a Fonts,
}

/// How a table is fitted into its frame.
#[derive(Clone, Copy)]
enum TableFitting {
    Whole,
    /// In pieces that stand beside or below each other, and together have this size in ems.
    Pieces(Size),
    /// It does not fit, so it is scrolled or goes on over further slides.
    Overflows,
}

impl<'a> TablePane<'a> {
    /// `body_width` is the width that all panes share, which a table to fill in by hand takes up.
    pub fn new(tables: &[&Table], is_step: bool, body_width: f64, fonts: &'a Fonts) -> Self {
        let mut grids: Vec<MeasuredTable> =
            tables.iter().map(|table| MeasuredTable::new(table, body_width / MAX_FONT_SIZE, fonts)).collect();
        // From the first step on, a column is as wide as it will ever be, so that nothing shifts.
        if grids.iter().all(|grid| grid.widths.len() == grids[0].widths.len()) {
            let widest = |column: usize| grids.iter().map(|grid| grid.widths[column]).fold(0.0, f64::max);
            let widths: Vec<f64> = (0..grids[0].widths.len()).map(widest).collect();
            for grid in &mut grids {
                grid.widths.clone_from(&widths);
            }
        }
        let widest = (0..grids.len()).max_by(|&a, &b| grids[a].width().total_cmp(&grids[b].width())).unwrap_or(0);
        Self {
            size: Size::new(grids[widest].width(), grids.iter().map(MeasuredTable::height).fold(0.0, f64::max)),
            rows: grids.iter().map(|grid| grid.table.rows.len()).max().unwrap_or(0),
            scrolls: is_step && grids.len() + usize::from(grids[0].focus().is_some()) > 1,
            is_log: is_step
                && grids.iter().all(|grid| grid.focus().is_some_and(|(row, _)| row + 1 == grid.table.rows.len())),
            widest,
            grids,
            fonts,
        }
    }

    fn is_array(&self) -> bool {
        self.grids[0].table.fit == Fit::Array
    }

    /// The font size for a frame, and how the table is fitted into it.
    fn fitting(&self, available: Size) -> (f64, TableFitting) {
        let fits = |needed: Size, size: f64| {
            needed.width * size <= available.width + 1e-6 && needed.height * size <= available.height + 1e-6
        };
        if let Some(size) = font_sizes(MAX_FONT_SIZE).find(|&size| fits(self.size, size)) {
            return (size, TableFitting::Whole);
        }
        // The rows of an array must stay together, since they show a state's transitions above the cells of a
        // Tarjan table. And a table that grows would keep changing its pieces.
        let stays_whole = self.is_log && !self.is_array() || self.is_array() && self.rows > 1;
        let in_pieces = |size: f64| {
            Some((
                size,
                TableFitting::Pieces(self.size_in_pieces(available / size).filter(|&needed| fits(needed, size))?),
            ))
        };
        font_sizes(MAX_FONT_SIZE - 2.0)
            .filter(|_| !stays_whole)
            .find_map(in_pieces)
            .unwrap_or((MIN_FONT_SIZE, TableFitting::Overflows))
    }

    /// The size in ems that the table takes in pieces: slices of columns below each other if it is too wide, and
    /// else groups of rows side by side. `None` if fewer than three rows fit, or scrolling is possible instead.
    fn size_in_pieces(&self, available: Size) -> Option<Size> {
        let grid = &self.grids[self.widest];
        if self.size.width > available.width {
            let slices = grid.column_slices(available.width);
            let keys: f64 = grid.widths[..slices[0].start].iter().sum();
            let widest =
                slices.iter().map(|slice| keys + grid.widths[slice.clone()].iter().sum::<f64>()).fold(0.0, f64::max);
            return Some(Size::new(widest, (self.size.height + GAP.height) * slices.len() as f64 - GAP.height));
        }
        let most = Some(grid.rows_within(available.height)).filter(|&most| most >= 3 && !self.scrolls)?;
        let count = self.rows.div_ceil(most);
        Some(Size::new(
            (self.size.width + GAP.width) * count as f64 - GAP.width,
            ROW_HEIGHT + grid.row_height() * self.rows.div_ceil(count) as f64,
        ))
    }

    /// Spreads a table over as few slides as possible, in the largest type that needs no more of them, and centres
    /// it on each.
    fn over_slides(&self, grid: &MeasuredTable, frame: Rect) -> Vec<Vec<SlideItem>> {
        let pieces = |size: f64| grid.pieces(frame.width() / size, grid.rows_within(frame.height() / size));
        let fewest = self.place_pieces(pieces(MIN_FONT_SIZE), MIN_FONT_SIZE, frame);
        let larger = font_sizes(MAX_FONT_SIZE).filter(|size| grid.width() * size <= frame.width());
        let mut larger = larger.map(|size| self.place_pieces(pieces(size), size, frame));
        let mut slides = larger.find(|slides| slides.len() <= fewest.len()).unwrap_or(fewest);
        for slide in &mut slides {
            let used = slide.iter().map(|piece| piece.frame).reduce(|a, b| a.union(b)).unwrap_or(frame);
            let shift = centred(used.size(), frame).origin() - used.origin();
            slide.iter_mut().for_each(|piece| piece.frame = piece.frame + shift);
        }
        slides
    }

    /// Sets the pieces in rows from the top left of `frame`, on as many slides as that takes.
    fn place_pieces(&self, pieces: Vec<MeasuredTable>, size: f64, frame: Rect) -> Vec<Vec<SlideItem>> {
        let (mut slides, mut at, mut bottom) = (vec![Vec::new()], frame.origin(), frame.y0);
        for piece in pieces {
            let piece = piece.narrowed(frame.width() / size, self.fonts);
            let extent = Size::new(piece.width(), piece.height()) * size;
            if at.x > frame.x0 && at.x + extent.width > frame.x1 + 1e-3 {
                at = Point::new(frame.x0, bottom + GAP.height * size);
            }
            if at.y > frame.y0 && at.y + extent.height > frame.y1 + 1e-3 {
                slides.push(Vec::new());
                (at, bottom) = (frame.origin(), frame.y0);
            }
            let last = slides.len() - 1;
            slides[last].push(SlideItem {
                frame: Rect::from_origin_size(at, extent),
                size,
                content: ItemContent::Table(piece),
            });
            (at.x, bottom) = (at.x + extent.width + GAP.width * size, bottom.max(at.y + extent.height));
        }
        slides
    }
}

impl Pane for TablePane<'_> {
    fn cost(&self, available: Size) -> f64 {
        let (size, fitting) = self.fitting(available);
        let visible_rows = self.grids[0].rows_within(available.height / size).min(self.rows);
        let hidden_rows = 1.0 - visible_rows as f64 / self.rows.max(1) as f64;
        let hidden_width = (1.0 - available.width / (self.size.width * size)).max(0.0);
        let is_useless = visible_rows < self.rows.min(if self.is_array() { usize::MAX } else { 4 });
        // The cost of hiding a fraction of the table: a fixed part, and one that grows with the fraction.
        let cost_of_hiding =
            |hidden: f64, fixed: f64, rate: f64| if hidden > 0.0 { fixed + rate * hidden } else { 0.0 };
        cost_of_font_size(size)
            + match fitting {
                TableFitting::Whole => cost_of_unused_space(self.size * size, available),
                TableFitting::Pieces(needed) => {
                    // A step is read along the row that it works on, so cutting that row costs more than the pseudocode.
                    let cutting = match (self.is_array(), self.scrolls) {
                        (true, _) => 0.3,
                        (false, true) => 8.0,
                        (false, false) => 3.0,
                    };
                    cost_of_unused_space(needed * size, available) + cutting
                }
                TableFitting::Overflows if is_useless => 60.0 + 60.0 * (hidden_rows + hidden_width),
                TableFitting::Overflows if !self.scrolls => 12.0 / ((1.0 - hidden_rows) * (1.0 - hidden_width)),
                TableFitting::Overflows if self.is_array() => {
                    1.0 + 0.02 * (380.0 - available.width).max(0.0) + 0.3 * (230.0 - available.width).max(0.0)
                }
                TableFitting::Overflows if self.is_log => {
                    cost_of_hiding(hidden_rows, 0.3, 2.0) + cost_of_hiding(hidden_width, 8.0, 20.0)
                }
                TableFitting::Overflows => {
                    cost_of_hiding(hidden_rows, 3.0, 8.0) + cost_of_hiding(hidden_width, 5.0, 20.0)
                }
            }
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<SlideItem>> {
        let ((size, fitting), grid) = (self.fitting(frame.size()), &self.grids[position]);
        let (width, rows) = (frame.width() / size, grid.rows_within(frame.height() / size));
        let (pieces, needed) = match fitting {
            TableFitting::Whole => (vec![grid.clone()], self.size),
            TableFitting::Pieces(needed) => (grid.pieces(width, rows), needed),
            TableFitting::Overflows if self.scrolls => (vec![grid.scrolled(width, rows)], self.size),
            TableFitting::Overflows => return self.over_slides(grid, frame),
        };
        self.place_pieces(pieces, size, centred(needed * size, frame))
    }

    fn is_display(&self) -> bool {
        true
    }

    fn cost_of_omission(&self) -> Option<f64> {
        self.grids[0].table.is_optional.then_some(4.0)
    }

    fn scrolls(&self) -> bool {
        self.scrolls
    }
}
