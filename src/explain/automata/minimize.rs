//! The lesson from a DFA to the minimal DFA: dropping unreachable states, adding a trap state, finding the classes of
//! equivalent states and merging them.

use std::sync::Arc;

use hashbrown::HashSet;

use super::determinize::show_trap;
use super::pairs;
use super::refinement::{self, NumberedClasses};
use crate::automaton::{Dfa, DfaState, StateId};
use crate::explain::draft::{Fallback, Series};
use crate::explain::lettered_dfa::LetteredDfa;
use crate::explain::notation::enumeration;
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views::{
    self, coloured_by_class, highlighted_where, size_of, state_name, state_set, table_with_origins,
};
use crate::figure::{Diagram, Mark};
use crate::minimize::minimize;
use crate::pipeline::{Block, Body, NamedDfa, Stage, Staged};
use crate::source::Problem;
use crate::textbook::quotient::{dead_class, merge};
use crate::textbook::refinement::Partition;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let mut dfa = block.at(Stage::Dfa, request.stage_options)?;
    let (page, mut written) = (recorder.task(say!("minimize.task")), None);
    match &block.body {
        Body::Graph(graph) if graph.is_dfa => {
            let split = block.at(Stage::Split, request.stage_options)?;
            if graph.nfa.words.len() > 0 && views::diagram(&split).is_none() {
                page.paragraph(say!("given.to-split"));
                let source = block.at(Stage::Source, request.stage_options)?;
                page.figure_or(Series::Input, views::diagram(&source), Fallback::Table(views::table(&source)));
            } else {
                page.automaton(Series::Work, &split);
            }
            written = Some(split).filter(|split| split.state_count() > dfa.state_count());
        }
        Body::Graph(_) => {
            let letters = LetteredDfa::of(&dfa);
            page.paragraph(say!("given.letters")).figure(Series::Work, views::lead_diagram(&letters.dfa));
            page.table(letters.table()).remark(say!("table.legend"));
            dfa = letters.dfa;
        }
        _ if dfa.stage == Stage::Trie => _ = page.paragraph(say!("given.trie")).automaton(Series::Work, &dfa),
        _ => _ = page.automaton(Series::Work, &dfa),
    }
    let minimization = Minimization::new(&dfa, request)?;
    let classes = minimization.refine(written.as_ref(), recorder)?;
    pairs::show(&minimization.complete, &minimization.dfa, minimization.diagram(), written.is_some(), recorder);
    minimization.merge(&classes, recorder);
    Ok(())
}

/// The DFA that is minimized, with the steps that this lesson shares with `nfa_to_minimal`.
pub struct Minimization<'a> {
    /// The DFA with its reachable states only.
    given: &'a Staged,
    /// The same with a trap state, if it needs one.
    complete: Staged,
    /// The transitions of `complete`.
    dfa: Arc<Dfa>,
    /// The series that its figures belong to.
    pub series: Series,
    /// A sentence for the sheet on how to name the states.
    pub naming_rule: Option<Phrase>,
}

impl<'a> Minimization<'a> {
    pub fn new(given: &'a Staged, request: &Request) -> Result<Self, Problem> {
        let complete = views::completed(given, request.limits())?;
        Ok(Self { given, dfa: complete.to_dfa()?.dfa.clone(), complete, series: Series::Work, naming_rule: None })
    }

    fn diagram(&self) -> Option<Diagram> {
        views::without_crowding_trap(
            views::diagram(&self.complete),
            self.complete.state_count() > self.given.state_count(),
        )
    }

