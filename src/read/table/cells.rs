//! Splits the lines of a transition table into cells, whichever way its columns are separated.

use std::borrow::Cow;

use super::headings::without_input_word;
use crate::automaton::show::ISOLATES;
use crate::read::csv::{self, Field, fields};
use crate::read::markup::{Escapes, plain_text};
use crate::source::{Problem, is_padding};

/// How the cells of a table's lines are separated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellSeparator {
    /// fsac's text format: `marks` characters for the start and final marks, the name of the state, and then ` │ `
    /// before each cell.
    FsacText { marks: usize },
    /// By vertical bars, as in Markdown.
    Bars,
    /// By ampersands, as in LaTeX's `tabular`.
    Ampersands,
    /// By this delimiter, as in CSV.
    Delimited(char),
    /// By white space. A bar counts as white space.
    Spaces,
}

/// The characters that pad a cell: the space, and the no-break space of a table that is copied from a web page.
pub const CELL_PADDING: [char; 2] = [' ', '\u{A0}'];
/// The characters that draw a vertical line.
const BARS: [char; 5] = ['|', '│', '║', '┃', '‖'];
/// The LaTeX commands that draw a horizontal line in a table.
const LATEX_RULES: [&str; 4] = [r"\hline", r"\toprule", r"\midrule", r"\bottomrule"];

/// Whether `line` only draws a horizontal line, with at least three strokes in a row.
pub fn is_horizontal_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=_─━═—".contains(c);
    line.chars().all(|c| is_stroke(c) || "+|: \t".contains(c) || ('─'..='╿').contains(&c))
        && line.split(|c| !is_stroke(c)).any(|run| run.chars().count() > 2)
}

/// The cells of a row of a LaTeX table, without the rules and the line end around them.
fn latex_row(mut line: &str) -> &str {
    loop {
        line = line.trim_matches(is_padding);
        let without = |mark: &str| line.strip_prefix(mark).or_else(|| line.strip_suffix(mark));
        match LATEX_RULES.into_iter().find_map(without).or_else(|| line.strip_suffix(r"\\")) {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}

/// Whether `line` belongs to the frame of a LaTeX table, and holds no cells.
pub fn is_latex_frame(line: &str) -> bool {
    const COMMANDS: [&str; 6] = [r"\begin{", r"\end{", r"\centering", r"\caption{", r"\label{", r"\cline{"];
    let row = latex_row(line).trim_start_matches('$');
    let is_command = COMMANDS.iter().any(|command| row.starts_with(command)) && !row.contains('&');
    is_command || (line.contains(['\\', '$']) && matches!(row, "" | r"\[" | r"\]"))
}

impl CellSeparator {
    /// Detects the separator from the top of a table. `next` is the line after the heading, and `row` is the first line
    /// below it that is not a rule. Both are empty if the heading is so long that nothing more has been read.
    pub fn of(heading: &str, next: &str, row: &str) -> Self {
        let name = heading.trim_start_matches(' ');
        if name.split('│').next().is_some_and(|first| first.trim_end() == "state")
            && (next.starts_with('─') || (next.is_empty() && name.contains('│')))
            && name.len() < heading.len()
            && !heading.contains(CELL_PADDING[1])
        {
            return Self::FsacText { marks: heading.len() - name.len() };
        }
        let is_fsac_csv = |&delimiter: &char| is_fsac_csv_heading(heading, delimiter);
        if let Some(delimiter) = csv::DELIMITERS.into_iter().find(is_fsac_csv) {
            return Self::Delimited(delimiter);
        }
        if heading.contains('&') && heading.contains(r"\\") && row.contains('&') && !row.contains(BARS) {
            return Self::Ampersands;
        }
        if heading.contains(BARS) && (row.is_empty() || row.contains(BARS)) {
            // A single bar may just set the states apart, while spaces separate the other columns.
            let cells = Self::Bars.cells(heading).unwrap_or_default();
            let is_spaced = |last: &Field| split_at_spaces(without_input_word(&last.text)).len() > 1;
            let has_spaced_cell = cells.split_last().is_some_and(|(last, before)| {
                before.iter().skip(1).all(|cell| cell.raw.is_empty())
                    && is_spaced(last)
                    && !super::shape::is_corner(&last.text)
            });
            return if has_spaced_cell { Self::Spaces } else { Self::Bars };
        }
        // A delimiter fits if the heading and the row have equally many fields. Tabs must pass this test, since people
        // line columns up with as many as it takes. The others also fit if the heading has no white space.
        let fits = |&delimiter: &char| {
            let (above, below) =
                (csv::count(heading, delimiter), Self::Delimited(delimiter).cells(row).map_or(0, |cells| cells.len()));
            above > 1 && (above == below || (delimiter != '\t' && !heading.trim().contains([' ', '\t'])))
        };
        ['\t', ';', ','].into_iter().find(fits).map_or(Self::Spaces, Self::Delimited)
    }

    /// Splits `line` into cells. Fails only for an unclosed quote in CSV.
    pub fn cells(self, line: &str) -> Result<Vec<Field<'_>>, Problem> {
        Ok(match self {
            Self::FsacText { marks } => split_fsac_text(line, marks),
            Self::Bars => split_at_bars(line),
            Self::Ampersands => split_marked_up(latex_row(line), |c| c == '&'),
            Self::Spaces => split_at_spaces(line),
            Self::Delimited(delimiter) => {
                let cells = fields(line, delimiter)
                    .map(|field| field.map(|field| Field { text: unescape_formulas(field.text), ..field }));
                rejoin_sets(cells.collect::<Result<_, _>>()?, line, delimiter)
            }
        })
    }
}

/// The cell whose text is `raw` without its padding.
fn trimmed_cell(raw: &str) -> Field<'_> {
    let raw = raw.trim_matches(CELL_PADDING);
    // fsac wraps right-to-left text in Unicode isolates, which are not part of the name.
    let raw = raw.strip_prefix(ISOLATES[0]).and_then(|inside| inside.strip_suffix(ISOLATES[1])).unwrap_or(raw);
    Field { raw, text: raw.into() }
}

