//! The lowering steps with the state names that courses use.

use std::borrow::Cow;
use std::sync::Arc;

use crate::automaton::{
    Cost, Dfa, DfaState, EpsilonNfa, Interner, Limits, NfaState, SourceNfa, Stopped, Strings, natural_order, show,
};
use crate::lower::{Powerset, SplitNfa, complete, split};

/// An automaton as written, with a distinct name per state and at least one start state.
#[derive(Clone, Debug)]
pub struct NamedNfa {
    pub nfa: SourceNfa,
    pub names: Strings,
    pub order: StateOrder,
    /// Declared and checked to be deterministic, so its states keep their names at stage `dfa`.
    pub is_dfa: bool,
}

/// The order in which states are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateOrder {
    /// That of their ids.
    Declared,
    /// That of their names, with numbers by value.
    Natural,
}

impl NamedNfa {
    /// For states that nobody named.
    pub fn numbered(nfa: SourceNfa) -> Self {
        let names = (0..nfa.graph.state_count()).map(|state| state.to_string()).collect();
        Self { nfa, names, order: StateOrder::Declared, is_dfa: false }
    }

    /// The same automaton with its states numbered in the order in which they are shown.
    pub fn in_display_order(&self) -> (SourceNfa, Strings) {
        let order = self.display_order(&self.names, &[]);
        let mut nfa = self.nfa.clone();
        nfa.graph.reorder(&order);
        (nfa, order.iter().map(|state| &self.names[state.index()]).collect())
    }

    /// The automaton at stage `split` and its state names, numbered in the order in which they are shown.
    pub fn split(&self, limits: Limits) -> Result<(EpsilonNfa, Strings), Stopped> {
        let SplitNfa { mut nfa, parents } = split(&self.nfa, limits)?;
        let names = self.split_names(&parents, limits)?;
        let order = self.display_order(&names, &parents);
        nfa.reorder(&order);
        Ok((nfa, order.iter().map(|state| &names[state.index()]).collect()))
    }

    /// The user's names, then `1a`, `1b`, … for each new state, skipping names in use.
    pub fn split_names(&self, parents: &[NfaState], limits: Limits) -> Result<Strings, Stopped> {
        let mut names: Interner = self.names.iter().collect();
        let mut used = vec![0; self.names.len()];
        for parent in parents {
            let known = names.len();
            while names.len() == known {
                used[parent.index()] += 1;
                names.intern(&format!("{}{}", &self.names[parent.index()], letters(used[parent.index()])));
            }
            check_names(names.strings(), limits)?;
        }
        Ok(names.into_strings())
    }

    /// The states in the order in which they are shown. `parents` has the source of the edge that each added state was
    /// split from; in the declared order, an added state follows its parent.
    fn display_order(&self, names: &Strings, parents: &[NfaState]) -> Vec<NfaState> {
        let mut order: Vec<NfaState> = (0..names.len()).map(NfaState::new).collect();
        let parent = |state: NfaState| state.index().checked_sub(self.names.len()).map_or(state, |new| parents[new]);
        match self.order {
            StateOrder::Declared => order.sort_by_key(|&state| parent(state)),
            StateOrder::Natural => order.sort_unstable_by(|a, b| natural_order(&names[a.index()], &names[b.index()])),
        }
        order
    }
}

