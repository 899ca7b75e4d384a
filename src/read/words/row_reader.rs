//! Extracts the word from each line of a word list, and runs the lints on the way.
//!
//! The first lines of the file decide how all of them are split into columns.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::columns::{ColumnLayout, ExtensionHint, compare_commas_with};
use super::entry::RowData;
use super::shifted_columns::RowShape;
use super::{hunspell, lints};
use crate::read::csv::{self, fields};
use crate::read::{Format, ReadContext, ReadOptions, gzip};
use crate::source::{Code, Problem, TextDecoder, is_padding, message, setting};

/// The part of a line that is its word.
#[derive(Clone, Copy)]
enum WordSource {
    /// The whole line.
    Line,
    /// The whole line, without enclosing quotes. A spreadsheet of one column quotes the words that hold its delimiter.
    Unquoted,
    /// The column with this index, from 0.
    Column(ColumnLayout, usize),
}

/// The state of reading one word list, line by line.
pub struct RowReader<'a> {
    options: &'a ReadOptions,
    word_source: WordSource,
    /// Whether the next line that is not blank is a `sep=;` line.
    skips_delimiter_line: bool,
    /// Whether the next row is a heading, or Hunspell's count.
    skips_heading: bool,
    /// Whether the list begins with a Markdown code fence, so that fences are skipped.
    is_fenced: bool,
    /// Whether the lint for comments is still on. This and the next two are turned off once they have warned, and are
    /// off from the start if the user has named the format.
    lints_comments: bool,
    lints_columns: bool,
    lints_colours: bool,
    /// The shape that rows with values or weights should have. `None` if that lint is off, or has warned.
    row_shape: Option<RowShape>,
    /// The number of entries that a Hunspell file declares, and the warning to give if that turns out to be far off.
    hunspell_count: Option<(usize, Problem)>,
    /// Whether the last field of the previous row opened a quote without closing it.
    is_in_quotes: bool,
    /// How many rows a column was taken from.
    row_count: usize,
    /// Whether that column was filled in any of them.
    has_word: bool,
}

/// How many lines are examined to detect the columns. Trades the reliability of the guess against a fixed cost per
/// file.
const SAMPLE_LINES: usize = 200;

impl<'a> RowReader<'a> {
    /// Detects the layout of the list from the decoder's current chunk, which must be the first, and reports the
    /// warnings about that layout.
    pub fn new(decoder: &TextDecoder, context: &mut ReadContext<'a>) -> Self {
        let options = context.options;
        let is_declared_words = options.format == Some(Format::Words);
        let lines =
            decoder.lines().map(|line| without_comment(line, options).trim_matches(|c| c != '\t' && is_padding(c)));
        let mut lines: Vec<&str> = lines.filter(|line| !line.trim().is_empty()).take(SAMPLE_LINES).collect();
        let is_whole_file = lines.len() < SAMPLE_LINES;
        let is_fenced = !is_declared_words && lines.first().is_some_and(|first| csv::is_code_fence(first));
        lines.retain(|line| !(is_fenced && csv::is_code_fence(line)));
        let declared = lines
            .first()
            .and_then(|first| csv::declared_delimiter(first))
            .filter(|_| !is_declared_words || options.column.is_some());
        lines.drain(..usize::from(declared.is_some()));
        let hint = extension_hint(decoder.name());
        let mut list = Self {
            options,
            word_source: WordSource::Line,
            skips_delimiter_line: declared.is_some(),
            skips_heading: options.has_header,
            is_fenced,
            lints_comments: !is_declared_words,
            lints_columns: !is_declared_words && options.column.is_none(),
            lints_colours: !is_declared_words,
            row_shape: None,
            hunspell_count: None,
            is_in_quotes: false,
            row_count: 0,
            has_word: false,
        };
        // Lines that look like comments are no evidence for the layout.
        let rows: Vec<&str> = lines
            .iter()
            .copied()
            .filter(|line| !line.starts_with(['#', '/', ';']) || lints::comment_marker(line).is_none())
            .collect();
        // A tab at either end of a line marks an empty column only if the list has columns. Otherwise it is trimmed.
        let has_tabs = rows.iter().any(|line| line.trim().contains('\t'))
            || [options.column, options.value_column, options.weight_column]
                .into_iter()
                .flatten()
                .any(|column| column > 1);
        let rows: Vec<&str> = rows.into_iter().map(|line| if has_tabs { line } else { line.trim() }).collect();
        let divides =
            |&delimiter: &char| options.column.is_some() || rows.iter().any(|line| csv::count(line, delimiter) > 1);
        let detected =
            declared.filter(divides).map(ColumnLayout::Delimited).or_else(|| ColumnLayout::detect(&rows, hint));
        // At most one warning about the layout: the line, the problem, and the label of its mark.
        let mut warning = None;
        if let Some(column) = options.column {
            let columns = detected.unwrap_or_else(|| ColumnLayout::best_guess(&rows, hint));
            list.word_source = WordSource::Column(columns, column.saturating_sub(1));
            list.row_shape = RowShape::new(columns, &rows, options).filter(|_| !is_declared_words);
            let is_tie = declared.is_none() && compare_commas_with(';', &rows) == Some(Ordering::Equal);
            if is_tie && columns == ColumnLayout::Delimited(';') && !is_declared_words {
                warning = Some((rows[0], lints::ambiguous_delimiter_warning(), ""));
            } else if columns == ColumnLayout::Hunspell {
                list.lints_comments = false;
                list.hunspell_count = rows.first().and_then(|first| {
                    Some((
                        hunspell::entry_count(first)?,
                        decoder.locate(hunspell::wrong_count_warning(first), first, ""),
                    ))
                });
                list.skips_heading |= list.hunspell_count.is_some();
            } else if !is_declared_words && rows.len() == lines.len() {
                let is_filled = |row: &&str| columns.split(row).iter().any(|field| !field.is_empty());
                let rows: Vec<&str> = rows.iter().copied().filter(is_filled).collect();
                warning = lints::lint_non_data_row(&rows, columns, options.has_header, is_whole_file)
                    .map(|(line, problem)| (line, problem, ""));
            }
        } else if let Some(columns) = detected.filter(|_| !is_declared_words) {
            let shows = |line: &&&str| columns.field(line, 1).is_ok_and(|field| !field.is_empty());
            let example = rows.iter().skip(1).find(shows).or(rows.first());
            warning = example.map(|&line| (line, columns.unused_columns_warning(), "one word"));
            list.lints_columns = false;
            list.lints_comments = columns != ColumnLayout::Hunspell;
        } else if !is_declared_words {
            list.word_source = if matches!(hint, ExtensionHint::Csv | ExtensionHint::Tsv) {
                WordSource::Unquoted
            } else {
                WordSource::Line
            };
            warning = lints::lint_single_line(&rows).map(|problem| (rows[0], problem, "one word"));
        }
        if let Some((line, problem, label)) = warning {
            context.report(decoder.locate(problem, line, label));
        }
        // A chunk without spaces takes the fast path and is not linted line by line, so the comments that need no space
        // are looked for here.
        for line in lines.iter().filter(|line| line.starts_with(['/', ';'])) {
            if let Some(problem) = list.lint_row(line) {
                context.report(decoder.locate(problem, line, ""));
            }
        }
        list
    }

