//! Hunspell's `.dic` format: a line with the number of entries, and then lines of `stem/FLAGS`, perhaps followed by
//! morphological fields such as `po:noun`.

use std::borrow::Cow;

use super::lints::warning;
use crate::automaton::show::cited;
use crate::source::Problem;

/// The number of entries, if `line` is just a number, perhaps before a comment.
pub fn entry_count(line: &str) -> Option<usize> {
    let mut pieces = line.split_whitespace();
    let count = pieces.next()?.parse().ok();
    count.filter(|_| pieces.next().is_none_or(|rest| rest.starts_with('#')))
}

/// Whether `lines`, the first lines of a file that are not blank, are in this format. Less evidence is needed if the
/// file's extension is `.dic`.
pub fn looks_like_dictionary(lines: &[&str], has_dic_extension: bool) -> bool {
    let has_flags = |line: &&str| line.contains('/') || stem_and_flags(line).len() < line.len();
    match lines {
        [first, second, ..] if entry_count(first).is_some() && (has_dic_extension || entry_count(second).is_none()) => {
            has_dic_extension || lines.iter().any(|line| line.contains('/'))
        }
        _ => has_dic_extension && lines.iter().filter(|line| !line.contains('\t')).any(has_flags),
    }
}

/// The line without its morphological fields and its comment.
fn stem_and_flags(line: &str) -> &str {
    let line = line.split('\t').next().unwrap_or_default();
    let begins_note =
        |&at: &usize| matches!(line.as_bytes()[at + 1..], [b'#', ..] | [b'a'..=b'z', b'a'..=b'z', b':', _, ..]);
    &line[..line.match_indices(' ').map(|(at, _)| at).find(begins_note).unwrap_or(line.len())]
}

/// The stem and the flags. A slash that begins the line or follows a backslash is part of the stem. Both fields of a
/// comment line are empty.
pub fn fields(line: &str) -> [Cow<'_, str>; 2] {
    let entry = if line.starts_with('#') { "" } else { stem_and_flags(line).trim_start() };
    let divides = |&at: &usize| at > 0 && !entry[..at].ends_with('\\');
    let slash = entry.match_indices('/').map(|(at, _)| at).find(divides).unwrap_or(entry.len());
    let stem = if entry.contains('\\') { entry[..slash].replace(r"\/", "/").into() } else { entry[..slash].into() };
    [stem, entry.get(slash + 1..).unwrap_or_default().into()]
}

/// Whether the declared `count` is close to the actual number of `entries`. Hunspell needs it to be only about right.
pub fn is_plausible_count(count: usize, entries: usize) -> bool {
    count.abs_diff(entries) <= 1 + entries / 4
}

/// The warning for a first line that was skipped as the count, but is far from the number of entries.
pub fn wrong_count_warning(line: &str) -> Problem {
    let text = format!("{} was skipped as the count, but is far from the number of entries", cited(line));
    warning(&text, "if it is a word, put a line with that number before it; if not, correct it")
}
