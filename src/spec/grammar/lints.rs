//! Lints for terminals that were probably meant as something else: `aS` without its space, a nonterminal that has no
//! rule, or a look-alike of ε.

use hashbrown::HashSet;

use crate::automaton::Interner;
use crate::automaton::show::cited;
use crate::read::lookalikes::looks_like_epsilon;
use crate::source::{Code, Problem, closest_match};
use crate::spec::checker::Checker;
use crate::spec::syntax::{Token, TokenForm};

/// Reports each suspicious terminal once. A terminal in quotes, or one that the declared alphabet spells, is taken as
/// meant.
pub fn check(checker: &mut Checker, terminals: &[&Token], nonterminals: &Interner) {
    let texts: HashSet<&str> = terminals.iter().map(|token| token.word()).collect();
    let has_ordinary_terminals = texts.iter().any(|text| !text.is_empty() && !looks_like_nonterminal(text));
    let mut seen = HashSet::new();
    for token in terminals.iter().filter(|token| token.form == TokenForm::Bare && !token.is_empty_word()) {
        let text = &*token.text;
        if !seen.insert(text) || checker.alphabet.as_ref().is_some_and(|alphabet| alphabet.split(text).is_ok()) {
            continue;
        }
        let (shown, as_terminal) = (cited(text), format!("for the terminal, write \"{}\"", text.replace('\\', r"\\")));
        let problem = if looks_like_epsilon(text) || text == "∅" {
            Problem::warning(Code::EpsilonSpelling, format!("{shown} is read as a terminal"))
                .help(format!("write `ε` for the empty word; {as_terminal}"))
        } else if let Some(spaced) = with_spaces(text, nonterminals) {
            Problem::error(Code::Syntax, format!("{shown} would be one terminal, since only spaces separate symbols"))
                .help(format!("write `{spaced}`; {as_terminal}"))
        } else if has_ordinary_terminals && looks_like_nonterminal(text) {
            let meant = closest_match(text, nonterminals.strings().iter())
                .map(|meant| format!("did you mean {}? If not, ", cited(meant)));
            Problem::warning(Code::Notation, format!("{shown} has no rule, so it is read as a terminal"))
                .help(format!("{}add a rule `{text} -> …`; {as_terminal}", meant.unwrap_or_default()))
        } else if let Some((prefix, capital)) = split_before_nonterminal(text) {
            Problem::warning(Code::Notation, format!("{shown} is read as one terminal"))
                .help(format!("write `{prefix} {capital}`, and add a rule `{capital} -> …`; {as_terminal}"))
        } else if has_foreign_punctuation(text) {
            Problem::warning(Code::Notation, format!("all of {shown} is read as a terminal"))
                .help(format!("a rule has no operators, single quotes or full stop; {as_terminal}"))
        } else if super::split_by_exercise_alphabet(checker, text).is_some() {
            continue;
        } else if text.chars().nth(1).is_some() && text.split_inclusive(|_| true).all(|letter| texts.contains(letter)) {
            let spaced: Vec<&str> = text.split_inclusive(|_| true).collect();
            Problem::warning(
                Code::Notation,
                format!("{shown} is read as one terminal, although each of its letters is one too"),
            )
            .help(format!("write `{}`; {as_terminal}", spaced.join(" ")))
        } else {
            continue;
        };
        checker.report(problem, &token.span);
    }
}

/// Whether `text` has the usual form of a nonterminal, as `B`, `A1`, `S'` and `<digit>` do.
fn looks_like_nonterminal(text: &str) -> bool {
    let stem = text.trim_end_matches(|c: char| c.is_numeric() || "_'′".contains(c));
    stem.parse().is_ok_and(|c: char| c.is_ascii_uppercase())
        || (text.len() > 2 && text.starts_with('<') && text.ends_with('>'))
}

/// Splits text such as `bA` into its short prefix and the rest, if the rest looks like a nonterminal.
fn split_before_nonterminal(text: &str) -> Option<(&str, &str)> {
    let (prefix, capital) = text.split_at(text.find(char::is_uppercase)?);
    ((1..=2).contains(&prefix.len()) && prefix.chars().all(char::is_alphanumeric) && looks_like_nonterminal(capital))
        .then_some((prefix, capital))
}

/// Whether `text` has quotes, an operator or a full stop from another notation, as `'a'`, `a*` and `b.` do.
fn has_foreign_punctuation(text: &str) -> bool {
    let is_quoted = text.len() > 2 && text.starts_with(['\'', '‘', '“']) && text.ends_with(['\'', '’', '”']);
    is_quoted
        || text.strip_suffix(['*', '+', '?', '.']).is_some_and(|stem| stem.parse().is_ok_and(char::is_alphanumeric))
}

/// `text` with spaces between its symbols, if it is a known nonterminal that is run together with other characters, as
/// in `aS`.
fn with_spaces(text: &str, nonterminals: &Interner) -> Option<String> {
    // Each possible end of the nonterminal is looked up, which would be slow for a very long token.
    const MAX_BYTES: usize = 40;
    let start = text.find(char::is_uppercase).filter(|_| text.len() <= MAX_BYTES)?;
    let end = text.char_indices().map(|(at, c)| at + c.len_utf8()).filter(|&end| end > start).rfind(|&end| {
        // `Sam` and `Adj` are words, even if `S` and `A` are nonterminals.
        let is_word = start == 0 && text[end..].chars().nth(1).is_some();
        nonterminals.get(&text[start..end]).is_some() && !text[end..].contains(char::is_uppercase) && !is_word
    })?;
    let letters = |part| str::split_inclusive(part, |_| true);
    Some(letters(&text[..start]).chain([&text[start..end]]).chain(letters(&text[end..])).collect::<Vec<_>>().join(" "))
}
