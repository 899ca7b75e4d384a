use std::collections::BTreeSet;
use std::path::Path;

use super::{Language, Phrasebook};
use crate::automaton::Choice;
use crate::explain::notation::name;
use crate::explain::phrase::say;
use crate::explain::text::Style;
use crate::language::{Piece, pieces};

/// The placeholders whose values are shown, and not merely counted.
fn shown_values(template: &str) -> BTreeSet<&str> {
    pieces(template).filter_map(|piece| if let Piece::Value(name) = piece { Some(name) } else { None }).collect()
}

fn code_beneath(folder: &Path) -> String {
    let read = |path: &Path| match path.extension() {
        None => code_beneath(path),
        Some(extension) if extension == "rs" && !path.ends_with("phrase.rs") => std::fs::read_to_string(path).unwrap(),
        Some(_) => String::new(),
    };
    std::fs::read_dir(folder).unwrap().map(|entry| read(&entry.unwrap().path())).collect()
}

#[test]
fn each_language_has_just_the_entries_that_the_code_uses() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let code = code_beneath(&source.join("explain")) + &code_beneath(&source.join("figure"));
    let call = regex::Regex::new(r#"say!\(\s*"([^"]+)"|"(alt\.[a-z-]+)""#).unwrap();
    for &language in Language::ALL {
        let entries = &language.file().entries;
        let mut used: BTreeSet<&str> = call.captures_iter(&code).map(|found| found.extract::<1>().1[0]).collect();
        let placeholders = entries.values().flat_map(|template| pieces(template));
        used.extend(placeholders.filter_map(|piece| if let Piece::Reference(key) = piece { Some(key) } else { None }));
        let known: BTreeSet<&str> = entries.keys().copied().collect();
        let odd: Vec<_> = used.symmetric_difference(&known).collect();
        assert!(odd.is_empty(), "missing or unused in {}: {odd:?}", language.name());
    }
}

#[test]
fn translations_show_the_same_values() {
    let english = &Language::English.file().entries;
    for &language in Language::ALL {
        for (key, template) in &language.file().entries {
            assert_eq!(shown_values(template), shown_values(english[key]), "{key} in {}", language.name());
            assert_eq!(template.matches("//").count(), english[key].matches("//").count(), "{key}");
            assert_eq!(template.matches('*').count() % 2, 0, "{key} in {}", language.name());
        }
    }
}

#[test]
fn counts_choose_their_forms() {
    let size = say!("size", states = 1, transitions = 2);
    assert_eq!(Phrasebook::of(Language::English, None).text(&size).plain(), "1 state and 2 transitions");
    assert_eq!(Phrasebook::of(Language::German, None).text(&size).plain(), "1 Zustand und 2 Übergänge");
}

#[test]
fn values_are_never_read_as_templates() {
    let text = Phrasebook::of(Language::English, None).text(&say!("and", first = name("*{last}*"), last = name("b")));
    assert_eq!(text.plain(), "*{last}* and b");
    assert_eq!(text.0[0].style, Style::Name);
}
