//! The lesson on the pumping lemma. It runs an accepted word on a DFA, finds the first loop of the run, and pumps it.

use std::collections::BTreeSet;

use super::task::{InputWord, present_task, progress_line, stage_given};
use crate::automaton::show::{self, cited};
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::explain::draft::Series;
use crate::explain::notation::{path, position, spelled, superscript, word, yes_or_no};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, state_name, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::{Block, Body, Stage, Staged};
use crate::source::{Code, Problem, message, set};
use crate::textbook::pumping::{Decomposition, first_long_word, run};

/// How often the loop is taken in the pumped words: not at all, and more often than in the word itself.
const EXPONENTS: [usize; 3] = [0, 2, 3];

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = request.automaton(block, stage_given(block, request.options))?;
    let (dfa, typed) = (&staged.to_dfa()?.dfa, request.word.unwrap_or_default());
    let shown = cited(if typed.is_empty() { "ε" } else { typed });
    let not_accepted = || unfit_word(format!("only an accepted word can be pumped, and {shown} is rejected"), dfa);
    let InputWord::Symbols(symbols) = InputWord::new(staged.alphabet(), typed) else { return Err(not_accepted()) };
    let states = run(dfa, &symbols);
    if !states.get(symbols.len()).is_some_and(|&last| dfa.is_final(last)) {
        return Err(not_accepted());
    }
    let parts = Decomposition::at_first_loop(&symbols, &states)
        .ok_or_else(|| unfit_word(format!("the run of {shown} visits no state twice, so it has no loop"), dfa))?;
    let narrator =
        PumpingNarrator { staged: &staged, dfa, diagram: views::diagram(&staged), symbols: &symbols, states, parts };

    let page = present_task(say!("pumping.task", word = narrator.word(&symbols)), block, &staged, recorder);
    if staged.stage == Stage::Min && matches!(block.body, Body::Graph(_)) {
        page.remark(say!("given.minimal"));
    }
    if let Some(page) = recorder.method(say!("pumping.idea", count = dfa.state_count()), say!("pumping.code")) {
        page.figure(Series::Input, narrator.diagram.clone());
    }
    narrator.show_run(recorder);
    narrator.show_decomposition(recorder);
    narrator.show_pumping(recorder);
    narrator.conclude(recorder);
    Ok(())
}

/// The error for a word that cannot be pumped. It suggests one that can.
fn unfit_word(reason: String, dfa: &Dfa) -> Problem {
    /// The word for a larger DFA would not fit a line.
    const MAX_STATES: usize = 40;
    let advice = format!("choose an accepted word of at least {}", show::counted(dfa.state_count(), "symbol"));
    let problem = Problem::error(Code::Usage, reason);
    match (dfa.state_count() <= MAX_STATES).then(|| first_long_word(dfa)).flatten() {
        Some(word) => problem.help(message![advice, ", as with ", set("word", dfa.alphabet().spell(&word))]),
        None => problem.help(advice),
    }
}

/// Describes the run of one accepted word that has a loop.
struct PumpingNarrator<'a> {
    staged: &'a Staged,
    /// The transitions of `staged`.
    dfa: &'a Dfa,
    diagram: Option<Diagram>,
    symbols: &'a [Symbol],
    /// The state after each prefix of the word.
    states: Vec<DfaState>,
    parts: Decomposition<'a>,
}

