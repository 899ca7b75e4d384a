//! From the lines of a table to its cells, however they are ruled.

use std::borrow::Cow;

use crate::automaton::show::ISOLATES;
use crate::read::fields::{self, Field, fields};
use crate::source::{Problem, is_padding};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruling {
    /// fsac's text: marks in so many characters, the name, and then ` │ ` before each cell.
    Own {
        marks: usize,
    },
    /// Between bars, as in Markdown.
    Bars,
    Delimited(char),
    /// Between white space, where a bar counts as space.
    Spaces,
}

/// What pads a cell. A table that is copied from a page has the second.
pub const SPACES: [char; 2] = [' ', '\u{A0}'];
const BARS: [char; 4] = ['|', '│', '║', '┃'];

/// A line that only draws.
pub fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=_─━═—".contains(c);
    line.chars().all(|c| is_stroke(c) || "+|: \t".contains(c) || ('─'..='╿').contains(&c))
        && line.split(|c| !is_stroke(c)).any(|run| run.chars().count() > 2)
}

impl Ruling {
    /// `next` is the line after the heading, and `row` the first that is no rule. Both are empty if
    /// the heading is so long that no more has been read.
    pub fn of(heading: &str, next: &str, row: &str) -> Self {
        let name = heading.trim_start_matches(' ');
        if name.split('│').next().is_some_and(|first| first.trim_end() == "state")
            && (next.starts_with('─') || (next.is_empty() && name.contains('│')))
            && name.len() < heading.len()
            && !heading.contains(SPACES[1])
        {
            return Self::Own { marks: heading.len() - name.len() };
        }
        let is_own = |&delimiter: &char| super::is_own_csv(heading, delimiter);
        if let Some(delimiter) = fields::DELIMITERS.into_iter().find(is_own) {
            return Self::Delimited(delimiter);
        }
        if heading.contains(BARS) && (row.is_empty() || row.contains(BARS)) {
            // One bar may just set the states apart from the rest.
            let cells = Self::Bars.cells(heading).unwrap_or_default();
            let has_spaced_cell = cells.len() <= 2 && cells.last().is_some_and(|last| spaced(&last.text).len() > 1);
            return if has_spaced_cell { Self::Spaces } else { Self::Bars };
        }
        // People line columns up with as many tabs as it takes.
        let is_even = |&delimiter: &char| {
            let (above, below) = (
                fields::count(heading, delimiter),
                Self::Delimited(delimiter).cells(row).map_or(0, |cells| cells.len()),
            );
            above > 1 && (above == below || (delimiter != '\t' && !heading.trim().contains([' ', '\t'])))
        };
        ['\t', ';', ','].into_iter().find(is_even).map_or(Self::Spaces, Self::Delimited)
    }

    pub fn cells(self, line: &str) -> Result<Vec<Field<'_>>, Problem> {
        Ok(match self {
            Self::Own { marks } => own(line, marks),
            Self::Bars => between_bars(line),
            Self::Spaces => spaced(line),
            Self::Delimited(delimiter) => {
                let cells = fields(line, delimiter)
                    .map(|field| field.map(|field| Field { text: unguarded(field.text), ..field }));
                rejoined(cells.collect::<Result<_, _>>()?, line, delimiter)
            }
        })
    }
}

fn plain(raw: &str) -> Field<'_> {
    let raw = raw.trim_matches(SPACES);
    // fsac sets right-to-left text apart from its neighbours.
    let raw = raw.strip_prefix(ISOLATES[0]).and_then(|inside| inside.strip_suffix(ISOLATES[1])).unwrap_or(raw);
    Field { raw, text: raw.into() }
}

fn own(line: &str, marks: usize) -> Vec<Field<'_>> {
    // An editor may have trimmed or moved the name, but no name of a row without marks begins the line.
    let marked = line
        .char_indices()
        .take(marks)
        .take_while(|(_, c)| "→* ".contains(*c))
        .last()
        .map_or(0, |(at, c)| at + c.len_utf8());
    let (marks, mut rest) = line.split_at(marked);
    let mut cells = vec![plain(marks)];
    while let Some((cell, after)) = rest.split_once(" │ ") {
        cells.push(plain(cell));
        rest = after;
    }
    match rest.strip_suffix(" │") {
        Some(last) => cells.extend([plain(last), plain(&rest[rest.len()..])]),
        None => cells.push(plain(rest)),
    }
    cells
}

