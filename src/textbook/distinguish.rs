//! Finds a shortest word that distinguishes two states of a DFA. A breadth-first search reads the same words from both,
//! until exactly one of the two reaches a final state.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use crate::automaton::{Dfa, DfaState, Limits, Stopped, Symbol, SymbolClass};

/// The states that one word leads to from the two states. `None` means that no final state can be reached any more.
pub type Pair = [Option<DfaState>; 2];

/// A pair that the search has reached.
#[derive(Clone, Copy)]
pub struct Visit {
    pub pair: Pair,
    /// The index of the previous visit, and the symbol read since then.
    from: Option<(usize, Symbol)>,
}

/// The record of the whole search. A lesson shows it as one step, so there is no observer.
pub struct PairSearch {
    pub visits: Vec<Visit>,
    /// The index of the last visit, if exactly one of its states is final. Otherwise the two states are equivalent.
    pub differing: Option<usize>,
}

impl PairSearch {
    /// The visits that lead to `last`, itself included.
    pub fn path_to(&self, last: usize) -> Vec<Visit> {
        let back = |visit: &Visit| visit.from.map(|(before, _)| self.visits[before]);
        let mut path: Vec<Visit> = std::iter::successors(Some(self.visits[last]), back).collect();
        path.reverse();
        path
    }

    /// The word that leads to the visit `last`.
    pub fn word(&self, last: usize) -> Vec<Symbol> {
        self.path_to(last).iter().filter_map(|visit| Some(visit.from?.1)).collect()
    }
}

/// For each state, whether it accepts some word. A transition to a state that does not counts as missing.
pub fn live_states(dfa: &Dfa) -> Vec<bool> {
    let finals = dfa.states().filter(|&state| dfa.is_final(state)).map(DfaState::index);
    dfa.sources().reachable_from(finals, |from| from.index())
}

/// Searches from the two `states` until they are distinguished or no new pair is reached.
pub fn compare(dfa: &Dfa, states: [DfaState; 2], limits: Limits) -> Result<PairSearch, Stopped> {
    let is_live = live_states(dfa);
    let is_final = |state: Option<DfaState>| state.is_some_and(|state| dfa.is_final(state));
    let mut visits = vec![Visit { pair: states.map(Some), from: None }];
    let mut seen: HashSet<Pair> = HashSet::from([states.map(Some)]);
    let (mut done, mut work) = (0, 0);
    while let Some(&Visit { pair, .. }) = visits.get(done) {
        if is_final(pair[0]) != is_final(pair[1]) {
            visits.truncate(done + 1);
            return Ok(PairSearch { visits, differing: Some(done) });
        }
        // A pair of equal states gets no successors, since no word can distinguish them.
        let mut successors: BTreeMap<SymbolClass, Pair> = BTreeMap::new();
        for side in (0..2).filter(|_| pair[0] != pair[1]) {
            let row = pair[side].map_or(&[][..], |state| dfa.row(state));
            for transition in row.iter().filter(|transition| is_live[transition.to.index()]) {
                successors.entry(transition.class).or_default()[side] = Some(transition.to);
            }
        }
        work += successors.len();
        for (class, pair) in successors {
            if seen.insert(pair) {
                visits.push(Visit { pair, from: Some((done, dfa.classes().members(class)[0])) });
            }
        }
        limits.check_subsets(visits.len())?;
        limits.check_transitions(work)?;
        done += 1;
    }
    Ok(PairSearch { visits, differing: None })
}
