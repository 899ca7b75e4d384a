//! The NFA of a `regex` block as Sipser or as Hopcroft, Motwani and Ullman build it, for the lessons that show it.
//!
//! Those books have only symbols, concatenation and union of two operands, and the star. So a longer sequence or choice
//! is grouped from the left, r+ is read as rr*, r? as ε|r, and a count as that many copies. A class stays one arrow.

use crate::automaton::show::{self, cited};
use crate::automaton::{Choice, NfaState, SourceNfa};
use crate::explain::choices::Construction;
use crate::explain::notation::clipped;
use crate::explain::phrase::say;
use crate::explain::request::Request;
use crate::pipeline::{Block, Body, NamedNfa, Pin, Written};
use crate::regex::{Atom, Node, NodeId, Notation, Regex, RepeatBounds};
use crate::source::{Code, Problem, message, set};
use crate::textbook::thompson::{Book, Fragment, Operator, construct};

/// The most nodes of an expression, once its repetitions are written out. A lesson on more would be of no use.
const MAX_NODES: usize = 1000;

/// An expression with its automaton.
pub struct BookNfa {
    pub book: Book,
    pub expression: Vec<Operator>,
    /// The text of each node of `expression`.
    pub texts: Vec<String>,
    /// The automaton of each node.
    pub fragments: Vec<Fragment>,
    /// The whole automaton, which takes the place of the `regex` block.
    pub block: Block,
}

impl BookNfa {
    /// `None` if the lesson keeps the block's own automaton, or does not show it.
    pub fn for_lesson(block: &Block, request: &Request) -> Result<Option<Self>, Problem> {
        let construction = request.options.construction;
        let (book, written) = match (construction, &block.written) {
            _ if !request.options.shows_nfa_of_expression(block) => return Ok(None),
            (Construction::Sipser, Some(Written::Expression(written))) => (Book::Sipser, written),
            (Construction::Hopcroft, Some(Written::Expression(written))) => (Book::Hopcroft, written),
            _ => return Ok(None),
        };
        let regex = &written.regex;
        let or =
            if written.notation == Notation::Textbook { "+".into() } else { request.plain_text(&say!("letter.or")) };
        let Some(BasicExpression { operators: expression, texts, .. }) = BasicExpression::of(regex, &or) else {
            let need =
                format!(" needs a short expression without `@`, `&`, `-` and `!`, which {} is not", cited(&block.name));
            let problem = Problem::error(Code::WrongKind, message![set("construction", construction.name()), need]);
            return Err(problem.help(message![set("construction", "merged"), " takes any expression"]));
        };
        let fragments = construct(&expression, book);
        let whole = &fragments[fragments.len() - 1];
        request.limits().check_states(whole.states.len())?;
        let mut nfa = SourceNfa::new(regex.alphabet.clone(), whole.states.len());
        nfa.graph.starts.push(NfaState(0));
        whole.finals.iter().for_each(|state| nfa.graph.finals[state.index()] = true);
        for edge in fragments.iter().flat_map(|fragment| &fragment.edges) {
            nfa.add_edge(edge.from, edge.label.as_slice(), edge.to);
        }
        let pins = positions(&expression, &fragments, book);
        let block = Block { is_regex: true, pins, ..Block::new(&block.name, Body::Graph(NamedNfa::numbered(nfa))) };
        Ok(Some(Self { book, expression, texts, fragments, block }))
    }
}

/// Places the states as the books do: the operands of a concatenation in a row, and those of a union above one another.
fn positions(expression: &[Operator], fragments: &[Fragment], book: Book) -> Vec<Pin> {
    let new_final = if book == Book::Hopcroft { 1.0 } else { 0.0 };
    // The columns and rows that each node takes up.
    let mut sizes: Vec<(f64, f64)> = Vec::new();
    for (operator, fragment) in expression.iter().zip(fragments) {
        sizes.push(match *operator {
            Operator::Concatenation(a, b) => (sizes[a].0 + sizes[b].0, sizes[a].1.max(sizes[b].1)),
            Operator::Union(a, b) => (1.0 + sizes[a].0.max(sizes[b].0) + new_final, sizes[a].1 + sizes[b].1),
            Operator::Star(body) => (1.0 + sizes[body].0 + new_final, sizes[body].1),
            _ => (fragment.states.len() as f64, 1.0),
        });
    }
    let mut places = vec![(0.0, 0.0); fragments[fragments.len() - 1].states.len()];
    // A node puts the start states of its operands relative to its own, which its parent has placed.
    for (node, operator) in expression.iter().enumerate().rev() {
        let states = &fragments[node].states;
        let (x, y) = places[states.start];
        let start_of = |operand: usize| fragments[operand].states.start;
        // The last state of a node is either its own, or is placed again by the operand that has it.
        places[states.end - 1] = (x + sizes[node].0 - 1.0, y);
        match *operator {
            Operator::Concatenation(a, b) => places[start_of(b)] = (x + sizes[a].0, y),
            Operator::Union(a, b) => {
                places[start_of(a)] = (x + 1.0, y + sizes[b].1 / 2.0);
                places[start_of(b)] = (x + 1.0, y - sizes[a].1 / 2.0);
            }
            Operator::Star(body) => places[start_of(body)] = (x + 1.0, y),
            _ => {}
        }
    }
    places.into_iter().enumerate().map(|(state, at)| Pin { state: state.to_string(), at }).collect()
}

