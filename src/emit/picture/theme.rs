//! The colours and line widths of figures. The hues are Okabe and Ito's, which colour-blind readers can tell apart,
//! and no two marks differ by hue alone.

pub use crate::figure::Theme;
use crate::figure::{EdgeShape, Figure, LineStyle, Mark, PlacedText, StateShape, TextSegment};
use crate::pipeline::{Ink, Style};

/// An RGB colour, as `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    pub const BLACK: Self = Self(0x000000);
    pub const WHITE: Self = Self(0xffffff);

    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    /// This colour mixed with `percent` percent of `other`.
    fn mixed(self, other: Self, percent: u32) -> Self {
        let channels = self.channels().into_iter().zip(other.channels());
        Self(
            channels
                .fold(0, |sum, (a, b)| (sum << 8) | ((u32::from(a) * (100 - percent) + u32::from(b) * percent) / 100)),
        )
    }
}

/// How a line is stroked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<[f64; 2]>,
}

impl Pen {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: None }
    }
}

/// How one state, edge or box is painted.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Painting {
    pub pen: Pen,
    /// The colour inside a state or a box, or of an arrowhead.
    pub fill: Colour,
    pub text: Colour,
}

/// What a colour is used for. The variants are in the order of the rows of [`PALETTE`]. TikZ output names its
/// colours after them, as in `fsacAccent`, so renaming one changes that output.
#[derive(Clone, Copy, Debug)]
pub(super) enum ColourRole {
    /// The background.
    Paper,
    Text,
    Edge,
    /// The outline of a state.
    Outline,
    /// The inside of a state that is not final.
    Fill,
    FinalFill,
    /// Highlighted lines.
    Accent,
    AccentText,
    AccentFill,
    /// Trap states, the edges into them, dashed links, and text that should not draw the eye.
    Quiet,
    Faded,
    Red,
    Green,
    Blue,
}

/// The colour of each role in the themes print, colour and dark.
const PALETTE: [(ColourRole, [u32; 3]); 14] = [
    (ColourRole::Paper, [0xffffff, 0xffffff, 0x15191f]),
    (ColourRole::Text, [0x000000, 0x000000, 0xf0f3f6]),
    (ColourRole::Edge, [0x000000, 0x3a4856, 0xc3ccd6]),
    (ColourRole::Outline, [0x000000, 0x0072b2, 0x56b4e9]),
    (ColourRole::Fill, [0xffffff, 0xeef6fb, 0x1b2835]),
    (ColourRole::FinalFill, [0xffffff, 0xc9e4f5, 0x1d405a]),
    (ColourRole::Accent, [0x000000, 0xd55e00, 0xf5b031]),
    (ColourRole::AccentText, [0x000000, 0xa84700, 0xffcb66]),
    (ColourRole::AccentFill, [0xdddddd, 0xfde5cc, 0x4d3a12]),
    (ColourRole::Quiet, [0x666666, 0x6b7682, 0x8b96a3]),
    (ColourRole::Faded, [0xb0b0b0, 0xb4bcc4, 0x5d6875]),
    // An author who asks for a colour gets it in print too.
    (ColourRole::Red, [0xc8281e, 0xc8281e, 0xff7b6b]),
    (ColourRole::Green, [0x00835f, 0x00835f, 0x3fd0a4]),
    (ColourRole::Blue, [0x1450c8, 0x1450c8, 0x7ea6ff]),
];

/// The hues of equivalence classes. Their count is coprime to that of the hatching patterns, so a pair of hue and
/// pattern repeats as late as possible.
const CLASS_HUES: [u32; 7] = [0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xd9cb1a, 0x0072b2, 0xd55e00];
/// The greys of equivalence classes in the print theme, in percent of black.
const CLASS_GREYS: [u32; 3] = [20, 0, 8];

/// The corner radius of a subexpression's box.
pub(super) const BOX_CORNER: f64 = 7.0;
/// The corner radius of the rectangle behind highlighted text.
pub(super) const PATCH_CORNER: f64 = 3.0;

