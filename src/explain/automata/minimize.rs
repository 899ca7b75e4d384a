//! The lesson from a DFA to the minimal DFA: dropping unreachable states, adding a trap state, finding the classes of
//! equivalent states and merging them.

use std::sync::Arc;

use hashbrown::HashSet;

use super::determinize::show_trap;
use super::pairs::PairsChapter;
use super::refinement::{self, NumberedClasses, class_name};
use super::task::after_instructions;
use crate::automaton::{Dfa, DfaState, StateId};
use crate::explain::choices::MinimizationMethod;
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
use crate::textbook::Completeness;
use crate::textbook::quotient::{dead_class, merge};
use crate::textbook::refinement::Partition;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let mut dfa = request.automaton(block, Stage::Dfa)?;
    let task = if request.options.complete { say!("minimize.task-complete") } else { say!("minimize.task") };
    let (page, mut written, mut instruction) = (recorder.task(task), None, None);
    match &block.body {
        Body::Graph(graph) if graph.is_dfa => {
            let split = request.automaton(block, Stage::Split)?;
            if graph.nfa.words.len() > 0 && views::diagram(&split).is_none() {
                page.paragraph(say!("given.to-split"));
                let source = block.at(Stage::Source, request.stage_options)?;
                page.figure_or(Series::Input, views::diagram(&source), Fallback::Table(views::table(&source)));
            } else {
                page.automaton(Series::Work, &split);
            }
            dfa = views::reachable_part(&split)?;
            written = Some(split).filter(|split| split.state_count() > dfa.state_count());
            // The sheet says this for every DFA, or it would reveal whether there are such states.
            instruction = Some(say!("sheet.unreachable"));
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
    let both = vec![MinimizationMethod::Refinement, MinimizationMethod::Pairs];
    let minimization = Minimization { instruction, ..Minimization::new(&dfa, written.as_ref(), request)? };
    minimization.show(&request.options.method.map_or(both, |method| vec![method]), recorder)
}

/// The DFA that is minimized, with the steps that this lesson shares with `nfa_to_minimal`.
pub struct Minimization<'a> {
    /// The DFA with its reachable states only.
    given: &'a Staged,
    /// The same with its unreachable states, if it has any.
    written: Option<&'a Staged>,
    /// `given` with a trap state, if it needs one.
    complete: Staged,
    /// The transitions of `complete`.
    dfa: Arc<Dfa>,
    request: &'a Request<'a>,
    /// The series that its figures belong to.
    pub series: Series,
    /// Whether the task shows the DFA. If not, the student has to construct it.
    pub is_in_task: bool,
    /// What the sheet says to do before anything else.
    pub instruction: Option<Phrase>,
}

impl<'a> Minimization<'a> {
    pub fn new(given: &'a Staged, written: Option<&'a Staged>, request: &'a Request) -> Result<Self, Problem> {
        // The trap state is added first, so that it does not take the name of an unreachable state.
        let complete = views::completed(written.unwrap_or(given), request.limits())?;
        let complete = if written.is_some() { views::reachable_part(&complete)? } else { complete };
        let dfa = complete.to_dfa()?.dfa.clone();
        Ok(Self { given, written, complete, dfa, request, series: Series::Work, is_in_task: true, instruction: None })
    }

    /// Records a chapter for each of `methods`, and then the merging. If there are two, refinement is the first.
    pub fn show(&self, methods: &[MinimizationMethod], recorder: &mut Recorder) -> Result<(), Problem> {
        let (chapter, idea, code, merging_line) = match methods[0] {
            MinimizationMethod::Refinement => {
                (say!("refinement.chapter"), say!("refinement.idea"), say!("refinement.code"), 5)
            }
            MinimizationMethod::Pairs => (say!("pairs.chapter"), say!("pairs.idea-alone"), say!("pairs.code-alone"), 6),
        };
        recorder.chapter(chapter);
        if let Some(page) = recorder.method(idea, code.clone()) {
            page.figure(self.series, views::lead_diagram(self.written.unwrap_or(self.given)));
        }
        let mut instructions = self.prepare(recorder);
        let pairs = PairsChapter {
            staged: &self.complete,
            dfa: &self.dfa,
            series: self.series,
            diagram: self.diagram(),
            hides_headings: self.written.is_some() || !self.is_in_task,
        };
        let classes = match methods[0] {
            MinimizationMethod::Refinement => {
                let task = after_instructions(&mut instructions, say!("sheet.rounds"));
                refinement::show(&self.complete, &self.dfa, (self.series, self.diagram()), task, recorder)?
            }
            MinimizationMethod::Pairs => pairs.show_alone(&mut instructions, recorder).map(NumberedClasses::numbered),
        };
        if methods.len() > 1 {
            pairs.show_after_refinement(recorder);
        }
        recorder.chapter(say!("merge.chapter"));
        recorder.follow(code);
        let classes = classes.unwrap_or_else(|| NumberedClasses::numbered(self.fast_partition()));
        self.merge(&classes, merging_line, instructions, recorder);
        Ok(())
    }

