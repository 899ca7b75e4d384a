//! From the tree of a pattern to a row of pieces.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};

use super::characters::{self, Characters, Mentions};
use super::{Flags, Flaw, unsupported};
use crate::automaton::Cost;
use crate::automaton::show::cited;
use crate::automaton::unicode::{Composed, nfc};
use crate::read::lookalikes::{Scripts, is_epsilon_letter};
use crate::regex::{Operator, Times};
use crate::source::{Code, Problem, Span};
use crate::spec::checker::Checker;
use crate::spec::class;
use crate::spec::expression::Piece;
use crate::spec::syntax::{Form, Token};

/// Whether nothing can be read before a part of the pattern, and whether nothing after it.
#[derive(Clone, Copy)]
struct Ends {
    is_first: bool,
    is_last: bool,
}

/// A class is a piece only once the alphabet is known.
pub(super) enum Step<'a> {
    Piece(Piece<'a>),
    OneOf(Characters, Span),
}

pub(super) struct Walk<'w, 'a> {
    text: &'w Composed,
    /// Where the pattern begins in the source.
    start: usize,
    flags: Flags,
    scripts: Scripts,
    pub steps: Vec<Step<'a>>,
    pub mentions: Mentions,
    pub warnings: Vec<(Problem, Span)>,
    /// The ranges of all classes so far.
    work: usize,
}

