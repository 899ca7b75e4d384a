//! Font fallback: a character is drawn in the shipped font if that has it, else in one of the caller's fonts, else
//! in one of the system's.

use std::fmt;
use std::sync::Arc;

use skrifa::raw::FileRef;

use super::font::{Font, FontBytes, has_outline};

/// The fonts that may be used. Cheap to clone.
#[derive(Clone, Default)]
pub struct Fonts {
    /// The caller's fonts, in the order in which they are tried.
    supplied: Arc<[Arc<Font>]>,
    ignores_system: bool,
}

impl Fonts {
    /// Adds each face of a TrueType or OpenType file. `None` if none of them has outlines.
    pub fn with_file(self, bytes: FontBytes) -> Option<Self> {
        let count = match FileRef::new((*bytes).as_ref()).ok()? {
            FileRef::Font(_) => 1,
            FileRef::Collection(collection) => collection.len(),
        };
        let faces = (0..count).filter_map(|index| Font::parse(bytes.clone(), index));
        let supplied: Arc<[_]> = self.supplied.iter().cloned().chain(faces).collect();
        (supplied.len() > self.supplied.len()).then_some(Self { supplied, ..self })
    }

    /// Sets whether the system's fonts are searched.
    pub fn with_system(self, is_searched: bool) -> Self {
        Self { ignores_system: !is_searched, ..self }
    }

    pub fn searches_system(&self) -> bool {
        !self.ignores_system && cfg!(not(target_arch = "wasm32"))
    }

    /// The font that draws `character`, if any does.
    pub fn for_character(&self, character: char) -> Option<Arc<Font>> {
        if Font::shipped().glyph(character).is_some() {
            return Some(Font::shipped().clone());
        }
        let supplied = self.supplied.iter().find(|font| has_outline(&font.face(), character)).cloned();
        #[cfg(not(target_arch = "wasm32"))]
        if supplied.is_none() && self.searches_system() {
            return super::system::find(character);
        }
        supplied
    }
}

impl PartialEq for Fonts {
    fn eq(&self, other: &Self) -> bool {
        self.ignores_system == other.ignores_system
            && self.supplied.iter().map(Arc::as_ptr).eq(other.supplied.iter().map(Arc::as_ptr))
    }
}

impl fmt::Debug for Fonts {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let supplied: Vec<_> = self.supplied.iter().map(|font| font.family()).collect();
        formatter.debug_struct("Fonts").field("supplied", &supplied).field("system", &self.searches_system()).finish()
    }
}
