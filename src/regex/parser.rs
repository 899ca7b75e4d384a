//! An operator-precedence parser that all notations of regular expressions share. Each notation does its own
//! tokenizing. Open brackets are kept on a stack, so that deep nesting needs no recursion.
//!
//! There are two kinds of offsets here. A *span* refers to the source, for error messages. An *extent* refers to
//! the one-line copy of the expression that becomes [`Regex::text`].

use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

use super::tree::{Atom, Node, NodeId, Regex, RepeatBounds};
use crate::automaton::{Alphabet, Cost, Limits, Stopped, Symbol};

/// A range of bytes, in the source or in the one-line copy.
type Span = Range<usize>;

/// The brackets, and the operators from the tightest to the loosest. `And` and `Minus` bind equally, from left to
/// right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Open,
    Close,
    Repeat(RepeatBounds),
    /// The complement, which is written before its operand.
    Not,
    /// An explicit sign for concatenation, such as `·`. It means the same as juxtaposition.
    Concatenate,
    And,
    Minus,
    Or,
}

/// A syntax error in an expression, with its span in the source.
pub struct RegexSyntaxError {
    pub message: &'static str,
    pub help: &'static str,
    pub span: Span,
}

/// An intersection or difference node, with the span of its operator in the source, at which a lint can point.
pub struct ProductOperator {
    pub node: NodeId,
    pub span: Span,
}

/// A parsed node, and its extent including any brackets around it.
#[derive(Clone)]
struct Operand {
    node: NodeId,
    extent: Span,
}

/// What has been read since an opening bracket, or since the start. There is a field for each level of precedence,
/// loosest first.
#[derive(Default)]
struct Group {
    /// The span of the opening bracket, and the start of its extent.
    open: (Span, usize),
    /// The complete alternatives of the choice.
    choices: Vec<Operand>,
    /// The left side of an unfinished `&` or `-`, with that operator and its span.
    left: Option<(Operand, Operator, Span)>,
    /// The complete factors of the current sequence.
    factors: Vec<Operand>,
    /// The last factor, to which a repetition may still apply; and if a `!` precedes it, the start of that extent.
    last_factor: Option<(Operand, Option<usize>)>,
    /// The start of the extent of a `!` that applies to the next factor. Two of them cancel.
    negates_next: Option<usize>,
    /// The span of an operator that still lacks its right side.
    pending_operator: Option<Span>,
}

/// Builds a [`Regex`] from atoms and operators, which it is given from left to right, each with its span.
#[derive(Default)]
pub struct Parser<'a> {
    source: &'a str,
    /// The end of the last token's span.
    last_token_end: Option<usize>,
    /// The tokens so far, on one line.
    text: String,
    nodes: Vec<Node>,
    /// The extent of each node.
    spans: Vec<Span>,
    products: Vec<ProductOperator>,
    /// The innermost open group.
    group: Group,
    /// The groups around it, outermost first.
    outer: Vec<Group>,
}

/// The help for a missing operand.
const MISSING_OPERAND_HELP: &str = "write `ε` for the empty word; an operator is a symbol only in quotes, as in \"+\"";

