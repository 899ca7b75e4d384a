//! Interprets the column headings of a transition table as symbols or words.
//!
//! The table writer calls this too, and quotes each heading that would be misread.

use hashbrown::HashSet;

use crate::automaton::unicode::nfc;
use crate::read::lookalikes::{ELEMENT_SIGNS, Scripts, looks_like_epsilon, looks_like_symbol_set};
use crate::read::markup::{has_markup, is_math_operator};
use crate::read::symbol_sets::{self, TextWord};

/// For each heading, the words that the transitions in its column read. That is nearly always one word of one symbol.
/// The headings are interpreted together: `ab` can be a word if `a` and `b` are headings too, and is otherwise one
/// symbol.
pub fn interpret_headings(headings: &[&str]) -> Vec<Vec<TextWord>> {
    let headings = &strip_common_wording(headings).unwrap_or_else(|| headings.to_vec());
    let texts: Vec<String> =
        headings.iter().map(|heading| nfc(&unescape_unquoted(&heading.replace('␣', " "))).into_owned()).collect();
    let is_single = |text: &str| text.chars().count() == 1;
    let known: HashSet<&str> = texts.iter().map(String::as_str).collect();
    let scripts = Scripts::of(texts.iter().filter_map(|text| text.parse().ok()));
    let is_epsilon = |text: &str| {
        text == "ε"
            || (looks_like_epsilon(text)
                && !ELEMENT_SIGNS.contains(&text)
                && !known.contains("ε")
                && !text.parse().is_ok_and(|c| scripts.contains_script_of(c)))
    };
    // fsac lists the words on edges after the symbols that spell them, so longer headings are words if the single
    // characters spell them all. But in 0, 1, …, 10, 11 they are numbers, and each is one symbol.
    let long: Vec<&String> = texts.iter().skip_while(|text| is_single(text)).filter(|text| !is_epsilon(text)).collect();
    let is_spelt =
        |text: &&String| !is_single(text) && text.split_inclusive(|_| true).all(|letter| known.contains(letter));
    let numbers: Vec<u32> = texts.iter().filter(|text| !is_epsilon(text)).map_while(|text| text.parse().ok()).collect();
    let are_numbers =
        numbers.len() > long.len() && ["9", "10"].iter().all(|number| known.contains(number)) && numbers.is_sorted();
    let are_words = long.iter().all(is_spelt) && !are_numbers;
    let meaning = |(heading, text): (&&str, &String)| -> Vec<TextWord> {
        let pieces = || text.split(' ').filter(|piece| !piece.is_empty());
        match quoted_symbols(heading) {
            Some(word) => vec![word],
            None if is_epsilon(text) => vec![Vec::new()],
            None if are_words => vec![text.chars().map(String::from).collect()],
            None if pieces().count() > 1 && pieces().all(|piece| known.contains(piece)) => {
                vec![pieces().map(String::from).collect()]
            }
            None => symbol_sets::parse_list(text)
                .filter(|words| words.len() > 1)
                .unwrap_or_else(|| vec![vec![text.clone()]]),
        }
    };
    headings.iter().zip(&texts).map(meaning).collect()
}

/// The headings as fsac would print them, given those that someone has `typed`: without the word `Input`, without
/// Markdown's italics, and with `ε` for an `∈`, unless other headings are mathematical signs too.
pub fn plain_headings<'a>(typed: &[&'a str]) -> Vec<&'a str> {
    let upright = |text: &'a str| {
        let inside = ['*', '_'].iter().find_map(|&mark| text.strip_prefix(mark)?.strip_suffix(mark));
        inside.filter(|inside| !inside.is_empty() && inside.chars().all(char::is_alphanumeric)).unwrap_or(text)
    };
    let typed: Vec<&str> = typed.iter().map(|heading| without_input_word(heading)).collect();
    let headings: Vec<&str> = strip_common_wording(&typed).unwrap_or(typed).into_iter().map(upright).collect();
    let is_other_sign = |text: &&str| looks_like_epsilon(text) || text.parse().is_ok_and(is_math_operator);
    let is_epsilon = headings.iter().filter(|text| is_other_sign(text)).count() == 1;
    headings.into_iter().map(|text| if is_epsilon && ELEMENT_SIGNS.contains(&text) { "ε" } else { text }).collect()
}

pub fn is_input_word(word: &str) -> bool {
    ["input", "eingabe"].iter().any(|known| word.trim_end_matches(':').eq_ignore_ascii_case(known))
}

