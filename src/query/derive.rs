//! Automata derived from the one that is searched, for what a walk alone cannot do.

use std::hash::Hash;
use std::sync::Arc;

use hashbrown::HashMap;

use super::filter::Filter;
use super::hits::HELD;
use super::walk::Walk;
use crate::automaton::{Alphabet, Class, Dfa, DfaState, Limits, Rows, Stopped, Symbol, Transition};
use crate::minimize::minimize;

/// The minimal DFA of what `start` reaches. `expand` pushes a node's transitions in alphabet order,
/// and tells if it is final.
pub fn explore<N: Clone + Eq + Hash>(
    alphabet: Arc<Alphabet>,
    start: N,
    limits: Limits,
    mut expand: impl FnMut(&N, &mut Vec<(Symbol, N)>) -> Result<bool, Stopped>,
) -> Result<Dfa, Stopped> {
    let mut numbers: HashMap<N, DfaState> = HashMap::from([(start.clone(), DfaState(0))]);
    let mut queue = std::collections::VecDeque::from([start]);
    let (mut finals, mut rows, mut row) = (Vec::new(), Rows::default(), Vec::new());
    while let Some(node) = queue.pop_front() {
        finals.push(expand(&node, &mut row)?);
        for (symbol, target) in row.drain(..) {
            let fresh = DfaState::new(numbers.len());
            let to = *numbers.entry(target).or_insert_with_key(|target| {
                queue.push_back(target.clone());
                fresh
            });
            rows.push(Transition { class: Class(symbol.0), to });
        }
        rows.close();
        limits.check_subsets(numbers.len())?;
        limits.check_transitions(rows.items().len())?;
    }
    drop(numbers);
    Ok(minimize(&Dfa::by_symbol(alphabet, finals, rows)))
}

/// The words that pass `filter`, of those that `walk` accepts or, if `rejected`, of all the others.
pub fn restrict<W: Walk>(
    walk: &W,
    alphabet: &Arc<Alphabet>,
    filter: &mut Filter,
    rejected: bool,
    limits: Limits,
) -> Result<Dfa, Stopped> {
    let mut steps = Vec::new();
    // A state of `None` is the trap.
    explore(alphabet.clone(), (Some(walk.start()), filter.start()), limits, |&(state, progress), row| {
        if let Some(state) = state.filter(|_| !rejected) {
            filter.push_steps(walk, (state, 0), progress, &mut steps);
            for step in steps.drain(..).rev() {
                row.extend(filter.next(progress, step.symbol).map(|next| (step.symbol, (Some(step.to), next))));
            }
        } else {
            for symbol in alphabet.symbols() {
                let to = || state.and_then(|state| walk.next(state, symbol));
                row.extend(filter.next(progress, symbol).map(|next| (symbol, (to(), next))));
            }
        }
        limits.check_cost(filter.size(), HELD)?;
        Ok(filter.accepts(progress) && state.is_some_and(|state| walk.is_final(state)) != rejected)
    })
}