impl<'a> Parser<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, ..Self::default() }
    }

    /// Fails if the nodes and open brackets so far exceed the limit on states.
    pub fn check_size(&self, limits: Limits) -> Result<(), Stopped> {
        limits.check_cost(self.nodes.len() + self.outer.len(), Cost::subsets_each(1, "parts of an expression"))
    }

    pub fn atom(&mut self, atom: Atom, span: Span) {
        let extent = self.append_text(&self.source[span.clone()], &span);
        let operand = self.add(Node::Atom(atom), extent);
        self.push_factor(operand);
    }

    /// Adds one of several symbols that the token at `span` spells. `text` is that symbol's own text.
    pub fn symbol(&mut self, symbol: Symbol, text: &str, span: Span) {
        let extent = self.append_text(text, &span);
        let operand = self.add(Node::Atom(Atom::Word(vec![symbol])), extent);
        self.push_factor(operand);
    }

    pub fn operator(&mut self, operator: Operator, span: Span) -> Result<(), RegexSyntaxError> {
        let extent = self.append_text(&self.source[span.clone()], &span);
        match operator {
            Operator::Open => {
                let inner = Group { open: (span, extent.start), ..Group::default() };
                self.outer.push(std::mem::replace(&mut self.group, inner));
            }
            Operator::Close => {
                let Some(outer) = self.outer.pop() else {
                    return Err(RegexSyntaxError {
                        message: "this `)` closes nothing",
                        help: "remove it, or add a `(`",
                        span,
                    });
                };
                let inside = Operand { node: self.end_choices(span)?.node, extent: self.group.open.1..extent.end };
                self.group = outer;
                self.push_factor(inside);
            }
            Operator::Repeat(times) => {
                let Some((body, negation)) = self.group.last_factor.take() else {
                    return Err(RegexSyntaxError {
                        message: "there is nothing before this to repeat",
                        help: MISSING_OPERAND_HELP,
                        span,
                    });
                };
                let repeated = self.add(Node::Repeat(body.node, times), body.extent.start..extent.end);
                self.group.last_factor = Some((repeated, negation));
            }
            Operator::Not => {
                self.end_factor();
                self.group.negates_next = self.group.negates_next.xor(Some(extent.start));
                self.group.pending_operator = Some(span);
            }
            Operator::Concatenate if self.group.last_factor.is_none() => {
                return Err(RegexSyntaxError {
                    message: "expected an expression before this operator",
                    help: MISSING_OPERAND_HELP,
                    span,
                });
            }
            Operator::Concatenate => {
                self.end_factor();
                self.group.pending_operator = Some(span);
            }
            Operator::And | Operator::Minus => {
                self.group.left = Some((self.end_alternative(span.clone())?, operator, span.clone()));
                self.group.pending_operator = Some(span);
            }
            Operator::Or => {
                let alternative = self.end_alternative(span.clone())?;
                self.group.choices.push(alternative);
                self.group.pending_operator = Some(span);
            }
        }
        Ok(())
    }

    /// Returns the expression, and its intersections and differences. `end` is where an error points if the
    /// expression is empty.
    pub fn finish(
        mut self,
        alphabet: Arc<Alphabet>,
        end: Span,
    ) -> Result<(Regex, Vec<ProductOperator>), RegexSyntaxError> {
        if !self.outer.is_empty() {
            let help = "add a `)`; to go on in the next line, end this one with a comma";
            return Err(RegexSyntaxError { message: "this `(` is never closed", help, span: self.group.open.0 });
        }
        let root = self.end_choices(end)?.node;
        Ok((Regex { alphabet, nodes: self.nodes, root, text: self.text, spans: self.spans }, self.products))
    }

    /// Appends `token` to the one-line text, and returns its extent. What lies before it in the source is copied
    /// too, or replaced by a space if it has a line break.
    fn append_text(&mut self, token: &str, span: &Span) -> Span {
        let gap = self.source.get(self.last_token_end.unwrap_or(span.start)..span.start).unwrap_or_default();
        self.text.push_str(if gap.contains('\n') { " " } else { gap });
        self.last_token_end = Some(span.end);
        self.text.push_str(token);
        self.text.len() - token.len()..self.text.len()
    }

    fn add(&mut self, node: Node, extent: Span) -> Operand {
        self.nodes.push(node);
        self.spans.push(extent.clone());
        Operand { node: NodeId(self.nodes.len() - 1), extent }
    }

    /// The only one of `parts`, or else a new `node` with all of them as children. `None` if there are none.
    fn gather(&mut self, parts: &[Operand], node: fn(Vec<NodeId>) -> Node) -> Option<Operand> {
        let extent = parts.first()?.extent.start..parts.last()?.extent.end;
        Some(match parts {
            [only] => only.clone(),
            _ => self.add(node(parts.iter().map(|part| part.node).collect()), extent),
        })
    }

    /// Completes the last factor, and makes `operand` the last.
    fn push_factor(&mut self, operand: Operand) {
        self.end_factor();
        self.group.last_factor = Some((operand, self.group.negates_next.take()));
        self.group.pending_operator = None;
    }

    /// Moves the last factor to the sequence. A `!` before it is applied only now, since repetition binds more
    /// tightly.
    fn end_factor(&mut self) {
        let Some((mut factor, negation)) = self.group.last_factor.take() else { return };
        if let Some(start) = negation {
            let any = self.add(Node::Atom(Atom::Any), start..start);
            let everything = self.add(Node::Repeat(any.node, RepeatBounds::STAR), start..start);
            factor = self.add(Node::Difference(everything.node, factor.node), start..factor.extent.end);
        }
        self.group.factors.push(factor);
    }

    /// Completes the current sequence, and applies a pending `&` or `-` to it. `next` is where an error points if
    /// the sequence is empty.
    fn end_alternative(&mut self, next: Span) -> Result<Operand, RegexSyntaxError> {
        self.end_factor();
        if let Some(span) = self.group.pending_operator.take() {
            return Err(RegexSyntaxError {
                message: "expected an expression after this operator",
                help: MISSING_OPERAND_HELP,
                span,
            });
        }
        let factors = take(&mut self.group.factors);
        let Some(right) = self.gather(&factors, Node::Sequence) else {
            return Err(RegexSyntaxError {
                message: "expected an expression here",
                help: MISSING_OPERAND_HELP,
                span: next,
            });
        };
        let Some((left, operator, span)) = self.group.left.take() else { return Ok(right) };
        let node = if operator == Operator::And { Node::Intersection } else { Node::Difference };
        let product = self.add(node(left.node, right.node), left.extent.start..right.extent.end);
        self.products.push(ProductOperator { node: product.node, span });
        Ok(product)
    }

    /// Completes the current group, and returns the choice of its alternatives.
    fn end_choices(&mut self, next: Span) -> Result<Operand, RegexSyntaxError> {
        let last = self.end_alternative(next)?;
        let mut choices = take(&mut self.group.choices);
        choices.push(last.clone());
        Ok(self.gather(&choices, Node::Choice).unwrap_or(last))
    }
}
