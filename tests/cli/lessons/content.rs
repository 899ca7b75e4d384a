//! What the lessons say, on the examples that courses use.

use super::{LESSONS, array, assert_says, flowed, from, tables};
use crate::support::Folder;

fn explain(args: &str) -> String {
    Folder::new().fsac(&format!("explain {args}")).ok()
}

fn explain_spec(spec: &str, args: &str) -> String {
    Folder::with("a.fsa", spec).fsac(&format!("explain a.fsa {args}")).ok()
}

fn column(table: &[Vec<String>], index: usize) -> Vec<&str> {
    table[1..].iter().map(|row| &*row[index]).collect()
}

#[test]
fn each_lesson_in_each_language() {
    let folder = Folder::new();
    for (name, args) in LESSONS {
        for language in ["en", "de"] {
            insta::assert_snapshot!(
                format!("{name}_{language}"),
                folder.fsac(&format!("explain {args} --lang {language}")).ok()
            );
        }
    }
}

#[test]
fn the_sets_of_eres_are_those_of_the_textbook() {
    let lesson = explain("specs/endings.fsa --algorithm sets --word eres");
    assert_eq!(column(tables(&lesson).last().unwrap(), 1), ["{1}", "{1a,3,4}", "{2,4}", "{3,4}", "{4}"]);
}

#[test]
fn a_dfa_with_numbered_states_gets_the_next_number_for_its_trap() {
    let lesson = explain("specs/noun_phrase.fsa --algorithm determinize");
    let rows: Vec<String> = tables(from(&lesson, "Completing"))[0][1..].iter().map(|row| row[1..].join(" ")).collect();
    assert_eq!(rows, ["2 5 5 5", "5 2 3 4", "5 5 5 5", "5 2 5 4", "5 5 5 5"]);
}

#[test]
fn both_published_tarjan_tables_come_out() {
    let combs = array(&explain("specs/combs.fsa --algorithm tarjan --stage trie"));
    assert_eq!(combs.join(" "), "fail F F F N F F c→1 d→2 F N a→5 b→6 c→9 j→3 N a→4   d→10");
    let abbau = array(&explain("specs/abbau.fsa --algorithm tarjan"));
    assert_eq!(
        abbau.join(" "),
        "fail F N F N N N e→2 d→3 N n→1 N a→4 u→3 n→15 N l→5 i→9 d→1 N N N a→20 N f→1 b→11 N e→6 b→23 u→19 l→21 N a→26"
    );
}

#[test]
fn a_lookup_says_why_it_fails() {
    let lookup = |word: &str| explain(&format!("specs/combs.fsa --algorithm tarjan --stage trie --word {word}"));
    assert_says(&lookup("z"), &["beyond the end of the table", "`z` is rejected"]);
    assert_says(&lookup("b"), &["holds no transition"]);
    assert_says(&lookup("ag"), &["Its label is `a`, so it belongs to another comb"]);
    assert_says(&lookup("a"), &["is not final", "`a` is rejected"]);
}

#[test]
fn edits_retrace_their_sizes() {
    let lesson = flowed(&explain("specs/edits.fsa --algorithm edit"));
    let sizes: Vec<&str> = lesson.split("is minimal, with ").skip(1).map(|rest| &rest[..14]).collect();
    assert_eq!(sizes, ["6 states and 7", "5 states and 6", "6 states and 7", "5 states and 5"]);
}

#[test]
fn edits_that_only_change_finality_or_nothing() {
    let lesson = explain_spec("lexicon l { words abc; insert ab, abc; delete ab, x }", "--algorithm edit");
    assert_says(
        &lesson,
        &["just becomes final", "in the lexicon already", "just stops being final", "`x` is not in the lexicon"],
    );
}

#[test]
fn the_endpos_table_of_dababd() {
    let table = tables(from(&explain("specs/dababd.fsa"), "Step 10")).remove(0);
    let rows: Vec<String> = table[2..].iter().map(|row| format!("{} {}", row[1], row[2])).collect();
    let expected = "d {1,6}; da {2}; dab {3}; ba, aba, daba {4}; a {2,4}; bab, abab, dabab {5}; b, ab {3,5}; \
        bd, abd, babd, ababd, dababd {6}";
    assert_eq!(rows.join("; "), expected);
}

