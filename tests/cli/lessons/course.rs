//! The options with which a lesson follows a course's own method, and the pumping lemma.

use super::{assert_says, flowed, from, tables};
use crate::support::Folder;

fn explain(args: &str) -> String {
    Folder::new().fsac(&format!("explain {args}")).ok()
}

fn explain_spec(spec: &str, args: &str) -> String {
    Folder::with("a.fsa", spec).fsac(&format!("explain a.fsa {args}")).ok()
}

/// The rows of the first table after `heading`, each as one line.
fn rows(lesson: &str, heading: &str) -> Vec<String> {
    tables(from(lesson, heading))[0][1..].iter().map(|row| flowed(&row.join(" "))).collect()
}

#[test]
fn the_empty_subset_gets_a_row_only_in_a_complete_dfa() {
    let spec = "nfa n { start 1; final 2; 1 -> 1 : b; 1 -> 2 : b }";
    let table = |flag| {
        rows(
            &explain_spec(&spec.replace('{', "{ alphabet a b;"), &format!("--algorithm subset --solution {flag}")),
            "Part 1",
        )
    };
    assert_eq!(table(""), ["→ {1} ∅ {1,2}", "* {1,2} ∅ {1,2}"]);
    assert_eq!(table("--complete"), ["→ {1} ∅ {1,2}", "∅ ∅ ∅", "* {1,2} ∅ {1,2}"]);
}

#[test]
fn a_cell_is_empty_only_until_the_construction_has_passed_it() {
    let lesson = explain("specs/endings.fsa --algorithm determinize");
    let first_row = |step: &str| tables(from(&lesson, step))[0][1][1..].join("|");
    assert_eq!([first_row("Step 8."), first_row("Step 9.")], ["{1a,3,4}|||||", "{1a,3,4}|∅|∅|∅|{1b}|∅"]);
}

#[test]
fn a_given_dfa_is_shown_complete_in_each_lesson() {
    for args in [
        "",
        "--states 2 4",
        "--algorithm dfs --word NN",
        "--algorithm sets --word NN",
        "--algorithm grammar",
        "--algorithm eliminate",
    ] {
        let task = rows(&explain(&format!("specs/noun_phrase.fsa --complete {args}")), "Task");
        assert_eq!((&*task[0], &*task[4]), ("→ 1 2 5 5 5", "5 5 5 5 5"), "{args}");
    }
}

