//! Hatching, which shows a state's equivalence class where its tint cannot: in print, and to colour-blind readers.

use kurbo::{Line, Rect, Vec2};

use crate::figure::plane::{Oval, direction, turn};
use crate::figure::{Mark, StateShape};

/// The pattern of each class: the angles of its lines in degrees, and the distance between them in points.
const PATTERNS: [(&[i16], f64); 8] = [
    (&[], 1.0),
    (&[45], 4.0),
    (&[0], 4.0),
    (&[45, 135], 5.5),
    (&[90], 4.0),
    (&[135], 4.0),
    (&[0, 90], 5.0),
    (&[20], 2.5),
];

/// A state's class with the lines of its hatching. `None` if it has no class or is faded.
pub fn of_state(state: &StateShape) -> Option<(usize, Vec<Line>)> {
    let class = state.class.filter(|_| state.mark != Mark::Faded)?;
    Some((class, hatching(class, state.outline, state.name.bounds().inflate(1.5, 0.5))))
}

/// The lines that cover `oval`, except for the rectangle of its `name`.
fn hatching(class: usize, oval: Oval, name: Rect) -> Vec<Line> {
    let (angles, distance) = PATTERNS[class % PATTERNS.len()];
    let reach = (oval.radii.x.max(oval.radii.y) / distance).ceil() as i32;
    let mut lines = Vec::new();
    for &angle in angles {
        let along = direction(angle);
        for step in -reach..reach {
            let offset = turn(along, 90) * (f64::from(step) + 0.5) * distance;
            let Some((start, end)) = within_oval(offset, along, oval.radii) else { continue };
            let clear = within_rect(offset, along, name - oval.centre.to_vec2()).unwrap_or((end, end));
            for (from, to) in [(start, clear.0.min(end)), (clear.1.max(start), end)] {
                let at = |length: f64| oval.centre + offset + along * length;
                lines.extend((to > from + 0.5).then(|| Line::new(at(from), at(to))));
            }
        }
    }
    lines
}

/// The range of `t` for which `offset + t · along` lies in an oval around the origin.
fn within_oval(offset: Vec2, along: Vec2, radii: Vec2) -> Option<(f64, f64)> {
    let [offset, along] = [offset, along].map(|vector| Vec2::new(vector.x / radii.x, vector.y / radii.y));
    let middle = -offset.dot(along) / along.hypot2();
    let square = middle * middle - (offset.hypot2() - 1.0) / along.hypot2();
    (square > 0.0).then(|| (middle - square.sqrt(), middle + square.sqrt()))
}

/// The range of `t` for which `offset + t · along` lies in `rect`.
fn within_rect(offset: Vec2, along: Vec2, rect: Rect) -> Option<(f64, f64)> {
    // Along an axis the division gives infinities, which are the right bounds.
    let slab = |low: f64, high: f64, at: f64, step: f64| {
        let (a, b) = ((low - at) / step, (high - at) / step);
        (a.min(b), a.max(b))
    };
    let (x, y) = (slab(rect.x0, rect.x1, offset.x, along.x), slab(rect.y0, rect.y1, offset.y, along.y));
    Some((x.0.max(y.0), x.1.min(y.1))).filter(|(start, end)| start < end)
}
