//! Several diagrams that are laid out together.

use kurbo::Vec2;

use super::*;

fn series(diagrams: &[Diagram]) -> Vec<Figure> {
    layout_series(diagrams, &Fonts::default()).unwrap()
}

/// The diagram of the first `states` states, with the edges between them.
fn part_of(whole: &Diagram, states: usize) -> Diagram {
    let edges = whole.edges.iter().filter(|edge| edge.from.max(edge.to) < states);
    Diagram { states: whole.states[..states].to_vec(), edges: edges.cloned().collect(), ..Diagram::default() }
}

fn with_trap(mut diagram: Diagram) -> Diagram {
    let trap = diagram.add_state(DiagramState { is_trap: true, ..DiagramState::named("∅") });
    diagram.edges.extend([0, trap - 1, trap].map(|from| DiagramEdge::new(from, trap, "c")));
    diagram
}

/// For each pair of the first `states` states, the signs of their offset on both axes.
fn arrangement(figure: &Figure, states: usize) -> Vec<Vec2> {
    let centres = || figure.states[..states].iter().map(|state| state.outline.centre);
    let sign = |length: f64| if length.abs() < 1.0 { 0.0 } else { length.signum() };
    centres().flat_map(|a| centres().map(move |b| Vec2::new(sign(a.x - b.x), sign(a.y - b.y)))).collect()
}

#[test]
fn a_series_keeps_its_frame_and_each_state_its_place() {
    for_seeds(6, |rng| {
        let whole = random_diagram(rng, 6);
        let mut diagrams: Vec<_> = (0..[3, 200][rng.usize(..2)]).map(|index| part_of(&whole, 1 + index % 6)).collect();
        for diagram in &mut diagrams {
            diagram.edges.retain(|_| rng.u8(..4) > 0);
        }
        for pair in series(&diagrams).windows(2).take(12) {
            assert_no_overlaps(&pair[1]);
            assert_eq!(pair[0].size, pair[1].size);
            assert!(pair[0].states.iter().zip(&pair[1].states).all(|(a, b)| a.outline == b.outline));
        }
    });
}

#[test]
fn an_automaton_that_grows_ends_as_it_is_drawn_alone() {
    for_seeds(4, |rng| {
        let whole = random_diagram(rng, 5);
        let diagrams: Vec<_> = (0..=5).map(|states| part_of(&whole, states)).collect();
        assert_eq!(series(&diagrams)[5], layout(&whole).unwrap());
    });
}

#[test]
fn a_trap_is_fitted_around_the_automaton_as_it_is_drawn_alone() {
    for_seeds(6, |rng| {
        let partial = random_diagram(rng, 5);
        let alone = arrangement(&layout(&partial).unwrap(), 5);
        for figure in series(&[partial.clone(), with_trap(partial)]) {
            assert_no_overlaps(&figure);
            assert_eq!(arrangement(&figure, 5), alone);
        }
    });
}

#[test]
fn a_diagram_that_asks_to_lead_keeps_its_own_arrangement() {
    let (chain, other) = (diagram("0-a-1 1-b-2 2-c-3"), diagram("0-a-2 2-a-0 0-b-3 3-b-4 4-c-1"));
    let figures = series(&[other, Diagram { is_lead: true, ..chain }]);
    assert_no_overlaps(&figures[0]);
    assert!(is_a_row(&figures[1].states.iter().map(|state| state.outline.centre).collect::<Vec<_>>()));
}

#[test]
fn diagrams_with_no_state_in_common_do_not_disturb_each_other() {
    let diagrams = [diagram("0-a-1 1-b-2 2-a-0"), diagram("{p,q,r,s}-a-q"), diagram("0-a-1 1-b-2 2-a-0")];
    for (figure, diagram) in series(&diagrams).into_iter().zip(&diagrams) {
        assert_eq!(figure, layout(diagram).unwrap());
    }
}
