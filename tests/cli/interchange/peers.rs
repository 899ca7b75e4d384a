//! The real tools read what fsac writes, fsac reads what they write, and the languages agree.

use crate::support::{Folder, Run};

/// Each with its language in foma's notation.
const CASES: [(&str, &str); 7] = [
    ("regex r { match (a|b)* abb }", "[a|b]* a b b"),
    ("nfa r { start p q; final q; p -> q : ab, ε; q -> q : c }", "(a b) c*"),
    ("lexicon r { words 1, 10, 100 }", "1 (%0 (%0))"),
    ("regex r { alphabet ART ADJ NN; match ART ADJ* NN }", "\"ART\" \"ADJ\"* \"NN\""),
    ("lexicon r { words żółw, \"?\" }", "ż ó ł w | %?"),
    ("regex r { match ε }", "0"),
    ("regex r { match ∅ }", "a - a"),
];

fn tool(folder: &Folder, line: &str) -> String {
    Run::of(folder.command("sh").args(["-ec", line]), b"").ok()
}

#[test]
#[ignore = "needs foma"]
fn foma_agrees() {
    for (spec, expression) in CASES {
        let folder = Folder::with("r.fsa", spec);
        folder.write("own.foma", format!("regex {expression};\nwrite att own.att\n"));
        tool(&folder, "foma -q -f own.foma");
        // foma writes the digit as it is, which only a symbols file tells from OpenFst's ε.
        folder.fsac("compile r.fsa -o r.syms").ok();
        folder.fsac("equiv r.fsa own.att --symbols r.syms").ok();
        for stage in ["source", "min"] {
            folder.fsac(&format!("compile r.fsa --stage {stage} -o r.att")).ok();
            // foma's comparison crashes on an automaton without symbols, also on one that it wrote itself.
            let (question, answer) = match expression {
                "0" => ("print size".into(), "0 arcs, 1 path"),
                "a - a" => ("print size".into(), "0 arcs, 0 paths"),
                _ => (format!("regex {expression};\ntest equivalent"), "1 (1 = TRUE"),
            };
            folder.write("compare.foma", format!("read att r.att\ndeterminize net\nminimize net\n{question}\n"));
            let printed = tool(&folder, "foma -f compare.foma");
            assert!(printed.lines().last().unwrap().contains(answer), "{spec} at {stage}: {printed}");
        }
    }
}

#[test]
#[ignore = "needs OpenFst's tools"]
fn openfst_agrees() {
    for spec in CASES.map(|case| case.0).into_iter().chain(["lexicon r { words \"a b\" }"]) {
        let folder = Folder::with("r.fsa", spec);
        for flags in ["--stage source -o source.att", "-o min.att", "-o r.syms"] {
            folder.fsac(&format!("compile r.fsa {flags}")).ok();
        }
        tool(
            &folder,
            "for stage in source min; do
               fstcompile --isymbols=r.syms --osymbols=r.syms $stage.att | fstrmepsilon | fstdeterminize | fstminimize > $stage.fst
             done
             fstequivalent source.fst min.fst
             fstprint --isymbols=r.syms --osymbols=r.syms source.fst > pairs.att
             fstprint --isymbols=r.syms --acceptor source.fst > acceptor.att
             fstprint source.fst > numbers.att",
        );
        for printed in ["pairs", "acceptor", "numbers"] {
            // Digits as names could be the numbers too.
            if printed != "numbers" || !spec.contains("100") {
                folder.fsac(&format!("equiv r.fsa {printed}.att --symbols r.syms")).ok();
            }
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_keeps_the_language() {
    let odd = r#"nfa r { start "end\\"; final node; "end\\" -> node : \, "\"", &, ",", " ", [a-f], "x y", ε }"#;
    for spec in CASES.map(|case| case.0).into_iter().chain([odd]) {
        let folder = Folder::with("r.fsa", spec);
        folder.fsac("compile r.fsa --stage source -o r.dot").ok();
        tool(&folder, "dot -Tdot r.dot > laid-out.dot");
        folder.fsac("equiv r.fsa laid-out.dot").ok();
    }
}
