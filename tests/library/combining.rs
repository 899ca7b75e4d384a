//! Operations on tables and on blocks, each against sets of words.

use std::collections::BTreeMap;

use fastrand::Rng;
use fsac::Table;

fn word(rng: &mut Rng, letters: &[char], longest: usize) -> String {
    (0..rng.usize(..=longest)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

type Entries = BTreeMap<String, (Vec<String>, u64)>;

fn table_of(entries: &Entries, has_data: bool) -> Table<'static> {
    let mut builder = Table::builder();
    for (word, (values, weight)) in entries {
        builder.add(word).unwrap();
        if has_data {
            values.iter().for_each(|value| builder.add_value(word, value).unwrap());
            builder.add_weight(word, *weight).unwrap();
        }
    }
    builder.finish().unwrap()
}

#[test]
fn combined_tables_have_the_bytes_of_a_fresh_build() {
    type Operation = fn(&Table<'static>, &Table) -> Result<Table<'static>, fsac::Error>;
    let operations: [(Operation, [bool; 3]); 4] = [
        (Table::union, [true, true, true]),
        (Table::intersection, [false, false, true]),
        (Table::difference, [true, false, false]),
        (Table::symmetric_difference, [true, true, false]),
    ];
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let has_data = rng.bool();
        let [first, second]: [Entries; 2] = [['a', 'b', 'é'], ['a', 'b', 'c']].map(|letters| {
            let entry = |_| (word(rng, &letters, 3), (vec![word(rng, &['x', 'y'], 1)], rng.u64(..9)));
            (0..12).map(entry).collect()
        });
        for (operation, [keeps_first_only, keeps_second_only, keeps_shared]) in operations {
            let mut expected = Entries::new();
            for (word, (values, weight)) in first.iter().chain(&second) {
                let is_kept = match (first.contains_key(word), second.contains_key(word)) {
                    (true, true) => keeps_shared,
                    (true, false) => keeps_first_only,
                    (false, _) => keeps_second_only,
                };
                if is_kept {
                    let entry = expected.entry(word.clone()).or_default();
                    entry.0.extend(values.clone());
                    entry.1 = entry.1.max(*weight);
                }
            }
            let result = operation(&table_of(&first, has_data), &table_of(&second, has_data)).unwrap();
            assert!(result.words().eq(expected.keys().cloned()), "seed {seed}");
            assert!(
                expected.is_empty() || result.as_bytes() == table_of(&expected, has_data).as_bytes(),
                "seed {seed}"
            );
        }
    }
}

#[cfg(feature = "spec")]
mod blocks {
    use std::collections::BTreeSet;

    use fsac::{Block, Code, Compiler, ErrorKind, Format, Input, Stage, WordOptions};

    use super::*;

    fn regex(expression: &str) -> Block {
        Compiler::new().from(Format::Match).load(Input::text("r", expression)).unwrap()
    }

    fn words(block: Result<Block, fsac::Error>) -> BTreeSet<String> {
        block.unwrap().words(&WordOptions::new()).unwrap().map(Result::unwrap).collect()
    }

    #[test]
    fn operations_agree_with_sets_of_words() {
        type Set = BTreeSet<String>;
        let pairs = |a: &Set, b: &Set, join: fn(&str, &str) -> Option<String>| -> Set {
            a.iter().flat_map(|u| b.iter().filter_map(|v| join(u, v))).collect()
        };
        let joined = |a: &Set, b: &Set| pairs(a, b, |u, v| Some(format!("{u}{v}")));
        for seed in 0..40 {
            let rng = &mut Rng::with_seed(seed);
            let [x, y, z]: [Set; 3] =
                [4, 2, 2].map(|longest| (0..3).map(|_| word(rng, &['a', 'b'], longest)).collect());
            let [a, b, c] =
                [&x, &y, &z].map(|set| regex(&Vec::from_iter(set.iter().map(|word| format!("ε {word}"))).join(" | ")));
            assert_eq!(words(a.concatenation(&b)), joined(&x, &y));
            assert_eq!(words(a.union_with_all([&b, &c])), &(&x | &y) | &z);
            assert_eq!(words(a.union_with_all([])), x);
            assert_eq!(words(a.symmetric_difference(&b)), &x ^ &y);
            assert_eq!(words(a.repetition(1..3)), &x | &joined(&x, &x));
            assert_eq!(words(a.left_quotient(&b)), pairs(&x, &y, |word, u| word.strip_prefix(u).map(Into::into)));
            assert_eq!(words(a.right_quotient(&b)), pairs(&x, &y, |word, v| word.strip_suffix(v).map(Into::into)));
        }
    }

    #[test]
    fn infinite_languages_are_combined() {
        let is =
            |block: Result<Block, _>, expected| assert!(block.unwrap().compare(&regex(expected)).unwrap().is_none());
        is(regex("a b*").star(), "ε | a (a|b)*");
        is(regex("ab").repetition(2..), "abab (ab)*");
        is(regex("ab").repetition(..=0), "ε");
        is(regex("a* b c*").right_quotient(&regex("b c+")), "a*");
        is(regex("(ab)*").left_quotient(&regex("a* | x")), "(ab)* | b (ab)*");
        assert_eq!(regex("a").repetition(2..2).unwrap_err().kind(), ErrorKind::Unsuitable);
        let limited = regex("a").with_compiler(&Compiler::new().max_states(1000));
        assert_eq!(limited.repetition(..=usize::MAX).unwrap_err().kind(), ErrorKind::TooLarge);
    }

    #[test]
    fn an_operand_is_no_larger_than_its_automaton() {
        type Operation = fn(&Block) -> Result<Block, fsac::Error>;
        let operations: [Operation; 6] = [
            |a| a.union(a),
            |a| a.intersection(a),
            |a| a.concatenation(a),
            Block::star,
            |a| a.complement()?.complement(),
            |a| a.right_quotient(a)?.union(a),
        ];
        for operation in operations {
            let mut block = regex("(ab | b)*");
            for _ in 0..25 {
                block = operation(&block).unwrap().at(Stage::Min).unwrap().to_operand();
                assert!(block.at(Stage::Source).unwrap().state_count() <= 40);
            }
        }
    }

    #[test]
    fn values_are_kept_by_tables_and_missed_by_blocks() {
        let list = Compiler::new().value_column(2).load(Input::text("a.csv", "ab,1\nba,2\n")).unwrap();
        for result in [regex("a b*").intersection(&list), list.star(), list.symmetric_difference(&list)] {
            assert_eq!(Vec::from_iter(result.unwrap().warnings().iter().map(|it| it.code())), [Code::DataDropped]);
        }
        let (list, pattern) = (list.to_table().unwrap(), regex("a b*").to_table().unwrap());
        assert_eq!(pattern.intersection(&list).unwrap().get("ab").unwrap(), ["1"]);
        assert!(pattern.difference(&list).unwrap().contains("abb"));
        assert_eq!(list.union(&pattern).unwrap_err().kind(), ErrorKind::Infinite);
        assert_eq!(pattern.rank_count().unwrap_err().kind(), ErrorKind::Infinite);
        assert_eq!(regex("[a-z]{20}").to_table().unwrap().rank_count().unwrap_err().kind(), ErrorKind::TooLarge);
    }
}
