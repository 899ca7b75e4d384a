//! The panes of running text and of pseudocode.

use std::cell::RefCell;

use hashbrown::HashMap;
use kurbo::{Rect, Size};

use super::content::{ItemContent, SlideItem};
use super::pane::{Pane, centred, cost_of_font_size, cost_of_unused_space, font_sizes};
use crate::emit::lesson::measure::{
    BULLET_INDENT, LEADING, MIN_FONT_SIZE, MeasuredParagraph, height_of_code, height_of_prose, width_in_sentence,
};
use crate::explain::{CodeLine, Part, Text};
use crate::figure::Fonts;

/// A cache, since the partition search asks about each width many times. It maps the bits of a width to each font
/// size with the height of the tallest page.
#[derive(Default)]
struct HeightCache(RefCell<HashMap<u64, Vec<(f64, f64)>>>);

impl HeightCache {
    /// The largest font size whose height fits, or else the smallest, with that height. `height` computes the
    /// height for a font size.
    fn fitting(&self, available: Size, largest: f64, height: impl Fn(f64) -> f64) -> (f64, f64) {
        let mut known = self.0.borrow_mut();
        let heights = known
            .entry(available.width.to_bits())
            .or_insert_with(|| font_sizes(largest).map(|size| (size, height(size))).collect());
        heights
            .iter()
            .copied()
            .find(|&(_, height)| height <= available.height + 1e-6)
            .unwrap_or(heights[heights.len() - 1])
    }
}

/// The running text of each page of a run.
pub struct ProsePane<'a> {
    pages: Vec<Vec<Part>>,
    /// The measured paragraphs of each page.
    paragraphs: Vec<Vec<MeasuredParagraph>>,
    /// The width in ems of the widest piece within which no line may break, with the indentation of a list.
    widest_piece: f64,
    /// The largest font size to try.
    largest: f64,
    heights: HeightCache,
    fonts: &'a Fonts,
}

impl<'a> ProsePane<'a> {
    pub fn new(pages: Vec<Vec<Part>>, largest: f64, fonts: &'a Fonts) -> Self {
        let paragraphs = pages
            .iter()
            .map(|parts| parts.iter().flat_map(|part| MeasuredParagraph::of_part(part, fonts)).collect())
            .collect();
        let pieces = pages.iter().flatten().flat_map(Part::texts).flat_map(Text::unbreakable_pieces);
        let widest_piece = BULLET_INDENT + pieces.map(|piece| width_in_sentence(&piece, fonts)).fold(0.0, f64::max);
        Self { pages, paragraphs, widest_piece, largest, heights: HeightCache::default(), fonts }
    }

    /// The font size for a frame, and the height of the tallest page at that size.
    fn fitting(&self, available: Size) -> (f64, f64) {
        let tallest = |size: f64| {
            if size > MIN_FONT_SIZE && self.widest_piece * size > available.width {
                return f64::INFINITY;
            }
            self.paragraphs
                .iter()
                .map(|paragraphs| height_of_prose(paragraphs, available.width, size))
                .fold(0.0, f64::max)
        };
        self.heights.fitting(available, self.largest, tallest)
    }

    /// Cuts a part into pieces that each fit `available` at the smallest font size: a list into its points, and a
    /// paragraph between its lines.
    fn cut(&self, part: &Part, available: Size) -> Vec<Part> {
        let fits = |part: &Part| {
            height_of_prose(&MeasuredParagraph::of_part(part, self.fonts), available.width, MIN_FONT_SIZE)
                <= available.height
        };
        match part {
            _ if fits(part) => vec![part.clone()],
            Part::List(points) if points.len() > 1 => {
                points.iter().flat_map(|point| self.cut(&Part::List(vec![point.clone()]), available)).collect()
            }
            _ => {
                let lines = part.texts()[0]
                    .wrapped(available.width / MIN_FONT_SIZE - 2.0, |piece| width_in_sentence(piece, self.fonts));
                let joined = |lines: &[Text]| {
                    let mut text = Text::default();
                    for line in lines {
                        text.append(line);
                    }
                    Part::Paragraph(text)
                };
                lines.chunks(((available.height / (LEADING * MIN_FONT_SIZE)) as usize).max(1)).map(joined).collect()
            }
        }
    }
}

