//! The one way from bytes to text. It streams, in chunks of whole lines that end in `\n` alone.

mod encoding;

use std::io::{ErrorKind, Read};

use encoding_rs::{Encoding, UTF_8};

use super::offsets::Offsets;
use super::{Code, Problem, SourceText, message, setting};
use crate::automaton::{Limit, Limits};

const CHUNK: usize = 1 << 16;
/// How much a code page is guessed from.
const SAMPLE: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Read in full chunks. A NUL byte shows that it is not text.
    File,
    /// Handed on as soon as a line is there, since someone may be waiting for the answer.
    Queries,
    /// Handed on as it comes, in chunks that end anywhere, with its line ends as they are.
    Stream,
}

enum Mode {
    Unknown(Option<&'static Encoding>),
    /// `is_certain` once a mark, a flag or a character beyond ASCII has shown it.
    Utf8 {
        is_certain: bool,
    },
    Other(encoding_rs::Decoder),
}

pub struct Decoder<'a> {
    input: Box<dyn Read + 'a>,
    name: String,
    purpose: Purpose,
    mode: Mode,
    limit: usize,
    bytes_read: usize,
    at_end: bool,
    /// Read but not yet decoded.
    raw: Vec<u8>,
    /// The current chunk, then the beginning of the next line.
    text: String,
    offsets: Offsets,
    chunk_length: usize,
    first_line: usize,
    after_carriage_return: bool,
    repeat_chunk: bool,
    /// Says which encoding was guessed, if one was.
    pub warning: Option<Problem>,
}

impl<'a> Decoder<'a> {
    pub fn new(
        input: impl Read + 'a,
        name: &str,
        encoding: Option<&'static Encoding>,
        purpose: Purpose,
        limits: Limits,
    ) -> Self {
        Self {
            input: Box::new(input),
            name: name.to_owned(),
            purpose,
            mode: Mode::Unknown(encoding),
            limit: limits.input,
            bytes_read: 0,
            at_end: false,
            raw: Vec::new(),
            text: String::new(),
            offsets: Offsets::default(),
            chunk_length: 0,
            first_line: 1,
            after_carriage_return: false,
            repeat_chunk: false,
            warning: None,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The encoding of what was read so far.
    pub fn encoding(&self) -> &'static Encoding {
        if let Mode::Other(decoder) = &self.mode { decoder.encoding() } else { UTF_8 }
    }

    /// The current lines. The last line of the input has its `\n` too.
    pub fn chunk(&self) -> &str {
        &self.text[..self.chunk_length]
    }

    /// The current lines without their ends.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        let chunk = self.chunk();
        let mut start = 0;
        memchr::memchr_iter(b'\n', chunk.as_bytes()).map(move |end| &chunk[std::mem::replace(&mut start, end + 1)..end])
    }

    /// The number of the chunk's first line.
    pub fn first_line(&self) -> usize {
        self.first_line
    }

    /// Marks `piece`, which is a slice of the current chunk.
    pub fn locate(&self, problem: Problem, piece: &str, label: &str) -> Problem {
        let chunk = self.chunk();
        let start = self.start_of(piece);
        let line_start = chunk[..start].rfind('\n').map_or(0, |end| end + 1);
        let line = self.first_line + memchr::memchr_iter(b'\n', &chunk.as_bytes()[..line_start]).count();
        let source = self.source_of(line, chunk[line_start..].lines().next().unwrap_or(&chunk[line_start..]));
        problem.at(&source, start - line_start..start - line_start + piece.len(), label)
    }

    /// `line`, which is a slice of the current chunk and has this number, as a text to mark.
    pub fn source_of(&self, number: usize, line: &str) -> SourceText {
        let offsets = Offsets::starting_at(self.offsets.in_input(self.start_of(line)));
        SourceText::new(&self.name, line.to_owned()).placed(number, offsets)
    }

    fn start_of(&self, piece: &str) -> usize {
        (piece.as_ptr() as usize).wrapping_sub(self.text.as_ptr() as usize).min(self.chunk_length)
    }

    /// The next chunk, which the next [`Self::advance`] gives again.
    pub fn peek(&mut self) -> Result<&str, Problem> {
        self.repeat_chunk = self.advance()?;
        Ok(self.chunk())
    }

