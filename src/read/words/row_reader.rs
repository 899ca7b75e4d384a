//! Extracts the entry from each line of a word list, and counts the lines that do not fit.

use std::borrow::Cow;

use super::guess::{commas_beat_semicolons, guess};
use super::layout::Layout;
use super::lints::{self, LineLints, warning};
use super::row_shape::RowShape;
use super::weight::WeightParser;
use super::{head, hunspell};
use crate::read::csv::{self, Field};
use crate::read::{ColumnList, Format, ReadContext, ReadOptions, Separator};
use crate::source::user_input::trimmed;
use crate::source::{Code, Problem, TextDecoder, is_padding, message, setting};

/// The word, the value and the weight of a row. The word is not empty, and not yet in NFC.
pub type Row<'l> = (Cow<'l, str>, Option<Cow<'l, str>>, Option<u64>);

/// The state of reading one word list, line by line.
pub struct RowReader<'a> {
    options: &'a ReadOptions,
    pub layout: Layout<'a>,
    /// Whether the layout was guessed, and not named by the user or the file.
    pub is_guessed: bool,
    /// `None` for whole lines and Hunspell's files, and if the user has confirmed the lines.
    shape: Option<RowShape<'a>>,
    /// `None` if the user has confirmed the lines.
    line_lints: Option<LineLints<'a>>,
    weights: WeightParser,
    /// Whether quotes around a whole line are removed. A spreadsheet of one column writes them.
    unquotes_lines: bool,
    /// Whether the list begins with a Markdown code fence, so that fences are skipped.
    is_fenced: bool,
    /// How many more rows are skipped: a line `sep=;`, and a heading or Hunspell's count.
    rows_to_skip: usize,
    /// The last of the rows that were skipped so.
    heading: String,
    /// The number of entries that a Hunspell file declares, and the warning to give if that turns out to be far off.
    hunspell_count: Option<(usize, Problem)>,
    /// Whether the last field of the previous row opened a quote without closing it.
    is_in_quotes: bool,
    /// Whether the next row has been reported as a heading, and needs no second warning.
    is_at_heading: bool,
    /// Whether any of the first rows has the column of the values. The others may then lack it.
    has_values: bool,
    /// How many rows have the column of the words.
    row_count: usize,
    /// The number of fields of the widest row that has a word. It is 0 until there is one.
    pub widest: usize,
}

