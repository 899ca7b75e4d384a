//! A word with the value and the weight that other columns of its row give it.

use std::borrow::Cow;

use super::columns::ColumnLayout;
use crate::automaton::show::cited;
use crate::read::ReadOptions;
use crate::source::{Code, Problem, is_padding, message, setting};

/// A row of a word list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Trimmed, and in NFC.
    pub word: &'a str,
    /// Trimmed. `None` if no column holds values, or this row's is empty.
    pub value: Option<&'a str>,
    /// `None` if no column holds weights.
    pub weight: Option<u64>,
}

/// The value and the weight of one row. It owns an unescaped value, which an [`Entry`] only borrows.
#[derive(Default)]
pub struct RowData<'a> {
    value: Option<Cow<'a, str>>,
    weight: Option<u64>,
}

impl<'a> RowData<'a> {
    /// Reads the columns that the options name. Fails if the row lacks one, or if its weight is not a whole number.
    pub fn of(row: &'a str, columns: ColumnLayout, options: &ReadOptions) -> Result<Self, Problem> {
        let field = |column: Option<usize>, name: &'static str| {
            let field = column.map(|column| columns.field(row, column - 1)).transpose();
            field.map_err(|problem| problem.help(message!["mend the line, or choose another ", setting(name)]))
        };
        let weight =
            field(options.weight_column, "weight-column")?.map(|text| parse_weight(&text, options)).transpose()?;
        Ok(Self { value: field(options.value_column, "value-column")?, weight })
    }

    /// The entry of `word` with this value and weight.
    pub fn entry_for<'b>(&'b self, word: &'b str) -> Entry<'b> {
        let value = self.value.as_deref().map(|value| value.trim_matches(is_padding));
        Entry { word, value: value.filter(|value| !value.is_empty()), weight: self.weight }
    }
}

/// Parses a weight. `1.200` and `1,200` are refused, since each means different numbers in different countries.
/// `1200.0`, as data frames write it, is unambiguous and accepted.
fn parse_weight(field: &str, options: &ReadOptions) -> Result<u64, Problem> {
    let text = field.trim_matches(is_padding);
    text.strip_suffix(".0").unwrap_or(text).parse().map_err(|_| {
        let what =
            if text.is_empty() { "this row has no weight".into() } else { format!("{} is no weight", cited(text)) };
        let problem = Problem::error(Code::Columns, format!("{what}: that is a whole number from 0 to {}", u64::MAX));
        if text.contains(|c: char| c.is_ascii_digit()) || text.is_empty() {
            problem.help("write digits alone; multiply shares by a billion, say, and round them")
        } else if options.has_header {
            problem.help(message![
                setting("header"),
                " skips just one line; remove the other lines that are no rows, or choose another ",
                setting("weight-column")
            ])
        } else {
            problem.help(message![
                "skip a heading with ",
                setting("header"),
                ", or choose another ",
                setting("weight-column")
            ])
        }
    })
}
