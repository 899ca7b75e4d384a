//! Reads a finite automaton from JFLAP's XML, in the schema of versions 4 to 7 or in that of version 8.

use hashbrown::HashMap;
use roxmltree::Node;

use super::labels::{
    JflapLint, LITERAL_LABELS_COMMENT, LabelChoice, OPEN_BRACKET_LABEL, interpret_label, without_markup,
};
use super::xml::{attribute_or_child, child, children, text};
use crate::automaton::find_nondeterminism;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Interner, NfaState};
use crate::pipeline::{Block, Body};
use crate::read::grouped_warnings::GroupedWarnings;
use crate::read::names::{add_unique_name, resolve_start_states};
use crate::read::nfa_builder::NfaBuilder;
use crate::read::pins::pins_from_points;
use crate::read::symbol_sets::class_chars;
use crate::read::{Labels, ReadContext};
use crate::source::{Code, Message, Problem, SourceText, message, set};

/// Reads the automaton in the element `machine`. The positions of its states become pins, and its notes are kept.
pub fn read<'a>(
    source: &'a SourceText,
    machine: Node<'a, 'a>,
    name: &str,
    context: &mut ReadContext,
) -> Result<Block, Problem> {
    let mut file = JflapReader { source, machine, ids: Interner::default(), names: Interner::default() };
    let states: Vec<Node> = children(machine, "state").chain(file.v8_members("state_set", "state")).collect();
    context.limits().check_states(states.len())?;
    states.iter().try_for_each(|&state| file.add_state(state))?;
    let mut finals = vec![false; states.len()];
    file.flagged_states(&states, "final", "final_states")?.iter().for_each(|state| finals[state.index()] = true);
    let starts = match &context.options.starts[..] {
        [] => file.flagged_states(&states, "initial", "start_state")?,
        given => resolve_start_states(given, file.names.strings(), |_| None)?,
    };
    if starts.is_empty() {
        return Err(Problem::error(Code::NoStart, "the automaton has no start state")
            .at(source, machine.range(), "")
            .help(message![
                "in JFLAP, right-click a state and choose Initial; or name one with ",
                set("start", "STATE")
            ]));
    }
    let builder = file.read_transitions(context)?;
    let (pins, notes) = (pins_from_points(file.names.strings(), &file.positions(&states)), file.notes(&states));
    let mut graph = builder.finish(file.names.into_strings(), starts, finals);
    graph.is_dfa = find_nondeterminism(&graph.nfa).next().is_none();
    Ok(Block { pins, notes, ..Block::new(name, Body::Graph(graph)) })
}

/// The XML of one automaton, and the states found in it so far.
struct JflapReader<'a> {
    source: &'a SourceText,
    /// The element that holds the states and transitions.
    machine: Node<'a, 'a>,
    /// The `id` of each state, by which transitions refer to it.
    ids: Interner,
    /// The name of each state, in the same order as `ids`.
    names: Interner,
}

impl<'a> JflapReader<'a> {
    /// The elements called `name` in the `<structure>` of the type `kind`. Only version 8 has such structures.
    fn v8_members(&self, kind: &'static str, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        let sets = children(self.machine, "structure").filter(move |set| set.attribute("type") == Some(kind));
        sets.flat_map(move |set| children(set, name))
    }

    /// A syntax error located at `element`.
    fn error(&self, element: Node, message: impl Into<Message>) -> Problem {
        Problem::error(Code::Syntax, message)
            .at(self.source, element.range(), "")
            .help("mend it, or save the file from JFLAP again")
    }

    /// Registers a `<state>`. One without a name is called `q` and its id, as in JFLAP.
    fn add_state(&mut self, state: Node<'a, 'a>) -> Result<(), Problem> {
        let id = attribute_or_child(state, "id").ok_or_else(|| self.error(state, "this state has no `id`"))?;
        if self.ids.intern(&id) < self.names.len() {
            return Err(self.error(state, format!("two states have the id {}", cited(&id))));
        }
        add_unique_name(&mut self.names, &attribute_or_child(state, "name").unwrap_or_else(|| format!("q{id}")), &id);
        Ok(())
    }

    /// The state whose id the element `reference` holds, as an attribute, a child or its text.
    fn referenced_state(&self, reference: Node<'a, 'a>) -> Result<NfaState, Problem> {
        let id = attribute_or_child(reference, "id").unwrap_or_else(|| text(reference).trim().to_owned());
        let state = self.ids.get(&id).map(NfaState::new);
        state.ok_or_else(|| self.error(reference, format!("no state has the id {}", cited(&id))))
    }

    /// The start or the final states: those with a child element `flag`, or in version 8 those listed in `set`.
    fn flagged_states(
        &self,
        states: &[Node<'a, 'a>],
        flag: &'static str,
        set: &'static str,
    ) -> Result<Vec<NfaState>, Problem> {
        let flagged = states.iter().copied().filter(|&state| child(state, flag).is_some());
        // Without a start state, version 8 writes an empty element.
        let listed = self.v8_members(set, "state").filter(|state| state.first_element_child().is_some());
        flagged.chain(listed).map(|state| self.referenced_state(state)).collect()
    }

