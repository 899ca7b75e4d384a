//! Matches one short word against an expression directly, by computing for each node which substrings it matches.
//! That takes cubic time in the word's length, but builds no automaton, so no complement or repetition can blow up.

use std::mem::take;

use super::tree::{Atom, Node, NodeId, Regex, RepeatBounds};
use crate::automaton::Symbol;

/// A set of substrings of one word. Bit `end` of entry `start` says whether the substring from `start` to `end` is
/// in it.
#[derive(Clone, Default)]
pub struct SubstringSet(Vec<u128>);

impl SubstringSet {
    /// The most symbols that a word may have, since each end position needs a bit.
    pub const MAX_WORD_LENGTH: usize = u128::BITS as usize - 1;

    /// The substrings of `word` that pass `test`.
    pub fn from_predicate<T>(word: &[T], mut test: impl FnMut(&[T]) -> bool) -> Self {
        let ends = |start| (start..=word.len()).fold(0, |ends, end| ends | u128::from(test(&word[start..end])) << end);
        Self((0..=word.len()).map(ends).collect())
    }

    /// Whether the word itself is in the set.
    pub fn has_whole_word(&self) -> bool {
        self.0[0] >> (self.0.len() - 1) == 1
    }

    /// Concatenation: the substrings that consist of one from this set and one from `next`.
    fn then(&self, next: &Self) -> Self {
        let after =
            |&ends: &u128| (0..next.0.len()).filter(|end| ends >> end & 1 == 1).fold(0, |all, end| all | next.0[end]);
        Self(self.0.iter().map(after).collect())
    }

    /// Combines two sets by a bitwise operation.
    fn with(&self, other: &Self, combine: fn(u128, u128) -> u128) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| combine(a, b)).collect())
    }

    /// The concatenations of `least` to `most` substrings from this set. `empty` is the set of the empty
    /// substrings. A word cannot hold more non-empty copies than it has symbols, so larger counts change nothing
    /// and are capped.
    fn repeated(&self, RepeatBounds { least, most }: RepeatBounds, empty: &Self) -> Self {
        let (max_copies, optional) = (self.0.len(), self.with(empty, |a, b| a | b));
        let copies = std::iter::repeat_n(self, least.min(max_copies));
        let more = std::iter::repeat_n(&optional, most.map_or(max_copies, |most| max_copies.min(most - least)));
        copies.chain(more).fold(empty.clone(), |so_far, copy| so_far.then(copy))
    }
}

impl Regex {
    /// About how many steps [`Self::matches`] takes for a word of `length`.
    pub fn matching_work(&self, length: usize) -> usize {
        self.nodes.len().saturating_mul((length + 1).saturating_pow(3))
    }

    /// The substrings of `word` that the expression matches. `word` is given as the texts of its symbols, and
    /// `automata` has the matching substrings for each block that the expression names.
    pub fn matches(&self, word: &[&str], automata: &[&SubstringSet]) -> SubstringSet {
        let word: Vec<Option<Symbol>> = word.iter().map(|text| self.alphabet.get(text)).collect();
        let empty = SubstringSet::from_predicate(&word, <[_]>::is_empty);
        // Children come before their parent, which is the only node to need their results, and so can take them.
        let mut done: Vec<SubstringSet> = Vec::new();
        for node in &self.nodes {
            let mut child = |node: &NodeId| take(&mut done[node.0]);
            let matches = match node {
                Node::Atom(Atom::Automaton(position)) => automata[*position].clone(),
                Node::Atom(atom) => SubstringSet::from_predicate(&word, |piece| match (atom, piece) {
                    (Atom::Word(symbols), _) => symbols.iter().copied().map(Some).eq(piece.iter().copied()),
                    (Atom::OneOf(symbols), [Some(symbol)]) => symbols.contains(symbol),
                    (Atom::Any, [Some(_)]) => true,
                    _ => false,
                }),
                Node::Sequence(parts) => parts.iter().fold(empty.clone(), |so_far, part| so_far.then(&child(part))),
                Node::Choice(parts) => {
                    parts.iter().map(child).reduce(|a, b| a.with(&b, |a, b| a | b)).unwrap_or_default()
                }
                Node::Repeat(body, times) => child(body).repeated(*times, &empty),
                Node::Intersection(left, right) => child(left).with(&child(right), |a, b| a & b),
                Node::Difference(left, right) => child(left).with(&child(right), |a, b| a & !b),
            };
            done.push(matches);
        }
        done.swap_remove(self.root.0)
    }
}
