//! Automaton to geometry, which every picture format then draws.
//!
//! Describe what to draw as a [`Diagram`], by hand or with [`Diagram::of`]. Pass one or
//! several to [`layout_series`], and hand each [`Figure`] to `emit::picture`. A figure lists its states and
//! edges in its diagram's order, and its marks may be changed afterwards. [`Fonts`] measures
//! text as the pictures draw it.
//!
//! A series is united into one `graph` and laid out once. `place` proposes positions: the
//! author's pins, a tree, a ring, or the best results of a search on a grid. `route` gives each
//! edge a line, arc or loop and each label a spot, and `layout` keeps the best candidate. What is
//! too large or dense for that is drawn by `layered`, and a Thompson automaton by `nested`.
//! The result is the same on every machine,
//! unless a text needs one of the system's fonts.
//!
//! The crates for layered drawing don't serve here. Layers turn a chain with back edges into a
//! staircase, so small automata need the search in any case, and none of the crates takes pins or
//! a bound on its work. For large ones, rust-sugiyama places no labels and returns no edge routes,
//! layout-rs takes seconds for a few hundred states, and dagre, the closest, slows down faster
//! than its input grows.

pub mod automata;
pub mod curves;
mod description;
mod diagram;
mod drawing;
mod error;
mod flow;
mod frame;
mod geometry;
mod graph;
mod language;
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

pub use diagram::{Diagram, Edge, State};
pub use diagram::{Line, Mark};
pub use error::LayoutError;
pub use geometry::{BoxShape, Caption, Compass, EdgeShape, Figure, Route, StateShape, Stretch};
pub use language::Language;
pub use series::layout_series;
pub use text::{FONT_SIZE, Fonts};