/// a, b, …, z, aa, ab, … for 1, 2, ….
fn letters(mut number: usize) -> String {
    let mut letters = String::new();
    while number > 0 {
        letters.insert(0, char::from(b'a' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    letters
}

/// Counts the bytes of `names` against the limits, since the names of subsets can be far larger than the subsets.
pub(super) fn check_names(names: &Strings, limits: Limits) -> Result<(), Stopped> {
    limits.check_cost(names.byte_len(), Cost::per_transition(8, "bytes of state names"))
}

/// A DFA with the names of its states.
#[derive(Clone, Debug)]
pub struct NamedDfa {
    pub dfa: Arc<Dfa>,
    /// `None` when states go by their numbers.
    pub names: Option<Strings>,
}

impl NamedDfa {
    pub fn numbered(dfa: Arc<Dfa>) -> Self {
        Self { dfa, names: None }
    }

    /// Names each state by its members, as in `{1a,3,4}`. The start comes first, and the others
    /// are ordered by their members.
    pub fn of_subsets(powerset: Powerset, members: &Strings, limits: Limits) -> Result<Self, Stopped> {
        let mut order: Vec<DfaState> = powerset.dfa.states().collect();
        order[1..].sort_unstable_by_key(|state| &powerset.subsets[state.index()]);
        let mut names = Interner::default();
        for subset in order.iter().map(|state| &powerset.subsets[state.index()]) {
            names.add_distinct(show::set(subset.iter().map(|&member| &members[member as usize])));
            check_names(names.strings(), limits)?;
        }
        Ok(Self { dfa: Arc::new(powerset.dfa.reordered(&order)), names: Some(names.into_strings()) })
    }

    /// For the powerset of a DFA, whose subsets have one member each: keeps its names and order.
    pub fn of_singletons(powerset: Powerset, members: &Strings) -> Self {
        let member = |state: &DfaState| powerset.subsets[state.index()][0] as usize;
        let mut order: Vec<DfaState> = powerset.dfa.states().collect();
        order.sort_unstable_by_key(member);
        Self {
            dfa: Arc::new(powerset.dfa.reordered(&order)),
            names: Some(order.iter().map(|state| &members[member(state)]).collect()),
        }
    }

    pub fn name(&self, state: DfaState) -> Cow<'_, str> {
        self.names.as_ref().map_or_else(|| state.0.to_string().into(), |names| names[state.index()].into())
    }

    /// For each state, the one of `minimal` that it becomes; `None` if it is dead.
    pub fn merged_into(&self, minimal: &Dfa) -> Vec<Option<DfaState>> {
        let mut merged = vec![None; self.dfa.state_count()];
        merged[self.dfa.start().index()] = Some(minimal.start());
        let mut stack = vec![(self.dfa.start(), minimal.start())];
        while let Some((state, image)) = stack.pop() {
            for transition in self.dfa.row(state) {
                let target = minimal.next(image, self.dfa.classes().members(transition.class)[0]);
                if let (slot @ None, Some(target)) = (&mut merged[transition.to.index()], target) {
                    *slot = Some(target);
                    stack.push((transition.to, target));
                }
            }
        }
        merged
    }

    /// Names each state of `minimal` by the states here that were merged into it.
    pub fn origins(&self, minimal: &Dfa) -> Strings {
        let merged = self.merged_into(minimal);
        let pairs = self.dfa.states().filter_map(|state| Some((merged[state.index()]?.index(), state)));
        let mut names = Interner::default();
        for members in crate::automaton::Rows::group(minimal.state_count(), pairs).iter() {
            let members: Vec<Cow<str>> = members.iter().map(|&state| self.name(state)).collect();
            names.add_distinct(match &members[..] {
                [only] => only.to_string(),
                several => show::set(several.iter().map(AsRef::as_ref)),
            });
        }
        names.into_strings()
    }

    /// Adds a trap state if a transition is missing. It is named by the next free number if all names are numbers, and
    /// otherwise `∅`.
    pub fn complete(&mut self, limits: Limits) -> Result<(), Stopped> {
        let Some(completed) = complete(&self.dfa, limits)? else { return Ok(()) };
        if let Some(names) = self.names.as_mut().filter(|names| names.len() < completed.state_count()) {
            let highest =
                names.iter().try_fold(0u64, |highest, name| Some(highest.max(name.parse::<u32>().ok()?.into())));
            let mut distinct: Interner = names.iter().collect();
            distinct.add_distinct(highest.map_or("∅".into(), |highest| (highest + 1).to_string()));
            *names = distinct.into_strings();
        }
        self.dfa = Arc::new(completed);
        Ok(())
    }
}
