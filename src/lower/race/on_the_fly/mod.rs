//! Minimizing on the fly, with the convex sets of Nicol and Frohme (arXiv 2505.10319).
//!
//! A subset that lies between two with the same language has that language too, and needs no exploring.
//! Its group is such a convex set: the expanded subsets bound it from below, and their union from above.
//!
//! The paper merges subsets once they are proved equal, which takes a closed part of the DFA. Here they
//! count as equal until a word tells them apart, so they are skipped from the start. Now and then the
//! groups are checked: one whose expanded subsets lead to different groups is split, and the subsets that
//! were skipped in it are looked at again.
//!
//! The search ends when no group splits and no subset waits. By induction on the length of a word, all
//! subsets of a group then agree on it: the expanded ones since their successors do, and the others since
//! they lie between those. Groups differ by real words, so they are the states of the minimal DFA.

mod sieve;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::sieve::{GroupId, Sieve};
use super::PATIENCE;
use super::rival::Rival;
use crate::automaton::bundles::{Bundle, Bundled, ClassSet, Page, push_merged};
use crate::automaton::{Class, DfaState, Limits, Rows, Stopped};
use crate::lower::containment::{Containment, Trie};
use crate::lower::course::Course;
use crate::lower::powerset::Expander;
use crate::lower::state_set::StateSet;
use crate::lower::subsets::{CELLS_PER_TRANSITION, ROOM, SubsetId, Subsets};
use crate::lower::work::Work;

/// The empty subset, where every missing transition leads.
const EMPTY: SubsetId = SubsetId::new(0);

/// What storing a subset and taking it from the agenda cost.
const STEPS_PER_SUBSET: usize = 40;

/// A minimal DFA of up to this many states is small beside the subsets that a race can try.
const FEW_GROUPS: usize = 1 << 15;

#[derive(Clone, Copy)]
enum Standing {
    /// In the agenda, perhaps with the floor that it had before its group was split.
    Waiting { floor: Option<SubsetId> },
    /// It lies between `floor`, an expanded subset of its group, and the group's ceiling.
    Skipped { floor: SubsetId },
    /// Its successors are the `row`th run of [`OnTheFly::successors`].
    Expanded { row: u32 },
}

#[derive(Default)]
struct Group {
    subsets: Vec<SubsetId>,
    expanded: Vec<SubsetId>,
    /// Built when first needed, since a group is often split several times in a row.
    bounds: Option<Bounds>,
}

struct Bounds {
    floors: Trie,
    /// The members of the expanded subsets, and the states below them.
    ceiling: StateSet,
}

enum Phase {
    /// Takes subsets from the agenda, until this many are expanded.
    Exploring { until: usize },
    /// Passes over the groups, until a pass splits none.
    Checking { left: Vec<GroupId>, has_split: bool },
}

pub struct OnTheFly {
    course: Course,
    expander: Expander,
    incoming: Rows<Bundle>,
    limits: Limits,
    subsets: Subsets,
    start: SubsetId,
    /// By subset.
    group_of: Vec<GroupId>,
    standings: Vec<Standing>,
    /// For each expanded subset, a successor per class.
    successors: Vec<SubsetId>,
    expanded: usize,
    sieve: Sieve,
    groups: Vec<Group>,
    /// Smallest first, since a small subset is a floor for more of the others.
    agenda: BinaryHeap<(Reverse<u32>, SubsetId)>,
    phase: Phase,
    containment: Containment,
    work: Work,
    /// The last that count as expanded, whose successors are still to be found.
    batch: Vec<SubsetId>,
    edges: Rows<Bundle<SubsetId>>,
    /// The subset in hand, with the states below its members.
    saturated: StateSet,
}

impl OnTheFly {
    pub fn new(course: Course, limits: Limits) -> Self {
        let (nfa, mut expander) = (course.nfa.clone(), course.expander());
        let mut subsets = Subsets::new(nfa.state_count());
        subsets.intern(&[]);
        let mut this = Self {
            start: subsets.intern(&expander.stepper.start()),
            course,
            expander,
            incoming: nfa.incoming(),
            limits,
            subsets,
            group_of: Vec::new(),
            standings: Vec::new(),
            successors: Vec::new(),
            expanded: 0,
            sieve: Sieve::new(StateSet::of(nfa.state_count(), nfa.final_states())),
            groups: vec![Group::default(), Group::default()],
            agenda: BinaryHeap::new(),
            phase: Phase::Exploring { until: 4 },
            containment: Containment::new(nfa.state_count()),
            work: Work::steps(nfa.edges.items().len()),
            batch: Vec::new(),
            edges: Rows::default(),
            saturated: StateSet::empty(nfa.state_count()),
        };
        this.admit_new_subsets();
        this
    }

