//! The public API, as another crate sees it. It runs with any set of features.

#[cfg(feature = "spec")]
mod blocks;
mod combining;
#[cfg(feature = "spec")]
mod editors;
#[cfg(feature = "figures")]
mod figures;
mod folding;
#[cfg(feature = "spec")]
mod host;
#[cfg(feature = "lessons")]
mod lessons;
mod lexicons;
#[cfg(feature = "spec")]
mod released;
mod version_2;

use std::collections::BTreeSet;

use fsac::{ErrorKind, Lexicon, SubwordGraph, Table};

const WORDS: [&str; 9] = ["", "New York", "cart", "cat", "cats", "né", "кот", "語", "😀"];

#[test]
fn version_1_tables_open_for_good() {
    let words = Table::from_bytes(include_bytes!("../stored/v1-words.fsb")).unwrap();
    assert_eq!(words.words().collect::<Vec<_>>(), WORDS);
    assert!(WORDS.iter().all(|word| words.contains(word)) && !words.contains("ca"));

    let tags = Table::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/v1-tags.fsb")).unwrap();
    assert_eq!(tags.words().take(5).collect::<Vec<_>>(), ["NN", "ART NN", "ADJA NN", "CARD NN", "x y"]);
    assert!(tags.contains("ART CARD ADJA NN") && !tags.contains("ART z"));
    assert_eq!((tags.word_count(), tags.rank("NN")), (None, None));
    assert_eq!(Lexicon::from_table(&tags).unwrap_err().kind(), ErrorKind::Infinite);
}

/// A reader written from docs/table-format.md alone.
#[test]
fn the_documented_format_is_the_real_one() {
    let table = Table::from_words(WORDS).unwrap();
    let file = table.as_bytes();
    let field = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap()) as usize;
    let width = |value: usize| (usize::BITS - value.leading_zeros()) as usize;
    assert_eq!(
        (&file[..8], field(8), field(12)),
        (&b"\x89FSB\r\n\x1a\n"[..], 1, crc32fast::hash(&file[16..]) as usize)
    );
    let (symbols, code_bits) = (field(20), width(field(28)));
    let cell_bits = code_bits + 1 + width(field(32));
    let (mut at, mut codes) = (40 + 8 * symbols, std::collections::HashMap::new());
    for entry in (40..).step_by(8).take(symbols) {
        codes.insert(&file[at..at + field(entry + 4)], field(entry));
        at += field(entry + 4);
    }
    let bits = |from: usize, count: usize| {
        (0..count).map(|bit| (usize::from(file[at + (from + bit) / 8]) >> ((from + bit) % 8) & 1) << bit).sum::<usize>()
    };
    for word in WORDS.iter().chain(&["ca", "cac", "catss"]) {
        let end = word.chars().try_fold((field(36), field(16) & 2 != 0), |(base, _), c| {
            let code = codes[c.to_string().as_bytes()];
            let cell = (base + code < field(32)).then_some((base + code) * cell_bits)?;
            (bits(cell, code_bits) == code)
                .then(|| (bits(cell + code_bits + 1, width(field(32))), bits(cell + code_bits, 1) == 1))
        });
        assert_eq!(end.is_some_and(|(_, is_final)| is_final), WORDS.contains(word), "{word}");
    }
}

#[test]
fn edits_and_queries_agree_with_a_set() {
    for seed in 0..30 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (mut lexicon, mut set) = (Lexicon::new(), BTreeSet::new());
        for _ in 0..60 {
            let word: String = (0..rng.usize(..4)).map(|_| ['a', 'b', 'я'][rng.usize(..3)]).collect();
            assert_eq!(lexicon.contains(&word), set.contains(&word));
            match rng.u8(..3) {
                0 => assert_eq!(lexicon.remove(&word), set.remove(&word)),
                _ => assert_eq!(lexicon.insert(&word).unwrap(), set.insert(word)),
            }
        }
        let table = lexicon.to_table().unwrap();
        assert_eq!(table.as_bytes(), Table::from_words(set.iter().rev()).unwrap().as_bytes());
        assert_eq!(
            (table.state_count(), table.transition_count()),
            (lexicon.state_count(), lexicon.transition_count())
        );
        assert_eq!(table.word_count(), Some(set.len() as u64));
        assert!(table.complete("a").eq(set.iter().filter(|word| word.starts_with('a')).cloned()));
        for (rank, word) in (0..).zip(&set) {
            assert_eq!((table.rank(word), table.word_at(rank).as_ref()), (Some(rank), Some(word)));
            assert_eq!(table.longest_prefix(&format!("{word}!")), Some(&**word));
            assert_eq!(table.near(word, 1).next(), Some((word.clone(), 0)));
        }
    }
}

#[test]
fn an_opened_table_outlives_changes_to_its_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, Table::from_words(WORDS).unwrap().as_bytes()).unwrap();
    // SAFETY: the map is gone before the file changes.
    assert!(unsafe { Table::map(&file) }.unwrap().contains("cats"));
    let table = Table::open(&file).unwrap();
    std::fs::write(&file, "").unwrap();
    assert!(table.words().eq(WORDS));
}

#[test]
fn errors_have_kinds() {
    let mut bytes = Table::from_words(["a"]).unwrap().as_bytes().to_vec();
    assert_eq!(Table::from_bytes(&bytes[..20]).unwrap_err().kind(), ErrorKind::BadTable);
    bytes[8] = 3;
    assert_eq!(Table::from_vec(bytes).unwrap_err().kind(), ErrorKind::NewerVersion);
    assert_eq!(Table::open("no such file").unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn the_types_can_be_shared_between_threads() {
    let (table, lexicon, graph) = (
        Table::from_words(WORDS).unwrap(),
        Lexicon::from_words(WORDS).unwrap(),
        SubwordGraph::new("cat, cats").unwrap(),
    );
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                assert_eq!((table.rank("cat"), lexicon.contains("cat"), graph.count("cat")), (Some(3), true, 2))
            });
        }
    });
}
