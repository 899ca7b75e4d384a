//! Seeded random inputs and naive oracles for the unit tests.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use crate::automaton::{Alphabet, Dfa, NfaState, SourceNfa, Symbol};

/// Runs `test` once for each seed in `0..count`, and prints the seed if the test panics.
pub fn for_seeds(count: u64, mut test: impl FnMut(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in (0..count).map(Seed) {
        test(&mut Rng::with_seed(seed.0));
    }
}

/// A word of up to `longest` characters, drawn from `letters`.
pub fn random_word(rng: &mut Rng, letters: &str, longest: usize) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..rng.usize(..=longest)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// Up to `most` distinct words of up to five characters, drawn from `letters`.
pub fn random_words(rng: &mut Rng, letters: &str, most: usize) -> BTreeSet<String> {
    (0..rng.usize(..=most)).map(|_| random_word(rng, letters, 5)).collect()
}

/// An NFA with up to `most_states` states and one or two start states, over `symbols` letters from U+0100 on. About
/// half of these automata may also have ε edges and edges with two symbols.
pub fn random_nfa(rng: &mut Rng, most_states: usize, symbols: usize) -> SourceNfa {
    let states = rng.usize(1..=most_states);
    let mut nfa = SourceNfa::new(Arc::new(Alphabet::of_chars(('\u{100}'..).take(symbols))), states);
    let state = |rng: &mut Rng| NfaState::new(rng.usize(..states));
    nfa.graph.starts = (0..rng.usize(1..=2)).map(|_| state(rng)).collect::<BTreeSet<_>>().into_iter().collect();
    nfa.graph.finals = (0..states).map(|_| rng.u8(..3) == 0).collect();
    let lengths: &[usize] = if rng.bool() { &[1] } else { &[0, 1, 1, 1, 2] };
    for _ in 0..rng.usize(..=states * (symbols + 1)) {
        let length = if symbols > 8 && rng.u8(..50) > 0 { 1 } else { lengths[rng.usize(..lengths.len())] };
        let word: Vec<Symbol> = (0..length).map(|_| Symbol::new(rng.usize(..symbols))).collect();
        nfa.add_edge(state(rng), &word, state(rng));
    }
    nfa
}

/// The minimal DFA of a [`random_nfa`].
pub fn random_dfa(rng: &mut Rng, most_states: usize, symbols: usize) -> Dfa {
    let limits = Default::default();
    let split = crate::lower::split(&random_nfa(rng, most_states, symbols), limits).unwrap();
    crate::lower::minimal_dfa(&split.nfa, limits).unwrap()
}

/// Every word of up to `longest` symbols over an alphabet of size `symbols`: shortest first, then in alphabet order.
pub fn all_words(symbols: usize, longest: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![Vec::new()];
    let mut next = 0;
    while words.get(next).is_some_and(|word| word.len() < longest) {
        for symbol in 0..symbols {
            words.push([&words[next][..], &[Symbol::new(symbol)]].concat());
        }
        next += 1;
    }
    words
}

/// Whether `nfa` accepts `word`, by a search over all pairs of a state and a position in the word.
pub fn naive_accepts(nfa: &SourceNfa, word: &[Symbol]) -> bool {
    let mut agenda: Vec<(NfaState, usize)> = nfa.graph.starts.iter().map(|&start| (start, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, read)) = agenda.pop() {
        if seen.insert((state, read)) {
            let fitting = nfa
                .graph
                .edges
                .iter()
                .filter(|edge| edge.from == state && word[read..].starts_with(nfa.word(&edge.label)));
            agenda.extend(fitting.map(|edge| (edge.to, read + nfa.word(&edge.label).len())));
        }
    }
    seen.iter().any(|&(state, read)| read == word.len() && nfa.graph.finals[state.index()])
}

/// The minimal DFA of `words`, made by the lexicon builder.
pub fn lexicon(words: impl IntoIterator<Item = impl AsRef<str>>) -> Dfa {
    let mut builder = crate::lexicon::LexiconBuilder::new(Default::default(), Default::default());
    words.into_iter().for_each(|word| builder.add(word.as_ref()).unwrap());
    builder.finish().unwrap()
}

/// An NFA for the words over a and b whose `n`th symbol from the end is a. Its minimal DFA has 2ⁿ states.
pub fn nth_from_end(n: u32) -> crate::automaton::EpsilonNfa {
    use crate::automaton::{Edge, NfaGraph};
    let steps = (1..n).flat_map(|state| [(state, 0, state + 1), (state, 1, state + 1)]);
    let edge = |(from, symbol, to)| Edge { from: NfaState(from), label: Some(Symbol(symbol)), to: NfaState(to) };
    NfaGraph {
        alphabet: Alphabet::of_chars(['a', 'b']).into(),
        starts: vec![NfaState(0)],
        finals: (0..=n).map(|state| state == n).collect(),
        edges: steps.chain([(0, 0, 0), (0, 1, 0), (0, 0, 1)]).map(edge).collect(),
    }
}
