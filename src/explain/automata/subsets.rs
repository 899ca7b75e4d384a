//! The subset table, cell by cell, beside the NFA that it is read from.

use super::derivations::Derivations;
use crate::automaton::{DfaState, Limits, Stopped};
use crate::explain::draft::{Draft, Series};
use crate::explain::growing::{Entry, Growing, entries};
use crate::explain::letters::Lettered;
use crate::explain::notation::{CAPITALS, code, label, lettered, name, superscript};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::Table;
use crate::explain::views::{self, Columns};
use crate::lower::Powerset;
use crate::pipeline::{Block, NamedDfa, Staged};
use crate::textbook::powerset::{SubsetTable, determinize};

/// The DFA that a lesson has arrived at.
pub enum Found {
    /// The automaton was one already.
    Given(Staged),
    Subsets {
        dfa: Staged,
        letters: Box<Lettered>,
        /// Whether the subsets went by their letters from the start.
        is_lettered: bool,
    },
}

impl Found {
    /// Under the names that the steps used, and with its table.
    pub fn to_show(&self) -> (&Staged, Table<Phrase>) {
        match self {
            Self::Subsets { letters, is_lettered: true, .. } => (&letters.dfa, letters.table()),
            Self::Subsets { dfa, .. } | Self::Given(dfa) => (dfa, views::table(dfa)),
        }
    }

    pub fn short(&self) -> &Staged {
        match self {
            Self::Subsets { letters, .. } => &letters.dfa,
            Self::Given(dfa) => dfa,
        }
    }
}

/// Where subsets are long, the table gives each a letter.
pub fn show(
    nfa: &Staged,
    is_lettered: bool,
    block: &Block,
    limits: Limits,
    recorder: &mut Recorder,
) -> Result<Found, Stopped> {
    let (derivations, columns) = (&Derivations::new(nfa, limits)?, &Columns::of(nfa));
    recorder.chapter(say!("subsets.chapter"));
    let code = if derivations.has_epsilon() { say!("subsets.code-closure") } else { say!("subsets.code") };
    if let Some(page) = recorder.method(say!("subsets.idea"), code) {
        page.figure(Series::Input, derivations.diagram.clone()).legend(say!("moves.legend"));
    }
    let (mut known, mut whole) = (1, None);
    let subsets = determinize(&derivations.nfa, limits, |filled, table| {
        let construction = Construction { table, derivations, columns, is_lettered };
        match filled {
            None => construction.show_start(recorder),
            Some(row) => construction.show_row(row, known, recorder),
        }
        known = table.len();
        whole = (table.rows.len() == known).then(|| construction.table(known, None, None));
    })?;

    let names = nfa.states().map(|state| nfa.state_name(state)).collect();
    let dfa = NamedDfa::of_subsets(Powerset { dfa: subsets.dfa, subsets: subsets.members }, &names, limits)?;
    let dfa = views::subsets_of(nfa, dfa).pinned(&block.pins);
    let found = Found::Subsets { letters: Box::new(Lettered::of(&dfa)), dfa, is_lettered };
    let Some(whole) = whole else { return Ok(found) };
    if let Some(page) = recorder.step(&[5]) {
        page.title(say!("subsets.done.title"));
        page.paragraph(say!("subsets.done", count = known, exponent = superscript(nfa.state_count())));
        page.figure(Series::Work, views::leading(found.to_show().0)).table(whole.clone());
    }
    if let Some(mut form) = recorder.exercise(say!("subsets.chapter")) {
        let task = say!("sheet.subsets");
        form.ask(if is_lettered { task.then(say!("sheet.letters")) } else { task }).table(whole, 0);
    }
    Ok(found)
}

struct Construction<'a> {
    table: &'a SubsetTable,
    derivations: &'a Derivations<'a>,
    columns: &'a Columns,
    is_lettered: bool,
}

impl Construction<'_> {
    fn show_start(&self, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[1]) else { return };
        let first = self.table.members(DfaState(0));
        page.title(say!("subsets.start.title"));
        page.paragraph(self.derivations.beginning(&first).then(self.novelty(DfaState(0))));
        page.figure(Series::Input, self.derivations.figure(&[], &[], &first));
        page.table(self.table(1, Some(DfaState(0)), None));
    }

    fn show_row(&self, row: DfaState, known: usize, recorder: &mut Recorder) {
        let entries = entries(row, &self.table.rows, known);
        for entry in &entries {
            if let Some(page) = recorder.step(if entry.is_new { &[3, 4] } else { &[3] }) {
                self.describe(entry, page);
            }
        }
        if entries.is_empty()
            && let Some(page) = recorder.step(&[2])
        {
            let subset = self.name(row);
            page.title(say!("subsets.row.title", subset)).paragraph(say!("subsets.row.empty", subset));
            page.figure(Series::Input, self.derivations.figure(&self.table.members(row), &[], &[]));
            page.table(self.table(known, Some(row), None));
        }
    }

    fn describe(&self, entry: &Entry, page: &mut Draft) {
        let (members, reached) = (self.table.members(entry.row), self.table.members(entry.to));
        let (subset, symbols) =
            (self.name(entry.row), code(&label(self.derivations.staged.alphabet(), &entry.symbols)));
        let derivation = self.derivations.derivation(&members, &entry.symbols, &reached);
        let novelty = match entry.is_new {
            true => self.novelty(entry.to),
            false if self.is_lettered => say!("subsets.known-letter", letter = self.name(entry.to)),
            false => say!("subsets.known"),
        };
        page.title(say!("subsets.on.title", subset, symbols));
        page.paragraph(say!("subsets.on", subset, symbols, derivation).then(novelty));
        page.figure(Series::Input, self.derivations.figure(&members, &entry.symbols, &reached));
        page.table(self.table(entry.known, Some(entry.row), Some(entry)));
    }

    fn name(&self, state: DfaState) -> Phrase {
        match self.is_lettered {
            true => name(&lettered(state.index(), CAPITALS)),
            false => self.derivations.set(&self.table.members(state)),
        }
    }

    /// What is said of a subset when it first turns up.
    fn novelty(&self, state: DfaState) -> Phrase {
        let row =
            if self.is_lettered { say!("subsets.new-letter", letter = self.name(state)) } else { say!("subsets.new") };
        let finality = self.derivations.final_member(&self.table.members(state));
        finality.into_iter().fold(row, |row, member| row.then(say!("subsets.final", member)))
    }

    fn table(&self, known: usize, at_work: Option<DfaState>, entry: Option<&Entry>) -> Table<Phrase> {
        let key = |state| match self.is_lettered {
            true => self.name(state) + " = " + self.derivations.set(&self.table.members(state)),
            false => self.name(state),
        };
        let growing = Growing {
            columns: self.columns,
            heading: say!("column.subset"),
            rows: &self.table.rows,
            is_final: &|state| self.derivations.final_member(&self.table.members(state)).is_some(),
            key: &key,
            name: &|state| self.name(state),
        };
        growing.table(known, at_work, entry)
    }
}
