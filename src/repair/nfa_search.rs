//! The fewest edits that make an NFA right, by iterative deepening that counterexamples guide.
//!
//! If a word is wrongly accepted, every repair takes away some part of an accepting run of that word. If a word is
//! wrongly rejected, every repair adds an accepting run, whose first new part lies where the present runs of the word
//! get to. The search branches on those few changes alone, and so it is exact as far as its steps reach.
//!
//! A change adds or removes one member of a set of states: the targets of a state on a label, the start states, or the
//! final states. Redirecting an edge is a removal and an addition in the same set, which together cost one edit.

use std::collections::BTreeMap;

use super::Found;
use super::goal::{Class, GoalTable};
use super::graph::{Graph, State};
use super::steps::{OutOfSteps, Steps};
use crate::automaton::Symbol;

/// They take a few milliseconds, and reach two or three edits in an NFA of an exercise's size.
const STEPS: usize = 600_000;
/// Bounds the depth of the recursion. Hardly any search gets this far within its steps.
const MAX_EDITS: usize = 6;

/// A set of states, as a bit for each.
type StateSet = u64;

/// The index of a set of states in [`Search::cells`].
type Cell = usize;
const STARTS: Cell = 0;
const FINALS: Cell = 1;

/// Adds the state to the cell, or removes it from there.
type Change = (Cell, State);

/// The repair with the fewest edits, unless it needs more than `most`. It adds ε edges only if it `may_add_epsilon`,
/// and a start state only if the answer has several.
pub fn search(answer: &Graph, goal: &GoalTable, may_add_epsilon: bool, most: usize) -> Found<Graph> {
    let Some(mut search) = Search::new(answer, goal, may_add_epsilon) else { return Found::nothing(0) };
    let most = most.min(MAX_EDITS);
    for edits in 0..=most {
        match search.repair_within(edits) {
            Ok(true) => return Found::minimal(search.repaired(), edits),
            Ok(false) => {}
            Err(OutOfSteps) => return Found::nothing(edits),
        }
    }
    Found::nothing(most + 1)
}

fn members(mut set: StateSet) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as State)?;
        set &= set - 1;
        Some(first)
    })
}

/// A node of a breadth-first search through the product of the NFA and the goal.
#[derive(Clone, Copy)]
struct Visit {
    states: StateSet,
    class: Class,
    /// The position of the visit that it was reached from, and the column of the label that led here.
    parent: Option<(usize, usize)>,
}

/// The NFA as it has been changed so far.
///
/// An edge that reads several symbols is a chain through inner states, which are numbered after the answer's own and
/// before the new ones. Only the chain's last edge can be changed, and it stands for the whole.
struct Search<'a> {
    goal: &'a GoalTable,
    may_add_epsilon: bool,
    inner_states: std::ops::Range<State>,
    /// The source and label of each chain, and the cell of its last edge.
    chains: Vec<(State, &'a [Symbol], Cell)>,
    state_count: usize,
    /// The start states, the final states, and then for each state a column for each symbol and one for ε.
    cells: Vec<StateSet>,
    /// The answer's own cells.
    original: Vec<StateSet>,
    /// For each cell, the states that must stay in or out. That is so after a change, and also after a branch with that
    /// change has failed, so that no set of changes is tried in two orders.
    fixed: Vec<StateSet>,
    steps: Steps,
    /// The queue of the last search for a counterexample.
    visits: Vec<Visit>,
    /// For each class, the sets of states that it was visited with.
    seen: Vec<Vec<StateSet>>,
}

impl<'a> Search<'a> {
    /// `None` if the states do not fit into a [`StateSet`].
    fn new(answer: &'a Graph, goal: &'a GoalTable, may_add_epsilon: bool) -> Option<Self> {
        let own = answer.state_count();
        let state_count = own + answer.edges.keys().map(|(_, label)| label.len().saturating_sub(1)).sum::<usize>();
        (state_count + MAX_EDITS < StateSet::BITS as usize).then_some(())?;
        let empty = vec![0; 2 + (state_count + MAX_EDITS) * (goal.symbols + 1)];
        let mut search = Self {
            goal,
            may_add_epsilon,
            inner_states: own..state_count,
            chains: Vec::new(),
            state_count,
            fixed: vec![(1 << state_count) - (1 << own); empty.len()],
            cells: empty,
            original: Vec::new(),
            steps: Steps::new(STEPS),
            visits: Vec::new(),
            seen: vec![Vec::new(); goal.class_count()],
        };
        let inner_cells = search.cell(own, 0)..search.cell(state_count, 0);
        search.fixed[inner_cells].fill(StateSet::MAX);
        answer.starts.iter().for_each(|start| search.cells[STARTS] |= 1 << start);
        (0..own).filter(|&state| answer.finals[state]).for_each(|state| search.cells[FINALS] |= 1 << state);
        let mut inner_states = search.inner_states.clone();
        for ((from, label), targets) in &answer.edges {
            let mut cell = search.cell(*from, label.first().map_or(goal.symbols, |symbol| symbol.index()));
            for (symbol, inner) in label.iter().skip(1).zip(&mut inner_states) {
                search.cells[cell] |= 1 << inner;
                cell = search.cell(inner, symbol.index());
            }
            targets.iter().for_each(|to| search.cells[cell] |= 1 << to);
            if label.len() > 1 {
                search.fixed[cell] = search.fixed[STARTS];
                search.chains.push((*from, label, cell));
            }
        }
        search.original = search.cells.clone();
        Some(search)
    }

