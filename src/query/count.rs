//! Counts the words of a language exactly, and tells whether it is infinite. A count can exceed any machine
//! integer: twenty times `[a-z]` does.

use std::fmt;

use super::rank::Ranks;
use crate::automaton::{Dfa, Rows, SourceLabel, SourceNfa};
use crate::lexicon::RankError;

/// A natural number of any size, in base 10⁹ with the lowest digit first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BigCount(Vec<u32>);

/// A power of ten, so that printing needs no division.
const BASE: u64 = 1_000_000_000;

impl BigCount {
    /// Adds `other` times `factor`.
    fn add_product(&mut self, other: &Self, factor: u32) {
        let (mut carry, mut position) = (0, 0);
        while position < other.0.len() || carry > 0 {
            if position == self.0.len() {
                self.0.push(0);
            }
            carry += u64::from(self.0[position])
                + other.0.get(position).map_or(0, |&digit| u64::from(digit) * u64::from(factor));
            self.0[position] = (carry % BASE) as u32;
            carry /= BASE;
            position += 1;
        }
    }
}

impl fmt::Display for BigCount {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut digits = self.0.iter().rev();
        write!(f, "{}", digits.next().unwrap_or(&0))?;
        digits.try_for_each(|digit| write!(f, "{digit:09}"))
    }
}

/// The number of words that `dfa` accepts. `None` if the language is infinite.
pub fn count_words(dfa: &Dfa) -> Option<BigCount> {
    match Ranks::new(dfa) {
        Ok(ranks) => {
            let higher = |rest: &u64| Some(rest / BASE).filter(|&rest| rest > 0);
            Some(BigCount(std::iter::successors(Some(ranks.len()), higher).map(|rest| (rest % BASE) as u32).collect()))
        }
        Err(RankError::Infinite) => None,
        Err(RankError::TooMany) => Some(count_paths(dfa)),
    }
}

/// Counts the accepting paths of an acyclic `dfa`. It counts the paths into each state, in topological order, so
/// that a state's large number can be freed as soon as it is added to its targets'.
fn count_paths(dfa: &Dfa) -> BigCount {
    let mut paths = vec![BigCount::default(); dfa.state_count()];
    paths[dfa.start().index()] = BigCount(vec![1]);
    let mut total = BigCount::default();
    for state in dfa.topological_order() {
        let here = std::mem::take(&mut paths[state.index()]);
        if dfa.is_final(state) {
            total.add_product(&here, 1);
        }
        for transition in dfa.row(state) {
            paths[transition.to.index()].add_product(&here, dfa.classes().members(transition.class).len() as u32);
        }
    }
    total
}

/// Whether the language is infinite, that is, whether some accepting path has a cycle that reads a symbol. Takes
/// linear time, since nothing is determinized.
pub fn is_infinite(nfa: &SourceNfa) -> bool {
    let graph = &nfa.graph;
    let (reachable, live) = (graph.reachable(), graph.live());
    let useful = graph.edges.iter().filter(|edge| reachable[edge.from.index()] && live[edge.to.index()]);
    let targets = Rows::group(graph.state_count(), useful.clone().map(|edge| (edge.from.index(), edge.to.index())));
    let sources = Rows::group(graph.state_count(), useful.clone().map(|edge| (edge.to.index(), edge.from.index())));
    // Kosaraju's algorithm: searching the reversed graph, in reverse post-order, finds one strongly connected
    // component at a time.
    let mut component = vec![usize::MAX; graph.state_count()];
    for root in targets.post_order(0..graph.state_count(), |&to| to).into_iter().rev() {
        let mut stack = vec![root];
        while let Some(state) = stack.pop() {
            if component[state] == usize::MAX {
                component[state] = root;
                stack.extend(&sources[state]);
            }
        }
    }
    useful
        .into_iter()
        .any(|edge| edge.label != SourceLabel::Epsilon && component[edge.from.index()] == component[edge.to.index()])
}
