//! The picture formats, which all draw the same [`Figure`].
//!
//! [`write`] writes a figure in any of them. SVG and TikZ are written from the figure directly, and PDF and PNG by
//! way of a [`Scene`]. To typeset pages around figures, build a scene per page, [`Scene::place`] each
//! [`Scene::of_figure`] on it, and pass the pages to [`write_pdf`].

mod arrow;
mod format;
mod hatching;
mod number;
mod pdf;
mod png;
mod scene;
mod shapes;
mod structure;
mod svg;
mod theme;
mod tikz;
mod warnings;
mod web_font;

use std::io::{self, Write};

pub use format::PictureFormat;
pub use pdf::write_pdf;
pub use scene::Scene;
pub use scene::SceneText;
pub use shapes::{ellipse, rounded_rect};
pub use structure::Role;
pub use theme::Theme;
pub use theme::{Colour, Pen};
pub use tikz::TIKZ_LIBRARIES;
pub use warnings::missing_glyph_warning;
pub use warnings::warnings;

use crate::automaton::Choice;
use crate::figure::Figure;

pub fn write(figure: &Figure, format: PictureFormat, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    write_all(std::slice::from_ref(figure), format, theme, out)
}

/// Writes a page or a `tikzpicture` for each figure. SVG and PNG files hold one figure only.
pub fn write_all(figures: &[Figure], format: PictureFormat, theme: Theme, out: &mut dyn Write) -> io::Result<()> {
    let scene = |figure| Scene::of_figure(figure, theme);
    match (format, figures) {
        (PictureFormat::Svg, [figure]) => svg::write(figure, theme, out),
        (PictureFormat::Png, [figure]) => png::write(&scene(figure), &figure.fonts, out),
        (PictureFormat::Svg | PictureFormat::Png, _) => Err(io::Error::other("a file of this format holds one figure")),
        (PictureFormat::Pdf, _) => {
            let fonts = figures.first().map(|figure| figure.fonts.clone()).unwrap_or_default();
            let language = figures.first().map(|figure| figure.language).unwrap_or_default();
            write_pdf(&figures.iter().map(scene).collect::<Vec<_>>(), None, language.name(), &fonts, out)
        }
        (PictureFormat::Tikz, _) => tikz::write_pictures(figures, theme, out),
        (PictureFormat::Tex, _) => tikz::write_document(figures, theme, out),
    }
}
