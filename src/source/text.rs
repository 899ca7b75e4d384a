//! Decoded text with its name and line numbers.

use std::cell::OnceCell;

use super::problem::Mark;

/// Byte offsets into a [`SourceText`].
pub type Span = std::ops::Range<usize>;

/// What does not count around a word: white space, and what editors leave unseen.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}')
}

pub struct SourceText {
    pub name: String,
    /// Lines end in `\n` alone.
    pub text: String,
    first_line: usize,
    line_starts: OnceCell<Vec<usize>>,
}

impl SourceText {
    pub fn new(name: &str, text: String) -> Self {
        Self { name: name.to_owned(), text, first_line: 1, line_starts: OnceCell::new() }
    }

    /// A piece of a streamed file that begins with line `first_line`.
    pub fn from_line(name: &str, first_line: usize, text: &str) -> Self {
        Self { first_line, ..Self::new(name, text.to_owned()) }
    }

    /// Marks the part of `span` that lies on its first line.
    pub(super) fn mark(&self, span: Span, label: String) -> Mark {
        const LONGEST_LINE: usize = 240;
        const CONTEXT: usize = 40;
        let text = &self.text;
        let starts = self
            .line_starts
            .get_or_init(|| [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let start = text.floor_char_boundary(span.start);
        let line = starts.partition_point(|&line_start| line_start <= start) - 1;
        let mut shown = starts[line]..starts.get(line + 1).map_or(text.len(), |next| next - 1);
        let mut end = text.ceil_char_boundary(span.end.clamp(start, shown.end));
        if shown.len() > LONGEST_LINE {
            end = text.floor_char_boundary(end.min(start + CONTEXT));
            shown = text.ceil_char_boundary(start.saturating_sub(CONTEXT).max(shown.start))
                ..text.floor_char_boundary((end + CONTEXT).min(shown.end));
        }
        let skipped = &text[starts[line]..shown.start];
        // Counting the characters of a huge line for each of its problems would take quadratic time.
        let skipped = if skipped.len() < 1 << 16 { skipped.chars().count() } else { skipped.len() };
        Mark {
            line: self.first_line + line,
            skipped,
            span: start - shown.start..end - shown.start,
            excerpt: text[shown].to_owned(),
            label,
        }
    }
}
