//! Warnings about what a picture format cannot show: characters without a font, and text that is too small.

use super::format::PictureFormat;
use super::png;
use crate::automaton::show::{cited, counted};
use crate::emit::escape::latex_warning;
use crate::figure::{FONT_SIZE, Figure, Fonts};
use crate::source::{Code, Problem, message, set};

/// The smallest font size in pixels at which letters are still legible.
const MIN_FONT_PIXELS: f64 = 8.0;

/// The warnings for writing `figures` in `format`, at most one of each kind.
pub fn warnings(figures: &[Figure], format: PictureFormat) -> Vec<Problem> {
    let found = match format {
        // The viewer may have any font.
        PictureFormat::Svg => [None, None],
        PictureFormat::Pdf => [figures.iter().find_map(missing_in_figure), None],
        PictureFormat::Png => [figures.iter().find_map(missing_in_figure), figures.iter().find_map(tiny_text_warning)],
        PictureFormat::Tikz | PictureFormat::Tex => {
            let warning = latex_warning(figures.iter().flat_map(letters));
            [warning.map(|warning| warning.help(message!["use ", set("emit", "pdf"), " and include that file"])), None]
        }
    };
    found.into_iter().flatten().collect()
}

fn letters(figure: &Figure) -> impl Iterator<Item = char> {
    figure.texts().flat_map(|caption| caption.block.pieces()).flat_map(|piece| piece.text.chars())
}

fn missing_in_figure(figure: &Figure) -> Option<Problem> {
    missing_glyph_warning(letters(figure), &figure.fonts, "svg")
}

/// The warning for the first of `letters` that no font has. It suggests the format `instead`, which leaves the
/// choice of fonts to its viewer.
pub fn missing_glyph_warning(mut letters: impl Iterator<Item = char>, fonts: &Fonts, instead: &str) -> Option<Problem> {
    let letter = letters.find(|&letter| fonts.for_character(letter).is_none())?;
    let (which, remedy) = if fonts.searches_system() { ("on this machine", "install") } else { ("at hand", "supply") };
    let message = format!("no font {which} has {}, so a box is shown", cited(&letter.to_string()));
    let help = message![format!("{remedy} a font that has it, or use "), set("emit", instead)];
    Some(Problem::warning(Code::MissingGlyph, message).help(help))
}

/// The warning for a figure so large that its text is illegible at the resolution of its PNG.
fn tiny_text_warning(figure: &Figure) -> Option<Problem> {
    let pixels = FONT_SIZE * png::resolution(figure.size);
    (pixels < MIN_FONT_PIXELS).then(|| {
        let height = counted((pixels as u32).max(1), "pixel");
        let message = format!("this figure is so large that its text is {height} high in a PNG, too small to read");
        let help = message!["use ", set("emit", "table"), ", or ", set("emit", "pdf"), " to zoom in"];
        Problem::warning(Code::TooLargeToDraw, message).help(help)
    })
}
