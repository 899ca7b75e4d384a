//! Lists with columns: what the user says is obeyed, and a guess is reported where it does not fit.

use fsac::{Compiler, Input};
use serde_json::json;

use crate::as_written::read;
use crate::support::Folder;

/// The rows as `word|value|weight`, of a list that gets no message.
#[track_caller]
fn rows(compiler: &Compiler, text: &str) -> Vec<String> {
    let mut rows = Vec::new();
    let problems = compiler.read_words(Input::text("a.txt", text), |entry| {
        let weight = entry.weight.map(|weight| weight.to_string()).unwrap_or_default();
        rows.push(format!("{}|{}|{weight}", entry.word, entry.value.unwrap_or_default()));
        Ok(())
    });
    assert!(problems.is_empty(), "{text:?}: {problems:?}");
    rows
}

#[test]
fn rows_may_lack_optional_fields() {
    for text in [
        "pear 5 n\nplum 2 n\nkiwi",
        "pear n\nplum\nkiwi",
        "pear 5\nplum 2 n\nkiwi 3",
        "pear,5\nplum\nkiwi",
        "kiwi\npear;fruit;5\nplum;fruit",
        "pear|5\nkiwi\nplum",
    ] {
        read("a.txt --column 1", text).gives(&["kiwi", "pear", "plum"]).silently();
    }
    read("a.txt --column 1", "new york\nrome\n").gives(&["new", "rome"]).warns(&["a.txt:1", "--separator"]);
    read("a.txt --column 1", "ash\nelm\noak\n3 pines\n").gives(&["ash", "elm", "oak", "3"]).warns(&["a.txt:4"]);
    read("a.txt --separator tab", "new york\nrome\n").gives(&["new york", "rome"]).silently();
    read("a.txt --value-column 2", "pear,n\nkiwi\n").gives(&["pear", "kiwi"]).warns(&["a.txt:2", "lacks"]);
    read("a.txt --column 2", "1,pear\n2\n3\n4\n").fails(&["a.txt:2", "no column 2", "2 more lines"]);
}

#[test]
fn an_unusual_delimiter_is_said_and_can_be_named() {
    for sign in [":", "$", "=", "::", "~", "→", "/", "#", "·", "_", "；"] {
        let text = format!("sun{sign}12\nsky{sign}5\n");
        read("a.txt --column 1", &text).warns(&["--separator", sign, "1 more line"]);
        read("a.txt --column 2", &text).fails(&["no column 2", "--separator", sign]);
        read(&format!("a.txt --separator {sign}"), &text).gives(&["sun", "sky"]).silently();
    }
    for text in ["sun: 12\nsky: 5\n", "new moon:12\nred sun:5\n", "sun:12\nsky\nsea\n", "sun : 12\nsky : 5\n"] {
        read("a.txt --column 1", text).warns(&["--separator :"]);
    }
    read("a.txt --column 1", "well-known\no'clock\netc.\n").silently();
}

#[test]
fn a_guess_is_checked_against_the_lines_after_its_sample() {
    let late = |row: &str, odd: &str| read("a.txt --column 1", row.repeat(20_000) + &odd.repeat(3));
    for (row, odd) in [("oak\n", "elm 5\n"), ("oak,1\n", "elm;5\n"), ("oak 1 n\n", "red elm 5 n\n")] {
        late(row, odd).warns(&["a.txt:20001", "2 more lines"]);
    }
    read("a.txt --column 1", "oak,1\n".repeat(20_000) + "Total,20000\n").warns(&["a.txt:20001", "note"]);
}

#[test]
fn an_entry_of_two_words_is_read_or_said() {
    let words = ["sun", "new moon", "sea"];
    read("a.txt --column 2", "1 sun 700\n2 new moon 4\n3 sea 3").gives(&words).silently();
    read("a.txt --column 1", "sun 700 0.9\nnew moon 4 0.1\nsea 3 0.1").gives(&words).silently();
    for text in ["sun 7 n\nnew moon 4 n\nsea 3 n", "sun star\nnew moon phase\nsea water", "sun N 7\nsea N 3"] {
        read("a.txt --column 1", text).warns(&["where the word ends", "--separator"]);
    }
    read("a.txt --column 1", "Rome,4\nWashington, D.C.,5\nOslo,1").warns(&["a.txt:2"]);
}

