//! The lesson from an NFA to a DFA: splitting edges, removing ε edges, the powerset construction and the trap state.

use hashbrown::HashSet;

use super::epsilon;
use super::subsets::{self, Determinized};
use crate::automaton::{NfaState, SourceLabel, StateId};
use crate::explain::draft::{BulletList, Fallback, Series};
use crate::explain::notation::{edge, path, spelled};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::views::{self, display_name, highlighted_where, marked_table, size_of, state_name};
use crate::pipeline::{Block, Epsilon, NamedNfa, Stage, Staged};
use crate::source::Problem;
use crate::textbook::split::split;

pub fn teach(block: &Block, graph: &NamedNfa, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let is_complete = request.options.complete;
    let plan = plan(if is_complete { say!("plan.complete") } else { say!("plan.trap") }, request);
    let task = if is_complete { say!("determinize.task-complete") } else { say!("determinize.task") };
    let determinized = teach_up_to_dfa(block, graph, task, &plan, request, recorder)?;
    let (mut dfa, mut table) = determinized.displayed();
    let mut sorting =
        matches!(determinized, Determinized::Subsets { is_lettered: false, .. }).then(|| say!("subsets.sorted"));
    let complete = views::completed(dfa, request.limits())?;
    let needs_trap = complete.transition_count() > dfa.transition_count();
    if needs_trap {
        recorder.chapter(say!("trap.chapter"));
        recorder.follow(plan);
        let purpose = sorting.take().into_iter().rfold(say!("trap.optional"), |rest, first| first.then(rest));
        show_trap(&complete, 4, purpose, Series::Work, recorder);
    }
    if is_complete && needs_trap {
        (dfa, table) = (&complete, views::table(&complete));
    }
    table.notes.extend(sorting);
    let result = |of_trap: Phrase| {
        say!("determinize.result", size = size_of(dfa)).then(match (is_complete, needs_trap) {
            (true, _) => say!("trap.complete"),
            (false, true) => of_trap,
            (false, false) => say!("trap.none"),
        })
    };
    if let Some(page) = recorder.result(result(say!("trap.uncounted"))) {
        page.figure(Series::Work, views::lead_diagram(dfa)).table(table);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.dfa.title")) {
        exercise.ask(if is_complete { say!("sheet.dfa-complete") } else { say!("sheet.dfa") });
        exercise.drawing(views::diagram(dfa), Fallback::Nothing).written_answer(result(say!("trap.wanting")), 1);
    }
    Ok(())
}

/// The pseudocode that outlines the whole lesson. Its fourth line, `last`, says what happens to the DFA.
pub fn plan(last: Phrase, request: &Request) -> Phrase {
    match request.stage_options.epsilon {
        Epsilon::Remove => say!("plan.code", epsilon = say!("plan.remove"), last),
        Epsilon::Closure => say!("plan.code", epsilon = say!("plan.closure"), last),
    }
}

