//! Files as other tools save them.

use std::io::Write;

use super::read;
use crate::support::Folder;

/// An Automatarium project with two states, and a transition between them for each label.
fn project(kind: &str, labels: &[&str]) -> String {
    let transition = |label: &&str| format!(r#"{{"id": 0, "from": 4, "to": 7, "read": "{label}"}}"#);
    format!(
        r#"{{"projectType": "{kind}", "states": [{{"x": 30, "y": 15, "isFinal": false, "id": 4}},
        {{"x": 230, "y": 15, "isFinal": true, "id": 7, "name": "end"}}], "transitions": [{}], "initialState": 4,
        "config": {{"type": "{kind}", "statePrefix": "s"}}}}"#,
        labels.iter().map(transition).collect::<Vec<_>>().join(",")
    )
}

#[test]
fn automatariums_labels_are_choices() {
    read("a.ao", project("FSA", &["ab[y-A]", ""])).gives(&["a", "b", "y", "z", "A", ""]).silently();
    read("a.json", project("FSA", &["a,b"])).gives(&["a", ",", "b"]).warns(&["comma"]);
    read("a.json", project("FSA", &["λ"])).warns(&["empty"]);
    let excluding = project("FSA", &["!(a&b)"]).replace(r#"[{"id""#, r#"[{"from": 7, "to": 4, "read": "ac"}, {"id""#);
    let run = Folder::with("a.json", excluding).fsac("run a.json c b cac");
    assert_eq!((&*run.stdout, run.stderr.contains("ranges over")), ("accept\tc\nreject\tb\naccept\tcac\n", true));
    read("a.json", project("TM", &["a"])).fails(&["Turing machine"]);
    read("a.json", project("FSA", &["a"]).replace(r#"State": 4"#, r#"State": null"#)).fails(&["--start"]);
    let spec = Folder::with("a.json", project("FSA", &["a"])).fsac("compile a.json --stage source --emit fsa").ok();
    assert!(spec.contains("s4 -> end") && spec.contains("place end"), "{spec}");
}

#[test]
fn automatonsimulators_machines_are_read() {
    let save = |kind: &str, transitions: &str| {
        format!(
            r#"{{"type":"{kind}","{}":{{"transitions":{transitions},"startState":"start","acceptStates":["s1"]}},
            "states":{{"start":{{}},"s1":{{"isAccept":true,"top":90,"left":200,"displayId":"end"}}}},"transitions":[]}}"#,
            kind.to_lowercase()
        )
    };
    read("a.txt", save("DFA", r#"{"start":{"x":"s0","y":"s1"},"s0":{"z":"s1"}}"#)).gives(&["y", "xz"]).silently();
    read("a.json", save("NFA", r#"{"start":{"x":["s0","s1"],"ϵ":[]},"s0":{"":["s2"]},"s2":{"z":["s1"]}}"#))
        .gives(&["x", "xz"])
        .silently();
    read("a.json", save("PDA", "{}")).fails(&["pushdown"]);
    read("a.json", save("DFA", r#"{"start":{"x":1}}"#)).fails(&["`transitions`"]);
}

#[test]
fn matas_variables_may_have_names() {
    let file = |lines: &str| format!("@NFA-bits\n%Alphabet-auto\n%Final r\n{lines}\n");
    read("a.mata", file("%Initial q\nq (y & !x) r")).gives(&["01"]).silently();
    read("a.mata", file("%Initial q & r\nq a1 r")).gives(&["", "1"]).warns(&["as a list"]);
    let folder = Folder::with("a.mata", file("%Initial q\nq y r"));
    folder.write("b.mata", file("%Initial q\nq clock & y r"));
    assert!(folder.fsac("equiv a.mata b.mata").stderr.contains("clock, y"));
}

#[test]
fn zeros_after_gzip_data_are_padding() {
    let packed = |text: &str, padding: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        [encoder.finish().unwrap(), padding.to_vec()].concat()
    };
    read("a.txt.gz", packed("ant\n", &[0; 20_000])).gives(&["ant"]).silently();
    read("a.txt.gz", [packed("ant\n", &[0]), packed("bee\n", &[0; 3])].concat()).gives(&["ant", "bee"]).silently();
    read("a.txt.gz", packed("ant\n", b"\0\0more words")).fails(&["damaged"]);
    assert_eq!(Folder::with("a.txt", "ant\n").pipe("scan a.txt", packed("an ant", &[0; 9])).ok(), "3\t6\tant\n");
}
