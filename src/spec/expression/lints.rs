//! Lints for a `match` expression that seems to be written in another notation.
//!
//! No lint changes what the expression means. Each is narrow, so that an expression which is meant as it is read gets
//! no warning.

use super::label_lints::lint_posix_class;
use super::lexeme::{Lexeme, scripts_of};
use crate::automaton::show::cited;
use crate::read::lookalikes::{Scripts, is_epsilon_letter, looks_like_epsilon};
use crate::read::markup::is_math_operator;
use crate::regex::{Node, Notation, Operator, ProductOperator, Regex, RepeatBounds};
use crate::source::{Code, Problem, Span};
use crate::spec::block_table::BlockTable;
use crate::spec::checker::Checker;
use crate::spec::quote::looks_like_tag;
use crate::spec::syntax::TokenForm;

/// Advice that several lints share, as is the next.
const USE_TEXTBOOK: &str = "write `textbook` in place of `match`";
const USE_PATTERN: &str = "write `pattern /…/` in place of `match`";
/// An expression in the wrong notation could get a warning for every lexeme.
const MAX_WARNINGS: usize = 10;
const PLUS: Operator = Operator::Repeat(RepeatBounds::PLUS);

/// Runs the lints that need only the lexemes of a `match` expression.
pub fn lint_match(checker: &mut Checker, lexemes: &[Lexeme]) {
    let source = &checker.source.text;
    let scripts = scripts_of(lexemes);
    let mut found = Vec::from_iter(lint_slashes(lexemes));
    for (at, lexeme) in lexemes.iter().enumerate() {
        let is_declared = |text: &&str| checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok());
        if let Some(text) = lexeme.bare().filter(|text| !is_declared(text)) {
            let warning = lint_other_notation(text, at == 0, lexemes.get(at + 1), scripts);
            let is_new = |problem: &Problem| !found.iter().any(|(earlier, _)| earlier.message() == problem.message());
            found.extend(warning.filter(is_new).map(|problem| (problem, lexeme.span().clone())));
        }
        if found.len() == MAX_WARNINGS {
            break;
        }
    }
    found.extend(lint_plus_as_choice(source, lexemes));
    found.extend(lexemes.windows(2).find_map(|pair| lint_lazy_repetition(source, pair)));
    found.extend(checker.alphabet.is_none().then(|| lint_repeated_tag(lexemes)).flatten());
    found.extend(lexemes.iter().find_map(|lexeme| {
        let Lexeme::Text(token) = lexeme else { return None };
        Some((lint_posix_class(token)?, token.span.clone()))
    }));
    for (problem, span) in found {
        checker.report(problem, &span);
    }
    warn_of_missing_operator(checker, lexemes, Notation::Match);
}

/// Warns of the first undeclared sign that stands between two operands as an operator would, such as the `⧢` of a
/// shuffle. It applies to `textbook` too. Text that has a warning already gets no second.
pub fn warn_of_missing_operator(checker: &mut Checker, lexemes: &[Lexeme], notation: Notation) {
    let source = &checker.source.text;
    let is_known = |text: &str| {
        let alphabets = [&checker.alphabet, &checker.context.options.exercise_alphabet];
        alphabets.into_iter().flatten().any(|alphabet| alphabet.split(text).is_ok())
    };
    let others = || lexemes.iter().filter_map(Lexeme::bare).filter(|text| *text != "U").flat_map(str::chars);
    let is_u_alone = !others().any(|c| c.is_ascii_uppercase());
    // The shuffle is often typed as the Cyrillic letter that its sign comes from.
    let is_latin = others().all(|c| c.is_ascii() || matches!(c, 'ш' | 'Ш'));
    let found = lexemes.iter().enumerate().find_map(|(at, lexeme)| {
        let (text, span) = (lexeme.bare().filter(|text| !is_known(text))?, lexeme.span());
        let follows_operand = at.checked_sub(1).is_some_and(|before| lexemes[before].ends_operand());
        let precedes_operand = lexemes.get(at + 1).is_some_and(Lexeme::begins_operand);
        let is_spaced = source[..span.start].ends_with(' ') && source[span.end..].starts_with(' ');
        let (_, sign) = text.char_indices().find(|&(offset, c)| {
            let is_sign = is_math_operator(c)
                || (c == '/' && notation == Notation::Textbook)
                || (text == "U" && is_spaced && is_u_alone)
                || (is_spaced && is_latin && matches!(text, "ш" | "Ш"))
                || (is_spaced && notation == Notation::Textbook && matches!(text, "%" | ":" | "<" | ">"));
            is_sign && (offset > 0 || follows_operand) && (offset + c.len_utf8() < text.len() || precedes_operand)
        })?;
        Some((sign, span))
    });
    let Some((sign, span)) = found else { return };
    let mut marks = checker.context.problems.iter().rev().take(MAX_WARNINGS).flat_map(Problem::marks);
    if marks.any(|mark| mark.bytes == *span) {
        return;
    }
    let advice = if sign == 'U' { "write `|` for a choice" } else { "fsac has no such operator" };
    let problem = Problem::warning(Code::Notation, format!("`{sign}` is read as a symbol, not as an operator"));
    checker
        .report(problem.help(format!("{advice}; for the symbol, write \"{sign}\", or declare it in `alphabet`")), span);
}

