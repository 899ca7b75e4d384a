mod columns;
mod random_tables;

use std::io::Write;

use super::read;
use crate::support::Folder;

const TREES: [&str; 3] = ["ash", "elm", "oak"];

#[test]
fn what_is_no_word_list_is_named() {
    for (text, name) in [
        ("\\begin{tikzpicture}\n\\node[state] (q) {q};\n", "TikZ"),
        ("% sheet 3\n\\documentclass{article}\n", "LaTeX"),
        ("Ops a:1 x:0\n\nAutomaton A\nStates q0\nFinal States q0\nTransitions\nx -> q0\n", "Timbuk"),
        ("HOA: v1\nStates: 1\n", "HOA"),
        ("stateDiagram-v2\n[*] --> a\n", "Mermaid"),
        ("S -> aS | b\nA -> a\n", "`grammar NAME"),
        ("start 1\nfinal 2\n1 -> 2 : a\n", "`nfa NAME"),
        ("q0 a q1\nq1 b q0\n", "transitions"),
        ("  a b\n-p q p\n+q q p\n", "transition table"),
        ("State,a,b\n0,1,0\n1,1,0\n", "transition table"),
        ("Q = {p, q}\nδ(p, a) = q\n", "quintuple"),
        ("states: [p, q]\ntransitions:\n  p: {a: q}\n", "lists of states"),
        ("```\nregex r { match a }\n```\n", "below other lines"),
        ("(0+1)*0\n", "--from textbook"),
        ("a*b*\n", "--from textbook"),
        ("[\"oak\", \"elm\"]\n", "JSON"),
        ("<ul>\n<li>oak</li>\n</ul>\n", "HTML"),
        ("from automata.fa.dfa import DFA\n", "source code"),
    ] {
        read("a.txt", text).fails(&[name, "not a word list", "a.txt:1"]);
        read("a.txt --from words", text).silently();
    }
    let words = "<s>\n</s>\n\\begin\nimport duty\n{\n*\nf*ck\n->\nq0\n#\n//\nC#\nstates\n[\n\"\nNew York\nRoom #5\n";
    read("a.txt", words).silently();
    read("a.txt", "C++ (language)\n").silently();
}

#[test]
fn one_line_never_refuses_a_list() {
    for entry in
        ["des (art.)", "from abroad import goods", "graph TD", "public class action", "δ(x)", "<b>x</b>", "@NFTs"]
    {
        read("a.txt", format!("chat\n{entry}\nle (art.)\n")).gives(&["chat", entry, "le (art.)"]).silently();
        read("a.txt", format!("{entry}\nchat\nchien\n")).gives(&[entry, "chat", "chien"]);
    }
    read("a.txt", "des (art.)\nle (art.)\n").silently();
    read("a.txt", "from abroad import goods\n").silently();
    read("a.py", "red oak\nelm\n").silently();
    read("a.txt", "#!/bin/sh\nls\npwd\n").warns(&["source code"]);
    read("a.txt", "cat: Katze\ndog: Hund\nfinal: Finale\nox: Ochse\nstart: Anfang\n").silently();
}

#[test]
fn what_only_passes_for_a_list_is_said() {
    for text in [
        "Start: s\nFinal: t\ns a t\nt b s\n",
        "initial: p\naccepting: [q]\nedges:\n  - {from: p, on: a, to: q}\n",
        "dfa:\n  states:\n    - p\n    - q\n  start: p\n  accept:\n    - q\n",
        "p:\n  a: q\n  b: p\nq:\n  a: p\n",
        "start = 'p'\nfinal = ['q']\n",
        "des (0, 2, 2)\n(0, a, 1)\n(1, b, 0)\n",
    ] {
        read("a.txt", text).fails(&["not a word list"]);
    }
    let aspell = "personal_ws-1.1 en 2 utf-8\noak\nelm\n";
    read("a.pws", aspell).warns(&["a.pws:1", "--header"]);
    read("a.pws --header", aspell).gives(&["oak", "elm"]).silently();
    read("a.txt", "OOoUserDict1\nlang: <none>\ntype: positive\n---\noak\n").warns(&["spelling dictionary"]);
    for text in [
        "oak ".repeat(64),
        "oak|".repeat(64),
        ("oak ".repeat(8) + "\n").repeat(8),
        format!("a\nb\n{}", "c ".repeat(64)),
    ] {
        read("a.txt", text).warns(&["one word a line"]);
    }
}

