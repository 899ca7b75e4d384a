use super::diagnostics;
use crate::support::Folder;

const EXPLOSIVE: &str = "regex hard { match !((a|b)* a (a|b){40}); accept ab, \"\" }\n";

#[track_caller]
fn assert_words(spec: &str, words: &[&str]) {
    let run = Folder::new().pipe("words - --name r --limit 8", spec);
    assert_eq!((run.stdout.lines().collect::<Vec<_>>(), &*run.stderr), (words.to_vec(), ""));
}

#[test]
fn an_operator_takes_the_last_bare_symbol_but_all_of_a_quoted_word() {
    assert_words("regex r { match ab{2} | \"cd\"{2} | \"*\" }", &["*", "abb", "cdcd"]);
    assert_words("regex r { alphabet DET ADJ N; match DET ADJ? N }", &["DET ADJ N", "DET N"]);
}

#[test]
fn epsilon_is_a_letter_in_quotes_and_in_greek_words() {
    assert_words("regex r { match aεb | λ | \"ε\" | λόγε | ∅ }", &["", "ab", "ε", "λόγε"]);
}

#[test]
fn a_comma_continues_an_expression() {
    assert_words("regex r {\n  match (a |,  # or\n    b) c\n}", &["ac", "bc"]);
}

#[test]
fn any_earlier_block_can_be_named() {
    let blocks =
        "lexicon my-words { words ab, b }; suffixes \"a text\" { text cb }; dfa d { start 0; final 0; 0 -> 0 : b }
        regex e { match @d & . }\n";
    assert_words(&format!("{blocks}regex r {{ match (@my-words | @\"a text\")-@e }}"), &["", "ab", "cb"]);
    let tags = "lexicon np { alphabet DET N V; words \"DET N\" }\nregex r { match @np V \"!\"? }";
    assert_words(tags, &["DET N V", "DET N V !"]);
}

#[test]
fn a_state_may_be_called_match() {
    assert_words("dfa r { start match; final match2; match -> match2 : a }", &["a"]);
}

#[test]
fn thompsons_construction_has_the_textbooks_states() {
    let folder = Folder::new();
    assert_eq!(folder.size("specs/ends_in_abb.fsa --stage source"), (11, 13));
    assert_eq!(folder.size("specs/ends_in_abb.fsa --stage dfa --epsilon closure").0, 5);
    assert_eq!(folder.size("specs/ends_in_abb.fsa"), (4, 8));
}

#[test]
fn a_block_that_nothing_needs_is_not_constructed() {
    let folder = Folder::with(
        "a.fsa",
        format!("{EXPLOSIVE}regex worse {{ match @hard{{999999999}}; accept \"\", ba }}\nregex easy {{ match a }}"),
    );
    folder.fsac("check a.fsa --max-states 1k").ok();
    assert_eq!(folder.size("a.fsa --name easy --max-states 1k"), (2, 1));
    folder.fsac("info a.fsa --name hard --max-states 1k").refused(&["--max-states", "a.fsa:1"]);
    folder.fsac("info a.fsa --name herd").refused(&["did you mean `hard`"]);
}

#[test]
fn repetition_stops_at_the_limit() {
    for expression in ["a{99999999999999999999999}", "((ε{99}){99}){99}", "a{0,99999}", "(∅{0}){99999,}"] {
        let spec = format!("regex r {{ match {expression} }}");
        Folder::new().pipe("info - --max-states 10k", spec).refused(&["--max-states"]);
    }
}

#[test]
fn written_expressions_are_readable() {
    let folder = Folder::new();
    let names = ["decimal", "endings", "ends_in_abb", "forms", "noun_phrase", "remainders", "third_from_end"];
    insta::assert_snapshot!(
        names.map(|name| folder.fsac(&format!("compile specs/{name}.fsa --emit regex")).ok()).concat()
    );
}

#[test]
fn a_long_word_becomes_a_count() {
    let written = Folder::new().pipe("compile - --emit regex", "a".repeat(20_000)).ok();
    assert_eq!(written, "regex stdin {\n  match a{20000}\n}\n");
}

#[test]
fn elimination_stops_at_the_limit() {
    let edges =
        (0..40).map(|from| format!("{from} -> {} : a; {from} -> {} : b\n", (from + 1) % 40, (from * 7 + 3) % 40));
    let spec = format!("dfa tangle {{ start 0; final 0\n{} }}", edges.collect::<String>());
    Folder::new().pipe("compile - --emit regex --max-transitions 10k", spec).refused(&["--max-transitions"]);
}

#[test]
fn errors_and_warnings() {
    let expressions = [
        "(a|b",
        "a)",
        "a|",
        "*a",
        "a()",
        "a,b",
        "a{3,1}",
        "{a,b}",
        "a:b",
        "[a-z",
        "@later",
        "@wrds",
        "a@",
        "",
        r"\d+$",
        "a; match b",
        "ac; alphabet a",
        "@words; alphabet a",
        "a*; accept b",
        ".* ab",
    ];
    let block = |(number, expression)| format!("regex r{number} {{\n  match {expression}\n}}\n");
    let spec: String = expressions.iter().enumerate().map(block).collect();
    let others = "regex empty {}\nregex follows { match @r0 }\nlexicon later { match a }";
    insta::assert_snapshot!(diagnostics("a.fsa", &[&format!("lexicon words {{ words ab }}\n{spec}{others}")]));
}
