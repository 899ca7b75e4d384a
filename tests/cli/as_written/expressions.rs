use super::{Reading, read};
use crate::support::Folder;

fn regex(statements: &str) -> Reading {
    let blocks = "lexicon nouns { words cat, cats }\nlexicon keywords { words if }";
    read("a.fsa --name r", format!("{blocks}\nregex r {{\n  {statements}\n}}\n"))
}

#[track_caller]
fn assert_same(statements: &str, own: &str) {
    let folder = Folder::with("a.fsa", format!("regex r {{\n  {statements}\n}}\n"));
    folder.write("b.fsa", format!("regex r {{ {own} }}"));
    let run = folder.fsac("equiv a.fsa b.fsa");
    assert_eq!((run.status, &*run.stderr), (0, ""), "{statements}: {}", run.stdout);
}

#[test]
fn the_textbooks_expression_gives_the_textbooks_dfa() {
    let folder = Folder::with("a.fsa", "regex r { textbook (a+b)*abb }");
    assert_eq!(folder.size("a.fsa"), (4, 8));
    for (notation, text) in
        [("textbook", "# Task 1\r\n(a+b)*abb\r\n"), ("match", "(a|b)* abb # ok\n"), ("pattern", "[ab]*abb\n")]
    {
        folder.write("answer.txt", text);
        assert_eq!(folder.size(&format!("answer.txt --from {notation}")), (4, 8));
    }
    read("a.txt --from textbook", "a+b\nab\n").fails(&["a.txt:2", "one expression"]);
    read("a.txt --from pattern", "/ab/\n").gives(&["/ab/"]).warns(&["slashes"]);
    read("a.txt --from textbook", "0#1").gives(&["0#1"]).silently();
}

#[test]
fn textbook_has_every_spelling() {
    for text in [
        "(a∪b)∗·a∘b⋅b",
        "{a,b}^*ab²",
        "(a | b)^{*} a b^2",
        r"$\left(a \cup b\right)^\ast \cdot ab^{2}$",
        "[a+b]*a,\n bb",
    ] {
        assert_same(&format!("textbook {text}"), "match (a|b)* abb");
    }
    for empty in ["ε", "λ", "Λ", "ɛ", "𝜀", "є", "ϵ", r"\epsilon", r"\varepsilon", "∅*", "Ø*", r"\emptyset^*", "{}*"]
    {
        assert_same(&format!("textbook a({empty}+b)"), "match ab?");
    }
    assert_same("textbook a⁺b^+c¹⁰", "match a+ b+ c{10}");
    assert_same("alphabet 0 1; textbook Σ*1Σ", "match (0|1)* 1 (0|1)");
    assert_same("textbook {{a^{2},b}c, d}", "match aac | bc | d");
    assert_same(r"textbook (a+b)* \ a*", "match (a|b)* - a*");
    assert_same(r"textbook a*\{ε}", "match a+");
    assert_same(r"textbook \{a\} \ b", "match ab");
    assert_same("textbook 1{0,1}*", "match 1 (0|1)*");
    regex("alphabet \"λ\" ø . x; textbook λ+ø.x").gives(&["λ", "ø.x"]).silently();
    regex("textbook @keywords+\"+\"+[x-z]").gives(&["if", "+", "x", "y", "z"]).silently();
}

#[test]
fn textbook_says_what_is_doubtful() {
    regex("textbook (a+b)+").fails(&["`a⁺`"]);
    regex("textbook a^n b^n").fails(&["fixed number"]);
    regex("textbook [ab]*").fails(&["a class or a group"]);
    regex("textbook (a+b]").fails(&["does not fit"]);
    regex(r"textbook \d*").fails(&["pattern"]);
    regex("textbook a.b").gives(&["ab"]).warns(&["concatenation"]);
    regex("textbook a{3}").gives(&["a3"]).warns(&["a^3"]);
    regex("textbook a U b").warns(&["`∪`"]);
    for text in ["{a,…,z}", "aⁿ", "(0U1)*", "a or b", "(a+b)'", "“a”+b", "𝑎+𝑏", "Answer: a+b", "a+b // why"]
    {
        read("a.txt --from textbook", text).warns(&["ordinary text"]);
    }
    read("a.txt --from textbook", "S -> aS | b").fails(&["`grammar NAME"]);
    regex("textbook USA+don't+colour").silently();
    regex("textbook 0^21").warns(&["braces"]);
    regex("textbook Σ*1").warns(&["alphabet"]);
}

