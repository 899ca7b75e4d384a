//! Follows an [`Editor`] and puts its changes into words, a step at a time.

use super::snapshot::Snapshot;
use super::{breadth_first, renumbered};
use crate::automaton::DfaState;
use crate::explain::illustrate::Series;
use crate::explain::notation::{all_of, edge, first_of, joined, key_word, numbered, path, set, size, spelled_keys};
use crate::explain::phrase::{Phrase, say};
use crate::explain::table::MOST_ROWS;
use crate::explain::writer::{Draft, Points, Writer};
use crate::figure::Diagram;
use crate::lexicon::{Change, Editor, Key};

/// A larger register is neither listed nor searched for a state that is nearly equal.
const MOST_REGISTERED: usize = 200;
const MOST_NOTED: usize = 40;

pub struct Chronicle<'a> {
    pub writer: &'a mut Writer,
    /// What each of the editor's ids is called. Unlike an id, a number is never used again.
    numbers: Vec<u32>,
    next_number: u32,
    /// The automaton after the step before.
    before: Option<Snapshot>,
    /// What has happened in this step.
    points: Points,
    highlighted: Vec<u32>,
    merges: Vec<(u32, u32)>,
}

impl<'a> Chronicle<'a> {
    /// The editor's states keep their ids as their numbers.
    pub fn new(editor: &Editor, writer: &'a mut Writer) -> Self {
        let next_number = editor.state_count() as u32;
        Self {
            writer,
            numbers: (0..next_number).collect(),
            next_number,
            before: Snapshot::of(editor, |state| state.0),
            points: Points::default(),
            highlighted: Vec::new(),
            merges: Vec::new(),
        }
    }

    pub fn number(&self, state: DfaState) -> u32 {
        self.numbers[state.index()]
    }

    pub fn name(&self, state: DfaState) -> Phrase {
        numbered(self.number(state))
    }

    pub fn names(&self, states: &[DfaState]) -> Phrase {
        all_of(states.iter().map(|&state| self.name(state)))
    }

    /// `states` with the symbols of `word` between them.
    pub fn path(&self, editor: &Editor, states: &[DfaState], word: &[Key]) -> Phrase {
        let hop = |(&key, &to)| (spelled_keys(editor.keys(), &[key]), self.number(to).to_string());
        path(&self.number(states[0]).to_string(), word.iter().zip(&states[1..]).map(hop))
    }

    pub fn is_shown(&self) -> bool {
        self.writer.shows_within(1)
    }

    pub fn highlight(&mut self, state: DfaState) {
        if self.highlighted.len() < MOST_NOTED {
            self.highlighted.push(self.number(state));
        }
    }

    /// The states merged since this was last asked, such as `7 ≡ 4`.
    pub fn take_merges(&mut self) -> Vec<(u32, u32)> {
        std::mem::take(&mut self.merges)
    }

    pub fn note(&mut self, change: Change, editor: &Editor) {
        match change {
            Change::Appended(new) | Change::Cloned { clone: new, .. } => {
                self.numbers.resize(self.numbers.len().max(new.index() + 1), 0);
                self.numbers[new.index()] = self.next_number;
                self.next_number += 1;
            }
            Change::Replacing { state, by, .. } if self.merges.len() < MOST_NOTED => {
                self.merges.push((self.number(state), self.number(by)));
            }
            _ => {}
        }
        let subject = match change {
            _ if !self.is_shown() => return,
            Change::Appended(_) | Change::PathIsPrivate | Change::PathIsChanged => return,
            Change::Released(state) | Change::Pruning(state) | Change::Registered(state) => state,
            Change::Cloned { clone, .. } => clone,
            Change::Replacing { by, .. } => by,
        };
        self.highlight(subject);
        let mut points = std::mem::take(&mut self.points);
        points.push(|| self.describe(change, subject, editor));
        self.points = points;
    }

    fn describe(&self, change: Change, subject: DfaState, editor: &Editor) -> Phrase {
        let shown = self.name(subject);
        let redirected = |parent, key| {
            edge(
                &self.number(parent).to_string(),
                &spelled_keys(editor.keys(), &[key]),
                &self.number(subject).to_string(),
            )
        };
        match change {
            Change::Cloned { original, parent, key, .. } => {
                say!("change.cloned", original = self.name(original), clone = shown, edge = redirected(parent, key))
            }
            Change::Replacing { state, parent, key, .. } => say!(
                "change.replaced",
                state = self.name(state),
                signature = self.signature(state, editor),
                by = shown,
                edge = redirected(parent, key)
            ),
            Change::Released(_) => say!("change.released", state = shown),
            Change::Pruning(_) => say!("change.pruned", state = shown),
            _ => {
                let (signature, reason) = (self.signature(subject, editor), self.difference(subject, editor));
                say!("change.registered", state = shown, signature, reason)
            }
        }
    }

