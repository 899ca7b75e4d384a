//! A course's own words and looks.

use super::assert_says;
use crate::support::Folder;

#[test]
fn terms_replace_entries_wherever_they_are_used() {
    let terms = "\u{feff}# Ours\r\nterm.trap = sink\r\nletter.states=Z\r\nletter.open = ⟨\r\nletter.close = ⟩\r\nstep = No. {number}\r\n";
    let lesson = Folder::with("t.txt", terms).fsac("explain specs/endings.fsa --terms t.txt").ok();
    assert_says(&lesson, &["⟨Z, Σ, δ, S, F⟩ with the states Z = {1,2,3,4}", "No. 18. Add the sink"]);
    assert!(!lesson.contains("trap"));
    let lesson = Folder::with("t.txt", "letter.or = +")
        .fsac("explain specs/noun_phrase.fsa --algorithm eliminate --terms t.txt");
    assert_says(&lesson.ok(), &["ART (ADJA+GPRT GPRT* ADJA)* NN"]);
}

#[test]
fn terms_for_an_earlier_release_are_still_read() {
    let folder = Folder::with("t.txt", "edit.cloned = {clones} for {originals}\nterm.trap = sink");
    assert_says(&folder.fsac("explain specs/endings.fsa --terms t.txt").ok(), &["Add the sink"]);
}

#[test]
fn the_empty_word_takes_the_letter_of_the_course_but_a_greek_word_keeps_its_own() {
    let folder = Folder::with("t.txt", "letter.empty-word = λ");
    folder.write("a.fsa", "nfa n { start 1; final 2; 1 -> 2 : ε, δεν }");
    let lesson = folder.fsac("explain a.fsa --terms t.txt").ok();
    assert_says(&lesson, &["Drop the λ edges", "δεν │ λ"]);
    let figure = folder.fsac("explain specs/endings.fsa --terms t.txt --steps 2 --emit svg").ok();
    assert!(figure.contains('λ') && !figure.contains('ε'));
}

#[test]
fn a_fault_in_the_terms_is_located() {
    let refused = |terms: &str, parts: &[&str]| {
        Folder::with("t.txt", terms).fsac("explain specs/endings.fsa --terms t.txt").refused(parts)
    };
    refused("\nterm.trapp = sink", &["t.txt:2:1", "did you mean `term.trap`"]);
    refused("step = Step {n}", &["t.txt:1:14", "no value `n`", "`{number}`"]);
    refused("step: Step", &["no entry", "term.trap = sink"]);
    refused("letter.or = *", &["not closed"]);
    refused("task = A\ntask = B", &["given twice"]);
    Folder::with("t.txt", "task = A").fsac("explain specs/endings.fsa --terms t.txt -o t.txt").refused(&["an input"]);
}

#[test]
fn title_task_and_points_stand_on_the_sheet_and_on_its_solution() {
    let args = "explain specs/remainders.fsa --title Blatt*3* --task Kürzen{n}. --points 2.5 --lang de";
    let [sheet, solution] = ["--blank", "--solution"].map(|flag| Folder::new().fsac(&format!("{args} {flag}")).ok());
    assert_says(&sheet, &["Blatt*3*", "Kürzen{n}.", "Name: ___", "Punkte: ______ von 2,5"]);
    assert_says(&solution, &["Blatt*3*", "Kürzen{n}.", "2,5 Punkte"]);
    assert!(!sheet.contains("remainders") && !solution.contains("remainders"));
    Folder::new().fsac("explain specs/remainders.fsa --points NaN").refused(&["`--points`", "2.5"]);
}

#[test]
fn labels_and_subscripts_show_in_text_tables_and_sets() {
    let folder =
        Folder::with("a.fsa", r#"nfa n { start q0; final q1; q0 -> q0 : a; q0 -> q1 : a; label q1 "q_{end}" }"#);
    assert_says(&folder.fsac("explain a.fsa --subscripts").ok(), &["From {q₀} on", "{q₀,q_end}"]);
    assert_says(&folder.fsac("explain a.fsa --emit html").ok(), &["<sub>end</sub>"]);
}

#[test]
fn a_theme_colours_the_page_and_its_figures() {
    let page = |flags: &str| Folder::new().fsac(&format!("explain specs/remainders.fsa --emit html {flags}")).ok();
    assert!(page("--theme dark").contains("--paper: #15191f") && page("--theme dark").contains("fill=\"#15191f\""));
    assert!(page("").contains("#0072b2") && !page("--blank").contains("#0072b2"));
}

#[test]
fn what_has_no_effect_or_cannot_be_shown_is_said() {
    let folder = Folder::with("a.fsa", "nfa n { start 1; final 2; 1 -> 2 : 中, \"\\u{f0001}\" }");
    for (flags, warning) in [
        ("--emit latex", "pdflatex has no font for `中`"),
        ("--emit beamer", "`--emit slides`"),
        ("-o a.pdf", "so a box is shown"),
        ("--duplicates", "`--duplicates` has no effect"),
        ("--theme dark", "`--theme` has no effect"),
        ("--algorithm nerode --epsilon closure", "`--epsilon` has no effect"),
        ("--emit beamer -o a.pdf", "pdflatex"),
    ] {
        let run = folder.fsac(&format!("explain a.fsa {flags}"));
        assert!(run.status == 0 && run.stderr.contains(warning), "{flags}: {}", run.stderr);
    }
}
