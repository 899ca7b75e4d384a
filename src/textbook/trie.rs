//! Minimizes a trie bottom-up: each state is replaced or registered after all its children, which are visited in the
//! order of their labels.

use std::ops::Bound;

use super::register::{Decision, Letter, Lexicon, START};
use crate::automaton::DfaState;

/// What the minimization reports for each state but the start state.
pub struct Step<'a, L> {
    pub decision: Decision,
    /// The word on whose path the algorithm is going back.
    pub word: &'a [L],
    pub next: Next,
}

/// Where the algorithm goes after a state.
#[derive(Clone, Copy)]
pub enum Next {
    Parent,
    /// To another child of this state, which is the parent.
    SiblingUnder(DfaState),
    /// Nowhere, since only the start state is left.
    End,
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
        let after_branch = if next.is_some() { Next::SiblingUnder(path[fork]) } else { Next::End };
        trie.replace_or_register(&path[fork..], &word[fork..], |decision, trie| {
            let next = if decision.state == path[fork + 1] { after_branch } else { Next::Parent };
            observe(Step { decision, word: &word, next }, trie)
        });
        path.truncate(fork + 1);
        word.truncate(fork);
    }
}
