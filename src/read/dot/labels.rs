//! What the label of an edge means.
//!
//! A label is made for the eye, and cannot tell the word `er` from a symbol of that name. Where it
//! would be misread, fsac writes the edge's words into an attribute that Graphviz passes over.

use std::fmt::Write;

use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Symbol, show};
use crate::read::draft::class_chars;
use crate::read::lookalikes::{looks_like_epsilon, names_a_set};
use crate::read::sets::{self, Word};
use crate::source::{Message, message, set};

pub const EXACT_ATTRIBUTE: &str = "words";

/// Why a label may not mean what it is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// One symbol that looks like several, like an expression or like ε.
    Symbol,
    /// `∅`, `Σ` or `else`, as one symbol.
    Sign,
    /// `(a,b)` or `[a,b]` as a set, which could be a pair.
    Pair,
}

impl Doubt {
    fn of(piece: &str) -> Option<Self> {
        let is_long = piece.chars().nth(1).is_some();
        let is_expression = matches!(piece.as_bytes(), [_, b'-' | b'+', _] | [_, b'+'])
            || (is_long
                && (piece.starts_with(['!', '¬', '~', '^'])
                    || piece.contains(['*', '\\', '…', '∪', '≠'])
                    || piece.contains("..")))
            || (is_long && piece.contains(['[', ']', '{', '}', '(', ')']))
            || (piece.chars().nth(2).is_some() && piece.contains([' ', '|', ':', ';', '&', '/', '，', '、']))
            || (is_long && piece.strip_suffix('$').is_some_and(|rest| rest.ends_with(char::is_alphanumeric)))
            || (piece.len() > 2 && piece.starts_with(['\'', '‘', '“']) && piece.ends_with(['\'', '’', '”']))
            || piece.split('+').filter(|part| !part.is_empty()).count() > 1 && !piece.starts_with('+');
        match piece {
            _ if piece.starts_with('"') && piece.ends_with('"') => None,
            _ if names_a_set(piece) => Some(Self::Sign),
            _ => (is_expression || looks_like_epsilon(piece)).then_some(Self::Symbol),
        }
    }

    pub fn message(self, symbol: &str, label: &str) -> String {
        match self {
            Self::Symbol => format!("{} is read as one symbol", cited(symbol)),
            Self::Sign => format!("{} is read as one symbol, not as a set of them", cited(symbol)),
            Self::Pair => format!("{} is read as a set of symbols, not as one", cited(label)),
        }
    }

    pub fn help(self) -> Message {
        match self {
            Self::Symbol => "separate alternatives with commas, and write `ε` for the empty word".into(),
            Self::Sign => {
                r#"list the symbols with commas, or leave the edge out if there is none; the symbol itself is `\"…\"`"#
                    .into()
            }
            Self::Pair => {
                message!["leave the brackets out; ", set("labels", "literal"), " reads each label as one symbol"]
            }
        }
    }
}

type Alternatives<'a> = Box<dyn Iterator<Item = (Word, Option<Doubt>)> + 'a>;

/// The symbols and ε that a comma or a line end separates, with sets and runs such as `a–z` spelt out.
pub fn alternatives(label: &str) -> impl Iterator<Item = (Word, Option<Doubt>)> {
    label.lines().flat_map(|line| {
        let inside = sets::unbracketed(line.trim());
        let doubt = inside.filter(|_| !line.trim().starts_with('{')).map(|_| Doubt::Pair);
        let pieces = pieces(inside.unwrap_or(line));
        (0..pieces.len()).flat_map(move |at| alternatives_of(&pieces, at)).map(move |(word, own)| (word, doubt.or(own)))
    })
}

