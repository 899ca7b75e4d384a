//! Maps a byte offset in decoded text back to the offset in the input.

/// The bytes that decoding removed: a byte-order mark, and one byte of each CR LF. With them added back, an offset is
/// exact for UTF-8 input. For another encoding, it is the offset that the input would have as UTF-8.
#[derive(Clone, Debug, Default)]
pub struct OffsetMap {
    /// The offset in the input at which the text begins.
    start: usize,
    /// The offsets in the text, ascending, before which a byte was removed.
    removals: Vec<usize>,
}

impl OffsetMap {
    pub fn starting_at(start: usize) -> Self {
        Self { start, removals: Vec::new() }
    }

    /// Records that a byte was removed just before `offset`. Calls must come in ascending order.
    pub fn record_removal(&mut self, offset: usize) {
        self.removals.push(offset);
    }

    /// The offset in the input of the text's byte at `offset`.
    pub fn input_offset(&self, offset: usize) -> usize {
        self.start + offset + self.removals.partition_point(|&removal| removal <= offset)
    }

    /// Updates the map after the first `length` bytes of the text are discarded.
    pub fn skip(&mut self, length: usize) {
        self.start = self.input_offset(length);
        self.removals.retain(|&removal| removal > length);
        for removal in &mut self.removals {
            *removal -= length;
        }
    }

    /// Updates the map of a text of `length` bytes after `more_length` bytes, whose map is `more`, are appended.
    pub fn append(&mut self, length: usize, more: &Self, more_length: usize) {
        // If a CR LF was split between two reads, its removed byte shows only as a jump to the start of `more`.
        for _ in self.input_offset(length)..more.start {
            self.removals.push(length);
        }
        self.removals.extend(
            more.removals.iter().take_while(|&&removal| removal <= more_length).map(|removal| length + removal),
        );
    }
}
