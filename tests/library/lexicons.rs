//! Values, weights, searches and scans, each against a plain loop over a list.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

use fastrand::Rng;
use fsac::{ErrorKind, Fold, Lexicon, ScanOptions, Table, WordOptions};

type Entries = BTreeMap<String, (Vec<String>, u64)>;

const LETTERS: [&str; 3] = ["ab", "aAbéEeß語😀", "sSßẞéÉeł"];

fn word(rng: &mut Rng, letters: &str, longest: usize) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..rng.usize(..=longest)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn random_lexicon(rng: &mut Rng, letters: &str) -> (Table<'static>, Entries) {
    let (mut builder, mut entries) = (Table::builder(), Entries::new());
    for _ in 0..rng.usize(1..120) {
        let key = word(rng, letters, 5);
        let (values, weight) = entries.entry(key.clone()).or_default();
        let stem: String = key.chars().skip(rng.usize(..2)).take(rng.usize(..5)).collect();
        for value in (0..rng.usize(..3)).map(|_| word(rng, "xя", 1) + &stem + &word(rng, "y\t", 1)) {
            builder.add_value(&key, &value).unwrap();
            if !values.contains(&value) {
                values.push(value);
            }
        }
        let more = rng.u64(..4) << (rng.u32(..2) * 40);
        builder.add_weight(&key, more).unwrap();
        *weight += more;
    }
    (builder.finish().unwrap(), entries)
}

fn assert_holds(table: &Table, entries: &Entries) {
    assert!(table.words().eq(entries.keys().cloned()));
    assert_eq!((table.word_count(), table.word_at(entries.len() as u64)), (Some(entries.len() as u64), None));
    for (rank, (word, (values, weight))) in (0..).zip(entries) {
        assert_eq!((table.get(word).as_ref(), table.weight(word)), (Some(values), Some(*weight)));
        assert_eq!((table.rank(word), table.word_at(rank).as_ref()), (Some(rank), Some(word)));
    }
}

#[test]
fn values_and_weights_read_back_and_follow_edits() {
    for seed in 0..60 {
        let (rng, letters) = (&mut Rng::with_seed(seed), LETTERS[seed as usize % 3]);
        let (table, mut entries) = random_lexicon(rng, letters);
        assert_holds(&table, &entries);
        let mut lexicon = Lexicon::from_table(&Table::from_bytes(table.as_bytes()).unwrap()).unwrap();
        for _ in 0..30 {
            let key =
                rng.choice(entries.keys()).filter(|_| rng.bool()).cloned().unwrap_or_else(|| word(rng, letters, 3));
            match rng.u8(..5) {
                0 | 1 => assert_eq!(lexicon.remove(&key), entries.remove(&key).is_some()),
                2 => {
                    lexicon.set_weight(&key, seed).unwrap();
                    entries.entry(key.clone()).or_default().1 = seed;
                }
                3 => {
                    let first = entries.get_mut(&key).filter(|it| !it.0.is_empty()).map(|it| it.0.remove(0));
                    assert_eq!(lexicon.remove_value(&key, first.as_deref().unwrap_or("none")), first.is_some());
                }
                _ if lexicon.add_value(&key, "new").unwrap() => {
                    entries.entry(key.clone()).or_default().0.push("new".into())
                }
                _ => {}
            }
            assert_eq!(lexicon.get(&key).zip(lexicon.weight(&key)).as_ref(), entries.get(&key));
        }
        let edited = lexicon.to_table().unwrap();
        assert_holds(&edited, &entries);
        let mut fresh = Table::builder();
        for (word, (values, weight)) in entries.iter().rev() {
            fresh.add_weight(word, *weight).unwrap();
            for value in values {
                fresh.add_value(word, value).unwrap();
            }
        }
        let fresh = fresh.finish().unwrap();
        assert!(fresh.has_values() != edited.has_values() || fresh.as_bytes() == edited.as_bytes());
    }
}

#[test]
fn batches_answer_as_single_lookups_do() {
    for seed in 0..30 {
        let (rng, letters) = (&mut Rng::with_seed(seed), LETTERS[seed as usize % 3]);
        let (table, entries) = random_lexicon(rng, letters);
        let mut queries: Vec<String> = entries.keys().map(|word| word.replace('é', "e\u{301}")).collect();
        queries.extend((0..50).map(|count| word(rng, &format!("{letters}\0"), if count % 10 == 0 { 90 } else { 3 })));
        rng.shuffle(&mut queries);
        let expected: Vec<_> =
            queries.iter().map(|word| Some(entries.get(&word.replace("e\u{301}", "é"))?.0.clone())).collect();
        assert_eq!(table.get_each(&queries), expected);
        assert!(table.contains_each(&queries).into_iter().eq(expected.iter().map(Option::is_some)));
    }
}

