//! Regular expressions as one writes them by hand. Little is simplified: ε is dropped from a sequence, r|r is r, and a
//! star is not added to ε or to another star.

use crate::automaton::Symbol;

/// A sign of a written expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Symbol(Symbol),
    /// Stands for a longer expression, by its number.
    Name(usize),
    EmptyWord,
    Or,
    Star,
    Open,
    Close,
}

/// How tightly the outermost operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Star,
    Symbol,
}

/// An expression as the sequence of its signs, with only the brackets that it needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub tokens: Vec<Token>,
    binding: Binding,
}

impl Expression {
    pub fn word(word: &[Symbol]) -> Self {
        let tokens =
            if word.is_empty() { vec![Token::EmptyWord] } else { word.iter().copied().map(Token::Symbol).collect() };
        Self { tokens, binding: if word.len() > 1 { Binding::Sequence } else { Binding::Symbol } }
    }

    pub fn named(number: usize) -> Self {
        Self { tokens: vec![Token::Name(number)], binding: Binding::Symbol }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The choice between this expression and `other`.
    pub fn or(mut self, other: Self) -> Self {
        if self != other {
            self.tokens.push(Token::Or);
            self.tokens.extend(other.tokens);
            self.binding = Binding::Choice;
        }
        self
    }

    /// The concatenation of this expression and `next`.
    pub fn then(&self, next: &Self) -> Self {
        match (&self.tokens[..], &next.tokens[..]) {
            ([Token::EmptyWord], _) => next.clone(),
            (_, [Token::EmptyWord]) => self.clone(),
            _ => Self {
                tokens: [self.within(Binding::Sequence), next.within(Binding::Sequence)].concat(),
                binding: Binding::Sequence,
            },
        }
    }

    pub fn star(&self) -> Self {
        if self.tokens == [Token::EmptyWord] || self.binding == Binding::Star {
            return self.clone();
        }
        Self { tokens: [self.within(Binding::Star), vec![Token::Star]].concat(), binding: Binding::Star }
    }

    /// The tokens, in brackets if the expression binds less tightly than the operator `outer` around it.
    fn within(&self, outer: Binding) -> Vec<Token> {
        if self.binding < outer {
            [&[Token::Open], &self.tokens[..], &[Token::Close]].concat()
        } else {
            self.tokens.clone()
        }
    }
}
