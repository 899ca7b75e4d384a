//! A subset construction that minimizes on the fly, for NFAs with very many subsets but a small minimal DFA. It builds
//! on the convex sets of Nicol and Frohme (arXiv 2505.10319).
//!
//! # Idea
//!
//! If A ⊆ S ⊆ B, and the subsets A and B accept the same language, then S accepts it too and need not be expanded.
//! Also, a union of subsets with the same language has that language.
//!
//! The subsets are divided into groups that no word found so far tells apart. Each expanded subset of a group is a
//! lower bound for the group, and the union of them all is its upper bound. A subset that contains a lower bound of its
//! group, and is contained in the upper bound, is skipped. With a simulation, "contains" is tested on the downward
//! closure of the larger set, which accepts the same words.
//!
//! The paper merges subsets only once they are proved equivalent, which needs a part of the DFA that is completely
//! explored. Here the subsets of a group are assumed equivalent until a word tells them apart, so subsets are skipped
//! from the start. The search alternates between two phases:
//!
//! 1. Exploring takes subsets from a worklist, and skips or expands each.
//! 2. Checking splits each group in which two expanded subsets lead to different groups on the same class. The subsets
//!    that were skipped in that group go back on the worklist.
//!
//! # Correctness
//!
//! The search ends when no group splits and the worklist is empty. All subsets of a group then agree on every word, by
//! induction on its length: the expanded ones because their successors do, and the skipped ones because they lie
//! between the bounds. Subsets in different groups disagree on some word. So the groups are the states of the minimal
//! DFA, including its trap state.
//!
//! # Cost
//!
//! At worst, every reachable subset is expanded, at a higher price than in the plain construction: each is also
//! classified by the [`DiscriminationTree`], and looked up among the lower bounds of its group.

mod discrimination_tree;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::discrimination_tree::{DiscriminationTree, GroupId};
use super::strategy::{Strategy, TOTAL_WORK_FACTOR};
use crate::automaton::bundles::{Bundle, BundledAutomaton, ClassPage, ClassSet, push_merged_row};
use crate::automaton::{DfaState, Limits, Rows, Stopped, SymbolClass};
use crate::lower::powerset::BatchExpander;
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::set_trie::{SetTrie, SetTrieContext};
use crate::lower::state_set::StateSet;
use crate::lower::subsets::{CELLS_PER_TRANSITION, MEMORY_COST, SubsetId, SubsetStore};
use crate::lower::work::Work;

/// The id of the empty subset, which is interned first. Every missing transition leads to it.
const EMPTY_SUBSET: SubsetId = SubsetId::new(0);

/// The estimated work to store a subset, put it on the worklist and take it off again.
const STEPS_PER_SUBSET: usize = 40;

/// With fewer groups than this, the strategy always counts as promising. A minimal DFA of this size is small compared
/// with the number of subsets that the other strategies may build.
const FEW_GROUPS: usize = 1 << 15;

/// What the search has done with a subset.
#[derive(Clone, Copy)]
enum SubsetStatus {
    /// It is on the worklist. If it was skipped before its group was split, `lower_bound` is the subset that justified
    /// that, and is tried first.
    Waiting { lower_bound: Option<SubsetId> },
    /// It contains `lower_bound`, an expanded subset of its group, and is contained in the group's upper bound.
    Skipped { lower_bound: SubsetId },
    /// Its successors are row number `row` of [`OnTheFlyMinimizer::successors`], once its batch has been expanded.
    Expanded { row: u32 },
}

/// Subsets that no word found so far tells apart: a candidate for a state of the minimal DFA.
#[derive(Default)]
struct SubsetGroup {
    /// All subsets in the group, whatever their status.
    subsets: Vec<SubsetId>,
    /// Those of `subsets` that are expanded.
    expanded: Vec<SubsetId>,
    /// Derived from `expanded` when first needed, since a group is often split several times in a row.
    bounds: Option<GroupBounds>,
}

/// The bounds between which a subset of a group can be skipped.
struct GroupBounds {
    /// The expanded subsets of the group.
    lower_bounds: SetTrie,
    /// The union of the downward closures of those subsets.
    upper_bound: StateSet,
}

/// Which of its two phases the search is in.
enum Phase {
    /// Takes subsets from the worklist, until it is empty or `until` subsets have been expanded in all.
    Exploring { until: usize },
    /// Checks all groups in passes, until a pass splits none. `unchecked` has the groups that are left in this pass. No
    /// batch is pending in this phase, so every expanded subset has its successors.
    Checking { unchecked: Vec<GroupId>, has_split: bool },
}

