//! Input that gzip has packed.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::rc::Rc;

use flate2::bufread::MultiGzDecoder;

use crate::automaton::{Limit, Limits};

const MAGIC: &[u8] = b"\x1F\x8B\x08";

/// `path` without a last `.gz`.
pub fn unpacked_name(path: &Path) -> &Path {
    let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    path.file_stem().filter(|_| is_packed).map_or(path, Path::new)
}

/// `input` itself, or what it unpacks to. The bytes decide, since standard input has no name, and
/// browsers unpack a download without renaming it.
pub fn unpacked<'a>(mut input: impl Read + 'a, limits: Limits) -> io::Result<Box<dyn Read + 'a>> {
    let mut bytes = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if bytes != MAGIC {
        return Ok(Box::new(Cursor::new(bytes).chain(input)));
    }
    input.take(limits.input as u64).read_to_end(&mut bytes)?;
    within(bytes.len(), limits.input)?;
    let packed: Rc<[u8]> = bytes.into();
    Ok(Box::new(Unpacking { decoder: MultiGzDecoder::new(Cursor::new(packed)), limit: limits.input, given: Some(0) }))
}

/// As [`unpacked`], for input that is used as it arrives. None of it is held, so it needs no limit.
pub fn streamed<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut input = BufReader::new(input);
    Ok(if input.fill_buf()?.starts_with(MAGIC) { Box::new(MultiGzDecoder::new(input)) } else { Box::new(input) })
}

fn within(bytes: usize, limit: usize) -> io::Result<()> {
    Limit::Input.check(bytes, limit).map_err(io::Error::other)
}

/// A megabyte can unpack to the whole limit, and a reader may hold much of what it is given. So
/// once the output grows out of proportion, all of it is measured first, in constant memory.
struct Unpacking {
    decoder: MultiGzDecoder<Cursor<Rc<[u8]>>>,
    limit: usize,
    /// How many bytes were handed on; `None` once the whole is known to fit.
    given: Option<usize>,
}

impl Read for Unpacking {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const USUAL_RATIO: usize = 16;
        const HARMLESS: usize = 1 << 24;
        let packed = self.decoder.get_ref().get_ref();
        if self.given.is_some_and(|given| given > HARMLESS.max(packed.len().saturating_mul(USUAL_RATIO))) {
            let mut whole = MultiGzDecoder::new(&packed[..]).take((self.limit as u64).saturating_add(1));
            let size = io::copy(&mut whole, &mut io::sink()).map_err(damaged)?;
            within(usize::try_from(size).unwrap_or(usize::MAX), self.limit)?;
            self.given = None;
        }
        let read = self.decoder.read(buffer).map_err(damaged)?;
        self.given = self.given.map(|given| given + read);
        Ok(read)
    }
}

fn damaged(error: io::Error) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("its gzip data is damaged or cut short ({error})"))
}
