//! The entry point of the layout. It finds the diagrams that share states, and lays those out together.

use std::collections::{BTreeMap, BTreeSet};

use super::diagram::Diagram;
use super::error::{LayoutError, MAX_EDGES, MAX_STATES, TooLarge};
use super::geometry::Figure;
use super::graph::LayoutGraph;
use super::text::Fonts;
use super::{layout, nested};

/// Lays out one diagram or several, and returns a figure for each.
///
/// Diagrams that have states in common get the same frame. A state keeps its position for as long as it keeps its
/// key, and an edge keeps its route for as long as it keeps its label.
pub fn layout_series(diagrams: &[Diagram], fonts: &Fonts) -> Result<Vec<Figure>, LayoutError> {
    for diagram in diagrams {
        check_size(diagram.states.len(), diagram.edges.len())?;
    }
    let mut figures = BTreeMap::new();
    for mut component in connected_components(diagrams) {
        let lead = lead_diagram(diagrams, &component);
        // With the lead diagram first, its nodes and links get the numbers that they would have alone.
        component.sort_by_key(|&position| Some(position) != lead);
        let related: Vec<_> = component.iter().map(|&position| &diagrams[position]).collect();
        figures.extend(component.into_iter().zip(lay_out(&related, lead.is_some(), fonts)?));
    }
    Ok(figures.into_values().collect())
}

fn check_size(states: usize, edges: usize) -> Result<(), TooLarge> {
    if states <= MAX_STATES && edges <= MAX_EDGES { Ok(()) } else { Err(TooLarge::Size) }
}

/// Lays out diagrams that share states: by their expression's tree if they have one, else around the lead diagram
/// if `first_leads`, and else as one graph.
fn lay_out(diagrams: &[&Diagram], first_leads: bool, fonts: &Fonts) -> Result<Vec<Figure>, LayoutError> {
    let (graph, mappings) = LayoutGraph::union_of(diagrams, fonts);
    check_size(graph.nodes.len(), graph.links.len())?;
    let mut drawing = nested::draw(&graph, diagrams, &mappings, fonts)?;
    if drawing.is_none() && first_leads && diagrams.len() > 1 && !graph.has_pins() {
        drawing = layout::draw_around(&LayoutGraph::union_of(&diagrams[..1], fonts).0, &graph)?;
    }
    let drawing = drawing.map_or_else(|| layout::draw(&graph), Ok)?;
    let (frame, grid) = (drawing.frame(&graph, diagrams), drawing.grid(&graph));
    let figures = diagrams.iter().zip(mappings);
    Ok(figures.map(|(diagram, mapping)| drawing.figure(grid, diagram, mapping, fonts).cropped(frame)).collect())
}

/// Divides the diagrams' indices into connected components, where two diagrams are connected if they share a
/// state's key. An empty diagram is connected to its neighbours in the series.
fn connected_components(diagrams: &[Diagram]) -> Vec<Vec<usize>> {
    let mut components: Vec<(BTreeSet<&str>, Vec<usize>)> = Vec::new();
    for (position, diagram) in diagrams.iter().enumerate() {
        let mut keys: BTreeSet<_> = diagram.states.iter().map(|state| state.key.as_str()).collect();
        let mut positions = vec![position];
        let is_related = |(known, indices): &mut (BTreeSet<_>, Vec<_>)| match keys.is_empty() || known.is_empty() {
            true => indices.contains(&(position - 1)),
            false => !known.is_disjoint(&keys),
        };
        for (known, indices) in components.extract_if(.., is_related).collect::<Vec<_>>() {
            keys.extend(known);
            positions.extend(indices);
        }
        positions.sort_unstable();
        components.push((keys, positions));
    }
    components.into_iter().map(|(_, positions)| positions).collect()
}

/// The index of a component's lead diagram. That is the last one which asks to lead. Otherwise it is the one that
/// contains all the others, apart from trap states, and has the fewest states.
fn lead_diagram(diagrams: &[Diagram], component: &[usize]) -> Option<usize> {
    if let Some(&asking) = component.iter().rfind(|&&position| diagrams[position].is_lead) {
        return Some(asking);
    }
    let structures: Vec<_> = component.iter().map(|&position| (position, structure(&diagrams[position]))).collect();
    let union: BTreeSet<_> = structures.iter().flat_map(|(_, structure)| structure).collect();
    let complete =
        structures.iter().rev().filter(|(_, structure)| structure.len() == union.len()).map(|&(position, _)| position);
    complete.min_by_key(|&position| diagrams[position].states.len())
}

/// A diagram without its trap states, as a set: `(key, None)` for a state, and `(from, Some(to))` for an edge.
fn structure(diagram: &Diagram) -> BTreeSet<(&str, Option<&str>)> {
    let key =
        |state: usize| Some(&diagram.states[state]).filter(|state| !state.is_trap).map(|state| state.key.as_str());
    let states = (0..diagram.states.len()).filter_map(|state| Some((key(state)?, None)));
    states.chain(diagram.edges.iter().filter_map(|edge| Some((key(edge.from)?, Some(key(edge.to)?))))).collect()
}
