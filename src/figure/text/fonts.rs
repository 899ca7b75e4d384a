//! The shipped font, and the system's fonts for the characters that it lacks.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustybuzz::{Face, ttf_parser};

/// A font that stays loaded for the rest of the run.
pub struct Font {
    pub family: String,
    pub data: &'static [u8],
    /// Which face of `data` this is.
    pub index: u32,
    pub(super) face: Face<'static>,
}

impl Font {
    pub fn shipped() -> &'static Self {
        static SHIPPED: LazyLock<Font> = LazyLock::new(|| {
            let data = include_bytes!("../../../assets/DejaVuSansCondensed.ttf");
            Font::parse("DejaVu Sans Condensed", data, 0).expect("the shipped font is valid")
        });
        &SHIPPED
    }

    /// The font that draws `character`, if any does.
    pub fn for_character(character: char) -> Option<&'static Self> {
        static SYSTEM: LazyLock<Mutex<SystemFonts>> = LazyLock::new(|| SystemFonts::scan().into());
        if Self::shipped().glyph(character).is_some() {
            return Some(Self::shipped());
        }
        SYSTEM.lock().unwrap_or_else(PoisonError::into_inner).find(character)
    }

    pub fn glyph(&self, character: char) -> Option<u16> {
        self.face.glyph_index(character).map(|glyph| glyph.0)
    }

    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    fn parse(family: &str, data: &'static [u8], index: u32) -> Option<Self> {
        let face = Face::from_slice(data, index)?;
        Some(Self { family: family.to_owned(), data, index, face })
    }
}

struct SystemFonts {
    database: fontdb::Database,
    /// Upright sans-serif faces first, and then by name, whatever order the folders list them in.
    preferred: Vec<fontdb::ID>,
    loaded: BTreeMap<fontdb::ID, &'static Font>,
    answers: BTreeMap<char, Option<&'static Font>>,
}

impl SystemFonts {
    fn scan() -> Self {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        let mut faces: Vec<_> = database.faces().collect();
        faces.sort_by_key(|face| {
            let name = &face.post_script_name;
            let is_slanted = face.style != fontdb::Style::Normal;
            (is_slanted, face.weight.0.abs_diff(400), face.monospaced, !name.contains("Sans"), name)
        });
        let preferred = faces.iter().map(|face| face.id).collect();
        Self { database, preferred, loaded: BTreeMap::new(), answers: BTreeMap::new() }
    }

    fn find(&mut self, character: char) -> Option<&'static Font> {
        if let Some(&answer) = self.answers.get(&character) {
            return answer;
        }
        let found = self.preferred.iter().copied().find(|&id| self.has_outline(id, character));
        let answer = found.and_then(|id| self.load(id));
        self.answers.insert(character, answer);
        answer
    }

    /// Fonts of bitmaps, as for emoji, don't count: not every format could draw them.
    fn has_outline(&self, id: fontdb::ID, character: char) -> bool {
        let bounds = self.database.with_face_data(id, |data, index| {
            let face = ttf_parser::Face::parse(data, index).ok()?;
            face.glyph_bounding_box(face.glyph_index(character)?)
        });
        bounds.flatten().is_some()
    }

    fn load(&mut self, id: fontdb::ID) -> Option<&'static Font> {
        if let Some(&font) = self.loaded.get(&id) {
            return Some(font);
        }
        let (data, index) = self.database.with_face_data(id, |data, index| (data.to_vec(), index))?;
        let (family, _) = self.database.face(id)?.families.first()?;
        let font = Box::leak(Box::new(Font::parse(family, data.leak(), index)?));
        self.loaded.insert(id, font);
        Some(font)
    }
}