#[test]
fn states_are_eliminated_in_the_given_order_and_then_by_the_usual_rule() {
    let order = |args: &str| {
        let lesson = explain(&format!("--algorithm eliminate {args}"));
        lesson.lines().filter_map(|line| Some(line.split_once(". Eliminate ")?.1)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(order("specs/noun_phrase.fsa --eliminate 4,3,2,1"), "4 3 2 1");
    assert_eq!(order("specs/noun_phrase.fsa --eliminate 4"), "4 1 2 3");
    assert!(order("specs/endings.fsa --stage dfa --eliminate {2,4},{1b}").starts_with("{2,4} {1b} "));
    let args = "explain specs/noun_phrase.fsa --algorithm eliminate --eliminate";
    assert_says(&Folder::new().fsac(&format!("{args} 4,3,2 --blank")).ok(), &["in the order 4, 3, 2, 1."]);
    Folder::new().fsac(&format!("{args} 4,9")).refused(&["no state `9`"]);
    Folder::new().fsac(&format!("{args} 4,2,4")).refused(&["names `4` twice"]);
}

#[test]
fn a_method_leaves_the_other_out_of_the_steps_and_the_sheet() {
    for args in ["specs/remainders.fsa", "specs/endings.fsa --blank", "specs/ends_in_abb.fsa --solution"] {
        let has = |method: &str| {
            let lesson = explain(&format!("{args} --method {method}"));
            ["The table of pairs", "Partition refinement"].map(|chapter| lesson.contains(chapter))
        };
        assert_eq!([has("pairs"), has("refinement")], [[true, false], [false, true]], "{args}");
    }
}

#[test]
fn a_sheet_says_to_drop_unreachable_states_and_has_a_grid_that_does_not_name_them() {
    let spec = "dfa d { start 1; final 2; 1 -> 2 : a; 2 -> 3 : a; 4 -> 1 : a }";
    let sheet = explain_spec(spec, "--method pairs --blank");
    assert_says(&sheet, &["First drop the states that cannot be reached", "a trap called 5"]);
    let grid = &tables(from(&sheet, "Part 1"))[0];
    assert!(grid.len() > 4 && grid.iter().flatten().all(String::is_empty), "{sheet}");
}

/// Example 1.56 in Sipser's book.
#[test]
fn sipser_keeps_the_final_states_of_the_parts() {
    let lesson = explain_spec("regex r { match (ab|a)* }", "--algorithm thompson --construction sipser");
    let expected = ["→* 0 {1}", "1 {2,6}", "2 {3}", "3 {4}", "4 {5}", "* 5 {1}", "6 {7}", "* 7 {1}"];
    assert_eq!(rows(&lesson, "Result"), expected);
    for (expression, expected) in [("ε", "→* 0"), ("∅", "→ 0")] {
        let spec = format!("regex r {{ alphabet a; match {expression} }}");
        assert_eq!(rows(&explain_spec(&spec, "--algorithm thompson --construction sipser"), "Result"), [expected]);
    }
}

/// Example 3.8 in the book of Hopcroft, Motwani and Ullman.
#[test]
fn hopcroft_joins_parts_with_one_final_state_by_epsilon_edges() {
    let lesson = explain_spec("regex r { textbook (0+1)*1(0+1) }", "--algorithm thompson --construction hopcroft");
    let expected = "→ 0 {1,7}; 1 {2,4}; 2 {3}; 3 {6}; 4 {5}; 5 {6}; 6 {1,7}; 7 {8}; 8 {9}; 9 {10}; 10 {11,13}; 11 {12}; \
        12 {15}; 13 {14}; 14 {15}; * 15";
    assert_eq!(rows(&lesson, "Result").join("; "), expected);
    assert_says(&lesson, &["Build `(0+1)*1`"]);
}

#[test]
fn the_subsets_are_those_of_the_chosen_construction() {
    assert_says(&explain("specs/ends_in_abb.fsa --construction sipser"), &["A = {0,1,2,4,6}"]);
    Folder::new().fsac("explain specs/not_plural.fsa --name singular --construction sipser").refused(&["without `@`"]);
}

#[test]
fn pumping_takes_the_first_loop_and_refuses_a_word_that_has_none() {
    let lesson = explain("specs/remainders.fsa --algorithm pumping --word 1111");
    assert_says(&lesson, &["The loop is 1 –1→ 3 –1→ 1, so x = `1`, y = `11`, z = `1`"]);
    assert_eq!(rows(&lesson, "Result"), ["0 11 3 yes", "2 111111 3 yes", "3 11111111 3 yes"]);
    let refused =
        |args: &str, parts: &[&str]| Folder::new().fsac(&format!("explain --algorithm pumping {args}")).refused(parts);
    refused("specs/remainders.fsa --word 11", &["no state twice", "at least 6 symbols", "`--word 000000`"]);
    refused("specs/remainders.fsa --word 10", &["`10` is rejected"]);
    refused("specs/remainders.fsa --word 12", &["`12` is rejected"]);
    refused("specs/forms.fsa --word form", &["an infinite language"]);
}

#[test]
fn a_method_for_another_lesson_is_reported() {
    for (args, flag) in [
        ("specs/endings.fsa --algorithm dfs --word e --complete", "--complete"),
        ("specs/forms.fsa --complete", "--complete"),
        ("specs/endings.fsa --algorithm determinize --method pairs", "--method"),
        ("specs/endings.fsa --construction sipser", "--construction"),
        ("specs/ends_in_abb.fsa --algorithm nerode --construction sipser", "--construction"),
    ] {
        let run = Folder::new().fsac(&format!("explain {args}"));
        assert!(run.status == 0 && run.stderr.contains(&format!("`{flag}` has no effect")), "{args}: {}", run.stderr);
    }
    Folder::new().fsac("explain specs/endings.fsa --eliminate 1").refused(&["eliminates no states"]);
}
