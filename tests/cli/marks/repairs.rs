//! `fsac repair`, and credit by edits.

use fsac::{Compiler, Credit, Grader, Input, Requirement};
use serde_json::{Value, json};

use crate::support::Folder;

/// A DFA over 0 and 1 that starts in `q0`, with the two targets of each state.
fn dfa(targets: &[[usize; 2]], finals: &[usize]) -> String {
    let edges =
        targets.iter().enumerate().map(|(at, [zero, one])| format!("q{at} -> q{zero} : 0; q{at} -> q{one} : 1\n"));
    let finals = finals.iter().map(|state| format!("final q{state}\n"));
    format!("dfa task {{ start q0\n{}}}", edges.chain(finals).collect::<String>())
}

/// The remainders of a binary number.
fn remainders(divisor: usize) -> Vec<[usize; 2]> {
    (0..divisor).map(|rest| [2 * rest % divisor, (2 * rest + 1) % divisor]).collect()
}

fn grader(reference: &str) -> Grader {
    let reference = Compiler::new().load(Input::text("task.fsa", reference)).unwrap();
    Grader::new(&reference).unwrap().credit(Credit::Edits).points(10.0).unwrap()
}

fn points(grader: &Grader, answer: &str) -> f64 {
    grader.grade(Input::text("answer.fsa", answer)).unwrap().marks.unwrap().points
}

fn working(grader: &Grader, answer: &str) -> String {
    grader.grade(Input::text("answer.fsa", answer)).unwrap().marks.unwrap().working
}

#[test]
fn each_slip_in_divisible_by_five_costs_the_same() {
    let right = dfa(&remainders(5), &[0]);
    let strict = [Requirement::Dfa, Requirement::Complete, Requirement::Minimal];
    let graders = [grader(&right), strict.into_iter().fold(grader(&right), Grader::require)];
    let mut answers =
        vec![dfa(&remainders(5), &[]), dfa(&remainders(5), &[0, 3]), right.replace("start q0", "start q1")];
    answers.push(right.replace("; q2 -> q0 : 1", ""));
    answers.push(right.replace("dfa task {", "nfa task { q2 -> q3 : 0;"));
    for (state, symbol, shift) in (0..40).map(|slip| (slip / 8, slip / 4 % 2, slip % 4 + 1)) {
        let mut targets = remainders(5);
        targets[state][symbol] = (targets[state][symbol] + shift) % 5;
        answers.push(dfa(&targets, &[0]));
    }
    for (grader, answer) in graders.iter().flat_map(|grader| answers.iter().map(move |answer| (grader, answer))) {
        assert_eq!(working(grader, answer), "10 × 0.76 (1 edit) = 7.6", "{answer}");
    }
}

