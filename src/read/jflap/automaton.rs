//! A finite automaton in JFLAP's XML, in the layout of versions 4 to 7 or in that of version 8.

use hashbrown::HashMap;
use roxmltree::Node;

use super::LITERAL_MARK;
use super::labels::{Alternative, BRACKET, Doubt, meaning};
use super::xml::{child, children, field, text};
use crate::automaton::clashes;
use crate::automaton::show::cited;
use crate::automaton::unicode::nfc;
use crate::automaton::{Alphabet, Interner, NfaState};
use crate::pipeline::{Block, Body};
use crate::read::draft::{Draft, add_name, class_chars, named_starts};
use crate::read::pins::pins;
use crate::read::remarks::Remarks;
use crate::read::{Labels, Reading};
use crate::source::{Code, Message, Problem, SourceText, message, set};

pub fn read<'a>(
    source: &'a SourceText,
    machine: Node<'a, 'a>,
    name: &str,
    reading: &mut Reading,
) -> Result<Block, Problem> {
    let mut file = File { source, machine, ids: Interner::default(), names: Interner::default() };
    let states: Vec<Node> = children(machine, "state").chain(file.members("state_set", "state")).collect();
    reading.limits().check_states(states.len())?;
    states.iter().try_for_each(|&state| file.add_state(state))?;
    let mut finals = vec![false; states.len()];
    file.marked(&states, "final", "final_states")?.iter().for_each(|state| finals[state.index()] = true);
    let starts = match &reading.options.starts[..] {
        [] => file.marked(&states, "initial", "start_state")?,
        given => named_starts(given, file.names.strings(), |_| None)?,
    };
    if starts.is_empty() {
        return Err(Problem::error(Code::NoStart, "the automaton has no start state")
            .at(source, machine.range(), "")
            .help(message![
                "in JFLAP, right-click a state and choose Initial; or name one with ",
                set("start", "STATE")
            ]));
    }
    let draft = file.transitions(reading)?;
    let (pins, notes) = (pins(file.names.strings(), &file.points(&states)), file.notes(&states));
    let mut graph = draft.finish(file.names.into_strings(), starts, finals);
    graph.is_dfa = clashes(&graph.nfa).next().is_none();
    Ok(Block { pins, notes, ..Block::new(name, Body::Graph(graph)) })
}

struct File<'a> {
    source: &'a SourceText,
    machine: Node<'a, 'a>,
    /// These two number the states alike.
    ids: Interner,
    names: Interner,
}

impl<'a> File<'a> {
    /// What version 8 lists in the set of this `kind`.
    fn members(&self, kind: &'static str, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        let sets = children(self.machine, "structure").filter(move |set| set.attribute("type") == Some(kind));
        sets.flat_map(move |set| children(set, name))
    }

    fn error(&self, element: Node, message: impl Into<Message>) -> Problem {
        Problem::error(Code::Syntax, message)
            .at(self.source, element.range(), "")
            .help("mend it, or save the file from JFLAP again")
    }

    fn add_state(&mut self, state: Node<'a, 'a>) -> Result<(), Problem> {
        let id = field(state, "id").ok_or_else(|| self.error(state, "this state has no `id`"))?;
        if self.ids.intern(&id) < self.names.len() {
            return Err(self.error(state, format!("two states have the id {}", cited(&id))));
        }
        add_name(&mut self.names, &field(state, "name").unwrap_or_else(|| format!("q{id}")), &id);
        Ok(())
    }

    /// The state whose id `reference` holds.
    fn state(&self, reference: Node<'a, 'a>) -> Result<NfaState, Problem> {
        let id = field(reference, "id").unwrap_or_else(|| text(reference).trim().to_owned());
        let state = self.ids.get(&id).map(NfaState::new);
        state.ok_or_else(|| self.error(reference, format!("no state has the id {}", cited(&id))))
    }

    /// The states that hold `mark`, or that version 8 lists in `set`.
    fn marked(&self, states: &[Node<'a, 'a>], mark: &'static str, set: &'static str) -> Result<Vec<NfaState>, Problem> {
        let own = states.iter().copied().filter(|&state| child(state, mark).is_some());
        // Without a start state, version 8 writes an empty element.
        let listed = self.members(set, "state").filter(|state| state.first_element_child().is_some());
        own.chain(listed).map(|state| self.state(state)).collect()
    }

