//! Thompson's construction, subexpression by subexpression, as nested boxes.

use crate::automaton::StateId;
use crate::explain::draft::{Series, StandIn};
use crate::explain::ledger::Ledger;
use crate::explain::notation::{all_of, code};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views::{self, size_of, state_name};
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Block, Stage, Staged};
use crate::regex::{Subexpression, SubexpressionKind as Kind, Times};
use crate::source::Problem;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Source, request.stage_options)?;
    let story = Story { staged: &staged, parts: &staged.subexpressions, diagram: views::diagram(&staged) };
    recorder.task(say!("thompson.task")).paragraph(say!("thompson.convention"));
    recorder.method(say!("thompson.idea"), say!("thompson.code"));
    let mut ledger = Ledger::new(vec![say!("column.subexpression"), say!("column.start"), say!("column.end")]);
    let mut built = 0;
    for run in story.parts.chunk_by(|a, b| is_symbol(a) && is_symbol(b) && a.parent == b.parent) {
        let now = built..built + run.len();
        built = now.end;
        for part in run {
            ledger.record(recorder, || [vec![code(&part.text)], story.ends(part).into()].concat());
        }
        let (line, reason) = story.reason(run);
        let Some(page) = recorder.step(&[line]) else { continue };
        page.title(say!("thompson.build", parts = all_of(run.iter().map(|part| code(&part.text))))).paragraph(reason);
        page.figure_or(Series::Input, story.figure(now), StandIn::Arrows);
    }
    let table = || StandIn::Table(views::table(&staged));
    let result = say!("thompson.result", size = size_of(&staged));
    if let Some(page) = recorder.result(result.clone()) {
        page.figure_or(Series::Input, story.figure(built..built), table());
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.nfa.title")) {
        form.ask(say!("sheet.thompson")).drawing(story.figure(built..built), table()).words(result, 1);
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.parts.title")) {
        form.ask(say!("sheet.parts")).table(ledger.whole(), 1);
    }
    Ok(())
}

fn is_symbol(part: &Subexpression) -> bool {
    matches!(part.kind, Kind::Word | Kind::Class)
}

struct Story<'a> {
    staged: &'a Staged,
    parts: &'a [Subexpression],
    diagram: Option<Diagram>,
}

impl Story<'_> {
    fn ends(&self, part: &Subexpression) -> [Phrase; 2] {
        [part.states.start(), part.states.end()].map(|&state| state_name(self.staged, StateId::new(state)))
    }

    /// The line of the pseudocode that builds `run`, and how.
    fn reason(&self, run: &[Subexpression]) -> (usize, Phrase) {
        let ([start, end], part) = (self.ends(&run[0]), code(&run[0].text));
        match run[0].kind {
            _ if run.len() > 1 => {
                (2, say!("thompson.symbols", parts = all_of(run.iter().map(|part| code(&part.text)))))
            }
            Kind::Word | Kind::Class | Kind::EmptyWord => (2, say!("thompson.symbol", part, start, end)),
            Kind::Nothing => (2, say!("thompson.nothing", start, end)),
            Kind::Sequence => (3, say!("thompson.sequence", start, end)),
            Kind::Choice => (4, say!("thompson.choice", start, end)),
            Kind::Repeat(Times::STAR) => (5, say!("thompson.star", start, end)),
            Kind::Repeat(Times::PLUS) => (5, say!("thompson.plus", start, end)),
            Kind::Repeat(Times::OPTIONAL) => (5, say!("thompson.optional", start, end)),
            Kind::Repeat(_) => (5, say!("thompson.counted", start, end)),
        }
    }

    /// The part that makes an edge. One that leads back belongs to the repetition around its ends.
    fn maker(&self, from: usize, to: usize) -> Option<usize> {
        self.parts.iter().position(|part| match from < to {
            true => part.states.contains(&from) && part.states.contains(&to),
            false => *part.states.start() < to && from < *part.states.end(),
        })
    }

    /// With the parts before `now` in their boxes, those in it lit, and the later ones hidden.
    fn figure(&self, now: std::ops::Range<usize>) -> Option<Diagram> {
        let mut diagram = self.diagram.clone()?;
        let mark = |maker: Option<usize>| match maker {
            Some(part) if now.contains(&part) => Mark::Highlighted,
            Some(part) if part < now.start => Mark::Plain,
            _ => Mark::Hidden,
        };
        let is_whole = now.end == self.parts.len();
        for (index, state) in diagram.states.iter_mut().enumerate() {
            let is_end_now = |part: &Subexpression| [part.states.start(), part.states.end()].contains(&&index);
            let maker = self.parts.iter().position(|part| part.states.contains(&index));
            state.mark = if self.parts[now.clone()].iter().any(is_end_now) { Mark::Highlighted } else { mark(maker) };
            (state.is_start, state.is_final) = (state.is_start && is_whole, state.is_final && is_whole);
        }
        for edge in &mut diagram.edges {
            edge.mark = mark(self.maker(edge.from, edge.to));
        }
        for (position, group) in diagram.groups.iter_mut().enumerate() {
            (group.is_boxed, group.mark) = (!group.title.is_empty(), mark(Some(position)));
        }
        Some(diagram)
    }
}
