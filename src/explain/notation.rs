//! How a lesson writes states, words, sets and lists. Control characters are made visible, and anything long is cut
//! short, so that a page has a bounded size whatever the input.

use super::phrase::{Phrase, say};
use super::text::Style;
use crate::automaton::{Alphabet, Symbol, show};
use crate::lexicon::{Key, KeyKind};

/// The most characters of a name or label, which keeps it within a line.
const MAX_CHARS: usize = 60;
/// The most symbols of a word that is shown in full.
const MAX_SYMBOLS: usize = 32;
/// The most members shown of a set, a list or a path.
pub const MAX_MEMBERS: usize = 24;
/// The letters that name states and nonterminals.
pub const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// `text` cut to `MAX_CHARS` characters.
pub fn clipped(text: &str) -> String {
    clipped_to(MAX_CHARS, text)
}

/// `text` cut to `chars` characters and an ellipsis. A set keeps its closing brace.
pub fn clipped_to(chars: usize, text: &str) -> String {
    match text.char_indices().nth(chars) {
        Some((end, _)) => format!("{}…{}", show::visible(&text[..end]), if text.starts_with('{') { "}" } else { "" }),
        None => show::visible(text).into_owned(),
    }
}

/// The name of a state or of a set of states.
pub fn name(text: &str) -> Phrase {
    Phrase::Literal(Style::Name, if text.is_empty() { "\"\"".into() } else { clipped(text) })
}

/// A state whose name is its number.
pub fn numbered(number: u32) -> Phrase {
    name(&number.to_string())
}

/// Text in the style of symbols, expressions and commands.
pub fn code(text: &str) -> Phrase {
    Phrase::Literal(Style::Word, clipped(text))
}

