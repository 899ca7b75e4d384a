//! The lesson that runs a word on an NFA by keeping the set of all current states.

use super::set_moves::SetMoveNarrator;
use super::task::{InputWord, present_task, progress_line, reject_foreign_word};
use crate::explain::draft::Series;
use crate::explain::notation::{position, word};
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::trace_table::TraceTable;
use crate::pipeline::{Block, Body, Epsilon, Stage};
use crate::source::Problem;
use crate::textbook::sets::run;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let stage = match (request.options.stage, &block.body, request.stage_options.epsilon) {
        // The set moves by one symbol at a time, so edges with several symbols have to be split.
        (Some(Stage::Source), ..) | (None, Body::Graph(_), Epsilon::Closure) => Stage::Split,
        (Some(stage), ..) => stage,
        (None, Body::Graph(_), Epsilon::Remove) => Stage::EpsilonFree,
        _ => Stage::Min,
    };
    let (staged, limits) = (request.automaton(block, stage)?, request.limits());
    limits.check_transitions(staged.transition_count())?;
    let (alphabet, moves) = (staged.alphabet(), SetMoveNarrator::new(&staged, limits)?);
    let query = InputWord::new(alphabet, request.word.unwrap_or_default());
    present_task(say!("sets.task", word = query.shown(alphabet)), block, &staged, recorder);
    let symbols = match query.symbols() {
        Ok(symbols) => symbols,
        Err(verdict) => {
            reject_foreign_word(verdict, &staged, recorder);
            return Ok(());
        }
    };

    let code = if moves.has_epsilon() { say!("sets.code-closure") } else { say!("sets.code") };
    if let Some(page) = recorder.method(say!("sets.idea"), code) {
        page.figure(Series::Input, moves.diagram.clone()).legend(say!("moves.legend"));
    }
    let mut trace = TraceTable::new(vec![say!("column.position"), say!("column.current")]);
    let mut last_read = 0;
    let last = run(&moves.nfa, symbols, limits, |read, current, next| {
        last_read = read;
        trace.record(recorder, || vec![position(alphabet, symbols, read), moves.set(next)]);
        let Some(page) = recorder.step(if read == 0 { &[1] } else { &[2, 3] }) else { return };
        let just_read = &symbols[read.saturating_sub(1)..read];
        let (symbol, set) = (word(alphabet, just_read), moves.set(current));
        page.title(if read == 0 { say!("sets.start.title") } else { say!("sets.read", symbol) });
        page.input(progress_line(alphabet, symbols, read)).paragraph(match (read, next) {
            (0, _) => moves.describe_start(next),
            (_, []) => say!("sets.stuck", symbol, set),
            _ => say!(
                "subsets.on",
                symbols = symbol,
                subset = set,
                derivation = moves.derivation(current, just_read, next)
            ),
        });
        page.figure(Series::Input, moves.figure(current, just_read, next)).table(trace.latest());
    })?;
    // The run stops at the empty set, but the sheet needs a row for every position, or it would reveal where that is.
    for read in last_read + 1..=symbols.len() {
        trace.record(recorder, || vec![position(alphabet, symbols, read), moves.set(&[])]);
    }

    let (word, set) = (word(alphabet, symbols), moves.set(&last));
    let (verdict, reason) = match moves.final_member(&last) {
        Some(member) => (say!("run.accepted", word), say!("sets.final", set, member)),
        None => (say!("run.rejected", word), say!("sets.no-final", set)),
    };
    if let Some(page) = recorder.result(verdict.clone()) {
        page.paragraph(reason.clone()).remark(say!("sets.outlook"));
        page.figure(Series::Input, moves.figure(&last, &[], &[])).table(trace.full());
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.run.title")) {
        let task = if moves.has_epsilon() { say!("sheet.sets").then(say!("sheet.close")) } else { say!("sheet.sets") };
        exercise.ask(task).table(trace.full(), 1).ask(say!("sheet.verdict")).written_answer(verdict.then(reason), 2);
    }
    Ok(())
}
