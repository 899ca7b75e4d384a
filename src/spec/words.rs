//! Checks and builds `lexicon` and `suffixes` blocks.

use std::io::Read;

use hashbrown::HashSet;

use super::checker::Checker;
use super::syntax::Token;
use crate::automaton::show::cited;
use crate::lexicon::{Key, KeyKind, LexiconBuilder, LexiconEditor, SuffixAutomaton};
use crate::pipeline::{Body, Edit, EditKind, WordSet};
use crate::read::words::unknown_symbol_error;
use crate::read::{IncludePolicy, ReadContext, ReadOptions, entries};
use crate::source::{Code, InputKind, Problem, TextDecoder};
use crate::tarjan::WordData;

/// Builds the minimal DFA of the listed and included words, and a second one after the `insert` and `delete`
/// statements, if there are any. An edit that changes nothing gets a warning. The words of an included table keep their
/// values and weights, unless they are deleted.
pub fn check_lexicon(checker: &mut Checker) -> Option<Body> {
    let alphabet = checker.alphabet.clone();
    let mut builder = LexiconBuilder::new(key_kind(checker), checker.context.limits());
    let mut add = |word: &str| -> Result<(), Problem> {
        Ok(match &alphabet {
            Some(alphabet) => {
                builder.add_symbols(&alphabet.split(word).map_err(|stuck| unknown_symbol_error(alphabet, &stuck))?)
            }
            None => builder.add(word),
        }?)
    };
    for word in checker.items("words") {
        if let Err(problem) = add(word.word()) {
            let is_limit = problem.is_stop();
            checker.report(problem, &word.span);
            if is_limit {
                return None;
            }
        }
    }
    let edits = collect_edits(checker);
    let deleted: HashSet<Vec<Key>> =
        edits.iter().filter(|it| it.0.kind == EditKind::Delete).map(|it| it.0.word.clone()).collect();
    let (keys, limits, mut data) = (key_kind(checker), checker.context.limits(), WordData::default());
    // The settings for columns of values and weights apply only to a list that is the input itself.
    let options = ReadOptions { value_column: None, weight_column: None, ..checker.context.options.clone() };
    for path in checker.items("include") {
        read_included(checker, path, |file, name, context| {
            let mut list = ReadContext::new(&options, IncludePolicy::Refused);
            let result = entries::for_each(file, name, &mut list, |entry| {
                let has_data = entry.value.is_some() || entry.weight.is_some();
                if has_data && keys.split(entry.word).is_ok_and(|word| !deleted.contains(&word)) {
                    entries::add_data(&mut data, entry, limits)?;
                }
                add(entry.word)
            });
            list.problems.into_iter().for_each(|problem| context.report(problem));
            result
        });
    }
    let listed = if checker.is_valid() { checker.or_report(builder.finish())? } else { return None };
    let edited = (!edits.is_empty()).then(|| {
        let mut editor = LexiconEditor::new(&listed);
        for (edit, token) in &edits {
            if !edit.apply(&mut editor) {
                checker.report(
                    Problem::warning(Code::NoChange, edit.kind.no_change(token.word()))
                        .help("check the spelling, or remove it here"),
                    &token.span,
                );
            }
        }
        editor.to_dfa()
    });
    let with_data = entries::with_data(edited.as_ref().unwrap_or(&listed), &data, limits);
    Some(Body::Lexicon(WordSet {
        with_data: with_data.map_err(|problem| checker.report(problem, &checker.block.name.span)).ok()?,
        listed: listed.into(),
        edits: edits.into_iter().map(|(edit, _)| edit).collect(),
        edited: edited.map(Into::into),
    }))
}

/// The words to insert and delete, in the order of the text, each with its token.
fn collect_edits<'a>(checker: &mut Checker<'a, '_>) -> Vec<(Edit, &'a Token<'a>)> {
    let mut edits = Vec::new();
    for directive in &checker.block.directives {
        let kind = match &*directive.keyword.text {
            "insert" => EditKind::Insert,
            "delete" => EditKind::Delete,
            _ => continue,
        };
        edits.extend(
            directive
                .items
                .iter()
                .filter_map(|token| Some((Edit { kind, word: split_into_keys(checker, token.word(), token)? }, token))),
        );
    }
    edits
}

