//! From an expression to an ε-NFA, in the forms of two textbooks. Both join the parts of a concatenation by ε edges,
//! where `regex::thompson` merges their states.
//!
//! - Sipser, *Introduction to the Theory of Computation*, lemma 1.55 with theorems 1.45, 1.47 and 1.49. A part may have
//!   any number of final states.
//! - Hopcroft, Motwani and Ullman, *Introduction to Automata Theory, Languages, and Computation*, theorem 3.7. A part
//!   has exactly one.
//!
//! States are numbered from left to right, and the first operand of a union before the second.

use std::ops::Range;

use crate::automaton::{Edge, NfaState, Symbol};

/// Whose construction it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Book {
    Sipser,
    Hopcroft,
}

/// A node of an expression. An expression is a list of nodes in which each follows its operands, so the root is last.
/// Operands are indices into that list, and no node is used twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operator {
    /// ∅.
    Nothing,
    EmptyWord,
    /// Any one of these symbols.
    OneOf(Vec<Symbol>),
    Concatenation(usize, usize),
    Union(usize, usize),
    Star(usize),
}

/// The automaton of one node.
#[derive(Clone, Debug, Default)]
pub struct Fragment {
    /// Its states, including those of its operands. The first is its start state.
    pub states: Range<usize>,
    pub finals: Vec<NfaState>,
    /// The edges that it adds to those of its operands. The label `None` is ε.
    pub edges: Vec<Edge<Option<Symbol>>>,
}

impl Fragment {
    pub fn start(&self) -> NfaState {
        NfaState::new(self.states.start)
    }
}

/// The fragment of each node. The whole NFA has the edges of all of them, and the start and final states of the last.
pub fn construct(expression: &[Operator], book: Book) -> Vec<Fragment> {
    let mut fragments: Vec<Fragment> = Vec::new();
    for (operator, states) in expression.iter().zip(state_ranges(expression, book)) {
        let (start, last) = (NfaState::new(states.start), NfaState::new(states.end - 1));
        let epsilon = |from: NfaState, to: NfaState| Edge { from, label: None, to };
        let from_finals = |node: usize, to: NfaState| {
            fragments[node].finals.iter().map(|&from| epsilon(from, to)).collect::<Vec<_>>()
        };
        let into = |node: usize| vec![epsilon(start, fragments[node].start())];
        let (edges, finals) = match (operator, book) {
            (Operator::Nothing, Book::Sipser) => (vec![], vec![]),
            (Operator::Nothing, Book::Hopcroft) => (vec![], vec![last]),
            (Operator::EmptyWord, Book::Sipser) => (vec![], vec![start]),
            (Operator::EmptyWord, Book::Hopcroft) => (vec![epsilon(start, last)], vec![last]),
            (Operator::OneOf(symbols), _) => (
                symbols.iter().map(|&symbol| Edge { from: start, label: Some(symbol), to: last }).collect(),
                vec![last],
            ),
            (&Operator::Concatenation(first, second), _) => {
                (from_finals(first, fragments[second].start()), fragments[second].finals.clone())
            }
            (&Operator::Union(first, second), Book::Sipser) => (
                [into(first), into(second)].concat(),
                [&fragments[first].finals[..], &fragments[second].finals].concat(),
            ),
            (&Operator::Union(first, second), Book::Hopcroft) => {
                ([into(first), into(second), from_finals(first, last), from_finals(second, last)].concat(), vec![last])
            }
            (&Operator::Star(body), Book::Sipser) => {
                let back = from_finals(body, fragments[body].start());
                ([into(body), back].concat(), [&[start], &fragments[body].finals[..]].concat())
            }
            (&Operator::Star(body), Book::Hopcroft) => {
                let back = from_finals(body, fragments[body].start());
                ([into(body), back, from_finals(body, last), vec![epsilon(start, last)]].concat(), vec![last])
            }
        };
        fragments.push(Fragment { states, finals, edges });
    }
    fragments
}

/// The states of each node. They are counted from the leaves up, and then numbered from the root down.
fn state_ranges(expression: &[Operator], book: Book) -> Vec<Range<usize>> {
    let new_final = usize::from(book == Book::Hopcroft);
    let mut counts: Vec<usize> = Vec::new();
    for operator in expression {
        counts.push(match *operator {
            Operator::Nothing | Operator::EmptyWord => 1 + new_final,
            Operator::OneOf(_) => 2,
            Operator::Concatenation(first, second) => counts[first] + counts[second],
            Operator::Union(first, second) => 1 + counts[first] + counts[second] + new_final,
            Operator::Star(body) => 1 + counts[body] + new_final,
        });
    }
    let mut starts = vec![0; expression.len()];
    for (node, operator) in expression.iter().enumerate().rev() {
        let start = starts[node];
        match *operator {
            Operator::Concatenation(first, second) => (starts[first], starts[second]) = (start, start + counts[first]),
            Operator::Union(first, second) => (starts[first], starts[second]) = (start + 1, start + 1 + counts[first]),
            Operator::Star(body) => starts[body] = start + 1,
            _ => {}
        }
    }
    starts.into_iter().zip(counts).map(|(start, count)| start..start + count).collect()
}
