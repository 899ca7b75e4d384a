//! What stands on a finished slide. PDF, beamer and HTML each draw these items.

use kurbo::Rect;

use crate::emit::lesson::measured_table::MeasuredTable;
use crate::explain::{CodeLine, Part, Text};
use crate::figure::Figure;

/// One thing on a slide, with its position.
#[derive(Clone)]
pub struct SlideItem {
    pub frame: Rect,
    /// The font size of its text.
    pub size: f64,
    pub content: ItemContent,
}

/// What a [`SlideItem`] shows.
#[derive(Clone)]
pub enum ItemContent {
    /// The page's title, after a label such as "Step 3".
    Heading {
        label: Option<Text>,
        title: Text,
    },
    /// One line that shows what is given. It is aligned to the right of its frame if `is_right`.
    Input {
        text: Text,
        is_right: bool,
    },
    /// One line at the bottom: the lesson's title on the left, or the slide's number on the right.
    Footer {
        text: Text,
        is_right: bool,
    },
    /// One centred line above a figure.
    Caption(Text),
    /// Running text.
    Prose(Vec<Part>),
    /// Pseudocode.
    Code(Vec<CodeLine>),
    Table(MeasuredTable),
    /// A figure, scaled to fill its frame.
    Figure(Box<Figure>),
    /// An empty frame to draw an answer in.
    Canvas,
}
