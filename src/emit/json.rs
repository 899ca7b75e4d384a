//! JSON: an object per automaton, and an array of them if there are several.

use std::io::{self, Write};

use serde::Serialize;

use crate::automaton::StateId;

use crate::automaton::show::is_hidden;
use crate::pipeline::Staged;

/// An error or a warning, with the keys that `docs/problems.md` lists.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Problem"))]
pub struct JsonProblem {
    #[cfg_attr(feature = "typescript", ts(type = r#""warning" | "failed" | "error""#))]
    pub severity: &'static str,
    pub code: &'static str,
    pub message: String,
    pub help: Option<String>,
    pub file: Option<String>,
    pub spans: Vec<JsonSpan>,
}

/// A place of a problem. Lines and columns count from 1, and columns count characters.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Span"))]
pub struct JsonSpan {
    pub byte_start: usize,
    pub byte_end: usize,
    pub line: usize,
    pub column_start: usize,
    pub column_end: usize,
    pub label: String,
}

/// Writes one automaton as an object, and any other number of them as an array.
pub fn write(automata: &[Staged], out: &mut dyn Write) -> io::Result<()> {
    let (open, close) = if automata.len() == 1 { ("", "") } else { ("[", "]") };
    write!(out, "{open}")?;
    for (position, staged) in automata.iter().enumerate() {
        write!(out, "{}", if position > 0 { ", " } else { "" })?;
        write_object(staged, out)?;
    }
    writeln!(out, "{close}")
}

/// `contents` as a JSON string, with every character escaped that could drive a terminal.
pub fn string(contents: &str) -> String {
    text(&contents.into())
}

/// `value` as JSON on one line. Characters that could drive a terminal are escaped, even where JSON allows them.
pub fn text(value: &serde_json::Value) -> String {
    let escape = |c: char| if is_hidden(c) { format!(r"\u{:04x}", c as u32) } else { c.into() };
    value.to_string().chars().map(escape).collect()
}

/// A JSON array of values that are JSON already.
fn list<'a>(strings: impl Iterator<Item = &'a String>) -> String {
    format!("[{}]", strings.map(String::as_str).collect::<Vec<_>>().join(", "))
}

fn write_object(staged: &Staged, out: &mut dyn Write) -> io::Result<()> {
    let symbols: Vec<String> = staged.alphabet().texts().map(string).collect();
    let names: Vec<String> = staged.states().map(|state| string(staged.state_name(state))).collect();
    let states = |keep: &dyn Fn(StateId) -> bool| {
        list(staged.states().filter(|&state| keep(state)).map(|state| &names[state.index()]))
    };
    writeln!(out, "{{\n  \"name\": {},\n  \"alphabet\": {},", string(&staged.name), list(symbols.iter()))?;
    writeln!(out, "  \"states\": {},", states(&|_| true))?;
    writeln!(out, "  \"start\": {},", states(&|state| staged.is_start(state)))?;
    write!(out, "  \"final\": {},\n  \"transitions\": [", states(&|state| staged.is_final(state)))?;
    let mut separator = "";
    for from in staged.states() {
        for (word, to) in staged.edges(from) {
            let label = list(word.as_ref().iter().map(|symbol| &symbols[symbol.index()]));
            let (from, to) = (&names[from.index()], &names[to.index()]);
            write!(out, "{separator}\n    {{\"from\": {from}, \"label\": {label}, \"to\": {to}}}")?;
            separator = ",";
        }
    }
    write!(out, "{}]\n}}", if separator.is_empty() { "" } else { "\n  " })
}
