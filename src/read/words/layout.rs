//! The ways in which the lines of a word list are divided into columns.

use super::hunspell;
use crate::read::Separator;
use crate::read::csv::{self, Field};
use crate::source::user_input::trimmed;
use crate::source::{Problem, is_padding};

/// How a line is divided into fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout<'a> {
    /// Each line is one field.
    WholeLines,
    /// Fields between tabs, commas or the like, perhaps in double quotes.
    Delimited(char),
    /// Fields between single tabs, exactly as they stand.
    ExactTabs,
    /// Fields between any other text.
    Between(&'a str),
    /// A word, which may hold spaces, with this many numbers before and after it. A bullet counts as a number.
    Counts { before: usize, after: usize },
    /// Hunspell's `word/FLAGS`.
    Hunspell,
    /// Fields between runs of two spaces or more.
    Aligned,
    /// Fields between white space.
    Spaced,
}

/// What a field looks like. Between spaces, a change of kind is the only sign of where a word ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FieldKind {
    /// A count, a share or a list number, such as `1,200`, `-0.5`, `1e-5`, `12%` or `3)`.
    Number,
    /// A code, such as `NN`, `AE1`, `n` or `adj.`.
    Tag,
    Text,
}

impl FieldKind {
    pub fn of(text: &str) -> Self {
        let digits = text.trim_start_matches('-').trim_end_matches(['%', ')']);
        let is_numeral = digits.bytes().all(|byte| b"0123456789.,'_".contains(&byte));
        if digits.starts_with(|c: char| c.is_ascii_digit()) && (is_numeral || digits.parse::<f64>().is_ok()) {
            return Self::Number;
        }
        let is_capitals = text.contains(|c: char| c.is_ascii_uppercase()) && !text.contains(char::is_lowercase);
        if is_capitals || text.len() == 1 || text.ends_with('.') { Self::Tag } else { Self::Text }
    }
}

pub fn is_number(text: &str) -> bool {
    FieldKind::of(text) == FieldKind::Number
}

/// A wider line is cut off here, which bounds the work on it.
const MAX_FIELDS: usize = 1 << 16;

impl<'a> Layout<'a> {
    /// The layout that the user's separator stands for.
    pub fn of(separator: &'a Separator) -> Self {
        match separator {
            Separator::Tab => Self::ExactTabs,
            Separator::Space => Self::Spaced,
            Separator::Text(text) if text.len() == 1 && text != "\"" => Self::Delimited(text.as_bytes()[0].into()),
            Separator::Text(text) => Self::Between(text),
        }
    }

    /// The separator's name, as [`ListSummary`](crate::read::ListSummary) has it.
    pub fn name(self) -> Option<String> {
        Some(match self {
            Self::WholeLines => return None,
            Self::Delimited('\t') | Self::ExactTabs => "tab".into(),
            Self::Delimited(delimiter) => delimiter.into(),
            Self::Between(text) => text.into(),
            Self::Counts { .. } => "counts".into(),
            Self::Hunspell => "hunspell".into(),
            Self::Aligned => "aligned".into(),
            Self::Spaced => "space".into(),
        })
    }

    pub fn has_tabs(self) -> bool {
        matches!(self, Self::Delimited('\t') | Self::ExactTabs)
    }

    /// The fields of `line`. Fails if a quote is not closed.
    pub fn split(self, line: &str) -> Result<Vec<Field<'_>>, Problem> {
        let field = |raw| Field { raw, text: if self == Self::ExactTabs { raw } else { trimmed(raw) }.into() };
        let is_filled = |piece: &&str| !trimmed(piece).is_empty();
        Ok(match self {
            Self::WholeLines => vec![field(line)],
            Self::Delimited(delimiter) => return csv::fields(line, delimiter).take(MAX_FIELDS).collect(),
            Self::ExactTabs => line.splitn(MAX_FIELDS, '\t').map(field).collect(),
            Self::Between(text) => line.splitn(MAX_FIELDS, text).map(field).collect(),
            Self::Counts { before, after } => {
                let (mut pieces, word, numbers_after) = split_counts(line, before, after);
                pieces.resize(before, &line[..0]);
                pieces.into_iter().chain([word]).chain(numbers_after).map(field).collect()
            }
            Self::Hunspell => hunspell::fields(line).map(|text| Field { raw: line, text }).into(),
            Self::Aligned => line.split("  ").filter(is_filled).take(MAX_FIELDS).map(field).collect(),
            Self::Spaced => line.split_whitespace().filter(is_filled).take(MAX_FIELDS).map(field).collect(),
        })
    }
}

/// Splits `line` into at most `before` numbers, a word, and at most `after` numbers. The word is empty if the line
/// holds only numbers, as `uniq -c` writes it for blank lines.
pub fn split_counts(line: &str, before: usize, after: usize) -> (Vec<&str>, &str, Vec<&str>) {
    let (mut leading, mut word, mut trailing) = (Vec::new(), line.trim_end_matches(is_padding), Vec::new());
    while leading.len() < before {
        let rest = word.trim_start_matches(is_padding);
        let (first, rest) = rest.split_at(rest.find(is_padding).unwrap_or(rest.len()));
        if !is_number(first) && !matches!(first, "-" | "*" | "•") {
            break;
        }
        leading.push(first);
        word = rest;
    }
    while let Some((rest, last)) = word.rsplit_once(is_padding).filter(|it| trailing.len() < after && is_number(it.1)) {
        trailing.insert(0, last);
        word = rest.trim_end_matches(is_padding);
    }
    (leading, trimmed(word), trailing)
}
