use super::jflap::with_labels;
use crate::support::Folder;

/// The exercise is `a b*`.
fn class(submissions: &[(&str, &str)]) -> Folder {
    let folder = Folder::with("model.fsa", "regex model { match a b* }");
    submissions.iter().for_each(|(name, text)| folder.write(&format!("class/{name}"), text));
    folder
}

fn automaton(more: &str) -> String {
    format!("nfa mine {{ start p; final q; p -> q : a; q -> q : b; {more} }}")
}

#[test]
fn each_submission_gets_its_row() {
    let folder = class(&[
        ("s1.fsa", &automaton("reject a")),
        ("s2/answer.jff", &with_labels(&["a", "ab"])),
        ("s3.fsa", &automaton("final p")),
        ("s4.fsa", "dfa mine { start p\n  p -> q a }"),
        ("s5.fsa", "lexicon mine { include \"../model.fsa\" }"),
        ("s6.fsa", "regex mine { match !((a|b)* a (a|b){40}) }"),
        ("s7.fsa", "regex scratch { match b{999999999} }\nregex model { match a | a b+ }"),
        ("s8.fsa", "regex one { match a }\nregex two { match b }"),
        ("s9.pdf", "%PDF\0"),
        ("s10.fsa", &"#\n".repeat(3000)),
        ("s11.fsa", r#"lexicon mine { words "\u{1b}" }"#),
        (".hidden", ""),
        ("__MACOSX/s1.fsa", ""),
    ]);
    let run = folder.fsac("grade model.fsa class --style csv --max-states 2k --max-input 5k");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.stdout.replace("class\\", "class/").replace("s2\\", "s2/"));
}

#[test]
fn each_requirement_says_where_it_is_missed() {
    let complete = "p -> t : b; q -> t : a; t -> t : a, b";
    let folder = class(&[
        ("choice.fsa", &automaton("p -> r : a; r -> q : b")),
        ("complete.fsa", &automaton(complete)),
        ("dead.fsa", &automaton("p -> t : b")),
        ("epsilon.fsa", &automaton("q -> q : ε")),
        ("partial.fsa", &automaton("")),
        ("regex.fsa", "regex mine { match a b* }"),
        ("starts.fsa", &automaton("start r; r -> q : a")),
        ("traps.fsa", &automaton("p -> t : b; q -> u : a; t -> t : a, b; u -> u : a, b")),
        ("twins.fsa", "dfa mine { start p; final q r; p -> q : a; q -> r : b; r -> r : b }"),
        ("unreachable.fsa", &automaton(&format!("{complete}; u -> t : a, b"))),
        ("word.fsa", &automaton("q -> q : bb")),
    ]);
    folder.fsac("grade model.fsa class").ok();
    let grade = |required| format!("{required}\n{}", folder.fsac(&format!("grade model.fsa class {required}")).stdout);
    let tables = ["--require dfa", "--require minimal", "--require dfa,complete,minimal"].map(grade);
    insta::assert_snapshot!(tables.join("\n").replace('\\', "/"));
}

#[test]
fn an_explosive_submission_meets_tight_limits_by_default() {
    let folder = class(&[("a.fsa", "regex mine { match a{999999} }"), ("b.fsa", &automaton(""))]);
    let table = folder.fsac("grade model.fsa class --style csv").stdout;
    assert!(table.contains("limit of 100000 states (`--max-states`)") && table.ends_with("correct,\n"), "{table}");
}

#[test]
fn no_cell_is_a_formula() {
    let folder = class(&[]);
    folder.write("=1+1.fsa", "lexicon mine { words \";=2\" }");
    folder.write("b.fsa", "nfa x { \"y;=3\" }");
    let table = folder.fsac("grade model.fsa =1+1.fsa b.fsa --style csv").stdout;
    assert!(table.contains("'=1+1.fsa") && !table.contains("\n=") && !table.contains(";="), "{table}");
}

#[test]
fn the_reference_and_the_output_are_no_submissions() {
    let folder = class(&[("model.fsa", "regex model { match a b* }"), ("s.fsa", &automaton(""))]);
    for _ in 0..2 {
        folder.fsac("grade class/model.fsa class -o class/grades.csv").ok();
        assert_eq!(folder.text("class/grades.csv").replace('\\', "/"), "file,verdict,detail\nclass/s.fsa,correct,\n");
    }
    folder.fsac("grade model.fsa class/s.fsa -o class/s.fsa --style csv").refused(&["not overwritten"]);
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    let folder = class(&[("honest.fsa", &automaton(""))]);
    std::os::unix::fs::symlink("../model.fsa", folder.path("class/link.fsa")).unwrap();
    std::os::unix::fs::symlink(".", folder.path("class/loop")).unwrap();
    let table = folder.fsac("grade model.fsa class class/link.fsa --style csv").stdout;
    assert_eq!((table.lines().count(), table.matches("unreadable,\"this is a link").count()), (5, 3), "{table}");
}

#[test]
fn a_broken_reference_or_an_empty_class_is_bad_input() {
    let folder = class(&[(".keep", "")]);
    folder.fsac("grade model.fsa class").refused(&["no submission"]);
    folder.fsac("grade missing.fsa model.fsa").refused(&["missing.fsa"]);
}
