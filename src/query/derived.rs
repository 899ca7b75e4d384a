//! Builds a new DFA from the automaton that is searched, for queries that a traversal alone cannot answer.

use std::hash::Hash;
use std::sync::Arc;

use hashbrown::HashMap;

use super::filter::Filter;
use super::hit_source::STORED_ITEM_COST;
use super::searchable::Searchable;
use crate::automaton::{Alphabet, ClassTransition, Dfa, DfaState, Limits, Rows, Stopped, Symbol, SymbolClass};
use crate::minimize::minimize;

/// The minimal DFA of an implicit graph, whose nodes are explored breadth first from `start`. `expand` pushes the
/// transitions of a node in alphabet order, and returns whether it is final.
pub fn minimal_dfa_of_graph<N: Clone + Eq + Hash>(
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
            rows.push(ClassTransition { class: SymbolClass(symbol.0), to });
        }
        rows.end_row();
        limits.check_subsets(numbers.len())?;
        limits.check_transitions(rows.items().len())?;
    }
    drop(numbers);
    Ok(minimize(&Dfa::by_symbol(alphabet, finals, rows)))
}

/// The minimal DFA of the words that pass `filter` and that `automaton` accepts; or, if `rejected` is set, that
/// `automaton` does not accept. This is the product construction.
pub fn filtered_dfa<W: Searchable>(
    automaton: &W,
    alphabet: &Arc<Alphabet>,
    filter: &mut Filter,
    rejected: bool,
    limits: Limits,
) -> Result<Dfa, Stopped> {
    let mut steps = Vec::new();
    // A state of `None` is the trap state.
    minimal_dfa_of_graph(
        alphabet.clone(),
        (Some(automaton.start()), filter.start()),
        limits,
        |&(state, filter_state), row| {
            if let Some(state) = state.filter(|_| !rejected) {
                filter.push_transitions(automaton, (state, 0), filter_state, &mut steps);
                for step in steps.drain(..).rev() {
                    row.extend(filter.next(filter_state, step.symbol).map(|next| (step.symbol, (Some(step.to), next))));
                }
            } else {
                for symbol in alphabet.symbols() {
                    let to = || state.and_then(|state| automaton.next(state, symbol));
                    row.extend(filter.next(filter_state, symbol).map(|next| (symbol, (to(), next))));
                }
            }
            limits.check_cost(filter.size(), STORED_ITEM_COST)?;
            Ok(filter.accepts(filter_state) && state.is_some_and(|state| automaton.is_final(state)) != rejected)
        },
    )
}
