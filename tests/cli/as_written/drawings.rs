use super::{Reading, read};
use crate::support::Folder;

fn dot(statements: &str) -> Reading {
    read("a.dot", format!("digraph G {{\n\"\" -> p; q [shape=doublecircle]\n{statements}\n}}"))
}

fn labelled(label: &str) -> Reading {
    dot(&format!("p -> q [label=\"{label}\"]"))
}

fn jflap(label: &str) -> Reading {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    let transition = format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    read("a.jff", format!("<structure><type>fa</type><automaton>{states}\n{transition}</automaton></structure>"))
}

#[test]
fn look_alikes_of_epsilon_are_said() {
    for label in ["ɛ", "Λ", "𝜀", "є", "∈", "eps", "a, ɛ"] {
        labelled(label).warns(&["`ε`", "a.dot:3"]);
        labelled(&label.replace('\\', r"\\")).warns(&["`ε`"]);
        jflap(label).warns(&["ε", "empty", "a.jff:2"]);
    }
    labelled(r#"\"ɛ\""#).gives(&["ɛ"]).silently();
    read("a.jff", "<structure><type>re</type><expression>a+ɛ</expression></structure>").warns(&["`ɛ`", "`ε`"]);
}

#[test]
fn a_label_is_read_without_its_markup() {
    for label in ["$a,b$", "$a$, $b$", r"$\mathtt{a}, \\mathtt{b}$", "`a`, **b**", r"$\{a,b\}$"] {
        labelled(label).gives(&["a", "b"]).silently();
    }
    for label in [r"$\lambda$", r"$\\varepsilon$", r"\\epsilon"] {
        labelled(label).gives(&[""]).silently();
    }
    labelled("$, a, #").gives(&["$", "a", "#"]).silently();
    jflap(r"$a,\varepsilon$").gives(&["a", ""]).warns(&["markup", "--labels literal"]);
    jflap("$$").gives(&["$$"]);
    let folder =
        Folder::with("a.fsa", r#"nfa n { alphabet "`a`" "<b>"; start p; final q; p -> q : "`a`"; q -> p : "<b>" }"#);
    folder.fsac("compile a.fsa -o a.dot").ok();
    folder.fsac("equiv a.fsa a.dot").ok();
}

#[test]
fn jflap_needs_no_epsilon_after_a_bracket() {
    let folder =
        Folder::with("a.fsa", r#"nfa n { start p; final s; p -> q : "["; q -> r : ε; r -> s : ε; s -> q : ε }"#);
    folder.fsac("compile a.fsa --stage source -o a.jff").ok();
    folder.fsac("equiv a.fsa a.jff").ok();
    assert!(folder.text("a.jff").replace(['\t', '\n'], "").contains("<from>0</from><to>3</to><read>[[-[]</read>"));
}

#[test]
fn a_set_as_a_label_is_the_set() {
    for label in ["{a,b,c}", "{ a, b, c }", "a..c", "a, ..., c", "a,b,…,c", "[a-c]", "a-c", "{a-b, c}", "[a-bc]"] {
        labelled(label).gives(&["a", "b", "c"]).silently();
    }
    for label in ["[a,b]", "(a,b)"] {
        labelled(label).gives(&["a", "b"]).warns(&["set of symbols"]);
    }
    for label in ["{a,b,c}", "(a,b,c)", "[a,b,c]", "a,...,c"] {
        jflap(label).gives(&["a", "b", "c"]).warns(&["JFLAP"]);
    }
    labelled("(, ), *, {, +N, 10c, -1, wait_for_ack").silently();
}

#[test]
fn an_expression_or_an_escape_as_a_label_is_said() {
    for label in ["x*y", "!x", r"\\U00000020", "∅", "Σ", r"Σ\\{a}", "else", "ab+ba", "(0,1),(1,0)", "[^a]", "0,...,99"]
    {
        labelled(label).warns(&["is read as one symbol", "a.dot:3"]);
    }
    for label in ["$a", r"$\\overline{a}$", "a⊕b", "'a'", "0，1"] {
        labelled(label).warns(&["is read as one symbol"]);
    }
    for label in ["∅", "Σ"] {
        jflap(label).gives(&[label]).warns(&["set of symbols"]);
    }
}

#[test]
fn dot_means_what_graphviz_draws() {
    for (statements, words) in [
        (r#"node [peripheries=2]; r [peripheries=""]; s; p -> r [label=a]; p -> s [label=b]"#, &["b"][..]),
        ("subgraph f { node [shape=doublecircle] } subgraph f { r } p -> r [label=a]", &["a"]),
        ("subgraph f { q } p -> subgraph f { } [label=a]", &["a"]),
        ("{ subgraph f { node [shape=doublecircle] } } subgraph f { r } p -> r [label=a]", &[]),
        ("p -> q [key=k, label=a]; p -> q [key=k, label=b]; p -> q [key=l, label=c]", &["b", "c"]),
        ("p -> q [key=k, label=a]; p -> q [key=k, style=invis]", &[]),
        ("q -> p [label=a, dir=both, arrowhead=none]", &["a"]),
        (r#"edge [dir=back, xlabel=x]; p -> q [dir="", xlabel="", headlabel=a]"#, &["a"]),
        (r#"p -> q [label="&auml;,\H,\G"]"#, &["ä", "q", "G"]),
        ("p -> q [label=<a<BR ALIGN=\"LEFT\"/>b<!-- <i>c</i> -->\n>]", &["a", "b"]),
        ("p -> q [label=<<table><tr><td>a</td><td>b</td></tr></table>>]", &["a", "b"]),
    ] {
        dot(statements).gives(words).silently();
    }
    dot("p -> q [label=a, dir=none]").gives(&["a"]).warns(&["arrowhead"]);
    let named = "digraph { node [label=<<b>\\N</b>'>]; p -> q [label=a]; q [peripheries=2] }";
    read("a.dot --start p'", named).gives(&["a"]).silently();
}

#[test]
fn the_dot_of_foma_and_of_openfst_needs_no_flag() {
    let foma = |label: &str| {
        let nodes = "node [shape=circle,style=filled] 0\nnode [shape=doublecircle,style=filled] 1";
        read("a.dot", format!("digraph A {{\nrankdir = LR;\n{nodes}\n0 -> 1 [label=\"{label}\"];\n}}\n"))
    };
    foma(r#"a b \"0\"   ,\n\" 0 "#).gives(&["a", "b", "0", " ", ",", "\"", ""]).silently();
    foma("<a:b> ").fails(&["transducer"]);
    foma("@ ").fails(&["write att"]);
    let drawn = |first: &str, second: &str| {
        let nodes =
            "0 [label = \"0\", shape = doublecircle, style = solid]\n2 [label = \"2\", shape = circle, style = bold]";
        read(
            "a.dot",
            format!("digraph FST {{\n{nodes}\n2 -> 1 [label = \"{first}\"];\n1 -> 0 [label = \"{second}\"];\n}}"),
        )
    };
    drawn("a:a", "<eps>:<eps>").gives(&["a"]).silently();
    drawn(":::", ",:,").gives(&[":,"]).silently();
    drawn("a", "b/0.5").gives(&["ab"]).warns(&["weights"]);
    drawn("a:a", "b:c").fails(&["transducer"]);
}
