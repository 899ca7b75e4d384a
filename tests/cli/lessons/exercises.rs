//! Made-up specs, and the sheets to hand out.

use std::collections::BTreeSet;

use super::{LESSONS, assert_says, flowed, from, tables};
use crate::support::Folder;

/// Each algorithm, and what its solution says when the interesting thing happens.
const INTERESTS: [(&str, &[&str]); 10] = [
    ("determinize", &["becomes", "Drop the ε edges", " ∪ "]),
    ("minimize", &["merge.", "Round 3"]),
    ("dfs", &["is skipped", "backtrack to"]),
    ("bfs", &["is skipped", "dead end"]),
    ("sets", &[" ∪ "]),
    ("trie", &[") is just like the registered state"]),
    ("daciuk", &[") is just like the registered state"]),
    ("edit", &["Its clone", "is just like the registered state"]),
    ("tarjan", &["which is taken", "is accepted"]),
    ("suffixes", &["Clone state"]),
];

fn exercise(folder: &Folder, algorithm: &str, seed: u64) -> String {
    folder.fsac(&format!("exercise --algorithm {algorithm} --seed {seed}")).ok()
}

#[test]
fn a_seed_gives_the_same_spec_for_good() {
    let folder = Folder::new();
    let specs =
        INTERESTS.iter().flat_map(|(algorithm, _)| [1, u64::MAX].map(|seed| exercise(&folder, algorithm, seed)));
    insta::assert_snapshot!(specs.collect::<Vec<_>>().join("\n"));
}

#[test]
fn exercises_differ_and_are_sound_short_and_interesting() {
    const SEEDS: u64 = 8;
    let folder = Folder::new();
    for (algorithm, signs) in INTERESTS {
        let mut bodies = BTreeSet::new();
        for seed in 0..SEEDS {
            let spec = exercise(&folder, algorithm, seed);
            folder.write("FILE", &spec);
            folder.fsac("check --deny-warnings --from fsa FILE").ok();
            let lesson = folder.fsac(spec.lines().next().unwrap().strip_prefix("# fsac ").unwrap()).ok();
            assert_says(&lesson, signs);
            assert!(!lesson.contains("Step 25"), "{spec}");
            bodies.insert(spec.split_once('{').unwrap().1.to_owned());
        }
        assert_eq!(bodies.len() as u64, SEEDS, "{algorithm}");
    }
}

#[test]
fn sheets_in_each_language() {
    let folder = Folder::new();
    for language in ["en", "de"] {
        // Ruled lines, frames and empty rows would drown the text.
        let sheet = |(_, args): &(&str, &str)| {
            let sheet = folder.fsac(&format!("explain {args} --blank --lang {language}")).ok();
            sheet.lines().filter(|line| line.contains(char::is_alphanumeric)).collect::<Vec<_>>().join("\n")
        };
        insta::assert_snapshot!(
            format!("sheets_{language}"),
            LESSONS.iter().map(sheet).collect::<Vec<_>>().join("\n\n")
        );
    }
}

#[test]
fn a_sheet_sets_the_task_of_its_solution_and_leaves_its_tables_empty() {
    let folder = Folder::new();
    for (name, args) in LESSONS {
        let [solution, sheet] = ["", "--blank"].map(|flag| folder.fsac(&format!("explain {args} {flag}")).ok());
        let (solution, sheet) = (from(&solution, "Task"), from(&sheet, "Task"));
        let shared = solution.split("\n\n").zip(sheet.split("\n\n")).take_while(|(a, b)| a == b).count();
        assert!(shared >= 2, "{name}");
        let rest = sheet.split("\n\n").skip(shared).collect::<Vec<_>>().join("\n\n");
        assert!(!rest.contains("Result") && !rest.contains("Step"), "{name}");
        for row in tables(&rest).iter().flat_map(|table| &table[1..]) {
            assert!(row[1..].iter().all(String::is_empty), "{name}: {row:?}");
        }
    }
}

#[test]
fn no_format_hides_the_answer_in_a_sheet() {
    let folder = Folder::new();
    for format in ["text", "markdown", "html", "latex", "beamer"] {
        let [solution, sheet] =
            ["", "--blank"].map(|flag| folder.fsac(&format!("explain specs/endings.fsa --emit {format} {flag}")).ok());
        // The font in a figure is noise that could spell anything.
        let sheet: String = sheet.lines().filter(|line| !line.contains("base64")).collect();
        for answer in ["1a,3,4", "{2,4", "12 transitions"] {
            assert!(flowed(&solution).contains(answer), "{answer} in {format}");
            assert!(!flowed(&sheet).contains(answer), "{answer} in {format}");
        }
    }
}
