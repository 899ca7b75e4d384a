//! The names of the picture formats.

/// A format that a figure can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureFormat {
    /// Has no XML declaration, ids or style rules, so it can be inlined in HTML any number of times.
    Svg,
    Pdf,
    Png,
    /// A `tikzpicture` that needs some of TikZ's libraries.
    Tikz,
    /// A LaTeX document whose pages are cropped to their figures.
    Tex,
}
