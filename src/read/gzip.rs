//! Transparent decompression of gzipped input, with a guard against decompression bombs.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::rc::Rc;

use flate2::bufread::GzDecoder;

use crate::automaton::{Limit, Limits};

/// The first bytes of a gzip file: its signature, and the code for deflate.
const MAGIC: &[u8] = b"\x1F\x8B\x08";

/// The file name in `path` without its `.gz`, or all of `path` if it does not end in that.
pub fn without_gz_extension(path: &Path) -> &Path {
    let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    path.file_stem().filter(|_| is_packed).map_or(path, Path::new)
}

/// Decompresses `input` if it is gzipped, and otherwise passes it through. The first bytes decide and not the name,
/// since standard input has none, and browsers decompress a download without renaming it.
pub fn decompress<'a>(mut input: impl Read + 'a, limits: Limits) -> io::Result<Box<dyn Read + 'a>> {
    let mut bytes = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if bytes != MAGIC {
        return Ok(Box::new(Cursor::new(bytes).chain(input)));
    }
    input.take(limits.input as u64).read_to_end(&mut bytes)?;
    check_size(bytes.len(), limits.input)?;
    // The compressed bytes stay in memory, so that they can be decompressed a second time to measure the result.
    let compressed: Rc<[u8]> = bytes.into();
    Ok(Box::new(BoundedDecoder {
        decoder: Members::new(Cursor::new(compressed.clone())),
        compressed,
        limit: limits.input,
        bytes_returned: Some(0),
    }))
}

/// Decompresses gzipped input that is consumed as it arrives. None of it is kept, so no limit applies.
pub fn decompress_stream<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut input = BufReader::new(input);
    Ok(if input.fill_buf()?.starts_with(MAGIC) { Box::new(Members::new(input)) } else { Box::new(input) })
}

/// Checks the limit on input size. The I/O error wraps the limit's own error, which `Problem::unreadable` recovers.
fn check_size(bytes: usize, limit: usize) -> io::Result<()> {
    Limit::Input.check(bytes, limit).map_err(io::Error::other)
}

/// Decompresses the members of a gzip file in a row. Zeros after a member are skipped, as by `gzip` itself, since tapes
/// and some archivers pad a file to whole blocks.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Members<R> {
    fn new(input: R) -> Self {
        Self(Some(GzDecoder::new(input)))
    }
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let has_next = skip_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_next).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Skips zero bytes, and tells whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let (zeros, has_more) = (bytes.iter().take_while(|&&byte| byte == 0).count(), !bytes.is_empty());
        if zeros == 0 {
            return Ok(has_more);
        }
        input.consume(zeros);
    }
}

/// A gzip decoder that fails early if the output will exceed the limit.
///
/// A megabyte can decompress to more than the limit, and a reader may keep much of what it is given. So once the output
/// is out of proportion to the input, a second pass measures all of it in constant memory before any more is handed on.
struct BoundedDecoder {
    decoder: Members<Cursor<Rc<[u8]>>>,
    compressed: Rc<[u8]>,
    /// The most bytes that the output may have.
    limit: usize,
    /// How many bytes were handed on, or `None` once the whole output is known to be within the limit.
    bytes_returned: Option<usize>,
}

impl Read for BoundedDecoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Measuring costs a second pass, so it is skipped for ratios that ordinary text reaches, and for output that is
        // small in any case.
        const USUAL_RATIO: usize = 16;
        const HARMLESS_BYTES: usize = 1 << 24;
        let compressed = &self.compressed;
        if self.bytes_returned.is_some_and(|bytes_returned| {
            bytes_returned > HARMLESS_BYTES.max(compressed.len().saturating_mul(USUAL_RATIO))
        }) {
            let mut whole = Members::new(&compressed[..]).take((self.limit as u64).saturating_add(1));
            let size = io::copy(&mut whole, &mut io::sink()).map_err(damaged_error)?;
            check_size(usize::try_from(size).unwrap_or(usize::MAX), self.limit)?;
            self.bytes_returned = None;
        }
        let read = self.decoder.read(buffer).map_err(damaged_error)?;
        self.bytes_returned = self.bytes_returned.map(|bytes_returned| bytes_returned + read);
        Ok(read)
    }
}

/// Rewords an error of the gzip decoder for the user.
fn damaged_error(error: io::Error) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("its gzip data is damaged or cut short ({error})"))
}
