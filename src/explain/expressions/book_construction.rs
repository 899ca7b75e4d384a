//! The lesson from an expression to an NFA as Sipser or as Hopcroft, Motwani and Ullman build it. Each subexpression is
//! a step, inner ones first.

use std::ops::Range;

use super::book_nfa::BookNfa;
use crate::automaton::NfaState;
use crate::explain::draft::{Fallback, Series};
use crate::explain::notation::{code, enumeration};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{self, size_of, state_name, state_set};
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Stage, Staged};
use crate::source::Problem;
use crate::textbook::thompson::{Book, Operator};

pub fn teach(nfa: &BookNfa, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = nfa.block.at(Stage::Source, request.stage_options)?;
    let narrator = ConstructionNarrator { nfa, staged: &staged, diagram: views::lead_diagram(&staged) };
    let (task, idea, pseudocode) = match nfa.book {
        Book::Sipser => (say!("sipser.task"), say!("sipser.idea"), say!("sipser.code")),
        Book::Hopcroft => (say!("hopcroft.task"), say!("hopcroft.idea"), say!("hopcroft.code")),
    };
    recorder.task(task).paragraph(say!("book.convention"));
    recorder.method(idea, pseudocode);
    let mut trace = TraceTable::new(vec![say!("column.subexpression"), say!("column.start"), say!("column.finals")]);
    let is_symbol = |operator: &Operator| matches!(operator, Operator::OneOf(_));
    let mut built = 0;
    // Two symbols that are about to be joined share a step.
    for run in nfa.expression.chunk_by(|a, b| is_symbol(a) && is_symbol(b)) {
        let now = built..built + run.len();
        built = now.end;
        for node in now.clone() {
            trace.record(recorder, || vec![code(&nfa.texts[node]), narrator.start(node), narrator.finals(node)]);
        }
        let line = match run[0] {
            Operator::Nothing | Operator::EmptyWord | Operator::OneOf(_) => 2,
            Operator::Concatenation(..) => 3,
            Operator::Union(..) => 4,
            Operator::Star(_) => 5,
        };
        let Some(page) = recorder.step(&[line]) else { continue };
        let parts = enumeration(nfa.texts[now.clone()].iter().map(|text| code(text)));
        page.title(say!("thompson.build", parts));
        page.paragraph(if run.len() > 1 { say!("thompson.symbols", parts) } else { narrator.reason(now.start) });
        page.figure_or(Series::Input, narrator.figure(now), Fallback::EdgeTable);
    }
    let table = || Fallback::Table(views::table(&staged));
    let result = say!("thompson.result", size = size_of(&staged));
    if let Some(page) = recorder.result(result.clone()) {
        page.figure_or(Series::Input, narrator.diagram.clone(), table());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.nfa.title")) {
        exercise
            .ask(say!("sheet.nfa").then(say!("sheet.size")))
            .drawing(narrator.diagram.clone(), table())
            .written_answer(result, 1);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.parts.title")) {
        exercise.ask(say!("sheet.parts-finals")).table(trace.full(), 1);
    }
    Ok(())
}

/// Describes the finished automaton as if it were built node by node.
struct ConstructionNarrator<'a> {
    nfa: &'a BookNfa,
    staged: &'a Staged,
    diagram: Option<Diagram>,
}

impl ConstructionNarrator<'_> {
    fn start(&self, node: usize) -> Phrase {
        state_name(self.staged, self.nfa.fragments[node].start())
    }

    /// The final states of `node`: a set in Sipser's construction, and the one state in the other.
    fn finals(&self, node: usize) -> Phrase {
        match (self.nfa.book, &self.nfa.fragments[node].finals[..]) {
            (Book::Hopcroft, &[only]) => state_name(self.staged, only),
            (_, finals) => state_set(self.staged, finals.iter().copied()),
        }
    }

    /// Says how the automaton of `node` is made.
    fn reason(&self, node: usize) -> Phrase {
        let (start, end, part) = (self.start(node), self.finals(node), code(&self.nfa.texts[node]));
        match (&self.nfa.expression[node], self.nfa.book) {
            (Operator::Nothing, Book::Sipser) => say!("sipser.nothing", start),
            (Operator::Nothing, Book::Hopcroft) => say!("thompson.nothing", start, end),
            (Operator::EmptyWord, Book::Sipser) => say!("sipser.empty-word", start),
            (Operator::EmptyWord | Operator::OneOf(_), _) => {
                say!("thompson.symbol", part, start, end = state_name(self.staged, self.nfa.fragments[node].finals[0]))
            }
            (&Operator::Concatenation(first, second), Book::Sipser) => {
                say!("sipser.sequence", finals = self.finals(first), next = self.start(second))
            }
            (&Operator::Concatenation(first, second), Book::Hopcroft) => {
                say!("hopcroft.sequence", end = self.finals(first), next = self.start(second))
            }
            (Operator::Union(..), Book::Sipser) => say!("sipser.choice", start, finals = end),
            (Operator::Union(..), Book::Hopcroft) => say!("hopcroft.choice", start, end),
            (&Operator::Star(body), Book::Sipser) => {
                say!("sipser.star", start, inner = self.start(body), finals = self.finals(body))
            }
            (&Operator::Star(body), Book::Hopcroft) => {
                say!("hopcroft.star", start, end, inner_start = self.start(body), inner_end = self.finals(body))
            }
        }
    }

    /// The automata that exist once the nodes `now` are built, each with its own final states. What those
    /// nodes add is highlighted.
    fn figure(&self, now: Range<usize>) -> Option<Diagram> {
        let mut diagram = Diagram { is_lead: false, ..self.diagram.clone()? };
        for state in &mut diagram.states {
            state.mark = Mark::Hidden;
        }
        for edge in &mut diagram.edges {
            edge.mark = Mark::Hidden;
        }
        // A node follows its operands, and so overrides their final states. Only the whole automaton has a start arrow,
        // since the ε edges into the other start states would have to avoid theirs.
        for (node, fragment) in self.nfa.fragments[..now.end].iter().enumerate() {
            let mark = if now.contains(&node) { Mark::Highlighted } else { Mark::Plain };
            for index in fragment.states.clone() {
                let state = &mut diagram.states[index];
                state.mark = if state.mark == Mark::Hidden { mark } else { state.mark };
                state.is_final = fragment.finals.contains(&NfaState::new(index));
            }
            for added in &fragment.edges {
                let ends = (added.from.index(), added.to.index());
                diagram.edges.iter_mut().filter(|edge| (edge.from, edge.to) == ends).for_each(|edge| edge.mark = mark);
            }
        }
        Some(diagram)
    }
}
