use super::read;
use crate::support::{Folder, spec_names};

#[track_caller]
fn assert_reads_back(folder: &Folder, input: &str, flags: &str) {
    folder.write("out", folder.fsac(&format!("compile {input} {flags}")).ok());
    let run = folder.fsac(&format!("equiv {input} out"));
    assert_eq!((run.status, &*run.stderr), (0, ""), "{input} {flags}: {}{}", run.stdout, folder.text("out"));
}

#[test]
fn every_table_of_the_examples_reads_back() {
    let folder = Folder::new();
    let forms = ["--style text", "--style markdown", "--style csv", "--emit json"];
    let stages = ["source", "dfa --complete", "min --names origin"];
    for (at, spec) in spec_names().iter().filter(|spec| !spec.contains("plural")).enumerate() {
        for (other, form) in forms.iter().enumerate() {
            assert_reads_back(
                &folder,
                &format!("specs/{spec}"),
                &format!("{form} --stage {}", stages[(at + other) % 3]),
            );
        }
    }
}

#[test]
fn a_file_of_several_tables_has_several_blocks() {
    let folder = Folder::new();
    for (output, format) in [("a.txt", "table"), ("a.md", "table"), ("a.json", "json")] {
        folder.fsac(&format!("compile specs/not_plural.fsa -o {output}")).ok();
        assert_eq!(folder.fsac(&format!("words {output} --name singular")).ok(), "ant\ncat\n");
        assert_eq!(folder.info(&format!("{output} --name nouns"))["format"], format);
    }
}

#[test]
fn tables_are_read_as_people_type_them() {
    for table in [
        "δ | a | b\n--+---+--\n→p | {q, r} | ∅\n*q | - | r\n*r | | \n",
        "     a      b\n-> p {q,r}  -\n * q  -     r\n * r  -     -\n",
        "state a b\n->p q,r -\nq* - r\nr* - -\n",
        "    | a  b\n>p  | {q,r} {}\n*q  | {} {r}\n*r  | {} {}\n",
        "```\n| δ | `a` | `b` |\n|:-:|---|---|\n| $\\to p$ | \\{q,r\\} | ∅ |\n| \\*q | ∅ | r |\n| *r | ∅ | ∅ |\n```\n",
        "Sheet 3,,,,\n,,,,\nstate,start,final,a,b\np,true,false,\"{q,r}\",\nq,false,true,,r\nr,false,true,,\n",
        "Task 1\n\n|\u{a0}|\u{a0}a\u{a0}|\u{a0}b\u{a0}|\n|---|---|---|\n|→p|q,r||\n|*q||r|\n|*r|||\n",
        "q | δ(q,a) | δ(q,b)\n→p | q,r | -\n*q | - | r\n*r | - | -\n",
        "State | Input a | Input b\n→p | q,r | -\n*q | - | r\n*r | - | -\n",
        "| | 'a' | 'b' |\n|---|---|---|\n| → **p** | `q,r` | |\n| * `q` | | r |\n| *r | | |\n",
        "NFA for exercise 1\nState,a,b\n->p,{q,r},\n*q,,r\n*r,,\n",
        ",State,a,b\n,->p,{q,r},\n,*q,,r\n,*r,,\n",
        ",a,b\n->p,{q,r},\n*q,,r\n*r,,\n",
        "\ta\tb\n→p\tq,r\t\n*q\t\tr\n*r\t\t\n",
        "sep=;\nState;Start;Final;a;b\np;WAHR;FALSCH;{q,r};\nq;FALSCH;WAHR;;r\nr;FALSCH;WAHR;;\n;;;;\n",
        "┌────┬───┬───┬───┐\n│    │ a │ b │ λ │\n├────┼───┼───┼───┤\n│ →p │ q │   │   │\n│ q  │   │ r │ r │\n│ *r │   │   │   │\n└────┴───┴───┴───┘\n",
        "  | a | b\n→{p} | {q,r} | ∅\n*{r, q} | ∅ | {r}\n*{r} | ∅ | ∅\n",
    ] {
        read("a.txt --from table", table).gives(&["a", "ab"]).silently();
        read("a.txt", table).gives(&["a", "ab"]).silently();
    }
    read("a.txt", "  0-2 x,y\n→p q q\n*q - -\n").gives(&["0", "1", "2", "x", "y"]).silently();
}