#[test]
fn a_value_may_be_the_rest_of_the_line_or_several_columns() {
    let sounds = "cat K AE1 T\nox AA1 K S\n";
    for text in [sounds, "cat small pet\nox large animal\n"] {
        read("a.txt --column 1 --value-column 2", text).warns(&["--value-column 2-"]);
    }
    let values = |columns: &str| Compiler::new().value_columns(columns).unwrap();
    assert_eq!(rows(&values("2-"), sounds), ["cat|K AE1 T|", "ox|AA1 K S|"]);
    assert_eq!(rows(&values("2").separator("space"), sounds), ["cat|K|", "ox|AA1|"]);
    assert_eq!(rows(&values("2,4"), sounds), ["cat|K\tT|", "ox|AA1\tS|"]);
    assert_eq!(rows(&values("3-4"), sounds), ["cat|AE1\tT|", "ox|K\tS|"]);
    assert_eq!(rows(&values("2-"), "cat,small, furry,,\nox,\"a,b\",,\n"), ["cat|small, furry|", "ox|a,b|"]);
    for columns in ["0", "3-2", "-2", "2,", "x"] {
        read(&format!("a.txt --value-column={columns}"), sounds).fails(&["--value-column"]);
    }
}

#[test]
fn a_count_that_is_grouped_with_spaces_is_said() {
    for text in ["sun 1 234\nsky 987\n", "sun 1 234\nsky 2 987\n", "sun 1 234\nsea 1 000 000\nsky 987\n"] {
        read("a.txt --column 1 --weight-column 2", text).warns(&["a.txt:1", "--separator space --weight-column 2-"]);
        assert_eq!(rows(&Compiler::new().separator("space").weight_columns("2-").unwrap(), text)[0], "sun||1234");
    }
    assert_eq!(rows(&Compiler::new().weight_column(2), "sun 12 345\nsky 7 12"), ["sun||12", "sky||7"]);
    assert_eq!(rows(&Compiler::new().weight_column(2), "sun\t1 234\nsky\t2\u{202f}000"), ["sun||1234", "sky||2000"]);
}

#[test]
fn weights_are_read_as_they_are_published() {
    let weights = |compiler: Compiler, weights: &str| {
        let text: String = weights.split(' ').map(|weight| format!("w\t{weight}\n")).collect();
        rows(&compiler.weight_column(2), &text).join(" ").replace("w||", "")
    };
    let scaled = |factor| Compiler::new().weight_scale(factor).unwrap();
    assert_eq!(weights(Compiler::new(), "12.00 1,234 1e+06 1'000 1,23,456 0"), "12 1234 1000000 1000 123456 0");
    assert_eq!(weights(Compiler::new(), "1.234.567 12.345 7,00"), "1234567 12345 7");
    assert_eq!(weights(Compiler::new(), "18446744073709551615"), u64::MAX.to_string());
    assert_eq!(weights(scaled(100.0), "0.5 0.285 1e-5 1e-300 0.0 1,234 .25"), "50 29 1 1 0 123400 25");
    assert_eq!(weights(scaled(1000.0), "1,234 0,5"), "1234 500");
    assert_eq!(weights(scaled(0.001), "18446744073709551616"), "18446744073709552");

    let run = Folder::with("a.tsv", "a\t0.5\nb\t12.00\nc\t0.25\nd\t1e-5\n").fsac("info a.tsv --weight-column 2");
    assert_eq!(run.stderr.matches("error").count(), 1, "{}", run.stderr);
    run.refused(&["a.tsv:1", "2 more lines", "--weight-scale"]);
    read("a.tsv --weight-column 2 --weight-scale 1e30", "a\t1\n").fails(&["the largest"]);
    read("a.tsv --weight-column 2 --weight-scale 0", "a\t1\n").fails(&["above 0"]);
    read("a.tsv --column 1 --weight-scale 10", "a\t1\n").warns(&["no effect"]);
}