impl<'w> Walk<'w, '_> {
    pub fn new(text: &'w Composed, start: usize, flags: Flags) -> Self {
        let scripts = Scripts::of(text.text.chars());
        Self {
            text,
            start,
            flags,
            scripts,
            steps: Vec::new(),
            mentions: Mentions::default(),
            warnings: Vec::new(),
            work: 0,
        }
    }

    pub fn visit_whole(&mut self, ast: &Ast, checker: &Checker) -> Result<(), Flaw> {
        self.visit(ast, Ends { is_first: true, is_last: true }, checker)
    }

    fn in_source(&self, span: Span) -> Span {
        self.start + self.text.original(span.start)..self.start + self.text.original(span.end)
    }

    pub fn locate(&self, span: &ast::Span) -> Span {
        self.in_source(span.start.offset..span.end.offset)
    }

    fn operator(&mut self, operator: Operator, span: Span) {
        self.steps.push(Step::Piece(Piece::Operator(operator, self.in_source(span))));
    }

    fn word(&mut self, text: &str, span: &ast::Span) {
        let token = Token { form: Form::Quoted, text: nfc(text).into_owned().into(), span: self.locate(span) };
        self.steps.push(Step::Piece(Piece::Text(token)));
    }

    /// Recurses no deeper than the parser's limit on nesting, which is 250.
    fn visit(&mut self, ast: &Ast, ends: Ends, checker: &Checker) -> Result<(), Flaw> {
        match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => {
                self.zero_width(ast, ends)?;
                self.word("", ast.span());
            }
            Ast::Literal(literal) if !(self.flags.ignores_case && characters::has_cases(literal.c)) => {
                self.check_letter(literal, checker);
                self.mentions.add_text(&nfc(&literal.c.to_string()));
                self.word(&literal.c.to_string(), &literal.span);
            }
            Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                let characters = Characters::of(ast, self.flags, &mut self.mentions)?;
                self.work += characters.weight() + self.mentions.weight();
                checker
                    .reading
                    .limits()
                    .check_cost(self.work, Cost::per_transition(1, "ranges in the classes of a pattern"))
                    .map_err(|full| (full.into(), *ast.span()))?;
                if let Ast::ClassBracketed(class) = ast {
                    self.check_class(&class.span);
                }
                self.steps.push(Step::OneOf(characters, self.locate(ast.span())));
            }
            Ast::Repetition(repetition) => self.repetition(repetition, ends, checker)?,
            Ast::Group(group) => {
                let (outer, inside) = (self.flags, group.ast.span());
                if let GroupKind::NonCapturing(flags) = &group.kind {
                    self.set(flags);
                }
                self.operator(Operator::Open, group.span.start.offset..inside.start.offset);
                self.visit(&group.ast, ends, checker)?;
                self.operator(Operator::Close, group.span.end.offset - 1..group.span.end.offset);
                self.flags = outer;
            }
            Ast::Alternation(alternation) => {
                for (at, alternative) in alternation.asts.iter().enumerate() {
                    if let Some(before) = at.checked_sub(1) {
                        self.operator(
                            Operator::Or,
                            alternation.asts[before].span().end.offset..alternative.span().start.offset,
                        );
                    }
                    self.visit(alternative, ends, checker)?;
                }
            }
            Ast::Concat(concat) => {
                let reads = |part: &Ast| !matches!(part, Ast::Flags(_) | Ast::Assertion(_));
                let (first, last) = (concat.asts.iter().position(reads), concat.asts.iter().rposition(reads));
                for (at, part) in concat.asts.iter().enumerate() {
                    let is_first = ends.is_first && first.is_none_or(|first| at <= first);
                    let ends = Ends { is_first, is_last: ends.is_last && last.is_none_or(|last| at >= last) };
                    if reads(part) { self.visit(part, ends, checker)? } else { self.zero_width(part, ends)? }
                }
                if first.is_none() {
                    self.word("", &concat.span);
                }
            }
        }
        Ok(())
    }

    fn zero_width(&mut self, ast: &Ast, ends: Ends) -> Result<(), Flaw> {
        match ast {
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Assertion(assertion) => {
                let found = cited(&self.text.text[assertion.span.start.offset..assertion.span.end.offset]);
                let is_at_end = match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => ends.is_first,
                    AssertionKind::EndLine | AssertionKind::EndText => ends.is_last,
                    _ => {
                        let help = "a pattern matches the whole word, so leave it out at the ends; within, write the characters around it";
                        return Err((unsupported(&format!("the word boundary {found}"), help), assertion.span));
                    }
                };
                if !is_at_end {
                    let help = r"a pattern matches the whole word, so anchors stand at its ends only; the symbols are `\^` and `\$`";
                    return Err((unsupported(&format!("the anchor {found} within a pattern"), help), assertion.span));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn set(&mut self, flags: &ast::Flags) {
        let state = |flag, before| flags.flag_state(flag).unwrap_or(before);
        self.flags = Flags {
            ignores_case: state(Flag::CaseInsensitive, self.flags.ignores_case),
            dot_takes_line_end: state(Flag::DotMatchesNewLine, self.flags.dot_takes_line_end),
        };
    }

    fn repetition(&mut self, repetition: &ast::Repetition, ends: Ends, checker: &Checker) -> Result<(), Flaw> {
        let between =
            |least: u32, most: Option<u32>| Times { least: least as usize, most: most.map(|most| most as usize) };
        let times = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => Times::OPTIONAL,
            RepetitionKind::ZeroOrMore => Times::STAR,
            RepetitionKind::OneOrMore => Times::PLUS,
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => between(count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => between(least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => between(least, Some(most)),
        };
        let is_once = times.most.is_some_and(|most| most <= 1);
        self.visit(
            &repetition.ast,
            Ends { is_first: ends.is_first && is_once, is_last: ends.is_last && is_once },
            checker,
        )?;
        if let Ast::Literal(literal) = &*repetition.ast {
            let doubt = class::torn_letter(&self.text.text[..literal.span.end.offset], times == Times::OPTIONAL);
            self.warnings.extend(doubt.map(|problem| (problem, self.locate(&repetition.span))));
        }
        self.operator(Operator::Repeat(times), repetition.op.span.start.offset..repetition.op.span.end.offset);
        Ok(())
    }

    fn check_letter(&mut self, literal: &ast::Literal, checker: &Checker) {
        let is_declared = checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.get_char(literal.c).is_some());
        let is_typed = literal.kind == ast::LiteralKind::Verbatim;
        if is_epsilon_letter(literal.c) && is_typed && !is_declared && !self.scripts.include(literal.c) {
            let problem = Problem::warning(Code::EpsilonSpelling, format!("`{}` is read as a letter", literal.c));
            let help =
                format!("a pattern's empty word is nothing at all, as in `(a|)`; the letter is `[{}]`", literal.c);
            self.warnings.push((problem.help(help), self.locate(&literal.span)));
        }
    }

    fn check_class(&mut self, span: &ast::Span) {
        let class = &self.text.text[span.start.offset..span.end.offset];
        let name = class.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
        if name.and_then(ast::ClassAsciiKind::from_name).is_some() {
            let problem =
                Problem::warning(Code::Notation, format!("{} is read as a class of these letters", cited(class)));
            self.warnings
                .push((problem.help(format!("a named class stands in another: `[{class}]`")), self.locate(span)));
        }
        let mut chars = self.text.text[span.start.offset + 1..span.end.offset - 1].chars();
        let mut members = Vec::new();
        while let Some(c) = chars.next() {
            let escaped = if c == '\\' { chars.next() } else { None };
            members.push(class::Member { c: escaped.unwrap_or(c), is_escaped: escaped.is_some() });
        }
        let span = self.locate(span);
        self.warnings.extend(class::doubts(&members).map(|problem| (problem, span.clone())));
    }
}