#[test]
fn trivial_and_unrelated_answers_earn_little() {
    let trivial = [
        "nfa a { start p }",
        "dfa a { start p; final p }",
        "dfa a { start p; p -> p : 0, 1 }",
        "dfa a { start p; final p; p -> p : 0, 1 }",
        "regex a { match (0|1)* }",
        "regex a { match ∅ }",
        "regex a { match ε }",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    let others = [2, 3, 4, 7].map(|divisor| dfa(&remainders(divisor), &[0]));
    let random = (0..40).map(|_| {
        let targets: Vec<[usize; 2]> = (0..5).map(|_| [rng.usize(..5), rng.usize(..5)]).collect();
        dfa(&targets, &[rng.usize(..5)])
    });
    let answers: Vec<String> = trivial.map(String::from).into_iter().chain(others).chain(random).collect();
    for reference in [dfa(&remainders(5), &[0]), "regex task { match (0|1)* 0110 }".into()] {
        let grader = grader(&reference);
        answers
            .iter()
            .for_each(|answer| assert!(points(&grader, answer) <= 3.0, "{answer} {}", working(&grader, answer)));
    }
    assert_eq!(working(&grader("regex task { match (0|1)* 0 }"), trivial[4]), "10 × 0 (accepts every word) = 0");
}

#[test]
fn an_nfa_or_an_expression_gets_its_edits_or_else_its_agreement() {
    let right = "nfa task { start p; final s; p -> p : a, b; p -> q : a; q -> r : a, b; r -> s : a, b }";
    let grader = grader(right);
    let answers = [
        &right.replace("p -> p : a, b", "p -> p : b"),
        "regex a { match (a|b)* a (a|b) }",
        "regex a { match (a|b)* a (a|b) (a|b) - aaa }",
        "lexicon a { words aaa, abb }",
    ];
    let expected = [
        "10 × 0.85 (1 edit) = 8.5",
        "10 × 0.85 (1 edit) = 8.5",
        "10 × 0.9 (wrong language) × 0.98 (agreement) = 8.82",
        "10 × 0.9 (wrong language) × 0.03 (agreement) = 0.27",
    ];
    assert_eq!(answers.map(|answer| working(&grader, answer)), expected);
}

/// A folder with the reference for "divisible by 5" and this answer.
fn folder(answer: &str) -> Folder {
    let folder = Folder::with("five.fsa", dfa(&remainders(5), &[0]));
    folder.write("mine.fsa", answer);
    folder
}

#[test]
fn the_teacher_sets_the_weights_and_the_rounding() {
    let folder = folder(&dfa(&[&remainders(5)[..], &[[5, 5]]].concat(), &[]));
    let grade = |flags: &str| folder.fsac(&format!("grade five.fsa mine.fsa --style csv {flags}"));
    let cases = [
        ("--points 10", "0"),
        ("--points 10 --credit edits", "7.6"),
        ("--points 10 --credit edits --round 0.5", "8"),
        ("--points 2 --credit edits --round 0.5", "1.5"),
        ("--points 1 --credit edits --round 0.1 --edit-cost 0.75", "0.3"),
        ("--points 10 --credit edits --edit-cost 0.01", "9"),
        ("--points 10 --credit edits --wrong-factor 0.5", "5"),
        ("--points 10 --credit edits --require minimal", "5.7"),
        ("--points 10 --credit edits --require minimal --minimal-factor 0.5", "3.8"),
    ];
    for (flags, expected) in cases {
        assert_eq!(grade(flags).stdout.trim_end().rsplit(',').next(), Some(expected), "{flags}");
    }
    grade("--credit edits").refused(&["--points"]);
    grade("--points 1 --edit-cost 0.2").refused(&["--credit edits"]);
    grade("--points 1 --credit edits --edit-cost 2").refused(&["from 0 to 1"]);
    grade("--points 1 --dfa-factor NaN").refused(&["from 0 to 1"]);
    grade("--points 1 --round 0").refused(&["from 0.01"]);
    grade("--ignore 012").refused(&["`012`", "lacks"]);
}

#[test]
fn an_ignored_word_may_go_either_way() {
    // A start state of its own rejects ε.
    let right = dfa(&[&remainders(5)[..], &[[0, 1]]].concat(), &[0]).replace("start q0", "start q5");
    let folder = folder(&right);
    assert_eq!(folder.fsac("grade five.fsa mine.fsa").status, 1);
    folder.fsac("grade five.fsa mine.fsa --ignore ε").ok();
    assert_eq!(folder.fsac("repair five.fsa mine.fsa --ignore ε").ok(), "The answer is right, and needs no edit.\n");
    let (strict, slipped) = (grader(&dfa(&remainders(5), &[0])), right.replace("q3 -> q1", "q3 -> q3"));
    assert_eq!(points(&strict, &slipped), 5.2);
    assert_eq!(points(&strict.ignore("").unwrap(), &slipped), 7.6);
}

#[test]
fn a_repair_is_given_in_words_and_as_data() {
    let folder = folder(&dfa(&[[0, 1], [2, 3], [0, 0], [1, 2]], &[]).replace('}', "accept 101 }"));
    let expected = "5 edits make the answer right, and no fewer will do:\n\
                    1. add a state `q4`\n\
                    2. let the edge from `q2` on `0` lead to `q4` instead of `q0`\n\
                    3. add an edge from `q4` on `0` to `q3`\n\
                    4. add an edge from `q4` on `1` to `q4`\n\
                    5. make `q0` final\n";
    assert_eq!(folder.fsac("repair five.fsa mine.fsa").ok(), expected);
    let repair: Value = serde_json::from_str(&folder.fsac("repair five.fsa mine.fsa --json").ok()).unwrap();
    assert_eq!((&repair["edits"][4], &repair["minimal"]), (&json!("make `q0` final"), &json!(true)));
    assert_eq!(
        repair["steps"][1],
        json!({"kind": "redirect-edge", "from": "q2", "label": ["0"], "old": "q0", "to": "q4"})
    );
    folder.write("repaired.json", repair["repaired"].to_string());
    folder.fsac("equiv five.fsa repaired.json").ok();
}

#[test]
fn a_repair_meets_what_is_required() {
    let folder = Folder::with("both.fsa", "regex r { match a }\nnfa n { start p; final q; p -> q : a; p -> p : ε }");
    let repair = |flags: &str| folder.fsac(&format!("repair both.fsa both.fsa --name r --name n {flags}")).ok();
    assert_eq!(["", "--require dfa", "--require complete"].map(|flags| repair(flags).lines().count() - 1), [0, 1, 4]);
}

#[test]
fn what_cannot_be_repaired_is_reported() {
    let folder = folder("regex mine { match 1 }");
    let run = folder.fsac("repair five.fsa mine.fsa --json");
    assert_eq!((run.status, serde_json::from_str::<Value>(&run.stdout).unwrap()["edits"].is_null()), (1, true));
    folder.write("list.txt", "0\n101\n");
    folder.fsac("repair five.fsa list.txt").refused(&["only an automaton"]);
    folder.write("mine.fsa", "dfa mine {");
    folder.fsac("repair five.fsa mine.fsa").refused(&["mine.fsa"]);
}
