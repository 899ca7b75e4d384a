//! Warnings for what a textbook's notation reads as symbols, although it looks like more.

use crate::automaton::show::cited;
use crate::read::lookalikes::looks_like_epsilon;
use crate::regex::Operator;
use crate::source::{Code, Problem, Span};
use crate::spec::checker::Checker;
use crate::spec::expression::{Piece, doubts::scripts};

/// Elsewhere `a{3}` repeats, and a set of one number is of no use. `{0,1}` is an ordinary set.
pub fn warn_of_count(checker: &mut Checker, set: Span) {
    const LONGEST_COUNT: usize = "{100, 200}".len();
    let source = &checker.source.text;
    let Some(inside) = source[set.clone()].strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else { return };
    if set.len() > LONGEST_COUNT || checker.alphabet.is_some() {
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

/// As an exercise has them: a few digits or small letters.
fn is_plain_word(text: &str) -> bool {
    (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit() || (b'a'..=b'c').contains(&byte))
}

/// Letters that stand in for a sign which the keyboard lacks.
pub(super) fn warn_of_letters(checker: &mut Checker, pieces: &[Piece]) {
    let (source, scripts) = (&checker.source.text, scripts(pieces));
    for (at, piece) in pieces.iter().enumerate() {
        let is_declared = |text: &&str| checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok());
        let Some(text) = piece.bare().filter(|text| !is_declared(text)) else { continue };
        let span = piece.span();
        let is_spaced = at > 0 && source[..span.start].ends_with(' ') && source[span.end..].starts_with(' ');
        let is_between =
            is_spaced && !pieces[at - 1].is(Operator::Or) && pieces.get(at + 1).is_some_and(Piece::begins_operand);
        let help = match text {
            "U" | "u" | "or" | "oder" if is_between => "write `+` or `∪` for a choice",
            _ if text.split('U').count() > 1 && text.split('U').all(is_plain_word) => "write `+` or `∪` for a choice",
            _ if text.contains(['…', '⋯']) => "write out the symbols, or a range as in `[0-9]`",
            _ if text.contains(['ⁿ', 'ᵐ', 'ᵏ', 'ⁱ', 'ᴿ']) && !scripts.include('ə') => {
                "a power is a fixed number, as in `a³`"
            }
            _ if text.contains(['“', '”', '„', '‘']) || text.starts_with(['\'', '’']) => {
                "write symbols without quotes, and a complement as `¬`"
            }
            _ if text.contains(|c| ('𝐀'..='𝟿').contains(&c)) => {
                "type plain letters in place of a formula editor's"
            }
            _ if text.starts_with("//") => "a comment begins with `#`",
            _ if text.contains('→') && is_between => "rules go into a `grammar` block",
            "φ" | "ϕ" | "Φ" if !scripts.include('φ') => "write `∅` for the empty language",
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
