//! Partial credit.

mod repairs;

use crate::support::Folder;

fn points(reference: &str, submission: &str, flags: &str) -> f64 {
    let folder = Folder::with("reference.fsa", format!("regex task {{ match {reference} }}"));
    folder.write("mine.fsa", submission);
    let table = folder.fsac(&format!("grade reference.fsa mine.fsa --points 10 --style csv {flags}")).stdout;
    assert!(table.starts_with("file,verdict,detail,points\n"), "{table}");
    table.trim_end().rsplit(',').next().unwrap().parse().unwrap()
}

#[test]
fn a_nearer_language_earns_more_and_only_a_right_one_earns_all() {
    let answers = ["(a|b)* abb", "(a|b)* abb | a{60}", "(a|b)+ abb", "(a|b)* bb", "abb", "(a|b)* a"];
    let earned = answers.map(|answer| points("(a|b)* abb", &format!("regex mine {{ match {answer} }}"), ""));
    assert_eq!(earned, [10.0, 9.0, 7.83, 3.96, 1.08, 0.0]);
}

#[test]
fn answers_that_take_no_work_earn_nothing() {
    for reference in ["((a|b)(a|b))*", "abba", "(a|b)+"] {
        for answer in ["regex mine { match (a|b)* }", "nfa mine { start 0 }", "nfa {"] {
            assert_eq!(points(reference, answer, ""), 0.0, "{reference} {answer}");
        }
    }
}

#[test]
fn each_missed_requirement_takes_its_part() {
    let spare = "dfa mine { start 0; final 1 2; 0 -> 1 : a; 0 -> 2 : b }";
    let earned = ["dfa", "minimal", "complete", "dfa,complete,minimal"]
        .map(|it| points("a|b", spare, &format!("--require {it}")));
    assert_eq!(earned, [10.0, 7.5, 9.0, 6.75]);
    assert_eq!(points("a|b", "regex mine { match a|b }", "--require dfa"), 5.0);
}

#[test]
fn gradescope_gets_the_results_of_one_submission() {
    let folder = Folder::with("submission/mine.txt", "form\nformal\n<b>\n");
    for _ in 0..2 {
        let run =
            folder.fsac("grade specs/forms.fsa submission --points 2.5 --style gradescope -o submission/results.json");
        assert_eq!(run.status, 1, "{}", run.stderr);
    }
    let results: serde_json::Value = serde_json::from_str(&folder.text("submission/results.json")).unwrap();
    let test = &results["tests"][0];
    assert_eq!((&results["score"], &test["score"], &test["max_score"]), (&0.74.into(), &0.74.into(), &2.5.into()));
    assert_eq!((&test["status"], &test["output_format"]), (&"failed".into(), &"text".into()));
    assert_eq!(
        test["output"],
        "wrong: wrongly accepts `<b>`\npoints: 2.5 × 0.9 (wrong language) × 0.33 (agreement) = 0.74"
    );
    folder.fsac("grade specs/forms.fsa specs --style gradescope").refused(&["one submission"]);
    folder.fsac("grade specs/forms.fsa submission --points 0").refused(&["above 0"]);
}