/// Builds the subword graph of the block's one text, which is written in the block or included from a file.
pub fn check_suffixes(checker: &mut Checker) -> Option<Body> {
    let (texts, paths): (Vec<&Token>, Vec<&Token>) =
        (checker.items("text").collect(), checker.items("include").collect());
    let text = match (&texts[..], &paths[..]) {
        ([text], []) => split_into_keys(checker, text.word(), text)?,
        ([], [path]) => {
            // The graph has a state for each character at least, and a character has at most four bytes, so a larger
            // file cannot fit the limit on states.
            let limits = checker.context.limits();
            let limits =
                crate::automaton::Limits { document: limits.input.min(limits.states.saturating_mul(4)), ..limits };
            let file = read_included(checker, path, |file, name, context| {
                let mut decoder = TextDecoder::new(file, name, context.options.encoding, InputKind::File, limits);
                let text = decoder.read_all(limits);
                decoder.warning.into_iter().for_each(|warning| context.report(warning));
                text
            })?;
            split_into_keys(checker, file.text.strip_suffix('\n').unwrap_or(&file.text), path)?
        }
        ([], []) => {
            if checker.is_valid() {
                let problem = Problem::error(Code::Incomplete, "the block has no text")
                    .help("add `text banana` or `include \"file.txt\"`");
                checker.report(problem, &checker.block.name.span);
            }
            return None;
        }
        _ => {
            let second = texts.iter().chain(&paths).nth(1)?;
            checker.report(
                Problem::error(Code::Duplicate, "a `suffixes` block has just one text")
                    .help("put a text with spaces in quotes"),
                &second.span,
            );
            return None;
        }
    };
    let graph = checker.or_report(SuffixAutomaton::new(key_kind(checker), &text, checker.context.limits()))?;
    Some(Body::Suffixes { text, graph })
}

/// What the words of this block are made of: the symbols of its declared alphabet, or else characters.
fn key_kind(checker: &Checker) -> KeyKind {
    checker.alphabet.clone().map_or(KeyKind::Chars, KeyKind::Declared)
}

/// Splits `text` into symbols or characters, as [`key_kind`] says. An unknown symbol is reported at `token`.
fn split_into_keys(checker: &mut Checker, text: &str, token: &Token) -> Option<Vec<Key>> {
    match checker.alphabet.clone() {
        Some(alphabet) => {
            Some(checker.split(&alphabet, text, &token.span)?.into_iter().map(|symbol| Key(symbol.0)).collect())
        }
        None => KeyKind::Chars.split(text).ok(),
    }
}

/// Opens the file that `path` names, relative to the spec, and calls `read` on it and its name. `None` if includes are not allowed
/// or reading fails, which is reported.
fn read_included<T>(
    checker: &mut Checker,
    path: &Token,
    read: impl FnOnce(Box<dyn Read>, &str, &mut ReadContext) -> Result<T, Problem>,
) -> Option<T> {
    let IncludePolicy::RelativeTo(folder) = &checker.context.includes else {
        checker.report(
            Problem::error(Code::IncludeRefused, "`include` is not allowed here")
                .help("write the words into the spec itself"),
            &path.span,
        );
        return None;
    };
    let full = folder.join(&*path.text);
    checker.context.files.push(full.clone());
    let name = full.display().to_string();
    let file = checker.context.options.open(&full).map_err(|error| {
        let problem = Problem::error(Code::Unreadable, format!("cannot read {}: {error}", cited(&name)));
        checker.report(problem.help("the path is relative to the spec's folder"), &path.span);
    });
    read(file.ok()?, &name, checker.context).map_err(|problem| checker.context.report(problem)).ok()
}
