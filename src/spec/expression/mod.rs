//! Checks `regex` blocks.
//!
//! Each of the three notations has a module that turns its text into the same flat list of lexemes. This module works
//! out the alphabet, and feeds the lexemes to the one expression parser.

pub mod label_lints;
mod lexeme;
mod lints;
mod match_notation;
mod pattern;
mod textbook;

use std::sync::Arc;

use super::block_table::{BlockTable, CheckedExpression};
use super::char_class::lint_partly_repeated_letter;
use super::checker::Checker;
use super::syntax::{ExpressionSyntax, TokenForm};
use crate::automaton::Alphabet;
use crate::automaton::show::{cited, counted};
use crate::regex::{Atom, Notation, Operator, Parser, RegexSyntaxError, RepeatBounds};
use crate::source::{Code, Problem, Span};

use lexeme::Lexeme;
pub use textbook::signs::is_reserved as is_reserved_in_textbook;

/// Checks the block's one expression, and parses it. `None` if it has an error, or refers to a block that has one.
pub fn check(checker: &mut Checker, blocks: &mut BlockTable) -> Option<CheckedExpression> {
    let syntax = only_expression(checker)?;
    let (notation, span) = (syntax.notation, syntax.span());
    let mut assumed = None;
    let lexemes = match notation {
        Notation::Match => match_notation::lexemes(checker, syntax, blocks)?,
        Notation::Textbook => textbook::lexemes(checker, syntax, blocks)?,
        Notation::Pattern => pattern::lexemes(checker, syntax, &mut assumed)?,
    };
    let (references, mut referenced) = referenced_blocks(checker, &lexemes, blocks)?;
    let has_sigma = notation == Notation::Textbook && lexemes.iter().any(|lexeme| matches!(lexeme, Lexeme::Any(_)));
    referenced.extend(checker.context.options.exercise_alphabet.clone().filter(|_| has_sigma));
    let (assumed, omitted) = assumed.unzip();
    // A declared alphabet comes first, then the one that a pattern assumes, and then the symbols that are used.
    let alphabet =
        checker.alphabet.clone().or(assumed).unwrap_or_else(|| Arc::new(inferred_alphabet(&lexemes, &referenced)));
    if checker.alphabet.is_none() && referenced.is_empty() {
        warn_of_implied_alphabet(checker, &lexemes, &alphabet);
    }
    warn_of_partly_repeated_letters(checker, &lexemes, &alphabet);

    let mut parser = Parser::new(&checker.source.text);
    for lexeme in &lexemes {
        if let Err(mistake) = feed_parser(checker, &mut parser, lexeme, &alphabet, &references) {
            return report_parse_error(checker, mistake, notation);
        }
        checker.or_report(parser.check_size(checker.context.limits()))?;
    }
    match parser.finish(alphabet, span.end..span.end) {
        Ok((regex, joints)) => {
            lints::warn_of_no_effect_operators(checker, &regex, &joints, blocks);
            Some(CheckedExpression {
                notation,
                regex,
                references,
                span,
                omitted,
                declares_alphabet: checker.alphabet.is_some(),
            })
        }
        Err(mistake) => report_parse_error(checker, mistake, notation),
    }
}

/// The block's expression statement. It is an error if there are none or several.
fn only_expression<'a>(checker: &mut Checker<'a, '_>) -> Option<&'a ExpressionSyntax<'a>> {
    let block = checker.block;
    match &block.expressions[..] {
        [only] => return Some(only),
        [] if checker.is_valid() => checker.report(
            Problem::error(Code::Incomplete, "the block has no expression").help("add one, as in `match (a|b)* abb`"),
            &block.name.span,
        ),
        [] => {}
        [first, second, ..] => {
            let what =
                if first.notation == second.notation { format!("`{}`", first.notation) } else { "expression".into() };
            let problem = Problem::error(Code::Duplicate, format!("a `regex` block has just one {what}"));
            checker.report(problem.help("join the expressions with `|` or `&`"), &second.keyword.span);
        }
    }
    None
}

/// Reports an error of the expression parser, with better help where the notation is the likely cause. Always returns
/// `None`.
fn report_parse_error<T>(
    checker: &mut Checker,
    RegexSyntaxError { message, help, span }: RegexSyntaxError,
    notation: Notation,
) -> Option<T> {
    let help = match &checker.source.text[span.clone()] {
        "+" if notation == Notation::Textbook => {
            "`+` is a choice here and needs two sides; one or more is `a⁺` or `a^+`, and the symbol is \"+\""
        }
        _ if checker.source.text[..span.start].ends_with('\\') && notation == Notation::Match => {
            "a backslash escapes nothing here: put the symbol in quotes, or write `pattern /…/` in place of `match`"
        }
        _ => help,
    };
    checker.report(Problem::error(Code::Syntax, message).help(help), &span);
    None
}