    /// Does the next small thing, and tells whether all is done.
    fn step(&mut self) -> Result<bool, Stopped> {
        match &mut self.phase {
            Phase::Exploring { until } => match (self.expanded < *until).then(|| self.agenda.pop()).flatten() {
                Some((_, subset)) => self.explore(subset)?,
                None if self.batch.is_empty() => self.begin_pass(),
                None => self.expand_batch()?,
            },
            Phase::Checking { left, has_split } => match left.pop() {
                Some(group) => self.check(group),
                None if *has_split => self.begin_pass(),
                None if self.agenda.is_empty() => return Ok(true),
                // Checks come at growing distances, so that all of them cost a few times the last.
                None => self.phase = Phase::Exploring { until: self.expanded + self.expanded / 4 + 4 },
            },
        }
        Ok(false)
    }

    fn begin_pass(&mut self) {
        self.phase = Phase::Checking { left: self.sieve.groups().collect(), has_split: false };
    }

    fn admit_new_subsets(&mut self) {
        for id in (self.group_of.len()..self.subsets.len()).map(SubsetId::new) {
            let group = self.sieve.sift(self.subsets.get(id), &mut self.work);
            self.group_of.push(group);
            self.groups[group.index()].subsets.push(id);
            self.standings.push(Standing::Waiting { floor: None });
            self.enqueue(id);
        }
    }

    fn enqueue(&mut self, id: SubsetId) {
        self.work += STEPS_PER_SUBSET;
        self.agenda.push((Reverse(self.subsets.get(id).len() as u32), id));
    }

    /// Skips the subset if it lies within the bounds of its group, and else expands it, which widens them.
    fn explore(&mut self, id: SubsetId) -> Result<(), Stopped> {
        let group = self.group_of[id.index()];
        let mut bounds = self.groups[group.index()].bounds.take().unwrap_or_else(|| self.bounds_of(group));
        match self.floor_under(id, &bounds) {
            Some(floor) => self.standings[id.index()] = Standing::Skipped { floor },
            None => {
                self.containment.sample(self.subsets.get(id));
                self.containment.insert(&mut bounds.floors, id, &self.subsets);
                bounds.ceiling.unite(&self.saturated);
                self.groups[group.index()].expanded.push(id);
                self.expand(id)?;
            }
        }
        self.groups[group.index()].bounds = Some(bounds);
        Ok(())
    }

    /// If this gives `None`, it leaves the subset in `saturated`.
    fn floor_under(&mut self, id: SubsetId, bounds: &Bounds) -> Option<SubsetId> {
        let subset = self.subsets.get(id);
        let is_under_ceiling = subset.is_within(&bounds.ceiling);
        self.work += subset.cost();
        if let Standing::Waiting { floor: Some(floor) } = self.standings[id.index()]
            && is_under_ceiling
            && self.group_of[floor.index()] == self.group_of[id.index()]
        {
            return Some(floor);
        }
        self.saturated.clear();
        self.work += self.saturated.word_count() / 16 + self.course.add_with_weaker(subset, &mut self.saturated);
        is_under_ceiling.then(|| self.containment.find_within(&bounds.floors, &self.saturated, &self.subsets))?
    }

    fn bounds_of(&mut self, group: GroupId) -> Bounds {
        let mut bounds = Bounds { floors: Trie::default(), ceiling: StateSet::empty(self.course.nfa.state_count()) };
        for &id in &self.groups[group.index()].expanded {
            self.containment.insert(&mut bounds.floors, id, &self.subsets);
            self.work += self.course.add_with_weaker(self.subsets.get(id), &mut bounds.ceiling);
        }
        bounds
    }

    /// Large subsets wait for a full batch. Small ones gain more from having their successors in the agenda.
    fn expand(&mut self, id: SubsetId) -> Result<(), Stopped> {
        self.standings[id.index()] = Standing::Expanded { row: self.expanded as u32 };
        self.expanded += 1;
        self.work += self.saturated.word_count() / 4 + self.course.nfa.classes.len();
        self.batch.push(id);
        let waits = self.batch.len() < Expander::BATCH && self.expander.slices_those_of(self.subsets.get(id).len());
        if waits { Ok(()) } else { self.expand_batch() }
    }

    fn expand_batch(&mut self) -> Result<(), Stopped> {
        self.edges.clear();
        self.expander.expand(self.batch.iter().copied(), &mut self.subsets, &mut self.edges, self.limits)?;
        self.batch.clear();
        let mut edges = self.edges.items_mut().iter_mut();
        self.subsets
            .number_staged(|successor| edges.next().expect("each staged subset has its edge").state = successor);
        for row in self.edges.iter() {
            let first = self.successors.len();
            self.successors.resize(first + self.course.nfa.classes.len(), EMPTY);
            for edge in row {
                for position in edge.classes.positions() {
                    self.successors[first + edge.page.class(position).index()] = edge.state;
                }
            }
        }
        self.admit_new_subsets();
        self.limits.check_subsets(self.subsets.len())
    }

