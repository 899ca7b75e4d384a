//! The operators and constants of textbook notation, as keyboards, formula editors and LaTeX spell them.

use crate::read::lookalikes::is_epsilon_letter;
use crate::read::markup::{self, Command};
use crate::regex::{Operator, RepeatBounds};
use crate::source::is_padding;

/// What a special character or a LaTeX command stands for.
#[derive(Clone, Copy)]
pub enum Sign {
    Operator(Operator),
    /// Any one symbol, `Σ`.
    Any,
    EmptyWord,
    /// The empty language, `∅`.
    Nothing,
    /// The `{` of a set such as `{a,b}`.
    OpenSet,
    CloseSet,
    /// A LaTeX command that affects only the typesetting, such as `\left` or `\,`.
    Spacing,
}

pub const STAR: Sign = Sign::Operator(Operator::Repeat(RepeatBounds::STAR));
/// The superscript digits, each at the index of its value.
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// What the character `c` stands for, if it is an operator or a constant.
pub fn sign_of_char(c: char) -> Option<Sign> {
    Some(match c {
        '+' | '|' | '∪' | '∣' | '∨' | '＋' | '⋃' => Sign::Operator(Operator::Or),
        '·' | '∘' | '⋅' | '∙' | '•' | '◦' | '○' => Sign::Operator(Operator::Concatenate),
        '&' | '∩' => Sign::Operator(Operator::And),
        '-' | '−' | '–' | '∖' => Sign::Operator(Operator::Minus),
        '!' | '¬' => Sign::Operator(Operator::Not),
        '(' | '（' => Sign::Operator(Operator::Open),
        ')' | '）' => Sign::Operator(Operator::Close),
        '*' | '∗' | '⋆' | '＊' | '﹡' | '⁎' | '✱' => STAR,
        '⁺' => Sign::Operator(Operator::Repeat(RepeatBounds::PLUS)),
        '?' => Sign::Operator(Operator::Repeat(RepeatBounds::OPTIONAL)),
        'Σ' | '∑' | '𝛴' | '𝚺' | 'Ʃ' => Sign::Any,
        '∅' | 'Ø' | 'ø' | '⌀' => Sign::Nothing,
        '{' => Sign::OpenSet,
        '}' => Sign::CloseSet,
        '∈' | '∊' => Sign::EmptyWord,
        _ if is_epsilon_letter(c) => Sign::EmptyWord,
        _ => return None,
    })
}

/// Whether `c` has a special meaning in textbook notation, so that as a symbol it needs quotes.
pub fn is_reserved(c: char) -> bool {
    sign_of_char(c).is_some() || "\\^\"[]@,;".contains(c) || SUPERSCRIPTS.contains(&c) || is_padding(c)
}

/// What the LaTeX command `name`, without its backslash, stands for.
pub fn sign_of_command(name: &str) -> Option<Sign> {
    match markup::command(name)? {
        Command::Char(c) => sign_of_char(c),
        Command::Space | Command::Style => Some(Sign::Spacing),
    }
}

/// The first LaTeX command in `text`, if it is a word that this notation knows.
pub fn known_command(text: &str) -> Option<&str> {
    Some(markup::leading_command(&text[text.find('\\')?..]))
        .filter(|found| found.len() > 2 && sign_of_command(&found[1..]).is_some())
}

/// The operator that repeats as often as the decimal `digits` say. A number that overflows becomes the largest one, so
/// that the limit on states reports it.
pub fn power_of(digits: impl Iterator<Item = usize>) -> Sign {
    let count = digits.fold(0usize, |count, digit| count.saturating_mul(10).saturating_add(digit));
    Sign::Operator(Operator::Repeat(RepeatBounds { least: count, most: Some(count) }))
}
