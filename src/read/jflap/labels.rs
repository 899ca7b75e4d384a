//! Interprets the label of a JFLAP transition.
//!
//! JFLAP reads a label as a sequence of characters, or as one range such as `[a-z]`. Authors often mean something else,
//! such as a choice by `a,b` or the empty word by `λ`. fsac follows the author, and warns where JFLAP would differ.

use std::ops::RangeInclusive;

use crate::automaton::show::cited;
use crate::read::lookalikes::{looks_like_epsilon, looks_like_symbol_set};
use crate::read::markup::{Escapes, formula_inside, plain_text, style_inside};
use crate::read::symbol_sets::{expand_range, is_ellipsis, is_obvious_range, strip_list_brackets};
use crate::source::{Message, message, set};

/// The text of an XML comment that fsac writes into a file to say that its labels are to be read exactly as JFLAP reads
/// them, without guessing at what the author meant.
pub const LITERAL_LABELS_COMMENT: &str = "Each label is its characters in a row.";

/// The label for the symbol `[`, written as a range of one character. JFLAP 7 takes a `[` anywhere as the start of a
/// range, and throws an exception if none follows.
pub const OPEN_BRACKET_LABEL: &str = "[[-[]";

/// One of the comma-separated choices in a label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LabelChoice<'a> {
    /// These characters in sequence, or ε if there are none.
    Word(&'a str),
    /// Any one character from these ranges.
    Class(Vec<RangeInclusive<char>>),
}

/// Why a label gets a warning. In the first four cases fsac reads it differently from JFLAP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JflapLint {
    /// It is read as a choice, as `a,b` is.
    Choice,
    /// It is read as the empty word, as `λ` is.
    Epsilon,
    /// It is read as a character class that JFLAP does not support, as `[a-zA-Z]` and `0..9` are.
    Class,
    /// It is read without its markup, as `$a$` is.
    Markup,
    /// It is read as JFLAP reads it, but looks like a name or an expression, as `digit` and `a+b` do.
    Informal,
    /// It is read as JFLAP reads it, but looks like ε, as `eps` does.
    LikeEpsilon,
    /// It is read as JFLAP reads it, but looks like a set of symbols, as `∅` and `Σ` do.
    LikeSet,
}

impl JflapLint {
    pub fn message(self, label: &str) -> String {
        let label = cited(label);
        match self {
            Self::Choice => format!("{label} is read as a choice, but JFLAP takes it as characters in a row"),
            Self::Epsilon => format!("{label} is read as the empty word, but JFLAP takes it as a letter"),
            Self::Class => format!("{label} is read as a whole class of characters, which JFLAP does not do"),
            Self::Markup => format!("{label} is read without its markup, but JFLAP takes that as characters"),
            Self::Informal => format!("{label} is read as characters in a row, not as a name or an expression"),
            Self::LikeEpsilon => format!("{label} is read as text, as JFLAP reads it, and not as the empty word"),
            Self::LikeSet => format!("{label} is read as text, as JFLAP reads it, and not as a set of symbols"),
        }
    }

    pub fn help(self) -> Message {
        match self {
            Self::Choice => message![
                "in JFLAP, draw one transition per symbol; ",
                set("labels", "literal"),
                " reads the comma as a symbol"
            ],
            Self::Epsilon => {
                message!["in JFLAP, leave the label empty; ", set("labels", "literal"), " reads the letter"]
            }
            Self::Class => message![
                "in JFLAP, write one range a label, as in `[a-z]`; ",
                set("labels", "literal"),
                " reads it as text"
            ],
            Self::Markup => message![
                "in JFLAP, write the bare symbols, and leave the label empty for ε; ",
                set("labels", "literal"),
                " reads every character"
            ],
            Self::LikeEpsilon => {
                message!["for ε, leave the label empty; ", set("labels", "literal"), " confirms the text"]
            }
            Self::LikeSet => {
                message!["draw one transition per symbol; ", set("labels", "literal"), " confirms the text"]
            }
            Self::Informal => message![
                "JFLAP does the same; for longer symbols, make a spec with ",
                [set("stage", "source"), set("emit", "fsa")]
            ],
        }
    }
}

/// `label` without its markup, if all of it is a LaTeX formula or Markdown.
pub fn without_markup(label: &str) -> Option<String> {
    formula_inside(label).or_else(|| style_inside(label)).filter(|inside| inside.contains(char::is_alphanumeric))?;
    Some(plain_text(label, Escapes::InFormulas).into_owned()).filter(|plain| plain != label && !plain.is_empty())
}

/// The choices that the author most likely means by `label`, and the lint to report, if any.
pub fn interpret_label(label: &str) -> (Vec<LabelChoice<'_>>, Option<JflapLint>) {
    let pieces = split_choices(
        strip_list_brackets(label).filter(|inside| inside.contains(',') && !label.starts_with('[')).unwrap_or(label),
    );
    let interpret = |(at, piece)| match expand_range(&pieces, at).filter(|_| is_ellipsis(piece)) {
        Some(between) => (LabelChoice::Class(between.into_iter().map(|c| c..=c).collect()), None),
        None => interpret_choice(piece),
    };
    let (alternatives, mut lints): (Vec<_>, Vec<_>) = pieces.iter().copied().enumerate().map(interpret).unzip();
    // A label gets one warning. A choice that looks like ε or a set is more urgent than the commas.
    if pieces.len() > 1 {
        lints.retain(|lint| matches!(lint, Some(JflapLint::LikeEpsilon | JflapLint::LikeSet)));
        lints.push(Some(JflapLint::Choice));
    }
    (alternatives, lints[0])
}

