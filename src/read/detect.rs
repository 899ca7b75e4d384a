//! Guesses the format of a text from its first lines, by asking each reader in turn.

use super::Format;

/// A huge line makes the beginning of a text huge too. This much of it is enough for a guess, and bounds the time.
fn sample(beginning: &str) -> &str {
    &beginning[..beginning.floor_char_boundary(1 << 20)]
}

impl Format {
    /// Whether the text with this `beginning` looks like a transition table.
    pub(crate) fn is_table(beginning: &str) -> bool {
        super::table::looks_like_table(sample(beginning))
    }

    /// Guesses the format from the `beginning` of a text. Text that resembles no other format is a word list.
    pub(crate) fn of_content(beginning: &str) -> Self {
        let start = sample(beginning);
        let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
        let keyword = first.split(|c: char| c.is_whitespace() || c == '{').next().unwrap_or_default();
        let opens_block = first.contains('{') || second.starts_with('{');
        // A header of Mata's is followed by keys or transitions, and not by single words.
        let is_list = !second.is_empty() && !start.contains(['%', ' ', '\t']);
        if opens_block
            && ["nfa", "dfa", "lexicon", "suffixes", "regex", "grammar"].contains(&&*keyword.to_ascii_lowercase())
        {
            Self::Fsa
        } else if ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|header| first.starts_with(header)) && !is_list {
            Self::Mata
        } else if first.starts_with("<?xml") || (first.starts_with('<') && start.contains("<structure")) {
            Self::Jff
        } else if super::dot::looks_like_dot(start) {
            Self::Dot
        } else if super::json::looks_like_json(beginning) {
            Self::Json
        } else if Self::is_table(start) {
            Self::Table
        } else if super::att::looks_like_att(start) {
            Self::Att
        } else if super::ba::looks_like_ba(start) {
            Self::Ba
        } else {
            Self::Words
        }
    }
}
