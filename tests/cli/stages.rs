//! Every spec at every stage, and the values that courses publish.

use crate::support::{Folder, spec_names};

#[test]
fn every_spec_at_every_stage() {
    let folder = Folder::new();
    for name in spec_names().iter().filter(|name| name.ends_with(".fsa")) {
        folder.fsac(&format!("check --deny-warnings specs/{name}")).ok();
        insta::assert_snapshot!(
            name.trim_end_matches(".fsa"),
            folder.fsac(&format!("compile specs/{name} --stage all")).ok(),
            name
        );
    }
}

/// The rows of a table, with the cells between spaces and `-` for an empty one.
fn rows(args: &str) -> Vec<String> {
    let table = Folder::new().fsac(&format!("compile specs/{args} --style csv")).ok();
    let records = csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap);
    records
        .map(|row| row.iter().map(|cell| if cell.is_empty() { "-" } else { cell }).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn the_powerset_table_is_the_taught_one() {
    let expected = [
        "{1} true true {1a,3,4} - - - {1b} -",
        "{1a,3,4} false true - {4} {4} {2,4} {4} -",
        "{1b} false false - - - - - {2,4}",
        "{2,4} false true {3,4} - - - - -",
        "{3,4} false true - {4} {4} {4} {4} -",
        "{4} false true - - - - - -",
    ];
    assert_eq!(rows("endings.fsa --stage dfa"), expected);
}

#[test]
fn closing_under_epsilon_closes_the_first_subset_too() {
    assert_eq!(rows("endings.fsa --stage dfa --epsilon closure")[0], "{1,2,4} true true {1a,3,4} - - - {1b} -");
}

#[test]
fn the_trap_is_the_next_number_or_the_empty_set() {
    let expected = [
        "1 true false 2 5 5 5",
        "2 false false 5 2 3 4",
        "3 false true 5 5 5 5",
        "4 false false 5 2 5 4",
        "5 false false 5 5 5 5",
    ];
    assert_eq!(rows("noun_phrase.fsa --stage dfa --complete"), expected);
    assert_eq!(rows("endings.fsa --stage dfa --complete")[6], "∅ false false ∅ ∅ ∅ ∅ ∅ ∅");
    assert_eq!(rows("endings.fsa --complete")[6], "6 false false 6 6 6 6 6 6");
}

#[test]
fn origin_names_show_what_was_merged() {
    let expected = ["{0,3} true true {0,3} {1,4}", "{1,4} false false {2,5} {0,3}", "{2,5} false false {1,4} {2,5}"];
    assert_eq!(rows("remainders.fsa --names origin"), expected);
}

/// The Tarjan table in the notation of the course script, and its start.
fn tarjan(args: &str) -> (String, String) {
    let (mut cells, mut start) = (Vec::new(), String::new());
    for row in rows(&format!("{args} --emit tarjan")) {
        let [index, kind, label, target, is_final] = row.split(' ').collect::<Vec<_>>()[..] else { panic!("{row}") };
        if kind == "start" {
            start = index.into();
        }
        cells.push(match (kind, is_final) {
            ("fail", _) => format!("{index}:fail"),
            ("empty", _) => format!("{index}:-"),
            ("transition", _) => format!("{index}:{label}>{target}"),
            (_, "true") => format!("{index}:F"),
            _ => format!("{index}:N"),
        });
    }
    (cells.join(" "), start)
}

#[test]
fn the_tarjan_tables_are_the_published_ones() {
    let trie =
        "0:fail 1:F 2:F 3:F 4:N 5:F 6:F 7:c>1 8:d>2 9:F 10:N 11:a>5 12:b>6 13:c>9 14:j>3 15:N 16:a>4 17:- 18:- 19:d>10";
    assert_eq!(tarjan("combs.fsa --stage trie"), (trie.into(), "15".into()));
    let minimal = "0:fail 1:F 2:N 3:F 4:N 5:N 6:N 7:e>2 8:d>3 9:N 10:n>1 11:N 12:a>4 13:u>3 14:n>15 15:N 16:l>5 17:i>9 \
                   18:d>1 19:N 20:N 21:N 22:a>20 23:N 24:f>1 25:b>11 26:N 27:e>6 28:b>23 29:u>19 30:l>21 31:N 32:a>26";
    assert_eq!(tarjan("abbau.fsa"), (minimal.into(), "31".into()));
}

#[test]
fn the_sizes_are_the_published_ones() {
    let folder = Folder::new();
    let sizes = [
        ("endings.fsa", (6, 12)),
        ("noun_phrase.fsa", (4, 6)),
        ("laufen.fsa", (18, 20)),
        ("laufen.fsa --stage trie", (24, 23)),
        ("forms.fsa", (13, 15)),
        ("forms.fsa --stage dfa", (20, 19)),
        ("confluent.fsa", (6, 7)),
        ("edits.fsa", (5, 5)),
        ("dababd.fsa", (9, 11)),
        ("aabbabb.fsa", (11, 13)),
    ];
    sizes.into_iter().for_each(|(args, size)| assert_eq!(folder.size(&format!("specs/{args}")), size, "{args}"));
    for stage in ["source", "split", "epsilon-free", "dfa", "min --complete"] {
        assert_eq!(folder.info(&format!("specs/endings.fsa --stage {stage}"))["words"], 17);
    }
}

#[test]
fn split_states_skip_names_in_use_and_follow_their_source() {
    let states = |order: &str| {
        let folder =
            Folder::with("a.fsa", format!("nfa a {{ {order}; start 2; final 10; 2 -> 2a : abc; 2a -> 10 : d }}"));
        let json: serde_json::Value =
            serde_json::from_str(&folder.fsac("compile a.fsa --stage split --emit json").ok()).unwrap();
        json["states"].to_string()
    };
    assert_eq!(states(""), r#"["2","2a","2b","2c","10"]"#);
    assert_eq!(states("states 10 2 2a"), r#"["10","2","2b","2c","2a"]"#);
}

#[test]
fn thompsons_construction_is_placed_as_in_textbooks() {
    let spec = Folder::new().fsac("compile specs/ends_in_abb.fsa --stage source --emit fsa").ok();
    let places: Vec<&str> = spec.lines().filter_map(|line| line.strip_prefix("  place ")).take(8).collect();
    let expected =
        ["0 (0, 0)", "1 (1, 0)", "2 (2, 0.5)", "3 (3, 0.5)", "4 (2, -0.5)", "5 (3, -0.5)", "6 (4, 0)", "7 (5, 0)"];
    assert_eq!(places, expected);
}
