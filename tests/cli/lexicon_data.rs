//! Values, weights, suggestions and scans from the command line. `tests/library` checks the answers at random.

use crate::support::Folder;

const COLUMNS: &str = "--header --column 1 --value-column 2 --weight-column 3";

fn with_forms() -> Folder {
    let rows = "form;lemma;count\r\nsaw;see;7\r\nSäge;\"sä;ge\";1\r\nsee;;9\r\nsaw; saw ;4.0\r\nsaw;see;0\r\n";
    let folder = Folder::with("forms.csv", rows);
    folder.fsac(&format!("compile forms.csv {COLUMNS} -o forms.fsb")).ok();
    folder
}

#[test]
fn a_list_answers_as_its_table_does() {
    let folder = with_forms();
    for file in ["forms.fsb".into(), format!("forms.csv {COLUMNS}")] {
        let answer = |command: &str, rest: &str| folder.fsac(&format!("{command} {file} {rest}"));
        assert_eq!(answer("get", "saw see").ok(), "saw\tsee\nsaw\tsaw\n");
        assert_eq!(answer("get", "sage --fold case,accents").ok(), "Säge\tsä;ge\n");
        assert_eq!(answer("run", "SAW --fold case").ok(), "accept\tsaw\n");
        assert_eq!(answer("words", "--top 2").ok(), "saw\nsee\n");
        assert_eq!(
            answer("words", "--near sga --as-prefix --transpositions --fold case,accents --top 9").ok(),
            "saw\nSäge\n"
        );
        assert_eq!(answer("index", "see").ok(), "2\n");
        let missing = folder.pipe(&format!("get {file}"), "sew\nSäge\n");
        assert_eq!((missing.status, &*missing.stdout, missing.stderr.contains("sew")), (1, "Säge\tsä;ge\n", true));
    }
}

#[test]
fn only_data_and_ranks_make_version_2_and_no_output_loses_data_in_silence() {
    let folder = with_forms();
    let version = |args: &str| {
        folder.fsac(&format!("compile {args} -o out.fsb")).ok();
        folder.read("out.fsb")[8]
    };
    assert_eq!(["forms.csv --column 1 --header", "specs/forms.fsa --ranks", "forms.fsb"].map(version), [1, 2, 2]);
    assert_eq!(folder.read("out.fsb"), folder.read("forms.fsb"));
    for output in ["out.rs", "out.svg", "out.fsb --stage trie"] {
        let run = folder.fsac(&format!("compile forms.fsb -o {output}"));
        assert!(run.status == 0 && run.stderr.contains("not their values and weights"), "{output}");
    }
    folder.fsac("compile forms.fsb --reverse").refused(&["cannot be reversed"]);
    folder.fsac("compile specs/endings.fsa --ranks --complete -o out.fsb").refused(&["without a trap"]);
    folder.write("loop.fsa", "regex loop { match a* }");
    folder.fsac("compile loop.fsa --ranks -o out.fsb").refused(&["infinite"]);
}

#[test]
fn a_bad_weight_or_a_missing_column_is_located() {
    let folder = with_forms();
    folder.fsac("info forms.csv --column 1 --weight-column 3").refused(&[
        "forms.csv:1",
        "`count` is no weight",
        "--header",
    ]);
    for weight in ["-1", "1.5", "1.000", "1 20", "", "18446744073709551616"] {
        folder.write("bad.tsv", format!("a\t1\nb\t{weight}\nc\t2\n"));
        folder.fsac("info bad.tsv --column 1 --weight-column 2").refused(&["bad.tsv:2", "weight"]);
    }
    folder.fsac("info forms.csv --column 1 --value-column 4").refused(&["no column 4", "--value-column"]);
}

#[test]
fn an_edited_table_equals_a_fresh_build() {
    let folder = with_forms();
    folder.write("new.csv", "form,lemma,count\nsee,see,1\nsew,sew,2\n");
    folder.write("old.csv", "form,lemma,count\nsaw,see,0\nSäge,sä;ge,0\n");
    folder.fsac(&format!("edit forms.fsb --insert-from new.csv --delete-from old.csv --insert a {COLUMNS}")).ok();
    folder.write("all.csv", "form,lemma,count\nsew,sew,2\nsaw,saw,11\nsee,see,10\na,,0\n");
    folder.fsac(&format!("compile all.csv {COLUMNS} -o forms.fsb --check")).ok();
}

