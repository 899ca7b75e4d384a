//! Reads a terms file: a course's own entries, which replace those of the language file.

use std::collections::{BTreeMap, BTreeSet};

use crate::automaton::show::{cited, visible};
use crate::language::{Language, Piece, pieces};
use crate::source::{Code, Problem, SourceText, closest_match};

/// A course's own words for its lessons, as [`Compiler::terms`](crate::Compiler::terms) reads them.
#[derive(Clone, Debug, Default)]
pub struct Terms(pub(super) BTreeMap<String, String>);

/// Entries of earlier releases for sentences that no lesson has any more. A course's file may still have them.
const RETIRED_KEYS: [&str; 6] = [
    "edit.cloned",
    "edit.minimize.title",
    "fate.registered-too",
    "fate.replaced-too",
    "minimize.numbers",
    "trie.branch.title",
];

impl Terms {
    /// Reads lines of `key = text`, as in the language files.
    pub(crate) fn parse(source: &SourceText) -> Result<Self, Problem> {
        let mut known = Language::English.file().entries.clone();
        // A figure knows only its language, so terms cannot change its alt text.
        known.retain(|key, _| !key.starts_with("alt."));
        let (mut terms, mut end) = (Self::default(), 0);
        for raw in source.text.split_inclusive(['\n', '\r']) {
            let (line, start) = (raw.trim(), end + raw.len() - raw.trim_start().len());
            end += raw.len();
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let located = |problem: Problem, part: &str| {
                let offset = start + line.rfind(part).unwrap_or(0);
                problem.at(source, offset..offset + part.len(), "")
            };
            let Some((key, text)) = line.split_once('=').map(|(key, text)| (key.trim(), text.trim())) else {
                let problem = Problem::error(Code::Syntax, "this line is no entry");
                return Err(located(problem.help("write a key, `=` and the text, as in `term.trap = sink`"), line));
            };
            if RETIRED_KEYS.contains(&key) {
                continue;
            }
            let at_key = |problem: Problem| problem.at(source, start..start + key.len(), "");
            let Some(usual) = known.get(key) else { return Err(at_key(unknown_key(key, &known))) };
            check(text, usual, &known).map_err(|(problem, part)| located(problem, part))?;
            if terms.0.insert(key.to_owned(), visible(text).into_owned()).is_some() {
                let problem = Problem::error(Code::Duplicate, format!("{} is given twice", cited(key)));
                return Err(at_key(problem.help("keep one of the two")));
            }
        }
        Ok(terms)
    }
}

/// The error for a key that does not exist, with the closest key or the most useful ones as help.
fn unknown_key(key: &str, known: &BTreeMap<&str, &str>) -> Problem {
    let problem = Problem::error(Code::Syntax, format!("lessons have no entry {}", cited(key)));
    problem.help(match closest_match(key, known.keys().copied().filter(|known| known.len().abs_diff(key.len()) <= 3)) {
        Some(meant) => format!("did you mean {}?", cited(meant)),
        None => {
            let short = known.keys().filter(|key| key.starts_with("term.") || key.starts_with("letter."));
            format!("the usual ones are {}", short.map(|key| cited(key)).collect::<Vec<_>>().join(", "))
        }
    })
}

/// Checks the asterisks and placeholders of `text`, which may use only the values of the English entry `usual`. An
/// error comes with the part of `text` to underline.
fn check<'a>(text: &'a str, usual: &str, known: &BTreeMap<&str, &str>) -> Result<(), (Problem, &'a str)> {
    if !text.matches('*').count().is_multiple_of(2) {
        let problem = Problem::error(Code::Syntax, "a `*` opens a term that is not closed");
        return Err((problem.help("write `*term*`, or `∗` for the sign itself"), "*"));
    }
    let values: BTreeSet<&str> = pieces(usual).filter_map(value_name).collect();
    for piece in pieces(text) {
        if let Piece::Reference(key) = piece
            && !known.contains_key(key)
        {
            // The error underlines the `@` too.
            let at = text.rfind(&format!("@{key}")).unwrap_or(0);
            return Err((unknown_key(key, known), &text[at..at + 1 + key.len()]));
        }
        if let Some(name) = value_name(piece).filter(|name| !values.contains(name)) {
            let listed: Vec<String> = values.iter().map(|value| format!("`{{{value}}}`")).collect();
            let listed = if listed.is_empty() { "none".into() } else { listed.join(", ") };
            let problem = Problem::error(Code::Syntax, format!("this entry has no value {}", cited(name)));
            return Err((problem.help(format!("it has {listed}")), name));
        }
    }
    Ok(())
}

/// The name of the value that a placeholder shows or counts.
fn value_name(piece: Piece<'_>) -> Option<&str> {
    match piece {
        Piece::Value(name) | Piece::Plural { count: name, .. } => Some(name),
        Piece::Text(_) | Piece::Reference(_) => None,
    }
}
