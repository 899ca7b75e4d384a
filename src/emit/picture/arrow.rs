//! Turns a curve into an arrow: a shaft that is stroked and a head that is filled.

use kurbo::{BezPath, ParamCurve, Point};

use crate::figure::plane::{turn, unit};
use crate::figure::{StateShape, curves};

/// How far before the curve's end the tip lies, so that it stops at the outer side of the state's stroked outline.
const TIP_GAP: f64 = 0.4;
/// How deep the back of the head is notched, as a fraction of its length.
pub const NOTCH: f64 = 0.22;

/// An arrow that is ready to be painted.
pub struct ArrowShape {
    pub shaft: BezPath,
    /// The corners of the head: the tip, a barb, the notch and the other barb.
    pub head: [Point; 4],
}

/// The length and width of the head for a line's width.
pub fn head_size(line_width: f64) -> (f64, f64) {
    (6.8 + 1.3 * line_width, 4.8 + 1.5 * line_width)
}

impl ArrowShape {
    /// An arrow along `curve`. The shaft ends just inside the head's notch, so that a thick line does not blunt the
    /// tip.
    pub fn along(curve: &BezPath, line_width: f64) -> Self {
        let (length, width) = head_size(line_width);
        let mut segments: Vec<_> = curve.segments().collect();
        let end = segments.last().map_or(Point::ZERO, ParamCurve::end);
        let shaft_gap = TIP_GAP + (1.0 - NOTCH) * length - 0.5;
        while segments.len() > 1 && segments[segments.len() - 1].start().distance(end) < shaft_gap {
            segments.pop();
        }
        let mut base = end;
        if let Some(last) = segments.last_mut() {
            // Bisect for the point where the shaft ends. The head lies along the chord from there to the curve's
            // end, so a bent shaft meets its middle.
            let (mut outside, mut inside) = (0.0, 1.0);
            for _ in 0..24 {
                let middle = f64::midpoint(outside, inside);
                *(if last.eval(middle).distance(end) > shaft_gap { &mut outside } else { &mut inside }) = middle;
            }
            *last = last.subsegment(0.0..outside);
            base = last.end();
        }
        let back = unit(base - end);
        let tip = end + back * TIP_GAP;
        let barb = |degrees| tip + back * length + turn(back, degrees) * width / 2.0;
        let head = [tip, barb(90), tip + back * length * (1.0 - NOTCH), barb(-90)];
        Self { shaft: BezPath::from_path_segments(segments.into_iter()), head }
    }

    /// The start arrow of `state`, if it has one.
    pub fn start_arrow_of(state: &StateShape, line_width: f64) -> Option<Self> {
        let line = curves::start_arrow(state.outline, state.start?);
        Some(Self::along(&polyline([line.p0, line.p3]), line_width))
    }

    pub fn head_outline(&self) -> BezPath {
        let mut outline = polyline(self.head);
        outline.close_path();
        outline
    }
}

fn polyline<const N: usize>(points: [Point; N]) -> BezPath {
    let mut path = BezPath::new();
    path.move_to(points[0]);
    points[1..].iter().for_each(|&point| path.line_to(point));
    path
}
