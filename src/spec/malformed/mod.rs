//! Diagnoses syntax errors.
//!
//! The pest grammar accepts any text, and gives what is not a valid statement as a flat list of tokens. The functions
//! here work out what the author probably meant, and say what was expected and where.

mod expression;
mod production;

use pest::iterators::Pair;

use super::block_kind::BlockKind;
use super::char_class::DASHES;
use super::literal::{CURLY_QUOTES, at_curly_quote};
use super::syntax::{Rule, Token, raw_tokens, span};
use crate::automaton::show::cited;
use crate::source::{Code, Message, Problem, SourceText, Span, message, set};
pub use expression::check_expression;
pub use production::check_production;

/// The help for a malformed `label` statement.
pub const LABEL_HELP: &str = r#"write `label STATE "TEXT"`, as in `label p "q_{even}"`"#;
/// The help for a malformed `mark` statement.
pub const MARK_HELP: &str = "write `mark STATE : STYLE` or `mark FROM -> TO : STYLE`, as in `mark p -> q : red`";
/// The help for a malformed edge.
const EDGE_HELP: &str = "an edge reads `FROM -> TO : LABEL`, as in `1 -> 2 : a, b`";
/// The help for a malformed block header.
const BLOCK_HELP: &str = "a block reads `KIND NAME { … }`, as in `nfa endings { … }`";

/// The error for a statement or a `}` that is not within a block.
pub fn outside_block_error(source: &SourceText, pair: Pair<Rule>) -> Problem {
    let (whole, text) = (span(&pair), pair.as_str().trim_end());
    if pair.as_rule() == Rule::close {
        return Problem::error(Code::Syntax, "this `}` closes no block")
            .at(source, whole, "")
            .help("remove it, or open a block before it");
    }
    if BlockKind::named(text.split_whitespace().next().unwrap_or_default()).is_some() {
        let end = whole.start + text.len();
        return Problem::error(Code::Syntax, "expected a name and `{` after the kind of block")
            .at(source, end..end, "")
            .help(BLOCK_HELP);
    }
    Problem::error(Code::Syntax, "this lies outside any block")
        .at(source, whole, "")
        .help(message![format!("{BLOCK_HELP}; for a word list, use "), set("from", "words")])
}

/// The error for a block header whose `words` are not exactly a kind and a name. `open` is the span of its `{`.
pub fn header_error(source: &SourceText, words: &[Token], open: Span) -> Problem {
    match words {
        [] => Problem::error(Code::Syntax, "expected the kind and name of the block before `{`")
            .at(source, open, "")
            .help(BLOCK_HELP),
        [_] => {
            Problem::error(Code::Syntax, "expected the block's name before `{`").at(source, open, "").help(BLOCK_HELP)
        }
        [_, name, .., last] | [name, last] => {
            let name = name.span.start..last.span.end;
            let help = format!("put it in quotes: \"{}\"", &source.text[name.clone()]);
            Problem::error(Code::Syntax, "a block's name is one word").at(source, name, "").help(help)
        }
    }
}

/// The tokens of a statement with a syntax error. Its methods take the position of a token in this list, and treat a
/// position past the end as a missing token.
struct MalformedStatement<'a> {
    source: &'a SourceText,
    tokens: Vec<(Rule, Span)>,
}

/// The error for a statement that fits no rule of the grammar. The most specific diagnosis is tried first.
pub fn statement_error(source: &SourceText, pair: Pair<Rule>) -> Problem {
    let statement = MalformedStatement { source, tokens: raw_tokens(pair) };
    statement
        .appearance_error()
        .or_else(|| statement.bad_token_error())
        .or_else(|| statement.label_in_arrow_error())
        .unwrap_or_else(|| match statement.find(Rule::arrow) {
            Some(arrow) => statement.edge_error(arrow),
            None => statement.arrowless_error(),
        })
}

/// The error for a token that was meant as an arrow, such as `=>`, if there is one among `tokens`.
pub fn wrong_arrow_error(source: &SourceText, mut tokens: impl Iterator<Item = Span>) -> Option<Problem> {
    let is_arrow = |text: &str| {
        text.contains(['⟶', '⇒', '➔', '➜', '\u{F0E0}'])
            || text.contains("=>")
            || DASHES.iter().any(|dash| text.contains(&format!("{dash}>")))
    };
    let token =
        tokens.find(|token| !source.text[token.clone()].starts_with('"') && is_arrow(&source.text[token.clone()]))?;
    let label = if source.text[token.clone()].contains(DASHES) {
        "a word processor may have turned the hyphen into a dash"
    } else {
        ""
    };
    Some(
        Problem::error(Code::Syntax, "this is not the arrow of an edge")
            .at(source, token, label)
            .help("write `->`, with a plain hyphen, or `→`"),
    )
}

