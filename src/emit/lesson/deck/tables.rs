//! The pane of a table.

use kurbo::{Point, Rect, Size};

use super::content::{Content, Pane, Placed, centred, cost_of_size, cost_of_slack, sizes};
use crate::emit::lesson::grid::{Grid, ROW};
use crate::emit::lesson::measure::SMALLEST;
use crate::explain::{Fit, Table};
use crate::figure::Fonts;

const LARGEST: f64 = 12.0;
/// Between the pieces of a table, in ems.
const GAP: Size = Size::new(1.2, 0.6);

pub struct Tables<'a> {
    grids: Vec<Grid>,
    /// The widest, and the size of a table that could hold each of them, in ems.
    widest: usize,
    size: Size,
    rows: usize,
    scrolls: bool,
    /// Whether the work is always in the last row, so that the earlier ones are only history.
    is_log: bool,
    fonts: &'a Fonts,
}

/// How a table is fitted into its frame.
#[derive(Clone, Copy)]
enum Way {
    Whole,
    /// In pieces that stand beside or below each other, and take so much room.
    Pieces(Size),
    Cut,
}

impl<'a> Tables<'a> {
    pub fn new(tables: &[&Table], is_step: bool, room: f64, fonts: &'a Fonts) -> Self {
        let mut grids: Vec<Grid> = tables.iter().map(|table| Grid::new(table, room / LARGEST, fonts)).collect();
        // A column is as wide from the first step on as it will ever be.
        if grids.iter().all(|grid| grid.widths.len() == grids[0].widths.len()) {
            let widest = |column: usize| grids.iter().map(|grid| grid.widths[column]).fold(0.0, f64::max);
            let widths: Vec<f64> = (0..grids[0].widths.len()).map(widest).collect();
            for grid in &mut grids {
                grid.widths.clone_from(&widths);
            }
        }
        let widest = (0..grids.len()).max_by(|&a, &b| grids[a].width().total_cmp(&grids[b].width())).unwrap_or(0);
        Self {
            size: Size::new(grids[widest].width(), grids.iter().map(Grid::height).fold(0.0, f64::max)),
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

    fn fitting(&self, room: Size) -> (f64, Way) {
        let fits = |needed: Size, size: f64| {
            needed.width * size <= room.width + 1e-6 && needed.height * size <= room.height + 1e-6
        };
        if let Some(size) = sizes(LARGEST).find(|&size| fits(self.size, size)) {
            return (size, Way::Whole);
        }
        // A comb must not be torn apart, and a table that grows would keep changing its pieces.
        let stays_in_one = self.is_log && !self.is_array() || self.is_array() && self.rows > 1;
        let in_pieces =
            |size: f64| Some((size, Way::Pieces(self.in_pieces(room / size).filter(|&needed| fits(needed, size))?)));
        sizes(LARGEST - 2.0).filter(|_| !stays_in_one).find_map(in_pieces).unwrap_or((SMALLEST, Way::Cut))
    }

    fn in_pieces(&self, room: Size) -> Option<Size> {
        let grid = &self.grids[self.widest];
        if self.size.width > room.width {
            let slices = grid.slicing(room.width);
            let keys: f64 = grid.widths[..slices[0].start].iter().sum();
            let widest =
                slices.iter().map(|slice| keys + grid.widths[slice.clone()].iter().sum::<f64>()).fold(0.0, f64::max);
            return Some(Size::new(widest, (self.size.height + GAP.height) * slices.len() as f64 - GAP.height));
        }
        let most = Some(grid.rows_within(room.height)).filter(|&most| most >= 3 && !self.scrolls)?;
        let count = self.rows.div_ceil(most);
        Some(Size::new(
            (self.size.width + GAP.width) * count as f64 - GAP.width,
            ROW + grid.pitch() * self.rows.div_ceil(count) as f64,
        ))
    }

    /// On as few slides as can be, in the largest type that needs no more, and centred on each.
    fn over_slides(&self, grid: &Grid, frame: Rect) -> Vec<Vec<Placed>> {
        let pieces = |size: f64| grid.pieces(frame.width() / size, grid.rows_within(frame.height() / size));
        let fewest = self.flow(pieces(SMALLEST), SMALLEST, frame);
        let larger = sizes(LARGEST).filter(|size| grid.width() * size <= frame.width());
        let mut larger = larger.map(|size| self.flow(pieces(size), size, frame));
        let mut slides = larger.find(|slides| slides.len() <= fewest.len()).unwrap_or(fewest);
        for slide in &mut slides {
            let used = slide.iter().map(|piece| piece.frame).reduce(|a, b| a.union(b)).unwrap_or(frame);
            let shift = centred(used.size(), frame).origin() - used.origin();
            slide.iter_mut().for_each(|piece| piece.frame = piece.frame + shift);
        }
        slides
    }

    /// Sets the pieces in lines from the top left of `frame`, on as many slides as that takes.
    fn flow(&self, pieces: Vec<Grid>, size: f64, frame: Rect) -> Vec<Vec<Placed>> {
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
            slides[last].push(Placed {
                frame: Rect::from_origin_size(at, extent),
                size,
                content: Content::Grid(piece),
            });
            (at.x, bottom) = (at.x + extent.width + GAP.width * size, bottom.max(at.y + extent.height));
        }
        slides
    }
}

impl Pane for Tables<'_> {
    fn cost(&self, room: Size) -> f64 {
        let (size, way) = self.fitting(room);
        let visible_rows = self.grids[0].rows_within(room.height / size).min(self.rows);
        let hidden_rows = 1.0 - visible_rows as f64 / self.rows.max(1) as f64;
        let hidden_width = (1.0 - room.width / (self.size.width * size)).max(0.0);
        let is_useless = visible_rows < self.rows.min(if self.is_array() { usize::MAX } else { 4 });
        let price = |hidden: f64, at_all: f64, rate: f64| if hidden > 0.0 { at_all + rate * hidden } else { 0.0 };
        cost_of_size(size)
            + match way {
                Way::Whole => cost_of_slack(self.size * size, room),
                Way::Pieces(needed) => cost_of_slack(needed * size, room) + if self.is_array() { 0.3 } else { 3.0 },
                Way::Cut if is_useless => 60.0 + 60.0 * (hidden_rows + hidden_width),
                Way::Cut if !self.scrolls => 12.0 / ((1.0 - hidden_rows) * (1.0 - hidden_width)),
                Way::Cut if self.is_array() => {
                    1.0 + 0.02 * (380.0 - room.width).max(0.0) + 0.3 * (230.0 - room.width).max(0.0)
                }
                Way::Cut if self.is_log => price(hidden_rows, 0.3, 2.0) + price(hidden_width, 8.0, 20.0),
                Way::Cut => price(hidden_rows, 3.0, 8.0) + price(hidden_width, 5.0, 20.0),
            }
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<Placed>> {
        let ((size, way), grid) = (self.fitting(frame.size()), &self.grids[position]);
        let (width, rows) = (frame.width() / size, grid.rows_within(frame.height() / size));
        let (pieces, needed) = match way {
            Way::Whole => (vec![grid.clone()], self.size),
            Way::Pieces(needed) => (grid.pieces(width, rows), needed),
            Way::Cut if self.scrolls => (vec![grid.scrolled(width, rows)], self.size),
            Way::Cut => return self.over_slides(grid, frame),
        };
        self.flow(pieces, size, centred(needed * size, frame))
    }

    fn is_display(&self) -> bool {
        true
    }

    fn scrolls(&self) -> bool {
        self.scrolls
    }
}
