//! From each line of a list to its word, with what was doubtful on the way.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::columns::{Columns, Hint, commas_against};
use super::entry::Data;
use super::ragged::Ragged;
use super::{hunspell, strays};
use crate::read::fields::{self, fields};
use crate::read::{Format, ReadOptions, Reading, gzip};
use crate::source::{Code, Decoder, Problem, is_padding, message, setting};

/// What makes a line's word.
#[derive(Clone, Copy)]
enum Taking {
    Line,
    /// A spreadsheet of one column quotes the words that hold its delimiter.
    Unquoted,
    Column(Columns, usize),
}

pub struct List<'a> {
    options: &'a ReadOptions,
    taking: Taking,
    /// What may still come before the first row.
    awaits_delimiter: bool,
    awaits_heading: bool,
    is_fenced: bool,
    /// Each kind of doubt is said once, and none once the caller has confirmed the lines.
    says_comments: bool,
    says_columns: bool,
    says_colours: bool,
    ragged: Option<Ragged>,
    /// Hunspell's count, and the warning if it turns out to be none.
    count: Option<(usize, Problem)>,
    /// The last field of the row before opened a quote.
    is_in_quotes: bool,
    rows: usize,
    has_word: bool,
}

/// How many lines tell the shape of a list.
const SAMPLE: usize = 200;

impl<'a> List<'a> {
    /// Looks at the decoder's current chunk.
    pub fn new(decoder: &Decoder, reading: &mut Reading<'a>) -> Self {
        let options = reading.options;
        let is_confirmed = options.format == Some(Format::Words);
        let lines =
            decoder.lines().map(|line| without_comment(line, options).trim_matches(|c| c != '\t' && is_padding(c)));
        let mut lines: Vec<&str> = lines.filter(|line| !line.trim().is_empty()).take(SAMPLE).collect();
        let is_whole = lines.len() < SAMPLE;
        let is_fenced = !is_confirmed && lines.first().is_some_and(|first| fields::is_fence(first));
        lines.retain(|line| !(is_fenced && fields::is_fence(line)));
        let announced = lines
            .first()
            .and_then(|first| fields::announced(first))
            .filter(|_| !is_confirmed || options.column.is_some());
        lines.drain(..usize::from(announced.is_some()));
        let hint = hint(decoder.name());
        let mut list = Self {
            options,
            taking: Taking::Line,
            awaits_delimiter: announced.is_some(),
            awaits_heading: options.has_header,
            is_fenced,
            says_comments: !is_confirmed,
            says_columns: !is_confirmed && options.column.is_none(),
            says_colours: !is_confirmed,
            ragged: None,
            count: None,
            is_in_quotes: false,
            rows: 0,
            has_word: false,
        };
        let rows: Vec<&str> = lines
            .iter()
            .copied()
            .filter(|line| !line.starts_with(['#', '/', ';']) || strays::comment_mark(line).is_none())
            .collect();
        // A tab at an end of a line is an empty column only where other lines have one between words.
        let has_tabs = rows.iter().any(|line| line.trim().contains('\t'))
            || [options.column, options.value_column, options.weight_column]
                .into_iter()
                .flatten()
                .any(|column| column > 1);
        let rows: Vec<&str> = rows.into_iter().map(|line| if has_tabs { line } else { line.trim() }).collect();
        let divides =
            |&delimiter: &char| options.column.is_some() || rows.iter().any(|line| fields::count(line, delimiter) > 1);
        let seen = announced.filter(divides).map(Columns::Delimited).or_else(|| Columns::seen_in(&rows, hint));
        let mut doubt = None;
        if let Some(column) = options.column {
            let columns = seen.unwrap_or_else(|| Columns::assumed_for(&rows, hint));
            list.taking = Taking::Column(columns, column.saturating_sub(1));
            list.ragged = Ragged::new(columns, &rows, options).filter(|_| !is_confirmed);
            let is_tie = announced.is_none() && commas_against(';', &rows) == Some(Ordering::Equal);
            if is_tie && columns == Columns::Delimited(';') && !is_confirmed {
                doubt = Some((rows[0], strays::two_delimiters(), ""));
            } else if columns == Columns::Hunspell {
                list.says_comments = false;
                list.count = rows.first().and_then(|first| {
                    Some((hunspell::count(first)?, decoder.locate(hunspell::no_count(first), first, "")))
                });
                list.awaits_heading |= list.count.is_some();
            } else if !is_confirmed && rows.len() == lines.len() {
                let is_filled = |row: &&str| columns.all(row).iter().any(|field| !field.is_empty());
                let rows: Vec<&str> = rows.iter().copied().filter(is_filled).collect();
                doubt = strays::misfit(&rows, columns, options.has_header, is_whole)
                    .map(|(line, problem)| (line, problem, ""));
            }
        } else if let Some(columns) = seen.filter(|_| !is_confirmed) {
            let shows = |line: &&&str| columns.field(line, 1).is_ok_and(|field| !field.is_empty());
            let example = rows.iter().skip(1).find(shows).or(rows.first());
            doubt = example.map(|&line| (line, columns.unasked(), "one word"));
            list.says_columns = false;
            list.says_comments = columns != Columns::Hunspell;
        } else if !is_confirmed {
            list.taking = if matches!(hint, Hint::Csv | Hint::Tsv) { Taking::Unquoted } else { Taking::Line };
            doubt = strays::run_together(&rows).map(|problem| (rows[0], problem, "one word"));
        }
        if let Some((line, problem, label)) = doubt {
            reading.report(decoder.locate(problem, line, label));
        }
        // A chunk without spaces is not read line by line.
        for line in lines.iter().filter(|line| line.starts_with(['/', ';'])) {
            if let Some(problem) = list.doubt(line) {
                reading.report(decoder.locate(problem, line, ""));
            }
        }
        list
    }

