//! The transition table of a construction that discovers its states as it goes, as the powerset and product
//! constructions do. It is filled in cell by cell, and gains a row for each new state.

use std::collections::BTreeMap;

use super::phrase::Phrase;
use super::table::{Row, Table, cell, marked_if};
use super::views::{Columns, state_markers};
use crate::automaton::{ClassTransition, DfaState, Rows, Symbol};

/// The cells of one row that have the same target. A lesson fills them in with one step.
pub struct CellGroup {
    pub row: DfaState,
    pub symbols: Vec<Symbol>,
    pub to: DfaState,
    /// Whether the target is reached here for the first time.
    pub is_new: bool,
    /// How many states have been discovered, including this target.
    pub known: usize,
    /// Whether it completes its row.
    pub is_last: bool,
}

/// The groups of `row`, in the order of their first symbols. Each symbol class in `rows` must be one symbol, and
/// `known` is the number of states discovered before this row.
pub fn cell_groups(row: DfaState, rows: &Rows<ClassTransition>, mut known: usize) -> Vec<CellGroup> {
    let mut by_target: BTreeMap<DfaState, Vec<Symbol>> = BTreeMap::new();
    for transition in &rows[row.index()] {
        by_target.entry(transition.to).or_default().push(Symbol(transition.class.0));
    }
    let mut by_target: Vec<(DfaState, Vec<Symbol>)> = by_target.into_iter().collect();
    by_target.sort_by_key(|(_, symbols)| symbols[0]);
    let last_target = by_target.last().map(|(to, _)| *to);
    let group = |(to, symbols): (DfaState, Vec<Symbol>)| {
        let is_new = to.index() == known;
        known += usize::from(is_new);
        CellGroup { row, symbols, to, is_new, known, is_last: last_target == Some(to) }
    };
    by_target.into_iter().map(group).collect()
}

/// What is needed to show the table at any moment of the construction.
pub struct WorklistTable<'a> {
    pub columns: &'a Columns,
    /// The heading of the column of states.
    pub heading: Phrase,
    /// The rows that are filled in.
    pub rows: &'a Rows<ClassTransition>,
    /// What stands for a missing transition. An empty cell is one that is not filled in yet.
    pub missing: Phrase,
    pub is_final: &'a dyn Fn(DfaState) -> bool,
    /// How a state is written at the head of its row.
    pub key: &'a dyn Fn(DfaState) -> Phrase,
    /// How a state is written as a target.
    pub name: &'a dyn Fn(DfaState) -> Phrase,
}

impl WorklistTable<'_> {
    /// The table with its first `known` states, and the row `current` marked. If `group` is given, its cells are marked
    /// and the later cells of its row are still empty.
    pub fn table(&self, known: usize, current: Option<DfaState>, group: Option<&CellGroup>) -> Table<Phrase> {
        let row = |index: usize| -> Row {
            let state = DfaState::new(index);
            let transitions = if index < self.rows.len() { &self.rows[index] } else { &[] };
            let first_to = |to| transitions.iter().find(|other| other.to == to).map(|other| Symbol(other.class.0));
            let content = |symbol: &Symbol| {
                let group = group.filter(|group| group.row == state);
                let Some(found) = transitions.iter().find(|transition| transition.class.0 == symbol.0) else {
                    let is_passed = group.is_none_or(|group| group.is_last || *symbol < group.symbols[0]);
                    return if index < self.rows.len() && is_passed { cell(self.missing.clone()) } else { cell("") };
                };
                match group {
                    Some(group) if first_to(found.to) > Some(group.symbols[0]) => cell(""),
                    group => marked_if(group.is_some_and(|group| group.to == found.to), (self.name)(found.to)),
                }
            };
            let keys = [
                cell(state_markers(index == 0, (self.is_final)(state))),
                marked_if(current == Some(state), (self.key)(state)),
            ];
            keys.into_iter().chain(self.columns.symbols.iter().map(content)).collect()
        };
        let header = self.columns.header(["".into(), self.heading.clone()]);
        self.columns.with_omission_note(
            Table::windowed(header, known, current.map_or(0, DfaState::index), row).with_key_columns(2),
        )
    }
}
