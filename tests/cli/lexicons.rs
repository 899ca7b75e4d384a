//! Queries and edits, on specs, lists and tables alike.

use std::process::Stdio;

use crate::support::{FSAC, Folder};

fn with_forms() -> Folder {
    let folder = Folder::with("lists/forms.txt", "normal\nform\nformel\nformal\nnominal\n");
    folder.write("lists/included.fsa", "lexicon a { words form; include \"forms.txt\"; insert x; delete x }");
    folder.fsac("compile lists/forms.txt -o forms.fsb").ok();
    folder
}

#[test]
fn queries_agree_on_every_kind_of_input() {
    let folder = with_forms();
    for file in ["specs/forms.fsa", "lists/forms.txt", "lists/included.fsa", "forms.fsb"] {
        let answer = |command: &str, rest: &str| folder.fsac(&format!("{command} {file} {rest}"));
        assert_eq!(answer("words", "--prefix form --limit 2").ok(), "form\nformal\n");
        assert_eq!(answer("words", "--near normal --distance 2").ok(), "normal\nformal\nformel\n");
        assert_eq!(answer("words", "--near normal --distance 99999999999 --prefix f").ok(), "formal\nformel\nform\n");
        assert_eq!(answer("index", "normal form").ok(), "4\n0\n");
        assert_eq!(answer("index", "--at 4 0").ok(), "normal\nform\n");
        for missing in ["for form", "--at 5 0"] {
            let run = answer("index", missing);
            assert!(run.status == 1 && run.stdout.starts_with("-\n") && run.stdout.lines().count() == 2);
        }
    }
}

#[test]
fn an_infinite_language_is_listed_shortest_first_and_has_no_ranks() {
    let folder = Folder::new();
    folder.fsac("compile specs/noun_phrase.fsa -o a.fsb").ok();
    assert_eq!(folder.fsac("words a.fsb --limit 4").ok(), "ART NN\nART ADJA NN\nART ADJA ADJA NN\nART GPRT ADJA NN\n");
    assert_eq!(folder.fsac_args(&["words", "a.fsb", "--near", "ART VERB NN"]).ok(), "ART ADJA NN\nART NN\n");
    folder.fsac("index a.fsb --at 0").refused(&["infinite"]);
    folder.fsac("edit a.fsb --insert NN").refused(&["infinite"]);
}

#[test]
fn an_edited_table_equals_a_fresh_build() {
    let folder = with_forms();
    folder.write("gone.txt", "nominal\nnormal\n");
    let run = folder.pipe(
        "edit forms.fsb --delete zoo --insert zoo --insert form --delete-from gone.txt --insert-from - --delete 語",
        "語\né\n",
    );
    assert!(
        run.stderr.contains("`zoo` is not in the lexicon") && run.stderr.contains("`form` is in the lexicon already"),
        "{}",
        run.stderr
    );
    run.ok();
    folder.pipe("compile - -o fresh.fsb", "form\nformal\nformel\nzoo\né\n").ok();
    assert_eq!(folder.read("forms.fsb"), folder.read("fresh.fsb"));
}

#[test]
fn a_failed_edit_changes_nothing() {
    let folder = Folder::new();
    folder.fsac("compile specs/combs.fsa -o a.fsb").ok();
    let before = folder.read("a.fsb");
    folder.fsac("edit a.fsb --insert ok --insert né").refused(&["`é` is not a symbol"]);
    folder.fsac("edit a.fsb --insert ok --insert-from missing.txt").refused(&["missing.txt"]);
    assert_eq!(folder.read("a.fsb"), before);
}

#[test]
fn edits_at_the_same_time_lose_no_word() {
    let folder = with_forms();
    let start = |number: usize| {
        folder
            .command(FSAC)
            .args(["edit", "forms.fsb", "--insert", &format!("w{number}")])
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    let children: Vec<_> = (0..16).map(start).collect();
    children.into_iter().for_each(|mut child| assert!(child.wait().unwrap().success()));
    assert_eq!(folder.info("forms.fsb")["words"], 21);
}

#[test]
fn find_prints_the_published_end_positions() {
    let folder = Folder::new();
    let classes = [
        ("d", "1\n6\n"),
        ("a", "2\n4\n"),
        ("b ab", "3\n5\n"),
        ("da", "2\n"),
        ("dab", "3\n"),
        ("ba aba daba", "4\n"),
        ("bab abab dabab", "5\n"),
        ("bd abd babd ababd dababd", "6\n"),
    ];
    for (patterns, positions) in classes {
        patterns
            .split(' ')
            .for_each(|pattern| assert_eq!(folder.fsac(&format!("find specs/dababd.fsa {pattern}")).ok(), positions));
    }
    assert_eq!(folder.fsac("find specs/dababd.fsa dd").status, 1);
    folder.fsac("find specs/forms.fsa or").refused(&["suffixes"]);
}

#[test]
fn positions_count_symbols_in_an_included_text() {
    let folder = Folder::with(
        "a.fsa",
        "suffixes a { include text.txt }\nsuffixes b { alphabet ART NN; text \"ART NN ART NN\" }",
    );
    folder.write("text.txt", "ne\u{301}\r\nné\r\n");
    assert_eq!(folder.fsac("find a.fsa --name a é").ok(), "2\n5\n");
    assert_eq!(folder.fsac("find a.fsa --name b NN").ok(), "2\n4\n");
}

#[test]
fn edits_take_the_empty_word_and_hyphens_as_queries_do() {
    let folder = with_forms();
    folder.fsac("edit forms.fsb --insert ε --insert -ing --insert -12").ok();
    assert_eq!(folder.fsac("words forms.fsb --limit 3").ok(), "\n-12\n-ing\n");
    folder.fsac("run forms.fsb ε -12 -- -ing").ok();
}
