//! The edges of a layered drawing: the space that loops, start arrows and labels need, and then the curves through
//! the slots. Lengths are in points.

use kurbo::{BezPath, ParamCurve, PathEl, Point, Shape, Size, Vec2};

use super::layers::Layers;
use crate::figure::curves::{self, LABEL_GAP, START_ARROW_LENGTH};
use crate::figure::drawing::{Drawing, LinkCurve};
use crate::figure::geometry::{Compass, Route};
use crate::figure::graph::{LayoutGraph, Link};
use crate::figure::plane::{Oval, unit};

/// The free space above and below a state.
const STATE_MARGIN: f64 = 8.0;
/// The free space above and below an edge that passes through a column.
const EDGE_MARGIN: f64 = 5.0;
/// The bounds on the gap between two columns, which grows with the height that edges climb in it.
const MIN_COLUMN_GAP: f64 = 16.0;
const MAX_COLUMN_GAP: f64 = 400.0;
/// The distance between two edges where they leave a state's column, if there is space for it.
const PORT_PITCH: f64 = 9.0;

/// The sides that loops and start arrows take.
pub struct ArrowSides {
    /// For each link, its side if it is a loop.
    loops: Vec<Option<Compass>>,
    /// For each node, the side of its start arrow if it has one.
    starts: Vec<Option<Compass>>,
}

/// Sizes the slots for the states, their loops and start arrows, and the labels.
pub fn reserve_space(graph: &LayoutGraph, layers: &mut Layers) -> ArrowSides {
    let mut sides = ArrowSides { loops: vec![None; graph.links.len()], starts: Vec::new() };
    for slot in &mut layers.slots {
        (slot.above, slot.below) = (EDGE_MARGIN, EDGE_MARGIN);
    }
    for (node, slot) in graph.nodes.iter().zip(&mut layers.slots) {
        let side = if slot.column == 0 { Compass::Left } else { Compass::Below };
        let start = node.is_start.then_some(side);
        slot.width = 2.0 * node.radii.x;
        slot.above = node.radii.y + STATE_MARGIN;
        slot.below = slot.above + if start == Some(Compass::Below) { START_ARROW_LENGTH } else { 0.0 };
        sides.starts.push(start);
    }
    let mut loops_of: Vec<Vec<&Link>> = vec![Vec::new(); graph.nodes.len()];
    for (index, link) in graph.links.iter().enumerate() {
        let label = link.label_size().unwrap_or_default();
        if link.is_loop() {
            let is_second = loops_of[link.from].iter().any(|other| other.shown_in.intersects(link.shown_in));
            loops_of[link.from].push(link);
            let side = if is_second { Compass::Below } else { Compass::Above };
            let outline = Oval { centre: Point::ZERO, radii: graph.nodes[link.from].radii };
            let reach = curves::self_loop(outline, side).eval(0.5).y.abs() + LABEL_GAP + label.height + STATE_MARGIN;
            let slot = &mut layers.slots[link.from];
            let space = if is_second { &mut slot.below } else { &mut slot.above };
            *space = space.max(reach);
            slot.width = slot.width.max(label.width);
            sides.loops[index] = Some(side);
        } else {
            let slot = &mut layers.slots[label_slot(link, &layers.slot_paths[index])];
            slot.above += label.height + LABEL_GAP;
            slot.width = label.width + 4.0;
        }
    }
    sides
}

/// The slot that holds a link's label: the one next to its source, where a reader chooses among the edges.
fn label_slot(link: &Link, slot_path: &[usize]) -> usize {
    if slot_path[0] == link.from { slot_path[1] } else { slot_path[slot_path.len() - 2] }
}

/// Makes the drawing, once the slots have their order and their `heights`.
pub fn draw(graph: &LayoutGraph, layers: &Layers, heights: &[f64], sides: ArrowSides) -> Drawing {
    let coordinates = SlotCoordinates { layers, heights, spans: column_spans(layers, heights) };
    let outline = |(node, radii)| Oval { centre: coordinates.centre(node), radii };
    let states: Vec<_> = graph.nodes.iter().map(|node| node.radii).enumerate().map(outline).collect();
    let ports = coordinates.ports(&states);
    let link_curves = graph.links.iter().zip(&layers.slot_paths).zip(sides.loops).map(|((link, slot_path), side)| {
        let label_at = |at, normal| link.label_size().map(|size: Size| curves::label_box(at, normal, size).center());
        if let Some(side) = side {
            let curve = curves::self_loop(states[link.from], side);
            let label = label_at(curve.eval(0.5), side.direction());
            return LinkCurve { route: Route::Loop(side), curve: curve.path_elements(0.1).collect(), label };
        }
        let curve = coordinates.curve(slot_path, &states, &ports);
        let curve = if slot_path[0] == link.from { curve } else { curve.reverse_subpaths() };
        let route = if matches!(curve.elements(), [_, PathEl::LineTo(_)]) { Route::Straight } else { Route::Free };
        LinkCurve {
            route,
            curve,
            label: label_at(coordinates.centre(label_slot(link, slot_path)), Compass::Above.direction()),
        }
    });
    let link_curves = link_curves.collect();
    Drawing { states, starts: sides.starts, link_curves, boxes: Vec::new(), has_overlaps: false }
}

