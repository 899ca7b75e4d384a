//! An index for the question "is any of these subsets contained in this set?", which the antichain search and
//! on-the-fly minimization ask for every subset that they meet.
//!
//! The subsets are filed in a trie whose edges are labelled with NFA states. The invariant is that every subset below
//! an edge contains that edge's state. So a query follows only the edges whose states are in the queried set, and
//! compares in full the subsets that it finds on the way. At worst, that is all of them.
//!
//! The invariant holds whichever of its members a subset is filed under, so the choice affects only speed. A subset is
//! filed under the members that are rarest in the queried sets, because those edges are followed least often. That
//! works for small subsets as well as for nearly full ones.

use super::state_set::StateSet;
use super::subsets::{Subset, SubsetId, SubsetStore};
use super::work::Work;
use crate::automaton::NfaState;

/// A leaf is split when it has more subsets than this. Up to this many, comparing each is faster than branching.
const MAX_LEAF_SIZE: usize = 12;

/// Leaves at this depth are not split. Subsets that share so many of their rarest members are so similar that further
/// branching would separate few of them.
const MAX_DEPTH: usize = 24;

/// The first samples are all counted. After this many, the frequencies are roughly known, and only one in 16 of the
/// large subsets, which are expensive to count, is used.
const FULLY_COUNTED_SAMPLES: usize = 256;

#[derive(Default)]
struct TrieNode {
    /// The subsets filed here. An inner node keeps only those whose members are all on the path to it.
    subsets: Vec<SubsetId>,
    /// The state on each outgoing edge and the index of the child, sorted by state.
    children: Vec<(NfaState, u32)>,
}

/// A collection of subsets, used through a [`SetTrieContext`]. Node 0 is the root. An empty trie has no nodes, so that
/// it is cheap to have a trie for every state.
#[derive(Default)]
pub struct SetTrie(Vec<TrieNode>);

/// Inserts into and queries [`SetTrie`]s. It holds what all tries of one search share: the statistics on which states
/// are rare, scratch space, and the count of work.
pub struct SetTrieContext {
    /// For each state, how many of the counted samples contained it.
    frequencies: Vec<u32>,
    /// The number of calls of [`Self::sample`].
    sample_count: usize,
    /// The value of `sample_count` when `ranking` was last computed.
    ranked_at: usize,
    /// All states, rarest first, except that those which were in no sample come last.
    ranking: Vec<NfaState>,
    /// Scratch space: the nodes that the current query has yet to visit.
    stack: Vec<u32>,
    pub work: Work,
}

