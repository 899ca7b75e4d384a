use super::diagnostics;
use crate::support::Folder;

#[track_caller]
fn assert_draws(statements: &str, expression: &str) {
    let folder = Folder::with("a.dot", format!("/* a figure */ digraph {{\n{statements}\n}}"));
    folder.assert_language("a.dot", expression);
    folder.fsac("check a.dot --deny-warnings").ok();
}

#[test]
fn each_kind_of_helper_marks_a_start() {
    for helper in ["i [shape=point]; i", "i [shape=plaintext] i", "i [style=invis]; i", "__start0", "\"\""] {
        assert_draws(&format!("{helper} -> p; p -> q [label=a]; q [peripheries=2]"), "match a");
    }
    assert_draws("{node [shape=none] i j out} i -> p; j -> q; p -> q [label=a]; q -> out", "match a?");
    assert_draws("node [shape=plaintext]; i -> p; p -> q [label=a]; q -> out", "match a");
}

#[test]
fn defaults_hold_for_later_nodes_within_their_braces() {
    let statements = "i [shape=point]; p; subgraph cluster { node [shape=doublecircle]; p; q, r } s
        edge [label=a]; i -> p [label=\"\"]; p -> q -> r -> s";
    assert_draws(statements, "match a | aa");
}

#[test]
fn chains_and_braces_expand() {
    assert_draws(
        "\"\" -> p; p -> {q r} -> s:n [label=\"a, b\"]; r -> r [label=c]; s [shape=doublecircle]",
        "match [ab] c* [ab]",
    );
}

#[test]
fn labels_are_read_as_graphviz_shows_them() {
    let edges = r#"p -> q [label="&epsilon;"]; p -> q [label=<<i>b</i>>]; p -> q [label="c\nd" + ",\\,\""]
        q -> p [label=e, dir=back]; p -> q [label=z, style=invis]; p -> q [label=-1]"#;
    let expression = r#"alphabet b c d e \ "\"" -1; match .?"#;
    assert_draws(&format!("\"\" -> p; q [shape=doublecircle] // final\n{edges}"), expression);
}

#[test]
fn states_go_by_their_labels_and_keep_their_places() {
    let text = r#"digraph coin { s0 [label=shut, pos="0,0!"]; s1 [label=open, shape=doublecircle, pos="72,0"]; s0 -> s1 [label="5c"] }"#;
    let folder = Folder::with("a.gv", text);
    folder.fsac("info a.gv").refused(&["start", "--start STATE"]);
    for start in ["s0", "shut"] {
        assert_eq!(
            folder.fsac(&format!("compile a.gv --start {start} --stage source --emit fsa")).ok(),
            "dfa coin {\n  alphabet 5c\n  start shut\n  final open\n\n  shut -> open : 5c\n\n  place open (1, 0)\n  place shut (0, 0)\n}\n"
        );
    }
}

#[test]
fn several_graphs_are_several_blocks() {
    let folder = Folder::new();
    folder.fsac("compile specs/not_plural.fsa -o both.dot").ok();
    folder.assert_language("both.dot --name singular", "match ant | cat");
}

#[test]
fn an_edited_label_wins_over_the_words_that_fsac_wrote() {
    let folder = Folder::with("a.fsa", "dfa a { start 0; final 1; 0 -> 1 : er }");
    let written = folder.fsac("compile a.fsa --stage source --emit dot").ok();
    let run = folder.pipe("words -", written.replace("label=\"er\"", "label=\"x, y\""));
    assert!(run.stderr.contains("does not fit this label"));
    assert_eq!(run.ok(), "x\ny\n");
}

#[test]
fn literal_labels_are_one_symbol_each() {
    let folder = Folder::with("a.dot", r#"digraph { "" -> p; p -> p [label="a/b, c"]; p [shape=doublecircle] }"#);
    folder.assert_language("a.dot --labels literal", r#"alphabet "a/b, c"; match .*"#);
}

#[test]
fn nesting_and_products_are_bounded() {
    assert_draws(&format!("\"\" -> p; {} p [peripheries=2] {}", "{".repeat(20_000), "}".repeat(20_000)), "match ε");
    let many: String = (0..4000).map(|node| format!("{node} ")).collect();
    Folder::new().pipe("info -", format!("digraph {{ {{{many}}} -> {{{many}}} }}")).refused(&["--max-transitions"]);
}

#[test]
fn errors_and_warnings() {
    insta::assert_snapshot!(diagnostics(
        "a.dot",
        &[
            "strict digraph {\n\"\" -> p [label=x]\np -> q\np -> q [label=\"a-z\"]\n}",
            "digraph {\n\"\" -> p\np -> p [label=\"a / 1\"]\n}",
            "digraph {\n\"\" -> p\np -> p [label=\"a, Z → AZ\"]\n}",
            "digraph {\n\"\" -> p\np -> p [label=\"a:b\"]\n}",
            "graph { p -- q }",
            "digraph {\np -> ;\n}",
            "digraph {\np -> q [label=\"a]\n}",
            "digraph {\np -> q-1 {",
            "",
        ]
    ));
}
