//! Reads the JSON that fsac writes: one object per automaton, alone or in an array. What a web editor has
//! saved is passed on to [`web_editors`].

mod web_editors;

use std::sync::Arc;

use serde_json::Value;

use super::ReadContext;
use super::names::{add_unique_name, resolve_start_states};
use crate::automaton::find_nondeterminism;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{Block, Body, NamedNfa, StateOrder};
use crate::source::{Code, Problem, SourceText};

/// Whether the text that begins with `start` is an object with the keys that fsac or a web editor writes first.
pub fn looks_like_json(start: &str) -> bool {
    let has_key = |key: &str| start.contains(&format!("\"{key}\""));
    start.trim_start_matches(['[', ' ', '\t', '\n']).starts_with('{')
        && ((has_key("alphabet") && (has_key("states") || has_key("name"))) || web_editors::is_saved_by_editor(has_key))
}

/// Reads a block per automaton. `name` is for an automaton that has none.
pub fn read(source: &SourceText, name: &str, context: &mut ReadContext) -> Result<Vec<Block>, Problem> {
    let value: Value = serde_json::from_str(&source.text).map_err(|error| {
        let line: usize = source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = (line + error.column().saturating_sub(1)).min(source.text.trim_end().len());
        let cause = error.to_string();
        let message = format!("this is not well-formed JSON: {}", cause.split(" at line ").next().unwrap_or_default());
        Problem::error(Code::Syntax, message).at(source, at..at, "").help("mend it, or write the file again")
    })?;
    // A module of Automatarium holds several projects.
    let objects = value
        .as_array()
        .or(value["projects"].as_array())
        .filter(|all| !all.is_empty())
        .map_or(std::slice::from_ref(&value), Vec::as_slice);
    let (mut blocks, mut names) = (Vec::new(), Interner::default());
    for object in objects {
        context.check_automaton_count(blocks.len())?;
        let own_name = object["name"].as_str().unwrap_or(name);
        let name = add_unique_name(&mut names, own_name, &(blocks.len() + 1).to_string());
        let name = &names.strings()[name];
        blocks.push(match web_editors::read(source, object, context)? {
            Some(block) => Block { name: name.to_owned(), ..block },
            None => Block::new(name, Body::Graph(read_automaton(object, context)?)),
        });
    }
    Ok(blocks)
}

/// The error for a value under `key` that is missing or not what was `expected`.
fn shape_error(expected: &str, key: &str) -> Problem {
    Problem::error(Code::WrongFormat, format!("this is JSON, but no automaton as fsac writes it: expected {expected} under `{key}`")).help(
        r#"the keys are `alphabet`, `states`, `start`, `final` and `transitions`, and a transition is {"from": "0", "label": ["a"], "to": "1"}"#,
    )
}

/// The list of strings under `key`, in NFC. People who write the file by hand leave out the quotes of a number and the
/// brackets of a list of one, so both are accepted.
fn strings_at(object: &Value, key: &str) -> Result<Vec<String>, Problem> {
    let text = |item: &Value| match item {
        Value::String(text) => Ok(nfc(text).into_owned()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(shape_error("strings", key)),
    };
    object[key].as_array().map_or(std::slice::from_ref(&object[key]), Vec::as_slice).iter().map(text).collect()
}

/// Converts one JSON object to an NFA, keeping the order of its states and symbols.
fn read_automaton(object: &Value, context: &ReadContext) -> Result<NamedNfa, Problem> {
    let symbols = strings_at(object, "alphabet")?;
    if symbols.iter().any(String::is_empty) {
        return Err(shape_error("symbols that are not empty", "alphabet"));
    }
    let alphabet = Arc::new(Alphabet::listed(symbols.iter().collect()));
    let names: Interner = strings_at(object, "states")?.iter().collect();
    context.limits().check_states(names.len())?;
    let states = |object: &Value, key: &str| -> Result<Vec<NfaState>, Problem> {
        let unknown = |name: &str| {
            Problem::error(Code::UnknownState, format!("there is no state {}", cited(name))).help("add it to `states`")
        };
        strings_at(object, key)?
            .iter()
            .map(|name| names.get(name).map(NfaState::new).ok_or_else(|| unknown(name)))
            .collect()
    };
    let mut nfa = SourceNfa::new(alphabet.clone(), names.len());
    nfa.graph.starts = match &context.options.starts[..] {
        [] => states(object, "start")?,
        given => resolve_start_states(given, names.strings(), |_| None)?,
    };
    nfa.graph.starts.sort_unstable();
    nfa.graph.starts.dedup();
    if nfa.graph.starts.is_empty() {
        return Err(Problem::error(Code::NoStart, "the automaton has no start state").help("name one under `start`"));
    }
    for state in states(object, "final")? {
        nfa.graph.finals[state.index()] = true;
    }
    for transition in object["transitions"].as_array().ok_or_else(|| shape_error("a list", "transitions"))? {
        let symbol = |text: &String| {
            let problem =
                || Problem::error(Code::UnknownSymbol, format!("{} is not a symbol of the alphabet", cited(text)));
            alphabet.get(text).ok_or_else(|| problem().help("add it to `alphabet`; the empty word is `[]`"))
        };
        let word: Vec<Symbol> = strings_at(transition, "label")?.iter().map(symbol).collect::<Result<_, _>>()?;
        let ([from], [to]) = (&states(transition, "from")?[..], &states(transition, "to")?[..]) else {
            return Err(shape_error("one state", "from` and `to"));
        };
        nfa.add_edge(*from, &word, *to);
        context.limits().check_transitions(nfa.graph.edges.len())?;
    }
    let is_dfa = find_nondeterminism(&nfa).next().is_none();
    Ok(NamedNfa { nfa, names: names.into_strings(), order: StateOrder::Declared, is_dfa })
}
