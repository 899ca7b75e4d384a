//! One line of a spreadsheet's text: a field may be in quotes, and doubles those inside.

use std::borrow::Cow;

use crate::source::{Code, Problem, is_padding};

/// In the order of how seldom they are part of a word.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

pub struct Field<'a> {
    /// As it stands in the line.
    pub raw: &'a str,
    /// What lay between its quotes, or else itself without the space around it.
    pub text: Cow<'a, str>,
}

/// Quotes that do not enclose a whole field are part of it. Between tabs that goes for one that is
/// never closed too, since most programs that write tabs quote nothing.
pub fn fields(line: &str, delimiter: char) -> impl Iterator<Item = Result<Field<'_>, Problem>> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let plain = text.find(delimiter).unwrap_or(text.len());
        let quoted = match quoted(text, delimiter) {
            Quoted::Unclosed if delimiter != '\t' => return Some(Err(spans_lines())),
            // A quote as a word, and another in a later column.
            Quoted::Whole(..) if delimiter == '\t' && text[..plain].trim() == "\"" => None,
            Quoted::Whole(inside, end) => Some((inside, end)),
            Quoted::Unclosed | Quoted::No => None,
        };
        let (field, end) = quoted.unwrap_or_else(|| (text[..plain].trim_matches(is_padding).into(), plain));
        rest = text.get(end + 1..);
        Some(Ok(Field { raw: &text[..end], text: field }))
    })
}

pub fn spans_lines() -> Problem {
    Problem::error(Code::Syntax, "a quoted field does not end on its line")
        .help("a word or a value cannot span lines; close the quote, or join the lines")
}

/// How many fields the line has, as far as it is sound.
pub fn count(line: &str, delimiter: char) -> usize {
    fields(line, delimiter).count()
}

/// The delimiter that a first line such as `sep=;` announces to Excel.
pub fn announced(line: &str) -> Option<char> {
    let line = line.trim_matches(|c: char| c == '"' || c == ' ');
    line.get(..4).filter(|key| key.eq_ignore_ascii_case("sep="))?;
    line[4..].chars().next().filter(|c| c.is_ascii_punctuation() || *c == '\t')
}

/// Markdown's mark around code, which stays when text is copied from a page or a chat.
pub fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|rest| rest.chars().all(|c| c == '`' || c.is_ascii_alphanumeric()))
}

enum Quoted<'a> {
    No,
    Unclosed,
    /// Its text, and where the field ends.
    Whole(Cow<'a, str>, usize),
}

fn quoted(text: &str, delimiter: char) -> Quoted<'_> {
    let is_space = |c: char| c != delimiter && is_padding(c);
    let Some(inside) = text.trim_start_matches(is_space).strip_prefix('"') else { return Quoted::No };
    let mut end = 0;
    loop {
        let Some(quote) = inside[end..].find('"') else { return Quoted::Unclosed };
        end += quote;
        if !inside[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    let (field, after) = (&inside[..end], inside[end + 1..].trim_start_matches(is_space));
    if !after.is_empty() && !after.starts_with(delimiter) {
        return Quoted::No;
    }
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Quoted::Whole(field, text.len() - after.len())
}
