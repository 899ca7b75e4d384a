//! Colours and line widths. The hues are Okabe and Ito's, and no mark differs by hue alone.

use crate::figure::{EdgeShape, Figure, Line, Mark, StateShape};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Theme {
    /// Black on white
    #[default]
    Print,
    /// Blue and vermilion, which colour-blind readers can tell apart
    #[value(alias = "color")]
    Colour,
    /// Light on dark
    Dark,
}

/// Red, green and blue, as in `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    pub const BLACK: Self = Self(0x000000);
    pub const WHITE: Self = Self(0xffffff);

    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }
}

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

/// How one state or edge is painted.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Look {
    pub pen: Pen,
    pub fill: Colour,
    pub text: Colour,
}

struct Palette {
    paper: Colour,
    text: Colour,
    edge: Colour,
    outline: Colour,
    fill: Colour,
    final_fill: Colour,
    accent: Colour,
    accent_text: Colour,
    accent_fill: Colour,
    /// For traps and dashed links.
    quiet: Colour,
    faded: Colour,
}

const THIN: f64 = 0.8;
const NORMAL: f64 = 1.1;
const THICK: f64 = 2.2;
const DASHED: [f64; 2] = [4.5, 3.0];
const DOTTED: [f64; 2] = [2.0, 2.2];

impl Theme {
    pub fn paper(self) -> Colour {
        self.palette().paper
    }

    fn palette(self) -> Palette {
        let colours = match self {
            Self::Print => [
                0xffffff, 0x000000, 0x000000, 0x000000, 0xffffff, 0xffffff, 0x000000, 0x000000, 0xdddddd, 0x666666,
                0xb0b0b0,
            ],
            Self::Colour => [
                0xffffff, 0x14202b, 0x3a4856, 0x0072b2, 0xeef6fb, 0xc9e4f5, 0xd55e00, 0xa84700, 0xfde5cc, 0x6b7682,
                0xb4bcc4,
            ],
            Self::Dark => [
                0x15191f, 0xf0f3f6, 0xc3ccd6, 0x56b4e9, 0x1b2835, 0x1d405a, 0xf5b031, 0xffcb66, 0x4d3a12, 0x8b96a3,
                0x525c68,
            ],
        };
        let [paper, text, edge, outline, fill, final_fill, accent, accent_text, accent_fill, quiet, faded] =
            colours.map(Colour);
        Palette { paper, text, edge, outline, fill, final_fill, accent, accent_text, accent_fill, quiet, faded }
    }

    pub(super) fn state(self, state: &StateShape) -> Look {
        self.state_look(state.mark, state.is_final, state.is_trap)
    }

    pub(super) fn state_look(self, mark: Mark, is_final: bool, is_trap: bool) -> Look {
        let palette = self.palette();
        let look = |colour, width, fill, text| Look { pen: Pen::solid(colour, width), fill, text };
        let usual =
            look(palette.outline, NORMAL, if is_final { palette.final_fill } else { palette.fill }, palette.text);
        match mark {
            Mark::Highlighted => look(palette.accent, 0.8 * THICK, palette.accent_fill, palette.text),
            Mark::Faded => look(palette.faded, NORMAL, palette.paper, palette.faded),
            Mark::Temporary => Look { pen: Pen { dashes: Some(DOTTED), ..usual.pen }, fill: palette.paper, ..usual },
            Mark::Plain if is_trap => look(palette.quiet, NORMAL, palette.paper, palette.quiet),
            Mark::Plain => usual,
        }
    }

    pub(super) fn edge(self, figure: &Figure, edge: &EdgeShape) -> Look {
        self.edge_look(edge.mark, edge.line, figure.states[edge.to].is_trap)
    }

    pub(super) fn start_arrow(self, state: &StateShape) -> Look {
        let mark = if state.mark == Mark::Faded { Mark::Faded } else { Mark::Plain };
        self.edge_look(mark, Line::Plain, false)
    }

    pub(super) fn edge_look(self, mark: Mark, line: Line, enters_trap: bool) -> Look {
        let palette = self.palette();
        let is_quiet = enters_trap || line == Line::Dashed;
        let (colour, text) = match mark {
            Mark::Highlighted => (palette.accent, palette.accent_text),
            Mark::Faded => (palette.faded, palette.faded),
            _ if is_quiet => (palette.quiet, palette.quiet),
            _ => (palette.edge, palette.text),
        };
        let width = match (line, mark) {
            (Line::Bold, Mark::Highlighted) => 1.45 * THICK,
            (Line::Bold, _) | (_, Mark::Highlighted) => THICK,
            _ if is_quiet => THIN,
            _ => NORMAL,
        };
        let dashes = match (line, mark) {
            (Line::Dashed, _) => Some(DASHED),
            (_, Mark::Temporary) => Some(DOTTED),
            _ => None,
        };
        Look { pen: Pen { colour, width, dashes }, fill: colour, text }
    }
}
