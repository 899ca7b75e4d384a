//! The lesson on building the subword graph (the suffix automaton) of a text, symbol by symbol. It observes the
//! compiler's own construction. The sink is the state of the whole text read so far.

use super::listing::{breadth_first, renumbered};
use crate::automaton::DfaState;
use crate::explain::draft::{Fallback, Series};
use crate::explain::notation::{enumeration, joined, key_word, numbered, set, size, spelled_keys, truncated_list};
use crate::explain::phrase::{Phrase, say};
use crate::explain::recorder::Recorder;
use crate::explain::request::Request;
use crate::explain::table::{MAX_ROWS, Table, cell, marked_if};
use crate::explain::text::Style;
use crate::explain::views::MAX_STATES;
use crate::figure::{Diagram, DiagramEdge, DiagramState, LineStyle, Mark};
use crate::lexicon::{Key, KeyKind, SuffixAutomaton, SuffixStep};
use crate::source::Problem;

pub fn teach(keys: &KeyKind, text: &[Key], request: &Request, recorder: &mut Recorder) -> Result<(), Problem> {
    let shown = say!("input.text", text = key_word(keys, text));
    recorder.task(say!("suffixes.task")).input(shown.clone()).paragraph(say!("suffixes.convention"));
    if let Some(page) = recorder.method(say!("suffixes.idea"), say!("suffixes.code")) {
        page.input(shown).paragraph(say!("suffixes.terms")).legend(say!("suffixes.legend"));
    }
    let mut narrator = SubwordGraphNarrator { text, first_ends: vec![0], current: SymbolStep::default() };
    let observe = |growth, graph: &SuffixAutomaton| narrator.observe(growth, graph, recorder);
    let graph = SuffixAutomaton::observed(keys.clone(), text, request.limits(), observe)?;
    narrator.conclude(&graph, recorder);
    Ok(())
}

/// What the construction has done so far for the current symbol.
#[derive(Default)]
struct SymbolStep {
    sink: DfaState,
    /// The states with an edge to the new sink, the old sink first.
    sources: Vec<DfaState>,
    /// The first state on the chain of suffix links that already had an edge on the symbol, and that edge's target.
    stop: Option<(DfaState, DfaState)>,
    /// The states whose edges were redirected to a clone.
    redirected: Vec<DfaState>,
}

/// What a step changed, so that its figure and its table can mark it.
#[derive(Default)]
struct Changes<'a> {
    /// The state that was added.
    new: Option<DfaState>,
    /// The states that got an edge to `new`.
    sources: &'a [DfaState],
    /// The states whose suffix link was set.
    linked: &'a [DfaState],
    /// The sink, if its suffix link is not known until the next step.
    unlinked: Option<DfaState>,
}

/// Turns the events of the construction into steps: one for each symbol, and another if a state is cloned.
struct SubwordGraphNarrator<'a> {
    text: &'a [Key],
    /// For each state, the first position at which its words end.
    first_ends: Vec<u32>,
    current: SymbolStep,
}

