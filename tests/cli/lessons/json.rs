//! A lesson as data.

use serde_json::Value;

use super::{LESSONS, MARKUP};
use crate::support::Folder;

fn lesson(folder: &Folder, args: &str) -> Value {
    serde_json::from_str(&folder.fsac(&format!("explain {args}")).ok()).unwrap()
}

fn pages(lesson: &Value) -> &[Value] {
    lesson["pages"].as_array().unwrap()
}

fn parts<'a>(pages: &'a [Value], kind: &'a str) -> impl Iterator<Item = &'a Value> {
    pages.iter().flat_map(|page| page["parts"].as_array().unwrap()).filter(move |part| part["kind"] == kind)
}

fn plain(text: &Value) -> String {
    text.as_array().into_iter().flatten().map(|span| span["text"].as_str().unwrap()).collect()
}

#[test]
fn the_keys_and_their_names_stay() {
    let folder = Folder::with("a.fsa", "dfa d { start p; final q; p -> q : a }");
    let editions = ["--steps 1", "--blank --points 2"];
    let written =
        editions.map(|flags| folder.fsac(&format!("explain a.fsa --states p q --emit json-text {flags}")).ok());
    insta::assert_snapshot!(written.concat().replace("{\"kind\"", "\n{\"kind\""));
}

#[test]
fn the_pages_are_those_of_the_text() {
    let folder = Folder::new();
    for (name, args) in LESSONS {
        let (data, text) =
            (lesson(&folder, &format!("{args} --emit json-text")), folder.fsac(&format!("explain {args}")).ok());
        let steps: Vec<&Value> = pages(&data).iter().filter(|page| page["kind"] == "step").collect();
        assert_eq!(steps.len(), text.matches("\nStep ").count(), "{name}");
        for (number, page) in (1..).zip(steps) {
            assert_eq!(page["step"], number, "{name}");
            assert!(
                super::flowed(&text).replace('`', "").contains(&format!("Step {number}. {}", plain(&page["title"]))),
                "{name}"
            );
        }
        assert_eq!(parts(pages(&data), "figure").count(), 0, "{name}");
    }
}

#[test]
fn a_figure_is_a_data_url_with_its_size_and_alt_text() {
    let folder = Folder::with("a.fsa", MARKUP);
    // The first bytes of each file, in base64.
    for (format, opening) in [
        ("json", "data:image/svg+xml;base64,PHN2"),
        ("json-pdf", "data:application/pdf;base64,JVBE"),
        ("json-png", "data:image/png;base64,iVBO"),
    ] {
        let data = lesson(&folder, &format!("a.fsa --steps 1 --lang de --emit {format}"));
        let step = pages(&data).iter().find(|page| page["step"] == 1).unwrap();
        let picture = &parts(std::slice::from_ref(step), "figure").next().unwrap()["picture"];
        assert!(picture["data"].as_str().unwrap().starts_with(opening), "{format}");
        assert!(picture["width"].as_f64() > Some(0.0) && picture["height"].as_f64() > Some(0.0));
        let alt = picture["alt"].as_str().unwrap();
        assert!(alt.starts_with("Zustandsdiagramm mit") && alt.contains("</script>"), "{alt}");
    }
}

#[test]
fn only_the_tables_to_fill_in_are_marked_as_blank() {
    let folder = Folder::new();
    let marks = |flag: &str| -> Vec<bool> {
        folder.fsac(&format!("explain specs/remainders.fsa {flag} -o a.json")).ok();
        let data: Value = serde_json::from_str(&folder.text("a.json")).unwrap();
        parts(pages(&data), "table").map(|table| table["isBlank"].as_bool().unwrap()).collect()
    };
    assert_eq!(marks("--blank"), [false, true, true]);
    assert_eq!(marks("--solution"), [false, false, false]);
}
