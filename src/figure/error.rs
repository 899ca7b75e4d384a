//! The size limits of a figure, and the errors of a layout.

use crate::automaton::Stopped;

/// Nothing is drawn that has more states than this, or more edges than [`MAX_EDGES`], so that a layout takes
/// seconds at most.
pub const MAX_STATES: usize = 10_000;
pub const MAX_EDGES: usize = 30_000;
/// The most edges, and the most states, that `route` takes, since it compares every edge with every other. A larger
/// graph is drawn in layers, which is impossible if it has pins.
pub const MAX_ROUTED_EDGES: usize = 400;

/// Why no figure was made.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LayoutError {
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// The caller cancelled the layout.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// The size limit that a diagram exceeds.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooLarge {
    /// [`MAX_STATES`] or [`MAX_EDGES`].
    #[error("a figure can have at most {MAX_STATES} states and {MAX_EDGES} arrows")]
    Size,
    /// [`MAX_ROUTED_EDGES`], in a diagram with pins.
    #[error("a figure with pinned states can have at most {MAX_ROUTED_EDGES} states and as many arrows")]
    Pinned,
    /// The edges of a layered drawing together span too many columns.
    #[error("the arrows of this figure are too many and too long to be drawn")]
    Tangled,
}
