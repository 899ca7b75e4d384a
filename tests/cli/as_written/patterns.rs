//! Patterns from other dialects, and the answers that depend on `.` and `[^…]` keeping to ASCII.

use fsac::{Block, Compiler, Format, Input};

use super::{Reading, read};
use crate::support::{Folder, Run};

fn pattern(text: &str) -> Reading {
    read("a.txt --from pattern", text)
}

fn load(text: &str) -> Block {
    Compiler::new().from(Format::Pattern).load(Input::text("a", text)).unwrap()
}

/// Requires the status, and one warning that has `said`, or no message at all if that is empty.
#[track_caller]
fn assert_answer(run: Run, status: i32, said: &str) {
    let reading = Reading::from(run);
    assert_eq!(reading.said.matches("only because").count(), usize::from(!said.is_empty()), "{}", reading.said);
    assert_eq!(reading.said.is_empty(), said.is_empty(), "{}", reading.said);
    reading.says(status, &[said]);
}

#[test]
fn a_comparison_says_when_ascii_decides_it() {
    for (command, first, second, status, said) in [
        ("equiv", ".*", r"[\t -~]*", 0, "`é` is no counterexample"),
        ("equiv", r"\D", r"[\t -/:-~]", 0, "`é` is no counterexample"),
        ("equiv", r"\P{L}", r"[^a-zA-Z]", 0, "`é` is no counterexample"),
        ("equiv", "[^,]*", "([^,]|ß)*", 1, "`ß` is a counterexample"),
        ("includes", r"\p{Greek}+", ".*", 1, "is a counterexample"),
        ("includes", "a[^b]", r"a[\t -~]", 0, "`aé` is no counterexample"),
        ("equiv", ".*", "(..)*.?", 0, ""),
        ("equiv", ".*", ".+", 1, ""),
        ("includes", r"[\t -~]*", ".*", 0, ""),
        ("includes", "é,", "[^,]*", 1, ""),
        ("includes", "[^,]+", "[^,]*", 0, ""),
    ] {
        let folder = Folder::with("a", first);
        folder.write("b", second);
        assert_answer(folder.fsac(&format!("{command} a b --from pattern")), status, said);
    }
}

#[test]
fn a_grade_says_when_ascii_decides_it() {
    let folder = Folder::with("dot", ".+");
    for (answer, status, said) in
        [(r"[\t -~]+", 0, "answer: `é` is no"), ("(.|é)+", 1, "`é` is a"), ("..*", 0, ""), ("a", 1, "")]
    {
        folder.write("answer", answer);
        assert_answer(folder.fsac("grade dot answer --from pattern"), status, said);
    }
}

#[test]
fn a_scan_says_when_ascii_decides_its_matches() {
    for (pattern, text, status, said) in [
        ("[^,]+", "Ulm,Köln\n", 0, "`Köln` is no match"),
        ("<.*>", "<日本>", 1, "`<日本>` is no match"),
        ("[^,]+", "Ulm,Bonn\r\nKiel\r\n", 0, ""),
        ("U.m", "Ulm,Köln\n", 0, ""),
        ("[^,]+|ö", "Köln", 0, ""),
    ] {
        assert_answer(Folder::with("p", pattern).pipe("scan p --from pattern", text), status, said);
    }
    assert_answer(Folder::with("p", "K.ln").pipe("scan p --from pattern --fold accents", "Köln"), 0, "");
}

