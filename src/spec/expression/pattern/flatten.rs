//! Flattens the syntax tree of a pattern into a list of lexemes, and checks its anchors and runs its lints on the way.

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};

use super::characters::{self, CharSet, ClassEvaluator};
use super::{PatternError, PatternFlags, dialects, unsupported};
use crate::automaton::Limits;
use crate::automaton::show::cited;
use crate::automaton::unicode::{ComposedText, nfc};
use crate::read::lookalikes::{Scripts, is_epsilon_letter};
use crate::regex::{Operator, RepeatBounds};
use crate::source::{Code, Problem, Span};
use crate::spec::char_class;
use crate::spec::checker::Checker;
use crate::spec::expression::lexeme::Lexeme;
use crate::spec::syntax::{Token, TokenForm};

/// Where a part of the pattern stands, which decides whether an anchor in it is allowed. A pattern always matches the
/// whole word, so `^` and `$` are accepted only where they have no effect.
#[derive(Clone, Copy)]
struct AnchorContext {
    /// Whether nothing can be read before this part.
    is_first: bool,
    /// Whether nothing can be read after it.
    is_last: bool,
}

/// One item of the flattened pattern.
pub(super) enum PatternItem<'a> {
    /// A finished lexeme.
    Lexeme(Lexeme<'a>),
    /// A set of characters. It becomes a lexeme only once the alphabet is known, which takes the whole pattern.
    OneOf(CharSet, Span),
}

/// The state of flattening one pattern.
pub(super) struct Flattener<'w, 'a> {
    /// The pattern, with its letters and accents composed, and the map back to the offsets as written.
    text: &'w ComposedText,
    /// The offset in the spec at which the pattern begins.
    start: usize,
    pub classes: ClassEvaluator,
    scripts: Scripts,
    pub items: Vec<PatternItem<'a>>,
    pub warnings: Vec<(Problem, Span)>,
}