impl<'a> RowReader<'a> {
    /// Settles the layout from the options and the decoder's current chunk, which must be the first.
    pub fn new(decoder: &TextDecoder, extension: &str, context: &mut ReadContext<'a>) -> Self {
        let options = context.options;
        // Trades the reliability of a guess against a fixed cost per file. Whole lines need no guess, only a hint.
        let sample_size = if options.column.is_some() { 2000 } else { 200 };
        let (is_confirmed, given) = (options.format == Some(Format::Words), options.separator.as_ref().map(Layout::of));
        let lines = decoder.lines().map(|line| without_comment(head(line), Layout::Delimited('\t'), options));
        let mut lines: Vec<&str> = lines.filter(|line| !trimmed(line).is_empty()).take(sample_size).collect();
        let has_preamble = given != Some(Layout::ExactTabs) && (!is_confirmed || options.column.is_some());
        let is_fenced = has_preamble && !is_confirmed && lines.first().is_some_and(|first| csv::is_code_fence(first));
        lines.retain(|line| !(is_fenced && csv::is_code_fence(line)));
        let declared = lines.first().and_then(|first| csv::declared_delimiter(first)).filter(|_| has_preamble);
        lines.drain(..usize::from(declared.is_some()));
        // A tab at either end of a line marks an empty column only if the list has columns.
        let has_tabs = options.last_column() > 0 || lines.iter().any(|line| line.trim().contains('\t'));
        let is_row = |line: &&str| !lints::is_comment(line) && !is_rule(line, Layout::Spaced);
        let trim = |line| str::trim_matches(line, |c| (c != '\t' || !has_tabs) && is_padding(c));
        let rows: Vec<&str> = lines.iter().copied().map(trim).filter(is_row).collect();

        let guessed = guess(&rows, extension, options.last_column());
        let named = given.or(declared.map(Layout::Delimited));
        let layout = options.column.map_or(Layout::WholeLines, |_| named.unwrap_or(guessed.layout));
        let unused = Some(guessed.layout).filter(|_| options.column.is_none() && guessed.is_clear);
        let is_hunspell = layout == Layout::Hunspell || unused == Some(Layout::Hunspell);
        let hunspell_count = rows.first().filter(|_| layout == Layout::Hunspell).and_then(|first| {
            Some((hunspell::entry_count(first)?, decoder.locate(hunspell::wrong_count_warning(first), first, "")))
        });
        let mut fields: Vec<_> = rows.iter().filter_map(|row| layout.split(row).ok()).collect();
        fields.retain(|row| lints::filled(row) > 0);
        let is_guessed = named.is_none() && options.column.is_some();
        let shape = (options.column.is_some() && !is_hunspell && !is_confirmed)
            .then(|| RowShape::new(layout, is_guessed.then_some(guessed.support), &rows, &fields, options));
        // The line above a rule is a heading, as in Markdown.
        let is_ruled = lines.get(1).is_some_and(|line| is_rule(line, layout)) && !is_rule(lines[0], layout);
        let mut problem = shape.as_ref().and_then(|it| lints::lint_heading(&fields, it, options.has_header, is_ruled));
        if shape.is_some() && is_guessed && layout == Layout::Delimited(';') && commas_beat_semicolons(&rows).is_some()
        {
            let help =
                message!["say which is meant, with ", setting("separator"), " or a first line `sep=,` or `sep=;`"];
            problem =
                Some((rows[0], warning("these rows are cut at semicolons, but commas would divide them too", help)));
        }
        let is_at_heading = problem.map(|(line, problem)| context.report(decoder.locate(problem, line, ""))).is_some();
        let column_of =
            |columns: &'a ColumnList| rows.iter().filter_map(move |row| columns.select(row, &layout.split(row).ok()?));
        let is_spreadsheet = ["csv", "tsv"].contains(&extension) && !is_confirmed;
        Self {
            options,
            layout,
            is_guessed,
            shape,
            line_lints: (!is_confirmed).then(|| LineLints::new(&lines, layout, unused, is_hunspell)),
            weights: WeightParser::new(options.weight_column.iter().flat_map(column_of), options.weight_scale),
            unquotes_lines: is_spreadsheet && unused.is_none(),
            is_at_heading,
            is_fenced,
            rows_to_skip: usize::from(declared.is_some()) + usize::from(options.has_header || hunspell_count.is_some()),
            heading: String::new(),
            hunspell_count,
            is_in_quotes: false,
            has_values: options.value_column.iter().flat_map(column_of).next().is_some(),
            row_count: 0,
            widest: 0,
        }
    }

    /// Whether each line of `chunk` is a word as it stands, provided that it needs no trimming or normalizing.
    pub fn can_take_lines_verbatim(&self, chunk: &str) -> bool {
        let has = |text: &str| memchr::memmem::find(chunk.as_bytes(), text.as_bytes()).is_some();
        self.options.column.is_none()
            && self.rows_to_skip == 0
            && !(self.is_fenced || (self.unquotes_lines && has("\"")))
            && !self.line_lints.as_ref().is_some_and(|lints| lints.needs_each_line)
            && !self.options.comments.iter().any(|mark| has(mark))
    }

