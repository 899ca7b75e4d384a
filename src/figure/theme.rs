//! The choice of colours. `emit::picture` has the colours themselves.

use crate::automaton::choices;

choices! {
    /// The colours of a figure.
    pub enum Theme {
        /// Black on white
        Print = "print",
        /// Blue and vermilion, which colour-blind readers can tell apart
        Colour = "colour" | "color",
        /// Light on dark
        Dark = "dark",
    }
    default Print
}
