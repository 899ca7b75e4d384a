//! Layered drawing (Sugiyama, Tagawa and Toda, 1981), for graphs that are too large or dense for annealing.
//!
//! `layers` assigns the states to columns, `order` sorts each column for few crossings, `heights` gives everything
//! a y coordinate, and `edges` draws the curves.
//!
//! Columns of states alternate with columns of labels. An edge has a slot of its own (a dummy node) in every column
//! that it passes, and changes height only between columns, so nothing can collide. The number of slots is limited,
//! and each phase makes a bounded number of passes over them.

mod edges;
mod heights;
mod layers;
mod order;

use kurbo::Point;

use super::drawing::Drawing;
use super::error::{LayoutError, TooLarge};
use super::graph::LayoutGraph;
use super::traversal::Traversal;
use crate::automaton::Stopped;
use layers::Layers;

/// Draws a graph in layers. Fails if its edges need too many slots.
pub fn draw(graph: &LayoutGraph, traversal: &Traversal) -> Result<Drawing, LayoutError> {
    let mut layers = Layers::new(graph, traversal).ok_or(TooLarge::Tangled)?;
    let sides = edges::reserve_space(graph, &mut layers);
    order::reduce_crossings(&mut layers)?;
    Ok(edges::draw(graph, &layers, &heights::heights(&layers)?, sides))
}

/// Where a layered drawing would put the states, in grid units, if edges took little space. The annealing starts
/// from these positions.
pub fn rough_positions(graph: &LayoutGraph, traversal: &Traversal) -> Result<Vec<Point>, Stopped> {
    let Some(mut layers) = Layers::new(graph, traversal) else {
        return Ok(traversal.depth.iter().map(|&depth| Point::new(depth as f64, 0.0)).collect());
    };
    for (index, slot) in layers.slots.iter_mut().enumerate() {
        slot.above = if index < layers.node_count { 0.5 } else { 0.1 };
        slot.below = slot.above;
    }
    order::reduce_crossings(&mut layers)?;
    let nodes = layers.slots.iter().zip(heights::heights(&layers)?).take(layers.node_count);
    Ok(nodes.map(|(slot, height)| Point::new(slot.column as f64 / 2.0, height)).collect())
}
