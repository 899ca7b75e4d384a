//! The values of the settings that say where a word list has its columns.

use std::borrow::Cow;
use std::str::FromStr;

use super::csv::Field;

/// What the user says divides the columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Separator {
    /// One tab. The fields are taken exactly, without trimming or unquoting.
    Tab,
    /// Any run of white space.
    Space,
    /// Any other text, which is not empty.
    Text(String),
}

impl Separator {
    /// The separator that `text` is or names. `None` if `text` is empty.
    pub fn named(text: &str) -> Option<Self> {
        Some(match text {
            "" => return None,
            "\t" | r"\t" => Self::Tab,
            " " => Self::Space,
            _ if text.eq_ignore_ascii_case("tab") => Self::Tab,
            _ if text.eq_ignore_ascii_case("space") => Self::Space,
            _ => Self::Text(text.into()),
        })
    }
}

/// The columns that make up a value or a weight, written as `2`, `2,4`, `2-4` or `2-`. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnList(Vec<ColumnRange>);

/// One item of a [`ColumnList`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ColumnRange {
    /// The index of the first column, from 0.
    first: usize,
    /// The index of the last column, or `None` for the rest of the line.
    last: Option<usize>,
}

impl ColumnList {
    /// The column with this number, from 1. `None` for 0.
    pub fn single(number: usize) -> Option<Self> {
        let first = number.checked_sub(1)?;
        Some(Self(vec![ColumnRange { first, last: Some(first) }]))
    }

    /// The highest index that is named.
    pub fn last_named(&self) -> usize {
        self.0.iter().map(|range| range.last.unwrap_or(range.first)).max().unwrap_or(0)
    }

    /// The text of these columns, joined with tabs. `fields` are those of `line`. `None` if it has none of the columns.
    pub fn select<'l>(&self, line: &'l str, fields: &[Field<'l>]) -> Option<Cow<'l, str>> {
        let offset = |field: &Field| field.raw.as_ptr() as usize - line.as_ptr() as usize;
        let last_filled = fields.iter().rposition(|field| !field.text.is_empty()).unwrap_or(0);
        let join = |left: Cow<'l, str>, right: Cow<'l, str>| Cow::from(format!("{left}\t{right}"));
        let texts = self.0.iter().filter_map(|&ColumnRange { first, last }| match last {
            None if first < last_filled => {
                let end = &fields[last_filled];
                Some(line[offset(&fields[first])..offset(end) + end.raw.len()].into())
            }
            _ => fields.iter().take(last.unwrap_or(first) + 1).skip(first).map(|it| it.text.clone()).reduce(join),
        });
        texts.reduce(join)
    }

    /// Whether the column with this index is among them.
    pub fn contains(&self, index: usize) -> bool {
        self.0.iter().any(|range| (range.first..=range.last.unwrap_or(usize::MAX)).contains(&index))
    }
}

impl FromStr for ColumnList {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str =
            "expected a column such as 2, several such as 2,4 or 2-4, or 2- for the rest of the line";
        let index = |number: &str| {
            number.trim().parse::<usize>().map_err(|_| EXPECTED)?.checked_sub(1).ok_or("columns count from 1")
        };
        let range = |item: &str| {
            let (first, last) = item.split_once('-').unwrap_or((item, item));
            let (first, last) = (index(first)?, (!last.trim().is_empty()).then(|| index(last)).transpose()?);
            if last.is_some_and(|last| last < first) { Err(EXPECTED) } else { Ok(ColumnRange { first, last }) }
        };
        text.split(',').map(range).collect::<Result<_, _>>().map(Self)
    }
}
