//! The expression tree of a series, with the sizes of its states, labels and titles. Each arrow is assigned to the
//! subexpression that draws it.

use std::collections::BTreeMap;

use kurbo::{Size, Vec2};

use crate::figure::diagram::{Diagram, StateGroup};
use crate::figure::graph::{DiagramMapping, LayoutGraph, TITLE_WIDTH};
use crate::figure::text::{Fonts, TextBlock};
use crate::figure::traversal::inverse_permutation;

/// The subexpressions of a Thompson automaton. States have their numbers from the diagram that has the groups.
pub struct ExpressionTree {
    /// The subexpressions, children before their parent and the root last.
    pub parts: Vec<ExpressionPart>,
    /// Each state's node in the graph.
    pub nodes: Vec<usize>,
    /// Half the width and height of each state.
    pub radii: Vec<Vec2>,
    /// For each pair of states that an arrow joins, the size of its largest label in the series.
    pub labels: BTreeMap<(usize, usize), Size>,
}

/// One subexpression. It has the states from `first` to `last`.
pub struct ExpressionPart {
    pub first: usize,
    pub last: usize,
    /// Whether it is an alternation.
    pub is_choice: bool,
    /// The branches of an alternation from top to bottom, or else the elements of its row from left to right.
    pub elements: Vec<PartElement>,
    /// The source and target of each arrow that does not lead to the next state in the row, shortest first.
    pub detours: Vec<(usize, usize)>,
    /// The size of its title, if any diagram draws its box.
    pub title: Option<Size>,
}

/// One element of a part.
#[derive(Clone, Copy)]
pub enum PartElement {
    /// A subexpression, by its index in [`ExpressionTree::parts`].
    Child(usize),
    /// The gap from this state to the next, which an arrow may or may not cross.
    Gap(usize),
}

impl ExpressionTree {
    /// `None` if the graph has pins, or if no diagram has groups that account for every node and link.
    pub fn of(graph: &LayoutGraph, diagrams: &[&Diagram], mappings: &[DiagramMapping], fonts: &Fonts) -> Option<Self> {
        let is_whole = |diagram: &&Diagram| !diagram.groups.is_empty() && diagram.states.len() == graph.nodes.len();
        let position = diagrams.iter().position(is_whole).filter(|_| !graph.has_pins())?;
        let (whole, nodes) = (diagrams[position], mappings[position].nodes.clone());
        let mut labels: BTreeMap<_, _> = whole.edges.iter().map(|edge| ((edge.from, edge.to), Size::ZERO)).collect();
        let states = inverse_permutation(&nodes);
        for link in &graph.links {
            let size = labels.get_mut(&(states[link.from], states[link.to]))?;
            *size = size.max(link.label_size().unwrap_or_default());
        }

        let mut unclaimed: Vec<_> = labels.keys().copied().collect();
        let mut parts = Vec::new();
        for (index, group) in whole.groups.iter().enumerate() {
            // Children come first, so an arrow goes to the innermost group that contains it. But the arrow back
            // from a group's last state to its first belongs to the repetition around it.
            let is_own = |&mut (from, to): &mut (usize, usize)| {
                group.states.contains(&from) && group.states.contains(&to) && group.states != (to..=from)
            };
            let own: Vec<_> = unclaimed.extract_if(.., is_own).collect();
            let boxed = diagrams.iter().filter_map(|diagram| diagram.groups.get(index)).filter(|group| group.is_boxed);
            let title_size = |group: &StateGroup| match group.title.as_str() {
                "" => Size::ZERO,
                title => TextBlock::plain(title, TITLE_WIDTH, fonts).size,
            };
            parts.push(ExpressionPart::new(&whole.groups, index, own, boxed.map(title_size).reduce(Size::max))?);
        }
        let radii = nodes.iter().map(|&node| graph.nodes[node].radii).collect();
        let spans_all = parts.last().is_some_and(|root| (root.first, root.last + 1) == (0, nodes.len()));
        (spans_all && unclaimed.is_empty()).then_some(Self { parts, nodes, radii, labels })
    }

    /// The size of the label between two states, which is zero if there is none.
    pub fn label(&self, from: usize, to: usize) -> Size {
        self.labels.get(&(from, to)).copied().unwrap_or_default()
    }
}

impl ExpressionPart {
    /// The part for `groups[index]`, which draws `arrows`. `None` if Thompson's construction would not make such
    /// arrows: a loop, or one in an alternation that does not join a branch to the first or last state.
    fn new(groups: &[StateGroup], index: usize, arrows: Vec<(usize, usize)>, title: Option<Size>) -> Option<Self> {
        let StateGroup { ref states, is_choice, .. } = groups[index];
        let (first, last) = (*states.start(), *states.end());
        let mut children = (0..index).filter(|&child| groups[child].parent == Some(index)).peekable();
        if is_choice {
            let fans_out = |&(from, to): &(usize, usize)| {
                children.clone().any(|child| {
                    [(first, *groups[child].states.start()), (*groups[child].states.end(), last)].contains(&(from, to))
                })
            };
            let is_sound = arrows.iter().all(fans_out);
            let elements = children.map(PartElement::Child).collect();
            return is_sound.then_some(Self { first, last, is_choice, elements, detours: Vec::new(), title });
        }
        let (mut elements, mut detours, mut state) = (Vec::new(), arrows, first);
        while state < last {
            if let Some(child) = children.next_if(|&child| *groups[child].states.start() == state) {
                elements.push(PartElement::Child(child));
                state = *groups[child].states.end();
            } else {
                elements.push(PartElement::Gap(state));
                detours.retain(|&arrow| arrow != (state, state + 1));
                state += 1;
            }
        }
        detours.sort_by_key(|&(from, to)| from.abs_diff(to));
        let has_loop = detours.iter().any(|(from, to)| from == to);
        (!has_loop).then_some(Self { first, last, is_choice, elements, detours, title })
    }
}
