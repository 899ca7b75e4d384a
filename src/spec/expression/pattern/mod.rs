//! Turns a `pattern` such as `/\d{3}-\d{4}/` into lexemes.
//!
//! This is the notation of programming languages. The regex-syntax crate parses it, and `flatten` turns its tree into a
//! list.

mod characters;
mod dialects;
mod flatten;
mod refusals;

use std::sync::Arc;

use regex_syntax::ast;

use super::lexeme::Lexeme;
use crate::automaton::Alphabet;
use crate::automaton::unicode::ComposedText;
use crate::pipeline::OmittedChars;
use crate::read::class_chars;
use crate::source::{Code, Problem, Span};
use crate::spec::checker::Checker;
use crate::spec::syntax::{ExpressionSyntax, Rule, Token, TokenForm};
use flatten::{Flattener, PatternItem};

/// An error or a warning, with its span in the pattern and not in the spec.
type PatternError = (Problem, ast::Span);

/// The flags that affect which characters match, or which warnings apply.
#[derive(Clone, Copy, Default)]
struct PatternFlags {
    /// The flag `i`.
    ignores_case: bool,
    /// The flag `s`.
    dot_matches_newline: bool,
    /// The flag `x`.
    ignores_space: bool,
    /// The flag `u` within the pattern. After the closing slash it is JavaScript's, under which `\w` is ASCII too.
    asks_for_unicode: bool,
}

/// The lexemes of the pattern, or `None` if it has an error.
///
/// If the block declares no alphabet and the pattern has a dot or a negated class, `assumed` is set to the alphabet
/// that these range over, and to the other characters that they would match.
pub(super) fn lexemes<'a>(
    checker: &mut Checker<'a, '_>,
    syntax: &ExpressionSyntax,
    assumed: &mut Option<(Arc<Alphabet>, OmittedChars)>,
) -> Option<Vec<Lexeme<'a>>> {
    let (span, flag_letters) = split_slashes(checker, syntax)?;
    let text = ComposedText::new(&checker.source.text[span.clone()]);
    let flags = PatternFlags {
        ignores_case: flag_letters.contains('i'),
        dot_matches_newline: flag_letters.contains('s'),
        ignores_space: flag_letters.contains('x'),
        asks_for_unicode: false,
    };
    let mut flattener = Flattener::new(&text, span.start, flags, checker.context.limits());
    let parsed = ast::parse::ParserBuilder::new().ignore_whitespace(flags.ignores_space).build().parse(&text.text);
    if let Err((problem, at)) =
        parsed.map_err(|error| refusals::convert(&error)).and_then(|ast| flattener.visit_whole(&ast, checker))
    {
        checker.report(problem, &flattener.locate(&at));
        return None;
    }
    for (problem, span) in flattener.warnings {
        checker.report(problem, &span);
    }
    let (declared, mentions) = (checker.alphabet.clone(), flattener.classes.mentions);
    let assumes_alphabet = declared.is_none() && mentions.has_negation;
    let universe = declared.as_deref().map_or_else(|| mentions.assumed_alphabet(), characters::of_alphabet);
    let mut omitted = OmittedChars::outside(&universe);
    let (mut lexemes, mut symbol_count) = (Vec::new(), 0);
    for step in flattener.items {
        let (characters, span) = match step {
            PatternItem::Lexeme(lexeme) => {
                lexemes.push(lexeme);
                continue;
            }
            PatternItem::OneOf(characters, span) => (characters, span),
        };
        // As a wildcard, `.` also matches symbols of several characters, which no class can. That is right unless the
        // alphabet has the line end, which `.` may have to exclude.
        if declared.as_ref().is_some_and(|alphabet| alphabet.get("\n").is_none())
            && &checker.source.text[span.clone()] == "."
        {
            lexemes.push(Lexeme::Any(span));
            continue;
        }
        if assumes_alphabet {
            omitted.push_class(characters.outside(&universe));
        }
        let ranges = characters.restricted_to(&universe);
        // Classes that are too many together are refused now, before the first of them is spelled out.
        symbol_count += ranges.iter().map(|range| range.size_hint().0).sum::<usize>();
        if checker.context.limits().check_transitions(symbol_count).is_err() {
            checker.charge_symbols(symbol_count, &span);
            return None;
        }
        if ranges.is_empty() && declared.is_some() {
            let problem = Problem::error(Code::UnknownSymbol, "this matches no symbol of the alphabet");
            checker.report(problem.help("add one to `alphabet`"), &span);
        }
        lexemes.push(Lexeme::Text(Token { form: TokenForm::Class(ranges), text: "[]".into(), span }));
    }
    if assumes_alphabet {
        let ranges = characters::ranges(&universe);
        checker.charge_symbols(ranges.iter().map(|range| range.size_hint().0).sum(), &span).then_some(())?;
        *assumed = Some((Arc::new(Alphabet::of_chars(class_chars(&ranges))), omitted));
    }
    checker.is_valid().then_some(lexemes)
}

/// The span of the pattern between its slashes, and the flags after them. A pattern from a file has neither slashes nor
/// flags. `None` for an unknown flag, which is reported.
fn split_slashes<'a>(checker: &mut Checker<'a, '_>, syntax: &ExpressionSyntax) -> Option<(Span, &'a str)> {
    let (rule, span) = syntax.tokens.first()?.clone();
    let text = &checker.source.text[span.clone()];
    if rule != Rule::slashed {
        return Some((span, ""));
    }
    let (inside, flag_letters) = text[1..].rsplit_once('/')?;
    // `g`, `m` and `u` are accepted and ignored, since they change nothing when a whole word is matched.
    if let Some(letter) = flag_letters.chars().find(|&letter| !"isxgmu".contains(letter)) {
        let problem = Problem::error(Code::Syntax, format!("`{letter}` is not a flag"));
        let help = r"the flags are `i`, `s` and `x`; a slash within the pattern is `\/`";
        checker.report(problem.help(help), &(span.end - flag_letters.len()..span.end));
        return None;
    }
    Some((span.start + 1..span.start + 1 + inside.len(), flag_letters))
}

fn unsupported(what: &str, help: &str) -> Problem {
    Problem::error(Code::Unsupported, format!("{what} is not supported")).help(help)
}
