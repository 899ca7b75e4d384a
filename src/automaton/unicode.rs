//! Normalization, so that both spellings of `é` are one symbol.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// UTF-8 bytes below this one spell characters below U+0300, which NFC neither changes nor
/// joins to the character before.
pub const FIRST_UNSTABLE_BYTE: u8 = 0xCC;

/// A cheap test that proves most text in Latin script normalized.
#[inline]
pub fn is_plainly_nfc(text: &str) -> bool {
    // A maximum has no early exit, so it compiles to vector instructions.
    text.bytes().fold(0, u8::max) < FIRST_UNSTABLE_BYTE
}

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
