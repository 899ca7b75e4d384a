//! From an automaton to an expression, state by state.

use std::convert::Infallible;

use super::labels::Labels;
use crate::automaton::NfaState;
use crate::explain::automata::task::{by_label, present_in, stage_to_read};
use crate::explain::draft::{Draft, Series, StandIn};
use crate::explain::ledger::Ledger;
use crate::explain::notation::{clipped, code, formula, joined, name};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, state_name};
use crate::figure::{Diagram, Edge, Mark, State};
use crate::pipeline::{Block, Staged};
use crate::source::Problem;
use crate::textbook::eliminate::{Generalized, eliminate};
use crate::textbook::expression::Expression;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(stage_to_read(block, request), request.stage_options)?;
    let limits = request.limits();
    limits.check_transitions(staged.transition_count() as usize)?;
    let first = Generalized::of(&by_label(&staged));
    let unused = |mut wanted: String| {
        while staged.states().any(|state| staged.state_name(state) == wanted) {
            wanted.push('′');
        }
        wanted
    };
    let ends = [say!("letter.new-start"), say!("letter.new-end")].map(|letter| unused(request.spell(&letter)));
    let labels = Labels::new(staged.alphabet(), request);
    let mut story = Story { staged: &staged, diagram: views::diagram(&staged), labels, ends };
    let [start, end] = [first.start, first.end].map(|state| story.name(state));

    present_in(Series::Stretching, say!("eliminate.task"), block, &staged, recorder);
    if let Some(page) = recorder.method(say!("eliminate.idea"), say!("eliminate.code", start, end)) {
        page.figure(Series::Stretching, story.diagram.clone());
    }
    // The same steps once more, with names for the long labels.
    let mut short = first.clone();
    story.labels.shorten(&mut short, &Vec::from_iter(first.arrows.keys().copied()));
    let names = (0..story.labels.name_count()).map(|number| story.labels.defined(&Expression::named(number)));
    let names = (story.labels.name_count() > 0).then(|| say!("eliminate.names", names = joined(names, ", ")));
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("eliminate.frame.title"));
        page.paragraph(names.iter().cloned().fold(say!("eliminate.frame", start, end), Phrase::then));
        let framed = story.figure(&short, None, |from, to| from == first.start || to == first.end);
        let framed = framed.map(|diagram| Diagram { is_lead: true, ..diagram });
        page.figure_or(Series::Stretching, framed, StandIn::Arrows);
    }
    let mut ledger = Ledger::new(vec![say!("column.eliminated"), say!("column.arrow"), say!("column.label")]);
    let whole = eliminate(first.clone(), limits, |state, _, _| {
        let changed = changed_arrows(state, &short);
        let Ok(mut after) = short.without::<Infallible>(state, |_| Ok(()));
        story.labels.shorten(&mut after, &changed);
        for (position, &(from, to)) in changed.iter().enumerate() {
            ledger.record(recorder, || {
                let state = if position == 0 { story.name(state) } else { Phrase::default() };
                vec![state, story.name(from) + " → " + story.name(to), story.labels.defined(&after.arrows[&(from, to)])]
            });
        }
        if let Some(page) = recorder.step(&[2, 3, 4]) {
            story.describe(state, &changed, &short, &after, page);
        }
        short = after;
    })?;

    let expression = whole.as_ref().map_or("∅".into(), |whole| story.labels.spelled(whole));
    let result = say!("eliminate.result", expression = formula(&expression));
    if let Some(page) = recorder.result(result.clone()) {
        page.paragraph(if whole.is_some() { say!("eliminate.last") } else { say!("eliminate.empty", start, end) });
        page.figure(Series::Stretching, story.diagram.clone());
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.eliminate.title")) {
        let name = code(&story.labels.spelled(&Expression::named(0)));
        let naming = names.or((story.labels.name_count() > 0).then(|| say!("sheet.eliminate-names", name)));
        form.ask(naming.into_iter().fold(say!("sheet.eliminate", start, end), Phrase::then))
            .table(ledger.whole().with_short_columns(2), 0)
            .ask(say!("sheet.expression"))
            .words(result, 2);
    }
    Ok(())
}

/// One for each path through `state`.
fn changed_arrows(state: NfaState, before: &Generalized) -> Vec<(NfaState, NfaState)> {
    let (sources, targets) = before.neighbours(state);
    sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))).collect()
}

struct Story<'a> {
    staged: &'a Staged,
    diagram: Option<Diagram>,
    labels: Labels<'a>,
    /// The names of the new start and the new end.
    ends: [String; 2],
}

impl Story<'_> {
    fn name(&self, state: NfaState) -> Phrase {
        match state.index().checked_sub(self.staged.state_count()) {
            Some(added) => name(&self.ends[added]),
            None => state_name(self.staged, state),
        }
    }

    fn describe(
        &self,
        state: NfaState,
        changed: &[(NfaState, NfaState)],
        before: &Generalized,
        after: &Generalized,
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
        page.figure(Series::Stretching, self.figure(&both, Some(state), |from, to| changed.contains(&(from, to))));
        if changed.is_empty() {
            return;
        }
        let header = vec![
            say!("column.arrow"),
            say!("column.so-far"),
            say!("column.in"),
            say!("column.loop"),
            say!("column.out"),
            say!("column.label"),
        ];
        let mut table = Table::around(header, changed.len(), 0, |row| {
            let (from, to) = changed[row];
            let parts = [(from, to), (from, state), (state, state), (state, to)]
                .map(|ends| cell(label(ends).unwrap_or_default()));
            let new = marked_if(true, self.labels.defined(&after.arrows[&(from, to)]));
            [&[cell(self.name(from) + " → " + self.name(to))], &parts[..], &[new]].concat()
        });
        table.drop_empty_columns();
        page.table(table);
    }

    /// `gone` is faded, with its arrows.
    fn figure(
        &self,
        now: &Generalized,
        gone: Option<NfaState>,
        is_new: impl Fn(NfaState, NfaState) -> bool,
    ) -> Option<Diagram> {
        let written = &self.diagram.as_ref()?.states;
        let order: Vec<NfaState> = [now.start].into_iter().chain(now.states.iter().copied()).chain([now.end]).collect();
        let mut diagram = Diagram::default();
        for &state in &order {
            let shape = match state.index().checked_sub(written.len()) {
                Some(added) => State::named(&self.ends[added]),
                None => State { is_trap: false, ..written[state.index()].clone() },
            };
            let mark = if gone == Some(state) { Mark::Faded } else { Mark::Plain };
            diagram.add_state(State { is_start: state == now.start, is_final: state == now.end, mark, ..shape });
        }
        for (&(from, to), label) in &now.arrows {
            let mark = match () {
                () if gone == Some(from) || gone == Some(to) => Mark::Faded,
                () if is_new(from, to) => Mark::Highlighted,
                () => Mark::Plain,
            };
            let [from, to] = [from, to].map(|end| order.iter().position(|&state| state == end));
            diagram.edges.push(Edge { mark, ..Edge::new(from?, to?, clipped(&self.labels.spelled(label))) });
        }
        Some(diagram)
    }
}
