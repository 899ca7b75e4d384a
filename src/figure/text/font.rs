//! One face of a font file.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use harfrust::ShaperData;
use kurbo::{Affine, BezPath};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::raw::TableProvider;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::automaton::OnceCache;

/// A font file, shared by its faces and never copied.
pub type FontBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// A face with outlines, which can be measured, shaped and drawn.
pub struct Font {
    pub bytes: FontBytes,
    /// Which face of `bytes` this is.
    pub index: u32,
    units_per_em: f64,
    /// The tables for shaping. They are built on first use, since that is slow and measuring ASCII does not need
    /// them.
    shaper: OnceCache<ShaperData>,
}

// Its bytes are only read, so no panic can leave it half changed.
impl RefUnwindSafe for Font {}

impl Font {
    /// The font that is built into fsac, DejaVu Sans Condensed.
    pub fn shipped() -> &'static Arc<Self> {
        static SHIPPED: OnceCache<Arc<Font>> = OnceCache::new();
        SHIPPED.get_or_init(|| {
            let bytes: &[u8] = include_bytes!("../../../assets/DejaVuSansCondensed.ttf");
            Font::parse(Arc::new(bytes), 0).expect("the shipped font is valid")
        })
    }

    /// Reads the face at `index` of a font file. `None` if it is invalid or has no outlines, since not every format
    /// could draw bitmap glyphs, such as emoji.
    pub(super) fn parse(bytes: FontBytes, index: u32) -> Option<Arc<Self>> {
        let face = FontRef::from_index((*bytes).as_ref(), index).ok()?;
        face.outline_glyphs().format()?;
        let units_per_em = face.head().ok().map(|head| head.units_per_em()).filter(|&units| units > 0)?.into();
        Some(Arc::new(Self { bytes, index, units_per_em, shaper: OnceCache::new() }))
    }

    pub fn data(&self) -> &[u8] {
        (*self.bytes).as_ref()
    }

    pub fn family(&self) -> String {
        let name = self.face().localized_strings(StringId::FAMILY_NAME).english_or_first();
        name.map(|name| name.to_string()).unwrap_or_default()
    }

    /// The id of the glyph for `character`, if the font has one.
    pub fn glyph(&self, character: char) -> Option<u16> {
        self.face().charmap().map(character).and_then(|glyph| glyph.to_u32().try_into().ok())
    }

    /// The advance width of `character` in ems, without shaping.
    pub(super) fn advance(&self, character: char) -> f64 {
        let glyph = GlyphId::from(self.glyph(character).unwrap_or(0));
        let metrics = self.face().glyph_metrics(Size::unscaled(), LocationRef::default());
        self.ems(metrics.advance_width(glyph).unwrap_or(0.0))
    }

    /// The outline of a glyph in ems, y growing upward.
    pub(super) fn outline(&self, glyph: u16) -> BezPath {
        Affine::scale(self.ems(1)) * outline_in_units(&self.face(), glyph.into())
    }

    /// Converts the font's design units to ems.
    pub(super) fn ems(&self, units: impl Into<f64>) -> f64 {
        units.into() / self.units_per_em
    }

    pub(super) fn shaper(&self) -> harfrust::Shaper<'_> {
        let face = self.face();
        self.shaper.get_or_init(|| ShaperData::new(&face)).shaper(&face).build()
    }

    /// Parses the face anew. That reads only the directory of its tables, so the result is not worth caching.
    pub(super) fn face(&self) -> FontRef<'_> {
        FontRef::from_index(self.data(), self.index).expect("the face was read when the font was made")
    }
}

/// Whether a face has a visible outline for a character. A colour font maps many characters to empty outlines.
pub(super) fn has_outline(face: &FontRef, character: char) -> bool {
    face.charmap().map(character).is_some_and(|glyph| !outline_in_units(face, glyph).is_empty())
}

/// The outline of a glyph in the font's design units. Empty if the glyph is missing or damaged.
fn outline_in_units(face: &FontRef, glyph: GlyphId) -> BezPath {
    let mut pen = PathPen(BezPath::new());
    let drawn = face.outline_glyphs().get(glyph).and_then(|outline| outline.draw(Size::unscaled(), &mut pen).ok());
    drawn.map(|_| pen.0).unwrap_or_default()
}

/// Collects a glyph's outline as a path.
struct PathPen(BezPath);

impl OutlinePen for PathPen {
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
