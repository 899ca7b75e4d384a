//! Interprets a DOT graph as people read the drawing of an automaton.
//!
//! Nodes are states, except for marker nodes: points or invisible nodes that exist only to give an arrow a loose end.
//! An arrow from a marker shows a start state. A double outline, or an arrow to a marker, shows a final state.

use hashbrown::{HashMap, HashSet};

use super::attributes::{AttributeValue, EdgeEnds, ValueId};
use super::graph::{DotEdge, DotGraph};
use super::labels;
use super::text::displayed;
use crate::automaton::find_nondeterminism;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Cost, Interner, NfaState, SourceLabel};
use crate::pipeline::{Block, Body};
use crate::read::grouped_warnings::GroupedWarnings;
use crate::read::names::{add_unique_name, resolve_start_states};
use crate::read::nfa_builder::NfaBuilder;
use crate::read::pins::pins_from_points;
use crate::read::symbol_sets::TextWord;
use crate::read::{Labels, ReadContext};
use crate::source::{Code, Problem, SourceText, Span, message, set};

/// The label of an edge and its exact attribute, where these are given and not blank.
type EdgeText = (Option<ValueId>, Option<ValueId>);

/// Reads `graph` as a block called `name`. Node positions become pins.
pub fn read(source: &SourceText, graph: &DotGraph, name: &str, context: &mut ReadContext) -> Result<Block, Problem> {
    let drawing = Drawing::new(source, graph);
    let (state_of, names) = drawing.states(context)?;
    let nodes = || graph.nodes.iter().zip(&state_of).filter_map(|(node, &state)| Some((node, state?)));
    let mut finals: Vec<bool> = nodes().map(|(node, _)| node.is_final()).collect();
    let initial = nodes().filter(|(node, _)| node.is_initial == Some(true) || node.style().is_initial);
    let mut starts: Vec<NfaState> = initial.map(|(_, state)| state).collect();
    let mut warnings = GroupedWarnings::default();
    let mut transitions = Vec::new();
    for &edge in &graph.edges {
        match (state_of[edge.from as usize], state_of[edge.to as usize]) {
            (Some(from), Some(to)) => transitions.push((from, edge, to)),
            (None, Some(start)) => {
                starts.push(start);
                drawing.check_start_marker(edge, &mut warnings);
            }
            (Some(last), None) => finals[last.index()] = true,
            (None, None) => {}
        }
    }
    if context.options.labels != Labels::Literal {
        drawing.refuse_other_machines(transitions.iter().map(|&(_, edge, _)| edge))?;
    }
    let builder = drawing.build_edges(&transitions, context, &mut warnings)?;
    if !context.options.starts.is_empty() {
        starts = resolve_start_states(&context.options.starts, names.strings(), |id| state_of[graph.ids.get(id)?])?;
    }
    if starts.is_empty() {
        return Err(Problem::error(Code::NoStart, "nothing marks a start state")
            .at(source, graph.header.clone(), "")
            .help(message![
                "name it with ",
                set("start", "STATE"),
                ", or add an edge into it from a node with `shape=point`"
            ]));
    }
    if !finals.contains(&true) && !transitions.is_empty() {
        let message = || "nothing marks a final state, so the automaton accepts nothing".into();
        warnings.add(&graph.header, "give the final states `shape=doublecircle` where they are first named", message);
    }
    warnings.report(source, context);
    let points: Vec<_> = nodes().map(|(node, _)| node.position().map(|(x, y)| (x.into(), y.into()))).collect();
    let pins = pins_from_points(names.strings(), &points);
    let mut graph = builder.finish(names.into_strings(), starts, finals);
    graph.is_dfa = find_nondeterminism(&graph.nfa).next().is_none();
    Ok(Block { pins, ..Block::new(name, Body::Graph(graph)) })
}

/// A graph, with what is needed to interpret its labels and to locate problems.
struct Drawing<'a> {
    source: &'a SourceText,
    graph: &'a DotGraph,
    /// The displayed text of each of the graph's attribute values. A blank one is empty here.
    texts: Vec<String>,
    /// The same without markup.
    plain_texts: Vec<String>,
}

