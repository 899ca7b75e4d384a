//! Intersection and difference by the product construction, over reachable pairs of states only.

use hashbrown::HashMap;

use super::budget::Budget;
use crate::automaton::{Dfa, DfaState, Edge, EpsilonNfa, Limits, NfaGraph, NfaState, Stopped, Symbol};
use crate::lower::minimal_dfa;

/// An NFA for the words that both sides accept. Neither has to be deterministic: on an ε edge, one side moves and
/// the other stays.
pub fn intersection(left: EpsilonNfa, right: EpsilonNfa, budget: &mut Budget) -> Result<EpsilonNfa, Stopped> {
    let (left, right) = (minimized_if_cheap(left, budget.limits), minimized_if_cheap(right, budget.limits));
    let left_edges = left.outgoing();
    let mut right_edges = right.outgoing();
    (0..right.state_count()).for_each(|state| right_edges.row_mut(state).sort_unstable());
    let targets = |state: NfaState, label: Option<Symbol>| {
        let row = &right_edges[state.index()];
        row[row.partition_point(|edge| edge.0 < label)..].iter().take_while(move |edge| edge.0 == label)
    };
    let mut product = Product::new(&left, budget);
    for &first in &left.starts {
        right.starts.iter().try_for_each(|&second| product.start((first, second)))?;
    }
    while let Some((from, (first, second))) = product.next() {
        product.nfa.finals.push(left.finals[first.index()] && right.finals[second.index()]);
        for &(label, to) in &left_edges[first.index()] {
            match label {
                None => product.edge(from, None, (to, second))?,
                Some(_) => targets(second, label).try_for_each(|edge| product.edge(from, label, (to, edge.1)))?,
            }
        }
        targets(second, None).try_for_each(|edge| product.edge(from, None, (first, edge.1)))?;
        product.count_work(left_edges[first.index()].len())?;
    }
    Ok(without_dead_states(product.nfa))
}

/// An NFA for the words that `left` accepts and `right` does not. Only `right` is determinized. Its trap state is
/// `None`, and exists only in the pairs that reach it.
pub fn difference(left: EpsilonNfa, right: &EpsilonNfa, budget: &mut Budget) -> Result<EpsilonNfa, Stopped> {
    let (left, right) = (minimized_if_cheap(left, budget.limits), determinized(right, budget)?);
    let left_edges = left.outgoing();
    let mut product = Product::<Option<DfaState>>::new(&left, budget);
    left.starts.iter().try_for_each(|&first| product.start((first, Some(right.start()))))?;
    while let Some((from, (first, second))) = product.next() {
        product.nfa.finals.push(left.finals[first.index()] && !second.is_some_and(|state| right.is_final(state)));
        for &(label, to) in &left_edges[first.index()] {
            let next = label.map_or(second, |symbol| right.next(second?, symbol));
            product.edge(from, label, (to, next))?;
        }
    }
    Ok(without_dead_states(product.nfa))
}

/// Removes the states from which no final state can be reached. Start states stay, so that the empty language has a
/// state too.
fn without_dead_states(mut nfa: EpsilonNfa) -> EpsilonNfa {
    let mut stays = nfa.live();
    nfa.edges.retain(|edge| stays[edge.to.index()]);
    nfa.starts.iter().for_each(|start| stays[start.index()] = true);
    let mut order: Vec<NfaState> = (0..nfa.state_count()).map(NfaState::new).collect();
    order.sort_by_key(|state| !stays[state.index()]);
    nfa.reorder(&order);
    nfa.finals.truncate(stays.into_iter().filter(|&stays| stays).count());
    nfa
}

/// A number of subsets that keeps a construction about as large as `nfa` itself.
fn proportionate_subsets(nfa: &EpsilonNfa) -> usize {
    2 * nfa.state_count() + nfa.edges.len() / 8 + 64
}

