//! Inclusion by antichains (De Wulf et al., 2006), with simulation (Abdulla et al., 2010).
//!
//! A word leads the one side to some states, each of which claims words that the other side's subset
//! must accept too. A claim against a subset follows from that against a smaller one, so it is dropped if
//! the state has met one already. It is also dropped if the subset has a member above the state.
//!
//! Breadth first in alphabet order, a word that refutes a dropped claim refutes an earlier one too. So the
//! word found is the first shortest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::both::{Both, Witness};
use super::lazy::{EMPTY, JointStep, LazyDfa};
use super::trail::{PairId, Trail};
use super::{Side, check_search};
use crate::automaton::{Class, Limits, NfaState, Stopped};
use crate::lower::containment::{Containment, Trie};
use crate::lower::course::Course;
use crate::lower::state_set::StateSet;
use crate::lower::subsets::SubsetId;
use crate::lower::work::Work;

/// What noting a pair and taking it from the agenda cost.
const STEPS_PER_PAIR: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Visit {
    ShortestFirst,
    /// Small subsets settle the most claims, so this proves an inclusion with far fewer pairs. But the
    /// word that it finds is any.
    SmallestFirst,
}

/// Looks for a word that `side` accepts and the other rejects. It can be paused.
pub struct Antichains {
    pub side: Side,
    pub dfa: LazyDfa,
    /// In each pair, the states that claim and the subset that answers.
    pub trail: Trail,
    /// Longer words are of no interest. Only for [`Visit::ShortestFirst`].
    pub longest: usize,
    course: Course,
    visit: Visit,
    seen: HashSet<[SubsetId; 2]>,
    agenda: BinaryHeap<Reverse<(u32, PairId)>>,
    /// By state, the subsets that it has claimed against.
    answers: Vec<Trie>,
    claims: usize,
    containment: Containment,
    found: Option<PairId>,
    work: Work,
    size: usize,
    limits: Limits,
    // Scratch space.
    saturated: StateSet,
    members: Vec<NfaState>,
    steps: Vec<JointStep>,
}

impl Antichains {
    pub fn new(both: &Both, side: Side, visit: Visit, limits: Limits) -> Self {
        let (states, mut dfa) = (both.course.nfa.state_count(), LazyDfa::new(both, limits));
        let starts = [side, side.other()].map(|side| dfa.start(both, side));
        let mut this = Self {
            side,
            dfa,
            trail: Trail::default(),
            longest: usize::MAX,
            course: both.course.clone(),
            visit,
            seen: HashSet::new(),
            agenda: BinaryHeap::new(),
            answers: (0..states).map(|_| Trie::default()).collect(),
            claims: 0,
            containment: Containment::new(states),
            found: None,
            work: Work::default(),
            size: both.size(),
            limits,
            saturated: StateSet::empty(states),
            members: Vec::new(),
            steps: Vec::new(),
        };
        this.meet(starts, None);
        this
    }

    /// Works until done, which gives `true`, or until about `budget` is spent in all.
    pub fn advance(&mut self, budget: Work) -> Result<bool, Stopped> {
        while self.found.is_none()
            && let Some(&Reverse((_, id))) = self.agenda.peek()
            && (self.trail.get(id).depth as usize) < self.longest
        {
            if self.work() > budget {
                return Ok(false);
            }
            check_search(self.trail.len(), self.room(), self.work(), self.size, self.limits)?;
            self.agenda.pop();
            let [claiming, answering] = self.trail.get(id).subsets;
            let open = self.open_claims(claiming, answering);
            if open != EMPTY {
                let mut steps = std::mem::take(&mut self.steps);
                self.dfa.step([open, answering], &mut steps)?;
                for &(class, targets) in &steps {
                    self.meet(targets, Some((id, class)));
                }
                self.steps = steps;
            }
        }
        Ok(true)
    }

    /// Once done, the word if there is one.
    pub fn witness(&self) -> Option<Witness> {
        self.found.map(|pair| Witness::new(self.trail.word(pair), self.side))
    }

    pub fn work(&self) -> Work {
        self.work + self.dfa.work() + self.containment.work
    }

    /// In stored transitions.
    fn room(&self) -> usize {
        self.dfa.room() + 3 * self.trail.len() + self.claims
    }

    fn meet(&mut self, subsets @ [claiming, answering]: [SubsetId; 2], step: Option<(PairId, Class)>) {
        self.work += 4;
        if claiming == EMPTY || claiming == answering || self.found.is_some() || !self.seen.insert(subsets) {
            return;
        }
        self.work += STEPS_PER_PAIR;
        let id = self.trail.add(subsets, step);
        self.found = (self.dfa.accepts(claiming) && !self.dfa.accepts(answering)).then_some(id);
        let rank = if self.visit == Visit::SmallestFirst { self.dfa.subsets.get(answering).len() } else { 0 };
        self.agenda.push(Reverse((rank as u32, id)));
    }

    /// The members of `claiming` whose claims are new, which are noted.
    fn open_claims(&mut self, claiming: SubsetId, answering: SubsetId) -> SubsetId {
        let subsets = &self.dfa.subsets;
        self.work += self.course.add_with_weaker(subsets.get(answering), &mut self.saturated);
        subsets.get(claiming).list(&mut self.members);
        self.work += self.members.len();
        self.members.retain(|&state| {
            !self.saturated.contains(state)
                && self.containment.find_within(&self.answers[state.index()], &self.saturated, subsets).is_none()
        });
        if !self.members.is_empty() {
            self.containment.sample(subsets.get(answering));
        }
        for state in &self.members {
            let answers = &mut self.answers[state.index()];
            self.claims += if answers.is_empty() { 2 * Trie::ROOM_PER_SUBSET } else { 1 };
            self.containment.insert(answers, answering, subsets);
        }
        self.course.clear(subsets.get(answering), &mut self.saturated);
        self.dfa.intern(&self.members)
    }
}