    /// Reads all transitions, with an edge for each choice in a label, and reports the labels' lints.
    fn read_transitions(&self, context: &mut ReadContext) -> Result<NfaBuilder, Problem> {
        let mut comments = self.machine.document().root().children().filter(Node::is_comment);
        let is_literal_by_setting = context.options.labels == Labels::Literal;
        let is_literal = is_literal_by_setting
            || comments.any(|comment| comment.text().is_some_and(|text| text.contains(LITERAL_LABELS_COMMENT)));
        // Version 8 declares its alphabet.
        let listed = self.v8_members("input_alph", "symbol").map(|symbol| nfc(&text(symbol)).into_owned());
        let listed = Alphabet::declared(listed.filter(|symbol| !symbol.is_empty()).collect());
        let (mut builder, mut warnings, limits) = (NfaBuilder::default(), GroupedWarnings::default(), context.limits());
        for transition in children(self.machine, "transition").chain(self.v8_members("transition_set", "fsa_trans")) {
            let end = |name: &'static str| match child(transition, name) {
                Some(reference) => self.referenced_state(reference),
                None => Err(self.error(transition, format!("this transition has no `{name}`"))),
            };
            let (from, to) = (end("from")?, end("to")?);
            let element = child(transition, "read").or_else(|| child(transition, "input"));
            let (label, span) = (element.map(text).unwrap_or_default(), element.unwrap_or(transition).range());
            let label = nfc(&label);
            let mut add = |word: &mut dyn Iterator<Item = &str>| {
                let label = builder.label(word);
                builder
                    .add_edge(from, label, to, limits)
                    .map_err(|stopped| Problem::from(stopped).at(self.source, span.clone(), ""))
            };
            // Only version 8 can have symbols that are longer than a character.
            if let Some(word) = listed.has_long_symbols().then(|| listed.split(&label).ok()).flatten() {
                add(&mut word.iter().map(|&symbol| listed.text(symbol)))?;
                continue;
            }
            let plain = without_markup(&label);
            let (alternatives, lint) = if is_literal_by_setting || (is_literal && label != OPEN_BRACKET_LABEL) {
                (vec![LabelChoice::Word(&label)], None)
            } else if let Some(plain) = &plain {
                (interpret_label(plain).0, Some(JflapLint::Markup))
            } else {
                interpret_label(&label)
            };
            let is_declared = |lint: &JflapLint| {
                matches!(lint, JflapLint::LikeEpsilon | JflapLint::LikeSet) && listed.get(&label).is_some()
            };
            let lint = lint.filter(|lint| !is_declared(lint));
            lint.into_iter().for_each(|lint| warnings.add(&span, lint.help(), || lint.message(&label)));
            for alternative in alternatives {
                match alternative {
                    LabelChoice::Word(word) => add(&mut word.split_inclusive(|_| true))?,
                    LabelChoice::Class(ranges) => class_chars(&ranges)
                        .try_for_each(|c| add(&mut std::iter::once(&*c.encode_utf8(&mut [0; 4]))))?,
                }
            }
        }
        warnings.report(self.source, context);
        Ok(builder)
    }

    /// The position of each state, if the file gives one. JFLAP's y grows downwards, so it is negated.
    fn positions(&self, states: &[Node<'a, 'a>]) -> Vec<Option<(f64, f64)>> {
        let point = |element: Node<'a, 'a>| {
            let coordinate = |name| attribute_or_child(element, name)?.parse::<f64>().ok();
            Some((coordinate("x")?, -coordinate("y")?))
        };
        // Version 8 keeps the positions in a map beside the automaton.
        let entries = self.machine.parent().into_iter().flat_map(|graph| children(graph, "state_point_map"));
        let listed: HashMap<String, (f64, f64)> = entries
            .flat_map(|map| children(map, "state_point"))
            .filter_map(|entry| Some((attribute_or_child(entry, "state")?, point(child(entry, "point")?)?)))
            .collect();
        let ids = self.ids.strings().iter();
        states.iter().zip(ids).map(|(&state, id)| point(state).or_else(|| listed.get(id).copied())).collect()
    }

    /// The texts of the drawing's notes, and then the labels attached to states, each as `name: label`.
    fn notes(&self, states: &[Node<'a, 'a>]) -> Vec<String> {
        let notes = self.machine.document().descendants().filter(|node| node.has_tag_name("note"));
        let notes =
            notes.filter_map(|note| attribute_or_child(note, "text").or_else(|| attribute_or_child(note, "value")));
        let named = states.iter().zip(self.names.strings().iter());
        notes
            .chain(named.filter_map(|(&state, name)| Some(format!("{name}: {}", attribute_or_child(state, "label")?))))
            .collect()
    }
}
