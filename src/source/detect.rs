//! Heuristics that guess the encoding of a file from its bytes.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// Whether the file begins with a byte-order mark of UTF-32.
pub fn is_utf32(start: &[u8]) -> bool {
    start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF")
}

/// Recognizes UTF-16 that has no byte-order mark, and its byte order. Its ASCII characters have a zero byte, always on
/// the same side.
pub fn utf16_without_bom(start: &[u8]) -> Option<&'static Encoding> {
    let start = &start[..start.len().min(4096)];
    if start.len() < 4 || start.len() % 2 == 1 || !start.contains(&0) {
        return None;
    }
    // UTF-16 has a zero byte for each line end. With far fewer, this is UTF-8 with an accidental NUL.
    let count = |wanted: u8| start.iter().filter(|&&byte| byte == wanted).count();
    if 2 * count(0) < count(b'\n') && str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none()) {
        return None;
    }
    let units = || start.chunks_exact(2);
    // `low` and `high` are the positions of the two bytes in a code unit. The byte order fits if most zeros are high
    // bytes, and either a line end or a large share of ASCII confirms it.
    let fits = |low: usize, high: usize| {
        let (ascii, zero_low_bytes) =
            (units().filter(|unit| unit[high] == 0).count(), units().filter(|unit| unit[low] == 0).count());
        let has_line_end = units().any(|unit| unit[high] == 0 && matches!(unit[low], b'\n' | b'\r'));
        ascii > 4 * zero_low_bytes && (has_line_end || (!start.contains(&b'\n') && 4 * ascii >= start.len()))
    };
    [(UTF_16LE, fits(0, 1)), (UTF_16BE, fits(1, 0))].into_iter().find_map(|(encoding, fits)| fits.then_some(encoding))
}

/// Whether `start` has characters beyond ASCII and is valid UTF-8. Its last character may be cut short.
pub fn seems_utf8(start: &[u8]) -> bool {
    let valid =
        str::from_utf8(start).map_or_else(|error| error.error_len().map_or(error.valid_up_to(), |_| 0), str::len);
    !start[..valid].is_ascii()
}

/// Guesses the code page of `sample`, which is not valid UTF-8. Returns `None` if it is more likely UTF-8 with a few
/// damaged bytes. `reaches_end` says that the input ends with the sample.
pub fn guess_legacy_encoding(sample: &[u8], reaches_end: bool) -> Option<&'static Encoding> {
    let (mut valid, mut invalid, mut letters) = (0, 0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
        // Nearly every code page has letters in this range of bytes.
        letters += chunk.invalid().iter().filter(|byte| (0xC0..=0xFD).contains(*byte)).count();
    }
    // Two-byte code pages spell valid UTF-8 by accident, but for far fewer than half their characters.
    if 2 * valid >= invalid || (letters == 0 && invalid < 4) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, reaches_end);
    Some(detector.guess(None, Utf8Detection::Deny))
}

/// The name of the encoding for a message, with its better-known alias if it has one.
pub fn display_name(encoding: &'static Encoding) -> String {
    let also = if encoding == encoding_rs::WINDOWS_1252 { " (Latin-1)" } else { "" };
    format!("{}{also}", encoding.name())
}
