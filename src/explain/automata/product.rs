//! The lesson on the product of the two operands of an expression. Its table is filled in cell by cell, beside the
//! figures of the two DFAs and of the product so far.

use std::sync::Arc;

use crate::automaton::{Dfa, DfaState, EpsilonNfa, Interner, Limits, SourceNfa, Stopped, Symbol};
use crate::explain::draft::{Draft, Fallback, Series};
use crate::explain::notation::{code, label, name, pair};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::Table;
use crate::explain::views::{self, Columns, hide_undiscovered, size_of, state_name, with_highlights};
use crate::explain::worklist_table::{CellGroup, WorklistTable, cell_groups};
use crate::figure::Diagram;
use crate::lower::{minimal_dfa, split};
use crate::pipeline::{Expression, NamedDfa, Stage, Staged};
use crate::regex::{Atom, Budget, Node, NodeId, thompson_nfa_of_node};
use crate::source::Problem;
use crate::textbook::product::{Operation, Pair, ProductTable, product};

/// The outermost operator of the expression with its two operands, if that is `&`, `-` or a `|` with two branches.
pub fn operation_of(expression: &Expression) -> Option<(Operation, [NodeId; 2])> {
    match expression.regex.node(expression.regex.root()) {
        &Node::Intersection(left, right) => Some((Operation::Intersection, [left, right])),
        &Node::Difference(left, right) => Some((Operation::Difference, [left, right])),
        Node::Choice(branches) => Some((Operation::Union, branches[..].try_into().ok()?)),
        _ => None,
    }
}

pub fn teach(
    expression: &Expression,
    (operation, nodes): (Operation, [NodeId; 2]),
    request: &Request,
    recorder: &mut Recorder,
) -> Result<(), Problem> {
    let limits = request.limits();
    let operands = [Operand::of(expression, nodes[0], request)?, Operand::of(expression, nodes[1], request)?];
    let (task, rule, gaps) = match operation {
        Operation::Intersection => (say!("product.task-both"), say!("product.rule-both"), say!("sheet.product-both")),
        Operation::Union => (say!("product.task-either"), say!("product.rule-either"), say!("sheet.product-either")),
        Operation::Difference => (say!("product.task-only"), say!("product.rule-only"), say!("sheet.product-only")),
    };
    let page = recorder.task(task);
    for (operand, series) in operands.iter().zip(SERIES) {
        page.figure_or(series, operand.diagram.clone(), Fallback::Table(views::table(&operand.staged)));
        page.caption(operand.caption.clone());
    }
    // The figures of the steps are parts of the finished one, so a first pass builds the product.
    let dfas = operands.each_ref().map(|operand| operand.dfa.clone());
    let build = |observe: &mut dyn FnMut(Option<DfaState>, &ProductTable)| {
        product([&dfas[0], &dfas[1]], operation, limits, observe)
    };
    let table = build(&mut |_, _| {})?;
    let dfa = Dfa::by_symbol(expression.regex.alphabet.clone(), table.finals.clone(), table.rows.clone());
    let staged = Staged::of_dfa("", Stage::Dfa, NamedDfa::numbered(Arc::new(dfa)));
    let columns = Columns::of_both(&dfas[0], &dfas[1]);
    let mut narrator = ProductNarrator { operands, columns, staged, diagram: None };
    let mut diagram = views::lead_diagram(&narrator.staged);
    for (state, &pair) in diagram.iter_mut().flat_map(|diagram| &mut diagram.states).zip(&table.pairs) {
        state.label = Some(views::scripted(&narrator.name(pair)));
    }
    narrator.diagram.clone_from(&diagram);

    let (mut idea, mut filling) = (say!("product.idea"), say!("sheet.product"));
    if !request.options.complete {
        (idea, filling) = (idea.then(say!("product.idea-partial")), filling.then(gaps));
    }
    if let Some(page) = recorder.method(idea, say!("product.code", rule)) {
        narrator.draw_operands(page, [None, None], &[]);
    }
    let mut known = 1;
    build(&mut |filled, table| {
        narrator.show_row(filled, known, table, recorder);
        known = table.pairs.len();
    })?;

    let whole = narrator.table(&table, known, None, None);
    if let Some(page) = recorder.result(say!("product.result", size = size_of(&narrator.staged))) {
        page.figure(Series::Work, diagram.clone()).table(whole.clone());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.product.title")) {
        exercise.ask(filling).table(whole, 0);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.dfa.title")) {
        exercise.ask(say!("sheet.product-drawing")).drawing(diagram, Fallback::Nothing);
    }
    Ok(())
}

