//! Inclusion by antichains (De Wulf et al., 2006), strengthened by a simulation if there is one (Abdulla et al., 2010).
//!
//! The search visits pairs of subsets that the same word leads to: `left` in the side whose language should be
//! included, and `right` in the other side. The word is a counterexample if `left` accepts and `right` does not.
//! Otherwise, each state p in `left` gives an obligation (p, `right`): every word that p accepts must be accepted by
//! `right` too.
//!
//! An obligation (p, S) is dropped in two cases:
//!
//! - An obligation (p, T) with T ⊆ S was recorded earlier. It implies this one, since S accepts all that T does.
//! - S contains p, or a state that simulates p. Then it holds trivially.
//!
//! With a simulation, T ⊆ S is tested on the downward closure of S. Only the states whose obligations remain are
//! followed further. The worst case is still exponential, but usually few subsets are recorded per state. A recorded
//! subset is not removed when a smaller one comes later, so the records are not strictly antichains.
//!
//! If pairs are visited breadth first in alphabet order, a word that violates a dropped obligation also violates an
//! earlier one. So the counterexample found is then the first shortest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::combined_nfa::CombinedNfa;
use super::counterexample::{Side, Witness};
use super::lazy_dfa::{EMPTY_SUBSET, LazyDfa, PairTransition};
use super::search_limits::check_search;
use super::search_tree::{PairId, SearchTree};
use crate::automaton::{Limits, NfaState, Stopped, SymbolClass};
use crate::lower::prepared_nfa::PreparedNfa;
use crate::lower::set_trie::{SetTrie, SetTrieContext};
use crate::lower::state_set::StateSet;
use crate::lower::subsets::SubsetId;
use crate::lower::work::Work;

/// The estimated work to store a pair, put it on the worklist and take it off again.
const STEPS_PER_PAIR: usize = 24;

/// The order in which pairs are taken from the worklist.
#[derive(Clone, Copy, PartialEq)]
pub enum SearchOrder {
    /// Breadth first in alphabet order, which finds the first shortest counterexample.
    ShortestFirst,
    /// The pair with the smallest right subset first. Its obligations imply the most others, so this proves an
    /// inclusion with far fewer pairs. But a counterexample that it finds need not be the shortest.
    SmallestFirst,
}

/// A search for a word that `side` accepts and the other side rejects. It can be paused.
pub struct AntichainSearch {
    pub side: Side,
    pub dfa: LazyDfa,
    /// The pairs reached so far, each as `[left, right]`.
    pub tree: SearchTree,
    /// The search does not look for words longer than this. It may be lowered between calls of [`Self::advance`], but
    /// only for [`SearchOrder::ShortestFirst`].
    pub max_length: usize,
    prepared: PreparedNfa,
    order: SearchOrder,
    /// The pairs in `tree`, so that none is added twice.
    seen: HashSet<[SubsetId; 2]>,
    /// The pairs that are not yet expanded, lowest rank first and then oldest first. The rank is the size of the right
    /// subset, or always 0 in a breadth-first search.
    worklist: BinaryHeap<Reverse<(u32, PairId)>>,
    /// For each state p, the subsets S of its recorded obligations (p, S).
    obligations: Vec<SetTrie>,
    /// An estimate of the memory of `obligations`, in stored transitions.
    obligation_memory: usize,
    trie_context: SetTrieContext,
    /// The pair whose word is a counterexample. It ends the search.
    found: Option<PairId>,
    /// The work that `dfa` and `trie_context` do not count themselves.
    work: Work,
    /// The size of the combined automaton, for [`check_search`].
    size: usize,
    limits: Limits,
    /// Scratch space: the downward closure of the current right subset. It is empty between two pairs.
    closure: StateSet,
    /// Scratch space: the members of the current left subset.
    members: Vec<NfaState>,
    /// Scratch space: the transitions from the current pair.
    steps: Vec<PairTransition>,
}