impl<'w> Flattener<'w, '_> {
    pub fn new(text: &'w ComposedText, start: usize, flags: PatternFlags, limits: Limits) -> Self {
        let (scripts, classes) = (Scripts::of(text.text.chars()), ClassEvaluator::new(flags, limits));
        Self { text, start, classes, scripts, items: Vec::new(), warnings: Vec::new() }
    }

    /// Flattens the whole pattern into `items`.
    pub fn visit_whole(&mut self, ast: &Ast, checker: &Checker) -> Result<(), PatternError> {
        self.visit(ast, AnchorContext { is_first: true, is_last: true }, checker)?;
        // One warning of each kind is enough, since a pattern from another dialect repeats its constructs.
        let mut seen = hashbrown::HashSet::new();
        for (problem, span) in std::mem::take(&mut self.classes.warnings) {
            self.warnings.extend(seen.insert(problem.advice()).then_some((problem, self.locate(&span))));
        }
        Ok(())
    }

    /// Converts a range of bytes in the pattern to a span in the spec.
    fn in_source(&self, span: Span) -> Span {
        self.start + self.text.original_offset(span.start)..self.start + self.text.original_offset(span.end)
    }

    /// Converts a span of regex-syntax to a span in the spec.
    pub fn locate(&self, span: &ast::Span) -> Span {
        self.in_source(span.start.offset..span.end.offset)
    }

    fn push_operator(&mut self, operator: Operator, span: Span) {
        self.items.push(PatternItem::Lexeme(Lexeme::Operator(operator, self.in_source(span))));
    }

    /// Appends the literal `text`, or the empty word if it is empty.
    fn push_word(&mut self, text: &str, span: &ast::Span) {
        let token = Token { form: TokenForm::Quoted, text: nfc(text).into_owned().into(), span: self.locate(span) };
        self.items.push(PatternItem::Lexeme(Lexeme::Text(token)));
    }

    /// Appends the items for `ast`. The recursion is bounded by regex-syntax's limit on nesting, which is 250.
    fn visit(&mut self, ast: &Ast, ends: AnchorContext, checker: &Checker) -> Result<(), PatternError> {
        match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => {
                self.visit_zero_width(ast, ends)?;
                self.push_word("", ast.span());
            }
            Ast::Literal(literal) if !(self.classes.flags.ignores_case && characters::has_cases(literal.c)) => {
                self.lint_epsilon_letter(literal, checker);
                self.classes.mentions.add_text(&nfc(&literal.c.to_string()));
                self.push_word(&literal.c.to_string(), &literal.span);
            }
            Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                let characters = CharSet::of(ast, &mut self.classes)?;
                if let Ast::ClassBracketed(class) = ast {
                    self.lint_class(&class.span);
                    let ignores_space = self.classes.flags.ignores_space;
                    self.classes.warnings.extend(dialects::lint_class(&self.text.text, class, ignores_space));
                }
                self.items.push(PatternItem::OneOf(characters, self.locate(ast.span())));
            }
            Ast::Repetition(repetition) => self.visit_repetition(repetition, ends, checker)?,
            Ast::Group(group) => {
                let (outer, inside) = (self.classes.flags, group.ast.span());
                if let GroupKind::NonCapturing(flags) = &group.kind {
                    self.apply_flags(flags);
                }
                self.push_operator(Operator::Open, group.span.start.offset..inside.start.offset);
                self.visit(&group.ast, ends, checker)?;
                self.push_operator(Operator::Close, group.span.end.offset - 1..group.span.end.offset);
                self.classes.flags = outer;
            }
            Ast::Alternation(alternation) => {
                for (at, alternative) in alternation.asts.iter().enumerate() {
                    if let Some(before) = at.checked_sub(1) {
                        self.push_operator(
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
                    let ends = AnchorContext { is_first, is_last: ends.is_last && last.is_none_or(|last| at >= last) };
                    if reads(part) { self.visit(part, ends, checker)? } else { self.visit_zero_width(part, ends)? }
                }
                if first.is_none() {
                    self.push_word("", &concat.span);
                }
            }
        }
        Ok(())
    }

    /// Handles a part that reads nothing: applies flags, and refuses a word boundary or a misplaced anchor.
    fn visit_zero_width(&mut self, ast: &Ast, ends: AnchorContext) -> Result<(), PatternError> {
        match ast {
            Ast::Flags(set) => {
                self.classes.warnings.extend(dialects::lint_flags(&self.text.text, &set.span));
                self.apply_flags(&set.flags);
            }
            Ast::Assertion(assertion) => {
                let found = cited(&self.text.text[assertion.span.start.offset..assertion.span.end.offset]);
                let is_at_end = match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => ends.is_first,
                    AssertionKind::EndLine | AssertionKind::EndText => ends.is_last,
                    AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
                        let help = "for the symbol, write `<` or `>` without a backslash";
                        return Err((unsupported(&format!("the word boundary {found}"), help), assertion.span));
                    }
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

    /// Changes the flags in force, as `(?i)` or `(?-s:…)` does.
    fn apply_flags(&mut self, flags: &ast::Flags) {
        let state = |flag, before| flags.flag_state(flag).unwrap_or(before);
        self.classes.flags = PatternFlags {
            ignores_case: state(Flag::CaseInsensitive, self.classes.flags.ignores_case),
            dot_matches_newline: state(Flag::DotMatchesNewLine, self.classes.flags.dot_matches_newline),
            ignores_space: state(Flag::IgnoreWhitespace, self.classes.flags.ignores_space),
            asks_for_unicode: state(Flag::Unicode, self.classes.flags.asks_for_unicode),
        };
    }

    /// Appends the repeated part and its operator. A lazy repetition matches the same words as a greedy one.
    fn visit_repetition(
        &mut self,
        repetition: &ast::Repetition,
        ends: AnchorContext,
        checker: &Checker,
    ) -> Result<(), PatternError> {
        let between = |least: u32, most: Option<u32>| RepeatBounds {
            least: least as usize,
            most: most.map(|most| most as usize),
        };
        let times = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => RepeatBounds::OPTIONAL,
            RepetitionKind::ZeroOrMore => RepeatBounds::STAR,
            RepetitionKind::OneOrMore => RepeatBounds::PLUS,
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => between(count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => between(least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => between(least, Some(most)),
        };
        // If the part can occur twice, one occurrence has the other before or after it.
        let is_once = times.most.is_some_and(|most| most <= 1);
        self.visit(
            &repetition.ast,
            AnchorContext { is_first: ends.is_first && is_once, is_last: ends.is_last && is_once },
            checker,
        )?;
        let ignores_space = self.classes.flags.ignores_space;
        self.classes.warnings.extend(dialects::lint_repetition(&self.text.text, repetition, ignores_space));
        if let Ast::Literal(literal) = &*repetition.ast {
            let warning = char_class::lint_partly_repeated_letter(
                &self.text.text[..literal.span.end.offset],
                times == RepeatBounds::OPTIONAL,
            );
            self.warnings.extend(warning.map(|problem| (problem, self.locate(&repetition.span))));
        }
        self.push_operator(Operator::Repeat(times), repetition.op.span.start.offset..repetition.op.span.end.offset);
        Ok(())
    }

    /// Warns of an `ε` or a similar letter, which in a pattern is not the empty word.
    fn lint_epsilon_letter(&mut self, literal: &ast::Literal, checker: &Checker) {
        let is_declared = checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.get_char(literal.c).is_some());
        let is_typed = literal.kind == ast::LiteralKind::Verbatim;
        if is_epsilon_letter(literal.c) && is_typed && !is_declared && !self.scripts.contains_script_of(literal.c) {
            let problem = Problem::warning(Code::EpsilonSpelling, format!("`{}` is read as a letter", literal.c));
            let help =
                format!("a pattern's empty word is nothing at all, as in `(a|)`; the letter is `[{}]`", literal.c);
            self.warnings.push((problem.help(help), self.locate(&literal.span)));
        }
    }

    /// Warns of a POSIX class without its outer brackets, and runs the lints that all classes share.
    fn lint_class(&mut self, span: &ast::Span) {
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
            members.push(char_class::ClassChar { c: escaped.unwrap_or(c), is_escaped: escaped.is_some() });
        }
        let span = self.locate(span);
        self.warnings.extend(char_class::lints(&members).map(|problem| (problem, span.clone())));
    }
}