    fn diagram(&self) -> Option<Diagram> {
        views::without_crowding_trap(
            views::diagram(&self.complete),
            self.complete.state_count() > self.given.state_count() && !self.request.options.complete,
        )
    }

    /// Records the steps that drop unreachable states and add a trap state. Gives the sheet's instructions for them.
    fn prepare(&self, recorder: &mut Recorder) -> Vec<Phrase> {
        if let Some(written) = self.written {
            self.show_unreachable(written, recorder);
        }
        let mut instructions: Vec<Phrase> = self.instruction.iter().cloned().collect();
        if self.complete.transition_count() > self.given.transition_count() {
            show_trap(&self.complete, 1, say!("trap.needed"), self.series, recorder);
            if self.diagram().is_some_and(|diagram| diagram.states.iter().any(|state| state.mark == Mark::Hidden)) {
                recorder.add_legend(say!("trap.hidden"));
            }
            let trap = state_name(&self.complete, StateId::new(self.complete.state_count() - 1));
            instructions.push(say!("sheet.trap", trap));
        }
        instructions
    }

    /// The classes from the compiler's own minimization, for a DFA that is too large for the method of the lesson.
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

    /// Records the merging of each class into one state, which is that `line` of the pseudocode, then the result and
    /// the exercise of drawing it. `instructions` are those that no earlier exercise has given.
    fn merge(&self, classes: &NumberedClasses, line: usize, mut instructions: Vec<Phrase>, recorder: &mut Recorder) {
        let (partition, completeness) = (&classes.partition, self.request.completeness());
        let (minimal, origins) = merge(&self.dfa, partition, completeness);
        let dead = dead_class(&self.dfa, partition).filter(|_| completeness == Completeness::Partial);
        // Numbers for names could be mistaken for the former states, or for symbols.
        let names = origins.iter().map(|&class| self.request.plain_text(&class_name(classes.names[class]))).collect();
        let minimal = Staged::of_dfa("", Stage::Min, NamedDfa { dfa: Arc::new(minimal), names: Some(names) });
        let members = |class: usize| state_set(&self.complete, partition.classes[class].iter().copied());
        let coloured =
            || coloured_by_class(views::diagram(&minimal), |state| Some(classes.names[origins[state.index()]]));
        let table = || table_with_origins(&minimal, say!("column.members"), |state| members(origins[state]));
        if let Some(page) = recorder.step(&[line]) {
            let merged =
                (0..partition.classes.len()).filter(|&class| partition.classes[class].len() > 1 && Some(class) != dead);
            let merging = match merged.clone().count() {
                0 if dead.is_some() => say!("merge.nothing"),
                0 => say!("merge.minimal"),
                count => {
                    let defined = merged.map(|class| class_name(classes.names[class]) + " = " + members(class));
                    say!("merge.classes", classes = enumeration(defined), count)
                }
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
            page.paragraph(say!("minimize.names")).figure(Series::Alone, views::diagram(&minimal)).table(table());
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.minimal.title")) {
            let mut drawing = views::diagram(&minimal);
            for (state, shape) in drawing.iter_mut().flat_map(|diagram| diagram.states.iter_mut().enumerate()) {
                shape.label = Some(views::scripted(&members(origins[state])));
            }
            let task = match completeness {
                Completeness::Partial => say!("sheet.minimal"),
                Completeness::Complete => say!("sheet.minimal-complete"),
            };
            exercise.ask(after_instructions(&mut instructions, task)).drawing(drawing, Fallback::Table(table()));
        }
    }
}