#[test]
fn a_run_says_when_ascii_decides_it() {
    let spec = r#"regex high { pattern /[^\x00-\x7F]+/ }
        regex other { pattern /\P{L}/ }
        regex dot { pattern /a./ }
        regex named { match @dot b }
        regex backward { match @dot; reverse }
        regex declared { alphabet [ -~] "\t" é; match @dot }
        regex own { alphabet a é; pattern /a./ }"#;
    let folder = Folder::with("a.fsa", spec);
    for (name, word, status, said) in [
        ("high", "é", 1, "`é` is rejected"),
        ("high", "aé", 1, ""),
        ("other", "€", 1, "`€` is rejected"),
        ("other", "é", 1, ""),
        ("named", "aßb", 1, "`aßb` is rejected"),
        ("named", "aßc", 1, ""),
        ("backward", "ßa", 1, "`ßa` is rejected"),
        ("backward", "aß", 1, ""),
        ("declared", "aé", 1, "`aé` is rejected"),
        ("declared", "aß", 1, ""),
        ("own", "aé", 0, ""),
        ("own", "aß", 1, ""),
    ] {
        assert_answer(folder.fsac(&format!("run a.fsa --name {name} {word}")), status, said);
    }
    folder.write("b.fsa", "regex r { pattern /a./; reject aé, éa }");
    assert!(folder.fsac("check b.fsa").stderr.contains("`aé` is rejected only because"));
}

#[test]
fn a_set_operation_says_when_ascii_decides_it() {
    let said =
        |block: Result<Block, _>| block.unwrap().warnings().iter().map(fsac::Problem::message).collect::<String>();
    let (word, any, commaless) = (load("Köln|Ulm"), load(".*"), load("[^,]*"));
    assert!(said(word.intersection(&any)).starts_with("`Köln` is missing from the result"));
    assert!(said(word.difference(&any)).starts_with("`Köln` is in the result"));
    for block in
        [word.union(&any), any.intersection(&commaless), any.difference(&word), word.intersection(&load("U.*"))]
    {
        assert_eq!(said(block), "");
    }
    assert!(word.difference(&any).unwrap().verdict_warning("Köln").unwrap().is_some());
    assert!(any.union(&word).unwrap().verdict_warning("Brühl").unwrap().is_some());
    read("a.fsa --name both", "regex dot { pattern /.*/ }\nregex both { match @dot & (Köln | Ulm) }")
        .gives(&["Ulm"])
        .warns(&["a.fsa:2", "`Köln` is missing"]);
}

/// The oracle is the same pattern with a declared alphabet that has all the characters of the words.
#[test]
fn a_verdict_has_a_warning_just_if_a_larger_alphabet_changes_it() {
    const ATOMS: [&str; 10] = [".", "[^a]", "[^é]", "a", "é", r"\P{Greek}", r"\W", "[a-ë]", "(a|.)", r"[^\p{Sc}a]"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let mut pattern = || -> String {
            (0..2).map(|_| format!("{}{}", ATOMS[rng.usize(..ATOMS.len())], ["", "*", "?"][rng.usize(..3)])).collect()
        };
        let (first, second) = (format!("{}|..,", pattern()), format!("{}|,..", pattern()));
        let operator = ["|", "&", "-", ""][rng.usize(..4)];
        let [own, oracle] = ["", "alphabet a \",\" é ß α €;"].map(|alphabet| {
            let spec = format!(
                "regex p {{ {alphabet} pattern /{first}/ }} regex q {{ {alphabet} pattern /{second}/ }} regex r {{ match @p {operator} @q }}"
            );
            Compiler::new().block("r").load(Input::text("a.fsa", &spec)).unwrap()
        });
        for _ in 0..30 {
            let word: String = (0..rng.usize(..4)).map(|_| ['a', 'é', 'ß', 'α', '€'][rng.usize(..5)]).collect();
            let is_changed = own.accepts(&word).unwrap() != oracle.accepts(&word).unwrap();
            assert_eq!(
                own.verdict_warning(&word).unwrap().is_some(),
                is_changed,
                "{first} {operator} {second}: {word}"
            );
        }
    }
}

#[test]
fn other_dialects_keep_their_meaning_here_and_are_said() {
    assert!(load(r"\d{2}+").accepts("1234").unwrap() && load("a?+b").accepts("aab").unwrap());
    for (text, said) in [
        (r"\d{2}+", "possessive"),
        ("a?+b", "possessive"),
        ("a*+a", "possessive"),
        ("[a-z&&]+", "`&&` is read as an intersection"),
        ("[+--]", "`--` is read as a difference"),
        ("[a~~b]", "`~~`"),
        (r"(?u)\w", r"`\w` is only ASCII"),
        (r"(?u:[\d_])", r"`\d` is only ASCII"),
        ("[[(]x[)]]", "class within a class"),
        ("a{1, 2}", "read as a count"),
        ("(?x)[a b]", "the space"),
        ("a(?R)b", "recursion"),
    ] {
        pattern(text).warns(&[said, "a.txt:1"]);
    }
    for text in ["(a?)+b", "a+?", "[a-c&&[^b]]", "[a-c--b]", "[a&&b]", r"(?u)é|(?-u:\d)", "[[:digit:]]", "[+-]"] {
        pattern(text).silently();
    }
}

