//! Edges cross only where the graph forces them to.

use fastrand::Rng;
use kurbo::Rect;

use super::{assert_no_overlaps, centres, diagram, layout, samples};
use crate::figure::{Compass, Diagram, Figure, Fonts, layout_series, plane};
use crate::testing::for_seeds;

/// Planar automata for which the first search finds no picture without a crossing.
const HARD_PLANAR: [&str; 3] = [
    "0-a-1 0-b-3 1-a-2 1-b-5 2-a-5 2-b-4 3-a-2 3-b-5 4-a-3 4-b-2 5-a-4 5-b-1",
    "0-a-1 0-b-4 1-a-5 1-b-2 2-a-3 2-b-4 3-a-2 3-b-6 4-a-2 4-b-5 5-a-1 5-b-0 6-a-1 6-b-5",
    "0-a-1 0-b-2 1-a-2 1-b-6 2-a-3 2-b-4 3-a-4 3-b-3 4-a-5 4-b-7 5-a-6 5-b-2 6-a-3 6-b-2 7-a-4 7-b-7",
];

fn crossings(figure: &Figure) -> usize {
    let curves: Vec<_> = figure.edges.iter().map(samples).collect();
    let pairs = (0..curves.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
    let count = |(first, second): (usize, usize)| {
        let segments = curves[first].windows(2).flat_map(|a| curves[second].windows(2).map(move |b| (a, b)));
        segments
            .filter(|(a, b)| {
                // Rounding can make distant segments of one straight line seem to cross.
                Rect::from_points(a[0], a[1]).overlaps(Rect::from_points(b[0], b[1]))
                    && plane::segments_cross(a[0], a[1], b[0], b[1])
            })
            .count()
    };
    pairs.map(count).sum()
}

/// A random planar automaton. Each new state goes into a face of a triangulation, and gets edges from or to two or
/// three of that face's corners.
fn random_planar(rng: &mut Rng, states: usize) -> Diagram {
    let (mut edges, mut faces) = ("0-a-1 1-a-2 2-b-0".to_owned(), vec![[0, 1, 2]; 2]);
    for state in 3..states {
        let mut corners = faces.swap_remove(rng.usize(..faces.len()));
        rng.shuffle(&mut corners);
        let [a, b, c] = corners;
        faces.extend([[a, b, state], [b, c, state], [a, c, state]]);
        edges += &format!(" {a}-a-{state} {state}-b-{b}");
        if rng.bool() {
            edges += &format!(" {state}-a-{c}");
        }
    }
    diagram(&edges)
}

#[track_caller]
fn assert_drawn_without_crossings(diagram: &Diagram) {
    let figure = layout(diagram).unwrap();
    assert_no_overlaps(&figure);
    assert_eq!(crossings(&figure), 0, "{}", figure.description());
    assert_eq!(figure.states[0].start, Some(Compass::Left));
}

#[test]
fn small_planar_automata_have_no_crossings() {
    HARD_PLANAR.map(diagram).iter().for_each(assert_drawn_without_crossings);
    for_seeds(6, |rng| {
        let states = rng.usize(5..=8);
        assert_drawn_without_crossings(&random_planar(rng, states));
    });
}

#[test]
fn a_series_keeps_the_detours_of_its_lead_diagram() {
    let lead = Diagram { is_lead: true, ..diagram(HARD_PLANAR[0]) };
    assert_eq!(crossings(&layout_series(&[diagram("0-a-new"), lead], &Fonts::default()).unwrap()[1]), 0);
}

#[test]
fn the_smallest_graphs_that_are_not_planar_have_one_crossing() {
    let complete = "0-a-1 1-a-2 2-a-3 3-a-4 4-a-0 0-b-2 1-b-3 2-b-4 3-b-0 4-b-1";
    let bipartite = "0-a-1 1-a-2 2-a-3 3-a-4 4-a-5 5-a-0 0-b-3 1-b-4 2-b-5";
    for edges in [complete, bipartite] {
        assert_eq!(crossings(&layout(&diagram(edges)).unwrap()), 1, "{edges}");
    }
}

#[test]
fn a_string_matching_automaton_that_is_not_planar_reads_from_left_to_right() {
    // The automaton that finds `abcab`.
    let at = centres(&diagram(
        "0-a-1 1-b-2 2-c-3 3-a-4 4-b-5 0-b,c-0 1-a-1 1-c-0 2-a-1 2-b-0 3-b,c-0 4-a-1 4-c-0 5-a-1 5-b-0 5-c-3",
    ));
    assert!(at.windows(2).all(|pair| pair[0].x <= pair[1].x), "{at:?}");
}