    fn transitions(&self, reading: &mut Reading) -> Result<Draft, Problem> {
        let mut comments = self.machine.document().root().children().filter(Node::is_comment);
        let is_told_literal = reading.options.labels == Labels::Literal;
        let is_literal =
            is_told_literal || comments.any(|comment| comment.text().is_some_and(|text| text.contains(LITERAL_MARK)));
        let listed = self.members("input_alph", "symbol").map(|symbol| nfc(&text(symbol)).into_owned());
        let listed = Alphabet::declared(listed.filter(|symbol| !symbol.is_empty()).collect());
        let (mut draft, mut remarks, limits) = (Draft::default(), Remarks::default(), reading.limits());
        for transition in children(self.machine, "transition").chain(self.members("transition_set", "fsa_trans")) {
            let end = |name: &'static str| match child(transition, name) {
                Some(reference) => self.state(reference),
                None => Err(self.error(transition, format!("this transition has no `{name}`"))),
            };
            let (from, to) = (end("from")?, end("to")?);
            let element = child(transition, "read").or_else(|| child(transition, "input"));
            let (label, span) = (element.map(text).unwrap_or_default(), element.unwrap_or(transition).range());
            let label = nfc(&label);
            let mut add = |word: &mut dyn Iterator<Item = &str>| {
                let label = draft.label(word);
                draft.add(from, label, to, limits).map_err(|full| Problem::from(full).at(self.source, span.clone(), ""))
            };
            // Only version 8 can have symbols that are longer than a character.
            if let Some(word) = listed.has_long_symbols().then(|| listed.split(&label).ok()).flatten() {
                add(&mut word.iter().map(|&symbol| listed.text(symbol)))?;
                continue;
            }
            let (alternatives, doubt) = if is_told_literal || (is_literal && label != BRACKET) {
                (vec![Alternative::Word(&label)], None)
            } else {
                meaning(&label)
            };
            let is_declared =
                |doubt: &Doubt| matches!(doubt, Doubt::LikeEpsilon | Doubt::LikeSet) && listed.get(&label).is_some();
            let doubt = doubt.filter(|doubt| !is_declared(doubt));
            doubt.into_iter().for_each(|doubt| remarks.add(&span, doubt.help(), || doubt.message(&label)));
            for alternative in alternatives {
                match alternative {
                    Alternative::Word(word) => add(&mut word.split_inclusive(|_| true))?,
                    Alternative::Class(ranges) => class_chars(&ranges)
                        .try_for_each(|c| add(&mut std::iter::once(&*c.encode_utf8(&mut [0; 4]))))?,
                }
            }
        }
        remarks.report(self.source, reading);
        Ok(draft)
    }

    /// JFLAP's y grows downwards.
    fn points(&self, states: &[Node<'a, 'a>]) -> Vec<Option<(f64, f64)>> {
        let point = |element: Node<'a, 'a>| {
            let coordinate = |name| field(element, name)?.parse::<f64>().ok();
            Some((coordinate("x")?, -coordinate("y")?))
        };
        let entries = self.machine.parent().into_iter().flat_map(|graph| children(graph, "state_point_map"));
        let listed: HashMap<String, (f64, f64)> = entries
            .flat_map(|map| children(map, "state_point"))
            .filter_map(|entry| Some((field(entry, "state")?, point(child(entry, "point")?)?)))
            .collect();
        let ids = self.ids.strings().iter();
        states.iter().zip(ids).map(|(&state, id)| point(state).or_else(|| listed.get(id).copied())).collect()
    }

    fn notes(&self, states: &[Node<'a, 'a>]) -> Vec<String> {
        let notes = self.machine.document().descendants().filter(|node| node.has_tag_name("note"));
        let notes = notes.filter_map(|note| field(note, "text").or_else(|| field(note, "value")));
        let named = states.iter().zip(self.names.strings().iter());
        notes.chain(named.filter_map(|(&state, name)| Some(format!("{name}: {}", field(state, "label")?)))).collect()
    }
}
