//! Word lists with several columns: detects how their lines are divided, and extracts a column.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::hunspell;
use crate::read::csv::{self, DELIMITERS, fields};
use crate::source::{Code, Message, Problem, is_padding, message, set, setting};

/// How the lines of a word list are divided into columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnLayout {
    /// Fields between tabs, commas or the like, perhaps in double quotes.
    Delimited(char),
    /// A word and a number, with white space between. A bullet counts as a number before the word.
    Counts { count_first: bool },
    /// Hunspell's `word/FLAGS`.
    Hunspell,
    /// Fields between runs of two spaces or more.
    Aligned,
    /// Fields between white space.
    Spaced,
}

/// The extension of a file, if it says something about the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtensionHint {
    Csv,
    Tsv,
    Dic,
    None,
}

/// Whether `text` looks like a count, a share or a list number, as `1,200`, `-0.5`, `12%` and `3)` do.
pub fn is_number(text: &str) -> bool {
    let digits = text.trim_start_matches('-').trim_end_matches(['%', ')']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
}

/// Splits a line into its word and its count, in the order in which they stand. `None` if it has no count.
fn split_count(line: &str, count_first: bool) -> Option<[&str; 2]> {
    let (left, right) = if count_first { line.split_once(is_padding)? } else { line.rsplit_once(is_padding)? };
    let fits = if count_first { is_number(left) || matches!(left, "-" | "*" | "•") } else { is_number(right) };
    fits.then_some([left.trim_matches(is_padding), right.trim_matches(is_padding)])
}

/// Whether the line is a word followed by its phonemes in ARPAbet, as in `READ  R EH1 D`.
pub fn has_pronunciation(line: &str) -> bool {
    let sounds = || line.split_whitespace().skip(1);
    let is_sound =
        |piece: &str| piece.len() <= 3 && piece.starts_with(char::is_uppercase) && !piece.contains(char::is_lowercase);
    sounds().count() > 1
        && sounds().all(is_sound)
        && sounds().any(|piece| piece.len() == 3 && piece.ends_with(['0', '1', '2']))
}

/// Whether the line ends in a number with a thousands separator, as in `larch 1,200`. Unlike a small number, that is
/// hardly part of a name.
pub fn has_large_count(line: &str) -> bool {
    let is_grouped = |count: &str| count.rsplit_once(',').is_some_and(|(_, group)| group.len() == 3);
    split_count(line, false).is_some_and(|[word, count]| is_grouped(count) && !word.contains(','))
}

/// Whether commas divide `lines` into more columns than `delimiter` does (`Greater`) or not (`Equal`). `None` if commas
/// are no candidate. They are one only against semicolons: in `walked,walk,V;PST`, but not in `ash;tall,green`, `Smith,
/// Ann;41` or `1,5;ash`.
pub fn compare_commas_with(delimiter: char, lines: &[&str]) -> Option<Ordering> {
    let is_separator = |before: &str, after: &str| {
        let is_decimal = before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric);
        !is_decimal && !after.starts_with(' ')
    };
    let has_comma_first = |line: &&str| {
        let first = line.split(delimiter).next().unwrap_or(line);
        first.split_once(',').is_some_and(|(before, after)| is_separator(before, after))
    };
    // The number of fields, if it is the same in all lines.
    let common_width = |delimiter| {
        let count = csv::count(lines.first()?, delimiter);
        lines.iter().all(|line| csv::count(line, delimiter) == count).then_some(count)
    };
    let commas =
        common_width(',').filter(|&count| count > 1 && delimiter == ';' && lines.iter().all(has_comma_first))?;
    Some(commas.cmp(&common_width(delimiter).unwrap_or(0)).max(Ordering::Equal))
}

impl ColumnLayout {
    /// The layout for which `lines` give clear evidence, if any. They must be trimmed of spaces, and not empty.
    pub fn detect(lines: &[&str], hint: ExtensionHint) -> Option<Self> {
        let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
        // Nine lines in ten must pass, and one more may fail, since it can be a title or a heading.
        let mostly = |test: &dyn Fn(&str) -> bool| count(test) >= 2 && 10 * (count(test) + 1) >= 9 * lines.len();
        let is_pair = |line: &str, count_first| {
            split_count(line, count_first).is_some_and(|pair| !is_number(pair[usize::from(count_first)]))
        };
        // In `larch 1,200` the comma belongs to the number.
        let is_in_count = |line: &str| {
            [false, true]
                .into_iter()
                .any(|first| split_count(line, first).is_some_and(|pair| !pair[usize::from(first)].contains(',')))
        };
        // In `oak,"a;b"` the semicolon lies within a field.
        let cuts_quotes = |line: &str, delimiter: char| {
            let opens = |other: &char| {
                *other != delimiter
                    && line.split(delimiter).next().is_some_and(|first| {
                        first.contains(&format!("{other}\"")) && first.matches('"').count() % 2 == 1
                    })
            };
            DELIMITERS.iter().any(opens)
        };
        let divides = |&delimiter: &char| {
            mostly(&|line| {
                csv::count(line, delimiter) > 1
                    && !cuts_quotes(line, delimiter)
                    && (delimiter != ',' || hint == ExtensionHint::Csv || !is_in_count(line))
            })
        };
        let is_tagged = |line: &str| {
            line.split_once(' ').is_some_and(|(word, tag)| {
                word.starts_with(char::is_lowercase) && tag.bytes().all(|byte| byte.is_ascii_uppercase())
            })
        };
        let pieces = |line: &str| line.split_whitespace().count();
        Some(if hunspell::looks_like_dictionary(lines, hint == ExtensionHint::Dic) {
            Self::Hunspell
        } else if let Some(delimiter) = DELIMITERS.into_iter().find(divides) {
            Self::Delimited(if compare_commas_with(delimiter, lines).is_some_and(Ordering::is_gt) {
                ','
            } else {
                delimiter
            })
        } else if mostly(&|line| is_pair(line, false)) {
            Self::Counts { count_first: false }
        } else if mostly(&|line| is_pair(line, true)) {
            Self::Counts { count_first: true }
        } else if count(&|line| line.contains('\t')) > 0 {
            Self::Delimited('\t')
        } else if hint != ExtensionHint::Csv && count(&has_large_count) > 0 {
            Self::Counts { count_first: false }
        } else if 2 * count(&|line| line.contains("  ")) > lines.len()
            || count(&|line| line.contains("  ") && has_pronunciation(line)) > 0
        {
            if count(&|line| pieces(line) == pieces(lines[0])) == lines.len() { Self::Spaced } else { Self::Aligned }
        } else if count(&has_pronunciation) > 0 || mostly(&is_tagged) {
            Self::Spaced
        } else if hint != ExtensionHint::Csv
            && hint != ExtensionHint::Tsv
            && mostly(&|line| line.len() > 2 && line.starts_with('"') && line.ends_with('"'))
        {
            Self::Delimited(',')
        } else {
            return None;
        })
    }

