//! An automaton as a diagram, with a step's marks in it.

use crate::automaton::{StateId, Symbol};
use crate::explain::notation::clipped;
use crate::figure::{Diagram, Mark};
use crate::pipeline::Staged;

/// Of a figure.
pub const MOST_STATES: usize = 36;
/// The class whose tint shows the states that a move reaches.
pub const REACHED: usize = 2;

/// The states keep their indices. `None` if there are too many to draw.
pub fn diagram(staged: &Staged) -> Option<Diagram> {
    const MOST_TRANSITIONS: u64 = 20_000;
    if staged.state_count() > MOST_STATES || staged.transition_count() > MOST_TRANSITIONS {
        return None;
    }
    let mut diagram = Diagram::of(staged);
    for state in &mut diagram.states {
        state.name = clipped(&state.key);
        state.key.clone_from(&state.name);
    }
    for edge in &mut diagram.edges {
        edge.label = clipped(&edge.label);
    }
    Some(diagram)
}

pub fn highlighted(
    diagram: &Option<Diagram>,
    is_state: impl Fn(StateId) -> bool,
    is_arrow: impl Fn(StateId, StateId) -> bool,
) -> Option<Diagram> {
    let mut diagram = diagram.clone()?;
    for (_, state) in (0..).zip(&mut diagram.states).filter(|&(index, _)| is_state(StateId(index))) {
        state.mark = Mark::Highlighted;
    }
    for edge in diagram.edges.iter_mut().filter(|edge| is_arrow(StateId::new(edge.from), StateId::new(edge.to))) {
        edge.mark = Mark::Highlighted;
    }
    Some(diagram)
}

/// Lights some states, and of some arrows only the word given.
pub fn lit<S: Into<StateId>, W: AsRef<[Symbol]>>(
    staged: &Staged,
    diagram: &Option<Diagram>,
    states: impl IntoIterator<Item = S>,
    edges: impl IntoIterator<Item = (S, W, S)>,
) -> Option<Diagram> {
    let mut diagram = diagram.clone()?;
    for state in states {
        let mark = &mut diagram.states[state.into().index()].mark;
        if *mark != Mark::Hidden {
            *mark = Mark::Highlighted;
        }
    }
    for (from, word, to) in edges {
        diagram.light(staged, from.into(), word.as_ref(), to.into());
    }
    Some(diagram)
}

/// Gives each state the colour of its class, if it has one.
pub fn tinted(mut diagram: Option<Diagram>, class: impl Fn(StateId) -> Option<usize>) -> Option<Diagram> {
    for (index, state) in diagram.iter_mut().flat_map(|diagram| &mut diagram.states).enumerate() {
        state.class = class(StateId::new(index));
    }
    diagram
}

/// For a figure that matters more than the others of its series.
pub fn leading(staged: &Staged) -> Option<Diagram> {
    diagram(staged).map(|diagram| Diagram { is_lead: true, ..diagram })
}

/// Hides the last state, the trap, if its arrows would crowd the others. The tables still show it.
pub fn without_crowding_trap(mut diagram: Option<Diagram>, has_added_trap: bool) -> Option<Diagram> {
    const MOST_ARROWS: usize = 4;
    if let Some(Diagram { states, edges, .. }) = diagram.as_mut().filter(|_| has_added_trap) {
        let trap = states.len() - 1;
        if edges.iter().filter(|edge| edge.to == trap).count() > MOST_ARROWS {
            states[trap].mark = Mark::Hidden;
        }
    }
    diagram
}

pub fn no_edges<S>() -> [(S, [Symbol; 0], S); 0] {
    []
}
