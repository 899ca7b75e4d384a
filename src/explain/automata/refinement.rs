//! The rounds of partition refinement, with a step for each class that splits.

use crate::automaton::{Dfa, DfaState, Limits, Stopped, Symbol};
use crate::explain::draft::{Draft, Series};
use crate::explain::ledger::Ledger;
use crate::explain::notation::{all_of, joined, subscript, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::{Cell, Row, Table, cell, marked_if};
use crate::explain::views::{Columns, lit, state_name, state_set, tinted};
use crate::figure::Diagram;
use crate::pipeline::Staged;
use crate::textbook::refinement::{Partition, refine};

/// Transitions looked at, in all rounds together. There can be a round per state, where the
/// compiler's own refinement takes O(m log n).
const MOST_WORK: usize = 3_000_000;

/// When a class splits, its first part keeps its number, and so its colour.
pub struct Classes {
    pub partition: Partition,
    pub names: Vec<usize>,
}

impl Classes {
    pub fn numbered(partition: Partition) -> Self {
        Self { names: (0..partition.classes.len()).collect(), partition }
    }

    pub fn name_of(&self, state: DfaState) -> usize {
        self.names[self.partition.class_of(state)]
    }

    fn first_with(&self, state: DfaState) -> DfaState {
        self.partition.classes[self.partition.class_of(state)][0]
    }

    fn refined_to(&self, partition: Partition) -> Self {
        let mut fresh = self.names.len()..;
        let name = |members: &[DfaState]| match self.first_with(members[0]) == members[0] {
            true => self.name_of(members[0]),
            false => fresh.next().unwrap_or_default(),
        };
        Self { names: partition.classes.iter().map(name).collect(), partition }
    }
}

fn class_name(number: usize) -> Phrase {
    say!("letter.class") + subscript(number + 1)
}

/// `dfa` is that of `staged`, and complete. Gives the classes, unless the work ran out.
pub fn show(
    staged: &Staged,
    dfa: &Dfa,
    (series, diagram): (Series, Option<Diagram>),
    task: Phrase,
    recorder: &mut Recorder,
) -> Result<Option<Classes>, Stopped> {
    let story = Story { staged, dfa, series, columns: Columns::of(staged), diagram };
    let mut ledger = Ledger::new(vec![say!("column.round"), say!("column.classes")]);
    let (mut classes, mut number) = (None::<Classes>, 0);
    let outcome = refine(dfa, Limits { transitions: MOST_WORK, ..Limits::WIDEST }, |partition| {
        let sets = || joined(partition.classes.iter().map(|members| state_set(staged, members.iter().copied())), "  ");
        ledger.record(recorder, || vec![number.into(), sets()]);
        let new = match &classes {
            None => Classes::numbered(partition.clone()),
            Some(old) => old.refined_to(partition.clone()),
        };
        match &classes {
            None => story.show_beginning(&new, recorder),
            Some(old) => story.show_round(number, old, &new, recorder),
        }
        (classes, number) = (Some(new), number + 1);
    });
    if let Some(mut form) = recorder.exercise(say!("refinement.chapter")) {
        form.ask(task).table(ledger.whole().with_short_columns(1), 0);
    }
    if let Err(Stopped::TooLarge { .. }) = outcome {
        recorder.omission(say!("refinement.cut.title"), say!("refinement.cut"));
        return Ok(None);
    }
    outcome.map(|_| classes)
}

struct Story<'a> {
    staged: &'a Staged,
    dfa: &'a Dfa,
    series: Series,
    columns: Columns,
    diagram: Option<Diagram>,
}