    /// The row in `line`, which is not blank, or `None` if it holds no word. Call this once for each line, in order.
    pub fn read<'l>(&mut self, line: &'l str, mut warn: impl FnMut(Problem)) -> Result<Option<Row<'l>>, Problem> {
        let (options, layout) = (self.options, self.layout);
        let row = without_comment(line, layout, options);
        // A spreadsheet writes the delimiters of an empty row too.
        let is_empty = row.chars().all(|c| is_padding(c) || layout == Layout::Delimited(c));
        let is_drawn =
            (self.is_fenced && csv::is_code_fence(row)) || (options.column.is_some() && is_rule(row, layout));
        if is_empty || is_drawn {
            return Ok(None);
        }
        let is_reported = self.line_lints.as_ref().and_then(|lints| lints.lint(head(row))).map(&mut warn).is_some();
        if self.rows_to_skip > 0 {
            (self.rows_to_skip, self.heading) = (self.rows_to_skip - 1, head(row).into());
            return Ok(None);
        }
        let Some(index) = options.column.map(|number| number - 1) else {
            let unquoted = self.unquotes_lines.then(|| csv::fields(row, '\n').next()?.ok()).flatten();
            let word = unquoted.map_or_else(|| trimmed(row).into(), |only| trim(only.text));
            return Ok((!word.is_empty()).then_some((word, None, None)));
        };
        if layout == Layout::Delimited('\t') {
            self.check_quotes(row)?;
        }
        let fields = layout.split(row)?;
        let trim = |text| if layout == Layout::ExactTabs { text } else { trim(text) };
        let word = fields.get(index).map(|field| trim(field.text.clone()));
        let value = options.value_column.as_ref().and_then(|columns| columns.select(row, &fields)).map(trim);
        let lacking = options.value_column.as_ref().filter(|_| value.is_none());
        let value = value.filter(|value| !value.is_empty());
        self.row_count += usize::from(word.is_some() && (layout != Layout::Hunspell || !row.starts_with(['\t', '#'])));
        let word = match word {
            Some(word) if !word.is_empty() => word,
            _ if row.len() < line.len() && !is_reported => {
                let help = message!["put tabs between the columns, or choose another ", setting("comment")];
                warn(warning("a comment begins where this row's word should be, so the row is skipped", help));
                return Ok(None);
            }
            Some(_) => {
                let problem = || warning("this row has a value but no word, so it is skipped", "write the word in it");
                value.filter(|_| !matches!(layout, Layout::Counts { .. })).into_iter().for_each(|_| warn(problem()));
                return Ok(None);
            }
            None => return Err(self.missing_column(index, "column")),
        };
        self.widest = self.widest.max(fields.len());
        if let Some(columns) = lacking.filter(|_| !self.has_values) {
            return Err(self.missing_column(columns.last_named(), "value-column"));
        } else if !std::mem::take(&mut self.is_at_heading) && !is_reported {
            self.lint_fields(head(row), &fields, &word, lacking.is_some()).into_iter().for_each(warn);
        }
        let weight = options.weight_column.as_ref().map(|columns| {
            let text = columns.select(row, &fields);
            self.weights.parse(&text.ok_or_else(|| self.missing_column(columns.last_named(), "weight-column"))?)
        });
        Ok(Some((word, value, weight.transpose()?)))
    }

    /// The warning for a row that was divided, if it does not fit the others.
    fn lint_fields(&self, row: &str, fields: &[Field], word: &str, lacks_value: bool) -> Option<Problem> {
        let shape = self.shape.as_ref()?;
        Some(if fields.len() > 1 && row == self.heading {
            lints::no_row_warning("this repeats the heading")
        } else if word != trimmed(word) {
            warning(
                "the white space around this word is kept",
                message!["to trim it, leave out ", setting("separator")],
            )
        } else if lacks_value && self.is_guessed {
            warning("this row lacks the column of the values, so it has none", shape.separator_advice(None))
        } else {
            shape.lint_data(row, fields).or_else(|| shape.lint_guess(row, fields))?
        })
    }

    /// The warning for the last line of the list, if it seems to be a total or a note.
    pub fn lint_last(&self, line: &str) -> Option<Problem> {
        let fields = self.layout.split(without_comment(head(line), self.layout, self.options)).ok()?;
        (self.shape.is_some() && self.widest > 1 && !lints::is_comment(line) && lints::is_footer(&fields))
            .then(|| lints::no_row_warning("this looks like a note below the table"))
    }

    /// The error for a row that lacks the column with this index, which the setting `name` chose.
    fn missing_column(&self, index: usize, name: &'static str) -> Problem {
        let mut help = message!["mend the line, or choose another ", setting(name)];
        if let Some(shape) = self.shape.as_ref().filter(|_| self.is_guessed) {
            help = message![help, ", or ", shape.separator_advice(None)];
        }
        Problem::error(Code::Columns, format!("this line has no column {}", index + 1)).help(help)
    }

    /// Fails if a quoted field of a TSV file spans two lines. An unclosed quote alone is ordinary text there, so this
    /// shows only when one row opens a quote and the next closes it.
    fn check_quotes(&mut self, row: &str) -> Result<(), Problem> {
        let is_half = |field: &str| field.len() > 1 && field.matches('"').count() % 2 == 1;
        let (first, last) = (row.split('\t').next().unwrap_or(row), row.rsplit('\t').next().unwrap_or(row));
        let was_in_quotes = std::mem::replace(&mut self.is_in_quotes, last.starts_with('"') && is_half(last));
        if was_in_quotes && first.ends_with('"') && is_half(first) { Err(csv::multiline_field_error()) } else { Ok(()) }
    }

    /// The warning that needs all rows: Hunspell's count is far off, or no row has a word.
    pub fn finish(self) -> Option<Problem> {
        if let Some((count, warning)) = self.hunspell_count {
            return (!hunspell::is_plausible_count(count, self.row_count)).then_some(warning);
        }
        let column = self.options.column.filter(|_| self.row_count > 0 && self.widest == 0)?;
        let help = message!["choose another ", setting("column")];
        Some(warning(&format!("column {column} is empty in every row, so there are no words"), help))
    }
}

