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
