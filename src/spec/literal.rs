//! Converts the source text of a bare, quoted or bracketed token to its value, resolving escapes.

use std::ops::RangeInclusive;

use super::char_class::{self, ClassChar};
use super::syntax::{Token, TokenForm};
use crate::automaton::show::cited;
use crate::automaton::unicode::{ComposedText, nfc};
use crate::read::ReadContext;
use crate::source::{Code, Problem, SourceText, Span};

/// The quotation marks that word processors put in place of straight ones.
pub const CURLY_QUOTES: [char; 8] = ['“', '”', '„', '‘', '‚', '«', '»', '″'];

/// The token at `span`, which must be exactly one token of the grammar. Bad escapes and lints are reported.
pub fn token<'a>(source: &'a SourceText, context: &mut ReadContext, span: Span) -> Token<'a> {
    let raw = &source.text[span.clone()];
    let (form, text) = if raw.starts_with('"') {
        let chars = unescape(source, context, span.start + 1..span.end - 1, "\"\\");
        (TokenForm::Quoted, nfc(&chars.into_iter().map(|member| member.c).collect::<String>()).into_owned().into())
    } else if raw.starts_with('[') {
        (TokenForm::Class(parse_class(source, context, span.clone())), raw.into())
    } else {
        if raw.starts_with(CURLY_QUOTES) && raw.chars().nth(1).is_some() {
            context.report(at_curly_quote(
                Problem::warning(Code::Notation, "a curly quote is an ordinary character, not a quote"),
                source,
                span.start,
            ));
        }
        if source.text[span.end..].starts_with('#') {
            let problem = Problem::warning(Code::Notation, "`#` starts a comment, even right after a word").at(
                source,
                span.end..span.end + 1,
                "",
            );
            context.report(problem.help(format!("put a space before a comment, or write \"{raw}#\" in quotes")));
        }
        (TokenForm::Bare, nfc(raw))
    };
    Token { form, text, span }
}

/// Locates `problem` at the curly quote at the offset `at`, and adds the help for it.
pub fn at_curly_quote(problem: Problem, source: &SourceText, at: usize) -> Problem {
    problem.at(source, at..at + 1, "a word processor may have put this here").help("use straight quotes: \"…\"")
}

/// The characters in `span`, with escapes resolved and bad ones reported. The escapes are `\n`, `\t`, `\u{…}`, and a
/// backslash before any character of `escapable`.
fn unescape(source: &SourceText, context: &mut ReadContext, span: Span, escapable: &str) -> Vec<ClassChar> {
    let unescaped =
        |text| ComposedText::new(text).text.chars().map(|c| ClassChar { c, is_escaped: false }).collect::<Vec<_>>();
    let mut chars = Vec::new();
    let mut rest = &source.text[span.clone()];
    while let Some((before, after)) = rest.split_once('\\') {
        chars.extend(unescaped(before));
        let braced = after
            .strip_prefix("u{")
            .and_then(|inside| Some(&inside[..inside.bytes().take(9).position(|byte| byte == b'}')?]));
        let (value, length) = match (after.chars().next(), braced) {
            (_, Some(digits)) => {
                let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
                (u32::from_str_radix(digits, 16).ok().filter(|_| is_hex).and_then(char::from_u32), digits.len() + 3)
            }
            (Some('n'), _) => (Some('\n'), 1),
            (Some('t'), _) => (Some('\t'), 1),
            (c, _) => (c.filter(|&c| escapable.contains(c)), c.map_or(0, char::len_utf8)),
        };
        match value {
            Some(c) => chars.push(ClassChar { c, is_escaped: true }),
            None => {
                let escape = span.end - after.len() - 1..span.end - after.len() + length;
                let shown = cited(&source.text[escape.clone()]);
                let problem = if escapable.contains('[')
                    && after.starts_with(|c: char| "dDwWsSpPx".contains(c) || c.is_ascii_punctuation())
                {
                    Problem::error(
                        Code::Syntax,
                        format!("{shown} is an escape in other programs' classes, but not here"),
                    )
                    .help("list the characters themselves, as in `[0-9.]`, or use `pattern /…/` in a `regex` block")
                } else {
                    Problem::error(Code::Syntax, format!("{shown} is not an escape for any character"))
                        .help(r#"write `\\` for a backslash; the others are `\"`, `\n`, `\t` and `\u{e9}`"#)
                };
                context.report(problem.at(source, escape, ""));
            }
        }
        rest = &after[length..];
    }
    chars.extend(unescaped(rest));
    chars
}

/// The ranges of the class at `span`, which includes its brackets. Its errors and lints are reported.
fn parse_class(source: &SourceText, context: &mut ReadContext, span: Span) -> Vec<RangeInclusive<char>> {
    let errors = context.error_count();
    let members = unescape(source, context, span.start + 1..span.end - 1, "\"\\[]-^");
    if context.error_count() > errors {
        return Vec::new();
    }
    let mut report = |problem: Problem| context.report(problem.at(source, span.clone(), ""));
    match members[..] {
        [] => report(
            Problem::error(Code::Syntax, "this class lists no character")
                .help("list some, as in `[a-z]`; the empty word is `ε`"),
        ),
        [ClassChar { c: '^', is_escaped: false }, _, ..] => report(
            Problem::warning(Code::Notation, "`^` is an ordinary character here: a class cannot be negated")
                .help(r"list the characters you want, or write `\^`; in a `regex` block, `pattern /…/` can negate"),
        ),
        _ => {}
    }
    for warning in char_class::lints(&members) {
        report(warning);
    }
    char_class::ranges(&members, &mut report)
}
