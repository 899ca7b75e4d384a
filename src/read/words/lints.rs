//! Lints for lines of a word list that are probably not words, such as comments, titles and headings.
//!
//! These lines get a warning, but stay in the list, since each could be a word after all.

use super::layout::{Layout, is_number};
use super::row_shape::RowShape;
use crate::read::csv::Field;
use crate::source::{Code, Message, Problem, message, set, setting};

/// The lints that look at a line before it is divided into columns.
pub struct LineLints<'a> {
    /// The layout by which the lines are read.
    layout: Layout<'a>,
    /// The layout that the first lines clearly have, although no column was chosen.
    unused: Option<Layout<'static>>,
    /// Hunspell's files have comments of their own.
    is_hunspell: bool,
    /// A whole line with this many words is probably not meant as one entry.
    min_words: usize,
    /// Whether a line may get a warning although it holds no white space.
    pub needs_each_line: bool,
}

impl<'a> LineLints<'a> {
    /// `first_lines` is a sample of the list.
    pub fn new(first_lines: &[&str], layout: Layout<'a>, unused: Option<Layout<'static>>, is_hunspell: bool) -> Self {
        // One long name among many words is no surprise, but a list of nothing else is.
        let min_words = match first_lines {
            [only] if only.matches([',', ';', '|']).count() > 1 && !only.starts_with('"') => 0,
            [_] => 6,
            _ if 2 * first_lines.iter().filter(|line| word_count(line) >= 8).count() > first_lines.len() => 8,
            _ => 48,
        };
        let needs_each_line = unused.is_some() || min_words < 48 || first_lines.iter().any(|line| is_comment(line));
        Self { layout, unused, is_hunspell, min_words, needs_each_line }
    }

    /// The warning about colour codes, a comment, columns or several words in `line`.
    pub fn lint(&self, line: &str) -> Option<Problem> {
        // A quick exit for the usual line of one word, since this runs for each line.
        if !self.needs_each_line && !line.bytes().any(|byte| matches!(byte, b' ' | b'\t' | b'/' | b';' | 0x1B)) {
            return None;
        }
        let (line, is_whole) = (line.trim(), self.layout == Layout::WholeLines);
        let warning = |code, text: &str, advice: Message| {
            let help = message![advice, ", or confirm the lines as they are with ", set("from", "words")];
            Some(Problem::warning(code, text).help(help))
        };
        // In a row of several fields, only a marker and a space at the very beginning count as a comment.
        let is_outside_fields = |mark: &&str| {
            !matches!(self.layout, Layout::Delimited(_) | Layout::ExactTabs | Layout::Between(_))
                || self.layout.split(line).is_ok_and(|fields| fields.len() == 1)
                || line.trim_start_matches('"').starts_with(&format!("{mark} "))
        };
        let divides = |it: &Layout| it.split(line).is_ok_and(|row| filled(&row) > 1) || line.starts_with('"');
        let unused = self.unused.or((is_whole && line.contains('\t')).then_some(Layout::Delimited('\t')));
        if line.contains("\x1B[") {
            let text = "a terminal's colour codes are read as part of this word";
            warning(Code::Notation, text, "write the list without colour".into())
        } else if let Some(mark) = comment_marker(line).filter(|_| !self.is_hunspell).filter(is_outside_fields) {
            let text = "this looks like a comment, but a word list has none unless it is told";
            warning(Code::Notation, text, message!["drop comments with ", set("comment", mark)])
        } else if let Some(layout) = unused.filter(|layout| self.is_hunspell || divides(layout)) {
            let (table, column) = match layout {
                Layout::Delimited('\t') => ("a table with tabs between its columns", 1),
                Layout::Delimited(delimiter) => ("a CSV table", 1 + usize::from(line.starts_with(delimiter))),
                Layout::Counts { before: 0, .. } => ("a table of words with counts", 1),
                Layout::Counts { before, .. } => ("a table of words after counts or bullets", before + 1),
                Layout::Hunspell => ("a Hunspell dictionary, a table of stems and flags", 1),
                _ => ("a table with spaces between its columns", 1),
            };
            let text = format!("this looks like {table}, but each whole line was taken as a word");
            warning(Code::Columns, &text, message!["take one column with ", set("column", column)])
        } else if is_whole && word_count(line) >= self.min_words {
            let text = "this looks like several words, but the whole line was taken as one";
            warning(Code::Columns, text, "write one word a line".into())
        } else {
            None
        }
    }
}

