//! Interprets the label of a DOT edge as a set of words.
//!
//! A label is written for people, and can be ambiguous: `er` may be a word of two symbols, or one symbol. Where its own
//! label would be misread, fsac also writes the edge's words into an attribute that Graphviz ignores. Both the writing
//! and the reading of that attribute are here.

use std::borrow::Cow;
use std::fmt::Write;

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Symbol, show};
use crate::read::lookalikes::{looks_like_epsilon, looks_like_symbol_set};
use crate::read::markup::{Escapes, has_markup, is_math_operator, plain_text};
use crate::read::symbol_sets::class_chars;
use crate::read::symbol_sets::{self, TextWord};
use crate::source::{Message, message, set};

/// The name of the attribute that lists an edge's words unambiguously. Commas separate the words, spaces separate their
/// percent-encoded symbols, and `-` is the empty word.
pub const EXACT_ATTRIBUTE: &str = "words";

/// Why a label gets a warning: it may be meant differently from how it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DotLint {
    /// It is read as one symbol, but looks like several, like an expression or like ε.
    Symbol,
    /// It is read as one symbol, but looks like a set of them, as `∅`, `Σ` and `else` do.
    SetName,
    /// It is read as a set, but could be one symbol that is a pair, as `(a,b)` and `[a,b]` could.
    Pair,
}

impl DotLint {
    /// The lint for an item of a label that is read as one symbol. An item in double quotes never has one.
    fn of(item: &str) -> Option<Self> {
        let is_long = item.chars().nth(1).is_some();
        let is_expression = matches!(item.as_bytes(), [_, b'-' | b'+', _] | [_, b'+'])
            || (is_long
                && (item.starts_with(['!', '¬', '~', '^'])
                    || item.contains(['*', '\\', '…', '∪', '≠'])
                    || item.contains("..")))
            || (is_long && (has_markup(item) || item.contains(is_math_operator)))
            || (is_long && item.contains(['[', ']', '{', '}', '(', ')']))
            || (item.chars().nth(2).is_some() && item.contains([' ', '|', ':', ';', '&', '/', '，', '、']))
            || (is_long && item.strip_suffix('$').is_some_and(|rest| rest.ends_with(char::is_alphanumeric)))
            || (item.len() > 2 && item.starts_with(['\'', '‘', '“']) && item.ends_with(['\'', '’', '”']))
            || item.split('+').filter(|part| !part.is_empty()).count() > 1 && !item.starts_with('+');
        match item {
            _ if item.starts_with('"') && item.ends_with('"') => None,
            _ if looks_like_symbol_set(item) => Some(Self::SetName),
            _ => (is_expression || looks_like_epsilon(item)).then_some(Self::Symbol),
        }
    }

    /// The text of the warning about `symbol`, which is an item of `label`.
    pub fn message(self, symbol: &str, label: &str) -> String {
        match self {
            Self::Symbol => format!("{} is read as one symbol", cited(symbol)),
            Self::SetName => format!("{} is read as one symbol, not as a set of them", cited(symbol)),
            Self::Pair => format!("{} is read as a set of symbols, not as one", cited(label)),
        }
    }

    pub fn help(self) -> Message {
        match self {
            Self::Symbol => "separate alternatives with commas, and write `ε` for the empty word".into(),
            Self::SetName => {
                r#"list the symbols with commas, or leave the edge out if there is none; the symbol itself is `\"…\"`"#
                    .into()
            }
            Self::Pair => {
                message!["leave the brackets out; ", set("labels", "literal"), " reads each label as one symbol"]
            }
        }
    }
}

/// The words that an item stands for, each with its lint, if any.
type LintedWords<'a> = Box<dyn Iterator<Item = (TextWord, Option<DotLint>)> + 'a>;

/// `label` without its markup. A label with symbols in quotes stays as it is, and so does one that is only markup.
pub fn plain_label(label: &str) -> Cow<'_, str> {
    let plain = (!label.contains('"')).then(|| plain_text(label, Escapes::InFormulas));
    plain.filter(|plain| !plain.trim().is_empty()).unwrap_or(label.into())
}

/// The words of `label`, each one symbol or ε, with their lints. Commas and line ends separate the items, and sets and
/// ranges such as `a–z` are expanded.
pub fn label_words(label: &str) -> impl Iterator<Item = (TextWord, Option<DotLint>)> {
    label.lines().flat_map(|line| {
        let inside = symbol_sets::strip_list_brackets(line.trim());
        let lint = inside.filter(|_| !line.trim().starts_with('{')).map(|_| DotLint::Pair);
        let items = split_items(inside.unwrap_or(line));
        (0..items.len())
            .flat_map(move |at| item_words(&items, at))
            .map(move |(word, item_lint)| (word, lint.or(item_lint)))
    })
}

/// The words that `items[at]` stands for: a range of characters or numbers, a class, ε, or one symbol. The neighbours
/// matter for the dots in `a, ..., z`.
fn item_words(items: &[&str], at: usize) -> LintedWords<'static> {
    let item = items[at];
    let each = |chars: Vec<char>| Box::new(chars.into_iter().map(|c| (vec![c.to_string()], None)));
    let ends = item.split_once('–').and_then(|(first, last)| Some((parse_symbol(first)?, parse_symbol(last)?)));
    let (chars, numbers) = ends.map_or((None, None), |(first, last)| {
        (first.parse::<char>().ok().zip(last.parse().ok()), first.parse::<u16>().ok().zip(last.parse().ok()))
    });
    match (chars, numbers, symbol_sets::expand_range(items, at)) {
        (Some((first, last)), ..) if first < last => each(class_chars(&[first..=last]).collect()),
        (_, Some((first, last)), _) if first < last => {
            Box::new((first..=last).map(|number| (vec![number.to_string()], None)))
        }
        (.., Some(chars)) => each(chars),
        _ if matches!(item, "ε" | "λ" | "ϵ") => Box::new(std::iter::once((Vec::new(), None))),
        _ => Box::new(parse_symbol(item).map(|symbol| (vec![symbol], DotLint::of(item))).into_iter()),
    }
}

