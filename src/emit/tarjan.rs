//! The Tarjan table as taught, a row per cell.

use super::EmitError;
use super::grid::{Style, TextGrid};
use super::transitions::heading;
use crate::automaton::{Limits, Strings};
use crate::pipeline::Staged;
use crate::tarjan::{Cell, TextbookTable};

/// Lays out the automaton's DFA as a Tarjan table, and lists the cells.
pub fn table<'a>(staged: &'a Staged, style: Style, limits: Limits) -> Result<TextGrid<'a>, EmitError> {
    let layout = TextbookTable::new(&staged.to_dfa()?.dfa, limits)?;
    let header = ["index", "kind", "label", "target", "final"].into_iter().collect();
    Ok(TextGrid::new(header, layout.cells.len(), move |index, cells: &mut Strings| {
        let (kind, label, target, is_final) = match layout.cells[index] {
            Cell::Fail => ("fail", None, None, None),
            Cell::Empty => ("empty", None, None, None),
            Cell::State { is_final } => {
                (if index == layout.start() { "start" } else { "state" }, None, None, Some(is_final))
            }
            Cell::Transition { label, target } => ("transition", Some(label), Some(target), None),
        };
        cells.push(&index.to_string());
        cells.push(kind);
        cells.push(&label.map(|label| heading(staged.alphabet(), &[label], style)).unwrap_or_default());
        cells.push(&target.map(|target| target.to_string()).unwrap_or_default());
        cells.push(&is_final.map(|is_final| is_final.to_string()).unwrap_or_default());
    }))
}
