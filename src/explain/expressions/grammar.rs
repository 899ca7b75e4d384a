//! From a regular grammar to an automaton, rule by rule.

use crate::automaton::{NfaState, Symbol};
use crate::explain::draft::{Series, StandIn};
use crate::explain::notation::{edge, joined, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, marked_if};
use crate::explain::views::{self, lit, size_of, state_name};
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Block, Grammar, Linearity, Production, Stage, Staged};
use crate::source::Problem;

/// A rule's right side, with its nonterminal on the grammar's side.
pub fn right_side(staged: &Staged, terminals: &[Symbol], next: Option<Phrase>, linearity: Linearity) -> Phrase {
    let terminals = (!terminals.is_empty() || next.is_none()).then(|| word(staged.alphabet(), terminals));
    let parts = if linearity == Linearity::Right { [terminals, next] } else { [next, terminals] };
    joined(parts.into_iter().flatten(), " ")
}

pub fn teach(block: &Block, grammar: &Grammar, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Source, request.stage_options)?;
    let reading = Reading { staged: &staged, grammar, diagram: views::diagram(&staged) };
    let (rules, is_right) = (&grammar.rules, grammar.linearity == Linearity::Right);
    let added = (staged.state_count() > grammar.nonterminals).then(|| state_name(&staged, reading.added()));
    let start = state_name(&staged, NfaState(0));
    let (task, idea, code) = match is_right {
        true => (say!("grammar.task-right", start), say!("grammar.idea-right"), say!("grammar.code-right")),
        false => (say!("grammar.task-left", start), say!("grammar.idea-left"), say!("grammar.code-left")),
    };
    recorder.task(task).table(reading.table(0, None, false));
    if let Some(page) = recorder.method(idea, code) {
        page.table(reading.table(0, None, false));
    }
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("grammar.states.title")).paragraph(match (is_right, added.clone()) {
            (true, None) => say!("grammar.states", start),
            (true, Some(added)) => say!("grammar.states", start).then(say!("grammar.added-end", added)),
            (false, added) => say!("grammar.added-start", start, added = added.unwrap_or_default()),
        });
        page.figure(Series::Input, reading.figure(0)).table(reading.table(0, None, true));
    }
    for (position, rule) in rules.iter().enumerate() {
        let (line, reason) = match (reading.transition(rule), rule.next) {
            (None, _) => (4, say!("grammar.empty-rule", state = state_name(&staged, rule.left))),
            (Some(_), Some(_)) => (2, say!("grammar.rule", edge = reading.effect(rule))),
            (Some(_), None) if is_right => (3, say!("grammar.last-rule", edge = reading.effect(rule))),
            (Some(_), None) => (3, say!("grammar.first-rule", edge = reading.effect(rule))),
        };
        let Some(page) = recorder.step(&[line]) else { continue };
        page.title(say!("grammar.rule.title", rule = reading.shown(rule))).paragraph(reason);
        page.figure(Series::Input, reading.figure(position + 1)).table(reading.table(
            position + 1,
            Some(position),
            true,
        ));
    }
    if let Some(page) = recorder.result(say!("thompson.result", size = size_of(&staged))) {
        page.automaton(Series::Input, &staged);
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.rules.title")) {
        let naming = added.map(|added| say!("sheet.added", added));
        form.ask(naming.into_iter().fold(say!("sheet.rules"), Phrase::then))
            .table(reading.table(rules.len(), None, true), 1);
    }
    if let Some(mut form) = recorder.exercise(say!("sheet.nfa.title")) {
        form.ask(say!("sheet.nfa")).drawing(reading.diagram.clone(), StandIn::Table(views::table(&staged)));
    }
    Ok(())
}

struct Reading<'a> {
    staged: &'a Staged,
    grammar: &'a Grammar,
    diagram: Option<Diagram>,
}

impl Reading<'_> {
    /// The state that is no nonterminal.
    fn added(&self) -> NfaState {
        NfaState::new(self.grammar.nonterminals)
    }

    fn shown(&self, rule: &Production) -> Phrase {
        let next = rule.next.map(|next| state_name(self.staged, next));
        state_name(self.staged, rule.left) + " → " + right_side(self.staged, &rule.word, next, self.grammar.linearity)
    }

    /// The ends of the rule's edge. There is none if the rule only makes a state final.
    fn transition(&self, rule: &Production) -> Option<(NfaState, NfaState)> {
        let other = rule.next.unwrap_or(self.added());
        match self.grammar.linearity {
            Linearity::Right if rule.next.is_none() && rule.word.is_empty() => None,
            Linearity::Right => Some((rule.left, other)),
            Linearity::Left => Some((other, rule.left)),
        }
    }

    fn effect(&self, rule: &Production) -> Phrase {
        let name = |state| state_name(self.staged, state);
        match self.transition(rule) {
            Some((from, to)) => edge(name(from), &spelled(self.staged.alphabet(), &rule.word), name(to)),
            None => say!("grammar.turns-final", state = name(rule.left)),
        }
    }

    /// The rules, and beside the first `done` what they give.
    fn table(&self, done: usize, at_work: Option<usize>, has_effects: bool) -> Table<Phrase> {
        let header = [say!("column.rule")].into_iter().chain(has_effects.then(|| say!("column.gives")));
        Table::around(header.collect(), self.grammar.rules.len(), at_work.unwrap_or(0), |position| {
            let rule = &self.grammar.rules[position];
            let effect = has_effects.then(|| if position < done { self.effect(rule) } else { Phrase::default() });
            [self.shown(rule)]
                .into_iter()
                .chain(effect)
                .map(|content| marked_if(at_work == Some(position), content))
                .collect()
        })
    }

    /// What the first `done` rules give, with the last of them lit.
    fn figure(&self, done: usize) -> Option<Diagram> {
        let rules = &self.grammar.rules[..done];
        let edge = rules.last().and_then(|rule| self.transition(rule).map(|(from, to)| (from, &rule.word, to)));
        let turned = rules.last().filter(|_| edge.is_none()).map(|rule| rule.left);
        let mut diagram = lit(self.staged, &self.diagram, turned, edge)?;
        for arrow in &mut diagram.edges {
            let ends = Some((NfaState::new(arrow.from), NfaState::new(arrow.to)));
            if !rules.iter().any(|rule| self.transition(rule) == ends) {
                arrow.mark = Mark::Hidden;
            }
        }
        for later in self.grammar.rules[done..].iter().filter(|rule| self.transition(rule).is_none()) {
            diagram.states[later.left.index()].is_final &=
                rules.iter().any(|rule| rule.left == later.left && self.transition(rule).is_none());
        }
        Some(diagram)
    }
}