    fn epsilon_column(&self) -> usize {
        self.goal.symbols
    }

    fn cell(&self, state: State, column: usize) -> Cell {
        2 + state * (self.goal.symbols + 1) + column
    }

    /// The edits that turn the answer's `cell` into `states`.
    fn cost(&self, cell: Cell, states: StateSet) -> usize {
        let original = self.original[cell];
        let (added, removed) = ((states & !original).count_ones(), (original & !states).count_ones());
        (if cell == FINALS { added + removed } else { added.max(removed) }) as usize
    }

    /// Whether `edits` further edits can make the NFA right. If so, they are made.
    fn repair_within(&mut self, edits: usize) -> Result<bool, OutOfSteps> {
        let Some(changes) = self.changes_for_a_fault(edits)? else { return Ok(true) };
        let mut tried = Vec::new();
        for (cell, state) in changes {
            let (before, bit, is_new) = (self.cells[cell], 1 << state, usize::from(state == self.state_count));
            if self.fixed[cell] & bit != 0 {
                continue;
            }
            let cost = is_new + self.cost(cell, before ^ bit) - self.cost(cell, before);
            let Some(left) = edits.checked_sub(cost) else { continue };
            tried.push((cell, bit));
            self.fixed[cell] |= bit;
            (self.cells[cell], self.state_count) = (before ^ bit, self.state_count + is_new);
            if self.repair_within(left)? {
                return Ok(true);
            }
            (self.cells[cell], self.state_count) = (before, self.state_count - is_new);
        }
        tried.into_iter().for_each(|(cell, bit)| self.fixed[cell] &= !bit);
        Ok(false)
    }

    /// Changes of which every repair with `edits` further edits makes at least one. `None` if the NFA is right.
    fn changes_for_a_fault(&mut self, edits: usize) -> Result<Option<Vec<Change>>, OutOfSteps> {
        let starts = self.cells[STARTS];
        if starts == 0 {
            return Ok(Some(self.additions(STARTS, edits).collect()));
        }
        if starts.count_ones() > 1 && self.original[STARTS].count_ones() == 1 {
            return Ok(Some(members(starts).map(|state| (STARTS, state)).collect()));
        }
        // A wrongly accepted word comes first, since it leaves far fewer changes to choose from.
        let changes = match self.wrongly_accepted()? {
            Some(end) => Some(self.removals_from_run(end)),
            None => self.wrongly_rejected()?.map(|end| self.additions_along_word(end, edits)),
        };
        self.steps.spend(changes.as_ref().map_or(0, Vec::len))?;
        Ok(changes)
    }

    /// Adding each state that `cell` lacks, or a new one. Without `edits`, only the second half of a redirection is left.
    fn additions(&self, cell: Cell, edits: usize) -> impl Iterator<Item = Change> + use<> {
        let is_affordable = edits > 0 || self.original[cell] & !self.cells[cell] != 0;
        let all = if is_affordable { (2 << self.state_count) - 1 } else { 0 };
        members(all & !self.cells[cell] & !self.fixed[cell]).map(move |state| (cell, state))
    }

    /// The parts of the run that ends in the visit at `end`, from its last to its first.
    fn removals_from_run(&self, end: usize) -> Vec<Change> {
        let state = |at: usize| self.visits[at].states.trailing_zeros() as State;
        let (mut changes, mut at) = (vec![(FINALS, state(end))], end);
        while let Some((parent, column)) = self.visits[at].parent {
            changes.push((self.cell(state(parent), column), state(at)));
            at = parent;
        }
        changes.push((STARTS, state(at)));
        changes
    }

