//! Running a word by moving the set of all current states.

use super::derivations::Derivations;
use super::task::{Query, present, progress, turn_away};
use crate::explain::draft::Series;
use crate::explain::ledger::Ledger;
use crate::explain::notation::{position, word};
use crate::explain::phrase::say;
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::pipeline::{Block, Body, Epsilon, Stage};
use crate::source::Problem;
use crate::textbook::sets::run;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let stage = match (request.options.stage, &block.body, request.stage_options.epsilon) {
        // A set moves by one symbol.
        (Some(Stage::Source), ..) | (None, Body::Graph(_), Epsilon::Closure) => Stage::Split,
        (Some(stage), ..) => stage,
        (None, Body::Graph(_), Epsilon::Remove) => Stage::EpsilonFree,
        _ => Stage::Min,
    };
    let (staged, limits) = (block.at(stage, request.stage_options)?, request.limits());
    limits.check_transitions(staged.transition_count() as usize)?;
    let (alphabet, moves) = (staged.alphabet(), Derivations::new(&staged, limits)?);
    let query = Query::new(alphabet, request.word.unwrap_or_default());
    present(say!("sets.task", word = query.shown(alphabet)), block, &staged, recorder);
    let symbols = match query.symbols() {
        Ok(symbols) => symbols,
        Err(verdict) => {
            turn_away(verdict, &staged, recorder);
            return Ok(());
        }
    };

    let code = if moves.has_epsilon() { say!("sets.code-closure") } else { say!("sets.code") };
    if let Some(page) = recorder.method(say!("sets.idea"), code) {
        page.figure(Series::Input, moves.diagram.clone()).legend(say!("moves.legend"));
    }
    let mut ledger = Ledger::new(vec![say!("column.position"), say!("column.current")]);
    let mut last_read = 0;
    let last = run(&moves.nfa, symbols, limits, |read, current, next| {
        last_read = read;
        ledger.record(recorder, || vec![position(alphabet, symbols, read), moves.set(next)]);
        let Some(page) = recorder.step(if read == 0 { &[1] } else { &[2, 3] }) else { return };
        let just_read = &symbols[read.saturating_sub(1)..read];
        let (symbol, set) = (word(alphabet, just_read), moves.set(current));
        page.title(if read == 0 { say!("sets.start.title") } else { say!("sets.read", symbol) });
        page.input(progress(alphabet, symbols, read)).paragraph(match (read, next) {
            (0, _) => moves.beginning(next),
            (_, []) => say!("sets.stuck", symbol, set),
            _ => say!(
                "subsets.on",
                symbols = symbol,
                subset = set,
                derivation = moves.derivation(current, just_read, next)
            ),
        });
        page.figure(Series::Input, moves.figure(current, just_read, next)).table(ledger.latest());
    })?;
    // The sheet has a row for every position, or it would tell where the set runs empty.
    for read in last_read + 1..=symbols.len() {
        ledger.record(recorder, || vec![position(alphabet, symbols, read), moves.set(&[])]);
    }

    let (word, set) = (word(alphabet, symbols), moves.set(&last));
    let (verdict, reason) = match moves.final_member(&last) {
        Some(member) => (say!("run.accepted", word), say!("sets.final", set, member)),
        None => (say!("run.rejected", word), say!("sets.no-final", set)),
    };
    if let Some(page) = recorder.result(verdict.clone()) {
        page.paragraph(reason.clone()).remark(say!("sets.outlook"));
        page.figure(Series::Input, moves.figure(&last, &[], &[])).table(ledger.whole());
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.run.title")) {
        let task = if moves.has_epsilon() { say!("sheet.sets").then(say!("sheet.close")) } else { say!("sheet.sets") };
        form.ask(task).table(ledger.whole(), 1).ask(say!("sheet.verdict")).words(verdict.then(reason), 2);
    }
    Ok(())
}
