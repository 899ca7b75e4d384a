//! Detects an intersection or a difference that cannot be what its author meant, such as the `-` in `e-mail`, so
//! that a lint can warn of it.

use super::boolean;
use super::budget::Budget;
use super::thompson::thompson_nfa_of_node;
use super::tree::{Atom, Node, NodeId, Regex};
use crate::automaton::{EpsilonNfa, Limits};
use crate::lower::split;

impl Regex {
    /// Whether the intersection or difference `product` is empty, or has sides that share no word, or has the same
    /// text on both sides. Answers `false` if finding out would need another block or much work.
    pub fn is_empty_or_has_no_effect(&self, product: NodeId) -> bool {
        self.try_has_no_effect(product).unwrap_or(false)
    }

    /// `None` if the question is not decided.
    fn try_has_no_effect(&self, product: NodeId) -> Option<bool> {
        // This and the limits below keep a lint cheap. They are far beyond the words that it is meant for.
        const MAX_NODES: usize = 1000;
        let (Node::Intersection(left, right) | Node::Difference(left, right)) = *self.node(product) else {
            return None;
        };
        (product.0 < MAX_NODES).then_some(())?;
        let within = self.span(product);
        let earlier_nodes = self.nodes.iter().zip(&self.spans).take(product.0);
        if earlier_nodes
            .clone()
            .any(|(node, at)| matches!(node, Node::Atom(Atom::Automaton(_))) && within.contains(&at.start))
        {
            return None;
        }
        let limits = Limits { subsets: 2000, transitions: 50_000, ..Limits::default() };
        let mut budget = Budget::new(limits);
        let mut automaton =
            |node| Some(split(&thompson_nfa_of_node(self, node, &[], &mut budget).ok()?, limits).ok()?.nfa);
        let (whole, sides) = (automaton(product)?, (automaton(left)?, automaton(right)?));
        let shared = boolean::intersection(sides.0, sides.1, &mut budget).ok()?;
        Some(is_empty(&whole) || is_empty(&shared) || self.text_of(left) == self.text_of(right))
    }
}

fn is_empty(nfa: &EpsilonNfa) -> bool {
    let live = nfa.live();
    !nfa.starts.iter().any(|start| live[start.index()])
}
