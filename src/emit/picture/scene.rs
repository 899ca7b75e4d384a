//! A display list of paths and text, from which PDF and PNG are drawn. Lengths are in points, and y grows downward.

use kurbo::{Affine, BezPath, Line, Point, Rect, Shape, Size};

use super::arrow::ArrowShape;
use super::hatching;
use super::shapes::{PortableShape, ellipse, rounded_rect};
use super::structure::Role;
use super::theme::{BOX_CORNER, Colour, PATCH_CORNER, Painting, Pen, Theme};
use crate::automaton::show::visible;
use crate::figure::{Figure, PlacedText, TextSegment};
use crate::language::Language;

/// A page, or a box that can be placed on another scene.
#[derive(Clone, Debug)]
pub struct Scene {
    pub size: Size,
    /// What is drawn, from back to front. This is also the order in which it is read.
    pub(super) items: Vec<SceneItem>,
}

/// One drawing operation.
#[derive(Clone, Debug)]
pub(super) enum SceneItem {
    Fill(BezPath, Colour),
    Stroke(BezPath, Pen),
    Text(SceneText),
    /// Items that belong together, such as the lines of a paragraph or the rows of a table.
    Element(Role, Vec<SceneItem>),
    /// The items of one figure, grouped so that a PDF can give them alt text. Figures do not nest.
    Figure {
        description: String,
        language: Language,
        frame: Rect,
        /// Whether the figure reaches beyond its frame, and must be clipped to it.
        is_cut: bool,
        items: Vec<SceneItem>,
    },
}

/// One line of text, as wide as `Fonts::width` says.
#[derive(Clone, Debug)]
pub struct SceneText {
    pub content: String,
    /// The left end of the baseline.
    pub origin: Point,
    /// The font size.
    pub size: f64,
    pub colour: Colour,
    /// Thickens the letters without changing their widths.
    pub is_bold: bool,
}

impl SceneItem {
    /// The item after `transform`. `scale` is that transform's factor, which applies to line widths and font sizes.
    fn transformed(&self, transform: Affine, scale: f64) -> Self {
        let all = |items: &[Self]| items.iter().map(|item| item.transformed(transform, scale)).collect();
        match self {
            Self::Fill(path, colour) => Self::Fill(transform * path, *colour),
            Self::Stroke(path, pen) => {
                let dashes = pen.dashes.map(|lengths| lengths.map(|length| length * scale));
                Self::Stroke(transform * path, Pen { width: pen.width * scale, dashes, ..*pen })
            }
            Self::Text(text) => {
                Self::Text(SceneText { origin: transform * text.origin, size: text.size * scale, ..text.clone() })
            }
            Self::Element(role, items) => Self::Element(*role, all(items)),
            Self::Figure { description, language, frame, is_cut, items } => Self::Figure {
                description: description.clone(),
                language: *language,
                frame: transform.transform_rect_bbox(*frame),
                is_cut: *is_cut,
                items: all(items),
            },
        }
    }
}

impl SceneText {
    /// For bold text, the pen that is drawn along the glyphs' outlines. The shipped font has no bold face.
    pub(super) fn bold_pen(&self) -> Option<Pen> {
        self.is_bold.then(|| Pen::solid(self.colour, self.size / 26.0))
    }
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self { size, items: Vec::new() }
    }

    pub fn fill(&mut self, shape: &impl PortableShape, colour: Colour) {
        self.items.push(SceneItem::Fill(shape.to_path(0.01), colour));
    }

    pub fn stroke(&mut self, shape: &impl PortableShape, pen: Pen) {
        self.items.push(SceneItem::Stroke(shape.to_path(0.01), pen));
    }

    /// Adds a line of text, with control characters spelled out.
    pub fn text(&mut self, text: SceneText) {
        self.items.push(SceneItem::Text(SceneText { content: visible(&text.content).into_owned(), ..text }));
    }

    /// Adds what `draw` draws as one element of the page's structure.
    pub fn element(&mut self, role: Role, draw: impl FnOnce(&mut Self)) {
        let mut content = Self::new(self.size);
        draw(&mut content);
        self.items.push(SceneItem::Element(role, content.items));
    }

    /// The whole scene as one element of the page's structure.
    pub fn with_role(self, role: Role) -> Self {
        Self { size: self.size, items: vec![SceneItem::Element(role, self.items)] }
    }

    /// Draws another scene at a scale, with its top left corner at `origin`.
    pub fn place(&mut self, other: &Self, origin: Point, scale: f64) {
        let transform = Affine::translate(origin.to_vec2()) * Affine::scale(scale);
        self.items.extend(other.items.iter().map(|item| item.transformed(transform, scale)));
    }

    pub(super) fn scaled(&self, scale: f64) -> Self {
        let mut scaled = Self::new(self.size * scale);
        scaled.place(self, Point::ZERO, scale);
        scaled
    }

    /// The figure on its theme's background: first the boxes, then the states, then the edges.
    pub fn of_figure(figure: &Figure, theme: Theme) -> Self {
        let (mut scene, frame) = (Self::new(figure.size), figure.size.to_rect());
        scene.fill(&frame, theme.background());
        for shape in figure.shown_boxes() {
            let (painting, outline) = (theme.box_painting(shape.mark), rounded_rect(shape.frame, BOX_CORNER));
            if painting.fill != theme.background() {
                scene.fill(&outline, painting.fill);
            }
            scene.stroke(&outline, painting.pen);
            if let Some(title) = &shape.title {
                scene.draw_text(title, painting, theme);
            }
        }
        for state in figure.shown_states() {
            let painting = theme.state_painting(state);
            scene.fill(&ellipse(state.outline), painting.fill);
            if let Some((class, lines)) = hatching::of_state(state) {
                scene.draw_hatching(&lines, theme.hatching_pen(class));
            }
            for ring in state.rings() {
                scene.stroke(&ellipse(ring), painting.pen);
            }
            scene.draw_text(&state.name, painting, theme);
            let painting = theme.start_arrow_painting(state);
            if let Some(arrow) = ArrowShape::start_arrow_of(state, painting.pen.width) {
                scene.draw_arrow(&arrow, painting);
            }
        }
        for edge in figure.edges_back_to_front() {
            let painting = theme.edge_painting(figure, edge);
            scene.draw_arrow(&ArrowShape::along(&edge.curve, painting.pen.width), painting);
            if let Some(label) = &edge.label {
                scene.draw_text(label, painting, theme);
            }
        }
        let (description, is_cut) = (figure.description(), figure.is_cut());
        scene.items =
            vec![SceneItem::Figure { description, language: figure.language, frame, is_cut, items: scene.items }];
        scene
    }

    fn draw_hatching(&mut self, lines: &[Line], pen: Pen) {
        self.stroke(&lines.iter().flat_map(|line| line.path_elements(0.0)).collect::<BezPath>(), pen);
    }

    fn draw_arrow(&mut self, arrow: &ArrowShape, painting: Painting) {
        self.stroke(&arrow.shaft, painting.pen);
        self.fill(&arrow.head_outline(), painting.fill);
    }

    fn draw_text(&mut self, placed: &PlacedText, painting: Painting, theme: Theme) {
        for patch in placed.lines().flatten().filter_map(|segment| segment.patch()) {
            self.fill(&rounded_rect(patch, PATCH_CORNER), theme.patch_colour());
        }
        for segment in placed.lines().flatten() {
            let colour = theme.text_colour(placed, &segment, painting);
            let TextSegment { piece, origin, size, is_highlighted } = segment;
            self.text(SceneText { content: piece.text, origin, size, colour, is_bold: is_highlighted });
        }
    }
}
