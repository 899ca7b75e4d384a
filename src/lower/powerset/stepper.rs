//! Computes the successors of one subset on all symbol classes, in a single pass over the edges of its members.
//!
//! The pass builds a map from each target state to the classes that lead to it. The successor on a class is the set of
//! targets that have that class. Closing under ε edges, pruning and sorting are done once on the map, and not once per
//! successor. With more than 64 classes, there is one such map per page.

use std::rc::Rc;

use super::class_groups::group_classes;
use super::sort::BitSorter;
use crate::automaton::bundles::{Bundle, BundledAutomaton, ClassPage, ClassSet, ClassesByState, PageBuckets};
use crate::automaton::{NfaState, Stopped};
use crate::lower::prune::Prune;
use crate::lower::work::Work;

/// The estimated work to look up a successor, in addition to one step per member.
const STEPS_PER_SUCCESSOR: usize = 4;

/// Computes the successors of single subsets. It owns scratch space, so each search needs its own.
pub struct SubsetStepper {
    pub nfa: Rc<BundledAutomaton>,
    /// The work of all calls so far.
    pub work: Work,
    pruner: Box<dyn Prune>,
    // The remaining fields are scratch space, and carry nothing from one call to the next.
    buckets: PageBuckets<NfaState>,
    targets: ClassesByState<NfaState>,
    sorter: BitSorter,
    groups: Vec<ClassSet>,
    /// The members of the successor for each group of classes, at the position of the group's first class.
    successors: [Vec<NfaState>; ClassPage::CLASSES],
}

impl SubsetStepper {
    pub fn new(nfa: Rc<BundledAutomaton>, pruner: impl Prune + 'static) -> Self {
        Self {
            work: Work::default(),
            pruner: Box::new(pruner),
            buckets: PageBuckets::new(&nfa),
            targets: ClassesByState::new(nfa.state_count()),
            sorter: BitSorter::new(nfa.state_count()),
            groups: Vec::new(),
            successors: std::array::from_fn(|_| Vec::new()),
            nfa,
        }
    }

    /// The subset that represents `states` in a search: closed under ε edges, pruned and sorted.
    pub fn subset_of(&mut self, states: &[NfaState]) -> Vec<NfaState> {
        // Treat the states as the targets of one arbitrary class.
        for &state in states {
            self.targets.add(state, ClassSet::at(0));
        }
        self.normalize_targets();
        let mut subset = Vec::new();
        self.targets.drain(|state, classes| subset.extend((!classes.is_empty()).then_some(state)));
        subset
    }

    /// The start subset.
    pub fn start(&mut self) -> Vec<NfaState> {
        self.subset_of(&self.nfa.clone().starts)
    }

    /// Calls `visit` with each non-empty successor of `subset`, as a bundle whose `state` is the sorted members. The
    /// bundles come in the order of their first classes, and several may have the same successor.
    ///
    /// An error from `visit` ends the call with the scratch space still filled, so the stepper must not be used again.
    #[inline]
    pub fn step(
        &mut self,
        subset: &[NfaState],
        mut visit: impl FnMut(Bundle<&[NfaState]>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        self.work += self.buckets.load(subset.iter().map(|&member| self.nfa.row(member)), &mut self.targets);
        while let Some(page) = self.buckets.next_page(&mut self.targets) {
            self.normalize_targets();
            group_classes(self.targets.states().iter().map(|&state| self.targets.get(state)), &mut self.groups);
            let first_classes: ClassSet = self.groups.iter().map(|group| ClassSet::at(group.first())).collect();
            // A group's first class stands for the whole group. The targets are sorted, so each successor is too.
            self.targets.drain(|state, classes| {
                for first in (classes & first_classes).positions() {
                    self.successors[first].push(state);
                }
            });
            for &classes in &self.groups {
                let members = &mut self.successors[classes.first()];
                self.work += STEPS_PER_SUCCESSOR + members.len();
                visit(Bundle { page, state: members, classes })?;
                members.clear();
            }
        }
        Ok(())
    }

    /// Closes the targets under ε edges, prunes them, and sorts them.
    fn normalize_targets(&mut self) {
        if self.nfa.has_epsilon() {
            self.close_targets();
        }
        self.work += self.pruner.prune(&mut self.targets);
        self.sorter.sort(self.targets.states_mut());
    }

    /// Propagates the classes of each target along its ε edges, until no state gains a class.
    fn close_targets(&mut self) {
        let mut changed = self.targets.states().to_vec();
        while let Some(state) = changed.pop() {
            let (classes, after) = (self.targets.get(state), &self.nfa.epsilon[state.index()]);
            self.work += after.len();
            for &next in after {
                if !self.targets.get(next).is_superset_of(classes) {
                    self.targets.add(next, classes);
                    changed.push(next);
                }
            }
        }
    }
}