/// Splits a line of a label at its commas. A comma is a symbol if it is alone or in double quotes.
fn split_items(line: &str) -> Vec<&str> {
    if line.trim() == "," {
        return vec![","];
    }
    let (mut items, mut rest) = (Vec::new(), line.trim());
    while !rest.is_empty() {
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"')).filter(|&length| {
            !rest[1..=length].starts_with(", ") && rest[length + 2..].trim_start().starts_with([',', '–'])
                || rest.len() == length + 2
        });
        let skipped = quoted.map_or(0, |length| length + 2);
        let end = rest[skipped..].find(',').map_or(rest.len(), |comma| skipped + comma);
        items.push(rest[..end].trim_end());
        rest = rest.get(end + 1..).unwrap_or_default().trim_start();
    }
    items
}

/// The symbol that `text` stands for, without its double quotes and in NFC. `␣` is the space. `None` if it is empty.
fn parse_symbol(text: &str) -> Option<String> {
    let quoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|inside| !inside.is_empty());
    let text = if text == "␣" { " " } else { quoted.unwrap_or(text) };
    (!text.is_empty()).then(|| nfc(text).into_owned())
}

/// The kind of machine whose labels look like `label`, such as a Mealy machine for `a/0`. `None` if it looks like the
/// label of an acceptor.
pub fn non_acceptor_kind(label: &str) -> Option<&'static str> {
    let has_inside = |mark: &str| {
        label.split_once(mark).is_some_and(|(before, after)| {
            [before, after].iter().all(|side| !side.trim().is_empty())
                && !before.trim_end().ends_with(',')
                && !after.trim_start().starts_with(',')
        })
    };
    if ["→", "->", ";"].into_iter().any(has_inside) {
        Some("a pushdown automaton or a Turing machine")
    } else if has_inside("/") {
        Some("a Mealy machine or a weighted automaton")
    } else {
        has_inside(":").then_some("a transducer")
    }
}

/// The value of the exact attribute for an edge that reads `words`. `None` if its `label` alone is read back as these
/// words, without a warning.
pub fn exact_attribute_value(alphabet: &Alphabet, words: &[impl AsRef<[Symbol]>], label: &str) -> Option<String> {
    let texts = |word: &[Symbol]| word.iter().map(|&symbol| alphabet.text(symbol).to_owned()).collect::<TextWord>();
    let words = words.iter().map(|word| texts(word.as_ref()));
    if non_acceptor_kind(label).is_none()
        && plain_label(label) == label
        && label_words(label).eq(words.clone().map(|word| (word, None)))
    {
        return None;
    }
    let spelt = words.map(|word| word.iter().map(|symbol| percent_encode(symbol)).collect::<Vec<_>>().join(" "));
    Some(spelt.map(|word| if word.is_empty() { "-".into() } else { word }).collect::<Vec<_>>().join(", "))
}

/// The words that `value`, the exact attribute of an edge, lists. `None` if it is malformed or does not match `label`,
/// which means that someone has edited the label since fsac wrote it.
pub fn parse_exact_attribute(value: &str, label: &str) -> Option<Vec<TextWord>> {
    let word = |text: &str| text.split_whitespace().filter(|&symbol| symbol != "-").map(percent_decode).collect();
    let words: Vec<TextWord> = value.split(',').map(word).collect::<Option<_>>()?;
    let alphabet = Alphabet::declared(words.iter().flatten().collect());
    let symbols = |word: &TextWord| word.iter().filter_map(|text| alphabet.get(text)).collect();
    let expected = show::label(&alphabet, &words.iter().map(symbols).collect::<Vec<Vec<Symbol>>>());
    // The labels are compared without their spacing, since that depends on the rest of the alphabet. Blank characters
    // are compared as escapes, since earlier releases wrote them unescaped.
    let comparable = |text: &str| {
        let text = text.replace(|c: char| c.is_ascii_whitespace() || c == '␣' || show::ISOLATES.contains(&c), "");
        let spelt: String = text.chars().map(|c| if show::is_blank(c) { show::escape(c) } else { c.into() }).collect();
        spelt.replace(r"\t", "")
    };
    (comparable(&expected) == comparable(label)).then_some(words)
}

/// Percent-encodes all characters but letters and digits, as in a URL.
fn percent_encode(symbol: &str) -> String {
    let mut text = String::new();
    for c in symbol.chars() {
        if c.is_alphanumeric() {
            text.push(c);
        } else {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(text, "%{byte:02X}"));
        }
    }
    text
}

/// The inverse of [`percent_encode`], with the result in NFC. `None` if `text` is malformed.
fn percent_decode(text: &str) -> Option<String> {
    let mut items = text.split('%');
    let mut bytes = items.next()?.as_bytes().to_vec();
    for item in items {
        let (digits, after) = item.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(after.as_bytes());
    }
    Some(nfc(str::from_utf8(&bytes).ok()?).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(label: &str) -> Vec<String> {
        label_words(label).map(|(word, _)| word.concat()).collect()
    }

    #[test]
    fn commas_and_line_ends_separate_symbols() {
        assert_eq!(read("10c,a , λ\nb"), ["10c", "a", "", "b"]);
        assert_eq!(
            read(r#"␣, ",", a–d, 9–12, "ε", ε"#),
            [" ", ",", "a", "b", "c", "d", "9", "10", "11", "12", "ε", ""]
        );
        assert_eq!(read(","), [","]);
    }
}
