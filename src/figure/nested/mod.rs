//! Lays out a Thompson automaton by its expression's tree, as textbooks draw it: the factors of a concatenation in
//! a row, the branches of an alternation above one another, and the edges of a repetition around its body.
//!
//! `tree` turns the diagram's groups into *parts*, one per subexpression. `widths` gathers the widths from the
//! leaves up and shares them out from the root down, so that the branches of an alternation are equally wide.
//! `heights` then draws each part from the leaves up around its own *axis*, the horizontal line through its first
//! and last state. The sides of a box run through the middle of those two states, which a part shares with its
//! neighbours.

mod detour;
mod heights;
mod tree;
mod widths;

use super::diagram::Diagram;
use super::drawing::Drawing;
use super::graph::{DiagramMapping, LayoutGraph};
use super::text::Fonts;
use crate::automaton::Stopped;
use tree::ExpressionTree;

/// Draws a series by its expression's tree. `None` if it has pins, or if no diagram has groups that account for
/// every state and edge of the series.
pub fn draw(
    graph: &LayoutGraph,
    diagrams: &[&Diagram],
    mappings: &[DiagramMapping],
    fonts: &Fonts,
) -> Result<Option<Drawing>, Stopped> {
    let tree = ExpressionTree::of(graph, diagrams, mappings, fonts);
    tree.map(|tree| heights::draw(graph, &tree, &widths::columns(&tree))).transpose()
}
