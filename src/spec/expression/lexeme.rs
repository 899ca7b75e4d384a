//! The common form into which each notation turns the text of an expression.

use crate::read::lookalikes::Scripts;
use crate::regex::Operator;
use crate::source::Span;
use crate::spec::syntax::{Token, TokenForm};

/// An operand or operator of an expression, in a form that is the same for all notations.
pub enum Lexeme<'a> {
    /// A run of bare symbols, a quoted word or a character class.
    Text(Token<'a>),
    /// Any one symbol of the alphabet: `.` or `Σ`.
    Any(Span),
    /// The empty language, `∅`.
    Nothing(Span),
    /// `@name`, as the position of that block.
    Reference(usize, Span),
    /// An operator or a parenthesis.
    Operator(Operator, Span),
}

impl Lexeme<'_> {
    pub fn span(&self) -> &Span {
        match self {
            Self::Text(Token { span, .. }) | Self::Any(span) | Self::Nothing(span) => span,
            Self::Reference(_, span) | Self::Operator(_, span) => span,
        }
    }

    /// Whether this is the operator `wanted`.
    pub fn is(&self, wanted: Operator) -> bool {
        matches!(self, Self::Operator(operator, _) if *operator == wanted)
    }

    /// The text, if this is a run of symbols without quotes.
    pub fn bare(&self) -> Option<&str> {
        match self {
            Self::Text(token) if token.form == TokenForm::Bare => Some(&token.text),
            _ => None,
        }
    }

    /// Whether an operand can end with this lexeme.
    pub fn ends_operand(&self) -> bool {
        !matches!(self, Self::Operator(..)) || matches!(self, Self::Operator(Operator::Close | Operator::Repeat(_), _))
    }

    /// Whether an operand can begin with this lexeme.
    pub fn begins_operand(&self) -> bool {
        !matches!(self, Self::Operator(..)) || self.is(Operator::Open) || self.is(Operator::Not)
    }
}

/// The writing systems that the expression's symbols use.
pub fn scripts_of(lexemes: &[Lexeme]) -> Scripts {
    let texts =
        lexemes.iter().filter_map(|lexeme| if let Lexeme::Text(token) = lexeme { Some(&token.text) } else { None });
    Scripts::of(texts.flat_map(|text| text.chars()))
}
