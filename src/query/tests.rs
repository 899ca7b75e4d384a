//! Tests every query against a plain list of words.

use super::*;
use crate::automaton::{Dfa, Limits, Symbol};
use crate::lower::split;
use crate::minimize::minimize;
use crate::pipeline::Runner;
use crate::testing::{all_words, for_seeds, lexicon, naive_accepts, random_dfa, random_nfa, random_word, random_words};

fn list(dfa: &Dfa, prefix: &str) -> Vec<String> {
    let lengths = Lengths::new(dfa);
    let mut words = WordLister::new(dfa, &lengths, dfa.alphabet().split(prefix).ok());
    std::iter::from_fn(|| words.next_word().map(|word| dfa.alphabet().spell(word))).collect()
}

fn levenshtein<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a {
        let above = row.clone();
        row[0] += 1;
        for (j, y) in b.iter().enumerate() {
            row[j + 1] = (above[j] + usize::from(x != y)).min(above[j + 1] + 1).min(row[j] + 1);
        }
    }
    row[b.len()]
}

#[test]
fn running_sets_agrees_with_searching_configurations() {
    for_seeds(200, |rng| {
        let source = random_nfa(rng, 5, 2);
        let mut runner = Runner::new(&split(&source, Limits::MAX).unwrap().nfa);
        let minimal = crate::lower::minimal_dfa(&split(&source, Limits::MAX).unwrap().nfa, Limits::MAX).unwrap();
        assert_eq!(is_infinite(&source), count_words(&minimal).is_none());
        all_words(2, 4).iter().for_each(|word| assert_eq!(runner.run(word).accepted, naive_accepts(&source, word)));
    });
}

#[test]
fn a_finite_language_is_listed_and_ranked_in_alphabet_order() {
    for_seeds(200, |rng| {
        let words = random_words(rng, "abé", 25);
        let dfa = lexicon(&words);
        let prefix = random_word(rng, "abz", 2);
        assert!(list(&dfa, &prefix).iter().eq(words.iter().filter(|word| word.starts_with(&prefix))));
        assert_eq!(count_words(&dfa).unwrap().to_string(), words.len().to_string());
        let ranks = Ranks::new(&dfa).unwrap();
        for (rank, word) in (0..).zip(&words) {
            let word = dfa.alphabet().split(word).unwrap();
            assert_eq!(ranks.rank(&dfa, &word), Some(rank));
            assert_eq!(ranks.word(&dfa, rank), Some(word));
        }
        assert_eq!(ranks.word(&dfa, words.len() as u64), None);
    });
}

#[test]
fn an_infinite_language_is_listed_shortest_first() {
    for_seeds(300, |rng| {
        let dfa = random_dfa(rng, 6, 2);
        if count_words(&dfa).is_some() {
            return;
        }
        let prefix: Vec<Symbol> = (0..rng.usize(..3)).map(|_| Symbol(rng.u32(..2))).collect();
        let lengths = Lengths::new(&dfa);
        let mut words = WordLister::new(&dfa, &lengths, Some(prefix.clone()));
        for expected in all_words(2, 7).iter().filter(|word| word.starts_with(&prefix) && dfa.accepts(word)) {
            assert_eq!(words.next_word(), Some(&expected[..]));
        }
        assert!(words.next_word().is_none_or(|word| word.len() > 7));
    });
}

#[test]
fn near_words_come_nearest_first() {
    for_seeds(400, |rng| {
        let dfa = if rng.bool() { random_dfa(rng, 5, 2) } else { lexicon(random_words(rng, "ab", 12)) };
        let query: Vec<Option<Symbol>> =
            (0..rng.usize(..5)).map(|_| Some(Symbol(rng.u32(..2))).filter(|_| rng.u8(..6) > 0)).collect();
        let (most, prefix) = (rng.usize(..4), Vec::from_iter(dfa.alphabet().symbols().take(rng.usize(..2))));
        let words = all_words(dfa.alphabet().len(), 7)
            .into_iter()
            .filter(|word| word.starts_with(&prefix) && dfa.accepts(word));
        let distance = |word: &[Symbol]| levenshtein(&word.iter().copied().map(Some).collect::<Vec<_>>(), &query);
        let mut expected: Vec<_> = words.map(|word| (distance(&word), word)).filter(|found| found.0 <= most).collect();
        expected.sort();
        let text: String = query
            .iter()
            .map(|symbol| symbol.and_then(|it| dfa.alphabet().texts().nth(it.index())).unwrap_or("?"))
            .collect();
        let options = WordOptions::new().near(&text, most).prefix(&dfa.alphabet().spell(&prefix));
        let folding = Folding::new(dfa.alphabet(), Fold::NONE);
        let search = Search {
            options: &options,
            alphabet: dfa.alphabet(),
            folding: &folding,
            ranked: None,
            limits: Limits::MAX,
        };
        let found = search.run(DfaWithLengths::of(dfa.clone().into())).unwrap().map(Result::unwrap);
        assert_eq!(Vec::from_iter(found.map(|(word, distance)| (distance, word))), expected);
    });
}

#[test]
fn ranks_and_counts_see_through_symbol_classes() {
    use crate::automaton::{Alphabet, ClassTransition, DfaState, Rows, SymbolClass, SymbolClasses};
    let chain = |length: u32| {
        let mut rows = Rows::default();
        (1..=length).for_each(|to| {
            rows.push_row([0, 1].map(|class| ClassTransition { class: SymbolClass(class), to: DfaState(to) }))
        });
        rows.end_row();
        let finals = (0..=length).map(|state| state == length).collect();
        let classes = SymbolClasses::by_key((0..10).map(|digit| digit % 2)).into();
        minimize(&Dfa::new(Alphabet::of_chars('0'..='9').into(), classes, finals, rows))
    };
    let dfa = chain(3);
    assert_eq!(Ranks::new(&dfa).unwrap().rank(&dfa, &dfa.alphabet().split("742").unwrap()), Some(742));
    assert_eq!(count_words(&chain(40)).unwrap().to_string(), format!("1{}", "0".repeat(40)));
}
