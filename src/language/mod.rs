//! The natural languages that fsac writes lessons and alt texts in.
//!
//! A language is one text file of `key = text` lines, named after its code. `en.txt` describes the notation.
//! The file holds every sentence and the plural rule, so no other code depends on the language.

mod plural;
mod template;

use std::collections::BTreeMap;

use plural::PluralRule;
pub use template::{Piece, pieces};

use crate::automaton::{OnceCache, choices};

/// Defines [`Language`], with each value's file built into the program and parsed at its first use.
macro_rules! languages {
    ($(#[doc = $own_name:tt] $value:ident = $code:literal,)+) => {
        choices! {
            /// The language of a lesson, and of a figure's alt text.
            pub enum Language {
                $(#[doc = $own_name] $value = $code,)+
            }
            default English
        }

        impl Language {
            pub(crate) fn file(self) -> &'static LanguageFile {
                match self {
                    $(Self::$value => {
                        const TEXT: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/language/", $code, ".txt"));
                        static FILE: OnceCache<LanguageFile> = OnceCache::new();
                        FILE.get_or_init(|| LanguageFile::parse(TEXT))
                    })+
                }
            }
        }
    };
}

// `build.rs` writes a call of `languages!` with a value for each file of this folder.
include!(concat!(env!("OUT_DIR"), "/languages.rs"));

/// A parsed language file.
pub struct LanguageFile {
    /// The template of each key.
    pub entries: BTreeMap<&'static str, &'static str>,
    plural: PluralRule,
}

impl LanguageFile {
    fn parse(text: &'static str) -> Self {
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        let mut entries: BTreeMap<_, _> = lines.filter_map(|line| line.split_once(" = ")).collect();
        let plural = entries.remove("plural").and_then(PluralRule::parse);
        Self { entries, plural: plural.expect("a language file has a well-formed entry `plural`") }
    }

    /// Picks the form for `count` from `forms`, which are separated by `|`. What is no whole number takes the form
    /// for all other numbers. If the form is missing, the last one stands in for it.
    pub fn plural_form<'a>(&self, count: &str, forms: &'a str) -> &'a str {
        forms.split('|').take(self.plural.form_index(count.parse().ok()) + 1).last().unwrap_or_default()
    }

    /// The entry `key` as plain text, with its placeholders filled in from `values`.
    pub fn format(&self, key: &str, values: &[(&str, &str)]) -> String {
        let value = |name| values.iter().find(|(known, _)| *known == name).map_or("", |(_, value)| value);
        let text = |piece| match piece {
            Piece::Text(text) => text,
            Piece::Value(name) => value(name),
            Piece::Plural { count, forms } => self.plural_form(value(count), forms),
            Piece::Reference(key) => self.entries[key],
        };
        pieces(self.entries[key]).map(text).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::LanguageFile;

    #[test]
    fn a_file_alone_gives_a_language_with_three_plural_forms() {
        let file = LanguageFile::parse("plural = n = 1 | n = 2..4\nsize = {count} {count|stav|stavy|stavů}");
        let sizes = ["1", "3", "5", "1,5"].map(|count| file.format("size", &[("count", count)]));
        assert_eq!(sizes, ["1 stav", "3 stavy", "5 stavů", "1,5 stavů"]);
        assert_eq!(file.plural_form("5", "one|other"), "other");
    }
}
