//! The interface of a pane, which is a rectangular part of a slide, and the costs that all kinds of panes share.

use kurbo::{Rect, Size};

use super::content::SlideItem;
use crate::emit::lesson::measure::MIN_FONT_SIZE;

/// One figure, table, text or listing, as it appears on each page of a run. All pages get the same frame and font
/// size, so the most demanding page decides the cost.
pub trait Pane {
    /// How bad it would look in a frame of the size `available`: 0 if it fits in large type, about 2 in the
    /// smallest type, and more the more has to be hidden or moved to a further slide.
    fn cost(&self, available: Size) -> f64;

    /// The items in `frame` for the run's page at `position`: one list for each slide that it needs.
    fn fill(&self, position: usize, frame: Rect) -> Vec<Vec<SlideItem>>;

    /// Whether it is a figure or a table.
    fn is_display(&self) -> bool {
        false
    }

    /// What it costs to leave it out of a step's slide. `None` if the step needs it.
    fn cost_of_omission(&self) -> Option<f64> {
        None
    }

    /// Whether it may show only the part that a step works on.
    fn scrolls(&self) -> bool {
        false
    }
}

/// The font sizes to try, from `largest` down to the smallest in half points.
pub fn font_sizes(largest: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(largest), |size| Some(size - 0.5)).take_while(|&size| size >= MIN_FONT_SIZE)
}

/// The cost of a font size: nothing from 12 points up, rising quadratically to 2 at the smallest size.
pub fn cost_of_font_size(size: f64) -> f64 {
    let shortfall = ((12.0 - size) / (12.0 - MIN_FONT_SIZE)).max(0.0);
    2.0 * shortfall * shortfall
}

/// The cost of unused space in a frame. It is slight, so that it only spreads the spare space evenly among the
/// panes.
pub fn cost_of_unused_space(used: Size, available: Size) -> f64 {
    let slack = |used: f64, available: f64| ((available - used).max(0.0) / 300.0).powi(2);
    0.3 * (slack(used.width, available.width) + 2.0 * slack(used.height, available.height))
}

/// A rectangle of `size` in the middle of `frame`, cut down to the frame if it is larger.
pub fn centred(size: Size, frame: Rect) -> Rect {
    Rect::from_center_size(frame.center(), Size::new(size.width.min(frame.width()), size.height.min(frame.height())))
}
