//! ε-closures, and ε-removal as it is taught. The result of ε-removal can be quadratic in the size of the input.

use crate::automaton::{Edge, EpsilonNfa, Limits, Nfa, NfaState, Rows, Stopped, Symbol};

/// Computes ε-closures on demand, by a breadth-first search either along the ε edges or against them.
pub struct EpsilonClosures {
    /// For each state, the states one ε edge away in the chosen direction.
    neighbours: Rows<NfaState>,
    /// For each state, the number of the last search that visited it. Unlike flags, these need no clearing.
    visited_in: Vec<u64>,
    /// The number of the current search.
    search: u64,
    /// The states that the current search has visited, which is also its queue.
    found: Vec<NfaState>,
    steps: usize,
}

impl EpsilonClosures {
    /// Closures that contain the states which a given state reaches by ε edges alone.
    pub fn forward(nfa: &EpsilonNfa) -> Self {
        Self::new(nfa, |edge| (edge.from.index(), edge.to))
    }

    /// Closures that contain the states which reach a given state by ε edges alone.
    pub fn backward(nfa: &EpsilonNfa) -> Self {
        Self::new(nfa, |edge| (edge.to.index(), edge.from))
    }

    /// `orient` turns an ε edge into the state that a search leaves and the state that it enters.
    fn new(nfa: &EpsilonNfa, orient: fn(&Edge<Option<Symbol>>) -> (usize, NfaState)) -> Self {
        let neighbours =
            Rows::group(nfa.state_count(), nfa.edges.iter().filter(|edge| edge.label.is_none()).map(orient));
        Self { neighbours, visited_in: vec![0; nfa.state_count()], search: 0, found: Vec::new(), steps: 0 }
    }

    /// The closure of `states`, themselves included, in no particular order.
    pub fn of(&mut self, states: impl IntoIterator<Item = NfaState>) -> &[NfaState] {
        self.search += 1;
        self.found.clear();
        let mut is_new =
            |state: &NfaState| std::mem::replace(&mut self.visited_in[state.index()], self.search) != self.search;
        self.found.extend(states.into_iter().filter(&mut is_new));
        let mut done = 0;
        while let Some(state) = self.found.get(done) {
            done += 1;
            let neighbours = &self.neighbours[state.index()];
            self.steps += 1 + neighbours.len();
            self.found.extend(neighbours.iter().copied().filter(&mut is_new));
        }
        &self.found
    }

    /// How many states and edges all searches have visited.
    pub fn steps(&self) -> usize {
        self.steps
    }
}

/// Removes the ε edges and keeps the states. Each edge p –a→ q gives an a-edge from every state that reaches p by ε
/// edges to every state that q reaches by ε edges. A start state becomes final if its ε-closure has a final state.
pub fn remove_epsilon(nfa: &EpsilonNfa, limits: Limits) -> Result<Nfa, Stopped> {
    let (mut before, mut after) = (EpsilonClosures::backward(nfa), EpsilonClosures::forward(nfa));
    let mut result = nfa.with_edges(Vec::new());
    let reach_final = before.of((0..nfa.state_count()).filter(|&state| nfa.finals[state]).map(NfaState::new));
    let mut accepts_empty = vec![false; nfa.state_count()];
    for state in reach_final {
        accepts_empty[state.index()] = true;
    }
    for start in &nfa.starts {
        result.finals[start.index()] = accepts_empty[start.index()];
    }

    // Applying the rule edge by edge would produce a new edge once per path. Collecting all targets of a source and a
    // symbol first, and closing them together, produces it once.
    let symbol_edges = nfa.edges.iter().filter_map(|edge| Some((edge.from.index(), (edge.label?, edge.to))));
    let symbol_edges = Rows::group(nfa.state_count(), symbol_edges);
    let (mut gathered, mut steps) = (Vec::new(), 0);
    for from in (0..nfa.state_count()).map(NfaState::new) {
        gathered.clear();
        gathered.extend(after.of([from]).iter().flat_map(|state| &symbol_edges[state.index()]).copied());
        gathered.sort_unstable();
        steps += gathered.len();
        for same_symbol in gathered.chunk_by(|a, b| a.0 == b.0) {
            let label = same_symbol[0].0;
            result.edges.extend(after.of(same_symbol.iter().map(|&(_, to)| to)).iter().map(|&to| Edge {
                from,
                label,
                to,
            }));
            limits.check_transitions(result.edges.len())?;
        }
        limits.check_work(steps + after.steps())?;
    }
    Ok(result)
}