    /// Whether each line of `chunk` is a word as it stands, provided that it needs no trimming or normalizing.
    pub fn can_take_lines_verbatim(&self, chunk: &str) -> bool {
        let has = |text: &str| memchr::memmem::find(chunk.as_bytes(), text.as_bytes()).is_some();
        let is_plain = matches!(self.word_source, WordSource::Line)
            || (matches!(self.word_source, WordSource::Unquoted) && !has("\""));
        is_plain
            && !self.skips_delimiter_line
            && !self.skips_heading
            && !self.is_fenced
            && !self.options.comments.iter().any(|mark| has(mark))
    }

    /// `line` without its comment, or `None` if it is blank, a code fence or the `sep=` line.
    pub fn row_of<'l>(&mut self, line: &'l str) -> Option<&'l str> {
        let row = without_comment(line, self.options);
        // A spreadsheet writes the delimiters of an empty row too.
        let is_filler = |c: char| {
            is_padding(c)
                || matches!(self.word_source, WordSource::Column(ColumnLayout::Delimited(delimiter), _) if c == delimiter)
        };
        let is_blank = row.trim_matches(is_filler).is_empty() || (self.is_fenced && csv::is_code_fence(row));
        if is_blank || std::mem::take(&mut self.skips_delimiter_line) {
            return None;
        }
        Some(row)
    }

    /// The warning about colour codes, a comment or unexpected columns in `row`. Each kind is given only once.
    pub fn lint_row(&mut self, row: &str) -> Option<Problem> {
        // A quick exit for the usual row of one word, since this runs for each row.
        if !row.bytes().any(|byte| matches!(byte, b' ' | b'\t' | b'/' | b';' | 0x1B)) {
            return None;
        }
        let row = row.trim_matches(is_padding);
        if self.lints_colours && row.contains("\x1B[") {
            self.lints_colours = false;
            return Some(lints::colour_codes_warning());
        }
        if self.lints_comments
            && row.contains(['#', '/', ';', '%', '-'])
            && let Some(mark) = lints::comment_marker(row)
        {
            // In a row of several fields, only a marker and a space at the very beginning count as a comment.
            if matches!(self.word_source, WordSource::Column(ColumnLayout::Delimited(delimiter), _) if csv::count(row, delimiter) > 1 && !row.trim_start_matches('"').starts_with(&format!("{mark} ")))
            {
                return None;
            }
            self.lints_comments = false;
            return Some(lints::comment_warning(mark));
        }
        let columns = (self.lints_columns && row.contains('\t')).then_some(ColumnLayout::Delimited('\t'))?;
        self.lints_columns = false;
        Some(columns.unused_columns_warning())
    }

    /// The warning that the value or weight of `row` seems to be in the wrong column. It is given only once.
    pub fn lint_row_data(&mut self, row: &str) -> Option<Problem> {
        let warning = self.row_shape.as_ref().filter(|_| !self.skips_heading)?.lint(row)?;
        self.row_shape = None;
        Some(warning)
    }

    /// The word of `row`, not yet trimmed. It is empty for the heading. Call this once for each row, in order.
    pub fn word<'l>(&mut self, row: &'l str) -> Result<Cow<'l, str>, Problem> {
        if std::mem::take(&mut self.skips_heading) {
            return Ok("".into());
        }
        let (columns, index) = match self.word_source {
            WordSource::Line => return Ok(row.into()),
            WordSource::Unquoted => {
                return Ok(fields(row, '\n').next().and_then(Result::ok).map_or(row.into(), |only| only.text));
            }
            WordSource::Column(columns, index) => (columns, index),
        };
        if columns == ColumnLayout::Delimited('\t') {
            self.check_quotes(row)?;
        }
        let word = columns.field(row, index)?;
        self.has_word |= !word.trim_matches(is_padding).is_empty();
        self.row_count += usize::from(columns != ColumnLayout::Hunspell || !row.starts_with(['\t', '#']));
        Ok(word)
    }

    /// The value and the weight of `row`, as far as the options ask for them.
    pub fn data<'l>(&self, row: &'l str) -> Result<RowData<'l>, Problem> {
        match self.word_source {
            WordSource::Column(columns, _) => RowData::of(row, columns, self.options),
            WordSource::Line | WordSource::Unquoted => Ok(RowData::default()),
        }
    }

    /// Fails if a quoted field of a TSV file spans two lines. An unclosed quote alone is ordinary text there, so this
    /// shows only when one row opens a quote and the next closes it.
    fn check_quotes(&mut self, row: &str) -> Result<(), Problem> {
        let is_half = |field: &str| field.len() > 1 && field.matches('"').count() % 2 == 1;
        let (first, last) = (row.split('\t').next().unwrap_or(row), row.rsplit('\t').next().unwrap_or(row));
        let opens = last.starts_with('"') && is_half(last);
        let was_in_quotes = std::mem::replace(&mut self.is_in_quotes, opens);
        if was_in_quotes && first.ends_with('"') && is_half(first) { Err(csv::multiline_field_error()) } else { Ok(()) }
    }

    /// The warning that needs all rows: Hunspell's count is far off, or the column of the words is always empty.
    pub fn finish(self) -> Option<Problem> {
        match (self.hunspell_count, self.word_source) {
            (Some((count, warning)), _) => (!hunspell::is_plausible_count(count, self.row_count)).then_some(warning),
            (_, WordSource::Column(_, index)) if self.row_count > 0 && !self.has_word => {
                let problem = Problem::warning(
                    Code::Columns,
                    format!("column {} is empty in every row, so there are no words", index + 1),
                );
                Some(problem.help(message!["choose another ", setting("column")]))
            }
            _ => None,
        }
    }
}

