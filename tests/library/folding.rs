//! Searches and scans in text that is not plain: folded letters, runs of white space and invisible characters.

use std::collections::BTreeSet;

use fastrand::Rng;
use fsac::{Fold, ScanOptions, Table, WordOptions};

fn search(table: &Table, options: WordOptions) -> Vec<String> {
    table.search(&options).unwrap().map(|found| found.unwrap().word).collect()
}

fn scan(table: &Table, text: &str, options: ScanOptions) -> Vec<String> {
    table.scan(text, options).unwrap().iter().map(|found| found.word().into_owned()).collect()
}

/// Asserts that each kind of query for `asked` finds `stored` if case is ignored.
#[track_caller]
fn assert_found(table: &Table, stored: &str, asked: &str) {
    let stored = table.resolve(stored, Fold::NONE).unwrap().unwrap();
    let options = || WordOptions::new().fold(Fold::CASE);
    for options in [options().near(asked, 0), options().like(asked), options().prefix(asked)] {
        assert!(search(table, options.clone()).contains(&stored), "{stored:?} with {options:?}");
    }
    assert_eq!(scan(table, asked, ScanOptions::new().fold(Fold::CASE)), [stored], "{asked:?}");
}

#[test]
fn a_word_is_found_in_any_case_whichever_case_is_stored() {
    for word in ["προΐσταμαι", "τῷ", "ǰ", "ΰ", "ᾷ", "ẖ", "ὐ", "İzmir", "Straße", "ŉ", "ǅ"] {
        let spellings = [word.to_owned(), word.to_uppercase(), word.to_lowercase()];
        for stored in &spellings {
            // The second table has combining marks among its symbols in any case.
            for other in ["x", "x\u{301}"] {
                let table = Table::from_words([stored, other]).unwrap();
                spellings.iter().for_each(|asked| assert_found(&table, stored, asked));
            }
        }
    }
    assert_found(&Table::from_words(["ᾷ"]).unwrap(), "ᾷ", "Α\u{342}\u{345}");
}

#[test]
fn every_letter_is_found_by_its_other_cases() {
    let has_case = |c: &char| c.is_alphabetic() && !(c.to_uppercase().eq([*c]) && c.to_lowercase().eq([*c]));
    let words: Vec<String> = ('\0'..'\u{1F000}').filter(has_case).map(|c| format!("{}:{c}.", c as u32)).collect();
    for spell in [str::to_owned, str::to_uppercase] {
        // The iota subscript is the one combining mark that has a case.
        let words = words.iter().filter(|word| !word.contains('\u{345}'));
        let table = Table::from_words(words.clone().map(|word| spell(word))).unwrap();
        for asked in words.flat_map(|word| [word.to_lowercase(), word.to_uppercase()]) {
            assert!(table.resolve(&asked, Fold::CASE).unwrap().is_some(), "{asked}");
        }
    }
}

#[test]
fn a_composed_letter_stays_one_symbol() {
    let table = Table::from_words(["τῶν"]).unwrap();
    assert_eq!(search(&table, WordOptions::new().fold(Fold::CASE).near("ΤΑΝ", 1)), ["τῶν"]);
    assert_eq!(search(&table, WordOptions::new().fold(Fold::CASE).prefix("τω")), [""; 0]);
}

