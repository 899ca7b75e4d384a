//! The fewest edits that turn an automaton into a right DFA, by branch and bound (after Alur, D'Antoni, Gulwani, Kini
//! and Viswanathan, 2013).
//!
//! A DFA is right exactly if its reachable states can be mapped to the classes of the minimal DFA so that the start,
//! the edges and the final states agree. So the search looks for a partial map from the answer's states to classes.
//! Its cost is the number of places that disagree with it, and that of building a state for each class that has none.
//! A state without a class becomes unreachable and costs nothing, and a missing edge counts as an edge to the trap.
//!
//! Each decision is whether one state has one class. The next one is taken from the first edge that leads from a state
//! with a class to one without. If there is no such edge, a class that still lacks a state tries each state that is
//! left, and then a new one. Every map agrees with one path through these decisions, and that path costs no more than
//! the map, so the search is exact. Its time is exponential in the number of edits, and so the bound on those is raised
//! step by step.

use std::collections::BTreeMap;

use super::Found;
use super::goal::{Class, GoalTable};
use super::graph::{Graph, State};
use super::steps::{OutOfSteps, Steps};
use crate::automaton::{Rows, Symbol};

/// The steps for the exact search. They take a few milliseconds, so that a class of unrelated answers is graded quickly.
const EXACT_STEPS: usize = 600_000;
/// The steps for improving a greedy repair, where the exact search has run out of its own.
const GREEDY_STEPS: usize = 200_000;

/// The repair with the fewest edits that has the language of one of `goals`, unless it needs more than `most` edits.
///
/// The goals are minimal DFAs with a column for each of `symbols`, and edges with any other label are removed. With
/// `is_complete`, the result has an edge for each state and each of `symbols`.
pub fn search(answer: &Graph, symbols: &[Symbol], goals: &[GoalTable], is_complete: bool, most: usize) -> Found<Graph> {
    let cells = Cells::new(answer, symbols, is_complete);
    let mut searches: Vec<Search> = goals.iter().map(|goal| Search::new(&cells, goal)).collect();
    let (mut at_least, mut steps) = (cells.fixed_cost, Steps::new(EXACT_STEPS));
    'exact: while at_least <= most {
        for search in &mut searches {
            match search.exact(at_least, &mut steps) {
                Ok(true) => return Found::minimal(search.repaired(), at_least),
                Ok(false) => {}
                Err(OutOfSteps) => break 'exact,
            }
        }
        at_least = searches.iter().map(|search| search.least_pruned).min().unwrap_or(usize::MAX);
    }
    if at_least > most {
        return Found::nothing(at_least);
    }
    searches.iter_mut().for_each(|search| search.greedy(at_least, Steps::new(GREEDY_STEPS / goals.len())));
    match searches.iter().min_by_key(|search| search.cost).filter(|best| best.cost <= most) {
        Some(best) => Found { at_least, ..Found::minimal(best.repaired(), best.cost) },
        None => Found::nothing(at_least),
    }
}

/// The answer as a transition table. Cell `state * symbols.len() + column` has the targets of a state on a symbol, and
/// one last cell has the start states.
struct Cells<'a> {
    finals: &'a [bool],
    symbols: &'a [Symbol],
    is_complete: bool,
    targets: Rows<State>,
    /// For each state, the cells that have it.
    incoming: Rows<usize>,
    /// The edits that every repair needs, in unreachable states too: removing all targets of a cell but one and the edges
    /// that belong to no cell, and filling the empty cells of a complete DFA.
    fixed_cost: usize,
}