/// The warning that `found` has no special meaning here.
fn read_as_text_warning(found: &str, help: impl AsRef<str>) -> Problem {
    Problem::warning(Code::Notation, format!("{} is read as ordinary text", cited(found))).help(help.as_ref())
}

/// The warning for the first character in the bare `text` that is an operator in another notation. `is_first` says that
/// the text begins the expression, `next` is the lexeme after it, and `scripts` are those of the whole expression.
fn lint_other_notation(text: &str, is_first: bool, next: Option<&Lexeme>, scripts: Scripts) -> Option<Problem> {
    let is_letter = |c: char| scripts.contains_script_of(c);
    let textbook = |found: &str, advice: &str| {
        Some(read_as_text_warning(found, format!("{advice}; for a textbook's notation, {USE_TEXTBOOK}")))
    };
    let pattern = |found: &str, advice: &str| {
        Some(read_as_text_warning(found, format!("{advice}; for other programs' notation, {USE_PATTERN}")))
    };
    let is_empty_word = matches!(text, "ε" | "λ");
    if !is_empty_word && looks_like_epsilon(text) && !text.parse().is_ok_and(is_letter) {
        let help = format!(
            "write `ε` for the empty word, or \"{}\" for the text; `textbook` reads ε's look-alikes",
            text.replace('\\', r"\\")
        );
        return Some(
            Problem::warning(Code::EpsilonSpelling, format!("{} is read as ordinary text", cited(text))).help(help),
        );
    }
    if let Some(command) = super::textbook::signs::known_command(text) {
        return textbook(command, "`match` knows no LaTeX");
    }
    // Catalan has a raised dot between two `l`s.
    let is_catalan = !text.to_lowercase().replace("l·l", "").contains('·');
    for (at, c) in text.char_indices() {
        let (found, rest) = (&text[at..at + c.len_utf8()], &text[at + c.len_utf8()..]);
        let operand_follows =
            rest.starts_with(char::is_alphanumeric) || (rest.is_empty() && next.is_some_and(Lexeme::begins_operand));
        return match c {
            '\\' => pattern(found, "there are no escapes such as `\\d` or `\\.`: write `[0-9]` or \".\""),
            '^' if !(is_first && at == 0) => textbook(found, "write `{3}` or `*` to repeat, and \"^\" for the symbol"),
            '`' if is_first && at == 0 => {
                Some(read_as_text_warning(found, "write the expression without Markdown, or \"`\" for the symbol"))
            }
            '^' | '$' => {
                pattern(found, &format!("an expression always matches the whole word, and the symbol is \"{c}\""))
            }
            '∪' | '∣' | '∨' => textbook(found, "write `|` for a choice"),
            '∩' => textbook(found, "write `&` for an intersection"),
            '∗' | '⋆' | '＊' => textbook(found, "write `*` to repeat"),
            '⁺' => textbook(found, "write `+` for one or more"),
            // `m²` and `cm³` are units.
            '²' | '³' | '⁴'..='⁹' if !text[..at].ends_with('m') => textbook(found, "write a power as in `a{3}`"),
            '·' if is_catalan => continue,
            '·' | '∘' | '⋅' | '◦' | '•' => textbook(found, "write the parts one after the other"),
            'Σ' | '∑' if !is_letter('Σ') => textbook(found, "write `.` for any symbol"),
            'Ø' | 'ø' | '⌀' if text == found && !is_letter(c) => {
                textbook(found, "write `∅` for the empty language")
            }
            '~' | '¬' if at == 0 && operand_follows => {
                Some(read_as_text_warning(found, format!("write `!` for a complement, or \"{c}\" for the symbol")))
            }
            _ if c > '\u{FFFF}' && is_epsilon_letter(c) => textbook(found, "write `ε` for the empty word"),
            _ => continue,
        };
    }
    None
}

