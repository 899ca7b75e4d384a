//! Computes the largest simulation as a greatest fixed point, on a matrix of n² bits for n states.
//!
//! Row p of the matrix holds the states that may still simulate p. It starts too large and only shrinks. A worklist
//! holds the states whose incoming edges must be checked. To check a state t, the algorithm finds the states that can
//! match an edge into t, because they have an edge on the same class into row t. It then intersects the row of each
//! source of such an edge with those states. A source whose row shrinks goes back on the worklist.
//!
//! No row ever loses a state that does simulate its owner. Once the worklist is empty, every edge is matched by all
//! states in the row of its source. So what remains is the largest simulation.
//!
//! One check reads the edges into the states of row t, and intersects a row of n bits for each edge into t. A state is
//! checked once, and at most once more for each time that its row shrinks.

use std::collections::VecDeque;
use std::rc::Rc;

use super::SimulationOrder;
use crate::automaton::bundles::{Bundle, BundledAutomaton, ClassPage, ClassSet, ClassesByState};
use crate::automaton::{Limits, NfaState, Rows, Stopped, monitor};
use crate::lower::state_set::{StateMatrix, StateSet};
use crate::lower::work::Work;

/// No simulation is computed for more states than this. At this size, the matrix takes 128 MB.
const MAX_STATES: usize = 1 << 15;

/// The steps counted in this file are cheap operations on bits. This many of them make one step of [`Work`].
const LOCAL_STEPS_PER_STEP: usize = 3;

/// A computation of the simulation that can be paused. The automaton must have no ε edges, and no edges into dead
/// states, which the worklist would never reach.
pub struct SimulationRefinement {
    nfa: Rc<BundledAutomaton>,
    /// For each state, its incoming bundles. They are sorted by page and then by class set, so that bundles which are
    /// matched by the same states lie together.
    incoming: Rows<Bundle>,
    /// For each class, the states with an incoming edge on it.
    entered_by: StatesByClassPosition,
    /// For each state, the states that may still simulate it.
    above: StateMatrix,
    worklist: Worklist,
    /// Counted in local steps: see [`LOCAL_STEPS_PER_STEP`].
    work: Work,
}

impl SimulationRefinement {
    /// Allocates and initializes the matrix. `None` if the automaton has more than [`MAX_STATES`] states.
    pub fn new(nfa: Rc<BundledAutomaton>) -> Option<Self> {
        if nfa.state_count() > MAX_STATES {
            return None;
        }
        let mut incoming = nfa.incoming();
        for state in nfa.states() {
            incoming.row_mut(state.index()).sort_unstable_by_key(|bundle| (bundle.page, bundle.classes));
        }
        Some(Self {
            entered_by: StatesByClassPosition::of(&incoming),
            incoming,
            above: initial_relation(&nfa),
            worklist: Worklist::of_final_states(&nfa),
            work: Work::steps(nfa.state_count() * nfa.state_count() / 64 + 8 * nfa.edges.items().len()),
            nfa,
        })
    }

    /// As [`Self::new`], but also `None` if the matrix would exceed the limit on transitions.
    pub fn within_limits(nfa: Rc<BundledAutomaton>, limits: Limits) -> Option<Self> {
        (StateMatrix::memory_usage_of_square(nfa.state_count()) <= limits.transitions).then(|| Self::new(nfa))?
    }

    /// Continues the computation, and returns whether it is complete. It pauses soon after [`Self::work`], the total
    /// since the beginning, passes `budget`. The limit on work and the monitor are checked only at the end of the call.
    pub fn advance(&mut self, budget: Work, limits: Limits) -> Result<bool, Stopped> {
        let budget = budget.times(LOCAL_STEPS_PER_STEP);
        let mut matches = ClassesByState::new(self.nfa.state_count());
        let mut states = StateSet::empty(self.nfa.state_count());
        let mut work = self.work;
        while work <= budget
            && let Some(target) = self.worklist.pop()
        {
            for edges in self.incoming[target.index()].chunk_by(|a, b| a.page == b.page) {
                let (page, wanted) = (edges[0].page, classes_of(edges));

                // Find for each state the classes on which it has an edge into a state above the target. Only states
                // that are entered on a `wanted` class need their incoming edges read.
                self.entered_by.any_of(wanted, &mut states);
                states.intersect_with(&self.above.row(target.index()));
                work += collect_matches(&self.incoming, &states, page, wanted, &mut matches);

                // A state stays above the source of a bundle only if it matches all classes of that bundle.
                for same_classes in edges.chunk_by(|a, b| a.classes == b.classes) {
                    select_matching(&matches, same_classes[0].classes, &mut states);
                    work += matches.states().len() / 2 + same_classes.len() * (1 + states.word_count() / 4);
                    for edge in same_classes {
                        let has_shrunk = self.above.row_mut(edge.state.index()).intersect_with(&states);
                        self.worklist.queue_if_needed(edge.state, has_shrunk);
                    }
                }
                matches.clear();
            }
        }
        self.work = work;
        monitor::checkpoint()?;
        self.work().check(limits)?;
        Ok(self.worklist.queue.is_empty())
    }

    pub fn work(&self) -> Work {
        self.work.divided_by(LOCAL_STEPS_PER_STEP)
    }

