//! The pane of a figure. A figure is scaled down to fit, but only until its text has the smallest font size. Next
//! its states move closer together. If it is still too large, a step shows a window on it, and any other page shows it in overlapping tiles.

use std::cell::Cell;

use kurbo::{Point, Rect, Size};

use super::content::{ItemContent, SlideItem};
use super::pane::{Pane, centred, cost_of_font_size, cost_of_unused_space};
use super::squeeze::FreeStrips;
use crate::emit::lesson::measure::{LEADING, MIN_FONT_SIZE, width_in_sentence};
use crate::explain::Text;
use crate::figure::{EdgeShape, FONT_SIZE, Figure, Fonts, Mark, StateShape};

/// A figure is never enlarged, or its text would outgrow the slide's.
const MAX_SCALE: f64 = 1.0;
/// The font size of a caption.
const CAPTION_SIZE: f64 = 9.0;
/// How far two neighbouring tiles overlap, in the figure's points. That is more than a usual state is wide, so that
/// it is whole in one of them.
const OVERLAP: f64 = 70.0;

/// One figure as each page of a run shows it.
pub struct FigurePane<'a> {
    /// The figure and its caption on each page.
    pages: Vec<(&'a Figure, Option<&'a Text>)>,
    /// The bounding box of what any of the figures shows.
    frame: Rect,
    strips: FreeStrips,
    /// The scale at which the smallest text has the smallest font size allowed.
    min_scale: f64,
    /// Whether a window may stand for the whole figure: in a run of several steps, or in a single step that marks
    /// something.
    scrolls: bool,
    /// The origin of the window of the step before. The window moves only if it has to, so `fill` must be called
    /// for the pages in order.
    last_window: Cell<Option<Point>>,
    fonts: &'a Fonts,
}

impl<'a> FigurePane<'a> {
    pub fn new(pages: &[(&'a Figure, Option<&'a Text>)], is_step: bool, fonts: &'a Fonts) -> Self {
        let frame = pages.iter().map(|page| page.0.bounds()).reduce(|a, b| a.union(b)).unwrap_or_default();
        Self {
            min_scale: pages.iter().map(|page| MIN_FONT_SIZE / page.0.smallest_text()).fold(0.0, f64::max),
            scrolls: is_step && pages.len() + usize::from(!marked_bounds(pages[0].0).is_empty()) > 1,
            last_window: Cell::new(None),
            strips: FreeStrips::of(pages.iter().map(|page| page.0), frame),
            pages: pages.to_vec(),
            frame,
            fonts,
        }
    }

    fn caption_height(&self) -> f64 {
        if self.pages[0].1.is_some() { LEADING * CAPTION_SIZE } else { 0.0 }
    }

    /// The scale at which `size` fits into `available`, kept within the limits.
    fn scale(&self, size: Size, available: Size) -> f64 {
        (available.width / size.width).min(available.height / size.height).min(MAX_SCALE).max(self.min_scale)
    }

    /// How much the figure's free strips give up, so that it fits into `available` at the smallest scale if it can.
    fn saving(&self, available: Size) -> Size {
        (self.frame.size() - available / self.min_scale).max(Size::ZERO).min(self.strips.slack())
    }

    /// A window of `size` within `frame`. It shows the whole figure if it can, and else as many of the marked parts
    /// as fit.
    fn window(&self, figure: &Figure, frame: Rect, size: Size) -> Rect {
        let fits = |part: &Rect| part.width() <= size.width && part.height() <= size.height;
        let marked = marked_bounds(figure);
        let unions =
            (1..=marked.len()).rev().filter_map(|count| marked[..count].iter().copied().reduce(|a, b| a.union(b)));
        let focus = [figure.bounds()].into_iter().chain(unions.map(|part| part.inflate(6.0, 6.0))).find(fits);
        let mut origin = self.last_window.get().unwrap_or(frame.origin());
        if let Some(focus) = focus.filter(|&focus| !Rect::from_origin_size(origin, size).contains_rect(focus)) {
            origin = Rect::from_center_size(focus.center(), size).origin();
        }
        origin.x = origin.x.min(frame.x1 - size.width).max(frame.x0);
        origin.y = origin.y.min(frame.y1 - size.height).max(frame.y0);
        self.last_window.set(Some(origin));
        Rect::from_origin_size(origin, size)
    }
}

