//! The lesson from a regular grammar to an NFA, with a step for each rule.

use crate::automaton::{NfaState, Symbol};
use crate::explain::draft::{Fallback, Series};
use crate::explain::notation::{edge, joined, spelled, word};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{Table, marked_if};
use crate::explain::views::{self, size_of, state_name, with_highlights};
use crate::figure::{Diagram, Mark};
use crate::pipeline::{Block, Grammar, Linearity, Production, Stage, Staged};
use crate::source::Problem;

/// The right side of a rule. The nonterminal `next` follows the terminals in a right-linear grammar, and precedes them
/// in a left-linear one.
pub fn right_side(staged: &Staged, terminals: &[Symbol], next: Option<Phrase>, linearity: Linearity) -> Phrase {
    let terminals = (!terminals.is_empty() || next.is_none()).then(|| word(staged.alphabet(), terminals));
    let parts = if linearity == Linearity::Right { [terminals, next] } else { [next, terminals] };
    joined(parts.into_iter().flatten(), " ")
}

pub fn teach(block: &Block, grammar: &Grammar, request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let staged = block.at(Stage::Source, request.stage_options)?;
    let narrator = GrammarNarrator { staged: &staged, grammar, diagram: views::diagram(&staged) };
    let (rules, is_right) = (&grammar.rules, grammar.linearity == Linearity::Right);
    let added = (staged.state_count() > grammar.nonterminals).then(|| state_name(&staged, narrator.added()));
    let start = state_name(&staged, NfaState(0));
    let (task, idea, code) = match is_right {
        true => (say!("grammar.task-right", start), say!("grammar.idea-right"), say!("grammar.code-right")),
        false => (say!("grammar.task-left", start), say!("grammar.idea-left"), say!("grammar.code-left")),
    };
    recorder.task(task).table(narrator.table(0, None, false));
    if let Some(page) = recorder.method(idea, code) {
        page.table(narrator.table(0, None, false));
    }
    if let Some(page) = recorder.step(&[1]) {
        page.title(say!("grammar.states.title")).paragraph(match (is_right, added.clone()) {
            (true, None) => say!("grammar.states", start),
            (true, Some(added)) => say!("grammar.states", start).then(say!("grammar.added-end", added)),
            (false, added) => say!("grammar.added-start", start, added = added.unwrap_or_default()),
        });
        page.figure(Series::Input, narrator.figure(0)).table(narrator.table(0, None, true));
    }
    for (position, rule) in rules.iter().enumerate() {
        let (line, reason) = match (narrator.transition(rule), rule.next) {
            (None, _) => (4, say!("grammar.empty-rule", state = state_name(&staged, rule.left))),
            (Some(_), Some(_)) => (2, say!("grammar.rule", edge = narrator.effect(rule))),
            (Some(_), None) if is_right => (3, say!("grammar.last-rule", edge = narrator.effect(rule))),
            (Some(_), None) => (3, say!("grammar.first-rule", edge = narrator.effect(rule))),
        };
        let Some(page) = recorder.step(&[line]) else { continue };
        page.title(say!("grammar.rule.title", rule = narrator.shown(rule))).paragraph(reason);
        page.figure(Series::Input, narrator.figure(position + 1)).table(narrator.table(
            position + 1,
            Some(position),
            true,
        ));
    }
    if let Some(page) = recorder.result(say!("thompson.result", size = size_of(&staged))) {
        page.automaton(Series::Input, &staged);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.rules.title")) {
        let naming = added.map(|added| say!("sheet.added", added));
        exercise
            .ask(naming.into_iter().fold(say!("sheet.rules"), Phrase::then))
            .table(narrator.table(rules.len(), None, true), 1);
    }
    if let Some(mut exercise) = recorder.exercise(say!("sheet.nfa.title")) {
        exercise.ask(say!("sheet.nfa")).drawing(narrator.diagram.clone(), Fallback::Table(views::table(&staged)));
    }
    Ok(())
}

/// Describes what each rule adds to the NFA `staged`, whose first states are the nonterminals.
struct GrammarNarrator<'a> {
    staged: &'a Staged,
    grammar: &'a Grammar,
    diagram: Option<Diagram>,
}

impl GrammarNarrator<'_> {
    /// The state that stands for no nonterminal: the final state for a right-linear grammar, and the start state for a
    /// left-linear one.
    fn added(&self) -> NfaState {
        NfaState::new(self.grammar.nonterminals)
    }

    /// The rule, as in `A → a B`.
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

    /// What the rule gives: an edge, or a final state.
    fn effect(&self, rule: &Production) -> Phrase {
        let name = |state| state_name(self.staged, state);
        match self.transition(rule) {
            Some((from, to)) => edge(name(from), &spelled(self.staged.alphabet(), &rule.word), name(to)),
            None => say!("grammar.turns-final", state = name(rule.left)),
        }
    }

    /// The list of rules. With `has_effects`, a second column shows what the first `done` rules give.
    fn table(&self, done: usize, current: Option<usize>, has_effects: bool) -> Table<Phrase> {
        let header = [say!("column.rule")].into_iter().chain(has_effects.then(|| say!("column.gives")));
        Table::windowed(header.collect(), self.grammar.rules.len(), current.unwrap_or(0), |position| {
            let rule = &self.grammar.rules[position];
            let effect = has_effects.then(|| if position < done { self.effect(rule) } else { Phrase::default() });
            [self.shown(rule)]
                .into_iter()
                .chain(effect)
                .map(|content| marked_if(current == Some(position), content))
                .collect()
        })
    }

    /// The part of the NFA that the first `done` rules give, with the effect of the last of them highlighted.
    fn figure(&self, done: usize) -> Option<Diagram> {
        let rules = &self.grammar.rules[..done];
        let edge = rules.last().and_then(|rule| self.transition(rule).map(|(from, to)| (from, &rule.word, to)));
        let turned = rules.last().filter(|_| edge.is_none()).map(|rule| rule.left);
        let mut diagram = with_highlights(self.staged, &self.diagram, turned, edge)?;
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