#[test]
fn a_search_shows_its_skips_and_ends_on_epsilon_cycles() {
    let spec = "nfa n { start p; final r; p -> q : ε; q -> p : ε; q -> q : ε; p -> p : a; q -> r : b }";
    for algorithm in ["dfs", "bfs"] {
        let lesson = explain_spec(spec, &format!("--algorithm {algorithm} --word aa"));
        assert_says(&lesson, &["q –ε→ p leads to (p, 0), which has been on the agenda before", "only into p and q"]);
    }
}

#[test]
fn only_depth_first_search_backtracks() {
    let search = |algorithm: &str| flowed(&explain(&format!("specs/endings.fsa --algorithm {algorithm} --word ee")));
    assert!(search("dfs").contains("backtrack to an alternative from step 2"));
    assert!(!search("bfs").contains("backtrack"));
}

#[test]
fn a_word_outside_the_alphabet_is_rejected_and_the_empty_word_is_run() {
    for algorithm in ["dfs", "bfs", "sets", "tarjan"] {
        let run = |word: &str| explain(&format!("specs/endings.fsa --algorithm {algorithm} --word {word}"));
        assert_says(&run("erx"), &["no symbol of the alphabet fits at `x`"]);
        assert_says(&run("ε"), &["The word ε is accepted"]);
    }
}

#[test]
fn minimizing_drops_unreachable_and_dead_states() {
    let spec = "dfa d { start s; final s w; s -> s : a; s -> u : b; u -> v : a; v -> u : b; w -> s : a }";
    let lesson = explain_spec(spec, "");
    assert_says(
        &lesson,
        &["No word leads from the start to w", "From {u,v,∅} no word is accepted", "1 state and 1 transition"],
    );
    assert_says(
        &explain_spec("dfa d { start s; s -> s : a }", ""),
        &["the language is empty", "1 state and 0 transitions"],
    );
}

#[test]
fn each_of_the_four_conditions_can_be_the_one_that_fails() {
    let compare = |states: &str| explain(&format!("specs/forms.fsa --states {states}"));
    assert_says(&compare("5 8"), &["“finality” fails", "shows it is ε"]);
    assert_says(&compare("4 5"), &["“number of transitions” fails"]);
    assert_says(&compare("3 5"), &["“labels” fails", "shows it is `m`"]);
    assert_says(&compare("1 2"), &["“languages of the targets” fails", "shows it is `orm`"]);
}

#[test]
fn a_transition_into_a_trap_does_not_tell_states_apart() {
    let spec = "dfa d { start s; final p q; s -> p : x; s -> q : y; p -> t : x; t -> t : x }";
    assert_says(&explain_spec(spec, "--states p q"), &["counts as missing", "The states p and q are equivalent"]);
}

#[test]
fn subsets_are_named_with_or_without_braces() {
    assert_says(&explain("specs/endings.fsa --states {3,4} 1a,3,4"), &["shows it is `re`"]);
    Folder::new().fsac("explain specs/endings.fsa --states 2 4").refused(&["stage `dfa` has no state `2`", "`{2,4}`"]);
}

#[test]
fn without_an_algorithm_each_block_takes_its_own_way() {
    let titles = ["endings", "remainders", "forms", "dababd"].map(|name| explain(&format!("specs/{name}.fsa")));
    assert_eq!(
        titles.each_ref().map(|lesson| lesson.lines().next().unwrap()),
        [
            "From NFA to minimal DFA",
            "Minimizing a DFA",
            "Building a minimal lexicon from sorted words",
            "Building a subword graph"
        ]
    );
    assert_says(
        &explain("specs/confluent.fsa"),
        &["Add `bad`", "first confluent state", "The minimal DFA has 6 states and 7"],
    );
}

