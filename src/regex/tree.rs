//! The syntax tree of a regular expression.

use std::ops::Range;
use std::sync::Arc;

use crate::automaton::{Alphabet, Symbol};

/// The syntax tree of an expression. Its nodes lie in a flat array, children before their parents, so that neither
/// traversing nor dropping it recurses.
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
}

/// The index of a node in its [`Regex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(super) usize);

/// A node of the syntax tree.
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