/// Whether `label` is read as just its characters in sequence, without a warning.
pub fn is_plain(label: &str) -> bool {
    interpret_label(label) == (vec![LabelChoice::Word(label)], None)
}

/// Splits at the commas outside character classes. If that would leave an empty piece, as in `,` and `a,`, the label
/// stays whole.
fn split_choices(label: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), label);
    let last_bracket = label.rfind(']').unwrap_or(0);
    loop {
        // In `[,]` the two brackets are the choices, and no class begins.
        let opens_class = rest.trim_start().strip_prefix('[').is_some_and(|inside| !inside.starts_with(','));
        let is_closed = label.len() - rest.len() < last_bracket;
        let skipped = if opens_class && is_closed { rest.find(']').unwrap_or(0) } else { 0 };
        let Some(comma) = rest[skipped..].find(',') else { break };
        pieces.push(rest[..skipped + comma].trim());
        rest = &rest[skipped + comma + 1..];
    }
    pieces.push(rest.trim());
    if pieces.len() == 1 || pieces.contains(&"") { vec![label] } else { pieces }
}

/// Interprets one choice of a label.
fn interpret_choice(text: &str) -> (LabelChoice<'_>, Option<JflapLint>) {
    if matches!(text.trim(), "λ" | "ε" | "ϵ") {
        return (LabelChoice::Word(""), Some(JflapLint::Epsilon));
    }
    let is_set = looks_like_symbol_set(text) && !text.bytes().all(|byte| byte.is_ascii_alphabetic());
    if looks_like_epsilon(text) || is_set {
        return (LabelChoice::Word(text), Some(if is_set { JflapLint::LikeSet } else { JflapLint::LikeEpsilon }));
    }
    let chars: Vec<char> = text.chars().collect();
    match chars[..] {
        ['[', first, '-', last, ']'] if first <= last => return (LabelChoice::Class(vec![first..=last]), None),
        ['[', ref inside @ .., ']'] => {
            if let Some(ranges) = parse_class(inside) {
                // In `[a,b]` the commas and spaces only separate the members.
                let has_separators =
                    inside.windows(3).any(|three| three[1] == ',' && three[0].is_alphanumeric() && three[2] != '-');
                let ranges =
                    ranges.into_iter().filter(|range| !(has_separators && [','..=',', ' '..=' '].contains(range)));
                return (LabelChoice::Class(ranges.collect()), Some(JflapLint::Class));
            }
        }
        [first, '-' | '…', last] | [first, '.', '.', last] | [first, '.', '.', '.', last]
            if is_obvious_range(first, last) =>
        {
            return (LabelChoice::Class(vec![first..=last]), Some(JflapLint::Class));
        }
        _ => {}
    }
    // The words in exercises, such as `abba` and `010`, have few distinct letters. More suggest a name.
    const MIN_LETTERS_OF_A_NAME: usize = 4;
    let letters: hashbrown::HashSet<&char> = chars.iter().filter(|c| c.is_alphabetic()).collect();
    let has_punctuation = chars.len() > 1 && !chars.iter().all(|c| c.is_alphanumeric());
    (
        LabelChoice::Word(text),
        (has_punctuation || letters.len() >= MIN_LETTERS_OF_A_NAME).then_some(JflapLint::Informal),
    )
}

/// Parses the characters between the brackets of a class into ranges. `None` if they are not a valid class.
fn parse_class(mut inside: &[char]) -> Option<Vec<RangeInclusive<char>>> {
    // A negated class has no meaning without an alphabet, and two classes in a row are no class.
    if matches!(inside, [] | ['^', _, ..]) || inside.contains(&']') {
        return None;
    }
    let mut ranges = Vec::new();
    while let Some(&first) = inside.first() {
        let (last, length) = if let [_, '-', last, ..] = *inside { (last, 3) } else { (first, 1) };
        ranges.push((first <= last).then_some(first..=last)?);
        inside = &inside[length..];
    }
    Some(ranges)
}

#[cfg(test)]
mod tests {
    use super::LabelChoice::{Class, Word};
    use super::*;

    #[test]
    fn labels_mean_what_authors_mean() {
        assert_eq!(interpret_label("a, bc,λ"), (vec![Word("a"), Word("bc"), Word("")], Some(JflapLint::Choice)));
        assert_eq!(interpret_label("[a-c,],_").0, [Class(vec!['a'..='c', ','..=',']), Word("_")]);
        assert_eq!(interpret_label("[,]").0, [Word("["), Word("]")]);
        assert_eq!(interpret_label("[0-9]"), (vec![Class(vec!['0'..='9'])], None));
        assert_eq!(
            interpret_label("[a-z.-]"),
            (vec![Class(vec!['a'..='z', '.'..='.', '-'..='-'])], Some(JflapLint::Class))
        );
        assert_eq!(interpret_label("0..9"), (vec![Class(vec!['0'..='9'])], Some(JflapLint::Class)));
    }

    #[test]
    fn other_labels_are_text() {
        assert!(["", ",", "[", " ", "abba", "010"].into_iter().all(is_plain));
        for label in ["digit", "a+b", "a,", "[]", "[z-a]", "[^a]", "[a][b]", "9-0", "a "] {
            assert_eq!(interpret_label(label), (vec![Word(label)], Some(JflapLint::Informal)));
        }
    }
}