/// For the characters of `LETTERS`.
fn folded(text: &str, (case, accents): (bool, bool)) -> String {
    let text = if accents { text.replace('é', "e").replace('É', "E").replace('ł', "l") } else { text.into() };
    if case { text.to_lowercase().replace('ß', "ss") } else { text }
}

fn random_fold(rng: &mut Rng) -> ((bool, bool), Fold) {
    let ways = (rng.u8(..3) == 0, rng.u8(..3) == 0);
    (ways, (if ways.0 { Fold::CASE } else { Fold::NONE }) | if ways.1 { Fold::ACCENTS } else { Fold::NONE })
}

fn distance(a: &str, b: &str, transpositions: bool) -> usize {
    let (a, b): (Vec<char>, Vec<char>) = (a.chars().collect(), b.chars().collect());
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for (i, j) in (0..=a.len()).flat_map(|i| (0..=b.len()).map(move |j| (i, j))) {
        table[i][j] = i + j;
        if i > 0 && j > 0 {
            let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
        }
        if transpositions && i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
            table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
        }
    }
    table[a.len()][b.len()]
}

/// `pattern` is folded already. `begun` is what is left of a letter that folds to several.
fn is_like(begun: &str, word: &str, pattern: &str, ways: (bool, bool)) -> bool {
    if pattern.strip_prefix('*').is_some_and(|rest| is_like(begun, word, rest, ways)) {
        return true;
    }
    let Some(first) = begun.chars().next() else {
        if word.is_empty() {
            return pattern.is_empty();
        }
        let (letter, rest) = word.split_at(word.ceil_char_boundary(1));
        return pattern.strip_prefix('?').is_some_and(|left| is_like("", rest, left, ways))
            || is_like(&folded(letter, ways), rest, pattern, ways);
    };
    let left = [pattern.starts_with('*').then_some(pattern), pattern.strip_prefix(first)];
    left.into_iter().flatten().any(|left| is_like(&begun[first.len_utf8()..], word, left, ways))
}

/// Some conditions, with the distance of each word that meets them.
fn random_search(rng: &mut Rng, letters: &str) -> (WordOptions, impl Fn(&str) -> Option<usize> + use<>, Option<bool>) {
    let (ways, fold) = random_fold(rng);
    let prefix = if rng.u8(..3) == 0 { word(rng, letters, 2) } else { String::new() };
    let like = (rng.u8(..3) == 0).then(|| word(rng, &format!("{letters}***??"), 4));
    let length = (rng.u8(..5) == 0).then(|| rng.usize(..5));
    let near = rng.bool().then(|| (word(rng, letters, 5), rng.usize(..6)));
    let (transpositions, as_prefix) = (rng.bool(), rng.u8(..3) == 0);
    let mut options = WordOptions::new().prefix(&prefix).fold(fold).transpositions(transpositions).as_prefix(as_prefix);
    options = like.iter().fold(options, |options, like| options.like(like));
    options = length.into_iter().fold(options, WordOptions::length);
    options = near.iter().fold(options, |options, (word, most)| options.near(word, *most));
    let by_beginnings = near.is_some().then_some(as_prefix);
    let judge = move |word: &str| {
        let has_the_shape = is_like("", word, &(folded(&prefix, ways) + "*"), ways)
            && like.as_ref().is_none_or(|like| is_like("", word, &folded(like, ways), ways))
            && length.is_none_or(|length| word.chars().count() == length);
        let Some((query, most)) = near.as_ref().filter(|_| has_the_shape) else { return has_the_shape.then_some(0) };
        let word = folded(word, ways);
        let ends = (0..=word.len()).filter(|&end| word.is_char_boundary(end) && (as_prefix || end == word.len()));
        let distances = ends.map(|end| distance(&word[..end], &folded(query, ways), transpositions));
        distances.min().filter(|distance| distance <= most)
    };
    (options, judge, by_beginnings)
}

#[test]
fn searches_agree_with_a_loop_over_the_list() {
    for seed in 0..90 {
        let (rng, letters) = (&mut Rng::with_seed(seed), LETTERS[seed as usize % 3]);
        let (weighted, entries) = random_lexicon(rng, letters);
        let plain = Table::from_words(entries.keys()).unwrap();
        for _ in 0..12 {
            let (options, judge, near) = random_search(rng, letters);
            let mut expected: Vec<(usize, String)> =
                entries.keys().filter_map(|word| Some((judge(word)?, word.clone()))).collect();
            expected.sort();
            let list = |table: &Table, options: &WordOptions| -> Vec<_> {
                table.search(options).unwrap().map(Result::unwrap).map(|found| (found.distance, found.word)).collect()
            };
            assert_eq!(list(&weighted, &options), expected, "seed {seed}: {options:?}");
            assert_eq!(list(&plain, &options.clone().heaviest_first(true)), expected, "seed {seed}: {options:?}");
            if near.is_none() {
                let mut shuffled = list(&plain, &options.clone().shuffled(seed));
                shuffled.sort();
                assert_eq!(shuffled, expected, "seed {seed}: {options:?}");
            }
            expected.sort_by_key(|(distance, word)| (*distance, Reverse(entries[word].1)));
            assert_eq!(list(&weighted, &options.clone().heaviest_first(true)), expected, "seed {seed}: {options:?}");
        }
    }
}