/// Warns of slashes around the expression, as in `/a+/`. A file path looks similar, but has more than two.
fn lint_slashes(lexemes: &[Lexeme]) -> Option<(Problem, Span)> {
    let (first, last) = (lexemes.first()?, lexemes.last()?);
    let count: usize = lexemes.iter().filter_map(Lexeme::bare).map(|text| text.matches('/').count()).sum();
    let is_slashed = first.bare()?.starts_with('/') && last.bare()?.ends_with('/') && count == 2 && lexemes.len() > 1;
    let help = format!("if the slashes enclose the expression, {USE_PATTERN}; if not, write \"/\"");
    is_slashed.then(|| (read_as_text_warning("/", help), first.span().clone()))
}

/// Warns of the first `+` that seems to be a textbook's union. That is so if a repetition makes no sense there, or if
/// the whole expression could be a textbook's and more than one sign points that way. A lone `a+b` is plausible in both
/// notations, and gets no warning.
fn lint_plus_as_choice(source: &str, lexemes: &[Lexeme]) -> Option<(Problem, Span)> {
    let has_space_after = |left: usize| lexemes[left].span().end < lexemes[left + 1].span().start;
    let is_infix = |at: usize| {
        at > 0
            && lexemes.get(at + 1).is_some_and(Lexeme::begins_operand)
            && (has_space_after(at - 1) || !has_space_after(at))
    };
    let pluses = || (0..lexemes.len()).filter(|&at| lexemes[at].is(PLUS));
    let is_match_only = |lexeme: &Lexeme| match lexeme {
        Lexeme::Text(token) => matches!(token.form, TokenForm::Class(_)),
        Lexeme::Operator(Operator::Repeat(times), _) => ![RepeatBounds::STAR, RepeatBounds::PLUS].contains(times),
        _ => lexeme.is(Operator::Or) || matches!(lexeme, Lexeme::Any(_)),
    };
    let may_be_textbook = pluses().all(is_infix) && !lexemes.iter().any(is_match_only);
    let has_several = pluses().nth(1).is_some();
    let mut depth = 0isize;
    let at = (0..lexemes.len()).find(|&at| {
        depth += isize::from(lexemes[at].is(Operator::Open)) - isize::from(lexemes[at].is(Operator::Close));
        if !lexemes[at].is(PLUS) || !is_infix(at) {
            return false;
        }
        let (before, after) = (&lexemes[at - 1], &lexemes[at + 1]);
        let is_empty_operand =
            |lexeme: &Lexeme| matches!(lexeme, Lexeme::Nothing(_)) || matches!(lexeme.bare(), Some("ε" | "λ"));
        let is_senseless = has_space_after(at - 1)
            || before.is(Operator::Repeat(RepeatBounds::STAR))
            || is_empty_operand(before)
            || is_empty_operand(after);
        let is_same_letter = before.bare().zip(after.bare()).is_some_and(|(a, b)| a.chars().last() == b.chars().next());
        let joins_groups = before.is(Operator::Close) && after.is(Operator::Open);
        is_senseless || (may_be_textbook && (depth > 0 || has_several || is_same_letter || joins_groups))
    })?;
    let span = lexemes[at].span().clone();
    let problem = Problem::warning(
        Code::Notation,
        format!("`{}` is read as one or more, not as a choice", &source[span.clone()]),
    );
    let help =
        format!("for a choice, write `|`, or {USE_TEXTBOOK}; to repeat, put a space after the `+` only, as in `a+ b`");
    Some((problem.help(help), span))
}

