//! Parses the Boolean formulas on the edges of `@NFA-bits` into a binary decision diagram.
//!
//! `!` binds tighter than `&`, and `&` tighter than `|`. Open parentheses are kept on an explicit stack, so nesting
//! needs no limit.

use crate::automaton::show::cited;
use crate::automaton::{Interner, Limits};
use crate::lower::formulas::{BddStore, BooleanOperator, Formula, MAX_VARIABLES, Variable};
use crate::source::{Code, Problem};

/// A problem, and the slice of the formula at which to locate it.
pub type FormulaError<'a> = (Problem, &'a str);

/// The parser for all formulas of one file, which share one decision diagram.
#[derive(Default)]
pub struct FormulaParser {
    pub diagram: BddStore,
    /// The variables that were declared or used, in ascending order.
    pub variables: Vec<Variable>,
    /// The formulas seen so far. Files repeat a few formulas many times, so each text is parsed only once.
    texts: Interner,
    /// The result for each of `texts`.
    parsed: Vec<Formula>,
}

/// The state of parsing the whole formula, or a part in parentheses that is still open.
#[derive(Default)]
struct OpenGroup<'a> {
    /// The `(` that opened it, for the error if it is never closed.
    opening: &'a str,
    /// Whether an odd number of `!` waits for the next operand.
    negates: bool,
    /// The finished operands of `|`.
    terms: Vec<Formula>,
    /// The operands of `&` since the last `|`.
    factors: Vec<Formula>,
}

impl FormulaParser {
    /// The formula that `text` stands for, from the cache if possible.
    #[inline]
    pub fn get<'a>(&mut self, text: &'a str, limits: Limits) -> Result<Formula, FormulaError<'a>> {
        if let Some(known) = self.texts.get(text) {
            return Ok(self.parsed[known]);
        }
        let formula = self.parse(text, limits)?;
        self.texts.intern(text);
        self.parsed.push(formula);
        Ok(formula)
    }

    /// Registers the variable `name`, such as `a3` or `x`, unless it is known already.
    pub fn declare(&mut self, name: &str) -> Result<Variable, Problem> {
        let Some(variable) = Variable::named(name) else {
            let problem = Problem::error(Code::Syntax, format!("{} is not a variable", cited(name)));
            return Err(problem.help(
                "the variables are `a0`, `a1` and so on, or names of up to 5 letters and digits; for symbols, use \
                 `@NFA-explicit`",
            ));
        };
        if let Err(position) = self.variables.binary_search(&variable) {
            if self.variables.len() == MAX_VARIABLES {
                let message = format!("{} is a variable more than the {MAX_VARIABLES} that are supported", cited(name));
                return Err(Problem::error(Code::Unsupported, message));
            }
            self.variables.insert(position, variable);
        }
        Ok(variable)
    }

    fn parse<'a>(&mut self, text: &'a str, limits: Limits) -> Result<Formula, FormulaError<'a>> {
        let syntax = |message: String, piece| (Problem::error(Code::Syntax, message), piece);
        let (mut group, mut outer, mut wants_operand) = (OpenGroup::default(), Vec::new(), true);
        let mut last = text;
        for token in tokens(text) {
            last = token;
            let operand = match (token, wants_operand) {
                ("!", true) => {
                    group.negates ^= true;
                    continue;
                }
                ("(", true) => {
                    outer.push(std::mem::replace(&mut group, OpenGroup { opening: token, ..OpenGroup::default() }));
                    continue;
                }
                ("&" | "|", false) => {
                    if token == "|" {
                        self.close_term(&mut group, limits).map_err(|problem| (problem, token))?;
                    }
                    wants_operand = true;
                    continue;
                }
                (")", false) => {
                    let around = outer.pop().ok_or_else(|| syntax("this `)` closes nothing".into(), token))?;
                    self.close_group(std::mem::replace(&mut group, around), limits)
                        .map_err(|problem| (problem, token))?
                }
                ("&" | "|" | ")", true) => return Err(syntax(format!("expected a variable before `{token}`"), token)),
                (_, false) => return Err(syntax(format!("expected `&` or `|` before {}", cited(token)), token)),
                (r"\true" | "true", true) => Formula::TRUE,
                (r"\false" | "false", true) => Formula::FALSE,
                (name, true) => {
                    let variable = self.declare(name).map_err(|problem| (problem, token))?;
                    self.diagram.variable(variable)
                }
            };
            group.factors.push(if std::mem::take(&mut group.negates) { self.diagram.not(operand) } else { operand });
            wants_operand = false;
        }
        if wants_operand {
            let problem = Problem::error(Code::Syntax, format!("the formula ends after {}", cited(last)));
            return Err((problem.help("a transition is `source formula target`"), last));
        }
        if !outer.is_empty() {
            return Err(syntax("this `(` is not closed".into(), group.opening));
        }
        self.close_group(group, limits).map_err(|problem| (problem, text))
    }

    /// Ends a conjunction: its factors become one operand of `|`.
    fn close_term(&mut self, group: &mut OpenGroup, limits: Limits) -> Result<(), Problem> {
        group.terms.push(self.diagram.join(BooleanOperator::And, &mut group.factors, limits)?);
        group.factors.clear();
        Ok(())
    }

    /// Ends a group, and returns the disjunction of its terms.
    fn close_group(&mut self, mut group: OpenGroup, limits: Limits) -> Result<Formula, Problem> {
        self.close_term(&mut group, limits)?;
        Ok(self.diagram.join(BooleanOperator::Or, &mut group.terms, limits)?)
    }
}