/// A table lists its transitions in one way at first, and in another once it has been asked often.
#[test]
fn completions_agree_with_a_loop_over_the_list() {
    let ideographs: String = ('一'..).take(700).collect();
    for seed in 0..40 {
        let (rng, letters) =
            (&mut Rng::with_seed(seed), [LETTERS[0], LETTERS[2], "aé語😀", &ideographs][seed as usize % 4]);
        let words: std::collections::BTreeSet<String> = (0..rng.usize(..400)).map(|_| word(rng, letters, 6)).collect();
        let table = Table::from_words(&words).unwrap();
        for _ in 0..30 {
            let prefix = word(rng, letters, 2);
            let expected: Vec<String> = words.iter().filter(|word| word.starts_with(&prefix)).cloned().collect();
            assert_eq!(table.complete(&prefix).collect::<Vec<_>>(), expected, "seed {seed}: {prefix}");
        }
    }
}

#[test]
fn long_queries_and_far_words_are_found_too() {
    let (short, long) = ("ab".repeat(31) + "c", "ab".repeat(200));
    let table = Table::from_words([&short, &long, "x"]).unwrap();
    assert_eq!(table.near(&short.replace('c', "d"), 1).collect::<Vec<_>>(), [(short.clone(), 1)]);
    assert_eq!(table.near(&long[1..], 2).collect::<Vec<_>>(), [(long.clone(), 1)]);
    assert!(table.near("", usize::MAX).map(|(_, distance)| distance).eq([1, 63, 400]));
}

#[test]
fn marks_without_a_letter_of_their_own_fold_away() {
    let table = Table::from_words(["q\u{303}a", "שָׁלוֹם"]).unwrap();
    assert_eq!(table.resolve("שלום", Fold::ACCENTS).unwrap().as_deref(), Some("שָׁלוֹם"));
    assert_eq!(table.top(&WordOptions::new().like("q*a").fold(Fold::ACCENTS), 5).unwrap().len(), 1);
    let found = table.scan("\u{301} qa\u{303}\u{303}!", ScanOptions::new().fold(Fold::ACCENTS)).unwrap();
    assert_eq!((found.len(), found[0].chars(), &*found[0].word()), (1, 2..6, "q\u{303}a"));
}