    /// Whether each line of `chunk` that needs no trimming is a word as it stands.
    pub fn takes_whole(&self, chunk: &str) -> bool {
        let has = |text: &str| memchr::memmem::find(chunk.as_bytes(), text.as_bytes()).is_some();
        let is_plain = matches!(self.taking, Taking::Line) || (matches!(self.taking, Taking::Unquoted) && !has("\""));
        is_plain
            && !self.awaits_delimiter
            && !self.awaits_heading
            && !self.is_fenced
            && !self.options.comments.iter().any(|mark| has(mark))
    }

    /// The part of `line` that is a row, if any is.
    pub fn row<'l>(&mut self, line: &'l str) -> Option<&'l str> {
        let row = without_comment(line, self.options);
        // A spreadsheet writes the delimiters of an empty row too.
        let is_void = |c: char| {
            is_padding(c) || matches!(self.taking, Taking::Column(Columns::Delimited(delimiter), _) if c == delimiter)
        };
        let is_blank = row.trim_matches(is_void).is_empty() || (self.is_fenced && fields::is_fence(row));
        if is_blank || std::mem::take(&mut self.awaits_delimiter) {
            return None;
        }
        Some(row)
    }

    /// The warning about a row, the first time that there is one of its kind.
    pub fn doubt(&mut self, row: &str) -> Option<Problem> {
        // Most rows are one word, and this runs for each of them.
        if !row.bytes().any(|byte| matches!(byte, b' ' | b'\t' | b'/' | b';' | 0x1B)) {
            return None;
        }
        let row = row.trim_matches(is_padding);
        if self.says_colours && row.contains("\x1B[") {
            self.says_colours = false;
            return Some(strays::colour_codes());
        }
        if self.says_comments
            && row.contains(['#', '/', ';', '%', '-'])
            && let Some(mark) = strays::comment_mark(row)
        {
            // In a table, only the first column can begin one.
            if matches!(self.taking, Taking::Column(Columns::Delimited(delimiter), _) if fields::count(row, delimiter) > 1 && !row.trim_start_matches('"').starts_with(&format!("{mark} ")))
            {
                return None;
            }
            self.says_comments = false;
            return Some(strays::comment(mark));
        }
        let columns = (self.says_columns && row.contains('\t')).then_some(Columns::Delimited('\t'))?;
        self.says_columns = false;
        Some(columns.unasked())
    }

    /// As [`doubt`](Self::doubt), about its value and weight.
    pub fn data_doubt(&mut self, row: &str) -> Option<Problem> {
        let doubt = self.ragged.as_ref().filter(|_| !self.awaits_heading)?.doubt(row)?;
        self.ragged = None;
        Some(doubt)
    }

    /// Untrimmed, and empty for a heading.
    pub fn word<'l>(&mut self, row: &'l str) -> Result<Cow<'l, str>, Problem> {
        if std::mem::take(&mut self.awaits_heading) {
            return Ok("".into());
        }
        let (columns, index) = match self.taking {
            Taking::Line => return Ok(row.into()),
            Taking::Unquoted => {
                return Ok(fields(row, '\n').next().and_then(Result::ok).map_or(row.into(), |only| only.text));
            }
            Taking::Column(columns, index) => (columns, index),
        };
        if columns == Columns::Delimited('\t') {
            self.check_quotes(row)?;
        }
        let word = columns.field(row, index)?;
        self.has_word |= !word.trim_matches(is_padding).is_empty();
        self.rows += usize::from(columns != Columns::Hunspell || !row.starts_with(['\t', '#']));
        Ok(word)
    }

    pub fn data<'l>(&self, row: &'l str) -> Result<Data<'l>, Problem> {
        match self.taking {
            Taking::Column(columns, _) => Data::of(row, columns, self.options),
            Taking::Line | Taking::Unquoted => Ok(Data::default()),
        }
    }

    /// Between tabs a lone quote is text, so a field that spans lines shows only by both its ends.
    fn check_quotes(&mut self, row: &str) -> Result<(), Problem> {
        let is_half = |field: &str| field.len() > 1 && field.matches('"').count() % 2 == 1;
        let (first, last) = (row.split('\t').next().unwrap_or(row), row.rsplit('\t').next().unwrap_or(row));
        let opens = last.starts_with('"') && is_half(last);
        let was_in_quotes = std::mem::replace(&mut self.is_in_quotes, opens);
        if was_in_quotes && first.ends_with('"') && is_half(first) { Err(fields::spans_lines()) } else { Ok(()) }
    }

    /// What can be said only at the end.
    pub fn last_doubt(self) -> Option<Problem> {
        match (self.count, self.taking) {
            (Some((count, doubt)), _) => (!hunspell::fits(count, self.rows)).then_some(doubt),
            (_, Taking::Column(_, index)) if self.rows > 0 && !self.has_word => {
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

fn hint(name: &str) -> Hint {
    let extension = gzip::unpacked_name(name.as_ref()).extension().unwrap_or_default().to_ascii_lowercase();
    [("csv", Hint::Csv), ("tsv", Hint::Tsv), ("dic", Hint::Dic)]
        .into_iter()
        .find(|known| extension == known.0)
        .map_or(Hint::None, |known| known.1)
}

/// A quoted field of a table holds no comment.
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