/// The positions of the blocks that `lexemes` refer to, ascending and without repeats, and the alphabets of those
/// blocks.
fn referenced_blocks(
    checker: &mut Checker,
    lexemes: &[Lexeme],
    blocks: &mut BlockTable,
) -> Option<(Vec<usize>, Vec<Arc<Alphabet>>)> {
    let mut references: Vec<(usize, &Span)> = lexemes
        .iter()
        .filter_map(
            |lexeme| if let Lexeme::Reference(position, span) = lexeme { Some((*position, span)) } else { None },
        )
        .collect();
    references.sort_by_key(|&(position, _)| position);
    references.dedup_by_key(|&mut (position, _)| position);
    let mut alphabets = Vec::new();
    for &(position, span) in &references {
        let alphabet = checker.or_report(blocks.alphabet(position))?;
        checker.charge_symbols(alphabet.len(), span).then_some(())?;
        check_referenced_alphabet(checker, &alphabet, span);
        alphabets.push(alphabet);
    }
    Some((references.into_iter().map(|(position, _)| position).collect(), alphabets))
}

/// Reports an error if a block that is referred to at `span` has a symbol which this block's declared alphabet lacks.
fn check_referenced_alphabet(checker: &mut Checker, referenced: &Alphabet, span: &Span) {
    let Some(declared) = checker.alphabet.clone() else { return };
    if let Some(symbol) = referenced.texts().find(|text| declared.get(text).is_none()) {
        let problem = Problem::error(
            Code::UnknownSymbol,
            format!("this block has the symbol {}, which the alphabet lacks", cited(symbol)),
        );
        checker.report(problem.help("add it to `alphabet`, or leave `alphabet` out"), span);
    }
}

/// Warns of a wildcard or a complement in a block without an alphabet. It ranges over just the symbols that the
/// expression mentions, whereas in other tools it ranges over all characters.
fn warn_of_implied_alphabet(checker: &mut Checker, lexemes: &[Lexeme], alphabet: &Alphabet) {
    let first = lexemes.iter().find_map(|lexeme| match lexeme {
        Lexeme::Any(span) | Lexeme::Operator(Operator::Not, span) => Some(span),
        _ => None,
    });
    if let Some(span) = first {
        let (mark, symbols) = (&checker.source.text[span.clone()], counted(alphabet.len(), "symbol"));
        let problem = Problem::warning(
            Code::ImpliedAlphabet,
            format!("`{mark}` ranges over just the {symbols} that the expression mentions"),
        );
        let help = if checker.block.kind.span.is_empty() {
            "write the symbols out, or put the expression in a `regex` block with an `alphabet`"
        } else {
            "say which symbols there are, as in `alphabet [a-z]`"
        };
        checker.report(problem.help(help), span);
    }
}

/// The alphabet of a block that declares none: the symbols of the blocks that it refers to, and the characters of its
/// classes and of each word that those symbols cannot spell.
fn inferred_alphabet(lexemes: &[Lexeme], referenced: &[Arc<Alphabet>]) -> Alphabet {
    let inherited = Alphabet::declared(referenced.iter().flat_map(|alphabet| alphabet.texts()).collect());
    let texts = lexemes.iter().filter_map(|lexeme| if let Lexeme::Text(token) = lexeme { Some(token) } else { None });
    let own = texts.filter(|token| matches!(token.form, TokenForm::Class(_)) || inherited.split(token.word()).is_err());
    Alphabet::union(&[referenced, &[Checker::implied_alphabet(own).into()]].concat())
}

/// Warns of each repetition that applies to just the last code point of a letter.
fn warn_of_partly_repeated_letters(checker: &mut Checker, lexemes: &[Lexeme], alphabet: &Alphabet) {
    for pair in lexemes.windows(2) {
        let (Some(text), Lexeme::Operator(Operator::Repeat(times), span)) = (pair[0].bare(), &pair[1]) else {
            continue;
        };
        if let Some(problem) = lint_partly_repeated_letter(text, *times == RepeatBounds::OPTIONAL)
            && alphabet.split(text).is_ok_and(|word| word.last().is_some_and(|&last| alphabet.char(last).is_some()))
        {
            checker.report(problem, &(pair[0].span().start..span.end));
        }
    }
}

/// Passes one lexeme to `parser`, with its text converted to symbols of `alphabet`.
fn feed_parser(
    checker: &mut Checker,
    parser: &mut Parser,
    lexeme: &Lexeme,
    alphabet: &Alphabet,
    references: &[usize],
) -> Result<(), RegexSyntaxError> {
    let span = lexeme.span().clone();
    match lexeme {
        Lexeme::Operator(operator, _) => parser.operator(*operator, span)?,
        Lexeme::Any(_) => parser.atom(Atom::Any, span),
        Lexeme::Nothing(_) => parser.atom(Atom::Nothing, span),
        Lexeme::Reference(position, _) => {
            parser.atom(Atom::Automaton(references.partition_point(|at| at < position)), span);
        }
        Lexeme::Text(token) if matches!(token.form, TokenForm::Class(_)) => {
            parser.atom(Atom::OneOf(checker.class_symbols(alphabet, token)), span);
        }
        Lexeme::Text(token) => match checker.split(alphabet, token.word(), &span).unwrap_or_default() {
            // An operator after bare symbols applies to the last of them only.
            word if token.form == TokenForm::Bare && !word.is_empty() => {
                for symbol in word {
                    parser.symbol(symbol, alphabet.text(symbol), span.clone());
                }
            }
            word => parser.atom(Atom::Word(word), span),
        },
    }
    Ok(())
}
