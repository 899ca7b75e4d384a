//! Unicode normalization to NFC, so that `é` is the same symbol whether it is typed as one character or as two.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// UTF-8 bytes below this one spell characters below U+0300, which NFC neither changes nor
/// joins to the character before.
pub const FIRST_UNSTABLE_BYTE: u8 = 0xCC;

/// A fast test that proves most text in Latin script to be in NFC. Text that fails it may still be in NFC.
#[inline]
pub fn is_plainly_nfc(text: &str) -> bool {
    // A maximum has no early exit, so it compiles to vector instructions.
    text.bytes().fold(0, u8::max) < FIRST_UNSTABLE_BYTE
}

/// `text` in NFC. The tests that avoid a copy are tried from cheapest to most expensive.
pub fn nfc(text: &str) -> Cow<'_, str> {
    if is_plainly_nfc(text) || text.chars().all(is_stable) || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// Whether NFC leaves `c` alone and never joins it to, or moves it past, the character before.
#[inline]
pub fn is_stable(c: char) -> bool {
    // Latin, Cyrillic and the common Chinese characters need no table.
    matches!(c, '\0'..'\u{300}' | '\u{400}'..'\u{483}' | '\u{4E00}'..='\u{9FFF}')
        || (unicode_normalization::char::canonical_combining_class(c) == 0
            && is_nfc_quick(std::iter::once(c)) == IsNormalized::Yes)
}

/// A text in which letters are composed with their accents as in NFC. Unlike in NFC, no single character is replaced or
/// decomposed, because that would change the meaning of a character range that begins or ends with it.
pub struct ComposedText {
    pub text: String,
    /// For each character of a composed letter: the offset of its end in `text`, and the offset of the letter's end in
    /// the original.
    shifts: Vec<(usize, usize)>,
}

impl ComposedText {
    pub fn new(original: &str) -> Self {
        let (mut text, mut shifts, mut start) = (String::new(), Vec::new(), 0);
        // A letter runs from one character that cannot combine with its predecessor to the next such character.
        let stays_apart = |c: char| is_stable(c) || is_nfc_quick(std::iter::once(c)) == IsNormalized::No;
        let starts = original.char_indices().filter(|&(_, c)| stays_apart(c)).map(|(at, _)| at);
        for end in starts.chain([original.len()]) {
            let letter = &original[std::mem::replace(&mut start, end)..end];
            let joined = nfc(letter);
            if joined.chars().count() < letter.chars().count() {
                for c in joined.chars() {
                    text.push(c);
                    shifts.push((text.len(), end));
                }
            } else {
                text.push_str(letter);
            }
        }
        Self { text, shifts }
    }

    /// Converts a byte offset in `text` to one in the original. An offset within a composed letter maps to its end.
    pub fn original_offset(&self, offset: usize) -> usize {
        let before = self.shifts.partition_point(|&(end, _)| end <= offset);
        let (end, original) = before.checked_sub(1).map_or((0, 0), |last| self.shifts[last]);
        original + offset - end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_ranges_agree_with_the_tables() {
        for c in ('\0'..'\u{A000}').filter(|&c| is_stable(c)) {
            assert_eq!(unicode_normalization::char::canonical_combining_class(c), 0, "{c:?}");
            assert_eq!(is_nfc_quick(std::iter::once(c)), IsNormalized::Yes, "{c:?}");
        }
        assert_eq!(nfc("ne\u{301}"), "né");
    }
}
