//! Computes the simulation from above, a whole row of bits at a time. It takes n² bits.
//!
//! Each state's row starts with all that could be above it, and only shrinks. When the row of a target
//! has shrunk, the states that can still answer an edge into it are found once, and the row of each
//! source of such an edge is cut down to them. No row ever loses a state that truly is above, and once
//! no target waits, every edge is answered. So what remains is the largest simulation.

use std::collections::VecDeque;
use std::rc::Rc;

use super::Order;
use crate::automaton::bundles::{Bundle, Bundled, ClassSet, Page, Reached};
use crate::automaton::{Limits, NfaState, Rows, Stopped, monitor};
use crate::lower::course::Course;
use crate::lower::state_set::{StateSet, StateSets};
use crate::lower::work::Work;

/// The relation takes 128 MB at this size.
const MOST_STATES: usize = 1 << 15;

/// This many of its steps take the time of one elsewhere.
const QUICK_STEPS: usize = 3;

/// Can be paused. The automaton has no ε edges, and no edges into states that accept nothing.
pub struct Refinement {
    nfa: Rc<Bundled>,
    /// Sorted by page and then by classes, so that edges which ask for the same answer lie together.
    incoming: Rows<Bundle>,
    entered_by: ByPosition,
    /// For each state, those that may still be above it.
    above: StateSets,
    agenda: Agenda,
    work: Work,
}

impl Refinement {
    /// `None` if the automaton has too many states.
    pub fn new(nfa: Rc<Bundled>) -> Option<Self> {
        if nfa.state_count() > MOST_STATES {
            return None;
        }
        let mut incoming = nfa.incoming();
        for state in nfa.states() {
            incoming.row_mut(state.index()).sort_unstable_by_key(|bundle| (bundle.page, bundle.classes));
        }
        Some(Self {
            entered_by: ByPosition::of(&incoming),
            incoming,
            above: first_guess(&nfa),
            agenda: Agenda::of_final_states(&nfa),
            work: Work::steps(nfa.state_count() * nfa.state_count() / 64 + 8 * nfa.edges.items().len()),
            nfa,
        })
    }

    /// As [`Self::new`], if the relation fits the limits.
    pub fn within(nfa: Rc<Bundled>, limits: Limits) -> Option<Self> {
        (StateSets::room_for(nfa.state_count()) <= limits.transitions).then(|| Self::new(nfa))?
    }

    /// Works until done, which gives `true`, or until about `budget` is spent in all.
    pub fn advance(&mut self, budget: Work, limits: Limits) -> Result<bool, Stopped> {
        let budget = budget.times(QUICK_STEPS);
        let mut answers = Reached::new(self.nfa.state_count());
        let mut states = StateSet::empty(self.nfa.state_count());
        let mut work = self.work;
        while work <= budget
            && let Some(target) = self.agenda.pop()
        {
            for edges in self.incoming[target.index()].chunk_by(|a, b| a.page == b.page) {
                let (page, asked) = (edges[0].page, classes_of(edges));

                // An answer is an edge on one of these classes into a state above the target.
                self.entered_by.any_of(asked, &mut states);
                states.intersect(&self.above.row(target.index()));
                work += gather_answers(&self.incoming, &states, page, asked, &mut answers);

                // Only a state that answers all classes of an edge stays above the edge's source.
                for alike in edges.chunk_by(|a, b| a.classes == b.classes) {
                    mark_answering(&answers, alike[0].classes, &mut states);
                    work += answers.states().len() / 2 + alike.len() * (1 + states.word_count() / 4);
                    for edge in alike {
                        let has_shrunk = self.above.row_mut(edge.state.index()).intersect(&states);
                        self.agenda.note(edge.state, has_shrunk);
                    }
                }
                answers.clear();
            }
        }
        self.work = work;
        monitor::checkpoint()?;
        self.work().check(limits)?;
        Ok(self.agenda.queue.is_empty())
    }

    pub fn work(&self) -> Work {
        self.work.over(QUICK_STEPS)
    }

    /// In stored transitions.
    pub fn room(&self) -> usize {
        StateSets::room_for(self.nfa.state_count())
    }