impl<'a> Cells<'a> {
    fn new(answer: &'a Graph, symbols: &'a [Symbol], is_complete: bool) -> Self {
        let mut targets = Rows::default();
        for state in 0..answer.state_count() {
            for &symbol in symbols {
                targets.push_row(answer.edges.get(&(state, vec![symbol])).into_iter().flatten().copied());
            }
        }
        targets.push_row(answer.starts.iter().copied());
        let pairs = (0..targets.len()).flat_map(|cell| targets[cell].iter().map(move |&state| (state, cell)));
        let incoming = Rows::group(answer.state_count(), pairs);
        let filled = targets.iter().filter(|cell| !cell.is_empty()).count();
        let removals = answer.starts.len() + answer.edges.values().map(|it| it.len()).sum::<usize>() - filled;
        let additions = if is_complete { targets.len() - filled } else { 0 };
        Self { finals: &answer.finals, symbols, is_complete, targets, incoming, fixed_cost: removals + additions }
    }

    fn start(&self) -> usize {
        self.targets.len() - 1
    }

    fn of(&self, state: State) -> std::ops::Range<usize> {
        state * self.symbols.len()..(state + 1) * self.symbols.len()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Decision {
    /// The state has the class.
    Assign(State, Class),
    /// The state has another class, or none.
    Exclude(State, Class),
    /// A new state has the class.
    Add(Class),
}

/// A decision on the current path, and the values of [`Search`] from before it.
struct Frame {
    decision: Decision,
    cost: usize,
    settled: usize,
}

/// The search for one goal, with the map that it has built so far.
struct Search<'a> {
    cells: &'a Cells<'a>,
    goal: &'a GoalTable,
    /// The classes that need a state. A partial DFA needs none for the trap.
    required: Vec<Class>,
    /// At `n`, the least that `n` new states cost.
    least_for_new_states: Vec<usize>,

    path: Vec<Frame>,
    class_of: Vec<Option<Class>>,
    /// For each state, the classes that it must not get.
    excluded: Vec<Vec<Class>>,
    /// For each cell, the class that it must lead to, once its source has a class.
    needed: Vec<Option<Class>>,
    /// The cells that have a needed class, in the order in which they got it.
    queue: Vec<usize>,
    /// How many of those need no further decision.
    settled: usize,
    /// For each class, how many states have it. A class that is not required starts at 1.
    members: Vec<usize>,
    classes_without_state: usize,
    states_without_class: usize,
    /// The edits that the decisions so far make certain.
    cost: usize,
    /// The least cost at which the last search gave up a path, and so the next bound worth trying.
    least_pruned: usize,
    /// The steps that have not been charged yet.
    work: usize,
}

impl<'a> Search<'a> {
    fn new(cells: &'a Cells, goal: &'a GoalTable) -> Self {
        let (trap, states) = (goal.trap(), cells.finals.len());
        let mut required: Vec<Class> = if goal.start == trap { Vec::new() } else { (0..trap).collect() };
        if required.is_empty() || (cells.is_complete && required.iter().any(|&class| goal.row(class).contains(&trap))) {
            required.push(trap);
        }
        let mut members = vec![1; goal.class_count()];
        required.iter().for_each(|&class| members[class] = 0);
        let mut needed = vec![None; cells.targets.len()];
        needed[cells.start()] = Some(goal.start);
        let mut search = Self {
            cells,
            goal,
            classes_without_state: required.len(),
            required,
            least_for_new_states: vec![0],
            path: Vec::new(),
            class_of: vec![None; states],
            excluded: vec![Vec::new(); states],
            needed,
            queue: vec![cells.start()],
            settled: 0,
            members,
            states_without_class: states,
            cost: cells.fixed_cost,
            least_pruned: usize::MAX,
            work: 0,
        };
        let mut costs: Vec<usize> = search.required.iter().map(|&class| search.cost_of_new_state(class)).collect();
        costs.sort_unstable();
        for (count, cost) in costs.into_iter().enumerate() {
            search.least_for_new_states.push(search.least_for_new_states[count] + cost);
        }
        search
    }