    /// The group that each class leads to. `id` must be expanded.
    fn targets(&self, id: SubsetId) -> impl Iterator<Item = GroupId> {
        let Standing::Expanded { row } = self.standings[id.index()] else { unreachable!("it has no successors yet") };
        let classes = self.course.nfa.classes.len();
        self.successors[row as usize * classes..][..classes].iter().map(|successor| self.group_of[successor.index()])
    }

    /// Splits the group if some class leads its expanded subsets to different groups.
    fn check(&mut self, group: GroupId) {
        self.work += 1;
        let [first, others @ ..] = &self.groups[group.index()].expanded[..] else { return };
        let mut compared = 0;
        let conflict = others.iter().find_map(|&other| {
            compared += 1;
            self.targets(*first).zip(self.targets(other)).enumerate().find(|(_, (own, other))| own != other)
        });
        self.work += compared * (2 + self.course.nfa.classes.len());
        if let Some((class, targets)) = conflict {
            // A word tells the targets apart, so with this class in front it tells their sources apart.
            let accepting = self.sources(targets.into(), Class::new(class));
            let new = self.split(group, accepting);
            if let Phase::Checking { left, has_split } = &mut self.phase {
                left.extend([group, new]);
                *has_split = true;
            }
        }
    }

    /// The states that accept `class` and then the word between two groups.
    fn sources(&mut self, groups: [GroupId; 2], class: Class) -> StateSet {
        let mut sources = StateSet::empty(self.course.nfa.state_count());
        let (page, class) = (Page::of(class), ClassSet::of(class));
        for target in self.sieve.between(groups).members() {
            let edges = &self.incoming[target.index()];
            self.work += 1 + edges.len() / 2;
            for edge in edges {
                sources.insert_if(edge.state, (edge.page == page) & edge.classes.meets(class));
            }
        }
        self.work += sources.word_count();
        sources
    }

    /// Both halves lose their bounds, so whatever was skipped within those waits again.
    fn split(&mut self, group: GroupId, accepting: StateSet) -> GroupId {
        let Group { subsets, .. } = std::mem::take(&mut self.groups[group.index()]);
        let accepts: Vec<bool> = subsets.iter().map(|&id| self.subsets.get(id).meets(&accepting)).collect();
        let new = self.sieve.split(group, accepting);
        self.groups.push(Group::default());
        for (id, accepts) in subsets.into_iter().zip(accepts) {
            let half = if accepts { new } else { group };
            self.work += 6 + self.subsets.get(id).cost();
            self.group_of[id.index()] = half;
            self.groups[half.index()].subsets.push(id);
            match self.standings[id.index()] {
                Standing::Waiting { .. } => {}
                Standing::Expanded { .. } => self.groups[half.index()].expanded.push(id),
                Standing::Skipped { floor } => {
                    self.standings[id.index()] = Standing::Waiting { floor: Some(floor) };
                    self.enqueue(id);
                }
            }
        }
        new
    }

    /// A state per group. Only one of the first two can be empty, and nothing leads to it then.
    fn dfa(&self) -> Bundled<DfaState> {
        let nfa = &self.course.nfa;
        let (mut finals, mut edges, mut row, mut members) = (Vec::new(), Rows::default(), Vec::new(), Vec::new());
        for group in &self.groups {
            let leader = group.expanded.first().copied().unwrap_or(EMPTY);
            self.subsets.get(leader).list(&mut members);
            finals.push(nfa.accepts_in(&members));
            let targets = self.targets(leader).map(|target| DfaState::new(target.index()));
            row.extend(targets.enumerate().map(|(class, target)| Bundle::single(Class::new(class), target)));
            push_merged(&mut edges, &mut row);
        }
        nfa.sibling(vec![DfaState::new(self.group_of[self.start.index()].index())], finals, edges)
    }
}

impl Rival for OnTheFly {
    fn run(&mut self, budget: Work) -> Result<Option<Bundled<DfaState>>, Stopped> {
        while self.work() <= budget {
            if self.step()? {
                return Ok(Some(self.dfa()));
            }
            self.limits.check_cost(self.room(), ROOM)?;
            self.work().over(if self.is_promising() { PATIENCE } else { 1 }).check(self.limits)?;
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.work + self.expander.stepper.work + self.containment.work
    }

    fn room(&self) -> usize {
        // A group has two sets of states, its ceiling and its fork, and a few short lists.
        let groups = self.groups.len().saturating_mul(self.saturated.word_count() + 16);
        let expanded = self.successors.len() / CELLS_PER_TRANSITION + self.expanded * Trie::ROOM_PER_SUBSET;
        (self.subsets.room() + 2 * self.subsets.len() + expanded).saturating_add(groups)
    }

    /// The groups are a lower bound on the result. While they are few, or far fewer than the subsets, there
    /// may be much to save.
    fn is_promising(&self) -> bool {
        self.groups.len() < FEW_GROUPS.max(self.subsets.len() / 32)
    }
}
