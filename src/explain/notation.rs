//! States, words and sets as a lesson writes them: visible, and short whatever their real size.

use super::phrase::{Phrase, say};
use super::text::Style;
use crate::automaton::{Alphabet, Symbol, show};
use crate::lexicon::{Key, Keys};

const MOST_CHARS: usize = 60;
const MOST_SYMBOLS: usize = 32;
/// Of a set or an enumeration.
pub const MOST_MEMBERS: usize = 24;
pub const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub fn clipped(text: &str) -> String {
    clipped_to(MOST_CHARS, text)
}

pub fn clipped_to(chars: usize, text: &str) -> String {
    match text.char_indices().nth(chars) {
        Some((end, _)) => format!("{}…{}", show::visible(&text[..end]), if text.starts_with('{') { "}" } else { "" }),
        None => show::visible(text).into_owned(),
    }
}

pub fn name(text: &str) -> Phrase {
    Phrase::Literal(Style::Name, if text.is_empty() { "\"\"".into() } else { clipped(text) })
}

/// A state that goes by its number.
pub fn numbered(number: u32) -> Phrase {
    name(&number.to_string())
}

pub fn code(text: &str) -> Phrase {
    Phrase::Literal(Style::Word, clipped(text))
}

/// The teacher's own words, in one paragraph.
pub fn prose(text: &str) -> Phrase {
    Phrase::Literal(Style::Prose, show::visible(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned())
}

/// An expression, which is of no use if much of it is cut off.
pub fn formula(text: &str) -> Phrase {
    const MOST_OF_A_FORMULA: usize = 600;
    Phrase::Literal(Style::Word, clipped_to(MOST_OF_A_FORMULA, text))
}

/// Keeps both ends of a long word.
fn abridged<S>(word: &[S], spell: impl Fn(&[S]) -> String) -> String {
    const KEPT: usize = MOST_SYMBOLS / 3;
    if word.len() <= MOST_SYMBOLS {
        return spell(word);
    }
    format!("{}…{}", spell(&word[..KEPT]), spell(&word[word.len() - KEPT..]))
}

pub fn spelled(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&abridged(word, |part| show::word(alphabet, part)))
}

pub fn word(alphabet: &Alphabet, word: &[Symbol]) -> Phrase {
    code(&spelled(alphabet, word))
}

/// The word with a dot after the symbols that are read.
pub fn position(alphabet: &Alphabet, word: &[Symbol], read: usize) -> Phrase {
    let side = |part: &[Symbol]| if part.is_empty() { String::new() } else { spelled(alphabet, part) };
    Phrase::Literal(Style::Word, format!("{}•{}", side(&word[..read]), side(&word[read..])))
}

pub fn spelled_keys(keys: &Keys, word: &[Key]) -> String {
    clipped(&abridged(word, |part| match keys {
        Keys::Declared(alphabet) => show::word(alphabet, &part.iter().map(|key| Symbol(key.0)).collect::<Vec<_>>()),
        Keys::Chars => {
            let chars = || part.iter().filter_map(|key| char::from_u32(key.0));
            let alphabet = Alphabet::of_chars(chars());
            show::word(&alphabet, &chars().filter_map(|c| alphabet.get_char(c)).collect::<Vec<_>>())
        }
    }))
}

pub fn key_word(keys: &Keys, word: &[Key]) -> Phrase {
    code(&spelled_keys(keys, word))
}

/// One label for several symbols, such as `a–z, _`.
pub fn label(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    const MOST_READ: usize = 30_000;
    let words: Vec<[Symbol; 1]> = symbols.iter().take(MOST_READ).map(|&symbol| [symbol]).collect();
    clipped(&(show::label(alphabet, &words) + if symbols.len() > MOST_READ { ", …" } else { "" }))
}

pub fn set_text(members: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut members: Vec<String> =
        members.into_iter().take(MOST_MEMBERS + 1).map(|one| clipped(one.as_ref())).collect();
    if let Some(beyond) = members.get_mut(MOST_MEMBERS) {
        *beyond = "…".into();
    }
    if members.is_empty() { "∅".into() } else { show::set(members.iter().map(String::as_str)) }
}

pub fn set(members: impl IntoIterator<Item = impl AsRef<str>>) -> Phrase {
    name(&set_text(members))
}

/// The states of a path with the labels between them: `1 –e→ 1a –r→ 2`.
pub fn path(first: Phrase, hops: impl IntoIterator<Item = (String, Phrase)>) -> Phrase {
    let mut path = first;
    for (position, (label, to)) in hops.into_iter().enumerate() {
        if position == MOST_MEMBERS {
            return path + " …";
        }
        path = path + Phrase::Literal(Style::Name, format!(" –{label}→ ")) + to;
    }
    path
}

pub fn edge(from: Phrase, label: &str, to: Phrase) -> Phrase {
    path(from, [(label.to_owned(), to)])
}

/// Such as `(q, 2)`.
pub fn pair(first: Phrase, second: Phrase) -> Phrase {
    let sign = |text: &str| Phrase::Literal(Style::Name, text.to_owned());
    let is_list =
        |part: &Phrase| matches!(part, Phrase::Literal(_, text) if text.contains(',') && !text.starts_with('{'));
    let between = sign(if is_list(&first) || is_list(&second) { "; " } else { ", " });
    sign("(") + first + between + second + sign(")")
}

/// A, B, …, Z, AA, AB, … for 0, 1, …, from the `letters` given.
pub fn lettered(index: usize, letters: &str) -> String {
    let letters = letters.as_bytes();
    let places = std::iter::successors(Some(index), |rest| (rest / letters.len()).checked_sub(1));
    let mut name: Vec<char> = places.map(|rest| letters[rest % letters.len()].into()).collect();
    name.reverse();
    name.into_iter().collect()
}

/// The first `most` of `items`, and a sign if there are more.
pub fn first_of(items: impl IntoIterator<Item = Phrase>, most: usize, separator: &str) -> Phrase {
    let mut phrases = Vec::new();
    for (position, item) in items.into_iter().take(most + 1).enumerate() {
        phrases.extend((position > 0).then(|| separator.into()));
        phrases.push(if position < most { item } else { "…".into() });
    }
    Phrase::Sequence(phrases)
}

pub fn joined(items: impl IntoIterator<Item = Phrase>, separator: &str) -> Phrase {
    first_of(items, MOST_MEMBERS, separator)
}

/// "a, b and c".
pub fn all_of(items: impl IntoIterator<Item = Phrase>) -> Phrase {
    let mut items: Vec<Phrase> = items.into_iter().take(MOST_MEMBERS + 1).collect();
    let is_whole = (2..=MOST_MEMBERS).contains(&items.len());
    match items.pop_if(|_| is_whole) {
        Some(last) => say!("and", first = joined(items, ", "), last),
        None => joined(items, ", "),
    }
}

fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|ascii| digits.chars().nth((ascii - b'0').into())).collect()
}

pub fn subscript_text(number: usize) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

pub fn subscript(number: usize) -> Phrase {
    Phrase::Literal(Style::Prose, subscript_text(number))
}

pub fn superscript(number: usize) -> Phrase {
    Phrase::Literal(Style::Prose, in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹"))
}

pub fn size(states: usize, transitions: u64) -> Phrase {
    say!("size", states, transitions = transitions as usize)
}

pub fn yes_or_no(holds: bool) -> Phrase {
    if holds { say!("yes") } else { say!("no") }
}
