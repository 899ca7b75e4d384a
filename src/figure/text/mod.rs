//! Measuring text.

mod fonts;
mod shape;

use kurbo::Size;

pub use fonts::Font;
pub use shape::shape;

use super::geometry::FONT_SIZE;
use crate::automaton::show::visible;

const ASCENT: f64 = 11.0;
const DESCENT: f64 = 2.0;
const LINE_PITCH: f64 = 16.0;

/// The width of one line at a font size.
pub fn width(text: &str, size: f64) -> f64 {
    if text.is_ascii() {
        return text.chars().map(ascii_advance).sum::<f64>() * size;
    }
    let glyphs = shape(text).into_iter().flat_map(|run| run.glyphs);
    // A viewer may have a font for what no font here covers, and such scripts tend to be wide.
    glyphs.map(|glyph| if glyph.id == 0 { 1.0 } else { glyph.advance }).sum::<f64>() * size
}

/// Without kerning and ligatures ASCII needs no shaping, which is slow to set up.
fn ascii_advance(character: char) -> f64 {
    let face = &Font::shipped().face;
    let advance = face.glyph_hor_advance(face.glyph_index(character).unwrap_or_default());
    f64::from(advance.unwrap_or(0)) / f64::from(face.units_per_em())
}

/// Measured lines of text at [`FONT_SIZE`].
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub lines: Vec<String>,
    pub size: Size,
}

impl Block {
    /// Breaks text wider than `limit` after commas and spaces, into lines of like width.
    pub(super) fn wrapped(text: &str, limit: f64) -> Self {
        let text = visible(text);
        let whole = width(&text, FONT_SIZE);
        // Lines grow in number and in length together, so that a long text stays compact.
        let line_count = (whole / limit).sqrt().ceil().max(1.0);
        let mut lines = vec![String::new()];
        let mut used = 0.0;
        for piece in text.split_inclusive([',', ' ']) {
            let piece_width = width(piece, FONT_SIZE);
            let is_full = used + piece_width / 2.0 > whole * lines.len() as f64 / line_count;
            if is_full && used > 0.0 && piece != " " {
                lines.push(String::new());
            }
            lines.last_mut().expect("there is a first line").push_str(piece);
            used += piece_width;
        }
        let broken = lines.len() - 1;
        for line in &mut lines[..broken] {
            line.truncate(line.trim_end().len());
        }
        let widest = lines.iter().map(|line| width(line, FONT_SIZE)).fold(0.0, f64::max);
        Self { size: Size::new(widest, Self::baseline(broken) + DESCENT), lines }
    }

    /// How far below the block's top a line's baseline lies.
    pub(super) fn baseline(line: usize) -> f64 {
        ASCENT + LINE_PITCH * line as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shipped_font_covers_latin_greek_cyrillic_and_the_signs() {
        for character in "aZßéőεΩжЯ∅␣→…∈".chars() {
            assert!(Font::shipped().glyph(character).is_some(), "{character}");
        }
    }

    #[test]
    fn ascii_measures_as_it_is_shaped() {
        let text = "AV fi {1a,3} To";
        let shaped: f64 = shape(text).iter().map(shape::Run::advance).sum();
        assert!((width(text, 1.0) - shaped).abs() < 1e-9);
    }

    #[test]
    fn right_to_left_text_is_reordered() {
        let first = shape("אב")[0].glyphs[0].id;
        assert_eq!(Some(first), Font::shipped().glyph('ב'));
    }

    #[test]
    fn long_text_breaks_after_commas() {
        let block = Block::wrapped("{10,11,12,13,14,15}", 80.0);
        assert_eq!(block.lines, ["{10,11,12,", "13,14,15}"]);
        assert_eq!(Block::wrapped("a, b", 80.0).lines, ["a, b"]);
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(Block::wrapped("a\n\u{1b}", 80.0).lines, [r"a\n\u{1b}"]);
    }
}
