//! The lesson on whether two states of a DFA are equivalent. It compares their finality, their number of transitions
//! and their labels, and then searches for a shortest word that distinguishes them.

use super::task::{find_state, present_task};
use crate::automaton::{Dfa, DfaState, Symbol};
use crate::explain::choices::Algorithm;
use crate::explain::draft::Series;
use crate::explain::notation::{code, label, word, yes_or_no};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, cell, marked_if};
use crate::explain::views::{self, state_name, with_highlights};
use crate::figure::Diagram;
use crate::pipeline::{Block, Body, Stage, Staged};
use crate::source::Problem;
use crate::textbook::distinguish::{PairSearch, compare, live_states};

pub fn teach(block: &Block, names: [&str; 2], request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = dfa_to_examine(block, request)?;
    let states = [find_state(&staged, names[0])?, find_state(&staged, names[1])?].map(|state| DfaState(state.0));
    let [p, q] = states.map(|state| state_name(&staged, state));
    present_task(say!("equivalence.task", p, q), block, &staged, recorder);
    let dfa = staged.to_dfa()?.dfa.clone();
    let diagram = with_highlights(&staged, &views::diagram(&staged), states, views::no_edges());
    if let Some(page) = recorder.method(say!("equivalence.idea"), say!("equivalence.code")) {
        page.figure(Series::Input, diagram.clone());
    }
    let narrator = EquivalenceNarrator { staged: &staged, dfa: &dfa, is_live: live_states(&dfa), diagram };
    let search = compare(&dfa, states, request.limits())?;
    let failure = narrator.show_conditions(states, recorder);
    if failure.is_none() || search.differing.is_some_and(|found| found > 0) {
        narrator.show_search(&search, recorder);
    }
    let (verdict, figure) = match search.differing {
        None => (say!("equivalence.yes", p, q), narrator.diagram.clone()),
        Some(found) => {
            let (path, symbols) = (search.path_to(found), search.word(found));
            let is_first_final = search.visits[found].pair[0].is_some_and(|state| dfa.is_final(state));
            let (accepting, rejecting) = if is_first_final { (&p, &q) } else { (&q, &p) };
            let condition = failure.unwrap_or_else(|| say!("condition.targets"));
            let edges = path.windows(2).zip(&symbols).flat_map(|(hop, &symbol)| {
                (0..2).filter_map(move |side| Some((hop[0].pair[side]?, [symbol], hop[1].pair[side]?)))
            });
            let word = word(staged.alphabet(), &symbols);
            (
                say!("equivalence.no", p, q, condition, word, accepting, rejecting),
                with_highlights(&staged, &narrator.diagram, [], edges),
            )
        }
    };
    if let Some(page) = recorder.result(verdict.clone()) {
        page.figure(Series::Input, figure);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.answer")) {
        exercise.ask(say!("sheet.equivalence")).written_answer(verdict, 4);
    }
    Ok(())
}

/// The trie if that was asked for, else the automaton as written if it is deterministic, else the DFA that minimization
/// starts from.
fn dfa_to_examine(block: &Block, request: &Request) -> Result<Staged, Problem> {
    if request.options.algorithm == Some(Algorithm::Trie) {
        return request.automaton(block, Stage::Trie);
    }
    if let Body::Graph(_) = block.body {
        let split = request.automaton(block, Stage::Split)?;
        if split.is_deterministic() {
            return Ok(split);
        }
    }
    request.automaton(block, Stage::Dfa)
}

/// Describes the two steps of the comparison.
struct EquivalenceNarrator<'a> {
    staged: &'a Staged,
    dfa: &'a Dfa,
    /// Whether each state accepts some word. A transition to a state that does not counts as missing.
    is_live: Vec<bool>,
    diagram: Option<Diagram>,
}

impl EquivalenceNarrator<'_> {
    /// Records the step that checks the three conditions that need no search, and gives the name of the first that
    /// fails.
    fn show_conditions(&self, states: [DfaState; 2], recorder: &mut Recorder) -> Option<Phrase> {
        let dfa = self.dfa;
        let labels = states.map(|state| -> Vec<Symbol> {
            dfa.transitions(state).filter(|(_, to)| self.is_live[to.index()]).map(|(symbol, _)| symbol).collect()
        });
        let finals = states.map(|state| dfa.is_final(state));
        let listed = |symbols: &Vec<Symbol>| {
            if symbols.is_empty() { "–".into() } else { code(&label(dfa.alphabet(), symbols)) }
        };
        let conditions = [
            (say!("condition.finality"), finals.map(yes_or_no), finals[0] == finals[1]),
            (
                say!("condition.count"),
                labels.each_ref().map(|symbols| symbols.len().into()),
                labels[0].len() == labels[1].len(),
            ),
            (say!("condition.labels"), labels.each_ref().map(listed), labels[0] == labels[1]),
        ];
        let failure = conditions.iter().find(|(.., holds)| !holds).map(|(condition, ..)| condition.clone());
        let [p, q] = states.map(|state| state_name(self.staged, state));
        let row = |(condition, [of_p, of_q], holds): (Phrase, [Phrase; 2], bool)| {
            vec![cell(condition), cell(of_p), cell(of_q), marked_if(!holds, yes_or_no(holds))]
        };
        let table = Table::new(vec![say!("column.condition"), p, q, say!("column.agree")], conditions.map(row).into());
        if let Some(mut exercise) = recorder.exercise(say!("equivalence.conditions.title")) {
            exercise.ask(say!("sheet.conditions").then(say!("equivalence.dead"))).table(table.clone(), 1);
        }
        let Some(page) = recorder.step(&[1, 2]) else { return failure };
        page.title(say!("equivalence.conditions.title")).paragraph(match &failure {
            Some(condition) => say!("equivalence.fails", condition),
            None => say!("equivalence.so-far"),
        });
        if states.iter().flat_map(|&state| dfa.row(state)).any(|edge| !self.is_live[edge.to.index()]) {
            page.remark(say!("equivalence.dead"));
        }
        page.figure(Series::Input, self.diagram.clone()).table(table);
        failure
    }

    /// Records the step that lists the pairs of states reached from the two by the same words.
    fn show_search(&self, search: &PairSearch, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[3, 4]) else { return };
        let shown = |state: Option<DfaState>| match state {
            Some(state) => state_name(self.staged, state) + if self.dfa.is_final(state) { " *" } else { "" },
            None => "–".into(),
        };
        page.title(say!("equivalence.search.title"));
        page.paragraph(if search.differing.is_some() { say!("equivalence.found") } else { say!("equivalence.closed") });
        page.remark(say!("equivalence.search")).figure(Series::Input, self.diagram.clone());
        let from = |side: usize| {
            say!(
                "column.from",
                state = search.visits[0].pair[side].map(|state| state_name(self.staged, state)).unwrap_or_default()
            )
        };
        let header = vec![say!("column.word"), from(0), from(1)];
        page.table(Table::windowed(header, search.visits.len(), search.differing.unwrap_or(0), |index| {
            let [p, q] = search.visits[index].pair.map(shown);
            let row = [word(self.dfa.alphabet(), &search.word(index)), p, q];
            row.map(|content| marked_if(search.differing == Some(index), content)).into()
        }));
    }
}
