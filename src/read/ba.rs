//! Reads the `.ba` files of RABIT and of Walnut's benchmarks, as a stream.
//!
//! A file lists start states, then edges `label,from->to`, then final states. The format is meant for Büchi automata,
//! but is read here as an automaton on finite words.

use super::ReadContext;
use super::names::resolve_start_states;
use super::nfa_builder::NfaBuilder;
use super::numbered_names::NameInterner;
use crate::automaton::NfaState;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::NamedNfa;
use crate::source::{Code, Problem, TextDecoder};

/// The help for every syntax error.
const SYNTAX_HELP: &str = "an edge is `label,from->to`, and a name with a comma stands in square brackets";

/// One parsed line.
enum BaLine<'a> {
    Blank,
    /// A start state if it comes before the first edge, and otherwise a final state.
    State(&'a str),
    Edge {
        label: &'a str,
        from: &'a str,
        to: &'a str,
    },
}

/// Reads the automaton. If no start state is listed, it is the source of the first edge. If no final state is listed,
/// all states are final.
pub fn read(decoder: &mut TextDecoder, context: &mut ReadContext) -> Result<NamedNfa, Problem> {
    let (mut states, mut builder, limits) = (NameInterner::default(), NfaBuilder::default(), context.limits());
    let (mut starts, mut finals, mut first_source) = (Vec::new(), Vec::new(), None);
    // The first few start or final states whose line looks like a comment or a list, each with the warning to give if
    // the state turns out to be on no edge.
    let (mut suspicious, mut is_on_edge) = (Vec::new(), Vec::new());
    // `unused_warnings` holds a warning for the start states and one for the final states. Each applies if none of
    // those states is on an edge.
    let (mut unused_warnings, mut may_warn_of_epsilon) = ([None, None], true);
    while decoder.advance()? {
        for text in decoder.lines() {
            let syntax_error =
                |what| decoder.locate(Problem::error(Code::Syntax, what).help(SYNTAX_HELP), text.trim(), "");
            match BaLine::parse(text).map_err(syntax_error)? {
                BaLine::Blank => {}
                BaLine::State(name) => {
                    let state = NfaState(states.id(name));
                    let named = if first_source.is_none() { &mut starts } else { &mut finals };
                    named.push(state);
                    let is_suspicious = name.starts_with(['#', '%', '@']) || name.contains(char::is_whitespace);
                    if named.len() == 1 && !is_suspicious {
                        let message = format!("no edge has the state {}", cited(name));
                        let help = "an edge is just `label,from->to`, and spells its states as this line does";
                        let warning = Problem::warning(Code::Notation, message).help(help);
                        unused_warnings[usize::from(first_source.is_some())] =
                            Some(decoder.locate(warning, text.trim(), ""));
                    }
                    if suspicious.len() < 10 && is_suspicious {
                        let message = format!("{} is read as the name of one state, which has no edge", cited(name));
                        let warning = Problem::warning(Code::Notation, message);
                        let warning = warning.help("write one state a line; the format has no comments");
                        suspicious.push((state, decoder.locate(warning, text.trim(), "")));
                    }
                }
                BaLine::Edge { label, from, to } => {
                    let (from, to) = (NfaState(states.id(from)), NfaState(states.id(to)));
                    first_source.get_or_insert(from);
                    is_on_edge.resize(states.interner.len(), false);
                    (is_on_edge[from.index()], is_on_edge[to.index()]) = (true, true);
                    if may_warn_of_epsilon && matches!(label, "ε" | "λ" | "eps" | "epsilon") {
                        may_warn_of_epsilon = false;
                        let warning = Problem::warning(Code::EpsilonSpelling, format!("`{label}` is read as a symbol"));
                        let warning = warning.help("this format has no ε edges; a spec or AT&T text has");
                        context.report(decoder.locate(warning, label, ""));
                    }
                    let label = builder.label([nfc(label)]);
                    builder.add_edge(from, label, to, limits)?;
                }
            }
        }
        limits.check_states(states.interner.len())?;
    }
    for (_, warning) in suspicious.into_iter().filter(|(state, _)| is_on_edge.get(state.index()) != Some(&true)) {
        context.report(warning);
    }
    let has_no_edge = |state: &NfaState| is_on_edge.get(state.index()) != Some(&true);
    let unused = unused_warnings.into_iter().zip([&starts, &finals]).filter(|(_, named)| named.iter().all(has_no_edge));
    if let Some(warning) = unused.filter_map(|(warning, _)| warning).next().filter(|_| first_source.is_some()) {
        context.report(warning);
    }
    let names = states.interner.into_strings();
    if !context.options.starts.is_empty() {
        starts = resolve_start_states(&context.options.starts, &names, |_| None)?;
    } else if starts.is_empty() {
        starts.push(
            first_source
                .ok_or_else(|| Problem::error(Code::NoStart, "there is no state and no edge").help(SYNTAX_HELP))?,
        );
    }
    let mut is_final = vec![finals.is_empty(); names.len()];
    for state in finals {
        is_final[state.index()] = true;
    }
    Ok(builder.finish(names, starts, is_final))
}

