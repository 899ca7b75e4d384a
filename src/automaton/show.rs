//! Formats symbols, words, edge labels and sets of states for people. Characters that would be invisible, or that could
//! control a terminal, are written as escapes.

use std::borrow::Cow;

use super::{Alphabet, Symbol};

/// Whether `c` is never safe to print: a control character, a line separator, a mark that reorders text, the byte order
/// mark, or a non-character that XML forbids.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Whether `c` has no visible glyph: whitespace other than the plain space, joiners, soft hyphens, fillers and
/// variation selectors.
pub fn is_blank(c: char) -> bool {
    (c.is_whitespace() && c != ' ')
        || modifies_neighbour(c)
        || matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{115F}' | '\u{1160}' | '\u{17B4}' | '\u{17B5}')
        || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{206F}' | '\u{2800}' | '\u{3164}' | '\u{FFA0}')
        || matches!(c, '\u{FFF0}'..='\u{FFFB}' | '\u{1D173}'..='\u{1D17A}')
}

/// Whether `c` is a joiner, variation selector or tag, which changes the shape of the letter or emoji before it.
fn modifies_neighbour(c: char) -> bool {
    matches!(c, '\u{200C}' | '\u{200D}' | '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0000}'..='\u{E0FFF}')
}

/// The escape that a spec would use for `c`.
pub fn escape(c: char) -> String {
    match c {
        '\n' => r"\n".into(),
        '\t' => r"\t".into(),
        _ => format!(r"\u{{{:x}}}", c as u32),
    }
}

/// `text` with an escape in place of each control character, and of others that could reorder or break the output.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) || !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.chars().map(|c| if is_hidden(c) { escape(c) } else { c.into() }).collect())
}

/// As [`visible`], but also escapes each character that [`is_blank`], unless it shapes a neighbouring letter or emoji.
/// This is for symbols and labels, where the reader has to see every character.
pub fn legible(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_blank) {
        return visible(text);
    }
    let (mut shown, mut follows_letter) = (String::new(), false);
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let joins_nothing = matches!(c, '\u{200C}' | '\u{200D}') && characters.peek().is_none_or(char::is_ascii);
        if is_hidden(c) || (is_blank(c) && !(modifies_neighbour(c) && follows_letter && !joins_nothing)) {
            shown.push_str(&escape(c));
            follows_letter = false;
        } else {
            shown.push(c);
            follows_letter = !c.is_ascii();
        }
    }
    Cow::Owned(shown)
}

/// The Unicode marks that open and close a piece of text whose direction is independent of its surroundings.
pub const ISOLATES: [char; 2] = ['\u{2068}', '\u{2069}'];

/// Encloses `text` in [`ISOLATES`] if it has right-to-left letters, which would otherwise trade
/// places and punctuation with their neighbours in a line.
pub fn isolated(text: &str) -> Cow<'_, str> {
    let is_right_to_left = |c| {
        matches!(c, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
            || matches!(c, '\u{10800}'..='\u{10FFF}' | '\u{1E800}'..='\u{1EFFF}')
    };
    if !text.is_ascii() && text.contains(is_right_to_left) {
        format!("{}{text}{}", ISOLATES[0], ISOLATES[1]).into()
    } else {
        text.into()
    }
}

/// Quotes a user's `text` for a message: in backticks, with escapes, and cut short if it is long.
pub fn cited(text: &str) -> String {
    const MAX_CHARS: usize = 60;
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("`{}…`", legible(&text[..end])),
        None if text.is_empty() => "`\"\"`".into(),
        None => format!("`{}`", legible(text)),
    }
}

/// A count with its noun, which takes an `s` in the plural: "1 state", "2 states".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    let plural = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

/// Formats a word. The empty word is `ε`, and the letter ε is `"ε"` in quotes. If the word begins or ends with a space,
/// all its spaces are written `␣`.
pub fn word(alphabet: &Alphabet, word: &[Symbol]) -> String {
    let text = alphabet.spell(word);
    match text.as_str() {
        "" => "ε".into(),
        "ε" => "\"ε\"".into(),
        _ if text.starts_with(' ') || text.ends_with(' ') => legible(&text).replace(' ', "␣"),
        _ => legible(&text).into_owned(),
    }
}

