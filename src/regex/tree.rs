//! The syntax tree of a regular expression.

use std::ops::Range;
use std::sync::Arc;

use crate::automaton::{Alphabet, Symbol};

/// The syntax tree of an expression. Its nodes lie in a flat array, children before their parents, so that neither
/// traversing nor dropping it recurses.
#[derive(Clone)]
pub struct Regex {
    pub alphabet: Arc<Alphabet>,
    pub(super) nodes: Vec<Node>,
    pub(super) root: NodeId,
    /// The expression as it was written, but on one line.
    pub(super) text: String,
    /// Where each node lies in the text, without the brackets around it.
    pub(super) spans: Vec<Range<usize>>,
}

impl Regex {
    pub fn root(&self) -> NodeId {
        self.root
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The byte range of a node within [`Self::text`]. It is empty for the `.*` that a complement implies.
    pub fn span(&self, id: NodeId) -> Range<usize> {
        self.spans[id.0].clone()
    }

    pub fn text_of(&self, id: NodeId) -> &str {
        &self.text()[self.span(id)]
    }

    /// Whether it has an intersection, a difference or a complement.
    pub fn has_product(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Intersection(..) | Node::Difference(..)))
    }

    /// The expression with a choice in place of each intersection and difference.
    pub fn with_products_as_choices(&self) -> Self {
        let mut regex = self.clone();
        for node in &mut regex.nodes {
            if let Node::Intersection(left, right) | Node::Difference(left, right) = *node {
                *node = Node::Choice(vec![left, right]);
            }
        }
        regex
    }

    /// The expression over `alphabet`, which must begin with the symbols of its own. Its classes, from left to right,
    /// gain the symbols that `added` yields.
    pub fn extended<'a>(&self, alphabet: Arc<Alphabet>, added: impl IntoIterator<Item = &'a [Symbol]>) -> Self {
        let mut regex = Self { alphabet, ..self.clone() };
        let classes = regex.nodes.iter_mut().filter_map(|node| match node {
            Node::Atom(Atom::OneOf(symbols)) => Some(symbols),
            _ => None,
        });
        classes.zip(added).for_each(|(symbols, added)| symbols.extend(added));
        regex
    }
}

/// The index of a node in its [`Regex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(super) usize);

/// A node of the syntax tree.
#[derive(Clone)]
pub enum Node {
    Atom(Atom),
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
    Repeat(NodeId, RepeatBounds),
    Intersection(NodeId, NodeId),
    /// The words of the first that the second lacks. A complement is the difference from `.*`.
    Difference(NodeId, NodeId),
}

/// A leaf of the syntax tree.
#[derive(Clone)]
pub enum Atom {
    /// `∅`, the empty language.
    Nothing,
    /// These symbols in a row. Without any, it is the empty word.
    Word(Vec<Symbol>),
    /// Any one of these symbols.
    OneOf(Vec<Symbol>),
    /// `.`, any one symbol of the alphabet.
    Any,
    /// A reference to another block, as an index into the automata that [`construct`] is given.
    Automaton(usize),
}

/// How often something is repeated: from `least` to `most` times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RepeatBounds {
    pub least: usize,
    /// `None` if there is no upper bound.
    pub most: Option<usize>,
}

impl RepeatBounds {
    pub const STAR: Self = Self { least: 0, most: None };
    pub const PLUS: Self = Self { least: 1, most: None };
    pub const OPTIONAL: Self = Self { least: 0, most: Some(1) };
}
