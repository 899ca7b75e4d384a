//! Makes a figure smaller without shrinking its text, by narrowing the strips in which it has nothing but lines.
//!
//! Each axis is mapped by a piecewise linear function. Its slope is 1 wherever a state, a label or a loop lies, so those
//! keep their shapes, and arrows still end on their states' outlines.

use kurbo::{PathEl, Point, Rect, Size};

use crate::figure::{Figure, PlacedText, Route};

/// The share of a free strip that may be taken away. The rest keeps an arrow longer than its tip.
const MAX_SHARE: f64 = 0.55;

/// The free strips that all figures of a run have in common.
pub struct FreeStrips {
    /// The intervals on the x axis and on the y axis, ascending.
    intervals: [Vec<(f64, f64)>; 2],
}

impl FreeStrips {
    /// `frame` holds all of `figures`.
    pub fn of<'a>(figures: impl Iterator<Item = &'a Figure>, frame: Rect) -> Self {
        let mut rigid = Vec::new();
        for figure in figures {
            rigid.extend(figure.shown_states().map(|state| state.bounds()));
            for edge in figure.shown_edges() {
                rigid.extend(if edge.from == edge.to {
                    Some(edge.bounds())
                } else {
                    edge.label.as_ref().map(PlacedText::bounds)
                });
            }
            rigid.extend(figure.shown_boxes().flat_map(|shape| &shape.title).map(PlacedText::bounds));
        }
        let free = |span: fn(&Rect) -> (f64, f64)| {
            let mut taken: Vec<(f64, f64)> = rigid.iter().map(span).collect();
            taken.sort_by(|a, b| a.0.total_cmp(&b.0));
            let ((mut reached, end), mut free) = (span(&frame), Vec::new());
            for (from, to) in taken.into_iter().chain([(end, end)]) {
                free.extend((from > reached).then_some((reached, from)));
                reached = reached.max(to);
            }
            free
        };
        Self { intervals: [free(|rect| (rect.x0, rect.x1)), free(|rect| (rect.y0, rect.y1))] }
    }

    /// How much width and height can be saved at most.
    pub fn slack(&self) -> Size {
        let [width, height] =
            self.intervals.each_ref().map(|free| free.iter().map(|(from, to)| to - from).sum::<f64>());
        Size::new(width, height) * MAX_SHARE
    }

    /// Where `point` lies once the strips have given up the size `saved`, each in proportion to its own.
    fn moved(&self, point: Point, saved: Size) -> Point {
        let slack = self.slack();
        let shift = |axis: usize, at: f64, saved: f64, slack: f64| {
            let free_before: f64 = self.intervals[axis].iter().map(|&(from, to)| at.clamp(from, to) - from).sum();
            if saved > 0.0 { free_before * MAX_SHARE * saved / slack } else { 0.0 }
        };
        point - (shift(0, point.x, saved.width, slack.width), shift(1, point.y, saved.height, slack.height))
    }

    /// The figure, narrower and lower by `saved`, which must not exceed the [`slack`](Self::slack). The top left corner
    /// of the frame stays in place.
    pub fn squeezed(&self, figure: &Figure, saved: Size) -> Figure {
        let mut figure = figure.clone();
        if saved == Size::ZERO {
            return figure;
        }
        let shift = |point: &mut Point| *point = self.moved(*point, saved);
        for state in &mut figure.states {
            shift(&mut state.outline.centre);
            shift(&mut state.name.centre);
        }
        for edge in &mut figure.edges {
            let points = |element: &'_ mut PathEl| match element {
                PathEl::MoveTo(a) | PathEl::LineTo(a) => shift(a),
                PathEl::QuadTo(a, b) => [a, b].into_iter().for_each(shift),
                PathEl::CurveTo(a, b, c) => [a, b, c].into_iter().for_each(shift),
                PathEl::ClosePath => {}
            };
            match edge.route {
                // A loop's control points lie outside its bounds, so it is moved as a whole.
                Route::Loop(_) => {
                    let centre = edge.bounds().center();
                    edge.curve.apply_affine(kurbo::Affine::translate(self.moved(centre, saved) - centre));
                }
                route => {
                    edge.curve.elements_mut().iter_mut().for_each(points);
                    edge.route = if route == Route::Straight { route } else { Route::Free };
                }
            }
            edge.label.iter_mut().for_each(|label| shift(&mut label.centre));
        }
        for shape in &mut figure.boxes {
            let corners = [shape.frame.origin(), Point::new(shape.frame.x1, shape.frame.y1)];
            shape.frame = Rect::from_points(self.moved(corners[0], saved), self.moved(corners[1], saved));
            shape.title.iter_mut().for_each(|title| shift(&mut title.centre));
        }
        figure
    }
}
