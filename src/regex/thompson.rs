//! Thompson's construction (1968), in the form that compiler textbooks draw: the end state of one factor is the
//! start state of the next, and states are numbered from left to right.
//!
//! No edge of a subexpression enters its start state or leaves its end state, which is what makes that sharing
//! correct. The syntax tree is traversed with an explicit stack of [`Task`]s, so deep nesting needs no recursion.
//! The operands of an intersection or difference are built as separate automata, and their product is copied in.

use std::ops::RangeInclusive;
use std::rc::Rc;

use hashbrown::HashMap;

use super::boolean;
use super::budget::Budget;
use super::tree::{Atom, Node, NodeId, Regex, RepeatBounds};
use crate::automaton::{Edge, EpsilonNfa, Limits, NfaState, SourceLabel, SourceNfa, Stopped, Symbol};
use crate::lower::split;

/// The ε-NFA of `regex`. `automata` are those of the blocks that it names, over its alphabet.
pub fn thompson_nfa(regex: &Regex, automata: &[EpsilonNfa], budget: &mut Budget) -> Result<SourceNfa, Stopped> {
    thompson_nfa_of_node(regex, regex.root(), automata, budget)
}

/// As [`thompson_nfa`], for the subexpression `root`.
pub fn thompson_nfa_of_node(
    regex: &Regex,
    root: NodeId,
    automata: &[EpsilonNfa],
    budget: &mut Budget,
) -> Result<SourceNfa, Stopped> {
    let construction = Construction::run(regex, root, automata, budget, None)?;
    // A product that is the whole expression needs no ε edges around it.
    Ok(match construction.products.get(&root) {
        Some(product) => SourceNfa::from(&**product),
        None => construction.fragment.finish(),
    })
}

/// The states of each node, children before their parent. A node that a repetition copies is listed once per copy.
/// The expression must not name a block, or have an intersection or difference.
pub(super) fn states_by_node(regex: &Regex) -> Result<StatesByNode, Stopped> {
    let mut budget = Budget::new(Limits::default());
    Ok(Construction::run(regex, regex.root(), &[], &mut budget, Some(Vec::new()))?.node_states.unwrap_or_default())
}

/// Nodes, each with the range from its start state to its end state.
type StatesByNode = Vec<(NodeId, RangeInclusive<usize>)>;

/// An automaton under construction. It starts in state 0, and the next subexpression will start in `end`.
struct Fragment {
    nfa: SourceNfa,
    end: NfaState,
}

impl Fragment {
    fn new(regex: &Regex) -> Self {
        Self { nfa: SourceNfa::new(regex.alphabet.clone(), 1), end: NfaState(0) }
    }

    fn finish(mut self) -> SourceNfa {
        self.nfa.graph.starts = vec![NfaState(0)];
        self.nfa.graph.finals[self.end.index()] = true;
        self.nfa
    }
}

/// A step that remains to be done. Each continues from the end state of the current fragment.
enum Task<'a> {
    /// Builds a node.
    Enter(NodeId),
    /// Records that the states of `node` run from `first` to the current end.
    Leave { node: NodeId, first: NfaState },
    /// Builds the `rest` of a choice's branches from `fork`, and then joins all branches. `ends` has the end states
    /// of the earlier branches, except the one that was just built.
    Branches { fork: NfaState, rest: &'a [NodeId], ends: Vec<NfaState> },
    /// Builds `count` copies of `body` in a row.
    Copies { body: NodeId, count: usize },
    /// Builds `count` copies of `body`, before and after each of which the repetition may end. `exits` collects
    /// those states, which are joined at the end.
    OptionalCopies { body: NodeId, count: usize, exits: Vec<NfaState> },
    /// Builds a copy of `body` that can be repeated, and skipped if `may_skip` is set.
    OpenLoop { body: NodeId, may_skip: bool },
    /// Adds the edge back to the loop's `first` state, and a new end state, to which `skip_from` leads too.
    CloseLoop { first: NfaState, skip_from: Option<NfaState> },
    /// Suspends the current fragment, and starts a new one for an operand of `&` or `-`.
    OpenOperand,
    /// Finishes that operand, and resumes the suspended fragment.
    CloseOperand,
    /// Forms the product of the last two operands for this node.
    Combine(NodeId),
}

