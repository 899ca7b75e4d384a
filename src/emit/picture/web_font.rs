//! The subset of the shipped font that one SVG needs. Embedding it makes the SVG look the same on every machine.

use std::collections::BTreeSet;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use subsetter::GlyphRemapper;
use write_fonts::FontBuilder;
use write_fonts::read::FontRef;
use write_fonts::tables::cmap::Cmap;
use write_fonts::tables::name::{Name, NameRecord};
use write_fonts::tables::post::Post;
use write_fonts::types::{GlyphId, NameId, Tag, Version16Dot16};

use crate::figure::text::Font;

const NOTICE: &str = "From DejaVu Sans Condensed, (c) Bitstream, Inc. and Tavmjong Bah";

/// A font to embed in a `@font-face` rule.
pub struct WebFont {
    /// A name made from a hash of the characters. SVGs that are inlined in one page share its `@font-face` rules,
    /// so different subsets need different names.
    pub family: String,
    /// The TrueType file in Base64.
    pub base64: String,
}

impl WebFont {
    /// The subset for those of `characters` that need no shaping. `None` if the font has none of them, or if
    /// subsetting fails.
    pub fn for_characters(characters: impl Iterator<Item = char>) -> Option<Self> {
        let font = Font::shipped();
        let characters: BTreeSet<_> = characters.filter(|&character| needs_no_shaping(character)).collect();
        let mut glyphs = GlyphRemapper::new();
        let mapping = |&character| Some((character, GlyphId::from(glyphs.remap(font.glyph(character)?))));
        let mappings: Vec<_> = characters.iter().filter_map(mapping).collect();
        if mappings.is_empty() {
            return None;
        }
        let family = format!("fsac-{:08x}", crc32fast::hash(String::from_iter(characters).as_bytes()));

        // The subsetter is made for PDF, and leaves out tables that browsers insist on. They are added here.
        let subset = subsetter::subset(font.data(), font.index, &glyphs).ok()?;
        let record = |id, text: &str| NameRecord::new(3, 1, 0x409, id, text.to_owned().into());
        let names = Name::new(vec![record(NameId::COPYRIGHT_NOTICE, NOTICE), record(NameId::FAMILY_NAME, &family)]);
        let metrics = Tag::new(b"OS/2");
        let mut builder = FontBuilder::new();
        builder.add_table(&Cmap::from_mappings(mappings).ok()?).ok()?;
        builder.add_table(&names).ok()?;
        builder.add_table(&Post { version: Version16Dot16::VERSION_3_0, ..Post::default() }).ok()?;
        builder.add_raw(metrics, FontRef::new(font.data()).ok()?.table_data(metrics)?.as_bytes());
        builder.copy_missing_tables(FontRef::new(&subset).ok()?);
        Some(Self { family, base64: BASE64_STANDARD.encode(builder.build()) })
    }
}

/// Whether a character can be drawn without shaping rules, which the subset lacks. Combining marks and joined
/// scripts are left to the viewer's fonts.
fn needs_no_shaping(character: char) -> bool {
    matches!(character, ' '..='\u{2ff}' | '\u{370}'..='\u{482}' | '\u{48a}'..='\u{58f}' | '\u{10a0}'..='\u{10ff}' | '\u{1e00}'..='\u{20bf}' | '\u{2100}'..='\u{2bff}')
}
