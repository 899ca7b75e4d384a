//! From an automaton to a right-linear grammar, state by state.

use super::grammar::right_side;
use crate::automaton::StateId;
use crate::explain::automata::task::{present, stage_to_read};
use crate::explain::draft::Series;
use crate::explain::notation::{CAPITALS, joined, lettered, name, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, lit, state_name};
use crate::pipeline::{Block, Linearity, Staged};
use crate::source::Problem;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(stage_to_read(block, request), request.stage_options)?;
    let writing = Writing::new(&staged);
    let (diagram, count) = (views::diagram(&staged), staged.state_count());
    present(say!("rules.task"), block, &staged, recorder);
    if let Some(page) = recorder.method(say!("rules.idea"), say!("rules.code")) {
        page.figure(Series::Input, diagram.clone());
    }
    for state in staged.states() {
        let Some(page) = recorder.step(if staged.is_final(state) { &[2, 3] } else { &[2] }) else { continue };
        let (edges, shown, nonterminal) = (staged.edges(state), state_name(&staged, state), writing.nonterminal(state));
        let rules = match edges.len() {
            0 => say!("rules.no-edges", state = shown.clone()),
            count => say!("rules.edges", state = shown.clone(), nonterminal, count),
        };
        let finality = staged.is_final(state).then(|| say!("rules.final", nonterminal));
        page.title(say!("rules.state.title", state = shown)).paragraph(finality.into_iter().fold(rules, Phrase::then));
        page.figure(
            Series::Input,
            lit(&staged, &diagram, [state], edges.into_iter().map(|(word, to)| (state, word, to))),
        );
        page.table(writing.table(state.index() + 1, Some(state)));
    }
    let starts: Vec<Phrase> = staged.starts().map(|state| writing.nonterminal(state)).collect();
    let result = match &starts[..] {
        [start] => say!("rules.result", start),
        _ => say!("rules.result-starts", start = name("S′"), starts = joined(starts, " | ")),
    };
    if let Some(page) = recorder.result(result.clone()) {
        page.figure(Series::Input, diagram).table(writing.table(count, None));
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.rules.title")) {
        form.ask(say!("sheet.grammar"))
            .table(writing.table(count, None), 2)
            .ask(say!("sheet.start-symbol"))
            .words(result, 1);
    }
    Ok(())
}

struct Writing<'a> {
    staged: &'a Staged,
    /// Those that no terminal could be taken for.
    letters: String,
}

impl<'a> Writing<'a> {
    fn new(staged: &'a Staged) -> Self {
        let free: String = CAPITALS.chars().filter(|&letter| staged.alphabet().get_char(letter).is_none()).collect();
        Self { staged, letters: free }
    }

    fn nonterminal(&self, state: StateId) -> Phrase {
        match self.letters.len() {
            0 | 1 => name(&format!("⟨{}⟩", self.staged.state_name(state))),
            _ => name(&lettered(state.index(), &self.letters)),
        }
    }

    /// A row per state, of which the first `done` have their rules.
    fn table(&self, done: usize, at_work: Option<StateId>) -> Table<Phrase> {
        let staged = self.staged;
        let header = vec![say!("column.state"), say!("column.nonterminal"), say!("column.rules")];
        let table = Table::around(header, staged.state_count(), at_work.map_or(0, StateId::index), |row| {
            let state = StateId::new(row);
            let edges = staged.edges(state).into_iter();
            let sides =
                edges.map(|(word, to)| right_side(staged, word.as_ref(), Some(self.nonterminal(to)), Linearity::Right));
            let mut sides = sides.chain(staged.is_final(state).then(|| word(staged.alphabet(), &[]))).peekable();
            let rules = match sides.peek() {
                _ if row >= done => Phrase::default(),
                None => "–".into(),
                Some(_) => self.nonterminal(state) + " → " + joined(sides, " | "),
            };
            vec![
                cell(state_name(staged, state)),
                cell(self.nonterminal(state)),
                marked_if(at_work == Some(state), rules),
            ]
        });
        table.with_keys(2)
    }
}