/// Text that the teacher gave, as one paragraph.
pub fn prose(text: &str) -> Phrase {
    Phrase::Literal(Style::Prose, show::visible(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned())
}

/// A regular expression. It may be much longer than a name, since a part of an expression is of little use.
pub fn formula(text: &str) -> Phrase {
    /// In characters. It is about a paragraph.
    const MAX_OF_A_FORMULA: usize = 600;
    Phrase::Literal(Style::Word, clipped_to(MAX_OF_A_FORMULA, text))
}

/// Spells `word`, or only its two ends if it is long.
fn abridged<S>(word: &[S], spell: impl Fn(&[S]) -> String) -> String {
    /// The symbols shown at each end, so that the result is shorter than a word that is shown in full.
    const KEPT: usize = MAX_SYMBOLS / 3;
    if word.len() <= MAX_SYMBOLS {
        return spell(word);
    }
    format!("{}…{}", spell(&word[..KEPT]), spell(&word[word.len() - KEPT..]))
}

/// A word as text, which is `ε` for the empty word.
pub fn spelled(alphabet: &Alphabet, word: &[Symbol]) -> String {
    clipped(&abridged(word, |part| show::word(alphabet, part)))
}

/// A word as a phrase.
pub fn word(alphabet: &Alphabet, word: &[Symbol]) -> Phrase {
    code(&spelled(alphabet, word))
}

/// The word with a dot after the first `read` symbols, as in `ab•c`.
pub fn position(alphabet: &Alphabet, word: &[Symbol], read: usize) -> Phrase {
    let side = |part: &[Symbol]| if part.is_empty() { String::new() } else { spelled(alphabet, part) };
    Phrase::Literal(Style::Word, format!("{}•{}", side(&word[..read]), side(&word[read..])))
}

/// As `spelled`, for a word of a lexicon, whose symbols are keys and not indices into an alphabet.
pub fn spelled_keys(keys: &KeyKind, word: &[Key]) -> String {
    clipped(&abridged(word, |part| match keys {
        KeyKind::Declared(alphabet) => show::word(alphabet, &part.iter().map(|key| Symbol(key.0)).collect::<Vec<_>>()),
        KeyKind::Chars => {
            let chars = || part.iter().filter_map(|key| char::from_u32(key.0));
            let alphabet = Alphabet::of_chars(chars());
            show::word(&alphabet, &chars().filter_map(|c| alphabet.get_char(c)).collect::<Vec<_>>())
        }
    }))
}

/// As `word`, for a word of a lexicon.
pub fn key_word(keys: &KeyKind, word: &[Key]) -> Phrase {
    code(&spelled_keys(keys, word))
}

/// One label for several symbols, such as `a–z, _`.
pub fn label(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    /// Bounds the work for a huge alphabet. Runs of symbols shrink to ranges, so many more are read than shown.
    const MAX_READ: usize = 30_000;
    let words: Vec<[Symbol; 1]> = symbols.iter().take(MAX_READ).map(|&symbol| [symbol]).collect();
    clipped(&(show::label(alphabet, &words) + if symbols.len() > MAX_READ { ", …" } else { "" }))
}

/// A set in braces, or `∅`.
pub fn set_text(members: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut members: Vec<String> = members.into_iter().take(MAX_MEMBERS + 1).map(|one| clipped(one.as_ref())).collect();
    if let Some(beyond) = members.get_mut(MAX_MEMBERS) {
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
        if position == MAX_MEMBERS {
            return path + " …";
        }
        path = path + Phrase::Literal(Style::Name, format!(" –{label}→ ")) + to;
    }
    path
}

/// An edge, as in `1 –e→ 2`.
pub fn edge(from: Phrase, label: &str, to: Phrase) -> Phrase {
    path(from, [(label.to_owned(), to)])
}

/// A pair such as `(q, 2)`. If a member has a comma of its own, a semicolon separates the two.
pub fn pair(first: Phrase, second: Phrase) -> Phrase {
    let sign = |text: &str| Phrase::Literal(Style::Name, text.to_owned());
    let is_list =
        |part: &Phrase| matches!(part, Phrase::Literal(_, text) if text.contains(',') && !text.starts_with('{'));
    let between = sign(if is_list(&first) || is_list(&second) { "; " } else { ", " });
    sign("(") + first + between + second + sign(")")
}

/// The names A, B, …, Z, AA, AB, … for the indices 0, 1, …, made of the given ASCII `letters`.
pub fn letter_name(index: usize, letters: &str) -> String {
    let letters = letters.as_bytes();
    let places = std::iter::successors(Some(index), |rest| (rest / letters.len()).checked_sub(1));
    let mut name: Vec<char> = places.map(|rest| letters[rest % letters.len()].into()).collect();
    name.reverse();
    name.into_iter().collect()
}

/// The first `most` of `items` with `separator` between them, and an ellipsis if there are more.
pub fn truncated_list(items: impl IntoIterator<Item = Phrase>, most: usize, separator: &str) -> Phrase {
    let mut phrases = Vec::new();
    for (position, item) in items.into_iter().take(most + 1).enumerate() {
        phrases.extend((position > 0).then(|| separator.into()));
        phrases.push(if position < most { item } else { "…".into() });
    }
    Phrase::Sequence(phrases)
}

/// As `truncated_list`, with at most `MAX_MEMBERS` items.
pub fn joined(items: impl IntoIterator<Item = Phrase>, separator: &str) -> Phrase {
    truncated_list(items, MAX_MEMBERS, separator)
}

/// A list in a sentence: "a, b and c".
pub fn enumeration(items: impl IntoIterator<Item = Phrase>) -> Phrase {
    let mut items: Vec<Phrase> = items.into_iter().take(MAX_MEMBERS + 1).collect();
    let is_whole = (2..=MAX_MEMBERS).contains(&items.len());
    match items.pop_if(|_| is_whole) {
        Some(last) => say!("and", first = joined(items, ", "), last),
        None => joined(items, ", "),
    }
}

/// `number` written with the ten given `digits`.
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

/// "3 states and 5 transitions".
pub fn size(states: usize, transitions: u64) -> Phrase {
    say!("size", states, transitions = transitions as usize)
}

pub fn yes_or_no(holds: bool) -> Phrase {
    if holds { say!("yes") } else { say!("no") }
}