/// Splits a formula into operators, parentheses and names.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || matches!(c, '!' | '&' | '|' | '(' | ')'));
        let token;
        (token, rest) = rest.split_at(end.map_or(rest.len(), |end| end.max(1)));
        (!token.is_empty()).then_some(token)
    })
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::automaton::{Edge, NfaGraph, NfaState};
    use crate::lower::formulas::FormulaNfa;
    use crate::testing::for_seeds;
    use crate::textbook::oracle;

    /// A text over four variables with its truth table: bit n is its value under the nth assignment.
    fn random_formula(rng: &mut Rng, depth: usize) -> (String, u16) {
        const VARIABLES: [(&str, u16); 6] =
            [("a0", 0xFF00), ("a2", 0xF0F0), ("a9", 0xCCCC), ("a10", 0xAAAA), (r"\true", 0xFFFF), (r"\false", 0)];
        if depth == 0 {
            let (text, table) = VARIABLES[rng.usize(..VARIABLES.len())];
            return (text.into(), table);
        }
        let [(a, first), (b, second), (c, third)] = [(); 3].map(|()| random_formula(rng, depth - 1));
        match rng.u8(..4) {
            0 => (format!("!{a}"), !first),
            1 => (format!("({a}|{b} & {c})"), first | second & third),
            2 => (format!("( !{a}&{b} | {c} )"), !first & second | third),
            _ => (format!("({a} & {b})"), first & second),
        }
    }

    #[test]
    fn edges_stand_for_the_assignments_of_their_truth_tables() {
        for_seeds(200, |rng| {
            let (mut formulas, limits) = (FormulaParser::default(), Limits::default());
            formulas.get("a10 | a9 | a2 | a0", limits).ok().unwrap();
            let (mut edges, mut expected) = (Vec::new(), Vec::new());
            for _ in 0..6 {
                let (depth, [from, to]) = (rng.usize(..4), [(); 2].map(|()| NfaState(rng.u32(..3))));
                let (text, table) = random_formula(rng, depth);
                edges.push(Edge { from, label: formulas.get(&text, limits).ok().unwrap(), to });
                expected.extend(
                    (0..16).filter(|bits| table >> bits & 1 == 1).map(|bits| (from, format!("{bits:04b}"), to)),
                );
            }
            let graph = NfaGraph {
                alphabet: Default::default(),
                starts: vec![NfaState(0)],
                finals: vec![false, false, true],
                edges,
            };
            let nfa = FormulaNfa { diagram: formulas.diagram, variables: formulas.variables, graph };
            let spelled = nfa.to_explicit_nfa(limits).unwrap();
            let text =
                |edge: &Edge<_>| (edge.from, spelled.alphabet.text(Option::unwrap(edge.label)).to_owned(), edge.to);
            let mut found: Vec<_> = spelled.edges.iter().map(text).collect();
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
            assert_eq!(nfa.minimal_dfa(limits).unwrap().0, oracle::minimal_dfa(&spelled));
        });
    }
}
