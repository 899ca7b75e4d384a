//! The structure that a PDF gives to screen readers, as Poppler reads it.

use std::collections::BTreeSet;

use super::{LESSONS, flowed, tables};
use crate::support::{Folder, Run};

/// A structure element.
struct Element {
    /// How many elements enclose it.
    depth: usize,
    /// Its structure type, such as `H2`.
    kind: String,
    /// The text within it, that of nested elements included.
    text: String,
}

/// The elements of the PDF that a command writes, in reading order, and the file's bytes as text.
fn structure(command: &str) -> (Vec<Element>, String) {
    let folder = Folder::new();
    folder.fsac(&format!("{command} -o a.pdf")).ok();
    let run = Run::of(folder.command("pdfinfo").args(["-struct-text", "a.pdf"]), b"");
    assert_eq!(run.stderr, "", "{command}");
    let (mut elements, mut open) = (Vec::<Element>::new(), Vec::new());
    // A line is an attribute, a piece of text in quotes, or an element.
    for line in run.ok().lines().filter(|line| !line.trim_start().starts_with('/')) {
        let content = line.trim_start();
        open.truncate((line.len() - content.len()) / 2);
        if let Some(text) = content.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            open.iter().for_each(|&index: &usize| elements[index].text += text);
        } else {
            let kind = content.split([' ', ':']).next().unwrap().to_owned();
            elements.push(Element { depth: open.len(), kind, text: String::new() });
            open.push(elements.len() - 1);
        }
    }
    (elements, String::from_utf8_lossy(&folder.read("a.pdf")).into_owned())
}

/// The texts of the elements of some kinds.
fn texts(elements: &[Element], kinds: &[&str]) -> Vec<String> {
    elements.iter().filter(|element| kinds.contains(&&*element.kind)).map(|element| flowed(&element.text)).collect()
}

/// The language that the document's catalog gives.
fn language(pdf: &str) -> &str {
    let catalog = pdf.split_once("/Catalog").unwrap().1;
    catalog.split_once("/Lang").unwrap().1.split(['(', ')']).nth(1).unwrap()
}

#[test]
#[ignore = "needs pdfinfo"]
fn a_table_is_read_row_by_row_with_its_headers() {
    let lesson = "explain specs/ends_in_abb.fsa --algorithm powerset --steps 1-";
    let expected = tables(&Folder::new().fsac(lesson).ok()).pop().unwrap();
    for format in ["pdf", "slides"] {
        let (elements, _) = structure(&format!("{lesson} --emit {format}"));
        let table = elements.rsplit(|element| element.kind == "Table").next().unwrap();
        let rows: Vec<_> = table.split(|element| element.kind == "TR").skip(1).collect();
        // The text format joins the signs of start and final states to the state's name.
        let joined = |row: &[String]| flowed(&row.join(" "));
        let found: Vec<_> = rows.iter().map(|row| joined(&texts(row, &["TH", "TD"]))).collect();
        assert_eq!(found, expected.iter().map(|row| joined(row)).collect::<Vec<_>>(), "{format}");
        assert_eq!(joined(&texts(rows[0], &["TH"])), found[0]);
        for (row, cells) in rows.iter().zip(&expected).skip(1) {
            assert_eq!((joined(&texts(row, &["TH"])), &texts(row, &["TD"])[..]), (cells[0].clone(), &cells[1..]));
        }
    }
}

#[test]
#[ignore = "needs pdfinfo"]
fn headings_paragraphs_and_lists_have_the_text_of_the_web_page() {
    let lesson = "explain specs/endings.fsa --algorithm determinize --steps 1- --lang de";
    let (elements, _) = structure(&format!("{lesson} --emit pdf"));
    let page = Folder::new().fsac(&format!("{lesson} --emit html")).ok();
    let markup = regex::Regex::new("<[^>]*>").unwrap();
    for (tag, kinds) in [("h2", &["H2", "H3"][..]), ("p", &["P"]), ("li", &["LBody"])] {
        let pattern = regex::Regex::new(&format!("<{tag}>(.*)</{tag}>")).unwrap();
        let expected: Vec<_> = pattern.captures_iter(&page).map(|it| flowed(&markup.replace_all(&it[1], ""))).collect();
        assert!(!expected.is_empty(), "{tag}");
        let mut found = texts(&elements, kinds).into_iter();
        // The web page repeats text where a step takes several slides.
        let mut seen = BTreeSet::new();
        for text in expected.into_iter().filter(|text| seen.insert(text.clone())) {
            assert!(found.any(|other| other == text), "{text:?} is missing or out of order");
        }
    }
}

#[test]
#[ignore = "needs pdfinfo"]
fn every_lesson_is_well_nested_and_names_its_language() {
    let editions = ["--emit pdf", "--emit slides"].into_iter().cycle();
    let commands = LESSONS.iter().zip(editions).map(|((_, args), edition)| format!("explain {args} {edition}"));
    let sheet = "explain specs/endings.fsa --blank --points 5".to_owned();
    for (command, code) in commands.chain([sheet]).zip(["de", "en", "en"].into_iter().cycle()) {
        let (elements, pdf) = structure(&format!("{command} --lang {code}"));
        assert_eq!(language(&pdf), code);
        assert_eq!((&*elements[1].kind, texts(&elements, &["H1"]).len()), ("H1", 1), "{command}");
        for (index, element) in elements.iter().enumerate().skip(1) {
            let parent = elements[..index].iter().rfind(|parent| parent.depth < element.depth).unwrap();
            let expected = match &*element.kind {
                "TR" => "Table",
                "TH" | "TD" => "TR",
                "LI" => "L",
                "Lbl" | "LBody" => "LI",
                _ => "Document",
            };
            assert_eq!(parent.kind, expected, "{command}: {}", element.kind);
        }
        // Page numbers are no content.
        assert!(!texts(&elements, &["P"]).iter().any(|text| text.starts_with("1 / ")), "{command}");
    }
}

#[test]
#[ignore = "needs pdfinfo"]
fn a_single_figure_has_alt_text_in_its_language() {
    for code in ["en", "de"] {
        let (elements, pdf) = structure(&format!("compile specs/endings.fsa --stage all --lang {code}"));
        assert_eq!(language(&pdf), code);
        assert_eq!((texts(&elements, &["Figure"]).len(), pdf.matches(&format!("/Lang({code})/Alt")).count()), (5, 5));
    }
}
