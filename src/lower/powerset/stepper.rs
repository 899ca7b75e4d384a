//! The successors of a subset, on all classes in one pass over its members' edges.
//!
//! The pass finds for each target the classes that lead there. Closing under ε, pruning and sorting
//! are then done once for that table, and not once per successor.

use std::rc::Rc;

use super::alike::group_alike;
use super::sort::BitSorter;
use crate::automaton::bundles::{Bundle, Bundled, ClassSet, Page, Pager, Reached};
use crate::automaton::{NfaState, Stopped};
use crate::lower::work::Work;

/// Takes states out of subsets without changing what the subsets accept.
pub trait Prune {
    /// Takes from each target the classes after which it is not needed. Gives the steps that it took,
    /// beyond one per target.
    fn prune(&mut self, targets: &mut Reached<NfaState>) -> usize;
}

pub struct KeepAll;

impl Prune for KeepAll {
    fn prune(&mut self, _: &mut Reached<NfaState>) -> usize {
        0
    }
}

/// What looking up a successor costs, beyond a step per member.
const STEPS_PER_SUCCESSOR: usize = 4;

pub struct Stepper {
    pub nfa: Rc<Bundled>,
    pub work: Work,
    pruner: Box<dyn Prune>,
    // The rest is scratch space, and empty between steps.
    pager: Pager<NfaState>,
    targets: Reached<NfaState>,
    sorter: BitSorter,
    groups: Vec<ClassSet>,
    /// The successor on each group, under the position of the group's first class.
    successors: [Vec<NfaState>; Page::CLASSES],
}

impl Stepper {
    pub fn new(nfa: Rc<Bundled>, pruner: impl Prune + 'static) -> Self {
        Self {
            work: Work::default(),
            pruner: Box::new(pruner),
            pager: Pager::new(&nfa),
            targets: Reached::new(nfa.state_count()),
            sorter: BitSorter::new(nfa.state_count()),
            groups: Vec::new(),
            successors: std::array::from_fn(|_| Vec::new()),
            nfa,
        }
    }

    /// The subset that stands for `states`: closed, pruned and sorted.
    pub fn subset_of(&mut self, states: &[NfaState]) -> Vec<NfaState> {
        for &state in states {
            self.targets.add(state, ClassSet::at(0));
        }
        self.settle_targets();
        let mut subset = Vec::new();
        self.targets.drain(|state, classes| subset.extend((!classes.is_empty()).then_some(state)));
        subset
    }

    pub fn start(&mut self) -> Vec<NfaState> {
        self.subset_of(&self.nfa.clone().starts)
    }

    /// Shows `visit` each successor that is not empty, with the classes that lead to it, in the order
    /// of their first classes. After an error, the stepper is of no more use.
    #[inline]
    pub fn step(
        &mut self,
        subset: &[NfaState],
        mut visit: impl FnMut(Bundle<&[NfaState]>) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        self.work += self.pager.load(subset.iter().map(|&member| self.nfa.row(member)), &mut self.targets);
        while let Some(page) = self.pager.next(&mut self.targets) {
            self.settle_targets();
            group_alike(self.targets.states().iter().map(|&state| self.targets.by(state)), &mut self.groups);
            let firsts: ClassSet = self.groups.iter().map(|group| ClassSet::at(group.first())).collect();
            self.targets.drain(|state, classes| {
                for first in (classes & firsts).positions() {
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

    fn settle_targets(&mut self) {
        if self.nfa.has_epsilon() {
            self.close_targets();
        }
        self.work += self.pruner.prune(&mut self.targets);
        self.sorter.sort(self.targets.states_mut());
    }

    /// Passes each target's classes on along its ε edges, until no state gains one.
    fn close_targets(&mut self) {
        let mut changed = self.targets.states().to_vec();
        while let Some(state) = changed.pop() {
            let (classes, after) = (self.targets.by(state), &self.nfa.epsilon[state.index()]);
            self.work += after.len();
            for &next in after {
                if !self.targets.by(next).covers(classes) {
                    self.targets.add(next, classes);
                    changed.push(next);
                }
            }
        }
    }
}