impl SubwordGraphNarrator<'_> {
    fn observe(&mut self, growth: SuffixStep, graph: &SuffixAutomaton, recorder: &mut Recorder) {
        match growth {
            SuffixStep::EdgeFrom(state) => {
                if self.current.sources.is_empty() {
                    self.current.sink = DfaState::new(self.first_ends.len());
                    self.first_ends.push(graph.longest(self.current.sink) as u32);
                }
                self.current.sources.push(state);
            }
            SuffixStep::FoundEdge { at, target, is_solid } => {
                self.current.stop = Some((at, target));
                if !is_solid {
                    self.show_walk(graph, false, recorder);
                    self.first_ends.push(self.first_ends[target.index()]);
                }
            }
            SuffixStep::Redirected(state) => self.current.redirected.push(state),
            SuffixStep::Extended => {
                match self.current.stop.filter(|_| !self.current.redirected.is_empty()) {
                    Some((_, original)) => self.show_clone(graph, original, recorder),
                    None => self.show_walk(graph, true, recorder),
                }
                self.current = SymbolStep::default();
            }
        }
    }

    /// The longest word that leads to `state`.
    fn longest(&self, graph: &SuffixAutomaton, state: DfaState) -> &[Key] {
        let end = self.first_ends[state.index()] as usize;
        &self.text[end - graph.longest(state)..end]
    }

    fn symbol(&self, graph: &SuffixAutomaton) -> Phrase {
        key_word(graph.keys(), &[self.text[graph.longest(self.current.sink) - 1]])
    }

    /// The text, with a dot after the current symbol.
    fn progress_line(&self, graph: &SuffixAutomaton) -> Phrase {
        let (read, rest) = self.text.split_at(graph.longest(self.current.sink));
        let rest = if rest.is_empty() { String::new() } else { spelled_keys(graph.keys(), rest) };
        say!("input.text", text = Phrase::Literal(Style::Word, format!("{}•{rest}", spelled_keys(graph.keys(), read))))
    }

    /// Records the step that adds the new sink and the edges to it. `is_linked` is false if a clone has to follow
    /// before the sink gets its suffix link.
    fn show_walk(&self, graph: &SuffixAutomaton, is_linked: bool, recorder: &mut Recorder) {
        let Some(page) = recorder.step(if is_linked { &[2, 3, 4] } else { &[2, 3] }) else { return };
        let SymbolStep { sink, sources, stop, .. } = &self.current;
        let (symbol, new, old) = (self.symbol(graph), named(*sink), named(sources[0]));
        let edges = match &sources[1..] {
            [] => say!("suffixes.sink", sink = new.clone(), old),
            others => {
                let states = enumeration(others.iter().copied().map(named));
                say!("suffixes.sink-and-walk", sink = new.clone(), old, states, count = others.len())
            }
        };
        page.title(say!("suffixes.symbol.title", symbol, position = graph.longest(*sink)))
            .input(self.progress_line(graph));
        page.paragraph(edges.then(match stop.map(|(at, target)| (named(at), named(target))) {
            None => say!("suffixes.ran-out", symbol, sink = new),
            Some((state, target)) if is_linked => say!("suffixes.solid", state, symbol, target, sink = new),
            Some((state, target)) => say!("suffixes.must-clone", state, symbol, target),
        }));
        let linked = if is_linked { std::slice::from_ref(sink) } else { &[] };
        let changes = Changes { new: Some(*sink), sources, linked, unlinked: (!is_linked).then_some(*sink) };
        page.figure_or(Series::Work, diagram(graph, &changes), Fallback::Table(self.table(graph, &changes)));
    }

    /// Records the step that clones `original`.
    fn show_clone(&self, graph: &SuffixAutomaton, original: DfaState, recorder: &mut Recorder) {
        let Some(page) = recorder.step(&[5]) else { return };
        let SymbolStep { sink, redirected, .. } = &self.current;
        let (new, symbol) = (DfaState(sink.0 + 1), self.symbol(graph));
        let linked = [new, original, *sink];
        let [short, long] = [new, original].map(|state| key_word(graph.keys(), self.longest(graph, state)));
        let [clone, original, sink] = linked.map(named);
        let (states, count) = (enumeration(redirected.iter().copied().map(named)), redirected.len());
        let why = say!("suffixes.clone-why", short, long, position = graph.longest(self.current.sink));
        page.title(say!("suffixes.clone.title", original)).input(self.progress_line(graph));
        page.paragraph(why.then(say!("suffixes.clone", clone, original, symbol, states, count, sink)));
        let changes = Changes { new: Some(new), sources: redirected, linked: &linked, unlinked: None };
        page.figure_or(Series::Work, diagram(graph, &changes), Fallback::Table(self.table(graph, &changes)));
    }

    /// A row for each state with its longest word, its edges and its suffix link. It takes the place of the figure.
    fn table(&self, graph: &SuffixAutomaton, changes: &Changes) -> Table<Phrase> {
        /// Keeps a table cell to about one line.
        const MAX_EDGES: usize = 6;
        let header = vec![
            say!("column.state"),
            say!("column.longest"),
            say!("column.solid"),
            say!("column.non-solid"),
            say!("column.link"),
        ];
        let row = |state: usize| {
            let state = DfaState::new(state);
            let is_new = changes.new == Some(state);
            let edges = |solid: bool| {
                let mut edges = sorted_edges(graph, state);
                edges.retain(|&(_, to)| is_solid(graph, state, to) == solid);
                let is_changed = edges.iter().any(|&(_, to)| changes.has_edge(state, to));
                let arrows = edges.into_iter().map(|(key, to)| key_word(graph.keys(), &[key]) + "→" + named(to));
                marked_if(is_changed, truncated_list(arrows, MAX_EDGES, ", "))
            };
            let link = changes.link(graph, state).map(named).unwrap_or_default();
            let longest = cell(key_word(graph.keys(), self.longest(graph, state)));
            vec![
                marked_if(is_new, named(state)),
                longest,
                edges(true),
                edges(false),
                marked_if(changes.linked.contains(&state), link),
            ]
        };
        Table::windowed(header, graph.state_count(), graph.state_count() - 1, row)
    }

    /// Records the final states, the end positions, the exercises and the result.
    fn conclude(&self, graph: &SuffixAutomaton, recorder: &mut Recorder) {
        let finals: Vec<DfaState> = graph.final_states().collect();
        let finished = |linked: &[DfaState]| {
            let mut diagram = diagram(graph, &Changes { linked, ..Changes::default() })?;
            for &state in &finals {
                diagram.states[state.index()].is_final = true;
            }
            Some(diagram)
        };
        let text = say!("input.text", text = key_word(graph.keys(), self.text));
        let chain = joined(finals.iter().copied().map(named), " → ");
        if let Some(page) = recorder.step(&[6]) {
            page.title(say!("suffixes.finals.title")).input(text.clone()).paragraph(say!("suffixes.finals", chain));
            page.figure(Series::Work, finished(&finals));
        }
        if let Some(page) = recorder.step(&[]) {
            page.title(say!("endpos.title")).input(text).paragraph(say!("endpos")).table(self.endpos_table(graph));
        }
        if let Some(mut exercise) = recorder.exercise(say!("sheet.graph.title")) {
            exercise
                .ask(say!("sheet.suffixes"))
                .drawing(finished(&[]), Fallback::Table(self.table(graph, &Changes::default())));
        }
        if let Some(mut exercise) = recorder.exercise(say!("endpos.title")) {
            exercise.ask(say!("sheet.endpos")).table(self.endpos_table(graph), 0);
        }
        let minimal = graph.to_dfa();
        let Some(page) =
            recorder.result(say!("suffixes.result", size = size(minimal.state_count(), minimal.transition_count())))
        else {
            return;
        };
        let mut transitions = finished(&[]);
        if let Some(diagram) = &mut transitions {
            diagram.edges.retain(|edge| edge.line != LineStyle::Dashed);
        }
        let order =
            breadth_first(MAX_ROWS, |state| sorted_edges(graph, DfaState(state)).into_iter().map(|(_, to)| to.0));
        page.figure_or(Series::Work, transitions, renumbered(minimal, |state| numbered(order[state])));
    }

    /// A row for each state with its subwords, the positions at which they end, and its suffix link.
    fn endpos_table(&self, graph: &SuffixAutomaton) -> Table<Phrase> {
        /// Keeps a table cell to about one line.
        const MAX_SUBWORDS: usize = 8;
        let header = vec![say!("column.state"), say!("column.subwords"), say!("column.endpos"), say!("column.link")];
        Table::windowed(header, graph.state_count(), 0, |state| {
            let (longest, link) = (self.longest(graph, DfaState::new(state)), graph.link(DfaState::new(state)));
            let lengths = link.map_or(0, |link| graph.longest(link) + 1)..=longest.len();
            let subwords = lengths.map(|length| key_word(graph.keys(), &longest[longest.len() - length..]));
            let mut ends = graph.end_positions(longest).to_vec();
            ends.sort_unstable();
            let (subwords, ends) = (truncated_list(subwords, MAX_SUBWORDS, ", "), set(ends.iter().map(u32::to_string)));
            [named(DfaState::new(state)), subwords, ends, link.map(named).unwrap_or_default()].map(cell).into()
        })
    }
}