#[test]
fn slips_in_a_pattern_are_said() {
    regex("pattern /a|ε/").gives(&["a", "ε"]).warns(&["`(a|)`"]);
    regex("pattern /[:digit:]/").warns(&["`[[:digit:]]`"]);
    read("a.txt --from pattern", "/ab/i\n").warns(&["slashes"]);
    for pattern in ["a|[ε]", "λέξη", "[[:digit:]]"] {
        regex(&format!("pattern /{pattern}/")).silently();
    }
}

#[test]
fn a_pattern_matches_the_whole_word() {
    assert_same(r"pattern /^\d{3}-\d{4}$/", "match [0-9]{3} \"-\" [0-9]{4}");
    assert_same(r"pattern /^a+?$|^(?:b|)c\/[/#;}]/ # comment", "match a+ | b? c \"/\" [/#;}]");
    assert_same("pattern /a b/ix", "match [aA][bB]");
    let folder = Folder::with("a.fsa", "regex r { pattern /é[^é]/ } regex s { match é [ -~\\t] }");
    Reading::from(folder.fsac("equiv a.fsa a.fsa --name r --name s")).gives(&["equivalent"]).warns(&["ASCII"]);
    assert_same("pattern /e\u{301}{2}[e\u{301}]/", "match ééé");
    assert_same(r"alphabet a b 1; pattern /.\w[^a]/", "match (a|b|1){2} (b|1)");
    regex("alphabet a; pattern /b/").fails(&["`b` is not a symbol"]);
    regex(r"pattern /(a)\1/").fails(&["back-reference", "a.fsa:4:15"]);
    regex("pattern /a(?=b)/").fails(&["look-around"]);
    regex(r"pattern /\bword/").fails(&[r"`\b`"]);
    regex("pattern /a^b/").fails(&["anchor"]);
    regex("pattern /(^a)*/").fails(&["anchor"]);
    regex("pattern a+").fails(&["slashes"]);
    regex(&format!("pattern /{}a{}/", "(".repeat(5000), ")".repeat(5000))).fails(&["nested"]);
}

#[test]
fn reverse_turns_any_block_round() {
    regex("match @nouns; reverse; accept stac; reject cats").gives(&["tac", "stac"]).silently();
    read("a.fsa", "dfa d { start 0; final 1 2; 0 -> 1 : ab; 0 -> 2 : c; reverse }").gives(&["ba", "c"]).silently();
    read("a.fsa", "lexicon l { words ab, cb; reverse }").gives(&["ba", "bc"]).silently();
    regex("match ∅; reverse").gives(&[]).silently();
    regex("match a; reverse a").fails(&["nothing follows"]);
}

#[test]
fn match_offers_textbook() {
    for text in
        ["(a+b)*abb", "a + b", "a·b", "a∘b", "a⁺", "Σ*", "Ø", "a*+b*", "a+ε", "(0+1)^*", "ab+ba", "a³", r"a \cup b"]
    {
        regex(&format!("match {text}")).warns(&["`textbook`", "a.fsa:4"]);
    }
    regex("match (a+b){1} & a{2} b").gives(&["aab"]);
    for text in [
        "a+",
        "a+ b",
        "(a|b)+c",
        "col·legi",
        "Øl",
        "\"Σ\"* \"·\"",
        "Σ*; alphabet Σ",
        "ab+c",
        "a+b+",
        "(a+ b)*",
        "km²",
        "ΣΑΣ",
    ] {
        regex(&format!("match {text}")).silently();
    }
}

