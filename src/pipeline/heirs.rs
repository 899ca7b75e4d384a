//! What the author says of a written state follows that state, and not whichever later state
//! happens to have its name. It reaches `min` if that is the same automaton, renumbered.

use hashbrown::{HashMap, HashSet};

use super::{Appearance, Block, Body, Epsilon, Machine, NamedDfa, Pin, Stage, Staged};
use crate::automaton::clashes;
use crate::automaton::{Limits, Stopped};

/// For each written state, the name that it has at a later stage, if it lives on there.
pub(super) struct Heirs<'a>(HashMap<&'a str, Option<String>>);

impl<'a> Heirs<'a> {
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
        let mut heirs: HashMap<_, _> = graph.names.iter().map(|name| (name, None)).collect();
        if stage == Stage::Trie || clashes(&graph.nfa).next().is_some() {
            return Ok(Self(heirs));
        }
        let source = graph.determinized(Epsilon::Closure, true, limits)?;
        let merged = source.merged_into(&named.dfa);
        if merged.iter().flatten().count() == merged.iter().flatten().collect::<HashSet<_>>().len() {
            for state in source.dfa.states() {
                if let Some(heir) = heirs.get_mut(&*source.name(state)) {
                    *heir = merged[state.index()].map(|heir| named.name(heir).into_owned());
                }
            }
        }
        Ok(Self(heirs))
    }

    /// A name that no written state has is that of a later state already.
    fn name(&self, name: &str) -> Option<String> {
        self.0.get(name).cloned().unwrap_or_else(|| Some(name.to_owned()))
    }

    /// Those of written states come last, and so win.
    pub fn pins(&self, pins: &[Pin]) -> Vec<Pin> {
        let (own, later): (Vec<_>, Vec<_>) = pins.iter().partition(|pin| self.0.contains_key(&*pin.state));
        later.into_iter().chain(own).filter_map(|pin| Some(Pin { state: self.name(&pin.state)?, at: pin.at })).collect()
    }

    pub fn appearance(&self, block: &Block, named: &NamedDfa) -> Appearance {
        let written = &block.appearance;
        // Nobody wrote the states of an expression, so a number means the state that has it.
        if block.is_regex {
            return written.clone();
        }
        let inherited = written.renamed(|name| self.name(name));
        if named.names.is_none() {
            return inherited;
        }
        // These names are made of the written ones.
        let marks = written.marks.clone().into_iter().chain(inherited.marks).collect();
        Appearance { marks, ..written.clone() }
    }
}

impl Block {
    /// For each state of `staged`, the name that a pin must have to reach it. `None` where its own name
    /// is that of another state, a written one.
    pub fn pin_names(&self, staged: &Staged, limits: Limits) -> Result<Vec<Option<String>>, Stopped> {
        let Heirs(heirs) = match &staged.machine {
            Machine::Dfa(named) => Heirs::find(self, staged.stage, named, limits)?,
            Machine::Nfa { .. } => Heirs(HashMap::new()),
        };
        let forebears: HashMap<&str, &str> =
            heirs.iter().filter_map(|(&written, heir)| Some((heir.as_deref()?, written))).collect();
        let name =
            |own: &str| forebears.get(own).copied().or((!heirs.contains_key(own)).then_some(own)).map(str::to_owned);
        Ok(staged.states().map(|state| name(staged.state_name(state))).collect())
    }
}
