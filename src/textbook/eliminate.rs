//! From an automaton to an expression by eliminating states (Brzozowski and McCluskey, 1963). Arrows
//! carry expressions, and each path p → q → r through a state becomes one arrow, in · loop* · out.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::Expression;
use crate::automaton::{Limits, NfaState, SourceNfa, Stopped};

/// The states of the automaton, then a new start and a new end.
#[derive(Clone)]
pub struct Generalized {
    pub arrows: BTreeMap<(NfaState, NfaState), Expression>,
    /// Those still to be eliminated.
    pub states: BTreeSet<NfaState>,
    pub start: NfaState,
    pub end: NfaState,
}

impl Generalized {
    pub fn of(nfa: &SourceNfa) -> Self {
        let count = nfa.graph.state_count();
        let states: BTreeSet<NfaState> = (0..count).map(NfaState::new).collect();
        let (start, end) = (NfaState::new(count), NfaState::new(count + 1));
        let mut this = Self { arrows: BTreeMap::new(), states: states.clone(), start, end };
        for edge in &nfa.graph.edges {
            this.add(edge.from, Expression::word(nfa.word(&edge.label)), edge.to);
        }
        for &state in &nfa.graph.starts {
            this.add(start, Expression::word(&[]), state);
        }
        for state in states.into_iter().filter(|state| nfa.graph.finals[state.index()]) {
            this.add(state, Expression::word(&[]), end);
        }
        this
    }

    fn add(&mut self, from: NfaState, label: Expression, to: NfaState) {
        let joined = match self.arrows.remove(&(from, to)) {
            Some(old) => old.or(label),
            None => label,
        };
        self.arrows.insert((from, to), joined);
    }

    /// Gives each path through `state` an arrow of its own. `check` sees each new label, and may stop that.
    pub fn without<E>(&self, state: NfaState, mut check: impl FnMut(&Expression) -> Result<(), E>) -> Result<Self, E> {
        let mut after = self.clone();
        after.states.remove(&state);
        after.arrows.retain(|&(from, to), _| from != state && to != state);

        let (sources, targets) = self.neighbours(state);
        let around = self.arrows.get(&(state, state)).map_or(Expression::word(&[]), Expression::star);
        for &from in &sources {
            for &to in &targets {
                let path = self.arrows[&(from, state)].then(&around).then(&self.arrows[&(state, to)]);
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

/// Takes the state with the fewest paths through it first, and of those the first. Gives `None` for
/// the empty language. `observe` gets each state with the automaton before and after it went.
pub fn eliminate(
    mut now: Generalized,
    limits: Limits,
    mut observe: impl FnMut(NfaState, &Generalized, &Generalized),
) -> Result<Option<Expression>, Stopped> {
    let mut work = 0;
    loop {
        work += now.states.len() * now.arrows.len() / 8 + now.arrows.values().map(Expression::len).sum::<usize>();
        limits.check_transitions(work)?;
        let paths_through = |state: &&NfaState| {
            let (sources, targets) = now.neighbours(**state);
            sources.len() * targets.len()
        };
        let Some(&state) = now.states.iter().min_by_key(paths_through) else { break };
        let after = now.without(state, |path| {
            work += path.len();
            limits.check_transitions(work)
        })?;
        let before = std::mem::replace(&mut now, after);
        observe(state, &before, &now);
    }
    Ok(now.arrows.remove(&(now.start, now.end)))
}
