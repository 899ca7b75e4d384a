//! Reads a graph as people read the figure: helper nodes point at the start, and double outlines accept.

use hashbrown::{HashMap, HashSet};

use super::attributes::{Ends, Value, ValueId};
use super::graph::{Edge, Graph};
use super::labels;
use super::text::shown;
use crate::automaton::clashes;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Cost, Interner, Label, NfaState};
use crate::pipeline::{Block, Body};
use crate::read::draft::{Draft, add_name, named_starts};
use crate::read::pins::pins;
use crate::read::remarks::Remarks;
use crate::read::sets::Word;
use crate::read::{Labels, Reading};
use crate::source::{Code, Problem, SourceText, Span, message, set};

/// An edge's label and its exact words, as positions among the values.
type Inscription = (Option<ValueId>, Option<ValueId>);

pub fn read(source: &SourceText, graph: &Graph, name: &str, reading: &mut Reading) -> Result<Block, Problem> {
    let figure = Figure::new(source, graph);
    let (state_of, names) = figure.states(reading)?;
    let nodes = || graph.nodes.iter().zip(&state_of).filter_map(|(node, &state)| Some((node, state?)));
    let mut finals: Vec<bool> = nodes().map(|(node, _)| node.is_final()).collect();
    let initial = nodes().filter(|(node, _)| node.is_initial == Some(true) || node.style().is_initial);
    let mut starts: Vec<NfaState> = initial.map(|(_, state)| state).collect();
    let mut remarks = Remarks::default();
    let mut transitions = Vec::new();
    for &edge in &graph.edges {
        match (state_of[edge.from as usize], state_of[edge.to as usize]) {
            (Some(from), Some(to)) => transitions.push((from, edge, to)),
            (None, Some(start)) => {
                starts.push(start);
                figure.check_start_marker(edge, &mut remarks);
            }
            (Some(last), None) => finals[last.index()] = true,
            (None, None) => {}
        }
    }
    if reading.options.labels != Labels::Literal {
        figure.refuse_other_machines(transitions.iter().map(|&(_, edge, _)| edge))?;
    }
    let draft = figure.draft(&transitions, reading, &mut remarks)?;
    if !reading.options.starts.is_empty() {
        starts = named_starts(&reading.options.starts, names.strings(), |id| state_of[graph.ids.get(id)?])?;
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
        remarks.add(&graph.header, "give the final states `shape=doublecircle` where they are first named", message);
    }
    remarks.report(source, reading);
    let points: Vec<_> = nodes().map(|(node, _)| node.position().map(|(x, y)| (x.into(), y.into()))).collect();
    let pins = pins(names.strings(), &points);
    let mut graph = draft.finish(names.into_strings(), starts, finals);
    graph.is_dfa = clashes(&graph.nfa).next().is_none();
    Ok(Block { pins, ..Block::new(name, Body::Graph(graph)) })
}

struct Figure<'a> {
    source: &'a SourceText,
    graph: &'a Graph,
    /// Each value as an edge would show it.
    texts: Vec<String>,
}

impl<'a> Figure<'a> {
    fn new(source: &'a SourceText, graph: &'a Graph) -> Self {
        let text = |value: &Value| Some(value.text.shown()).filter(|text| !text.trim().is_empty()).unwrap_or_default();
        Self { source, graph, texts: graph.values.iter().map(text).collect() }
    }

    fn inscription(&self, edge: Edge) -> Inscription {
        let (attributes, is_filled) =
            (self.graph.attributes(edge), |value: &ValueId| !self.texts[value.0 as usize].is_empty());
        (attributes.labels.into_iter().flatten().find(is_filled), attributes.exact.filter(is_filled))
    }

    /// Empty if there is none.
    fn label(&self, edge: Edge) -> &str {
        self.inscription(edge).0.map_or("", |label| &self.texts[label.0 as usize])
    }

    fn span(&self, edge: Edge) -> &Span {
        let arrow = &self.graph.statements[edge.statement as usize].arrow;
        self.inscription(edge).0.map_or(arrow, |label| &self.graph.values[label.0 as usize].span)
    }

