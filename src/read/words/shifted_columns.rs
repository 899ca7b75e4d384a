//! A lint for rows whose value or weight is not in its column, usually because of an extra delimiter.

use std::borrow::Cow;

use super::columns::ColumnLayout;
use crate::read::ReadOptions;
use crate::source::{Code, Problem};

/// The shape that the rows of a table with values or weights are expected to have.
pub struct RowShape {
    columns: ColumnLayout,
    /// The expected number of fields: that of the heading, or else the least among those first rows that have all the
    /// needed columns.
    width: usize,
    /// Whether `width` comes from the heading, and is therefore reliable.
    has_heading: bool,
    /// The index of the words' column, from 0. `value` and `weight` count likewise.
    word: usize,
    value: Option<usize>,
    weight: Option<usize>,
}

impl RowShape {
    /// Infers the shape from the first lines. `None` unless values or weights are read, and some line has their
    /// columns.
    pub fn new(columns: ColumnLayout, first_lines: &[&str], options: &ReadOptions) -> Option<Self> {
        let [word, value, weight] =
            [options.column, options.value_column, options.weight_column].map(|number| number?.checked_sub(1));
        let last = value.max(weight)?.max(word?);
        let widths = first_lines.iter().map(|line| columns.split(line).len());
        let heading = widths.clone().next().filter(|&width| options.has_header && width > last);
        let width = heading.or_else(|| widths.filter(|&width| width > last).min())?;
        Some(Self { columns, width, has_heading: heading.is_some(), word: word?, value, weight })
    }

    /// The warning for `row`, if it does not have the expected shape.
    pub fn lint(&self, row: &str) -> Option<Problem> {
        let fields = self.columns.split(row);
        let field = |column: Option<usize>| fields.get(column?).map(Cow::as_ref);
        let is_longer = fields.iter().skip(self.width).any(|field| !field.is_empty());
        // Whether a delimiter seems to lie within a field: as in the weight `1,200`, or in prose, where a space follows
        // some delimiters but not all.
        let splits_field = |delimiter: char| {
            let thousands = field(self.weight.map(|column| column + 1))
                .is_some_and(|rest| rest.len() == 3 && rest.bytes().all(|byte| byte.is_ascii_digit()));
            let prose = row.split(delimiter).skip(1).map(|field| field.starts_with(' ')).collect::<Vec<_>>();
            delimiter != '\t' && (thousands || (prose.contains(&true) && prose.contains(&false)))
        };
        let warning = |message: &str, help: &str| Some(Problem::warning(Code::Columns, message).help(help));
        let uneven = "this row has more fields than the others, so a column may be cut or shifted";
        match self.columns {
            _ if field(Some(self.word)) == Some("") && field(self.value).is_some_and(|value| !value.is_empty()) => {
                warning("this row has a value but no word, so it is skipped", "write the word in each of its rows")
            }
            ColumnLayout::Delimited(_) if is_longer && field(self.value) == Some("") => {
                warning(uneven, "put just one tab or delimiter between two columns")
            }
            ColumnLayout::Delimited(delimiter) if is_longer && (self.has_heading || splits_field(delimiter)) => {
                warning(
                    uneven,
                    "put a value that holds the delimiter in double quotes, and write a weight in digits alone",
                )
            }
            ColumnLayout::Spaced if matches!(field(self.value), Some("=" | "-" | "–" | ":" | "→" | "->")) => {
                warning("the sign in this row is read as its value", "put a tab between the columns in its place")
            }
            ColumnLayout::Spaced if is_longer => {
                warning(uneven, "each space begins a column here; put tabs between them")
            }
            _ => None,
        }
    }
}
