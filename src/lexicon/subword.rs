//! The subword graph, or suffix automaton (Blumer et al., 1985), built online in linear time.
//!
//! An edge is solid when it lies on the longest path to its target, that is, when the target's
//! longest word is one symbol longer than the source's. So lengths stand in for a flag per edge.

use std::sync::OnceLock;

use super::edge_table::{EdgeTables, Edges};
use super::{Key, Keys};
use crate::automaton::{Class, Dfa};
use crate::automaton::{DfaState, Limits, Rows, Stopped};

const ROOT: DfaState = DfaState(0);
const NO_LINK: DfaState = DfaState(u32::MAX);

/// Half a cache line, with room for the edges of most states.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct State {
    longest: u32,
    link: DfaState,
    edges: Edges,
    /// A state that is no clone was once the sink, so its longest word is a prefix of the text.
    is_clone: bool,
}

/// What the construction tells its observer. States are numbered in the order of their making.
#[derive(Clone, Copy, Debug)]
pub enum Growth {
    /// The state got an edge to the new sink. For each symbol, the old sink comes first.
    EdgeFrom(DfaState),
    /// The walk along the suffix links met a state that has an edge on the symbol.
    Stopped { at: DfaState, target: DfaState, is_solid: bool },
    /// The state's edge now leads to the clone.
    Redirected(DfaState),
    /// The symbol is dealt with.
    Extended,
}

#[derive(Clone, Debug)]
pub struct Subwords {
    keys: Keys,
    states: Vec<State>,
    tables: EdgeTables,
    sink: DfaState,
    endings: OnceLock<Endings>,
}

/// The end positions, ordered so that those of each state lie side by side.
#[derive(Clone, Debug)]
struct Endings {
    positions: Vec<u32>,
    ranges: Vec<(u32, u32)>,
}

impl Subwords {
    pub fn new(keys: Keys, text: &[Key], limits: Limits) -> Result<Self, Stopped> {
        Self::observed(keys, text, limits, |_, _| {})
    }

    pub fn observed(
        keys: Keys,
        text: &[Key],
        limits: Limits,
        mut observe: impl FnMut(Growth, &Self),
    ) -> Result<Self, Stopped> {
        limits.check_states(text.len())?;
        let mut states = Vec::with_capacity((2 * text.len()).min(limits.states) + 2);
        states.push(State { longest: 0, link: NO_LINK, edges: Edges::NONE, is_clone: false });
        let mut graph = Self { keys, states, tables: EdgeTables::default(), sink: ROOT, endings: OnceLock::new() };
        for &key in text {
            graph.extend(key, &mut observe);
            observe(Growth::Extended, &graph);
            limits.check_states(graph.states.len())?;
        }
        Ok(graph)
    }

    fn extend(&mut self, key: Key, observe: &mut impl FnMut(Growth, &Self)) {
        let sink = DfaState::new(self.states.len());
        let longest = self.states[self.sink.index()].longest + 1;
        self.states.push(State { longest, link: ROOT, edges: Edges::NONE, is_clone: false });
        let mut walker = std::mem::replace(&mut self.sink, sink);
        let target = loop {
            let Some(state) = self.states.get_mut(walker.index()) else { return };
            if let Some(target) = self.tables.get(&state.edges, key) {
                break DfaState(target);
            }
            self.tables.add(&mut state.edges, key, sink.0);
            observe(Growth::EdgeFrom(std::mem::replace(&mut walker, state.link)), self);
        };
        let (original, longest) = (self.states[target.index()], self.states[walker.index()].longest + 1);
        let is_solid = original.longest == longest;
        observe(Growth::Stopped { at: walker, target, is_solid }, self);
        if is_solid {
            self.states[sink.index()].link = target;
            return;
        }
        let clone = DfaState::new(self.states.len());
        self.states.push(State {
            longest,
            link: original.link,
            edges: self.tables.copy(&original.edges),
            is_clone: true,
        });
        self.states[target.index()].link = clone;
        self.states[sink.index()].link = clone;
        while let Some(state) = self.states.get_mut(walker.index())
            && self.tables.redirect(&mut state.edges, key, target.0, clone.0)
        {
            observe(Growth::Redirected(std::mem::replace(&mut walker, state.link)), self);
        }
    }

    pub fn keys(&self) -> &Keys {
        &self.keys
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The length of the longest word that leads to `state`.
    pub fn longest(&self, state: DfaState) -> usize {
        self.states[state.index()].longest as usize
    }

    pub fn link(&self, state: DfaState) -> Option<DfaState> {
        Some(self.states[state.index()].link).filter(|&link| link != NO_LINK)
    }

    /// In no particular order.
    pub fn edges(&self, state: DfaState) -> impl Iterator<Item = (Key, DfaState)> {
        self.tables.all(&self.states[state.index()].edges).map(|(key, to)| (key, DfaState(to)))
    }

    /// The chain of suffix links from the sink to the root.
    pub fn final_states(&self) -> impl Iterator<Item = DfaState> {
        std::iter::successors(Some(self.sink), |&state| self.link(state))
    }

    fn follow(&self, pattern: &[Key]) -> Option<DfaState> {
        pattern
            .iter()
            .try_fold(ROOT, |state, &key| self.tables.get(&self.states[state.index()].edges, key).map(DfaState))
    }

    pub fn contains(&self, pattern: &[Key]) -> bool {
        self.follow(pattern).is_some()
    }

    /// How many symbols of the text precede each end of `pattern`, in no particular order.
    pub fn end_positions(&self, pattern: &[Key]) -> &[u32] {
        let Some(state) = self.follow(pattern) else { return &[] };
        let endings = self.endings.get_or_init(|| self.endings());
        let (start, end) = endings.ranges[state.index()];
        &endings.positions[start as usize..end as usize]
    }

    /// A state ends wherever a state below it in the tree of suffix links does.
    fn endings(&self) -> Endings {
        let links =
            self.states.iter().enumerate().skip(1).map(|(child, state)| (state.link.index(), DfaState::new(child)));
        let children = Rows::group(self.states.len(), links);
        let mut endings = Endings { positions: Vec::new(), ranges: vec![(0, 0); self.states.len()] };
        let mut stack = vec![(ROOT, false)];
        while let Some((state, is_leaving)) = stack.pop() {
            let (range, here) = (&mut endings.ranges[state.index()], endings.positions.len() as u32);
            if is_leaving {
                range.1 = here;
                continue;
            }
            range.0 = here;
            let State { longest, is_clone, .. } = self.states[state.index()];
            endings.positions.extend((!is_clone).then_some(longest));
            stack.push((state, true));
            stack.extend(children[state.index()].iter().map(|&child| (child, false)));
        }
        endings
    }

    /// The minimal DFA of the text's suffixes.
    pub fn to_dfa(&self) -> Dfa {
        let mut finals = vec![false; self.states.len()];
        for state in self.final_states() {
            finals[state.index()] = true;
        }
        self.keys.to_dfa(self.states.len(), ROOT.0, |state, row| {
            let state = DfaState(state);
            row.extend(self.edges(state).map(|(key, to)| (Class(key.0), to.0)));
            row.sort_unstable();
            finals[state.index()]
        })
    }
}
