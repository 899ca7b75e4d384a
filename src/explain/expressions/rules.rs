//! The lesson from an automaton to a right-linear grammar, with a step for each state.

use super::grammar::right_side;
use crate::automaton::StateId;
use crate::explain::automata::task::{present_task, stage_given};
use crate::explain::draft::Series;
use crate::explain::notation::{CAPITALS, joined, letter_name, name, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, state_name, with_highlights};
use crate::pipeline::{Block, Linearity, Staged};
use crate::source::Problem;

pub fn teach(block: &Block, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = request.automaton(block, stage_given(block, request.options))?;
    let rule_table = RuleTable::new(&staged);
    let (diagram, count) = (views::diagram(&staged), staged.state_count());
    present_task(say!("rules.task"), block, &staged, recorder);
    if let Some(page) = recorder.method(say!("rules.idea"), say!("rules.code")) {
        page.figure(Series::Input, diagram.clone());
    }
    for state in staged.states() {
        let Some(page) = recorder.step(if staged.is_final(state) { &[2, 3] } else { &[2] }) else { continue };
        let (edges, shown, nonterminal) =
            (staged.edges(state), state_name(&staged, state), rule_table.nonterminal(state));
        let rules = match edges.len() {
            0 => say!("rules.no-edges", state = shown.clone()),
            count => say!("rules.edges", state = shown.clone(), nonterminal, count),
        };
        let finality = staged.is_final(state).then(|| say!("rules.final", nonterminal));
        page.title(say!("rules.state.title", state = shown)).paragraph(finality.into_iter().fold(rules, Phrase::then));
        page.figure(
            Series::Input,
            with_highlights(&staged, &diagram, [state], edges.into_iter().map(|(word, to)| (state, word, to))),
        );
        page.table(rule_table.table(state.index() + 1, Some(state)));
    }
    let starts: Vec<Phrase> = staged.starts().map(|state| rule_table.nonterminal(state)).collect();
    let result = match &starts[..] {
        [start] => say!("rules.result", start),
        _ => say!("rules.result-starts", start = name("S′"), starts = joined(starts, " | ")),
    };
    if let Some(page) = recorder.result(result.clone()) {
        page.figure(Series::Input, diagram).table(rule_table.table(count, None));
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.rules.title")) {
        exercise
            .ask(say!("sheet.grammar"))
            .table(rule_table.table(count, None), 2)
            .ask(say!("sheet.start-symbol"))
            .written_answer(result, 1);
    }
    Ok(())
}

/// Names the nonterminal of each state, and lists its rules.
struct RuleTable<'a> {
    staged: &'a Staged,
    /// The capitals that are not terminals, and so can name nonterminals.
    letters: String,
}

impl<'a> RuleTable<'a> {
    fn new(staged: &'a Staged) -> Self {
        let free: String = CAPITALS.chars().filter(|&letter| staged.alphabet().get_char(letter).is_none()).collect();
        Self { staged, letters: free }
    }

    /// A letter, or the state's name in angle brackets if the terminals leave too few letters.
    fn nonterminal(&self, state: StateId) -> Phrase {
        match self.letters.len() {
            0 | 1 => name(&format!("⟨{}⟩", self.staged.state_name(state))),
            _ => name(&letter_name(state.index(), &self.letters)),
        }
    }

    /// A row for each state. The first `done` rows show their rules, and that of `current` is marked.
    fn table(&self, done: usize, current: Option<StateId>) -> Table<Phrase> {
        let staged = self.staged;
        let header = vec![say!("column.state"), say!("column.nonterminal"), say!("column.rules")];
        let table = Table::windowed(header, staged.state_count(), current.map_or(0, StateId::index), |row| {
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
                marked_if(current == Some(state), rules),
            ]
        });
        table.with_key_columns(2)
    }
}