#[test]
fn a_table_is_a_source_of_words_values_and_weights() {
    let folder = with_forms();
    folder.write("copy.fsa", "lexicon copy { include forms.fsb }");
    folder.fsac("compile copy.fsa -o forms.fsb --check").ok();
    let edited = "lexicon l { words sew; include forms.fsb; delete saw, Säge; insert saw }";
    folder.write("edited.fsa", edited);
    folder.write("edited.csv", "form,lemma,count\nsew,,0\nsee,,9\nsaw,,0\n");
    assert_eq!(folder.fsac("words edited.fsa --top 1").ok(), "see\n");
    assert_eq!(folder.fsac("get edited.fsa saw").stdout, folder.fsac(&format!("get edited.csv {COLUMNS} saw")).stdout);

    folder.pipe("compile - -o other.fsb", "see\n").ok();
    folder.fsac("edit other.fsb --insert-from forms.fsb").ok();
    assert_eq!(folder.read("other.fsb"), folder.read("forms.fsb"));
    folder.pipe("compile - -o plain.fsb", "saw\nsew\n").ok();
    folder.pipe("edit other.fsb --delete-from -", folder.read("plain.fsb")).ok();
    assert_eq!(folder.fsac("words other.fsb").ok(), "Säge\nsee\n");

    for (expression, refusal) in [("a*", "infinitely many"), ("[a-z]{20}", "--max-transitions")] {
        folder.pipe("compile - --from match -o large.fsb", expression).ok();
        folder.fsac("edit other.fsb --insert-from large.fsb").refused(&["large.fsb", refusal]);
    }
    folder.write("cut.fsb", &folder.read("forms.fsb")[..40]);
    folder.pipe("info -", "lexicon l { include cut.fsb }").refused(&["cut.fsb"]);
}

#[test]
fn a_scan_counts_the_characters_of_the_text_as_it_is() {
    let folder = Folder::with("words.txt", "né\nnée\n");
    folder.write("digits.fsa", "regex digits { match [0-9]+ }");
    let text = "\u{FEFF}😀\r\nne\u{301}e 42";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [text.as_bytes(), &utf16] {
        assert_eq!(folder.pipe("scan words.txt", text).ok(), "3\t7\tnée\n");
        assert_eq!(folder.pipe("scan words.txt - --overlapping", text).ok(), "3\t6\tné\n3\t7\tnée\n");
        assert_eq!(folder.pipe("scan digits.fsa", text).ok(), "8\t10\t42\n");
    }
    let none = folder.pipe("scan words.txt --whole-words --max-input 70k", "nés".repeat(50_000));
    assert_eq!((none.status, &*none.stdout, &*none.stderr), (1, "", ""));
    folder.pipe("scan -", "a").refused(&["both"]);
}

#[test]
fn test_words_for_a_sheet_depend_on_the_seed_alone() {
    let folder = Folder::with("task.fsa", "regex task { match (a|b)* abb }");
    assert_eq!(folder.fsac("words task.fsa --length 4").ok(), "aabb\nbabb\n");
    assert_eq!(folder.fsac("words task.fsa --rejected --limit 4").ok(), "\na\nb\naa\n");
    // Sheets that were made with a seed must come out the same in every release.
    assert_eq!(folder.fsac("words task.fsa --length 6 --random 3 --seed 1").ok(), "aababb\naaaabb\nabaabb\n");
    let all = folder.fsac("words task.fsa --length 3 --rejected --random 9");
    assert!(all.stdout.lines().count() == 7 && all.stderr.contains("--seed") && all.stderr.contains("all of them"));
    folder.fsac("words task.fsa --random 3").refused(&["infinitely many", "--length"]);
}

#[test]
fn a_pattern_may_end_within_a_letter_that_folds_to_two() {
    let folder = Folder::with("a.txt", "Straße\nMaß\nMast\n");
    assert_eq!(folder.fsac("words a.txt --fold case --prefix stras").ok(), "Straße\n");
    assert_eq!(folder.fsac("words a.txt --fold case --like *s").ok(), "Maß\n");
    assert_eq!(folder.fsac("words a.txt --fold case --like mas?").ok(), "Mast\n");
}

#[test]
fn a_blank_line_is_no_missing_word_and_a_value_no_deleted_word() {
    let folder = with_forms();
    assert_eq!(folder.pipe("get forms.fsb", "\nSäge\n\n").ok(), "Säge\tsä;ge\n");
    let said = folder.pipe("edit forms.fsb --delete-from - --column 1 --value-column 2", "saw,see\n").stderr;
    assert!(said.contains("deleted 0; 1 edit changed only a value"), "{said}");
    assert_eq!(folder.fsac("get forms.fsb saw").ok(), "saw\tsaw\n");
}
