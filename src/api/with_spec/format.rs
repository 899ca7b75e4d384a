//! Formatting a spec.

use std::io::Read;

use crate::api::{Compiler, Error, Input};
use crate::automaton::Limits;
use crate::load::unreadable;
use crate::read::{Format, IncludePolicy, ReadContext};
use crate::source::{self, Code, FileEncoding, InputKind, Mention, SourceText, TextDecoder, message, set, setting};
use crate::spec;

/// A spec before and after [`Compiler::format_spec`].
#[derive(Clone, Debug)]
pub struct Formatted {
    name: String,
    before: String,
    after: String,
    form: FileEncoding,
}

/// # Formatting
impl Compiler {
    /// Lays a spec out with even spaces and indents, and keeps its comments.
    ///
    /// ```
    /// let formatted = fsac::Compiler::new().format_spec(fsac::Input::text("a.fsa", "regex a{match x*}"))?;
    /// assert_eq!(formatted.after(), "regex a { match x* }\n");
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it is no spec, has syntax errors, or is in an encoding that would have to be guessed.
    pub fn format_spec(&self, input: Input) -> Result<Formatted, Error> {
        let name = input.name().into_owned();
        let (source, form) = self.job(|| self.spec_text(input).map_err(|problem| problem.in_file(&name)))?;
        let mut reading = ReadContext::new(&self.options, IncludePolicy::Refused);
        match spec::format(&source, &mut reading) {
            Some(after) => Ok(Formatted { name, before: source.text, after, form }),
            None => Err(Error::of_input(self.problems(reading.problems))),
        }
    }

    fn spec_text(&self, input: Input) -> Result<(SourceText, FileEncoding), source::Problem> {
        if Format::of_extension(&input.name).is_some_and(|format| format != Format::Fsa) {
            let help = message![[Mention::Action("compile"), set("emit", "fsa")], " makes one"];
            return Err(source::Problem::error(Code::WrongFormat, "only specs can be formatted").help(help));
        }
        let WholeText { source, form, is_guessed } = self.whole_text(input)?;
        if is_guessed {
            let message = "this is not UTF-8, and a wrong guess at its encoding could damage it";
            let help = message!["name the encoding with ", setting("encoding")];
            return Err(source::Problem::error(Code::Encoding, message).help(help));
        }
        Ok((source, form))
    }

    /// Reads and decodes all of `input`.
    pub(in crate::api) fn whole_text(&self, mut input: Input) -> Result<WholeText, source::Problem> {
        let limits = Limits { input: self.limits().document, ..self.limits() };
        let mut bytes = Vec::new();
        // One byte more than the limit lets the decoder see that it is passed.
        let read =
            input.open(&self.options.files).and_then(|it| it.take(limits.input as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|error| unreadable(&input.name, &error))?;
        let mut decoder = TextDecoder::new(&bytes[..], &input.name(), self.options.encoding, InputKind::File, limits);
        let source = decoder.read_all(limits)?;
        Ok(WholeText {
            source,
            form: FileEncoding::of(&bytes, decoder.encoding()),
            is_guessed: decoder.warning.is_some(),
        })
    }
}

/// A decoded input, and how it was saved.
pub(in crate::api) struct WholeText {
    pub source: SourceText,
    form: FileEncoding,
    /// Whether its encoding is a guess.
    is_guessed: bool,
}

impl Formatted {
    /// The text as it was, with `\n` for each line end.
    pub fn before(&self) -> &str {
        &self.before
    }

    /// The formatted text, with `\n` for each line end.
    pub fn after(&self) -> &str {
        &self.after
    }

    /// The formatted text with the encoding, the byte-order mark and the line ends of the input.
    ///
    /// # Errors
    /// If that encoding cannot hold it.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        Ok(self.form.encode(&self.after).map_err(|problem| crate::api::Problem(problem.in_file(&self.name)))?)
    }
}