/// What the extension of the file called `name` says about its columns.
fn extension_hint(name: &str) -> ExtensionHint {
    let extension = gzip::without_gz_extension(name.as_ref()).extension().unwrap_or_default().to_ascii_lowercase();
    [("csv", ExtensionHint::Csv), ("tsv", ExtensionHint::Tsv), ("dic", ExtensionHint::Dic)]
        .into_iter()
        .find(|known| extension == known.0)
        .map_or(ExtensionHint::None, |known| known.1)
}

/// `line` up to its comment. A marker counts at the start of the line or after white space, but not within a quoted
/// field of a table.
fn without_comment<'l>(line: &'l str, options: &ReadOptions) -> &'l str {
    if options.comments.is_empty() {
        return line;
    }
    let quotes: Vec<usize> = line.match_indices('"').map(|(at, _)| at).filter(|_| options.column.is_some()).collect();
    let is_quoted = |before: usize| before % 2 == 1 && before < quotes.len();
    let begins = |&at: &usize| {
        at == 0 || (line[..at].ends_with(is_padding) && !is_quoted(quotes.partition_point(|&quote| quote < at)))
    };
    let starts = options.comments.iter().filter_map(|mark| line.match_indices(mark).map(|(at, _)| at).find(begins));
    &line[..starts.min().unwrap_or(line.len())]
}
