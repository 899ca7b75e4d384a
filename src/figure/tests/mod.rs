//! Properties of finished figures. Overlaps are checked by sampling the curves finely, independently of the
//! layout's own cost functions.

mod crossings;
mod series;
mod thompson;

use std::ops::ControlFlow;
use std::sync::Arc;

use fastrand::Rng;
use kurbo::{ParamCurve, Point, Rect};

use super::diagram::Pin;
use super::error::{LayoutError, MAX_STATES, TooLarge};
use super::{
    Diagram, DiagramEdge, DiagramState, EdgeShape, Figure, Fonts, LineStyle, Mark, PlacedText, Route, StateShape,
    layout_series, plane,
};
use crate::automaton::{Stopped, monitor};
use crate::load::load;
use crate::pipeline::{Stage, StageOptions, Staged};
use crate::read::{IncludePolicy, ReadOptions};
use crate::testing::for_seeds;

fn layout(diagram: &Diagram) -> Result<Figure, LayoutError> {
    Ok(layout_series(std::slice::from_ref(diagram), &Fonts::default())?.remove(0))
}

fn staged(spec: &str, stage: Stage) -> Staged {
    let loaded = load(spec.as_bytes(), "test.fsa".as_ref(), &ReadOptions::default(), IncludePolicy::Refused);
    loaded.blocks[0].at(stage, StageOptions::default()).unwrap()
}

/// A diagram from edges written as `from-label-to`. The first state named is the start state, and the last is
/// final.
fn diagram(edges: &str) -> Diagram {
    let mut diagram = Diagram::default();
    for edge in edges.split_whitespace() {
        let parts: Vec<_> = edge.split('-').collect();
        let [from, to] = [parts[0], parts[2]].map(|name| {
            let known = diagram.states.iter().position(|state| state.name == name);
            known.unwrap_or_else(|| diagram.add_state(DiagramState::named(name)))
        });
        diagram.edges.push(DiagramEdge::new(from, to, parts[1]));
    }
    diagram.states[0].is_start = true;
    diagram.states.last_mut().unwrap().is_final = true;
    diagram
}

/// A random diagram with long names and labels, loops, opposite edges, further start states and unreachable states.
fn random_diagram(rng: &mut Rng, states: usize) -> Diagram {
    let mut diagram = Diagram::default();
    let long_names = rng.u8(..3) == 0;
    for state in 0..states {
        let name = if long_names { format!("{{{}{state}}}", "q1,".repeat(rng.usize(..7))) } else { state.to_string() };
        diagram.add_state(DiagramState {
            is_start: state == 0 || rng.u8(..15) == 0,
            is_final: rng.bool(),
            ..DiagramState::named(name)
        });
    }
    let first_reached = if rng.u8(..4) == 0 { 2 } else { 1 };
    let mut pairs: Vec<_> = (first_reached..states).map(|to| (rng.usize(..to), to)).collect();
    pairs.extend((0..rng.usize(..=states + 2)).map(|_| (rng.usize(..states), rng.usize(..states))));
    pairs.sort_unstable();
    pairs.dedup();
    let labels = ["a", "b", "ε", "a, b", "digit", "m, n, r, s"];
    diagram.edges =
        pairs.into_iter().map(|(from, to)| DiagramEdge::new(from, to, labels[rng.usize(..labels.len())])).collect();
    diagram
}

/// Points along an edge's curve, a few points apart at most.
fn samples(edge: &EdgeShape) -> Vec<Point> {
    let along = |segment: kurbo::PathSeg| {
        let count = 24 + segment.start().distance(segment.end()) as u32 / 3;
        (0..=count).map(move |step| segment.eval(f64::from(step) / f64::from(count)))
    };
    edge.curve.segments().flat_map(along).collect()
}

