//! Mata's `@NFA-bits`.

use crate::support::Folder;

fn file(edges: &str) -> String {
    format!("@NFA-bits\n%Initial p\n%Final q\n{edges}\n")
}

#[test]
fn an_edge_stands_for_each_assignment_at_every_stage() {
    let folder = Folder::with("a.mata", file("p (a0 & !a2) | a5 q"));
    assert_eq!(folder.fsac("words a.mata").ok(), "001\n011\n100\n101\n111\n");
    for stage in ["source", "dfa", "trie", "min"] {
        assert_eq!(folder.size(&format!("a.mata --stage {stage}")).1, 5);
    }
    folder.fsac("run a.mata 100").ok();
    assert!(folder.fsac("run a.mata 110").stdout.contains("reject"));
    folder.fsac("compile a.mata -o spelt.mata").ok();
    folder.fsac("equiv a.mata spelt.mata").ok();
    folder.fsac("explain a.mata --algorithm determinize").ok();
}

#[test]
fn comments_quotes_joined_lines_and_constants_are_read() {
    let words = |edges: &str| Folder::with("a.mata", file(edges)).fsac("words a.mata").ok();
    assert_eq!(words("p a1 & \\\n !a0 \"r s\" # on\n\"r s\"\t\\true\tq\np \\false q"), "01 00\n01 01\n01 10\n01 11\n");
    assert_eq!(words("p \\true q"), "-\n");
    let folder = Folder::with("a.mata", file("p a0 r\nr !a0 q"));
    folder.fsac("compile a.mata --reverse -o back.fsb").ok();
    assert_eq!(folder.fsac("words back.fsb").ok(), "01\n");
}

#[test]
fn sixteen_variables_need_no_edge_per_assignment() {
    let wide: Vec<String> = (0..16).map(|variable| format!("a{variable}")).collect();
    let chain: String = (0..300).map(|state| format!("s{state} {} s{}\n", wide.join(" | "), state + 1)).collect();
    let folder = Folder::with("a.mata", file(&format!("p !a3 s0\n{chain}s300 a15 q\nq a2 q")));
    assert_eq!(folder.size("a.mata --max-transitions 100k"), (303, 300 * 65_535 + 3 * 32_768));
    folder.fsac("equiv a.mata a.mata --max-transitions 100k").ok();
    folder.fsac("info a.mata --stage source --max-transitions 100k").refused(&["--max-transitions"]);
}

#[test]
fn two_files_share_their_variables() {
    let folder = Folder::with("a.mata", file("p a1 q"));
    folder.write("b.mata", file("p a1 & (a7 | !a7) q"));
    folder.write("c.mata", file("p a1 & !a0 q"));
    folder.fsac("equiv a.mata b.mata").ok();
    folder.fsac("includes c.mata a.mata").ok();
    let run = folder.fsac("includes a.mata c.mata --json");
    assert_eq!(run.stdout, "{\"included\": false, \"word\": \"11\"}\n");
    assert!(run.stderr.contains("a0, a1"));
    assert!(folder.fsac("grade a.mata b.mata").ok().contains("correct"));
}

#[test]
fn a_fault_in_a_formula_is_marked() {
    let many: Vec<String> = (0..21).map(|variable| format!("a{variable}")).collect();
    for (formula, place, cause) in [
        ("a0 & 1b", ":4:8", "`1b` is not a variable"),
        ("a0 a1", ":4:6", "expected `&` or `|`"),
        ("a0 & | a1", ":4:8", "expected a variable"),
        ("!(a0", ":4:4", "not closed"),
        ("a0)", ":4:5", "closes nothing"),
        ("a0 &", ":4:6", "ends after"),
        (&many.join("|"), ":4:", "20"),
    ] {
        Folder::with("a.mata", file(&format!("p {formula} q"))).fsac("check a.mata").refused(&[place, cause]);
    }
    let deep = format!("p {}a0{} q", "!(".repeat(50_000), ")".repeat(50_000));
    assert_eq!(Folder::with("a.mata", file(&deep)).fsac("words a.mata").ok(), "1\n");
}

#[test]
fn a_bare_true_is_every_state_unless_one_has_that_name() {
    let words = |rest: &str| Folder::with("a.mata", format!("@NFA\n%Initial p\n{rest}")).fsac("words a.mata").ok();
    assert_eq!(words("%Final true\np a q\n"), "\na\n");
    assert_eq!(words("%Final false\np a q\n"), "");
    assert_eq!(words("%Final true\np a true\np b false\n"), "a\n");
}