/// Whether `start`, the beginning of a text, has one unbroken run of edges that makes up at least a third of its first
/// lines, and otherwise only states.
pub fn looks_like_ba(start: &str) -> bool {
    let lines = start.lines().filter(|line| !line.trim().is_empty()).take(20);
    let is_edge = |line| match BaLine::parse(line).ok()? {
        // A line with an arrow and spaces, but no brackets, is more likely prose.
        BaLine::Edge { .. } => (!line.trim().contains(' ') || line.contains('[')).then_some(true),
        _ => Some(false),
    };
    let Some(edges) = lines.map(is_edge).collect::<Option<Vec<bool>>>() else { return false };
    let runs = edges.chunk_by(|a, b| a == b).filter(|run| run[0]).count();
    runs == 1 && 3 * edges.iter().filter(|&&is_edge| is_edge).count() >= edges.len()
}

impl<'a> BaLine<'a> {
    /// Parses a line, or returns the message of its syntax error.
    fn parse(text: &'a str) -> Result<Self, &'static str> {
        let text = text.trim();
        // A label may itself be a comma or an opening bracket.
        let comma =
            if text.starts_with(",,") || text.starts_with("[,") { Some(1) } else { find_outside_brackets(text, ",") };
        let Some(comma) = comma else {
            return match (text, find_outside_brackets(text, "->")) {
                ("", _) => Ok(Self::Blank),
                (_, None) => Ok(Self::State(state_name(text)?)),
                _ => Err("this edge has no label"),
            };
        };
        let (label, ends) = (text[..comma].trim_end(), &text[comma + 1..]);
        let arrow = find_outside_brackets(ends, "->").ok_or("this line has a comma, but no `->` after it")?;
        let (from, to) = (&ends[..arrow], &ends[arrow + 2..]);
        if label.is_empty() {
            return Err("this edge has no label");
        }
        if find_outside_brackets(ends, ",").is_some() || find_outside_brackets(to, "->").is_some() {
            return Err("this edge has more than one label, source or target");
        }
        Ok(Self::Edge { label, from: state_name(from)?, to: state_name(to)? })
    }
}

/// Checks the name of a state, and strips its square brackets if one pair encloses all of it.
fn state_name(text: &str) -> Result<&str, &'static str> {
    let text = text.trim();
    if text.bytes().all(|byte| byte != b'[' && byte != b']') {
        return if text.is_empty() { Err("this edge lacks a source or a target") } else { Ok(text) };
    }
    if text.matches('[').count() != text.matches(']').count() {
        return Err("the square brackets of a name do not match");
    }
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    Ok(inside.filter(|inside| !inside.is_empty() && !inside.contains(['[', ']'])).unwrap_or(text))
}

/// The offset of the first `needle` in `text` that is not within square brackets.
fn find_outside_brackets(text: &str, needle: &str) -> Option<usize> {
    let (bytes, needle, mut depth) = (text.as_bytes(), needle.as_bytes(), 0usize);
    (0..bytes.len()).find(|&at| {
        depth = (depth + usize::from(bytes[at] == b'[')).saturating_sub(usize::from(bytes[at] == b']'));
        depth == 0 && bytes[at] == needle[0] && bytes[at..].starts_with(needle)
    })
}