/// The minimal DFA of `nfa` if that is cheap to compute and small, and else `nfa` itself. The product of minimal
/// DFAs is the one that courses draw.
pub fn minimized_if_cheap(nfa: EpsilonNfa, limits: Limits) -> EpsilonNfa {
    let minimal = minimal_dfa(&nfa, with_max_subsets(limits, proportionate_subsets(&nfa))).ok();
    let small = minimal.filter(|dfa| dfa.transition_count() <= 16 * proportionate_subsets(&nfa) as u64);
    small.map_or(nfa, |dfa| EpsilonNfa::from(&dfa))
}

/// The minimal DFA of `nfa`, with the work charged to `budget`. A small result may have taken many subsets, and
/// `minimal_dfa` does not say how many. So this tries with ever wider limits, and charges each attempt that fails.
fn determinized(nfa: &EpsilonNfa, budget: &mut Budget) -> Result<Dfa, Stopped> {
    // The factor between attempts. A larger one repeats less work, but charges less exactly.
    const WIDENING: usize = 16;
    let mut subsets = proportionate_subsets(nfa);
    while subsets < budget.limits.subsets / 4 {
        if let Ok(dfa) = minimal_dfa(nfa, with_max_subsets(budget.limits, subsets)) {
            return Ok(dfa);
        }
        budget.subsets += 2 * subsets;
        budget.limits.check_subsets(budget.subsets)?;
        subsets *= WIDENING;
    }
    minimal_dfa(nfa, budget.limits)
}

/// `limits`, lowered to at most `subsets` subsets and ten transitions for each.
fn with_max_subsets(limits: Limits, subsets: usize) -> Limits {
    Limits { subsets: limits.subsets.min(subsets), transitions: limits.transitions.min(10 * subsets), ..limits }
}

/// A product under construction. Its states are pairs of a left state and a right state of type `S`, numbered
/// breadth first.
struct Product<'a, S> {
    nfa: EpsilonNfa,
    /// The pair of each state. Those beyond `nfa.finals` are the queue of the search.
    pairs: Vec<(NfaState, S)>,
    numbers: HashMap<(NfaState, S), NfaState>,
    budget: &'a mut Budget,
    work: usize,
}

impl<'a, S: Copy + Eq + std::hash::Hash> Product<'a, S> {
    fn new(left: &EpsilonNfa, budget: &'a mut Budget) -> Self {
        let nfa =
            NfaGraph { alphabet: left.alphabet.clone(), starts: Vec::new(), finals: Vec::new(), edges: Vec::new() };
        Self { nfa, pairs: Vec::new(), numbers: HashMap::new(), budget, work: 0 }
    }

    /// The next pair to expand, with its number. The caller must push its finality, which takes it off the queue.
    fn next(&self) -> Option<(NfaState, (NfaState, S))> {
        let done = self.nfa.state_count();
        Some((NfaState::new(done), *self.pairs.get(done)?))
    }

    /// The state of `pair`, which is added and queued if it is new.
    fn number(&mut self, pair: (NfaState, S)) -> Result<NfaState, Stopped> {
        let number = *self.numbers.entry(pair).or_insert(NfaState::new(self.pairs.len()));
        if number.index() == self.pairs.len() {
            self.pairs.push(pair);
            self.budget.spend(1, 0)?;
        }
        Ok(number)
    }

    fn start(&mut self, pair: (NfaState, S)) -> Result<(), Stopped> {
        let start = self.number(pair)?;
        self.nfa.starts.push(start);
        Ok(())
    }

    fn edge(&mut self, from: NfaState, label: Option<Symbol>, to: (NfaState, S)) -> Result<(), Stopped> {
        let to = self.number(to)?;
        self.nfa.edges.push(Edge { from, label, to });
        self.budget.spend(0, 1)
    }

    /// Counts the work of examining this many edges, since those without a partner take time too.
    fn count_work(&mut self, edges: usize) -> Result<(), Stopped> {
        self.work += 4 * edges;
        self.budget.limits.check_work(self.work)
    }
}
