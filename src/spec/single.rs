//! A file that holds just an expression. It is checked as the `regex` block that it would be.

use std::sync::Arc;

use pest::Parser;

use super::checker::Checker;
use super::library::Library;
use super::syntax::{BlockSyntax, ExpressionSyntax, Form, Grammar, Rule, Token, parts};
use super::{check_block, malformed};
use crate::automaton::Alphabet;
use crate::pipeline::Block;
use crate::read::Reading;
use crate::regex::Notation;
use crate::source::{Code, Problem, SourceText, Span, is_padding};

type Tokens = Vec<(Rule, Span)>;

/// `alphabet` counts as declared. `None` if there are errors, which are reported.
pub fn read_expression(
    source: &SourceText,
    notation: Notation,
    name: &str,
    alphabet: Option<Arc<Alphabet>>,
    reading: &mut Reading,
) -> Option<Block> {
    let tokens = match notation {
        Notation::Match => match_tokens(source),
        Notation::Textbook => line(source, |line| line.starts_with("# ") || line == "#", reading),
        Notation::Pattern => pattern_tokens(source, reading),
    };
    let tokens = tokens.map_err(|problem| reading.report(problem)).ok()?;
    let start = tokens.first().map_or(0, |first| first.1.start);
    let word = |text| Token { form: Form::Bare, text: std::borrow::Cow::Borrowed(text), span: start..start };
    let expression = ExpressionSyntax { notation, keyword: word(""), tokens };
    if let Some(problem) = (notation == Notation::Match).then(|| malformed::expression(source, &expression)).flatten() {
        reading.report(problem);
        return None;
    }
    let block = BlockSyntax { expressions: vec![expression], ..BlockSyntax::new(word("regex"), word(name)) };
    let mut library = Library::new(reading.limits());
    let mut checker = Checker::new(source, reading, &block)?;
    checker.alphabet = alphabet;
    check_block(&mut checker, name, &mut library, true);
    library.into_blocks().pop()
}

fn second_expression(source: &SourceText, span: Span) -> Problem {
    Problem::error(Code::Syntax, "the file goes on after its expression")
        .at(source, span, "")
        .help("write one expression, on one line; several go into the `regex` blocks of a spec")
}

fn match_tokens(source: &SourceText) -> Result<Tokens, Problem> {
    let Some(file) = Grammar::parse(Rule::expression_file, &source.text).ok().and_then(|mut pairs| pairs.next()) else {
        return Ok(Vec::new());
    };
    let (tokens, read) = (parts(file.clone()), file.as_span().end());
    let rest = source.text[read..].trim_start_matches(is_padding);
    if rest.is_empty() || (rest.starts_with('#') && !rest.trim_end().contains('\n')) {
        return Ok(tokens);
    }
    Err(second_expression(source, source.text.len() - rest.len()..source.text.len()))
}

/// The one line that is neither blank nor a comment, without the space around it.
fn line(source: &SourceText, is_comment: fn(&str) -> bool, reading: &mut Reading) -> Result<Tokens, Problem> {
    let lines = source.text.lines().map(|line| line.trim_matches(is_padding));
    let mut spans = lines.filter(|line| !line.is_empty() && !is_comment(line)).map(|line| source.span_of(line));
    let Some(span) = spans.next() else {
        return Err(Problem::error(Code::Incomplete, "there is no expression").help("write one, as in `(a|b)*abb`"));
    };
    if let Some(at) = source.text[span.clone()].find(" # ").map(|at| span.start + at + 1) {
        let problem = Problem::warning(Code::Notation, "`#` is read as a symbol").at(source, at..at + 1, "");
        reading.report(problem.help("a comment needs a spec, or in a textbook's notation a line of its own"));
    }
    spans.next().map_or(Ok(vec![(Rule::unslashed, span)]), |second| Err(second_expression(source, second)))
}

fn pattern_tokens(source: &SourceText, reading: &mut Reading) -> Result<Tokens, Problem> {
    let text = source.text.trim_matches('\n');
    let (span, flags) = (source.span_of(text), text.strip_prefix("(?").and_then(|rest| rest.split(')').next()));
    if flags.is_some_and(|flags| flags.contains('x') && flags.bytes().all(|byte| byte.is_ascii_lowercase())) {
        return Ok(vec![(Rule::unslashed, span)]);
    }
    if text.is_empty() || text.contains('\n') {
        return line(source, |_| false, reading);
    }
    let doubt = if text.len() > 2 && text.starts_with('/') && text.trim_end_matches(['i', 'g']).ends_with('/') {
        Some((
            "the slashes around this pattern are read as symbols",
            r"a file holds the pattern without them; a slash that is meant is `\/`",
        ))
    } else if text.trim() != text && !text.trim_start().ends_with(r"\ ") {
        Some(("the space at an end of this pattern is read as a symbol", "remove it, or write `[ ]` if it is meant"))
    } else {
        None
    };
    if let Some((message, help)) = doubt {
        reading.report(Problem::warning(Code::Notation, message).at(source, span.clone(), "").help(help));
    }
    Ok(vec![(Rule::unslashed, span)])
}