/// An expression with only the operators of the books.
struct BasicExpression<'a> {
    regex: &'a Regex,
    /// The sign for a union in the texts.
    or: &'a str,
    operators: Vec<Operator>,
    texts: Vec<String>,
}

/// What remains to be done in rewriting an expression.
#[derive(Clone, Copy)]
enum Task {
    Rewrite(NodeId),
    EmptyWord,
    /// These three apply their operator to the latest results.
    Concatenate,
    Unite,
    Star,
}

impl<'a> BasicExpression<'a> {
    /// `None` if the expression is too long, names a block, or has an intersection or a difference.
    fn of(regex: &'a Regex, or: &'a str) -> Option<Self> {
        let mut basic = Self { regex, or, operators: Vec::new(), texts: Vec::new() };
        let (mut tasks, mut results) = (vec![Task::Rewrite(regex.root())], Vec::new());
        while let Some(task) = tasks.pop() {
            let operator = match task {
                Task::Rewrite(node) => match regex.node(node) {
                    Node::Atom(atom) => {
                        results.push(basic.add_atom(atom, node)?);
                        continue;
                    }
                    other => {
                        tasks.extend(Self::tasks_for(other)?.into_iter().rev());
                        continue;
                    }
                },
                Task::EmptyWord => Operator::EmptyWord,
                Task::Star => Operator::Star(results.pop()?),
                Task::Concatenate | Task::Unite => {
                    let (second, first) = (results.pop()?, results.pop()?);
                    if let Task::Unite = task {
                        Operator::Union(first, second)
                    } else {
                        Operator::Concatenation(first, second)
                    }
                }
            };
            results.push(basic.add(operator)?);
        }
        Some(basic)
    }

    /// The tasks that rewrite a node which is no atom, in the order in which they are to be done.
    fn tasks_for(node: &Node) -> Option<Vec<Task>> {
        let each = |operands: &[NodeId]| operands.iter().map(|&operand| vec![Task::Rewrite(operand)]).collect();
        let (operands, join): (Vec<Vec<Task>>, Task) = match node {
            Node::Sequence(factors) => (each(factors), Task::Concatenate),
            Node::Choice(branches) => (each(branches), Task::Unite),
            &Node::Repeat(body, RepeatBounds { least, most }) if most.unwrap_or(least) <= MAX_NODES => {
                let body = Task::Rewrite(body);
                let rest = match most {
                    None => vec![vec![body, Task::Star]],
                    Some(most) => vec![vec![Task::EmptyWord, body, Task::Unite]; most - least],
                };
                ([vec![vec![body]; least], rest].concat(), Task::Concatenate)
            }
            _ => return None,
        };
        let mut operands = operands.into_iter();
        let first = operands.next().unwrap_or(vec![Task::EmptyWord]);
        Some(first.into_iter().chain(operands.flat_map(|tasks| tasks.into_iter().chain([join]))).collect())
    }

    /// Adds the nodes of `atom`, which is `node` in the syntax tree, and gives the index of the last.
    fn add_atom(&mut self, atom: &Atom, node: NodeId) -> Option<usize> {
        let class = match atom {
            Atom::Automaton(_) => return None,
            Atom::Nothing => return self.add(Operator::Nothing),
            Atom::Word(word) => {
                let Some((&first, rest)) = word.split_first() else { return self.add(Operator::EmptyWord) };
                let first = self.add(Operator::OneOf(vec![first]))?;
                return rest.iter().try_fold(first, |before, &symbol| {
                    let next = self.add(Operator::OneOf(vec![symbol]))?;
                    self.add(Operator::Concatenation(before, next))
                });
            }
            Atom::OneOf(symbols) => symbols.clone(),
            Atom::Any => self.regex.alphabet.symbols().collect(),
        };
        let index = self.add(Operator::OneOf(class))?;
        self.texts[index] = clipped(self.regex.text_of(node));
        Some(index)
    }

    /// Adds a node with its text, and gives its index.
    fn add(&mut self, operator: Operator) -> Option<usize> {
        let bracketed_if = |node: usize, needs_brackets: fn(&Operator) -> bool| match &self.texts[node] {
            text if needs_brackets(&self.operators[node]) => format!("({text})"),
            text => text.clone(),
        };
        let is_union = |operator: &Operator| matches!(operator, Operator::Union(..));
        let is_binary = |operator: &Operator| matches!(operator, Operator::Union(..) | Operator::Concatenation(..));
        let alphabet = &self.regex.alphabet;
        let text = match operator {
            Operator::Nothing => "∅".into(),
            Operator::EmptyWord => "ε".into(),
            Operator::OneOf(ref symbols) => match show::word(alphabet, &symbols[..symbols.len().min(1)]) {
                sign if sign.len() == 1 && "()*|+.".contains(&sign) => format!("\"{sign}\""),
                plain => plain,
            },
            Operator::Concatenation(first, second) => {
                let space = if alphabet.has_long_symbols() { " " } else { "" };
                bracketed_if(first, is_union) + space + &bracketed_if(second, is_union)
            }
            Operator::Union(first, second) => self.texts[first].clone() + self.or + &bracketed_if(second, is_union),
            Operator::Star(body) => bracketed_if(body, is_binary) + "*",
        };
        self.texts.push(clipped(&text));
        self.operators.push(operator);
        (self.operators.len() <= MAX_NODES).then(|| self.operators.len() - 1)
    }
}