#[test]
fn a_field_that_begins_like_a_comment_is_kept_or_said() {
    read("a.txt --column 2 --comment #", "# tags\n1\tcat # pet\n2\t#tag\t# new\n").gives(&["cat", "#tag"]).silently();
    assert_eq!(rows(&Compiler::new().value_column(2).comment("#"), "red\t#f00\t#x\n"), ["red|#f00|"]);
    for text in ["1 cat\n2 #tag\n", "1, cat\n2, #tag\n", "1\tcat\n2\t# tag\n"] {
        read("a.txt --column 2 --comment #", text).gives(&["cat"]).warns(&["a.txt:2", "comment"]);
    }
}

#[test]
fn lines_that_hold_no_entry_are_no_words() {
    for (column, text) in [
        (1, "tree | m\n--- | ---\noak | 4\nelm | 2\n"),
        (2, "| tree | m |\n|:-|-:|\n| oak | 4 |\n| elm | 2 |\n"),
        (2, "+------+---+\n| tree | m |\n+------+---+\n| oak  | 4 |\n| elm  | 2 |\n+------+---+\n"),
        (1, "tree  kind\n====  ====\noak   tall\nelm   wide\n"),
    ] {
        read(&format!("a.txt --column {column} --header"), text).gives(&["oak", "elm"]).silently();
    }
    read("a.txt --column 1", "tree | kind\n--- | ---\noak | tall\n").warns(&["--header"]);
    read("a.txt", "| oak | 4 |\n| elm | 2 |\n").warns(&["--column 2"]);
    read("a.txt --column 2", "      7 \n      4 oak\n      2 1984\n").gives(&["oak", "1984"]).silently();
    read("a.txt --column 1", " 7\noak 4\n1984 2\n").gives(&["oak", "1984"]).silently();
}

#[test]
fn named_tabs_take_each_field_exactly() {
    let compiler = Compiler::new().separator("tab").value_column(2).weight_column(3);
    let text = "sep=;\t\"a\"\t1\n\"x\"\t b \t2\n\"open\t\t0\nshut\"\t\"\t3\n---\t---\t4\n```\ta,b\t5\n";
    let expected = ["sep=;|\"a\"|1", "\"x\"| b |2", "\"open||0", "shut\"|\"|3", "---|---|4", "```|a,b|5"];
    assert_eq!(rows(&compiler, text), expected);
    read("a.txt --separator tab", "oak \t1\n").gives(&["oak "]).warns(&["white space"]);
    read("a.txt --separator ,", "\"oak, red\",a;b\nelm,c;d\n").gives(&["oak, red", "elm"]).silently();
}

#[test]
fn info_shows_how_a_list_was_read() {
    let folder = Folder::with("a.txt", "# trees\ntree;kind;m\n\noak;tall;40\nelm;;25\n");
    let flags = "a.txt --header --comment # --value-column 2 --weight-column 3";
    let entries = json!([{"word": "oak", "value": "tall", "weight": 40}, {"word": "elm", "value": null, "weight": 25}]);
    let expected = json!({
        "separator": ";", "guessed": true, "columns": 3, "skipped_lines": 2, "first_skipped": [1, 2],
        "first_entries": entries,
    });
    assert_eq!(folder.info(flags)["list"], expected);
    let expected = "separator    `;` (guessed)\ncolumns      3\nskipped      lines 1, 2\n\
                    first rows   `oak`, value `tall`, weight 40\n             `elm`, weight 25\n";
    assert!(folder.fsac(&format!("info {flags}")).ok().ends_with(expected));
    folder.write("b.txt", "d\nc\nb\na\n");
    let plain = &folder.info("b.txt")["list"];
    assert_eq!((&plain["separator"], &plain["first_entries"][2]["word"]), (&json!(null), &json!("b")));
    assert_eq!(folder.info("specs/forms.fsa").get("list"), None);
}
