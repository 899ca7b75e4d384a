//! Decoded text, and the translation of a byte range in it to the line, column and excerpt that a message shows.

use std::cell::OnceCell;

use super::offsets::OffsetMap;
use super::problem::Mark;

/// Byte offsets into a [`SourceText`].
pub type Span = std::ops::Range<usize>;

/// A whole input or one line of it, decoded, with what is needed to locate a problem in it.
pub struct SourceText {
    /// The name of the input, as messages show it.
    pub name: String,
    /// Lines end in `\n` alone.
    pub text: String,
    /// The line number, from 1, that the first line of `text` has in the input.
    first_line: usize,
    /// Maps offsets in `text` to offsets in the input.
    offsets: OffsetMap,
    /// The offset of each line. It is computed when the first problem is located.
    line_starts: OnceCell<Vec<usize>>,
    /// The number of characters before each fixed-size block of bytes, for [`Self::chars_between`].
    chars_before_block: OnceCell<Vec<usize>>,
}

impl SourceText {
    /// A text that begins at line 1 and byte 0 of its input.
    pub fn new(name: &str, text: String) -> Self {
        Self {
            name: name.to_owned(),
            text,
            first_line: 1,
            offsets: OffsetMap::default(),
            line_starts: OnceCell::new(),
            chars_before_block: OnceCell::new(),
        }
    }

    /// Records the line at which the text begins in its input, and how its offsets map to the input's.
    pub(super) fn with_origin(self, first_line: usize, offsets: OffsetMap) -> Self {
        Self { first_line, offsets, ..self }
    }

    /// The span of `piece`, which must be a slice of the text and not a copy of one.
    pub fn span_of(&self, piece: &str) -> Span {
        let start = piece.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + piece.len()
    }

    /// Locates `span` for a message, with a copy of its line as the excerpt. A span of several lines is cut off at the
    /// end of the first.
    pub(super) fn mark(&self, span: Span, label: String) -> Mark {
        // A longer line, as in a generated file, would flood the terminal. It is cut down to the start of the span,
        // with `CONTEXT_BYTES` on each side.
        const MAX_EXCERPT_BYTES: usize = 240;
        const CONTEXT_BYTES: usize = 40;
        let text = &self.text;
        let starts = self
            .line_starts
            .get_or_init(|| [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let start = text.floor_char_boundary(span.start);
        let line = starts.partition_point(|&line_start| line_start <= start) - 1;
        let mut excerpt = starts[line]..starts.get(line + 1).map_or(text.len(), |next| next - 1);
        let mut end = text.ceil_char_boundary(span.end.clamp(start, excerpt.end));
        let (whole_end, length) = (end, self.chars_between(start, end));
        if excerpt.len() > MAX_EXCERPT_BYTES {
            end = text.floor_char_boundary(end.min(start + CONTEXT_BYTES));
            excerpt = text.ceil_char_boundary(start.saturating_sub(CONTEXT_BYTES).max(excerpt.start))
                ..text.floor_char_boundary((end + CONTEXT_BYTES).min(excerpt.end));
        }
        Mark {
            line: self.first_line + line,
            skipped: self.chars_between(starts[line], excerpt.start),
            bytes: self.offsets.input_offset(start)..self.offsets.input_offset(whole_end),
            length,
            span: start - excerpt.start..end - excerpt.start,
            excerpt: text[excerpt].to_owned(),
            label,
        }
    }

    /// The number of characters between two byte offsets. Counting from the start of a huge line for each of its
    /// problems would take quadratic time, so long ranges use the running count that is kept for each block.
    fn chars_between(&self, start: usize, end: usize) -> usize {
        // Trades the bytes scanned per call against the size of the table.
        const BLOCK_BYTES: usize = 1 << 12;
        let bytes = self.text.as_bytes();
        // Each character has exactly one byte that is not a UTF-8 continuation byte.
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        if end - start <= BLOCK_BYTES {
            return count(&bytes[start..end]);
        }
        let totals = self.chars_before_block.get_or_init(|| {
            let running = bytes.chunks(BLOCK_BYTES).scan(0, |total, block| {
                *total += count(block);
                Some(*total)
            });
            std::iter::once(0).chain(running).collect()
        });
        let before =
            |offset: usize| totals[offset / BLOCK_BYTES] + count(&bytes[offset - offset % BLOCK_BYTES..offset]);
        before(end) - before(start)
    }
}
