use super::diagnostics;
use crate::support::Folder;

#[test]
fn each_dialect_is_read_without_a_warning() {
    for (text, expression) in [
        ("3 1 a\n1 2 <eps>\n2  4\tb\n4\n1 Infinity\n", "match ab"),
        ("0\t1\t0\t0\n1\t2\t \t \n2\t3\t@0@\t@_EPSILON_SYMBOL_@\n3\n", "match \"0 \""),
        ("0\t1\t+N\t+N\t0.000000\t\n1\t2\t@_SPACE_@\t@_SPACE_@\t0.0\n2\t0.0\n", r#"alphabet "+N" " "; match "+N" " ""#),
        ("0 1 a a Infinity\n0 1 b b\n1\n", "match b"),
        ("0\n", "match ε"),
        ("", "match ∅"),
    ] {
        let folder = Folder::with("a.att", text);
        folder.assert_language("a.att", expression);
        folder.fsac("check a.att --deny-warnings").ok();
    }
}

#[test]
fn what_is_ambiguous_is_read_as_the_warning_says() {
    for (text, expression, warning) in [
        ("0 1 0 0\n1 2 7 7\n2\n", "match 7", "`0` is read as ε"),
        ("0 1 a 0.5\n1 2 b\n2 1.5\n", "match ab", "read as a weight"),
        ("0 1 4 2\n1 2 5\n2\n", "match 45", "read as a weight"),
        ("1 2 b b\n0 1 a a\n2\n", "match b", "state 1 is read as the start"),
        ("1 2 b b\n0 1 @0@ @0@\n0 2 c c\n2\n", "match b | c", "state 0 is read as the start"),
    ] {
        let folder = Folder::with("a.att", text);
        folder.assert_language("a.att", expression);
        assert!(folder.fsac("check a.att").stderr.contains(warning), "{text}");
    }
}

#[test]
fn a_symbols_file_names_epsilon_and_the_numbers() {
    let folder = Folder::with("a.syms", "NONE 0\nx\t1\n0 2\n");
    for text in ["0 1 x\n1 2 NONE\n2 3 0\n3\n", "0 1 1\n1 2 0\n2 3 2\n3\n"] {
        folder.write("a.att", text);
        folder.assert_language("a.att --symbols a.syms", "match x0");
    }
    folder.pipe("info - --symbols a.syms", "0 1 y\n1\n").refused(&["`y`", "symbols file"]);
    folder.pipe("info - --symbols a.att", "0 1 y\n1\n").refused(&["a.att:4"]);
}

#[test]
fn several_automata_are_several_blocks() {
    let folder = Folder::with("a.att", "0 1 x x\n1\n--\n0 0 y y\n0\n");
    folder.assert_language("a.att --name a_2", "match y*");
    folder.fsac("run a.att x").refused(&["`a_1`, `a_2`"]);
}

#[test]
fn errors_and_warnings() {
    insta::assert_snapshot!(diagnostics(
        "a.att",
        &[
            "0 1 a a\n1 2 b c\n2\n",
            "0 1 1 1\n1 2 1 2\n2\n",
            "0 1 a a\n1 2 b 2\n2\n",
            "0\t1\t@U.CASE.GEN@\t@U.CASE.GEN@\n1\n",
            "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n",
            "0 one a\n",
            "0 1 a\n1 heavy\n",
            "0 1 a a 1 1\n",
            "0 1 eps eps 2.5\n1\n",
        ]
    ));
}
