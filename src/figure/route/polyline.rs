//! A curve as a few straight segments, on which distances and crossings are quick to compute.

use kurbo::{ParamCurve, Point, Rect};

use super::options::RouteOption;
use crate::figure::geometry::Route;
use crate::figure::plane::{bounds_of, near, segments_cross, squared_distance_to_segment};

/// Points along a curve from its start to its end, with their bounding box.
#[derive(Clone)]
pub struct Polyline {
    pub points: Vec<Point>,
    pub bounds: Rect,
}

impl Polyline {
    pub fn of(option: &RouteOption) -> Self {
        // Enough segments to stay within half a point of the curve. With n segments the error is at most 3/4 of the
        // control points' largest second difference, divided by n².
        let count = match option.route {
            Route::Straight => 1,
            _ => {
                let curve = &option.curve;
                let bend = |a: Point, b: Point, c: Point| ((a - b) + (c - b)).hypot();
                let sharpest = bend(curve.p0, curve.p1, curve.p2).max(bend(curve.p1, curve.p2, curve.p3));
                ((1.5 * sharpest).sqrt().ceil() as u32).clamp(1, 40)
            }
        };
        let points: Vec<_> = (0..=count).map(|step| option.curve.eval(f64::from(step) / f64::from(count))).collect();
        Self { bounds: bounds_of(points.iter().copied()), points }
    }

    /// The segments that may come within `margin` of an area.
    pub fn segments_near(&self, area: Rect, margin: f64) -> impl Iterator<Item = (Point, Point)> {
        let points = if near(&self.bounds, &area, margin) { self.points.as_slice() } else { &[] };
        let Rect { x0, y0, x1, y1 } = area.inflate(margin, margin);
        points.windows(2).map(|pair| (pair[0], pair[1])).filter(move |(a, b)| {
            !((a.x < x0 && b.x < x0) || (a.x > x1 && b.x > x1) || (a.y < y0 && b.y < y0) || (a.y > y1 && b.y > y1))
        })
    }

    /// How often the two polylines cross.
    pub fn crossings(&self, other: &Self) -> usize {
        let crossed = |(a, b): (Point, Point)| {
            let close = other.segments_near(Rect::from_points(a, b), 1e-9);
            close.filter(|&(c, d)| segments_cross(a, b, c, d)).count()
        };
        self.segments_near(other.bounds, 1e-9).map(crossed).sum()
    }

    /// The distance to a point, or `limit` if that is less.
    pub fn distance_to(&self, point: Point, limit: f64) -> f64 {
        let close = self.segments_near(Rect::from_points(point, point), limit);
        close.map(|(a, b)| squared_distance_to_segment(a, b, point)).fold(limit * limit, f64::min).sqrt()
    }
}
