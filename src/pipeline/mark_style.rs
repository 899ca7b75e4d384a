//! The styles that a spec's `mark` statement gives to a state or an edge.

/// How a marked state or edge is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub is_bold: bool,
    pub is_dashed: bool,
    pub ink: Option<Ink>,
}

/// The colour of a marked state or edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Grey,
    Red,
    Green,
    Blue,
}

impl Style {
    const PLAIN: Self = Self { is_bold: false, is_dashed: false, ink: None };

    /// Each word of the spec language, with what it does alone.
    pub const WORDS: [(&str, Self); 6] = [
        ("bold", Self { is_bold: true, ..Self::PLAIN }),
        ("dashed", Self { is_dashed: true, ..Self::PLAIN }),
        ("grey", Self { ink: Some(Ink::Grey), ..Self::PLAIN }),
        ("red", Self { ink: Some(Ink::Red), ..Self::PLAIN }),
        ("green", Self { ink: Some(Ink::Green), ..Self::PLAIN }),
        ("blue", Self { ink: Some(Ink::Blue), ..Self::PLAIN }),
    ];

    /// Both at once; `None` if they differ in colour.
    pub fn and(self, other: Self) -> Option<Self> {
        self.ink.zip(other.ink).is_none_or(|(a, b)| a == b).then_some(Self {
            is_bold: self.is_bold || other.is_bold,
            is_dashed: self.is_dashed || other.is_dashed,
            ink: self.ink.or(other.ink),
        })
    }

    /// The words of the `mark` statement that gives this style.
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        Self::WORDS.into_iter().filter(move |&(_, part)| self.and(part) == Some(self)).map(|(word, _)| word)
    }
}