fn trim(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => trimmed(text).into(),
        Cow::Owned(text) => trimmed(&text).to_owned().into(),
    }
}

/// Whether `line` is a horizontal rule, as Markdown and database clients draw them in a table.
fn is_rule(line: &str, layout: Layout) -> bool {
    let is_drawn = |c: char| "-=+:| ".contains(c) || ('─'..='╿').contains(&c);
    let has_stroke = || ["---", "===", "──", "══", "-|", "- |", ":|"].iter().any(|stroke| line.contains(stroke));
    !layout.has_tabs() && line.chars().all(is_drawn) && has_stroke()
}

/// `line` up to its comment. A marker counts at the start of the line or after white space, but not within a quoted
/// field of a table, nor where it begins the text of a chosen column between tabs.
fn without_comment<'l>(line: &'l str, layout: Layout, options: &ReadOptions) -> &'l str {
    if options.comments.is_empty() {
        return line;
    }
    let has_quoting = options.column.is_some() && options.separator != Some(Separator::Tab);
    let quotes: Vec<usize> = line.match_indices('"').map(|(at, _)| at).filter(|_| has_quoting).collect();
    let is_quoted = |before: usize| before % 2 == 1 && before < quotes.len();
    let tabs: Vec<usize> = line.match_indices('\t').map(|(at, _)| at + 1).take(options.last_column()).collect();
    let begins = |&(at, mark): &(usize, &str)| {
        let is_field = layout.has_tabs() && tabs.contains(&at) && !line[at + mark.len()..].starts_with(' ');
        let follows_space = line[..at].ends_with(is_padding) && !is_field;
        at == 0 || (follows_space && !is_quoted(quotes.partition_point(|&quote| quote < at)))
    };
    let starts = options.comments.iter().filter_map(|mark| Some(line.match_indices(mark).find(begins)?.0));
    &line[..starts.min().unwrap_or(line.len())]
}
