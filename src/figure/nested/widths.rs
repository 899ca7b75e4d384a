//! The x coordinate of each state of a Thompson automaton, in points.

use super::tree::{ExpressionPart, ExpressionTree, PartElement};

/// The least visible length of an edge.
const MIN_EDGE_LENGTH: f64 = 32.0;
/// How much longer an edge is than its label.
const LABEL_PADDING: f64 = 22.0;
/// How much wider a box is than its title.
const TITLE_PADDING: f64 = 32.0;
/// How much further out the first and last state of an alternation lie for each branch past the second, so that the
/// edges to the outer branches do not get too steep.
const FORK_WIDTH_PER_BRANCH: f64 = 20.0;

/// The x coordinate of each state's centre.
pub fn columns(tree: &ExpressionTree) -> Vec<f64> {
    // From the leaves up, find the least width of each part.
    let mut min_widths: Vec<f64> = Vec::new();
    for part in &tree.parts {
        let elements = part.elements.iter().map(|&element| min_width(tree, &min_widths, element));
        let content =
            if part.is_choice { elements.fold(0.0, f64::max) + 2.0 * fork_width(tree, part) } else { elements.sum() };
        min_widths.push(content.max(part.title.map_or(0.0, |title| round_up(title.width + TITLE_PADDING))));
    }

    // From the root down, share each part's actual width among its elements, in proportion to their least widths.
    let mut columns = vec![0.0; tree.nodes.len()];
    columns[tree.nodes.len() - 1] = min_widths[tree.parts.len() - 1];
    for part in tree.parts.iter().rev() {
        let (left, right) = (columns[part.first], columns[part.last]);
        let stretch =
            (right - left) / part.elements.iter().map(|&element| min_width(tree, &min_widths, element)).sum::<f64>();
        let mut x = left;
        for &element in &part.elements {
            let (first, last) = match element {
                PartElement::Child(child) => (tree.parts[child].first, tree.parts[child].last),
                PartElement::Gap(state) => (state, state + 1),
            };
            if part.is_choice {
                (columns[first], columns[last]) = (left + fork_width(tree, part), right - fork_width(tree, part));
            } else {
                x += stretch * min_width(tree, &min_widths, element);
                columns[last] = x.round();
            }
        }
    }
    columns
}

/// The least width of an element, from the centre of its first state to that of its last.
fn min_width(tree: &ExpressionTree, min_widths: &[f64], element: PartElement) -> f64 {
    match element {
        PartElement::Child(child) => min_widths[child],
        PartElement::Gap(state) => edge_length(tree, state, state + 1),
    }
}

/// The least distance between the centres of two states that an edge joins.
fn edge_length(tree: &ExpressionTree, from: usize, to: usize) -> f64 {
    round_up(tree.radii[from].x + tree.radii[to].x + MIN_EDGE_LENGTH.max(tree.label(from, to).width + LABEL_PADDING))
}

/// The horizontal distance from an alternation's first state to its branches, and from those to its last state. It
/// grows with the number of rows, including those of nested alternations.
fn fork_width(tree: &ExpressionTree, choice: &ExpressionPart) -> f64 {
    let is_within = |part: &&ExpressionPart| part.is_choice && choice.first <= part.first && part.last <= choice.last;
    let rows = 1 + tree.parts.iter().filter(is_within).map(|part| part.elements.len() - 1).sum::<usize>();
    edge_length(tree, choice.first, choice.first + 1) + FORK_WIDTH_PER_BRANCH * rows.saturating_sub(2) as f64
}

/// Rounds up to a whole millimetre in TikZ output.
fn round_up(length: f64) -> f64 {
    (length / 4.0).ceil() * 4.0
}
