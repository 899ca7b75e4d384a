//! Reads transition tables, as fsac prints them in text, Markdown and CSV, and as people type them.
//!
//! `split` finds the tables in the text, `shape` finds their headings and the column of the states, `cells` splits their
//! lines, and `automaton` interprets the cells.

mod automaton;
mod cells;
pub mod headings;
mod marks;
mod other_machines;
mod shape;
mod split;
mod targets;

use super::ReadContext;
use super::names::add_unique_name;
use crate::automaton::{Cost, Interner};
use crate::pipeline::{Block, Body};
use crate::source::{Code, Problem, SourceText};
pub use cells::{CELL_PADDING, needs_formula_escape};
use marks::StateMarks;
use split::split_tables;
use targets::TargetResolver;

/// Reads a block per table. `name` is for a table that has no title.
pub fn read(source: &SourceText, name: &str, context: &mut ReadContext) -> Result<Vec<Block>, Problem> {
    let limits = context.limits();
    // All lines are in memory at once, and so are the cells of one line, so both count against the limits.
    for (count, line) in source.text.lines().enumerate() {
        limits.check_cost(count, Cost::transitions_each(2, "lines in a table"))?;
        limits.check_cost(line.len(), Cost::transitions_each(2, "bytes in a row of a table"))?;
    }
    let (mut blocks, mut names) = (Vec::new(), Interner::default());
    for table in split_tables(&source.text) {
        context.check_automaton_count(blocks.len())?;
        let name = add_unique_name(&mut names, table.title.unwrap_or(name), &(blocks.len() + 1).to_string());
        let graph = automaton::read(source, &table, context).map_err(|problem| {
            let kind = other_machines::kind_by_cells(&table).or_else(|| other_machines::kind_by_heading(&table));
            let Some(kind) = kind.filter(|_| !problem.is_stop()) else { return problem };
            Problem::error(Code::Unsupported, format!("this is the table of {kind}, not of a finite acceptor"))
                .at(source, source.span_of(table.heading.trim()), "")
                .help("fsac reads tables in which each cell is a state or a set of states")
        })?;
        blocks.push(Block::new(&names.strings()[name], Body::Graph(graph)));
    }
    if blocks.is_empty() {
        return Err(Problem::error(Code::Incomplete, "there is no table").help(automaton::SYNTAX_HELP));
    }
    Ok(blocks)
}

/// Whether `start`, the beginning of a text, is a table as fsac prints it, or has rows that look like states below a
/// heading without a start arrow. The table of another kind of machine counts too, so that it is refused by name.
pub fn looks_like_table(start: &str) -> bool {
    // The test compares each cell with each row's name, so the sample is small.
    const SAMPLE_LINES: usize = 50;
    let end = start.match_indices('\n').nth(SAMPLE_LINES).map_or(start.len(), |(at, _)| at);
    let Some(table) = split_tables(&start[..end]).into_iter().next() else { return false };
    let rows: Vec<Vec<String>> = table.rows.iter().map(|row| table.cell_texts(row)).collect();
    // fsac's own LaTeX is an output only, since the escapes of its symbols are not all known here.
    if table.separator == cells::CellSeparator::Ampersands && start.contains(r"\begin{tabular}{ll|") {
        return false;
    }
    let is_other_machine = || {
        let has_start = rows.iter().any(|row| row_marks(row).is_start);
        (has_start || (rows.len() > 1 && rows.iter().all(|row| row.len() > 2)))
            && other_machines::kind_by_cells(&table).is_some()
    };
    table.is_fsac_output()
        || (!row_marks(&table.heading_texts()).is_start && (are_rows_of_states(rows.clone()) || is_other_machine()))
}

/// The start and final marks in the first filled cell of `row`.
fn row_marks(row: &[String]) -> StateMarks {
    row.iter().find(|cell| !cell.is_empty()).map_or_else(StateMarks::default, |first| marks::split(first).0)
}

/// Whether `rows` look like those of a transition table. At least a third must have the name of a row as a target, and
/// one must have a start arrow. A final mark will do instead, if there are two or more columns of targets and they hold
/// nothing but states.
fn are_rows_of_states(mut rows: Vec<Vec<String>>) -> bool {
    let first_cells = rows.iter().map(|row| (row.first().map_or("", |it| it), row.get(1).map_or("", |it| it)));
    if rows.iter().all(|row| row.len() > 2) && marks::are_in_first_column(first_cells) {
        // In brackets, words are marks wherever they stand.
        rows.iter_mut()
            .filter(|row| marks::of_words(&row[0]).is_some())
            .for_each(|row| row[0] = format!("({})", row[0]));
    }
    let unmarked =
        rows.iter().map(|row| row.iter().map(|cell| marks::split(cell).1).skip_while(|text| text.is_empty()));
    let names: Vec<&str> = unmarked.clone().filter_map(|mut row| row.next()).collect();
    let names_state = |cell: &str| cell.split(['{', '}', ',', ' ']).chain([cell]).any(|piece| names.contains(&piece));
    let rows_with_target = unmarked.clone().filter(|row| row.clone().skip(1).any(names_state)).count();
    let is_closed = rows.len() > 1
        && unmarked.clone().all(|mut row| {
            row.clone().count() > 2 && row.all(|cell| names_state(cell) || TargetResolver::means_no_target(cell))
        });
    rows.iter().map(|row| row_marks(row)).any(|marks| marks.is_start || (marks.is_final && is_closed))
        && 3 * rows_with_target >= rows.len()
        && !names.iter().any(|name| name.contains('='))
}