/// Splits a line of fsac's text format. The first cell holds the marks, which take up to `marks` characters.
fn split_fsac_text(line: &str, marks: usize) -> Vec<Field<'_>> {
    // An editor may have removed spaces before the name, so the marks end at the first other character.
    let marked = line
        .char_indices()
        .take(marks)
        .take_while(|(_, c)| "→* ".contains(*c))
        .last()
        .map_or(0, |(at, c)| at + c.len_utf8());
    let (marks, mut rest) = line.split_at(marked);
    let mut cells = vec![trimmed_cell(marks)];
    while let Some((cell, after)) = rest.split_once(" │ ") {
        cells.push(trimmed_cell(cell));
        rest = after;
    }
    match rest.strip_suffix(" │") {
        Some(last) => cells.extend([trimmed_cell(last), trimmed_cell(&rest[rest.len()..])]),
        None => cells.push(trimmed_cell(rest)),
    }
    cells
}

/// Splits a line at its unescaped bars, and strips the markup from the cells. In a line that begins with `|`, the
/// box-drawing bars are text.
fn split_at_bars(line: &str) -> Vec<Field<'_>> {
    let line = line.trim_end_matches(is_padding);
    // Bars at both ends are the frame of Markdown or of a box. A bar at the left only follows an empty first cell.
    let is_framed = line.trim_start().starts_with(BARS) && line.ends_with(BARS);
    let mut cells = split_marked_up(line, |c| c == '|' || (BARS.contains(&c) && !line.starts_with('|')));
    if is_framed && cells.len() > 1 {
        cells.pop();
        cells.remove(0);
    }
    cells
}

/// Splits a line of Markdown or LaTeX at each separator that has no backslash before it, and strips the markup.
fn split_marked_up(line: &str, is_separator: impl Fn(char) -> bool) -> Vec<Field<'_>> {
    let mut is_escaped = false;
    let divides = |c: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = !was_escaped && c == '\\';
        !was_escaped && is_separator(c)
    };
    let cells = line.split(divides).map(trimmed_cell);
    cells.map(|cell| Field { text: plain_text(cell.raw, Escapes::Everywhere), ..cell }).collect()
}

