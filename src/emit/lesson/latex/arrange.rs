//! Deals a page out to slides, and arranges each. Heights are estimates; TeX shrinks what still runs over.

use kurbo::Size;

use crate::emit::lesson::crop::extent;
use crate::emit::lesson::is_wide;
use crate::explain::{Fit, Page, Part, Table, Text};
use crate::figure::Figure;

/// A slide's text area in the units of figures, at the scale of their TikZ.
const AREA: Size = Size::new(576.0, 344.0);
/// Shares of its height: what the title leaves, a line, a table's row, and the gap between two things.
const HEIGHT: f64 = 0.83;
const LINE: f64 = 0.047;
const ROW: f64 = 0.056;
const GAP: f64 = 0.02;
const CHARS_PER_LINE: f64 = 95.0;
/// Text that needs more than so many times its room gets too small to read.
const MOST_CROWDING: f64 = 1.5;

pub struct Slide<'a> {
    figure: Option<&'a Figure>,
    parts: Vec<Part>,
}

pub struct Area<'a> {
    pub content: Content<'a>,
    /// Shares of the width and of the height.
    pub room: (f64, f64),
}

pub enum Content<'a> {
    Figure(Figure),
    Parts(Vec<&'a Part>),
}

/// A crowded page goes on over further slides, each with the figure where there is room for it.
pub fn deal(page: &Page) -> Vec<Slide<'_>> {
    let figure = page.figure();
    let parts = page.parts.iter().filter(|part| !matches!(part, Part::Figure(_)));
    if page.parts.iter().any(is_band) {
        return vec![Slide { figure, parts: parts.cloned().collect() }];
    }
    let pieces = parts.flat_map(|part| match part {
        Part::List(points) => points.iter().map(|point| Part::List(vec![point.clone()])).collect(),
        _ => vec![part.clone()],
    });
    let mut slides = Vec::new();
    let mut current = Slide { figure, parts: Vec::new() };
    for piece in pieces {
        let fuller = current.with(&piece);
        if fuller.is_legible() || current.parts.is_empty() || matches!(piece, Part::Remark(_)) {
            current = fuller;
            continue;
        }
        let mut next = Slide { figure, parts: vec![piece] };
        if !next.is_legible() && figure.is_some_and(is_wide) {
            next.figure = None;
        }
        slides.push(std::mem::replace(&mut current, next));
    }
    slides.push(current);
    slides
}

/// Whether it is a stretch of an array.
fn is_band(part: &Part) -> bool {
    matches!(part, Part::Table(Table { fit: Fit::Array | Fit::Handwriting, rows, .. }) if rows.len() == 1)
}

/// Whether it would have to shrink much to fit half a slide.
fn is_broad(table: &Table<Text>) -> bool {
    table.widths().iter().sum::<usize>() as f64 > 0.6 * CHARS_PER_LINE
}

impl Slide<'_> {
    fn with(&self, piece: &Part) -> Self {
        let mut parts = self.parts.clone();
        match (parts.last_mut(), piece) {
            (Some(Part::List(points)), Part::List(more)) => points.extend_from_slice(more),
            _ => parts.push(piece.clone()),
        }
        Self { figure: self.figure, parts }
    }

    fn is_legible(&self) -> bool {
        self.rows().iter().flatten().all(|area| area.crowding() <= MOST_CROWDING)
    }

    /// A figure's place and scale depend on its series alone, so it stands still from slide to slide.
    pub fn rows(&self) -> Vec<Vec<Area<'_>>> {
        let all: Vec<&Part> = self.parts.iter().collect();
        let (tables, text): (Vec<&Part>, Vec<&Part>) = all.iter().partition(|part| part.is_display());
        let column = |parts, width, height| Area { content: Content::Parts(parts), room: (width, height) };
        let beside_figure = |parts, height| match self.figure {
            Some(figure) => {
                vec![
                    column(parts, 0.5, height),
                    Area { content: Content::Figure(figure.clone()), room: (0.48, height) },
                ]
            }
            None => vec![column(parts, 1.0, height)],
        };
        if self.parts.iter().any(is_band) {
            let above = (0.14 * tables.len() as f64).min(HEIGHT / 2.0);
            return vec![vec![column(tables, 1.0, above)], beside_figure(text, HEIGHT - above - GAP)];
        }
        let banner = match self.figure {
            Some(figure) if !is_wide(figure) => return vec![beside_figure(all, HEIGHT)],
            figure => figure.map(banner),
        };
        let height = banner.as_ref().map_or(HEIGHT, |banner| HEIGHT - banner.room.1 - GAP);
        let needs_width = |table: &Table<Text>| table.fit == Fit::Handwriting || (banner.is_none() && is_broad(table));
        let is_stacked = tables.iter().any(|part| matches!(part, Part::Table(table) if needs_width(table)));
        let below = if tables.is_empty() || text.is_empty() || is_stacked {
            vec![column(all, 1.0, height)]
        } else {
            vec![column(text, 0.47, height), column(tables, 0.5, height)]
        };
        banner.into_iter().map(|banner| vec![banner]).chain([below]).collect()
    }
}

/// A wide figure across the top. It leaves the empty bottom of its frame to the text.
fn banner(figure: &Figure) -> Area<'static> {
    let scale = (AREA.width / figure.size.width).min(0.48 * AREA.height / figure.size.height).min(1.0);
    let mut figure = figure.clone();
    figure.size.height = extent(&figure).end.min(figure.size.height);
    // The width alone must decide the scale, so the height is a little generous.
    let room = (scale * figure.size.width / AREA.width, scale * figure.size.height / AREA.height + GAP);
    Area { content: Content::Figure(figure), room }
}

impl Area<'_> {
    /// How many times its room the content needs.
    pub fn crowding(&self) -> f64 {
        let Content::Parts(parts) = &self.content else { return 0.0 };
        let (width, height) = self.room;
        let lines = |text: &Text| LINE * (text.plain().chars().count() as f64 / (width * CHARS_PER_LINE)).ceil() + GAP;
        let needed = |part: &&Part| match part {
            Part::Paragraph(text) | Part::Remark(text) | Part::Conclusion(text) => lines(text),
            Part::List(points) => points.iter().map(lines).sum(),
            Part::Table(table) => ROW * (table.rows.len() + 1) as f64,
            Part::Lines(count) => 2.0 * LINE * *count as f64,
            Part::Canvas => HEIGHT,
            Part::Figure(_) => 0.0,
        };
        parts.iter().map(needed).sum::<f64>() / height
    }
}