impl Pane for ProsePane<'_> {
    fn cost(&self, available: Size) -> f64 {
        let (size, height) = self.fitting(available);
        // Lines of 17 to 40 ems read best.
        let line = available.width / size;
        let awkwardness =
            0.15 * (17.0 - line).max(0.0) + (13.0 - line).max(0.0).powi(2) + 0.02 * (line - 40.0).max(0.0);
        let breaking = if self.widest_piece > line { 10.0 + 10.0 * (1.0 - line / self.widest_piece) } else { 0.0 };
        let overflow = if height > available.height + 1e-6 { 40.0 * height / available.height } else { 0.0 };
        cost_of_font_size(size)
            + awkwardness
            + overflow
            + breaking
            + cost_of_unused_space(Size::new(available.width, height), available)
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<SlideItem>> {
        let (size, tallest) = self.fitting(frame.size());
        let mut slides: Vec<Vec<Part>> = vec![Vec::new()];
        for piece in self.pages[position].iter().flat_map(|part| self.cut(part, frame.size())) {
            let last = slides.len() - 1;
            let paragraphs: Vec<MeasuredParagraph> = slides[last]
                .iter()
                .chain([&piece])
                .flat_map(|part| MeasuredParagraph::of_part(part, self.fonts))
                .collect();
            if slides[last].is_empty() || height_of_prose(&paragraphs, frame.width(), size) <= frame.height() + 1e-6 {
                slides[last].push(piece);
            } else {
                slides.push(vec![piece]);
            }
        }
        let frame = centred(Size::new(frame.width(), tallest), frame);
        slides.into_iter().map(|parts| vec![SlideItem { frame, size, content: ItemContent::Prose(parts) }]).collect()
    }
}

/// The pseudocode of each page of a run.
pub struct CodePane<'a> {
    pages: Vec<&'a [CodeLine]>,
    /// The measured lines of each page.
    paragraphs: Vec<Vec<MeasuredParagraph>>,
    /// The largest font size to try.
    largest: f64,
    heights: HeightCache,
}

impl<'a> CodePane<'a> {
    pub fn new(pages: Vec<&'a [CodeLine]>, largest: f64, fonts: &Fonts) -> Self {
        let paragraphs = pages
            .iter()
            .map(|lines| lines.iter().map(|line| MeasuredParagraph::of_code(line, fonts)).collect())
            .collect();
        Self { pages, paragraphs, largest, heights: HeightCache::default() }
    }

    /// The font size for a frame, and the height of the tallest page at that size.
    fn fitting(&self, available: Size) -> (f64, f64) {
        // A short line that wraps reads worse than one in smaller type.
        let tallest = |size: f64| match size > MIN_FONT_SIZE && self.wrapped_lines(available.width, size) > 0 {
            true => f64::INFINITY,
            false => self
                .paragraphs
                .iter()
                .map(|paragraphs| height_of_code(paragraphs, available.width, size))
                .fold(0.0, f64::max),
        };
        self.heights.fitting(available, self.largest, tallest)
    }

    /// How many short lines would wrap at this width and font size.
    fn wrapped_lines(&self, width: f64, size: f64) -> usize {
        // In ems. A longer line may wrap at no cost.
        const MAX_SHORT_LINE: f64 = 23.0;
        self.paragraphs[0]
            .iter()
            .map(MeasuredParagraph::width)
            .filter(|&line| line * size > width && line <= MAX_SHORT_LINE)
            .count()
    }
}

impl Pane for CodePane<'_> {
    fn cost(&self, available: Size) -> f64 {
        let (size, height) = self.fitting(available);
        let overflow =
            if height > available.height + 1e-6 { 6.0 + 12.0 * (1.0 - available.height / height) } else { 0.0 };
        let narrowness =
            0.8 * self.wrapped_lines(available.width, size) as f64 + (13.0 - available.width / size).max(0.0) * 3.0;
        0.5 * cost_of_font_size(size)
            + narrowness
            + overflow
            + cost_of_unused_space(Size::new(available.width.min(22.0 * size), height), available)
    }

    /// The page of the method has shown it already, so a step gives it up before its figure or its text gets tiny.
    fn cost_of_omission(&self) -> Option<f64> {
        Some(3.0)
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<SlideItem>> {
        let ((size, tallest), lines, paragraphs) =
            (self.fitting(frame.size()), self.pages[position], &self.paragraphs[position]);
        let current = lines.iter().position(|line| line.is_current).unwrap_or(0);
        // If the listing is too tall, lines are dropped from the end that is farther from the current line.
        let mut shown = 0..lines.len();
        while shown.len() > 1 && height_of_code(&paragraphs[shown.clone()], frame.width(), size) > frame.height() + 1e-6
        {
            if current - shown.start >= shown.end - 1 - current { shown.start += 1 } else { shown.end -= 1 }
        }
        let needed = paragraphs.iter().map(|paragraph| paragraph.width() + 0.5).fold(28.0, f64::max);
        let frame = centred(Size::new(frame.width().min(needed * size), tallest), frame);
        vec![vec![SlideItem { frame, size, content: ItemContent::Code(lines[shown].to_vec()) }]]
    }
}
