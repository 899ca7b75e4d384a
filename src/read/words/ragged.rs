//! Rows whose value or weight is not where the columns say, since a delimiter has slipped in.

use std::borrow::Cow;

use super::columns::Columns;
use crate::read::ReadOptions;
use crate::source::{Code, Problem};

/// What the rows of a table with values or weights are held to.
pub struct Ragged {
    columns: Columns,
    /// The fields of the heading, or else of the shortest of the first rows.
    width: usize,
    has_heading: bool,
    /// From 0.
    word: usize,
    value: Option<usize>,
    weight: Option<usize>,
}

impl Ragged {
    /// `None` unless values or weights are read.
    pub fn new(columns: Columns, first_lines: &[&str], options: &ReadOptions) -> Option<Self> {
        let [word, value, weight] =
            [options.column, options.value_column, options.weight_column].map(|number| number?.checked_sub(1));
        let last = value.max(weight)?.max(word?);
        let widths = first_lines.iter().map(|line| columns.all(line).len());
        let heading = widths.clone().next().filter(|&width| options.has_header && width > last);
        let width = heading.or_else(|| widths.filter(|&width| width > last).min())?;
        Some(Self { columns, width, has_heading: heading.is_some(), word: word?, value, weight })
    }

    pub fn doubt(&self, row: &str) -> Option<Problem> {
        let fields = self.columns.all(row);
        let field = |column: Option<usize>| fields.get(column?).map(Cow::as_ref);
        let is_longer = fields.iter().skip(self.width).any(|field| !field.is_empty());
        let is_cut = |delimiter: char| {
            let thousands = field(self.weight.map(|column| column + 1))
                .is_some_and(|rest| rest.len() == 3 && rest.bytes().all(|byte| byte.is_ascii_digit()));
            let prose = row.split(delimiter).skip(1).map(|field| field.starts_with(' ')).collect::<Vec<_>>();
            delimiter != '\t' && (thousands || (prose.contains(&true) && prose.contains(&false)))
        };
        let doubt = |message: &str, help: &str| Some(Problem::warning(Code::Columns, message).help(help));
        let uneven = "this row has more fields than the others, so a column may be cut or shifted";
        match self.columns {
            _ if field(Some(self.word)) == Some("") && field(self.value).is_some_and(|value| !value.is_empty()) => {
                doubt("this row has a value but no word, so it is skipped", "write the word in each of its rows")
            }
            Columns::Delimited(_) if is_longer && field(self.value) == Some("") => {
                doubt(uneven, "put just one tab or delimiter between two columns")
            }
            Columns::Delimited(delimiter) if is_longer && (self.has_heading || is_cut(delimiter)) => doubt(
                uneven,
                "put a value that holds the delimiter in double quotes, and write a weight in digits alone",
            ),
            Columns::Spaced if matches!(field(self.value), Some("=" | "-" | "–" | ":" | "→" | "->")) => {
                doubt("the sign in this row is read as its value", "put a tab between the columns in its place")
            }
            Columns::Spaced if is_longer => doubt(uneven, "each space begins a column here; put tabs between them"),
            _ => None,
        }
    }
}
