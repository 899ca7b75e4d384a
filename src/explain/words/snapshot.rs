//! A copy of a small lexicon automaton at one moment. Two copies give a figure of what a step changed.

use std::collections::{BTreeMap, BTreeSet};

use crate::automaton::DfaState;
use crate::explain::notation::{clipped, spelled_keys};
use crate::explain::views::MAX_STATES;
use crate::figure::{Diagram, DiagramEdge, DiagramState, Mark};
use crate::lexicon::{Key, KeyKind};
use crate::textbook::register::Lexicon;

/// States are identified by their numbers in the lexicon.
#[derive(Clone, Default)]
pub struct LexiconSnapshot {
    /// Every state, with whether it is final.
    finals: BTreeMap<u32, bool>,
    /// The label of the arrow between each two states.
    arrows: BTreeMap<(u32, u32), String>,
    /// The states that are not in the register, except the start state.
    unregistered: BTreeSet<u32>,
}

impl LexiconSnapshot {
    /// `None` if the automaton is too large to draw.
    pub fn of(lexicon: &Lexicon<Key>, keys: &KeyKind) -> Option<Self> {
        /// Bounds the work of copying, which is done at every step that is shown.
        const MAX_TRANSITIONS: usize = 500;
        if lexicon.state_count() > MAX_STATES || lexicon.transition_count() > MAX_TRANSITIONS {
            return None;
        }
        let mut snapshot = Self::default();
        let mut stack = vec![DfaState(0)];
        while let Some(state) = stack.pop() {
            if snapshot.finals.insert(state.0, lexicon.state(state).is_final).is_some() {
                continue;
            }
            for (&key, &to) in &lexicon.state(state).transitions {
                let label = snapshot.arrows.entry((state.0, to.0)).or_default();
                label.push_str(if label.is_empty() { "" } else { ", " });
                label.push_str(&spelled_keys(keys, &[key]));
                stack.push(to);
            }
        }
        let registered: BTreeSet<u32> = lexicon.registered().map(|state| state.0).collect();
        snapshot.unregistered =
            snapshot.finals.keys().copied().filter(|state| *state > 0 && !registered.contains(state)).collect();
        Some(snapshot)
    }

    /// The diagram with nothing marked.
    pub fn plain(&self) -> Diagram {
        let mut diagram = self.diagram(self, &[]);
        for state in &mut diagram.states {
            state.mark = Mark::Plain;
        }
        diagram
    }

    /// The wrong automaton that results from appending `suffix` to the end of `path` without cloning. The new states
    /// are numbered from `first`, and the whole path is highlighted.
    pub fn without_cloning(mut self, path: &[DfaState], suffix: &[Key], first: u32, keys: &KeyKind) -> Diagram {
        let mut path: Vec<u32> = path.iter().map(|state| state.0).collect();
        for (state, &key) in (first..).zip(suffix.iter().take(MAX_STATES)) {
            self.finals.insert(state, false);
            self.arrows.insert((path[path.len() - 1], state), spelled_keys(keys, &[key]));
            path.push(state);
        }
        self.finals.insert(path[path.len() - 1], true);
        let mut diagram = self.diagram(&self, &[]);
        diagram.highlight(&path.iter().map(|&state| self.finals.range(..state).count()).collect::<Vec<_>>());
        diagram
    }

    /// The diagram in which new or extended arrows are highlighted, whatever has gone since `before` is faded, and
    /// unregistered states are dotted.
    pub fn diagram(&self, before: &Self, highlighted: &[u32]) -> Diagram {
        let states: BTreeMap<u32, bool> =
            before.finals.iter().chain(&self.finals).map(|(&state, &is)| (state, is)).collect();
        let state = |(&number, &is_final): (&u32, &bool)| {
            let mark = match () {
                () if !self.finals.contains_key(&number) => Mark::Faded,
                () if highlighted.contains(&number) => Mark::Highlighted,
                () if self.unregistered.contains(&number) => Mark::Temporary,
                () => Mark::Plain,
            };
            DiagramState { is_start: number == 0, is_final, mark, ..DiagramState::named(number.to_string()) }
        };
        let arrows: BTreeMap<&(u32, u32), &String> = before.arrows.iter().chain(&self.arrows).collect();
        let index = |number: u32| states.range(..number).count();
        let edge = |(ends, label): (&(u32, u32), &String)| {
            let mark = match (before.arrows.get(ends), self.arrows.get(ends)) {
                (_, None) => Mark::Faded,
                (Some(old), Some(new)) if old.len() >= new.len() => Mark::Plain,
                _ => Mark::Highlighted,
            };
            DiagramEdge { mark, ..DiagramEdge::new(index(ends.0), index(ends.1), clipped(label)) }
        };
        Diagram {
            states: states.iter().map(state).collect(),
            edges: arrows.into_iter().map(edge).collect(),
            ..Diagram::default()
        }
    }
}
