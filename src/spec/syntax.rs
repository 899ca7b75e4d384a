//! The syntax tree of a spec, with a span on every token, and the pest parser that it is built from.

use std::borrow::Cow;

use pest::Parser;
use pest::iterators::Pair;

use crate::regex::Notation;
use crate::source::Span;

/// The parser that pest generates, along with the enum `Rule`.
#[derive(pest_derive::Parser)]
#[grammar = "../grammar/fsa.pest"]
pub(super) struct SpecGrammar;

/// A name, a word or a character class in a spec.
#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub form: TokenForm,
    /// The text, unescaped and in NFC. For a class it is the source text, with its brackets.
    pub text: Cow<'a, str>,
    pub span: Span,
}

/// How a token is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenForm {
    /// Without quotes. Only a bare `ε` or `λ` is the empty word.
    Bare,
    /// In double quotes.
    Quoted,
    /// As a character class in square brackets, with these ranges.
    Class(Vec<std::ops::RangeInclusive<char>>),
}

impl Token<'_> {
    /// Whether the token is `""`, or a bare `ε` or `λ`.
    pub fn is_empty_word(&self) -> bool {
        self.text.is_empty() || (self.form == TokenForm::Bare && matches!(&*self.text, "ε" | "λ"))
    }

    /// The text of the word that the token stands for.
    pub fn word(&self) -> &str {
        if self.is_empty_word() { "" } else { &self.text }
    }
}

/// `FROM -> TO : LABEL, LABEL`.
pub struct EdgeSyntax<'a> {
    pub from: Token<'a>,
    pub to: Token<'a>,
    pub labels: Vec<Token<'a>>,
}

/// `place STATE (x, y)`. The grammar accepts any word as the keyword, and the checker verifies it.
pub struct PlaceSyntax<'a> {
    pub keyword: Token<'a>,
    pub state: Token<'a>,
    pub coordinates: [Token<'a>; 2],
}

/// A `match`, `textbook` or `pattern` statement.
pub struct ExpressionSyntax<'a> {
    pub notation: Notation,
    pub keyword: Token<'a>,
    /// The tokens after the keyword, as a flat list. The expression gets its structure when the block is checked.
    pub(super) tokens: Vec<(Rule, Span)>,
}

impl ExpressionSyntax<'_> {
    /// The span of the whole statement.
    pub fn span(&self) -> Span {
        self.keyword.span.start..self.tokens.last().map_or(self.keyword.span.end, |last| last.1.end)
    }
}

/// A rule of a grammar, `LEFT -> ALTERNATIVE | ALTERNATIVE`. Each alternative has at least one token.
pub struct ProductionSyntax<'a> {
    pub left: Token<'a>,
    pub alternatives: Vec<Vec<Token<'a>>>,
}

/// `mark STATE : STYLES` for a state, or `mark FROM -> TO : STYLES` for the edge between two.
pub struct MarkSyntax<'a> {
    pub from: Token<'a>,
    pub to: Option<Token<'a>>,
    pub styles: Vec<Token<'a>>,
}

/// Any other statement: a keyword and a list of items, such as `final p, q`.
pub struct Directive<'a> {
    pub keyword: Token<'a>,
    pub items: Vec<Token<'a>>,
}

/// A block, `KIND NAME { … }`. Its statements are grouped by form, and each group is in the order of the text.
pub struct BlockSyntax<'a> {
    pub kind: Token<'a>,
    pub name: Token<'a>,
    pub edges: Vec<EdgeSyntax<'a>>,
    pub places: Vec<PlaceSyntax<'a>>,
    pub marks: Vec<MarkSyntax<'a>>,
    pub directives: Vec<Directive<'a>>,
    pub expressions: Vec<ExpressionSyntax<'a>>,
    pub productions: Vec<ProductionSyntax<'a>>,
    /// Whether a statement was lost to a syntax error. If so, nothing is reported as missing from the block.
    pub has_syntax_error: bool,
}

impl<'a> BlockSyntax<'a> {
    /// A block without statements.
    pub fn new(kind: Token<'a>, name: Token<'a>) -> Self {
        let (edges, places, marks, directives, expressions, productions) = Default::default();
        Self { kind, name, edges, places, marks, directives, expressions, productions, has_syntax_error: false }
    }
}

/// The length of the token of the kind `rule` that `text` begins with, if it does.
pub(super) fn leading_token_length(rule: Rule, text: &str) -> Option<usize> {
    Some(SpecGrammar::parse(rule, text).ok()?.next()?.as_span().end())
}

/// The tokens of a statement, each as its grammar rule and its span.
pub(super) fn raw_tokens(statement: Pair<Rule>) -> Vec<(Rule, Span)> {
    statement.into_inner().map(|token| (token.as_rule(), span(&token))).collect()
}

pub(super) fn span(pair: &Pair<Rule>) -> Span {
    pair.as_span().start()..pair.as_span().end()
}
