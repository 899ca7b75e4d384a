//! Makes the diagram of an automaton at some stage, and highlights transitions or a word's path in it.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use unicode_normalization::char::is_combining_mark;

use super::diagram::{Diagram, DiagramEdge, DiagramState, LabelPart, Mark, Pin, StateGroup};
use crate::automaton::{StateId, Symbol, show};
use crate::pipeline::{Level, ScriptedText, Staged};
use crate::regex::{Subexpression, SubexpressionKind};

/// A name or label is cut short after this many characters; a table shows all of it.
const MAX_CHARACTERS: usize = 160;

impl Diagram {
    /// The diagram of an automaton. States keep their numbers and have their names as keys. Parallel edges become
    /// one arrow.
    pub fn of(staged: &Staged) -> Self {
        let mut diagram = Self::default();
        for state in staged.states() {
            let (name, is_start) = (staged.state_name(state), staged.is_start(state));
            diagram.add_state(DiagramState {
                name: shortened(name),
                label: staged.appearance.label(name).map(shortened_label),
                style: staged.appearance.state_style(name),
                is_start,
                is_final: staged.is_final(state),
                is_trap: !is_start && staged.is_trap(state),
                ..DiagramState::named(name)
            });
            for (to, words) in staged.arrows(state) {
                diagram.edges.push(arrow(staged, state, to, &words));
            }
        }
        diagram.groups = staged.subexpressions.iter().map(group).collect();
        // A regex's implied pins only sketch its tree, for formats that have no layout of their own. The groups
        // give a better layout, and pins would override them.
        for &(state, (x, y)) in staged.pins.iter().filter(|_| diagram.groups.is_empty() || !staged.has_implied_pins) {
            diagram.states[state.index()].pin = Some(Pin { x, y });
        }
        diagram
    }

    /// Highlights the arrow from `from` to `to`, and in its label only the alternative that covers `word`. The
    /// diagram must have been made from `staged`.
    pub fn highlight_transition(&mut self, staged: &Staged, from: StateId, word: &[Symbol], to: StateId) {
        let Some((_, words)) = staged.arrows(from).into_iter().find(|&(target, _)| target == to) else { return };
        let position =
            show::runs(staged.alphabet(), &words).position(|run| run.iter().any(|read| read.as_ref() == word));
        let edge = self.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from.index(), to.index()));
        if let Some((edge, position)) = edge.zip(position) {
            edge.mark = Mark::Highlighted;
            if let Some(part) = edge.label_parts.get_mut(position) {
                part.is_highlighted = true;
            }
        }
    }

    /// Highlights the states of `path`, and the arrow from each to the next.
    pub fn highlight(&mut self, path: &[usize]) {
        let steps: BTreeSet<_> = path.windows(2).map(|step| (step[0], step[1])).collect();
        path.iter().for_each(|&state| self.states[state].mark = Mark::Highlighted);
        let taken = self.edges.iter_mut().filter(|edge| steps.contains(&(edge.from, edge.to)));
        taken.for_each(|edge| edge.mark = Mark::Highlighted);
    }
}

/// One edge for all transitions between two states, labelled with the `words` that they read.
fn arrow(staged: &Staged, from: StateId, to: StateId, words: &[impl AsRef<[Symbol]>]) -> DiagramEdge {
    let (mut label, mut label_parts) = (String::new(), Vec::new());
    for text in show::label_parts(staged.alphabet(), words) {
        // An accent by itself would land on the comma before it.
        let text = if text.starts_with(is_combining_mark) { format!("◌{text}") } else { text };
        label.extend((!label.is_empty()).then_some(", "));
        label_parts.push(LabelPart { bytes: label.len()..label.len() + text.len(), is_highlighted: false });
        label.push_str(&text);
    }
    let label = shortened(&label);
    label_parts.retain(|part| part.bytes.end <= label.len());
    let style = staged.appearance.arrow_style(staged.state_name(from), staged.state_name(to));
    DiagramEdge { label_parts, style, ..DiagramEdge::new(from.index(), to.index(), label) }
}

/// The group of a subexpression, as yet without a box.
fn group(part: &Subexpression) -> StateGroup {
    use SubexpressionKind::{Choice, Repeat, Sequence};
    StateGroup {
        states: part.states.clone(),
        parent: part.parent,
        is_choice: part.kind == Choice,
        is_boxed: false,
        // A leaf needs no title, since the label of its edge says the same.
        title: if matches!(part.kind, Sequence | Choice | Repeat(_)) { part.text.clone() } else { String::new() },
        mark: Mark::Plain,
    }
}

/// Cuts a text that is too long, after a comma if it has one, and appends an ellipsis.
fn shortened(text: &str) -> String {
    let Some((limit, _)) = text.char_indices().nth(MAX_CHARACTERS) else { return text.to_owned() };
    let end = text[..limit].rfind(',').map_or(limit, |comma| comma + 1);
    format!("{} …", &text[..end])
}

/// Cuts a state's label that is too long, keeping its subscripts and superscripts.
fn shortened_label(label: ScriptedText) -> ScriptedText {
    let mut characters = label.spans().flat_map(|(level, text)| text.chars().map(move |c| (level, c)));
    let mut short = ScriptedText::default();
    for (level, character) in characters.by_ref().take(MAX_CHARACTERS) {
        short.push(level, character.encode_utf8(&mut [0; 4]));
    }
    short.push(Level::Base, if characters.next().is_some() { " …" } else { "" });
    short
}

/// The states that an automaton passes while it reads a word.
pub struct WordPath {
    pub states: Vec<usize>,
    pub is_accepted: bool,
}

impl WordPath {
    /// Finds an accepting path with the fewest edges, or else a path that reads as much of the word as any can.
    /// `None` in `word` stands for text that is no symbol of the alphabet.
    pub fn find(staged: &Staged, word: &[Option<Symbol>]) -> Self {
        // A breadth-first search over pairs of a state and a position in the word. `before` maps each pair to the
        // one that it was reached from.
        let mut queue: VecDeque<_> = staged.starts().map(|state| (state, 0)).collect();
        let mut before: BTreeMap<_, _> = queue.iter().map(|&start| (start, None)).collect();
        let mut farthest = queue.front().copied();
        let mut is_accepted = false;
        while let Some(here @ (state, read)) = queue.pop_front() {
            is_accepted = read == word.len() && staged.is_final(state);
            if is_accepted || farthest.is_some_and(|(_, most)| read > most) {
                farthest = Some(here);
            }
            if is_accepted {
                break;
            }
            for (label, to) in staged.edges(state) {
                let next = (to, read + label.as_ref().len());
                let is_spelled = |piece: &[_]| piece.iter().copied().eq(label.as_ref().iter().copied().map(Some));
                if word.get(read..next.1).is_some_and(is_spelled) && !before.contains_key(&next) {
                    before.insert(next, Some(here));
                    queue.push_back(next);
                }
            }
        }
        let mut states: Vec<_> =
            std::iter::successors(farthest, |pair| before[pair]).map(|(state, _)| state.index()).collect();
        states.reverse();
        Self { states, is_accepted }
    }
}
