//! Converts an automaton to a regular expression by state elimination (Brzozowski and McCluskey, 1963).
//!
//! The next state to be removed is the one whose removal adds the least text (Delgado and Morais, 2004). Even so,
//! the result can be exponential in the number of states.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::terms::{Term, Terms};
use crate::automaton::{Cost, EpsilonNfa, Limits, Stopped};
use crate::lower::minimal_dfa;

/// How an expression's length counts against the limit on transitions. This rate keeps the result small enough for
/// fsac to read it again.
const TEXT_COST: Cost = Cost::transitions_each(16, "characters in a regular expression");
/// How states and edges count against that limit. An edge takes about as much memory as 16 transitions.
const EDGE_COST: Cost = Cost::transitions_each(16, "states or paths on the way to a regular expression");

/// The shorter of two expressions: that of `nfa`, and that of the reversal of the minimal DFA of its reversed
/// language. For a language that is defined by how its words end, the second automaton is far smaller than any DFA.
/// It is tried only within tight limits.
pub fn short_expression(nfa: &EpsilonNfa, limits: Limits) -> Result<(Terms, Term), Stopped> {
    // Bounds the time that the second attempt can waste.
    const MAX_STATES_TO_REVERSE: usize = 10_000;
    let tight_limits = Limits { subsets: 4 * nfa.state_count(), transitions: limits.transitions / 16, ..limits };
    let backwards =
        (nfa.state_count() <= MAX_STATES_TO_REVERSE).then(|| minimal_dfa(&nfa.reversed(), tight_limits).ok());
    let backwards = backwards.flatten().filter(|dfa| dfa.state_count() <= nfa.state_count());
    let other = backwards.and_then(|dfa| eliminate_states(&EpsilonNfa::from(&dfa).reversed(), tight_limits).ok());
    let size = |(terms, whole): &(Terms, Term)| terms.size(*whole);
    match (eliminate_states(nfa, if other.is_some() { tight_limits } else { limits }), other) {
        (Ok(own), Some(other)) if size(&own) <= size(&other) => Ok(own),
        (own, other) => other.map_or(own, Ok),
    }
}

/// An expression for the language of `nfa`, with the store that holds its subterms.
pub fn eliminate_states(nfa: &EpsilonNfa, limits: Limits) -> Result<(Terms, Term), Stopped> {
    limits.check_cost(nfa.state_count().max(nfa.edges.len() / 4), EDGE_COST)?;
    let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
    let mut graph = Gnfa::new(nfa, start, end);
    // Ties go to the lowest state, which keeps the alternatives of a choice in the order of the states.
    let mut queue: BinaryHeap<_> = (0..start).map(|state| Reverse((graph.states[state].cost(), state))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        // A state is queued again whenever its cost changes, and its outdated entries are skipped.
        if graph.states[state].cost() == cost {
            let neighbours = graph.remove(state, limits)?.into_iter().filter(|&neighbour| neighbour < start);
            queue.extend(neighbours.map(|neighbour| Reverse((graph.states[neighbour].cost(), neighbour))));
        }
    }
    let whole = graph.take_edge(start, end);
    limits.check_cost(graph.terms.size(whole), TEXT_COST)?;
    Ok((graph.terms, whole))
}

/// A state of the generalized NFA, with the total sizes of the terms on its incoming edges, outgoing edges and
/// loops.
#[derive(Default)]
struct GnfaState {
    /// For each other state that an edge leads to, the alternatives on that edge. They are joined into one term
    /// only when the edge is removed.
    edges: BTreeMap<usize, Vec<Term>>,
    /// The other states that have an edge to this one.
    sources: BTreeSet<usize>,
    loops: Vec<Term>,
    size_in: usize,
    size_out: usize,
    size_of_loops: usize,
}

impl GnfaState {
    /// The priority for removal, lowest first: the length of the text that removing the state adds, and then that
    /// of the text that it moves. The second makes a long chain shrink by halves, and not one state at a time,
    /// which would be quadratic.
    fn cost(&self) -> (usize, usize) {
        let (ins, outs) = (self.sources.len(), self.edges.len());
        let copies = [(self.size_in, outs), (self.size_out, ins), (self.size_of_loops, ins * outs)];
        let added = copies.map(|(size, times)| size.saturating_mul(times.saturating_sub(1)));
        (added.into_iter().fold(0, usize::saturating_add), self.size_in + self.size_out)
    }
}

/// A generalized NFA: an automaton with expressions on its edges.
struct Gnfa {
    terms: Terms,
    states: Vec<GnfaState>,
    /// How many edges the removals have made, for checking against the limits.
    paths: usize,
}

impl Gnfa {
    /// The useful states of `nfa`, with a new start state `start` and a new only final state `end`.
    fn new(nfa: &EpsilonNfa, start: usize, end: usize) -> Self {
        let mut graph =
            Self { terms: Terms::new(), states: (0..=end).map(|_| GnfaState::default()).collect(), paths: 0 };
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

    /// The size of `term` for the choice of the next state. It is one more than its length, since an ε edge has no
    /// text, but its copies multiply text later.
    fn weight(&self, term: Term) -> usize {
        self.terms.size(term) + 1
    }

    /// Adds `term` as an alternative on the edge between two states.
    fn add(&mut self, from: usize, term: Term, to: usize) {
        let size = self.weight(term);
        if from == to {
            self.states[from].loops.push(term);
            self.states[from].size_of_loops += size;
        } else {
            self.states[from].edges.entry(to).or_default().push(term);
            self.states[from].size_out += size;
            self.states[to].sources.insert(from);
            self.states[to].size_in += size;
        }
    }

    /// Removes the edge between two states, and returns its expression, which is `∅` if there is none.
    fn take_edge(&mut self, from: usize, to: usize) -> Term {
        let alternatives = self.states[from].edges.remove(&to).unwrap_or_default();
        let size: usize = alternatives.iter().map(|&term| self.weight(term)).sum();
        self.states[from].size_out -= size;
        self.states[to].sources.remove(&from);
        self.states[to].size_in -= size;
        self.terms.choice(&alternatives)
    }

    /// Replaces each path through `state` by an edge, and returns the neighbours, whose costs have changed.
    fn remove(&mut self, state: usize, limits: Limits) -> Result<Vec<usize>, Stopped> {
        let sources: Vec<usize> = self.states[state].sources.iter().copied().collect();
        let targets: Vec<usize> = self.states[state].edges.keys().copied().collect();
        let ins: Vec<Term> = sources.iter().map(|&from| self.take_edge(from, state)).collect();
        let outs: Vec<Term> = targets.iter().map(|&to| self.take_edge(state, to)).collect();
        let loop_body = self.terms.choice(&std::mem::take(&mut self.states[state]).loops);
        let loop_star = self.terms.star(loop_body);
        for (&from, &before) in sources.iter().zip(&ins) {
            for (&to, &after) in targets.iter().zip(&outs) {
                let path = self.terms.sequence(&[before, loop_star, after]);
                self.paths += 1;
                limits.check_cost(self.terms.size(path), TEXT_COST)?;
                limits.check_cost(self.paths, EDGE_COST)?;
                limits.check_work(self.terms.work().saturating_mul(32))?;
                self.add(from, path, to);
            }
        }
        Ok([sources, targets].concat())
    }
}