/// Sets the task, and records the steps up to the end of the powerset construction.
pub fn teach_up_to_dfa(
    block: &Block,
    graph: &NamedNfa,
    task: Phrase,
    plan: &Phrase,
    request: &Request,
    recorder: &mut Recorder,
) -> Result<Determinized, Problem> {
    let limits = request.limits();
    let (source, split) =
        (block.at(Stage::Source, request.stage_options)?, block.at(Stage::Split, request.stage_options)?);
    let page = recorder.task(task);
    // The table of a Thompson automaton is long and nearly empty.
    if block.is_regex {
        page.paragraph(say!("given.constructed"));
        page.figure_or(Series::Input, views::diagram(&source), Fallback::Table(views::table(&source)));
    } else {
        page.quintuple(&source).automaton(Series::Input, &source);
    }
    let has_words = graph.nfa.words.len() > 0;
    let has_epsilon = graph.nfa.graph.edges.iter().any(|edge| edge.label == SourceLabel::Epsilon);
    let idea = match (has_words, has_epsilon) {
        (true, true) => say!("plan.idea"),
        (false, true) => say!("plan.idea").then(say!("plan.no-words")),
        (true, false) => say!("plan.idea").then(say!("plan.no-epsilon")),
        (false, false) => say!("plan.idea").then(say!("plan.neither")),
    };
    if let Some(page) = recorder.method(idea, plan.clone()) {
        page.figure(Series::Input, views::diagram(&source));
    }
    if has_words {
        show_splitting(graph, &split, request, recorder)?;
    }
    if graph.is_dfa {
        let dfa = block.at(Stage::Dfa, request.stage_options)?;
        recorder.chapter(say!("subsets.chapter"));
        if let Some(page) = recorder.step(&[3]) {
            page.title(say!("subsets.needless.title")).paragraph(say!("subsets.needless"));
            page.figure(Series::Work, views::diagram(&dfa));
        }
        return Ok(Determinized::Given(dfa));
    }
    let input = match request.stage_options.epsilon {
        Epsilon::Remove if has_epsilon => epsilon::show_removal(&split, limits, recorder)?,
        _ if has_epsilon => {
            epsilon::show_closures(&split, limits, recorder)?;
            split
        }
        _ => split,
    };
    Ok(subsets::show(&input, block.is_regex && has_epsilon, block, request, recorder)?)
}

/// Records the step that splits each edge with several symbols into a chain. `after` is the result.
fn show_splitting(graph: &NamedNfa, after: &Staged, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let written: HashSet<&str> = graph.names.iter().collect();
    let is_new = |state: StateId| !written.contains(after.state_name(state));
    let table = || Fallback::Table(marked_table(after, |from, _, to| is_new(from) || is_new(to)));
    recorder.chapter(say!("split.chapter"));
    if let Some(mut exercise) = recorder.exercise(say!("split.chapter")) {
        exercise.ask(say!("sheet.split")).drawing(views::diagram(after), Fallback::Table(views::table(after)));
    }
    let Some(page) = recorder.step(&[1]) else { return Ok(()) };
    let mut chains = Vec::new();
    split(&graph.nfa, |word, chain| chains.push((word.to_vec(), chain.to_vec())));
    let parents: Vec<NfaState> = chains.iter().flat_map(|(word, chain)| vec![chain[0]; word.len() - 1]).collect();
    let (names, alphabet) = (graph.split_names(&parents, request.limits())?, after.alphabet());
    let name = |state: NfaState| display_name(after, &names[state.index()]);
    let points = BulletList::of(chains, |(word, chain)| {
        let hops = word.iter().zip(&chain[1..]).map(|(&symbol, &to)| (spelled(alphabet, &[symbol]), name(to)));
        let edge = edge(name(chain[0]), &spelled(alphabet, &word), name(chain[word.len()]));
        say!("split.edge", edge, chain = path(name(chain[0]), hops))
    });
    page.title(say!("split.title")).paragraph(say!("split.why")).list(points);
    let diagram = highlighted_where(&views::diagram(after), is_new, |from, to| is_new(from) || is_new(to));
    page.figure_or(Series::Input, diagram, table());
    Ok(())
}

/// Records the step that adds the trap state, which is the last state of `complete`. The step carries out that `line`
/// of the pseudocode, and `purpose` says why a trap is needed.
pub fn show_trap(complete: &Staged, line: usize, purpose: Phrase, series: Series, recorder: &mut Recorder) {
    /// More arrows into the trap state would bury the automaton, so the table has to do.
    const MAX_ARROWS: usize = 10;
    let Some(page) = recorder.step(&[line]) else { return };
    let trap = StateId::new(complete.state_count() - 1);
    page.title(say!("trap.title")).paragraph(purpose.then(say!("trap.how", trap = state_name(complete, trap))));
    let diagram = highlighted_where(&views::diagram(complete), |state| state == trap, |_, _| false);
    if diagram.iter().flat_map(|diagram| &diagram.edges).filter(|edge| edge.to == trap.index()).count() <= MAX_ARROWS {
        page.figure(series, diagram);
    }
    page.table(marked_table(complete, |_, _, to| to == trap));
}
