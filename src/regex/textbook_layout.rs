//! Lays out the states of Thompson's construction as textbooks do: the factors of a sequence in a row, and the
//! branches of a choice above one another, centred between the states at which they fork and join.

use std::collections::BTreeMap;

use crate::automaton::{SourceLabel, SourceNfa};

/// A longer row would not fit a slide. Larger automata are left to the general layout, which can wrap them.
const MAX_STATES: usize = 30;

/// The column and row of each state. `None` if the automaton is large or has another shape, as a product does.
///
/// The choices are recovered from the numbering: a state without an edge from the state before it begins a further
/// branch of a choice.
pub fn textbook_positions(nfa: &SourceNfa) -> Option<Vec<(f64, f64)>> {
    let (states, edges) = (nfa.graph.state_count(), &nfa.graph.edges);
    let is_step = |from: usize, to: usize| from + 1 == to;
    if states > MAX_STATES
        || edges.iter().any(|edge| edge.label != SourceLabel::Epsilon && !is_step(edge.from.index(), edge.to.index()))
    {
        return None;
    }
    let forward = || edges.iter().map(|edge| (edge.from.index(), edge.to.index())).filter(|(from, to)| from < to);
    let mut positions = vec![(0.0f64, 0.0f64); states];
    // For each fork, the first state of each of its branches. A state's column is its longest distance from the
    // start by forward edges.
    let mut branches: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for state in 1..states {
        let sources: Vec<usize> = forward().filter(|&(_, to)| to == state).map(|(from, _)| from).collect();
        positions[state].0 = sources.iter().map(|&from| positions[from].0 + 1.0).reduce(f64::max)?;
        match sources[..] {
            _ if sources.contains(&(state - 1)) => {}
            [fork] => branches.entry(fork).or_insert_with(|| vec![fork + 1]).push(state),
            _ => return None,
        }
    }
    // An inner choice has the later fork, and must be stacked first, so that its height is known when the outer one
    // is.
    for (fork, mut bounds) in branches.into_iter().rev() {
        let join = forward().find(|&(from, _)| from == bounds[1] - 1)?.1;
        bounds.push(Some(join).filter(|join| bounds.last() < Some(join))?);
        let mut top = 0.0;
        for branch in bounds.windows(2) {
            // A branch that is shorter than the longest is centred in the spare columns.
            let spare_columns = positions[join].0 - positions[branch[1] - 1].0 - 1.0;
            let branch = &mut positions[branch[0]..branch[1]];
            let (lowest, highest) = branch
                .iter()
                .fold((0.0f64, 0.0f64), |(low, high), position| (low.min(position.1), high.max(position.1)));
            branch
                .iter_mut()
                .for_each(|position| *position = (position.0 + spare_columns / 2.0, position.1 - highest + top));
            top -= highest - lowest + 1.0;
        }
        positions[fork + 1..join].iter_mut().for_each(|position| position.1 -= (top + 1.0) / 2.0);
    }
    Some(positions)
}
