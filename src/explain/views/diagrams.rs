//! Makes the diagram of an automaton, and marks in it what a step does. `None` stands for an automaton that is too
//! large to draw, and each function passes that on.

use crate::automaton::{StateId, Symbol};
use crate::explain::notation::clipped;
use crate::figure::{Diagram, Mark};
use crate::pipeline::Staged;

/// The most states in a figure that can still be read on a slide.
pub const MAX_STATES: usize = 36;
/// The index of the class colour for the states that a move reaches.
pub const REACHED_COLOUR: usize = 2;

/// The diagram of `staged`, in which each state has the same index as in the automaton.
pub fn diagram(staged: &Staged) -> Option<Diagram> {
    /// Bounds the work of making labels. Parallel transitions share an arrow, so there may be far more than arrows.
    const MAX_TRANSITIONS: u64 = 20_000;
    if staged.state_count() > MAX_STATES || staged.transition_count() > MAX_TRANSITIONS {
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

/// Highlights the states and the whole arrows for which the two tests hold.
pub fn highlighted_where(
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

/// Highlights `states` and `edges`. In an arrow with several labels, only the edge's own label is highlighted.
pub fn with_highlights<S: Into<StateId>, W: AsRef<[Symbol]>>(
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
        diagram.highlight_transition(staged, from.into(), word.as_ref(), to.into());
    }
    Some(diagram)
}

/// Gives each state the colour of its class, if it has one.
pub fn coloured_by_class(mut diagram: Option<Diagram>, class: impl Fn(StateId) -> Option<usize>) -> Option<Diagram> {
    for (index, state) in diagram.iter_mut().flat_map(|diagram| &mut diagram.states).enumerate() {
        state.class = class(StateId::new(index));
    }
    diagram
}

/// The diagram of `staged`, marked as the one that the layout of its series should suit best.
pub fn lead_diagram(staged: &Staged) -> Option<Diagram> {
    diagram(staged).map(|diagram| Diagram { is_lead: true, ..diagram })
}

/// Hides the added trap state, which is the last state, if its arrows would crowd the others. The tables still show it.
pub fn without_crowding_trap(mut diagram: Option<Diagram>, has_added_trap: bool) -> Option<Diagram> {
    /// A few arrows into the trap state still leave the figure readable.
    const MAX_ARROWS: usize = 4;
    if let Some(Diagram { states, edges, .. }) = diagram.as_mut().filter(|_| has_added_trap) {
        let trap = states.len() - 1;
        if edges.iter().filter(|edge| edge.to == trap).count() > MAX_ARROWS {
            states[trap].mark = Mark::Hidden;
        }
    }
    diagram
}

/// Hides what a construction has yet to find: all states but the first `known`, and the arrows for which `is_to_come`
/// holds.
pub fn hide_undiscovered(diagram: &mut Option<Diagram>, known: usize, is_to_come: impl Fn(usize, usize) -> bool) {
    let Some(diagram) = diagram else { return };
    for state in &mut diagram.states[known..] {
        state.mark = Mark::Hidden;
    }
    for edge in diagram.edges.iter_mut().filter(|edge| is_to_come(edge.from, edge.to)) {
        edge.mark = Mark::Hidden;
    }
}

/// An empty list of edges for `with_highlights`, with the types filled in.
pub fn no_edges<S>() -> [(S, [Symbol; 0], S); 0] {
    []
}
