//! Text to positioned glyphs, the same for measuring and for drawing.

use std::ops::Range;

use kurbo::{Affine, BezPath, Point, Vec2};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder, Tag};
use rustybuzz::{Direction, Feature, UnicodeBuffer};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::fonts::Font;

/// Glyphs of one font, from left to right.
pub struct Run<'a> {
    pub font: &'static Font,
    pub text: &'a str,
    pub glyphs: Vec<Glyph>,
}

/// Lengths are in ems, and y grows upward.
pub struct Glyph {
    pub id: u16,
    pub advance: f64,
    pub offset: Vec2,
    /// The bytes of the run's text that the glyph stands for.
    pub source: Range<usize>,
}

/// Shapes one line into runs, from left to right.
pub fn shape(text: &str) -> Vec<Run<'_>> {
    if text.is_empty() {
        return Vec::new();
    }
    let (levels, stretches) = ParagraphBidiInfo::new(text, Some(Level::ltr())).visual_runs(0..text.len());
    let mut runs = Vec::new();
    for stretch in stretches {
        let is_leftward = levels[stretch.start].is_rtl();
        let mut pieces = by_font(&text[stretch]);
        if is_leftward {
            pieces.reverse();
        }
        runs.extend(pieces.into_iter().map(|(font, piece)| Run::new(font, piece, is_leftward)));
    }
    runs
}

fn by_font(text: &str) -> Vec<(&'static Font, &str)> {
    let mut pieces: Vec<(&'static Font, Range<usize>)> = Vec::new();
    for (start, character) in text.char_indices() {
        let font = Font::for_character(character).unwrap_or(Font::shipped());
        let end = start + character.len_utf8();
        match pieces.last_mut() {
            Some((last, range)) if last.is(font) => range.end = end,
            _ => pieces.push((font, start..end)),
        }
    }
    pieces.into_iter().map(|(font, range)| (font, &text[range])).collect()
}

impl<'a> Run<'a> {
    fn new(font: &'static Font, text: &'a str, is_leftward: bool) -> Self {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_leftward { Direction::RightToLeft } else { Direction::LeftToRight });
        // A label `fi` is two symbols and has to look like two.
        let plain = [b"liga", b"kern"].map(|tag| Feature::new(Tag::from_bytes(tag), 0, ..));
        // With kerning off, rustybuzz returns right-to-left text in the wrong order.
        let shaped = rustybuzz::shape(&font.face, if is_leftward { &[] } else { &plain }, buffer);

        let mut clusters: Vec<_> = shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        clusters.sort_unstable();
        let ems = |units: i32| f64::from(units) / f64::from(font.face.units_per_em());
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, position)| {
            let start = info.cluster as usize;
            let next = clusters.get(clusters.partition_point(|&cluster| cluster <= start));
            Glyph {
                id: info.glyph_id as u16,
                advance: ems(position.x_advance),
                offset: Vec2::new(ems(position.x_offset), ems(position.y_offset)),
                source: start..next.copied().unwrap_or(text.len()),
            }
        });
        Self { font, text, glyphs: glyphs.collect() }
    }

    /// The width in ems.
    pub fn advance(&self) -> f64 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum()
    }

    /// The letters' shapes, for a baseline that begins at `origin`.
    pub fn outline(&self, origin: Point, size: f64) -> BezPath {
        let scale = size / f64::from(self.font.face.units_per_em());
        let mut outline = BezPath::new();
        let mut pen = origin;
        for glyph in &self.glyphs {
            let mut tracer = Tracer(BezPath::new());
            self.font.face.outline_glyph(GlyphId(glyph.id), &mut tracer);
            let at = pen + Vec2::new(glyph.offset.x, -glyph.offset.y) * size;
            outline.extend(Affine::new([scale, 0.0, 0.0, -scale, at.x, at.y]) * tracer.0);
            pen.x += glyph.advance * size;
        }
        outline
    }
}

struct Tracer(BezPath);

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
