//! Reads a file that holds just one regular expression, by checking it as a `regex` block with that one statement.

use std::sync::Arc;

use pest::Parser;

use super::block_table::BlockTable;
use super::checker::Checker;
use super::syntax::{BlockSyntax, ExpressionSyntax, Rule, SpecGrammar, Token, TokenForm, raw_tokens};
use super::{check_block, malformed};
use crate::automaton::Alphabet;
use crate::pipeline::Block;
use crate::read::ReadContext;
use crate::regex::Notation;
use crate::source::{Code, Problem, SourceText, Span, is_padding};

/// The tokens of an expression, each as its grammar rule and its span.
type RawTokens = Vec<(Rule, Span)>;

/// Reads `source` as an expression in `notation`, and returns it as a block called `name`. A given `alphabet` counts as
/// declared. `None` if there are errors, which are reported.
pub fn read_expression(
    source: &SourceText,
    notation: Notation,
    name: &str,
    alphabet: Option<Arc<Alphabet>>,
    context: &mut ReadContext,
) -> Option<Block> {
    let tokens = match notation {
        Notation::Match => match_tokens(source),
        Notation::Textbook => only_line(source, is_outside_textbook_expression, context),
        Notation::Pattern => pattern_tokens(source, context),
    };
    let tokens = tokens.map_err(|problem| context.report(problem)).ok()?;
    let start = tokens.first().map_or(0, |first| first.1.start);
    // The block's header is not in the text, so its tokens get empty spans.
    let synthetic_token =
        |text| Token { form: TokenForm::Bare, text: std::borrow::Cow::Borrowed(text), span: start..start };
    let expression = ExpressionSyntax { notation, keyword: synthetic_token(""), tokens };
    if let Some(problem) =
        (notation == Notation::Match).then(|| malformed::check_expression(source, &expression)).flatten()
    {
        context.report(problem);
        return None;
    }
    let block = BlockSyntax {
        expressions: vec![expression],
        ..BlockSyntax::new(synthetic_token("regex"), synthetic_token(name))
    };
    let mut blocks = BlockTable::new(context.limits());
    let mut checker = Checker::new(source, context, &block)?;
    checker.alphabet = alphabet;
    check_block(&mut checker, name, &mut blocks, true);
    blocks.into_blocks().pop()
}

/// Whether `line` is a comment, or only opens or closes a block of code or a formula.
fn is_outside_textbook_expression(line: &str) -> bool {
    line.starts_with("# ") || matches!(line, "#" | r"\[" | r"\]") || crate::read::markup::is_code_fence(line)
}

fn trailing_text_error(source: &SourceText, span: Span) -> Problem {
    Problem::error(Code::Syntax, "the file goes on after its expression")
        .at(source, span, "")
        .help("write one expression, on one line; several go into the `regex` blocks of a spec")
}

/// Tokenizes an expression in the notation of `match`. Only a comment may follow it.
fn match_tokens(source: &SourceText) -> Result<RawTokens, Problem> {
    let Some(file) = SpecGrammar::parse(Rule::expression_file, &source.text).ok().and_then(|mut pairs| pairs.next())
    else {
        return Ok(Vec::new());
    };
    let (tokens, read) = (raw_tokens(file.clone()), file.as_span().end());
    let rest = source.text[read..].trim_start_matches(is_padding);
    if rest.is_empty() || (rest.starts_with('#') && !rest.trim_end().contains('\n')) {
        return Ok(tokens);
    }
    Err(trailing_text_error(source, source.text.len() - rest.len()..source.text.len()))
}

/// The file's one line that is neither blank nor a comment, trimmed, as a single token. Fails if there are none or
/// several.
fn only_line(
    source: &SourceText,
    is_comment: fn(&str) -> bool,
    context: &mut ReadContext,
) -> Result<RawTokens, Problem> {
    let lines = source.text.lines().map(|line| line.trim_matches(is_padding));
    // Lines of `$$` enclose a displayed formula. A single one is an expression.
    let is_displayed = lines.clone().filter(|line| *line == "$$").count() == 2;
    let lines = lines.filter(|line| !(is_displayed && *line == "$$"));
    let mut spans = lines.filter(|line| !line.is_empty() && !is_comment(line)).map(|line| source.span_of(line));
    let Some(span) = spans.next() else {
        return Err(Problem::error(Code::Incomplete, "there is no expression").help("write one, as in `(a|b)*abb`"));
    };
    if let Some(at) = source.text[span.clone()].find(" # ").map(|at| span.start + at + 1) {
        let problem = Problem::warning(Code::Notation, "`#` is read as a symbol").at(source, at..at + 1, "");
        context.report(problem.help("a comment needs a spec, or in a textbook's notation a line of its own"));
    }
    spans.next().map_or(Ok(vec![(Rule::unslashed, span)]), |second| Err(trailing_text_error(source, second)))
}

/// The pattern in the file, as a single token. It may have several lines only if it begins with the flag `(?x)`.
/// Slashes or spaces around a one-line pattern are part of it, and get a warning.
fn pattern_tokens(source: &SourceText, context: &mut ReadContext) -> Result<RawTokens, Problem> {
    let text = source.text.trim_matches('\n');
    let (span, flags) = (source.span_of(text), text.strip_prefix("(?").and_then(|rest| rest.split(')').next()));
    if flags.is_some_and(|flags| flags.contains('x') && flags.bytes().all(|byte| byte.is_ascii_lowercase())) {
        return Ok(vec![(Rule::unslashed, span)]);
    }
    if text.is_empty() || text.contains('\n') {
        return only_line(source, |_| false, context);
    }
    let warning = if seems_delimited(text) {
        Some((
            "the slashes around this pattern are read as symbols",
            r"a file holds the pattern without them; a slash that is meant is `\/`",
        ))
    } else if text.len() > 2
        && text.matches('`').count() == 2
        && text.starts_with('`')
        && text.ends_with('`')
        && !text.contains(".*")
    {
        Some((
            "the backticks around this pattern are read as symbols",
            "a file holds the pattern without them; one that is meant is `\\x60`",
        ))
    } else if text.trim() != text && !text.trim_start().ends_with(r"\ ") {
        Some(("the space at an end of this pattern is read as a symbol", "remove it, or write `[ ]` if it is meant"))
    } else {
        None
    };
    if let Some((message, help)) = warning {
        context.report(Problem::warning(Code::Notation, message).at(source, span.clone(), "").help(help));
    }
    Ok(vec![(Rule::unslashed, span)])
}

/// Whether the slashes at the ends of `pattern` seem to enclose it. They do not if it has a further bare slash, as a
/// path has, or if it matches a comment such as `/* … */`.
fn seems_delimited(pattern: &str) -> bool {
    let inside = pattern.trim_end_matches(['i', 'g']).strip_prefix('/').and_then(|rest| rest.strip_suffix('/'));
    inside.is_some_and(|inside| {
        let is_comment = inside.starts_with(r"\*") || inside.starts_with("[*]");
        let unescaped = inside.replace(r"\/", "");
        let has_slash = unescaped.split('[').enumerate().any(|(at, part)| {
            // All but the first part begin within a class.
            part.split_once(']').filter(|_| at > 0).map_or(part, |(_, after)| after).contains('/')
        });
        !inside.is_empty() && !is_comment && !has_slash
    })
}
