//! Colours and line widths. The hues are Okabe and Ito's, and no mark differs by hue alone.

use crate::automaton::choices;
use crate::figure::{Caption, EdgeShape, Figure, Line, Mark, StateShape, Stretch};
use crate::pipeline::{Ink, Style};

choices! {
    /// The colours of a figure.
    pub enum Theme {
        /// Black on white
        Print = "print",
        /// Blue and vermilion, which colour-blind readers can tell apart
        Colour = "colour" | "color",
        /// Light on dark
        Dark = "dark",
    }
    default Print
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

    /// With so many hundredths of another colour.
    fn mixed(self, other: Self, share: u32) -> Self {
        let channels = self.channels().into_iter().zip(other.channels());
        Self(channels.fold(0, |sum, (a, b)| (sum << 8) | ((u32::from(a) * (100 - share) + u32::from(b) * share) / 100)))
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

/// What a colour is for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Paper,
    Text,
    Edge,
    Outline,
    Fill,
    FinalFill,
    Accent,
    AccentText,
    AccentFill,
    /// Traps and dashed links.
    Quiet,
    Faded,
    Red,
    Green,
    Blue,
}

/// The colours of each role in print, in colour and in the dark.
const PALETTE: [(Role, [u32; 3]); 14] = [
    (Role::Paper, [0xffffff, 0xffffff, 0x15191f]),
    (Role::Text, [0x000000, 0x000000, 0xf0f3f6]),
    (Role::Edge, [0x000000, 0x3a4856, 0xc3ccd6]),
    (Role::Outline, [0x000000, 0x0072b2, 0x56b4e9]),
    (Role::Fill, [0xffffff, 0xeef6fb, 0x1b2835]),
    (Role::FinalFill, [0xffffff, 0xc9e4f5, 0x1d405a]),
    (Role::Accent, [0x000000, 0xd55e00, 0xf5b031]),
    (Role::AccentText, [0x000000, 0xa84700, 0xffcb66]),
    (Role::AccentFill, [0xdddddd, 0xfde5cc, 0x4d3a12]),
    (Role::Quiet, [0x666666, 0x6b7682, 0x8b96a3]),
    (Role::Faded, [0xb0b0b0, 0xb4bcc4, 0x5d6875]),
    // An author who asks for a colour gets it in print too.
    (Role::Red, [0xc8281e, 0xc8281e, 0xff7b6b]),
    (Role::Green, [0x00835f, 0x00835f, 0x3fd0a4]),
    (Role::Blue, [0x1450c8, 0x1450c8, 0x7ea6ff]),
];

/// The hues of classes. Their count is prime to that of the hatchings, so the pairs repeat late.
const CLASS_HUES: [u32; 7] = [0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xd9cb1a, 0x0072b2, 0xd55e00];
/// How dark the classes are in print, in hundredths.
const CLASS_GREYS: [u32; 3] = [20, 0, 8];

pub(super) const BOX_CORNER: f64 = 7.0;
pub(super) const PATCH_CORNER: f64 = 3.0;

const THIN: f64 = 0.8;
const NORMAL: f64 = 1.1;
const THICK: f64 = 2.2;
const DASHED: [f64; 2] = [4.5, 3.0];
const DOTTED: [f64; 2] = [2.0, 2.2];

impl Theme {
    pub(crate) fn paper(self) -> Colour {
        self.colour(Role::Paper)
    }

    fn colour(self, role: Role) -> Colour {
        Colour(PALETTE[role as usize].1[self as usize])
    }

    pub(super) fn colours(self) -> impl Iterator<Item = (Role, Colour)> {
        PALETTE.into_iter().map(move |(role, _)| (role, self.colour(role)))
    }

    pub(super) fn state(self, state: &StateShape) -> Look {
        let mut look = self.state_look(state.mark, state.is_final, state.is_trap && state.class.is_none());
        if let Some(ink) = self.ink(state.style, state.mark) {
            (look.pen.colour, look.text, look.fill) = (ink, ink, self.paper().mixed(ink, 10));
        }
        if let Some(class) = state.class.filter(|_| state.mark != Mark::Faded) {
            look.fill = self.class_fill(class);
            // The fill no longer shows the mark, so the outline has to.
            look.pen.width = if state.mark == Mark::Highlighted { 1.1 * THICK } else { look.pen.width };
        }
        Look { pen: styled(look.pen, state.style, 0.8 * THICK), ..look }
    }

    /// The tint of a class's states.
    pub(crate) fn class_fill(self, class: usize) -> Colour {
        match self {
            Self::Print => Colour::WHITE.mixed(Colour::BLACK, CLASS_GREYS[class % CLASS_GREYS.len()]),
            _ => self.paper().mixed(Colour(CLASS_HUES[class % CLASS_HUES.len()]), 32),
        }
    }

    pub(super) fn hatching_pen(self, class: usize) -> Pen {
        let hue = if self == Self::Print { Colour(0x777777) } else { Colour(CLASS_HUES[class % CLASS_HUES.len()]) };
        Pen::solid(hue, 0.7)
    }

    /// The author's colour, unless the mark has one of its own.
    fn ink(self, style: Style, mark: Mark) -> Option<Colour> {
        Some(self.colour(match style.ink.filter(|_| !matches!(mark, Mark::Highlighted | Mark::Faded))? {
            Ink::Grey => return Some(self.colour(Role::Quiet).mixed(self.paper(), 18)),
            Ink::Red => Role::Red,
            Ink::Green => Role::Green,
            Ink::Blue => Role::Blue,
        }))
    }

    /// The box around a subexpression.
    pub(super) fn box_look(self, mark: Mark) -> Look {
        let (line, width, text) = match mark {
            Mark::Highlighted => (Role::Accent, 1.4, Role::AccentText),
            Mark::Faded => (Role::Faded, THIN, Role::Faded),
            _ => (Role::Faded, THIN, Role::Quiet),
        };
        let pen = Pen { colour: self.colour(line), width, dashes: (mark == Mark::Temporary).then_some(DOTTED) };
        let tint = if mark == Mark::Highlighted { 45 } else { 0 };
        Look { pen, fill: self.paper().mixed(self.colour(Role::AccentFill), tint), text: self.colour(text) }
    }

    /// The patch behind what is lit in a label.
    pub(super) fn patch(self) -> Colour {
        self.colour(Role::AccentFill).mixed(self.colour(Role::Accent), 10)
    }

    /// Where a part of a caption is lit, the rest steps back.
    pub(super) fn text(self, caption: &Caption, stretch: &Stretch, look: Look) -> Colour {
        if caption.lit.is_empty() || stretch.is_lit { look.text } else { self.unlit() }
    }

    pub(super) fn unlit(self) -> Colour {
        self.colour(Role::Quiet)
    }

    pub(super) fn state_look(self, mark: Mark, is_final: bool, is_trap: bool) -> Look {
        let look = |line, width, fill, text| Look {
            pen: Pen::solid(self.colour(line), width),
            fill: self.colour(fill),
            text: self.colour(text),
        };
        let usual = look(Role::Outline, NORMAL, if is_final { Role::FinalFill } else { Role::Fill }, Role::Text);
        match mark {
            Mark::Highlighted => look(Role::Accent, 0.8 * THICK, Role::AccentFill, Role::Text),
            Mark::Faded => look(Role::Faded, NORMAL, Role::Paper, Role::Quiet),
            Mark::Temporary => Look { pen: Pen { dashes: Some(DOTTED), ..usual.pen }, fill: self.paper(), ..usual },
            _ if is_trap => look(Role::Quiet, NORMAL, Role::Paper, Role::Quiet),
            _ => usual,
        }
    }

    pub(super) fn edge(self, figure: &Figure, edge: &EdgeShape) -> Look {
        let mut look = self.edge_look(edge.mark, edge.line, figure.states[edge.to].is_trap);
        if let Some(ink) = self.ink(edge.style, edge.mark) {
            (look.pen.colour, look.text, look.fill) = (ink, ink, ink);
        }
        Look { pen: styled(look.pen, edge.style, THICK), ..look }
    }

    pub(super) fn start_arrow(self, state: &StateShape) -> Look {
        let mark = if state.mark == Mark::Faded { Mark::Faded } else { Mark::Plain };
        self.edge_look(mark, Line::Plain, false)
    }

    pub(super) fn edge_look(self, mark: Mark, line: Line, enters_trap: bool) -> Look {
        let is_quiet = enters_trap || line == Line::Dashed;
        let (ink, text) = match mark {
            Mark::Highlighted => (Role::Accent, Role::AccentText),
            Mark::Faded => (Role::Faded, Role::Quiet),
            _ if is_quiet => (Role::Quiet, Role::Quiet),
            _ => (Role::Edge, Role::Text),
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
        let colour = self.colour(ink);
        Look { pen: Pen { colour, width, dashes }, fill: colour, text: self.colour(text) }
    }
}

fn styled(pen: Pen, style: Style, bold: f64) -> Pen {
    let width = if style.is_bold { pen.width + bold - NORMAL } else { pen.width };
    Pen { width, dashes: pen.dashes.or(style.is_dashed.then_some(DASHED)), ..pen }
}
