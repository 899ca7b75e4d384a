//! Transition tables, as fsac prints them in text, Markdown and CSV, and as people type them.

mod automaton;
mod grid;
pub mod headings;
mod marks;
mod targets;

use super::Reading;
use super::draft::add_name;
use super::fields::{self, DELIMITERS};
use crate::automaton::{Cost, Interner};
use crate::pipeline::{Block, Body};
use crate::source::{Code, Problem, SourceText, is_padding};
use grid::{Ruling, is_rule};
pub use grid::{SPACES, needs_guard};
use marks::Marks;
use targets::Targets;

/// The lines of one table, without those that only draw.
struct Section<'a> {
    title: Option<&'a str>,
    ruling: Ruling,
    heading: &'a str,
    rows: Vec<&'a str>,
}

/// A block per table. `name` is for one that has no title.
pub fn read(source: &SourceText, name: &str, reading: &mut Reading) -> Result<Vec<Block>, Problem> {
    let limits = reading.limits();
    // The lines are held all at once, and the cells of one line.
    for (count, line) in source.text.lines().enumerate() {
        limits.check_cost(count, Cost::transitions_each(2, "lines in a table"))?;
        limits.check_cost(line.len(), Cost::transitions_each(2, "bytes in a row of a table"))?;
    }
    let (mut blocks, mut names) = (Vec::new(), Interner::default());
    for section in sections(&source.text) {
        reading.check_automata(blocks.len())?;
        let name = add_name(&mut names, section.title.unwrap_or(name), &(blocks.len() + 1).to_string());
        blocks.push(Block::new(&names.strings()[name], Body::Graph(automaton::read(source, &section, reading)?)));
    }
    if blocks.is_empty() {
        return Err(Problem::error(Code::Incomplete, "there is no table").help(automaton::FORM));
    }
    Ok(blocks)
}

/// Whether the text that begins with `start` is a table of fsac's, or has a row with a start arrow
/// below a heading without one.
pub fn looks_like_table(start: &str) -> bool {
    const ROWS_TO_JUDGE: usize = 50;
    let end = start.match_indices('\n').nth(ROWS_TO_JUDGE).map_or(start.len(), |(at, _)| at);
    let Some(section) = sections(&start[..end]).into_iter().next() else { return false };
    let rows: Vec<Vec<String>> = section.rows.iter().map(|row| section.texts(row)).collect();
    section.is_own() || (!marks_of(&section.texts(section.heading)).is_start && are_rows_of_states(&rows))
}

impl Section<'_> {
    fn texts(&self, line: &str) -> Vec<String> {
        self.ruling.cells(line).into_iter().flatten().map(|cell| cell.text.into_owned()).collect()
    }

    /// Whether it has a form that fsac prints.
    fn is_own(&self) -> bool {
        match self.ruling {
            Ruling::Own { .. } => true,
            Ruling::Delimited(delimiter) => is_own_csv(self.heading, delimiter),
            Ruling::Bars => self.texts(self.heading).iter().take(2).eq(["", "state"]),
            Ruling::Spaces => false,
        }
    }
}

fn marks_of(row: &[String]) -> Marks {
    row.iter().find(|cell| !cell.is_empty()).map_or_else(Marks::default, |first| marks::split(first).0)
}

/// One row has a start arrow, and many have the state of a row as a target. Without the arrow it takes
/// a star, and nothing but states in two columns or more.
fn are_rows_of_states(rows: &[Vec<String>]) -> bool {
    let unmarked =
        rows.iter().map(|row| row.iter().map(|cell| marks::split(cell).1).skip_while(|text| text.is_empty()));
    let names: Vec<&str> = unmarked.clone().filter_map(|mut row| row.next()).collect();
    let names_state = |cell: &str| cell.split(['{', '}', ',', ' ']).chain([cell]).any(|piece| names.contains(&piece));
    let leading_on = unmarked.clone().filter(|row| row.clone().skip(1).any(names_state)).count();
    let is_closed = rows.len() > 1
        && unmarked
            .clone()
            .all(|mut row| row.clone().count() > 2 && row.all(|cell| names_state(cell) || Targets::is_none(cell)));
    rows.iter().map(|row| marks_of(row)).any(|marks| marks.is_start || (marks.is_final && is_closed))
        && 3 * leading_on >= rows.len()
        && !names.iter().any(|name| name.contains('='))
}