/// The bounding boxes of what a step has highlighted, and then of what it has faded. Of each kind, the states come
/// first.
fn marked_bounds(figure: &Figure) -> Vec<Rect> {
    let mut parts = Vec::new();
    for mark in [Mark::Highlighted, Mark::Faded] {
        parts.extend(figure.shown_states().filter(|state| state.mark == mark).map(StateShape::bounds));
        parts.extend(figure.shown_edges().filter(|edge| edge.mark == mark).map(EdgeShape::bounds));
    }
    parts
}

/// The offsets of evenly spaced, overlapping tiles of the length `window` that together cover `length`.
fn tile_offsets(length: f64, window: f64) -> impl Iterator<Item = f64> + Clone {
    let further = ((length - window - 1e-6) / (window - OVERLAP).max(window / 2.0)).ceil().max(0.0) as usize;
    (0..=further).map(move |tile| (length - window) * tile as f64 / further.max(1) as f64)
}

impl Pane for FigurePane<'_> {
    fn cost(&self, available: Size) -> f64 {
        let available = Size::new(available.width, (available.height - self.caption_height()).max(1.0));
        let (scale, saved) = (self.scale(self.frame.size(), available), self.saving(available));
        let used = (self.frame.size() - saved) * scale;
        let crowding = 15.0 * (saved.width / self.frame.width() + saved.height / self.frame.height());
        let visible = (available.width / used.width).min(1.0) * (available.height / used.height).min(1.0);
        let loss = match visible {
            0.9999.. => 0.0,
            _ if self.scrolls => {
                12.0 + 22.0 * (1.0 - visible)
                    + 0.3 * ((90.0 - available.height).max(0.0) + (150.0 - available.width).max(0.0))
            }
            _ => 20.0 / visible,
        };
        1.3 * cost_of_font_size(MIN_FONT_SIZE * scale / self.min_scale)
            + crowding
            + loss
            + cost_of_unused_space(used, available)
    }

    fn fill(&self, position: usize, available: Rect) -> Vec<Vec<SlideItem>> {
        let ((figure, caption), frame) = (self.pages[position], self.frame);
        let available = Rect { y0: available.y0 + self.caption_height(), ..available };
        let (scale, saved) = (self.scale(frame.size(), available.size()), self.saving(available.size()));
        let (figure, frame) = (&self.strips.squeezed(figure, saved), frame.with_size(frame.size() - saved));
        let size = frame.size().min(available.size() / scale);
        let windows = match self.scrolls {
            true => vec![self.window(figure, frame, size)],
            false => {
                let row = |y| {
                    tile_offsets(frame.width(), size.width)
                        .map(move |x| Rect::from_origin_size(frame.origin() + (x, y), size))
                };
                tile_offsets(frame.height(), size.height).flat_map(row).collect()
            }
        };
        let place = centred(size * scale, available);
        let caption = caption.map(|caption| SlideItem {
            frame: Rect::new(available.x0, place.y0 - self.caption_height(), available.x1, place.y0),
            size: CAPTION_SIZE,
            content: ItemContent::Caption(
                caption.shortened(available.width() / CAPTION_SIZE, |text| width_in_sentence(text, self.fonts)),
            ),
        });
        let slide = |window| {
            let content = ItemContent::Figure(Box::new(figure.cropped(window)));
            caption.iter().cloned().chain([SlideItem { frame: place, size: scale * FONT_SIZE, content }]).collect()
        };
        windows.into_iter().map(slide).collect()
    }

    fn is_display(&self) -> bool {
        true
    }

    fn scrolls(&self) -> bool {
        self.scrolls
    }
}
