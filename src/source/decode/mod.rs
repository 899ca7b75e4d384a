//! The streaming decoder through which all text input passes.
//!
//! It detects the encoding, turns every line end into `\n`, enforces the limit on input size, and hands out the text in
//! chunks of whole lines. Only the current chunk is in memory.

mod encoding;

use std::io::{ErrorKind, Read};

use encoding_rs::{Encoding, UTF_8};

use super::offsets::OffsetMap;
use super::{Code, Problem, SourceText, message, setting};
use crate::automaton::{Limit, Limits};

/// How many bytes one read asks for. Trades the number of system calls against a buffer that stays in the cache.
const READ_BYTES: usize = 1 << 16;
/// How many bytes are read ahead to guess a code page. A mostly ASCII file needs a large sample to show enough other
/// characters.
const SAMPLE_BYTES: usize = 1 << 20;

/// What the input is used for, which decides how it is read and cut into chunks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    /// A file to compile. Each read fills the buffer, and a NUL byte is an error, since it shows binary data.
    File,
    /// Lines to answer. Each is handed on as soon as it arrives, since someone may be waiting for the answer.
    Queries,
    /// Text to scan. It is handed on as it arrives, in chunks that may end anywhere, with line ends unchanged. An
    /// invalid byte becomes U+FFFD, with a warning for the first.
    Stream,
}

/// What the decoder knows about the encoding.
enum EncodingState {
    /// No bytes have been examined yet. Holds the encoding that the user named, if any.
    Unknown(Option<&'static Encoding>),
    /// UTF-8. Until `is_certain`, an invalid byte makes the decoder guess a code page. It becomes certain through a
    /// byte-order mark, the user's setting or a valid character beyond ASCII.
    Utf8 { is_certain: bool },
    /// UTF-16 or a legacy code page.
    Other(encoding_rs::Decoder),
}

/// Reads an input as chunks of decoded text. Call [`Self::advance`], and then [`Self::chunk`] or [`Self::lines`].
pub struct TextDecoder<'a> {
    input: Box<dyn Read + 'a>,
    /// The name of the input, as messages show it.
    name: String,
    purpose: InputKind,
    encoding_state: EncodingState,
    /// The limit on the size of a file. For the other kinds of input, which may be endless, it bounds the buffered
    /// text.
    max_bytes: usize,
    bytes_read: usize,
    /// Whether the input is exhausted.
    at_end: bool,
    /// Bytes that are read but not yet decoded.
    raw: Vec<u8>,
    /// The current chunk, followed by the beginning of the next line.
    text: String,
    /// Maps offsets in `text` to offsets in the input.
    offsets: OffsetMap,
    /// How many bytes of `text` are the current chunk.
    chunk_length: usize,
    /// The number of the chunk's first line, from 1.
    first_line: usize,
    /// Whether the last read ended in CR, so that an LF at the start of the next one belongs to the same line end.
    after_carriage_return: bool,
    /// Whether the current chunk was only peeked at, so that the next `advance` stays on it.
    has_peeked: bool,
    /// Whether an invalid byte was met in a text to scan, so that further ones are replaced without a warning.
    replaces_invalid_bytes: bool,
    /// Set if the encoding was guessed, if the named one seems wrong, or if a byte was replaced. The caller reports it.
    pub warning: Option<Problem>,
}

impl<'a> TextDecoder<'a> {
    /// A decoder that has read nothing yet. Without an `encoding`, it detects one.
    pub fn new(
        input: impl Read + 'a,
        name: &str,
        encoding: Option<&'static Encoding>,
        purpose: InputKind,
        limits: Limits,
    ) -> Self {
        Self {
            input: Box::new(input),
            name: name.to_owned(),
            purpose,
            encoding_state: EncodingState::Unknown(encoding),
            max_bytes: limits.input,
            bytes_read: 0,
            at_end: false,
            raw: Vec::new(),
            text: String::new(),
            offsets: OffsetMap::default(),
            chunk_length: 0,
            first_line: 1,
            after_carriage_return: false,
            has_peeked: false,
            replaces_invalid_bytes: false,
            warning: None,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The encoding of what was read so far.
    pub fn encoding(&self) -> &'static Encoding {
        if let EncodingState::Other(decoder) = &self.encoding_state { decoder.encoding() } else { UTF_8 }
    }

    /// The current chunk. Unless the input is a stream to scan, each of its lines ends in `\n`, even the input's last.
    pub fn chunk(&self) -> &str {
        &self.text[..self.chunk_length]
    }

    /// The lines of the current chunk, without their line ends.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        let chunk = self.chunk();
        let mut start = 0;
        memchr::memchr_iter(b'\n', chunk.as_bytes()).map(move |end| &chunk[std::mem::replace(&mut start, end + 1)..end])
    }