/// The strategy in progress.
pub struct OnTheFlyMinimizer {
    prepared: PreparedNfa,
    expander: BatchExpander,
    /// For each NFA state, its incoming bundles.
    incoming: Rows<Bundle>,
    limits: Limits,
    subsets: SubsetStore,
    start: SubsetId,
    /// For each subset, its group. This is always the leaf that `tree` gives for the subset.
    group_of: Vec<GroupId>,
    /// Indexed by subset.
    statuses: Vec<SubsetStatus>,
    /// A matrix with a row per expanded subset, in the order of expansion, and a column per symbol class.
    successors: Vec<SubsetId>,
    /// The number of expanded subsets, including those in `batch`.
    expanded_count: usize,
    tree: DiscriminationTree,
    /// Indexed by [`GroupId`].
    groups: Vec<SubsetGroup>,
    /// The waiting subsets with their sizes. The smallest comes first, since a small subset is a lower bound for more
    /// of the others.
    worklist: BinaryHeap<(Reverse<u32>, SubsetId)>,
    phase: Phase,
    trie_context: SetTrieContext,
    /// The work that `expander` and `trie_context` do not count themselves.
    work: Work,
    /// The latest subsets that were marked as expanded, whose successors are still to be computed.
    batch: Vec<SubsetId>,
    /// Scratch space: the edges of the batch that is being expanded.
    edges: Rows<Bundle<SubsetId>>,
    /// Scratch space: the downward closure of the subset that is being explored.
    closure: StateSet,
}

impl OnTheFlyMinimizer {
    /// The automaton must have no ε edges.
    pub fn new(prepared: PreparedNfa, limits: Limits) -> Self {
        let (nfa, mut expander) = (prepared.nfa.clone(), prepared.expander());
        let mut subsets = SubsetStore::new(nfa.state_count());
        subsets.intern(&[]);
        let mut this = Self {
            start: subsets.intern(&expander.stepper.start()),
            prepared,
            expander,
            incoming: nfa.incoming(),
            limits,
            subsets,
            group_of: Vec::new(),
            statuses: Vec::new(),
            successors: Vec::new(),
            expanded_count: 0,
            tree: DiscriminationTree::new(StateSet::of(nfa.state_count(), nfa.final_states())),
            groups: vec![SubsetGroup::default(), SubsetGroup::default()],
            worklist: BinaryHeap::new(),
            phase: Phase::Exploring { until: 4 },
            trie_context: SetTrieContext::new(nfa.state_count()),
            work: Work::steps(nfa.edges.items().len()),
            batch: Vec::new(),
            edges: Rows::default(),
            closure: StateSet::empty(nfa.state_count()),
        };
        this.classify_new_subsets();
        this
    }

    /// Does one unit of work, such as exploring a subset or checking a group. Returns whether the search is complete.
    fn step(&mut self) -> Result<bool, Stopped> {
        match &mut self.phase {
            Phase::Exploring { until } => match (self.expanded_count < *until).then(|| self.worklist.pop()).flatten() {
                Some((_, subset)) => self.explore(subset)?,
                None if self.batch.is_empty() => self.begin_checking_pass(),
                None => self.expand_batch()?,
            },
            Phase::Checking { unchecked, has_split } => match unchecked.pop() {
                Some(group) => self.split_if_inconsistent(group),
                None if *has_split => self.begin_checking_pass(),
                None if self.worklist.is_empty() => return Ok(true),
                // The expanded subsets grow by a quarter between two checking phases. So the cost of the phases grows
                // geometrically, and all together cost a few times as much as the last.
                None => self.phase = Phase::Exploring { until: self.expanded_count + self.expanded_count / 4 + 4 },
            },
        }
        Ok(false)
    }

    /// Starts a pass that checks every group.
    fn begin_checking_pass(&mut self) {
        self.phase = Phase::Checking { unchecked: self.tree.groups().collect(), has_split: false };
    }

    /// Assigns each newly interned subset to its group, and puts it on the worklist.
    fn classify_new_subsets(&mut self) {
        for id in (self.group_of.len()..self.subsets.len()).map(SubsetId::new) {
            let group = self.tree.classify(self.subsets.get(id), &mut self.work);
            self.group_of.push(group);
            self.groups[group.index()].subsets.push(id);
            self.statuses.push(SubsetStatus::Waiting { lower_bound: None });
            self.enqueue(id);
        }
    }

    fn enqueue(&mut self, id: SubsetId) {
        self.work += STEPS_PER_SUBSET;
        self.worklist.push((Reverse(self.subsets.get(id).len() as u32), id));
    }

    /// Skips the subset if it lies between the bounds of its group. Otherwise expands it, and widens the bounds by it.
    fn explore(&mut self, id: SubsetId) -> Result<(), Stopped> {
        let group = self.group_of[id.index()];
        let mut bounds = self.groups[group.index()].bounds.take().unwrap_or_else(|| self.bounds_of(group));
        match self.find_lower_bound(id, &bounds) {
            Some(lower_bound) => self.statuses[id.index()] = SubsetStatus::Skipped { lower_bound },
            None => {
                self.trie_context.sample(self.subsets.get(id));
                self.trie_context.insert(&mut bounds.lower_bounds, id, &self.subsets);
                bounds.upper_bound.union_with(&self.closure);
                self.groups[group.index()].expanded.push(id);
                self.expand(id)?;
            }
        }
        self.groups[group.index()].bounds = Some(bounds);
        Ok(())
    }