    /// Once done, the automaton with its order. `None` if no state is above another.
    pub fn course(&self) -> Option<Course> {
        let (merged, order) = Order::of(&self.nfa, &self.above);
        let says_something = !order.is_empty() || merged.edges != self.nfa.edges || merged.starts != self.nfa.starts;
        says_something.then(|| Course { nfa: Rc::new(merged), order: Some(Rc::new(order)) })
    }
}

/// Adds the sources of the edges into `targets` that have an `asked` class. Gives the steps that it took.
#[inline(never)]
fn gather_answers(
    incoming: &Rows<Bundle>,
    targets: &StateSet,
    page: Page,
    asked: ClassSet,
    answers: &mut Reached<NfaState>,
) -> usize {
    let mut steps = 0;
    for piece in targets.pieces() {
        for target in piece.members() {
            let row = &incoming[target.index()];
            steps += 1 + row.len();
            for edge in row {
                if edge.classes.meets(asked) && edge.page == page {
                    answers.add(edge.state, edge.classes);
                }
            }
        }
    }
    steps
}

#[inline(never)]
fn mark_answering(answers: &Reached<NfaState>, classes: ClassSet, answering: &mut StateSet) {
    answering.clear();
    for &state in answers.states() {
        answering.insert_if(state, answers.by(state).covers(classes));
    }
}

/// A state can be above another only if it is as final, and has edges on all of the other's classes.
fn first_guess(nfa: &Bundled) -> StateSets {
    let count = nfa.state_count();
    let (all, finals) = (StateSet::of(count, nfa.states()), StateSet::of(count, nfa.final_states()));
    let left_by = ByPosition::of(&nfa.edges);
    let mut above = StateSets::empty(count, count);
    for state in nfa.states() {
        let mut row = above.row_mut(state.index());
        row.unite(if nfa.is_final(state) { &finals } else { &all });
        for position in classes_of(nfa.row(state)).positions() {
            row.intersect(&left_by.0.row(position));
        }
    }
    above
}

fn classes_of(bundles: &[Bundle]) -> ClassSet {
    bundles.iter().map(|bundle| bundle.classes).collect()
}

/// For each position of a class, the states that have a bundle with it. Pages are not told apart: that
/// lets in too many states, which is safe for a filter, and keeps the table at 64 rows.
struct ByPosition(StateSets);

impl ByPosition {
    fn of(bundles: &Rows<Bundle>) -> Self {
        let mut sets = StateSets::empty(Page::CLASSES, bundles.len());
        for (state, row) in bundles.iter().enumerate() {
            for position in classes_of(row).positions() {
                sets.row_mut(position).insert(NfaState::new(state));
            }
        }
        Self(sets)
    }

    fn any_of(&self, classes: ClassSet, states: &mut StateSet) {
        states.clear();
        for position in classes.positions() {
            states.unite(&self.0.row(position));
        }
    }
}

/// The targets whose sources must be checked against them: each once, and again whenever its row shrinks.
///
/// A state is first queued when one of its targets has been checked. So the work spreads back from the
/// final states, and most rows are small by the time that they are first read.
struct Agenda {
    queue: VecDeque<NfaState>,
    standing: Vec<Standing>,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Unmet,
    Queued,
    Checked,
}

impl Agenda {
    fn of_final_states(nfa: &Bundled) -> Self {
        let standing = nfa.finals.iter().map(|&is_final| if is_final { Standing::Queued } else { Standing::Unmet });
        Self { queue: nfa.final_states().collect(), standing: standing.collect() }
    }

    fn pop(&mut self) -> Option<NfaState> {
        let state = self.queue.pop_front()?;
        self.standing[state.index()] = Standing::Checked;
        Some(state)
    }

    #[inline]
    fn note(&mut self, state: NfaState, has_shrunk: bool) {
        let standing = &mut self.standing[state.index()];
        if *standing == Standing::Unmet || (has_shrunk && *standing == Standing::Checked) {
            *standing = Standing::Queued;
            self.queue.push_back(state);
        }
    }
}
