//! The `.ba` files of RABIT and of Walnut's benchmarks, streamed: start states, then edges
//! `label,from->to`, then final states. They are read as automata on finite words.

use super::Reading;
use super::draft::{Draft, named_starts};
use super::names::Names;
use crate::automaton::NfaState;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::pipeline::NamedNfa;
use crate::source::{Code, Decoder, Problem};

const SHAPE: &str = "an edge is `label,from->to`, and a name with a comma stands in square brackets";

enum Line<'a> {
    Blank,
    State(&'a str),
    Edge { label: &'a str, from: &'a str, to: &'a str },
}

pub fn read(decoder: &mut Decoder, reading: &mut Reading) -> Result<NamedNfa, Problem> {
    let (mut states, mut draft, limits) = (Names::default(), Draft::default(), reading.limits());
    let (mut starts, mut finals, mut first_source) = (Vec::new(), Vec::new(), None);
    // Start or final states that may be something else, with the warning if no edge has them.
    let (mut doubtful, mut is_on_edge) = (Vec::new(), Vec::new());
    // For the starts and for the final states, the warning if no edge has any of them.
    let (mut idle, mut says_epsilon) = ([None, None], true);
    while decoder.advance()? {
        for text in decoder.lines() {
            let fault = |what| decoder.locate(Problem::error(Code::Syntax, what).help(SHAPE), text.trim(), "");
            match Line::parse(text).map_err(fault)? {
                Line::Blank => {}
                Line::State(name) => {
                    let state = NfaState(states.id(name));
                    let named = if first_source.is_none() { &mut starts } else { &mut finals };
                    named.push(state);
                    let is_odd = name.starts_with(['#', '%', '@']) || name.contains(char::is_whitespace);
                    if named.len() == 1 && !is_odd {
                        let message = format!("no edge has the state {}", cited(name));
                        let help = "an edge is just `label,from->to`, and spells its states as this line does";
                        let warning = Problem::warning(Code::Notation, message).help(help);
                        idle[usize::from(first_source.is_some())] = Some(decoder.locate(warning, text.trim(), ""));
                    }
                    if doubtful.len() < 10 && is_odd {
                        let message = format!("{} is read as the name of one state, which has no edge", cited(name));
                        let warning = Problem::warning(Code::Notation, message);
                        let warning = warning.help("write one state a line; the format has no comments");
                        doubtful.push((state, decoder.locate(warning, text.trim(), "")));
                    }
                }
                Line::Edge { label, from, to } => {
                    let (from, to) = (NfaState(states.id(from)), NfaState(states.id(to)));
                    first_source.get_or_insert(from);
                    is_on_edge.resize(states.all.len(), false);
                    (is_on_edge[from.index()], is_on_edge[to.index()]) = (true, true);
                    if says_epsilon && matches!(label, "ε" | "λ" | "eps" | "epsilon") {
                        says_epsilon = false;
                        let warning = Problem::warning(Code::EpsilonSpelling, format!("`{label}` is read as a symbol"));
                        let warning = warning.help("this format has no ε edges; a spec or AT&T text has");
                        reading.report(decoder.locate(warning, label, ""));
                    }
                    let label = draft.label([nfc(label)]);
                    draft.add(from, label, to, limits)?;
                }
            }
        }
        limits.check_states(states.all.len())?;
    }
    for (_, warning) in doubtful.into_iter().filter(|(state, _)| is_on_edge.get(state.index()) != Some(&true)) {
        reading.report(warning);
    }
    let has_no_edge = |state: &NfaState| is_on_edge.get(state.index()) != Some(&true);
    let misses = idle.into_iter().zip([&starts, &finals]).filter(|(_, named)| named.iter().all(has_no_edge));
    if let Some(warning) = misses.filter_map(|(warning, _)| warning).next().filter(|_| first_source.is_some()) {
        reading.report(warning);
    }
    let names = states.all.into_strings();
    if !reading.options.starts.is_empty() {
        starts = named_starts(&reading.options.starts, &names, |_| None)?;
    } else if starts.is_empty() {
        starts.push(
            first_source.ok_or_else(|| Problem::error(Code::NoStart, "there is no state and no edge").help(SHAPE))?,
        );
    }
    let mut is_final = vec![finals.is_empty(); names.len()];
    for state in finals {
        is_final[state.index()] = true;
    }
    Ok(draft.finish(names, starts, is_final))
}

/// Whether `start`, the beginning of a text, has a few states and then mostly edges.
pub fn looks_like_ba(start: &str) -> bool {
    let lines = start.lines().filter(|line| !line.trim().is_empty()).take(20);
    let is_edge = |line| match Line::parse(line).ok()? {
        // Words with an arrow in them are more likely prose.
        Line::Edge { .. } => (!line.trim().contains(' ') || line.contains('[')).then_some(true),
        _ => Some(false),
    };
    let Some(edges) = lines.map(is_edge).collect::<Option<Vec<bool>>>() else { return false };
    let runs = edges.chunk_by(|a, b| a == b).filter(|run| run[0]).count();
    runs == 1 && 3 * edges.iter().filter(|&&is_edge| is_edge).count() >= edges.len()
}

impl<'a> Line<'a> {
    fn parse(text: &'a str) -> Result<Self, &'static str> {
        let text = text.trim();
        // A label may itself be a comma or an opening bracket.
        let comma =
            if text.starts_with(",,") || text.starts_with("[,") { Some(1) } else { outside_brackets(text, ",") };
        let Some(comma) = comma else {
            return match (text, outside_brackets(text, "->")) {
                ("", _) => Ok(Self::Blank),
                (_, None) => Ok(Self::State(name(text)?)),
                _ => Err("this edge has no label"),
            };
        };
        let (label, ends) = (text[..comma].trim_end(), &text[comma + 1..]);
        let arrow = outside_brackets(ends, "->").ok_or("this line has a comma, but no `->` after it")?;
        let (from, to) = (&ends[..arrow], &ends[arrow + 2..]);
        if label.is_empty() {
            return Err("this edge has no label");
        }
        if outside_brackets(ends, ",").is_some() || outside_brackets(to, "->").is_some() {
            return Err("this edge has more than one label, source or target");
        }
        Ok(Self::Edge { label, from: name(from)?, to: name(to)? })
    }
}

/// Without the brackets, if one pair holds all of it.
fn name(text: &str) -> Result<&str, &'static str> {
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

fn outside_brackets(text: &str, mark: &str) -> Option<usize> {
    let (bytes, mark, mut depth) = (text.as_bytes(), mark.as_bytes(), 0usize);
    (0..bytes.len()).find(|&at| {
        depth = (depth + usize::from(bytes[at] == b'[')).saturating_sub(usize::from(bytes[at] == b']'));
        depth == 0 && bytes[at] == mark[0] && bytes[at..].starts_with(mark)
    })
}