    /// What the register compares.
    fn signature(&self, state: DfaState, editor: &Editor) -> Phrase {
        const MOST_SHOWN: usize = 6;
        let edges = editor.nodes().transitions(state);
        let arrow = |&(key, to): &(Key, DfaState)| key_word(editor.keys(), &[key]) + "→" + self.name(to);
        let edges =
            if edges.is_empty() { say!("signature.leaf") } else { first_of(edges.iter().map(arrow), MOST_SHOWN, ", ") };
        if editor.nodes().is_final(state) { say!("signature.final", edges) } else { say!("signature.not-final", edges) }
    }

    /// Which condition keeps `state` apart from the registered state that comes closest.
    fn difference(&self, state: DfaState, editor: &Editor) -> Phrase {
        if editor.registered().len() > MOST_REGISTERED {
            return say!("differs.somehow");
        }
        let (nodes, keys) = (editor.nodes(), editor.keys());
        let edges = nodes.transitions(state);
        let mut rivals: Vec<DfaState> = editor.registered().filter(|&other| other != state).collect();
        rivals.sort_unstable_by_key(|&other| self.number(other));
        if rivals.is_empty() {
            return say!("differs.first");
        }
        rivals.retain(|&other| nodes.is_final(other) == nodes.is_final(state));
        if rivals.is_empty() {
            return say!("differs.finality");
        }
        rivals.retain(|&other| nodes.transitions(other).len() == edges.len());
        if rivals.is_empty() {
            return say!("differs.count", count = edges.len());
        }
        rivals.retain(|&other| nodes.transitions(other).iter().zip(edges).all(|(theirs, ours)| theirs.0 == ours.0));
        let parting = rivals.first().and_then(|&other| {
            Some((other, nodes.transitions(other).iter().zip(edges).find(|(theirs, ours)| theirs != ours)?.0))
        });
        match parting {
            Some((other, &(key, to))) => {
                say!(
                    "differs.targets",
                    other = self.name(other),
                    symbol = key_word(keys, &[key]),
                    target = self.name(to)
                )
            }
            None => say!("differs.labels"),
        }
    }

    fn register(&self, editor: &Editor) -> Phrase {
        if editor.registered().len() > MOST_REGISTERED {
            return say!("register.large", count = editor.registered().len());
        }
        let mut numbers: Vec<u32> = editor.registered().map(|state| self.number(state)).collect();
        numbers.sort_unstable();
        say!("register", states = set(numbers.iter().map(u32::to_string)))
    }

    fn snapshot(&self, editor: &Editor) -> Option<Snapshot> {
        Snapshot::of(editor, |state| self.number(state))
    }

    pub fn plain_diagram(&self, editor: &Editor) -> Option<Diagram> {
        self.snapshot(editor).map(|snapshot| snapshot.plain())
    }

    /// Ends a step. If it is shown, `words` is asked for what to say around its changes.
    pub fn step(&mut self, editor: &Editor, words: impl FnOnce(&Self) -> Narration) -> Option<&mut Draft> {
        let now = self.writer.shows_within(2).then(|| self.snapshot(editor)).flatten();
        let shown = self.is_shown().then(|| {
            let diagram = now.as_ref().map(|now| now.diagram(self.before.as_ref().unwrap_or(now), &self.highlighted));
            (words(self), self.register(editor), diagram)
        });
        let points = std::mem::take(&mut self.points);
        self.highlighted.clear();
        self.before = now;
        let (page, (Narration { title, opening, closing }, register, diagram)) = self.writer.step().zip(shown)?;
        page.title(title)
            .paragraph(opening)
            .list(points)
            .paragraph(closing.into_iter().rfold(register, |rest, first| first.then(rest)));
        Some(page.figure_or_table(Series::Dfa, diagram))
    }

    pub fn conclude(self, editor: &Editor) {
        let targets = |state| editor.nodes().transitions(DfaState(state)).iter().map(|&(_, to)| to.0);
        let order = breadth_first(MOST_ROWS, targets);
        let table = renumbered(editor.to_dfa(), |state| self.name(DfaState(order[state])));
        let diagram = self.plain_diagram(editor);
        let page = self.writer.result(say!("minimize.result", size = size_of(editor)));
        page.figure(Series::Dfa, diagram).paragraph(say!("words.numbers")).table(table);
    }
}

pub struct Narration {
    pub title: Phrase,
    pub opening: Phrase,
    pub closing: Option<Phrase>,
}

pub fn size_of(editor: &Editor) -> Phrase {
    size(editor.state_count(), editor.transition_count() as u64)
}

pub fn merge_list(merges: &[(u32, u32)]) -> Phrase {
    joined(merges.iter().map(|&(state, by)| numbered(state) + " ≡ " + numbered(by)), ", ")
}