impl<'a> Drawing<'a> {
    fn new(source: &'a SourceText, graph: &'a DotGraph) -> Self {
        let text = |value: &AttributeValue| {
            Some(value.text.displayed()).filter(|text| !text.trim().is_empty()).unwrap_or_default()
        };
        let texts: Vec<String> = graph.values.iter().map(text).collect();
        let plain = |(value, text): (&AttributeValue, &String)| {
            labels::plain_label(value.text.latex().as_ref().unwrap_or(text)).into_owned()
        };
        Self { source, graph, plain_texts: graph.values.iter().zip(&texts).map(plain).collect(), texts }
    }

    /// The values that say what `edge` reads. The label is the first of `label` and its substitutes that is not blank.
    fn edge_text(&self, edge: DotEdge) -> EdgeText {
        let (attributes, is_filled) =
            (self.graph.attributes(edge), |value: &ValueId| !self.texts[value.0 as usize].is_empty());
        (attributes.labels.into_iter().flatten().find(is_filled), attributes.exact.filter(is_filled))
    }

    /// The displayed label of `edge`, or the empty string.
    fn label(&self, edge: DotEdge) -> &str {
        self.edge_text(edge).0.map_or("", |label| &self.texts[label.0 as usize])
    }

    /// The label of `edge` without markup.
    fn plain_label(&self, edge: DotEdge) -> &str {
        self.edge_text(edge).0.map_or("", |label| &self.plain_texts[label.0 as usize])
    }

    /// Where to locate a problem of `edge`: at its label, or else at its arrow.
    fn span(&self, edge: DotEdge) -> &Span {
        let arrow = &self.graph.statements[edge.statement as usize].arrow;
        self.edge_text(edge).0.map_or(arrow, |label| &self.graph.values[label.0 as usize].span)
    }

    /// The state of each node, or `None` for a marker, and the names of the states.
    ///
    /// Some authors draw states as bare text, which looks like a marker. Such a node is a state if a labelled edge
    /// enters it, or if any edge enters it and a labelled one leaves it.
    fn states(&self, context: &ReadContext) -> Result<(Vec<Option<NfaState>>, Interner), Problem> {
        let graph = self.graph;
        let [mut is_entered, mut has_label_in, mut has_label_out] = [(); 3].map(|()| vec![false; graph.nodes.len()]);
        for &edge in &graph.edges {
            let has_label = self.edge_text(edge).0.is_some();
            is_entered[edge.to as usize] = true;
            has_label_in[edge.to as usize] |= has_label;
            has_label_out[edge.from as usize] |= has_label;
        }
        let (mut state_of, mut names) = (Vec::new(), Interner::default());
        for (node, (attributes, id)) in graph.nodes.iter().zip(graph.ids.strings().iter()).enumerate() {
            let looks_like_marker = attributes.lacks_outline() || id.trim().is_empty() || id.starts_with("__start");
            let is_state = !looks_like_marker || has_label_in[node] || (is_entered[node] && has_label_out[node]);
            state_of.push(is_state.then(|| {
                let label = attributes.labels[0].map(|label| {
                    graph.values[label.0 as usize].text.substitute_names(&[('N', id), ('G', &graph.name)]).displayed()
                });
                let name = label.filter(|label| !label.trim().is_empty()).unwrap_or_else(|| displayed(id));
                NfaState::new(add_unique_name(&mut names, &name.trim().replace('\n', " "), id))
            }));
            // A default label is copied into the name of every node, so the names can be far larger than the file.
            context.limits().check_cost(names.strings().byte_len(), Cost::per_transition(8, "bytes of names"))?;
        }
        Ok((state_of, names))
    }

    /// Warns if the arrow from a marker has a label other than a word for "start", since that label is ignored.
    fn check_start_marker(&self, edge: DotEdge, warnings: &mut GroupedWarnings) {
        let label = self.label(edge);
        if !["", "start", "init", "initial"].iter().any(|usual| label.eq_ignore_ascii_case(usual)) {
            let message = || format!("this edge marks a start state, so its label {} is not read", cited(label));
            warnings.add(self.span(edge), "if it leaves a state, give that state `shape=circle`", message);
        }
    }