    /// Moves to the next chunk; `false` at the end.
    pub fn advance(&mut self) -> Result<bool, Problem> {
        if std::mem::take(&mut self.repeat_chunk) {
            return Ok(true);
        }
        self.first_line += memchr::memchr_iter(b'\n', self.chunk().as_bytes()).count();
        self.offsets.skip(self.chunk_length);
        self.text.drain(..std::mem::take(&mut self.chunk_length));
        while self.chunk_length == 0 && !self.at_end {
            let known = self.text.len();
            self.read(CHUNK)?;
            self.decode()?;
            if self.purpose == Purpose::Stream {
                self.chunk_length = self.text.len();
                continue;
            }
            if self.at_end && !self.text.is_empty() && !self.text.ends_with('\n') {
                self.text.push('\n');
            }
            self.chunk_length = memchr::memrchr(b'\n', &self.text.as_bytes()[known..]).map_or(0, |end| known + end + 1);
        }
        Ok(self.chunk_length > 0)
    }

    /// All the text, for formats that are parsed whole.
    pub fn read_all(&mut self, limits: Limits) -> Result<SourceText, Problem> {
        // One long line must not get past the bound either.
        self.limit = self.limit.min(limits.document);
        let (mut text, mut offsets) = (String::new(), Offsets::default());
        while self.advance()? {
            offsets.append(text.len(), &self.offsets, self.chunk_length);
            text.push_str(self.chunk());
            Limit::Input
                .check(self.bytes_read, limits.document)
                .map_err(|reached| Problem::from(reached).in_file(&self.name))?;
        }
        Ok(SourceText::new(&self.name, text).placed(1, offsets))
    }

    fn read(&mut self, most: usize) -> Result<(), Problem> {
        let known = self.raw.len();
        let result = if self.purpose == Purpose::File || most > CHUNK {
            self.raw.reserve(most);
            (&mut self.input).take(most as u64).read_to_end(&mut self.raw).map(|read| self.at_end = read < most)
        } else {
            self.raw.resize(known + most, 0);
            let result = self.input.read(&mut self.raw[known..]);
            self.raw.truncate(known + *result.as_ref().unwrap_or(&0));
            result.map(|read| self.at_end = read == 0)
        };
        self.bytes_read += self.raw.len() - known;
        let size = if self.purpose == Purpose::File { self.bytes_read } else { self.text.len() };
        Limit::Input.check(size, self.limit).map_err(|reached| Problem::from(reached).in_file(&self.name))?;
        match result {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                Err(Problem::unreadable(&error).in_file(&self.name))
            }
            _ => Ok(()),
        }
    }

    fn decode(&mut self) -> Result<(), Problem> {
        if let Mode::Unknown(given) = self.mode {
            if self.raw.len() < 4 && !self.at_end && !self.raw.ends_with(b"\n") {
                return Ok(());
            }
            self.mode = self.first_mode(given)?;
        }
        let known = self.text.len();
        let is_sound = self.decode_raw()?;
        if self.purpose != Purpose::Stream {
            self.unify_line_ends(known);
        }
        if let Some(at) = memchr::memchr(0, &self.text.as_bytes()[known..]).filter(|_| self.purpose == Purpose::File) {
            self.text.truncate(known + at);
            let problem =
                self.at_text_end(Problem::error(Code::NotText, "this is not a text file: it holds a NUL byte"));
            return Err(problem.help(message![
                "unpack it, or save it as plain text; for UTF-16, name it with ",
                setting("encoding")
            ]));
        }
        if is_sound { Ok(()) } else { Err(self.bad_byte()) }
    }

    /// Turns CR LF and CR into LF, in the text from `known` on.
    fn unify_line_ends(&mut self, known: usize) {
        if known == self.text.len() {
            return;
        }
        let continues_pair = std::mem::replace(&mut self.after_carriage_return, self.text.ends_with('\r'));
        if continues_pair && self.text[known..].starts_with('\n') {
            self.text.remove(known);
            self.offsets.dropped_before(known);
        }
        if memchr::memchr(b'\r', &self.text.as_bytes()[known..]).is_some() {
            let fresh = self.text.split_off(known);
            let mut lines = fresh.split('\r');
            self.text.extend(lines.next());
            for line in lines {
                self.text.push('\n');
                let line =
                    line.strip_prefix('\n').inspect(|_| self.offsets.dropped_before(self.text.len())).unwrap_or(line);
                self.text.push_str(line);
            }
        }
    }

    fn at_text_end(&mut self, problem: Problem) -> Problem {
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
            let most = buffer.len().min(self.1);
            self.0.read(&mut buffer[..most])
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
                    Decoder::new(Trickle(&bytes, rng.usize(1..6)), "", None, Purpose::Queries, Limits::WIDEST);
                let source = decoder.read_all(Limits::WIDEST).unwrap();
                assert_eq!(source.text, expected);
                let as_utf8 = if bytes == text.as_bytes() { text.clone() } else { format!("\u{FEFF}{text}") };
                for (at, letter) in expected.match_indices(|c| c != '\n') {
                    assert_eq!(&as_utf8[source.mark(at..at + letter.len(), String::new()).bytes], letter);
                }
            }
        });
    }
}