    /// The memory of the matrix, in stored transitions.
    pub fn memory_usage(&self) -> usize {
        StateMatrix::memory_usage_of_square(self.nfa.state_count())
    }

    /// The result of a complete computation, as [`SimulationOrder::of`] gives it. `None` if the simulation is of no
    /// use, because it neither orders nor merges any states.
    pub fn result(&self) -> Option<(BundledAutomaton, SimulationOrder)> {
        let (merged, order) = SimulationOrder::of(&self.nfa, &self.above);
        let is_useful = !order.is_empty() || merged.edges != self.nfa.edges || merged.starts != self.nfa.starts;
        is_useful.then_some((merged, order))
    }
}

/// Adds to `matches` the source and the classes of each bundle that enters `targets` on a `wanted` class of `page`.
/// Returns the local steps taken.
#[inline(never)]
fn collect_matches(
    incoming: &Rows<Bundle>,
    targets: &StateSet,
    page: ClassPage,
    wanted: ClassSet,
    matches: &mut ClassesByState<NfaState>,
) -> usize {
    let mut steps = 0;
    for word in targets.nonzero_words() {
        for target in word.members() {
            let row = &incoming[target.index()];
            steps += 1 + row.len();
            for edge in row {
                if edge.classes.intersects(wanted) && edge.page == page {
                    matches.add(edge.state, edge.classes);
                }
            }
        }
    }
    steps
}

/// Sets `matching` to the states that have all of `classes` in `matches`.
#[inline(never)]
fn select_matching(matches: &ClassesByState<NfaState>, classes: ClassSet, matching: &mut StateSet) {
    matching.clear();
    for &state in matches.states() {
        matching.insert_if(state, matches.get(state).is_superset_of(classes));
    }
}

/// The initial matrix. A state q can simulate p only if q is final whenever p is, and has edges on all classes on which
/// p has edges.
fn initial_relation(nfa: &BundledAutomaton) -> StateMatrix {
    let count = nfa.state_count();
    let (all, finals) = (StateSet::of(count, nfa.states()), StateSet::of(count, nfa.final_states()));
    let left_by = StatesByClassPosition::of(&nfa.edges);
    let mut above = StateMatrix::empty(count, count);
    for state in nfa.states() {
        let mut row = above.row_mut(state.index());
        row.union_with(if nfa.is_final(state) { &finals } else { &all });
        for position in classes_of(nfa.row(state)).positions() {
            row.intersect_with(&left_by.0.row(position));
        }
    }
    above
}

/// The union of the class sets of `bundles`, regardless of their pages.
fn classes_of(bundles: &[Bundle]) -> ClassSet {
    bundles.iter().map(|bundle| bundle.classes).collect()
}

/// For each of the 64 positions in a page, the states that have a bundle with a class at that position. Pages are not
/// distinguished, which keeps the table at 64 rows. The rows may then hold too many states, which is safe because they
/// only serve to rule states out.
struct StatesByClassPosition(StateMatrix);

impl StatesByClassPosition {
    /// `bundles` has a row for each state.
    fn of(bundles: &Rows<Bundle>) -> Self {
        let mut sets = StateMatrix::empty(ClassPage::CLASSES, bundles.len());
        for (state, row) in bundles.iter().enumerate() {
            for position in classes_of(row).positions() {
                sets.row_mut(position).insert(NfaState::new(state));
            }
        }
        Self(sets)
    }

    /// Sets `states` to the states that are listed for at least one of `classes`.
    fn any_of(&self, classes: ClassSet, states: &mut StateSet) {
        states.clear();
        for position in classes.positions() {
            states.union_with(&self.0.row(position));
        }
    }
}

/// The states whose incoming edges must be checked: each live state once, and again whenever its row has shrunk.
///
/// Only the final states are queued at the start. Any other state is first queued when one of its targets has been
/// checked. So the work spreads backwards from the final states, and most rows are already small when they are first
/// read.
struct Worklist {
    queue: VecDeque<NfaState>,
    /// Indexed by state.
    status: Vec<CheckStatus>,
}

/// Where a state stands with respect to the [`Worklist`].
#[derive(Clone, Copy, PartialEq)]
enum CheckStatus {
    NeverQueued,
    Queued,
    /// It was checked, and its row has not shrunk since.
    Checked,
}

impl Worklist {
    fn of_final_states(nfa: &BundledAutomaton) -> Self {
        let status =
            nfa.finals.iter().map(|&is_final| if is_final { CheckStatus::Queued } else { CheckStatus::NeverQueued });
        Self { queue: nfa.final_states().collect(), status: status.collect() }
    }

    fn pop(&mut self) -> Option<NfaState> {
        let state = self.queue.pop_front()?;
        self.status[state.index()] = CheckStatus::Checked;
        Some(state)
    }

    /// Call this after intersecting the row of `state`. Queues the state if it was never queued, or if its row
    /// `has_shrunk` and it is not in the queue already.
    #[inline]
    fn queue_if_needed(&mut self, state: NfaState, has_shrunk: bool) {
        let status = &mut self.status[state.index()];
        if *status == CheckStatus::NeverQueued || (has_shrunk && *status == CheckStatus::Checked) {
            *status = CheckStatus::Queued;
            self.queue.push_back(state);
        }
    }
}
