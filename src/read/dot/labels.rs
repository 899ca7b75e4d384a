//! What the label of an edge means.
//!
//! A label is made for the eye, and cannot tell the word `er` from a symbol of that name. Where it
//! would be misread, fsac writes the edge's words into an attribute that Graphviz passes over.

use std::fmt::Write;

use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Symbol, show};
use crate::read::draft::class_chars;

pub const EXACT_ATTRIBUTE: &str = "words";

/// Symbols in a row; none for ε.
pub type Word = Vec<String>;

/// The symbols and ε that a comma or a line end separates, with runs such as `a–z` spelt out.
pub fn alternatives(label: &str) -> impl Iterator<Item = Word> {
    label.lines().flat_map(pieces).flat_map(|piece| -> Box<dyn Iterator<Item = Word>> {
        let ends = piece.split_once('–').and_then(|(first, last)| Some((symbol(first)?, symbol(last)?)));
        let (chars, numbers) = ends.map_or((None, None), |(first, last)| {
            (first.parse::<char>().ok().zip(last.parse().ok()), first.parse::<u16>().ok().zip(last.parse().ok()))
        });
        match (chars, numbers) {
            (Some((first, last)), _) if first < last => {
                Box::new(class_chars(&[first..=last]).collect::<Vec<_>>().into_iter().map(|c| vec![c.to_string()]))
            }
            (_, Some((first, last))) if first < last => Box::new((first..=last).map(|number| vec![number.to_string()])),
            _ if matches!(piece, "ε" | "λ" | "ϵ") => Box::new(std::iter::once(Vec::new())),
            _ => Box::new(symbol(piece).map(|symbol| vec![symbol]).into_iter()),
        }
    })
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

/// Whether `symbol` looks as if it were meant as several, or as ε.
pub fn is_doubtful(symbol: &str) -> bool {
    matches!(&*symbol.to_lowercase(), "eps" | "epsilon" | "lambda" | "<eps>" | "<epsilon>")
        || matches!(symbol.as_bytes(), [_, b'-' | b'+', _] | [b'[', _, .., b']'])
        || (symbol.len() > 2 && symbol.contains([' ', '|', ':']))
}

/// The value of [`EXACT_ATTRIBUTE`] for `words`, unless their `label` says it all.
pub fn exact(alphabet: &Alphabet, words: &[impl AsRef<[Symbol]>], label: &str) -> Option<String> {
    let texts = |word: &[Symbol]| word.iter().map(|&symbol| alphabet.text(symbol).to_owned()).collect::<Word>();
    let words = words.iter().map(|word| texts(word.as_ref()));
    let is_clear = other_machine(label).is_none() && !words.clone().flatten().any(|symbol| is_doubtful(&symbol));
    if is_clear && alternatives(label).eq(words.clone()) {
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
    let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '␣', "").replace(r"\t", "");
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
        alternatives(label).map(|word| word.concat()).collect()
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