/// Line widths in points.
const THIN: f64 = 0.8;
const NORMAL: f64 = 1.1;
const THICK: f64 = 2.2;
/// Dash patterns, as the lengths of a dash and of the gap after it.
const DASHED: [f64; 2] = [4.5, 3.0];
const DOTTED: [f64; 2] = [2.0, 2.2];

impl Theme {
    pub(crate) fn background(self) -> Colour {
        self.colour(ColourRole::Paper)
    }

    fn colour(self, role: ColourRole) -> Colour {
        Colour(PALETTE[role as usize].1[self as usize])
    }

    /// Every role with its colour in this theme.
    pub(super) fn colours(self) -> impl Iterator<Item = (ColourRole, Colour)> {
        PALETTE.into_iter().map(move |(role, _)| (role, self.colour(role)))
    }

    /// How a state is painted, given its mark, the author's style and its class.
    pub(super) fn state_painting(self, state: &StateShape) -> Painting {
        let mut painting = self.base_state_painting(state.mark, state.is_final, state.is_trap && state.class.is_none());
        if let Some(ink) = self.author_colour(state.style, state.mark) {
            (painting.pen.colour, painting.text, painting.fill) = (ink, ink, self.background().mixed(ink, 10));
        }
        if let Some(class) = state.class.filter(|_| state.mark != Mark::Faded) {
            painting.fill = self.class_fill(class);
            // The fill no longer shows the mark, so the outline has to.
            painting.pen.width = if state.mark == Mark::Highlighted { 1.1 * THICK } else { painting.pen.width };
        }
        Painting { pen: styled(painting.pen, state.style, 0.8 * THICK), ..painting }
    }

    /// The fill of the states of an equivalence class.
    pub(crate) fn class_fill(self, class: usize) -> Colour {
        match self {
            Self::Print => Colour::WHITE.mixed(Colour::BLACK, CLASS_GREYS[class % CLASS_GREYS.len()]),
            _ => self.background().mixed(Colour(CLASS_HUES[class % CLASS_HUES.len()]), 32),
        }
    }

    pub(super) fn hatching_pen(self, class: usize) -> Pen {
        let hue = if self == Self::Print { Colour(0x777777) } else { Colour(CLASS_HUES[class % CLASS_HUES.len()]) };
        Pen::solid(hue, 0.7)
    }

    /// The colour that the author asked for, if any. A highlighted or faded mark overrides it.
    fn author_colour(self, style: Style, mark: Mark) -> Option<Colour> {
        Some(self.colour(match style.ink.filter(|_| !matches!(mark, Mark::Highlighted | Mark::Faded))? {
            Ink::Grey => return Some(self.colour(ColourRole::Quiet).mixed(self.background(), 18)),
            Ink::Red => ColourRole::Red,
            Ink::Green => ColourRole::Green,
            Ink::Blue => ColourRole::Blue,
        }))
    }

    /// How the box around a subexpression is painted.
    pub(super) fn box_painting(self, mark: Mark) -> Painting {
        let (line, width, text) = match mark {
            Mark::Highlighted => (ColourRole::Accent, 1.4, ColourRole::AccentText),
            Mark::Faded => (ColourRole::Faded, THIN, ColourRole::Faded),
            _ => (ColourRole::Faded, THIN, ColourRole::Quiet),
        };
        let pen = Pen { colour: self.colour(line), width, dashes: (mark == Mark::Temporary).then_some(DOTTED) };
        let tint = if mark == Mark::Highlighted { 45 } else { 0 };
        Painting {
            pen,
            fill: self.background().mixed(self.colour(ColourRole::AccentFill), tint),
            text: self.colour(text),
        }
    }

    /// The colour behind the highlighted part of a label.
    pub(super) fn patch_colour(self) -> Colour {
        self.colour(ColourRole::AccentFill).mixed(self.colour(ColourRole::Accent), 10)
    }