    /// The number of the chunk's first line.
    pub fn first_line(&self) -> usize {
        self.first_line
    }

    /// Attaches the position of `piece`, which must be a slice of the current chunk, to `problem`.
    pub fn locate(&self, problem: Problem, piece: &str, label: &str) -> Problem {
        let chunk = self.chunk();
        let start = self.offset_in_chunk(piece);
        let line_start = chunk[..start].rfind('\n').map_or(0, |end| end + 1);
        let line = self.first_line + memchr::memchr_iter(b'\n', &chunk.as_bytes()[..line_start]).count();
        let source = self.source_of(line, chunk[line_start..].lines().next().unwrap_or(&chunk[line_start..]));
        problem.at(&source, start - line_start..start - line_start + piece.len(), label)
    }

    /// A copy of `line` in which problems can be located. It must be a slice of the current chunk, and `number` is its
    /// line number.
    pub fn source_of(&self, number: usize, line: &str) -> SourceText {
        let offsets = OffsetMap::starting_at(self.offsets.input_offset(self.offset_in_chunk(line)));
        SourceText::new(&self.name, line.to_owned()).with_origin(number, offsets)
    }

    /// Where the slice `piece` begins in the chunk. Any other string gives the end of the chunk.
    fn offset_in_chunk(&self, piece: &str) -> usize {
        (piece.as_ptr() as usize).wrapping_sub(self.text.as_ptr() as usize).min(self.chunk_length)
    }

    /// Reads the next chunk without consuming it: the next [`Self::advance`] stays on that chunk.
    pub fn peek(&mut self) -> Result<&str, Problem> {
        self.has_peeked = self.advance()?;
        Ok(self.chunk())
    }

    /// Moves to the next chunk. Returns `false` at the end of the input.
    pub fn advance(&mut self) -> Result<bool, Problem> {
        if std::mem::take(&mut self.has_peeked) {
            return Ok(true);
        }
        self.first_line += memchr::memchr_iter(b'\n', self.chunk().as_bytes()).count();
        self.offsets.skip(self.chunk_length);
        self.text.drain(..std::mem::take(&mut self.chunk_length));
        while self.chunk_length == 0 && !self.at_end {
            let old_length = self.text.len();
            self.read_bytes(READ_BYTES)?;
            self.decode()?;
            if self.purpose == InputKind::Stream {
                self.chunk_length = self.text.len();
                continue;
            }
            if self.at_end && !self.text.is_empty() && !self.text.ends_with('\n') {
                self.text.push('\n');
            }
            self.chunk_length =
                memchr::memrchr(b'\n', &self.text.as_bytes()[old_length..]).map_or(0, |end| old_length + end + 1);
        }
        Ok(self.chunk_length > 0)
    }

    /// Reads all remaining text, for formats that are parsed whole. The limit on documents applies.
    pub fn read_all(&mut self, limits: Limits) -> Result<SourceText, Problem> {
        // A single long line never completes a chunk, so each read has to check the limit too.
        self.max_bytes = self.max_bytes.min(limits.document);
        let (mut text, mut offsets) = (String::new(), OffsetMap::default());
        while self.advance()? {
            offsets.append(text.len(), &self.offsets, self.chunk_length);
            text.push_str(self.chunk());
            Limit::Input
                .check(self.bytes_read, limits.document)
                .map_err(|reached| Problem::from(reached).in_file(&self.name))?;
        }
        Ok(SourceText::new(&self.name, text).with_origin(1, offsets))
    }