#[test]
fn what_does_not_fit_is_refused_with_what_would() {
    let refused = |args: &str, parts: &[&str]| Folder::new().fsac(&format!("explain {args}")).refused(parts);
    refused("specs/noun_phrase.fsa --algorithm trie", &["needs a finite language", "`determinize`, `minimize`, `dfs`"]);
    refused("specs/forms.fsa --algorithm edit", &["`insert` or `delete`", "`trie`, `daciuk`, `tarjan`"]);
    refused("specs/forms.fsa --algorithm determinize", &["states and edges", "these fit it: `minimize`"]);
    refused("specs/endings.fsa --algorithm suffixes", &["a `suffixes` block"]);
    refused("specs/endings.fsa --algorithm dfs", &["`--word`"]);
    refused("specs/endings.fsa --word e", &["runs no word"]);
    refused("specs/endings.fsa --stage trie", &["`tarjan`"]);
    refused("specs/endings.fsa --algorithm thompson", &["a short expression", "`eliminate`, `nerode`, `grammar`"]);
    refused("specs/ends_in_abb.fsa --algorithm product", &["`@a & @b`", "`thompson`"]);
    refused("specs/endings.fsa --algorithm tarjan --states 0 1", &["a lesson of its own"]);
    refused("specs/endings.fsa --lang fr", &["en, de"]);
}

#[test]
fn the_plain_search_takes_the_edges_as_written_and_skips_nothing() {
    let spec = "nfa n { start 1; final 4; 1 -> 2 : ε, er, st; 2 -> 3 : e; 2 -> 4 : ε; 3 -> 4 : m, n, r, s, ε }";
    let lesson = explain_spec(spec, "--algorithm dfs --word eres --order written --duplicates");
    let taken = column(tables(&lesson).last().unwrap(), 0).join(" ");
    assert_eq!(taken, "(1, 0) (2, 0) (3, 1) (4, 2) (4, 1) (4, 0) (2, 2) (3, 3) (4, 4)");
}

#[test]
fn without_the_check_an_epsilon_cycle_traps_a_stack_and_a_queue_that_cannot_accept() {
    let spec = "nfa n { start p; final r; p -> q : ε; q -> p : ε; q -> r : b }";
    let search = |args: &str| explain_spec(spec, &format!("--order written --algorithm {args}"));
    assert_says(&search("dfs --duplicates --word b"), &["The search never ends", "The cycle p –ε→ q –ε→ p"]);
    assert_says(&search("bfs --duplicates --word b"), &["have led back to (p, 0)", "`b` is accepted"]);
    assert_says(&search("bfs --duplicates --word bb"), &["The search never ends"]);
    assert_says(&search("dfs --word b"), &["could follow this cycle for ever", "`b` is accepted"]);
}

#[test]
fn an_insertion_shows_the_words_that_would_get_in_without_a_clone() {
    assert_says(&explain("specs/confluent.fsa --algorithm edit"), &["would also add `abe`."]);
    let lesson = explain_spec("lexicon l { words axy, bxy, cxy; insert ax }", "--algorithm edit");
    assert_says(&lesson, &["itself final would also add `bx`, `cx`."]);
}

#[test]
fn an_expression_is_closed_under_epsilon_unless_asked_otherwise() {
    let lesson = explain("specs/ends_in_abb.fsa");
    assert_says(&lesson, &["Expression: `(a|b)* abb`", "A = {0,1,2,4,7}", "E = {1,2,4,5,6,7,10}"]);
    assert!(!lesson.contains("Drop the ε edges"));
    assert_says(&explain("specs/ends_in_abb.fsa --epsilon remove"), &["Drop the ε edges"]);
}

#[test]
fn a_grammar_gives_an_edge_for_each_rule_on_either_side() {
    let gives = |rules: &str| {
        let lesson = explain_spec(&format!("grammar g {{ {rules} }}"), "--algorithm grammar --solution");
        column(&tables(from(&lesson, "Part 1"))[0], 1).join("; ")
    };
    assert_eq!(gives("S -> a S | b A; A -> c | ε"), "S –a→ S; S –b→ A; A –c→ end; A is final");
    assert_eq!(gives("S -> S a | A b; A -> c"), "S –a→ S; A –b→ S; start –c→ A");
}

#[test]
fn the_powerset_construction_goes_by_its_other_names_too() {
    let lesson = |name: &str| explain(&format!("specs/endings.fsa --algorithm {name}"));
    assert_eq!([lesson("powerset"), lesson("subset")], [lesson("determinize"), lesson("determinize")]);
}
