//! Syntax errors in the rules of a grammar.

use super::MalformedStatement;
use crate::source::{Problem, SourceText, Span};
use crate::spec::syntax::Rule;

/// The first syntax error in the rule with these tokens, if there is one.
pub fn check_production(source: &SourceText, tokens: &[(Rule, Span)]) -> Option<Problem> {
    const RULE_HELP: &str = "a rule reads `NONTERMINAL -> SYMBOLS | SYMBOLS`, as in `S -> a S | ε`";
    let statement = MalformedStatement { source, tokens: tokens.to_vec() };
    let is_arrow = |at: usize| matches!(statement.rule(at), Some(Rule::arrow | Rule::defines));
    if !is_arrow(1) || statement.rule(0) != Some(Rule::bare) {
        return Some(statement.error(0, "the left side of a rule is one nonterminal, without quotes").help(RULE_HELP));
    }
    // Whether the current alternative has no symbol yet.
    let mut is_empty = true;
    for at in 2..=tokens.len() {
        let continues =
            || tokens.get(at + 1).is_none_or(|next| source.text[tokens[at].1.end..next.1.start].contains('\n'));
        match statement.rule(at) {
            None | Some(Rule::bar) if is_empty => {
                return Some(statement.error(at, "expected a symbol here").help("write `ε` for the empty word"));
            }
            None | Some(Rule::bar) => is_empty = true,
            Some(Rule::terminal | Rule::quoted | Rule::class) => is_empty = false,
            Some(Rule::comma) if continues() => {}
            Some(Rule::comma | Rule::arrow) if (at..tokens.len()).any(is_arrow) => {
                return Some(
                    statement
                        .error(at, "a second rule begins inside this one")
                        .help("end each rule with `;` or a line end"),
                );
            }
            Some(Rule::comma) => {
                return Some(statement.error(at, "a comma does not separate alternatives").help(RULE_HELP));
            }
            Some(_) => {
                return Some(statement.bad_token_error().unwrap_or_else(|| statement.unexpected_token_error(at)));
            }
        }
    }
    None
}