impl MalformedStatement<'_> {
    fn rule(&self, position: usize) -> Option<Rule> {
        self.tokens.get(position).map(|token| token.0)
    }

    fn text(&self, position: usize) -> &str {
        self.tokens.get(position).map_or("", |token| &self.source.text[token.1.clone()])
    }

    fn find(&self, rule: Rule) -> Option<usize> {
        self.tokens.iter().position(|token| token.0 == rule)
    }

    /// Whether the token is bare or quoted, and so can name a state.
    fn is_name(&self, position: usize) -> bool {
        matches!(self.rule(position), Some(Rule::bare | Rule::quoted))
    }

    /// Whether the token is a name or a class, and so can be a label or an item of a list.
    fn is_item(&self, position: usize) -> bool {
        self.is_name(position) || self.rule(position) == Some(Rule::class)
    }

    /// A syntax error at the token at `position`, or at the end of the statement if there is no such token.
    fn error(&self, position: usize, message: impl Into<Message>) -> Problem {
        let end = self.tokens.last().map_or(0, |token| token.1.end);
        Problem::error(Code::Syntax, message).at(
            self.source,
            self.tokens.get(position).map_or(end..end, |token| token.1.clone()),
            "",
        )
    }

    /// The error for a token that is wrong wherever it stands: curly quotes, an unclosed quote or class, or braces.
    fn bad_token_error(&self) -> Option<Problem> {
        let mut positions = 0..self.tokens.len();
        if let Some(at) =
            positions.find(|&at| self.rule(at) == Some(Rule::bare) && self.text(at).starts_with(CURLY_QUOTES))
        {
            return Some(at_curly_quote(
                Problem::error(Code::Syntax, "curly quotes do not quote"),
                self.source,
                self.tokens[at].1.start,
            ));
        }
        if let Some(at) = self.find(Rule::unclosed) {
            return Some(if self.text(at).starts_with('"') {
                self.error(at, "this quote is not closed on its line")
                    .help(r#"end it with a straight `"`; a quote as a symbol is `"\""`"#)
            } else {
                self.error(at, "this class is not closed on its line")
                    .help("end it with `]`; a bracket as a symbol is `\"[\"`")
            });
        }
        let at = self.find(Rule::braced)?;
        let problem = self.error(at, "braces cannot stand inside a statement");
        Some(problem.help(format!("for one name, use quotes: \"{}\"; for a list, leave the braces out", self.text(at))))
    }

    /// The error for a malformed `label` or `mark` statement. `None` if it is neither, as when that word is the source
    /// state of an edge.
    fn appearance_error(&self) -> Option<Problem> {
        if !self.is_name(1) || self.find(Rule::unclosed).is_some() {
            return None;
        }
        match self.text(0) {
            "mark" if self.find(Rule::braced).is_none() => {
                let colon = if self.rule(2) == Some(Rule::arrow) && self.is_name(3) { 4 } else { 2 };
                let at = if self.rule(colon) == Some(Rule::colon) { colon + 1 } else { colon };
                Some(self.error(at, "expected `:` and a style").help(MARK_HELP))
            }
            "label" if self.find(Rule::arrow).is_none() => {
                Some(self.error(2, "expected the label's text, in quotes").help(LABEL_HELP))
            }
            _ => None,
        }
    }

    /// The error for an edge whose label is written within its arrow, as in `1 -a-> 2` and `1 --(a,b)--> 2`.
    fn label_in_arrow_error(&self) -> Option<Problem> {
        let arrow =
            self.find(Rule::arrow).filter(|&arrow| self.is_name(arrow + 1) && arrow + 2 == self.tokens.len())?;
        let span = self.tokens[0].1.start..self.tokens[arrow].1.start;
        let before = self.source.text[span.clone()].trim_end();
        let (from, label) = before.split_once(|c| c == '-' || c == ',' || DASHES.contains(&c))?;
        let (from, label) = (from.trim(), label.trim_matches(['-', ' ', '(', ')']).trim_matches(DASHES));
        // `q-1 -> q-2` is not such an edge: it lacks a label, and has a hyphen in each name.
        let is_name = arrow == 1 && before.len() < span.len();
        if from.is_empty() || from.contains(char::is_whitespace) || label.is_empty() || is_name {
            return None;
        }
        let help = format!("write `{from} -> {} : {label}`", self.text(arrow + 1));
        let span = span.start + from.len()..self.tokens[arrow].1.end;
        let span = span.end - self.source.text[span.clone()].trim_start().len()..span.end;
        Some(
            Problem::error(Code::Syntax, "the label of an edge goes after its target")
                .at(self.source, span, "")
                .help(help),
        )
    }

    /// The error for a statement that has an arrow at the position `arrow`: the first part of `FROM -> TO :` that is
    /// wrong, or else the error in its labels.
    fn edge_error(&self, arrow: usize) -> Problem {
        if arrow == 0 || !self.is_name(0) {
            return self.error(0, "expected the source state before `->`").help(EDGE_HELP);
        }
        if arrow > 1 && self.text(arrow - 1).bytes().all(|byte| byte == b'-') {
            return self.error(arrow - 1, "the arrow of an edge has one hyphen").help(EDGE_HELP);
        }
        if arrow > 1 {
            let is_continued =
                self.source.text[self.tokens[arrow - 2].1.end..self.tokens[arrow - 1].1.start].contains('\n');
            let help = if is_continued {
                "the comma at the end of the line before continues that statement; remove it"
            } else {
                "write one edge per source state, end the statement before with `;`, or put a name with spaces in quotes"
            };
            return self.error(arrow, "expected just one state before `->`").help(help);
        }
        if !self.is_name(2) {
            return self.error(2, "expected the target state after `->`").help(EDGE_HELP);
        }
        if self.rule(3) != Some(Rule::colon) {
            let help = match self.rule(3) {
                Some(Rule::comma | Rule::arrow) => "write one edge per pair of states".into(),
                None => format!("{EDGE_HELP}; an edge that reads nothing has the label `ε`"),
                Some(_) if (3..self.tokens.len()).any(|at| self.text(at).contains('|')) => {
                    format!("{EDGE_HELP}; rules such as `S -> a S | b` belong in a `grammar` block")
                }
                Some(_) => EDGE_HELP.to_owned(),
            };
            return self.error(3, "expected `:` and a label after the target state").help(help);
        }
        self.labels_error()
    }

    /// The error in the labels of an edge, which begin at position 4, after `FROM -> TO :`.
    fn labels_error(&self) -> Problem {
        if let Some(at) = (4..self.tokens.len()).find(|&at| self.rule(at) == Some(Rule::arrow)) {
            let problem = self.error(at, "a second edge begins inside this one");
            return problem
                .help("end the first edge with `;` or a line end; a comma at the end of a line continues it");
        }
        let fits = |at: usize| if at.is_multiple_of(2) { self.is_item(at) } else { self.rule(at) == Some(Rule::comma) };
        let at = (4..self.tokens.len()).find(|&at| !fits(at)).unwrap_or(self.tokens.len());
        if !self.is_item(at) {
            return match self.rule(at) {
                None => {
                    self.error(at, "expected a label after `:`").help("an edge that reads nothing has the label `ε`")
                }
                Some(_) => self.unexpected_token_error(at),
            };
        }
        let run: Vec<&str> = (at - 1..).take_while(|&at| self.is_item(at)).map(|at| self.text(at)).collect();
        let (choice, word) = (
            run.join(", "),
            format!("\"{}\"", run.iter().map(|text| text.trim_matches('"')).collect::<Vec<_>>().join(" ")),
        );
        let problem = Problem::error(Code::Syntax, "expected a comma between the labels of an edge");
        let problem = problem.at(self.source, self.tokens[at - 1].1.start..self.tokens[at + run.len() - 2].1.end, "");
        problem.help(format!("write {} for a choice, or {} for one label", cited(&choice), cited(&word)))
    }

    /// The error for a statement that has no arrow.
    fn arrowless_error(&self) -> Problem {
        if let Some(problem) = wrong_arrow_error(self.source, self.tokens.iter().map(|token| token.1.clone())) {
            return problem;
        }
        if self.text(0) == "place" {
            return self
                .error(0, "expected a state and its position after `place`")
                .help("write `place STATE (x, y)`, as in `place q0 (2, -1)`");
        }
        match self.find(Rule::colon) {
            Some(1) => self
                .error(1, format!("no `:` follows {}", cited(self.text(0))))
                .help(format!("write a list without it, as in `final 3, 4`; {EDGE_HELP}")),
            Some(2 | 3) if !BlockKind::has_keyword(self.text(0)) => {
                self.error(1, "expected `->` after the source state").help(EDGE_HELP)
            }
            _ if self.rule(0) != Some(Rule::bare) => self.error(0, "expected a keyword or an edge").help(EDGE_HELP),
            _ => {
                let fits = |at: usize| {
                    self.is_item(at) || (self.rule(at) == Some(Rule::comma) && at > 1 && self.is_item(at - 1))
                };
                self.unexpected_token_error((1..).find(|&at| !fits(at)).unwrap_or(0))
            }
        }
    }

    /// The general error for a token that cannot stand at the position `at`.
    fn unexpected_token_error(&self, at: usize) -> Problem {
        let text = self.text(at);
        self.error(at, format!("{} cannot stand here", cited(text)))
            .help(format!("remove it, or put it in quotes if it is text: \"{text}\""))
    }
}
