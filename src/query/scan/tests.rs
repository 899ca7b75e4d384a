//! Tests each scanner, alone and taking turns, against trying every substring.

use std::collections::BTreeSet;

use super::*;
use crate::automaton::Dfa;
use crate::tarjan::{PackedTable, TableFile, encode};
use crate::testing::{for_seeds, lexicon, random_dfa, random_word};

const SOFT_HYPHEN: char = '\u{AD}';

fn file(dfa: &Dfa) -> TableFile {
    TableFile::parse(encode(&PackedTable::new(dfa, Limits::MAX).unwrap())).unwrap()
}

fn plain_scan(text: &[char], options: ScanOptions, is_word: impl Fn(&[char]) -> bool) -> Vec<Range<u64>> {
    let is_free = |side: &mut dyn Iterator<Item = &char>| {
        !options.whole_words || side.filter(|&&c| c != SOFT_HYPHEN).take(1).all(|c| !c.is_alphanumeric())
    };
    let (mut found, mut start) = (Vec::new(), 0usize);
    while start < text.len() {
        let fits = |&end: &usize| {
            is_free(&mut text[..start].iter().rev()) && is_free(&mut text[end..].iter()) && is_word(&text[start..end])
        };
        let mut ends: Vec<usize> = (start + 1..=text.len()).filter(fits).collect();
        if !options.overlapping {
            ends = Vec::from_iter(ends.pop());
        }
        found.extend(ends.iter().map(|&end| start as u64..end as u64));
        start = ends.pop().filter(|_| !options.overlapping).unwrap_or(start + 1);
    }
    found
}

fn scan(file: &TableFile, text: &[char], options: ScanOptions, piece: usize) -> Vec<Range<u64>> {
    let cells = Cells::new(&file.header, &file.bytes);
    let (mut scan, mut found) = (Scan::new(cells, TextFolding::default(), options, Limits::MAX), Vec::new());
    for piece in text.chunks(piece) {
        scan.push(&String::from_iter(piece), &mut |at| found.push(at.chars)).unwrap();
    }
    scan.finish(&mut |at| found.push(at.chars)).unwrap();
    found
}

fn by_links_alone(file: &TableFile, text: &[char], options: ScanOptions) -> Vec<Range<u64>> {
    let cells = Cells::new(&file.header, &file.bytes);
    let (mut tokens, mut found) = (TokenBuffer::new(cells, TextFolding::default(), options.whole_words), Vec::new());
    tokens.push(&String::from_iter(text));
    tokens.finish();
    let mut links = AhoCorasickScanner::new(cells, options.overlapping);
    while links.run(tokens.view(), &mut |range| found.push(tokens.occurrence(range).chars)) == Pause::Idle {}
    found
}

fn random_options(rng: &mut fastrand::Rng) -> ScanOptions {
    ScanOptions::new().whole_words(rng.u8(..3) == 0).overlapping(rng.bool())
}

#[test]
fn walks_and_links_find_the_words_of_a_list() {
    for_seeds(400, |rng| {
        // The long words make walks waste, so that the two take turns.
        let (letters, longest) = if rng.u8(..4) == 0 {
            ("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaя \u{AD}", 70)
        } else {
            ("aaя \u{AD}", 6)
        };
        let words: BTreeSet<String> = (0..rng.usize(..9)).map(|_| random_word(rng, letters, longest)).collect();
        let (file, options) = (file(&lexicon(&words)), random_options(rng));
        let words: Vec<Vec<char>> = words.iter().map(|word| word.chars().collect()).collect();
        let text: Vec<char> = random_word(rng, letters, 5 * longest).chars().collect();
        let expected = plain_scan(&text, options, |piece| words.iter().any(|word| word == piece));
        assert_eq!(scan(&file, &text, options, rng.usize(1..90)), expected);
        assert_eq!(by_links_alone(&file, &text, options), expected);
    });
}

#[test]
fn walks_and_links_find_the_words_of_an_infinite_language() {
    for_seeds(60, |rng| {
        let (dfa, options) = (random_dfa(rng, 5, 2), random_options(rng));
        let text: Vec<char> = random_word(rng, &("\u{100}".repeat(30) + "\u{101}"), 110).chars().collect();
        let accepts = |piece: &[char]| {
            dfa.accepts(&Vec::from_iter(piece.iter().map(|&c| crate::automaton::Symbol(c as u32 - 0x100))))
        };
        let expected = plain_scan(&text, options, accepts);
        assert_eq!(scan(&file(&dfa), &text, options, rng.usize(1..90)), expected);
        assert_eq!(by_links_alone(&file(&dfa), &text, options), expected);
    });
}

/// Walking from each position would take 10⁹ steps here, and the test would never end.
#[test]
fn a_word_that_almost_occurs_everywhere_takes_linear_time() {
    let long = "a".repeat(20_000) + "b";
    let text: Vec<char> = ("a".repeat(50_000) + &long).chars().collect();
    for options in [ScanOptions::new(), ScanOptions::new().overlapping(true)] {
        assert_eq!(scan(&file(&lexicon([&long])), &text, options, 5000), vec![50_000..70_001]);
        let found = scan(&file(&lexicon(["a", &long])), &text, options, 5000);
        assert_eq!(found.len(), if options.overlapping { 70_001 } else { 50_001 });
    }
}