#[test]
fn a_huge_line_reaches_the_limit() {
    for (flags, piece) in [("", "a"), ("", "äb, "), ("--column 1", "ä")] {
        read(&format!("a.txt --max-states 1000 {flags}"), piece.repeat(1 << 20)).fails(&["--max-states"]);
    }
}

#[test]
fn no_output_of_fsac_passes_for_a_word_list() {
    let folder = Folder::new();
    let tables = ["latex", "typst", "html"].map(|style| format!("--style {style}"));
    let tarjans = ["text", "markdown", "csv"].map(|style| format!("--emit tarjan --style {style}"));
    let others = ["tikz", "tex", "svg", "rust", "c", "symbols"].map(|emit| format!("--emit {emit}"));
    for flags in [&tables[..], &tarjans, &others].concat() {
        folder
            .pipe("info -", folder.fsac(&format!("compile specs/forms.fsa {flags}")).ok())
            .refused(&["not a word list"]);
    }
    folder.pipe("info -", folder.fsac("explain specs/forms.fsa").ok()).refused(&["not a word list"]);
    folder.fsac("compile specs/forms.fsa -o a.tikz").ok();
    assert!(folder.fsac("grade specs/forms.fsa a.tikz").stdout.contains("unreadable"));
}

#[test]
fn hunspells_count_flags_and_notes_are_no_words() {
    let dictionary = |text: &str| read("a.dic --column 1", text);
    dictionary("3 # by hand\nwhy po:adv\n/usr\nand\\/or/X st:or\n").gives(&["why", "/usr", "and/or"]).silently();
    dictionary("\n2\n911\nbig cat/S\n").gives(&["911", "big cat"]).silently();
    dictionary("oak/S\n/usr/M\n").gives(&["oak", "/usr"]).silently();
    dictionary("911\noak/S\nelm\n").gives(&["oak", "elm"]).warns(&["`911`", "a.dic:1"]);
    read("a.dic", "1 # by hand\nwhy po:adv\n").warns(&["Hunspell", "--column 1"]);
}

#[test]
fn comments_are_said_and_can_be_dropped() {
    for (mark, in_a_shell) in [("#", "'#'"), ("//", "//"), (";;;", "';;;'")] {
        for text in ["@ trees\noak\nyew @ evergreen\n", "oak\nyew @ evergreen\n", "oak\n@ and\nyew\n"] {
            let text = text.replace('@', mark);
            if mark != ";;;" || text.contains("\n;") {
                read("a.txt", &text).warns(&[&format!("--comment {in_a_shell}")]);
            }
            read(&format!("a.txt --comment {mark}"), &text).gives(&["oak", "yew"]).silently();
        }
    }
    read("a.txt", "//trees\noak\n").warns(&["--comment"]);
    read("a.txt --comment #", "#trees\nC#\n").gives(&["C#"]).silently();
    read("a.txt", "#oak\n#yew\n#old #trees\n").silently();
    read("a.txt", "oak\n".repeat(50_000) + "# late\n").warns(&["a.txt:50001"]);
}

