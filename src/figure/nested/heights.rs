//! The y coordinates, curves and boxes of a Thompson automaton.
//!
//! Parts are drawn from the leaves up, each with its axis at y = 0. An alternation then shifts its finished
//! branches up or down. Each part keeps a list of rectangles that cover what it has drawn, so that its parent can
//! keep clear of them.

use std::collections::BTreeMap;

use kurbo::{Affine, BezPath, ParamCurve, Point, Rect, Size, Vec2};

use super::detour;
use super::tree::{ExpressionPart, ExpressionTree, PartElement};
use crate::automaton::{Stopped, monitor};
use crate::figure::curves::{self, label_box};
use crate::figure::drawing::{Drawing, LinkCurve};
use crate::figure::geometry::{Compass, Route};
use crate::figure::graph::LayoutGraph;
use crate::figure::plane::Oval;
use crate::figure::traversal::inverse_permutation;

/// The least gap between what two branches cover.
const BRANCH_GAP: f64 = 10.0;
/// The least distance between the axes of two branches.
const ROW_PITCH: f64 = 64.0;
/// The gap above and below the contents of a box.
const BOX_PADDING: f64 = 6.0;
/// The distance between the sides of nested boxes that run through the same state.
const BOX_INSET: f64 = 3.0;

/// The drawing so far. States have their numbers in the tree.
struct PartialDrawing<'a> {
    tree: &'a ExpressionTree,
    states: Vec<Oval>,
    /// The curve of each arrow, by its source and target.
    link_curves: BTreeMap<(usize, usize), LinkCurve>,
    /// The box of each part drawn so far, whether or not a diagram shows it.
    boxes: Vec<Rect>,
    /// The rectangles that cover each of those parts, until its parent takes them over.
    covers: Vec<Vec<Rect>>,
}

/// Completes the drawing, given the x coordinate of each state in `columns`.
pub fn draw(graph: &LayoutGraph, tree: &ExpressionTree, columns: &[f64]) -> Result<Drawing, Stopped> {
    let states = columns.iter().zip(&tree.radii).map(|(&x, &radii)| Oval { centre: Point::new(x, 0.0), radii });
    let mut drawing = PartialDrawing {
        tree,
        states: states.collect(),
        link_curves: BTreeMap::new(),
        boxes: Vec::new(),
        covers: Vec::new(),
    };
    for (index, part) in tree.parts.iter().enumerate() {
        monitor::checkpoint()?;
        let mut cover = vec![drawing.states[part.first].bounds(), drawing.states[part.last].bounds()];
        if part.is_choice {
            drawing.draw_alternation(part, &mut cover)
        } else {
            drawing.draw_row(part, &mut cover)
        }
        let frame = drawing.frame(index, &cover);
        cover.extend(part.title.map(|_| frame));
        drawing.boxes.push(frame);
        drawing.covers.push(cover);
    }
    let states = inverse_permutation(&tree.nodes);
    Ok(Drawing {
        states: states.iter().map(|&state| drawing.states[state]).collect(),
        starts: graph.nodes.iter().map(|node| node.is_start.then_some(Compass::Left)).collect(),
        link_curves: graph
            .links
            .iter()
            .map(|link| drawing.link_curves[&(states[link.from], states[link.to])].clone())
            .collect(),
        boxes: drawing.boxes,
        has_overlaps: false,
    })
}

/// The top and the bottom of some rectangles together with the axis.
fn extent(cover: &[Rect]) -> (f64, f64) {
    cover.iter().fold((0.0, 0.0), |(top, bottom), rect| (rect.y0.min(top), rect.y1.max(bottom)))
}

