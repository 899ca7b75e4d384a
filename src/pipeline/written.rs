//! The expression or the grammar that a block's automaton was made from.

use super::NamedNfa;
use crate::automaton::{NfaState, Symbol};
use crate::regex::{Notation, Regex};

/// What a block's automaton was constructed from. Lessons show it, and grading looks at its kind.
pub enum Written {
    Expression(Box<Expression>),
    Grammar(Grammar),
}

/// A regular expression as it was parsed.
pub struct Expression {
    pub notation: Notation,
    pub regex: Regex,
    /// The blocks that it names with `@`. The atom `Automaton(i)` stands for the one at position `i`.
    pub operands: Vec<Operand>,
}

/// A block that an expression names, over its own alphabet.
pub struct Operand {
    pub name: String,
    pub graph: NamedNfa,
}

/// A regular grammar. Nonterminal `n` is state `n` of the block's automaton, and the first is the start symbol. If
/// some rule has no nonterminal on its right, the automaton has one more state: the final state of a right-linear
/// grammar, or the start state of a left-linear one.
pub struct Grammar {
    pub linearity: Linearity,
    pub nonterminals: usize,
    /// One for each alternative, in the order written.
    pub rules: Vec<Production>,
}

/// The side on which the rules have their nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    Right,
    Left,
}

/// `left -> word next`, or in a left-linear grammar `left -> next word`.
#[derive(Clone, Debug)]
pub struct Production {
    pub left: NfaState,
    pub word: Vec<Symbol>,
    pub next: Option<NfaState>,
}