/// Asserts that nothing overlaps or leaves the frame, that names fit their states, that edges end on their states,
/// and that labels lie near their edges.
#[track_caller]
fn assert_no_overlaps(figure: &Figure) {
    let inside = |state: &StateShape, point: Point| {
        let (offset, radii) = (point - state.outline.centre, state.outline.radii);
        (offset.x / radii.x).powi(2) + (offset.y / radii.y).powi(2) < 0.95
    };
    assert!(!figure.has_overlaps);
    let frame = figure.size.to_rect();
    let labels: Vec<Rect> = figure.edges.iter().flat_map(|edge| &edge.label).map(PlacedText::bounds).collect();
    for (index, state) in figure.states.iter().enumerate() {
        let (name, outline) = (state.name.bounds(), state.outline.bounds());
        assert!(frame.contains_rect(outline) && inside(state, name.origin()), "state {index} does not fit");
        assert!(
            figure.states[..index]
                .iter()
                .all(|other| !inside(other, state.outline.border(other.outline.centre - state.outline.centre)))
        );
        let touches = |label: &Rect| inside(state, plane::nearest_in_rect(*label, state.outline.centre));
        assert!(!labels.iter().any(touches), "a label lies on state {index}");
    }
    for (index, label) in labels.iter().enumerate() {
        assert!(frame.contains_rect(*label) && !labels[..index].iter().any(|other| other.overlaps(*label)));
    }
    for (index, edge) in figure.edges.iter().enumerate() {
        let points = samples(edge);
        let reach = edge.curve.control_box();
        let states: Vec<_> = figure.states.iter().filter(|state| state.outline.bounds().overlaps(reach)).collect();
        let labels: Vec<_> = labels.iter().filter(|label| label.overlaps(reach)).collect();
        for &point in &points {
            assert!(frame.contains(point), "edge {index} leaves the frame");
            assert!(!states.iter().any(|state| inside(state, point)), "edge {index} runs through a state");
            assert!(!labels.iter().any(|label| label.contains(point)), "edge {index} runs through a label");
        }
        for (state, end) in [(edge.from, points[0]), (edge.to, points[points.len() - 1])] {
            assert!(figure.states[state].outline.gap_to_point(end).abs() < 0.01, "edge {index} misses its state");
        }
        if let Some(label) = edge.label.as_ref().map(PlacedText::bounds) {
            let is_close = |point: &Point| plane::nearest_in_rect(label, *point).distance(*point) < 9.0;
            assert!(points.iter().any(is_close), "the label of edge {index} has strayed");
        }
    }
}

/// Lays out a diagram, checks it for overlaps, and returns the centres of its states.
fn centres(diagram: &Diagram) -> Vec<Point> {
    let figure = layout(diagram).unwrap();
    assert_no_overlaps(&figure);
    figure.states.iter().map(|state| state.outline.centre).collect()
}

fn is_a_row(centres: &[Point]) -> bool {
    centres.windows(2).all(|pair| pair[0].x < pair[1].x && pair[0].y == pair[1].y)
}

#[test]
fn nothing_collides_in_small_random_automata() {
    for_seeds(24, |rng| {
        let states = rng.usize(1..=8);
        assert_no_overlaps(&layout(&random_diagram(rng, states)).unwrap());
    });
}

#[test]
fn no_label_could_belong_to_two_edges() {
    for_seeds(10, |rng| {
        let states = rng.usize(3..=8);
        let mut diagram = random_diagram(rng, states);
        for edge in &mut diagram.edges {
            edge.label = "a".into();
        }
        let figure = layout(&diagram).unwrap();
        for (own, label) in figure.edges.iter().map(|edge| edge.label.as_ref().unwrap().bounds()).enumerate() {
            let gap = |edge: &EdgeShape| {
                let gaps = samples(edge).into_iter().map(|point| plane::nearest_in_rect(label, point).distance(point));
                gaps.fold(f64::MAX, f64::min)
            };
            let gaps: Vec<_> = figure.edges.iter().map(gap).collect();
            assert!(gaps.iter().enumerate().all(|(edge, &gap)| edge == own || gap > 1.5 * gaps[own]), "label {own}");
        }
    });
}

#[test]
fn a_small_automaton_takes_little_room() {
    let size = layout(&diagram("0-b-0 0-a-1 1-a-1 1-b-2 2-a-1 2-b-3 3-a-1 3-b-0")).unwrap().size;
    assert!(size.width <= 260.0 && size.height <= 160.0, "{size}");
}

#[test]
#[ignore = "slow in a debug build"]
fn nothing_collides_in_many_random_automata() {
    for_seeds(60, |rng| {
        let states = rng.usize(3..=14);
        assert_no_overlaps(&layout(&random_diagram(rng, states)).unwrap());
    });
}