    /// The ways to branch off the runs of the word that leads to the visit at `end`, from its end to its start.
    fn additions_along_word(&self, end: usize, edits: usize) -> Vec<Change> {
        let mut changes: Vec<Change> = members(self.visits[end].states).map(|state| (FINALS, state)).collect();
        let (mut at, mut reached) = (end, self.visits[end].states);
        while let Some((parent, column)) = self.visits[at].parent {
            let states = self.visits[parent].states;
            changes.extend(members(states).flat_map(|state| self.additions(self.cell(state, column), edits)));
            (at, reached) = (parent, reached | states);
        }
        let sources = members(if self.may_add_epsilon { reached } else { 0 });
        let on_epsilon = sources.map(|state| self.cell(state, self.epsilon_column()));
        changes.extend(on_epsilon.chain([STARTS]).flat_map(|cell| self.additions(cell, edits)));
        changes
    }

    fn clear_visits(&mut self) {
        self.visits.drain(..).for_each(|visit| self.seen[visit.class].clear());
    }

    /// Queues `visit`, unless its class was visited with a subset of its states.
    fn enqueue(&mut self, visit: Visit) -> Result<(), OutOfSteps> {
        let seen = &mut self.seen[visit.class];
        self.steps.spend(1 + seen.len() / 4)?;
        if !seen.iter().any(|&states| states & !visit.states == 0) {
            seen.push(visit.states);
            self.visits.push(visit);
        }
        Ok(())
    }

    /// The last visit of a shortest run that wrongly accepts. Each visit has one state.
    fn wrongly_accepted(&mut self) -> Result<Option<usize>, OutOfSteps> {
        self.clear_visits();
        for start in members(self.cells[STARTS]) {
            self.enqueue(Visit { states: 1 << start, class: self.goal.start, parent: None })?;
        }
        let mut at = 0;
        while let Some(&Visit { states, class, .. }) = self.visits.get(at) {
            if states & self.cells[FINALS] != 0 && self.goal.verdicts[class] == Some(false) {
                return Ok(Some(at));
            }
            self.steps.spend(self.goal.symbols)?;
            for (column, &class) in self.goal.row(class).iter().chain([&class]).enumerate() {
                for to in members(self.cells[self.cell(states.trailing_zeros() as State, column)]) {
                    self.enqueue(Visit { states: 1 << to, class, parent: Some((at, column)) })?;
                }
            }
            at += 1;
        }
        Ok(None)
    }

    /// The last visit of a shortest word that is wrongly rejected. Each visit has all states that its word reaches.
    fn wrongly_rejected(&mut self) -> Result<Option<usize>, OutOfSteps> {
        self.clear_visits();
        self.enqueue(Visit { states: self.closure(self.cells[STARTS]), class: self.goal.start, parent: None })?;
        let mut at = 0;
        while let Some(&Visit { states, class, .. }) = self.visits.get(at) {
            if states & self.cells[FINALS] == 0 && self.goal.is_final(class) {
                return Ok(Some(at));
            }
            self.steps.spend(self.goal.symbols * states.count_ones() as usize)?;
            for (column, &class) in self.goal.row(class).iter().enumerate() {
                if class != self.goal.trap() {
                    let states = self.closure(self.successors(states, column));
                    self.enqueue(Visit { states, class, parent: Some((at, column)) })?;
                }
            }
            at += 1;
        }
        Ok(None)
    }

    fn successors(&self, states: StateSet, column: usize) -> StateSet {
        members(states).fold(0, |all, state| all | self.cells[self.cell(state, column)])
    }

    /// `states` and all that ε edges lead to from them.
    fn closure(&self, mut states: StateSet) -> StateSet {
        let mut new = states;
        while new != 0 {
            new = self.successors(new, self.epsilon_column()) & !states;
            states |= new;
        }
        states
    }

    /// The NFA as it is now, with each chain as one edge again.
    fn repaired(&self) -> Graph {
        let inner = &self.inner_states;
        let outer = |set| members(set).filter(|state| !inner.contains(state));
        let number = |state: State| if state < inner.start { state } else { state - inner.len() };
        let all = (1 << self.state_count) - 1;
        let mut repaired = Graph {
            starts: outer(self.cells[STARTS]).map(number).collect(),
            finals: outer(all).map(|state| self.cells[FINALS] >> state & 1 == 1).collect(),
            edges: BTreeMap::new(),
        };
        let mut add_edges = |from: State, label: &[Symbol], cell: Cell| {
            outer(self.cells[cell]).for_each(|to| repaired.add_edge(number(from), label, number(to)));
        };
        for state in outer(all) {
            (0..self.goal.symbols)
                .for_each(|column| add_edges(state, &[Symbol::new(column)], self.cell(state, column)));
            add_edges(state, &[], self.cell(state, self.epsilon_column()));
        }
        self.chains.iter().for_each(|&(from, label, cell)| add_edges(from, label, cell));
        repaired
    }
}
