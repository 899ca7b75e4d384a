//! The lengths of the shortest and the longest word from each state of a DFA. A search uses them to skip states
//! from which no word of a suitable length is accepted.

use crate::automaton::{Dfa, DfaState};

/// Stands for infinity: the longest length at a state that reaches a cycle, and the shortest at a dead state.
pub const UNBOUNDED: u32 = u32::MAX;

/// For each state of a DFA, the lengths of the shortest and the longest word that is accepted from it.
#[derive(Clone, Debug)]
pub struct Lengths {
    shortest: Vec<u32>,
    longest: Vec<u32>,
}

impl Lengths {
    /// Takes two backward passes in linear time: breadth first from the final states for the shortest words, and in
    /// reverse topological order for the longest.
    pub fn new(dfa: &Dfa) -> Self {
        let sources = dfa.sources();
        let mut shortest: Vec<u32> =
            dfa.finals().iter().map(|&is_final| if is_final { 0 } else { UNBOUNDED }).collect();
        let mut queue: std::collections::VecDeque<DfaState> =
            dfa.states().filter(|&state| dfa.is_final(state)).collect();
        while let Some(state) = queue.pop_front() {
            for &source in &sources[state.index()] {
                if shortest[source.index()] == UNBOUNDED {
                    shortest[source.index()] = shortest[state.index()] + 1;
                    queue.push_back(source);
                }
            }
        }
        // A state is computed once all its targets are. That never happens to a state that reaches a cycle, which
        // so stays unbounded.
        let mut longest = vec![UNBOUNDED; dfa.state_count()];
        let mut targets_left: Vec<u32> = dfa.rows().iter().map(|row| row.len() as u32).collect();
        queue.extend(dfa.states().filter(|&state| dfa.row(state).is_empty()));
        while let Some(state) = queue.pop_front() {
            longest[state.index()] =
                dfa.row(state).iter().map(|transition| longest[transition.to.index()] + 1).max().unwrap_or(0);
            for &source in &sources[state.index()] {
                targets_left[source.index()] -= 1;
                queue.extend((targets_left[source.index()] == 0).then_some(source));
            }
        }
        Self { shortest, longest }
    }

    #[inline]
    pub(super) fn of(&self, state: DfaState) -> LengthBounds {
        LengthBounds { shortest: self.shortest[state.index()], longest: self.longest[state.index()] }
    }
}

/// Bounds on the lengths of the words that are accepted from a state. They need not be tight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LengthBounds {
    pub shortest: u32,
    pub longest: u32,
}

impl LengthBounds {
    /// The bounds where nothing is known.
    pub const ANY: Self = Self { shortest: 0, longest: UNBOUNDED };
}
