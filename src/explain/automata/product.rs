//! The product of the two operands of an expression, pair by pair, beside the two DFAs.

use std::sync::Arc;

use crate::automaton::{Dfa, DfaState, EpsilonNfa, Limits, SourceNfa, Stopped, Symbol};
use crate::explain::draft::{Draft, Series, StandIn};
use crate::explain::growing::{Entry, Growing, entries};
use crate::explain::notation::{code, label, name, pair};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::Table;
use crate::explain::views::{self, Columns, lit, size_of, state_name};
use crate::figure::Diagram;
use crate::lower::{minimal_dfa, split};
use crate::pipeline::{Expression, NamedDfa, Stage, Staged};
use crate::regex::{Atom, Budget, Node, NodeId, construct_part};
use crate::source::Problem;
use crate::textbook::product::{Operation, Pair, PairRows, product};

/// What the expression joins at its top, if that is two things.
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
    let factors = [Factor::of(expression, nodes[0], request)?, Factor::of(expression, nodes[1], request)?];
    let (task, rule, gaps) = match operation {
        Operation::Intersection => (say!("product.task-both"), say!("product.rule-both"), say!("sheet.product-both")),
        Operation::Union => (say!("product.task-either"), say!("product.rule-either"), say!("sheet.product-either")),
        Operation::Difference => (say!("product.task-only"), say!("product.rule-only"), say!("sheet.product-only")),
    };
    let page = recorder.task(task);
    for (factor, series) in factors.iter().zip(SERIES) {
        page.figure_or(series, factor.diagram.clone(), StandIn::Table(views::table(&factor.staged)));
        page.caption(factor.caption.clone());
    }
    let story = Story { columns: Columns::of_both(&factors[0].dfa, &factors[1].dfa), factors };
    if let Some(page) = recorder.method(say!("product.idea"), say!("product.code", rule)) {
        story.draw(page, [None, None], &[]);
    }
    let mut known = 1;
    let table = product([&story.factors[0].dfa, &story.factors[1].dfa], operation, limits, |filled, table| {
        story.show_row(filled, known, table, recorder);
        known = table.pairs.len();
    })?;

    let whole = story.table(&table, known, None, None);
    let dfa = Dfa::by_symbol(expression.regex.alphabet.clone(), table.finals.clone(), table.rows.clone());
    let dfa = Staged::of_dfa("", Stage::Dfa, NamedDfa::numbered(Arc::new(dfa)));
    let mut diagram = views::diagram(&dfa);
    for (state, &pair) in diagram.iter_mut().flat_map(|diagram| &mut diagram.states).zip(&table.pairs) {
        state.label = Some(views::scripted(&story.name(pair)));
    }
    if let Some(page) = recorder.result(say!("product.result", size = size_of(&dfa))) {
        page.figure(Series::Alone, diagram.clone()).table(whole.clone());
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.product.title")) {
        form.ask(say!("sheet.product").then(gaps)).table(whole, 0);
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.dfa.title")) {
        form.ask(say!("sheet.product-drawing")).drawing(diagram, StandIn::Nothing);
    }
    Ok(())
}

const SERIES: [Series; 2] = [Series::Input, Series::SecondInput];
const TRAP: &str = "∅";

struct Factor {
    staged: Staged,
    dfa: Arc<Dfa>,
    diagram: Option<Diagram>,
    caption: Phrase,
}

impl Factor {
    /// A block that is deterministic as written keeps its states. Anything else gives its minimal DFA.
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
        let named = match as_written {
            Some(named) => named,
            None => NamedDfa::numbered(Arc::new(minimal(expression, node, &automata, limits)?)),
        };
        let (dfa, mut staged) = (named.dfa.clone(), Staged::of_dfa("", Stage::Dfa, named));
        staged.appearance.has_subscripts = request.stage_options.subscripts;
        let text = match *regex.node(node) {
            Node::Atom(Atom::Automaton(position)) => &expression.operands[position].name,
            _ => Some(regex.text_of(node)).filter(|text| !text.is_empty()).unwrap_or("Σ*"),
        };
        Ok(Self { diagram: views::diagram(&staged), staged, dfa, caption: code(text) })
    }
}

fn minimal(expression: &Expression, node: NodeId, automata: &[EpsilonNfa], limits: Limits) -> Result<Dfa, Stopped> {
    let nfa = construct_part(&expression.regex, node, automata, &mut Budget::new(limits))?;
    minimal_dfa(&split(&nfa, limits)?.nfa, limits)
}

struct Story {
    factors: [Factor; 2],
    columns: Columns,
}

impl Story {
    fn member(&self, side: usize, state: Option<DfaState>) -> Phrase {
        state.map_or_else(|| name(TRAP), |state| state_name(&self.factors[side].staged, state))
    }

    fn name(&self, states: Pair) -> Phrase {
        pair(self.member(0, states[0]), self.member(1, states[1]))
    }

    fn show_row(&self, filled: Option<DfaState>, known: usize, table: &PairRows, recorder: &mut Recorder) {
        let entries = filled.map(|row| entries(row, &table.rows, known)).unwrap_or_default();
        for entry in &entries {
            if let Some(page) = recorder.step(if entry.is_new { &[3, 4, 5] } else { &[3] }) {
                self.describe(entry, table, page);
            }
        }
        if entries.is_empty()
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
            self.draw(page, table.pairs[row.index()], &[]);
            page.table(self.table(table, known, Some(row), None));
        }
    }

    fn describe(&self, entry: &Entry, table: &PairRows, page: &mut Draft) {
        let (from, to) = (table.pairs[entry.row.index()], table.pairs[entry.to.index()]);
        let symbols = code(&label(self.factors[0].dfa.alphabet(), &entry.symbols));
        let [p, q, to_p, to_q] =
            [(0, from), (1, from), (0, to), (1, to)].map(|(side, pair)| self.member(side, pair[side]));
        let novelty = match entry.is_new {
            true => say!("product.new", pair = self.name(to)).then(finality(table, entry.to)),
            false => say!("product.known", pair = self.name(to)),
        };
        page.title(say!("subsets.on.title", subset = self.name(from), symbols));
        page.paragraph(say!("product.on", symbols, p, q, to_p, to_q).then(novelty));
        self.draw(page, from, &entry.symbols);
        page.table(self.table(table, entry.known, Some(entry.row), Some(entry)));
    }

    fn draw(&self, page: &mut Draft, states: Pair, symbols: &[Symbol]) {
        for ((factor, series), state) in self.factors.iter().zip(SERIES).zip(states) {
            let edges = symbols.iter().filter_map(|&symbol| Some((state?, [symbol], factor.dfa.next(state?, symbol)?)));
            page.figure(series, lit(&factor.staged, &factor.diagram, state, edges)).caption(factor.caption.clone());
        }
    }

    fn table(&self, table: &PairRows, known: usize, at_work: Option<DfaState>, entry: Option<&Entry>) -> Table<Phrase> {
        let name = &|state: DfaState| self.name(table.pairs[state.index()]);
        let is_final = &|state: DfaState| table.finals[state.index()];
        let growing = Growing {
            columns: &self.columns,
            heading: say!("column.pair"),
            rows: &table.rows,
            is_final,
            key: name,
            name,
        };
        growing.table(known, at_work, entry)
    }
}

fn finality(table: &PairRows, state: DfaState) -> Phrase {
    if table.finals[state.index()] { say!("product.final") } else { say!("product.not-final") }
}