#[test]
fn more_than_a_word_on_a_line_is_said() {
    for (text, words) in [
        ("ash\nelm\t5\n", &["ash", "elm"][..]),
        ("larch 1,200\n", &["larch"]),
        ("larch 1,200\nred oak 3,400\nelm 12\n", &["larch", "red oak", "elm"]),
        ("red oak\nlarch 1,200\n", &["larch", "red oak"]),
        ("READ  R EH1 D\n", &["READ"]),
        ("READ  R EH1 D\nA  AH0\n", &["READ", "A"]),
        ("read R EH1 D\na AH0\n", &["read", "a"]),
        ("red oak  tree\nfern     herb\n", &["red oak", "fern"]),
    ] {
        read("a.txt", text).warns(&["--column 1"]);
        read("a.txt --column 1", text).gives(words).silently();
    }
    read("a.txt --column 2", "- red oak\n- elm\n").gives(&["red oak", "elm"]).silently();
    read("a.txt", "ash, elm, oak\n").warns(&["one word a line"]);
    read("a.txt", "oak\n".repeat(50_000) + "elm\t5\n").warns(&["--column 1", "a.txt:50001"]);
    read("a.txt", "New York\nRio de Janeiro\nWashington, D.C.\nRoute 66\nRome\t\n").silently();
}

#[test]
fn quotes_count_only_around_a_whole_field() {
    read("a.csv", "\"oak, ash\"\nelm\n5\" nail\n").gives(&["oak, ash", "elm", "5\" nail"]).silently();
    read("a.CSV", "\"oak, ash\"\n\"elm, yew\"\n").gives(&["oak, ash", "elm, yew"]).silently();
    let text = "\"a\"b\t1\n\"\tmark\t\"\n\"a \"\"b\"\"\"\t3\n";
    read("a.tsv --column 1", text).gives(&["\"a\"b", "\"", "a \"b\""]).silently();
    read("a.tsv --column 1", "oak\t\"two\nlines\"\nelm\tone\n").fails(&["does not end"]);
    read("a.tsv --column 1", "\"two\nlines\"\t1\nelm\t2\n").fails(&["does not end"]);
    read("a.csv --column 1", "oak,\"a;b\"\nelm,\"c;d\"\n").gives(&["oak", "elm"]).silently();
}

#[test]
fn semicolons_within_fields_do_not_divide_a_table_of_commas() {
    let first = |text: &str| read("a.csv --column 1", text);
    first("walked,walk,V;PST\nwalks,walk,V;PRS;3\n").gives(&["walked", "walks"]).silently();
    first("walked,walk,V;PST\nwent,go,V;PST\n").gives(&["walked", "went"]).silently();
    read("a.csv --column 1 --header", "form,tags\nwent,V;PST\ngoes,V;PRS\n").gives(&["went", "goes"]).silently();
    first("Smith, Ann;41\nWu, Li;7\n").gives(&["Smith, Ann", "Wu, Li"]).silently();
    first("ash;1,5;2,5\nelm;3,5;4,5\n").gives(&["ash", "elm"]).silently();
    first("went,V;PST\ngoes,V;PRS\n").warns(&["`sep=,`"]);
    first("sep=,\nwent,V;PST\ngoes,V;PRS\n").gives(&["went", "goes"]).silently();
}

#[test]
fn a_value_or_weight_that_is_cut_or_shifted_is_said() {
    let values = |text: &str| read("a.txt --column 1 --value-column 2", text);
    read("a.csv --header --column 1 --weight-column 2", "word,count\nthe,1,200\nof,900\n").warns(&["a.csv:2"]);
    read("a.csv --column 1 --weight-column 2", "of,900\nthe,1,200\nand,5\n").warns(&["a.csv:2"]);
    values("dog,a pet\ncat,a small, furry pet\n").warns(&["a.txt:2", "quotes"]);
    values("elephant\tanimal\ncat\t\tpet\n").warns(&["a.txt:2", "one tab"]);
    values("cat,pet\n,animal\ndog,pet\n").warns(&["a.txt:2", "no word"]);
    values("read R EH1 D\na AH0\n").warns(&["a.txt:1", "--value-column 2-"]);
    values("cat = Katze\ndog = Hund\n").warns(&["sign"]);
    for text in ["cat\tpet\tnote\ndog\tpet\n", "cat,pet,note\ndog,pet\n", "cat,\ndog,pet\n", "cat pet N\ndog pet N\n"] {
        values(text).silently();
    }
    read("a.csv --column 2 --comment #", "cat,\"no #1\" # a \"note\nelk,big\n").gives(&["no #1", "big"]).silently();
}

