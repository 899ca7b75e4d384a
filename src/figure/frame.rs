//! Bounding boxes of a figure and its parts, cropping, and the conversion of a point to a pin.

use kurbo::{Affine, Point, Rect, Shape};

use super::curves;
use super::diagram::Pin;
use super::geometry::{EdgeShape, Figure, PlacedText, StateShape};

/// The gap between what is drawn and the frame, in points.
pub const MARGIN: f64 = 4.0;

impl StateShape {
    /// The bounding box of the state and its start arrow.
    pub fn bounds(&self) -> Rect {
        let arrow = self.start.map(|side| curves::start_arrow(self.outline, side).bounding_box());
        arrow.map_or(self.outline.bounds(), |arrow| arrow.union(self.outline.bounds()))
    }
}

impl EdgeShape {
    /// The bounding box of the curve and its label.
    pub fn bounds(&self) -> Rect {
        self.label.iter().map(PlacedText::bounds).fold(self.curve.bounding_box(), |a, b| a.union(b))
    }
}

impl Figure {
    /// The bounding box of what is shown, with a margin. It may be smaller than the frame, which all figures of a
    /// series share.
    pub fn bounds(&self) -> Rect {
        let states = self.shown_states().map(StateShape::bounds);
        let all =
            states.chain(self.shown_edges().map(EdgeShape::bounds)).chain(self.shown_boxes().map(|shape| shape.frame));
        all.reduce(|a, b| a.union(b)).unwrap_or_default().inflate(MARGIN, MARGIN).expand()
    }

    /// The same figure with `frame` as its new frame. Every format clips what lies outside.
    pub fn cropped(&self, frame: Rect) -> Self {
        let shift = -frame.origin().to_vec2();
        let mut figure = self.clone();
        figure.size = frame.size();
        figure.anchor += shift;
        figure.grid.origin += shift;
        for state in &mut figure.states {
            state.outline.centre += shift;
            state.name.centre += shift;
        }
        for edge in &mut figure.edges {
            edge.curve.apply_affine(Affine::translate(shift));
        }
        for shape in &mut figure.boxes {
            shape.frame = shape.frame + shift;
        }
        let labels = figure.edges.iter_mut().flat_map(|edge| &mut edge.label);
        for caption in labels.chain(figure.boxes.iter_mut().flat_map(|shape| &mut shape.title)) {
            caption.centre += shift;
        }
        figure
    }

    /// Whether something that is shown reaches beyond the frame.
    pub fn is_cut(&self) -> bool {
        !self.size.to_rect().inflate(MARGIN, MARGIN).contains_rect(self.bounds())
    }

    /// The pin that would put a state at a point, to a hundredth of a unit.
    pub fn pin_at(&self, point: Point) -> Pin {
        let units = (point - self.grid.origin) / self.grid.unit;
        // Adding zero turns a negative zero positive.
        let round = |value: f64| (value * 100.0).round() / 100.0 + 0.0;
        Pin { x: round(units.x), y: round(-units.y) }
    }
}
