//! Simulation between NFA states, and pruning subsets by it (van Glabbeek and Ploeger, 2008).
//!
//! q simulates p if q is final whenever p is, and answers each edge of p with one on the same
//! symbol to a state that simulates p's target. Then q accepts all that p does, and a subset with
//! q does not need p. The relation takes n² bits.

use std::collections::VecDeque;

use super::bundles::{Bundle, Bundled, Masks, bits, push_merged};
use super::powerset::Prune;
use crate::automaton::Rows;

/// Sets of states, as rows of bits.
struct Relation {
    words_per_row: usize,
    words: Vec<u64>,
}

impl Relation {
    fn empty(rows: usize, states: usize) -> Self {
        let words_per_row = states.div_ceil(64);
        Self { words_per_row, words: vec![0; rows * words_per_row] }
    }

    /// For each bit of a mask, on whichever page, the states that have it in their row of `edges`.
    fn by_class(edges: &Rows<Bundle>) -> Self {
        let mut relation = Self::empty(64, edges.len());
        for (state, row) in edges.iter().enumerate() {
            bits(classes(row)).for_each(|bit| insert(relation.row_mut(bit), state));
        }
        relation
    }

    #[inline]
    fn row(&self, state: usize) -> &[u64] {
        &self.words[state * self.words_per_row..][..self.words_per_row]
    }

    #[inline]
    fn row_mut(&mut self, state: usize) -> &mut [u64] {
        &mut self.words[state * self.words_per_row..][..self.words_per_row]
    }
}

fn classes(bundles: &[Bundle]) -> u64 {
    bundles.iter().fold(0, |all, bundle| all | bundle.mask)
}

#[inline]
fn insert(set: &mut [u64], state: usize) {
    set[state / 64] |= 1 << (state % 64);
}

#[inline]
fn contains(set: &[u64], state: usize) -> bool {
    set[state / 64] >> (state % 64) & 1 == 1
}

#[inline]
fn for_each_member(set: impl Iterator<Item = u64>, mut visit: impl FnMut(usize)) {
    set.enumerate().for_each(|(index, word)| bits(word).for_each(|bit| visit(index * 64 + bit)));
}

/// Computes the relation from above, and can be paused. The automaton has no ε edges.
pub struct Simulation {
    nfa: Bundled,
    incoming: Rows<Bundle>,
    entered_by: Relation,
    /// For each state, those that may still simulate it.
    above: Relation,
    /// States whose set shrank since their sources were last checked against it.
    queue: VecDeque<u32>,
    queued: Vec<bool>,
    met: Vec<bool>,
    work: usize,
}

impl Simulation {
    pub fn new(nfa: Bundled) -> Self {
        let states = nfa.state_count();
        let mut above = Relation::empty(states, states);
        let left_by = Relation::by_class(&nfa.edges);
        let (mut all, mut finals) = (vec![0; above.words_per_row], vec![0; above.words_per_row]);
        (0..states).for_each(|state| insert(&mut all, state));
        nfa.final_states().for_each(|state| insert(&mut finals, state));
        for state in 0..states {
            above.row_mut(state).copy_from_slice(if nfa.finals[state] { &finals } else { &all });
            for bit in bits(classes(&nfa.edges[state])) {
                above.row_mut(state).iter_mut().zip(left_by.row(bit)).for_each(|(word, able)| *word &= able);
            }
        }
        let mut incoming = nfa.reversed_edges();
        (0..states).for_each(|state| incoming.row_mut(state).sort_unstable_by_key(|bundle| (bundle.page, bundle.mask)));
        // Working back from the final states, most sets are small by the time they are first read.
        let queue = nfa.final_states().map(|state| state as u32).collect();
        Self {
            queued: nfa.finals.clone(),
            met: nfa.finals.clone(),
            entered_by: Relation::by_class(&incoming),
            nfa,
            incoming,
            above,
            queue,
            work: 0,
        }
    }

