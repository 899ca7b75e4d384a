//! Guesses the format of a text from its first lines, by asking each reader in turn.

use super::Format;

impl Format {
    /// Guesses the format from `start`, the beginning of the text. Text that resembles no other format is a word list.
    pub(crate) fn of_content(start: &str) -> Self {
        let mut lines = start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
        let keyword = first.split(|c: char| c.is_whitespace() || c == '{').next().unwrap_or_default();
        let opens_block = first.contains('{') || second.starts_with('{');
        if opens_block
            && ["nfa", "dfa", "lexicon", "suffixes", "regex", "grammar"].contains(&&*keyword.to_ascii_lowercase())
        {
            Self::Fsa
        } else if ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|header| first.starts_with(header)) {
            Self::Mata
        } else if first.starts_with("<?xml") || (first.starts_with('<') && start.contains("<structure")) {
            Self::Jff
        } else if super::dot::looks_like_dot(start) {
            Self::Dot
        } else if super::json::looks_like_json(start) {
            Self::Json
        } else if super::table::looks_like_table(start) {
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