impl PumpingNarrator<'_> {
    fn word(&self, symbols: &[Symbol]) -> Phrase {
        word(self.dfa.alphabet(), symbols)
    }

    /// The name of the state after `read` symbols.
    fn state(&self, read: usize) -> Phrase {
        state_name(self.staged, self.states[read])
    }

    /// The numbers of symbols that are read when the loop begins and when it ends.
    fn loop_bounds(&self) -> [usize; 2] {
        [self.parts.x.len(), self.parts.x.len() + self.parts.y.len()]
    }

    /// The run between two positions in the word.
    fn path(&self, from: usize, to: usize) -> Phrase {
        let hop = |at: usize| (spelled(self.dfa.alphabet(), &self.symbols[at..=at]), self.state(at + 1));
        path(self.state(from), (from..to).map(hop))
    }

    /// The DFA with the state after `read` symbols highlighted, and the edges that read the symbols at `positions`.
    fn figure(&self, read: usize, positions: impl Iterator<Item = usize>) -> Option<Diagram> {
        let edges: BTreeSet<_> =
            positions.map(|at| (self.states[at], [self.symbols[at]], self.states[at + 1])).collect();
        with_highlights(self.staged, &self.diagram, [self.states[read]], edges)
    }

    /// The run up to `read` symbols, with the rows `marked`.
    fn run_table(&self, read: usize, marked: &[usize]) -> Table<Phrase> {
        let header = vec![say!("column.position"), say!("column.state")];
        Table::windowed(header, read + 1, marked.last().copied().unwrap_or(0), |row| {
            let entries = [position(self.dfa.alphabet(), self.symbols, row), self.state(row)];
            entries.map(|entry| marked_if(marked.contains(&row), entry)).into()
        })
    }

    /// Records a step for each symbol until a state repeats, and one for the rest of the word.
    fn show_run(&self, recorder: &mut Recorder) {
        let ([first, again], length) = (self.loop_bounds(), self.symbols.len());
        for read in 1..=again {
            let Some(page) = recorder.step(&[1]) else { continue };
            let (symbol, from, to) = (self.word(&self.symbols[read - 1..read]), self.state(read - 1), self.state(read));
            let (novelty, marked) = match read == again {
                true => (say!("pumping.repeats", state = to.clone()), vec![first, again]),
                false => (say!("pumping.new", state = to.clone()), vec![read]),
            };
            page.title(say!("sets.read", symbol)).input(progress_line(self.dfa.alphabet(), self.symbols, read));
            page.paragraph(say!("pumping.read", symbol, from, to).then(novelty));
            page.figure(Series::Input, self.figure(read, read - 1..read)).table(self.run_table(read, &marked));
        }
        if again < length
            && let Some(page) = recorder.step(&[2])
        {
            page.title(say!("pumping.rest.title")).input(progress_line(self.dfa.alphabet(), self.symbols, length));
            page.paragraph(say!("pumping.rest", path = self.path(again, length), state = self.state(length)));
            page.figure(Series::Input, self.figure(length, again..length)).table(self.run_table(length, &[length]));
        }
    }

    /// Such as "x = a, y = bb, z = ε".
    fn named_parts(&self) -> Phrase {
        let [x, y, z] = [self.parts.x, self.parts.y, self.parts.z].map(|part| self.word(part));
        say!("pumping.parts", x, y, z)
    }

    /// Says that the decomposition meets the conditions of the lemma.
    fn conditions(&self) -> Phrase {
        let [first, again] = self.loop_bounds();
        say!("pumping.conditions", loop_length = again - first, prefix_length = again, count = self.dfa.state_count())
    }

    fn show_decomposition(&self, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[3]) else { return };
        let [first, again] = self.loop_bounds();
        page.title(say!("pumping.split.title")).input(say!("input.word", word = self.word(self.symbols)));
        page.paragraph(
            say!("pumping.split", path = self.path(first, again), parts = self.named_parts()).then(self.conditions()),
        );
        page.figure(Series::Input, self.figure(first, first..again));
        page.table(self.run_table(self.symbols.len(), &[first, again]));
    }

    /// The pumped words for the first `count` exponents, each with the state in which its own run ends.
    fn pumped_table(&self, count: usize, marked: Option<usize>) -> Table<Phrase> {
        let row = |&times: &usize| {
            let pumped = self.parts.pumped(times);
            let last = self.dfa.follow(&pumped);
            let entries = [
                self.word(&pumped),
                last.map_or("–".into(), |state| state_name(self.staged, state)),
                yes_or_no(last.is_some_and(|state| self.dfa.is_final(state))),
            ];
            [cell(times)].into_iter().chain(entries.map(|entry| marked_if(marked == Some(times), entry))).collect()
        };
        let header = vec!["i".into(), "xyⁱz".into(), say!("column.last-state"), say!("column.accepted")];
        Table::new(header, EXPONENTS[..count].iter().map(row).collect()).with_short_columns(1)
    }

    fn show_pumping(&self, recorder: &mut Recorder) {
        let ([first, again], length) = (self.loop_bounds(), self.symbols.len());
        for (count, times) in (1..).zip(EXPONENTS) {
            let Some(page) = recorder.step(&[4]) else { continue };
            let (word, state, last) = (self.word(&self.parts.pumped(times)), self.state(first), self.state(length));
            let reason = match times {
                0 => say!("pumping.down", word, state),
                _ => say!("pumping.up", word, state, times),
            };
            page.title(say!("pumping.pump.title", exponent = superscript(times))).input(self.named_parts());
            page.paragraph(reason.then(say!("pumping.ends", last)));
            let positions = (0..length).filter(|at| times > 0 || !(first..again).contains(at));
            page.figure(Series::Input, self.figure(first, positions)).table(self.pumped_table(count, Some(times)));
        }
    }

    /// Records the result and the three parts of the sheet.
    fn conclude(&self, recorder: &mut Recorder) {
        let ([first, again], parts) = (self.loop_bounds(), self.named_parts());
        if let Some(page) = recorder.result(say!("pumping.result", parts)) {
            page.paragraph(say!("pumping.outlook")).figure(Series::Input, self.figure(first, first..again));
            page.table(self.pumped_table(EXPONENTS.len(), None));
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.run.title")) {
            exercise.ask(say!("sheet.pumping-run")).table(self.run_table(self.symbols.len(), &[]), 1);
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.loop.title")) {
            let answer = say!("pumping.split", path = self.path(first, again), parts).then(self.conditions());
            exercise.ask(say!("sheet.pumping-split")).written_answer(answer, 2);
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.pumped.title")) {
            exercise.ask(say!("sheet.pumping-words")).table(self.pumped_table(EXPONENTS.len(), None), 1);
        }
    }
}
