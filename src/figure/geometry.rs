//! The output of a layout: the shapes of one figure. Lengths are in points and y grows downward.

use kurbo::{BezPath, Point, Rect, Size, Vec2};

use super::diagram::{LineStyle, Mark};
use super::plane::{Oval, direction};
use super::text::{FONT_SIZE, Fonts, TextBlock, TextPiece};
use crate::language::Language;
use crate::pipeline::Style;

/// The distance between the two rings of a final state.
pub const RING_GAP: f64 = 3.0;

/// The geometry of one diagram, with states and edges in that diagram's order.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The size of the frame, whose top left corner is the origin.
    pub size: Size,
    /// A point from which the states lie at round distances, which TikZ output takes as its origin. It is the same
    /// throughout a series.
    pub anchor: Point,
    pub grid: PinGrid,
    pub states: Vec<StateShape>,
    pub edges: Vec<EdgeShape>,
    /// The boxes around subexpressions, outer ones first.
    pub boxes: Vec<BoxShape>,
    /// Whether a label or an edge lies on something else, which only pins can force.
    pub has_overlaps: bool,
    /// The fonts that its text was measured in, and has to be drawn in.
    pub fonts: Fonts,
    /// The language of its alt text.
    pub language: Language,
}

/// Converts between pins and points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PinGrid {
    /// Where the pin (0, 0) lies in the figure.
    pub origin: Point,
    /// The length of one grid unit.
    pub unit: f64,
}

/// The box around a subexpression of a Thompson automaton.
#[derive(Clone, Debug, PartialEq)]
pub struct BoxShape {
    pub frame: Rect,
    pub title: Option<PlacedText>,
    pub mark: Mark,
}

/// A state with its position. Its key, roles, mark, style and class are those of the diagram's state.
#[derive(Clone, Debug, PartialEq)]
pub struct StateShape {
    pub key: String,
    pub outline: Oval,
    /// The text inside the outline.
    pub name: PlacedText,
    /// The name as one line of plain text.
    pub title: String,
    /// The side from which the start arrow comes, if it is a start state.
    pub start: Option<Compass>,
    pub is_final: bool,
    pub is_trap: bool,
    pub mark: Mark,
    pub style: Style,
    pub class: Option<usize>,
}

/// An edge with its curve. Its ends are indices into [`Figure::states`].
#[derive(Clone, Debug, PartialEq)]
pub struct EdgeShape {
    pub from: usize,
    pub to: usize,
    pub route: Route,
    /// From the source's outline to the tip of the arrow.
    pub curve: BezPath,
    pub label: Option<PlacedText>,
    pub line: LineStyle,
    pub mark: Mark,
    pub style: Style,
}

/// A state's name, an edge's label or a box's title, centred on a point.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacedText {
    pub centre: Point,
    pub block: TextBlock,
    /// The indices of the block's spans that stand out from the rest.
    pub highlighted_spans: Vec<usize>,
}

/// A positioned part of a line of text, which has one size and one colour throughout.
pub struct TextSegment {
    pub piece: TextPiece,
    /// The left end of its baseline, which is shifted for a subscript or superscript.
    pub origin: Point,
    /// The font size.
    pub size: f64,
    pub is_highlighted: bool,
}

/// The kind of an edge's curve. TikZ output uses it to write `bend left` or `loop above` in place of coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Straight,
    Arc(Bend),
    /// A self-loop on that side of its state.
    Loop(Compass),
    /// Any other curve.
    Free,
}

/// The shape of an arc. The angles lie between the arc and its chord, in degrees, and are positive if it bends
/// left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bend {
    /// The angle at the source.
    pub leave: i16,
    /// The angle at the target.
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
    /// The states that are not hidden.
    pub fn shown_states(&self) -> impl Iterator<Item = &StateShape> {
        self.states.iter().filter(|state| state.mark != Mark::Hidden)
    }

    /// The edges that are not hidden, and have no hidden state at either end.
    pub fn shown_edges(&self) -> impl Iterator<Item = &EdgeShape> {
        let marks = |edge: &EdgeShape| [edge.mark, self.states[edge.from].mark, self.states[edge.to].mark];
        self.edges.iter().filter(move |edge| !marks(edge).contains(&Mark::Hidden))
    }

    pub fn shown_boxes(&self) -> impl Iterator<Item = &BoxShape> {
        self.boxes.iter().filter(|shape| shape.mark != Mark::Hidden)
    }

    /// All the text that is shown.
    pub fn texts(&self) -> impl Iterator<Item = &PlacedText> {
        let names = self.shown_states().map(|state| &state.name);
        names
            .chain(self.shown_edges().flat_map(|edge| &edge.label))
            .chain(self.shown_boxes().flat_map(|shape| &shape.title))
    }

    /// The font size of the figure's smallest text.
    pub fn smallest_text(&self) -> f64 {
        let pieces = self.texts().flat_map(|caption| caption.block.pieces());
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
    /// All sides, in the order in which they win ties.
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

    /// The unit vector that points to this side.
    pub fn direction(self) -> Vec2 {
        direction(self.degrees())
    }
}

impl PlacedText {
    pub fn new(centre: Point, block: TextBlock) -> Self {
        Self { centre, block, highlighted_spans: Vec::new() }
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, self.block.size)
    }

    /// The segments of each line, from left to right.
    pub fn lines(&self) -> impl Iterator<Item = Vec<TextSegment>> {
        let top = self.bounds().y0;
        self.block.lines.iter().map(move |line| {
            let segment = |(piece, is_highlighted): (TextPiece, bool)| {
                let x = self.centre.x - line.width / 2.0 + piece.left;
                let origin = Point::new(x, top + line.baseline + FONT_SIZE * piece.level.drop());
                TextSegment { origin, size: FONT_SIZE * piece.level.scale(), piece, is_highlighted }
            };
            line.segments(|span| self.highlighted_spans.contains(&span)).into_iter().map(segment).collect()
        })
    }

    /// The text as one line, with subscripts and superscripts as normal text.
    pub fn text(&self) -> String {
        let lines = self.block.lines.iter().map(|line| line.pieces.iter().map(|piece| &*piece.text).collect());
        lines.collect::<Vec<String>>().join(" ")
    }

    /// The highlighted spans with commas between them, or the whole text if there are none.
    pub fn highlighted_text(&self) -> String {
        let highlighted: Vec<_> = self
            .block
            .pieces()
            .filter(|piece| self.highlighted_spans.contains(&piece.span))
            .map(|piece| &*piece.text)
            .collect();
        if highlighted.is_empty() { self.text() } else { highlighted.join(", ") }
    }
}

impl TextSegment {
    /// The tinted rectangle behind the segment, if it is highlighted.
    pub fn patch(&self) -> Option<Rect> {
        let Point { x, y } = self.origin;
        self.is_highlighted
            .then(|| Rect::new(x - 1.8, y - 0.85 * self.size, x + self.piece.width + 1.8, y + 0.22 * self.size))
    }
}