fn between_bars(line: &str) -> Vec<Field<'_>> {
    let line = line.trim_end_matches(is_padding);
    // With a bar at both ends it is Markdown or a box. With one at the left only, the corner is empty.
    let is_framed = line.trim_start().starts_with(BARS) && line.ends_with(BARS);
    let mut is_escaped = false;
    let divides = |c: char| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = !was_escaped && c == '\\';
        !was_escaped && (c == '|' || (BARS.contains(&c) && !line.starts_with('|')))
    };
    let mut cells: Vec<Field> =
        line.split(divides).map(|raw| Field { text: without_markdown(plain(raw).raw), ..plain(raw) }).collect();
    if is_framed && cells.len() > 1 {
        cells.pop();
        cells.remove(0);
    }
    cells
}

fn without_markdown(cell: &str) -> Cow<'_, str> {
    if !cell.contains(['\\', '`', '$', '*']) {
        return cell.into();
    }
    let inside = |from: usize| {
        let between =
            |mark: &str| cell[from..].strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.is_empty());
        Some((&cell[..from], ["**", "`", "$"].into_iter().find_map(between)?)).filter(|it| !it.0.ends_with('\\'))
    };
    // A state's marks may stand before the markup, as in `→ **q0**`.
    let marks = cell.char_indices().take(8).take_while(|&(at, _)| cell[..at].chars().all(|c| "→->* \\".contains(c)));
    let (marks, mut rest) = marks.map(|(at, _)| at).find_map(inside).unwrap_or(("", cell));
    let mut text = marks.replace('\\', "");
    while let Some((before, after)) = rest.split_once('\\') {
        let command = [("rightarrow", "→"), ("to", "→"), ("emptyset", "∅"), ("varnothing", "∅")]
            .into_iter()
            .find(|(name, _)| after.starts_with(name));
        let (length, meant) = match command {
            Some((name, sign)) => (name.len(), sign),
            None if after.starts_with(|c: char| c.is_ascii_punctuation()) => (1, &after[..1]),
            None => (0, "\\"),
        };
        text.extend([before, meant]);
        rest = &after[length..];
    }
    (text + rest).into()
}

/// Space within braces or after a comma divides nothing.
fn spaced(line: &str) -> Vec<Field<'_>> {
    let (mut depth, mut follows_comma) = (0usize, false);
    let divides = |c: char| {
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        let is_space = is_padding(c) || BARS.contains(&c);
        follows_comma = c == ',' || (follows_comma && is_space);
        is_space && depth == 0 && !follows_comma
    };
    line.split(divides).filter(|raw| !raw.is_empty()).map(plain).collect()
}

/// People who type CSV leave the quotes off `{p,q}`. fsac does not, and may have a state called `{`.
fn rejoined<'a>(cells: Vec<Field<'a>>, line: &'a str, delimiter: char) -> Vec<Field<'a>> {
    let offset = |field: &Field| field.raw.as_ptr() as usize - line.as_ptr() as usize;
    let mut joined: Vec<Field> = Vec::new();
    let mut open: Option<usize> = None;
    for cell in cells {
        let is_bare = delimiter == ',' && !cell.raw.trim_start().starts_with('"') && cell.text.len() > 1;
        match (cell.text.contains('{'), cell.text.ends_with('}'), open) {
            (false, true, Some(first)) if is_bare => {
                let whole = plain(&line[offset(&joined[first])..offset(&cell) + cell.raw.len()]);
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

/// The signs with which a spreadsheet begins a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Whether a piece of a cell needs an apostrophe before it: a formula does, and so does what would
/// look like a formula that has one.
pub fn needs_guard(piece: &str) -> bool {
    piece.trim_start_matches('\'').trim_start().starts_with(FORMULA_SIGNS)
}

fn unguarded(cell: Cow<'_, str>) -> Cow<'_, str> {
    if !cell.contains('\'') {
        return cell;
    }
    let pieces =
        cell.split(';').map(|piece| piece.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(piece));
    pieces.collect::<Vec<_>>().join(";").into()
}
