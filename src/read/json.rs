//! The JSON that fsac writes: an object per automaton, or an array of them.

use std::sync::Arc;

use serde_json::Value;

use super::Reading;
use super::draft::{add_name, named_starts};
use crate::automaton::clashes;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa, Symbol};
use crate::pipeline::{Block, Body, NamedNfa, StateOrder};
use crate::source::{Code, Problem, SourceText};

/// Whether the text that begins with `start` is an object with the keys that fsac writes first.
pub fn looks_like_json(start: &str) -> bool {
    let has_key = |key: &str| start.contains(&format!("\"{key}\""));
    start.trim_start_matches(['[', ' ', '\t', '\n']).starts_with('{')
        && has_key("alphabet")
        && (has_key("states") || has_key("name"))
}

/// `name` is for an automaton that has none.
pub fn read(source: &SourceText, name: &str, reading: &mut Reading) -> Result<Vec<Block>, Problem> {
    let value: Value = serde_json::from_str(&source.text).map_err(|error| {
        let line: usize = source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = (line + error.column().saturating_sub(1)).min(source.text.trim_end().len());
        let cause = error.to_string();
        let message = format!("this is not well-formed JSON: {}", cause.split(" at line ").next().unwrap_or_default());
        Problem::error(Code::Syntax, message).at(source, at..at, "").help("mend it, or write the file again")
    })?;
    let objects = value.as_array().filter(|all| !all.is_empty()).map_or(std::slice::from_ref(&value), Vec::as_slice);
    let (mut blocks, mut names) = (Vec::new(), Interner::default());
    for object in objects {
        reading.check_automata(blocks.len())?;
        let own = object["name"].as_str().unwrap_or(name);
        let name = add_name(&mut names, own, &(blocks.len() + 1).to_string());
        blocks.push(Block::new(&names.strings()[name], Body::Graph(automaton(object, reading)?)));
    }
    Ok(blocks)
}

fn unexpected(expected: &str, key: &str) -> Problem {
    Problem::error(Code::WrongFormat, format!("this is JSON, but no automaton as fsac writes it: expected {expected} under `{key}`")).help(
        r#"the keys are `alphabet`, `states`, `start`, `final` and `transitions`, and a transition is {"from": "0", "label": ["a"], "to": "1"}"#,
    )
}

/// People who write one by hand leave out the quotes of a number, and the brackets of a list of one.
fn texts(object: &Value, key: &str) -> Result<Vec<String>, Problem> {
    let text = |item: &Value| match item {
        Value::String(text) => Ok(nfc(text).into_owned()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(unexpected("strings", key)),
    };
    object[key].as_array().map_or(std::slice::from_ref(&object[key]), Vec::as_slice).iter().map(text).collect()
}

fn automaton(object: &Value, reading: &Reading) -> Result<NamedNfa, Problem> {
    let symbols = texts(object, "alphabet")?;
    if symbols.iter().any(String::is_empty) {
        return Err(unexpected("symbols that are not empty", "alphabet"));
    }
    let alphabet = Arc::new(Alphabet::listed(symbols.iter().collect()));
    let names: Interner = texts(object, "states")?.iter().collect();
    reading.limits().check_states(names.len())?;
    let states = |object: &Value, key: &str| -> Result<Vec<NfaState>, Problem> {
        let unknown = |name: &str| {
            Problem::error(Code::UnknownState, format!("there is no state {}", cited(name))).help("add it to `states`")
        };
        texts(object, key)?.iter().map(|name| names.get(name).map(NfaState::new).ok_or_else(|| unknown(name))).collect()
    };
    let mut nfa = SourceNfa::new(alphabet.clone(), names.len());
    nfa.graph.starts = match &reading.options.starts[..] {
        [] => states(object, "start")?,
        given => named_starts(given, names.strings(), |_| None)?,
    };
    nfa.graph.starts.sort_unstable();
    nfa.graph.starts.dedup();
    if nfa.graph.starts.is_empty() {
        return Err(Problem::error(Code::NoStart, "the automaton has no start state").help("name one under `start`"));
    }
    for state in states(object, "final")? {
        nfa.graph.finals[state.index()] = true;
    }
    for transition in object["transitions"].as_array().ok_or_else(|| unexpected("a list", "transitions"))? {
        let symbol = |text: &String| {
            let problem =
                || Problem::error(Code::UnknownSymbol, format!("{} is not a symbol of the alphabet", cited(text)));
            alphabet.get(text).ok_or_else(|| problem().help("add it to `alphabet`; the empty word is `[]`"))
        };
        let word: Vec<Symbol> = texts(transition, "label")?.iter().map(symbol).collect::<Result<_, _>>()?;
        let ([from], [to]) = (&states(transition, "from")?[..], &states(transition, "to")?[..]) else {
            return Err(unexpected("one state", "from` and `to"));
        };
        nfa.add_edge(*from, &word, *to);
        reading.limits().check_transitions(nfa.graph.edges.len())?;
    }
    let is_dfa = clashes(&nfa).next().is_none();
    Ok(NamedNfa { nfa, names: names.into_strings(), order: StateOrder::Declared, is_dfa })
}
