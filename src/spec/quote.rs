//! Quotes and escapes text, so that a spec reads it back as the same text.

use std::borrow::Cow;

use crate::automaton::show::{escape, is_blank, is_hidden, legible};
use crate::automaton::unicode::is_stable;
use crate::read::lookalikes::looks_like_epsilon;

/// `text` as one token. It is bare if that is safe as a name, a symbol and a label alike, and otherwise in quotes.
pub fn token(text: &str) -> Cow<'_, str> {
    let needs_quotes = |c: char| {
        c.is_whitespace() || is_hidden(c) || ",;:#\"{}()[]→".contains(c) || super::literal::CURLY_QUOTES.contains(&c)
    };
    let is_special = matches!(&*text.to_lowercase(), "" | "ε" | "λ") || looks_like_epsilon(text);
    if is_special
        || legible(text) != text
        || text.contains(needs_quotes)
        || text.contains("->")
        || suggested_choice(text).is_some()
    {
        quoted(text).into()
    } else {
        text.into()
    }
}

/// `text` as a bare terminal of a grammar. `None` if it might need quotes, depending on the grammar's other symbols.
pub fn bare_terminal(text: &str) -> Option<String> {
    let is_plain = |c: char| !c.is_ascii_uppercase() && !"|∣∅∈".contains(c);
    (text.parse().is_ok_and(is_plain) && token(text) == text).then(|| text.to_owned())
}

/// Whether `text` looks like the name of one symbol, as the part-of-speech tags `ART` and `NN` do. Words over A to C,
/// over X and Y, over DNA or RNA bases and over Roman numerals do not count.
pub fn looks_like_tag(text: &str) -> bool {
    let is_word = ["ABC", "XY", "ACGTU", "IVXLCDM"].iter().any(|letters| text.chars().all(|c| letters.contains(c)));
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_uppercase()) && !is_word
}

/// If the label `text` looks like a choice, as `0-9` and `a|b` do, the way to write that choice in a spec.
pub fn suggested_choice(text: &str) -> Option<String> {
    match text.as_bytes() {
        [first, .., last] if !first.is_ascii_alphanumeric() || !last.is_ascii_alphanumeric() => None,
        [first, b'-', last] if first < last => Some(format!("[{text}]")),
        [_, .., _] if text.contains('|') => Some(text.replace('|', ", ")),
        _ => None,
    }
}

/// `text` in double quotes, with quotes, backslashes and invisible characters escaped.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|c| escaped(c, "\"\\")).collect::<String>())
}

/// The class of the characters from `first` to `last`.
pub fn range(first: char, last: char) -> String {
    format!("[{}-{}]", in_class(first), in_class(last))
}

/// The character `c` as it is written within a class. A combining mark is escaped too, since it would combine with the
/// character before it.
pub fn in_class(c: char) -> String {
    if c.is_ascii() || (c.is_alphanumeric() && is_stable(c)) { escaped(c, "\\[]-^") } else { escape(c) }
}

/// `c` with a backslash if it is one of `special`, and as an escape sequence if it is invisible.
fn escaped(c: char, special: &str) -> String {
    match c {
        _ if special.contains(c) => format!("\\{c}"),
        _ if is_hidden(c) || is_blank(c) => escape(c),
        _ => c.into(),
    }
}
