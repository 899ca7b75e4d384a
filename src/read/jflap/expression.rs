//! Reads JFLAP's regular expressions, in which `+` is union, `*` is the Kleene star and `!` is the empty word.

use std::sync::Arc;

use roxmltree::Node;

use super::xml::{child, text};
use crate::automaton::Alphabet;
use crate::automaton::unicode::nfc;
use crate::pipeline::{Block, Body, Expression, NamedNfa, Written};
use crate::read::lookalikes::{Scripts, is_epsilon_letter};
use crate::read::{Labels, ReadContext};
use crate::regex::{Atom, Budget, Notation, Operator, Parser, RegexSyntaxError, RepeatBounds, thompson_nfa};
use crate::source::{Code, Problem, SourceText, message, set};

/// Parses the `<expression>` within `content`, and builds its automaton. The alphabet is the characters that it uses.
pub fn read<'a>(
    source: &SourceText,
    content: Node<'a, 'a>,
    name: &str,
    context: &mut ReadContext,
) -> Result<Block, Problem> {
    let Some(element) = child(content, "expression") else {
        return Err(Problem::error(Code::Incomplete, "there is no `<expression>`").at(source, content.range(), ""));
    };
    let expression = nfc(&text(element)).into_owned();
    let is_literal = context.options.labels == Labels::Literal;
    let is_symbol = |c: char| !"()*+!λε∅ø".contains(c) && (is_literal || !c.is_whitespace());
    if !is_literal && expression.trim().contains(char::is_whitespace) {
        context.report(
            Problem::warning(
                Code::Notation,
                "the spaces in this expression are skipped, but JFLAP takes them as symbols",
            )
            .at(source, element.range(), "")
            .help(message!["remove them; ", set("labels", "literal"), " reads them as JFLAP does"]),
        );
    }
    let scripts = Scripts::of(expression.chars());
    // These are operators or ε in textbooks, but ordinary symbols to JFLAP.
    let looks_like_operator =
        |&c: &char| is_symbol(c) && (is_epsilon_letter(c) || "|∪·∘Σ".contains(c)) && !scripts.contains_script_of(c);
    if let Some(sign) = expression.chars().find(looks_like_operator).filter(|_| !is_literal) {
        let problem = Problem::warning(Code::Notation, format!("`{sign}` is read as a symbol, as JFLAP reads it"));
        let help = message![
            "JFLAP writes a choice as `a+b`, and the empty word as `!` or `ε`; ",
            set("labels", "literal"),
            " confirms the symbol"
        ];
        context.report(problem.at(source, element.range(), "").help(help));
    }
    // An error can be located within the expression only if the file has it verbatim, without XML entities.
    let start = source.text[element.range()].find(&format!(">{expression}<")).map(|at| element.range().start + at + 1);
    let locate = |RegexSyntaxError { message, span, .. }| {
        let span = start.map_or(element.range(), |start| start + span.start..start + span.end);
        Problem::error(Code::Syntax, message)
            .at(source, span, "")
            .help("JFLAP writes a choice as `a+b`, and the empty word as `!`")
    };
    let alphabet = Arc::new(Alphabet::of_chars(expression.chars().filter(|&c| is_symbol(c))));
    let mut parser = Parser::new(&expression);
    for (at, c) in expression.char_indices() {
        let span = at..at + c.len_utf8();
        let mut operator = |operator| parser.operator(operator, span.clone()).map_err(locate);
        match c {
            '(' => operator(Operator::Open)?,
            ')' => operator(Operator::Close)?,
            '*' => operator(Operator::Repeat(RepeatBounds::STAR))?,
            '+' => operator(Operator::Or)?,
            '∅' | 'ø' => parser.atom(Atom::Nothing, span),
            _ if c.is_whitespace() && !is_literal => {}
            // `!`, `λ` and `ε` are not in the alphabet, so they give the empty word.
            _ => parser.atom(Atom::Word(alphabet.get_char(c).into_iter().collect()), span),
        }
        parser.check_size(context.limits())?;
    }
    let (regex, _) = parser.finish(alphabet, 0..0).map_err(locate)?;
    let graph = NamedNfa::numbered(thompson_nfa(&regex, &[], &mut Budget::new(context.limits()))?);
    let expression = Expression { notation: Notation::Textbook, regex, operands: Vec::new() };
    Ok(Block {
        is_regex: true,
        written: Some(Written::Expression(Box::new(expression))),
        ..Block::new(name, Body::Graph(graph))
    })
}
