//! The picture formats, which all draw one geometry.
//!
//! [`write`] puts a figure in any of them. To typeset pages around figures, build a [`Scene`] per
//! page, [`Scene::place`] each [`Scene::of_figure`] on it, and pass the pages to [`write_pdf`].

mod arrow;
mod number;
mod pdf;
mod png;
mod scene;
mod svg;
mod theme;
mod tikz;
mod web_font;

use std::io::{self, Write};

pub use pdf::write_pdf;
pub use scene::{Scene, Text};
pub use theme::{Colour, Pen, Theme};
pub use tikz::TIKZ_LIBRARIES;

use crate::figure::Figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Has no XML declaration, ids or style rules, so it can be inlined in HTML any number of times.
    Svg,
    Pdf,
    Png,
    /// A `tikzpicture` that needs [`TIKZ_LIBRARIES`].
    Tikz,
    /// A LaTeX document whose one page is the figure.
    Tex,
}

pub fn write(figure: &Figure, format: Format, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Svg => svg::write(figure, theme, out),
        Format::Pdf => write_pdf(&[Scene::of_figure(figure, theme)], None, out),
        Format::Png => png::write(&Scene::of_figure(figure, theme), out),
        Format::Tikz => tikz::write_picture(figure, theme, out),
        Format::Tex => tikz::write_document(figure, theme, out),
    }
}