/// The state of one run of the construction.
struct Construction<'a> {
    regex: &'a Regex,
    root: NodeId,
    automata: &'a [EpsilonNfa],
    budget: &'a mut Budget,
    /// The steps that remain, with the next one last.
    tasks: Vec<Task<'a>>,
    fragment: Fragment,
    /// The fragments that wait while an operand of `&` or `-` is built on its own.
    suspended: Vec<Fragment>,
    /// The finished operands that wait to be combined.
    operands: Vec<EpsilonNfa>,
    /// The product for each `&` or `-` node. It is kept because a repetition needs several copies of it.
    products: HashMap<NodeId, Rc<EpsilonNfa>>,
    /// The states of each node, if the caller asked for them.
    node_states: Option<StatesByNode>,
}

impl<'a> Construction<'a> {
    fn run(
        regex: &'a Regex,
        root: NodeId,
        automata: &'a [EpsilonNfa],
        budget: &'a mut Budget,
        node_states: Option<StatesByNode>,
    ) -> Result<Self, Stopped> {
        let mut construction = Self {
            regex,
            root,
            automata,
            budget,
            tasks: vec![Task::Enter(root)],
            fragment: Fragment::new(regex),
            suspended: Vec::new(),
            operands: Vec::new(),
            products: HashMap::new(),
            node_states,
        };
        while let Some(task) = construction.tasks.pop() {
            construction.perform(task)?;
        }
        Ok(construction)
    }

    fn perform(&mut self, task: Task<'a>) -> Result<(), Stopped> {
        let end = self.fragment.end;
        match task {
            Task::Enter(node) => {
                self.tasks.extend(self.node_states.is_some().then_some(Task::Leave { node, first: end }));
                self.enter(node)?;
            }
            Task::Leave { node, first } => {
                self.node_states.get_or_insert_default().push((node, first.index()..=end.index()))
            }
            Task::Branches { fork, rest, mut ends } => {
                ends.extend((end != fork).then_some(end));
                let [next, rest @ ..] = rest else { return self.join(&ends) };
                self.join(&[fork])?;
                self.schedule([Task::Enter(*next), Task::Branches { fork, rest, ends }]);
            }
            Task::Copies { count: 0, .. } => {}
            Task::Copies { body, count } => self.schedule([Task::Enter(body), Task::Copies { body, count: count - 1 }]),
            Task::OptionalCopies { body, count, mut exits } => {
                exits.push(end);
                let Some(count) = count.checked_sub(1) else { return self.join(&exits) };
                self.join(&[end])?;
                self.schedule([Task::Enter(body), Task::OptionalCopies { body, count, exits }]);
            }
            Task::OpenLoop { body, may_skip } => {
                self.join(&[end])?;
                let close = Task::CloseLoop { first: self.fragment.end, skip_from: may_skip.then_some(end) };
                self.schedule([Task::Enter(body), close]);
            }
            Task::CloseLoop { first, skip_from } => {
                self.fragment.nfa.add_edge(end, &[], first);
                self.join(&[end].into_iter().chain(skip_from).collect::<Vec<_>>())?;
            }
            Task::OpenOperand => self.suspended.push(std::mem::replace(&mut self.fragment, Fragment::new(self.regex))),
            Task::CloseOperand => {
                let outer = self.suspended.pop().expect("an operand is opened before it is closed");
                let operand = std::mem::replace(&mut self.fragment, outer).finish();
                self.operands.push(split(&operand, self.budget.limits)?.nfa);
            }
            Task::Combine(node) => {
                let mut operands = self.operands.split_off(self.operands.len() - 2).into_iter();
                let (left, right) = operands.next().zip(operands.next()).expect("both operands are built");
                let product = match self.regex.nodes[node.0] {
                    Node::Intersection(..) => boolean::intersection(left, right, self.budget)?,
                    _ => boolean::difference(left, &right, self.budget)?,
                };
                self.products.insert(node, Rc::new(product));
                if node != self.root {
                    self.tasks.push(Task::Enter(node));
                }
            }
        }
        Ok(())
    }