impl AntichainSearch {
    pub fn new(combined: &CombinedNfa, side: Side, order: SearchOrder, limits: Limits) -> Self {
        let (states, mut dfa) = (combined.prepared.nfa.state_count(), LazyDfa::new(combined, limits));
        let starts = [side, side.other()].map(|side| dfa.start(combined, side));
        let mut this = Self {
            side,
            dfa,
            tree: SearchTree::default(),
            max_length: usize::MAX,
            prepared: combined.prepared.clone(),
            order,
            seen: HashSet::new(),
            worklist: BinaryHeap::new(),
            obligations: (0..states).map(|_| SetTrie::default()).collect(),
            obligation_memory: 0,
            trie_context: SetTrieContext::new(states),
            found: None,
            work: Work::default(),
            size: combined.size(),
            limits,
            closure: StateSet::empty(states),
            members: Vec::new(),
            steps: Vec::new(),
        };
        this.add_pair(starts, None);
        this
    }

    /// Continues the search, and returns whether it is complete. It pauses soon after [`Self::work`], the total since
    /// the beginning, passes `budget`.
    pub fn advance(&mut self, budget: Work) -> Result<bool, Stopped> {
        while self.found.is_none()
            && let Some(&Reverse((_, id))) = self.worklist.peek()
            && (self.tree.get(id).depth as usize) < self.max_length
        {
            if self.work() > budget {
                return Ok(false);
            }
            check_search(self.tree.len(), self.memory_usage(), self.work(), self.size, self.limits)?;
            self.worklist.pop();
            let [left, right] = self.tree.get(id).subsets;
            let remaining = self.record_obligations(left, right);
            if remaining != EMPTY_SUBSET {
                let mut steps = std::mem::take(&mut self.steps);
                self.dfa.step([remaining, right], &mut steps)?;
                for &(class, targets) in &steps {
                    self.add_pair(targets, Some((id, class)));
                }
                self.steps = steps;
            }
        }
        Ok(true)
    }

    /// The counterexample of a complete search, or `None` if there is none of up to `max_length` symbols.
    pub fn witness(&self) -> Option<Witness> {
        self.found.map(|pair| Witness::new(self.tree.word(pair), self.side))
    }

    pub fn work(&self) -> Work {
        self.work + self.dfa.work() + self.trie_context.work
    }

    /// The memory of the subsets, the pairs and the obligations, in stored transitions.
    fn memory_usage(&self) -> usize {
        self.dfa.memory_usage() + 3 * self.tree.len() + self.obligation_memory
    }

    /// Puts a pair on the worklist, and notes if its word is a counterexample. A pair is ignored if it is known, or if
    /// the inclusion holds trivially because `left` is empty or equal to `right`.
    fn add_pair(&mut self, subsets @ [left, right]: [SubsetId; 2], step: Option<(PairId, SymbolClass)>) {
        self.work += 4;
        if left == EMPTY_SUBSET || left == right || self.found.is_some() || !self.seen.insert(subsets) {
            return;
        }
        self.work += STEPS_PER_PAIR;
        let id = self.tree.add(subsets, step);
        self.found = (self.dfa.accepts(left) && !self.dfa.accepts(right)).then_some(id);
        let rank = if self.order == SearchOrder::SmallestFirst { self.dfa.subsets.get(right).len() } else { 0 };
        self.worklist.push(Reverse((rank as u32, id)));
    }

    /// Records the obligations (p, `right`) for the members p of `left`, except those that can be dropped. Returns the
    /// subset of the members whose obligations were recorded.
    fn record_obligations(&mut self, left: SubsetId, right: SubsetId) -> SubsetId {
        let subsets = &self.dfa.subsets;
        self.work += self.prepared.add_downward_closure(subsets.get(right), &mut self.closure);
        subsets.get(left).collect_into(&mut self.members);
        self.work += self.members.len();
        self.members.retain(|&state| {
            !self.closure.contains(state)
                && self.trie_context.find_subset_of(&self.obligations[state.index()], &self.closure, subsets).is_none()
        });
        if !self.members.is_empty() {
            self.trie_context.sample(subsets.get(right));
        }
        for state in &self.members {
            let obligations = &mut self.obligations[state.index()];
            // The first subset of a state also pays for allocating the trie.
            self.obligation_memory += if obligations.is_empty() { 2 * SetTrie::MEMORY_PER_SUBSET } else { 1 };
            self.trie_context.insert(obligations, right, subsets);
        }
        self.prepared.clear_downward_closure(subsets.get(right), &mut self.closure);
        self.dfa.intern(&self.members)
    }
}