/// One label for parallel edges, such as `a–z, _, ε`. `words` are the edges' labels, and must be in alphabet order.
pub fn label<W: AsRef<[Symbol]>>(alphabet: &Alphabet, words: &[W]) -> String {
    label_parts(alphabet, words).join(", ")
}

/// The comma-separated parts of a [`label`], one for each of the [`runs`].
pub fn label_parts<W: AsRef<[Symbol]>>(alphabet: &Alphabet, words: &[W]) -> Vec<String> {
    let one = |label: &W| match word(alphabet, label.as_ref()) {
        text if words.len() > 1 && text.contains([',', '–']) => format!("\"{text}\""),
        text => text,
    };
    let parts = runs(alphabet, words).map(|run| match run {
        [first, .., last] => format!("{}–{}", one(first), one(last)),
        _ => one(&run[0]),
    });
    parts.collect()
}

/// Splits `words` into the slices that a label shows as one part each: a run of consecutive characters or numbers that
/// is long enough to write as a range, or else a single word.
pub fn runs<'a, W: AsRef<[Symbol]>>(alphabet: &'a Alphabet, words: &'a [W]) -> impl Iterator<Item = &'a [W]> {
    // A range of three, such as `a–c`, saves too little over listing them.
    const MIN_RUN: usize = 4;
    // Few readers know what lies between `"` and `&`, so a range may include punctuation only if it is this long.
    const MIN_RUN_WITH_PUNCTUATION: usize = 24;
    let number =
        |symbol: Symbol| alphabet.text(symbol).parse::<u32>().ok().filter(|n| n.to_string() == alphabet.text(symbol));
    let follows = move |a: &W, b: &W| match (a.as_ref(), b.as_ref()) {
        (&[a], &[b]) => match alphabet.char(a).zip(alphabet.char(b)) {
            Some((a, b)) => a as u32 + 1 == b as u32,
            None => number(a).zip(number(b)).is_some_and(|(a, b)| a.checked_add(1) == Some(b)),
        },
        _ => false,
    };
    let is_alphanumeric = move |word: &W| alphabet.text(word.as_ref()[0]).chars().all(char::is_alphanumeric);
    let readable = words.chunk_by(follows).flat_map(move |run| {
        run.chunk_by(move |a, b| run.len() >= MIN_RUN_WITH_PUNCTUATION || (is_alphanumeric(a) && is_alphanumeric(b)))
    });
    readable.flat_map(|run| run.chunks(if run.len() < MIN_RUN { 1 } else { run.len() }))
}

/// Formats a set of states, such as `{1a,3,4}`. A name with a comma in it is quoted, unless it is itself a set.
pub fn set<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let mut text = String::from("{");
    for (position, member) in members.into_iter().enumerate() {
        if position > 0 {
            text.push(',');
        }
        let is_set = member.starts_with('{') && member.ends_with('}');
        if member.contains(',') && !is_set { text.extend(["\"", member, "\""]) } else { text.push_str(member) }
    }
    text + "}"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_characters_are_escaped_unless_they_shape_a_letter() {
        let shown = ["\u{200c}", "\u{a0}", "a\u{ad}b", "f\u{200c}i", "ی\u{200c}", "\u{fe0f}"].map(legible);
        assert_eq!(shown, [r"\u{200c}", r"\u{a0}", r"a\u{ad}b", r"f\u{200c}i", r"ی\u{200c}", r"\u{fe0f}"]);
        for text in ["می\u{200c}رود", "❤\u{fe0f}", "👩\u{200d}🔬", "a b"] {
            assert_eq!(legible(text), text);
        }
    }

    #[test]
    fn labels_shorten_runs_and_keep_odd_symbols_apart() {
        let alphabet = Alphabet::of_chars("\n ,abcdxyzε".chars());
        let words: Vec<Vec<Symbol>> = alphabet.symbols().map(|symbol| vec![symbol]).chain([vec![]]).collect();
        assert_eq!(label(&alphabet, &words), r#"\n, ␣, ",", a–d, x, y, z, "ε", ε"#);
        let bytes = Alphabet::declared((7..13).map(|byte: u8| byte.to_string()).collect());
        assert_eq!(label(&bytes, &bytes.symbols().map(|symbol| [symbol]).collect::<Vec<_>>()), "7–12");
    }
}
