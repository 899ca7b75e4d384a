//! The lesson on Thompson's construction. Each subexpression is a step and a box in the figure, inner ones first.

use crate::automaton::StateId;
use crate::explain::draft::{Fallback, Series};
use crate::explain::notation::{code, enumeration};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::trace_table::TraceTable;
use crate::explain::views::{self, size_of, state_name};
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Block, Stage, Staged};
use crate::regex::{RepeatBounds, Subexpression, SubexpressionKind as Kind};
use crate::source::Problem;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Source, request.stage_options)?;
    let narrator =
        ThompsonNarrator { staged: &staged, parts: &staged.subexpressions, diagram: views::diagram(&staged) };
    recorder.task(say!("thompson.task")).paragraph(say!("thompson.convention"));
    recorder.method(say!("thompson.idea"), say!("thompson.code"));
    let mut trace = TraceTable::new(vec![say!("column.subexpression"), say!("column.start"), say!("column.end")]);
    let mut built = 0;
    // Neighbouring symbols of one sequence or choice share a step.
    for run in narrator.parts.chunk_by(|a, b| is_symbol(a) && is_symbol(b) && a.parent == b.parent) {
        let now = built..built + run.len();
        built = now.end;
        for part in run {
            trace.record(recorder, || [vec![code(&part.text)], narrator.ends(part).into()].concat());
        }
        let (line, reason) = narrator.reason(run);
        let Some(page) = recorder.step(&[line]) else { continue };
        page.title(say!("thompson.build", parts = enumeration(run.iter().map(|part| code(&part.text)))))
            .paragraph(reason);
        page.figure_or(Series::Input, narrator.figure(now), Fallback::EdgeTable);
    }
    let table = || Fallback::Table(views::table(&staged));
    let result = say!("thompson.result", size = size_of(&staged));
    if let Some(page) = recorder.result(result.clone()) {
        page.figure_or(Series::Input, narrator.figure(built..built), table());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.nfa.title")) {
        exercise.ask(say!("sheet.thompson")).drawing(narrator.figure(built..built), table()).written_answer(result, 1);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.parts.title")) {
        exercise.ask(say!("sheet.parts")).table(trace.full(), 1);
    }
    Ok(())
}

fn is_symbol(part: &Subexpression) -> bool {
    matches!(part.kind, Kind::Word | Kind::Class)
}

/// Describes the finished automaton `staged` as if it were built part by part.
struct ThompsonNarrator<'a> {
    staged: &'a Staged,
    /// The subexpressions, each after those inside it. The states of each are a range of numbers.
    parts: &'a [Subexpression],
    diagram: Option<Diagram>,
}

impl ThompsonNarrator<'_> {
    /// The names of the start state and the end state of `part`.
    fn ends(&self, part: &Subexpression) -> [Phrase; 2] {
        [part.states.start(), part.states.end()].map(|&state| state_name(self.staged, StateId::new(state)))
    }

    /// The number of the pseudocode line that builds the parts in `run`, and the sentence that explains it.
    fn reason(&self, run: &[Subexpression]) -> (usize, Phrase) {
        let ([start, end], part) = (self.ends(&run[0]), code(&run[0].text));
        match run[0].kind {
            _ if run.len() > 1 => {
                (2, say!("thompson.symbols", parts = enumeration(run.iter().map(|part| code(&part.text)))))
            }
            Kind::Word | Kind::Class | Kind::EmptyWord => (2, say!("thompson.symbol", part, start, end)),
            Kind::Nothing => (2, say!("thompson.nothing", start, end)),
            Kind::Sequence => (3, say!("thompson.sequence", start, end)),
            Kind::Choice => (4, say!("thompson.choice", start, end)),
            Kind::Repeat(RepeatBounds::STAR) => (5, say!("thompson.star", start, end)),
            Kind::Repeat(RepeatBounds::PLUS) => (5, say!("thompson.plus", start, end)),
            Kind::Repeat(RepeatBounds::OPTIONAL) => (5, say!("thompson.optional", start, end)),
            Kind::Repeat(_) => (5, say!("thompson.counted", start, end)),
        }
    }

    /// The index of the innermost part that adds the edge. An edge that leads backwards belongs to the repetition that
    /// encloses both its ends.
    fn owner(&self, from: usize, to: usize) -> Option<usize> {
        self.parts.iter().position(|part| match from < to {
            true => part.states.contains(&from) && part.states.contains(&to),
            false => *part.states.start() < to && from < *part.states.end(),
        })
    }

    /// The figure with the parts in `now` highlighted, the earlier parts in their boxes, and the later ones hidden.
    fn figure(&self, now: std::ops::Range<usize>) -> Option<Diagram> {
        let mut diagram = self.diagram.clone()?;
        let mark = |owner: Option<usize>| match owner {
            Some(part) if now.contains(&part) => Mark::Highlighted,
            Some(part) if part < now.start => Mark::Plain,
            _ => Mark::Hidden,
        };
        let is_whole = now.end == self.parts.len();
        for (index, state) in diagram.states.iter_mut().enumerate() {
            let is_end_now = |part: &Subexpression| [part.states.start(), part.states.end()].contains(&&index);
            let owner = self.parts.iter().position(|part| part.states.contains(&index));
            state.mark = if self.parts[now.clone()].iter().any(is_end_now) { Mark::Highlighted } else { mark(owner) };
            (state.is_start, state.is_final) = (state.is_start && is_whole, state.is_final && is_whole);
        }
        for edge in &mut diagram.edges {
            edge.mark = mark(self.owner(edge.from, edge.to));
        }
        for (position, group) in diagram.groups.iter_mut().enumerate() {
            (group.is_boxed, group.mark) = (!group.title.is_empty(), mark(Some(position)));
        }
        Some(diagram)
    }
}
