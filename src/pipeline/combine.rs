//! Blocks that are made of other blocks.

use std::sync::Arc;

use super::{Block, Body, Expression, NamedNfa, Operand, UnicodeReading, Written, unless_too_large};
use crate::automaton::{Alphabet, EpsilonNfa, Limits, SourceNfa, Stopped};
use crate::regex::{Atom, Budget, Notation, Operator, Parser, Regex, thompson_nfa};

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

    /// The block of the expression `!@only` or `@first OPERATOR @second`, as if a spec had it.
    pub fn combined(name: &str, operator: Operator, operands: &[&Self], limits: Limits) -> Result<Self, Stopped> {
        let sign = match operator {
            Operator::Not => "!",
            Operator::And => " & ",
            Operator::Minus => " - ",
            _ => " | ",
        };
        let mut pieces = Vec::new();
        for (position, block) in operands.iter().enumerate() {
            pieces.extend((position + 1 == operands.len()).then(|| (None, sign.to_owned())));
            pieces.push((Some(position), format!("@{}", block.name)));
        }
        let text: String = pieces.iter().map(|(_, piece)| piece.as_str()).collect();
        let (mut parser, mut end) = (Parser::new(&text), 0);
        for (position, piece) in &pieces {
            let start = end + piece.len() - piece.trim_start().len();
            end += piece.len();
            match *position {
                Some(position) => parser.atom(Atom::Automaton(position), start..end),
                None => parser.operator(operator, start..start + 1).ok().expect("the operator has its operands"),
            }
        }
        let alphabets = operands.iter().map(|block| block.alphabet(limits)).collect::<Result<Vec<_>, _>>()?;
        let alphabet = Arc::new(Alphabet::union(&alphabets));
        let (regex, _) = parser.finish(alphabet, end..end).ok().expect("the expression is whole");
        let reading = unless_too_large(UnicodeReading::of_expression(&regex, operands, false, limits))?.flatten();
        let block = Self::of_expression(name, Notation::Match, regex, operands, limits, &mut Budget::new(limits))?;
        Ok(Self { unicode_reading: reading.map(Arc::new), ..block })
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
