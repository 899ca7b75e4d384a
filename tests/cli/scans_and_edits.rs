//! Scans of texts that are not clean, and edits of values and weights.

use crate::support::Folder;

#[test]
fn a_stray_byte_in_a_scanned_text_is_said_once() {
    let folder = Folder::with("words.txt", "Köln\n");
    let filler = "ü\n".repeat(50_000);
    let utf8 =
        [filler.as_bytes(), b"caf\xE9 ", "Köln ".as_bytes(), filler.as_bytes(), b"\xFF", "Köln".as_bytes(), b"\xC3"];
    let utf16 = [0xFEFF, 0xD800].into_iter().chain("Köln".encode_utf16()).flat_map(u16::to_le_bytes);
    for (text, matches, line) in [
        (utf8.concat(), "100005\t100009\tKöln\n200011\t200015\tKöln\n", "line 50001 "),
        ([b"\xE9 ", "Köln".as_bytes()].concat(), "2\t6\tKöln\n", "line 1 "),
        (utf16.collect(), "1\t5\tKöln\n", "line 1 "),
    ] {
        folder.write("text.txt", text);
        let scanned = folder.fsac("scan words.txt text.txt");
        assert!(
            scanned.stderr.contains(line) && scanned.stderr.matches("not valid").count() == 1,
            "{}",
            scanned.stderr
        );
        assert_eq!(scanned.ok(), matches);
    }
}

/// With a search or a copy of the word's values for each row, these edits would take 10⁹ steps.
#[test]
fn many_values_of_one_word_are_edited_in_linear_time() {
    let rows = |numbers: std::ops::Range<u32>| numbers.map(|number| format!("w,v{number},1\n")).collect::<String>();
    let folder = Folder::with("all.csv", rows(0..20_000));
    folder.write("more.csv", rows(10_000..40_000));
    folder.write("most.csv", rows(1..39_999));
    let columns = "--value-column 2 --weight-column 3";
    folder.fsac(&format!("compile all.csv {columns} -o w.fsb")).ok();
    folder.fsac(&format!("edit w.fsb --insert-from more.csv --delete-from most.csv {columns}")).ok();
    assert_eq!(folder.fsac("get w.fsb w").ok(), "w\tv0\nw\tv39999\n");
}

#[test]
fn a_scan_prints_values_and_finds_names_across_lines() {
    let folder = Folder::with("places.csv", "New York,city\nNew York,state\nUlm,\n");
    let scanned = folder.pipe("scan places.csv --value-column 2 --values --fold space", "in New\r\n  York, Ulm");
    assert_eq!(scanned.ok(), "3\t14\tNew York\tcity\tstate\n16\t19\tUlm\n");
    assert!(folder.pipe("scan places.csv --column 1 --values", "Ulm").stderr.contains("have no values"));
}

#[test]
fn an_export_compiles_to_the_same_bytes() {
    let folder = Folder::with("forms.csv", "saw,see,7\nsaw,\"a, \"\"b\"\"\",4\nsee,,0\nNew York,#1,2\n");
    for (columns, flags) in [
        ("--value-column 2 --weight-column 3", "--values --weights"),
        ("--value-column 2", "--values"),
        ("--weight-column 3", "--weights"),
    ] {
        folder.fsac(&format!("compile forms.csv {columns} -o forms.fsb")).ok();
        let export = folder.fsac(&format!("words forms.fsb {flags}"));
        assert_eq!(export.stderr, "");
        folder.write("export.txt", export.ok());
        let columns = columns.replace("3", if flags == "--weights" { "2" } else { "3" });
        folder.fsac(&format!("compile export.txt {columns} -o again.fsb")).ok();
        assert_eq!(folder.read("again.fsb"), folder.read("forms.fsb"), "{flags}");
    }
    folder.write("tabs.csv", "sep=,\na,\"x\ty\",1\nb,\"x\ty\",1\n");
    let export = folder.fsac("words tabs.csv --value-column 2 --weight-column 3 --values --weights");
    assert_eq!(export.stderr.matches("will not read back").count(), 1, "{}", export.stderr);
}

#[test]
fn an_edit_sets_weights() {
    let folder = Folder::with("counts.csv", "a,5\nb,6\nc,7\n");
    folder.write("new.csv", "b,1\nd,2\nb,1\n");
    folder.fsac("compile counts.csv --weight-column 2 -o w.fsb").ok();
    folder.fsac("edit w.fsb --set-weight a 9 --delete c --set-weight c 3 --set-weight a 0").ok();
    folder.fsac("edit w.fsb --set-weights-from new.csv --weight-column 2").ok();
    assert_eq!(folder.fsac("words w.fsb --weights").ok(), "a\t0\nb\t2\nc\t3\nd\t2\n");
    folder.fsac("edit w.fsb --set-weight 3 a").refused(&["a word and then a whole number"]);
    folder.fsac("edit w.fsb --set-weights-from new.csv --column 1").refused(&["`b` has no weight"]);
}
