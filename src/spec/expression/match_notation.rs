//! Turns the tokens of a `match` statement, which is fsac's own notation, into lexemes.

use super::lexeme::Lexeme;
use super::lints;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::regex::{Operator, RepeatBounds};
use crate::source::{Code, Problem, Span, closest_match};
use crate::spec::block_kind::BlockKind;
use crate::spec::block_table::BlockTable;
use crate::spec::checker::Checker;
use crate::spec::literal;
use crate::spec::syntax::{ExpressionSyntax, Rule, TokenForm};

/// The lexemes of the expression. `None` if it has an error, or refers to a block that has one.
pub(super) fn lexemes<'a>(
    checker: &mut Checker<'a, '_>,
    syntax: &ExpressionSyntax,
    blocks: &BlockTable,
) -> Option<Vec<Lexeme<'a>>> {
    let source = checker.source;
    let (mut lexemes, mut are_references_valid, mut rest) = (Vec::new(), true, &syntax.tokens[..]);
    while let [(rule, span), after @ ..] = rest {
        let (text, mut length) = (&source.text[span.clone()], 1);
        match rule {
            Rule::letters => push_letters(checker, span.clone(), &mut lexemes),
            Rule::quoted | Rule::class => {
                lexemes.push(Lexeme::Text(literal::token(source, checker.context, span.clone())))
            }
            Rule::comma => check_continuation(checker, span, after.first().map(|next| &next.1)),
            Rule::braced => match parse_repetition(text) {
                Ok(times) => lexemes.push(Lexeme::Operator(Operator::Repeat(times), span.clone())),
                Err(problem) => checker.report(problem, span),
            },
            Rule::reference => {
                // A name such as `old-words` is several tokens, so each token that follows without a space is a
                // possible end. The bound keeps a long expression from taking quadratic time.
                const MAX_NAME_TOKENS: usize = 16;
                let adjacent =
                    rest.windows(2).take(MAX_NAME_TOKENS).take_while(|pair| pair[0].1.end == pair[1].1.start);
                let ends: Vec<usize> = [span.end].into_iter().chain(adjacent.map(|pair| pair[1].1.end)).collect();
                let (position, last) = resolve_reference(checker, span.start, &ends, blocks);
                length += last;
                are_references_valid &= position.is_some();
                lexemes.extend(position.map(|position| Lexeme::Reference(position, span.start..ends[last])));
            }
            _ => lexemes.push(operator_lexeme(text, span.clone())),
        }
        rest = &rest[length..];
    }
    lints::lint_match(checker, &lexemes);
    (are_references_valid && checker.is_valid()).then_some(lexemes)
}

/// The lexeme for a token of the grammar's rule `operator`.
fn operator_lexeme<'a>(text: &str, span: Span) -> Lexeme<'a> {
    let operator = match text {
        "." => return Lexeme::Any(span),
        "∅" => return Lexeme::Nothing(span),
        "(" => Operator::Open,
        ")" => Operator::Close,
        "*" => Operator::Repeat(RepeatBounds::STAR),
        "+" => Operator::Repeat(RepeatBounds::PLUS),
        "?" => Operator::Repeat(RepeatBounds::OPTIONAL),
        "!" => Operator::Not,
        "&" => Operator::And,
        "-" => Operator::Minus,
        _ => Operator::Or,
    };
    Lexeme::Operator(operator, span)
}

/// Parses `{3}`, `{2,5}` or `{2,}`.
fn parse_repetition(braced: &str) -> Result<RepeatBounds, Problem> {
    // A number that overflows becomes the largest one, so that the limit on states reports it.
    let count = |text: &str| {
        let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| text.parse().unwrap_or(usize::MAX))
    };
    let inside = braced[1..braced.len() - 1].trim();
    let times = match inside.split_once(',').map(|(least, most)| (least.trim(), most.trim())) {
        None => count(inside).map(|exactly| (exactly, Some(exactly))),
        Some((least, "")) => count(least).map(|least| (least, None)),
        Some((least, most)) => count(least).zip(count(most).map(Some)),
    };
    match times {
        Some((least, Some(most))) if least > most => {
            Err(Problem::error(Code::Syntax, "this range of repetitions runs backwards")
                .help(format!("write `{{{most},{least}}}`")))
        }
        Some((least, most)) => Ok(RepeatBounds { least, most }),
        None => Err(Problem::error(Code::Syntax, "expected a number of repetitions")
            .help("write `{3}`, `{2,5}` or `{2,}`; a choice is `(a|b)`, and a brace as a symbol is \"{\"; `textbook` in place of `match` reads `{a,b}` as a set")),
    }
}

