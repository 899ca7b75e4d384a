//! The lesson from an automaton to a regular expression, with a step for each state that is eliminated.

use std::collections::BTreeSet;
use std::convert::Infallible;

use super::labels::LabelNames;
use crate::automaton::NfaState;
use crate::automaton::show::cited;
use crate::explain::automata::task::{find_state, present_task_in, sorted_by_label, stage_given};
use crate::explain::draft::{Draft, Fallback, Series};
use crate::explain::notation::{clipped, code, formula, joined, name};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{self, state_name};
use crate::figure::{Diagram, DiagramEdge, DiagramState, Mark};
use crate::pipeline::{Block, Staged};
use crate::source::{Code, Problem, message, setting};
use crate::textbook::eliminate::{GeneralizedNfa, eliminate};
use crate::textbook::expression::Expression;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = request.automaton(block, stage_given(block, request.options))?;
    let order = chosen_order(&staged, &request.options.eliminate)?;
    let limits = request.limits();
    limits.check_transitions(staged.transition_count())?;
    let first = GeneralizedNfa::of(&sorted_by_label(&staged));
    let unused = |mut wanted: String| {
        while staged.states().any(|state| staged.state_name(state) == wanted) {
            wanted.push('′');
        }
        wanted
    };
    let ends = [say!("letter.new-start"), say!("letter.new-end")].map(|letter| unused(request.plain_text(&letter)));
    let labels = LabelNames::new(staged.alphabet(), request);
    let mut narrator = EliminationNarrator { staged: &staged, diagram: views::diagram(&staged), labels, ends };
    let [start, end] = [first.start, first.end].map(|state| narrator.name(state));

    present_task_in(Series::LikeWork, say!("eliminate.task"), block, &staged, recorder);
    let states = joined(order.iter().map(|&state| narrator.name(state)), ", ");
    let (order_in_idea, order_on_sheet) = match order.len() {
        0 => (say!("eliminate.order-fewest"), say!("sheet.eliminate-fewest")),
        // The last state leaves no choice.
        count if count + 1 >= staged.state_count() => {
            let rest = first.states.iter().filter(|state| !order.contains(state));
            let states = joined(order.iter().chain(rest).map(|&state| narrator.name(state)), ", ");
            (say!("eliminate.order-given", states), say!("sheet.eliminate-given", states))
        }
        _ => (say!("eliminate.order-first", states), say!("sheet.eliminate-first", states)),
    };
    if let Some(page) = recorder.method(say!("eliminate.idea").then(order_in_idea), say!("eliminate.code", start, end))
    {
        page.figure(Series::LikeWork, narrator.diagram.clone());
    }
    // The steps show a copy of the automaton whose long labels have names. Each elimination is repeated on that copy.
    let mut short = first.clone();
    narrator.labels.shorten(&mut short, &Vec::from_iter(first.arrows.keys().copied()));
    let names = (0..narrator.labels.name_count()).map(|number| narrator.labels.defined(&Expression::named(number)));
    let names = (narrator.labels.name_count() > 0).then(|| say!("eliminate.names", names = joined(names, ", ")));
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("eliminate.frame.title"));
        page.paragraph(names.iter().cloned().fold(say!("eliminate.frame", start, end), Phrase::then));
        let framed = narrator.figure(&short, None, |from, to| from == first.start || to == first.end);
        let framed = framed.map(|diagram| Diagram { is_lead: true, ..diagram });
        page.figure_or(Series::Work, framed, Fallback::EdgeTable);
    }
    let mut trace = TraceTable::new(vec![say!("column.eliminated"), say!("column.arrow"), say!("column.label")]);
    let whole = eliminate(first.clone(), &order, limits, |state, _, _| {
        let changed = changed_arrows(state, &short);
        let Ok(mut after) = short.without::<Infallible>(state, |_| Ok(()));
        narrator.labels.shorten(&mut after, &changed);
        for (position, &(from, to)) in changed.iter().enumerate() {
            trace.record(recorder, || {
                let state = if position == 0 { narrator.name(state) } else { Phrase::default() };
                vec![
                    state,
                    narrator.name(from) + " → " + narrator.name(to),
                    narrator.labels.defined(&after.arrows[&(from, to)]),
                ]
            });
        }
        if let Some(page) = recorder.step(&[2, 3, 4]) {
            narrator.describe(state, &changed, &short, &after, page);
        }
        short = after;
    })?;

    let expression = whole.as_ref().map_or("∅".into(), |whole| narrator.labels.spelled(whole));
    let result = say!("eliminate.result", expression = formula(&expression));
    if let Some(page) = recorder.result(result.clone()) {
        page.paragraph(if whole.is_some() { say!("eliminate.last") } else { say!("eliminate.empty", start, end) });
        page.figure(Series::LikeWork, narrator.diagram.clone());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.eliminate.title")) {
        let name = code(&narrator.labels.spelled(&Expression::named(0)));
        let naming = names.or((narrator.labels.name_count() > 0).then(|| say!("sheet.eliminate-names", name)));
        let task = say!("sheet.eliminate", start, end).then(order_on_sheet).then(say!("sheet.eliminate-rows"));
        exercise
            .ask(naming.into_iter().fold(task, Phrase::then))
            .table(trace.full().with_short_columns(2), 0)
            .ask(say!("sheet.expression"))
            .written_answer(result, 2);
    }
    Ok(())
}

