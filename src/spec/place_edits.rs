//! Adds, changes and removes `place` statements in the text of a spec, as an editor does when a state is dragged.
//!
//! The rest of the text stays as its author wrote it.

use pest::Parser;
use pest::iterators::Pair;

use super::syntax::{Rule, SpecGrammar, span};
use super::{literal, quote};
use crate::read::ReadContext;
use crate::source::{SourceText, Span};

/// The name of a state, with its new position, or with `None` to remove its `place` statement.
pub type Placement<'a> = (&'a str, Option<(f64, f64)>);

/// The text of the spec with `placements` applied to the block called `block`. `None` if there is no such block, or if
/// it lacks its closing brace.
pub fn edit_placements(
    source: &SourceText,
    context: &mut ReadContext,
    block: &str,
    placements: &[Placement],
) -> Option<String> {
    let text = &source.text;
    // The second token of a header is the block's name, and that of a `place` statement is the state's.
    let mut name_in = |statement: &Pair<Rule>| {
        Some(literal::token(source, context, span(&statement.clone().into_inner().nth(1)?)).text)
    };
    let statements: Vec<_> = (SpecGrammar::parse(Rule::file, text).ok()?.flat_map(Pair::into_inner))
        .filter(|pair| pair.as_rule() == Rule::block)
        .map(|pair| pair.into_inner().collect::<Vec<_>>())
        .find(|statements| name_in(&statements[0]).is_some_and(|name| name == block))?;
    let [_, .., last, close] = &statements[..] else { return None };
    let close = (close.as_rule() == Rule::close).then(|| span(close).start)?;

    let statement = |state: &str, (x, y): (f64, f64)| format!("place {} ({x}, {y})", quote::token(state));
    let mut edits: Vec<(Span, String)> = Vec::new();
    let mut remaining = placements.to_vec();
    for old in statements.iter().filter(|statement| statement.as_rule() == Rule::place) {
        let name = name_in(old)?;
        let Some(position) = remaining.iter().position(|&(state, _)| state == name) else { continue };
        edits.push(match remaining.remove(position) {
            (state, Some(at)) => (span(old), statement(state, at)),
            (_, None) => (span(old), String::new()),
        });
    }
    let added: Vec<String> = remaining.iter().filter_map(|&(state, at)| Some(statement(state, at?))).collect();
    if !added.is_empty() {
        let before_close = line_before(text, close);
        // If the closing brace has its own line, each new statement gets one too. Otherwise they go before the brace.
        edits.push(if before_close.trim().is_empty() {
            let indent: String =
                line_before(text, span(last).start).chars().take_while(|c| c.is_whitespace()).collect();
            let lines = added.iter().map(|statement| format!("{indent}{statement}\n"));
            (close - before_close.len()..close - before_close.len(), lines.collect())
        } else {
            let before = text[..close].trim_end();
            let separator = if before.ends_with([';', '{']) { "" } else { ";" };
            (before.len()..before.len(), format!("{separator} {}", added.join("; ")))
        });
    }
    // The edits are applied from the end, so that the earlier spans stay valid.
    let mut placed = text.clone();
    for (span, replacement) in edits.into_iter().rev() {
        let span = if replacement.is_empty() { with_separator(&placed, span) } else { span };
        placed.replace_range(span, &replacement);
    }
    Some(placed)
}

/// The text from the start of the line up to `position`.
fn line_before(text: &str, position: usize) -> &str {
    text[..position].rsplit('\n').next().unwrap_or_default()
}

/// Widens the span of a statement that is to be deleted by the `;` before or after it, or else to its whole line if
/// nothing else is on it.
fn with_separator(text: &str, statement: Span) -> Span {
    let (before, after) = (line_before(text, statement.start), text[statement.end..].trim_start_matches([' ', '\t']));
    match (before.trim_end().strip_suffix(';'), after.strip_prefix(';'), after.strip_prefix('\n')) {
        (Some(kept), ..) => statement.start - (before.len() - kept.len())..statement.end,
        (_, Some(rest), _) => statement.start..text.len() - rest.trim_start_matches(' ').len(),
        (.., Some(rest)) if before.trim().is_empty() => statement.start - before.len()..text.len() - rest.len(),
        _ => statement,
    }
}