/// Warns of `a+?`, which is lazy matching in other tools, but an optional repetition here. `a*?` gets no warning, since
/// both readings give the same language.
fn lint_lazy_repetition(source: &str, pair: &[Lexeme]) -> Option<(Problem, Span)> {
    let [Lexeme::Operator(Operator::Repeat(times), first), second] = pair else { return None };
    let span = first.start..second.span().end;
    if times.least == 0 || first.end < second.span().start || &source[second.span().clone()] != "?" {
        return None;
    }
    let message = format!("{} is read as an optional repetition, not as a lazy one", cited(&source[span.clone()]));
    let help = format!("drop the `?`, or {USE_PATTERN}; an optional one is `(a{})?`", &source[first.clone()]);
    Some((Problem::warning(Code::Notation, message).help(help), span))
}

/// Warns of an expression over tags without an alphabet, such as `ART ADJA* NN`, in which the star repeats only the
/// last letter.
fn lint_repeated_tag(lexemes: &[Lexeme]) -> Option<(Problem, Span)> {
    let is_tag = |lexeme: &Lexeme| lexeme.bare().is_some_and(looks_like_tag);
    let has_space_after = |pair: &[Lexeme]| pair[0].span().end < pair[1].span().start && is_tag(&pair[1]);
    lexemes.iter().filter(|lexeme| is_tag(lexeme)).nth(1).and(lexemes.windows(2).find(|pair| has_space_after(pair)))?;
    let repeats = |pair: &&[Lexeme]| is_tag(&pair[0]) && matches!(pair[1], Lexeme::Operator(Operator::Repeat(_), _));
    let tag = &lexemes.windows(2).find(repeats)?[0];
    let message = format!("{} is read as letters in a row, and only the last is repeated", cited(tag.bare()?));
    let help = format!("if it is one symbol, list the symbols, as in `alphabet {} …`", tag.bare()?);
    Some((Problem::warning(Code::ImpliedAlphabet, message).help(help), tag.span().clone()))
}

/// Warns of a `-` or `&` without spaces around it whose result is empty or just its left operand, as in `e-mail`. The
/// character was then probably meant as a symbol.
pub fn warn_of_no_effect_operators(
    checker: &mut Checker,
    regex: &Regex,
    joints: &[ProductOperator],
    blocks: &mut BlockTable,
) {
    // Each test builds a product automaton.
    const MAX_OPERATORS_TRIED: usize = 4;
    let source = &checker.source.text;
    let has_no_spaces = |ProductOperator { span, .. }: &&ProductOperator| {
        matches!(&source[span.clone()], "-" | "&")
            && !source[..span.start].ends_with(char::is_whitespace)
            && !source[span.end..].starts_with(char::is_whitespace)
    };
    let mut unspaced = joints.iter().filter(has_no_spaces).take(MAX_OPERATORS_TRIED);
    let Some(ProductOperator { node, span }) =
        unspaced.find(|joint| blocks.may_try_product() && regex.is_empty_or_has_no_effect(joint.node))
    else {
        return;
    };
    let (mark, what) = match regex.node(*node) {
        Node::Intersection(..) => ('&', "an intersection"),
        _ => ('-', "a difference"),
    };
    let problem = Problem::warning(Code::Notation, format!("`{mark}` is read as {what}, not as a symbol"));
    let help = format!(
        "for the symbol, put it in quotes, \"{mark}\", or use `pattern /…/`; for the operator, put spaces around it"
    );
    checker.report(problem.help(help), span);
}
