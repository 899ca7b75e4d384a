//! The shapes that a scene can draw.
//!
//! kurbo turns its circles, arcs and rounded rectangles into curves with the platform's sine, whose last bits differ
//! between machines. The shapes here need only arithmetic, so that a file has the same bytes everywhere.

use kurbo::{Affine, BezPath, Line, Point, Rect, Shape, Vec2};

use crate::figure::plane::Oval;

/// A shape whose path is the same on every platform.
pub trait PortableShape: Shape {}

impl PortableShape for BezPath {}
impl PortableShape for Line {}
impl PortableShape for Rect {}

/// How far along its tangents the control points of a quarter circle lie, as a fraction of the radius.
const HANDLE: f64 = 0.552_284_749_8;

/// A rectangle with round corners.
pub fn rounded_rect(rect: Rect, radius: f64) -> BezPath {
    let Rect { x0, y0, x1, y1 } = rect;
    let mut path = BezPath::new();
    path.move_to((x0 + radius, y0));
    for (corner, direction) in
        [((x1, y0), (1.0, 0.0)), ((x1, y1), (0.0, 1.0)), ((x0, y1), (-1.0, 0.0)), ((x0, y0), (0.0, -1.0))]
    {
        let (corner, before) = (Point::from(corner), Vec2::from(direction) * radius);
        let after = before.turn_90();
        path.line_to(corner - before);
        path.curve_to(corner - before * (1.0 - HANDLE), corner + after * (1.0 - HANDLE), corner + after);
    }
    path.close_path();
    path
}

/// An oval as four quarter arcs.
pub fn ellipse(oval: Oval) -> BezPath {
    let mut circle = BezPath::new();
    circle.move_to((1.0, 0.0));
    for (x, y) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
        circle.curve_to((x - HANDLE * y, y + HANDLE * x), (HANDLE * x - y, HANDLE * y + x), (-y, x));
    }
    circle.close_path();
    Affine::new([oval.radii.x, 0.0, 0.0, oval.radii.y, oval.centre.x, oval.centre.y]) * circle
}
