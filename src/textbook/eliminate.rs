//! From an automaton to an expression by eliminating states (Brzozowski and McCluskey, 1963). Arrows
//! carry expressions, and each path p → q → r through a state becomes one arrow, in · loop* · out.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::Expression;
use crate::automaton::{Limits, NfaState, SourceNfa, Stopped};

/// An automaton whose arrows carry expressions. It has the states of the given automaton, and after them a new start
/// state and a new end state.
#[derive(Clone)]
pub struct GeneralizedNfa {
    /// The label of the one arrow between each two states.
    pub arrows: BTreeMap<(NfaState, NfaState), Expression>,
    /// The states that are still to be eliminated.
    pub states: BTreeSet<NfaState>,
    pub start: NfaState,
    pub end: NfaState,
}

impl GeneralizedNfa {
    pub fn of(nfa: &SourceNfa) -> Self {
        let count = nfa.graph.state_count();
        let states: BTreeSet<NfaState> = (0..count).map(NfaState::new).collect();
        let (start, end) = (NfaState::new(count), NfaState::new(count + 1));
        let mut gnfa = Self { arrows: BTreeMap::new(), states: states.clone(), start, end };
        for edge in &nfa.graph.edges {
            gnfa.add(edge.from, Expression::word(nfa.word(&edge.label)), edge.to);
        }
        for &state in &nfa.graph.starts {
            gnfa.add(start, Expression::word(&[]), state);
        }
        for state in states.into_iter().filter(|state| nfa.graph.finals[state.index()]) {
            gnfa.add(state, Expression::word(&[]), end);
        }
        gnfa
    }

    /// Adds `label` to the arrow between the two states, as a choice if there is an arrow already.
    fn add(&mut self, from: NfaState, label: Expression, to: NfaState) {
        let joined = match self.arrows.remove(&(from, to)) {
            Some(old) => old.or(label),
            None => label,
        };
        self.arrows.insert((from, to), joined);
    }

    /// The automaton without `state`, in which each path through it has become an arrow. `check` gets the expression of
    /// each path, and can stop the work with an error.
    pub fn without<E>(&self, state: NfaState, mut check: impl FnMut(&Expression) -> Result<(), E>) -> Result<Self, E> {
        let mut after = self.clone();
        after.states.remove(&state);
        after.arrows.retain(|&(from, to), _| from != state && to != state);

        let (sources, targets) = self.neighbours(state);
        let starred_loop = self.arrows.get(&(state, state)).map_or(Expression::word(&[]), Expression::star);
        for &from in &sources {
            for &to in &targets {
                let path = self.arrows[&(from, state)].then(&starred_loop).then(&self.arrows[&(state, to)]);
                check(&path)?;
                after.add(from, path, to);
            }
        }
        Ok(after)
    }

    /// The other states with an arrow to `state`, and those with one from it.
    pub fn neighbours(&self, state: NfaState) -> (Vec<NfaState>, Vec<NfaState>) {
        let ends = || self.arrows.keys().filter(|(from, to)| from != to);
        let sources = ends().filter(|ends| ends.1 == state).map(|ends| ends.0);
        (sources.collect(), ends().filter(|ends| ends.0 == state).map(|ends| ends.1).collect())
    }
}

/// Eliminates all states, and gives the expression, or `None` for the empty language. The states of `order` go first.
/// After them it is always the state with the fewest paths through it, and among equals the lowest. `observe` gets each
/// state with the automaton before and after its elimination.
pub fn eliminate(
    mut gnfa: GeneralizedNfa,
    order: &[NfaState],
    limits: Limits,
    mut observe: impl FnMut(NfaState, &GeneralizedNfa, &GeneralizedNfa),
) -> Result<Option<Expression>, Stopped> {
    let mut work = 0;
    loop {
        work += gnfa.states.len() * gnfa.arrows.len() / 8 + gnfa.arrows.values().map(Expression::len).sum::<usize>();
        limits.check_transitions(work)?;
        let paths_through = |state: &&NfaState| {
            let (sources, targets) = gnfa.neighbours(**state);
            sources.len() * targets.len()
        };
        let chosen = order.iter().find(|state| gnfa.states.contains(state));
        let Some(&state) = chosen.or_else(|| gnfa.states.iter().min_by_key(paths_through)) else { break };
        let after = gnfa.without(state, |path| {
            work += path.len();
            limits.check_transitions(work)
        })?;
        let before = std::mem::replace(&mut gnfa, after);
        observe(state, &before, &gnfa);
    }
    Ok(gnfa.arrows.remove(&(gnfa.start, gnfa.end)))
}
