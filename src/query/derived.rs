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

/// The minimal DFA of the words for which `keeps` holds, given whether each of `operands` accepts them. It must not
/// hold for a word that neither accepts. Unless an alphabet is declared, the result has only the symbols that its
/// words use, as if it had been built from those.
pub fn product_dfa(operands: [&Dfa; 2], keeps: fn([bool; 2]) -> bool, limits: Limits) -> Result<Dfa, Stopped> {
    let alphabet = Arc::new(Alphabet::union(&operands.map(Dfa::alphabet)));
    let translations = operands.map(|dfa| Vec::from_iter(dfa.alphabet().texts().filter_map(|text| alphabet.get(text))));
    // A state of `None` is the trap state, in which its operand accepts nothing more.
    let is_live = |pair: &[Option<DfaState>; 2]| {
        let [first, second] = pair.map(|state| state.is_some());
        keeps([first, second]) || keeps([first, false]) || keeps([false, second])
    };
    let mut moves = Vec::new();
    let product =
        minimal_dfa_of_graph(alphabet.clone(), operands.map(|dfa| Some(dfa.start())), limits, |pair, row| {
            moves.clear();
            for side in 0..2 {
                let transitions = pair[side].into_iter().flat_map(|state| operands[side].transitions(state));
                moves.extend(transitions.map(|(symbol, to)| (translations[side][symbol.index()], side, to)));
            }
            moves.sort_unstable();
            for on_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
                let target = [0, 1].map(|side| on_symbol.iter().find(|it| it.1 == side).map(|it| it.2));
                row.extend(is_live(&target).then_some((on_symbol[0].0, target)));
            }
            Ok(keeps([0, 1].map(|side| pair[side].is_some_and(|state| operands[side].is_final(state)))))
        })?;
    if alphabet.is_declared() { Ok(product) } else { without_unused_chars(product, limits) }
}

/// `dfa` over just the characters that are on its transitions.
fn without_unused_chars(dfa: Dfa, limits: Limits) -> Result<Dfa, Stopped> {
    let (old, mut is_used) = (dfa.alphabet(), vec![false; dfa.alphabet().len()]);
    dfa.states().flat_map(|state| dfa.transitions(state)).for_each(|(symbol, _)| is_used[symbol.index()] = true);
    if !is_used.contains(&false) {
        return Ok(dfa);
    }
    let new =
        Arc::new(Alphabet::of_chars(old.symbols().filter(|it| is_used[it.index()]).filter_map(|it| old.char(it))));
    let translation: Vec<Option<Symbol>> = old.texts().map(|text| new.get(text)).collect();
    minimal_dfa_of_graph(new, dfa.start(), limits, |&state, row| {
        row.extend(dfa.transitions(state).filter_map(|(symbol, to)| Some((translation[symbol.index()]?, to))));
        Ok(dfa.is_final(state))
    })
}