#[test]
fn a_refusal_names_the_construct_and_a_cure_that_works() {
    for (text, construct, advice, cured) in [
        (r"[^[\]]", "within a class", r"`\[`", r"[^\[\]]"),
        (r"[\w-.]", r"beside `\w`", r"`\-`", r"[\w\-.]"),
        (r"[+-\d]", r"beside `\d`", r"`\-`", r"[+\-\d]"),
        ("x{,2}", "no lower bound", "`{0,2}`", "x{0,2}"),
        ("x{a}", "no count", r"`\{`", r"x\{a}"),
        ("x{", "no count", r"`\{`", r"x\{"),
        (r"a\Z", r"anchor `\Z`", "leave it out", "a"),
        (r"\0", "octal", r"`\x{00}`", r"\x{00}"),
        (r"\101", "octal", r"`\x{41}`", r"\x{41}"),
        (r"(a)\1", "back-reference", "write out", "aa"),
        (r"\e", r"`\e`", r"`\x1B`", r"\x1B"),
        (r"[\b]", "backspace", r"`\x08`", r"[\x08]"),
        ("[^]", "`[^]`", r"`[\s\S]`", r"[\s\S]"),
        ("(?>a)", "atomic", "`(?:…)`", "(?:a)"),
        (r"(?a)\d", "`(?a`", "leave it out", r"\d"),
        ("*a", "nothing before it", r"`\*`", r"\*a"),
        (r"\<a", "word boundary", "without a backslash", "<a"),
    ] {
        pattern(text).fails(&[construct, advice]);
        pattern(cured).silently();
    }
}

#[test]
fn slashes_that_belong_to_a_pattern_get_no_warning() {
    for text in [r"/\*.*\*/", r"/[*][^*]*\*+/", "/usr/[a-z]+/"] {
        pattern(text).silently();
    }
    for text in ["/[^/]+/g", r"/a\/b/"] {
        pattern(text).warns(&["slashes"]);
    }
    pattern("`a+`").warns(&["backticks"]);
}

#[test]
fn many_huge_classes_are_refused_before_they_are_spelled_out() {
    pattern(&r"(?i:\p{Any})|".repeat(500)).fails(&["limit"]);
}

#[test]
fn a_word_with_an_accepted_splitting_is_said() {
    let folder =
        Folder::with("a.fsa", "grammar w { S -> weit A | weite N | klein B; A -> est | ε; B -> st | ε; N -> n | ε }");
    assert_answer(folder.fsac("run a.fsa weitest"), 1, "write `weit est`");
    assert_answer(folder.fsac("run a.fsa kleinst weiten"), 0, "");
    assert_answer(folder.fsac("run a.fsa weitestn"), 1, "");
    folder.write("b.fsa", r#"nfa n { alphabet 1 0 10; start p; final s; p -> q : 1; q -> r : ε; r -> s : 0 }"#);
    assert_answer(folder.fsac("run b.fsa 10"), 1, "write `1 0`");
}

#[test]
fn large_classes_can_be_cancelled_between_any_two() {
    let calls = std::sync::atomic::AtomicUsize::new(0);
    let cancel_soon = move |_| match calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) {
        0..6 => std::ops::ControlFlow::Continue(()),
        _ => std::ops::ControlFlow::Break(()),
    };
    let text = r"[\x{4E00}-\x{6FFF}]|".repeat(12);
    let error = Compiler::new().from(Format::Pattern).monitor(cancel_soon).load(Input::text("a", &text)).unwrap_err();
    assert_eq!(error.kind(), fsac::ErrorKind::Cancelled);
}
