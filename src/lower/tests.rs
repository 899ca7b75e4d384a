//! Checks that each tuned stage gives exactly the same result as its counterpart in `textbook`.

use fastrand::Rng;

use super::{complete, determinize, determinize_with_closure, minimal_dfa, remove_epsilon, split};
use crate::automaton::{EpsilonNfa, Limits, NfaState, SourceNfa, Symbol};
use crate::minimize::minimize;
use crate::testing::{all_words, for_seeds, naive_accepts, random_nfa};
use crate::textbook::{self, oracle};

const LIMITS: Limits = Limits::MAX;

/// An NFA with more than 64 states, so that its bit sets span several machine words. It is a cycle with a few extra
/// edges, which keeps the number of subsets small.
pub fn long_nfa(rng: &mut Rng) -> SourceNfa {
    let states = rng.usize(65..200);
    let mut nfa = SourceNfa::new(random_nfa(rng, 1, 2).graph.alphabet, states);
    let (state, symbol) = (|rng: &mut Rng| NfaState::new(rng.usize(..states)), |rng: &mut Rng| Symbol(rng.u32(..2)));
    nfa.graph.starts.push(NfaState(0));
    for from in 0..states {
        nfa.graph.finals[from] = rng.u8(..4) == 0;
        nfa.add_edge(NfaState::new(from), &[symbol(rng)], NfaState::new((from + 1) % states));
    }
    for length in [0, 0, 1, 1, 1, 1, 2] {
        let word: Vec<Symbol> = (0..length).map(|_| symbol(rng)).collect();
        nfa.add_edge(state(rng), &word, state(rng));
    }
    nfa
}

/// Runs `test` on small NFAs, on NFAs with more than 64 symbols, and on NFAs with more than 64 states.
fn for_nfas(mut test: impl FnMut(&SourceNfa)) {
    for_seeds(200, |rng| test(&random_nfa(rng, 6, 3)));
    for_seeds(4, |rng| test(&random_nfa(rng, 4, 150)));
    for_seeds(12, |rng| test(&long_nfa(rng)));
}

fn taught_split(source: &SourceNfa) -> EpsilonNfa {
    textbook::split::split(source, |_, _| {})
}

#[test]
fn splitting_and_removing_epsilon_give_the_taught_edges() {
    for_nfas(|source| {
        let (tuned, taught) = (split(source, LIMITS).unwrap().nfa, taught_split(source));
        assert_eq!((&tuned.edges, &tuned.finals), (&taught.edges, &taught.finals));
        let mut tuned = remove_epsilon(&tuned, LIMITS).unwrap();
        let taught = textbook::epsilon::remove_epsilon(&taught, LIMITS, |_, _, _| {}).unwrap();
        tuned.edges.sort_unstable();
        assert_eq!((tuned.edges, tuned.finals), (taught.edges, taught.finals));
    });
}

#[test]
fn the_subsets_and_the_minimal_dfa_are_the_taught_ones() {
    let mut most_states = 0;
    for_nfas(|source| {
        let nfa = taught_split(source);
        let (tuned, taught) = (determinize_with_closure(&nfa, LIMITS).unwrap(), oracle::determinize(&nfa));
        assert_eq!((&tuned.dfa, &tuned.subsets), (&taught.dfa, &taught.members));
        let minimal = oracle::minimal_dfa(&nfa);
        assert_eq!(minimize(&tuned.dfa), minimal);
        assert_eq!(minimal_dfa(&nfa, LIMITS).unwrap(), minimal);
        most_states = most_states.max(minimal.state_count());
    });
    assert!(most_states > 128);
}

#[test]
fn every_stage_keeps_the_language() {
    for_seeds(200, |rng| {
        let source = random_nfa(rng, 5, 2);
        let split = split(&source, LIMITS).unwrap().nfa;
        let epsilon_free = remove_epsilon(&split, LIMITS).unwrap();
        let dfa = determinize(&epsilon_free, LIMITS).unwrap().dfa;
        let min = minimize(&dfa);
        let completed = complete(&min, LIMITS).unwrap().unwrap_or_else(|| min.clone());
        assert_eq!(completed.transition_count(), 2 * completed.state_count() as u64);
        let nfas = [SourceNfa::from(&split), SourceNfa::from(&epsilon_free)];
        for word in all_words(2, 5) {
            let expected = naive_accepts(&source, &word);
            assert!(nfas.iter().all(|nfa| naive_accepts(nfa, &word) == expected));
            assert!([&dfa, &min, &completed].iter().all(|dfa| dfa.accepts(&word) == expected));
        }
    });
}
