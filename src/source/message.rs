//! Text for people that names settings, which each front end spells in its own way.

/// Something that a message tells its reader to use.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mention {
    /// A limit or an option.
    #[non_exhaustive]
    Setting {
        /// In lower case with hyphens, such as `max-states`.
        name: &'static str,
        /// The value to give it, without quotes or escapes, or a placeholder in capitals.
        value: Option<String>,
    },
    /// Something to do: `new` (write a starter spec), `compile`, `pack` (make a table), `words` or `explain`.
    Action(&'static str),
}

/// How a front end writes a [`Mention`]: a command line as a flag, a language binding as an argument.
pub type Spelling = fn(&Mention) -> String;

/// The default spelling, by the names of the library's own methods.
pub fn rust_spelling(mention: &Mention) -> String {
    match mention {
        Mention::Setting { name, value } => {
            let method = if *name == "name" { "block".into() } else { name.replace('-', "_") };
            value.as_ref().map_or_else(|| method.clone(), |value| format!("{method}({value})"))
        }
        Mention::Action("new") => "fsac new FILE.fsa".into(),
        Mention::Action("pack") => "Compiler::compile".into(),
        Mention::Action("compile") => "emit".into(),
        Mention::Action(name) => (*name).into(),
    }
}

/// The setting `name`, without a value.
pub fn setting(name: &'static str) -> Mention {
    Mention::Setting { name, value: None }
}

/// The setting `name` with a value.
pub fn set(name: &'static str, value: impl ToString) -> Mention {
    Mention::Setting { name, value: Some(value.to_string()) }
}

/// Text with mentions in it. Those are kept apart from the text, so nothing that a user wrote can pass for one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Piece>);

/// A part of a message.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    /// Shown in one pair of backticks.
    Mentions(Vec<Mention>),
}

impl Message {
    #[must_use]
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(super) fn first_setting(&self) -> Option<&'static str> {
        self.0.iter().find_map(|piece| match piece {
            Piece::Mentions(mentions) => mentions.iter().find_map(|mention| match mention {
                Mention::Setting { name, .. } => Some(*name),
                Mention::Action(_) => None,
            }),
            Piece::Text(_) => None,
        })
    }

    /// The whole text, with each mention as `spelling` writes it.
    pub fn spelled(&self, spelling: Spelling) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Mentions(mentions) => format!("`{}`", mentions.iter().map(spelling).collect::<Vec<_>>().join(" ")),
        };
        self.0.iter().map(spell).collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Mention> for Message {
    fn from(mention: Mention) -> Self {
        [mention].into()
    }
}

impl<const N: usize> From<[Mention; N]> for Message {
    fn from(mentions: [Mention; N]) -> Self {
        Self(vec![Piece::Mentions(mentions.into())])
    }
}

/// Joins texts and mentions, as in `message!["pick one with ", setting("name")]`.
macro_rules! message {
    ($($piece:expr),+ $(,)?) => {
        $crate::source::Message::default()$(.then($piece))+
    };
}
pub(crate) use message;
