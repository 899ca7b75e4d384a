//! Figures for paper, where pages are not flipped through and an empty frame only wastes room.

use std::ops::Range;

use kurbo::{Affine, Rect, Shape, Vec2};

use crate::figure::{Caption, Compass, Figure, curves};

/// From the top to the bottom of what is drawn, with a margin.
pub fn extent(figure: &Figure) -> Range<f64> {
    const MARGIN: f64 = 6.0;
    let states = figure.states.iter().map(|state| {
        let arrow = |side: Compass| curves::start_arrow(state.outline, side).bounding_box();
        state.start.map(arrow).into_iter().fold(state.outline.bounds(), |a, b| a.union(b))
    });
    let edges = figure
        .edges
        .iter()
        .map(|edge| edge.label.iter().map(Caption::bounds).fold(edge.curve.bounding_box(), |a, b| a.union(b)));
    let Rect { y0, y1, .. } = states.chain(edges).reduce(|a, b| a.union(b)).unwrap_or_default();
    (y0 - MARGIN).floor()..(y1 + MARGIN).ceil()
}

/// Cuts off the empty top and bottom of a series' frame. States keep their columns.
pub fn cropped(figure: &Figure) -> Figure {
    let Range { start, end } = extent(figure);
    let shift = Vec2::new(0.0, -start);
    let mut figure = figure.clone();
    figure.size.height = end - start;
    figure.anchor += shift;
    for state in &mut figure.states {
        state.outline.centre += shift;
        state.name.centre += shift;
    }
    for edge in &mut figure.edges {
        edge.curve.apply_affine(Affine::translate(shift));
        edge.label.iter_mut().for_each(|label| label.centre += shift);
    }
    figure
}