#[test]
fn nothing_collides_in_layers() {
    for_seeds(6, |rng| {
        let states = rng.usize(41..=60);
        assert_no_overlaps(&layout(&random_diagram(rng, states)).unwrap());
    });
}

#[test]
fn nothing_collides_among_careless_pins() {
    for_seeds(24, |rng| {
        let states = rng.usize(2..=7);
        let mut diagram = random_diagram(rng, states);
        let (extent, free) = ([0.0, 0.5, 4.0, 1e300][rng.usize(..4)], rng.usize(..2));
        for state in &mut diagram.states[free..] {
            state.pin = Some(Pin { x: rng.f64() * extent, y: rng.f64() * extent });
        }
        assert_no_overlaps(&layout(&diagram).unwrap());
    });
}

#[test]
fn a_chain_is_a_straight_line() {
    assert!(is_a_row(&centres(&diagram("0-a-1 1-b-2 2-c-3 3-d-4"))));
    assert!(is_a_row(&centres(&diagram("0-b-0 0-a-1 1-a-1 1-b-2 2-a-1 2-b-3 3-a-1 3-b-0"))));
}

#[test]
fn a_parent_in_a_tree_lies_between_its_children() {
    let at = centres(&diagram("0-a-1 0-b-2 1-c-3 1-d-4 2-e-5 2-f-6"));
    for (parent, first, second) in [(0, 1, 2), (1, 3, 4), (2, 5, 6)] {
        assert!(at[first].y < at[second].y && at[first].x == at[second].x && at[parent].x < at[first].x);
        assert_eq!(at[parent].y, at[first].midpoint(at[second]).y);
    }
}

#[test]
fn a_cycle_is_a_ring_with_the_start_at_its_left() {
    let at = centres(&diagram("0-a-1 1-a-2 2-a-3 3-a-4 4-a-5 5-a-0"));
    let middle = at[0].midpoint(at[3]);
    assert!(at.iter().all(|point| (point.distance(middle) - (middle.x - at[0].x)).abs() < 1.0));
}

#[test]
fn opposite_edges_bend_apart() {
    let edges = layout(&diagram("0-a-1 1-b-0")).unwrap().edges;
    assert!(matches!(edges[0].route, Route::Arc(_)) && edges[0].route == edges[1].route);
}

#[test]
fn a_trap_lies_below_the_way_to_the_final_state() {
    let mut diagram = diagram("0-b-t t-a,b-t 0-a-1 1-a-t 1-b-2 2-a,b-t");
    diagram.states[1].is_trap = true;
    let at = centres(&diagram);
    assert!(is_a_row(&[at[0], at[2], at[3]]) && at[1].y > at[0].y);
}

#[test]
fn short_names_get_circles_of_one_size_and_long_ones_ovals() {
    let figure = layout(&diagram("0-a-q10 q10-b-{1a,3,4}")).unwrap();
    let [short, longer, long] = [0, 1, 2].map(|state| figure.states[state].outline);
    assert!(short.is_circle() && short.radii == longer.radii && !long.is_circle());
}

#[test]
fn pins_keep_their_shape_with_y_upward() {
    let mut diagram = diagram("0-a-1 1-b-2 2-c-3");
    for (state, (x, y)) in diagram.states.iter_mut().zip([(2.0, 0.0), (0.0, 1.0), (0.0, -1.5)]) {
        state.pin = Some(Pin { x, y });
    }
    let at = centres(&diagram);
    let unit = (at[0].x - at[1].x) / 2.0;
    assert_eq!((at[1] - at[0], at[2] - at[0]), ((-2.0 * unit, -unit).into(), (-2.0 * unit, 1.5 * unit).into()));
    assert!(unit > 0.0);
}

#[test]
fn a_dashed_link_runs_beside_a_straight_edge() {
    let mut diagram = diagram("0-a-1 1--0");
    diagram.edges[1].line = LineStyle::Dashed;
    let figure = layout(&diagram).unwrap();
    assert_no_overlaps(&figure);
    assert!(figure.edges[0].route == Route::Straight && matches!(figure.edges[1].route, Route::Arc(_)));
}

#[test]
fn marks_do_not_move_anything() {
    let mut diagram = diagram("0-a-1 0-b-2 1-a-2 2-b-0");
    let plain = centres(&diagram);
    diagram.highlight(&[0, 1, 2]);
    assert_eq!(centres(&diagram), plain);
}

