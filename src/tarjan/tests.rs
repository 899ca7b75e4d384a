//! Tests the textbook table and the packed one against their automaton, and loading against damaged files.

use std::sync::Arc;

use super::*;
use crate::automaton::{Alphabet, Dfa, Limits};
use crate::minimize::minimize;
use crate::testing::{all_words, for_seeds, lexicon, random_dfa, random_word, random_words};

fn file(dfa: &Dfa) -> Vec<u8> {
    encode(&PackedTable::new(dfa, Limits::MAX).unwrap())
}

#[test]
fn each_comb_lies_at_the_first_index_that_fits() {
    for_seeds(100, |rng| {
        let dfa = random_dfa(rng, 7, 4);
        let layout = TextbookTable::new(&dfa, Limits::MAX).unwrap();
        let mut taken = vec![0];
        for &(state, index) in &layout.placed {
            let comb: Vec<u32> = dfa.transitions(state).map(|(symbol, _)| symbol.0 + 1).chain([0]).collect();
            assert_eq!(Some(index), (0..).find(|at| comb.iter().all(|offset| !taken.contains(&(at + offset)))));
            taken.extend(comb.iter().map(|offset| index + offset));
        }
        for word in all_words(4, 3) {
            let end =
                word.iter().try_fold(layout.start(), |at, symbol| match layout.cells.get(at + symbol.index() + 1) {
                    Some(&Cell::Transition { label, target }) if label == *symbol => Some(target as usize),
                    _ => None,
                });
            assert_eq!(end.is_some_and(|at| layout.cells[at] == Cell::State { is_final: true }), dfa.accepts(&word));
        }
    });
}

#[test]
fn a_file_holds_any_dfa() {
    for (seeds, states, symbols, length) in [(200, 7, 3, 4), (10, 4, 150, 1)] {
        for_seeds(seeds, |rng| {
            let dfa = random_dfa(rng, states, symbols);
            let bytes = file(&dfa);
            let header = Header::parse(&bytes).unwrap();
            let cells = Cells::new(&header, &bytes);
            let aligned = aligned::AlignedCells::new(cells);
            for word in all_words(symbols, length) {
                let (text, is_word) = (dfa.alphabet().spell(&word), dfa.accepts(&word));
                assert_eq!(cells.contains(&text), is_word);
                assert_ne!(aligned.as_ref().and_then(|aligned| aligned.contains(&text)), Some(!is_word));
            }
            let unpacked = cells.unpack();
            assert_eq!(unpacked, dfa);
            assert_eq!(file(&unpacked), bytes);
        });
    }
}

#[test]
fn lookups_and_longest_prefixes_agree_with_a_set_in_either_normal_form() {
    use unicode_normalization::UnicodeNormalization;
    for_seeds(200, |rng| {
        let words = random_words(rng, "eéй語", 30);
        let bytes = file(&lexicon(&words));
        let header = Header::parse(&bytes).unwrap();
        let cells = Cells::new(&header, &bytes);
        let aligned = aligned::AlignedCells::new(cells).unwrap();
        assert!(words.iter().all(|word| aligned.contains(word) == Some(true)));
        for text in (0..30).map(|_| random_word(rng, "eeééй語\0\u{10FFFF}", 5)) {
            let longest = words.iter().filter(|word| text.starts_with(*word)).max();
            for text in [text.clone(), text.nfd().collect()] {
                assert_eq!(cells.contains(&text), words.contains(&text.nfc().collect::<String>()));
                assert_ne!(aligned.contains(&text), Some(!cells.contains(&text)));
                assert_eq!(cells.longest_prefix(&text).map(|end| text[..end].nfc().collect()).as_ref(), longest);
            }
        }
    });
}

#[test]
fn the_longest_prefix_splits_as_a_word_does() {
    for_seeds(100, |rng| {
        let alphabet = Arc::new(Alphabet::declared(["ab", "a", "bc", "c"].into_iter().collect()));
        let drawn = random_dfa(rng, 4, 4);
        let dfa = Dfa::new(alphabet, drawn.classes().clone(), drawn.finals().to_vec(), drawn.rows().clone());
        let bytes = file(&dfa);
        let header = Header::parse(&bytes).unwrap();
        for text in (0..30).map(|_| random_word(rng, "aabbc ", 7)) {
            let is_word =
                |text: &str| !text.ends_with(' ') && dfa.alphabet().split(text).is_ok_and(|word| dfa.accepts(&word));
            assert_eq!(
                Cells::new(&header, &bytes).longest_prefix(&text),
                (0..=text.len()).rfind(|&end| is_word(&text[..end]))
            );
        }
    });
}

#[test]
fn every_cut_and_every_flipped_bit_is_refused() {
    let bytes = file(&lexicon(["ab", "ad", "b", "né"]));
    for length in 0..bytes.len() {
        assert!(matches!(Header::parse(&bytes[..length]), Err(TableLoadError::CutShort { .. })));
    }
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(Header::parse(&damaged).is_err());
    }
}

#[test]
fn a_crafted_file_with_a_right_checksum_is_some_automaton() {
    let mut opened = 0;
    for_seeds(1000, |rng| {
        let mut bytes = file(&lexicon(random_words(rng, "abc", 20)));
        for _ in 0..3 {
            let at = if rng.u8(..4) == 0 { rng.usize(16..bytes.len()) } else { bytes.len() - rng.usize(8..24) };
            bytes[at] = rng.u8(..);
        }
        write::write_checksum(&mut bytes);
        let Ok(header) = Header::parse(&bytes) else { return };
        opened += 1;
        let cells = Cells::new(&header, &bytes);
        let dfa = minimize(&cells.unpack());
        for word in all_words(dfa.alphabet().len(), 3) {
            assert_eq!(cells.contains(&dfa.alphabet().spell(&word)), dfa.accepts(&word));
        }
    });
    assert!(opened > 50);
}

#[test]
fn thousands_of_symbols_pack_tightly() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut skewed = || char::from_u32(0x4E00 + (rng.f64().powi(3) * 5000.0) as u32).unwrap();
    let dfa = lexicon((0..20_000).map(|n| (0..2 + n % 3).map(|_| skewed()).collect::<String>()));
    let cells = PackedTable::new(&dfa, Limits::MAX).unwrap().cell_count;
    assert!((cells as u64) < dfa.transition_count() * 5 / 4, "{cells} for {}", dfa.transition_count());
}
