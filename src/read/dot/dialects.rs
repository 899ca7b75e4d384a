//! Reads the DOT that foma and OpenFst write.
//!
//! Its labels follow the conventions of those tools and not those of a hand-made drawing. So each edge is converted to
//! the arcs of AT&T text, and the AT&T builder does the rest.

use super::graph::{DotEdge, DotGraph};
use crate::pipeline::NamedNfa;
use crate::read::ReadContext;
use crate::read::att::{AttBuilder, SymbolTable, labels::EPSILON, parse_weight};
use crate::source::{Code, Problem, SourceText};

/// A tool whose DOT output is recognized.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// foma's `print dot`: state 0 is the start, and a space or `\n` ends each symbol of a label.
    Foma,
    /// OpenFst's `fstdraw`: the start state is bold, and a label is `in:out/weight`.
    OpenFst,
}

/// What a label says about one arc: its symbol, its output symbol if any, and its weight if any.
type ArcLabel = (String, Option<String>, Option<String>);

impl Dialect {
    /// Recognizes the tool that wrote `graph`, if either did. Both give their graphs a fixed name, number the states,
    /// and draw no arrow to the start.
    pub fn of(graph: &DotGraph) -> Option<Self> {
        let are_numbered = graph.ids.len() > 0 && graph.ids.strings().iter().all(|id| id.parse::<u64>().is_ok());
        let mut styles = graph.nodes.iter().map(|node| node.style());
        let ends_as_fomas = |&edge: &DotEdge| {
            raw_label(graph, edge).is_some_and(|label| label.ends_with(' ') || label.ends_with(r"\n"))
        };
        match &*graph.name {
            _ if !are_numbered || graph.nodes.iter().any(|node| node.lacks_outline()) => None,
            "A" => (styles.all(|style| style.is_filled)
                && graph.ids.get("0").is_some()
                && graph.edges.iter().all(ends_as_fomas))
            .then_some(Self::Foma),
            "FST" => (styles.filter(|style| style.is_bold).count() == 1).then_some(Self::OpenFst),
            _ => None,
        }
    }

    /// Reads `graph` by this tool's conventions.
    pub fn read(self, source: &SourceText, graph: &DotGraph, context: &mut ReadContext) -> Result<NamedNfa, Problem> {
        let table = SymbolTable::from_options(context)?;
        let number = |node: usize| graph.ids.strings()[node].parse().unwrap_or_default();
        let start = graph.nodes.iter().position(|node| self == Self::OpenFst && node.style().is_bold);
        let mut builder = AttBuilder::starting_at(start.map_or(0, number), self == Self::Foma);
        let label_text = |&edge: &DotEdge| graph.label(edge).map(|label| label.text.displayed()).unwrap_or_default();
        // A colon separates input and output only if every label has one. Otherwise it is part of a symbol.
        let has_pairs = graph.edges.iter().all(|edge| split_pair(split_weight(&label_text(edge)).0).is_some());
        for &edge in &graph.edges {
            let span = graph.label(edge).map_or(&graph.header, |label| &label.span);
            let locate = |problem: Problem, _: &str| problem.at(source, span.clone(), "");
            let arcs = match self {
                Self::Foma => {
                    foma_arcs(raw_label(graph, edge).unwrap_or_default()).map_err(|problem| locate(problem, ""))?
                }
                Self::OpenFst => vec![openfst_arc(&label_text(&edge), has_pairs)],
            };
            for (symbol, output, weight) in arcs {
                // Five fields leave no doubt that the fourth is a label.
                let fields =
                    (&*symbol, Some(output.as_deref().unwrap_or(&symbol)), Some(weight.as_deref().unwrap_or("0")));
                builder.add_arc(
                    [edge.from, edge.to].map(|node| number(node as usize)),
                    fields,
                    context.limits(),
                    &locate,
                )?;
            }
        }
        for (node, attributes) in graph.nodes.iter().enumerate().filter(|(_, node)| node.is_final()) {
            let label = attributes.labels[0].map(|label| &graph.values[label.0 as usize]);
            let locate = |problem: Problem, _: &str| {
                problem.at(source, label.map_or(&graph.header, |label| &label.span).clone(), "")
            };
            builder.add_final(number(node), label.and_then(|label| split_weight(&label.text.raw).1), &locate);
        }
        builder.finish(table.as_ref(), context)
    }
}

/// The label of `edge` with its escapes unexpanded.
fn raw_label(graph: &DotGraph, edge: DotEdge) -> Option<&str> {
    Some(&graph.label(edge)?.text.raw)
}

/// Splits `symbols/weight`. If no number follows the last slash, the label has no weight.
fn split_weight(label: &str) -> (&str, Option<&str>) {
    let halves = label.rsplit_once('/').filter(|(rest, last)| !rest.is_empty() && parse_weight(last).is_some());
    halves.map_or((label, None), |(rest, weight)| (rest, Some(weight)))
}

/// Splits `input:output`. A symbol may itself hold a colon, so a split into equal halves is tried first.
fn split_pair(label: &str) -> Option<(&str, &str)> {
    let equal = label.split_at_checked(label.len() / 2).filter(|(input, rest)| rest.strip_prefix(':') == Some(input));
    equal
        .map(|(input, _)| (input, input))
        .or(label.split_once(':'))
        .filter(|(input, output)| !input.is_empty() && !output.is_empty())
}

/// Parses a label of `fstdraw`. `has_pairs` says whether the graph's labels are `input:output`.
fn openfst_arc(label: &str, has_pairs: bool) -> ArcLabel {
    let (symbols, weight) = split_weight(if label.is_empty() { "<eps>" } else { label });
    let (input, output) =
        split_pair(symbols).filter(|_| has_pairs).map_or((symbols, None), |(input, output)| (input, Some(output)));
    (input.into(), output.map(Into::into), weight.map(Into::into))
}

/// Parses a label of foma, which lists the symbols of all parallel arcs. foma escapes nothing but quotes, so the label
/// is split as it stands in the file.
fn foma_arcs(mut label: &str) -> Result<Vec<ArcLabel>, Problem> {
    let mut arcs = Vec::new();
    while !label.is_empty() {
        // The first character belongs to the symbol, even if it is a space.
        let first = label.ceil_char_boundary(1);
        let is_end = |&at: &usize| label[at..].starts_with(' ') || label[at..].starts_with(r"\n");
        let end = label.char_indices().map(|(at, _)| at).filter(|&at| at >= first).find(is_end).unwrap_or(label.len());
        let (text, rest) = label.split_at(end);
        label = rest.strip_prefix(' ').or(rest.strip_prefix(r"\n")).unwrap_or(rest);
        let sides = text.strip_prefix('<').and_then(|inside| split_pair(inside.strip_suffix('>')?));
        let (input, output) = sides.unwrap_or((text, text));
        arcs.push((foma_symbol(input)?, Some(foma_symbol(output)?), None));
    }
    Ok(arcs)
}

/// Converts a symbol as foma draws it to its label in AT&T text.
fn foma_symbol(text: &str) -> Result<String, Problem> {
    Ok(match text {
        "0" => EPSILON,
        "\"0\"" | "\"?\"" => &text[1..2],
        r"\n" => "\n",
        r"\r" => "\r",
        "?" => "@_UNKNOWN_SYMBOL_@",
        "@" => {
            let problem =
                Problem::error(Code::Unsupported, "foma draws `@` both for that symbol and for any other symbol");
            return Err(problem.help("save the automaton with foma's `write att`, which tells them apart"));
        }
        _ => text,
    }
    .into())
}