/// The series of each operand's figures.
const SERIES: [Series; 2] = [Series::Input, Series::SecondInput];
/// The name of the trap state that a missing transition leads to.
const TRAP: &str = "∅";

/// One of the two DFAs.
struct Operand {
    staged: Staged,
    dfa: Arc<Dfa>,
    diagram: Option<Diagram>,
    caption: Phrase,
}

impl Operand {
    /// The DFA for the subexpression `node`. A block that is deterministic as written keeps its states, and anything
    /// else gives its minimal DFA.
    fn of(expression: &Expression, node: NodeId, request: &Request) -> Result<Self, Problem> {
        let (regex, limits) = (&expression.regex, request.limits());
        let (mut automata, mut written) = (Vec::new(), Vec::new());
        for operand in &expression.operands {
            let (nfa, names) = operand.graph.split(limits)?;
            automata.push(nfa.translated(&regex.alphabet));
            written.push(names);
        }
        let as_written = match *regex.node(node) {
            Node::Atom(Atom::Automaton(position)) => {
                let nfa = SourceNfa::from(&automata[position]);
                let staged = Staged::of_nfa("", Stage::Dfa, nfa, written.swap_remove(position));
                staged.to_dfa().ok().map(std::borrow::Cow::into_owned)
            }
            _ => None,
        };
        let mut named = match as_written {
            Some(named) => named,
            None => NamedDfa::numbered(Arc::new(minimal(expression, node, &automata, limits)?)),
        };
        if request.options.complete {
            let mut names: Interner = named.dfa.states().map(|state| named.name(state).into_owned()).collect();
            named.complete(limits)?;
            if names.len() < named.dfa.state_count() {
                names.add_distinct(TRAP.into());
                named.names = Some(names.into_strings());
            }
        }
        let (dfa, mut staged) = (named.dfa.clone(), Staged::of_dfa("", Stage::Dfa, named));
        staged.appearance.has_subscripts = request.stage_options.subscripts;
        let text = match *regex.node(node) {
            Node::Atom(Atom::Automaton(position)) => &expression.operands[position].name,
            _ => Some(regex.text_of(node)).filter(|text| !text.is_empty()).unwrap_or("Σ*"),
        };
        Ok(Self { diagram: views::diagram(&staged), staged, dfa, caption: code(text) })
    }
}

/// The minimal DFA of the subexpression `node`. `automata` are the blocks that the expression refers to.
fn minimal(expression: &Expression, node: NodeId, automata: &[EpsilonNfa], limits: Limits) -> Result<Dfa, Stopped> {
    let nfa = thompson_nfa_of_node(&expression.regex, node, automata, &mut Budget::new(limits))?;
    minimal_dfa(&split(&nfa, limits)?.nfa, limits)
}

/// Describes the steps of the construction.
struct ProductNarrator {
    operands: [Operand; 2],
    columns: Columns,
    /// The finished product, and its diagram with pairs for names.
    staged: Staged,
    diagram: Option<Diagram>,
}

impl ProductNarrator {
    /// The name of a state of the first (`side` 0) or the second operand.
    fn member(&self, side: usize, state: Option<DfaState>) -> Phrase {
        state.map_or_else(|| name(TRAP), |state| state_name(&self.operands[side].staged, state))
    }

    fn name(&self, states: Pair) -> Phrase {
        pair(self.member(0, states[0]), self.member(1, states[1]))
    }