    /// The likeliest layout when the user asks for a column but [`Self::detect`] finds none. Without any sign of
    /// columns the result is tabs, so that there is just one column, whose words may hold spaces.
    pub fn best_guess(lines: &[&str], hint: ExtensionHint) -> Self {
        let lines_divided_by = |delimiter: char| lines.iter().filter(|line| csv::count(line, delimiter) > 1).count();
        let is_table = |&delimiter: &char| {
            2 * lines_divided_by(delimiter) >= lines.len().max(1)
                && (hint == ExtensionHint::Csv || lines_divided_by(delimiter) > 1 || lines.len() == 1)
        };
        match hint {
            ExtensionHint::Tsv => Self::Delimited('\t'),
            _ if lines.len() == 1 && hint != ExtensionHint::Csv && lines[0].contains(' ') => Self::Spaced,
            _ => {
                match DELIMITERS.into_iter().filter(is_table).rev().max_by_key(|&delimiter| lines_divided_by(delimiter))
                {
                    Some(delimiter) => Self::Delimited(delimiter),
                    None if hint == ExtensionHint::Csv => Self::Delimited(','),
                    None if lines.iter().all(|line| line.contains(' ')) => Self::Spaced,
                    None => Self::Delimited('\t'),
                }
            }
        }
    }

    /// The warning for a list that has this layout, but whose whole lines are taken as words, since no column was
    /// chosen.
    pub fn unused_columns_warning(self) -> Problem {
        let (looks_like, column) = match self {
            Self::Delimited('\t') => ("a table with tabs between its columns", 1),
            Self::Delimited(_) => ("a CSV table", 1),
            Self::Counts { count_first: false } => ("a table of words with counts", 1),
            Self::Counts { count_first: true } => ("a table of words after counts or bullets", 2),
            Self::Hunspell => ("a Hunspell dictionary, a table of stems and flags", 1),
            Self::Aligned | Self::Spaced => ("a table with spaces between its columns", 1),
        };
        let header = if self == Self::Hunspell {
            Message::default()
        } else {
            message![" (and ", setting("header"), " to skip a heading)"]
        };
        Problem::warning(
            Code::Columns,
            format!("this looks like {looks_like}, but each whole line was taken as a word"),
        )
        .help(message![
            "take one column with ",
            set("column", column),
            header,
            ", or confirm whole lines with ",
            set("from", "words")
        ])
    }

    /// The field of `line` at `index`, from 0. Fails if there is none, or if a quote is not closed.
    pub fn field(self, line: &str, index: usize) -> Result<Cow<'_, str>, Problem> {
        let trimmed = line.trim_matches(is_padding);
        let field = match self {
            Self::Delimited(delimiter) => {
                let mut wanted = None;
                // The later fields are parsed too: if one of them spanned lines, its second line would be read as a
                // word.
                for (at, field) in fields(line, delimiter).enumerate() {
                    wanted = Some(field?.text).filter(|_| at == index).or(wanted);
                }
                wanted
            }
            Self::Counts { count_first } => match split_count(trimmed, count_first) {
                Some(pair) => pair.get(index).map(|&half| half.into()),
                None => (index == usize::from(count_first)).then_some(trimmed.into()),
            },
            Self::Hunspell => Some(hunspell::field(line, index)),
            Self::Aligned => trimmed.split("  ").filter(|piece| !piece.trim().is_empty()).nth(index).map(Cow::Borrowed),
            Self::Spaced => trimmed.split_whitespace().nth(index).map(Cow::Borrowed),
        };
        field.ok_or_else(|| {
            Problem::error(Code::Columns, format!("this line has no column {}", index + 1))
                .help(message!["mend the line, or choose another ", setting("column")])
        })
    }

    /// The first fields of `line`, for the lints. There are none if a quote is not closed, or in a Hunspell file.
    pub fn split(self, line: &str) -> Vec<Cow<'_, str>> {
        // Bounds the work on a very wide line.
        const MAX_FIELDS: usize = 64;
        match self {
            Self::Hunspell => Vec::new(),
            Self::Delimited(delimiter) => {
                let all = fields(line, delimiter).map(|field| Some(field.ok()?.text)).take(MAX_FIELDS);
                all.collect::<Option<_>>().unwrap_or_default()
            }
            Self::Counts { count_first } if split_count(line, count_first).is_none() => {
                line.split_whitespace().take(MAX_FIELDS).map(Cow::Borrowed).collect()
            }
            _ => (0..MAX_FIELDS).map_while(|index| self.field(line, index).ok()).collect(),
        }
    }
}
