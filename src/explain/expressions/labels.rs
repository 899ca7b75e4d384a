//! The expressions on arrows as a lecturer writes them: a long one gets a name, and goes by that.

use crate::automaton::{Alphabet, NfaState, show};
use crate::explain::notation::{formula, subscript_text};
use crate::explain::phrase::{Phrase, say};
use crate::explain::request::Request;
use crate::textbook::eliminate::Generalized;
use crate::textbook::expression::{Expression, Token};

/// A longer label would pull a figure apart.
const MOST_CHARS: usize = 16;

pub struct Labels<'a> {
    alphabet: &'a Alphabet,
    /// The course's sign for a choice, and its letter for names.
    or: String,
    letter: String,
    /// What each name stands for.
    named: Vec<Expression>,
}

impl<'a> Labels<'a> {
    pub fn new(alphabet: &'a Alphabet, request: &Request) -> Self {
        let [or, letter] = [say!("letter.or"), say!("letter.expression")].map(|letter| request.spell(&letter));
        Self { alphabet, or, letter, named: Vec::new() }
    }

    pub fn name_count(&self) -> usize {
        self.named.len()
    }

    /// Names the long labels among `arrows`.
    pub fn shorten(&mut self, now: &mut Generalized, arrows: &[(NfaState, NfaState)]) {
        const MOST_COMPARED: usize = 64;
        for ends in arrows {
            let Some(label) = now.arrows.get_mut(ends) else { continue };
            if label.len() > 1 && self.spelled(label).chars().count() > MOST_CHARS {
                let known = self.named.iter().take(MOST_COMPARED).position(|other| other == label);
                let long = std::mem::replace(label, Expression::named(known.unwrap_or(self.named.len())));
                self.named.extend(known.is_none().then_some(long));
            }
        }
    }

    /// With what it stands for, if it is just a name.
    pub fn defined(&self, label: &Expression) -> Phrase {
        match label.tokens[..] {
            [Token::Name(number)] => {
                formula(&format!("{} = {}", self.spelled(label), self.spelled(&self.named[number])))
            }
            _ => formula(&self.spelled(label)),
        }
    }

    pub fn spelled(&self, expression: &Expression) -> String {
        const MOST_TOKENS: usize = 1000;
        let (mut text, mut may_join) = (String::new(), false);
        for &token in expression.tokens.iter().take(MOST_TOKENS) {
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
