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

pub use budget::Budget;
pub use eliminate::{eliminate_states, short_expression};
pub use matcher::Matches;
pub use parser::{Joint, Mistake, Operator, Parser};
pub use subexpression::{Subexpression, SubexpressionKind};
pub use terms::{Shape, Term, Terms};
pub use textbook_layout::textbook_places;
pub use thompson::{construct, construct_part};
pub use tree::{Atom, Node, NodeId, Regex, Times};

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