    /// Works until done, which gives `true`, or until about `budget` steps are spent in all.
    /// States that accept nothing are never visited, and end up simulated by all.
    pub fn advance(&mut self, budget: usize) -> bool {
        let mut answers = Masks::new(self.nfa.state_count());
        let mut able = vec![0; self.above.words_per_row];
        while self.work <= budget {
            let Some(target) = self.queue.pop_front() else { return true };
            self.queued[target as usize] = false;
            for page in self.incoming[target as usize].chunk_by(|a, b| a.page == b.page) {
                // Only the edges on the classes that enter the target can answer its edges.
                let needed = classes(page);
                able.fill(0);
                for bit in bits(needed) {
                    able.iter_mut().zip(self.entered_by.row(bit)).for_each(|(word, entered)| *word |= entered);
                }
                for_each_member(self.above.row(target as usize).iter().zip(&able).map(|(a, b)| a & b), |stronger| {
                    let row = &self.incoming[stronger];
                    self.work += 1 + row.len();
                    let relevant = row.iter().filter(|bundle| bundle.page == page[0].page && bundle.mask & needed != 0);
                    relevant.for_each(|bundle| answers.add(bundle.state, bundle.mask));
                });
                for alike in page.chunk_by(|a, b| a.mask == b.mask) {
                    able.fill(0);
                    for &state in &answers.touched {
                        let answers_all = alike[0].mask & !answers.of[state as usize] == 0;
                        able[state as usize / 64] |= u64::from(answers_all) << (state % 64);
                    }
                    self.work += answers.touched.len() / 2 + alike.len() * (1 + able.len() / 4);
                    for source in alike.iter().map(|bundle| bundle.state as usize) {
                        let mut lost = 0;
                        for (word, able) in self.above.row_mut(source).iter_mut().zip(&able) {
                            lost |= *word & !able;
                            *word &= able;
                        }
                        let is_new = !std::mem::replace(&mut self.met[source], true);
                        if (is_new || lost != 0) && !std::mem::replace(&mut self.queued[source], true) {
                            self.queue.push_back(source as u32);
                        }
                    }
                }
                answers.clear();
            }
        }
        false
    }

    /// Merges the states that simulate each other, and gives the pruner for the result.
    pub fn finish(self) -> (Bundled, Dominance) {
        let Self { nfa, above, .. } = self;
        let states = nfa.state_count();
        let mut merged: Vec<u32> = (0..states as u32).collect();
        let (mut strictly_above, mut present) = (Rows::default(), vec![0; above.words_per_row]);
        for (state, merged) in merged.iter_mut().enumerate() {
            for_each_member(above.row(state).iter().copied(), |other| {
                if contains(above.row(other), state) {
                    *merged = (other as u32).min(*merged);
                } else {
                    insert(&mut present, other);
                }
            });
            strictly_above.push_row(present.iter_mut().map(std::mem::take).enumerate().filter(|&(_, word)| word != 0));
        }
        let (mut edges, mut row) = (Rows::default(), Vec::new());
        for bundles in nfa.edges.iter() {
            row.extend(bundles.iter().map(|bundle| Bundle { state: merged[bundle.state as usize], ..*bundle }));
            push_merged(&mut edges, &mut row);
        }
        let starts = nfa.starts.iter().map(|&start| merged[start as usize]).collect();

        let pairs: usize = strictly_above.items().iter().map(|(_, word)| word.count_ones() as usize).sum();
        (
            nfa.sibling(starts, nfa.finals.clone(), edges),
            Dominance { strictly_above, present, is_sparse: pairs <= 2 * states },
        )
    }
}

/// Drops from each subset the states that another member simulates.
pub struct Dominance {
    /// The words of each state's set that are not empty, with their positions.
    strictly_above: Rows<(usize, u64)>,
    present: Vec<u64>,
    /// So few states are above others that reading their masks is cheaper than marking who is present.
    is_sparse: bool,
}

impl Prune for Dominance {
    #[inline]
    fn prune(&mut self, targets: &mut Masks) {
        let Masks { of, touched, .. } = targets;
        let marked = if self.is_sparse { &[] } else { &touched[..] };
        let assumed = if self.is_sparse { u64::MAX } else { 0 };
        marked.iter().for_each(|&state| insert(&mut self.present, state as usize));
        for &state in touched.iter() {
            // Masks that were pruned already will do: what they lost, a state above both has.
            let mut covered = 0;
            for &(position, word) in &self.strictly_above[state as usize] {
                bits(word & (self.present[position] | assumed)).for_each(|bit| covered |= of[position * 64 + bit]);
            }
            of[state as usize] &= !covered;
        }
        marked.iter().for_each(|&state| self.present[state as usize / 64] = 0);
    }
}
