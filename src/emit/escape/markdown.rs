//! Escaping for Markdown.

use std::borrow::Cow;

use crate::automaton::show::visible;

/// Escapes for inline Markdown, table cells and GitHub's extensions included.
pub fn markdown(text: &str) -> Cow<'_, str> {
    let is_markup = |c: char| "\\`*_[]<>|&~$#^".contains(c);
    let text = visible(text);
    if !text.contains(is_markup) {
        return text;
    }
    Cow::Owned(text.chars().flat_map(|c| is_markup(c).then_some('\\').into_iter().chain([c])).collect())
}
