//! Minimizes a trie bottom-up: each state is replaced or registered after all its children, which are visited in the
//! order of their labels.

use std::ops::Bound;

use super::register::{Decision, Letter, Lexicon, START};
use crate::automaton::DfaState;

/// What the minimization reports.
pub enum Step<'a, L> {
    /// A state is replaced or registered.
    Decided(Decision),
    /// All states from the end of `word` back to `waiting`, which has another child to visit, are replaced or
    /// registered. If no state is waiting, the trie is finished.
    BranchDone { word: &'a [L], waiting: Option<DfaState> },
}

pub fn minimize<L: Letter>(trie: &mut Lexicon<L>, mut observe: impl FnMut(Step<L>, &Lexicon<L>)) {
    let child = |trie: &Lexicon<L>, state, after: Bound<L>| {
        trie.state(state).transitions.range((after, Bound::Unbounded)).next().map(|(&label, &to)| (label, to))
    };
    let (mut path, mut word) = (vec![START], Vec::new());
    let mut next = child(trie, START, Bound::Unbounded);
    while next.is_some() {
        while let Some((label, state)) = next {
            word.push(label);
            path.push(state);
            next = child(trie, state, Bound::Unbounded);
        }
        // The deepest state that still has a child to visit must wait for it.
        let later_child = |depth: usize| child(trie, path[depth], Bound::Excluded(word[depth]));
        let fork = (0..word.len()).rfind(|&depth| later_child(depth).is_some()).unwrap_or(0);
        next = later_child(fork);
        trie.replace_or_register(&path[fork..], &word[fork..], |decision, trie| observe(Step::Decided(decision), trie));
        observe(Step::BranchDone { word: &word, waiting: next.map(|_| path[fork]) }, trie);
        path.truncate(fork + 1);
        word.truncate(fork);
    }
}
