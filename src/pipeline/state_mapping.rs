//! Carries the pins, labels and marks of source states over to a later stage.
//!
//! A spec refers to states by name, and a later stage may use the same names for other states: the minimal DFA numbers
//! its states anew. So a pin on the source state `1` must move with that state, and not land on whichever state is
//! then called `1`. A source state has an image at a later stage only if the source is deterministic and no two of its
//! states were merged.

use hashbrown::{HashMap, HashSet};

use super::{Appearance, Block, Body, Epsilon, Machine, NamedDfa, Pin, Stage, Staged};
use crate::automaton::find_nondeterminism;
use crate::automaton::{Limits, Stopped};

/// For the name of each source state, the name of its image at a later stage, or `None` if it has none.
pub(super) struct StateMapping<'a>(HashMap<&'a str, Option<String>>);

impl<'a> StateMapping<'a> {
    /// The mapping to `named`, the block's DFA at `stage`. It is left empty if the block has nothing to carry over.
    pub fn at(block: &'a Block, stage: Stage, named: &NamedDfa, limits: Limits) -> Result<Self, Stopped> {
        let Appearance { labels, marks, .. } = &block.appearance;
        let is_needed = !(block.pins.is_empty() && labels.is_empty() && marks.is_empty());
        if is_needed { Self::find(block, stage, named, limits) } else { Ok(Self(HashMap::new())) }
    }

    fn find(block: &'a Block, stage: Stage, named: &NamedDfa, limits: Limits) -> Result<Self, Stopped> {
        let graph = match &block.body {
            Body::Graph(graph) if !stage.precedes_dfa() => graph,
            _ => return Ok(Self(HashMap::new())),
        };
        let mut mapping: HashMap<_, _> = graph.names.iter().map(|name| (name, None)).collect();
        if stage == Stage::Trie || find_nondeterminism(&graph.nfa).next().is_some() {
            return Ok(Self(mapping));
        }
        let source = graph.determinized(Epsilon::Closure, true, limits)?;
        let merged = source.merged_into(&named.dfa);
        if merged.iter().flatten().count() == merged.iter().flatten().collect::<HashSet<_>>().len() {
            for state in source.dfa.states() {
                if let Some(image) = mapping.get_mut(&*source.name(state)) {
                    *image = merged[state.index()].map(|image| named.name(image).into_owned());
                }
            }
        }
        Ok(Self(mapping))
    }

    /// What a name in the spec refers to at the later stage. A name that no source state has is taken as the later
    /// stage's own.
    fn name(&self, name: &str) -> Option<String> {
        self.0.get(name).cloned().unwrap_or_else(|| Some(name.to_owned()))
    }

    /// The pins under the names of the later stage. Pins on source states come last, and so override the others.
    pub fn pins(&self, pins: &[Pin]) -> Vec<Pin> {
        let (own, later): (Vec<_>, Vec<_>) = pins.iter().partition(|pin| self.0.contains_key(&*pin.state));
        later.into_iter().chain(own).filter_map(|pin| Some(Pin { state: self.name(&pin.state)?, at: pin.at })).collect()
    }

    /// The labels and marks under the names of the later stage.
    pub fn appearance(&self, block: &Block, named: &NamedDfa) -> Appearance {
        let written = &block.appearance;
        // An expression's author named no states, so a number means the state with that number at each stage.
        if block.is_regex {
            return written.clone();
        }
        let inherited = written.renamed(|name| self.name(name));
        if named.names.is_none() {
            return inherited;
        }
        // The later names are built from source names, as in `{p,q}`, so the labels must keep their source names.
        let marks = written.marks.clone().into_iter().chain(inherited.marks).collect();
        Appearance { marks, ..written.clone() }
    }
}

impl Block {
    /// For each state of `staged`, the name by which a `place` statement refers to it. `None` if it has no such name,
    /// because its own name belongs to another state of the source.
    pub fn pin_names(&self, staged: &Staged, limits: Limits) -> Result<Vec<Option<String>>, Stopped> {
        let StateMapping(mapping) = match &staged.machine {
            Machine::Dfa(named) => StateMapping::find(self, staged.stage, named, limits)?,
            Machine::Nfa { .. } => StateMapping(HashMap::new()),
        };
        let preimages: HashMap<&str, &str> =
            mapping.iter().filter_map(|(&written, image)| Some((image.as_deref()?, written))).collect();
        let name =
            |own: &str| preimages.get(own).copied().or((!mapping.contains_key(own)).then_some(own)).map(str::to_owned);
        Ok(staged.states().map(|state| name(staged.state_name(state))).collect())
    }
}