impl Story<'_> {
    fn show_beginning(&self, classes: &Classes, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[2]) else { return };
        let listed = all_of(classes.partition.classes.iter().map(|members| self.definition(classes, members[0])));
        page.title(say!("refinement.round", number = 0)).paragraph(match classes.names.len() {
            1 => say!("refinement.first-whole", classes = listed),
            _ => say!("refinement.first", classes = listed),
        });
        self.display(classes, &[], &[], page);
    }

    fn show_round(&self, number: usize, old: &Classes, new: &Classes, recorder: &mut Recorder) {
        for members in old.partition.classes.iter() {
            let firsts: Vec<DfaState> =
                members.iter().copied().filter(|&state| new.first_with(state) == state).collect();
            if firsts.len() > 1
                && let Some(page) = recorder.step(&[3])
            {
                let (class, symbols) = (class_name(old.name_of(firsts[0])), self.parting_symbols(old, &firsts));
                let shown = all_of(symbols.iter().map(|&symbol| word(self.dfa.alphabet(), &[symbol])));
                page.title(say!("refinement.split.title", number, symbols = shown, class, count = symbols.len()));
                page.paragraph(self.reason(old, new, &firsts, &symbols));
                self.display(old, members, &symbols, page);
            }
        }
        if new.names.len() == old.names.len()
            && let Some(page) = recorder.step(&[4])
        {
            page.title(say!("refinement.stable.title", number)).paragraph(say!("refinement.stable"));
            self.display(old, &[], &[], page);
        }
    }

    /// Such as `C₁ = {0,3}`, for the class of `state`.
    fn definition(&self, classes: &Classes, state: DfaState) -> Phrase {
        let members = &classes.partition.classes[classes.partition.class_of(state)];
        class_name(classes.name_of(state)) + " = " + state_set(self.staged, members.iter().copied())
    }

    fn target(&self, state: DfaState, symbol: Symbol) -> DfaState {
        self.dfa.next(state, symbol).unwrap_or(state)
    }

    /// The first symbols that together tell all of `states` apart.
    fn parting_symbols(&self, old: &Classes, states: &[DfaState]) -> Vec<Symbol> {
        let (mut symbols, mut told_apart) = (Vec::new(), 1);
        for transition in self.dfa.row(states[0]) {
            symbols.push(self.dfa.classes().members(transition.class)[0]);
            let targets =
                |&state: &DfaState| symbols.iter().map(|&symbol| old.name_of(self.target(state, symbol))).collect();
            let distinct: hashbrown::HashSet<Vec<usize>> = states.iter().map(targets).collect();
            if distinct.len() == std::mem::replace(&mut told_apart, distinct.len()) {
                symbols.pop();
            }
        }
        symbols
    }

    /// For each of the first `symbols`, two states that it is the first to tell apart.
    fn reason(&self, old: &Classes, new: &Classes, firsts: &[DfaState], symbols: &[Symbol]) -> Phrase {
        const MOST_SYMBOLS: usize = 2;
        const MOST_STATES: usize = 32;
        let goal = |state, symbol| old.name_of(self.target(state, symbol));
        let parting = |(at, &symbol): (usize, &Symbol)| {
            let mut pairs = firsts.iter().take(MOST_STATES).flat_map(|&p| firsts.iter().map(move |&q| (p, q)));
            let (p, q) = pairs.find(|&(p, q)| symbols.iter().position(|&it| goal(p, it) != goal(q, it)) == Some(at))?;
            Some(say!(
                "refinement.split",
                symbol = word(self.dfa.alphabet(), &[symbol]),
                p = state_name(self.staged, p),
                q = state_name(self.staged, q),
                p_class = class_name(goal(p, symbol)),
                q_class = class_name(goal(q, symbol)),
            ))
        };
        let parts = all_of(firsts.iter().map(|&first| self.definition(new, first)));
        let outcome = say!("refinement.parts", class = class_name(old.name_of(firsts[0])), parts);
        symbols.iter().enumerate().take(MOST_SYMBOLS).filter_map(parting).rfold(outcome, |rest, first| first.then(rest))
    }

    /// The automaton and its table, both coloured by class, with what `members` do on `symbols` marked.
    fn display(&self, classes: &Classes, members: &[DfaState], symbols: &[Symbol], page: &mut Draft) {
        let edges = members
            .iter()
            .flat_map(|&from| symbols.iter().map(move |&symbol| (from, [symbol], self.target(from, symbol))));
        let diagram = lit(self.staged, &self.diagram, members.iter().copied(), edges);
        page.figure(self.series, tinted(diagram, |state| Some(classes.name_of(DfaState(state.0)))));

        let states = classes.partition.classes.items();
        let row = |position: usize| -> Row {
            let state = states[position];
            let coloured = |of: DfaState, entry: Cell<Phrase>| Cell { class: Some(classes.name_of(of)), ..entry };
            let entry = |symbol: &Symbol| {
                let (to, is_marked) =
                    (self.target(state, *symbol), symbols.contains(symbol) && members.contains(&state));
                coloured(to, marked_if(is_marked, class_name(classes.name_of(to))))
            };
            let keys = [class_name(classes.name_of(state)), state_name(self.staged, state)];
            keys.into_iter()
                .map(|key| coloured(state, cell(key)))
                .chain(self.columns.symbols.iter().map(entry))
                .collect()
        };
        let focus = states.iter().position(|state| members.first() == Some(state)).unwrap_or(0);
        let header = self.columns.header([say!("column.class"), say!("column.state")]);
        page.table(self.columns.noted(Table::around(header, states.len(), focus, row).with_keys(2)));
    }
}
