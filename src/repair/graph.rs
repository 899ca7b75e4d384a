//! An automaton in the form that is edited. A search gives the repaired graph, and the edits are read off the
//! difference, so the two cannot disagree.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::RepairEdit;
use crate::automaton::{Alphabet, Interner, NfaState, SourceNfa, Strings, Symbol};
use crate::pipeline::NamedNfa;

/// The number of a state. A repaired graph keeps the numbers of the answer, and its new states follow them.
pub type State = usize;

/// States and edges without names.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    pub starts: BTreeSet<State>,
    /// For each state, whether it is final.
    pub finals: Vec<bool>,
    /// The targets by source and label. No set is empty.
    pub edges: BTreeMap<(State, Vec<Symbol>), BTreeSet<State>>,
}

impl Graph {
    /// `nfa` over `alphabet`, which must have all of its symbols.
    pub fn new(nfa: &SourceNfa, alphabet: &Alphabet) -> Self {
        let renumbered = |&symbol: &Symbol| alphabet.get(nfa.graph.alphabet.text(symbol));
        let starts = nfa.graph.starts.iter().map(|start| start.index()).collect();
        let mut graph = Self { starts, finals: nfa.graph.finals.clone(), edges: BTreeMap::new() };
        for edge in &nfa.graph.edges {
            let label: Vec<Symbol> = nfa.word(&edge.label).iter().filter_map(renumbered).collect();
            graph.add_edge(edge.from.index(), &label, edge.to.index());
        }
        graph
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn add_edge(&mut self, from: State, label: &[Symbol], to: State) {
        self.edges.entry((from, label.to_vec())).or_default().insert(to);
    }

    /// Whether it has one start state, one symbol on each edge, and no choice between edges.
    pub fn is_dfa(&self) -> bool {
        self.starts.len() == 1 && self.edges.iter().all(|((_, label), targets)| label.len() == 1 && targets.len() == 1)
    }

    /// Whether every state has an edge on `symbol`.
    pub fn is_complete_on(&self, symbol: Symbol) -> bool {
        (0..self.state_count()).all(|state| self.edges.contains_key(&(state, vec![symbol])))
    }

    /// This graph, whose symbols are those of `alphabet`, as an automaton over `result`. That must have each symbol
    /// that is on an edge.
    pub fn to_nfa(&self, alphabet: &Alphabet, result: Arc<Alphabet>) -> SourceNfa {
        let mut nfa = SourceNfa::new(result.clone(), 0);
        nfa.graph.starts = self.starts.iter().copied().map(NfaState::new).collect();
        nfa.graph.finals.clone_from(&self.finals);
        for ((from, label), targets) in &self.edges {
            let label: Vec<Symbol> = label.iter().filter_map(|&symbol| result.get(alphabet.text(symbol))).collect();
            targets.iter().for_each(|&to| nfa.add_edge(NfaState::new(*from), &label, NfaState::new(to)));
        }
        nfa
    }

    /// The fewest edits that turn this graph into `repaired`: new states first, then start states, edges, and final
    /// states. `names` are those of `repaired`.
    pub fn edits_to(&self, repaired: &Self, names: &Strings, alphabet: &Alphabet) -> Vec<RepairEdit> {
        let name = |state: State| names[state].to_owned();
        let new_states = self.state_count()..repaired.state_count();
        let mut edits: Vec<RepairEdit> = new_states.map(|state| RepairEdit::AddState { state: name(state) }).collect();
        edits.extend(changes(&self.starts, &repaired.starts).map(|change| match change {
            Change::Moved(old, new) => RepairEdit::MoveStart { old: name(old), state: name(new) },
            Change::Added(new) => RepairEdit::AddStart { state: name(new) },
            Change::Removed(old) => RepairEdit::RemoveStart { state: name(old) },
        }));
        let none = BTreeSet::new();
        for key in self.edges.keys().chain(repaired.edges.keys()).collect::<BTreeSet<_>>() {
            let [before, after] = [self, repaired].map(|graph| graph.edges.get(key).unwrap_or(&none));
            edits.extend(changes(before, after).map(|change| {
                let (from, label) = (name(key.0), key.1.iter().map(|&it| alphabet.text(it).to_owned()).collect());
                match change {
                    Change::Moved(old, new) => RepairEdit::RedirectEdge { from, label, old: name(old), to: name(new) },
                    Change::Added(new) => RepairEdit::AddEdge { from, label, to: name(new) },
                    Change::Removed(old) => RepairEdit::RemoveEdge { from, label, to: name(old) },
                }
            }));
        }
        for (state, &is_final) in repaired.finals.iter().enumerate() {
            match (self.finals.get(state) == Some(&true), is_final) {
                (false, true) => edits.push(RepairEdit::AddFinal { state: name(state) }),
                (true, false) => edits.push(RepairEdit::RemoveFinal { state: name(state) }),
                _ => {}
            }
        }
        edits
    }
}

/// One edit to a set of states.
enum Change {
    Moved(State, State),
    Added(State),
    Removed(State),
}

/// The fewest edits from one set to the other. A removal and an addition together are one move.
fn changes<'a>(before: &'a BTreeSet<State>, after: &'a BTreeSet<State>) -> impl Iterator<Item = Change> {
    let (mut removed, mut added) = (before.difference(after).copied(), after.difference(before).copied());
    std::iter::from_fn(move || match (removed.next(), added.next()) {
        (Some(old), Some(new)) => Some(Change::Moved(old, new)),
        (old, new) => old.map(Change::Removed).or(new.map(Change::Added)),
    })
}

/// The names of `answer`, and further ones up to `count`. They continue its numbering, as `q3` follows `q2`, and are
/// otherwise `new1`, `new2`, ….
pub fn extended_names(answer: &NamedNfa, count: usize) -> Strings {
    let numbered = |name| {
        let stem = str::trim_end_matches(name, |c: char| c.is_ascii_digit());
        Some((stem, u64::from(name[stem.len()..].parse::<u32>().ok()?)))
    };
    let (stem, highest) = answer.names.iter().filter_map(numbered).max_by_key(|it| it.1).unwrap_or(("new", 0));
    let mut names: Interner = answer.names.iter().collect();
    for number in (highest + 1..).take(count - names.len()) {
        names.add_distinct(format!("{stem}{number}"));
    }
    names.into_strings()
}
