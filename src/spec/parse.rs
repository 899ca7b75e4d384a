//! Builds the syntax tree of a spec from the pairs that pest produces, and reports its syntax errors.

use pest::Parser;
use pest::iterators::Pair;

use super::expression::label_lints;
use super::syntax::{
    BlockSyntax, Directive, EdgeSyntax, ExpressionSyntax, MarkSyntax, PlaceSyntax, ProductionSyntax, Rule, SpecGrammar,
    Token, TokenForm, raw_tokens, span,
};
use super::{literal, malformed};
use crate::automaton::Choice;
use crate::read::ReadContext;
use crate::regex::Notation;
use crate::source::{Code, Problem, SourceText, Span};

/// Parses a spec into its blocks, and reports all syntax errors. A block with an error is kept without the faulty
/// statement, unless the error is in its header.
pub fn parse<'a>(source: &'a SourceText, context: &mut ReadContext) -> Vec<BlockSyntax<'a>> {
    let pairs = match SpecGrammar::parse(Rule::file, &source.text) {
        Ok(file) => file.flat_map(Pair::into_inner),
        Err(_) => {
            context.report(Problem::error(Code::Syntax, "this cannot be read as a spec").in_file(&source.name));
            return Vec::new();
        }
    };
    let mut blocks = Vec::new();
    // A line outside any block is usually followed by the rest of its block, so only the first is reported.
    let mut is_outside_block = false;
    for pair in pairs.filter(|pair| pair.as_rule() != Rule::EOI) {
        if pair.as_rule() == Rule::block {
            blocks.extend(parse_block(source, context, pair));
            is_outside_block = false;
        } else if !std::mem::replace(&mut is_outside_block, true) {
            context.report(malformed::outside_block_error(source, pair));
        }
    }
    label_lints::check(source, &blocks, context);
    blocks
}

/// Builds the syntax tree of one block.
fn parse_block<'a>(source: &'a SourceText, context: &mut ReadContext, pair: Pair<'a, Rule>) -> Option<BlockSyntax<'a>> {
    let errors = context.error_count();
    let mut parts = pair.into_inner();
    let (header, open) = (parse_tokens(source, context, parts.next()?), span(&parts.next()?));
    let [kind, name] = match <[Token; 2]>::try_from(header) {
        Ok(header) => header,
        Err(header) => {
            context.report(malformed::header_error(source, &header, open));
            return None;
        }
    };
    let mut block = BlockSyntax::new(kind, name);
    let mut is_closed = false;
    for part in parts {
        let rule = part.as_rule();
        if rule == Rule::malformed {
            context.report(malformed::statement_error(source, part));
            continue;
        }
        if matches!(rule, Rule::expression | Rule::pattern) {
            let mut tokens = raw_tokens(part);
            let word = tokens.remove(0).1;
            let keyword = Token { form: TokenForm::Bare, text: source.text[word.clone()].into(), span: word };
            let expression = ExpressionSyntax { notation: Notation::named(&keyword.text)?, keyword, tokens };
            match malformed::check_expression(source, &expression) {
                Some(problem) => context.report(problem),
                None => block.expressions.push(expression),
            }
            continue;
        }
        if rule == Rule::production {
            block.productions.extend(parse_production(source, context, raw_tokens(part)));
            continue;
        }
        let has_arrow = rule == Rule::mark && part.clone().into_inner().any(|token| token.as_rule() == Rule::arrow);
        let mut tokens = parse_tokens(source, context, part).into_iter();
        match rule {
            Rule::edge => {
                block.edges.push(EdgeSyntax { from: tokens.next()?, to: tokens.next()?, labels: tokens.collect() })
            }
            Rule::place => block.places.push(PlaceSyntax {
                keyword: tokens.next()?,
                state: tokens.next()?,
                coordinates: [tokens.next()?, tokens.next()?],
            }),
            Rule::mark => block.marks.push(MarkSyntax {
                from: tokens.next()?,
                to: if has_arrow { tokens.next() } else { None },
                styles: tokens.collect(),
            }),
            Rule::directive => block.directives.push(Directive { keyword: tokens.next()?, items: tokens.collect() }),
            _ => is_closed = true,
        }
    }
    // After another error this one is not reported, since a malformed statement may have swallowed the brace.
    if !is_closed && context.error_count() == errors {
        context.report(
            Problem::error(Code::Syntax, "this block is never closed")
                .at(source, open, "opened here")
                .help("end the block with `}`"),
        );
    }
    block.has_syntax_error = context.error_count() > errors;
    Some(block)
}

/// Builds the syntax tree of one rule of a grammar, or reports its error.
fn parse_production<'a>(
    source: &'a SourceText,
    context: &mut ReadContext,
    mut parts: Vec<(Rule, Span)>,
) -> Option<ProductionSyntax<'a>> {
    if let Some(problem) = malformed::check_production(source, &parts) {
        context.report(problem);
        return None;
    }
    parts.retain(|part| part.0 != Rule::comma);
    let mut token = |part: &(Rule, Span)| literal::token(source, context, part.1.clone());
    let left = token(&parts[0]);
    let alternatives =
        parts[2..].split(|part| part.0 == Rule::bar).map(|symbols| symbols.iter().map(&mut token).collect());
    Some(ProductionSyntax { left, alternatives: alternatives.collect() })
}

/// The names, words and classes of a statement, without its punctuation.
fn parse_tokens<'a>(source: &'a SourceText, context: &mut ReadContext, statement: Pair<'a, Rule>) -> Vec<Token<'a>> {
    let items = statement.into_inner().filter(|pair| matches!(pair.as_rule(), Rule::bare | Rule::quoted | Rule::class));
    items.map(|pair| literal::token(source, context, span(&pair))).collect()
}