    /// Builds `node` if it is an atom, and else schedules the tasks that build it.
    fn enter(&mut self, node: NodeId) -> Result<(), Stopped> {
        let regex = self.regex;
        match &regex.nodes[node.0] {
            Node::Atom(Atom::Nothing) => self.join(&[])?,
            Node::Atom(Atom::Word(word)) => {
                self.budget.spend(word.len().saturating_sub(1), word.len().max(1))?;
                let (from, to) = self.add_end_state()?;
                self.fragment.nfa.add_edge(from, word, to);
            }
            Node::Atom(Atom::OneOf(symbols)) => self.one_of(symbols.iter().copied())?,
            Node::Atom(Atom::Any) => self.one_of(regex.alphabet.symbols())?,
            Node::Atom(Atom::Automaton(position)) => self.embed(&self.automata[*position])?,
            Node::Sequence(factors) => self.tasks.extend(factors.iter().rev().copied().map(Task::Enter)),
            Node::Choice(rest) => self.tasks.push(Task::Branches { fork: self.fragment.end, rest, ends: Vec::new() }),
            &Node::Repeat(body, RepeatBounds { least, most: None }) => self.schedule([
                Task::Copies { body, count: least.saturating_sub(1) },
                Task::OpenLoop { body, may_skip: least == 0 },
            ]),
            &Node::Repeat(body, RepeatBounds { least, most: Some(most) }) => {
                if most > least || most == 0 {
                    self.tasks.push(Task::OptionalCopies { body, count: most - least, exits: Vec::new() });
                }
                self.tasks.push(Task::Copies { body, count: least });
            }
            &(Node::Intersection(left, right) | Node::Difference(left, right)) => {
                if let Some(product) = self.products.get(&node).cloned() {
                    return self.embed(&product);
                }
                self.tasks.push(Task::Combine(node));
                for operand in [right, left] {
                    self.schedule([Task::OpenOperand, Task::Enter(operand), Task::CloseOperand]);
                }
            }
        }
        Ok(())
    }

    /// Schedules `tasks` to run next, in the given order.
    fn schedule<const N: usize>(&mut self, tasks: [Task<'a>; N]) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    /// Adds a state and makes it the end state. Returns the old end state and the new one.
    fn add_end_state(&mut self) -> Result<(NfaState, NfaState), Stopped> {
        self.budget.spend(1, 0)?;
        let new = NfaState::new(self.fragment.nfa.graph.state_count());
        self.fragment.nfa.graph.finals.push(false);
        Ok((std::mem::replace(&mut self.fragment.end, new), new))
    }

    /// Adds a new end state, with an ε edge to it from each of `sources`.
    fn join(&mut self, sources: &[NfaState]) -> Result<(), Stopped> {
        let (_, to) = self.add_end_state()?;
        sources.iter().for_each(|&from| self.fragment.nfa.add_edge(from, &[], to));
        self.budget.spend(0, sources.len())
    }

    /// Adds a new end state, with an edge to it from the old one on each of `symbols`.
    fn one_of(&mut self, symbols: impl ExactSizeIterator<Item = Symbol>) -> Result<(), Stopped> {
        self.budget.spend(0, symbols.len())?;
        let (from, to) = self.add_end_state()?;
        symbols.for_each(|symbol| self.fragment.nfa.add_edge(from, &[symbol], to));
        Ok(())
    }

    /// Copies `inner` in, with ε edges from the old end state to its start states, and from its final states to a
    /// new end state.
    fn embed(&mut self, inner: &EpsilonNfa) -> Result<(), Stopped> {
        self.budget.spend(inner.state_count(), inner.edges.len() + inner.starts.len())?;
        let (from, graph) = (self.fragment.end, &mut self.fragment.nfa.graph);
        let first = graph.state_count();
        let moved = |state: usize| NfaState::new(first + state);
        graph.finals.resize(first + inner.state_count(), false);
        graph.edges.extend(inner.starts.iter().map(|to| Edge {
            from,
            label: SourceLabel::Epsilon,
            to: moved(to.index()),
        }));
        graph.edges.extend(inner.edges.iter().map(|edge| Edge {
            from: moved(edge.from.index()),
            label: edge.label.map_or(SourceLabel::Epsilon, SourceLabel::Symbol),
            to: moved(edge.to.index()),
        }));
        self.join(&(0..inner.state_count()).filter(|&state| inner.finals[state]).map(moved).collect::<Vec<_>>())
    }
}
