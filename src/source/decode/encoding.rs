//! Settles which encoding the bytes are in, and decodes them.

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use super::{Decoder, Mode, SAMPLE};
use crate::source::offsets::Offsets;
use crate::source::{Code, Problem, detect, message, setting};

impl Decoder<'_> {
    pub(super) fn first_mode(&mut self, given: Option<&'static Encoding>) -> Result<Mode, Problem> {
        if detect::is_utf32(&self.raw) {
            return Err(Problem::error(Code::Encoding, "the file is in UTF-32, which fsac does not read")
                .in_file(&self.name)
                .help("save it as UTF-8"));
        }
        let marked = Encoding::for_bom(&self.raw).map(|(encoding, length)| {
            self.raw.drain(..length);
            self.offsets = Offsets::starting_at('\u{FEFF}'.len_utf8());
            encoding
        });
        let is_code_page = |given: &&'static Encoding| *given != UTF_8 && given.is_ascii_compatible();
        if let Some(given) = given.filter(is_code_page).filter(|_| marked.is_none() && detect::seems_utf8(&self.raw)) {
            let problem = Problem::warning(
                Code::Encoding,
                format!("this looks like UTF-8, but was read as {}", detect::describe(given)),
            );
            self.warning = Some(problem.in_file(&self.name).help(message![
                setting("encoding"),
                " applies to every input; without it, each is detected on its own"
            ]));
        }
        Ok(match marked.or(given).or_else(|| detect::unmarked_utf16(&self.raw)) {
            Some(encoding) if encoding != UTF_8 => Mode::Other(encoding.new_decoder_without_bom_handling()),
            known => Mode::Utf8 { is_certain: known.is_some() },
        })
    }

    /// Moves what it can from `raw` to `text`. Gives `false` if it stopped at a bad byte.
    pub(super) fn decode_raw(&mut self) -> Result<bool, Problem> {
        if let Mode::Utf8 { is_certain } = &mut self.mode {
            let (sound, is_broken) = match simdutf8::compat::from_utf8(&self.raw) {
                Ok(text) => (text, false),
                Err(error) => {
                    let sound = simdutf8::basic::from_utf8(&self.raw[..error.valid_up_to()]).unwrap_or_default();
                    (sound, error.error_len().is_some() || self.at_end)
                }
            };
            if !is_broken || *is_certain {
                *is_certain = *is_certain || !sound.is_ascii();
                self.text.push_str(sound);
                self.raw.drain(..sound.len());
                return Ok(!is_broken);
            }
            self.guess_code_page()?;
            return self.decode_raw();
        }
        let Mode::Other(decoder) = &mut self.mode else { return Ok(true) };
        self.text.reserve(decoder.max_utf8_buffer_length_without_replacement(self.raw.len()).unwrap_or_default());
        let (result, read) = decoder.decode_to_string_without_replacement(&self.raw, &mut self.text, self.at_end);
        self.raw.drain(..read);
        Ok(result == DecoderResult::InputEmpty)
    }

    /// All text so far was ASCII, so it stands whichever code page follows.
    fn guess_code_page(&mut self) -> Result<(), Problem> {
        if !self.at_end {
            self.read(SAMPLE)?;
        }
        self.mode = Mode::Utf8 { is_certain: true };
        if let Some(encoding) = detect::legacy(&self.raw, self.at_end) {
            self.mode = Mode::Other(encoding.new_decoder_without_bom_handling());
            let first = self.raw.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
            let line = self.raw
                [self.raw[..first].iter().rposition(|byte| b"\r\n".contains(byte)).map_or(0, |end| end + 1)..]
                .split(|byte| b"\r\n".contains(byte))
                .next();
            let example = encoding.decode_without_bom_handling(line.unwrap_or_default()).0;
            let message = format!("this is not UTF-8, so it was read as {}", detect::describe(encoding));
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

    pub(super) fn bad_byte(&mut self) -> Problem {
        let encoding = self.encoding();
        let line = self.first_line + self.text.matches('\n').count();
        let problem = self.at_text_end(Problem::error(
            Code::Encoding,
            format!("line {line} holds a byte that is not valid {}", encoding.name()),
        ));
        problem.help(message!["retype that character, or name the file's encoding with ", setting("encoding")])
    }
}
