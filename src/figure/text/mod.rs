//! Fonts, text shaping and line breaking, so that the layout knows how large each name and label is.

mod block;
mod font;
mod fonts;
mod shape;
#[cfg(not(target_arch = "wasm32"))]
mod system;

pub use block::{FONT_SIZE, TextBlock, TextPiece};
pub use font::Font;
pub use fonts::Fonts;
pub use shape::is_right_to_left;
