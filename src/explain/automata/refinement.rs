//! The chapter on partition refinement, with a step for each class that splits in a round.

use crate::automaton::{Dfa, DfaState, Limits, Stopped, Symbol};
use crate::explain::draft::{Draft, Series};
use crate::explain::notation::{enumeration, joined, subscript, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::table::{Cell, Row, Table, cell, marked_if};
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{Columns, coloured_by_class, state_name, state_set, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::Staged;
use crate::textbook::refinement::{Partition, refine};

/// The most states and transitions to look at in all rounds together. There can be a round for each state, which takes
/// quadratic time, so a larger DFA is left to the compiler's O(m log n) refinement.
const MAX_WORK: usize = 3_000_000;

/// A partition with the numbers that the lesson calls its classes by. When a class splits, its first part keeps the
/// number, and so the colour.
pub struct NumberedClasses {
    pub partition: Partition,
    /// The number of each class of `partition`.
    pub names: Vec<usize>,
}

impl NumberedClasses {
    pub fn numbered(partition: Partition) -> Self {
        Self { names: (0..partition.classes.len()).collect(), partition }
    }

    /// The number of the class of `state`.
    pub fn name_of(&self, state: DfaState) -> usize {
        self.names[self.partition.class_of(state)]
    }

    /// The first state in the class of `state`.
    fn representative(&self, state: DfaState) -> DfaState {
        self.partition.classes[self.partition.class_of(state)][0]
    }

    /// Numbers the classes of the next round's `partition`.
    fn refined_to(&self, partition: Partition) -> Self {
        let mut fresh = self.names.len()..;
        let name = |members: &[DfaState]| match self.representative(members[0]) == members[0] {
            true => self.name_of(members[0]),
            false => fresh.next().unwrap_or_default(),
        };
        Self { names: partition.classes.iter().map(name).collect(), partition }
    }
}

/// Such as `C₁`, for the number 0.
pub fn class_name(number: usize) -> Phrase {
    say!("letter.class") + subscript(number + 1)
}

/// Records the rounds, and the exercise with the instruction `task`. `dfa` is the complete DFA of `staged`. Gives the
/// final classes, or `None` if the rounds exceed `MAX_WORK`.
pub fn show(
    staged: &Staged,
    dfa: &Dfa,
    (series, diagram): (Series, Option<Diagram>),
    task: Phrase,
    recorder: &mut Recorder,
) -> Result<Option<NumberedClasses>, Stopped> {
    let narrator = RefinementNarrator { staged, dfa, series, columns: Columns::of(staged), diagram };
    let mut trace = TraceTable::new(vec![say!("column.round"), say!("column.classes")]);
    let (mut classes, mut number) = (None::<NumberedClasses>, 0);
    let outcome = refine(dfa, Limits { transitions: MAX_WORK, ..Limits::MAX }, |partition| {
        let sets = || joined(partition.classes.iter().map(|members| state_set(staged, members.iter().copied())), "  ");
        trace.record(recorder, || vec![number.into(), sets()]);
        let new = match &classes {
            None => NumberedClasses::numbered(partition.clone()),
            Some(old) => old.refined_to(partition.clone()),
        };
        match &classes {
            None => narrator.show_beginning(&new, recorder),
            Some(old) => narrator.show_round(number, old, &new, recorder),
        }
        (classes, number) = (Some(new), number + 1);
    });
    if let Some(mut exercise) = recorder.exercise(say!("refinement.chapter")) {
        exercise.ask(task).table(trace.full().with_short_columns(1), 0);
    }
    if let Err(Stopped::TooLarge { .. }) = outcome {
        recorder.omission(say!("refinement.cut.title"), say!("refinement.cut"));
        return Ok(None);
    }
    outcome.map(|_| classes)
}

/// A symbol, and two states of one class that it leads into different classes.
type Witness = (Symbol, [DfaState; 2]);

/// Describes the rounds of refining one complete DFA.
struct RefinementNarrator<'a> {
    staged: &'a Staged,
    dfa: &'a Dfa,
    series: Series,
    columns: Columns,
    diagram: Option<Diagram>,
}

impl RefinementNarrator<'_> {
    /// Records round 0, which separates the final states from the others.
    fn show_beginning(&self, classes: &NumberedClasses, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[2]) else { return };
        let listed = enumeration(classes.partition.classes.iter().map(|members| self.definition(classes, members[0])));
        page.title(say!("refinement.round", number = 0)).paragraph(match classes.names.len() {
            1 => say!("refinement.first-whole", classes = listed),
            _ => say!("refinement.first", classes = listed),
        });
        self.display(classes, &[], &[], &[], page);
    }

    /// Records a step for each class of `old` that splits in `new`, or one step if none does.
    fn show_round(&self, number: usize, old: &NumberedClasses, new: &NumberedClasses, recorder: &mut Recorder) {
        for members in old.partition.classes.iter() {
            let representatives: Vec<DfaState> =
                members.iter().copied().filter(|&state| new.representative(state) == state).collect();
            if representatives.len() > 1
                && let Some(page) = recorder.step(&[3])
            {
                let (class, symbols) =
                    (class_name(old.name_of(representatives[0])), self.splitting_symbols(old, &representatives));
                let shown = enumeration(symbols.iter().map(|&symbol| word(self.dfa.alphabet(), &[symbol])));
                page.title(say!("refinement.split.title", number, symbols = shown, class, count = symbols.len()));
                let witnesses = self.witnesses(old, &representatives, &symbols);
                page.paragraph(self.reason(old, new, &representatives, &witnesses));
                self.display(old, members, &symbols, &witnesses, page);
            }
        }
        if new.names.len() == old.names.len()
            && let Some(page) = recorder.step(&[4])
        {
            page.title(say!("refinement.stable.title", number)).paragraph(say!("refinement.stable"));
            self.display(old, &[], &[], &[], page);
        }
    }

    /// Such as `C₁ = {0,3}`, for the class of `state`.
    fn definition(&self, classes: &NumberedClasses, state: DfaState) -> Phrase {
        let members = &classes.partition.classes[classes.partition.class_of(state)];
        class_name(classes.name_of(state)) + " = " + state_set(self.staged, members.iter().copied())
    }

    fn target(&self, state: DfaState, symbol: Symbol) -> DfaState {
        self.dfa.next(state, symbol).unwrap_or(state)
    }

    /// Symbols that together lead any two of `states` into different classes. They are chosen greedily in alphabet
    /// order: a symbol is kept if it separates more states than those before it.
    fn splitting_symbols(&self, old: &NumberedClasses, states: &[DfaState]) -> Vec<Symbol> {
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

    /// For each of the first few `symbols`, two states that this symbol is the first to separate. `representatives` has
    /// a state from each part of the class that splits.
    fn witnesses(&self, old: &NumberedClasses, representatives: &[DfaState], symbols: &[Symbol]) -> Vec<Witness> {
        /// Keeps the sentence short enough for a slide.
        const MAX_SYMBOLS: usize = 2;
        /// Bounds the search for such a pair, which is quadratic.
        const MAX_STATES: usize = 32;
        let target_class = |state, symbol| old.name_of(self.target(state, symbol));
        let witness = |(at, &symbol): (usize, &Symbol)| {
            let mut pairs =
                representatives.iter().take(MAX_STATES).flat_map(|&p| representatives.iter().map(move |&q| (p, q)));
            let (p, q) = pairs.find(|&(p, q)| {
                symbols.iter().position(|&it| target_class(p, it) != target_class(q, it)) == Some(at)
            })?;
            Some((symbol, [p, q]))
        };
        symbols.iter().enumerate().take(MAX_SYMBOLS).filter_map(witness).collect()
    }

    /// Explains a split by its `witnesses`, and names the parts.
    fn reason(
        &self,
        old: &NumberedClasses,
        new: &NumberedClasses,
        representatives: &[DfaState],
        witnesses: &[Witness],
    ) -> Phrase {
        let sentence = |&(symbol, states): &Witness| {
            let [p, q] = states.map(|state| state_name(self.staged, state));
            let [p_class, q_class] = states.map(|state| class_name(old.name_of(self.target(state, symbol))));
            say!("refinement.split", symbol = word(self.dfa.alphabet(), &[symbol]), p, q, p_class, q_class)
        };
        let parts = enumeration(representatives.iter().map(|&first| self.definition(new, first)));
        let outcome = say!("refinement.parts", class = class_name(old.name_of(representatives[0])), parts);
        witnesses.iter().map(sentence).rfold(outcome, |rest, first| first.then(rest))
    }

    /// Adds the automaton and its table, both coloured by class. The table marks the transitions of `members` on
    /// `symbols`. The figure highlights only those of the `witnesses`, which the text speaks of.
    fn display(
        &self,
        classes: &NumberedClasses,
        members: &[DfaState],
        symbols: &[Symbol],
        witnesses: &[Witness],
        page: &mut Draft,
    ) {
        let edges = witnesses
            .iter()
            .flat_map(|&(symbol, states)| states.map(|from| (from, [symbol], self.target(from, symbol))));
        let diagram =
            with_highlights(self.staged, &self.diagram, witnesses.iter().flat_map(|witness| witness.1), edges);
        page.figure(self.series, coloured_by_class(diagram, |state| Some(classes.name_of(DfaState(state.0)))));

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
        page.table(
            self.columns.with_omission_note(Table::windowed(header, states.len(), focus, row).with_key_columns(2)),
        );
    }
}