    /// Records the chapter on partition refinement, and gives the classes. `written` is the DFA with its unreachable
    /// states, if it has any.
    pub fn refine(&self, written: Option<&Staged>, recorder: &mut Recorder) -> Result<NumberedClasses, Problem> {
        recorder.chapter(say!("refinement.chapter"));
        if let Some(page) = recorder.method(say!("refinement.idea"), say!("refinement.code")) {
            page.figure(self.series, views::lead_diagram(written.unwrap_or(self.given)));
        }
        if let Some(written) = written {
            self.show_unreachable(written, recorder);
        }
        let mut task: Vec<Phrase> = self.naming_rule.iter().cloned().collect();
        if self.complete.transition_count() > self.given.transition_count() {
            show_trap(&self.complete, 1, say!("trap.needed"), self.series, recorder);
            if self.diagram().is_some_and(|diagram| diagram.states.iter().any(|state| state.mark == Mark::Hidden)) {
                recorder.add_legend(say!("trap.hidden"));
            }
            let trap = state_name(&self.complete, StateId::new(self.complete.state_count() - 1));
            task.push(say!("sheet.trap", trap));
        }
        let task = task.into_iter().rfold(say!("sheet.rounds"), |rest, first| first.then(rest));
        let classes = refinement::show(&self.complete, &self.dfa, (self.series, self.diagram()), task, recorder)?;
        Ok(classes.unwrap_or_else(|| NumberedClasses::numbered(self.fast_partition())))
    }

    /// The classes from the compiler's own minimization, for a DFA that is too large to refine round by round.
    fn fast_partition(&self) -> Partition {
        let merged = NamedDfa::numbered(self.dfa.clone()).merged_into(&minimize(&self.dfa));
        let is_empty = !self.dfa.finals().contains(&true);
        Partition::by(&self.dfa, |state| {
            merged[state.index()].iter().filter(|_| !is_empty).map(|image| image.0).collect()
        })
    }

    fn show_unreachable(&self, written: &Staged, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[1]) else { return };
        let reached: HashSet<&str> = self.given.states().map(|state| self.given.state_name(state)).collect();
        let is_unreachable = |state: StateId| !reached.contains(written.state_name(state));
        let states = enumeration(
            written.states().filter(|&state| is_unreachable(state)).map(|state| state_name(written, state)),
        );
        page.title(say!("unreachable.title"));
        page.paragraph(say!("unreachable", states, count = written.state_count() - self.given.state_count()));
        page.figure(
            self.series,
            highlighted_where(&views::diagram(written), is_unreachable, |from, _| is_unreachable(from)),
        );
    }

    /// Records the merging of each class into one state, the result, and the exercise of drawing it.
    pub fn merge(&self, classes: &NumberedClasses, recorder: &mut Recorder) {
        let partition = &classes.partition;
        let ((minimal, origins), dead) = (merge(&self.dfa, partition), dead_class(&self.dfa, partition));
        let minimal = Staged::of_dfa("", Stage::Min, NamedDfa::numbered(Arc::new(minimal)));
        let members = |class: usize| state_set(&self.complete, partition.classes[class].iter().copied());
        let coloured =
            || coloured_by_class(views::diagram(&minimal), |state| Some(classes.names[origins[state.index()]]));
        let table = || table_with_origins(&minimal, say!("column.class"), |state| members(origins[state]));
        recorder.chapter(say!("merge.chapter"));
        recorder.follow(say!("refinement.code"));
        if let Some(page) = recorder.step(&[5]) {
            let merged =
                (0..partition.classes.len()).filter(|&class| partition.classes[class].len() > 1 && Some(class) != dead);
            let merging = match merged.clone().count() {
                0 => say!("merge.nothing"),
                count => say!("merge.classes", classes = enumeration(merged.map(members)), count),
            };
            let dropping = dead.map(|class| match members(class) {
                states if class == origins[0] => say!("merge.empty", states),
                states => say!("merge.dead", states),
            });
            page.title(say!("merge.title")).paragraph(dropping.into_iter().fold(merging, Phrase::then));
            page.figure(
                self.series,
                coloured_by_class(self.diagram(), |state| Some(classes.name_of(DfaState(state.0)))),
            );
            page.figure(Series::Alone, coloured());
        }
        let result = say!("minimize.result", size = size_of(&minimal));
        if let Some(page) = recorder.result(result) {
            page.paragraph(say!("minimize.numbers")).figure(Series::Alone, views::diagram(&minimal)).table(table());
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.minimal.title")) {
            let mut drawing = views::diagram(&minimal);
            for (state, shape) in drawing.iter_mut().flat_map(|diagram| diagram.states.iter_mut().enumerate()) {
                shape.label = Some(views::scripted(&members(origins[state])));
            }
            exercise.ask(say!("sheet.minimal")).drawing(drawing, Fallback::Table(table()));
        }
    }
}