#[test]
fn scans_count_the_text_as_it_came() {
    for seed in 0..200 {
        let (rng, letters) = (&mut Rng::with_seed(seed), LETTERS[seed as usize % 3]);
        let words: Vec<String> = (0..8).map(|_| word(rng, letters, 3)).collect();
        let (table, (ways, fold)) = (Table::from_words(&words).unwrap(), random_fold(rng));
        let pieces: Vec<String> = word(rng, letters, 30).chars().map(String::from).collect();
        let typed: Vec<String> =
            pieces.iter().map(|it| if it == "é" && rng.bool() { "e\u{301}".into() } else { it.clone() }).collect();
        let mut expected = Vec::new();
        for (start, end) in
            (0..pieces.len()).flat_map(|start| (start + 1..=pieces.len().min(start + 6)).map(move |end| (start, end)))
        {
            let wanted = folded(&pieces[start..end].concat(), ways);
            if words.iter().any(|word| folded(word, ways) == wanted) {
                let [start, end] = [start, end].map(|at| typed[..at].concat());
                let chars = start.chars().count() as u64..end.chars().count() as u64;
                expected.push((chars, start.len() as u64..end.len() as u64, wanted));
            }
        }
        let (mut scanner, mut found) =
            (table.scanner(ScanOptions::new().fold(fold).overlapping(true)).unwrap(), Vec::new());
        let mut keep = |at: fsac::Match| {
            assert!(table.contains(&at.word()));
            found.push((at.chars(), at.bytes(), folded(&at.word(), ways)));
        };
        for c in typed.concat().chars() {
            scanner.push(&c.to_string(), &mut keep).unwrap();
        }
        scanner.finish(keep).unwrap();
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn a_monitor_cancels_building_searching_and_scanning() {
    let mut builder = Table::builder().monitor(|_| ControlFlow::Break(()));
    let error = (0..100_000).find_map(|number| builder.add(&number.to_string()).err()).unwrap();
    let table = Table::from_words(["a", "b"]).unwrap().monitor(|_| ControlFlow::Break(()));
    let searching = table.top(&WordOptions::new().like("*x"), 1).unwrap_err();
    let scanning = table.scan("ab", ScanOptions::new()).unwrap_err();
    assert_eq!([error, searching, scanning].map(|error| error.kind()), [ErrorKind::Cancelled; 3]);
}

#[test]
fn weights_never_wrap_round() {
    for words in [["a", "a", "b"], ["a", "b", "a"]] {
        let mut builder = Table::builder();
        for word in words {
            builder.add_weight(word, u64::MAX).unwrap();
        }
        assert_eq!(builder.finish().unwrap_err().kind(), ErrorKind::TooLarge);
    }
}

#[cfg(feature = "spec")]
mod any_automaton {
    use super::*;

    fn compile(expression: &str) -> Table<'static> {
        fsac::Compiler::new().compile("a.fsa", format!("regex a {{ alphabet a b; match {expression} }}")).unwrap()
    }

    fn first(table: &Table, options: &WordOptions, count: usize) -> Vec<String> {
        table.search(options).unwrap().take(count).map(|found| found.unwrap().word).collect()
    }

    #[test]
    fn infinite_and_rejected_words_come_shortest_first() {
        let mut all = vec![String::new()];
        for shorter in 0..127 {
            all.extend(["a", "b"].map(|letter| all[shorter].clone() + letter));
        }
        for (seed, expression) in (0..).zip(["(a|b)* abb", "(ab)* | b", "a* | b (a|b|aa)", "a | ab | bbb"]) {
            let (rng, table) = (&mut Rng::with_seed(seed), compile(expression));
            for _ in 0..60 {
                let ((options, judge, near), rejected) =
                    (random_search(rng, "ab"), table.word_count().is_some() || rng.bool());
                let fitting = all.iter().filter(|word| table.contains(word) != rejected);
                let mut expected: Vec<(usize, &String)> =
                    fitting.filter_map(|word| Some((judge(word)?, word))).collect();
                expected.sort_by_key(|&(distance, word)| {
                    (distance, if near == Some(false) { 0 } else { word.len() }, word)
                });
                let found = table.search(&options.clone().rejected(rejected)).unwrap().map(Result::unwrap);
                // Among a word's beginnings, the longer words may go on for ever at one distance.
                let found: Vec<_> = match near {
                    Some(false) => found.filter(|found| found.word.len() <= 7).collect(),
                    _ => found.take_while(|found| found.word.len() <= 7).collect(),
                };
                expected.truncate(if near == Some(true) { found.len() } else { usize::MAX });
                assert_eq!(
                    Vec::from_iter(found.iter().map(|it| (it.distance, &it.word))),
                    expected,
                    "{expression}: {options:?}"
                );
            }
        }
    }

    #[test]
    fn a_pattern_that_nothing_matches_is_no_reason_to_try_every_word() {
        for table in [compile("[ab]{60} a"), compile("[ab]* a")] {
            assert_eq!(first(&table, &WordOptions::new().like("*b"), 1), [""; 0]);
        }
        assert_eq!(compile("[ab]{60}").near("a", 58).count(), 0);
    }

    #[test]
    fn random_words_are_uniform_however_many_there_are() {
        // Two thirds of the words begin with `a`, though the start has one edge for each letter.
        for (table, length) in [(compile("a [ab]* | b a [ab]*"), 20), (compile("a [ab]* | b a [ab]*"), 90)] {
            let words = first(&table, &WordOptions::new().length(length).shuffled(7), 600);
            assert!(words.iter().all(|word| word.len() == length && table.contains(word)));
            assert!((360..440).contains(&words.iter().filter(|word| word.starts_with('a')).count()));
            assert!((260..340).contains(&words.iter().filter(|word| word.ends_with('a')).count()));
        }
        let error = compile("a*").search(&WordOptions::new().shuffled(1)).err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Infinite);
    }

    #[test]
    fn symbols_longer_than_a_character_are_searched_and_scanned_whole() {
        let spec = "regex np { alphabet ART ADJ NN; match ART ADJ{0,2} NN }";
        let table = fsac::Compiler::new().compile("np.fsa", spec).unwrap();
        assert_eq!(first(&table, &WordOptions::new().like("art ? nn").fold(Fold::CASE), 9), ["ART ADJ NN"]);
        let found = table.scan("V ART  ADJ NN ART", ScanOptions::new()).unwrap();
        assert_eq!((found.len(), found[0].chars(), &*found[0].word()), (1, 2..13, "ART ADJ NN"));
    }
}
