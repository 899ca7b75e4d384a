//! Turns phrases into text, with the entries of a language file and of a course's own terms.

mod empty_word;
mod terms;
#[cfg(test)]
mod tests;

pub use empty_word::with_empty_word_letter;
pub use terms::Terms;

use super::code::CodeLine;
use super::phrase::Phrase;
use super::text::{Style, Text};
pub use crate::language::Language;
use crate::language::{LanguageFile, Piece, pieces};
use crate::pipeline::{Level, ScriptedText};

/// The entries of one language, some of which a course's terms replace.
pub struct Phrasebook<'a> {
    file: &'static LanguageFile,
    terms: Option<&'a Terms>,
}

impl<'a> Phrasebook<'a> {
    pub fn of(language: Language, terms: Option<&'a Terms>) -> Self {
        Self { file: language.file(), terms }
    }

    pub fn text(&self, phrase: &Phrase) -> Text {
        let mut text = Text::default();
        self.append(phrase, Style::Prose, &mut text);
        self.with_own_epsilon(text)
    }

    /// Writes the course's letter for the empty word in place of ε.
    fn with_own_epsilon(&self, mut text: Text) -> Text {
        for span in text.0.iter_mut().filter(|span| span.text.contains('ε')) {
            span.text = with_empty_word_letter(&span.text, self.template("letter.empty-word"));
        }
        text
    }

    /// The lines of an entry that holds pseudocode, of which those with the numbers `current` are marked.
    pub fn code(&self, entry: &Phrase, current: &[usize]) -> Vec<CodeLine> {
        let Phrase::Entry(key, values) = entry else { return Vec::new() };
        let line = |(number, line): (usize, &str)| {
            let (template, mut text) = (line.trim_start_matches([' ', '>']), Text::default());
            self.expand(template.trim_end(), Style::Prose, values, &mut text);
            let depth = line[..line.len() - template.len()].matches('>').count();
            CodeLine { number, depth, text: self.with_own_epsilon(text), is_current: current.contains(&number) }
        };
        (1..).zip(self.template(key).split("//")).map(line).collect()
    }

    /// The text of an entry: the course's own if it has one, else that of the language file.
    fn template<'k>(&'k self, key: &'k str) -> &'k str {
        debug_assert!(self.file.entries.contains_key(key), "no entry {key}");
        let own = self.terms.and_then(|terms| terms.0.get(key)).map(String::as_str);
        own.or(self.file.entries.get(key).copied()).unwrap_or(key)
    }

    /// Appends `phrase` to `text`. The words of an entry get `style`, while a literal keeps its own.
    fn append(&self, phrase: &Phrase, style: Style, text: &mut Text) {
        match phrase {
            Phrase::Literal(style, literal) => text.push(*style, Level::Base, literal),
            Phrase::Scripted(scripted) => append_scripted(scripted, text),
            Phrase::Entry(key, values) => self.expand(self.template(key), style, values, text),
            Phrase::Sequence(phrases) => {
                for phrase in phrases {
                    self.append(phrase, style, text);
                }
            }
        }
    }

    /// Appends `template`. Its passages between asterisks are technical terms.
    fn expand(&self, template: &str, style: Style, values: &[(&str, Phrase)], text: &mut Text) {
        for (passage, style) in template.split('*').zip([style, Style::Term].into_iter().cycle()) {
            self.fill(passage, style, values, text);
        }
    }

    /// Appends `passage`, a part of a template in one style, with its placeholders filled in from `values`.
    fn fill(&self, passage: &str, style: Style, values: &[(&str, Phrase)], text: &mut Text) {
        let value = |name| values.iter().find_map(|(known, value)| (*known == name).then_some(value));
        for piece in pieces(passage) {
            match piece {
                Piece::Text(words) => text.push(style, Level::Base, words),
                Piece::Reference(key) => text.push(style, Level::Base, self.template(key)),
                Piece::Value(name) => match value(name) {
                    Some(value) => self.append(value, style, text),
                    None => text.push(style, Level::Base, &format!("{{{name}}}")),
                },
                Piece::Plural { count, forms } => {
                    let count = if let Some(Phrase::Literal(_, digits)) = value(count) { digits } else { "" };
                    text.push(style, Level::Base, self.file.plural_form(count, forms));
                }
            }
        }
    }
}

/// Uses Unicode's subscript and superscript characters where it has them, since they look better than shrunken ones and
/// can be copied.
fn append_scripted(scripted: &ScriptedText, text: &mut Text) {
    for (level, characters) in scripted.spans() {
        let mut alone = ScriptedText::default();
        alone.push(level, characters);
        match alone.unicode() {
            small if small.chars().count() == characters.chars().count() => text.push(Style::Name, Level::Base, &small),
            _ => text.push(Style::Name, level, characters),
        }
    }
}
