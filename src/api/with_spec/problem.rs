//! `Problem`: the public view of a located error or warning.

use std::fmt;
use std::ops::Range;

use crate::automaton::{Choice, Limit};
use crate::emit::json::{self, JsonProblem, JsonSpan};
use crate::source::{self, Code, Severity, Spelling};

/// An error or a warning: what is wrong, where, and what to do.
///
/// It displays as one line, `file:line:column: message`.
///
/// ```
/// use fsac::{Code, Compiler, Input};
///
/// let problems = Compiler::new().check(Input::text("a.fsa", "nfa a { final 1; 0 -> 1 : x }"));
/// assert_eq!(problems[0].code(), Code::NoStart);
/// assert_eq!(problems[0].help().as_deref(), Some("name one, as in `start 0`"));
/// assert_eq!(problems[0].spans()[0].bytes, 4..5);
/// ```
#[derive(Clone)]
pub struct Problem(pub(in crate::api) source::Problem);

/// A stretch of one line of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// Offsets into the input, from 0. An input that is not in UTF-8 counts as if it were.
    pub bytes: Range<usize>,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub columns: Range<usize>,
    /// What the problem says of this place. It may be empty.
    pub label: String,
}

impl Problem {
    /// An error that a front end finds itself.
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self(source::Problem::error(code, message.into()))
    }

    /// A warning that a front end finds itself.
    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self(source::Problem::warning(code, message.into()))
    }

    /// Sets the [`help`](Self::help).
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self(self.0.help(help.into()))
    }

    /// Names the [`file`](Self::file), unless one is named already.
    #[must_use]
    pub fn in_file(self, name: &str) -> Self {
        Self(self.0.in_file(name))
    }

    /// Changes how its texts write the settings that they name. [`Compiler::spelling`](crate::Compiler::spelling)
    /// does so for every problem that comes of that compiler.
    #[must_use]
    pub fn spelled(self, spelling: Spelling) -> Self {
        Self(self.0.spelled(spelling))
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.0.severity()
    }

    /// Its kind, for programs.
    pub fn code(&self) -> Code {
        self.0.code()
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        self.0.message()
    }

    /// What to do about it.
    pub fn help(&self) -> Option<String> {
        self.0.advice()
    }

    /// The setting that its message is about, in lower case with hyphens, such as `encoding`.
    pub fn setting(&self) -> Option<&'static str> {
        self.0.setting()
    }

    /// The name of the input that it lies in, which may be an included one.
    pub fn file(&self) -> Option<&str> {
        self.0.file()
    }

    /// The limit that was reached, if that is the problem.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit()
    }

    /// The places in [`file`](Self::file). The first is where the problem is, and any others bear on it.
    pub fn spans(&self) -> Vec<Span> {
        let marks = self.0.marks().iter();
        marks
            .map(|mark| Span {
                bytes: mark.bytes.clone(),
                line: mark.line,
                columns: mark.column() + 1..mark.column() + 1 + mark.length,
                label: mark.label.clone(),
            })
            .collect()
    }

    /// All of the above as one line of JSON, with the keys that `docs/problems.md` lists.
    pub fn to_json(&self) -> String {
        let span = |Span { bytes, line, columns, label }| JsonSpan {
            byte_start: bytes.start,
            byte_end: bytes.end,
            line,
            column_start: columns.start,
            column_end: columns.end,
            label,
        };
        json::text(&serde_json::json!(JsonProblem {
            severity: self.severity().name(),
            code: self.code().name(),
            message: self.message(),
            help: self.help(),
            file: self.file().map(str::to_owned),
            spans: self.spans().into_iter().map(span).collect(),
        }))
    }

    /// With the marked lines drawn, as the `fsac` program prints it. Needs the feature `cli`.
    #[cfg(feature = "cli")]
    pub fn render(&self, has_colour: bool) -> String {
        self.0.render(has_colour)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}[{}] {self}", self.severity(), self.code())
    }
}
