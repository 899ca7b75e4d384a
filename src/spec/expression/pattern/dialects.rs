//! Lints for the parts of a pattern that Python and JavaScript read otherwise than Rust's regex crate does. None
//! changes what the pattern means.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::ClassUnicode;

use super::PatternError;
use super::refusals::RECURSION_HELP;
use crate::automaton::show::cited;
use crate::source::{Code, Problem};

fn warning(message: String, help: impl Into<String>, span: &ast::Span) -> Option<PatternError> {
    Some((Problem::warning(Code::Notation, message).help(help.into()), *span))
}

fn text_at<'a>(pattern: &'a str, span: &ast::Span) -> &'a str {
    &pattern[span.start.offset..span.end.offset]
}

/// Warns of a `+` after a repetition, and of spaces in a count unless the pattern `ignores_space`.
pub fn lint_repetition(pattern: &str, repetition: &ast::Repetition, ignores_space: bool) -> Option<PatternError> {
    let operator = text_at(pattern, &repetition.op.span);
    if let (Ast::Repetition(inner), "+") = (&*repetition.ast, operator) {
        let (span, first) =
            (ast::Span::new(inner.op.span.start, repetition.op.span.end), text_at(pattern, &inner.op.span));
        let message = format!(
            "{} is read as a repetition that is repeated, not as a possessive one",
            cited(text_at(pattern, &span))
        );
        let help = format!(
            "Python and PCRE read it as possessive, and JavaScript refuses it; drop the `+`, or write `(?:x{first})+` to repeat"
        );
        return warning(message, help, &span);
    }
    if operator.contains(' ') && !ignores_space {
        let help = r"Python and JavaScript read it as text because of the space; remove that, or write `\{`";
        return warning(format!("{} is read as a count", cited(operator)), help, &repetition.op.span);
    }
    None
}

/// Warns of `(?R)`, which is recursion in PCRE.
pub fn lint_flags(pattern: &str, span: &ast::Span) -> Option<PatternError> {
    (text_at(pattern, span) == "(?R)").then_some(())?;
    warning("`(?R)` is read as a flag without effect, not as recursion".into(), RECURSION_HELP, span)
}

/// The warning for `\d`, `\s` or `\w` under the flag `u`.
pub fn ascii_class_warning(class: &ast::ClassPerl) -> Option<PatternError> {
    let (letter, members) = match class.kind {
        ast::ClassPerlKind::Digit => ('d', r"\p{Nd}"),
        ast::ClassPerlKind::Space => ('s', r"\p{White_Space}"),
        ast::ClassPerlKind::Word => ('w', r"[\p{L}\p{N}_]"),
    };
    let help = format!("in Python it then covers all of Unicode; write `{members}` for that, or drop the flag");
    warning(format!(r"`\{letter}` is only ASCII, even under the flag `u`"), help, &class.span)
}

/// Warns of a set operation whose operands `left` and `right` have nothing in common. It is then pointless, so the two
/// signs were probably meant as symbols. `[a&&b]` is how a pattern writes the empty language.
pub fn lint_set_operation(
    operation: &ast::ClassSetBinaryOp,
    left: &ClassUnicode,
    right: &ClassUnicode,
) -> Option<PatternError> {
    let mut common = left.clone();
    common.intersect(right);
    let is_letter = |set: &ClassSet, c| matches!(set, ClassSet::Item(ClassSetItem::Literal(only)) if only.c == c);
    let is_empty_language = operation.kind == ClassSetBinaryOpKind::Intersection
        && is_letter(&operation.lhs, 'a')
        && is_letter(&operation.rhs, 'b');
    if is_empty_language || !common.ranges().is_empty() {
        return None;
    }
    let (sign, what) = match operation.kind {
        ClassSetBinaryOpKind::Intersection => ('&', "an intersection"),
        ClassSetBinaryOpKind::Difference => ('-', "a difference"),
        ClassSetBinaryOpKind::SymmetricDifference => ('~', "a symmetric difference"),
    };
    let help = format!(
        r"Python and JavaScript read the signs as symbols or as part of a range; write `\{sign}` for the symbol"
    );
    warning(format!("`{sign}{sign}` is read as {what} of two classes"), help, &operation.span)
}

/// Warns of a class that is nested in `class` to no purpose, and of a space in it that the flag `x` drops.
pub fn lint_class(pattern: &str, class: &ast::ClassBracketed, ignores_space: bool) -> Option<PatternError> {
    let ClassSet::Item(inside) = &class.kind else { return None };
    let items = if let ClassSetItem::Union(union) = inside { &union.items[..] } else { std::slice::from_ref(inside) };
    if let Some(nested) = items.iter().find(|item| matches!(item, ClassSetItem::Bracketed(inner) if !inner.negated)) {
        let message = format!("{} is read as a class within a class", cited(text_at(pattern, nested.span())));
        let help = r"Python and JavaScript read its `[` as a symbol; write `\[` for that, or drop the inner brackets";
        return warning(message, help, nested.span());
    }
    let text = text_at(pattern, &class.span);
    if ignores_space && !text.contains('\n') && text.replace(r"\ ", "").contains(' ') {
        let message = format!("the space in {} is skipped under the flag `x`", cited(text));
        return warning(message, r"Python keeps a space in a class; write `\x20` for that", &class.span);
    }
    None
}