    /// Records the steps for the row that was just `filled`, or for the start pair if there is none yet. `known` pairs
    /// were found before it.
    fn show_row(&self, filled: Option<DfaState>, known: usize, table: &ProductTable, recorder: &mut Recorder) {
        let cell_groups = filled.map(|row| cell_groups(row, &table.rows, known)).unwrap_or_default();
        for group in &cell_groups {
            if let Some(page) = recorder.step(if group.is_new { &[3, 4, 5] } else { &[3] }) {
                self.describe(group, table, page);
            }
        }
        if cell_groups.is_empty()
            && let Some(page) = recorder.step(if filled.is_none() { &[1, 5] } else { &[2] })
        {
            let row = filled.unwrap_or(DfaState(0));
            let pair = self.name(table.pairs[row.index()]);
            match filled {
                None => page
                    .title(say!("product.start.title"))
                    .paragraph(say!("product.start", pair).then(finality(table, row))),
                Some(_) => {
                    page.title(say!("subsets.row.title", subset = pair.clone())).paragraph(say!("product.stuck", pair))
                }
            };
            self.draw_operands(page, table.pairs[row.index()], &[]);
            self.draw_product(page, table, known, row, None);
        }
    }

    fn describe(&self, group: &CellGroup, table: &ProductTable, page: &mut Draft) {
        let (from, to) = (table.pairs[group.row.index()], table.pairs[group.to.index()]);
        let symbols = code(&label(self.operands[0].dfa.alphabet(), &group.symbols));
        let [p, q, to_p, to_q] =
            [(0, from), (1, from), (0, to), (1, to)].map(|(side, pair)| self.member(side, pair[side]));
        let novelty = match group.is_new {
            true => say!("product.new", pair = self.name(to)).then(finality(table, group.to)),
            false => say!("product.known", pair = self.name(to)),
        };
        page.title(say!("subsets.on.title", subset = self.name(from), symbols));
        page.paragraph(say!("product.on", symbols, p, q, to_p, to_q).then(novelty));
        self.draw_operands(page, from, &group.symbols);
        self.draw_product(page, table, group.known, group.row, Some(group));
    }

    /// Adds the figure and the table of the product so far. It has `known` states, and is filled in up to `group` in
    /// `row`.
    fn draw_product(
        &self,
        page: &mut Draft,
        table: &ProductTable,
        known: usize,
        row: DfaState,
        group: Option<&CellGroup>,
    ) {
        let edges = group.into_iter().flat_map(|group| group.symbols.iter().map(|&symbol| (row, [symbol], group.to)));
        let mut diagram = with_highlights(&self.staged, &self.diagram, [row], edges);
        let is_later_in_row = |to: usize| {
            let first_symbol = |group: &CellGroup| {
                let found = table.rows[row.index()].iter().find(|transition| transition.to.index() == to);
                found.is_none_or(|transition| transition.class.0 > group.symbols[0].0)
            };
            group.is_none_or(first_symbol)
        };
        hide_undiscovered(&mut diagram, known, |from, to| {
            from > row.index() || (from == row.index() && is_later_in_row(to))
        });
        let table = Table { is_optional: diagram.is_some(), ..self.table(table, known, Some(row), group) };
        page.figure(Series::Work, diagram).table(table);
    }

    /// Adds the figures of both operands, with `states` and their transitions on `symbols` highlighted.
    fn draw_operands(&self, page: &mut Draft, states: Pair, symbols: &[Symbol]) {
        for ((operand, series), state) in self.operands.iter().zip(SERIES).zip(states) {
            let edges =
                symbols.iter().filter_map(|&symbol| Some((state?, [symbol], operand.dfa.next(state?, symbol)?)));
            page.figure(series, with_highlights(&operand.staged, &operand.diagram, state, edges))
                .caption(operand.caption.clone());
        }
    }

    fn table(
        &self,
        table: &ProductTable,
        known: usize,
        current: Option<DfaState>,
        group: Option<&CellGroup>,
    ) -> Table<Phrase> {
        let name = &|state: DfaState| self.name(table.pairs[state.index()]);
        let is_final = &|state: DfaState| table.finals[state.index()];
        let worklist = WorklistTable {
            columns: &self.columns,
            heading: say!("column.pair"),
            rows: &table.rows,
            missing: "–".into(),
            is_final,
            key: name,
            name,
        };
        worklist.table(known, current, group)
    }
}

fn finality(table: &ProductTable, state: DfaState) -> Phrase {
    if table.finals[state.index()] { say!("product.final") } else { say!("product.not-final") }
}
