//! Lines of a word list that are no words: comments, titles and headings. They are said and never
//! dropped, since each could be a word after all.

use std::borrow::Cow;

use super::columns::{Columns, is_number};
use crate::source::{Code, Problem, message, set, setting};

/// What begins a comment in `line`, if it seems to hold one. Hashtags, `C#` and `Room #5` are none.
pub fn comment_mark(line: &str) -> Option<&'static str> {
    let line = line.trim().trim_start_matches('"');
    let leads = |mark: &&str| {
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
    let follows = |mark: &&str| {
        let mut pieces = line.split(' ').skip(1).skip_while(|piece| !piece.starts_with(*mark));
        let text =
            pieces.next().map(|piece| piece[mark.len()..].chars().next().or_else(|| pieces.next()?.chars().next()));
        !line.starts_with(*mark) && text.flatten().is_some_and(char::is_alphabetic)
    };
    ["#", "//", ";;;", ";;", ";", "%", "--"].into_iter().find(leads).or_else(|| ["#", "//"].into_iter().find(follows))
}

pub fn comment(mark: &str) -> Problem {
    // A shell would take most of these marks for its own.
    Problem::warning(Code::Notation, "this looks like a comment, but a word list has none unless it is told").help(
        message![
            "drop comments with ",
            set("comment", format!("'{mark}'")),
            ", or confirm the lines as they are with ",
            set("from", "words")
        ],
    )
}

pub fn colour_codes() -> Problem {
    Problem::warning(Code::Notation, "a terminal's colour codes are read as part of this word")
        .help(message!["write the list without colour, or confirm the lines as they are with ", set("from", "words")])
}

pub fn two_delimiters() -> Problem {
    Problem::warning(Code::Columns, "these rows are cut at their semicolons, although commas would divide them too")
        .help("say which is meant, with a first line `sep=,` or `sep=;`")
}

/// All the words on one line, with commas between them.
pub fn run_together(lines: &[&str]) -> Option<Problem> {
    let [only] = lines else { return None };
    let problem = Problem::warning(Code::Columns, "this looks like several words, but the whole line was taken as one");
    let help = message!["write one word a line, or confirm whole lines with ", set("from", "words")];
    (only.matches([',', ';']).count() > 1 && !only.starts_with('"')).then(|| problem.help(help))
}

/// The first line of a table that does not fit the rows around it, and why. `lines` are the first
/// ones, or all if `is_whole`.
pub fn misfit<'a>(lines: &[&'a str], columns: Columns, has_header: bool, is_whole: bool) -> Option<(&'a str, Problem)> {
    let rows: Vec<Vec<Cow<str>>> = lines.iter().map(|line| columns.all(line)).collect();
    let first = usize::from(has_header);
    let (row, below) = rows.get(first..)?.split_first()?;
    let filled = |row: &[Cow<str>]| row.iter().filter(|field| !field.is_empty()).count();
    let has_number = |row: &[Cow<str>], column: usize| row.get(column).is_some_and(|field| is_number(field));
    // The lines just below may be further headings, and the last may be a sum or a source.
    let body = &below[below.len().saturating_sub(1).min(2)..];
    let numeric: Vec<usize> = (0..body.first().map_or(0, Vec::len))
        .filter(|&column| 2 * body.iter().filter(|row| has_number(row, column)).count() >= body.len().max(1))
        .collect();
    let is_wide = |rows: &[Vec<Cow<str>>]| !rows.is_empty() && rows.iter().all(|row| filled(row) > 1);
    let is_prose = |row: &[Cow<str>]| filled(row) == 1 && row[0].split_whitespace().count() > 2;
    let has_text_for_number = numeric.iter().any(|&column| {
        row.get(column)
            .is_some_and(|field| field.contains(char::is_alphabetic) && !field.contains(|c: char| c.is_ascii_digit()))
    });
    let is_named = (has_header || row.len() > 1) && row.iter().all(|field| is_usual_heading(field));
    let follows_title = has_header && numeric.is_empty() && filled(&rows[0]) == 1 && is_wide(&rows[1..]);
    let remove = "remove the lines that are no rows";
    let doubt = |message: &str| Problem::warning(Code::Columns, message);
    // Without a delimiter, a line may just lack its count.
    if (has_text_for_number && !matches!(columns, Columns::Counts { .. }))
        || is_named
        || follows_title
        || (is_prose(row) && is_wide(body))
    {
        let problem = doubt("this looks like a title or a heading, but was read as a row");
        let help = if has_header {
            message![setting("header"), format!(" skips just one line; {remove}")]
        } else {
            message!["skip it with ", setting("header"), format!(", or {remove}")]
        };
        return Some((lines[first], problem.help(help)));
    }
    if has_header
        && !numeric.is_empty()
        && numeric.iter().all(|&column| has_number(&rows[0], column))
        && !is_usual_heading(&rows[0][0])
    {
        let problem = doubt("this looks like a row, but was skipped as the heading");
        return Some((lines[0], problem.help(message!["if there is no heading, leave ", setting("header"), " out"])));
    }
    if let Some(again) = lines.iter().skip(1).find(|&line| has_header && row.len() > 1 && *line == lines[0]) {
        return Some((again, doubt("this repeats the heading, but was read as a row").help(remove)));
    }
    let (last, above) = rows[first..].split_last()?;
    let is_sum = last.len() > 1 && ["Total", "TOTAL", "Total:", "Sum", "Summe", "Grand Total"].contains(&&*last[0]);
    let is_note = is_wide(above) && filled(last) == 1 && (is_prose(last) || last[0].contains(':'));
    (is_whole && (is_sum || is_note)).then(|| {
        (lines[lines.len() - 1], doubt("this looks like a note below the table, but was read as a row").help(remove))
    })
}

fn is_usual_heading(field: &str) -> bool {
    const HEADINGS: &str = "word words form lemma token term name entry count frequency freq weight value pos tag id \
                            note notes wort wortart anzahl häufigkeit";
    HEADINGS.split(' ').any(|heading| field.to_lowercase() == heading)
}
