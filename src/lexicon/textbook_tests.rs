//! Tests that the tuned builder and editor give the same automata as the constructions in `textbook`.

use super::{Key, KeyKind, LexiconEditor, trie};
use crate::automaton::{Dfa, DfaState, Limits, SymbolClass};
use crate::testing::{for_seeds, lexicon, random_word, random_words};
use crate::textbook::register::Lexicon;
use crate::textbook::{self, edit, sorted};

fn keys(word: &str) -> Vec<Key> {
    KeyKind::Chars.split(word).unwrap()
}

#[track_caller]
fn assert_same(taught: &Lexicon<Key>, tuned: &Dfa) {
    let dfa = KeyKind::Chars.to_dfa(taught.created_count(), 0, |state, row| {
        let state = taught.state(DfaState(state));
        row.extend(state.transitions.iter().map(|(key, to)| (SymbolClass(key.0), to.0)));
        state.is_final
    });
    assert_eq!(&dfa, tuned);
    assert_eq!(taught.transition_count() as u64, dfa.transition_count());
    assert_eq!((taught.state_count(), taught.registered().len()), (dfa.state_count(), dfa.state_count() - 1));
}

#[test]
fn building_gives_the_minimized_trie_and_the_sorted_construction() {
    let mut max_states = 0;
    for_seeds(100, |rng| {
        let max_words = if rng.u8(..5) == 0 { 400 } else { 12 };
        let words = random_words(rng, "abcé語", max_words);
        let tuned = lexicon(&words);
        assert_same(&sorted::build(words.iter().map(|word| keys(word)), Limits::MAX, |_, _| {}).unwrap(), &tuned);

        let letters = KeyKind::of_symbols(tuned.alphabet());
        let mut taught = Lexicon::of_trie(&trie(&tuned, Limits::MAX).unwrap(), |symbol| letters[symbol.index()]);
        textbook::trie::minimize(&mut taught, |_, _| {});
        assert_same(&taught, &tuned);
        max_states = max_states.max(tuned.state_count());
    });
    assert!(max_states > 64);
}

#[test]
fn each_edit_gives_the_taught_automaton() {
    for_seeds(40, |rng| {
        let (mut taught, mut tuned) = (Lexicon::empty(), LexiconEditor::new(&lexicon([""; 0])));
        for _ in 0..60 {
            let word = keys(&random_word(rng, "ab", 4));
            if rng.bool() {
                assert_eq!(edit::insert(&mut taught, &word, |_, _| {}), tuned.insert(&word));
            } else {
                assert_eq!(edit::delete(&mut taught, &word, |_, _| {}), tuned.delete(&word));
            }
            assert_same(&taught, &tuned.to_dfa());
        }
    });
}
