//! The result of placing the states, before any edge is routed.

use kurbo::Point;

/// A position for each node, in grid units.
pub struct Placement {
    pub positions: Vec<Point>,
    /// Whether all coordinates are multiples of a half, so that each column can get a width of its own.
    pub is_on_grid: bool,
    /// How bad the placement looks, where 1 is as bad as one edge crossing.
    pub cost: f64,
    /// For the first links, the angle in degrees by which the search bent each to the left. Only a strict search
    /// fills this in, since it avoids crossings by detours that the router would not find by itself.
    pub bends: Vec<i16>,
}

pub fn snap_to_half(value: f64) -> f64 {
    (value * 2.0).round() / 2.0
}