impl Changes<'_> {
    fn has_edge(&self, from: DfaState, to: DfaState) -> bool {
        self.new == Some(from) || (self.new == Some(to) && self.sources.contains(&from))
    }

    fn link(&self, graph: &SuffixAutomaton, state: DfaState) -> Option<DfaState> {
        graph.link(state).filter(|_| self.unlinked != Some(state))
    }
}

fn named(state: DfaState) -> Phrase {
    numbered(state.0)
}

fn sorted_edges(graph: &SuffixAutomaton, state: DfaState) -> Vec<(Key, DfaState)> {
    let mut edges: Vec<(Key, DfaState)> = graph.edges(state).collect();
    edges.sort_unstable();
    edges
}

/// Whether the edge lies on the longest path to its target.
fn is_solid(graph: &SuffixAutomaton, from: DfaState, to: DfaState) -> bool {
    graph.longest(from) + 1 == graph.longest(to)
}

fn diagram(graph: &SuffixAutomaton, changes: &Changes) -> Option<Diagram> {
    if graph.state_count() > MAX_STATES {
        return None;
    }
    let mark = |is_changed: bool| if is_changed { Mark::Highlighted } else { Mark::Plain };
    let mut diagram = Diagram::default();
    for state in (0..graph.state_count()).map(DfaState::new) {
        let from = diagram.add_state(DiagramState {
            is_start: state.index() == 0,
            mark: mark(changes.new == Some(state)),
            ..DiagramState::named(state.0.to_string())
        });
        for (key, to) in sorted_edges(graph, state) {
            let line = if is_solid(graph, state, to) { LineStyle::Bold } else { LineStyle::Plain };
            let edge = DiagramEdge::new(from, to.index(), spelled_keys(graph.keys(), &[key]));
            // A highlight thickens the line, so a non-solid edge would look solid.
            diagram.edges.push(DiagramEdge {
                line,
                mark: mark(line == LineStyle::Bold && changes.has_edge(state, to)),
                ..edge
            });
        }
        diagram.edges.extend(changes.link(graph, state).map(|link| DiagramEdge {
            line: LineStyle::Dashed,
            mark: mark(changes.linked.contains(&state)),
            ..DiagramEdge::new(from, link.index(), "")
        }));
    }
    Some(diagram)
}
