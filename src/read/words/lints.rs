//! Lints for lines of a word list that are probably not words, such as comments, titles and headings.
//!
//! These lines get a warning, but stay in the list, since each could be a word after all.

use std::borrow::Cow;

use super::columns::{ColumnLayout, is_number};
use crate::source::{Code, Problem, message, set, setting};

/// The marker that begins a comment in `line`, if the line seems to have one. Hashtags, `C#` and `Room #5` do not
/// count.
pub fn comment_marker(line: &str) -> Option<&'static str> {
    let line = line.trim().trim_start_matches('"');
    // The line begins with the marker, and what follows looks like prose.
    let begins_line = |mark: &&str| {
        line.strip_prefix(*mark).is_some_and(|rest| match *mark {
            "#" => {
                rest.split_whitespace()
                    .skip(usize::from(!rest.starts_with([' ', '#'])))
                    .any(|piece| !piece.starts_with('#'))
                    && !line.contains('\t')
            }
            ";;;" => true,
            "//" => rest.contains(char::is_alphanumeric),
            _ => rest.starts_with(' ') && rest.contains(char::is_alphabetic),
        })
    };
    // The marker comes after a word and a space, and a letter follows it.
    let follows_word = |mark: &&str| {
        let mut pieces = line.split(' ').skip(1).skip_while(|piece| !piece.starts_with(*mark));
        let text =
            pieces.next().map(|piece| piece[mark.len()..].chars().next().or_else(|| pieces.next()?.chars().next()));
        !line.starts_with(*mark) && text.flatten().is_some_and(char::is_alphabetic)
    };
    ["#", "//", ";;;", ";;", ";", "%", "--"]
        .into_iter()
        .find(begins_line)
        .or_else(|| ["#", "//"].into_iter().find(follows_word))
}

/// The warning for a line that seems to have a comment beginning with `mark`.
pub fn comment_warning(mark: &str) -> Problem {
    Problem::warning(Code::Notation, "this looks like a comment, but a word list has none unless it is told").help(
        message![
            "drop comments with ",
            set("comment", mark),
            ", or confirm the lines as they are with ",
            set("from", "words")
        ],
    )
}

/// The warning for a line with ANSI escape sequences.
pub fn colour_codes_warning() -> Problem {
    Problem::warning(Code::Notation, "a terminal's colour codes are read as part of this word")
        .help(message!["write the list without colour, or confirm the lines as they are with ", set("from", "words")])
}

/// The warning for rows that semicolons and commas would divide equally well.
pub fn ambiguous_delimiter_warning() -> Problem {
    Problem::warning(Code::Columns, "these rows are cut at their semicolons, although commas would divide them too")
        .help("say which is meant, with a first line `sep=,` or `sep=;`")
}

/// Warns if the list is a single line with several commas or semicolons, which probably separate its words.
pub fn lint_single_line(lines: &[&str]) -> Option<Problem> {
    let [only] = lines else { return None };
    let problem = Problem::warning(Code::Columns, "this looks like several words, but the whole line was taken as one");
    let help = message!["write one word a line, or confirm whole lines with ", set("from", "words")];
    (only.matches([',', ';']).count() > 1 && !only.starts_with('"')).then(|| problem.help(help))
}

/// Finds a line of a table that does not fit the rows around it, and returns it with its warning: a heading that is
/// read as a row, a row that is skipped as the heading, a repeated heading, or a total or note at the end. `lines` are
/// the first lines of the file, or all of them if `is_whole_file`.
pub fn lint_non_data_row<'a>(
    lines: &[&'a str],
    columns: ColumnLayout,
    has_header: bool,
    is_whole_file: bool,
) -> Option<(&'a str, Problem)> {
    let rows: Vec<Vec<Cow<str>>> = lines.iter().map(|line| columns.split(line)).collect();
    let first = usize::from(has_header);
    let (row, below) = rows.get(first..)?.split_first()?;
    let filled = |row: &[Cow<str>]| row.iter().filter(|field| !field.is_empty()).count();
    let has_number = |row: &[Cow<str>], column: usize| row.get(column).is_some_and(|field| is_number(field));
    // The two lines below the first row may be further headings, so the typical rows are taken from after them.
    let body = &below[below.len().saturating_sub(1).min(2)..];
    // The columns in which at least half of those rows have a number.
    let numeric_columns: Vec<usize> = (0..body.first().map_or(0, Vec::len))
        .filter(|&column| 2 * body.iter().filter(|row| has_number(row, column)).count() >= body.len().max(1))
        .collect();
    let have_several_fields = |rows: &[Vec<Cow<str>>]| !rows.is_empty() && rows.iter().all(|row| filled(row) > 1);
    let is_prose = |row: &[Cow<str>]| filled(row) == 1 && row[0].split_whitespace().count() > 2;
    let has_text_for_number = numeric_columns.iter().any(|&column| {
        row.get(column)
            .is_some_and(|field| field.contains(char::is_alphabetic) && !field.contains(|c: char| c.is_ascii_digit()))
    });
    let has_heading_words = (has_header || row.len() > 1) && row.iter().all(|field| is_usual_heading(field));
    let follows_title =
        has_header && numeric_columns.is_empty() && filled(&rows[0]) == 1 && have_several_fields(&rows[1..]);
    let remove = "remove the lines that are no rows";
    let warning = |message: &str| Problem::warning(Code::Columns, message);
    // Among words with counts there is no delimiter, so a line of text may just lack its count.
    if (has_text_for_number && !matches!(columns, ColumnLayout::Counts { .. }))
        || has_heading_words
        || follows_title
        || (is_prose(row) && have_several_fields(body))
    {
        let problem = warning("this looks like a title or a heading, but was read as a row");
        let help = if has_header {
            message![setting("header"), format!(" skips just one line; {remove}")]
        } else {
            message!["skip it with ", setting("header"), format!(", or {remove}")]
        };
        return Some((lines[first], problem.help(help)));
    }
    if has_header
        && !numeric_columns.is_empty()
        && numeric_columns.iter().all(|&column| has_number(&rows[0], column))
        && !is_usual_heading(&rows[0][0])
    {
        let problem = warning("this looks like a row, but was skipped as the heading");
        return Some((lines[0], problem.help(message!["if there is no heading, leave ", setting("header"), " out"])));
    }
    if let Some(again) = lines.iter().skip(1).find(|&line| has_header && row.len() > 1 && *line == lines[0]) {
        return Some((again, warning("this repeats the heading, but was read as a row").help(remove)));
    }
    let (last, above) = rows[first..].split_last()?;
    let is_sum = last.len() > 1 && ["Total", "TOTAL", "Total:", "Sum", "Summe", "Grand Total"].contains(&&*last[0]);
    let is_note = have_several_fields(above) && filled(last) == 1 && (is_prose(last) || last[0].contains(':'));
    (is_whole_file && (is_sum || is_note)).then(|| {
        (lines[lines.len() - 1], warning("this looks like a note below the table, but was read as a row").help(remove))
    })
}

/// Whether `field` is a common column heading of word lists, in English or German.
fn is_usual_heading(field: &str) -> bool {
    const HEADINGS: &str = "word words form lemma token term name entry count frequency freq weight value pos tag id \
                            note notes wort wortart anzahl häufigkeit";
    HEADINGS.split(' ').any(|heading| field.to_lowercase() == heading)
}