/// The symbol of a heading such as `Input a`, or else the heading itself.
pub fn without_input_word(heading: &str) -> &str {
    let rest = heading
        .split_once(super::CELL_PADDING)
        .filter(|(word, _)| is_input_word(word))
        .map(|(_, rest)| rest.trim_start());
    rest.filter(|rest| !rest.is_empty() && !rest.contains(' ')).unwrap_or(heading)
}

/// Whether `heading` is read as a symbol, although it may be typed for ε or Λ, since all other `headings` are small
/// letters or digits.
pub fn resembles_epsilon(heading: &str, headings: &[&str]) -> bool {
    let is_usual = |other: &str| other.parse().is_ok_and(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit());
    matches!(heading, "Є" | "Ԑ" | "϶" | "℮" | "ℰ" | "€" | "Ε" | "E" | "∧" | "^")
        && headings.len() > 1
        && headings.iter().all(|other| *other == heading || is_usual(other))
}

/// The bare symbols, if all headings wrap them in the same wording, as in `δ(q,a)`, `Input a`, `x=a` or `'a'`.
fn strip_common_wording<'a>(headings: &[&'a str]) -> Option<Vec<&'a str>> {
    let split_wording = |heading: &'a str| {
        if let Some(symbol) = heading.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            return Some(("'", symbol));
        }
        let inside = heading.strip_suffix(')').filter(|inside| inside.starts_with("δ(")).unwrap_or(heading);
        let (wording, symbol) = inside.split_at(inside.rfind([' ', ',', '='])? + 1);
        let is_list = wording.contains(',') && inside == heading;
        (wording.starts_with(char::is_alphabetic) && !is_list).then_some((wording, symbol))
    };
    let parts: Vec<(&str, &str)> = headings.iter().copied().map(split_wording).collect::<Option<_>>()?;
    let is_evident = parts.len() > 1 || parts.first()?.0.starts_with("δ(");
    (is_evident && parts.iter().all(|(wording, symbol)| *wording == parts[0].0 && !symbol.is_empty()))
        .then(|| parts.into_iter().map(|(_, symbol)| symbol).collect())
}

/// Whether `heading`, which was read as `words`, is one unquoted symbol that looks like a phrase, a list, a set, a
/// formula or markup.
pub fn is_suspicious(heading: &str, words: &[TextWord]) -> bool {
    let [word] = words else { return false };
    let [symbol] = &word[..] else { return false };
    let has_parts = symbol.chars().nth(2).is_some() && symbol.contains([' ', '/', '|', '(', ')', '=', '\'']);
    let is_formula = symbol.chars().nth(1).is_some() && (has_markup(symbol) || symbol.contains(is_math_operator));
    !heading.starts_with('"') && (has_parts || is_formula || looks_like_symbol_set(symbol) || symbol.starts_with("ε-"))
}

/// The symbols of a heading that consists of quoted strings, such as `"ab" "c"`. `None` for any other heading.
fn quoted_symbols(heading: &str) -> Option<TextWord> {
    let (mut word, mut rest) = (Vec::new(), heading);
    while !rest.is_empty() {
        let inside = rest.strip_prefix('"')?;
        let mut is_escaped = false;
        let end = inside.find(|c| {
            !std::mem::replace(&mut is_escaped, false) && {
                is_escaped = c == '\\';
                c == '"'
            }
        })?;
        word.push(Some(nfc(&unescape(&inside[..end], true)).into_owned()).filter(|symbol| !symbol.is_empty())?);
        rest = inside[end + 1..].trim_start();
    }
    Some(word)
}

fn unescape_unquoted(text: &str) -> String {
    unescape(text, false)
}

/// Resolves `\n`, `\t` and `\u{…}`, and if `in_quotes` also `\\` and `\"`. Any other backslash stays.
fn unescape(text: &str, in_quotes: bool) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        let digits = after
            .strip_prefix("u{")
            .and_then(|inside| Some(&inside[..inside.bytes().take(7).position(|byte| byte == b'}')?]));
        let coded =
            digits.and_then(|digits| Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3)));
        let (c, length) = coded.unwrap_or(match after.chars().next() {
            Some('n') => ('\n', 1),
            Some('t') => ('\t', 1),
            Some(c @ ('\\' | '"')) if in_quotes => (c, 1),
            _ => ('\\', 0),
        });
        plain.push_str(before);
        plain.push(c);
        rest = &after[length..];
    }
    plain + rest
}
