//! Text shaping: from a line of text to positioned glyphs. Measuring and drawing both use it, so they agree.

use std::ops::Range;
use std::sync::Arc;

use harfrust::{Direction, Feature, ShapeOptions, Tag, UnicodeBuffer};
use kurbo::{Affine, BezPath, Point, Vec2};
use unicode_bidi::ParagraphBidiInfo;

use super::font::Font;
use super::fonts::Fonts;
use crate::automaton::OnceCache;

/// The glyphs of a part of a line that has one font and one direction, from left to right.
pub struct GlyphRun<'a> {
    pub font: Arc<Font>,
    pub text: &'a str,
    pub glyphs: Vec<Glyph>,
}

/// One shaped glyph. Lengths are in ems, and y grows upward.
pub struct Glyph {
    pub id: u16,
    pub advance: f64,
    pub offset: Vec2,
    /// The bytes of the run's text that the glyph stands for.
    pub source: Range<usize>,
}

/// Whether text begins in a script that is written from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    !text.is_ascii() && unicode_bidi::get_base_direction(text) == unicode_bidi::Direction::Rtl
}

impl Fonts {
    /// The width of one line at a font size.
    pub fn width(&self, text: &str, size: f64) -> f64 {
        // Without kerning and ligatures ASCII needs no shaping, which is slow to set up.
        static ASCII: OnceCache<[f64; 128]> = OnceCache::new();
        if text.is_ascii() {
            let widths =
                ASCII.get_or_init(|| std::array::from_fn(|code| Font::shipped().advance(char::from(code as u8))));
            return text.bytes().map(|byte| widths[usize::from(byte)]).sum::<f64>() * size;
        }
        let glyphs = self.shape(text).into_iter().flat_map(|run| run.glyphs);
        // Glyph 0 means that no font here has the character. A viewer may have one, and such scripts tend to be
        // wide, so it gets a whole em.
        glyphs.map(|glyph| if glyph.id == 0 { 1.0 } else { glyph.advance }).sum::<f64>() * size
    }

    /// Shapes one line into runs, from left to right. Its first letter decides which way it reads.
    pub fn shape<'a>(&self, text: &'a str) -> Vec<GlyphRun<'a>> {
        if text.is_empty() {
            return Vec::new();
        }
        let (levels, ranges) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
        let mut runs = Vec::new();
        for range_in_text in ranges {
            let is_right_to_left = levels[range_in_text.start].is_rtl();
            let mut pieces = self.split_by_font(&text[range_in_text]);
            if is_right_to_left {
                pieces.reverse();
            }
            runs.extend(pieces.into_iter().map(|(font, piece)| GlyphRun::new(font, piece, is_right_to_left)));
        }
        runs
    }

    /// Cuts text where the font changes. A character that no font has goes to the shipped font.
    fn split_by_font<'a>(&self, text: &'a str) -> Vec<(Arc<Font>, &'a str)> {
        let mut pieces: Vec<(Arc<Font>, Range<usize>)> = Vec::new();
        for (start, character) in text.char_indices() {
            let font = self.for_character(character).unwrap_or_else(|| Font::shipped().clone());
            let end = start + character.len_utf8();
            match pieces.last_mut() {
                Some((last, range)) if Arc::ptr_eq(last, &font) => range.end = end,
                _ => pieces.push((font, start..end)),
            }
        }
        pieces.into_iter().map(|(font, range)| (font, &text[range])).collect()
    }
}

impl<'a> GlyphRun<'a> {
    /// Shapes `text`, all of which is drawn in `font`.
    fn new(font: Arc<Font>, text: &'a str, is_right_to_left: bool) -> Self {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        // Ligatures and kerning are off: a label `fi` is two symbols and has to look like two.
        let plain = [b"liga", b"kern"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let shaped = font.shaper().shape(buffer, ShapeOptions::new().features(&plain));

        // A glyph stands for the text from the start of its cluster to the start of the next one.
        let mut clusters: Vec<_> = shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        clusters.sort_unstable();
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, position)| {
            let start = info.cluster as usize;
            let next = clusters.get(clusters.partition_point(|&cluster| cluster <= start));
            Glyph {
                id: info.glyph_id as u16,
                advance: font.ems(position.x_advance),
                offset: Vec2::new(font.ems(position.x_offset), font.ems(position.y_offset)),
                source: start..next.copied().unwrap_or(text.len()),
            }
        });
        Self { glyphs: glyphs.collect(), font, text }
    }

    /// The width in ems.
    pub fn advance(&self) -> f64 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum()
    }

    /// The outlines of the glyphs at the font size `size`, on a baseline that begins at `origin`.
    pub fn outline(&self, origin: Point, size: f64) -> BezPath {
        let mut outline = BezPath::new();
        let mut pen = origin;
        for glyph in &self.glyphs {
            let at = pen + Vec2::new(glyph.offset.x, -glyph.offset.y) * size;
            outline.extend(Affine::new([size, 0.0, 0.0, -size, at.x, at.y]) * self.font.outline(glyph.id));
            pen.x += glyph.advance * size;
        }
        outline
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
        let (fonts, text) = (Fonts::default(), "AV fi {1a,3} To");
        let shaped: f64 = fonts.shape(text).iter().map(GlyphRun::advance).sum();
        assert!((fonts.width(text, 1.0) - shaped).abs() < 1e-9);
    }

    #[test]
    fn right_to_left_text_is_reordered() {
        let first = Fonts::default().shape("אב")[0].glyphs[0].id;
        assert_eq!(Some(first), Font::shipped().glyph('ב'));
    }
}
