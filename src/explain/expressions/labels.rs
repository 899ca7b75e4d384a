//! Abbreviates the expressions on arrows during state elimination: a long one gets a name such as R₁.

use crate::automaton::{Alphabet, NfaState, show};
use crate::explain::notation::{formula, subscript_text};
use crate::explain::phrase::{Phrase, say};
use crate::explain::request::Request;
use crate::textbook::eliminate::GeneralizedNfa;
use crate::textbook::expression::{Expression, Token};

/// The longest label without a name. A longer label would force the states of a figure far apart.
const MAX_CHARS: usize = 16;

/// The names given so far, and the notation that expressions are written in.
pub struct LabelNames<'a> {
    alphabet: &'a Alphabet,
    /// The course's sign for a choice.
    or: String,
    /// The course's letter for the names.
    letter: String,
    /// What each name stands for.
    named: Vec<Expression>,
}

impl<'a> LabelNames<'a> {
    pub fn new(alphabet: &'a Alphabet, request: &Request) -> Self {
        let [or, letter] = [say!("letter.or"), say!("letter.expression")].map(|letter| request.plain_text(&letter));
        Self { alphabet, or, letter, named: Vec::new() }
    }

    pub fn name_count(&self) -> usize {
        self.named.len()
    }

    /// Replaces each long label of the given `arrows` with a name.
    pub fn shorten(&mut self, now: &mut GeneralizedNfa, arrows: &[(NfaState, NfaState)]) {
        /// Equal labels share a name, but only the first names are searched, so that the work stays linear.
        const MAX_COMPARED: usize = 64;
        for ends in arrows {
            let Some(label) = now.arrows.get_mut(ends) else { continue };
            if label.len() > 1 && self.spelled(label).chars().count() > MAX_CHARS {
                let known = self.named.iter().take(MAX_COMPARED).position(|other| other == label);
                let long = std::mem::replace(label, Expression::named(known.unwrap_or(self.named.len())));
                self.named.extend(known.is_none().then_some(long));
            }
        }
    }

    /// The label, followed by what it stands for if it is a single name.
    pub fn defined(&self, label: &Expression) -> Phrase {
        match label.tokens[..] {
            [Token::Name(number)] => {
                formula(&format!("{} = {}", self.spelled(label), self.spelled(&self.named[number])))
            }
            _ => formula(&self.spelled(label)),
        }
    }

    /// The expression as text. A symbol that looks like an operator is put in quotes.
    pub fn spelled(&self, expression: &Expression) -> String {
        /// Bounds the work on a huge expression. It is more than a page shows.
        const MAX_TOKENS: usize = 1000;
        let (mut text, mut may_join) = (String::new(), false);
        for &token in expression.tokens.iter().take(MAX_TOKENS) {
            let is_operand = matches!(token, Token::Symbol(_) | Token::Name(_) | Token::Open);
            text.extend((may_join && is_operand && self.alphabet.has_long_symbols()).then_some(' '));
            match token {
                Token::Symbol(symbol) => match show::word(self.alphabet, &[symbol]) {
                    sign if sign.contains(|c| "()*|+∅".contains(c) || self.or.contains(c)) => {
                        text += &format!("\"{sign}\"")
                    }
                    plain => text += &plain,
                },
                Token::Name(number) => text.extend([self.letter.clone(), subscript_text(number + 1)]),
                Token::EmptyWord => text.push('ε'),
                Token::Or => text += &self.or,
                Token::Star => text.push('*'),
                Token::Open => text.push('('),
                Token::Close => text.push(')'),
            }
            may_join = !matches!(token, Token::Or | Token::Open);
        }
        text
    }
}
