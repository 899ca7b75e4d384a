//! Recognizes the table of a machine that is no finite acceptor, so that it can be refused by name.

use hashbrown::HashSet;

use super::shape::{pieces, row_name};
use super::split::TableText;
use super::targets::TargetResolver;

/// Whether `heading` is that of a machine's outputs.
pub fn is_output_heading(heading: &str) -> bool {
    pieces(&heading.to_lowercase()).any(|word| matches!(word, "output" | "outputs" | "ausgabe"))
}

/// The kind of machine whose tables have headings like those of `table`.
pub fn kind_by_heading(table: &TableText) -> Option<&'static str> {
    match table.heading_texts().iter().filter(|heading| is_output_heading(heading)).count() {
        0 => None,
        1 => Some("a Moore machine"),
        _ => Some("a Mealy machine"),
    }
}

/// The kind of machine whose tables have cells like most of those in the first rows of `table`.
pub fn kind_by_cells(table: &TableText) -> Option<&'static str> {
    const SAMPLE_ROWS: usize = 50;
    let rows: Vec<Vec<String>> = table.rows.iter().take(SAMPLE_ROWS).map(|row| table.cell_texts(row)).collect();
    let names: HashSet<&str> = rows.iter().filter_map(|row| row_name(row)).collect();
    let cells = rows.iter().flat_map(|row| row.iter().skip(1));
    let filled = cells.filter(|cell| !TargetResolver::means_no_target(cell) && !names.contains(&***cell));
    let kinds: Vec<Option<&str>> = filled.map(|cell| kind_of_cell(cell, &names)).collect();
    let first = kinds.iter().find_map(|&kind| kind)?;
    let count = kinds.iter().filter(|&&kind| kind == Some(first)).count();
    (count > 1 && 2 * count > kinds.len()).then_some(first)
}

/// The kind of machine that has cells such as `q/0` or `(q, X, R)`, given the `names` of the states.
fn kind_of_cell(cell: &str, names: &HashSet<&str>) -> Option<&'static str> {
    let is_move = |part: &&str| ["L", "R", "N", "S", "←", "→", "<", ">"].contains(part) && !names.contains(part);
    // Busy beavers are written without separators, as in `1RB`.
    let is_compact = cell.len() == 3 && cell.starts_with(['0', '1']) && pieces(cell).count() == 1;
    let parts: Vec<&str> = if is_compact { cell.split_inclusive(|_| true).collect() } else { pieces(cell).collect() };
    match parts[..] {
        [_, _, _] if parts.iter().any(is_move) && parts.iter().any(|part| names.contains(part)) => {
            Some("a Turing machine")
        }
        [state, output] if names.contains(state) && cell.contains('/') && output.len() <= 4 => Some("a Mealy machine"),
        [state, other] if names.contains(state) && !names.contains(other) && cell.contains(',') && other.len() <= 4 => {
            let is_digit = other.bytes().all(|byte| byte.is_ascii_digit());
            let kind = if is_digit { "a Mealy machine" } else { "a Mealy machine or a pushdown automaton" };
            (cell.contains('(') || (is_digit && !cell.contains('{'))).then_some(kind)
        }
        _ => None,
    }
}