    /// The colour of a segment of text. If a part of the text is highlighted, the rest is muted.
    pub(super) fn text_colour(self, placed: &PlacedText, segment: &TextSegment, painting: Painting) -> Colour {
        if placed.highlighted_spans.is_empty() || segment.is_highlighted { painting.text } else { self.muted_text() }
    }

    /// The colour of the rest of a label that is partly highlighted.
    pub(super) fn muted_text(self) -> Colour {
        self.colour(ColourRole::Quiet)
    }

    /// How a state is painted before the author's style and its class are applied.
    pub(super) fn base_state_painting(self, mark: Mark, is_final: bool, is_trap: bool) -> Painting {
        let painting = |line, width, fill, text| Painting {
            pen: Pen::solid(self.colour(line), width),
            fill: self.colour(fill),
            text: self.colour(text),
        };
        let usual = painting(
            ColourRole::Outline,
            NORMAL,
            if is_final { ColourRole::FinalFill } else { ColourRole::Fill },
            ColourRole::Text,
        );
        match mark {
            Mark::Highlighted => painting(ColourRole::Accent, 0.8 * THICK, ColourRole::AccentFill, ColourRole::Text),
            Mark::Faded => painting(ColourRole::Faded, NORMAL, ColourRole::Paper, ColourRole::Quiet),
            Mark::Temporary => {
                Painting { pen: Pen { dashes: Some(DOTTED), ..usual.pen }, fill: self.background(), ..usual }
            }
            _ if is_trap => painting(ColourRole::Quiet, NORMAL, ColourRole::Paper, ColourRole::Quiet),
            _ => usual,
        }
    }

    /// How an edge is painted, given its mark, its line and the author's style.
    pub(super) fn edge_painting(self, figure: &Figure, edge: &EdgeShape) -> Painting {
        let mut painting = self.base_edge_painting(edge.mark, edge.line, figure.states[edge.to].is_trap);
        if let Some(ink) = self.author_colour(edge.style, edge.mark) {
            (painting.pen.colour, painting.text, painting.fill) = (ink, ink, ink);
        }
        Painting { pen: styled(painting.pen, edge.style, THICK), ..painting }
    }

    /// How a state's start arrow is painted. It fades with its state, but is never highlighted.
    pub(super) fn start_arrow_painting(self, state: &StateShape) -> Painting {
        let mark = if state.mark == Mark::Faded { Mark::Faded } else { Mark::Plain };
        self.base_edge_painting(mark, LineStyle::Plain, false)
    }

    /// How an edge is painted before the author's style is applied.
    pub(super) fn base_edge_painting(self, mark: Mark, line: LineStyle, enters_trap: bool) -> Painting {
        let is_muted = enters_trap || line == LineStyle::Dashed;
        let (ink, text) = match mark {
            Mark::Highlighted => (ColourRole::Accent, ColourRole::AccentText),
            Mark::Faded => (ColourRole::Faded, ColourRole::Quiet),
            _ if is_muted => (ColourRole::Quiet, ColourRole::Quiet),
            _ => (ColourRole::Edge, ColourRole::Text),
        };
        let width = match (line, mark) {
            (LineStyle::Bold, Mark::Highlighted) => 1.45 * THICK,
            (LineStyle::Bold, _) | (_, Mark::Highlighted) => THICK,
            _ if is_muted => THIN,
            _ => NORMAL,
        };
        let dashes = match (line, mark) {
            (LineStyle::Dashed, _) => Some(DASHED),
            (_, Mark::Temporary) => Some(DOTTED),
            _ => None,
        };
        let colour = self.colour(ink);
        Painting { pen: Pen { colour, width, dashes }, fill: colour, text: self.colour(text) }
    }
}

/// Applies the author's `bold` and `dashed` to a pen. `bold_width` is the width that a normal line gets if it is
/// bold.
fn styled(pen: Pen, style: Style, bold_width: f64) -> Pen {
    let width = if style.is_bold { pen.width + bold_width - NORMAL } else { pen.width };
    Pen { width, dashes: pen.dashes.or(style.is_dashed.then_some(DASHED)), ..pen }
}
