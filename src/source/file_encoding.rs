//! How a text file was saved, so that it can be written back the same way.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{Code, Problem};

/// The encoding, byte-order mark and line ends of a text file.
#[derive(Clone, Debug)]
pub struct FileEncoding {
    encoding: &'static Encoding,
    /// Empty if the file has none.
    byte_order_mark: Vec<u8>,
    line_end: &'static str,
}

impl FileEncoding {
    /// Inspects the contents of a file. `encoding` is the one that `bytes` were decoded with.
    pub fn of(bytes: &[u8], encoding: &'static Encoding) -> Self {
        let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
        let text = encoding.decode_without_bom_handling(&bytes[mark_length..]).0;
        // If line ends are mixed, the most frequent kind is used for all lines.
        let crlf_count = text.matches("\r\n").count();
        let counts = [
            ("\r", text.matches('\r').count() - crlf_count),
            ("\r\n", crlf_count),
            ("\n", text.matches('\n').count() - crlf_count),
        ];
        let line_end = counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(end, _)| end);
        Self { encoding, byte_order_mark: bytes[..mark_length].to_vec(), line_end }
    }

    /// The bytes that save `text`, whose lines end in `\n`, in the same way. Fails if the encoding lacks one of its
    /// characters.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Problem> {
        let text = text.replace('\n', self.line_end);
        let mut bytes = self.byte_order_mark.clone();
        // encoding_rs reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let to_bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            bytes.extend(text.encode_utf16().flat_map(to_bytes));
            return Ok(bytes);
        }
        let (encoded, _, has_losses) = self.encoding.encode(&text);
        if has_losses {
            let message = format!("the text cannot be written back as {}", self.encoding.name());
            return Err(Problem::error(Code::Encoding, message).help("save the file as UTF-8 first"));
        }
        bytes.extend_from_slice(&encoded);
        Ok(bytes)
    }
}
