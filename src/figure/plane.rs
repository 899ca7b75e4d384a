//! Plane geometry: directions, distances and intersections.
//!
//! Only arithmetic, square roots and `libm` are used, which give the same bits on every platform.

use kurbo::{Point, Rect, Size, Vec2};

use crate::automaton::OnceCache;

/// The unit vector at an angle counterclockwise from the right, as seen on the page.
pub fn direction(degrees: i16) -> Vec2 {
    static TABLE: OnceCache<[Vec2; 360]> = OnceCache::new();
    let table = TABLE.get_or_init(|| {
        // Rounding makes the quarter turns exact, so that mirror images cost the same.
        let exact = |value: f64| (value * 1e12).round() / 1e12;
        std::array::from_fn(|degrees| {
            let (sin, cos) = libm::sincos((degrees as f64).to_radians());
            Vec2::new(exact(cos), -exact(sin))
        })
    });
    table[degrees.rem_euclid(360) as usize]
}

/// Rotates a vector counterclockwise, as seen on the page.
pub fn turn(vector: Vec2, degrees: i16) -> Vec2 {
    let by = direction(degrees);
    Vec2::new(vector.x * by.x - vector.y * by.y, vector.x * by.y + vector.y * by.x)
}

/// The vector scaled to length 1. The zero vector gives the direction to the right.
pub fn unit(vector: Vec2) -> Vec2 {
    let length = vector.hypot();
    if length > 1e-9 { vector / length } else { Vec2::new(1.0, 0.0) }
}

/// An axis-aligned ellipse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Oval {
    pub centre: Point,
    pub radii: Vec2,
}

impl Oval {
    pub fn is_circle(self) -> bool {
        self.radii.x == self.radii.y
    }

    pub fn bounds(self) -> Rect {
        Rect::from_center_size(self.centre, Size::new(2.0 * self.radii.x, 2.0 * self.radii.y))
    }

    /// The point where a ray from the centre in the direction `towards` leaves the oval.
    pub fn border(self, towards: Vec2) -> Point {
        self.centre + towards / self.to_unit_circle_space(towards).hypot()
    }

    /// The distance from the outline to `point`, negative inside. It is exact for a circle, and a first-order
    /// estimate along the outline's normal otherwise.
    pub fn gap_to_point(self, point: Point) -> f64 {
        let scaled = self.to_unit_circle_space(point - self.centre);
        let depth = scaled.hypot();
        if depth < 1e-9 {
            return -self.radii.y;
        }
        (depth - 1.0) * depth / self.to_unit_circle_space(scaled).hypot()
    }

    pub fn gap_to_rect(self, rect: Rect) -> f64 {
        self.gap_to_point(nearest_in_rect(rect, self.centre))
    }

    pub fn gap_to_segment(self, a: Point, b: Point) -> f64 {
        let scale = |point: Point| self.to_unit_circle_space(point - self.centre).to_point();
        self.gap_to_point(a.lerp(b, nearest_parameter(scale(a), scale(b), Point::ZERO)))
    }

    /// Scales a vector by the factors that turn the oval into the unit circle.
    fn to_unit_circle_space(self, vector: Vec2) -> Vec2 {
        Vec2::new(vector.x / self.radii.x, vector.y / self.radii.y)
    }
}

/// The parameter, from 0 at `a` to 1 at `b`, of the segment's point that is nearest to `point`.
fn nearest_parameter(a: Point, b: Point, point: Point) -> f64 {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let share = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy + 1e-12);
    share.clamp(0.0, 1.0)
}

#[inline]
pub fn squared_distance_to_segment(a: Point, b: Point, point: Point) -> f64 {
    let share = nearest_parameter(a, b, point);
    let dx = a.x + (b.x - a.x) * share - point.x;
    let dy = a.y + (b.y - a.y) * share - point.y;
    dx * dx + dy * dy
}

/// Whether the segment from `a` to `b` crosses the one from `c` to `d`.
#[inline]
pub fn segments_cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    // They cross if the line through each separates the ends of the other.
    let (ux, uy) = (b.x - a.x, b.y - a.y);
    let (vx, vy) = (d.x - c.x, d.y - c.y);
    let separates_cd = (ux * (c.y - a.y) > uy * (c.x - a.x)) != (ux * (d.y - a.y) > uy * (d.x - a.x));
    let separates_ab = (vx * (a.y - c.y) > vy * (a.x - c.x)) != (vx * (b.y - c.y) > vy * (b.x - c.x));
    separates_cd & separates_ab
}

pub fn nearest_in_rect(rect: Rect, point: Point) -> Point {
    Point::new(point.x.max(rect.x0).min(rect.x1), point.y.max(rect.y0).min(rect.y1))
}

/// Whether two rectangles come within `margin` of each other on both axes.
#[inline]
pub fn near(a: &Rect, b: &Rect, margin: f64) -> bool {
    // `&` avoids branches, which the annealing's innermost loop would mispredict.
    (a.x0 < b.x1 + margin) & (b.x0 < a.x1 + margin) & (a.y0 < b.y1 + margin) & (b.y0 < a.y1 + margin)
}

/// The distance between a filled rectangle and the segment from `a` to `b`.
pub fn rect_to_segment(rect: Rect, a: Point, b: Point) -> f64 {
    let Rect { x0, y0, x1, y1 } = rect;
    let corners = [(x0, y0), (x1, y1), (x0, y1), (x1, y0)].map(Point::from);
    // A segment that passes through the rectangle crosses one of its diagonals.
    if segments_cross(a, b, corners[0], corners[1]) || segments_cross(a, b, corners[2], corners[3]) {
        return 0.0;
    }
    let ends = [a, b].map(|end| nearest_in_rect(rect, end).distance_squared(end));
    let corners = corners.map(|corner| squared_distance_to_segment(a, b, corner));
    corners.into_iter().fold(ends[0].min(ends[1]), f64::min).sqrt()
}

/// The smallest rectangle around some points, or an empty one around none.
pub fn bounds_of(points: impl IntoIterator<Item = Point>) -> Rect {
    let mut points = points.into_iter();
    let first = points.next().unwrap_or_default();
    points.fold(Rect::from_points(first, first), |bounds, point| bounds.union_pt(point))
}
