//! The set of states that the `%Initial` or `%Final` lines of a Mata file describe.

use super::tokens::MataToken;
use crate::read::numbered_names::NameInterner;
use crate::source::{Code, Problem};

/// The union of what the lines say. Each is a list of states or a simple formula such as `!q1 & !q2`, so the members
/// are known only when all states are.
#[derive(Default)]
pub struct StateSetSyntax {
    /// The states that are named as members.
    pub listed: Vec<u32>,
    /// For each line that means "all states but these", the excluded states.
    complements: Vec<Vec<u32>>,
    /// The lines that are just `true` or `false`. Older files write these constants without a backslash. Such a word
    /// names a state only if the file has a state of that name elsewhere, which is known at its end.
    constants: Vec<bool>,
    /// Whether a line was a conjunction such as `q & r`. Mata reads that as a list of states.
    pub has_conjunction: bool,
}

impl StateSetSyntax {
    /// Adds the tokens after the key of one line. The supported formulas are `\true`, `\false`, a disjunction or
    /// conjunction of states, and a conjunction of negated states.
    pub fn add(&mut self, values: &[MataToken], states: &mut NameInterner) -> Result<(), Problem> {
        if let [(only, false)] = values
            && let Ok(constant) = only.parse::<bool>()
        {
            self.constants.push(constant);
            return Ok(());
        }
        let is_formula =
            values.iter().any(|(text, quoted)| !quoted && (text.starts_with('\\') || text.contains(['!', '&', '|'])));
        if !is_formula {
            self.listed.extend(values.iter().map(|(state, _)| states.id(state)));
            return Ok(());
        }
        let formula: String = values.iter().flat_map(|(text, _)| text.chars()).filter(|c| !"()".contains(*c)).collect();
        let is_name = |text: &str| !text.is_empty() && !text.contains(['!', '&', '|', '\\']);
        let is_grouped_negation = values.iter().map(|(text, _)| &**text).collect::<String>().contains("!(");
        if formula == r"\true" {
            self.complements.push(Vec::new());
        } else if !is_grouped_negation && formula.split('&').all(|term| term.strip_prefix('!').is_some_and(is_name)) {
            self.complements.push(formula.split('&').map(|term| states.id(&term[1..])).collect());
        } else if formula.split('|').all(is_name) {
            self.listed.extend(formula.split('|').map(|state| states.id(state)));
        } else if formula.split('&').all(is_name) {
            self.listed.extend(formula.split('&').map(|state| states.id(state)));
            self.has_conjunction = true;
        } else if formula != r"\false" {
            let problem = Problem::error(Code::Unsupported, "this formula over states is not supported");
            return Err(problem.help(r"list the states, or write `!q1 & !q2`, `\true` or `\false`"));
        }
        Ok(())
    }

    /// For each state, whether it is in the set. Call it after the whole file is read.
    pub fn members(&mut self, states: &NameInterner) -> Vec<bool> {
        for constant in self.constants.drain(..) {
            match states.interner.get(&constant.to_string()) {
                Some(state) => self.listed.push(state as u32),
                None => self.complements.extend(constant.then(Vec::new)),
            }
        }
        let mut times_excluded = vec![0; states.interner.len()];
        for excluded in &mut self.complements {
            excluded.sort_unstable();
            excluded.dedup();
            for &state in &*excluded {
                times_excluded[state as usize] += 1;
            }
        }
        // A state is in the union of the complements unless every one of them excludes it.
        let mut members: Vec<bool> = times_excluded.into_iter().map(|times| times < self.complements.len()).collect();
        for &state in &self.listed {
            members[state as usize] = true;
        }
        members
    }
}