/// The x coordinates of each column's left and right side. Where edges climb far, the gap after a column is wider.
fn column_spans(layers: &Layers, heights: &[f64]) -> Vec<[f64; 2]> {
    let mut left = 0.0;
    let span = |column: &Vec<usize>| {
        let width = column.iter().map(|&slot| layers.slots[slot].width).fold(0.0, f64::max);
        let climbs = column.iter().flat_map(|&slot| {
            layers.slots[slot].neighbours[1].iter().map(move |&next| (heights[next] - heights[slot]).abs())
        });
        let span = [left, left + width];
        left += width + (MIN_COLUMN_GAP + 0.25 * climbs.fold(0.0, f64::max)).min(MAX_COLUMN_GAP).round();
        span
    };
    layers.columns.iter().map(span).collect()
}

/// The coordinates of the slots.
struct SlotCoordinates<'a> {
    layers: &'a Layers,
    heights: &'a [f64],
    /// The left and right side of each column.
    spans: Vec<[f64; 2]>,
}

impl SlotCoordinates<'_> {
    fn centre(&self, slot: usize) -> Point {
        let [left, right] = self.spans[self.layers.slots[slot].column];
        Point::new(f64::midpoint(left, right), self.heights[slot])
    }

    /// The point at a slot's height on the left (0) or right (1) side of its column.
    fn side(&self, slot: usize, side: usize) -> Point {
        Point::new(self.spans[self.layers.slots[slot].column][side], self.heights[slot])
    }

    /// Spreads each state's edges along the sides of its column. For an edge's slot that has a state to its left
    /// (index 0) or right (index 1), the result is the point where the edge meets that state's column.
    fn ports(&self, states: &[Oval]) -> Vec<[Point; 2]> {
        let mut ports = vec![[Point::ZERO; 2]; self.layers.slots.len()];
        for (node, state) in states.iter().enumerate() {
            for side in 0..2 {
                let mut fan = self.layers.slots[node].neighbours[side].clone();
                fan.sort_by(|&a, &b| self.heights[a].total_cmp(&self.heights[b]));
                let reach = state.radii.y + STATE_MARGIN / 2.0;
                let pitch = PORT_PITCH.min(2.0 * reach / fan.len() as f64);
                let wanted = fan
                    .iter()
                    .map(|&slot| (0.35 * (self.heights[slot] - state.centre.y)).clamp(-0.7 * reach, 0.7 * reach));
                for (&slot, offset) in fan.iter().zip(spread(wanted.collect(), pitch, reach)) {
                    ports[slot][1 - side] = self.side(node, side) + Vec2::new(0.0, offset);
                }
            }
        }
        ports
    }

    /// The curve through a link's slots, from left to right. It is horizontal within each column that it passes.
    fn curve(&self, slot_path: &[usize], states: &[Oval], ports: &[[Point; 2]]) -> BezPath {
        const HORIZONTAL: Vec2 = Vec2::new(1.0, 0.0);
        let (first, last) = (states[slot_path[0]], states[slot_path[slot_path.len() - 1]]);
        let inner = &slot_path[1..slot_path.len() - 1];
        let (exit, entry) = (ports[inner[0]][0], ports[inner[inner.len() - 1]][1]);
        let (leaving, entering) = (unit(exit - first.centre), unit(last.centre - entry));

        // The points to pass, each with the curve's direction there.
        let mut stops = vec![(first.border(leaving), leaving)];
        if exit.x > first.bounds().x1 + 1.0 {
            stops.push((exit, leaving));
        }
        stops.extend(inner.iter().flat_map(|&slot| [0, 1].map(|side| (self.side(slot, side), HORIZONTAL))));
        if entry.x < last.bounds().x0 - 1.0 {
            stops.push((entry, entering));
        }
        stops.push((last.border(-entering), entering));

        let mut path = BezPath::new();
        path.move_to(stops[0].0);
        for pair in stops.windows(2) {
            let ((start, out), (end, into)) = (pair[0], pair[1]);
            let chord = end - start;
            if chord.cross(out).abs() < 0.01 && chord.cross(into).abs() < 0.01 {
                // Straight pieces in a row become one line.
                if matches!(path.elements().last(), Some(PathEl::LineTo(_))) {
                    path.pop();
                }
                path.line_to(end);
            } else {
                // A control point must not overshoot the height that the curve is bound for.
                let reach =
                    |tangent: Vec2| (chord.x / 2.0).min((chord.y.abs() / 2.0 + 3.0) / tangent.y.abs().max(1e-9));
                path.curve_to(start + out * reach(out), end - into * reach(into), end);
            }
        }
        path
    }
}

/// Moves ascending offsets apart to at least `pitch`, keeping them within `reach` of zero. It takes the mean of
/// pushing them down and pushing them up.
fn spread(wanted: Vec<f64>, pitch: f64, reach: f64) -> Vec<f64> {
    let (mut down, mut up) = (wanted.clone(), wanted);
    let count = down.len();
    for index in 1..count {
        down[index] = down[index].max(down[index - 1] + pitch);
        up[count - 1 - index] = up[count - 1 - index].min(up[count - index] - pitch);
    }
    let within_reach = |(index, (down, up)): (usize, (f64, f64))| {
        let (higher, lower) = (index as f64, (count - 1 - index) as f64);
        f64::midpoint(down, up).max(pitch * higher - reach).min(reach - pitch * lower)
    };
    down.into_iter().zip(up).enumerate().map(within_reach).collect()
}
