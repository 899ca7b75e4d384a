//! Regular expressions with intersection and complement, and the conversions between them and automata.
//!
//! - From text to an automaton: [`Parser`] builds a [`Regex`] from the tokens of any notation, and [`construct`]
//!   applies Thompson's construction to it.
//! - From an automaton to an expression: [`eliminate_states`] gives a [`Term`], which is simplified as it is built.

mod boolean;
mod budget;
mod eliminate;
mod matcher;
mod no_effect;
mod parser;
mod subexpression;
mod terms;
mod textbook_layout;
mod thompson;
mod tree;

pub use boolean::{intersection, minimized_if_cheap};
pub use budget::Budget;
pub use eliminate::{eliminate_states, short_expression};
pub use matcher::SubstringSet;
pub use parser::{Operator, Parser, ProductOperator, RegexSyntaxError};
pub use subexpression::{Subexpression, SubexpressionKind};
pub use terms::{Term, TermKind, Terms};
pub use textbook_layout::textbook_positions;
pub use thompson::{thompson_nfa, thompson_nfa_of_node};
pub use tree::{Atom, Node, NodeId, Regex, RepeatBounds};

use crate::automaton::choices;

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
