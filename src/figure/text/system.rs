//! The fonts installed on this machine. They are listed once, when a character first needs them,
//! and each one that is used stays loaded.

use std::collections::BTreeMap;
use std::sync::Arc;

use skrifa::FontRef;

use super::font::{Font, has_outline};
use crate::automaton::{OnceCache, Pool};

/// The most preferred installed font that draws `character`.
pub fn find(character: char) -> Option<Arc<Font>> {
    static SYSTEM: OnceCache<Pool<SystemFonts>> = OnceCache::new();
    let scan = || Ok::<_, std::convert::Infallible>(SystemFonts::scan());
    let Ok(mut fonts) = SYSTEM.get_or_init(Pool::default).take(scan);
    fonts.find(character)
}

/// The installed fonts, with caches of what has been looked up.
struct SystemFonts {
    database: fontdb::Database,
    /// The faces in the order in which they are tried: upright sans-serif ones first, and then by name. It does not
    /// depend on the order in which the file system lists them.
    preferred: Vec<fontdb::ID>,
    loaded: BTreeMap<fontdb::ID, Arc<Font>>,
    /// The result for each character that was looked up.
    font_by_character: BTreeMap<char, Option<Arc<Font>>>,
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
        Self { database, preferred, loaded: BTreeMap::new(), font_by_character: BTreeMap::new() }
    }

    fn find(&mut self, character: char) -> Option<Arc<Font>> {
        if let Some(answer) = self.font_by_character.get(&character) {
            return answer.clone();
        }
        let has_it =
            |data: &[u8], index| FontRef::from_index(data, index).is_ok_and(|face| has_outline(&face, character));
        let found = self.preferred.iter().copied().find(|&id| self.database.with_face_data(id, has_it) == Some(true));
        let answer = found.and_then(|id| self.load(id));
        self.font_by_character.insert(character, answer.clone());
        answer
    }

    fn load(&mut self, id: fontdb::ID) -> Option<Arc<Font>> {
        if let Some(font) = self.loaded.get(&id) {
            return Some(font.clone());
        }
        let font = self.database.with_face_data(id, |data, index| Font::parse(Arc::new(data.to_vec()), index))??;
        self.loaded.insert(id, font.clone());
        Some(font)
    }
}
