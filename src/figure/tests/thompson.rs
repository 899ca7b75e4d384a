//! Automata that are laid out by their expression's tree.

use kurbo::Shape;

use super::*;

fn random_expression(rng: &mut Rng, depth: u32) -> String {
    let mut several = |between| {
        let operands: Vec<_> = (0..rng.usize(2..=3)).map(|_| random_expression(rng, depth.saturating_sub(1))).collect();
        format!("({})", operands.join(between))
    };
    if depth == 0 {
        return ["a", "b", "ε", "∅", "[a-f]", "[aeiouy]", "\"word\""][rng.usize(..7)].into();
    }
    let inner = several(["|", " "][depth as usize % 2]);
    let inner = if rng.u8(..4) == 0 { random_expression(rng, depth - 1) } else { inner };
    format!("({inner}{})", ["", "", "", "*", "+", "?", "{0,2}", "{2}"][rng.usize(..8)])
}

fn thompson(expression: &str, stage: Stage) -> Diagram {
    Diagram::of(&staged(&format!("regex r {{ match {expression} }}"), stage))
}

fn boxed(mut diagram: Diagram) -> Diagram {
    for group in &mut diagram.groups {
        group.is_boxed = true;
    }
    diagram
}

#[test]
fn subexpressions_come_in_the_order_of_construction_with_their_states() {
    let parts = staged("regex r { match (a|b)* c }", Stage::Source).subexpressions;
    let parts: Vec<_> = parts.iter().map(|part| (&*part.text, part.states.clone(), part.parent)).collect();
    let expected = [
        ("a", 2..=3, Some(2)),
        ("b", 4..=5, Some(2)),
        ("a|b", 1..=6, Some(3)),
        ("(a|b)*", 0..=7, Some(5)),
        ("c", 7..=8, Some(5)),
        ("(a|b)* c", 0..=8, None),
    ];
    assert_eq!(parts, expected);
}

#[test]
fn branches_lie_above_one_another_and_factors_in_a_row() {
    let at = centres(&thompson("(a|b)* c", Stage::Source));
    assert!(is_a_row(&[0, 1, 6, 7, 8].map(|state| at[state])) && is_a_row(&at[2..4]) && is_a_row(&at[4..6]));
    assert_eq!((at[2].x, at[2].midpoint(at[4]).y), (at[4].x, at[1].y));
    assert!(at[2].y < at[4].y);
}

#[test]
fn nothing_collides_and_boxes_nest() {
    for_seeds(40, |rng| {
        let depth = rng.u32(0..=2) + rng.u32(0..=1);
        let expression = random_expression(rng, depth);
        let diagram = thompson(&expression, [Stage::Source, Stage::Split][rng.usize(..2)]);
        if diagram.states.len() > 90 {
            return;
        }
        println!("{expression}");
        assert_no_overlaps(&layout(&diagram).unwrap());
        let figure = layout(&boxed(diagram.clone())).unwrap();
        assert_no_overlaps(&figure);
        let box_frames: Vec<_> = figure.boxes.iter().rev().map(|shape| shape.frame).collect();
        assert_eq!(box_frames.len(), diagram.groups.len());
        for (index, (group, frame)) in diagram.groups.iter().zip(&box_frames).enumerate() {
            assert!(group.parent.is_none_or(|parent| box_frames[parent].contains_rect(*frame)));
            let mut siblings = (0..index).filter(|&other| diagram.groups[other].parent == group.parent);
            assert!(siblings.all(|other| !box_frames[other].overlaps(*frame)));
            let (first, last) = (*group.states.start(), *group.states.end());
            for edge in &figure.edges {
                let is_own = group.states.contains(&edge.from) && group.states.contains(&edge.to);
                // The way back around a repeated part belongs to the repetition.
                if is_own && (edge.from, edge.to) != (last, first) {
                    assert!(frame.inflate(12.0, 0.0).contains_rect(edge.curve.bounding_box()));
                } else {
                    assert!(
                        !samples(edge).into_iter().any(|point| frame.contains(point)),
                        "an edge enters box {index}"
                    );
                }
            }
        }
    });
}

#[test]
fn hidden_parts_keep_their_room_and_are_not_described() {
    let whole = boxed(thompson("a|b", Stage::Source));
    let mut first = whole.clone();
    for state in [0, 3, 4, 5] {
        first.states[state].mark = Mark::Hidden;
    }
    for group in &mut first.groups[1..] {
        group.is_boxed = false;
    }
    let figures = layout_series(&[first, whole], &Fonts::default()).unwrap();
    assert_eq!((figures[0].size, figures[0].boxes[0].frame), (figures[1].size, figures[1].boxes[2].frame));
    assert_eq!(figures[0].description(), "State diagram with 2 states and 1 arrow. States: 1; 2. Arrows: 1 to 2 on a.");
}