#[test]
fn match_offers_quotes_or_pattern() {
    for text in ["[0-9]{3}-[0-9]{4}", "e-mail", "k=[01]&v=[01]", "[a-z]+-[a-z]+", "a+?b", "/a+/", r"\d+", "^a$"] {
        regex(&format!("match {text}")).warns(&["pattern"]);
    }
    regex("match ~(ab)").gives(&["~ab"]).warns(&["`!`"]);
    for text in
        ["@nouns - .* s", "[a-z]+ - @keywords", "a* & b*", "a*&b*", "[a-z]-[aeiou]", "@nouns-@keywords", "a*?", "(~|a)"]
    {
        regex(&format!("match {text}")).silently();
    }
    for (text, construct) in
        [(r"[\d]", r"`\d`"), ("(?:xy)+", "`(?:`"), ("[[:alpha:]]", "`[:alpha:]`"), (r"\p{L}", r"`\p{L}`")]
    {
        let reading = regex(&format!("match {text}"));
        assert_eq!(reading.said.matches("a.fsa:").count(), 1, "{}", reading.said);
        reading.fails(&[construct, "pattern"]);
    }
}

#[test]
fn separators_in_a_class_are_symbols() {
    for statement in [
        "match [a,b]",
        "match [a-z|A-Z]",
        "match [sh|ch]a",
        "match [0, 1]",
        "pattern /[a|b]/",
        "alphabet [a,b]; match a",
    ] {
        regex(statement).warns(&["is a symbol in a class"]);
    }
    regex("match [0-9,] [.,;] [a-z|]").silently();
}

#[test]
fn a_letter_of_several_code_points_is_not_torn_in_silence() {
    for text in ["[aɛ\u{303}]", "ɛ\u{303}{2}", "[\u{95b}]", r"[\u{95b}]", "👍🏽+"] {
        regex(&format!("match {text}")).warns(&["several code points"]);
    }
    regex("pattern /ɛ\u{303}{2}/").warns(&["several code points"]);
    read("a.fsa", "nfa n { start 0; final 1; 0 -> 1 : [aɛ\u{303}] }").warns(&["several code points"]);
    regex("match (ɛ\u{303}){2} | ([a] | \"ɛ\u{303}\")").gives(&["a", "ɛ\u{303}", "ɛ\u{303}ɛ\u{303}"]).silently();
    regex("alphabet ɛ\u{303}; match ɛ\u{303}{2}").silently();
    regex("match [e\u{301}] [ɛ\\u{303}] [क-ह] [ािीु] का?").silently();
}

#[test]
fn a_range_takes_its_ends_as_typed() {
    regex("match [क-\u{95f}]+; accept ह, \u{95f}").warns(&[]);
    regex("match [\u{958}-\u{95f}] | [\u{f900}-\u{f902}] | [\u{1f71}-ώ]").warns(&[]);
}

#[test]
fn look_alikes_of_epsilon_are_said() {
    for text in ["ɛ", "Λ", "𝜀", "є", r"\epsilon", r"$\varepsilon$"] {
        regex(&format!("match a({text}|b)")).warns(&["`ε`"]);
        read("a.fsa", format!("nfa n {{ start 0; final 1; 0 -> 1 : {text} }}")).warns(&["`ε`"]);
        regex(&format!("alphabet a {text}; match a {text}")).silently();
        read("a.txt", format!("a\n{text}\n")).gives(&["a", text]).silently();
    }
    regex("match (ɛ|ɔ) (є|ї)").silently();
}

#[test]
fn a_label_within_the_arrow_is_shown_its_place() {
    for edge in ["1 -a-> 2", "1 --a--> 2", "1-a->2", "1 -(a)-> 2", "1, a -> 2"] {
        read("a.fsa", format!("nfa n {{ start 1; final 2\n{edge}\n}}")).fails(&["`1 -> 2 : a`"]);
    }
}

