//! The names of the states of an automaton, or of the nonterminals of a grammar, while its block is checked.

use super::checker::Checker;
use super::syntax::Token;
use crate::automaton::show::cited;
use crate::automaton::{Interner, NfaState};
use crate::source::{Code, Problem, Span, closest_match};

/// The states of a block, numbered in the order of first mention.
#[derive(Default)]
pub struct StateTable {
    pub names: Interner,
    /// Where each state is first mentioned, for warnings about it.
    pub mentions: Vec<Span>,
    /// Whether a `states` statement has listed them all, so that any other name is an error.
    pub are_declared: bool,
}

impl StateTable {
    /// The state that `token` names. A new name is added, unless the states are declared, in which case it is reported.
    pub fn get(&mut self, checker: &mut Checker, token: &Token) -> Option<NfaState> {
        if self.names.get(&token.text).is_none() {
            if self.are_declared {
                checker.report(self.unknown_state_error(token, "add it to `states`"), &token.span);
                return None;
            }
            self.mentions.push(token.span.clone());
        }
        Some(NfaState::new(self.names.intern(&token.text)))
    }

    /// The error for a name that is not a state. `otherwise` is the advice if it is not a typo.
    pub fn unknown_state_error(&self, token: &Token, otherwise: &str) -> Problem {
        let help = match closest_match(&token.text, self.names.strings().iter()) {
            Some(meant) => format!("did you mean {}? If not, {otherwise}", cited(meant)),
            None => otherwise.to_owned(),
        };
        Problem::error(Code::UnknownState, format!("there is no state {}", cited(&token.text))).help(help)
    }

    /// Whether the automaton may have a state of this name at some stage: a written state, one that splitting an edge
    /// adds (a written name followed by a few letters), a subset, or a number after renumbering.
    pub fn may_exist_at_some_stage(&self, name: &str) -> bool {
        let parent = name.trim_end_matches(|c: char| c.is_ascii_lowercase());
        let is_split = (parent.len().max(name.len().saturating_sub(4))..=name.len())
            .any(|end| self.names.get(&name[..end]).is_some());
        let is_number = |name: &str| name.parse::<u32>().is_ok();
        is_split
            || name.starts_with(['{', '∅'])
            || (is_number(name) && !self.names.strings().iter().take(1).all(is_number))
    }
}