    /// Appends up to `max_count` bytes to `raw`. For a file or a sample it waits for all of them, and otherwise it
    /// takes what has arrived.
    fn read_bytes(&mut self, max_count: usize) -> Result<(), Problem> {
        let old_length = self.raw.len();
        let result = if self.purpose == InputKind::File || max_count > READ_BYTES {
            self.raw.reserve(max_count);
            (&mut self.input)
                .take(max_count as u64)
                .read_to_end(&mut self.raw)
                .map(|read| self.at_end = read < max_count)
        } else {
            self.raw.resize(old_length + max_count, 0);
            let result = self.input.read(&mut self.raw[old_length..]);
            self.raw.truncate(old_length + *result.as_ref().unwrap_or(&0));
            result.map(|read| self.at_end = read == 0)
        };
        self.bytes_read += self.raw.len() - old_length;
        let size = if self.purpose == InputKind::File { self.bytes_read } else { self.text.len() };
        Limit::Input.check(size, self.max_bytes).map_err(|reached| Problem::from(reached).in_file(&self.name))?;
        match result {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                Err(Problem::unreadable(&error).in_file(&self.name))
            }
            _ => Ok(()),
        }
    }

    /// Decodes the bytes in `raw`, normalizes the new line ends, and checks the new text for NUL.
    fn decode(&mut self) -> Result<(), Problem> {
        if let EncodingState::Unknown(given) = self.encoding_state {
            // The longest byte-order mark has four bytes. A complete line must not wait for more, though.
            if self.raw.len() < 4 && !self.at_end && !self.raw.ends_with(b"\n") {
                return Ok(());
            }
            self.encoding_state = self.initial_encoding(given)?;
        }
        let old_length = self.text.len();
        let is_valid = self.decode_raw()?;
        if self.purpose != InputKind::Stream {
            self.normalize_line_ends(old_length);
        }
        if let Some(at) =
            memchr::memchr(0, &self.text.as_bytes()[old_length..]).filter(|_| self.purpose == InputKind::File)
        {
            self.text.truncate(old_length + at);
            let problem =
                self.locate_at_end(Problem::error(Code::NotText, "this is not a text file: it holds a NUL byte"));
            return Err(problem.help(message![
                "unpack it, or save it as plain text; for UTF-16, name it with ",
                setting("encoding")
            ]));
        }
        match self.purpose {
            _ if is_valid => Ok(()),
            InputKind::Stream => self.replace_invalid_bytes(),
            InputKind::File | InputKind::Queries => Err(self.invalid_byte_error()),
        }
    }

    /// Turns CR LF and CR into LF, in the text from the offset `old_length` on.
    fn normalize_line_ends(&mut self, old_length: usize) {
        if old_length == self.text.len() {
            return;
        }
        let continues_pair = std::mem::replace(&mut self.after_carriage_return, self.text.ends_with('\r'));
        if continues_pair && self.text[old_length..].starts_with('\n') {
            self.text.remove(old_length);
            self.offsets.record_removal(old_length);
        }
        if memchr::memchr(b'\r', &self.text.as_bytes()[old_length..]).is_some() {
            let fresh = self.text.split_off(old_length);
            let mut lines = fresh.split('\r');
            self.text.extend(lines.next());
            for line in lines {
                self.text.push('\n');
                let line =
                    line.strip_prefix('\n').inspect(|_| self.offsets.record_removal(self.text.len())).unwrap_or(line);
                self.text.push_str(line);
            }
        }
    }

    /// Locates `problem` just after the decoded text, where a replacement character is put for the offending byte.
    fn locate_at_end(&mut self, problem: Problem) -> Problem {
        let end = self.text.len();
        self.text.push(char::REPLACEMENT_CHARACTER);
        self.chunk_length = self.text.len();
        self.locate(problem, &self.text[end..], "here")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_seeds, random_word};

    /// Hands out a few bytes at a time, as a slow pipe does.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let max_count = buffer.len().min(self.1);
            self.0.read(&mut buffer[..max_count])
        }
    }

    #[test]
    fn the_text_does_not_depend_on_where_reads_end() {
        for_seeds(300, |rng| {
            let text = random_word(rng, "ab\r\né語😀", 30) + "z";
            let expected = text.replace("\r\n", "\n").replace('\r', "\n") + "\n";
            let utf16 = |order: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(order).collect();
            let saved: [Vec<u8>; 4] = [
                text.clone().into(),
                format!("\u{FEFF}{text}").into(),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
            ];
            for bytes in saved {
                let mut decoder =
                    TextDecoder::new(Trickle(&bytes, rng.usize(1..6)), "", None, InputKind::Queries, Limits::MAX);
                let source = decoder.read_all(Limits::MAX).unwrap();
                assert_eq!(source.text, expected);
                let as_utf8 = if bytes == text.as_bytes() { text.clone() } else { format!("\u{FEFF}{text}") };
                for (at, letter) in expected.match_indices(|c| c != '\n') {
                    assert_eq!(&as_utf8[source.mark(at..at + letter.len(), String::new()).bytes], letter);
                }
            }
        });
    }
}
