//! Cleans up a word that a user typed or pasted, before it is looked up.

/// Whether `c` is ignored at the ends of a word: white space, or an invisible character that editors leave behind (a
/// byte-order mark or a zero-width space).
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}')
}

/// `text` without the white space, byte-order marks and zero-width spaces at its ends.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(is_padding)
}

/// The word that the user means by `typed`. Padding is trimmed, and a lone `ε` or `λ` is the empty word. Characters of
/// the alphabet, as `is_symbol` tells them, are exempt from both rules.
pub fn clean_word(typed: &str, is_symbol: impl Fn(char) -> bool) -> &str {
    match typed.trim_matches(|c| is_padding(c) && !is_symbol(c)) {
        "ε" if !is_symbol('ε') => "",
        "λ" if !is_symbol('λ') => "",
        word => word,
    }
}
