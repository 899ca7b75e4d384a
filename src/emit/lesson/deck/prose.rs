//! The panes of running text and of pseudocode.

use std::cell::RefCell;

use hashbrown::HashMap;
use kurbo::{Rect, Size};

use super::content::{Content, Pane, Placed, centred, cost_of_size, cost_of_slack, sizes};
use crate::emit::lesson::measure::{Flow, LEADING, SMALLEST, height_of_code, height_of_prose, room_in_sentence};
use crate::explain::{CodeLine, Part, Text};
use crate::figure::Fonts;

/// The height of the tallest page at each size. The search asks for each width many times.
#[derive(Default)]
struct Heights(RefCell<HashMap<u64, Vec<(f64, f64)>>>);

impl Heights {
    /// The largest size that fits, or else the smallest, with its height.
    fn fitting(&self, room: Size, largest: f64, height: impl Fn(f64) -> f64) -> (f64, f64) {
        let mut known = self.0.borrow_mut();
        let heights = known
            .entry(room.width.to_bits())
            .or_insert_with(|| sizes(largest).map(|size| (size, height(size))).collect());
        heights.iter().copied().find(|&(_, height)| height <= room.height + 1e-6).unwrap_or(heights[heights.len() - 1])
    }
}

pub struct Prose<'a> {
    pages: Vec<Vec<Part>>,
    flows: Vec<Vec<Flow>>,
    largest: f64,
    heights: Heights,
    fonts: &'a Fonts,
}

impl<'a> Prose<'a> {
    pub fn new(pages: Vec<Vec<Part>>, largest: f64, fonts: &'a Fonts) -> Self {
        let flows =
            pages.iter().map(|parts| parts.iter().flat_map(|part| Flow::of_part(part, fonts)).collect()).collect();
        Self { pages, flows, largest, heights: Heights::default(), fonts }
    }

    fn fitting(&self, room: Size) -> (f64, f64) {
        let tallest =
            |size| self.flows.iter().map(|flows| height_of_prose(flows, room.width, size)).fold(0.0, f64::max);
        self.heights.fitting(room, self.largest, tallest)
    }

    /// Pieces that each fit `room` in the smallest size.
    fn cut(&self, part: &Part, room: Size) -> Vec<Part> {
        let fits = |part: &Part| height_of_prose(&Flow::of_part(part, self.fonts), room.width, SMALLEST) <= room.height;
        match part {
            _ if fits(part) => vec![part.clone()],
            Part::List(points) if points.len() > 1 => {
                points.iter().flat_map(|point| self.cut(&Part::List(vec![point.clone()]), room)).collect()
            }
            _ => {
                let lines =
                    part.texts()[0].wrapped(room.width / SMALLEST - 2.0, |piece| room_in_sentence(piece, self.fonts));
                let joined = |lines: &[Text]| {
                    let mut text = Text::default();
                    for line in lines {
                        text.append(line);
                    }
                    Part::Paragraph(text)
                };
                lines.chunks(((room.height / (LEADING * SMALLEST)) as usize).max(1)).map(joined).collect()
            }
        }
    }
}

impl Pane for Prose<'_> {
    fn cost(&self, room: Size) -> f64 {
        let (size, height) = self.fitting(room);
        let line = room.width / size;
        let awkwardness =
            0.15 * (17.0 - line).max(0.0) + (13.0 - line).max(0.0).powi(2) + 0.02 * (line - 40.0).max(0.0);
        let overflow = if height > room.height + 1e-6 { 40.0 * height / room.height } else { 0.0 };
        cost_of_size(size) + awkwardness + overflow + cost_of_slack(Size::new(room.width, height), room)
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<Placed>> {
        let (size, tallest) = self.fitting(frame.size());
        let mut slides: Vec<Vec<Part>> = vec![Vec::new()];
        for piece in self.pages[position].iter().flat_map(|part| self.cut(part, frame.size())) {
            let last = slides.len() - 1;
            let flows: Vec<Flow> =
                slides[last].iter().chain([&piece]).flat_map(|part| Flow::of_part(part, self.fonts)).collect();
            if slides[last].is_empty() || height_of_prose(&flows, frame.width(), size) <= frame.height() + 1e-6 {
                slides[last].push(piece);
            } else {
                slides.push(vec![piece]);
            }
        }
        let frame = centred(Size::new(frame.width(), tallest), frame);
        slides.into_iter().map(|parts| vec![Placed { frame, size, content: Content::Prose(parts) }]).collect()
    }
}

pub struct Code<'a> {
    pages: Vec<&'a [CodeLine]>,
    flows: Vec<Vec<Flow>>,
    largest: f64,
    heights: Heights,
}

impl<'a> Code<'a> {
    pub fn new(pages: Vec<&'a [CodeLine]>, largest: f64, fonts: &Fonts) -> Self {
        let flows = pages.iter().map(|lines| lines.iter().map(|line| Flow::of_code(line, fonts)).collect()).collect();
        Self { pages, flows, largest, heights: Heights::default() }
    }

    fn fitting(&self, room: Size) -> (f64, f64) {
        // A short line that wraps reads worse than one in smaller type.
        let tallest = |size: f64| match size > SMALLEST && self.wrapped_lines(room.width, size) > 0 {
            true => f64::INFINITY,
            false => self.flows.iter().map(|flows| height_of_code(flows, room.width, size)).fold(0.0, f64::max),
        };
        self.heights.fitting(room, self.largest, tallest)
    }

    fn wrapped_lines(&self, width: f64, size: f64) -> usize {
        const LONGEST_UNWRAPPED: f64 = 23.0;
        self.flows[0].iter().map(Flow::width).filter(|&line| line * size > width && line <= LONGEST_UNWRAPPED).count()
    }
}

impl Pane for Code<'_> {
    fn cost(&self, room: Size) -> f64 {
        let (size, height) = self.fitting(room);
        let overflow = if height > room.height + 1e-6 { 6.0 + 12.0 * (1.0 - room.height / height) } else { 0.0 };
        let narrowness = 0.8 * self.wrapped_lines(room.width, size) as f64 + (13.0 - room.width / size).max(0.0) * 3.0;
        0.5 * cost_of_size(size)
            + narrowness
            + overflow
            + cost_of_slack(Size::new(room.width.min(22.0 * size), height), room)
    }

    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<Placed>> {
        let ((size, tallest), lines, flows) = (self.fitting(frame.size()), self.pages[position], &self.flows[position]);
        let current = lines.iter().position(|line| line.is_current).unwrap_or(0);
        let mut shown = 0..lines.len();
        while shown.len() > 1 && height_of_code(&flows[shown.clone()], frame.width(), size) > frame.height() + 1e-6 {
            if current - shown.start >= shown.end - 1 - current { shown.start += 1 } else { shown.end -= 1 }
        }
        let needed = flows.iter().map(|flow| flow.width() + 0.5).fold(28.0, f64::max);
        let frame = centred(Size::new(frame.width().min(needed * size), tallest), frame);
        vec![vec![Placed { frame, size, content: Content::Code(lines[shown].to_vec()) }]]
    }
}
