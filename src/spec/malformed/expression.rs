//! Syntax errors in the tokens of a `match` or `pattern` statement.

use super::MalformedStatement;
use crate::automaton::show::cited;
use crate::regex::Notation;
use crate::source::{Code, Problem, SourceText, Span};
use crate::spec::syntax::{ExpressionSyntax, Rule};

/// The error for a token that the expression cannot hold, if there is one. Textbook notation has its own scanner, which
/// finds its errors later.
pub fn check_expression(source: &SourceText, syntax: &ExpressionSyntax) -> Option<Problem> {
    match (syntax.notation, &syntax.tokens[..]) {
        (Notation::Pattern, [(Rule::slashed, _)]) | (Notation::Textbook, _) => None,
        (Notation::Pattern, tokens) => {
            let span = tokens.first().map_or(syntax.keyword.span.clone(), |token| token.1.clone());
            let problem = Problem::error(Code::Syntax, "expected a pattern between two slashes").at(source, span, "");
            Some(problem.help(r"write it on one line, as in `pattern /\d+/`; a slash within it is `\/`"))
        }
        (Notation::Match, tokens) => other_regex_syntax(source, tokens).or_else(|| {
            let odd = tokens.iter().find(|token| matches!(token.0, Rule::unclosed | Rule::stray))?;
            let statement = MalformedStatement { source, tokens: vec![odd.clone()] };
            Some(statement.bad_token_error().unwrap_or_else(|| statement.unexpected_token_error(0)))
        }),
    }
}

/// The error for syntax that other programs' regular expressions have and `match` lacks, such as `(?:` or `\p{L}`. The
/// general error for it would be misleading.
fn other_regex_syntax(source: &SourceText, tokens: &[(Rule, Span)]) -> Option<Problem> {
    let (span, what) = tokens.iter().enumerate().find_map(|(at, (rule, span))| {
        let (text, rest) = (&source.text[span.clone()], &source.text[span.start..]);
        let is_escaped = at > 0 && source.text[..span.start].ends_with('\\');
        match rule {
            Rule::unclosed | Rule::stray if is_escaped => Some((span.start - 1..span.start + 1, "an escape")),
            Rule::operator if rest.starts_with("(?") => {
                let length = 2 + usize::from(rest[2..].starts_with([':', '=', '!', '<']));
                Some((span.start..span.start + length, "a kind of group"))
            }
            Rule::class if text.starts_with("[[:") && text[3..].ends_with(":]") => {
                Some((span.start + 1..span.end, "a named class"))
            }
            Rule::braced
                if text.contains(char::is_alphabetic)
                    && [r"\p", r"\P"].iter().any(|escape| source.text[..span.start].ends_with(escape)) =>
            {
                Some((span.start - 2..span.end, "a Unicode class"))
            }
            _ => None,
        }
    })?;
    let span = span.start..source.text.ceil_char_boundary(span.end);
    let message =
        format!("{} is {what} in other programs' expressions, but not in `match`", cited(&source.text[span.clone()]));
    Some(Problem::error(Code::Syntax, message).at(source, span, "").help("write `pattern /…/` in place of `match`"))
}
