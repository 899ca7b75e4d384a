//! Made-up specs, and the sheets to hand out.

use std::collections::BTreeSet;

use super::{LESSONS, assert_says, flowed, from, tables};
use crate::support::Folder;

/// Each algorithm, and what its solution says when the interesting thing happens.
const INTERESTS: [(&str, &[&str]); 16] = [
    ("determinize", &["becomes", "Drop the ε edges", " ∪ "]),
    ("minimize", &["merge into one", "Round 3"]),
    ("dfs", &["is skipped", "backtrack to"]),
    ("bfs", &["is skipped", "dead end"]),
    ("sets", &[" ∪ "]),
    ("trie", &[") is just like the registered state"]),
    ("daciuk", &[") is just like the registered state"]),
    ("edit", &["would also add", "is just like the registered state"]),
    ("tarjan", &["hits a taken cell", "is accepted"]),
    ("suffixes", &["Clone state"]),
    ("thompson", &["into each branch", "repeats the part"]),
    ("eliminate", &["turns of the loop"]),
    ("product", &["It is final", "It is not final"]),
    ("nerode", &["distinguishes", "lies in"]),
    ("grammar", &["ends a derivation", "without another symbol"]),
    ("pumping", &["closed a loop", "is accepted for every i"]),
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
        assert!(bodies.len() as u64 >= SEEDS - 1, "{algorithm}");
    }
}

#[test]
fn with_single_symbols_no_edge_has_to_be_split() {
    let folder = Folder::new();
    for (algorithm, seed) in
        ["determinize", "dfs", "bfs"].into_iter().flat_map(|name| (0..4).map(move |seed| (name, seed)))
    {
        let spec = folder.fsac(&format!("exercise --algorithm {algorithm} --seed {seed} --single-symbols")).ok();
        let mut labels = spec.lines().filter_map(|line| line.split_once(" : ")).flat_map(|edge| edge.1.split(", "));
        assert!(labels.all(|label| label.chars().count() == 1) && spec.contains('ε'), "{spec}");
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
fn a_sheet_and_its_solution_are_one_form_empty_and_filled_in() {
    let folder = Folder::new();
    for (name, args) in LESSONS {
        let [solution, sheet] =
            ["--solution", "--blank"].map(|flag| folder.fsac(&format!("explain {args} {flag}")).ok());
        let (solution, sheet) = (from(&solution, "Task"), from(&sheet, "Task"));
        let is_wording = |paragraph: &&str| paragraph.starts_with(char::is_alphabetic) && !paragraph.contains('┼');
        let mut rest = solution;
        for asked in sheet.split("\n\n").filter(is_wording).filter(|text| !flowed(text).contains("You may not need")) {
            rest = &rest[rest.find(asked.trim_end()).unwrap_or_else(|| panic!("{name} lacks {asked:?}"))..];
        }
        assert!(!sheet.contains('⇒') && !solution.contains("Step"), "{name}");
        let answers = sheet.split_once("\nPart 1").unwrap_or_default().1;
        for row in tables(answers).iter().flat_map(|table| &table[1..]) {
            assert!(row[1..].iter().all(String::is_empty), "{name}: {row:?}");
        }
    }
}

#[test]
fn a_solution_takes_two_pages_at_most() {
    let folder = Folder::new();
    for ((name, args), language) in LESSONS.into_iter().zip(["de", "en"].into_iter().cycle()) {
        folder.fsac(&format!("explain {args} --lang {language} -o a.pdf")).ok();
        let pdf = String::from_utf8_lossy(&folder.read("a.pdf")).into_owned();
        assert!((1..=2).contains(&pdf.matches("/MediaBox").count()), "{name}");
    }
}

#[test]
fn no_format_hides_the_answer_in_a_sheet() {
    let folder = Folder::new();
    for format in ["text", "markdown", "html", "latex", "beamer"] {
        let [solution, sheet] = ["--solution", "--blank"]
            .map(|flag| folder.fsac(&format!("explain specs/endings.fsa --emit {format} {flag}")).ok());
        // The font in a figure is noise that could spell anything.
        let sheet: String = sheet.lines().filter(|line| !line.contains("base64")).collect();
        for answer in ["1a,3,4", "{2,4", "A,B,D,E,F"] {
            assert!(flowed(&solution).contains(answer), "{answer} in {format}");
            assert!(!flowed(&sheet).contains(answer), "{answer} in {format}");
        }
    }
}
