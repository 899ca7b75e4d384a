//! The suffix automaton of a text, also called its subword graph (Blumer et al., 1985), built online in linear
//! time.
//!
//! A state stands for the substrings that end at the same positions of the text. Its suffix link leads to the state
//! of the longest suffix that ends at more positions. The sink is the state of the whole text so far.
//!
//! An edge is solid if it lies on the longest path to its target, that is, if the target's longest word is one
//! symbol longer than the source's. So each state stores that length, and edges need no flag.

use super::edge_table::{EdgeTables, Edges};
use super::keys::{Key, KeyKind};
use crate::automaton::{Dfa, OnceCache, SymbolClass};
use crate::automaton::{DfaState, Limits, Rows, Stopped};

/// The start state.
const START: DfaState = DfaState(0);
/// The suffix link of the start state. It is out of bounds as an index, which ends a walk along the links.
const NO_LINK: DfaState = DfaState(u32::MAX);

/// One state. It takes half a cache line, including the edges of most states.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct SuffixState {
    /// The length of the longest word that leads to it.
    longest: u32,
    /// Its suffix link.
    link: DfaState,
    edges: Edges,
    /// Whether it was made by cloning. Any other state was once the sink, so its longest word is a prefix of the
    /// text.
    is_clone: bool,
}

/// A step of the construction, as it is reported to an observer such as a lesson. States are numbered in the order
/// in which they are made.
#[derive(Clone, Copy, Debug)]
pub enum SuffixStep {
    /// This state got an edge to the new sink. For each symbol of the text, the old sink is the first.
    EdgeFrom(DfaState),
    /// The walk along the suffix links reached the state `at`, which already has an edge on the symbol. Unless that
    /// edge is solid, its `target` is cloned next.
    FoundEdge { at: DfaState, target: DfaState, is_solid: bool },
    /// This state's edge on the symbol now leads to the clone.
    Redirected(DfaState),
    /// All steps for one symbol of the text are done.
    Extended,
}

/// The suffix automaton of a text.
#[derive(Clone, Debug)]
pub struct SuffixAutomaton {
    keys: KeyKind,
    states: Vec<SuffixState>,
    tables: EdgeTables,
    /// The state that the whole text leads to.
    sink: DfaState,
    /// Computed by the first query for positions.
    ends: OnceCache<EndPositions>,
}

/// The positions in the text at which the words of each state end.
#[derive(Clone, Debug)]
struct EndPositions {
    /// Each position once, ordered so that those of any state are consecutive.
    positions: Vec<u32>,
    /// For each state, the start and end of its part of `positions`.
    ranges: Vec<(u32, u32)>,
}

impl SuffixAutomaton {
    pub fn new(keys: KeyKind, text: &[Key], limits: Limits) -> Result<Self, Stopped> {
        Self::observed(keys, text, limits, |_, _| {})
    }

    /// Builds the automaton, and calls `observe` with each step and the automaton at that time.
    pub fn observed(
        keys: KeyKind,
        text: &[Key],
        limits: Limits,
        mut observe: impl FnMut(SuffixStep, &Self),
    ) -> Result<Self, Stopped> {
        limits.check_states(text.len())?;
        let mut states = Vec::with_capacity((2 * text.len()).min(limits.states) + 2);
        states.push(SuffixState { longest: 0, link: NO_LINK, edges: Edges::NONE, is_clone: false });
        let mut graph = Self { keys, states, tables: EdgeTables::default(), sink: START, ends: OnceCache::new() };
        for &key in text {
            graph.extend(key, &mut observe);
            observe(SuffixStep::Extended, &graph);
            limits.check_states(graph.states.len())?;
        }
        Ok(graph)
    }