/// How many plain words the line has between spaces and delimiters. A pattern such as `(a|b)` has none.
fn word_count(line: &str) -> usize {
    let is_word = |piece: &&str| !piece.is_empty() && piece.chars().all(char::is_alphabetic);
    if line.contains(['(', '\\']) { 0 } else { line.split([' ', ',', ';', '|']).filter(is_word).count() }
}

/// Whether all of `line` seems to be a comment.
pub fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '/', ';']) && comment_marker(line).is_some()
}

/// The marker that begins a comment in `line`, if the line seems to have one. Hashtags, `C#` and `Room #5` do not
/// count.
fn comment_marker(line: &str) -> Option<&'static str> {
    let line = Some(line.trim().trim_start_matches('"')).filter(|line| line.contains(['#', '/', ';', '%', '-']))?;
    // The line begins with the marker, and what follows looks like prose.
    let begins_line = |mark: &&str| {
        line.strip_prefix(*mark).is_some_and(|rest| match *mark {
            "#" => {
                let mut pieces = rest.split_whitespace().skip(usize::from(!rest.starts_with([' ', '#'])));
                pieces.any(|piece| !piece.starts_with('#')) && !line.contains('\t')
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
    let mut markers = ["#", "//", ";;;", ";;", ";", "%", "--"].into_iter();
    markers.find(begins_line).or_else(|| ["#", "//"].into_iter().find(follows_word))
}

/// A warning about the columns.
pub fn warning(text: &str, help: impl Into<Message>) -> Problem {
    Problem::warning(Code::Columns, text).help(help)
}

/// The warning for a line of a table that is probably no row. `what` says why.
pub fn no_row_warning(what: &str) -> Problem {
    warning(&format!("{what}, but was read as a row"), "remove the lines that are no rows")
}

/// Finds a title or a heading that is read as a row, or a row that is skipped as the heading, and returns its first
/// field with the warning. `rows` are the first of the table, and `is_ruled` says whether a rule follows the very first.
pub fn lint_heading<'l>(
    rows: &[Vec<Field<'l>>],
    shape: &RowShape,
    has_header: bool,
    is_ruled: bool,
) -> Option<(&'l str, Problem)> {
    let (top, row) = (rows.first()?, rows.get(usize::from(has_header))?);
    let numeric = || (0..row.len()).filter(|&index| shape.is_numeric(index));
    let is_text = |field: &Field| field.text.contains(char::is_alphabetic) && !field.text.contains(char::is_numeric);
    let has_heading_words = row.iter().flat_map(|field| field.text.split_whitespace()).all(is_usual_heading);
    let follows_title = has_header && filled(top) == 1 && filled(row) > 1 && numeric().next().is_none();
    if (is_ruled && !has_header)
        || follows_title
        || numeric().any(|index| is_text(&row[index]))
        || (has_heading_words && (has_header || row.len() > 1 || row[0].text.contains(' ')))
        || (is_prose(row) && rows.iter().any(|row| filled(row) > 1))
    {
        let help = message![
            setting("header"),
            if has_header { " skips just one line; remove the others" } else { " skips it" }
        ];
        return Some((row[0].raw, no_row_warning("this looks like a title or a heading").help(help)));
    }
    let has_numbers =
        numeric().next().is_some() && numeric().all(|at| top.get(at).is_some_and(|it| is_number(&it.text)));
    let help = message!["if there is no heading, leave ", setting("header"), " out"];
    let problem = warning("this looks like a row, but was skipped as the heading", help);
    (has_header && has_numbers && !is_usual_heading(&top[0].text)).then_some((top[0].raw, problem))
}

/// Whether the last row of a table seems to be a total or a note.
pub fn is_footer(row: &[Field]) -> bool {
    let first = row.first().map_or("", |field| &field.text);
    let is_sum = row.len() > 1 && ["Total", "TOTAL", "Total:", "Sum", "Summe", "Grand Total"].contains(&first);
    is_sum || is_prose(row) || (filled(row) == 1 && first.contains([':', '(']))
}

pub fn filled(row: &[Field]) -> usize {
    row.iter().filter(|field| !field.text.is_empty()).count()
}

fn is_prose(row: &[Field]) -> bool {
    filled(row) == 1 && row.iter().any(|field| field.text.split_whitespace().count() > 2)
}

/// Whether `field` is a common column heading of word lists, in English or German.
fn is_usual_heading(field: &str) -> bool {
    const HEADINGS: &str = "word words form lemma token term name entry count frequency freq weight value pos tag id \
                            rank note notes wort wortart anzahl häufigkeit";
    HEADINGS.split(' ').any(|heading| field.to_lowercase() == heading)
}