fn alternatives_of(pieces: &[&str], at: usize) -> Alternatives<'static> {
    let piece = pieces[at];
    let each = |chars: Vec<char>| Box::new(chars.into_iter().map(|c| (vec![c.to_string()], None)));
    let ends = piece.split_once('–').and_then(|(first, last)| Some((symbol(first)?, symbol(last)?)));
    let (chars, numbers) = ends.map_or((None, None), |(first, last)| {
        (first.parse::<char>().ok().zip(last.parse().ok()), first.parse::<u16>().ok().zip(last.parse().ok()))
    });
    match (chars, numbers, sets::spread(pieces, at)) {
        (Some((first, last)), ..) if first < last => each(class_chars(&[first..=last]).collect()),
        (_, Some((first, last)), _) if first < last => {
            Box::new((first..=last).map(|number| (vec![number.to_string()], None)))
        }
        (.., Some(chars)) => each(chars),
        _ if matches!(piece, "ε" | "λ" | "ϵ") => Box::new(std::iter::once((Vec::new(), None))),
        _ => Box::new(symbol(piece).map(|symbol| (vec![symbol], Doubt::of(piece))).into_iter()),
    }
}

/// A comma is itself if it is alone or in quotes.
fn pieces(line: &str) -> Vec<&str> {
    if line.trim() == "," {
        return vec![","];
    }
    let (mut pieces, mut rest) = (Vec::new(), line.trim());
    while !rest.is_empty() {
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"')).filter(|&length| {
            !rest[1..=length].starts_with(", ") && rest[length + 2..].trim_start().starts_with([',', '–'])
                || rest.len() == length + 2
        });
        let skipped = quoted.map_or(0, |length| length + 2);
        let end = rest[skipped..].find(',').map_or(rest.len(), |comma| skipped + comma);
        pieces.push(rest[..end].trim_end());
        rest = rest.get(end + 1..).unwrap_or_default().trim_start();
    }
    pieces
}

fn symbol(text: &str) -> Option<String> {
    let quoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).filter(|inside| !inside.is_empty());
    let text = if text == "␣" { " " } else { quoted.unwrap_or(text) };
    (!text.is_empty()).then(|| nfc(text).into_owned())
}

/// The kind of machine that has labels like this one, if it is not an acceptor.
pub fn other_machine(label: &str) -> Option<&'static str> {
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

/// The value of [`EXACT_ATTRIBUTE`] for `words`, unless their `label` says it all.
pub fn exact(alphabet: &Alphabet, words: &[impl AsRef<[Symbol]>], label: &str) -> Option<String> {
    let texts = |word: &[Symbol]| word.iter().map(|&symbol| alphabet.text(symbol).to_owned()).collect::<Word>();
    let words = words.iter().map(|word| texts(word.as_ref()));
    if other_machine(label).is_none() && alternatives(label).eq(words.clone().map(|word| (word, None))) {
        return None;
    }
    let spelt = words.map(|word| word.iter().map(|symbol| encoded(symbol)).collect::<Vec<_>>().join(" "));
    Some(spelt.map(|word| if word.is_empty() { "-".into() } else { word }).collect::<Vec<_>>().join(", "))
}

/// The words that `value` lists, unless someone has changed `label` since.
pub fn from_exact(value: &str, label: &str) -> Option<Vec<Word>> {
    let word = |text: &str| text.split_whitespace().filter(|&symbol| symbol != "-").map(decoded).collect();
    let words: Vec<Word> = value.split(',').map(word).collect::<Option<_>>()?;
    let alphabet = Alphabet::declared(words.iter().flatten().collect());
    let symbols = |word: &Word| word.iter().filter_map(|text| alphabet.get(text)).collect();
    let expected = show::label(&alphabet, &words.iter().map(symbols).collect::<Vec<Vec<Symbol>>>());
    // How the symbols of a word are set apart depends on the rest of the alphabet.
    // Earlier releases wrote blank characters as they are.
    let bare = |text: &str| {
        let text = text.replace(|c: char| c.is_ascii_whitespace() || c == '␣' || show::ISOLATES.contains(&c), "");
        let spelt: String = text.chars().map(|c| if show::is_blank(c) { show::escape(c) } else { c.into() }).collect();
        spelt.replace(r"\t", "")
    };
    (bare(&expected) == bare(label)).then_some(words)
}

/// All but letters and digits are percent-encoded, as in a URL.
fn encoded(symbol: &str) -> String {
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

fn decoded(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, after) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(after.as_bytes());
    }
    Some(nfc(str::from_utf8(&bytes).ok()?).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(label: &str) -> Vec<String> {
        alternatives(label).map(|(word, _)| word.concat()).collect()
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