    /// If the subset lies between `bounds`, returns a lower bound that it contains. Otherwise returns `None`, and
    /// leaves the subset's downward closure in `closure`.
    fn find_lower_bound(&mut self, id: SubsetId, bounds: &GroupBounds) -> Option<SubsetId> {
        let subset = self.subsets.get(id);
        let is_within_upper_bound = subset.is_subset_of(&bounds.upper_bound);
        self.work += subset.comparison_steps();
        // The lower bound from before a split is still valid if it went into the same group, which saves a query.
        if let SubsetStatus::Waiting { lower_bound: Some(lower_bound) } = self.statuses[id.index()]
            && is_within_upper_bound
            && self.group_of[lower_bound.index()] == self.group_of[id.index()]
        {
            return Some(lower_bound);
        }
        self.closure.clear();
        self.work += self.closure.word_count() / 16 + self.prepared.add_downward_closure(subset, &mut self.closure);
        is_within_upper_bound
            .then(|| self.trie_context.find_subset_of(&bounds.lower_bounds, &self.closure, &self.subsets))?
    }

    /// Computes the bounds of `group` from its expanded subsets.
    fn bounds_of(&mut self, group: GroupId) -> GroupBounds {
        let mut bounds = GroupBounds {
            lower_bounds: SetTrie::default(),
            upper_bound: StateSet::empty(self.prepared.nfa.state_count()),
        };
        for &id in &self.groups[group.index()].expanded {
            self.trie_context.insert(&mut bounds.lower_bounds, id, &self.subsets);
            self.work += self.prepared.add_downward_closure(self.subsets.get(id), &mut bounds.upper_bound);
        }
        bounds
    }

    /// Marks the subset as expanded and adds it to the batch. A subset that is large enough for bit slicing waits for
    /// the batch to fill. A small one is expanded at once, because it helps more to have its successors on the
    /// worklist.
    fn expand(&mut self, id: SubsetId) -> Result<(), Stopped> {
        self.statuses[id.index()] = SubsetStatus::Expanded { row: self.expanded_count as u32 };
        self.expanded_count += 1;
        self.work += self.closure.word_count() / 4 + self.prepared.nfa.classes.len();
        self.batch.push(id);
        let waits =
            self.batch.len() < BatchExpander::MAX_BATCH && self.expander.would_bit_slice(self.subsets.get(id).len());
        if waits { Ok(()) } else { self.expand_batch() }
    }

    /// Computes the successors of the subsets in `batch`, and puts the new ones on the worklist.
    fn expand_batch(&mut self) -> Result<(), Stopped> {
        self.edges.clear();
        self.expander.expand(self.batch.iter().copied(), &mut self.subsets, &mut self.edges, self.limits)?;
        self.batch.clear();
        let mut edges = self.edges.items_mut().iter_mut();
        self.subsets
            .intern_pending(|successor| edges.next().expect("each pending subset has its edge").state = successor);
        for row in self.edges.iter() {
            let first = self.successors.len();
            self.successors.resize(first + self.prepared.nfa.classes.len(), EMPTY_SUBSET);
            for edge in row {
                for position in edge.classes.positions() {
                    self.successors[first + edge.page.class(position).index()] = edge.state;
                }
            }
        }
        self.classify_new_subsets();
        self.limits.check_subsets(self.subsets.len())
    }

    /// For each class in order, the group of the successor of `id`, whose batch must have been expanded.
    fn successor_groups(&self, id: SubsetId) -> impl Iterator<Item = GroupId> {
        let SubsetStatus::Expanded { row } = self.statuses[id.index()] else {
            unreachable!("it has no successors yet")
        };
        let classes = self.prepared.nfa.classes.len();
        self.successors[row as usize * classes..][..classes].iter().map(|successor| self.group_of[successor.index()])
    }

    /// Splits the group in two if some class leads its expanded subsets to different groups. Both halves are then
    /// checked again in the same pass.
    fn split_if_inconsistent(&mut self, group: GroupId) {
        self.work += 1;
        let [first, others @ ..] = &self.groups[group.index()].expanded[..] else { return };
        let mut compared = 0;
        let conflict = others.iter().find_map(|&other| {
            compared += 1;
            self.successor_groups(*first)
                .zip(self.successor_groups(other))
                .enumerate()
                .find(|(_, (own, other))| own != other)
        });
        self.work += compared * (2 + self.prepared.nfa.classes.len());
        if let Some((class, targets)) = conflict {
            // Some word w tells the two target groups apart. So `class` followed by w tells their sources apart.
            let accepting = self.states_accepting(targets.into(), SymbolClass::new(class));
            let new = self.split(group, accepting);
            if let Phase::Checking { unchecked, has_split } = &mut self.phase {
                unchecked.extend([group, new]);
                *has_split = true;
            }
        }
    }

