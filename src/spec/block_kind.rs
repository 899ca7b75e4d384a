//! The kinds of block, and the statements that each may have.

/// The kind of a block, which is the first word of its header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Nfa,
    Dfa,
    Lexicon,
    Suffixes,
    Regex,
    Grammar,
}

impl BlockKind {
    pub const ALL: [Self; 6] = [Self::Nfa, Self::Dfa, Self::Lexicon, Self::Suffixes, Self::Regex, Self::Grammar];

    /// The word for this kind in a header.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nfa => "nfa",
            Self::Dfa => "dfa",
            Self::Lexicon => "lexicon",
            Self::Suffixes => "suffixes",
            Self::Regex => "regex",
            Self::Grammar => "grammar",
        }
    }

    /// The keywords of the statements that a block of this kind may have.
    pub fn keywords(self) -> impl Iterator<Item = &'static str> + Clone {
        let specific: &[&str] = match self {
            Self::Nfa | Self::Dfa => &["states", "start", "final"],
            Self::Lexicon => &["words", "include", "insert", "delete"],
            Self::Suffixes => &["text", "include"],
            Self::Regex => &["match", "textbook", "pattern"],
            Self::Grammar => &[],
        };
        specific.iter().chain(&["alphabet", "accept", "reject", "place", "label", "mark", "reverse"]).copied()
    }

    /// The kind whose word is `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// Whether `word` is a keyword in some kind of block.
    pub fn has_keyword(word: &str) -> bool {
        Self::ALL.iter().any(|kind| kind.keywords().any(|keyword| keyword == word))
    }
}
