//! Blocks that are made of other blocks.

use std::sync::Arc;

use super::quotient::left_quotient;
use super::{Block, Body, Expression, NamedNfa, Operand, UnicodeReading, Written, unless_too_large};
use crate::automaton::{Alphabet, Dfa, EpsilonNfa, Limits, SourceNfa, Stopped};
use crate::regex::{Atom, Budget, Notation, Operator, Parser, Regex, RepeatBounds, thompson_nfa};

/// The beginning or the end of a word.
#[derive(Clone, Copy, Debug)]
pub enum WordEnd {
    Left,
    Right,
}

impl Block {
    /// The block of an expression. An atom `Automaton(i)` in `regex` stands for `named[i]`, and the expression's
    /// alphabet must have the symbols of them all.
    pub fn of_expression(
        name: &str,
        notation: Notation,
        regex: Regex,
        named: &[&Self],
        limits: Limits,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        let (mut automata, mut operands) = (Vec::new(), Vec::new());
        for block in named {
            let nfa = block.nfa(limits)?;
            automata.push(nfa.translated(&regex.alphabet));
            let graph = match &block.body {
                Body::Graph(graph) => graph.clone(),
                _ => NamedNfa { is_dfa: true, ..NamedNfa::numbered(SourceNfa::from(&nfa)) },
            };
            operands.push(Operand { name: block.name.clone(), graph });
        }
        let body = Body::Graph(NamedNfa::numbered(thompson_nfa(&regex, &automata, budget)?));
        let written = Some(Written::Expression(Box::new(Expression { notation, regex, operands })));
        Ok(Self { is_regex: true, written, ..Self::new(name, body) })
    }

    /// The block of an expression with one kind of operator, as if a spec had it: `!@only`, a repetition such as
    /// `@only*`, or any other operator between one or more operands.
    pub fn combined(name: &str, operator: Operator, operands: &[&Self], limits: Limits) -> Result<Self, Stopped> {
        let sign: String = match operator {
            Operator::Not => "!".into(),
            Operator::And => " & ".into(),
            Operator::Minus => " - ".into(),
            Operator::Concatenate => " ".into(),
            Operator::Repeat(RepeatBounds::STAR) => "*".into(),
            Operator::Repeat(RepeatBounds { least, most: Some(most) }) => format!("{{{least},{most}}}"),
            Operator::Repeat(RepeatBounds { least, most: None }) => format!("{{{least},}}"),
            _ => " | ".into(),
        };
        let mut pieces = Vec::new();
        for (position, block) in operands.iter().enumerate() {
            pieces.extend((position > 0 || operator == Operator::Not).then(|| (None, sign.clone())));
            pieces.push((Some(position), format!("@{}", block.name)));
        }
        pieces.extend(matches!(operator, Operator::Repeat(_)).then_some((None, sign)));
        let text: String = pieces.iter().map(|(_, piece)| piece.as_str()).collect();
        let (mut parser, mut end) = (Parser::new(&text), 0);
        for (position, piece) in &pieces {
            let start = end + piece.len() - piece.trim_start().len();
            end += piece.len();
            match *position {
                Some(position) => parser.atom(Atom::Automaton(position), start..end),
                None if operator == Operator::Concatenate => {}
                None => {
                    let span = start..start + piece.trim().len();
                    parser.operator(operator, span).ok().expect("the operator has its operands");
                }
            }
        }
        let alphabets = operands.iter().map(|block| block.alphabet(limits)).collect::<Result<Vec<_>, _>>()?;
        let alphabet = Arc::new(Alphabet::union(&alphabets));
        let (regex, _) = parser.finish(alphabet, end..end).ok().expect("the expression is whole");
        let reading = unless_too_large(UnicodeReading::of_expression(&regex, operands, false, limits))?.flatten();
        let block = Self::of_expression(name, Notation::Match, regex, operands, limits, &mut Budget::new(limits))?;
        Ok(Self { unicode_reading: reading.map(Arc::new), ..block })
    }

    /// The block of what remains of this block's words when a word of `divisor` is taken from their `side`.
    pub fn quotient(&self, side: WordEnd, divisor: &Self, limits: Limits) -> Result<Self, Stopped> {
        let divide = |operands: &[EpsilonNfa]| match side {
            WordEnd::Left => left_quotient(&operands[0], &operands[1], limits),
            WordEnd::Right => Ok(left_quotient(&operands[0].reversed(), &operands[1].reversed(), limits)?.reversed()),
        };
        let alphabet = Arc::new(Alphabet::union(&[self.alphabet(limits)?, divisor.alphabet(limits)?]));
        let nfa = divide(&[self.nfa(limits)?.translated(&alphabet), divisor.nfa(limits)?.translated(&alphabet)])?;
        let reading = UnicodeReading::of_operation(&alphabet, &[self, divisor], false, limits, |_, nfas| divide(nfas));
        let unicode_reading = unless_too_large(reading)?.flatten().map(Arc::new);
        Ok(Self { unicode_reading, ..Self::new("quotient", Body::Graph(NamedNfa::numbered(SourceNfa::from(&nfa)))) })
    }

    /// A block with just the states and transitions of `dfa`, which has this block's language, if it makes a smaller
    /// operand. Otherwise each result in a chain of operations would hold all earlier operands.
    pub fn smaller_operand(&self, dfa: &Dfa) -> Option<Self> {
        // An automaton this small costs little, and lessons on the result then show its own states.
        const FEW_STATES: usize = 40;
        let Body::Graph(NamedNfa { nfa, .. }) = &self.body else { return None };
        let size = nfa.graph.state_count() + nfa.graph.edges.len() + nfa.words.items().len();
        if nfa.graph.state_count() <= FEW_STATES || size as u64 <= dfa.state_count() as u64 + dfa.transition_count() {
            return None;
        }
        let graph = NamedNfa { is_dfa: true, ..NamedNfa::numbered(SourceNfa::from(&EpsilonNfa::from(dfa))) };
        Some(Self { unicode_reading: self.unicode_reading.clone(), ..Self::new(&self.name, Body::Graph(graph)) })
    }

    fn alphabet(&self, limits: Limits) -> Result<Arc<Alphabet>, Stopped> {
        Ok(match &self.body {
            Body::Graph(graph) => graph.nfa.graph.alphabet.clone(),
            _ => self.minimal(limits)?.alphabet().clone(),
        })
    }
}

impl EpsilonNfa {
    /// The same automaton over `alphabet`, which must have all of its symbols.
    pub fn translated(&self, alphabet: &Arc<Alphabet>) -> Self {
        let symbols: Vec<_> = self.alphabet.texts().map(|text| alphabet.get(text)).collect();
        Self { alphabet: alphabet.clone(), ..self.map_labels(|label| symbols[label?.index()]) }
    }
}