    /// The NFA states that accept `class` followed by the word that tells the two `groups` apart.
    fn states_accepting(&mut self, groups: [GroupId; 2], class: SymbolClass) -> StateSet {
        let mut sources = StateSet::empty(self.prepared.nfa.state_count());
        let (page, class) = (ClassPage::of(class), ClassSet::of(class));
        for target in self.tree.separating_states(groups).members() {
            let edges = &self.incoming[target.index()];
            self.work += 1 + edges.len() / 2;
            for edge in edges {
                sources.insert_if(edge.state, (edge.page == page) & edge.classes.intersects(class));
            }
        }
        self.work += sources.word_count();
        sources
    }

    /// Moves the subsets of `group` that intersect `accepting` to a new group, and returns that group. The bounds of
    /// both halves are narrower than the old ones, so all their skipped subsets go back on the worklist.
    fn split(&mut self, group: GroupId, accepting: StateSet) -> GroupId {
        let SubsetGroup { subsets, .. } = std::mem::take(&mut self.groups[group.index()]);
        let accepts: Vec<bool> = subsets.iter().map(|&id| self.subsets.get(id).intersects(&accepting)).collect();
        let new = self.tree.split(group, accepting);
        self.groups.push(SubsetGroup::default());
        for (id, accepts) in subsets.into_iter().zip(accepts) {
            let half = if accepts { new } else { group };
            self.work += 6 + self.subsets.get(id).comparison_steps();
            self.group_of[id.index()] = half;
            self.groups[half.index()].subsets.push(id);
            match self.statuses[id.index()] {
                SubsetStatus::Waiting { .. } => {}
                SubsetStatus::Expanded { .. } => self.groups[half.index()].expanded.push(id),
                SubsetStatus::Skipped { lower_bound } => {
                    self.statuses[id.index()] = SubsetStatus::Waiting { lower_bound: Some(lower_bound) };
                    self.enqueue(id);
                }
            }
        }
        new
    }

    /// The DFA with a state per group, once the search is complete. Any expanded subset can represent its group.
    fn dfa(&self) -> BundledAutomaton<DfaState> {
        let nfa = &self.prepared.nfa;
        let (mut finals, mut edges, mut row, mut members) = (Vec::new(), Rows::default(), Vec::new(), Vec::new());
        for group in &self.groups {
            // Only the initial group of accepting subsets can be empty. Nothing leads to it then, so any row will do.
            let representative = group.expanded.first().copied().unwrap_or(EMPTY_SUBSET);
            self.subsets.get(representative).collect_into(&mut members);
            finals.push(nfa.any_final(&members));
            let targets = self.successor_groups(representative).map(|target| DfaState::new(target.index()));
            row.extend(targets.enumerate().map(|(class, target)| Bundle::single(SymbolClass::new(class), target)));
            push_merged_row(&mut edges, &mut row);
        }
        nfa.with_states(vec![DfaState::new(self.group_of[self.start.index()].index())], finals, edges)
    }
}

impl Strategy for OnTheFlyMinimizer {
    fn run(&mut self, budget: Work) -> Result<Option<BundledAutomaton<DfaState>>, Stopped> {
        while self.work() <= budget {
            if self.step()? {
                return Ok(Some(self.dfa()));
            }
            self.limits.check_cost(self.memory_usage(), MEMORY_COST)?;
            self.work().divided_by(if self.is_promising() { TOTAL_WORK_FACTOR } else { 1 }).check(self.limits)?;
        }
        Ok(None)
    }

    fn work(&self) -> Work {
        self.work + self.expander.stepper.work + self.trie_context.work
    }

    fn memory_usage(&self) -> usize {
        // A group has two bit sets, its upper bound and its test in the tree, and a few short lists. Two machine words
        // make a stored transition.
        let groups = self.groups.len().saturating_mul(self.closure.word_count() + 16);
        let expanded = self.successors.len() / CELLS_PER_TRANSITION + self.expanded_count * SetTrie::MEMORY_PER_SUBSET;
        (self.subsets.memory_usage() + 2 * self.subsets.len() + expanded).saturating_add(groups)
    }

    /// The minimal DFA has at least as many states as there are groups, apart from a trap state or an empty group.
    /// While the groups are few, or far fewer than the subsets, there may be much to save.
    fn is_promising(&self) -> bool {
        self.groups.len() < FEW_GROUPS.max(self.subsets.len() / 32)
    }
}