fn is_own_csv(heading: &str, delimiter: char) -> bool {
    let cells = fields::fields(heading, delimiter).map_while(Result::ok).take(3);
    cells.map(|cell| cell.text.to_lowercase()).eq(["state", "start", "final"])
}

/// What `line` calls the table below it: `name:` in text, `### name` in Markdown.
fn title(line: &str, is_above_heading: bool) -> Option<&str> {
    let marked = line.trim_start_matches('#').strip_prefix(' ').filter(|_| line.starts_with('#'));
    marked.or_else(|| {
        line.strip_suffix(':').filter(|name| is_above_heading || !(name.contains(DELIMITERS) || name.contains(" │ ")))
    })
}

fn sections(text: &str) -> Vec<Section<'_>> {
    let is_blank =
        |line: &str| line.trim_matches(|c| is_padding(c) || c == ',' || c == ';').is_empty() || fields::is_fence(line);
    let lines: Vec<&str> = text.lines().skip_while(|line| fields::announced(line).is_some()).collect();
    let lines = &lines[preamble(&lines)..];
    let (mut sections, mut pending_title, mut follows_gap) = (Vec::<Section>::new(), None, true);
    for (at, &line) in lines.iter().enumerate() {
        let next = lines.get(at + 1).copied().unwrap_or_default();
        // Below its rule, a table of fsac's has only rows, whatever they look like.
        let is_own_row = !follows_gap
            && sections.last().is_some_and(|last| match last.ruling {
                Ruling::Own { .. } => !last.rows.is_empty(),
                Ruling::Delimited(delimiter) => is_own_csv(last.heading, delimiter),
                _ => false,
            });
        if is_blank(line) {
            follows_gap = true;
        } else if let Some(title) = title(line, lines.get(at + 2).is_some_and(|rule| is_rule(rule)))
            .filter(|_| !is_own_row && (follows_gap || line.starts_with('#')))
        {
            pending_title = Some(title.trim());
        } else if is_own_row || !is_rule(line) && !is_markdown_rule(line) {
            let is_ruled = is_rule(next) || is_markdown_rule(next);
            match sections.last_mut().filter(|_| !(follows_gap && is_ruled)) {
                Some(section) => section.rows.push(line),
                None => {
                    let row = lines[at + 1..]
                        .iter()
                        .take(8)
                        .find(|line| !is_blank(line) && !is_rule(line))
                        .copied()
                        .unwrap_or_default();
                    let ruling = Ruling::of(line, next, row);
                    sections.push(Section {
                        title: pending_title.filter(|title| !title.is_empty()),
                        ruling,
                        heading: line,
                        rows: Vec::new(),
                    });
                }
            }
            (pending_title, follows_gap) = (None, false);
        }
    }
    sections
}

/// How many lines of a caption stand above a heading that shows itself by its words or its rule.
fn preamble(lines: &[&str]) -> usize {
    const MOST: usize = 6;
    let has_bar = |line: &str| line.contains(['|', '│']);
    let is_heading = |&at: &usize| {
        let is_ruled = lines.get(at + 1).is_some_and(|next| is_rule(next) || is_markdown_rule(next));
        let has_corner = |delimiter: char| {
            let corner = lines[at].split_once(delimiter).map(|(corner, _)| corner.trim().to_lowercase());
            corner.is_some_and(|corner| ["state", "states", "zustand", "δ"].contains(&&*corner))
                && lines[..at].iter().all(|line| !line.trim_end_matches(delimiter).contains(delimiter))
        };
        (has_bar(lines[at]) && is_ruled)
            || DELIMITERS.into_iter().any(|delimiter| is_own_csv(lines[at], delimiter) || has_corner(delimiter))
    };
    let heading = (0..lines.len().min(MOST)).find(is_heading).unwrap_or(0);
    let caption = lines[..heading].iter().take_while(|line| title(line, true).is_none());
    if lines[..heading].iter().any(|line| has_bar(line)) { 0 } else { caption.count() }
}

/// Markdown is content with one hyphen a column.
fn is_markdown_rule(line: &str) -> bool {
    line.contains("|-") && !line.contains(' ') && line.chars().all(|c| "|-:".contains(c))
}