/// Checks a comma, which is allowed only at the end of a line, to continue the expression. Warns if the next line looks
/// like a statement of its own.
fn check_continuation(checker: &mut Checker, comma: &Span, next: Option<&Span>) {
    let (Some(next), text) = (next, &checker.source.text) else { return };
    if !text[comma.end..next.start].contains('\n') {
        let help = "write `|` for a choice, or \",\" for the symbol; at the end of a line, a comma continues it";
        checker.report(Problem::error(Code::Syntax, "a comma is not an operator").help(help), comma);
    } else if BlockKind::has_keyword(&text[next.clone()]) && text[next.end..].starts_with(' ') {
        let message = format!("`{}` is part of the expression before, which ends in a comma", &text[next.clone()]);
        checker
            .report(Problem::warning(Code::Notation, message).help("remove that comma to start a new statement"), next);
    }
}

/// Appends the lexemes for a run of bare characters, which is cut at each `ε` and `λ` that stands for the empty word.
/// Those two are ordinary letters in a run that has another Greek letter, or that the declared alphabet spells.
fn push_letters<'a>(checker: &mut Checker<'a, '_>, span: Span, lexemes: &mut Vec<Lexeme<'a>>) {
    let (source, is_empty_word) = (checker.source, |c: char| matches!(c, 'ε' | 'λ'));
    let text = &source.text[span.clone()];
    let is_declared = checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok());
    let is_greek = text.contains(|c| matches!(c, 'Ά'..='ώ' | 'ἀ'..='ῼ') && !is_empty_word(c));
    let mut cuts = vec![span.start];
    if !is_greek && !is_declared {
        cuts.extend(text.match_indices(is_empty_word).flat_map(|(at, c)| [span.start + at, span.start + at + c.len()]));
    }
    cuts.push(span.end);
    cuts.dedup();
    lexemes.extend(cuts.windows(2).map(|ends| Lexeme::Text(literal::token(source, checker.context, ends[0]..ends[1]))));
}

/// Resolves the `@name` at the offset `start`. A name such as `old-words` can contain operators, so `ends` lists the
/// offsets at which it may end, and the longest name of a block wins.
///
/// Returns the position of the block, and the index in `ends` of the name's end. The position is `None` if the block is
/// invalid, or unknown, which is reported.
pub fn resolve_reference(
    checker: &mut Checker,
    start: usize,
    ends: &[usize],
    blocks: &BlockTable,
) -> (Option<usize>, usize) {
    let (source, span) = (checker.source, &(start..ends[0]));
    let name = literal::token(source, checker.context, start + 1..span.end);
    let mut longer = (1..ends.len()).rev().filter(|_| name.form == TokenForm::Bare);
    let longer = longer.find_map(|end| Some((blocks.position(&nfc(&source.text[start + 1..ends[end]]))?, end)));
    if let Some((position, end)) = longer.or(blocks.position(&name.text).map(|position| (position, 0))) {
        return (blocks.is_valid(position).then_some(position), end);
    }
    let problem = if span.len() == 1 {
        Problem::error(Code::Syntax, "expected the name of a block after `@`").help("for the symbol, write \"@\"")
    } else {
        let help = closest_match(&name.text, blocks.names()).map_or_else(
            || "`@` names a block that stands above this one in the same file".into(),
            |meant| format!("did you mean {}?", cited(meant)),
        );
        Problem::error(Code::UnknownBlock, format!("no earlier block is named {}", cited(&name.text))).help(help)
    };
    checker.report(problem, span);
    (None, 0)
}