#[test]
fn a_prefix_may_end_inside_a_folded_letter() {
    let table = Table::from_words(["Straße", "oﬃce", "Strand"]).unwrap();
    let near = |query, distance| {
        let options = WordOptions::new().near(query, distance).as_prefix(true).fold(Fold::CASE);
        table.search(&options).unwrap().map(|it| it.map(|it| (it.word, it.distance)).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(near("stras", 0), [("Straße".into(), 0)]);
    assert_eq!(near("stras", 70), [("Straße".into(), 0), ("Strand".into(), 1), ("oﬃce".into(), 5)]);
    assert_eq!([near("of", 0), near("OFF", 0)], [[("oﬃce".into(), 0)], [("oﬃce".into(), 0)]]);
    assert_eq!(near("aff", 1), [("oﬃce".into(), 1)]);
    assert_eq!(search(&table, WordOptions::new().prefix("stras").fold(Fold::CASE)), ["Straße"]);
}

#[test]
fn invisible_characters_do_not_end_a_word() {
    let table = Table::from_words(["Haus", "tür", "می", "ก", "Ωhm"]).unwrap();
    for fold in [Fold::NONE, Fold::CASE] {
        let whole = |text: &str| scan(&table, text, ScanOptions::new().whole_words(true).fold(fold));
        for invisible in ["\u{AD}", "\u{200C}", "\u{200D}", "\u{2060}", "\u{FEFF}", "\u{FE0F}", "\u{200E}\u{AD}"] {
            assert_eq!(whole(&format!("Haus{invisible}tür می{invisible}خواهم")), [""; 0], "{invisible:?}");
            assert_eq!(whole(&format!("{invisible}Haus{invisible} {invisible}tür{invisible}")), ["Haus", "tür"]);
        }
        assert_eq!(whole("Haus\u{200B}tür"), ["Haus", "tür"]);
        assert_eq!(whole("ก\u{E47} ก\u{E47}ก"), [""; 0]);
        // NFC replaces the Greek question mark and the sign for ohm.
        assert_eq!(whole("Haus\u{37E} \u{2126}hm"), ["Haus", "Ωhm"]);
    }
}

#[test]
fn any_run_of_white_space_is_one_space() {
    let text = |rng: &mut Rng, longest| -> String {
        (0..rng.usize(1..=longest)).map(|_| ['a', 'b', ' ', ' ', '\n', '\u{A0}'][rng.usize(..6)]).collect()
    };
    let folded = |text: &str| {
        let mut chars: Vec<char> = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
        chars.dedup_by(|a, b| (*a, *b) == (' ', ' '));
        String::from_iter(chars)
    };
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let words: BTreeSet<String> = (0..12).map(|_| text(rng, 5)).collect();
        let (table, query) = (Table::from_words(&words).unwrap(), text(rng, 4));
        let those = |keep: &dyn Fn(String) -> bool| Vec::from_iter(words.iter().filter(|it| keep(folded(it))).cloned());
        let (equal, longer) = (those(&|it| it == folded(&query)), those(&|it| it.starts_with(&folded(&query))));
        let options = || WordOptions::new().fold(Fold::SPACE);
        assert_eq!(search(&table, options().near(&query, 0)), equal);
        assert_eq!(search(&table, options().like(&query)), equal);
        assert_eq!(search(&table, options().prefix(&query)), longer);
        assert_eq!(search(&table, options().near(&query, 0).as_prefix(true)), longer);

        // The folded words in the folded text are the oracle.
        let (plain, text) = (Table::from_words(words.iter().map(|word| folded(word))).unwrap(), text(rng, 60));
        let near = |table: &Table, options: WordOptions| {
            BTreeSet::from_iter(search(table, options).iter().map(|word| folded(word)))
        };
        assert_eq!(near(&table, options().near(&query, 1)), near(&plain, WordOptions::new().near(&folded(&query), 1)));
        let options = ScanOptions::new().overlapping(rng.bool()).whole_words(rng.bool());
        let (mut scanner, mut found) = (table.scanner(options.fold(Fold::SPACE)).unwrap(), Vec::new());
        let mut keep = |it: fsac::Match| {
            assert!(words.contains(&*it.word()) && folded(it.text()) == folded(&it.word()));
            found.push(folded(it.text()));
        };
        for piece in text.split_inclusive(['a', ' ']) {
            scanner.push(piece, &mut keep).unwrap();
        }
        scanner.finish(keep).unwrap();
        assert_eq!(found, scan(&plain, &folded(&text), options), "{seed}");
    }
}