impl SetTrie {
    /// An estimate of the memory that a trie needs per subset, in stored transitions.
    pub const MEMORY_PER_SUBSET: usize = 3;

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl SetTrieContext {
    pub fn new(states: usize) -> Self {
        Self {
            frequencies: vec![0; states],
            sample_count: 0,
            ranked_at: 0,
            ranking: Vec::new(),
            stack: Vec::new(),
            work: Work::default(),
        }
    }

    /// Records `subset` as typical of the sets that will be queried, in order to learn which states are rare.
    pub fn sample(&mut self, subset: Subset) {
        self.sample_count += 1;
        if matches!(subset, Subset::Bits(_))
            && self.sample_count > FULLY_COUNTED_SAMPLES
            && !self.sample_count.is_multiple_of(16)
        {
            return;
        }
        subset.for_each_member(|member| self.frequencies[member.index()] += 1);
        self.work += subset.len() / 2;
    }

    /// Adds `subset` to `trie`. It descends by the subset's rarest members to a leaf, and splits the leaf if that is
    /// full.
    pub fn insert(&mut self, trie: &mut SetTrie, subset: SubsetId, subsets: &SubsetStore) {
        if trie.is_empty() {
            trie.0 = vec![TrieNode::default()];
        }
        let (mut node, mut path) = (0, Vec::new());
        while !trie.0[node].children.is_empty()
            && let Some(state) = self.rarest_member(subset, &path, subsets)
        {
            node = child(trie, node, state);
            path.push(state);
        }
        let leaf = &mut trie.0[node];
        leaf.subsets.push(subset);
        if leaf.subsets.len() > MAX_LEAF_SIZE && leaf.children.is_empty() && path.len() < MAX_DEPTH {
            for subset in std::mem::take(&mut leaf.subsets) {
                let below = self.rarest_member(subset, &path, subsets).map_or(node, |state| child(trie, node, state));
                trie.0[below].subsets.push(subset);
            }
        }
    }

    /// The rarest member of `subset` that is not among the states `taken` on the path so far.
    fn rarest_member(&mut self, subset: SubsetId, taken: &[NfaState], subsets: &SubsetStore) -> Option<NfaState> {
        let subset = subsets.get(subset);
        if let Subset::Listed(members) = subset {
            self.work += 4 + members.len() / 2;
            let free = members.iter().map(|&member| NfaState(member)).filter(|member| !taken.contains(member));
            return free.min_by_key(|member| self.frequencies[member.index()]);
        }
        // The subset is large, so scanning all states from the rarest finds a member sooner than scanning the members.
        // The ranking is sorted again whenever the number of samples has doubled.
        if self.sample_count >= 2 * self.ranked_at {
            self.ranked_at = self.sample_count.max(1);
            self.ranking = (0..self.frequencies.len()).map(NfaState::new).collect();
            self.ranking.sort_by_key(|state| self.frequencies[state.index()]);
            // States that were in no sample are in few subsets or none. At the front they would only lengthen each
            // scan.
            let unseen = self.ranking.partition_point(|state| self.frequencies[state.index()] == 0);
            self.ranking.rotate_left(unseen);
            self.work += 8 * self.ranking.len();
        }
        let rank = self.ranking.iter().position(|state| subset.contains(*state) && !taken.contains(state));
        self.work += 4 + rank.unwrap_or(self.ranking.len()) / 3;
        rank.map(|rank| self.ranking[rank])
    }

    /// Returns any subset in `trie` that is contained in `set`, or `None` if there is none.
    pub fn find_subset_of(&mut self, trie: &SetTrie, set: &StateSet, subsets: &SubsetStore) -> Option<SubsetId> {
        self.stack.clear();
        self.stack.extend((!trie.is_empty()).then_some(0));
        while let Some(node) = self.stack.pop() {
            let TrieNode { subsets: filed, children } = &trie.0[node as usize];
            self.work += 4 + 3 * filed.len() + children.len() / 3;
            if let Some(&found) = filed.iter().find(|&&id| subsets.get(id).is_subset_of(set)) {
                return Some(found);
            }
            self.stack.extend(children.iter().filter(|(state, _)| set.contains(*state)).map(|&(_, child)| child));
        }
        None
    }
}

/// The index of the child of `node` along the edge labelled `state`. The child is created if it is missing.
fn child(trie: &mut SetTrie, node: usize, state: NfaState) -> usize {
    let fresh = trie.0.len();
    let children = &mut trie.0[node].children;
    match children.binary_search_by_key(&state, |&(state, _)| state) {
        Ok(position) => children[position].1 as usize,
        Err(position) => {
            children.insert(position, (state, fresh as u32));
            trie.0.push(TrieNode::default());
            fresh
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn the_trie_finds_a_subset_whenever_a_scan_does() {
        for_seeds(40, |rng| {
            let (states, percent) = (rng.usize(1..200), rng.u8(1..100));
            let (mut subsets, mut search, mut trie) =
                (SubsetStore::new(states), SetTrieContext::new(states), SetTrie::default());
            let mut filed: Vec<Vec<NfaState>> = Vec::new();
            for _ in 0..150 {
                let percent = rng.u8(percent / 2..=percent);
                let members: Vec<NfaState> =
                    (0..states).filter(|_| rng.u8(..100) < percent).map(NfaState::new).collect();
                let set = StateSet::of(states, members.iter().copied());
                let found = search.find_subset_of(&trie, &set, &subsets);
                assert_eq!(found.is_some(), filed.iter().any(|other| other.iter().all(|&state| set.contains(state))));
                let id = subsets.intern(&members);
                search.sample(subsets.get(id));
                search.insert(&mut trie, id, &subsets);
                filed.push(members);
            }
        });
    }
}
