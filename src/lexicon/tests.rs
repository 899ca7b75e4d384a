//! Tests the constructions against plain sets and brute force.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::*;
use crate::automaton::{Alphabet, Dfa, Limits, NfaState, SourceNfa, Symbol};
use crate::lower::{minimal_dfa, split};
use crate::minimize::minimize;
use crate::testing::{for_seeds, lexicon, random_word, random_words};

/// The minimal DFA of `words` by way of an NFA with an edge per word, which shares no code with the builder.
fn through_nfa(words: &BTreeSet<String>) -> Dfa {
    let alphabet = Arc::new(Alphabet::of_chars(words.iter().flat_map(|word| word.chars())));
    let mut nfa = SourceNfa::new(alphabet.clone(), 2);
    nfa.graph.starts.push(NfaState(0));
    nfa.graph.finals[1] = true;
    words.iter().for_each(|word| nfa.add_edge(NfaState(0), &alphabet.split(word).unwrap(), NfaState(1)));
    minimal_dfa(&split(&nfa, Limits::MAX).unwrap().nfa, Limits::MAX).unwrap()
}

fn keys(word: &str) -> Vec<Key> {
    KeyKind::Chars.split(word).unwrap()
}

#[test]
fn any_order_and_repeats_give_the_minimal_automaton() {
    for_seeds(300, |rng| {
        let letters = if rng.bool() { "ab" } else { "\0aéê語😀" };
        let words = random_words(rng, letters, 30);
        let expected = through_nfa(&words);
        assert_eq!(lexicon(&words), expected);
        let mut shuffled: Vec<&String> = words.iter().chain(&words).collect();
        let kept = rng.usize(..=shuffled.len());
        rng.shuffle(&mut shuffled[kept..]);
        assert_eq!(lexicon(shuffled), expected);
    });
}

#[test]
fn declared_symbols_may_outnumber_the_characters_below_the_surrogates() {
    let alphabet = Arc::new(Alphabet::declared((0..60_000).map(|number| format!("s{number}")).collect()));
    let words = [[Symbol(59_999), Symbol(0xD800)], [Symbol(0xD7FF), Symbol(1)]];
    let mut builder = LexiconBuilder::new(KeyKind::Declared(alphabet), Limits::MAX);
    words.iter().for_each(|word| builder.add_symbols(word).unwrap());
    let dfa = builder.finish().unwrap();
    assert!(words.iter().all(|word| dfa.accepts(word)));
    assert_eq!(dfa.transition_count(), 4);
}

#[test]
fn the_trie_has_a_state_per_prefix() {
    for_seeds(100, |rng| {
        let words = random_words(rng, "abc", 12);
        let prefixes: BTreeSet<&str> = words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])).collect();
        let tree = trie(&lexicon(&words), Limits::MAX).unwrap();
        assert_eq!(tree.state_count(), prefixes.len().max(1));
        assert_eq!(minimize(&tree), lexicon(&words));
    });
}

#[test]
fn every_edit_equals_a_fresh_build() {
    for_seeds(100, |rng| {
        let mut words = random_words(rng, "ab", 10);
        let mut editor = LexiconEditor::new(&lexicon(&words));
        for _ in 0..50 {
            let known = rng.choice(&words).filter(|_| rng.bool()).cloned();
            let word = known.unwrap_or_else(|| random_word(rng, "aaabbbcdeé", 4));
            if rng.bool() {
                assert_eq!(editor.insert(&keys(&word)), words.insert(word));
            } else {
                assert_eq!(editor.delete(&keys(&word)), words.remove(&word));
            }
            let fresh = lexicon(&words);
            assert_eq!(editor.to_dfa(), fresh);
            assert_eq!(
                (editor.state_count(), editor.transition_count() as u64),
                (fresh.state_count(), fresh.transition_count())
            );
        }
    });
}

#[test]
fn insert_clones_confluent_states() {
    let mut editor = LexiconEditor::new(&lexicon(["abd", "bad"]));
    let size = |editor: &LexiconEditor| (editor.state_count(), editor.transition_count());
    editor.insert(&keys("bae"));
    assert_eq!((size(&editor), editor.contains(&keys("abe"))), ((6, 7), false));
    editor.insert(&keys("abe"));
    assert_eq!(size(&editor), (5, 6));
    editor.delete(&keys("abe"));
    assert_eq!(size(&editor), (6, 7));
    editor.delete(&keys("bae"));
    assert_eq!(size(&editor), (5, 5));
}

#[test]
fn the_subword_graph_agrees_with_brute_force() {
    for_seeds(200, |rng| {
        let (letters, longest) = if rng.bool() { ("ab", 16) } else { ("aaaaaaaabcdefghijklmnopqrst", 60) };
        let text = random_word(rng, letters, longest);
        let graph = SuffixAutomaton::new(KeyKind::Chars, &keys(&text), Limits::MAX).unwrap();
        assert_eq!(graph.to_dfa(), lexicon((0..=text.len()).map(|start| &text[start..])));
        for _ in 0..20 {
            let pattern = random_word(rng, letters, 3);
            let expected: Vec<u32> =
                (0..=text.len() as u32).filter(|&end| text[..end as usize].ends_with(&pattern)).collect();
            let mut found = graph.end_positions(&keys(&pattern)).to_vec();
            found.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(graph.contains(&keys(&pattern)), text.contains(&pattern));
        }
    });
}
