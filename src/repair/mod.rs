//! The fewest edits that make an answer right.
//!
//! There are three searches, each bounded by counted steps: `dfa_search` for a DFA, `nfa_search` for any automaton, and
//! `expression` for a regular expression. Whatever they find is verified by the equivalence check.

mod automaton;
mod dfa_search;
mod edit;
mod expression;
mod goal;
mod graph;
mod nfa_search;
mod steps;
#[cfg(test)]
mod tests;

pub use edit::RepairEdit;
pub use goal::Goal;

use crate::automaton::{EpsilonNfa, Limits, SourceLabel, Stopped, find_nondeterminism, monitor};
use crate::compare::{Counterexample, equivalence_counterexamples};
use crate::pipeline::{Block, Body, NamedNfa, Written};

/// An answer that has been made right.
pub struct Repair {
    /// In an order in which they can be made one at a time.
    pub edits: Vec<RepairEdit>,
    /// `None` if there are no edits.
    pub repaired: Option<Block>,
}

/// The result of a search.
pub struct Found<T> {
    pub repaired: Option<T>,
    /// The number of edits that give it.
    edits: usize,
    /// It is proved that no fewer edits will do.
    pub at_least: usize,
    /// Whether only DFAs were considered as repairs.
    pub is_for_dfa: bool,
}

impl<T> Found<T> {
    fn nothing(at_least: usize) -> Self {
        Self { repaired: None, edits: usize::MAX, at_least, is_for_dfa: false }
    }

    fn minimal(repaired: T, edits: usize) -> Self {
        Self { repaired: Some(repaired), edits, ..Self::nothing(edits) }
    }

    fn map<U>(self, convert: impl FnOnce(T) -> U) -> Found<U> {
        let Self { repaired, edits, at_least, is_for_dfa } = self;
        Found { repaired: repaired.map(convert), edits, at_least, is_for_dfa }
    }

    /// Whether there is a repair, and it is proved that none has fewer edits.
    pub fn is_minimal(&self) -> bool {
        self.edits <= self.at_least
    }
}

/// What kind of automaton a repair may give. By default an answer that is meant as a DFA stays one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form {
    /// The result is a DFA, whatever the answer is.
    pub is_dfa: bool,
    /// The result is a complete DFA, whatever the answer is.
    pub is_complete: bool,
    /// A deterministic answer stays so, even if it is written as an NFA.
    pub stays_dfa: bool,
    /// A complete DFA stays complete.
    pub stays_complete: bool,
    /// An answer that is deterministic but partial may be an NFA that lacks an edge.
    pub expects_nfa: bool,
    /// ε edges may be added to an answer that has none.
    pub expects_epsilon: bool,
}

impl Form {
    /// Expects answers of the kind that `reference` is.
    pub fn like(reference: &Block) -> Self {
        let Some(NamedNfa { nfa, .. }) = drawn(reference) else { return Self::default() };
        Self {
            expects_nfa: find_nondeterminism(nfa).next().is_some(),
            expects_epsilon: nfa.graph.edges.iter().any(|edge| edge.label == SourceLabel::Epsilon),
            ..Self::default()
        }
    }
}

/// The states and edges of `block`, if its author wrote those.
fn drawn(block: &Block) -> Option<&NamedNfa> {
    match &block.body {
        Body::Graph(graph) if !block.is_regex && block.written.is_none() => Some(graph),
        _ => None,
    }
}

/// Whether `block` is an automaton with states and edges, or a regular expression.
pub fn is_repairable(block: &Block) -> bool {
    block.is_regex || drawn(block).is_some()
}

/// The repair of `answer` with the fewest edits that the searches find, if it has at most `most`.
pub fn repair(answer: &Block, goal: &Goal, form: Form, most: usize, limits: Limits) -> Result<Found<Repair>, Stopped> {
    let language = answer.nfa(limits)?;
    let fault = counterexample(&language, goal, limits)?;
    let may_lack_form = drawn(answer).is_some() && (form.is_dfa || form.is_complete);
    let mut found = match (drawn(answer), &answer.written, &fault) {
        (_, _, None) if !may_lack_form => Found::minimal(Repair { edits: Vec::new(), repaired: None }, 0),
        (Some(graph), ..) => automaton::repair(answer, graph, &language, goal, form, most),
        (_, Some(Written::Expression(it)), Some(fault)) => expression::repair(answer, it, fault, goal, most, limits),
        _ => Found::nothing(0),
    };
    found.at_least = found.at_least.max(usize::from(fault.is_some()));
    monitor::checkpoint()?;
    if let Some(Repair { edits, repaired: Some(repaired) }) = &found.repaired {
        let is_right = counterexample(&repaired.nfa(limits)?, goal, limits)?.is_none();
        debug_assert!(is_right && edits.len() == found.edits, "{edits:?}");
        if !is_right {
            return Ok(Found::nothing(found.at_least));
        }
    }
    Ok(found)
}

/// A word on which `answer` is wrong, if there is one. The answer is the comparison's second side.
fn counterexample(answer: &EpsilonNfa, goal: &Goal, limits: Limits) -> Result<Option<Counterexample>, Stopped> {
    let reference = EpsilonNfa::from(&*goal.nearest_to(answer));
    Ok(equivalence_counterexamples([&reference, answer], 1, limits)?.pop())
}
