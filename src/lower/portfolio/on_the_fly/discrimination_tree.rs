//! A discrimination tree, as in automata learning: a binary decision tree that assigns subsets to groups by the words
//! that they accept.
//!
//! Each inner node tests one word, and each leaf is a group. So subsets in different groups are known to accept
//! different languages. The words themselves are not stored. A node holds the set of NFA states that accept its word,
//! and a subset accepts the word exactly if it intersects that set. Classifying a subset takes one such test per level,
//! and the tree is not balanced.

use crate::lower::state_set::StateSet;
use crate::lower::subsets::Subset;
use crate::lower::work::Work;

/// The number of a group, which is a leaf of the tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GroupId(u32);

impl GroupId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A child of an inner node.
#[derive(Clone, Copy)]
enum Branch {
    /// An inner node, as an index into [`DiscriminationTree::tests`].
    Inner(u32),
    Group(GroupId),
}

/// An inner node, which tests whether a subset accepts one word.
struct WordTest {
    /// The NFA states that accept the word.
    accepting: StateSet,
    /// The child for the subsets that reject the word, and the child for those that accept it.
    branches: [Branch; 2],
    position: TreePosition,
}

/// The position of a node or leaf in the tree. The root has depth 0, and its other fields mean nothing.
#[derive(Clone, Copy, Default)]
struct TreePosition {
    /// The index of the parent.
    parent: u32,
    /// Whether this is the parent's child for the subsets that accept its word.
    side: bool,
    depth: u32,
}

/// Maps subsets to groups. It grows by splitting one leaf at a time.
pub struct DiscriminationTree {
    /// The inner nodes. The first is the root.
    tests: Vec<WordTest>,
    /// For each group, the position of its leaf.
    leaves: Vec<TreePosition>,
}

impl DiscriminationTree {
    /// A tree that tests only the empty word: group 1 has the subsets that intersect `finals`, and group 0 the others.
    pub fn new(finals: StateSet) -> Self {
        let branches = [0, 1].map(|group| Branch::Group(GroupId(group)));
        let leaves = [false, true].map(|side| TreePosition { parent: 0, side, depth: 1 });
        Self {
            tests: vec![WordTest { accepting: finals, branches, position: TreePosition::default() }],
            leaves: leaves.into(),
        }
    }

    pub fn groups(&self) -> impl Iterator<Item = GroupId> + use<> {
        (0..self.leaves.len() as u32).map(GroupId)
    }

    /// The group of `subset`. Adds the steps taken to `work`.
    #[inline]
    pub fn classify(&self, subset: Subset, work: &mut Work) -> GroupId {
        let mut test = &self.tests[0];
        loop {
            match test.branches[usize::from(subset.intersects(&test.accepting))] {
                Branch::Inner(next) => test = &self.tests[next as usize],
                Branch::Group(group) => {
                    *work += (test.position.depth as usize + 1) * (2 + subset.comparison_steps());
                    return group;
                }
            }
        }
    }

    /// The NFA states that accept a word which tells two different groups apart. It is the word of their lowest common
    /// ancestor.
    pub fn separating_states(&self, groups: [GroupId; 2]) -> &StateSet {
        let [mut first, mut second] = groups.map(|group| self.leaves[group.index()]);
        while first.parent != second.parent {
            let deeper = if first.depth > second.depth { &mut first } else { &mut second };
            *deeper = self.tests[deeper.parent as usize].position;
        }
        &self.tests[first.parent as usize].accepting
    }

    /// Replaces the leaf of `group` by a new test, and returns the new group for the subsets that intersect
    /// `accepting`. The other subsets stay in `group`.
    pub fn split(&mut self, group: GroupId, accepting: StateSet) -> GroupId {
        let (position, test, new) =
            (self.leaves[group.index()], self.tests.len() as u32, GroupId(self.leaves.len() as u32));
        self.tests[position.parent as usize].branches[usize::from(position.side)] = Branch::Inner(test);
        self.tests.push(WordTest { accepting, branches: [group, new].map(Branch::Group), position });
        self.leaves[group.index()] = TreePosition { parent: test, side: false, depth: position.depth + 1 };
        self.leaves.push(TreePosition { parent: test, side: true, depth: position.depth + 1 });
        new
    }
}
