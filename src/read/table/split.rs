//! Finds the tables in a text, each with its title, its heading and its rows.

use super::cells::{CellSeparator, is_fsac_csv_heading, is_horizontal_rule, is_latex_frame};
use super::headings::is_input_word;
use super::marks;
use crate::read::csv::{self, DELIMITERS, Field};
use crate::read::markup::{Escapes, plain_text};
use crate::source::{Problem, is_padding};

/// The lines of one table, without blank lines and horizontal rules.
pub struct TableText<'a> {
    /// The name that a line above the table gives it.
    pub title: Option<&'a str>,
    /// How its lines are divided into cells.
    pub separator: CellSeparator,
    /// The line with the symbols.
    pub heading: &'a str,
    /// A line per state.
    pub rows: Vec<&'a str>,
    /// Whether the last column belongs in front, since it has the names of the states or their marks.
    pub moves_last_column: bool,
}

impl<'a> TableText<'a> {
    /// Splits `line` into cells without markup, with the last one moved to the front if it belongs there. If
    /// spaces separate the cells, marks that stand apart, as in `→ q0` and `q0 (start)`, are joined to the name.
    pub fn cells(&self, line: &'a str) -> Result<Vec<Field<'a>>, Problem> {
        let mut cells = self.separator.cells(line)?;
        let may_have_markup = match self.separator {
            CellSeparator::Delimited(_) => line.contains(['\\', '`', '$', '*', '<', '&']) && !self.is_fsac_output(),
            separator => separator == CellSeparator::Spaces,
        };
        for cell in cells.iter_mut().filter(|_| may_have_markup) {
            cell.text = plain_text(&cell.text, Escapes::InFormulas).into_owned().into();
        }
        let is_mark = |cell: &Field| marks::split(&cell.text).1.is_empty();
        let is_spaced = self.separator == CellSeparator::Spaces;
        if self.moves_last_column {
            let is_apart = |cell: &&Field| is_spaced && is_mark(cell);
            let after = cells.iter().rev().take_while(is_apart).count();
            let moved = cells.len().min(after + 1 + cells.iter().rev().skip(after + 1).take_while(is_apart).count());
            cells.rotate_right(moved);
        }
        if let Some(name) = cells.iter().position(|cell| !is_mark(cell)).filter(|_| is_spaced) {
            let last = name + cells[name + 1..].iter().take_while(|cell| cell.text.len() > 4 && is_mark(cell)).count();
            let offset = |cell: &Field| cell.raw.as_ptr() as usize - line.as_ptr() as usize;
            let raw = line.get(offset(&cells[0])..offset(&cells[last]) + cells[last].raw.len()).unwrap_or(line);
            let texts: Vec<&str> = cells[..=last].iter().map(|cell| &*cell.text).collect();
            let joined = Field { raw, text: texts.join(" ").into() };
            cells.splice(..=last, [joined]);
        }
        Ok(cells)
    }

    /// The cells of the heading. Between spaces there may be none above the states, and then none is moved.
    pub fn heading_cells(&self) -> Result<Vec<Field<'a>>, Problem> {
        let mut cells = self.cells(self.heading)?;
        if self.separator == CellSeparator::Spaces && cells.iter().filter(|cell| is_input_word(&cell.text)).count() > 1
        {
            cells.retain(|cell| !is_input_word(&cell.text));
        }
        let first_row = self.rows.first().filter(|_| self.moves_last_column);
        if !cells.is_empty() && first_row.is_some_and(|row| self.cell_texts(row).len() > cells.len()) {
            cells.rotate_left(1);
        }
        Ok(cells)
    }

    /// The texts of the cells of `line`, or none if it is malformed.
    pub fn cell_texts(&self, line: &'a str) -> Vec<String> {
        self.cells(line).into_iter().flatten().map(|cell| cell.text.into_owned()).collect()
    }

    pub fn heading_texts(&self) -> Vec<String> {
        self.heading_cells().into_iter().flatten().map(|cell| cell.text.into_owned()).collect()
    }

    /// Whether the table has one of the forms that fsac prints.
    pub fn is_fsac_output(&self) -> bool {
        match self.separator {
            CellSeparator::FsacText { .. } => true,
            CellSeparator::Delimited(delimiter) => is_fsac_csv_heading(self.heading, delimiter),
            CellSeparator::Bars => self.cell_texts(self.heading).iter().take(2).eq(["", "state"]),
            CellSeparator::Spaces | CellSeparator::Ampersands => false,
        }
    }
}