#[test]
fn slips_in_a_table_are_said() {
    let table = |text| read("a.txt --from table", text);
    table("  a b\n→p q\n*q - -\n").fails(&["a.txt:2", "1 cell"]);
    table("  a\n→q0 q2\n*q1 -\n").fails(&["a.txt:2:5", "`q2`"]);
    table("  a\n→p p\n*p -\n").fails(&["two rows"]);
    table("  a a\n→*p p p\n").fails(&["two columns"]);
    table("  a\np q\n*q -\n").gives(&["a"]).warns(&["--start"]);
    table("  a\n→p p\n").warns(&["final"]);
    table("  a\n→q0 q1\n(q1) -\n").fails(&["`(q1)`", "`*`"]);
    table("δ | a | b\n→p | p q | p\n*q | - | -\n").fails(&["`{p,q}`"]);
    for heading in ["a/b", "Σ", "other", "ε-closure", "on b"] {
        read("a.txt", format!("δ | c | {heading}\n→*p | p | p\n")).warns(&["one symbol", "a.txt:1"]);
    }
    read("a.csv", "State,a,b\n0,1,-\n*1,-,-\n").gives(&["a"]).warns(&["--start"]);
    table("").fails(&["no table"]);
    read("a.json", r#"{"name": "a", "alphabet": ["a"], "states": ["0"], "start": ["1"]}"#).fails(&["no state `1`"]);
    read("a.json", "{\"name\": \"a\",\n\"alphabet\": [}").fails(&["a.json:2"]);
}

#[test]
fn odd_symbols_and_names_read_back_from_every_form() {
    const SYMBOLS: [&str; 30] = [
        "a", "b", "ab", "a b", "+", "'+", "=;-", "ε", "λ", "ɛ", "eps", "\"ε\"", " ", "␣", "\t", "\\t", "\\", "|", "│",
        ",", "a,b", "0-9", "9", "10", "1", "0", "S", "start", "{", "\"",
    ];
    const NAMES: [&str; 20] = [
        "p", "q", "p,q", "{p,q}", "{", "}", "", " p", "*", "→p", "-", "∅", "a │ b", "|", "\"", "'=1", "=1", "# x:",
        "end\\", "`p`",
    ];
    let forms = [
        "--style text",
        "--style markdown",
        "--style csv",
        "--emit json",
        "--emit grammar",
        "--emit regex --notation textbook",
    ];
    let folder = Folder::new();
    for seed in 0..120 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut some = |texts: &[&'static str]| {
            let mut texts = texts.to_vec();
            rng.shuffle(&mut texts);
            texts[..4].to_vec()
        };
        let (symbols, names) = (some(&SYMBOLS), some(&NAMES));
        let mut spec = format!("nfa n {{ start {:?}; final {:?}; alphabet", names[0], names[3]);
        spec.extend(symbols.iter().map(|symbol| format!(" {symbol:?}")));
        for edge in 0..6 {
            let (from, to) = if edge < 3 { (edge, edge + 1) } else { (rng.usize(..4), rng.usize(..4)) };
            let label: String = (0..[1, 1, 1, 0, 2][rng.usize(..5)]).map(|_| symbols[rng.usize(..4)]).collect();
            spec += &format!("\n{:?} -> {:?} : {label:?}", names[from], names[to]);
        }
        folder.write("a.fsa", spec + " }");
        let stage = if rng.u8(..3) == 0 { "dfa" } else { "source" };
        assert_reads_back(&folder, "a.fsa", &format!("--stage {stage} {}", forms[seed as usize % forms.len()]));
    }
}

#[test]
fn two_symbols_never_share_a_heading() {
    let table = Folder::new().pipe("compile - --style csv", "regex r { alphabet + '+; match \"+\" \"'+\" }").ok();
    assert_eq!(table.lines().next(), Some("state,start,final,'+,''+"));
}

#[test]
fn grammars_and_expressions_are_written_as_a_course_writes_them() {
    let folder = Folder::new();
    let written = |flags: &str| folder.fsac(&format!("compile specs/ends_in_abb.fsa --emit {flags}")).ok();
    let rules = "  S -> a A | b S\n  A -> a A | b B\n  B -> a A | b C\n  C -> a A | b S | ε\n";
    assert!(written("grammar").contains(rules), "{}", written("grammar"));
    assert!(written("regex --notation textbook").contains("  textbook (b*a)⁺bb\n"));
    assert!(written("regex --notation pattern").contains("  pattern /(b*a)+bb/\n"));
    folder.fsac("compile specs/noun_phrase.fsa --emit regex --notation pattern").refused(&["`ART`", "--notation"]);
    for flags in ["grammar", "grammar --stage source", "regex --notation pattern"] {
        assert_reads_back(&folder, "specs/decimal.fsa", &format!("--emit {flags}"));
    }
    folder.write("none.fsa", "regex r { match ∅ }");
    for flags in
        ["--emit grammar", "--emit regex --notation pattern", "--style text", "--style markdown", "--style csv"]
    {
        assert_reads_back(&folder, "none.fsa", flags);
    }
}

#[test]
fn a_class_may_mix_tables_and_expressions() {
    let folder = Folder::with("class/ann.txt", "(a+b)*abb\n");
    folder.write("class/ben.csv", "State,a,b\n->0,1,0\n1,1,2\n2,1,3\n*3,1,0\n");
    folder.write("class/cy.fsa", "grammar g { S -> a S | b S | abb }");
    folder.fsac("grade specs/ends_in_abb.fsa class --from textbook").ok();
    folder.fsac("equiv specs/ends_in_abb.fsa class/ben.csv --from table").ok();
    folder.write("dot.fsa", "regex r { pattern /.*abb/ }");
    assert!(folder.fsac("grade specs/ends_in_abb.fsa dot.fsa").stdout.contains("`alphabet`"));
}
