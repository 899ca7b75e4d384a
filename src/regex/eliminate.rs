//! From an automaton to a regular expression by state elimination (Brzozowski and McCluskey, 1963).
//!
//! The state to go next is the one whose removal adds the least text (Delgado and Morais, 2004).
//! Even so the result can be exponential in the number of states.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::terms::{Term, Terms};
use crate::automaton::{Cost, EpsilonNfa, Limits, Stopped};
use crate::lower::minimal_dfa;

/// This rate keeps the result small enough to be read again.
const TEXT: Cost = Cost::transitions_each(16, "characters in a regular expression");
/// An arrow takes about as much memory as a character's share.
const ARROWS: Cost = Cost::transitions_each(16, "states or paths on the way to a regular expression");

/// The shorter of the expressions for `nfa` and for the smallest automaton that is deterministic
/// backwards. For a language that is about the ends of words, the second is far smaller than any DFA.
pub fn short_expression(nfa: &EpsilonNfa, limits: Limits) -> Result<(Terms, Term), Stopped> {
    const MOST_STATES_TO_REVERSE: usize = 10_000;
    let no_larger = Limits { subsets: 4 * nfa.state_count(), transitions: limits.transitions / 16, ..limits };
    let backwards = (nfa.state_count() <= MOST_STATES_TO_REVERSE).then(|| minimal_dfa(&nfa.reversed(), no_larger).ok());
    let backwards = backwards.flatten().filter(|dfa| dfa.state_count() <= nfa.state_count());
    let other = backwards.and_then(|dfa| eliminate_states(&EpsilonNfa::from(&dfa).reversed(), no_larger).ok());
    let size = |(terms, whole): &(Terms, Term)| terms.size(*whole);
    match (eliminate_states(nfa, if other.is_some() { no_larger } else { limits }), other) {
        (Ok(own), Some(other)) if size(&own) <= size(&other) => Ok(own),
        (own, other) => other.map_or(own, Ok),
    }
}

pub fn eliminate_states(nfa: &EpsilonNfa, limits: Limits) -> Result<(Terms, Term), Stopped> {
    limits.check_cost(nfa.state_count().max(nfa.edges.len() / 4), ARROWS)?;
    let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
    let mut graph = Generalized::new(nfa, start, end);
    // Among equals the first goes first, which keeps choices in the order of the states.
    let mut queue: BinaryHeap<_> = (0..start).map(|state| Reverse((graph.states[state].cost(), state))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        if graph.states[state].cost() == cost {
            let neighbours = graph.remove(state, limits)?.into_iter().filter(|&neighbour| neighbour < start);
            queue.extend(neighbours.map(|neighbour| Reverse((graph.states[neighbour].cost(), neighbour))));
        }
    }
    let whole = graph.take_arrow(start, end);
    limits.check_cost(graph.terms.size(whole), TEXT)?;
    Ok((graph.terms, whole))
}

#[derive(Default)]
struct State {
    /// The alternatives on each arrow. They become one term only when it is needed.
    arrows: BTreeMap<usize, Vec<Term>>,
    sources: BTreeSet<usize>,
    loops: Vec<Term>,
    size_in: usize,
    size_out: usize,
    size_of_loops: usize,
}

impl State {
    /// The text that removing it adds, then the text that it moves. The second makes a long chain
    /// shrink by halves, and not one state at a time.
    fn cost(&self) -> (usize, usize) {
        let (ins, outs) = (self.sources.len(), self.arrows.len());
        let copies = [(self.size_in, outs), (self.size_out, ins), (self.size_of_loops, ins * outs)];
        let added = copies.map(|(size, times)| size.saturating_mul(times.saturating_sub(1)));
        (added.into_iter().fold(0, usize::saturating_add), self.size_in + self.size_out)
    }
}

/// An automaton with expressions on its arrows.
struct Generalized {
    terms: Terms,
    states: Vec<State>,
    paths: usize,
}

impl Generalized {
    /// The useful states of `nfa`, between a new `start` and a new `end`.
    fn new(nfa: &EpsilonNfa, start: usize, end: usize) -> Self {
        let mut graph = Self { terms: Terms::new(), states: (0..=end).map(|_| State::default()).collect(), paths: 0 };
        let (reachable, live) = (nfa.reachable(), nfa.live());
        let useful = nfa.edges.iter().filter(|edge| reachable[edge.from.index()] && live[edge.to.index()]);
        let mut edges: Vec<_> = useful.map(|edge| (edge.from.index(), edge.to.index(), edge.label)).collect();
        edges.sort_unstable();
        for parallel in edges.chunk_by(|a, b| (a.0, a.1, a.2.is_some()) == (b.0, b.1, b.2.is_some())) {
            let (from, to, label) = parallel[0];
            let term =
                label.map_or(Terms::EMPTY_WORD, |_| graph.terms.one_of(parallel.iter().filter_map(|edge| edge.2)));
            graph.add(from, term, to);
        }
        nfa.starts.iter().for_each(|state| graph.add(start, Terms::EMPTY_WORD, state.index()));
        let finals = (0..start).filter(|&state| nfa.finals[state] && reachable[state]);
        finals.for_each(|state| graph.add(state, Terms::EMPTY_WORD, end));
        graph
    }

    /// An arrow that reads nothing is no text, but its copies would multiply text later.
    fn weight(&self, term: Term) -> usize {
        self.terms.size(term) + 1
    }

    fn add(&mut self, from: usize, term: Term, to: usize) {
        let size = self.weight(term);
        if from == to {
            self.states[from].loops.push(term);
            self.states[from].size_of_loops += size;
        } else {
            self.states[from].arrows.entry(to).or_default().push(term);
            self.states[from].size_out += size;
            self.states[to].sources.insert(from);
            self.states[to].size_in += size;
        }
    }

    fn take_arrow(&mut self, from: usize, to: usize) -> Term {
        let alternatives = self.states[from].arrows.remove(&to).unwrap_or_default();
        let size: usize = alternatives.iter().map(|&term| self.weight(term)).sum();
        self.states[from].size_out -= size;
        self.states[to].sources.remove(&from);
        self.states[to].size_in -= size;
        self.terms.choice(&alternatives)
    }

    /// Replaces each path through `state` by an arrow, and gives the states that this changes.
    fn remove(&mut self, state: usize, limits: Limits) -> Result<Vec<usize>, Stopped> {
        let sources: Vec<usize> = self.states[state].sources.iter().copied().collect();
        let targets: Vec<usize> = self.states[state].arrows.keys().copied().collect();
        let ins: Vec<Term> = sources.iter().map(|&from| self.take_arrow(from, state)).collect();
        let outs: Vec<Term> = targets.iter().map(|&to| self.take_arrow(state, to)).collect();
        let once = self.terms.choice(&std::mem::take(&mut self.states[state]).loops);
        let around = self.terms.star(once);
        for (&from, &before) in sources.iter().zip(&ins) {
            for (&to, &after) in targets.iter().zip(&outs) {
                let path = self.terms.sequence(&[before, around, after]);
                self.paths += 1;
                limits.check_cost(self.terms.size(path), TEXT)?;
                limits.check_cost(self.paths, ARROWS)?;
                limits.check_work(self.terms.work().saturating_mul(32))?;
                self.add(from, path, to);
            }
        }
        Ok([sources, targets].concat())
    }
}