/// Splits the text into tables. After the first, a table begins with a blank line and then a heading that has a
/// horizontal rule below it.
pub fn split_tables(text: &str) -> Vec<TableText<'_>> {
    let is_blank = |line: &str| {
        line.trim_matches(|c| is_padding(c) || c == ',' || c == ';').is_empty() || csv::is_code_fence(line)
    };
    let mut lines: Vec<&str> = text.lines().skip_while(|line| csv::declared_delimiter(line).is_some()).collect();
    if lines.iter().any(|line| line.contains('&') && line.contains(r"\\")) {
        lines.retain(|line| !is_latex_frame(line));
    }
    let lines = &lines[caption_length(&lines)..];
    let (mut tables, mut pending_title, mut follows_gap) = (Vec::<TableText>::new(), None, true);
    for (at, &line) in lines.iter().enumerate() {
        let next = lines.get(at + 1).copied().unwrap_or_default();
        // Once a table that fsac printed has begun, each line is a row, even if it looks like a title or a rule.
        let is_fsac_row = !follows_gap
            && tables.last().is_some_and(|last| match last.separator {
                CellSeparator::FsacText { .. } => !last.rows.is_empty(),
                CellSeparator::Delimited(delimiter) => is_fsac_csv_heading(last.heading, delimiter),
                _ => false,
            });
        if is_blank(line) {
            follows_gap = true;
        } else if let Some(title) = parse_title(line, lines.get(at + 2).is_some_and(|rule| is_horizontal_rule(rule)))
            .filter(|_| !is_fsac_row && (follows_gap || line.starts_with('#')))
        {
            pending_title = Some(title.trim());
        } else if is_fsac_row || !is_horizontal_rule(line) && !is_markdown_rule(line) {
            let has_rule_below = is_horizontal_rule(next) || is_markdown_rule(next);
            match tables.last_mut().filter(|_| !(follows_gap && has_rule_below)) {
                Some(table) => table.rows.push(line),
                None => {
                    let row = lines[at + 1..]
                        .iter()
                        .take(8)
                        .find(|line| !is_blank(line) && !is_horizontal_rule(line))
                        .copied()
                        .unwrap_or_default();
                    let separator = CellSeparator::of(line, next, row);
                    tables.push(TableText {
                        title: pending_title.filter(|title| !title.is_empty()),
                        separator,
                        heading: line,
                        rows: Vec::new(),
                        moves_last_column: false,
                    });
                }
            }
            (pending_title, follows_gap) = (None, false);
        }
    }
    // A line on its own above the first table is its caption.
    if tables.len() > 1 && tables[0].rows.is_empty() && !tables[0].is_fsac_output() {
        tables.remove(0);
    }
    tables.iter_mut().for_each(TableText::settle_shape);
    tables
}

/// The name that `line` gives the table below it: `name:` in text, or `### name` in Markdown. A line with a delimiter
/// in it is a title only if a heading is known to follow.
fn parse_title(line: &str, is_above_heading: bool) -> Option<&str> {
    let marked = line.trim_start_matches('#').strip_prefix(' ').filter(|_| line.starts_with('#'));
    marked.or_else(|| {
        line.strip_suffix(':').filter(|name| is_above_heading || !(name.contains(DELIMITERS) || name.contains(" │ ")))
    })
}

/// How many lines at the top are a caption to skip. That is known only if a heading follows that can be recognized, by
/// its first cell or by the rule below it.
fn caption_length(lines: &[&str]) -> usize {
    // The heading is looked for only this far down, since a later match is more likely a row.
    const MAX_CAPTION_LINES: usize = 6;
    let has_bar = |line: &str| line.contains(['|', '│']);
    let is_heading = |&at: &usize| {
        let has_rule_below = lines.get(at + 1).is_some_and(|next| is_horizontal_rule(next) || is_markdown_rule(next));
        let has_corner = |delimiter: char| {
            let corner = lines[at].split_once(delimiter).map(|(corner, _)| corner);
            corner.is_some_and(super::shape::is_corner)
                && lines[..at].iter().all(|line| !line.trim_end_matches(delimiter).contains(delimiter))
        };
        (has_bar(lines[at]) && has_rule_below)
            || DELIMITERS
                .into_iter()
                .any(|delimiter| is_fsac_csv_heading(lines[at], delimiter) || has_corner(delimiter))
    };
    let heading = (0..lines.len().min(MAX_CAPTION_LINES)).find(is_heading).unwrap_or(0);
    let caption = lines[..heading].iter().take_while(|line| parse_title(line, true).is_none());
    if lines[..heading].iter().any(|line| has_bar(line)) { 0 } else { caption.count() }
}

/// Whether `line` is the rule below a Markdown heading, which may have as little as one hyphen per column.
fn is_markdown_rule(line: &str) -> bool {
    line.contains("|-") && !line.contains(' ') && line.chars().all(|c| "|-:".contains(c))
}
