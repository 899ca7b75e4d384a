//! Lists the subexpressions of an expression, each with the states that Thompson's construction makes for it.
//! Figures and lessons use them to mark those states.

use std::ops::RangeInclusive;

use super::thompson;
use super::tree::{Atom, Node, NodeId, Regex, RepeatBounds};
use crate::automaton::Stopped;

/// A subexpression and its states. The body of a repetition is listed once for each copy of its states.
#[derive(Clone, Debug, PartialEq)]
pub struct Subexpression {
    pub kind: SubexpressionKind,
    /// Its text as it was written, cut short if it is long.
    pub text: String,
    /// Its states, from its start state to its end state. In a sequence, one factor's end is the next factor's
    /// start.
    pub states: RangeInclusive<usize>,
    /// The index of the enclosing subexpression, which comes later in the list.
    pub parent: Option<usize>,
}

/// The outermost operator of a subexpression, or its kind of atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubexpressionKind {
    /// `∅`, the empty language.
    Nothing,
    EmptyWord,
    /// One symbol or several in a row.
    Word,
    /// Any one symbol of a set.
    Class,
    Sequence,
    Choice,
    Repeat(RepeatBounds),
}

/// A longer text is cut short, so that it fits a label.
const MAX_CHARACTERS: usize = 60;
/// More subexpressions than this are of no use to a figure or a lesson.
const MAX_SUBEXPRESSIONS: usize = 1000;

impl Regex {
    /// The subexpressions in the order of construction, children before their parent. The list is empty if the
    /// expression is huge, or if it names a block or has an intersection or difference, since the states of those
    /// do not follow the syntax tree.
    pub fn subexpressions(&self) -> Result<Vec<Subexpression>, Stopped> {
        let kinds: Option<Vec<_>> = self.nodes.iter().map(kind).collect();
        let Some(kinds) = kinds.filter(|kinds| kinds.len() <= MAX_SUBEXPRESSIONS) else { return Ok(Vec::new()) };
        let built = Some(thompson::states_by_node(self)?).filter(|built| built.len() <= MAX_SUBEXPRESSIONS);
        let mut parts: Vec<Subexpression> = Vec::new();
        let mut without_parent: Vec<usize> = Vec::new();
        for (position, (node, states)) in built.into_iter().flatten().enumerate() {
            // Of the subexpressions that have no parent yet, the children of this one are those that begin within
            // it.
            while let Some(child) = without_parent.pop_if(|&mut child| parts[child].states.start() >= states.start()) {
                parts[child].parent = Some(position);
            }
            without_parent.push(position);
            parts.push(Subexpression { kind: kinds[node.0], text: self.short_text_of(node), states, parent: None });
        }
        Ok(parts)
    }

    fn short_text_of(&self, node: NodeId) -> String {
        let text = self.text_of(node);
        text.char_indices().nth(MAX_CHARACTERS).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
    }
}

/// `None` for a node whose states do not follow the syntax tree.
fn kind(node: &Node) -> Option<SubexpressionKind> {
    Some(match node {
        Node::Atom(Atom::Nothing) => SubexpressionKind::Nothing,
        Node::Atom(Atom::Word(word)) if word.is_empty() => SubexpressionKind::EmptyWord,
        Node::Atom(Atom::Word(_)) => SubexpressionKind::Word,
        Node::Atom(Atom::OneOf(_) | Atom::Any) => SubexpressionKind::Class,
        Node::Sequence(_) => SubexpressionKind::Sequence,
        Node::Choice(_) => SubexpressionKind::Choice,
        &Node::Repeat(_, times) => SubexpressionKind::Repeat(times),
        Node::Atom(Atom::Automaton(_)) | Node::Intersection(..) | Node::Difference(..) => return None,
    })
}
