//! The part of the decoder that chooses the encoding and converts bytes to UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use super::{EncodingState, SAMPLE_BYTES, TextDecoder};
use crate::source::offsets::OffsetMap;
use crate::source::{Code, Problem, detect, message, setting};

impl TextDecoder<'_> {
    /// Chooses the encoding from the first bytes, and removes a byte-order mark. The mark takes precedence over the
    /// encoding that the user has `given`, and that over detection.
    pub(super) fn initial_encoding(&mut self, given: Option<&'static Encoding>) -> Result<EncodingState, Problem> {
        if detect::is_utf32(&self.raw) {
            return Err(Problem::error(Code::Encoding, "the file is in UTF-32, which fsac does not read")
                .in_file(&self.name)
                .help("save it as UTF-8"));
        }
        let from_bom = Encoding::for_bom(&self.raw).map(|(encoding, length)| {
            self.raw.drain(..length);
            self.offsets = OffsetMap::starting_at('\u{FEFF}'.len_utf8());
            encoding
        });
        let is_code_page = |given: &&'static Encoding| *given != UTF_8 && given.is_ascii_compatible();
        if let Some(given) = given.filter(is_code_page).filter(|_| from_bom.is_none() && detect::seems_utf8(&self.raw))
        {
            let problem = Problem::warning(
                Code::Encoding,
                format!("this looks like UTF-8, but was read as {}", detect::display_name(given)),
            );
            self.warning = Some(problem.in_file(&self.name).help(message![
                setting("encoding"),
                " applies to every input; without it, each is detected on its own"
            ]));
        }
        Ok(match from_bom.or(given).or_else(|| detect::utf16_without_bom(&self.raw)) {
            Some(encoding) if encoding != UTF_8 => EncodingState::Other(encoding.new_decoder_without_bom_handling()),
            known => EncodingState::Utf8 { is_certain: known.is_some() },
        })
    }

    /// Decodes as much of `raw` as possible onto the end of `text`. An incomplete last character waits for the next
    /// read. Returns `false` if decoding stopped at an invalid byte.
    pub(super) fn decode_raw(&mut self) -> Result<bool, Problem> {
        if let EncodingState::Utf8 { is_certain } = &mut self.encoding_state {
            let (valid, has_bad_byte) = match simdutf8::compat::from_utf8(&self.raw) {
                Ok(text) => (text, false),
                Err(error) => {
                    let valid = simdutf8::basic::from_utf8(&self.raw[..error.valid_up_to()]).unwrap_or_default();
                    (valid, error.error_len().is_some() || self.at_end)
                }
            };
            if !has_bad_byte || *is_certain {
                *is_certain = *is_certain || !valid.is_ascii();
                self.text.push_str(valid);
                self.raw.drain(..valid.len());
                return Ok(!has_bad_byte);
            }
            self.guess_code_page()?;
            return self.decode_raw();
        }
        let EncodingState::Other(decoder) = &mut self.encoding_state else { return Ok(true) };
        if self.replaces_invalid_bytes {
            self.text.reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or_default());
            let (_, read, _) = decoder.decode_to_string(&self.raw, &mut self.text, self.at_end);
            self.raw.drain(..read);
            return Ok(true);
        }
        self.text.reserve(decoder.max_utf8_buffer_length_without_replacement(self.raw.len()).unwrap_or_default());
        let (result, read) = decoder.decode_to_string_without_replacement(&self.raw, &mut self.text, self.at_end);
        self.raw.drain(..read);
        Ok(result == DecoderResult::InputEmpty)
    }

    /// Switches to a guessed code page, with a warning, at the first byte that is not UTF-8. All text so far was ASCII,
    /// so it need not be decoded again. If no code page is likely, the encoding is fixed as UTF-8.
    fn guess_code_page(&mut self) -> Result<(), Problem> {
        if !self.at_end {
            self.read_bytes(SAMPLE_BYTES)?;
        }
        self.encoding_state = EncodingState::Utf8 { is_certain: true };
        if let Some(encoding) = detect::guess_legacy_encoding(&self.raw, self.at_end) {
            self.encoding_state = EncodingState::Other(encoding.new_decoder_without_bom_handling());
            // The warning quotes the first line that is not ASCII, so that the user can check the guess.
            let first = self.raw.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
            let line = self.raw
                [self.raw[..first].iter().rposition(|byte| b"\r\n".contains(byte)).map_or(0, |end| end + 1)..]
                .split(|byte| b"\r\n".contains(byte))
                .next();
            let example = encoding.decode_without_bom_handling(line.unwrap_or_default()).0;
            let message = format!("this is not UTF-8, so it was read as {}", detect::display_name(encoding));
            let help = message![
                "if ",
                crate::automaton::show::cited(example.trim()),
                " looks wrong, name the encoding with ",
                setting("encoding")
            ];
            self.warning = Some(Problem::warning(Code::Encoding, message).in_file(&self.name).help(help));
        }
        Ok(())
    }

    /// The error for the invalid byte at which decoding stopped.
    pub(super) fn invalid_byte_error(&mut self) -> Problem {
        let problem = Problem::error(Code::Encoding, self.describe_invalid_byte());
        let help = message!["retype that character, or name the file's encoding with ", setting("encoding")];
        self.locate_at_end(problem).help(help)
    }

    /// Warns of the invalid byte at which decoding stopped, and goes on with U+FFFD for it and for any later one.
    pub(super) fn replace_invalid_bytes(&mut self) -> Result<(), Problem> {
        let help = message![
            "such bytes are read as U+FFFD, so a word that has one is not found; if the text is in another encoding, \
             name that with ",
            setting("encoding")
        ];
        // It gets no column, since the beginning of its line may have been handed on already.
        let warning = Problem::warning(Code::Encoding, self.describe_invalid_byte());
        self.warning = Some(warning.in_file(&self.name).help(help));
        self.replaces_invalid_bytes = true;
        match self.encoding_state {
            // The decoder has consumed the byte.
            EncodingState::Other(_) => self.text.push(char::REPLACEMENT_CHARACTER),
            _ => self.encoding_state = EncodingState::Other(UTF_8.new_decoder_without_bom_handling()),
        }
        self.decode_raw().map(drop)
    }

    fn describe_invalid_byte(&self) -> String {
        let line = self.first_line + self.text.matches('\n').count();
        format!("line {line} holds a byte that is not valid {}", self.encoding().name())
    }
}
