//! Graph layout: from an automaton to the geometry that every picture format draws.
//!
//! Describe what to draw as a [`Diagram`], by hand or with [`Diagram::of`]. Pass one or several to
//! [`layout_series`], and hand each [`Figure`] to `emit::picture`. A figure lists its states and edges in its
//! diagram's order, and its marks may be changed afterwards. [`Fonts`] measures text as the pictures draw it.
//!
//! A *series* is a list of diagrams that a reader flips through, such as the steps of a lesson. It is laid out in
//! these steps:
//!
//! - `graph` merges the diagrams into one graph, so that a state has the same position in all of them.
//! - `place` proposes positions for the states: the author's pins, a tree, a ring, or the best results of simulated
//!   annealing on a grid.
//! - `route` gives each edge a line, an arc or a loop, and each label a position.
//! - `layout` keeps the best of these candidates, and searches again if it has a crossing that could be avoided.
//! - `drawing` makes each diagram's figure from the result.
//!
//! A graph that is too large or dense for that is drawn by `layered`, and a Thompson automaton by `nested`. The
//! result is the same on every machine, unless a text needs one of the system's fonts.
//!
//! The crates for layered drawing don't serve here. Layers turn a chain with back edges into a staircase, so small
//! automata need the annealing in any case, and none of the crates takes pins or a bound on its work. For large
//! automata, rust-sugiyama places no labels and returns no edge routes, layout-rs takes seconds for a few hundred
//! states, and dagre, the closest, slows down faster than its input grows.

pub mod automata;
pub mod curves;
mod description;
mod diagram;
mod drawing;
mod error;
mod frame;
mod geometry;
mod graph;
mod layered;
mod layout;
mod nested;
mod place;
pub mod plane;
mod route;
mod series;
mod staged;
#[cfg(test)]
mod tests;
pub mod text;
mod theme;
mod traversal;

pub use diagram::{Diagram, DiagramEdge, DiagramState};
pub use diagram::{LineStyle, Mark};
pub use error::LayoutError;
pub use geometry::{BoxShape, Compass, EdgeShape, Figure, PlacedText, Route, StateShape, TextSegment};
pub use series::layout_series;
pub use text::{FONT_SIZE, Fonts};
pub use theme::Theme;