    /// Extends the automaton by one symbol of the text.
    fn extend(&mut self, key: Key, observe: &mut impl FnMut(SuffixStep, &Self)) {
        let sink = DfaState::new(self.states.len());
        let longest = self.states[self.sink.index()].longest + 1;
        self.states.push(SuffixState { longest, link: START, edges: Edges::NONE, is_clone: false });
        let mut current = std::mem::replace(&mut self.sink, sink);
        // Follow the suffix links from the old sink, and add an edge to the new sink until a state already has one
        // on `key`. If none has, the new sink keeps its link to the start state.
        let target = loop {
            let Some(state) = self.states.get_mut(current.index()) else { return };
            if let Some(target) = self.tables.get(&state.edges, key) {
                break DfaState(target);
            }
            self.tables.add(&mut state.edges, key, sink.0);
            observe(SuffixStep::EdgeFrom(std::mem::replace(&mut current, state.link)), self);
        };
        let (original, longest) = (self.states[target.index()], self.states[current.index()].longest + 1);
        let is_solid = original.longest == longest;
        observe(SuffixStep::FoundEdge { at: current, target, is_solid }, self);
        if is_solid {
            self.states[sink.index()].link = target;
            return;
        }
        // Only the shorter words of `target` end at the new position, so they move to a clone.
        let clone = DfaState::new(self.states.len());
        self.states.push(SuffixState {
            longest,
            link: original.link,
            edges: self.tables.copy(&original.edges),
            is_clone: true,
        });
        self.states[target.index()].link = clone;
        self.states[sink.index()].link = clone;
        while let Some(state) = self.states.get_mut(current.index())
            && self.tables.redirect(&mut state.edges, key, target.0, clone.0)
        {
            observe(SuffixStep::Redirected(std::mem::replace(&mut current, state.link)), self);
        }
    }

    pub fn keys(&self) -> &KeyKind {
        &self.keys
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The length of the longest word that leads to `state`.
    pub fn longest(&self, state: DfaState) -> usize {
        self.states[state.index()].longest as usize
    }

    /// The suffix link of `state`. `None` for the start state.
    pub fn link(&self, state: DfaState) -> Option<DfaState> {
        Some(self.states[state.index()].link).filter(|&link| link != NO_LINK)
    }

    /// The edges of `state`, in no particular order.
    pub fn edges(&self, state: DfaState) -> impl Iterator<Item = (Key, DfaState)> {
        self.tables.all(&self.states[state.index()].edges).map(|(key, to)| (key, DfaState(to)))
    }

    /// The states that accept a suffix of the text: the chain of suffix links from the sink to the start state.
    pub fn final_states(&self) -> impl Iterator<Item = DfaState> {
        std::iter::successors(Some(self.sink), |&state| self.link(state))
    }

    fn follow(&self, pattern: &[Key]) -> Option<DfaState> {
        pattern
            .iter()
            .try_fold(START, |state, &key| self.tables.get(&self.states[state.index()].edges, key).map(DfaState))
    }

    /// Whether `pattern` is a substring of the text.
    pub fn contains(&self, pattern: &[Key]) -> bool {
        self.follow(pattern).is_some()
    }

    /// For each occurrence of `pattern`, the number of symbols of the text up to its end, in no particular order.
    pub fn end_positions(&self, pattern: &[Key]) -> &[u32] {
        let Some(state) = self.follow(pattern) else { return &[] };
        let ends = self.ends.get_or_init(|| self.index_end_positions());
        let (start, end) = ends.ranges[state.index()];
        &ends.positions[start as usize..end as usize]
    }

    /// Lists the end positions by a depth-first search of the tree of suffix links. Each state that is not a clone
    /// contributes the length of its longest word, and the positions of a state are those of its subtree.
    fn index_end_positions(&self) -> EndPositions {
        let links =
            self.states.iter().enumerate().skip(1).map(|(child, state)| (state.link.index(), DfaState::new(child)));
        let children = Rows::group(self.states.len(), links);
        let mut ends = EndPositions { positions: Vec::new(), ranges: vec![(0, 0); self.states.len()] };
        let mut stack = vec![(START, false)];
        while let Some((state, is_leaving)) = stack.pop() {
            let (range, here) = (&mut ends.ranges[state.index()], ends.positions.len() as u32);
            if is_leaving {
                range.1 = here;
                continue;
            }
            range.0 = here;
            let SuffixState { longest, is_clone, .. } = self.states[state.index()];
            ends.positions.extend((!is_clone).then_some(longest));
            stack.push((state, true));
            stack.extend(children[state.index()].iter().map(|&child| (child, false)));
        }
        ends
    }

    /// The minimal DFA of the text's suffixes.
    pub fn to_dfa(&self) -> Dfa {
        let mut finals = vec![false; self.states.len()];
        for state in self.final_states() {
            finals[state.index()] = true;
        }
        self.keys.to_dfa(self.states.len(), START.0, |state, row| {
            let state = DfaState(state);
            row.extend(self.edges(state).map(|(key, to)| (SymbolClass(key.0), to.0)));
            row.sort_unstable();
            finals[state.index()]
        })
    }
}