    /// Whether some map costs at most `bound`. If so, it is the current one.
    fn exact(&mut self, bound: usize, steps: &mut Steps) -> Result<bool, OutOfSteps> {
        self.least_pruned = usize::MAX;
        while !self.descend(bound) {
            steps.spend(std::mem::take(&mut self.work))?;
            // Backtracks to the last assignment, and takes its other branch.
            loop {
                match self.undo() {
                    Some(Decision::Assign(state, class)) => break self.decide(Decision::Exclude(state, class)),
                    Some(_) => {}
                    None => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    /// Makes some cheap map the current one, by local search. A set of exclusions stands for the map that is found by
    /// assigning wherever they allow it, and a move adds or drops one exclusion. No map costs less than `at_least`.
    fn greedy(&mut self, at_least: usize, mut steps: Steps) {
        let mut best = Vec::new();
        self.descend_with(&best, usize::MAX);
        while self.cost > at_least {
            let toggled = |frame: &Frame| match frame.decision {
                Decision::Assign(state, class) => Some([&best[..], &[Decision::Exclude(state, class)]].concat()),
                Decision::Exclude(..) => Some(best.iter().copied().filter(|&it| it != frame.decision).collect()),
                Decision::Add(_) => None,
            };
            let neighbours: Vec<Vec<Decision>> = self.path.iter().filter_map(toggled).collect();
            let (before, mut least) = (self.cost, self.cost);
            for exclusions in neighbours {
                if steps.spend(std::mem::take(&mut self.work)).is_ok() && self.descend_with(&exclusions, least - 1) {
                    (best, least) = (exclusions, self.cost);
                }
            }
            self.descend_with(&best, usize::MAX);
            if least == before {
                break;
            }
        }
    }

    /// As [`descend`](Self::descend), from a path that has just these decisions.
    fn descend_with(&mut self, decisions: &[Decision], bound: usize) -> bool {
        while self.undo().is_some() {}
        decisions.iter().for_each(|&decision| self.decide(decision));
        self.descend(bound)
    }

    /// Takes the first branch of each decision, and tells whether that completes a map within `bound`.
    fn descend(&mut self, bound: usize) -> bool {
        loop {
            let new_states = self.classes_without_state.saturating_sub(self.states_without_class);
            let at_least = self.cost + self.least_for_new_states[new_states];
            if at_least > bound {
                self.least_pruned = self.least_pruned.min(at_least);
                return false;
            }
            let Some(decision) = self.next_decision() else { return true };
            self.decide(decision);
        }
    }

    /// `None` if the map is finished.
    fn next_decision(&mut self) -> Option<Decision> {
        while let Some(&cell) = self.queue.get(self.settled) {
            let (targets, class) = (&self.cells.targets[cell], self.needed[cell]?);
            self.work += targets.len();
            if !targets.iter().any(|&state| self.class_of[state] == Some(class))
                && let Some(&state) = targets.iter().find(|&&state| self.may_have(state, class))
            {
                return Some(Decision::Assign(state, class));
            }
            self.settled += 1;
        }
        self.work += (self.required.len() + self.class_of.len()) / 4;
        let class = *self.required.iter().find(|&&class| self.members[class] == 0)?;
        let state = (0..self.class_of.len()).find(|&state| self.may_have(state, class));
        Some(state.map_or(Decision::Add(class), |state| Decision::Assign(state, class)))
    }

    /// Whether `state` has `class`, or can still get it.
    fn may_have(&self, state: State, class: Class) -> bool {
        self.class_of[state].map_or_else(|| !self.excluded[state].contains(&class), |own| own == class)
    }

    /// Whether `cell` is sure to need an edit beyond the fixed ones.
    fn is_broken(&self, cell: usize) -> bool {
        self.needed[cell].is_some_and(|class| match &self.cells.targets[cell] {
            [] => class != self.goal.trap() && !self.cells.is_complete,
            targets => !targets.iter().any(|&state| self.may_have(state, class)),
        })
    }

    fn broken_cells_into(&mut self, state: State) -> usize {
        let incoming = &self.cells.incoming[state];
        self.work += incoming.len();
        incoming.iter().filter(|&&cell| self.is_broken(cell)).count()
    }

    /// Adding it, making it final, and adding its edges. The edges into it are counted at their sources.
    fn cost_of_new_state(&self, class: Class) -> usize {
        let edges = self.goal.row(class).iter().filter(|&&to| self.cells.is_complete || to != self.goal.trap());
        1 + usize::from(self.goal.is_final(class)) + edges.count()
    }

    fn decide(&mut self, decision: Decision) {
        self.path.push(Frame { decision, cost: self.cost, settled: self.settled });
        self.work += 1 + self.goal.symbols;
        match decision {
            Decision::Assign(state, class) => {
                let before = self.broken_cells_into(state);
                self.class_of[state] = Some(class);
                self.cost += self.broken_cells_into(state) - before;
                self.cost += usize::from(self.cells.finals[state] != self.goal.is_final(class));
                for (cell, &target) in self.cells.of(state).zip(self.goal.row(class)) {
                    self.needed[cell] = Some(target);
                    self.queue.push(cell);
                    self.cost += usize::from(self.is_broken(cell));
                }
                self.states_without_class -= 1;
                self.add_member(class);
            }
            Decision::Exclude(state, class) => {
                let before = self.broken_cells_into(state);
                self.excluded[state].push(class);
                self.cost += self.broken_cells_into(state) - before;
            }
            Decision::Add(class) => {
                self.cost += self.cost_of_new_state(class);
                self.add_member(class);
            }
        }
    }

    /// Takes back the last decision, and returns it.
    fn undo(&mut self) -> Option<Decision> {
        let Frame { decision, cost, settled } = self.path.pop()?;
        (self.cost, self.settled) = (cost, settled);
        match decision {
            Decision::Assign(state, class) => {
                self.class_of[state] = None;
                self.needed[self.cells.of(state)].fill(None);
                self.queue.truncate(self.queue.len() - self.goal.symbols);
                self.states_without_class += 1;
                self.remove_member(class);
            }
            Decision::Exclude(state, _) => _ = self.excluded[state].pop(),
            Decision::Add(class) => self.remove_member(class),
        }
        Some(decision)
    }

    fn add_member(&mut self, class: Class) {
        self.classes_without_state -= usize::from(self.members[class] == 0);
        self.members[class] += 1;
    }

    fn remove_member(&mut self, class: Class) {
        self.members[class] -= 1;
        self.classes_without_state += usize::from(self.members[class] == 0);
    }

    /// The DFA that agrees with the current map, which must be finished, and is otherwise like the answer.
    fn repaired(&self) -> Graph {
        let (cells, goal) = (self.cells, self.goal);
        let mut class_of = self.class_of.clone();
        let mut first_member = vec![None; goal.class_count()];
        for frame in &self.path {
            match frame.decision {
                Decision::Assign(state, class) => _ = first_member[class].get_or_insert(state),
                Decision::Exclude(..) => {}
                Decision::Add(class) => {
                    first_member[class] = Some(class_of.len());
                    class_of.push(Some(class));
                }
            }
        }
        let target = |old: &[State], class: Class| {
            let may_stay_empty = old.is_empty() && class == goal.trap() && !cells.is_complete;
            let kept = old.iter().copied().find(|&state| class_of[state] == Some(class));
            kept.or(first_member[class]).filter(|_| !may_stay_empty)
        };
        let starts = target(&cells.targets[cells.start()], goal.start).into_iter().collect();
        let mut repaired = Graph { starts, finals: Vec::new(), edges: BTreeMap::new() };
        for (state, class) in class_of.iter().enumerate() {
            repaired.finals.push(class.map_or_else(|| cells.finals[state], |class| goal.is_final(class)));
            for (column, (cell, &symbol)) in cells.of(state).zip(cells.symbols).enumerate() {
                let old = if state < cells.finals.len() { &cells.targets[cell] } else { &[][..] };
                let to = match *class {
                    Some(class) => target(old, goal.row(class)[column]),
                    None => old.first().copied().or(cells.is_complete.then_some(state)),
                };
                to.into_iter().for_each(|to| repaired.add_edge(state, &[symbol], to));
            }
        }
        repaired
    }
}