    /// The state of each node that is no helper, and their names. Some authors draw their states
    /// as bare text too; those show by the edges that read something on the way in or out.
    fn states(&self, reading: &Reading) -> Result<(Vec<Option<NfaState>>, Interner), Problem> {
        let graph = self.graph;
        let [mut is_entered, mut reads_into, mut reads_from] = [(); 3].map(|()| vec![false; graph.nodes.len()]);
        for &edge in &graph.edges {
            let reads = self.inscription(edge).0.is_some();
            is_entered[edge.to as usize] = true;
            reads_into[edge.to as usize] |= reads;
            reads_from[edge.from as usize] |= reads;
        }
        let (mut state_of, mut names) = (Vec::new(), Interner::default());
        for (node, (attributes, id)) in graph.nodes.iter().zip(graph.ids.strings().iter()).enumerate() {
            let looks_like_helper = attributes.is_faint() || id.trim().is_empty() || id.starts_with("__start");
            let is_state = !looks_like_helper || reads_into[node] || (is_entered[node] && reads_from[node]);
            state_of.push(is_state.then(|| {
                let label = attributes.labels[0]
                    .map(|label| graph.values[label.0 as usize].text.named(&[('N', id), ('G', &graph.name)]).shown());
                let name = label.filter(|label| !label.trim().is_empty()).unwrap_or_else(|| shown(id));
                NfaState::new(add_name(&mut names, &name.trim().replace('\n', " "), id))
            }));
            // A default label is copied into every name.
            reading.limits().check_cost(names.strings().byte_len(), Cost::per_transition(8, "bytes of names"))?;
        }
        Ok((state_of, names))
    }

    fn check_start_marker(&self, edge: Edge, remarks: &mut Remarks) {
        let label = self.label(edge);
        if !["", "start", "init", "initial"].iter().any(|usual| label.eq_ignore_ascii_case(usual)) {
            let message = || format!("this edge marks a start state, so its label {} is not read", cited(label));
            remarks.add(self.span(edge), "if it leaves a state, give that state `shape=circle`", message);
        }
    }

    /// One such label may be a symbol, but all of them are another kind of machine.
    fn refuse_other_machines(&self, edges: impl Iterator<Item = Edge>) -> Result<(), Problem> {
        let mut seen = HashSet::new();
        let mut kinds =
            edges.filter(|&edge| seen.insert(self.inscription(edge)) && !self.label(edge).is_empty()).map(|edge| {
                Some((labels::other_machine(self.label(edge)).filter(|_| self.inscription(edge).1.is_none())?, edge))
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

    fn draft(
        &self,
        transitions: &[(NfaState, Edge, NfaState)],
        reading: &Reading,
        remarks: &mut Remarks,
    ) -> Result<Draft, Problem> {
        let (mut draft, limits) = (Draft::default(), reading.limits());
        let mut known: HashMap<Inscription, Vec<Label>> = HashMap::new();
        let (mut connected, mut count) = (HashSet::new(), 0);
        for &(from, edge, to) in transitions {
            let too_large = |full| Problem::from(full).at(self.source, self.span(edge).clone(), "");
            if self.graph.is_strict && !connected.insert((from, to)) {
                let message = || "a `strict` graph draws one edge between two states, but all are read".into();
                remarks.add(self.span(edge), "remove `strict`, or join the labels with commas", message);
            }
            if self.graph.attributes(edge).arrows() == (Ends { tail: false, head: false }) {
                let message =
                    || "this edge is drawn without an arrowhead, and is read from left to right as written".into();
                remarks.add(self.span(edge), "give it an arrowhead, or `style=invis` if it is no transition", message);
            }
            if !known.contains_key(&self.inscription(edge)) {
                let mut labels = Vec::new();
                // A default label is read again for each edge that brings its own `words`.
                count += self.label(edge).len();
                for word in self.words(edge, reading.options.labels, remarks) {
                    // A short run can stand for a million symbols, each of which costs a string.
                    count += 4;
                    limits.check_cost(count, Cost::per_transition(1, "bytes of labels")).map_err(too_large)?;
                    labels.push(draft.label(word));
                }
                known.insert(self.inscription(edge), labels);
            }
            let mut labels = known[&self.inscription(edge)].iter();
            labels.try_for_each(|&label| draft.add(from, label, to, limits)).map_err(too_large)?;
        }
        Ok(draft)
    }

    fn words<'r>(&'r self, edge: Edge, mode: Labels, remarks: &'r mut Remarks) -> Box<dyn Iterator<Item = Word> + 'r> {
        let (label, span) = (self.label(edge), self.span(edge));
        if let Some(value) = self.inscription(edge).1 {
            if let Some(words) = labels::from_exact(&self.graph.values[value.0 as usize].text.raw, label) {
                return Box::new(words.into_iter());
            }
            let message = || "the attribute `words` does not fit this label, so only the label is read".into();
            remarks.add(span, "remove the attribute", message);
        }
        if mode == Labels::Literal && !label.is_empty() {
            return Box::new(std::iter::once(vec![nfc(label).into_owned()]));
        }
        let mut words = labels::alternatives(label).peekable();
        if words.peek().is_none() {
            remarks.add(span, "label it `ε` to say so", || "an edge without a label is read as an ε edge".into());
            return Box::new(std::iter::once(Vec::new()));
        }
        Box::new(words.map(move |(word, doubt)| {
            if let Some(doubt) = doubt {
                remarks.add(span, doubt.help(), || doubt.message(word.first().map_or("", |symbol| symbol), label));
            }
            word
        }))
    }
}