/// Splits a line at white space and bars, except within braces or after a comma, so that `{p, q}` is one cell. A formula
/// and a remark such as `(start state)` stay whole too.
fn split_at_spaces(line: &str) -> Vec<Field<'_>> {
    let (mut depth, mut follows_comma, mut follows_space) = (0usize, false, true);
    // The offsets of the next character and of the end of the formula or remark.
    let (mut next, mut kept_until) = (0, 0);
    let divides = |c: char| {
        let at = next;
        next += c.len_utf8();
        if follows_space && at >= kept_until {
            kept_until = at + enclosed_length(&line[at..]).unwrap_or(0);
        }
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        follows_space = is_padding(c) || BARS.contains(&c);
        follows_comma = c == ',' || (follows_comma && follows_space);
        follows_space && depth == 0 && !follows_comma && at >= kept_until
    };
    line.split(divides).filter(|raw| !raw.is_empty()).map(trimmed_cell).collect()
}

/// The length of the short formula or remark in brackets with which `text` begins.
fn enclosed_length(text: &str) -> Option<usize> {
    const MAX_BYTES: usize = 80;
    let text = &text[..text.floor_char_boundary(MAX_BYTES)];
    let (open, close) =
        [("$", "$"), (r"\(", r"\)"), ("(", ")")].into_iter().find(|(open, _)| text.starts_with(open))?;
    let inside = &text[open.len()..][..text[open.len()..].find(close)?];
    (inside.trim() == inside).then_some(open.len() + inside.len())
}

/// Joins the CSV fields into which an unquoted `{p,q}` was split, since people who type CSV leave the quotes out. A
/// lone brace is not joined, since fsac's own output may have a state called `{`.
fn rejoin_sets<'a>(cells: Vec<Field<'a>>, line: &'a str, delimiter: char) -> Vec<Field<'a>> {
    let offset = |field: &Field| field.raw.as_ptr() as usize - line.as_ptr() as usize;
    let mut joined: Vec<Field> = Vec::new();
    let mut open: Option<usize> = None;
    for cell in cells {
        let is_bare = delimiter == ',' && !cell.raw.trim_start().starts_with('"') && cell.text.len() > 1;
        match (cell.text.contains('{'), cell.text.ends_with('}'), open) {
            (false, true, Some(first)) if is_bare => {
                let whole = trimmed_cell(&line[offset(&joined[first])..offset(&cell) + cell.raw.len()]);
                joined.truncate(first);
                joined.push(whole);
                open = None;
                continue;
            }
            (true, is_closed, _) => open = (is_bare && !is_closed && !cell.text.ends_with('{')).then_some(joined.len()),
            _ => {}
        }
        joined.push(cell);
    }
    joined
}

/// The characters with which a spreadsheet begins a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Whether the CSV writer must put an apostrophe before `piece`, a cell or its part after a semicolon, so that a
/// spreadsheet does not run it as a formula. Text that looks like an escaped formula needs one too, so that the reader
/// can always remove exactly one.
pub fn needs_formula_escape(piece: &str) -> bool {
    piece.trim_start_matches('\'').trim_start().starts_with(FORMULA_SIGNS)
}

/// Removes the apostrophes that the CSV writer puts before text that looks like a formula.
fn unescape_formulas(cell: Cow<'_, str>) -> Cow<'_, str> {
    if !cell.contains('\'') {
        return cell;
    }
    let pieces = cell
        .split(';')
        .map(|piece| piece.strip_prefix('\'').filter(|rest| needs_formula_escape(rest)).unwrap_or(piece));
    pieces.collect::<Vec<_>>().join(";").into()
}

/// Whether `heading` begins with the columns `state`, `start` and `final`, as in fsac's CSV.
pub fn is_fsac_csv_heading(heading: &str, delimiter: char) -> bool {
    let cells = csv::fields(heading, delimiter).map_while(Result::ok).take(3);
    cells.map(|cell| cell.text.to_lowercase()).eq(["state", "start", "final"])
}
