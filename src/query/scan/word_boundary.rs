//! The part that a character plays in deciding whether a match is a whole word.

use unicode_normalization::char::is_combining_mark;

/// A character as word boundaries see it. As in rule WB4 of Unicode's UAX #29, marks and format characters belong to
/// the character before them, and never end a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CharKind {
    /// A letter, a digit or `_`.
    Word,
    /// A visible mark that is not alphabetic, such as a Thai tone mark. No word ends before it.
    Mark,
    /// A format character, such as a soft hyphen or a joiner, or a variation selector. A word may end before it if
    /// the word could end after it.
    Invisible,
    /// White space, punctuation and the like, and the zero-width space, whose purpose is to separate words.
    Other,
}

impl CharKind {
    #[inline]
    pub fn of(c: char) -> Self {
        match c {
            _ if c.is_alphanumeric() || c == '_' => Self::Word,
            '\0'..'\u{AD}' => Self::Other,
            '\u{AD}'
            | '\u{34F}'
            | '\u{61C}'
            | '\u{17B4}'..='\u{17B5}'
            | '\u{180B}'..='\u{180F}'
            | '\u{200C}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}'
            | '\u{FFF9}'..='\u{FFFB}'
            | '\u{13430}'..='\u{1343F}'
            | '\u{1BCA0}'..='\u{1BCA3}'
            | '\u{1D173}'..='\u{1D17A}'
            | '\u{E0000}'..='\u{E0FFF}' => Self::Invisible,
            _ if is_combining_mark(c) => Self::Mark,
            _ => Self::Other,
        }
    }
}

#[cfg(all(test, feature = "spec"))]
mod tests {
    use unicode_segmentation::UnicodeSegmentation;

    use super::*;

    #[test]
    fn what_unicode_attaches_to_any_character_does_not_separate_words() {
        // Emoji modifiers attach too, but no letter takes one.
        let chars = ('\0'..'\u{1F000}').chain('\u{E0000}'..'\u{E0200}');
        for c in chars.filter(|&c| CharKind::of(c) == CharKind::Other) {
            assert_eq!(format!("!{c}").split_word_bounds().count(), 2, "{c:?}");
        }
    }
}