    /// Fails if every label looks like that of a transducer or another machine that is no acceptor. If only some do,
    /// they are taken as symbols.
    fn refuse_other_machines(&self, edges: impl Iterator<Item = DotEdge>) -> Result<(), Problem> {
        let mut seen = HashSet::new();
        let mut kinds =
            edges.filter(|&edge| seen.insert(self.edge_text(edge)) && !self.label(edge).is_empty()).map(|edge| {
                Some((
                    labels::non_acceptor_kind(self.plain_label(edge)).filter(|_| self.edge_text(edge).1.is_none())?,
                    edge,
                ))
            });
        match kinds.next().flatten().filter(|_| kinds.all(|kind| kind.is_some())) {
            Some((kind, edge)) => Err(Problem::error(
                Code::Unsupported,
                format!("the labels are those of {kind}, not of a finite acceptor"),
            )
            .at(self.source, self.span(edge).clone(), "")
            .help(message!["if each label is one symbol, say so with ", set("labels", "literal")])),
            None => Ok(()),
        }
    }

    /// Converts the edges between states to the edges of an NFA. Each distinct label is interpreted only once.
    fn build_edges(
        &self,
        transitions: &[(NfaState, DotEdge, NfaState)],
        context: &ReadContext,
        warnings: &mut GroupedWarnings,
    ) -> Result<NfaBuilder, Problem> {
        let (mut builder, limits) = (NfaBuilder::default(), context.limits());
        let mut labels_by_text: HashMap<EdgeText, Vec<SourceLabel>> = HashMap::new();
        let (mut connected, mut cost) = (HashSet::new(), 0);
        for &(from, edge, to) in transitions {
            let too_large = |stopped| Problem::from(stopped).at(self.source, self.span(edge).clone(), "");
            if self.graph.is_strict && !connected.insert((from, to)) {
                let message = || "a `strict` graph draws one edge between two states, but all are read".into();
                warnings.add(self.span(edge), "remove `strict`, or join the labels with commas", message);
            }
            if self.graph.attributes(edge).arrowheads() == (EdgeEnds { tail: false, head: false }) {
                let message =
                    || "this edge is drawn without an arrowhead, and is read from left to right as written".into();
                warnings.add(self.span(edge), "give it an arrowhead, or `style=invis` if it is no transition", message);
            }
            if !labels_by_text.contains_key(&self.edge_text(edge)) {
                let mut labels = Vec::new();
                // A default label is parsed again for each edge that has its own exact attribute.
                cost += self.label(edge).len();
                for word in self.edge_words(edge, context.options.labels, warnings) {
                    // A short range can stand for a million symbols, each of which costs a string.
                    cost += 4;
                    limits.check_cost(cost, Cost::per_transition(1, "bytes of labels")).map_err(too_large)?;
                    labels.push(builder.label(word));
                }
                labels_by_text.insert(self.edge_text(edge), labels);
            }
            let mut labels = labels_by_text[&self.edge_text(edge)].iter();
            labels.try_for_each(|&label| builder.add_edge(from, label, to, limits)).map_err(too_large)?;
        }
        Ok(builder)
    }

    /// The words that `edge` reads. They come from its exact attribute if that matches the label, and otherwise from
    /// the label.
    fn edge_words<'r>(
        &'r self,
        edge: DotEdge,
        mode: Labels,
        warnings: &'r mut GroupedWarnings,
    ) -> Box<dyn Iterator<Item = TextWord> + 'r> {
        let (label, span) = (self.label(edge), self.span(edge));
        if let Some(value) = self.edge_text(edge).1 {
            if let Some(words) = labels::parse_exact_attribute(&self.graph.values[value.0 as usize].text.raw, label) {
                return Box::new(words.into_iter());
            }
            let message = || "the attribute `words` does not fit this label, so only the label is read".into();
            warnings.add(span, "remove the attribute", message);
        }
        if mode == Labels::Literal && !label.is_empty() {
            return Box::new(std::iter::once(vec![nfc(label).into_owned()]));
        }
        let mut words = labels::label_words(self.plain_label(edge)).peekable();
        if words.peek().is_none() {
            warnings.add(span, "label it `ε` to say so", || "an edge without a label is read as an ε edge".into());
            return Box::new(std::iter::once(Vec::new()));
        }
        Box::new(words.map(move |(word, lint)| {
            if let Some(lint) = lint {
                warnings.add(span, lint.help(), || lint.message(word.first().map_or("", |symbol| symbol), label));
            }
            word
        }))
    }
}
