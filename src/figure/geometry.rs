//! A finished layout. Lengths are in points and y grows downward.

use kurbo::{BezPath, Point, Rect, Size, Vec2};

use super::diagram::{Line, Mark};
use super::language::Language;
use super::plane::{Oval, direction};
use super::text::{Block, FONT_SIZE, Fonts, Piece};
use crate::pipeline::Style;

/// The distance between the two rings of a final state.
pub const RING_GAP: f64 = 3.0;

/// The geometry of one diagram, with states and edges in that diagram's order.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The frame, whose top left corner is the origin.
    pub size: Size,
    /// A point from which the states lie at round distances; the same throughout a series.
    pub anchor: Point,
    pub grid: Grid,
    pub states: Vec<StateShape>,
    pub edges: Vec<EdgeShape>,
    /// Outer ones first.
    pub boxes: Vec<BoxShape>,
    /// Only pins can force a label or an edge onto something else.
    pub has_overlaps: bool,
    /// Those that its text was measured in.
    pub fonts: Fonts,
    /// That of its description.
    pub language: Language,
}

/// Where the pin (0, 0) lies, and how long a unit is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub origin: Point,
    pub unit: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BoxShape {
    pub frame: Rect,
    pub title: Option<Caption>,
    pub mark: Mark,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StateShape {
    /// As in the diagram.
    pub key: String,
    pub outline: Oval,
    pub name: Caption,
    /// The name as one line of plain text.
    pub title: String,
    /// The side from which the start arrow comes.
    pub start: Option<Compass>,
    pub is_final: bool,
    pub is_trap: bool,
    pub mark: Mark,
    pub style: Style,
    pub class: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EdgeShape {
    pub from: usize,
    pub to: usize,
    pub route: Route,
    /// From the source's outline to the tip of the arrow.
    pub curve: BezPath,
    pub label: Option<Caption>,
    pub line: Line,
    pub mark: Mark,
    pub style: Style,
}

/// Text centred on a point.
#[derive(Clone, Debug, PartialEq)]
pub struct Caption {
    pub centre: Point,
    pub block: Block,
    /// The spans of the block that stand out from the rest.
    pub lit: Vec<usize>,
}

/// A part of a line that is drawn in one go.
pub struct Stretch {
    pub piece: Piece,
    /// The left end of its own baseline.
    pub origin: Point,
    pub size: f64,
    pub is_lit: bool,
}

/// How a curve came about, in terms that TikZ has words for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Straight,
    Arc(Bend),
    Loop(Compass),
    /// Any other curve.
    Free,
}

/// The angles between an arc and its chord, in degrees to the left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bend {
    pub leave: i16,
    pub enter: i16,
    /// Scales how far the arc swings out; 1 is close to a circle.
    pub looseness: f64,
}

/// A side of a state, as its angle counterclockwise from the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compass {
    Right = 0,
    AboveRight = 45,
    Above = 90,
    AboveLeft = 135,
    Left = 180,
    BelowLeft = 225,
    Below = 270,
    BelowRight = 315,
}

impl Figure {
    pub fn shown_states(&self) -> impl Iterator<Item = &StateShape> {
        self.states.iter().filter(|state| state.mark != Mark::Hidden)
    }

    pub fn shown_edges(&self) -> impl Iterator<Item = &EdgeShape> {
        let marks = |edge: &EdgeShape| [edge.mark, self.states[edge.from].mark, self.states[edge.to].mark];
        self.edges.iter().filter(move |edge| !marks(edge).contains(&Mark::Hidden))
    }

    pub fn shown_boxes(&self) -> impl Iterator<Item = &BoxShape> {
        self.boxes.iter().filter(|shape| shape.mark != Mark::Hidden)
    }

    /// All the text that is shown.
    pub fn captions(&self) -> impl Iterator<Item = &Caption> {
        let names = self.shown_states().map(|state| &state.name);
        names
            .chain(self.shown_edges().flat_map(|edge| &edge.label))
            .chain(self.shown_boxes().flat_map(|shape| &shape.title))
    }

    /// The font size of its smallest text.
    pub fn smallest_text(&self) -> f64 {
        let pieces = self.captions().flat_map(|caption| caption.block.pieces());
        FONT_SIZE * pieces.map(|piece| piece.level.scale()).fold(1.0, f64::min)
    }

    /// The edges in the order of painting: highlighted ones lie on top and faded ones below.
    pub fn edges_back_to_front(&self) -> impl Iterator<Item = &EdgeShape> {
        let mut edges: Vec<_> = self.shown_edges().collect();
        edges.sort_by_key(|edge| (edge.mark != Mark::Faded, edge.mark == Mark::Highlighted));
        edges.into_iter()
    }
}

impl StateShape {
    /// The outline, and for a final state the ring inside it.
    pub fn rings(&self) -> impl Iterator<Item = Oval> {
        let inner = Oval { radii: self.outline.radii - Vec2::splat(RING_GAP), ..self.outline };
        std::iter::once(self.outline).chain(self.is_final.then_some(inner))
    }
}

impl Compass {
    pub const ALL: [Self; 8] = [
        Self::Above,
        Self::Below,
        Self::Right,
        Self::Left,
        Self::AboveRight,
        Self::AboveLeft,
        Self::BelowRight,
        Self::BelowLeft,
    ];

    pub fn degrees(self) -> i16 {
        self as i16
    }

    pub fn direction(self) -> Vec2 {
        direction(self.degrees())
    }
}

impl Caption {
    pub fn new(centre: Point, block: Block) -> Self {
        Self { centre, block, lit: Vec::new() }
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, self.block.size)
    }

    /// The stretches of each line, from left to right.
    pub fn lines(&self) -> impl Iterator<Item = Vec<Stretch>> {
        let top = self.bounds().y0;
        self.block.lines.iter().map(move |line| {
            let stretch = |(piece, is_lit): (Piece, bool)| {
                let x = self.centre.x - line.width / 2.0 + piece.left;
                let origin = Point::new(x, top + line.baseline + FONT_SIZE * piece.level.drop());
                Stretch { origin, size: FONT_SIZE * piece.level.scale(), piece, is_lit }
            };
            line.stretches(|span| self.lit.contains(&span)).into_iter().map(stretch).collect()
        })
    }

    /// As one line, without regard to levels.
    pub fn text(&self) -> String {
        let lines = self.block.lines.iter().map(|line| line.pieces.iter().map(|piece| &*piece.text).collect());
        lines.collect::<Vec<String>>().join(" ")
    }

    /// What is lit, or else all of it.
    pub fn lit_text(&self) -> String {
        let lit: Vec<_> =
            self.block.pieces().filter(|piece| self.lit.contains(&piece.span)).map(|piece| &*piece.text).collect();
        if lit.is_empty() { self.text() } else { lit.join(", ") }
    }
}

impl Stretch {
    /// The patch behind it, if it is lit.
    pub fn patch(&self) -> Option<Rect> {
        let Point { x, y } = self.origin;
        self.is_lit.then(|| Rect::new(x - 1.8, y - 0.85 * self.size, x + self.piece.width + 1.8, y + 0.22 * self.size))
    }
}
