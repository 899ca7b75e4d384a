//! Writes a lesson in each output format.
//!
//! The formats with fixed pages need to know how much space text and tables take, so those are measured here. The
//! slides are arranged once from these measurements and shared by PDF, beamer and HTML, so that the three look alike.

mod colours;
mod deck;
mod format;
mod html;
mod json;
mod latex;
mod markdown;
mod measure;
mod measured_table;
mod pdf;
mod text;

use std::io::{self, Write};

pub use colours::cell_background;
pub use format::Format;
pub use json::JsonLesson;

use super::escape::latex_warning;
use super::picture::{self, Theme};
use crate::explain::{Lesson, Page, PageKind, Text};
use crate::figure::Figure;
use crate::source::{Problem, message, set};

/// Writes the whole lesson. `has_colour` turns on terminal colours, and applies only to `Format::Text`.
pub fn write(lesson: &Lesson, format: Format, theme: Theme, has_colour: bool, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Text => text::write(lesson, has_colour, out),
        Format::Markdown => markdown::write(lesson, out),
        Format::Html => html::write(lesson, theme, out),
        Format::Fragment => html::fragment::write(lesson, theme, out),
        Format::Pdf => pdf::paper::write(lesson, theme, out),
        Format::Slides => pdf::slides::write(lesson, theme, out),
        Format::Latex => latex::article::write(lesson, theme, out),
        Format::Beamer => latex::slides::write(lesson, theme, out),
        Format::Json => json::write(lesson, Some(picture::PictureFormat::Svg), theme, out),
        Format::JsonPdf => json::write(lesson, Some(picture::PictureFormat::Pdf), theme, out),
        Format::JsonPng => json::write(lesson, Some(picture::PictureFormat::Png), theme, out),
        Format::JsonText => json::write(lesson, None, theme, out),
        Format::Svg | Format::Png | Format::Tikz => Err(io::Error::other("a picture holds one step's figure")),
    }
}

/// The first figure on the page of `step`, which is what a picture format shows.
pub fn figure_of_step(lesson: &Lesson, step: usize) -> Option<&Figure> {
    lesson.pages.iter().find(|page| page.kind == PageKind::Step(step))?.figures().next()
}

/// Warns of characters in the lesson that `format` has no font for.
pub fn warnings(lesson: &Lesson, format: Format) -> Vec<Problem> {
    let captions = lesson.pages.iter().flat_map(Page::figures).flat_map(Figure::texts);
    let in_figures = captions.flat_map(|caption| caption.block.pieces()).flat_map(|piece| piece.text.chars());
    let letters = lesson.texts().into_iter().flat_map(Text::spans).flat_map(|span| span.text.chars());
    let instead = |other: &str| message!["use ", set("emit", other), ", which takes any font"];
    Vec::from_iter(match format {
        Format::Latex => latex_warning(letters.chain(in_figures)).map(|warning| warning.help(instead("pdf"))),
        Format::Beamer => latex_warning(letters.chain(in_figures)).map(|warning| warning.help(instead("slides"))),
        Format::Pdf | Format::Slides => {
            picture::missing_glyph_warning(letters.chain(in_figures), &lesson.fonts, "html")
        }
        Format::JsonPdf | Format::JsonPng => picture::missing_glyph_warning(in_figures, &lesson.fonts, "json"),
        _ => None,
    })
}