#[test]
fn empty_diagrams_and_series_have_layouts() {
    assert!(layout(&Diagram::default()).unwrap().size.area() > 0.0);
    assert_eq!(layout_series(&[], &Fonts::default()), Ok(Vec::new()));
}

#[test]
fn the_longest_chain_is_drawn_and_a_longer_or_tangled_one_refused() {
    let chain = |count: usize| Diagram {
        states: (0..count).map(|state| DiagramState::named(state.to_string())).collect(),
        edges: (1..count).map(|state| DiagramEdge::new(state - 1, state, "a")).collect(),
        ..Diagram::default()
    };
    let figure = layout(&chain(MAX_STATES)).unwrap();
    assert!(is_a_row(&figure.states.iter().map(|state| state.outline.centre).collect::<Vec<_>>()));
    assert_eq!(layout(&chain(MAX_STATES + 1)), Err(TooLarge::Size.into()));
    let mut tangled = chain(1000);
    tangled.edges.extend((2..1000).map(|state| DiagramEdge::new(0, state, "b")));
    assert_eq!(layout(&tangled), Err(TooLarge::Tangled.into()));
}

#[test]
fn searched_pinned_and_layered_layouts_can_be_cancelled() {
    let cancel: monitor::Monitor = Arc::new(|_| ControlFlow::Break(()));
    let mut pinned = diagram("0-a-1 1-b-0");
    for (x, state) in [0.0, 1.0].into_iter().zip(&mut pinned.states) {
        state.pin = Some(Pin { x, y: 0.0 });
    }
    for diagram in [diagram("0-a-1 1-b-2 2-a-0"), pinned, random_diagram(&mut Rng::with_seed(1), 60)] {
        assert_eq!(monitor::with_monitor(Some(&cancel), || layout(&diagram)), Err(Stopped::Cancelled.into()));
    }
}

#[test]
fn one_symbol_of_a_label_is_highlighted_without_moving_anything() {
    let staged = staged("nfa n { start p; final q; p -> q : 0, [a-f], x, ε; q -> p : y }", Stage::Source);
    let (plain, [p, q]) = (Diagram::of(&staged), [0, 1].map(crate::automaton::StateId::new));
    for (symbols, highlighted) in [("x", "x"), ("c", "a–f"), ("", "ε")] {
        let mut diagram = plain.clone();
        diagram.highlight_transition(&staged, p, &staged.alphabet().split(symbols).unwrap(), q);
        let figure = layout(&diagram).unwrap();
        assert!(
            figure.description().ends_with(&format!("Highlighted: p to q on {highlighted}.")),
            "{}",
            figure.description()
        );
        assert_eq!(figure.edges[0].bounds(), layout(&plain).unwrap().edges[0].bounds());
    }
}

#[test]
fn right_to_left_labels_keep_their_marks_and_their_order() {
    let staged = staged(r#"nfa n { start p; final q; p -> q : "שלום!", "(ש" }"#, Stage::Source);
    let figure = layout(&Diagram::of(&staged)).unwrap();
    let line = figure.edges[0].label.as_ref().unwrap().lines().next().unwrap();
    assert_eq!(line.iter().map(|segment| &*segment.piece.text).collect::<Vec<_>>(), ["(ש", ", ", "שלום!"]);
    // The exclamation mark ends its word, and so is drawn first.
    assert_eq!(Some(figure.fonts.shape("שלום!")[0].glyphs[0].id), super::text::Font::shipped().glyph('!'));
}

#[test]
fn pinning_each_state_where_it_lies_keeps_the_shape() {
    for_seeds(6, |rng| {
        let mut diagram = random_diagram(rng, 5);
        let pins = |diagram: &Diagram| {
            let figure = layout(diagram).unwrap();
            figure.states.iter().map(|state| figure.pin_at(state.outline.centre)).collect::<Vec<_>>()
        };
        let free = pins(&diagram);
        for (state, &pin) in diagram.states.iter_mut().zip(&free) {
            state.pin = Some(pin);
        }
        for (before, after) in free.iter().zip(pins(&diagram)) {
            assert!((before.x - after.x).abs() + (before.y - after.y).abs() < 0.03, "{before:?} became {after:?}");
        }
    });
}