/// The states that the user `typed`, in that order.
fn chosen_order(staged: &Staged, typed: &[String]) -> Result<Vec<NfaState>, Problem> {
    let (mut order, mut seen) = (Vec::new(), BTreeSet::new());
    for item in typed {
        let is_one_name = staged.states().any(|state| staged.state_name(state) == item);
        for name in if is_one_name { vec![item.as_str()] } else { split_list(item) } {
            let state = find_state(staged, name)?;
            if !seen.insert(state) {
                let message = message![setting("eliminate"), format!(" names {} twice", cited(name))];
                return Err(Problem::error(Code::Usage, message).help("a state can be eliminated only once"));
            }
            order.push(NfaState(state.0));
        }
    }
    Ok(order)
}

/// Splits a list of names at its commas, except those within the braces of a subset.
fn split_list(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character: char| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        character == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).collect()
}

/// The ends of the arrows that eliminating `state` adds or changes: one for each path through it.
fn changed_arrows(state: NfaState, before: &GeneralizedNfa) -> Vec<(NfaState, NfaState)> {
    let (sources, targets) = before.neighbours(state);
    sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))).collect()
}

/// Describes the elimination of the states of `staged`.
struct EliminationNarrator<'a> {
    staged: &'a Staged,
    diagram: Option<Diagram>,
    labels: LabelNames<'a>,
    /// The names of the new start and the new end.
    ends: [String; 2],
}

impl EliminationNarrator<'_> {
    fn name(&self, state: NfaState) -> Phrase {
        match state.index().checked_sub(self.staged.state_count()) {
            Some(added) => name(&self.ends[added]),
            None => state_name(self.staged, state),
        }
    }

    /// Describes the elimination of `state`, with a table of how each of the `changed` arrows gets its label.
    fn describe(
        &self,
        state: NfaState,
        changed: &[(NfaState, NfaState)],
        before: &GeneralizedNfa,
        after: &GeneralizedNfa,
        page: &mut Draft,
    ) {
        let (shown, label) =
            (self.name(state), |ends| before.arrows.get(&ends).map(|label| code(&self.labels.spelled(label))));
        page.title(say!("eliminate.title-step", state = shown.clone())).paragraph(
            match (changed.len(), label((state, state))) {
                (0, _) => say!("eliminate.useless", state = shown),
                (count, None) => say!("eliminate.paths", state = shown, count),
                (count, Some(around)) => say!("eliminate.paths-loop", state = shown, count, around),
            },
        );
        let mut both = after.clone();
        both.states.insert(state);
        both.arrows.extend(
            before
                .arrows
                .iter()
                .filter(|((from, to), _)| *from == state || *to == state)
                .map(|(&ends, label)| (ends, label.clone())),
        );
        page.figure(Series::Work, self.figure(&both, Some(state), |from, to| changed.contains(&(from, to))));
        // Every step has this table with the same columns, so that slides keep their arrangement.
        let header = vec![
            say!("column.arrow"),
            say!("column.so-far"),
            say!("column.in"),
            say!("column.loop"),
            say!("column.out"),
            say!("column.label"),
        ];
        let table = Table::windowed(header, changed.len().max(1), 0, |row| {
            let Some(&(from, to)) = changed.get(row) else { return vec![cell("–"); 6] };
            let parts = [(from, to), (from, state), (state, state), (state, to)]
                .map(|ends| cell(label(ends).unwrap_or_else(|| name("∅"))));
            let new = marked_if(true, self.labels.defined(&after.arrows[&(from, to)]));
            [&[cell(self.name(from) + " → " + self.name(to))], &parts[..], &[new]].concat()
        });
        page.table(table);
    }

    /// The diagram of `now`. The state `gone` and its arrows are faded, and the arrows for which `is_new` holds are
    /// highlighted.
    fn figure(
        &self,
        now: &GeneralizedNfa,
        gone: Option<NfaState>,
        is_new: impl Fn(NfaState, NfaState) -> bool,
    ) -> Option<Diagram> {
        let written = &self.diagram.as_ref()?.states;
        let order: Vec<NfaState> = [now.start].into_iter().chain(now.states.iter().copied()).chain([now.end]).collect();
        let mut diagram = Diagram::default();
        for &state in &order {
            let shape = match state.index().checked_sub(written.len()) {
                Some(added) => DiagramState::named(&self.ends[added]),
                None => DiagramState { is_trap: false, ..written[state.index()].clone() },
            };
            let mark = if gone == Some(state) { Mark::Faded } else { Mark::Plain };
            diagram.add_state(DiagramState { is_start: state == now.start, is_final: state == now.end, mark, ..shape });
        }
        for (&(from, to), label) in &now.arrows {
            let mark = match () {
                () if gone == Some(from) || gone == Some(to) => Mark::Faded,
                () if is_new(from, to) => Mark::Highlighted,
                () => Mark::Plain,
            };
            let [from, to] = [from, to].map(|end| order.iter().position(|&state| state == end));
            diagram
                .edges
                .push(DiagramEdge { mark, ..DiagramEdge::new(from?, to?, clipped(&self.labels.spelled(label))) });
        }
        Some(diagram)
    }
}
