//! The chapter on the powerset construction. Its table is filled in cell by cell, beside the figure of the NFA.

use std::sync::Arc;

use super::set_moves::SetMoveNarrator;
use crate::automaton::{DfaState, Limits, Stopped, Strings};
use crate::explain::draft::{Draft, Series};
use crate::explain::lettered_dfa::LetteredDfa;
use crate::explain::notation::{CAPITALS, code, label, letter_name, name, superscript};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::Table;
use crate::explain::views::{self, Columns};
use crate::explain::worklist_table::{CellGroup, WorklistTable, cell_groups};
use crate::lower::Powerset;
use crate::pipeline::{Block, NamedDfa, Staged};
use crate::textbook::powerset::{SubsetTable, Subsets, determinize};

const EMPTY_SET: &str = "∅";

/// The DFA at the end of the chapter.
pub enum Determinized {
    /// The automaton was deterministic already.
    Given(Staged),
    /// The result of the construction, once with subsets for names and once with letters.
    Subsets {
        dfa: Staged,
        letters: Box<LetteredDfa>,
        /// Whether the steps have used the letters.
        is_lettered: bool,
    },
}

impl Determinized {
    /// The DFA with the names that the steps used, and its table.
    pub fn displayed(&self) -> (&Staged, Table<Phrase>) {
        match self {
            Self::Subsets { letters, is_lettered: true, .. } => {
                (&letters.dfa, letters.table().with_empty_cells_as(&name(EMPTY_SET)))
            }
            Self::Subsets { dfa, .. } => (dfa, views::table(dfa).with_empty_cells_as(&name(EMPTY_SET))),
            Self::Given(dfa) => (dfa, views::table(dfa)),
        }
    }

    /// The DFA with letters in place of any subsets.
    pub fn with_short_names(&self) -> &Staged {
        match self {
            Self::Subsets { letters, .. } => &letters.dfa,
            Self::Given(dfa) => dfa,
        }
    }
}

/// Records the chapter. With `is_lettered`, each subset gets a letter when it is found, which suits the long subsets of
/// a Thompson automaton.
pub fn show(
    nfa: &Staged,
    is_lettered: bool,
    block: &Block,
    request: &Request,
    recorder: &mut Recorder,
) -> Result<Determinized, Stopped> {
    let (limits, is_complete) = (request.limits(), request.options.complete);
    let (moves, columns) = (&SetMoveNarrator::new(nfa, limits)?, &Columns::of(nfa));
    recorder.chapter(say!("subsets.chapter"));
    let code = if moves.has_epsilon() { say!("subsets.code-closure") } else { say!("subsets.code") };
    let empty_set = if is_complete { say!("subsets.idea-complete") } else { say!("subsets.idea-partial") };
    if let Some(page) = recorder.method(say!("subsets.idea").then(empty_set), code) {
        page.figure(Series::Input, moves.diagram.clone()).legend(say!("moves.legend"));
    }
    let (mut known, mut whole) = (1, None);
    let subsets = determinize(&moves.nfa, request.completeness(), limits, |filled, table| {
        let narrator = SubsetNarrator { table, moves, columns, is_lettered };
        match filled {
            None => narrator.show_start(recorder),
            Some(row) => narrator.show_row(row, known, recorder),
        }
        known = table.len();
        whole = (table.rows.len() == known).then(|| narrator.table(known, None, None));
    })?;

    let names = nfa.states().map(|state| nfa.state_name(state)).collect();
    let dfa = named_by_subsets(subsets, &names, limits)?;
    let dfa = views::dfa_styled_like(nfa, dfa).pinned(&block.pins);
    let determinized = Determinized::Subsets { letters: Box::new(LetteredDfa::of(&dfa)), dfa, is_lettered };
    let Some(whole) = whole else { return Ok(determinized) };
    if let Some(page) = recorder.step(&[5]) {
        page.title(say!("subsets.done.title"));
        page.paragraph(say!("subsets.done", count = known, exponent = superscript(nfa.state_count())));
        page.figure(Series::Work, views::lead_diagram(determinized.displayed().0)).table(whole.clone());
    }
    if let Some(mut exercise) = recorder.exercise(say!("subsets.chapter")) {
        let empty_set = if is_complete { say!("sheet.subsets-complete") } else { say!("sheet.subsets-partial") };
        let task = say!("sheet.subsets").then(empty_set);
        exercise.ask(if is_lettered { task.then(say!("sheet.letters")) } else { task }).table(whole, 0);
    }
    Ok(determinized)
}