#[test]
fn lines_around_a_tables_rows_are_skipped_or_said() {
    let table =
        |text: &str| read("a.csv --column 1 --header", text.replace("ROWS", "tree;height\nash;30\nelm;25\noak;40"));
    for text in ["ROWS", "sep=;\nROWS", "\nROWS\n;\n", "```csv\nROWS\n```\n"] {
        table(text).gives(&TREES).silently();
    }
    for text in [
        "Trees\nROWS",
        "Trees of Europe;\n;\nROWS",
        "ROWS\nSource: a book",
        "ROWS\nTotal;95",
        "ROWS\nROWS",
        "ash;1\nelm;2\noak;3",
    ] {
        table(text).warns(&["a.csv:"]);
    }
    table("tree,height\nname,metres\nash,30\nelm,25").warns(&["a.csv:2", "heading"]);
    table("Trees\ntree,kind\nash,tall\nelm,wide").warns(&["a.csv:2", "heading"]);
    for text in ["# Source: a book\nROWS", "ROWS\n# Source: a book, 1990"] {
        table(text).warns(&["--comment"]);
    }
    read("a.csv --column 1 --header --comment #", "# Source: a book\ntree;m\nash;3\nelm;2\noak;4")
        .gives(&TREES)
        .silently();
    read("a.csv --column 1", "tree,height\nash,30\nelm,25\n").warns(&["--header"]);
    table(",tree\n,ash\n,elm\n").gives(&[]).warns(&["column 1 is empty"]);
}

#[test]
fn what_a_terminal_or_an_export_leaves_in_a_word_is_said() {
    read("a.txt", "\x1b[32moak\x1b[0m\n").warns(&["colour"]);
    for text in ["oak\0\nash\nelm\nyew\nfir\n\n", "oaks\0\nash\nelm\nyew\nfir\n"] {
        read("a.txt", text).fails(&["NUL"]);
    }
}

fn packed(text: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_unpacked_wherever_a_file_is_read() {
    read("a.csv.gz --column 1", [packed(b"ash,1\n"), packed(b"elm,2\noak,3\n")].concat()).gives(&TREES).silently();
    let folder = Folder::with("trees.att.gz", packed(b"0 1 a\n1\n"));
    let info = folder.info("trees.att.gz");
    assert_eq!((info["name"].as_str(), info["format"].as_str()), (Some("trees"), Some("att")));
    folder.write("list.gz", packed(b"oak\n"));
    assert_eq!(folder.pipe("words -", "lexicon l { include list.gz }").ok(), "oak\n");
    assert_eq!(folder.pipe("words -", packed(b"oak\n")).ok(), "oak\n");
    read("a.gz", &packed(b"ash\nelm\noak\n")[..20]).fails(&["cut short"]);
}

#[test]
fn a_gzip_bomb_stops_at_the_limit() {
    let bomb = packed(&[b'a'; 1 << 20]).repeat(64);
    for file in ["a.gz --max-input 1M", "a.gz --max-input 40M", "a.fsa.gz", "a.fsb.gz --max-input 1M"] {
        read(file, &bomb).fails(&["--max-input"]);
    }
}

#[test]
fn a_packed_text_is_scanned_and_a_packed_table_stays_packed() {
    let folder = Folder::with("text.gz", packed(b"an oak"));
    folder.pipe("compile - -o a.fsb", "elm\n").ok();
    folder.write("a.fsb.gz", packed(&folder.read("a.fsb")));
    folder.fsac("edit a.fsb.gz --insert oak").ok();
    assert_eq!(folder.read("a.fsb.gz")[..2], packed(b"")[..2]);
    assert_eq!(folder.fsac("scan a.fsb.gz text.gz").ok(), "3\t6\toak\n");
}
