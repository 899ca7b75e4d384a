//! Regular expressions with intersection and complement, and the way from one to an automaton.

mod arrangement;
mod boolean;
mod eliminate;
mod idle;
mod matcher;
mod parser;
mod subexpression;
mod terms;
mod thompson;

use std::ops::Range;
use std::sync::Arc;

pub use arrangement::textbook_places;
pub use eliminate::{eliminate_states, short_expression};
pub use matcher::Matches;
pub use parser::{Mistake, Operator, Parser};
pub use subexpression::Subexpression;
pub use subexpression::SubexpressionKind;
pub use terms::{Shape, Term, Terms};
pub use thompson::construct;
pub use thompson::construct_part;

use crate::automaton::{Alphabet, Cost, Limits, Stopped, Symbol, choices};

choices! {
    /// The ways of writing a regular expression, each named after its statement in a spec.
    pub enum Notation {
        /// fsac's own: `(a|b)* abb`
        Match = "match",
        /// As on a blackboard: `(a+b)*abb`
        Textbook = "textbook",
        /// As in programming languages: `[ab]*abb`
        Pattern = "pattern",
    }
    default Match
}

/// A tree in a flat array, so that neither walking nor dropping it recurses.
pub struct Regex {
    pub alphabet: Arc<Alphabet>,
    nodes: Vec<Node>,
    root: NodeId,
    /// As written, but on one line.
    text: String,
    /// Where each node lies in the text, without the brackets around it.
    spans: Vec<Range<usize>>,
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

    /// Within [`Self::text`]. Empty for the `.*` that a complement implies.
    pub fn span(&self, id: NodeId) -> Range<usize> {
        self.spans[id.0].clone()
    }

    pub fn text_of(&self, id: NodeId) -> &str {
        &self.text()[self.span(id)]
    }
}

/// An intersection or a difference, with the span of its operator in the source.
pub struct Joint {
    pub node: NodeId,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(usize);

pub enum Atom {
    /// `∅`
    Nothing,
    /// No symbols are the empty word.
    Word(Vec<Symbol>),
    OneOf(Vec<Symbol>),
    /// `.`
    Any,
    /// The position of an automaton among those that [`construct`] is given.
    Automaton(usize),
}

/// How often something is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Times {
    pub least: usize,
    pub most: Option<usize>,
}

impl Times {
    pub const STAR: Self = Self { least: 0, most: None };
    pub const PLUS: Self = Self { least: 1, most: None };
    pub const OPTIONAL: Self = Self { least: 0, most: Some(1) };
}

pub enum Node {
    Atom(Atom),
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
    Repeat(NodeId, Times),
    Intersection(NodeId, NodeId),
    /// A complement is the difference from `.*`.
    Difference(NodeId, NodeId),
}

/// What the expressions of one input have used of the limits. They share it, since a short line
/// can ask for millions of states, and a file can hold thousands of such lines.
pub struct Budget {
    limits: Limits,
    states: usize,
    edges: usize,
    /// Subsets built on the way to a complement.
    subsets: usize,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, states: 0, edges: 0, subsets: 0 }
    }

    fn spend(&mut self, states: usize, edges: usize) -> Result<(), Stopped> {
        self.states += states;
        self.edges += edges;
        self.limits.check_subsets(self.states)?;
        // An edge is held twice over before the first stage is reached.
        self.limits.check_cost(self.edges, Cost::transitions_each(2, "edges made from expressions"))
    }
}
