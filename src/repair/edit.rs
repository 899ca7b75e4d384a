//! One step of a repair, as data and as a sentence.

use std::fmt;
use std::ops::Range;

use serde::Serialize;

use crate::automaton::show::{cited, legible};

/// One step of a repair. It is displayed as an English sentence, such as "make `q2` final".
///
/// States have the names that the answer gives them. A `label` lists the symbols that an edge reads: none for ε, and
/// several only if the answer has such an edge.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's sentence names its fields")]
pub enum RepairEdit {
    /// Adds a `state` that has no edges and is not final. Later edits use its name.
    AddState { state: String },
    /// Makes `state` a start state in place of `old`.
    MoveStart { old: String, state: String },
    /// Makes `state` a further start state of an NFA that has several.
    AddStart { state: String },
    /// Makes `state` no start state, in an automaton that has several.
    RemoveStart { state: String },
    /// Adds an edge.
    AddEdge { from: String, label: Vec<String>, to: String },
    /// Removes an edge.
    RemoveEdge { from: String, label: Vec<String>, to: String },
    /// Lets an edge lead to `to` in place of `old`.
    RedirectEdge { from: String, label: Vec<String>, old: String, to: String },
    /// Makes `state` final.
    AddFinal { state: String },
    /// Makes `state` not final.
    RemoveFinal { state: String },
    /// Turns the expression `before` into `after`, by putting the bytes `inserted` of that in place of the bytes
    /// `removed`. Either range may be empty.
    Rewrite { before: String, removed: Range<usize>, after: String, inserted: Range<usize> },
}

impl fmt::Display for RepairEdit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let edge = |from: &str, label: &[String]| format!("from {} on {}", cited(from), shown_label(label));
        match self {
            Self::AddState { state } => write!(f, "add a state {}", cited(state)),
            Self::MoveStart { old, state } => write!(f, "start in {} instead of {}", cited(state), cited(old)),
            Self::AddStart { state } => write!(f, "make {} a start state too", cited(state)),
            Self::RemoveStart { state } => write!(f, "do not start in {}", cited(state)),
            Self::AddEdge { from, label, to } => write!(f, "add an edge {} to {}", edge(from, label), cited(to)),
            Self::RemoveEdge { from, label, to } => write!(f, "remove the edge {} to {}", edge(from, label), cited(to)),
            Self::RedirectEdge { from, label, old, to } => {
                write!(f, "let the edge {} lead to {} instead of {}", edge(from, label), cited(to), cited(old))
            }
            Self::AddFinal { state } => write!(f, "make {} final", cited(state)),
            Self::RemoveFinal { state } => write!(f, "make {} non-final", cited(state)),
            Self::Rewrite { before, removed, after, inserted } => {
                let part = |text: &str, range: &Range<usize>| cited(text.get(range.clone()).unwrap_or_default().trim());
                let (old, new) = (part(before, removed), part(after, inserted));
                match (removed.is_empty(), inserted.is_empty()) {
                    (true, _) => write!(f, "insert {new}")?,
                    (_, true) => write!(f, "remove {old}")?,
                    _ if removed.len() == before.len() => return write!(f, "replace {old} by `{}`", legible(after)),
                    _ => write!(f, "replace {old} by {new}")?,
                }
                write!(f, ", which gives `{}`", legible(after))
            }
        }
    }
}

fn shown_label(label: &[String]) -> String {
    let has_long_symbols = label.iter().any(|symbol| symbol.chars().nth(1).is_some());
    match label.join(if has_long_symbols { " " } else { "" }).as_str() {
        "" => "ε".into(),
        " " => cited("␣"),
        text => cited(text),
    }
}
