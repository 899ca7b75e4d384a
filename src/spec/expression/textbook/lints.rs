//! Lints for text that textbook notation reads as plain symbols, although it looks like an operator.

use crate::automaton::show::cited;
use crate::read::lookalikes::looks_like_epsilon;
use crate::regex::Operator;
use crate::source::{Code, Problem, Span};
use crate::spec::checker::Checker;
use crate::spec::expression::lexeme::{Lexeme, scripts_of};

/// Warns if the braces at `set` look like a repetition count, as in `a{3}`, since here they are a set of symbols.
/// `{0,1}` is a common set, and gets no warning.
pub fn warn_of_count(checker: &mut Checker, set: Span) {
    const MAX_COUNT_BYTES: usize = "{100, 200}".len();
    let source = &checker.source.text;
    let Some(inside) = source[set.clone()].strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else { return };
    if set.len() > MAX_COUNT_BYTES || checker.alphabet.is_some() {
        return;
    }
    let numbers: Vec<&str> = inside.split(',').map(str::trim).collect();
    let are_counts = numbers.len() < 3 && numbers.iter().all(|text| text.parse::<u8>().is_ok());
    let follows_operand = source[..set.start].ends_with(|c: char| c.is_alphabetic() || ")]}".contains(c));
    if follows_operand && are_counts && inside.contains(|c| ('2'..='9').contains(&c)) {
        let message = format!("{} is read as a set of symbols, not as a count", cited(&source[set.clone()]));
        let help = "write a power as in `a^3`; for the set, put a space or `·` before it";
        checker.report(Problem::warning(Code::Notation, message).help(help), &set);
    }
}

/// Warns if the line at `span` has the form `L(…)`, in which the `L` is a symbol here.
pub fn warn_of_language_of(checker: &mut Checker, span: Span) {
    let inside = super::surroundings::language_argument(&checker.source.text[span.clone()]);
    if checker.alphabet.is_none() && inside.is_some_and(|inside| !inside.contains(|c: char| c.is_ascii_uppercase())) {
        let problem = Problem::warning(Code::Notation, "the `L` of `L(…)` is read as a symbol");
        checker.report(problem.help("write just the expression, or put the `L` in quotes"), &span);
    }
}

/// Whether `text` is a word such as exercises use: one or two digits or letters from `a` to `c`.
fn is_exercise_word(text: &str) -> bool {
    (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit() || (b'a'..=b'c').contains(&byte))
}

/// Warns of bare text that probably stands for something else, such as `U` for `∪` or `φ` for `∅`.
pub(super) fn warn_of_letters(checker: &mut Checker, lexemes: &[Lexeme]) {
    let (source, scripts) = (&checker.source.text, scripts_of(lexemes));
    for (at, lexeme) in lexemes.iter().enumerate() {
        let is_declared = |text: &&str| checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok());
        let Some(text) = lexeme.bare().filter(|text| !is_declared(text)) else { continue };
        let span = lexeme.span();
        let is_spaced = at > 0 && source[..span.start].ends_with(' ') && source[span.end..].starts_with(' ');
        let is_between =
            is_spaced && !lexemes[at - 1].is(Operator::Or) && lexemes.get(at + 1).is_some_and(Lexeme::begins_operand);
        let help = match text {
            "U" | "u" | "or" | "oder" if is_between => "write `+` or `∪` for a choice",
            _ if text.split('U').count() > 1 && text.split('U').all(is_exercise_word) => {
                "write `+` or `∪` for a choice"
            }
            _ if text.contains(['…', '⋯']) => "write out the symbols, or a range as in `[0-9]`",
            _ if text.contains(['ⁿ', 'ᵐ', 'ᵏ', 'ⁱ', 'ᴿ']) && !scripts.contains_script_of('ə') => {
                "a power is a fixed number, as in `a³`"
            }
            _ if text.contains(['“', '”', '„', '‘']) || text.starts_with(['\'', '’']) => {
                "write symbols without quotes, and a complement as `¬`"
            }
            _ if text.contains(|c| ('𝐀'..='𝟿').contains(&c)) => {
                "type plain letters in place of a formula editor's"
            }
            _ if text.contains("<sup>") || (at == 0 && text.starts_with('`')) => "write the expression without markup",
            _ if text.contains(['†', '‡']) => "fsac has no such operator",
            _ if text.starts_with("//") => "a comment begins with `#`",
            _ if text.contains('→') && is_between => "rules go into a `grammar` block",
            "φ" | "ϕ" | "Φ" if !scripts.contains_script_of('φ') => "write `∅` for the empty language",
            _ if looks_like_epsilon(text) => "write `ε` for the empty word",
            _ if at == 0
                && (text.contains('=')
                    || (text.len() > 2 && text.ends_with(':'))
                    || source[span.end..].starts_with(" =")) =>
            {
                "write the expression without a name before it"
            }
            _ if text.starts_with('~') => "write `¬` for a complement",
            _ => continue,
        };
        let problem = Problem::warning(Code::Notation, format!("{} is read as ordinary text", cited(text)));
        checker.report(problem.help(format!("{help}, or put the text in quotes")), span);
    }
}