/// Names and orders the states as the stage `dfa` does, where the empty subset is the trap state ∅ and comes last.
fn named_by_subsets(subsets: Subsets, names: &Strings, limits: Limits) -> Result<NamedDfa, Stopped> {
    let has_trap = subsets.members.iter().any(<[u32]>::is_empty);
    let named = NamedDfa::of_subsets(Powerset { dfa: subsets.dfa, subsets: subsets.members }, names, limits)?;
    if !has_trap {
        return Ok(named);
    }
    // Sorting by members has put the empty subset right after the start.
    let trap = DfaState(1);
    let order: Vec<DfaState> = named.dfa.states().filter(|&state| state != trap).chain([trap]).collect();
    let names =
        order.iter().map(|&state| if state == trap { EMPTY_SET.into() } else { named.name(state).into_owned() });
    Ok(NamedDfa { dfa: Arc::new(named.dfa.reordered(&order)), names: Some(names.collect()) })
}

/// Describes the steps of the construction, given its table at that moment.
struct SubsetNarrator<'a> {
    table: &'a SubsetTable,
    moves: &'a SetMoveNarrator<'a>,
    columns: &'a Columns,
    is_lettered: bool,
}

impl SubsetNarrator<'_> {
    fn show_start(&self, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[1]) else { return };
        let first = self.table.members(DfaState(0));
        page.title(say!("subsets.start.title"));
        page.paragraph(self.moves.describe_start(&first).then(self.describe_new_subset(DfaState(0))));
        page.figure(Series::Input, self.moves.figure(&[], &[], &first));
        page.table(self.table(1, Some(DfaState(0)), None));
    }

    /// Records a step for each target in `row`, or one step if the row is empty. `known` subsets were found before it.
    fn show_row(&self, row: DfaState, known: usize, recorder: &mut Recorder) {
        let cell_groups = cell_groups(row, &self.table.rows, known);
        for group in &cell_groups {
            if let Some(page) = recorder.step(if group.is_new { &[3, 4] } else { &[3] }) {
                self.describe(group, page);
            }
        }
        if cell_groups.is_empty()
            && let Some(page) = recorder.step(&[2])
        {
            let subset = self.name(row);
            page.title(say!("subsets.row.title", subset)).paragraph(say!("subsets.row.empty", subset));
            page.figure(Series::Input, self.moves.figure(&self.table.members(row), &[], &[]));
            page.table(self.table(known, Some(row), None));
        }
    }

    fn describe(&self, group: &CellGroup, page: &mut Draft) {
        let (members, reached) = (self.table.members(group.row), self.table.members(group.to));
        let (subset, symbols) = (self.name(group.row), code(&label(self.moves.staged.alphabet(), &group.symbols)));
        let derivation = self.moves.derivation(&members, &group.symbols, &reached);
        let novelty = match group.is_new {
            true => self.describe_new_subset(group.to),
            false if self.is_lettered => say!("subsets.known-letter", letter = self.name(group.to)),
            false => say!("subsets.known"),
        };
        page.title(say!("subsets.on.title", subset, symbols));
        page.paragraph(match members.is_empty() {
            true => say!("subsets.trap-row", subset),
            false => say!("subsets.on", subset, symbols, derivation).then(novelty),
        });
        page.figure(Series::Input, self.moves.figure(&members, &group.symbols, &reached));
        page.table(self.table(group.known, Some(group.row), Some(group)));
    }

    fn name(&self, state: DfaState) -> Phrase {
        match self.is_lettered {
            true => name(&letter_name(state.index(), CAPITALS)),
            false => self.moves.set(&self.table.members(state)),
        }
    }

    /// The sentences about a subset that has just been found: that it is new, and whether it is final.
    fn describe_new_subset(&self, state: DfaState) -> Phrase {
        let row =
            if self.is_lettered { say!("subsets.new-letter", letter = self.name(state)) } else { say!("subsets.new") };
        if self.table.members(state).is_empty() {
            return row.then(say!("subsets.trap"));
        }
        let finality = self.moves.final_member(&self.table.members(state));
        finality.into_iter().fold(row, |row, member| row.then(say!("subsets.final", member)))
    }

    fn table(&self, known: usize, current: Option<DfaState>, group: Option<&CellGroup>) -> Table<Phrase> {
        let key = |state| match self.is_lettered {
            true => self.name(state) + " = " + self.moves.set(&self.table.members(state)),
            false => self.name(state),
        };
        let worklist = WorklistTable {
            columns: self.columns,
            heading: say!("column.subset"),
            rows: &self.table.rows,
            missing: name(EMPTY_SET),
            is_final: &|state| self.moves.final_member(&self.table.members(state)).is_some(),
            key: &key,
            name: &|state| self.name(state),
        };
        worklist.table(known, current, group)
    }
}
