//! Inserting and deleting in a minimal lexicon (Daciuk et al., 2000; Carrasco and Forcada, 2002).
//! A state with several incoming transitions is confluent: changing it would change other words too.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::register::{Decision, Letter, Lexicon, START};
use crate::automaton::DfaState;

/// What an insertion or a deletion reports, in the order of these variants.
#[derive(Clone, Copy)]
pub enum Step {
    /// The edit will change the lexicon, but has not done so yet.
    Started,
    /// `clone` has taken the place of `original` on the word's path.
    Cloned { original: DfaState, clone: DfaState },
    /// The state leads to no final state any more, and is about to be removed.
    Pruned(DfaState),
    /// The automaton has its new language, but may not be minimal.
    PathIsChanged,
    /// A state on the path is replaced or registered.
    Decided(Decision),
}

fn contains<L: Letter>(lexicon: &Lexicon<L>, word: &[L]) -> bool {
    lexicon.path(word).get(word.len()).is_some_and(|&last| lexicon.state(last).is_final)
}

/// Inserts `word` and keeps the lexicon minimal. Gives `false`, and changes nothing, if the word is present.
pub fn insert<L: Letter>(lexicon: &mut Lexicon<L>, word: &[L], mut observe: impl FnMut(Step, &Lexicon<L>)) -> bool {
    if contains(lexicon, word) {
        return false;
    }
    let mut path = unshared_path(lexicon, word, &mut observe);
    lexicon.append(&mut path, word);
    observe(Step::PathIsChanged, lexicon);
    lexicon.replace_or_register(&path, word, |decision, now| observe(Step::Decided(decision), now));
    true
}

/// Deletes `word` and keeps the lexicon minimal. Gives `false`, and changes nothing, if the word is absent.
pub fn delete<L: Letter>(lexicon: &mut Lexicon<L>, word: &[L], mut observe: impl FnMut(Step, &Lexicon<L>)) -> bool {
    if !contains(lexicon, word) {
        return false;
    }
    let mut path = unshared_path(lexicon, word, &mut observe);
    lexicon.set_final(path[word.len()], false);
    while let [.., parent, last] = path[..]
        && !lexicon.state(last).is_final
        && lexicon.state(last).transitions.is_empty()
    {
        observe(Step::Pruned(last), lexicon);
        path.pop();
        lexicon.set_transition(parent, word[path.len() - 1], None);
        lexicon.remove(last);
    }
    observe(Step::PathIsChanged, lexicon);
    lexicon.replace_or_register(&path, word, |decision, now| observe(Step::Decided(decision), now));
    true
}

/// Up to `most` of the other words that inserting `word` would add if nothing were cloned. Each consists of another
/// prefix that leads to the state where the path of `word` ends, followed by the rest of `word`.
pub fn unintended_words<L: Letter>(lexicon: &Lexicon<L>, word: &[L], most: usize) -> Vec<Vec<L>> {
    let path = lexicon.path(word);
    let (known, suffix) = word.split_at(path.len() - 1);
    let mut sources: HashMap<DfaState, BTreeSet<(L, DfaState)>> = HashMap::new();
    for (from, state) in lexicon.states() {
        for (&label, &to) in &state.transitions {
            sources.entry(to).or_default().insert((label, from));
        }
    }
    // The search goes backwards from that state. Every backward path ends at the start state, so none is wasted.
    let (mut found, mut stack) = (Vec::new(), vec![(path[known.len()], Vec::new())]);
    while let Some((state, mut backwards)) = stack.pop().filter(|_| found.len() < most) {
        let Some(ways) = sources.get(&state) else {
            backwards.reverse();
            found.extend((backwards != known).then(|| [&backwards, suffix].concat()));
            continue;
        };
        for &(label, from) in ways.iter().skip(1).rev() {
            stack.push((from, [&backwards[..], &[label]].concat()));
        }
        if let Some(&(label, from)) = ways.first() {
            backwards.push(label);
            stack.push((from, backwards));
        }
    }
    found.sort_unstable();
    found
}

/// The states along the longest prefix of `word` that can be read, after making them safe to change: confluent states
/// are cloned, and the others are taken out of the register.
fn unshared_path<L: Letter>(
    lexicon: &mut Lexicon<L>,
    word: &[L],
    observe: &mut impl FnMut(Step, &Lexicon<L>),
) -> Vec<DfaState> {
    observe(Step::Started, lexicon);
    let mut path = vec![START];
    for (&label, &original) in word.iter().zip(&lexicon.path(word)[1..]) {
        // A clone makes its targets confluent, so cloning goes on once it has begun.
        if lexicon.is_confluent(original) {
            let (parent, clone, copy) = (path[path.len() - 1], lexicon.add_state(), lexicon.state(original).clone());
            lexicon.set_final(clone, copy.is_final);
            for (label, to) in copy.transitions {
                lexicon.set_transition(clone, label, Some(to));
            }
            lexicon.set_transition(parent, label, Some(clone));
            path.push(clone);
            observe(Step::Cloned { original, clone }, lexicon);
        } else {
            lexicon.unregister(original);
            path.push(original);
        }
    }
    path
}
