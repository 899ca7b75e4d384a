//! Splits one line of CSV or TSV into fields. A field may be in double quotes, within which a quote is doubled.

use std::borrow::Cow;

use crate::source::{Code, Problem, is_padding};

/// The delimiters that are recognized. Those that are least likely to be part of a word come first.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// One field of a line, or one cell of a table.
pub struct Field<'a> {
    /// The slice of the line that holds the field, for locating problems.
    pub raw: &'a str,
    /// The content: what lies between the quotes, or else the field without the white space around it.
    pub text: Cow<'a, str>,
}

/// The fields of `line`. Quotes that do not enclose a whole field are ordinary text. An unclosed quote is an error,
/// except between tabs, since most programs that write TSV quote nothing.
pub fn fields(line: &str, delimiter: char) -> impl Iterator<Item = Result<Field<'_>, Problem>> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let unquoted_end = text.find(delimiter).unwrap_or(text.len());
        let quoted = match parse_quoted(text, delimiter) {
            Quoting::Unclosed if delimiter != '\t' => return Some(Err(multiline_field_error())),
            // This field is a lone quote, and what seems to close it belongs to a later column.
            Quoting::Enclosed(..) if delimiter == '\t' && text[..unquoted_end].trim() == "\"" => None,
            Quoting::Enclosed(inside, end) => Some((inside, end)),
            Quoting::Unclosed | Quoting::Unquoted => None,
        };
        let (field, end) =
            quoted.unwrap_or_else(|| (text[..unquoted_end].trim_matches(is_padding).into(), unquoted_end));
        rest = text.get(end + 1..);
        Some(Ok(Field { raw: &text[..end], text: field }))
    })
}

/// The error for a quoted field that continues on the next line.
pub fn multiline_field_error() -> Problem {
    Problem::error(Code::Syntax, "a quoted field does not end on its line")
        .help("a word or a value cannot span lines; close the quote, or join the lines")
}

/// How many fields the line has. An unclosed quote makes the rest of the line one field.
pub fn count(line: &str, delimiter: char) -> usize {
    fields(line, delimiter).count()
}

/// The delimiter that a first line such as `sep=;` declares, by Excel's convention.
pub fn declared_delimiter(line: &str) -> Option<char> {
    let line = line.trim_matches(|c: char| c == '"' || c == ' ');
    line.get(..4).filter(|key| key.eq_ignore_ascii_case("sep="))?;
    line[4..].chars().next().filter(|c| c.is_ascii_punctuation() || *c == '\t')
}

/// Whether `line` is a Markdown code fence, which often comes along when text is copied from a page or a chat.
pub fn is_code_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|rest| rest.chars().all(|c| c == '`' || c.is_ascii_alphanumeric()))
}

/// Whether a field is in quotes.
enum Quoting<'a> {
    /// It does not begin with a quote, or it goes on after the closing one.
    Unquoted,
    /// It begins with a quote that the line does not close.
    Unclosed,
    /// Quotes enclose all of it. Holds its unescaped content, and the offset at which the field ends.
    Enclosed(Cow<'a, str>, usize),
}

/// Tries to read the first field of `text` as a quoted one.
fn parse_quoted(text: &str, delimiter: char) -> Quoting<'_> {
    let is_space = |c: char| c != delimiter && is_padding(c);
    let Some(inside) = text.trim_start_matches(is_space).strip_prefix('"') else { return Quoting::Unquoted };
    let mut end = 0;
    loop {
        let Some(quote) = inside[end..].find('"') else { return Quoting::Unclosed };
        end += quote;
        if !inside[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    let (field, after) = (&inside[..end], inside[end + 1..].trim_start_matches(is_space));
    if !after.is_empty() && !after.starts_with(delimiter) {
        return Quoting::Unquoted;
    }
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Quoting::Enclosed(field, text.len() - after.len())
}