impl PartialDrawing<'_> {
    /// Draws a part whose elements lie in a row, and then its detours around them. Adds what it draws to `cover`.
    fn draw_row(&mut self, part: &ExpressionPart, cover: &mut Vec<Rect>) {
        for &element in &part.elements {
            match element {
                PartElement::Child(child) => cover.append(&mut self.covers[child]),
                PartElement::Gap(state) => {
                    cover.push(self.states[state].bounds());
                    self.draw_straight_arrow(state, state + 1, 1.0, cover);
                }
            }
        }
        for &(from, to) in &part.detours {
            // The arrow back to the start of a repetition's body must go around the body's box, if one is drawn.
            let touches = |inner: &ExpressionPart| inner.title.is_some() && (inner.first == to || inner.last == from);
            let is_boxed = from > to
                && self.tree.parts[..self.boxes.len()]
                    .iter()
                    .filter(|inner| inner.first >= to && inner.last <= from)
                    .any(touches);
            let detour = detour::around(self.states[from], self.states[to], cover, is_boxed);
            let outward = Vec2::new(0.0, detour.apex.y.signum());
            self.add_arrow((from, to), detour.route, detour.curve, (detour.apex, outward), cover);
        }
    }

    /// Draws an alternation: puts its branches above one another, and joins them to its first and last state. Adds
    /// what it draws to `cover`.
    fn draw_alternation(&mut self, part: &ExpressionPart, cover: &mut Vec<Rect>) {
        let branches = part
            .elements
            .iter()
            .filter_map(|&element| if let PartElement::Child(child) = element { Some(child) } else { None });
        let mut axes: Vec<(usize, f64)> = Vec::new();
        for branch in branches {
            let below = |&(above, axis): &(usize, f64)| {
                let needed = extent(&self.covers[above]).1 + BRANCH_GAP - extent(&self.covers[branch]).0;
                axis + (needed.max(ROW_PITCH) / 8.0).ceil() * 8.0
            };
            axes.push((branch, axes.last().map_or(0.0, below)));
        }
        // With an odd number of branches, the middle one stays on the axis.
        let middle = f64::midpoint(axes[(axes.len() - 1) / 2].1, axes[axes.len() / 2].1);
        for (branch, axis) in axes {
            let shift = Vec2::new(0.0, axis - middle);
            self.shift(branch, shift);
            cover.extend(self.covers[branch].drain(..).map(|rect| rect + shift));
            let ExpressionPart { first, last, .. } = self.tree.parts[branch];
            let side = if shift.y > 0.0 { -1.0 } else { 1.0 };
            self.draw_straight_arrow(part.first, first, side, cover);
            self.draw_straight_arrow(last, part.last, side, cover);
        }
    }

    /// Moves a finished part with its states, arrows and boxes.
    fn shift(&mut self, part: usize, by: Vec2) {
        let ExpressionPart { first, last, .. } = self.tree.parts[part];
        for state in &mut self.states[first..=last] {
            state.centre += by;
        }
        for (_, link_curve) in self.link_curves.range_mut((first, 0)..=(last, last)) {
            link_curve.curve.apply_affine(Affine::translate(by));
            link_curve.label = link_curve.label.map(|label| label + by);
        }
        for (frame, inner) in self.boxes.iter_mut().zip(&self.tree.parts) {
            if first <= inner.first && inner.last <= last {
                *frame = *frame + by;
            }
        }
    }

    /// Draws the straight arrow between two states, if the automaton has one. Its label lies on its left if `side`
    /// is 1, and on its right if it is -1.
    fn draw_straight_arrow(&mut self, from: usize, to: usize, side: f64, cover: &mut Vec<Rect>) {
        if self.tree.labels.contains_key(&(from, to)) {
            let line = curves::straight(self.states[from], self.states[to]);
            let spot = (line.eval(0.5), curves::left_of(&line, 0.5) * side);
            self.add_arrow((from, to), Route::Straight, LinkCurve::path(Route::Straight, line), spot, cover);
        }
    }

    /// Records an arrow, and adds it and its label to `cover`. `spot` is the point of the curve that the label lies
    /// beside, and the normal that points to the label.
    fn add_arrow(
        &mut self,
        ends: (usize, usize),
        route: Route,
        curve: BezPath,
        spot: (Point, Vec2),
        cover: &mut Vec<Rect>,
    ) {
        let size = Some(self.tree.labels[&ends]).filter(|&size| size != Size::ZERO);
        let label = size.map(|size| label_box(spot.0, spot.1, size));
        cover.extend(detour::covering_rects(&curve).chain(label));
        self.link_curves.insert(ends, LinkCurve { route, curve, label: label.map(|label| label.center()) });
    }

    /// The box around the part `index`, which covers `cover`, with space for its title.
    fn frame(&self, index: usize, cover: &[Rect]) -> Rect {
        let (part, outer) = (&self.tree.parts[index], &self.tree.parts[index + 1..]);
        let inset = |shares: &dyn Fn(&ExpressionPart) -> bool| {
            BOX_INSET * (0.5 + outer.iter().filter(|outer| outer.title.is_some() && shares(outer)).count() as f64)
        };
        let (top, bottom) = extent(cover);
        let title = part.title.filter(|title| title.height > 0.0).map_or(0.0, |title| title.height + 2.0);
        Rect::new(
            self.states[part.first].centre.x + inset(&|outer| outer.first == part.first),
            top - BOX_PADDING - title,
            self.states[part.last].centre.x - inset(&|outer| outer.last == part.last),
            bottom + BOX_PADDING,
        )
    }
}
