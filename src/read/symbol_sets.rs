//! Parses sets of symbols as people write them on an edge or in a column heading: `{a,b}`, `0..9`, `a, ..., z`.

use std::ops::RangeInclusive;

use crate::automaton::unicode::nfc;

/// A word as the texts of its symbols, before there is an alphabet. It is empty for ε.
pub type TextWord = Vec<String>;

/// Whether `first` and `last` are the ends of a range even without brackets, as in `0-9` and `a..z`: both are ASCII
/// digits, or letters of the same case, in ascending order.
pub fn is_obvious_range(first: char, last: char) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    first < last && kinds.iter().any(|is_kind| is_kind(&first) && is_kind(&last))
}

pub fn is_ellipsis(text: &str) -> bool {
    matches!(text, ".." | "..." | "…" | "⋯" | r"\dots" | r"\ldots")
}

/// Parses a range such as `a-c`, `0..9` or `a … z`.
pub fn parse_range(text: &str) -> Option<RangeInclusive<char>> {
    let mut chars = text.chars();
    let (first, last) = (chars.next()?, chars.next_back()?);
    let between = chars.as_str().trim();
    ((matches!(between, "-" | "–") || is_ellipsis(between)) && is_obvious_range(first, last)).then_some(first..=last)
}

/// Parses a character class such as `[a-z0-9_]`. Text in brackets counts as one only if it has an obvious range, and no
/// negation, comma or space.
fn parse_class(text: &str) -> Option<Vec<RangeInclusive<char>>> {
    let inside: Vec<char> = text.strip_prefix('[')?.strip_suffix(']')?.chars().collect();
    let (mut ranges, mut rest) = (Vec::new(), &inside[..]);
    while let Some(&first) = rest.first() {
        let (last, length) = if let [_, '-', last, ..] = *rest {
            (is_obvious_range(first, last).then_some(last)?, 3)
        } else {
            (first, 1)
        };
        ranges.push(first..=last);
        rest = &rest[length..];
    }
    let is_plain = !inside.starts_with(&['^']) && !inside.iter().any(|c| "[], ".contains(*c));
    (is_plain && ranges.iter().any(|range| range.start() < range.end())).then_some(ranges)
}

/// The inside of `text`, if it is a list in brackets. Round and square brackets count only around a comma. In `(,)` the
/// brackets are themselves the items, so the result is `None`.
pub fn strip_list_brackets(text: &str) -> Option<&str> {
    let (open, close) = [('{', '}'), ('[', ']'), ('(', ')')].into_iter().find(|&(open, _)| text.starts_with(open))?;
    let inside = text.strip_prefix(open)?.strip_suffix(close)?.trim();
    let is_list =
        !inside.is_empty() && !inside.starts_with(',') && !inside.ends_with(',') && !inside.contains([open, close]);
    (is_list && (open == '{' || inside.contains(','))).then_some(inside)
}

/// The characters that `pieces[at]` stands for, if it is a range, a class, or the dots of `a, ..., z`. The dots stand
/// for the characters strictly between their neighbours.
pub fn expand_range(pieces: &[&str], at: usize) -> Option<Vec<char>> {
    if is_ellipsis(pieces[at]) {
        let (first, last) = (pieces.get(at.checked_sub(1)?)?.parse().ok()?, pieces.get(at + 1)?.parse().ok()?);
        return is_obvious_range(first, last).then(|| (first..last).skip(1).collect());
    }
    Some(
        parse_range(pieces[at])
            .map(|range| vec![range])
            .or_else(|| parse_class(pieces[at]))?
            .into_iter()
            .flatten()
            .collect(),
    )
}

/// Parses a comma-separated list, in brackets or not, into words of one symbol or ε. `None` if an item is empty.
pub fn parse_list(text: &str) -> Option<Vec<TextWord>> {
    let pieces: Vec<&str> = strip_list_brackets(text).unwrap_or(text).split(',').map(str::trim).collect();
    let mut words = Vec::new();
    for (at, &piece) in pieces.iter().enumerate() {
        match expand_range(&pieces, at) {
            Some(chars) => words.extend(chars.into_iter().map(|c| vec![c.to_string()])),
            None if piece.is_empty() => return None,
            None if matches!(piece, "ε" | "λ") => words.push(Vec::new()),
            None => words.push(vec![nfc(piece).into_owned()]),
        }
    }
    Some(words)
}

/// The characters of a character class, in order and in NFC. A character that NFC turns into several is left out, since
/// no normalized word contains it.
pub fn class_chars(ranges: &[RangeInclusive<char>]) -> impl Iterator<Item = char> {
    ranges.iter().cloned().flatten().filter_map(|c| nfc(c.encode_utf8(&mut [0; 4])).parse().ok())
}
