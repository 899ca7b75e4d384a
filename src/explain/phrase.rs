//! What a lesson says, before it is put into a language.

use super::text::Style;
use crate::pipeline::ScriptedText;

/// A sentence or a part of one. `+` joins two phrases, and the default is the empty phrase.
#[derive(Clone, Debug)]
pub enum Phrase {
    /// Text that is the same in every language, such as a name or a number.
    Literal(Style, String),
    /// A state's label with subscripts or superscripts.
    Scripted(ScriptedText),
    /// An entry of the language files, with the values of its placeholders.
    Entry(&'static str, Vec<(&'static str, Phrase)>),
    /// Several phrases, with nothing between them.
    Sequence(Vec<Phrase>),
}

/// `say!("key", state, count = 3)` is the entry `key` with `{state}` and `{count}` filled in.
macro_rules! say {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::explain::phrase::Phrase::Entry(
            $key,
            vec![$((stringify!($name), $crate::explain::phrase::Phrase::from(say!(@value $name $($value)?)))),*],
        )
    };
    (@value $name:ident) => { $name.clone() };
    (@value $name:ident $value:expr) => { $value };
}

pub(super) use say;

impl Default for Phrase {
    fn default() -> Self {
        Self::Sequence(Vec::new())
    }
}

impl From<&str> for Phrase {
    fn from(signs: &str) -> Self {
        Self::Literal(Style::Prose, signs.to_owned())
    }
}

impl From<usize> for Phrase {
    fn from(number: usize) -> Self {
        Self::Literal(Style::Prose, number.to_string())
    }
}

impl<P: Into<Phrase>> std::ops::Add<P> for Phrase {
    type Output = Self;

    fn add(self, next: P) -> Self {
        let mut phrases = if let Self::Sequence(phrases) = self { phrases } else { vec![self] };
        phrases.push(next.into());
        Self::Sequence(phrases)
    }
}

impl Phrase {
    /// Joins two sentences with a space.
    pub fn then(self, next: Phrase) -> Self {
        self + " " + next
    }
}