#[test]
fn tags_without_an_alphabet_are_offered_one() {
    let edges = |first: &str, second: &str| format!("start 1; final 3; 1 -> 2 : {first}; 2 -> 3 : {second}");
    read("a.fsa", format!("dfa d {{ {} }}", edges("ART", "NN"))).gives(&["ARTNN"]).warns(&["`alphabet ART NN`"]);
    regex("match ART ADJA* NN").warns(&["alphabet"]);
    for (first, second) in [("\"ART\"", "\"NN\""), ("er", "st"), ("AB", "BA"), ("ATG", "TAA")] {
        read("a.fsa", format!("dfa d {{ {} }}", edges(first, second))).silently();
    }
}

#[test]
fn the_new_statements_are_formatted_as_written() {
    let spec = "regex a{textbook  {a,b}^{2}+ ε;reverse}\nregex b {\npattern   /a  #b/i\n}\ngrammar g{S->a S|b\n|ε}";
    let expected = "regex a {\n  textbook {a,b}^{2}+ ε\n  reverse\n}\n\nregex b {\n  pattern /a  #b/i\n}\n\n\
                    grammar g {\n  S -> a S | b\n    | ε\n}\n";
    assert_eq!(Folder::new().pipe("fmt -", spec).ok(), expected);
}

#[test]
fn run_says_when_ascii_is_why_it_rejects() {
    let folder = Folder::with("a.fsa", r"regex r { pattern /\d[^x]+/ }");
    let run = folder.fsac("run a.fsa 1é 2ü");
    assert_eq!((run.status, run.stderr.matches("the alphabet lacks").count()), (1, 1), "{}", run.stderr);
    assert_eq!(folder.fsac("run a.fsa é1 1x 1éx").stderr, "");
}

#[test]
fn a_class_that_writes_as_its_textbook_is_graded_rightly() {
    let folder = Folder::with("class/ann.fsa", "regex r { textbook (a+b)*abb }");
    folder.write("class/ben.fsa", "regex r { match Σ*abb }");
    folder.write("class/cy.fsa", "regex r { match (a+b)*ab }");
    folder.write("class/di.txt", "(a+b)*abb\n");
    let grades = folder.fsac("grade specs/ends_in_abb.fsa class --style csv").stdout;
    let summary = |row: &str| (row.split(',').nth(1).unwrap().to_owned(), row.contains("textbook"));
    let expected = [("correct", false), ("wrong", true), ("wrong", false), ("unreadable", true)];
    assert_eq!(
        grades.lines().skip(1).map(summary).collect::<Vec<_>>(),
        expected.map(|(verdict, says)| (verdict.to_owned(), says))
    );
}

#[test]
fn bare_expressions_are_graded_against_a_spec_whose_alphabet_is_sigma() {
    let folder = Folder::with("solution.fsa", "regex r { match [01]* 1 }");
    folder.write("class/ann.txt", "Σ*1\n");
    folder.write("class/ben.txt", "(0+1)*1\n");
    assert_eq!(folder.fsac("grade solution.fsa class --from textbook").ok().matches("correct").count(), 2);
}

#[test]
fn any_input_can_be_reversed() {
    let folder = Folder::with("a.txt", "walked\ntalked\n");
    folder.fsac("compile a.txt --reverse -o a.fsb").ok();
    assert_eq!(folder.fsac("words a.fsb").ok(), "deklat\ndeklaw\n");
    assert_eq!(folder.size("a.fsb --reverse"), folder.size("a.txt"));
    assert_eq!(folder.size("specs/third_from_end.fsa --reverse").0, 4);
}

#[test]
fn symbols_that_no_word_can_have_in_a_row_are_said() {
    let spec =
        |first: &str| format!("nfa n {{ start 0; final 3; 0 -> 1 : {first}; 1 -> 2 : ε; 2 -> 3 : \"\\u{{301}}\" }}");
    read("a.fsa", spec("e")).warns(&["`é`", "a.fsa:1"]);
    read("a.att", "0 1 e e\n1 2 \u{301} \u{301}\n2\n").warns(&["`é`"]);
    read("a.fsa", spec("ɔ")).silently();
}
