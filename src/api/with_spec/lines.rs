//! Inputs that are read a line at a time, and make no automaton.

use crate::api::{Compiler, Error, Input, Problem};
use crate::load::unreadable;
use crate::read::{IncludePolicy, ReadContext, entries, entries::Entry, gzip};
use crate::source::{self, InputKind, TextDecoder};

/// # Lines of text
impl Compiler {
    /// Visits each row of a word list, cleaned as for compiling it, and gives the list's problems.
    /// An error from `visit` becomes one of them, located at the word's line.
    ///
    /// A compiled table counts as a list with a row for each value of a word. The first of those has the word's weight.
    pub fn read_words(&self, mut input: Input, mut visit: impl FnMut(Entry) -> Result<(), Error>) -> Vec<Problem> {
        let contents = match input.open(&self.options.files).and_then(|it| gzip::decompress(it, self.limits())) {
            Ok(contents) => contents,
            Err(error) => return self.problems([unreadable(&input.name, &error)]),
        };
        let mut reading = ReadContext::new(&self.options, IncludePolicy::Refused);
        let visit = |entry: Entry| visit(entry).map_err(|error| error.problems()[0].0.clone());
        let result = self.watching(|| entries::for_each(contents, &input.name(), &mut reading, visit));
        self.problems(reading.problems.into_iter().chain(result.err()))
    }

    /// Hands on the decoded lines of `input` as soon as they arrive, many at a time, as a filter in a
    /// pipe needs them. `visit` also gets a warning if the encoding had to be guessed for these lines.
    ///
    /// # Errors
    /// If the input cannot be read or decoded, or `visit` fails.
    pub fn read_lines<E: From<Error>>(
        &self,
        input: Input,
        mut visit: impl FnMut(&[&str], Option<Problem>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut decoder = self.job(|| self.decoder(input, InputKind::Queries))?;
        while self.job(|| decoder.advance())? {
            let warning = decoder.warning.take().map(|warning| self.problem(warning));
            visit(&decoder.lines().collect::<Vec<_>>(), warning)?;
        }
        Ok(())
    }

    /// Hands on the decoded text of `input` in pieces, as it arrives, in constant memory. Line ends stay as
    /// they are, and only a byte-order mark is dropped. `visit` gets a warning as in [`read_lines`](Self::read_lines).
    ///
    /// # Errors
    /// If the input cannot be read or decoded, or `visit` fails.
    pub fn read_text<E: From<Error>>(
        &self,
        input: Input,
        mut visit: impl FnMut(&str, Option<Problem>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut decoder = self.job(|| self.decoder(input, InputKind::Stream))?;
        while self.job(|| decoder.advance())? {
            let warning = decoder.warning.take().map(|warning| self.problem(warning));
            visit(decoder.chunk(), warning)?;
        }
        Ok(())
    }

    fn decoder<'a>(&self, mut input: Input<'a>, purpose: InputKind) -> Result<TextDecoder<'a>, source::Problem> {
        let contents = input.open(&self.options.files).map_err(|error| unreadable(&input.name, &error))?;
        let contents = gzip::decompress_stream(contents).map_err(|error| unreadable(&input.name, &error))?;
        Ok(TextDecoder::new(contents, &input.name(), self.options.encoding, purpose, self.limits()))
    }
}
